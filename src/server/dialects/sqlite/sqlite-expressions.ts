// SQLite has no exact decimals and no dates, so most of this is left to an `Arithmetic`.
import { sql } from 'kysely';
import { FLOAT_BOUND, FLOAT_PLACES, QUOTIENT_PLACES } from '../../../protocol/expressions/expression.js';
import type { FieldType } from '../../../protocol/field.js';
import type { Sql } from '../../sql/fragments.js';
import type { ExpressionSql, TypedSql } from '../expression-sql.js';
import type { Calls } from './function-calls.js';
import { sqliteType } from './sqlite-types.js';

const DECLARED: Partial<Record<FieldType, string>> = { instant: 'timestamptz', json: 'json text' };

const datePart = (date: Sql, from: number, length: number): Sql =>
  sql`cast(substr(${date}, ${sql.lit(from)}, ${sql.lit(length)}) as integer)`;

export function sqliteExpressions(calls: Calls): ExpressionSql {
  const { arithmetic } = calls;
  /** Nothing is converted: any column can hold any value, and one that does not fit is tagged. */
  const cast = (value: Sql, type: FieldType): TypedSql => ({
    ref: type === 'float' ? sql`cast(${value} as real)` : value,
    type: sqliteType(calls, DECLARED[type] ?? type),
  });

  return {
    maxScale: Infinity,
    literal(value, type) {
      if (typeof value !== 'string') return value === null ? sql`null` : sql.lit(Number(value));
      if (type === 'integer' || type === 'decimal') return arithmetic.literal(value);
      return sql`${type === 'instant' ? value.slice(0, -1) : value}`;
    },
    read(column, { traits: { type } }) {
      switch (type) {
        case 'integer':
        case 'decimal':
          return arithmetic.number(column);
        case 'float': {
          const bounded = sql`iif(abs(${column} + 0.0) < ${sql.lit(FLOAT_BOUND)}, ${column}, null)`;
          return arithmetic.round(arithmetic.number(bounded), arithmetic.literal(String(FLOAT_PLACES)));
        }
        case 'boolean':
          return sql`case ${column} when 1 then 1 when 0 then 0 end`;
        case 'date':
        case 'datetime':
        case 'instant':
          return arithmetic.dated(column, type);
        case 'time':
          return sql`substr(${calls.moment(column, type)}, 2)`;
        default:
          return sql`cast(${column} as text)`;
      }
    },
    result: (operand, type) => cast(type === 'instant' ? sql`(${operand} || 'Z')` : operand, type),
    cast,
    calculations: {
      add: ([a, b]) => arithmetic.add(a!, b!, 1),
      subtract: ([a, b]) => arithmetic.add(a!, b!, -1),
      multiply: ([a, b]) => arithmetic.multiply(a!, b!),
      divide: ([a, b]) => arithmetic.divide(a!, b!, QUOTIENT_PLACES),
      abs: ([a]) => arithmetic.abs(a!),
      round: ([a, places]) => arithmetic.round(a!, places!),
      concat: ([a, b]) => sql`(${a} || ${b})`,
      lower: ([text]) => arithmetic.letters(text!, false),
      upper: ([text]) => arithmetic.letters(text!, true),
      length: ([text]) => arithmetic.whole(sql`length(${text})`),
      year: ([date]) => arithmetic.whole(datePart(date!, 1, 4)),
      quarter: ([date]) => arithmetic.whole(sql`(${datePart(date!, 6, 2)} + 2) / 3`),
      month: ([date]) => arithmetic.whole(datePart(date!, 6, 2)),
      day: ([date]) => arithmetic.whole(datePart(date!, 9, 2)),
      addDays: ([date, days]) => arithmetic.addDays(date!, days!),
      daysBetween: ([a, b]) => arithmetic.whole(sql`(unixepoch(${a}) - unixepoch(${b})) / 86400`),
      numberText: ([a], { first }) => arithmetic.digits(a!, first.padded ? first.scale! : 0),
      temporalText: ([date]) => sql`replace(substr(${date}, 1, 19), 'T', ' ')`,
      dateOf: ([date]) => sql`substr(${date}, 1, 10)`,
      midnightOf: ([date]) => sql`(${date} || 'T00:00:00')`,
      wallTimeOf: ([utc], { timeZone }) => (timeZone === 'UTC' ? utc! : arithmetic.wallTime(utc!, timeZone)),
    },
    sum: (numbers) => arithmetic.total(numbers),
    list: (texts) => sql`json_group_array(${texts})`,
    fromEpoch: (milliseconds) =>
      sql`rtrim(rtrim(strftime('%Y-%m-%dT%H:%M:%f', ${milliseconds} / 1000.0, 'unixepoch'), '0'), '.')`,
  };
}
