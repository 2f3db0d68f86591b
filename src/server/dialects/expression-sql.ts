import { sql } from 'kysely';
import { plainDecimal, withScale } from '../../protocol/decimal-text.js';
import { encode } from '../../protocol/encode.js';
import { isNumber, isText } from '../../protocol/expressions/conversions.js';
import type { Calculation, ValueType } from '../../protocol/expressions/expression.js';
import type { FieldType } from '../../protocol/field.js';
import { narrowInteger } from '../../protocol/value.js';
import type { Tagged } from '../../protocol/wire.js';
import type { Sql } from '../sql/fragments.js';
import { ColumnType, textOf, type Cell } from './column-type.js';
import { refuseNumber } from './numbers.js';

/** Something that can be selected, sorted and compared as a column of its type can. */
export interface TypedSql {
  readonly ref: Sql;
  readonly type: ColumnType;
}

export interface CalculationContext {
  /** The type of the first argument. */
  readonly first: ValueType;
  readonly timeZone: string;
}

/**
 * How an engine calculates. An expression's parts are operands, in whatever form lets the engine compute exactly and
 * compare with its own operators. An instant's operand is its date and time in UTC.
 *
 * No calculation but `wallTimeOf` may spell an argument twice, or nested ones would double the statement with each level.
 */
export interface ExpressionSql {
  /** The most decimal places that the engine keeps. */
  readonly maxScale: number;
  /** The operand for plain digits, ISO text or a text. */
  literal(value: string | boolean | null, type: FieldType): Sql;
  /** The operand for a column's value. A float becomes a decimal, and what does not fit its type becomes NULL. */
  read(column: Sql, type: ColumnType): Sql;
  /** An operand that is no number, as a column. */
  result(operand: Sql, type: FieldType): TypedSql;
  /** The engine's own SQL, as a column of a type. */
  cast(value: Sql, type: FieldType): TypedSql;
  readonly calculations: Readonly<
    Record<Calculation, (args: readonly Sql[], context: CalculationContext) => Sql>
  >;
  /** The aggregate that adds operands exactly. */
  sum(numbers: Sql): Sql;
  /** The aggregate that makes a JSON list of texts. */
  list(texts: Sql): Sql;
  /** The operand for the time that lies some milliseconds, given as a plain number, after the start of 1970. */
  fromEpoch(milliseconds: Sql): Sql;
}

/** The type of a calculated number, whose column is its operand. */
class CalculatedNumber extends ColumnType {
  readonly #expressions: ExpressionSql;
  readonly #valueType: ValueType;

  constructor(expressions: ExpressionSql, valueType: ValueType) {
    const { type, scale, padded } = valueType;
    super(type === 'integer' ? { type } : { type: 'decimal', scale: padded ? scale : undefined });
    this.#expressions = expressions;
    this.#valueType = valueType;
  }

  override inExpression(column: Sql): Sql {
    return column;
  }

  override select(column: Sql): Sql {
    return this.#digits(column, { type: 'decimal' });
  }

  text(column: Sql): Sql {
    return this.#expressions.result(column, 'text').type.text(this.#digits(column, this.#valueType));
  }

  toWire(raw: unknown): Cell {
    const digits = withScale(String(raw), this.traits.scale ?? 0);
    if (this.traits.type === 'decimal') return digits;
    // An integer column of SQLite may hold fractions.
    return digits.includes('.') ? { text: digits } : encode(narrowInteger(BigInt(digits)))!;
  }

  bind(cell: Cell): Sql {
    return this.#expressions.literal(plainDecimal(textOf(cell)) ?? refuseNumber(textOf(cell)), 'decimal');
  }

  override canHold(cell: Tagged): boolean {
    return 'text' in cell;
  }

  override sumAndCount(column: Sql): readonly [Sql, Sql] {
    return [this.select(this.#expressions.sum(column)), sql`count(${column})`];
  }

  #digits(column: Sql, first: ValueType): Sql {
    return this.#expressions.calculations.numberText([column], { first, timeZone: 'UTC' });
  }
}

/** The operand for the value of a column of any type. */
export const operandOf = (expressions: ExpressionSql, { ref, type }: TypedSql): Sql =>
  type.inExpression(ref) ?? expressions.read(ref, type);

/** An operand of any type as a column. */
export function columnOf(expressions: ExpressionSql, operand: Sql, valueType: ValueType): TypedSql {
  return isNumber(valueType)
    ? { ref: operand, type: new CalculatedNumber(expressions, valueType) }
    : expressions.result(operand, isText(valueType) ? 'text' : (valueType.type as FieldType));
}
