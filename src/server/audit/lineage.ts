import { sql } from 'kysely';
import type { Table } from '../dialects/catalogue.js';
import type { Reader } from '../dialects/dialect.js';
import type { AuditRow } from './audit-table.js';
import { readAudit, ROWS_AT_ONCE } from './read-audit.js';
import { ScopeTrail, type ScopeDigests } from './scope-digests.js';
import type { RecordKey } from './table-row.js';

const COLUMNS = [
  'id',
  'operation',
  'is_undo',
  'user_id',
  'record_key',
  'former_digest',
  'scope_digests',
  'changes',
] as const;

type Row = Record<(typeof COLUMNS)[number], string | null>;

const columnsOf = (key: string): string => Object.keys(JSON.parse(key) as object).join();

/**
 * A record's rows, the latest first. A key can be used again, and by someone else, so this stops where the
 * record came to be. It follows a change of the key, and goes past a delete only if the same user has undone it.
 */
async function* rowsOfKey(reader: Reader, first: RecordKey, { key }: Table): AsyncGenerator<Row> {
  let [digest, before] = [first.digest, sql``];
  let undoneBy: string | null | undefined;
  for (let goesOn = true; goesOn;) {
    const rows = await readAudit(reader, COLUMNS, sql`key_digest = ${digest}${before}`);
    goesOn = rows.length === ROWS_AT_ONCE;
    for (const row of rows) {
      const { id, operation, is_undo, user_id, record_key, former_digest } = row;
      before = sql` and id < ${sql.lit(BigInt(id!))}`;
      // Without a key of the table's own, the same values may be those of other columns, and so of another record.
      if (key.length === 0 && columnsOf(record_key!) !== columnsOf(first.json)) continue;
      if (operation === 'moved' || (operation === 'delete' ? undoneBy !== user_id : undoneBy !== undefined))
        return;
      yield row;
      if (operation === 'insert' && is_undo !== '1') return;
      undoneBy = operation === 'insert' ? user_id : undefined;
      if (former_digest === null) continue;
      // The row just before this one, under the former key, is the one that says `moved`.
      const [moved] = await readAudit(reader, ['id'], sql`key_digest = ${former_digest}${before}`);
      [digest, before, goesOn] = [former_digest, sql` and id < ${sql.lit(BigInt(moved?.id ?? 0))}`, true];
      break;
    }
  }
}

/** The ids of the rows that belong to a record, the latest first. `scope` is what decides now whose it is. */
export async function* lineage(
  reader: Reader,
  key: RecordKey,
  table: Table,
  scope: ScopeDigests,
): AsyncGenerator<string> {
  const trail = new ScopeTrail(scope);
  // A row that does not tell whose the record was goes with the next older one that does.
  const undecided: string[] = [];
  for await (const row of rowsOfKey(reader, key, table)) {
    const verdict = trail.follow(row as Pick<AuditRow, 'operation' | 'changes' | 'scope_digests'>);
    if (verdict === 'other') return;
    undecided.push(row.id!);
    if (verdict === 'same') yield* undecided.splice(0);
  }
  yield* undecided;
}
