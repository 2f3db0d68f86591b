import { DataError } from '../data-error.js';
import { phrase } from '../phrase.js';
import type { Expectation } from './token-reader.js';

/** What the parser can miss. `word` is a symbol or keyword, which fills `{word}`. */
export type Missing =
  | 'operand'
  | 'operator'
  | 'negatable'
  | 'truth'
  | 'pattern'
  | 'list'
  | 'listEnd'
  | 'rangeEnd'
  | 'groupEnd'
  | 'end'
  | 'word';

/** The limits and the wording of one use of the language. A filter has its own of both. */
export interface ParseRules {
  /** Reads something one level deeper. */
  nested<T>(read: () => T): T;
  countCondition(): void;
  countListValues(count: number): void;
  expected(missing: Missing): Expectation;
  /** The templates for `= NULL`, and for a number with too large an exponent. */
  readonly comparesWithNull: string;
  readonly outOfRange: string;
}

const MAX_LENGTH = 10_000;
const MAX_DEPTH = 32;

const OPERAND: Expectation = [
  phrase('The expression needs a field or a value at character {position}, where it says: {spot}'),
  phrase('The expression ends where it needs a field or a value: {spot}'),
];
const OPERATOR = phrase('The expression needs an operator at character {position}, where it says: {spot}');
export const NEEDS_WORD: Expectation = [
  phrase('The expression needs {word} at character {position}, where it says: {spot}'),
  phrase('The expression ends where it needs {word}: {spot}'),
];

export const tooLarge = (template: string, limit: number): DataError =>
  new DataError(template, { code: 'limit', args: { limit } });

/** The rules for an expression of an option or an attribute. Its length bounds its conditions and lists. */
export function expressionRules(text: string): ParseRules {
  if (text.length > MAX_LENGTH)
    throw tooLarge(phrase('An expression can be at most {limit} characters long.'), MAX_LENGTH);
  let depth = 0;
  return {
    nested(read) {
      if (++depth > MAX_DEPTH)
        throw tooLarge(phrase('An expression can be nested at most {limit} levels deep.'), MAX_DEPTH);
      const result = read();
      depth--;
      return result;
    },
    countCondition: () => undefined,
    countListValues: () => undefined,
    expected: (missing) =>
      missing === 'operand'
        ? OPERAND
        : missing === 'operator' || missing === 'end'
          ? [OPERATOR, OPERATOR]
          : NEEDS_WORD,
    comparesWithNull: phrase(
      'The expression compares with NULL at character {position}, which is never true. Use IS NULL or IS NOT NULL.',
    ),
    outOfRange: phrase('The number at character {position} is out of range: {spot}'),
  };
}
