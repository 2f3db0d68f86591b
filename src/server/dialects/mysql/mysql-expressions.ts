import { sql } from 'kysely';
import { isDated } from '../../../protocol/expressions/conversions.js';
import { FLOAT_BOUND, FLOAT_PLACES, QUOTIENT_PLACES } from '../../../protocol/expressions/expression.js';
import type { FieldType } from '../../../protocol/field.js';
import type { Sql } from '../../sql/fragments.js';
import type { ExpressionSql, TypedSql } from '../expression-sql.js';
import { refuseNumber } from '../numbers.js';
import { offsetsOf } from '../zone-offsets.js';
import { mysqlType } from './mysql-type-list.js';
import { MysqlFloat } from './mysql-types.js';

const MAX_SCALE = 30;
const MAX_DIGITS = 65;

/** For each type: the declaration of a column that holds it, and what CAST calls it. */
const TYPES: Partial<Record<FieldType, readonly [declared: string, cast?: string]>> = {
  integer: ['bigint', 'signed'],
  decimal: ['decimal'],
  float: ['double', 'double'],
  boolean: ['tinyint(1)'],
  binary: ['longblob', 'binary'],
  date: ['date', 'date'],
  time: ['time(6)', 'time(6)'],
  datetime: ['datetime(6)', 'datetime(6)'],
  instant: ['timestamp(6)', 'datetime(6)'],
  json: ['json'],
};

/** One character set for all texts, since the engine refuses to mix the collations of two columns. */
const text = (value: Sql): Sql => sql`convert(${value} using utf8mb4)`;
/** Integers would overflow at 64 bits. */
const exact = (integer: Sql): Sql => sql`cast(${integer} as decimal(20, 0))`;
/** A zero date becomes NULL. */
const inCalendar = (date: Sql): Sql => sql`date_add(${date}, interval 0 day)`;

function cast(value: Sql, type: FieldType): TypedSql {
  const [declared, name] = TYPES[type] ?? ['longtext'];
  const ref = name ? sql`cast(${value} as ${sql.raw(name)})` : declared === 'longtext' ? text(value) : value;
  return { ref, type: mysqlType(declared, { verbatim: true }) };
}

export const expressions: ExpressionSql = {
  maxScale: MAX_SCALE,

  literal(value, type) {
    if (type === 'boolean') return value === null ? sql`null` : sql.lit(Number(value));
    if (type !== 'integer' && type !== 'decimal')
      return cast(
        sql`${isDated({ type }) ? value && String(value).replace('T', ' ').replace('Z', '') : value}`,
        type,
      ).ref;
    const [whole = '', fraction = ''] = String(value ?? 0)
      .replace('-', '')
      .split('.');
    const digits = whole.length + fraction.length;
    if (fraction.length > MAX_SCALE || digits > MAX_DIGITS) refuseNumber(String(value));
    return sql`cast(${sql.lit(value)} as decimal(${sql.lit(digits)}, ${sql.lit(fraction.length)}))`;
  },

  read(column, columnType) {
    if (columnType instanceof MysqlFloat)
      return sql`case when abs(${column}) < ${sql.lit(FLOAT_BOUND)} then cast(${columnType.shownDecimal(column)} as decimal(41, ${sql.lit(FLOAT_PLACES)})) end`;
    switch (columnType.traits.type) {
      case 'integer':
        return exact(columnType.select(column));
      case 'boolean':
        return sql`case ${columnType.select(column)} when 1 then 1 when 0 then 0 end`;
      case 'date':
      case 'datetime':
      case 'instant':
        return inCalendar(column);
      case 'decimal':
      case 'time':
        return column;
      default:
        return text(columnType.select(column));
    }
  },

  result: cast,
  cast,

  calculations: {
    add: ([a, b]) => sql`(${a} + ${b})`,
    subtract: ([a, b]) => sql`(${a} - ${b})`,
    multiply: ([a, b]) => sql`(${a} * ${b})`,
    // A quotient has only a few more places than its dividend.
    divide: ([a, b]) =>
      sql`round(truncate(${a} * ${sql.raw((1).toFixed(QUOTIENT_PLACES + 1))} / ${b}, ${sql.lit(QUOTIENT_PLACES + 1)}), ${sql.lit(QUOTIENT_PLACES)})`,
    abs: ([a]) => sql`abs(${a})`,
    round: ([a, places]) => sql`round(${a}, ${places})`,
    concat: ([a, b]) => sql`concat(${a}, ${b})`,
    lower: ([value]) => sql`lower(${value})`,
    upper: ([value]) => sql`upper(${value})`,
    length: ([value]) => exact(sql`char_length(${value})`),
    year: ([date]) => exact(sql`year(${date})`),
    quarter: ([date]) => exact(sql`quarter(${date})`),
    month: ([date]) => exact(sql`month(${date})`),
    day: ([date]) => exact(sql`dayofmonth(${date})`),
    addDays([date, days], { first }) {
      const sum = sql`date_add(${date}, interval least(greatest(${days}, -4000000), 4000000) day)`;
      // A day of the year 0 comes as a zero date, which MySQL refuses only as text.
      return cast(inCalendar(sql`cast(${sum} as char)`), first.type === 'date' ? 'date' : 'datetime').ref;
    },
    daysBetween: ([a, b]) => exact(sql`datediff(${a}, ${b})`),
    numberText: ([a], { first }) =>
      first.padded
        ? text(sql`cast(${a} as decimal(${sql.lit(MAX_DIGITS)}, ${sql.lit(first.scale!)}))`)
        : sql`trim(trailing '.' from trim(trailing '0' from ${text(sql`${a} + 0.0`)}))`,
    temporalText: ([date], { first }) =>
      text(sql`date_format(${date}, ${sql.lit(first.type === 'date' ? '%Y-%m-%d' : '%Y-%m-%d %H:%i:%s')})`),
    dateOf: ([date]) => cast(date!, 'date').ref,
    midnightOf: ([date]) => cast(date!, 'datetime').ref,
    // CONVERT_TZ needs tables that few servers have.
    wallTimeOf([utc], { timeZone }) {
      if (timeZone === 'UTC') return utc!;
      const offsets = offsetsOf(timeZone);
      const period = sql`interval(timestampdiff(second, '1970-01-01', ${utc}), ${sql.raw(offsets.map(([from]) => from).join())})`;
      const offset = sql`elt(greatest(${period}, 1), ${sql.raw(offsets.map(([, each]) => each).join())})`;
      return sql`date_add(${utc}, interval cast(${offset} as signed) second)`;
    },
  },

  sum: (numbers) => sql`sum(${numbers})`,
  list: (texts) => sql`json_arrayagg(${texts})`,
  fromEpoch: (milliseconds) =>
    sql`timestampadd(microsecond, ${milliseconds} * 1000, cast('1970-01-01' as datetime(6)))`,
};
