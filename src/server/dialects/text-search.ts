import { groupBy } from './catalogue.js';
import type { Search } from './dialect.js';

/** Folds a text's letter case, without changing its number of characters. */
export function foldCase(text: string): string {
  return text.replace(/./gsu, (character) => {
    const upper = character.toUpperCase();
    return [...upper].length === 1 ? upper : character;
  });
}

/** A character in each of its letter cases. A pattern made of these needs no help from the database's locale. */
export function letterCases(character: string): string[] {
  const upper = character.toUpperCase();
  const cases = new Set([character, character.toLowerCase(), upper, upper.toLowerCase()]);
  if (upper === 'Σ') cases.add('ς');
  // Some letters turn into several, as ß does into SS.
  return [...cases].filter((each) => [...each].length === 1);
}

/** A search as a pattern for `like … escape '!'`. A backslash would mean different things on different engines. */
export function likePattern({ text, atStart }: Search): string {
  return `${atStart ? '' : '%'}${text.replace(/[!%_]/g, '!$&')}%`;
}

/** The letters with a stroke, and the dotless i, which Unicode does not take apart. */
const UNDECOMPOSED: Readonly<Record<string, string>> = { ø: 'o', ł: 'l', đ: 'd', ħ: 'h', ŧ: 't', ı: 'i' };
const MARKS = '\u0300-\u036f';

function withoutAccent(letter: string): string {
  const base = letter.normalize('NFD')[0]!;
  const plain = UNDECOMPOSED[base.toLowerCase()];
  if (plain) return base === base.toLowerCase() ? plain : plain.toUpperCase();
  return /[a-z]/i.test(base) ? base : letter;
}

/** The letters of the Latin blocks, by their plain forms. */
const ACCENTED = groupBy(
  [
    [0x41, 0x24f],
    [0x1e00, 0x1eff],
  ]
    .flatMap(([first, last]) =>
      Array.from({ length: last! - first! + 1 }, (_, at) => String.fromCodePoint(first! + at)),
    )
    .filter((letter) => /^[a-z]$/i.test(withoutAccent(letter))),
  withoutAccent,
);

/** A search that ignores accents, as a regular expression that all engines read alike. */
export function accentPattern({ text, atStart, caseSensitive }: Search): string {
  const letters = [...text.normalize('NFC')].map((character) => {
    const plain = withoutAccent(character);
    const cases = caseSensitive ? [plain] : letterCases(plain);
    // Stored text may have its accents as characters of their own.
    if (ACCENTED.has(plain)) return `[${cases.flatMap((each) => ACCENTED.get(each)!).join('')}][${MARKS}]*`;
    return cases.length > 1 ? `[${cases.join('')}]` : character.replace(/[\\^$.|?*+()[\]{}]/, '\\$&');
  });
  return `${atStart ? '^' : ''}${letters.join('')}`;
}

/** Whether a search needs `accentPattern`. */
export const ignoresAccents = ({ text, ignoreAccents }: Search): boolean =>
  !!ignoreAccents && /\p{Script=Latin}/u.test(text) && !text.includes('\0');

/** A search as a pattern for SQLite's GLOB. It cannot pass over an accent that is stored as a character of its own. */
export function globPattern(search: Search): string {
  const { text, atStart, caseSensitive } = search;
  const isLoose = ignoresAccents(search);
  const classes = [...(isLoose ? text.normalize('NFC') : text)].map((character) => {
    const plain = isLoose ? withoutAccent(character) : character;
    const cases = caseSensitive ? [plain] : letterCases(plain);
    const letters = isLoose && ACCENTED.has(plain) ? cases.flatMap((each) => ACCENTED.get(each)!) : cases;
    return letters.length > 1 || '*?['.includes(character) ? `[${letters.join('')}]` : character;
  });
  return `${atStart ? '' : '*'}${classes.join('')}*`;
}
