import { sql } from 'kysely';
import type { Dialect } from './dialect.js';

/** The clauses that are no standard SQL, but that SQLite, PostgreSQL and MySQL spell alike. */
export const COMMON_CLAUSES: Pick<Dialect, 'limit' | 'keepOrder' | 'returning'> = {
  limit: (rows, skipped = 0) =>
    skipped > 0 ? sql` limit ${sql.lit(rows)} offset ${sql.lit(skipped)}` : sql` limit ${sql.lit(rows)}`,
  keepOrder: ` limit ${2 ** 53}`,
  returning: (list) => sql` returning ${list}`,
};
