import { sql } from 'kysely';
import { plainDecimal } from '../../../protocol/decimal-text.js';
import type { Field } from '../../../protocol/field.js';
import type { Comparison } from '../../../protocol/filter.js';
import { narrowInteger } from '../../../protocol/value.js';
import { encode } from '../../../protocol/encode.js';
import type { Tagged } from '../../../protocol/wire.js';
import type { Sql } from '../../sql/fragments.js';
import { ColumnType, OPERATORS, type Cell, type Cut, type Traits } from '../column-type.js';
import {
  checkFloat32,
  checkRange,
  isWithin,
  refuseDigits,
  refuseNotFinite,
  refuseNumber,
  shortestFloat32,
} from '../numbers.js';
import type { Range } from '../numbers.js';
import { temporalCell } from '../temporal-cell.js';

/** Bound as a text or a JavaScript number, a number would be compared as a float. */
export function exactNumber(digits: string): Sql {
  if (isWithin(digits)) return sql`cast(${digits} as signed)`;
  const [, whole, fraction = ''] = /^-?0*(\d*)(?:\.(\d*?)0*)?$/.exec(digits) ?? [];
  if (whole === undefined || fraction.length > 38 || whole.length + fraction.length > 65) {
    refuseNumber(digits);
  }
  return sql`cast(${digits} as decimal(65, ${sql.lit(fraction.length)}))`;
}

export abstract class MysqlColumnType extends ColumnType {
  text(column: Sql): Sql {
    return sql`(convert(${this.select(column)} using utf8mb4) collate utf8mb4_bin)`;
  }

  cut(_column: Sql): Cut | undefined {
    return undefined;
  }

  holds(_cell: Tagged): boolean {
    return false;
  }
}

export interface IntegerOptions {
  readonly range: Range;
  /** BIT arrives as bytes, and YEAR compares 31 as 2031, unless they are made plain numbers. */
  readonly disguised?: boolean;
}

export class MysqlInteger extends MysqlColumnType {
  readonly #options: IntegerOptions;

  constructor(options: IntegerOptions, traits: Traits = { type: 'integer' }) {
    super(traits);
    this.#options = options;
  }

  override select(column: Sql): Sql {
    return this.#options.disguised ? sql`cast(${column} as unsigned)` : column;
  }

  toWire(raw: unknown): Cell {
    return typeof raw === 'number' ? raw : encode(narrowInteger(BigInt(raw as string)))!;
  }

  bind(cell: Cell): Sql {
    return exactNumber(String(cell));
  }

  override toCell(field: Field, value: number | bigint): Cell {
    checkRange(field, String(value), this.#options.range);
    return encode(value)!;
  }
}

/** TINYINT(1), which can also hold 2, and BIT(1). */
export class MysqlBoolean extends MysqlColumnType {
  override select(column: Sql): Sql {
    return sql`cast(${column} as signed)`;
  }

  toWire(raw: unknown): Cell {
    const number = Number(raw);
    return number === 0 || number === 1 ? number === 1 : { integer: String(number) };
  }

  bind(cell: Cell): Sql {
    return exactNumber(typeof cell === 'object' && 'integer' in cell ? cell.integer : cell ? '1' : '0');
  }

  override holds(cell: Tagged): boolean {
    return 'integer' in cell;
  }
}

export class MysqlDecimal extends MysqlColumnType {
  /** ZEROFILL puts zeros in front. */
  toWire(raw: unknown): Cell {
    return plainDecimal(String(raw))!;
  }

  bind(cell: Cell): Sql {
    return exactNumber(String(cell));
  }

  /** As a number, a sum of more than 65 digits would silently become the largest that has 65. */
  override total(column: Sql): readonly [Sql, Sql] {
    const [sum, count] = super.total(column);
    return [sql`cast(${sum} as char(100))`, count];
  }

  override toCell(field: Field, value: string): Cell {
    return plainDecimal(value) ?? refuseNotFinite(field);
  }
}

export class MysqlFloat extends MysqlColumnType {
  readonly #single: boolean;
  /** FLOAT(7,2) rounds to two places. */
  readonly #places: number | undefined;

  constructor(single: boolean, places: number | undefined) {
    super({ type: 'float' });
    this.#single = single;
    this.#places = places;
  }

  toWire(raw: unknown): Cell {
    if (this.#single) return encode(shortestFloat32(raw as number))!;
    // The engine's own rounding leaves 1.14 as 1.1400000000000001.
    return encode(
      this.#places === undefined ? (raw as number) : Number((raw as number).toFixed(this.#places)),
    )!;
  }

  bind(cell: Cell): Sql {
    const number = this.#single ? Math.fround(Number(cell)) : Number(cell);
    // No column holds infinity, and no statement may mention it.
    if (Number.isNaN(number)) refuseNumber(number);
    // Beside a decimal, and only then, the engine overlooks what its rounding has added.
    const digits = this.#single || this.#places === undefined ? undefined : plainDecimal(String(number));
    if (digits && digits.length <= 30) return exactNumber(digits);
    return sql`${Math.max(-Number.MAX_VALUE, Math.min(number, Number.MAX_VALUE))}`;
  }

  override toCell(field: Field, value: number): Cell {
    if (!Number.isFinite(value)) refuseNotFinite(field);
    if (this.#single) checkFloat32(field, value);
    if (this.#places !== undefined && Number(value.toFixed(this.#places)) !== value) refuseDigits(field);
    return encode(value)!;
  }
}

export class MysqlTemporal extends MysqlColumnType {
  override select(column: Sql): Sql {
    return sql`cast(${column} as char)`;
  }

  toWire(raw: unknown): Cell {
    return temporalCell(this.traits.type, raw as string);
  }

  bind(cell: Cell): Sql {
    const text = typeof cell === 'object' && 'text' in cell ? cell.text : String(cell);
    return sql`${text.replace('T', ' ').replace(/Z$/, '')}`;
  }

  /** A lenient mode stores the 30th of February, which MySQL then cannot find as a date. Its text sorts the same. */
  override seek(column: Sql, op: Comparison, cell: Cell): Sql {
    const isPastMonth = typeof cell === 'object' && 'text' in cell && /^\d{4}-\d\d-(29|3)/.test(cell.text);
    return isPastMonth
      ? sql`${this.select(column)} ${OPERATORS[op]} ${cell.text}`
      : super.seek(column, op, cell);
  }

  /** In a NOT NULL column, `is null` would find the zero dates. */
  override isNull(column: Sql): Sql {
    return sql`${column} <=> null`;
  }

  override holds(cell: Tagged): boolean {
    return 'text' in cell;
  }
}
