// Each column travels as one array, since PostgreSQL takes far longer to plan a long VALUES than to run it.
import { sql } from 'kysely';
import type { Sql } from '../../sql/fragments.js';
import { listed, tuples, updateFrom, type ListColumn, type ParameterRows, type SetSql } from '../set-sql.js';

const SPECIAL = /["\\]/;

function arrayText(rows: ParameterRows, at: number): string {
  const items = rows.map((row) => {
    const text = row[at] as string | null;
    if (text === null) return 'NULL';
    return `"${SPECIAL.test(text) ? text.replace(/["\\]/g, '\\$&') : text}"`;
  });
  return `{${items.join()}}`;
}

/** The parameters are texts, so that no driver takes one for an array of its own to convert. */
function selected(columns: readonly ListColumn[], rows: ParameterRows): Sql {
  const typed = columns.map(({ form }, at) => `${form.before}${listed(at)}${form.after} as ${listed(at)}`);
  const arrays = columns.map((_, at) => sql`${arrayText(rows, at)}::text::text[]`);
  const names = columns.map((_, at) => listed(at));
  return sql`select ${sql.raw(typed.join(', '))} from unnest(${sql.join(arrays)}) as rowbind_texts (${sql.raw(names.join(', '))})`;
}

export const sets: SetSql = {
  maxRows: 1000,
  maxUpdatedRows: 1000,
  lockAvailable: sql` for update skip locked`,
  inserted: (columns, rows) =>
    rows.some((row) => row.includes(undefined))
      ? sql`values ${tuples(columns, rows)}`
      : selected(columns, rows),
  among: (refs, columns, rows) => sql`(${sql.join(refs)}) in (${selected(columns, rows)})`,
  update: (update) => updateFrom(update, selected([...update.key, ...update.columns], update.rows)),
};
