import type { FieldType } from '../../protocol/field.js';
import { decode } from '../../protocol/wire.js';
import type { Cell } from '../dialects/column-type.js';
import { bytesToText } from '../platform/bytes.js';
import type { ZoneClock } from '../files/zone-clock.js';

/** A cell's whole value as text, in the spelling that an import reads in any language. */
export function plainText(type: FieldType, cell: Cell, clock: ZoneClock): string {
  if (cell === '-0') return cell;
  const value = decode({ type }, cell);
  // Bare digits such as 1e10 or 0012 would be taken for a number.
  if (value instanceof Uint8Array) return `0x${bytesToText(value, 'hex')}`;
  // A value that does not fit its field's type is not of that type, whatever it looks like.
  if (typeof cell !== 'string') return String(value);
  if (type === 'instant') return clock.text(cell);
  return type === 'datetime' ? (value as string).replace('T', ' ') : String(value);
}
