import { sql } from 'kysely';
import { where, type Sql } from '../../sql/fragments.js';
import { columnIds, ListBuilder, tuples, type SetSql, type SetUpdate } from '../set-sql.js';

const among: SetSql['among'] = (refs, columns, rows) =>
  sql`(${sql.join(refs)}) in (${tuples(columns, rows)})`;

/** One column's new value, by the row's key. */
function valueByKey({ key, columns, rows }: SetUpdate, position: number): Sql {
  const ids = columnIds(key);
  const list = new ListBuilder().text('case ');
  if (key.length === 1) list.fragment(ids[0]!);
  for (const row of rows) {
    for (const [at, { form }] of key.entries()) {
      list.text(at === 0 ? ' when ' : ' and ');
      if (key.length > 1) list.fragment(ids[at]!).text(' = ');
      list.value(row[at], form);
    }
    list.text(' then ').value(row[key.length + position], columns[position]!.form);
  }
  return list.text(' end').toSql();
}

export const sets: SetSql = {
  // From 1,000 items on, MariaDB makes a subquery of an IN list, for which a write may scan the table.
  maxRows: 500,
  // Each row looks through the whole CASE.
  maxUpdatedRows: 100,
  lockAvailable: sql` for update skip locked`,
  inserted: (columns, rows) => sql`values ${tuples(columns, rows)}`,
  among,
  // A derived table would give the parameters types and collations of its own, which need not be the columns'.
  update(update) {
    const { table, key, columns, rows, conditions } = update;
    const assignments = columnIds(columns).map((id, at) => sql`${id} = ${valueByKey(update, at)}`);
    return sql`update ${table.id} set ${sql.join(assignments)}${where([among(columnIds(key), key, rows), ...conditions])}`;
  },
};
