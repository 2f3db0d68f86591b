// The types of columns that do not say what they hold: a time kept as a number or as text, a flag kept as a letter.
import { sql } from 'kysely';
import { fieldError } from '../../protocol/data-error.js';
import { plainDecimal } from '../../protocol/decimal-text.js';
import { encode } from '../../protocol/encode.js';
import { isDated, isNumber, withoutZeros } from '../../protocol/expressions/conversions.js';
import type { Field, FieldType } from '../../protocol/field.js';
import type { Comparison } from '../../protocol/filter.js';
import { isoDate, isoDatetime, isoInstant, isoTime } from '../../protocol/iso-text.js';
import { toValue } from '../../protocol/to-value.js';
import type { Value } from '../../protocol/value.js';
import { decode, decodeUntyped, type Tagged, type Wire } from '../../protocol/wire.js';
import { anyOf, type Sql } from '../sql/fragments.js';
import { ColumnType, type Cell, type ExcerptSql, type ListForm, type SortPrefix } from './column-type.js';
import { columnOf, operandOf, type ExpressionSql } from './expression-sql.js';
import { refuseNumber } from './numbers.js';
import { type Storage } from './storage.js';

/** For each way to count time: the milliseconds of its unit, and those from its zero to the start of 1970. */
const CLOCKS = {
  'epoch-seconds': [1000, 0],
  'epoch-milliseconds': [1, 0],
  'epoch-microseconds': [0.001, 0],
  'core-data': [1000, -978_307_200_000],
  julian: [86_400_000, 210_866_760_000_000],
} as const;

const [FIRST, END] = [Date.parse('0001-01-01'), Date.parse('+010000-01-01')];

/** Shows a column as another type than it has. A stored value that does not fit is tagged, and so is kept. */
abstract class StoredAs extends ColumnType {
  protected readonly column: ColumnType;
  protected readonly expressions: ExpressionSql;

  constructor(type: FieldType, column: ColumnType, expressions: ExpressionSql) {
    super({ type });
    this.column = column;
    this.expressions = expressions;
  }

  /** The cell for a stored value that fits the type. */
  protected abstract shown(stored: Value): Cell | undefined;

  /** The inverse of `shown`. */
  protected abstract stored(cell: boolean | number | string): NonNullable<Value>;

  toWire(raw: unknown): Cell {
    const cell = this.column.toWire(raw);
    const value = decode(this.column.traits, cell)!;
    if (value instanceof Uint8Array) return cell;
    const tag =
      typeof value === 'number' && !Number.isInteger(value)
        ? { real: encode(value) as number | string }
        : { text: String(value) };
    return this.shown(value) ?? (typeof cell === 'object' ? cell : tag);
  }

  bind(cell: Cell): Sql {
    return this.column.bind(this.#storedCell(cell));
  }

  override listForm(): ListForm | undefined {
    const form = this.column.listForm();
    return form && { ...form, toParameter: (cell) => form.toParameter(this.#storedCell(cell)) };
  }

  override canHold(cell: Tagged): boolean {
    const isNumeric = isNumber(this.column.traits);
    return 'text' in cell && !(isNumeric && Number.isNaN(Number(cell.text)))
      ? true
      : ('real' in cell && isNumeric) || this.column.canHold(cell);
  }

  text(column: Sql): Sql {
    return this.column.text(column);
  }

  override select(column: Sql): Sql {
    return this.column.select(column);
  }

  override operand(column: Sql): Sql {
    return this.column.operand(column);
  }

  override sortPrefix(column: Sql): SortPrefix | undefined {
    const prefix = this.column.sortPrefix(column);
    return prefix && { ...prefix, bind: (cell) => prefix.bind(this.#storedCell(cell)) };
  }

  override seek(column: Sql, op: Comparison, cell: Cell): Sql {
    return this.column.seek(column, op, this.#storedCell(cell));
  }

  override compare(column: Sql, op: Comparison, value: NonNullable<Value>): Sql {
    return this.column.compare(column, op, this.stored(value as string));
  }

  override oneOf(column: Sql, values: readonly NonNullable<Value>[]): Sql {
    return anyOf(values.map((value) => this.compare(column, 'eq', value)));
  }

  override toCell(field: Field, value: NonNullable<Value>, _example?: Wire): Cell {
    const stored = this.stored(value as string);
    const cell = this.shown(stored);
    const isWhole = this.column.traits.type !== 'integer' || /^-?\d+$/.test(String(stored));
    if (cell === undefined || !isWhole || !this.isSame(cell, value))
      throw fieldError(field, '{field} cannot hold this value.');
    this.column.toCell(field, stored);
    return cell;
  }

  protected isSame(cell: Cell, value: Value): boolean {
    return cell === value;
  }

  #storedCell(cell: Cell): Cell {
    if (typeof cell !== 'object') return encode(this.stored(cell))!;
    const value = decodeUntyped(cell);
    // On SQLite a column of numbers may hold a text, such as an empty one, which must not be bound as a number.
    const isNumeric = (text: string): boolean =>
      !this.column.canHold(cell) || plainDecimal(text) !== undefined;
    const wasTyped =
      'text' in cell ? this.column.traits.type === 'text' || isNumeric(cell.text) : 'real' in cell;
    return wasTyped ? encode(value)! : cell;
  }
}

class StoredFlag extends StoredAs {
  readonly #pair: readonly NonNullable<Value>[];

  constructor(column: ColumnType, expressions: ExpressionSql, pair: readonly (string | number)[]) {
    super('boolean', column, expressions);
    const field = { name: 'storage', label: 'Each value of the pair', ...column.traits } as Field;
    this.#pair = pair.map((each) => toValue(field, each)!);
  }

  protected shown(stored: Value): Cell | undefined {
    const at = this.#pair.findIndex((each) => String(each) === String(stored));
    return at < 0 ? undefined : at === 0;
  }

  protected stored(cell: boolean): NonNullable<Value> {
    return this.#pair[cell ? 0 : 1]!;
  }

  /** False is less than true, however the two are spelt. */
  override compare(column: Sql, op: Comparison, value: NonNullable<Value>): Sql {
    if (op === 'eq' || op === 'ne') return super.compare(column, op, value);
    const passes = (flag: boolean): boolean =>
      flag === value ? op.endsWith('e') : flag === op.startsWith('g');
    return this.oneOf(column, [false, true].filter(passes));
  }

  override inExpression(column: Sql): Sql {
    const when = (value: boolean): Sql =>
      sql`when ${this.compare(column, 'eq', value)} then ${this.expressions.literal(value, 'boolean')}`;
    return sql`case ${when(true)} ${when(false)} end`;
  }
}

class StoredClock extends StoredAs {
  readonly #unit: number;
  readonly #zero: number;

  constructor(type: FieldType, column: ColumnType, expressions: ExpressionSql, clock: keyof typeof CLOCKS) {
    super(type, column, expressions);
    [this.#unit, this.#zero] = CLOCKS[clock];
  }

  /** The time with the fewest digits that gives the stored number back. */
  protected shown(stored: Value): Cell | undefined {
    const milliseconds = Number(stored) * this.#unit - this.#zero;
    if (stored === '' || !(milliseconds >= FIRST && milliseconds < END - 1000)) return undefined;
    for (const step of [1_000_000, 1000, 1]) {
      const second = Math.floor(milliseconds / 1000);
      const micros = Math.round(((milliseconds - second * 1000) * 1000) / step) * step;
      const cell = this.#cell(second + Math.floor(micros / 1e6), String(micros % 1e6).padStart(6, '0'));
      if (Number(this.stored(cell)) === Number(stored)) return cell;
    }
    // A clock that counts seconds in a float, as Python's does, gives one more digit.
    const [, whole, fraction] = /^(\d+)\.(\d{7,9})$/.exec(String(stored)) ?? [];
    const isFine = fraction && this.#unit === 1000 && this.traits.type !== 'date';
    return isFine ? this.#cell(Number(whole) - this.#zero / 1000, fraction) : undefined;
  }

  #cell(second: number, fraction: string): string {
    const text = withoutZeros(`${new Date(second * 1000).toISOString().slice(0, 19)}.${fraction}`);
    return this.traits.type === 'date'
      ? text.slice(0, 10)
      : this.traits.type === 'instant'
        ? `${text}Z`
        : text;
  }

  protected stored(cell: string): NonNullable<Value> {
    const [whole = '', fraction = '0'] = cell.replace('Z', '').split('.');
    const moment = Date.parse(`${whole.length === 10 ? `${whole}T00:00` : whole}Z`) + this.#zero;
    const number =
      this.#unit < 1
        ? moment * 1000 + Number(`0.${fraction}e6`)
        : this.#unit === 1000 && moment >= 0
          ? Number(`${moment / 1000}.${fraction}`)
          : (moment + Number(`0.${fraction}e3`)) / this.#unit;
    if (Number.isNaN(number)) refuseNumber(cell);
    return this.column.traits.type === 'float' ? number : plainDecimal(String(number))!;
  }

  /** A day number cannot tell microseconds apart, so only a value that reads back the same is taken. */
  protected override isSame(cell: Cell, value: Value): boolean {
    return cell === withoutZeros(String(value));
  }

  override inExpression(column: Sql): Sql {
    const [unit, zero] = [sql.lit(this.#unit), sql.lit(this.#zero)];
    const [low, high] = [FIRST, END - 1000].map((each) => sql.lit((each + this.#zero) / this.#unit));
    const time = this.expressions.fromEpoch(sql`round(${column} * 1.0 * ${unit} - ${zero})`);
    const context = { first: this.traits, timeZone: 'UTC' };
    const operand =
      this.traits.type === 'date' ? this.expressions.calculations.dateOf([time], context) : time;
    return sql`case when ${column} between ${low} and ${high} then ${operand} end`;
  }

  override text(column: Sql): Sql {
    const { ref, type } = columnOf(this.expressions, this.inExpression(column), this.traits);
    return type.text(ref);
  }
}

/** ISO dates or JSON, in a column of text. */
class StoredText extends StoredAs {
  override readonly keepsStoredFormat = this.traits.type === 'datetime';

  protected shown(stored: Value): Cell | undefined {
    const { type } = this.traits;
    if (typeof stored !== 'string') return undefined;
    if (type === 'json') return stored;
    const canonical = { date: isoDate, time: isoTime, instant: isoInstant }[type as string] ?? isoDatetime;
    return canonical(stored) === stored.replace(' ', type === 'datetime' ? 'T' : ' ') ? stored : undefined;
  }

  protected stored(cell: string): string {
    return cell;
  }

  override toCell(field: Field, value: string, example?: Wire): Cell {
    const hasT = typeof example === 'string' && example.includes('T');
    return this.column.toCell(field, this.keepsStoredFormat && !hasT ? value.replace('T', ' ') : value);
  }

  override compare(column: Sql, op: Comparison, value: string): Sql {
    return this.column.compare(
      this.keepsStoredFormat ? sql`replace(${column}, ' ', 'T')` : column,
      op,
      value,
    );
  }

  override excerptSql(column: Sql): ExcerptSql | undefined {
    return this.traits.type === 'json' ? this.column.excerptSql(column) : undefined;
  }

  override inExpression(column: Sql): Sql {
    const typed = this.expressions.cast(sql`nullif(${column}, '')`, this.traits.type);
    return operandOf(
      this.expressions,
      this.traits.type === 'json' ? { ref: column, type: this.column } : typed,
    );
  }
}

/** A column's type under the options `type` and `storage`. Throws for a pair of them that it cannot hold. */
export function storedAs(
  expressions: ExpressionSql,
  column: ColumnType,
  wanted: FieldType | undefined,
  storage: Storage | undefined,
): ColumnType {
  const held = column.traits.type;
  // An SQLite column takes any value, whatever it is declared as.
  const isLoose = column.canHold({ bytes: '' });
  const asHeld = (type: FieldType): ColumnType => (isLoose ? expressions.cast(sql``, type).type : column);
  if (storage === 'iso-text') {
    if (isDated({ type: wanted ?? held })) return storedAs(expressions, column, wanted, undefined);
  } else if (typeof storage === 'string') {
    const numbers = asHeld(storage === 'julian' ? 'float' : 'decimal');
    const type = wanted ?? (isDated(column.traits) ? held : 'instant');
    if (isNumber(numbers.traits) && isDated({ type }))
      return new StoredClock(
        type,
        held === 'integer' && storage !== 'julian' ? column : numbers,
        expressions,
        storage,
      );
  } else if (storage) {
    const holder = asHeld(typeof storage[0] === 'string' ? 'text' : 'integer');
    if ((wanted ?? 'boolean') === 'boolean') return new StoredFlag(holder, expressions, storage);
  } else if (wanted === undefined || wanted === held) return column;
  else if (wanted === 'boolean' && isNumber(column.traits))
    return new StoredFlag(column, expressions, [1, 0]);
  else if (wanted === 'integer' && column.asInteger) return column.asInteger();
  else if (isLoose) return asHeld(wanted);
  else if (held === 'text' && /^(date|time|datetime|instant|json)$/.test(wanted))
    return new StoredText(wanted, column, expressions);
  throw new Error(
    `A column of the type ${held} cannot hold ${wanted ?? 'values'}${storage ? ` as ${String(storage)}` : ''}.`,
  );
}
