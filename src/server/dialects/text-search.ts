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
