import { fieldError } from '../protocol/data-error.js';
import type { Field } from '../protocol/field.js';
import { firstInstantOf } from './values/local-time.js';

/** `firstInstantOf`, for a datetime that someone has entered. */
export function fromLocalTime(field: Field, datetime: string): string {
  const instant = firstInstantOf(datetime);
  if (instant) return instant;
  throw fieldError(field, '{field} is a time that does not exist in your time zone.');
}
