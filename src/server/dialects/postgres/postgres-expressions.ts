import { sql } from 'kysely';
import { FLOAT_BOUND, FLOAT_PLACES, QUOTIENT_PLACES } from '../../../protocol/expressions/expression.js';
import type { FieldType } from '../../../protocol/field.js';
import type { Sql } from '../../sql/fragments.js';
import type { ExpressionSql, TypedSql } from '../expression-sql.js';
import { builtInType } from './postgres-type-list.js';

const TYPE_NAMES: Readonly<Record<FieldType, string>> = {
  ...{ integer: 'int8', decimal: 'numeric', float: 'float8', boolean: 'bool', binary: 'bytea' },
  ...{ date: 'date', time: 'time', datetime: 'timestamp', instant: 'timestamptz' },
  ...{ text: 'text', enum: 'text', other: 'text', json: 'json' },
};
const OPERAND_TYPES: Partial<Record<FieldType, FieldType>> = { integer: 'decimal', instant: 'datetime' };

/** The days from the first of year 1 to the last of year 9999. */
const LAST_DAY = sql.lit(3_652_058);
/** A quotient is cut off one place further than it is rounded to. The engine's own `/` would round it twice. */
const [SHIFT, UNSHIFT] = [sql.raw(`1e${QUOTIENT_PLACES + 1}`), sql.raw(`1e-${QUOTIENT_PLACES + 1}`)];

const as = (value: Sql, type: FieldType): Sql => sql`${value}::${sql.raw(TYPE_NAMES[type])}`;
const cast = (value: Sql, type: FieldType): TypedSql => ({
  ref: as(value, type),
  type: builtInType(TYPE_NAMES[type], -1)!,
});
const extract = (part: string, date: Sql): Sql => sql`extract(${sql.raw(part)} from ${date})::numeric`;

export const expressions: ExpressionSql = {
  maxScale: 1000,

  literal(value, type) {
    const isSafe = typeof value !== 'string' || type === 'integer' || type === 'decimal';
    return as(isSafe ? sql.lit(value) : sql`${value}`, OPERAND_TYPES[type] ?? type);
  },

  read(column, columnType) {
    const value = columnType.select(column);
    switch (columnType.traits.type) {
      case 'integer':
        return sql`${value}::numeric`;
      case 'decimal':
        // This leaves out NaN and the infinities.
        return sql`case when ${value} - ${value} = 0 then ${value} end`;
      case 'float':
        // A cast to numeric would keep 15 digits, where the text has all that the cell has.
        return sql`case when abs(${value}) < ${sql.lit(FLOAT_BOUND)} then round(${value}::text::numeric, ${sql.lit(FLOAT_PLACES)}) end`;
      case 'date':
      case 'datetime':
      case 'instant':
        return sql`case when ${value} >= '0001-01-01' and ${value} < '10000-01-01' then ${value} end`;
      default:
        return value;
    }
  },

  result: (operand, type) =>
    cast(type === 'instant' ? sql`(${operand} at time zone 'UTC')` : sql`(${operand})`, type),
  cast,

  calculations: {
    add: ([a, b]) => sql`(${a} + ${b})`,
    subtract: ([a, b]) => sql`(${a} - ${b})`,
    multiply: ([a, b]) => sql`(${a} * ${b})`,
    divide: ([a, b]) =>
      sql`round(div(${a} * ${SHIFT}, nullif(${b}, 0)) * ${UNSHIFT}, ${sql.lit(QUOTIENT_PLACES)})`,
    abs: ([a]) => sql`abs(${a})`,
    round: ([a, places]) => sql`round(${a}, ${places}::int)`,
    concat: ([a, b]) => sql`(${a} || ${b})`,
    lower: ([text]) => sql`lower(${text})`,
    upper: ([text]) => sql`upper(${text})`,
    length: ([text]) => sql`length(${text})::numeric`,
    year: ([date]) => extract('year', date!),
    quarter: ([date]) => extract('quarter', date!),
    month: ([date]) => extract('month', date!),
    day: ([date]) => extract('day', date!),
    addDays([date, days], { first }) {
      // A constant is cast as the statement is planned, whatever the CASE says, so it has to fit.
      const whole = sql`least(greatest(moved.days, -${LAST_DAY}), ${LAST_DAY})::int`;
      const step = first.type === 'date' ? whole : sql`${whole} * interval '1 day'`;
      // OFFSET keeps the planner from copying the arguments into each place that names them.
      return sql`(select case when moved.start::date - date '0001-01-01' + moved.days between 0 and ${LAST_DAY} then moved.start + ${step} end from (select ${date} as start, ${days} as days offset 0) as moved)`;
    },
    daysBetween: ([a, b]) => sql`(${a} - ${b})::numeric`,
    numberText: ([a], { first }) =>
      first.padded
        ? sql`round(${a}, ${sql.lit(first.scale!)})::text`
        : sql`rtrim(rtrim((${a} + 0.0)::text, '0'), '.')`,
    temporalText: ([date], { first }) =>
      sql`to_char(${date}::timestamp, ${sql.lit(first.type === 'date' ? 'YYYY-MM-DD' : 'YYYY-MM-DD HH24:MI:SS')})`,
    dateOf: ([date]) => as(date!, 'date'),
    midnightOf: ([date]) => as(date!, 'datetime'),
    wallTimeOf: ([utc], { timeZone }) =>
      timeZone === 'UTC' ? utc! : sql`(${utc} at time zone 'UTC' at time zone ${timeZone}::text)`,
  },

  sum: (numbers) => sql`sum(${numbers})`,
  list: (texts) => sql`json_agg(${texts})::text`,
  fromEpoch: (milliseconds) => sql`(timestamp 'epoch' + ${milliseconds} * interval '1 millisecond')`,
};
