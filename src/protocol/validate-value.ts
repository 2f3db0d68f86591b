import { fieldError, type DataError } from './data-error.js';
import { ruleError } from './field-rules.js';
import type { Field } from './field.js';
import type { Value } from './value.js';

/**
 * Checks a value against its field's length, precision, scale and rules, and whether it is required. Returns the error,
 * or `undefined` if the value can be stored without loss. The server also checks what only the engine knows, such as
 * ranges.
 */
export function validateValue(field: Field, value: Value): DataError | undefined {
  const { type, length, precision, scale } = field;
  if (value === null) return field.required ? fieldError(field, '{field} is required.') : undefined;
  const broken = ruleError(field, value);
  if (broken) return broken;
  if (value instanceof Uint8Array && length !== undefined && value.length > length) {
    return fieldError(field, '{field} can hold at most {length} bytes.', { length });
  }
  if (typeof value !== 'string') return undefined;
  // With the `u` flag, a surrogate matches only when it lacks its other half.
  if (/[\ud800-\udfff]/u.test(value)) return fieldError(field, '{field} holds a broken character.');
  if (type === 'text' && length !== undefined && value.length > length && [...value].length > length) {
    return fieldError(field, '{field} can hold at most {length} characters.', { length });
  }
  if (scale === undefined || type === 'text') return undefined;
  const places = /\.(\d*[1-9])/.exec(value)?.[1]?.length ?? 0;
  if (places > Math.max(scale, 0)) {
    return type === 'decimal'
      ? fieldError(field, '{field} can have at most {scale} decimal places.', { scale })
      : fieldError(field, '{field} can have at most {scale} decimal places of a second.', { scale });
  }
  if (type !== 'decimal' || precision === undefined) return undefined;
  const digits = Math.max(precision - scale, 0);
  return /^-?0*(\d*)/.exec(value)![1]!.length > digits
    ? fieldError(field, '{field} can have at most {digits} digits before the decimal point.', { digits })
    : undefined;
}
