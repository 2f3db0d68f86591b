import { sql } from 'kysely';
import { fieldError } from '../../../protocol/data-error.js';
import { encode } from '../../../protocol/encode.js';
import type { Field } from '../../../protocol/field.js';
import type { Comparison } from '../../../protocol/filter.js';
import type { Value } from '../../../protocol/value.js';
import type { Tagged } from '../../../protocol/wire.js';
import { textToBytes, bytesToText } from '../../platform/bytes.js';
import { type Sql, anyOf } from '../../sql/fragments.js';
import {
  ColumnType,
  LONG_BYTES,
  LONG_CHARACTERS,
  PREVIEW,
  refuseTrailingSpace,
  textOf,
} from '../column-type.js';
import type { Cell, ExcerptSql, FieldTraits, ListForm } from '../column-type.js';
import { checkFloat32, checkRange, isWithin, refuseDigits, type Range } from '../numbers.js';
import { refuseRepeatedKeys } from '../parsed-json.js';
import { temporalCell } from '../temporal-cell.js';

/** A backslash with nothing to escape is an error, but only on reaching a row that matches up to it. */
const withClosedEscapes = (pattern: string): string =>
  pattern.replace(/\\(.|$)/gs, (escape, next) => (next ? escape : '\\\\'));

/** The form for a type that is cast from text. The name has no modifier, since a cast to `varchar(5)` would cut a text short. */
const castFromText = (type: string, toParameter: (cell: Cell) => string = String): ListForm => ({
  before: '',
  after: `::text::${type}`,
  isComparable: true,
  toParameter,
});

/** A type whose cell is the engine's text. It is bound as text, and the engine infers its type from the context. */
class PostgresPlain extends ColumnType {
  toWire(raw: unknown): Cell {
    return raw as string;
  }

  bind(cell: Cell): Sql {
    return sql`${String(cell)}`;
  }

  /** Patterns refuse some collations, and the texts of two columns must not disagree about theirs. */
  text(column: Sql): Sql {
    return sql`(${this.select(column)}::text collate "C")`;
  }

  override like(column: Sql, pattern: string): Sql {
    return super.like(column, withClosedEscapes(pattern));
  }
}

export class PostgresInteger extends PostgresPlain {
  readonly #range: Range;

  constructor(range: Range) {
    super({ type: 'integer' });
    this.#range = range;
  }

  override toWire(raw: unknown): Cell {
    const number = Number(raw);
    return Number.isSafeInteger(number) ? number : (raw as string);
  }

  /** A filter's number may not fit the column. Only integers, of any width, can use its index. */
  override bind(cell: Cell): Sql {
    return isWithin(String(cell)) ? sql`${String(cell)}::bigint` : sql`${String(cell)}::numeric`;
  }

  override listForm(): ListForm {
    return castFromText('bigint');
  }

  override toCell(field: Field, value: number | bigint): Cell {
    checkRange(field, String(value), this.#range);
    return encode(value)!;
  }
}

export class PostgresDecimal extends PostgresPlain {
  /** A negative scale rounds to tens, hundreds and so on. */
  readonly #zeros: number;

  constructor(precision?: number, scale?: number) {
    const zeros = Math.max(0, -(scale ?? 0));
    super({ type: 'decimal', precision: precision && precision + zeros, scale: scale && scale + zeros });
    this.#zeros = zeros;
  }

  override listForm(): ListForm {
    return castFromText('numeric');
  }

  override toCell(field: Field, value: string): Cell {
    const isRounded = this.#zeros > 0 && /[1-9]/.test(value.slice(-this.#zeros));
    return isRounded ? refuseDigits(field) : value;
  }
}

/** Its own text depends on the locale, so it travels as a number. */
export class PostgresMoney extends PostgresPlain {
  override select(column: Sql): Sql {
    return sql`${column}::numeric`;
  }

  override operand(column: Sql): Sql {
    return this.select(column);
  }

  override bind(cell: Cell): Sql {
    return sql`${String(cell)}::numeric`;
  }

  override roundTripCheck(cell: Cell): Sql {
    return sql`${this.bind(cell)}::money::numeric = ${this.bind(cell)}`;
  }
}

export class PostgresBoolean extends PostgresPlain {
  override toWire(raw: unknown): Cell {
    return raw === 't';
  }

  /** PGlite takes no text for a boolean. */
  override bind(cell: Cell): Sql {
    return sql`${cell}`;
  }

  override listForm(): ListForm {
    return castFromText('boolean');
  }
}

export class PostgresFloat extends PostgresPlain {
  override toWire(raw: unknown): Cell {
    return encode(Number(raw))!;
  }

  override listForm(): ListForm {
    return castFromText('float8');
  }
}

export class PostgresFloat32 extends PostgresFloat {
  override listForm(): ListForm {
    return castFromText('float4');
  }

  /** Summed as 32-bit floats, many rows would lose nearly all precision. */
  override sumAndCount(column: Sql): readonly [Sql, Sql] {
    return super.sumAndCount(sql`${column}::float8`);
  }

  override toCell(field: Field, value: number): Cell {
    checkFloat32(field, value);
    return encode(value)!;
  }
}

export class PostgresTemporal extends PostgresPlain {
  override select(column: Sql): Sql {
    return this.traits.type === 'instant' ? sql`(${column} at time zone 'UTC')` : column;
  }

  override toWire(raw: unknown): Cell {
    return temporalCell(this.traits.type, raw as string);
  }

  override bind(cell: Cell): Sql {
    const text = textOf(cell);
    return this.traits.type === 'instant' ? sql`(${text}::timestamp at time zone 'UTC')` : sql`${text}`;
  }

  override listForm(): ListForm {
    const { type } = this.traits;
    if (type !== 'instant') return castFromText(type === 'datetime' ? 'timestamp' : type, textOf);
    return { ...castFromText(`timestamp at time zone 'UTC')`, textOf), before: '(' };
  }

  override canHold(cell: Tagged): boolean {
    return 'text' in cell;
  }
}

const fromHex = (raw: unknown): Uint8Array => textToBytes((raw as string).slice('\\x'.length), 'hex');

export class PostgresBinary extends PostgresPlain {
  override toWire(raw: unknown): Cell {
    return bytesToText(fromHex(raw), 'base64');
  }

  override bind(cell: Cell): Sql {
    return sql`${textToBytes(cell as string, 'base64')}`;
  }

  override listForm(): ListForm {
    return castFromText('bytea', (cell) => `\\x${bytesToText(textToBytes(cell as string, 'base64'), 'hex')}`);
  }

  override excerptSql(column: Sql): ExcerptSql {
    const bytes = sql`octet_length(${column})`;
    return {
      isLong: sql`${bytes} > ${sql.lit(LONG_BYTES)}`,
      preview: sql`substr(${column}, 1, ${sql.lit(PREVIEW)})`,
      toPreview: fromHex,
      size: bytes,
      bytes,
      digest: sql`encode(sha256(${column}), 'hex')`,
    };
  }
}

/** A type's own operators, by their full names, in the order of a B-tree's strategies. */
export type Operators = readonly [lt: string, le: string, eq: string, ge: string, gt: string];
const STRATEGIES: readonly Comparison[] = ['lt', 'le', 'eq', 'ge', 'gt'];

export interface TextualOptions {
  /** The type's name without a modifier, if a statement can name it. */
  readonly name?: string | undefined;
  readonly operators?: Operators | undefined;
  /** The type to sort and compare as, when the column's own has no operators. */
  readonly operandType?: string;
  /** Set when no value is long. */
  readonly short?: boolean;
  readonly padded?: boolean;
  /** Set for JSON that is stored as a parsed document. */
  readonly parsed?: boolean;
  /** Set when the value holds times, which the engine rounds to microseconds. */
  readonly timed?: boolean;
  /** The type with and without its modifier, which rounds or cuts, as in an array of `numeric(4,2)`. */
  readonly modified?: readonly [narrow: string, wide: string];
}

/** Text, JSON, enums, and whatever else travels as the engine's own text. */
export class PostgresTextual extends PostgresPlain {
  /** Outside the search path, an extension's MIN and MAX are not found, and those of text are taken. */
  override readonly hasOwnOrder: boolean;
  readonly #options: TextualOptions;

  constructor(traits: FieldTraits, options: TextualOptions = {}) {
    super(traits);
    this.#options = options;
    this.hasOwnOrder = options.operators !== undefined;
  }

  override select(column: Sql): Sql {
    return sql`${column}::text`;
  }

  override operand(column: Sql): Sql {
    const { operandType } = this.#options;
    return operandType === undefined ? column : sql`${column}::${sql.raw(operandType)}`;
  }

  override listForm(): ListForm | undefined {
    const { name, modified, operators, operandType } = this.#options;
    if (name === undefined || modified) return undefined;
    return { ...castFromText(name), isComparable: !operators && operandType === undefined };
  }

  override operator(op: Comparison): Sql {
    const name = this.#options.operators?.[STRATEGIES.indexOf(op)];
    return name ? sql.raw(name) : super.operator(op);
  }

  /** A B-tree has no operator for "not equal". */
  override compare(column: Sql, op: Comparison, value: NonNullable<Value>): Sql {
    const isNegated = op === 'ne' && this.#options.operators;
    return isNegated ? sql`not (${super.compare(column, 'eq', value)})` : super.compare(column, op, value);
  }

  override oneOf(column: Sql, values: readonly NonNullable<Value>[]): Sql {
    if (!this.#options.operators) return super.oneOf(column, values);
    return anyOf(values.map((value) => this.compare(column, 'eq', value)));
  }

  /** The one text type with operators of its own is citext, whose LIKE is beside them. */
  override like(column: Sql, pattern: string): Sql {
    if (!this.#options.operators || this.traits.type !== 'text') return super.like(column, pattern);
    return sql`${column} ${sql.raw(this.#options.operators[2].replace('.=)', '.~~)'))} ${withClosedEscapes(pattern)}`;
  }

  override excerptSql(column: Sql): ExcerptSql | undefined {
    if (this.#options.short || (this.traits.length ?? Infinity) <= LONG_CHARACTERS) return undefined;
    const text = this.select(column);
    const [bytes, size] = [sql`octet_length(${text})`, sql`length(${text})`];
    return {
      // The bytes are known without unpacking the value, and no character has more than four.
      isLong: sql`(${bytes} > ${sql.lit(4 * LONG_CHARACTERS)} or ${size} > ${sql.lit(LONG_CHARACTERS)})`,
      preview: sql`substr(${text}, 1, ${sql.lit(PREVIEW)})`,
      size,
      bytes,
      digest: sql`encode(sha256(convert_to(${text}, 'UTF8')), 'hex')`,
    };
  }

  override toCell(field: Field, value: string): Cell {
    if (value.includes('\0')) throw fieldError(field, '{field} cannot hold the NUL character.');
    if (this.#options.padded) refuseTrailingSpace(field, value);
    if (this.#options.parsed) refuseRepeatedKeys(field, value);
    if (this.#options.timed && /\.\d{6}0*[1-9]/.test(value)) {
      throw fieldError(field, '{field} can have at most {scale} decimal places of a second.', { scale: 6 });
    }
    return value;
  }

  override roundTripCheck(cell: Cell): Sql | undefined {
    const [narrow, wide] = this.#options.modified ?? [];
    if (narrow === undefined || wide === undefined) return undefined;
    return sql`${String(cell)}::${sql.raw(narrow)} = ${String(cell)}::${sql.raw(wide)}`;
  }
}

/** To IS NULL, a value such as `(,)` is NULL, and to IS NOT NULL so is `(1,)`. Their text is not. */
export class PostgresComposite extends PostgresTextual {
  constructor() {
    super({ type: 'other' }, { operandType: 'text' });
  }

  override isNull(column: Sql): Sql {
    return super.isNull(this.operand(column));
  }

  override isNotNull(column: Sql): Sql {
    return super.isNotNull(this.operand(column));
  }
}
