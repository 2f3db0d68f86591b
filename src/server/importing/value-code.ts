import { withoutZeros } from '../../protocol/expressions/conversions.js';
import type { FieldType } from '../../protocol/field.js';
import type { Value } from '../../protocol/value.js';
import { bytesToText } from '../platform/bytes.js';
import type { SourceField } from '../sources/source.js';

const PADDED: readonly FieldType[] = ['decimal', 'time', 'datetime', 'instant'];

/** One text for all spellings of a value, such as 1.5 and 1.50. */
export function valueCode({ spec: { type } }: SourceField, value: Value): string {
  if (value === null) return '\0';
  if (value instanceof Uint8Array) return bytesToText(value, 'hex');
  if (typeof value !== 'string') return String(value);
  return PADDED.includes(type) && value.includes('.') ? withoutZeros(value) : value;
}

/** The same for the values of several fields. */
export function valuesCode(fields: readonly SourceField[], values: readonly Value[]): string {
  const codes = fields.map((field, at) => valueCode(field, values[at]!));
  return codes.length === 1 ? codes[0]! : JSON.stringify(codes);
}
