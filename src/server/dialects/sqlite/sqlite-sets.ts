import { sql } from 'kysely';
import type { Sql } from '../../sql/fragments.js';
import { listed, tuples, updateFrom, type ListColumn, type ParameterRows, type SetSql } from '../set-sql.js';

/** After a bare VALUES, SQLite would use no index for an IN of several columns. */
function selected(columns: readonly ListColumn[], rows: ParameterRows): Sql {
  const names = columns.map((_, at) => `column${at + 1} as ${listed(at)}`);
  return sql`select ${sql.raw(names.join(', '))} from (values ${tuples(columns, rows)})`;
}

export const sets: SetSql = {
  maxRows: 1000,
  maxUpdatedRows: 1000,
  lockAvailable: sql``,
  // SQLite has no keyword for a default. The line break ends a comment that the expression may end in.
  inserted: (columns, rows) =>
    sql`values ${tuples(columns, rows, ({ defaultSql = 'null' }) => `(${defaultSql}\n)`)}`,
  among: (refs, columns, rows) => sql`(${sql.join(refs)}) in (${selected(columns, rows)})`,
  update: (update) =>
    updateFrom(
      update,
      selected([...update.key, ...update.columns], update.rows),
      // A key's index may tell apart what its column's collation does not.
      (column, value) => sql`${column} = ${value} and ${column} = ${value} collate binary`,
    ),
};
