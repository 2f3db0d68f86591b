import { sql, type RawBuilder } from 'kysely';

/** A piece of SQL with its bound values. */
export type Sql = RawBuilder<unknown>;

const TRUE: Sql = sql`1 = 1`;
export const FALSE: Sql = sql`1 = 0`;

/** SQLite bounds the depth of an expression, and to it a long chain is a deep one. */
const CHAIN = 16;

function chain(conditions: readonly Sql[], operator: Sql): Sql {
  if (conditions.length === 1) return conditions[0]!;
  if (conditions.length <= CHAIN) return sql`(${sql.join(conditions, operator)})`;
  const half = conditions.length >> 1;
  return sql`(${chain(conditions.slice(0, half), operator)}${operator}${chain(conditions.slice(half), operator)})`;
}

export function allOf(conditions: readonly Sql[]): Sql {
  return conditions.length === 0 ? TRUE : chain(conditions, sql` and `);
}

export function anyOf(conditions: readonly Sql[]): Sql {
  return conditions.length === 0 ? FALSE : chain(conditions, sql` or `);
}

export function sumOf(terms: readonly Sql[]): Sql {
  return terms.length === 0 ? sql`0` : chain(terms, sql` + `);
}

/** A WHERE clause with a leading space, or nothing. */
export function where(conditions: readonly Sql[]): Sql {
  return conditions.length === 0 ? sql`` : sql` where ${allOf(conditions)}`;
}

/** A condition as 1 or 0, which every engine can select. */
export function flag(condition: Sql): Sql {
  return sql`case when ${condition} then 1 else 0 end`;
}

export function isSet(flagged: unknown): boolean {
  return Number(flagged) === 1;
}
