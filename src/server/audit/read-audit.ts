import { sql } from 'kysely';
import type { Reader } from '../dialects/dialect.js';
import { asText } from '../platform/bytes.js';
import { selectList } from '../reading/projection.js';
import { AUDIT_TABLE } from '../sources/own-tables.js';
import type { Sql } from '../sql/fragments.js';
import { AUDIT_VERSION, type AuditRow } from './audit-table.js';

export const ROWS_AT_ONCE = 200;

type Column = keyof AuditRow | 'id';

/** Reads rows of the audit as text, the latest first. Those of a later release's format are left out. */
export async function readAudit<C extends Column>(
  reader: Reader,
  columns: readonly C[],
  condition: Sql,
): Promise<Record<C, string | null>[]> {
  const rows = await reader.rows(
    sql`select ${selectList(columns.map((name) => sql.raw(name)))} from ${sql.id(AUDIT_TABLE)} where ${condition} and version <= ${sql.lit(AUDIT_VERSION)} order by id desc${reader.dialect.limit(ROWS_AT_ONCE)}`,
  );
  return rows.map(
    (row) =>
      Object.fromEntries(
        columns.map((name, at) => [name, row[at] === null ? null : asText(row[at])]),
      ) as Record<C, string | null>,
  );
}
