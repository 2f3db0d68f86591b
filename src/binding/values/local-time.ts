import { fieldError } from '../../protocol/data-error.js';
import type { Field } from '../../protocol/field.js';

// `Date` knows the viewer's zone, and that is all it is used for: fraction digits go around it as text.

/** An instant as a zone-less datetime on the viewer's clock; `undefined` when it is none, or leaves the years 0 to 9999. */
export function toLocalTime(instant: string): string | undefined {
  const match = /^(\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d)(\.\d+)?Z$/.exec(instant);
  if (!match) return undefined;
  const date = new Date(`${match[1]}Z`);
  if (!date.toJSON()?.startsWith(match[1]!)) return undefined;
  // `getTimezoneOffset` would drop the seconds that offsets had before zones were standardised.
  const clock = new Date(0);
  clock.setUTCFullYear(date.getFullYear(), date.getMonth(), date.getDate());
  clock.setUTCHours(date.getHours(), date.getMinutes(), date.getSeconds());
  const text = clock.toJSON();
  return text.length === 24 ? text.slice(0, 19) + (match[2] ?? '') : undefined;
}

/** The instant at which the viewer's clock first shows a datetime; `undefined` when it never does. */
export function firstInstantOf(datetime: string): string | undefined {
  const instant = `${new Date(datetime.slice(0, 19)).toJSON()?.slice(0, 19)}${datetime.slice(19)}Z`;
  return toLocalTime(instant) === datetime ? instant : undefined;
}

/** `firstInstantOf`, for a datetime that someone has entered. */
export function fromLocalTime(field: Field, datetime: string): string {
  const instant = firstInstantOf(datetime);
  if (instant) return instant;
  throw fieldError(field, '{field} is a time that does not exist in your time zone.');
}

/** A `Date` as the viewer's clock shows it, for a field that has no zone. Any other input stays as it is. */
export function inWallTime({ type, scale = 3 }: Field, input: unknown): unknown {
  const local =
    input instanceof Date && /^(date|time|datetime)$/.test(type) && toLocalTime(input.toJSON() ?? '');
  if (!local) return input;
  // Nobody means the milliseconds of `new Date()` for a column that has none.
  const kept = local.slice(0, scale > 0 ? 20 + scale : 19).replace(/\.0*$/, '');
  return type === 'date' ? kept.slice(0, 10) : type === 'time' ? kept.slice(11) : kept;
}
