import { fieldError } from '../../../protocol/data-error.js';
import { plainDecimal } from '../../../protocol/decimal-text.js';
import { isoDatetime, isoInstant } from '../../../protocol/iso-text.js';
import { instantIn, wallTime } from '../../../protocol/time-zone.js';
import { toValue } from '../../../protocol/to-value.js';
import type { Value } from '../../../protocol/value.js';
import type { WireValue } from '../../../protocol/wire.js';
import type { SourceField } from '../../sources/source.js';
import { requestValue } from '../cells.js';

/** Converts an untyped value to its field's type. It only has to be comparable: 1.5 is allowed for an integer. */
export function filterValue({ spec }: SourceField, wire: WireValue, timeZone?: string): Value {
  const value = requestValue(spec, wire);
  if (spec.type === 'instant' && typeof value === 'string') {
    const local = isoDatetime(value.trim());
    if (local) return toValue(spec, instantIn(local, timeZone));
  }
  // A `Date` arrives as an instant, and stands for what the viewer's clock shows then.
  const instant = typeof value === 'string' && /^(date|datetime)$/.test(spec.type) && isoInstant(value);
  if (instant)
    return toValue(spec, wallTime(instant, timeZone).slice(0, spec.type === 'date' ? 10 : undefined));
  if (spec.type === 'integer' && (typeof value === 'string' || typeof value === 'number')) {
    const digits = plainDecimal(String(value).trim());
    if (digits && /\.\d*[1-9]/.test(digits)) return digits;
  }
  return toValue(spec, value);
}

/** The text of a pattern or a search. */
export function filterText({ spec }: SourceField, wire: WireValue): string {
  const value = requestValue(spec, wire);
  if (spec.type === 'binary') throw fieldError(spec, '{field} holds bytes, and cannot be searched for text.');
  if (value === null || typeof value === 'object')
    throw fieldError(spec, '{field} can only be searched for text.');
  return String(value);
}
