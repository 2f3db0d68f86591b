import { DataError } from './data-error.js';

const PAIR = /\s*("(?:[^"]|"")*"|[^",=]*[^",=\s])\s*(?:=\s*("(?:[^"]|"")*"|[^",=]*[^",=\s])\s*)?(?:,|$)/gy;

export const unquote = (name: string): string =>
  name.startsWith('"') ? name.slice(1, -1).replaceAll('""', '"') : name;

/** Reads `left=right, …`, where a right side may be left out. Names keep their quotes. `undefined` if it is no such list. */
export function splitPairs(text: string): (readonly [left: string, right: string | undefined])[] | undefined {
  const matches = [...text.trim().matchAll(PAIR)];
  const isWhole = matches.map(([whole]) => whole).join('') === text.trim();
  return isWhole ? matches.map(([, left, right]) => [left!, right]) : undefined;
}

/** Reads the pairs of fields of an attribute or an option. A name by itself stands for both sides. */
export function parseNamePairs(attribute: string, text = ''): (readonly [left: string, right: string])[] {
  const pairs = splitPairs(text);
  if (pairs) return pairs.map(([left, right = left]) => [unquote(left), unquote(right)]);
  throw new DataError('{attribute}="{text}" is not a list of field=field pairs.', {
    args: { attribute, text },
  });
}

/** Reads `name, "other name"`. */
export const parseNames = (attribute: string, text = ''): string[] =>
  parseNamePairs(attribute, text).map(([name]) => name);
