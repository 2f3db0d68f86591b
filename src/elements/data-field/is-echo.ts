import { codeOf } from '../../binding/values/plain-text.js';
import type { Field } from '../../protocol/field.js';
import type { Value } from '../../protocol/value.js';

/**
 * Whether an assigned value only repeats the current one. Frameworks write back what they have read, and on the way
 * turn numbers into text, and both NULL and a value that is not loaded into empty text.
 */
export function isEcho(value: Value, current: Value | undefined, field: Field | undefined): boolean {
  if (current === null || current === undefined) return value === '' || value === current;
  return value !== null && codeOf(value, field) === codeOf(current);
}
