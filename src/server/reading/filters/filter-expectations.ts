import { NEEDS_WORD, type Missing } from '../../../protocol/expressions/parse-rules.js';
import type { Expectation } from '../../../protocol/expressions/token-reader.js';
import { phrase } from '../../../protocol/phrase.js';

const NEEDS_AND = phrase('The filter needs AND or OR at character {position}, where it says: {spot}');

/** What the filter parser says when something is missing. Each is a whole sentence, so that it can be translated. */
export const EXPECTED = {
  operand: [
    phrase('The filter needs a field or a value at character {position}, where it says: {spot}'),
    phrase('The filter ends where it needs a field or a value: {spot}'),
  ],
  operator: [
    phrase(
      'The filter needs a comparison such as =, <, LIKE, IN, BETWEEN or IS at character {position}, where it says: {spot}',
    ),
    phrase('The filter ends where it needs a comparison such as =, <, LIKE, IN, BETWEEN or IS: {spot}'),
  ],
  negatable: [
    phrase('The filter needs LIKE, IN or BETWEEN at character {position}, where it says: {spot}'),
    phrase('The filter ends where it needs LIKE, IN or BETWEEN: {spot}'),
  ],
  truth: [
    phrase('The filter needs NULL, TRUE or FALSE at character {position}, where it says: {spot}'),
    phrase('The filter ends where it needs NULL, TRUE or FALSE: {spot}'),
  ],
  pattern: [
    phrase('The filter needs a pattern in single quotes at character {position}, where it says: {spot}'),
    phrase('The filter ends where it needs a pattern in single quotes: {spot}'),
  ],
  list: [
    phrase('The filter needs a list in parentheses at character {position}, where it says: {spot}'),
    phrase('The filter ends where it needs a list in parentheses: {spot}'),
  ],
  listEnd: [
    phrase(
      'The filter needs a comma or a closing parenthesis at character {position}, where it says: {spot}',
    ),
    phrase('The filter ends where it needs a comma or a closing parenthesis: {spot}'),
  ],
  rangeEnd: [
    phrase('The filter needs the AND of its BETWEEN at character {position}, where it says: {spot}'),
    phrase('The filter ends where it needs the AND of its BETWEEN: {spot}'),
  ],
  groupEnd: [
    phrase(
      'The filter needs AND, OR or a closing parenthesis at character {position}, where it says: {spot}',
    ),
    phrase('The filter ends where it needs a closing parenthesis: {spot}'),
  ],
  end: [NEEDS_AND, NEEDS_AND],
  word: NEEDS_WORD,
} as const satisfies Record<Missing, Expectation>;
