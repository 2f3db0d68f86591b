import { sql } from 'kysely';
import { fieldError } from '../../../protocol/data-error.js';
import { plainDecimal, withScale } from '../../../protocol/decimal-text.js';
import { encode } from '../../../protocol/encode.js';
import type { Field } from '../../../protocol/field.js';
import type { Comparison } from '../../../protocol/filter.js';
import type { Value } from '../../../protocol/value.js';
import type { Wire } from '../../../protocol/wire.js';
import { bytesToText, textToBytes } from '../../platform/bytes.js';
import { anyOf, type Sql } from '../../sql/fragments.js';
import { OPERATORS, type Cell, type ColumnType, type FieldTraits } from '../column-type.js';
import { checkRange, isWithin, refuseDigits, refuseNotFinite } from '../numbers.js';
import type { NumericGuess } from './expression-types.js';
import type { Calls } from './function-calls.js';
import { SqliteColumnType, type Stored } from './sqlite-column-type.js';
import { SqliteTemporal } from './sqlite-temporal.js';

/** A numeric column keeps a whole real as an integer, which has more digits than the real's shortest spelling. */
function asStored(number: bigint | number): bigint | number {
  return Number.isInteger(number) && Math.abs(Number(number)) < 2 ** 63 ? BigInt(number) : number;
}

/** The integer or the real that SQLite would keep for a number's text. */
function toNumeric(text: string): bigint | number {
  if (/\.\d*[1-9]/.test(text)) return asStored(Number(text));
  const whole = text.replace(/\.0*$/, '');
  return isWithin(whole) ? BigInt(whole) : asStored(Number(text));
}

const isNumeric = (stored: Stored): stored is bigint | number =>
  typeof stored === 'bigint' || typeof stored === 'number';
const looksNumeric = (text: string): boolean => /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(text.trim());
const survivesAsNumber = (text: string): boolean => looksNumeric(text) && String(toNumeric(text)) === text;

class SqliteInteger extends SqliteColumnType {
  protected typedCell(stored: Stored): Cell | undefined {
    if (typeof stored !== 'bigint') return undefined;
    const number = Number(stored);
    return Number.isSafeInteger(number) ? number : String(stored);
  }

  protected override stored(cell: number | string): unknown {
    return Number.isSafeInteger(cell) ? BigInt(cell) : toNumeric(String(cell));
  }

  override toCell(field: Field, value: number | bigint): Cell {
    checkRange(field, String(value));
    return encode(value)!;
  }
}

class SqliteDecimal extends SqliteColumnType {
  protected typedCell(stored: Stored): Cell | undefined {
    const digits = isNumeric(stored) ? plainDecimal(String(asStored(stored))) : undefined;
    return digits && withScale(digits, this.traits.scale ?? 0);
  }

  protected override stored(cell: string): unknown {
    return toNumeric(cell);
  }

  override text(column: Sql): Sql {
    const { scale } = this.traits;
    if (!scale) return super.text(column);
    const padded = sql`printf(${sql.lit(`%.${scale}f`)}, ${column})`;
    return sql`case when ${column} = round(${column}, ${sql.lit(scale)}) then ${padded} else ${super.text(column)} end`;
  }

  override toCell(field: Field, value: string): Cell {
    // A real keeps any fifteen digits.
    if (value.length <= 15 && plainDecimal(value) === value) return withScale(value, this.traits.scale ?? 0);
    if (!looksNumeric(value)) refuseNotFinite(field);
    const cell = this.typedCell(toNumeric(value));
    return cell === withScale(value, this.traits.scale ?? 0) ? cell : refuseDigits(field);
  }
}

class SqliteFloat extends SqliteColumnType {
  protected typedCell(stored: Stored): Cell | undefined {
    return typeof stored === 'number' ? encode(stored)! : undefined;
  }

  protected override stored(cell: number | string): unknown {
    return Number(cell);
  }

  override toCell(field: Field, value: number): Cell {
    // SQLite stores NaN as NULL.
    return Number.isNaN(value) ? refuseNotFinite(field) : encode(value)!;
  }
}

class SqliteBoolean extends SqliteColumnType {
  protected typedCell(stored: Stored): Cell | undefined {
    return stored === 0n || stored === 1n ? stored === 1n : undefined;
  }
}

class SqliteBinary extends SqliteColumnType {
  protected typedCell(stored: Stored): Cell | undefined {
    return typeof stored === 'object' ? bytesToText(stored, 'base64') : undefined;
  }

  protected override stored(cell: string): unknown {
    return textToBytes(cell, 'base64');
  }
}

class SqliteText extends SqliteColumnType {
  protected typedCell(stored: Stored): Cell | undefined {
    return typeof stored === 'string' ? stored : undefined;
  }
}

/** A type such as JSON or UUID, unknown to SQLite, which then turns any text that looks like a number into one. */
class SqliteNumericText extends SqliteColumnType {
  protected typedCell(stored: Stored): Cell | undefined {
    if (typeof stored === 'string') return stored;
    return isNumeric(stored) && survivesAsNumber(String(stored)) ? String(stored) : undefined;
  }

  protected override stored(cell: string): unknown {
    return survivesAsNumber(cell) ? toNumeric(cell) : cell;
  }

  override toCell(field: Field, value: string): Cell {
    if (!looksNumeric(value) || survivesAsNumber(value)) return value;
    throw fieldError(field, 'The database would store {field} as the number {number}.', {
      number: String(toNumeric(value.trim())),
    });
  }
}

/** A column without a type, or an expression: it converts nothing, so the number 5 is not the text `5`. */
class SqliteUntyped extends SqliteText {
  override toCell(_field: Field, value: string, example?: Wire): Cell {
    const heldNumber =
      typeof example === 'object' && example !== null && ('integer' in example || 'real' in example);
    return heldNumber && survivesAsNumber(value) ? this.toWire(toNumeric(value)) : value;
  }

  override compare(column: Sql, op: Comparison, value: string): Sql {
    if (!looksNumeric(value)) return super.compare(column, op, value);
    if (op === 'eq') return sql`${column} in (${value}, ${toNumeric(value)})`;
    return sql`${column} ${OPERATORS[op]} case typeof(${column}) when 'text' then ${value} else ${toNumeric(value)} end`;
  }

  override oneOf(column: Sql, values: readonly NonNullable<Value>[]): Sql {
    return anyOf(values.map((value) => this.compare(column, 'eq', value as string)));
  }
}

const TEMPORAL: readonly (readonly [RegExp, FieldTraits['type']])[] = [
  [/^(timestamptz|datetimeoffset|timestamp\b.* with time zone)/, 'instant'],
  [/^((small)?datetime|timestamp)/, 'datetime'],
  [/^date\b/, 'date'],
  [/^time\b/, 'time'],
];

/** Reads a declared type as its author meant it, within SQLite's rules of affinity. */
export function sqliteType(
  calls: Calls,
  declared: string,
  guess?: NumericGuess,
  isStrict = true,
): ColumnType {
  const name = declared.toLowerCase().trim();
  const [size, scale] = /\(\s*(\d+)\s*(?:,\s*(\d+)\s*)?\)/.exec(name)?.slice(1) ?? [];
  const length = size === undefined ? undefined : Number(size);
  const temporal = TEMPORAL.find(([pattern]) => pattern.test(name))?.[1];
  if (/^(bool(ean)?|bit|(bit|tinyint)\s*\(\s*1\s*\))$/.test(name))
    return new SqliteBoolean(calls, { type: 'boolean' });
  if (temporal) return new SqliteTemporal(calls, { type: temporal });
  if (/int(?!erval)/.test(name.replace('point', '')) || guess === 'integer') {
    return new SqliteInteger(calls, { type: 'integer' });
  }
  if (/char|clob|text/.test(name))
    return new SqliteText(calls, { type: /json/.test(name) ? 'json' : 'text', length });
  if (/blob|binary|bytea/.test(name)) return new SqliteBinary(calls, { type: 'binary', length });
  if (/real|floa|doub/.test(name)) return new SqliteFloat(calls, { type: 'float' });
  if (/^(dec|num|money)/.test(name) || guess === 'decimal') {
    return new SqliteDecimal(calls, {
      type: 'decimal',
      precision: length,
      scale: length === undefined ? undefined : Number(scale ?? 0),
    });
  }
  // Only in a STRICT table does ANY store values unconverted.
  if (name === '' || (name === 'any' && isStrict)) return new SqliteUntyped(calls, { type: 'text' });
  return new SqliteNumericText(calls, { type: /^json/.test(name) ? 'json' : 'text' });
}
