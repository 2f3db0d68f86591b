import { sql } from 'kysely';
import type { FieldType } from '../../../protocol/field.js';
import type { Sql } from '../../sql/fragments.js';
import type { ExcerptSql } from '../column-type.js';
import type { Search } from '../dialect.js';
import { accentPattern } from '../text-search.js';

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
  /** Calls one of the functions of `expression-functions.ts`. */
  calculate(name: string, ...args: (Sql | undefined)[]): Sql;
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
  calculate: (name, ...args) => sql`${sql.raw(`rowbind_${name}`)}(${sql.join(args)})`,
};
