// Which encoding a file has that is not Unicode. A detector needs more text than most tables hold, so its answer
// counts only if the result is spelt as words are.
import { analyse } from 'chardet';
import { phrase } from '../../../protocol/phrase.js';
import type { FieldNames } from '../headers/field-names.js';
import { excerpt, type Doubt } from '../sheet.js';
import { decodeSample } from './decoded-text.js';

const WESTERN = 'windows-1252';
/** Each encoding that is considered, with the locales whose Windows writes it. */
const ENCODINGS: Readonly<Record<string, RegExp | undefined>> = {
  [WESTERN]: /^(de|fr|es|pt|it|nl|da|sv|n[bno]|fi|is|ca)\b/,
  'windows-1250': /^(pl|cs|sk|hu|ro|hr|sl|bs|sq|sr-latn)\b/,
  'windows-1251': /^(ru|uk|be|bg|mk|sr|kk)\b/,
  'windows-1253': /^el\b/,
  'windows-1254': /^(tr|az)\b/,
  'windows-1255': /^he\b/,
  'windows-1256': /^(ar|fa|ur)\b/,
  'windows-1257': /^(lt|lv|et)\b/,
  'windows-1258': /^vi\b/,
  'windows-874': /^th\b/,
  shift_jis: /^ja\b/,
  big5: /^zh-(tw|hk|mo|hant)\b/,
  gb18030: /^zh\b/,
  'euc-kr': /^ko\b/,
  'euc-jp': undefined,
  'koi8-r': undefined,
  'iso-8859-2': undefined,
  macintosh: undefined,
};
/** The detector gives the ISO name where the bytes in which the two differ are absent. */
const SUPERSETS: Readonly<Record<string, string>> = {
  'iso-8859-1': WESTERN,
  'iso-8859-7': 'windows-1253',
  'iso-8859-8': 'windows-1255',
  'iso-8859-9': 'windows-1254',
};

/** What wrongly decoded text has: no character, a sign or a capital within a word, or a word in two alphabets. */
const GARBLED = [
  /[\ufffd\u0080-\u009f\p{Co}]/u,
  /\p{L}(?![\0-\x7f’‘´–—…·\u00a0\u00ad°®™×\u3000-\u30ff\uff00-\uffef])[\p{S}\p{P}\p{No}ˆˇ]+\p{sc=Latin}/u,
  /(?![\0-\x7f’‘´“”„«»‹›‚–—…·•¿¡°§€£¥©®™±×\u3000-\u30ff\uff00-\uffef])[\p{S}\p{P}\p{No}](?=\p{L}\p{Ll})/u,
  /\p{Ll}(?![A-Z])\p{Lu}|\p{Lu}(?![A-Z])\p{Lu}\p{Ll}/u,
  /[a-z][\u0370-\u0e7f]|[\u0370-\u0e7f][a-z]|[a-z][\u4e00-\ud7ff\uff61-\uff9f][a-z]/i,
  /[\u00a1-\u024f]{6}/,
];
/** A western word takes its accents from one of these. */
const ALPHABETS = [
  'äöüßé',
  'àâæçéèêëîïôœùûü',
  'áéíóúüñ',
  'áàâãçéêíóôõú',
  'àèéìòù',
  'åæøé',
  'åäöé',
  'àçèéíïòóú',
];
/** Western letters where only their eastern counterparts stand, as in Gdañsk, Petroviæ and Gyõr. */
const MISPLACED =
  /ñ(?![aeiouáéíóú])|iæ|õ(?!e)|[ìòù]\p{L}|û$|ã(?![oes]|$)|^[èø][aiou]|è[aiouk]|[aeiou]ø|^[^a-z]{2,}$/u;

function isWestern(text: string): boolean {
  if (/[\u0080-\u009f\u00a1-\uffff]{4}|[¤¦¨¬¯¸¶]|[³¹¾¼¿]\p{L}*[³¹¾¼]|\p{L}{3}[³¹¾¼¿]|£[óa-z]/u.test(text))
    return false;
  return (text.toLowerCase().match(/\p{L}+/gu) ?? []).every((word) => {
    const accents = [...word.replace(/[a-zµºª]/g, '')];
    return (
      ALPHABETS.some((alphabet) => accents.every((letter) => alphabet.includes(letter))) &&
      !MISPLACED.test(word)
    );
  });
}

interface Candidate {
  readonly name: string;
  readonly text: string;
}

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
  return isClear && best.candidate.name !== WESTERN ? best.candidate : undefined;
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
  const possible = all.filter(({ text }) => !GARBLED[0]!.test(text));
  const likely = possible.filter(({ text }) => !GARBLED.some((pattern) => pattern.test(text)));
  const distinct = (candidates: readonly Candidate[]): Candidate[] =>
    candidates.filter(({ text }, at) => candidates.findIndex((each) => each.text === text) === at);
  const only = (candidates: readonly Candidate[]): Candidate | undefined =>
    distinct(candidates).length === 1 ? candidates[0] : undefined;

  const local = Object.keys(ENCODINGS).find((name) => ENCODINGS[name]?.test(locale.toLowerCase()));
  const isUsual = ({ name, text }: Candidate): boolean => name === WESTERN && isWestern(text);
  const isMac = ({ name, text }: Candidate): boolean => name === 'macintosh' && isWestern(text);
  const hasWindowsLatin = likely.some(({ name }) => /^windows-125[02]$/.test(name));
  const sure =
    likely.find(({ name }) => name === local && name !== WESTERN) ??
    likely.find(isUsual) ??
    // A header that reads as a field's label is right.
    only(
      possible.filter(({ text }) =>
        foreignWords(text)
          .slice(0, 50)
          .some((cell) => names.knows(cell)),
      ),
    ) ??
    (hasWindowsLatin ? undefined : likely.find(isMac)) ??
    detected(sample, likely) ??
    only(likely);
  if (sure) return { name: sure.name };
  // Every byte is a character of Mac Roman, so something is always possible.
  const offered = distinct([...likely, ...possible]);
  return { name: offered[0]!.name, doubt: doubtAmong(offered, line) };
}
