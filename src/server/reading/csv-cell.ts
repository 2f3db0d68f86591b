import type { FieldType } from '../../protocol/field.js';
import type { RequestOf } from '../../protocol/messages.js';
import { localInstant } from '../../protocol/time-zone.js';
import { decode, type WireValue } from '../../protocol/wire.js';
import { bytesToText } from '../platform/bytes.js';

/** Text that a spreadsheet may run as a formula: also after white space, which some trim, and in full-width forms. */
const FORMULA = /^(?:[\t\r]|\s*[=+\-@\uff1d\uff0b\uff0d\uff20])/;

export function escapeFormula(text: string): string {
  return FORMULA.test(text) ? `'${text}` : text;
}

/** A cell as the text of a CSV file, before any quoting. */
export function csvCell(
  field: { readonly type: FieldType },
  cell: WireValue,
  { timeZone, decimal = '.' }: Pick<RequestOf<'export'>, 'timeZone' | 'decimal'>,
): string | null {
  const value = decode(field, cell)!;
  if (value === null) return null;
  // Bare digits such as 1e10 or 0012 would be taken for a number.
  if (value instanceof Uint8Array) return `0x${bytesToText(value, 'hex')}`;
  if (typeof value === 'number' && !Number.isFinite(value)) return escapeFormula(String(value));
  if (typeof value !== 'string') return String(value).replace('.', decimal);
  // Text that does not fit its field's type is text, whatever it looks like.
  switch (typeof cell === 'string' ? field.type : 'text') {
    case 'decimal':
      return value === '-Infinity' ? escapeFormula(value) : value.replace('.', decimal);
    case 'datetime':
      return value.replace('T', ' ');
    case 'instant':
      return localInstant(value, timeZone).replace('T', ' ');
    default:
      return escapeFormula(value);
  }
}
