// Which encoding a file has that is not Unicode. A detector needs more text than most tables hold, so its answer
// counts only if the result is spelt as words are.
import { analyse } from 'chardet';
import { phrase } from '../../../protocol/phrase.js';
import type { FieldNames } from '../headers/field-names.js';
import { excerpt, type Doubt } from '../sheet.js';
import { decodeSample } from './decoded-text.js';
import { inLanguages, inScripts, isGarbled, isWestern } from './spelling.js';

const WESTERN = 'windows-1252';
const CENTRAL = inLanguages('ąćęłńóśźż áčďéěíňóřšťúůýžäôĺľŕöü áéíóöőúüű ăâîşţ čćđšž');
const CYRILLIC = inScripts('Cyrillic');
const VIETNAMESE = inLanguages('àáâăèéêíóôơùúưđ');
/** Most of its tones are marks of their own, which follow a vowel. */
const isVietnamese = (text: string): boolean =>
  VIETNAMESE(text) && /\p{M}/u.test(text) && !/(?<![aâăeêioôơuưy])\p{M}/iu.test(text);
const JAPANESE = inScripts('Han', 'Hiragana', 'Katakana');

/** Each encoding that is considered, with a test of its text, and the locales whose Windows writes it. */
const ENCODINGS: Readonly<Record<string, readonly [isSpelt: (text: string) => boolean, locales?: RegExp]>> = {
  // These are the rarer western languages, whose letters are also those of wrongly read Turkish and Hungarian.
  [WESTERN]: [inLanguages('áðéíóúýþæö õäöüšž'), /^(is|fo)\b/],
  'windows-1250': [CENTRAL, /^(pl|cs|sk|hu|ro|hr|sl|bs|sq|sr-latn)\b/],
  'windows-1251': [CYRILLIC, /^(ru|uk|be|bg|mk|sr|kk)\b/],
  'windows-1253': [inScripts('Greek'), /^el\b/],
  'windows-1254': [inLanguages('çğıöşüâîû'), /^(tr|az)\b/],
  'windows-1255': [inScripts('Hebrew'), /^he\b/],
  'windows-1256': [inScripts('Arabic'), /^(ar|fa|ur)\b/],
  'windows-1257': [inLanguages('ąčęėįšųūž āčēģīķļņšūž õäöüšž'), /^(lt|lv|et)\b/],
  'windows-1258': [isVietnamese, /^vi\b/],
  'windows-874': [inScripts('Thai'), /^th\b/],
  shift_jis: [JAPANESE, /^ja\b/],
  big5: [inScripts('Han'), /^zh-(tw|hk|mo|hant)\b/],
  gb18030: [inScripts('Han'), /^zh\b/],
  'euc-kr': [inScripts('Hangul'), /^ko\b/],
  'euc-jp': [JAPANESE],
  'koi8-r': [CYRILLIC],
  'iso-8859-2': [CENTRAL],
  macintosh: [isWestern],
};
/** The detector gives the ISO name where the bytes in which the two differ are absent. */
const SUPERSETS: Readonly<Record<string, string>> = {
  'iso-8859-7': 'windows-1253',
  'iso-8859-8': 'windows-1255',
};

interface Candidate {
  readonly name: string;
  readonly text: string;
}

const distinct = (candidates: readonly Candidate[]): Candidate[] =>
  candidates.filter(({ text }, at) => candidates.findIndex((each) => each.text === text) === at);

const only = (candidates: readonly Candidate[]): Candidate | undefined =>
  distinct(candidates).length === 1 ? candidates[0] : undefined;

/** The detector's choice, where it is clearly ahead of every other reading. */
function detected(sample: Uint8Array, candidates: readonly Candidate[]): Candidate | undefined {
  const ranked = analyse(sample).flatMap(({ name, confidence }) => {
    const label = SUPERSETS[name.toLowerCase()] ?? name.toLowerCase();
    const candidate = candidates.find((each) => each.name === label);
    return candidate ? [{ candidate, confidence }] : [];
  });
  const [best] = ranked;
  const rival = ranked.find(({ candidate }) => candidate.text !== best!.candidate.text);
  const isClear = best && best.confidence >= 20 && best.confidence >= 1.5 * (rival?.confidence ?? 0);
  return isClear ? best.candidate : undefined;
}

const foreignWords = (text: string): string[] =>
  text.split(/[\r\n\t,;|"]+/).filter((cell) => /[^\0-\x7f]/.test(cell));

function doubtAmong(candidates: readonly Candidate[], line: number): Doubt {
  // The cell on which the readings differ most tells them apart.
  const cells = candidates.map(({ text }) => foreignWords(text).slice(0, 50));
  const variety = cells[0]!.map((_, at) => new Set(cells.map((each) => each[at])).size);
  const telling = variety.indexOf(Math.max(...variety));
  const answers = candidates.map(
    ({ name }, at) => [name, excerpt(cells[at]![telling]?.trim() ?? '', 40)] as const,
  );
  const [encoding, example] = answers[0]!;
  const template = phrase(
    'The encoding of the file is not certain. As {encoding}, it has "{text}". Choose the encoding (option encoding), or save the file as UTF-8.',
  );
  return {
    question: { option: 'encoding', example, answers },
    problem: { row: line, column: null, phrase: { template, args: { encoding, text: example } } },
  };
}

export function guessEncoding(
  sample: Uint8Array,
  line: number,
  names: FieldNames,
  locale = '',
): { name: string; doubt?: Doubt } {
  const all = Object.keys(ENCODINGS).map((name) => ({ name, text: decodeSample(sample, name) }));
  const possible = all.filter(({ text }) => !/[\ufffd\u0080-\u009f]/.test(text));
  const spelt = possible.filter(({ name, text }) => ENCODINGS[name]![0](text));
  const local = all.find(({ name }) => ENCODINGS[name]![1]?.test(locale.toLowerCase()));
  const hasLabel = ({ text }: Candidate): boolean =>
    foreignWords(text)
      .slice(0, 50)
      .some((cell) => names.knows(cell));
  // The detector tells scripts apart, but not the languages of a few names in Latin letters.
  const isLatin = spelt.some(({ text }) => /[\u00c0-\u024f]/.test(text));
  const sure =
    possible.find((each) => each === local && (spelt.includes(each) || !isGarbled(each.text))) ??
    possible.find(({ name, text }) => name === WESTERN && isWestern(text)) ??
    only(possible.filter(hasLabel)) ??
    only(spelt) ??
    (isLatin ? undefined : detected(sample, spelt));
  if (sure) return { name: sure.name };
  // Every byte is a character of Mac Roman, so something is always possible.
  const offered = distinct([...spelt, ...possible]);
  return { name: offered[0]!.name, doubt: doubtAmong(offered, line) };
}
