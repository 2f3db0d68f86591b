import { sql } from 'kysely';
import type { FieldType } from '../../../protocol/field.js';
import type { Sql } from '../../sql/fragments.js';
import type { ExcerptSql } from '../column-type.js';
import type { Search } from '../dialect.js';
import { accentPattern } from '../text-search.js';

/** The calculations of expressions. Numbers are operands, in a form that sorts as they do. */
export interface Arithmetic {
  /** The operand for a stored value, or NULL if that is no number. */
  number(column: Sql): Sql;
  /** The operand for plain digits. */
  literal(digits: string): Sql;
  /** The operand for what SQLite has counted. */
  whole(integer: Sql): Sql;
  /** An operand as text, with at least so many decimal places. */
  digits(a: Sql, places: number): Sql;
  add(a: Sql, b: Sql, sign: 1 | -1): Sql;
  multiply(a: Sql, b: Sql): Sql;
  divide(a: Sql, b: Sql, places: number): Sql;
  round(a: Sql, places: Sql): Sql;
  abs(a: Sql): Sql;
  total(a: Sql): Sql;
  letters(text: Sql, upper: boolean): Sql;
  /** A stored date or time in one spelling, or NULL if it is not of the type. */
  dated(column: Sql, type: FieldType): Sql;
  addDays(date: Sql, days: Sql): Sql;
  wallTime(utc: Sql, timeZone: string): Sql;
}

/** The SQL for what SQLite has no function of its own. */
export interface Calls {
  digest(column: Sql): Pick<ExcerptSql, 'digest' | 'toDigest' | 'pageDigestBytes'>;
  /** A stored date or time in a spelling that sorts as text; NULL if it is none. */
  moment(column: Sql, type: FieldType): Sql;
  /** The same for a value in its canonical spelling. */
  momentOf(value: string, type: FieldType): Sql;
  /** Adds numbers exactly as their cells show them. `toSum` reads the result. */
  sum(column: Sql): Sql;
  toSum(raw: unknown): unknown;
  containsIgnoringAccents(text: Sql, search: Search): Sql;
  /** As the dialect's `inIgnoringCase`, for texts beyond ASCII. */
  inIgnoringCase(text: Sql, texts: readonly string[]): Sql;
  readonly arithmetic: Arithmetic;
}

const moment = (text: Sql, type: FieldType): Sql =>
  sql`rowbind_moment(${text}, ${sql.lit(type === 'instant' ? 1 : 0)})`;

/** For a connection that has the functions of `sql-functions.ts` and `expression-functions.ts`. */
export const FUNCTION_CALLS: Calls = {
  digest: (column) => ({ digest: sql`rowbind_digest(${column})` }),
  moment,
  momentOf: (value, type) => moment(sql`${value}`, type),
  sum: (column) => sql`rowbind_sum(${column})`,
  toSum: (raw) => raw,
  containsIgnoringAccents: (text, search) => sql`rowbind_matches(${text}, ${accentPattern(search)})`,
  inIgnoringCase: (text, texts) =>
    sql`rowbind_upper(${text}) in (${sql.join(texts.map((each) => each.toUpperCase()))})`,
  arithmetic: {
    number: (column) => sql`rowbind_number(${column})`,
    literal: (digits) => sql`rowbind_number(${sql.lit(digits)})`,
    whole: (integer) => sql`rowbind_number(${integer})`,
    digits: (a, places) => sql`rowbind_digits(${a}, ${sql.lit(places)})`,
    add: (a, b, sign) => sql`rowbind_add(${a}, ${b}, ${sql.lit(sign)})`,
    multiply: (a, b) => sql`rowbind_multiply(${a}, ${b})`,
    divide: (a, b, places) => sql`rowbind_divide(${a}, ${b}, ${sql.lit(places)})`,
    round: (a, places) => sql`rowbind_round(${a}, ${places})`,
    abs: (a) => sql`rowbind_abs(${a})`,
    total: (a) => sql`rowbind_total(${a})`,
    letters: (text, upper) => sql`rowbind_letters(${text}, ${sql.lit(Number(upper))})`,
    dated: (column, type) => sql`rowbind_dated(${column}, ${sql.lit(type)})`,
    addDays: (date, days) => sql`rowbind_add_days(${date}, ${days})`,
    wallTime: (utc, timeZone) => sql`rowbind_wall_time(${utc}, ${timeZone})`,
  },
};
