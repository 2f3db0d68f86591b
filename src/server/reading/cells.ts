import { DataError, fieldError } from '../../protocol/data-error.js';
import { plainDecimal } from '../../protocol/decimal-text.js';
import type { Field, FieldType } from '../../protocol/field.js';
import type { Value } from '../../protocol/value.js';
import { decodeUntyped, isExcerpt, type Wire, type WireValue } from '../../protocol/wire.js';
import type { ColumnType } from '../dialects/column-type.js';
import type { Source, SourceField } from '../sources/source.js';
import type { Sql } from '../sql/fragments.js';

const NOT_FINITE = /^(NaN|-?Infinity)$/;

export function isBase64(text: string): boolean {
  return text.length % 4 === 0 && !/[^A-Za-z\d+/]/.test(text.replace(/==?$/, ''));
}

function hasForm(type: FieldType, cell: boolean | number | string): boolean {
  if (typeof cell === 'boolean') return type === 'boolean';
  if (typeof cell === 'number') return type === 'float' || (type === 'integer' && Number.isSafeInteger(cell));
  switch (type) {
    case 'boolean':
      return false;
    case 'integer':
      return /^-?\d{1,40}$/.test(cell);
    case 'float':
      return cell === '-0' || NOT_FINITE.test(cell);
    case 'decimal':
      return (cell.length <= MAX_DIGITS && plainDecimal(cell) === cell) || NOT_FINITE.test(cell);
    case 'binary':
      return isBase64(cell);
    default:
      return true;
  }
}

/** Checks that a client's cell is not an excerpt, and has a form that this field's cells can have. */
export function checkedCell({ spec, type }: SourceField, cell: Wire): WireValue {
  if (cell === null) return null;
  if (!isExcerpt(cell) && (typeof cell === 'object' ? type.canHold(cell) : hasForm(type.traits.type, cell)))
    return cell;
  throw fieldError(spec, 'The request holds a value that {field} cannot have.');
}

export function equalsCell(column: Sql, type: ColumnType, cell: WireValue): Sql {
  return cell === null ? type.isNull(column) : type.seek(column, 'eq', cell);
}

/** Checks a client's key. */
export function checkedKey({ name, key }: Source, cells: readonly Wire[]): WireValue[] {
  if (key.length === 0) throw new DataError('The source "{source}" has no key.', { args: { source: name } });
  if (cells.length !== key.length) {
    const fields = key.map((field) => field.name).join(', ');
    throw new DataError('A key needs one value for each of: {fields}.', { args: { fields } });
  }
  return key.map((field, at) => checkedCell(field, cells[at]!));
}

/** The conditions for the rows whose fields have these cells. */
export function matchCells(fields: readonly SourceField[], cells: readonly WireValue[]): Sql[] {
  return fields.map((field, at) => equalsCell(field.ref, field.type, cells[at]!));
}

/** Parsing digits takes more than linear time, and a request could hold millions. */
const MAX_DIGITS = 2000;

/** A value from a request, without its tag and ready for `toValue`. */
export function requestValue(field: Field, wire: WireValue): Value {
  const value = decodeUntyped(wire);
  const isNumeric = field.type === 'integer' || field.type === 'decimal' || field.type === 'float';
  if (isNumeric && typeof value === 'string' && value.length > MAX_DIGITS) {
    throw fieldError(field, '{field} can have at most {digits} digits.', { digits: MAX_DIGITS });
  }
  return value;
}
