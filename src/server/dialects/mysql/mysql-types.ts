import { sql } from 'kysely';
import { plainDecimal } from '../../../protocol/decimal-text.js';
import { encode } from '../../../protocol/encode.js';
import type { Field } from '../../../protocol/field.js';
import type { Comparison } from '../../../protocol/filter.js';
import { narrowInteger, type Value } from '../../../protocol/value.js';
import type { Tagged } from '../../../protocol/wire.js';
import { anyOf, type Sql } from '../../sql/fragments.js';
import { ColumnType, type Cell, type FieldTraits, type ListForm } from '../column-type.js';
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

/** Bound as a text or a JavaScript number, a number would be compared as a float. */
export function exactNumber(digits: string): Sql {
  if (isWithin(digits)) return sql`cast(${digits} as signed)`;
  const [, whole, fraction = ''] = /^-?0*(\d*)(?:\.(\d*?)0*)?$/.exec(digits) ?? [];
  if (whole === undefined || fraction.length > 38 || whole.length + fraction.length > 65) {
    refuseNumber(digits);
  }
  return sql`cast(${digits} as decimal(65, ${sql.lit(fraction.length)}))`;
}

/** The form of a bare parameter. */
export const plainForm = (toParameter: ListForm['toParameter'], isComparable = true): ListForm => ({
  before: '',
  after: '',
  isComparable,
  toParameter,
});

/** The form of digits that are cast to a numeric type, as in `exactNumber`. */
const numberForm = (type: string, toParameter: ListForm['toParameter'], isComparable = true): ListForm => ({
  before: 'cast(',
  after: ` as ${type})`,
  isComparable,
  toParameter,
});

const flagDigits = (cell: Cell): string =>
  typeof cell === 'object' && 'integer' in cell ? cell.integer : String(Number(cell));

export abstract class MysqlColumnType extends ColumnType {
  text(column: Sql): Sql {
    return sql`(convert(${this.select(column)} using utf8mb4) collate utf8mb4_bin)`;
  }

  /** BIT would come out of a subquery or an aggregate as the bytes of its digits. */
  override aggregand(column: Sql): Sql {
    return /integer|boolean/.test(this.traits.type) ? this.select(column) : this.operand(column);
  }
}

export interface IntegerOptions {
  readonly range: Range;
  /** BIT arrives as bytes, and YEAR compares 31 as 2031, unless they are made plain numbers. */
  readonly needsCast?: boolean;
}

export class MysqlInteger extends MysqlColumnType {
  readonly #options: IntegerOptions;

  constructor(options: IntegerOptions, traits: FieldTraits = { type: 'integer' }) {
    super(traits);
    this.#options = options;
  }

  override select(column: Sql): Sql {
    return this.#options.needsCast ? sql`cast(${column} as unsigned)` : column;
  }

  toWire(raw: unknown): Cell {
    return typeof raw === 'number' ? raw : encode(narrowInteger(BigInt(raw as string)))!;
  }

  bind(cell: Cell): Sql {
    return exactNumber(String(cell));
  }

  override listForm(): ListForm {
    // MySQL takes no parameter past the signed range, even for a cast to `unsigned`.
    const toParameter = (cell: Cell): unknown =>
      typeof cell === 'number' || isWithin(String(cell)) ? String(cell) : undefined;
    return numberForm('signed', toParameter, !this.#options.needsCast);
  }

  override toCell(field: Field, value: number | bigint): Cell {
    checkRange(field, String(value), this.#options.range);
    return encode(value)!;
  }
}

export class MysqlYear extends MysqlInteger {
  constructor() {
    super({ range: [1901n, 2155n], needsCast: true });
  }

  override compare(column: Sql, op: Comparison, value: NonNullable<Value>): Sql {
    return super.compare(this.#side(column, [value]), op, value);
  }

  override oneOf(column: Sql, values: readonly NonNullable<Value>[]): Sql {
    return super.oneOf(this.#side(column, values), values);
  }

  /** Only the bare column can use an index, but compared with it, 31 means 2031. */
  #side(column: Sql, values: readonly NonNullable<Value>[]): Sql {
    return values.some((value) => Number(value) < 100) ? this.select(column) : column;
  }
}

/** TINYINT(1), which can also hold 2, and BIT(1). */
export class MysqlBoolean extends MysqlColumnType {
  readonly #range: Range;

  constructor(range: Range, holdsNumbers = false) {
    super({ type: 'boolean', ...(holdsNumbers && { holdsNumbers }) });
    this.#range = range;
  }

  /** The type for a column that has been seen to hold other numbers than 0 and 1. */
  withNumbers(): MysqlBoolean {
    return new MysqlBoolean(this.#range, true);
  }

  override asInteger(): ColumnType {
    return new MysqlInteger({ range: this.#range, needsCast: this.#range[1] === 1n });
  }

  override toCell(field: Field, value: boolean | number): Cell {
    if (typeof value === 'boolean') return value;
    checkRange(field, String(value), this.#range);
    return { integer: String(value) };
  }

  override canRestore(cell: Tagged): boolean {
    return 'integer' in cell && isWithin(cell.integer, this.#range);
  }

  override select(column: Sql): Sql {
    return sql`cast(${column} as signed)`;
  }

  toWire(raw: unknown): Cell {
    const number = Number(raw);
    return number === 0 || number === 1 ? number === 1 : { integer: String(number) };
  }

  bind(cell: Cell): Sql {
    return exactNumber(flagDigits(cell));
  }

  override listForm(): ListForm {
    return numberForm('signed', flagDigits, this.#range[1] > 1n);
  }

  override canHold(cell: Tagged): boolean {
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

  override listForm(): ListForm | undefined {
    const { scale } = this.traits;
    return scale === undefined ? undefined : numberForm(`decimal(65, ${scale})`, String);
  }

  /** As a number, a sum of more than 65 digits would silently become the largest that has 65. */
  override sumAndCount(column: Sql): readonly [Sql, Sql] {
    const [sum, count] = super.sumAndCount(column);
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

  /** As text, the engine gives a FLOAT with six digits. */
  override select(column: Sql): Sql {
    return this.#single ? sql`cast(${column} as double)` : column;
  }

  override text(column: Sql): Sql {
    return sql`(convert(${column} using utf8mb4) collate utf8mb4_bin)`;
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
    // MySQL ignores the error of its own rounding only when it compares with a decimal.
    const digits = this.#single || this.#places === undefined ? undefined : plainDecimal(String(number));
    if (digits && digits.length <= 30) return exactNumber(digits);
    return sql`${Math.max(-Number.MAX_VALUE, Math.min(number, Number.MAX_VALUE))}`;
  }

  override listForm(): ListForm | undefined {
    if (this.#places !== undefined) return undefined;
    return plainForm((cell) => (this.#single ? Math.fround(Number(cell)) : Number(cell)), false);
  }

  /** The decimal that a cell shows. For a FLOAT that is the shortest which gives it, and the engine's text has too few digits. */
  shownDecimal(column: Sql): Sql {
    const exact = sql`cast(${column} as decimal(65, 30))`;
    if (!this.#single)
      return this.#places === undefined ? exact : sql`round(${exact}, ${sql.lit(this.#places)})`;
    const rounded = (digits: number): Sql =>
      sql`round(${exact}, ${sql.lit(digits - 1)} - floor(log10(abs(${column}))))`;
    const shorter = [6, 7, 8].map(
      (digits) => sql`when cast(${rounded(digits)} as float) = ${column} then ${rounded(digits)}`,
    );
    return sql`case when ${column} = 0 then 0 ${sql.join(shorter, sql` `)} else ${rounded(9)} end`;
  }

  /** After an `=` that is not exact, MySQL reads the ties in an index forwards, even for a backward page. */
  override seek(column: Sql, op: Comparison, cell: Cell): Sql {
    const isRounded = !this.#single && this.#places !== undefined && typeof cell === 'number';
    if (op !== 'eq' || !isRounded) return super.seek(column, op, cell);
    // The range takes in the neighbours, since a narrower one would be rounded to an `=` again.
    const step = 10 ** -this.#places;
    return sql`(${column} between ${cell - step} and ${cell + step} and abs(${column} - ${cell}) <= ${step / 2})`;
  }

  /** In an IN list, MySQL does not ignore the error of its own rounding. */
  override oneOf(column: Sql, values: readonly NonNullable<Value>[]): Sql {
    if (this.#places === undefined) return super.oneOf(column, values);
    return anyOf(values.map((value) => this.compare(column, 'eq', value)));
  }

  override toCell(field: Field, value: number): Cell {
    if (!Number.isFinite(value)) refuseNotFinite(field);
    if (this.#single) checkFloat32(field, value);
    if (this.#places !== undefined && Number(value.toFixed(this.#places)) !== value) refuseDigits(field);
    return encode(value)!;
  }
}
