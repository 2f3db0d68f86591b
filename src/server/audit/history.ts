import { sql } from 'kysely';
import { DataError } from '../../protocol/data-error.js';
import { positionOf } from '../../protocol/field.js';
import type { AnswerOf, FieldChange, HistoryEntry, RequestOf } from '../../protocol/messages.js';
import type { Runner } from '../connections/runner.js';
import type { Table } from '../dialects/catalogue.js';
import type { Reader } from '../dialects/dialect.js';
import type { OperationContext } from '../operations/operation-context.js';
import { asText } from '../platform/bytes.js';
import { checkedKey } from '../reading/cells.js';
import { Projection, selectList } from '../reading/projection.js';
import type { Selection } from '../reading/selection.js';
import type { Access } from '../sources/access.js';
import { AUDIT_TABLE } from '../sources/own-tables.js';
import type { SourceSet } from '../sources/source-set.js';
import type { Sql } from '../sql/fragments.js';
import { AUDIT_VERSION, type AuditRow, type Changes } from './audit-table.js';
import { readTableRow, type RecordKey } from './table-row.js';

const PAGE_ENTRIES = 50;
const ROWS_AT_ONCE = 1000;

type Column = keyof AuditRow | 'id';

/** Reads rows of the audit as text, the latest first. Those of a later release's format are left out. */
async function readAudit<C extends Column>(
  reader: Reader,
  columns: readonly C[],
  condition: Sql,
): Promise<Record<C, string | null>[]> {
  const rows = await reader.rows(
    sql`select ${selectList(columns.map((name) => sql.raw(name)))} from ${sql.id(AUDIT_TABLE)} where ${condition} and version <= ${sql.lit(AUDIT_VERSION)} order by id desc limit ${sql.lit(ROWS_AT_ONCE)}`,
  );
  return rows.map(
    (row) =>
      Object.fromEntries(
        columns.map((name, at) => [name, row[at] === null ? null : asText(row[at])]),
      ) as Record<C, string | null>,
  );
}

const columnsOf = (key: string): string => Object.keys(JSON.parse(key) as object).join();

/**
 * The ids of a record's rows, the latest first. A key can be used again, and by someone else, so this stops where the
 * record came to be. It follows a change of the key, and goes past a delete only if the same user has undone it.
 */
async function* lineage(reader: Reader, first: RecordKey, { key }: Table): AsyncGenerator<string> {
  let [digest, before] = [first.digest, sql``];
  let undoneBy: string | null | undefined;
  for (let goesOn = true; goesOn;) {
    const columns = ['id', 'operation', 'is_undo', 'user_id', 'record_key', 'former_digest'] as const;
    const rows = await readAudit(reader, columns, sql`key_digest = ${digest}${before}`);
    goesOn = rows.length === ROWS_AT_ONCE;
    for (const { id, operation, is_undo, user_id, record_key, former_digest } of rows) {
      before = sql` and id < ${sql.lit(BigInt(id!))}`;
      // Without a key of the table's own, the same values may be those of other columns, and so of another record.
      if (key.length === 0 && columnsOf(record_key!) !== columnsOf(first.json)) continue;
      if (operation === 'moved' || (operation === 'delete' ? undoneBy !== user_id : undoneBy !== undefined))
        return;
      yield id!;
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

const SHOWN = [
  'written_at',
  'user_id',
  'source_name',
  'operation',
  'action_name',
  'is_undo',
  'changes',
] as const;

/** An entry with only what this user may see. An update of nothing but hidden fields gives none. */
function toEntry(
  row: Record<(typeof SHOWN)[number], string | null>,
  { source, actions }: Access,
  sources: SourceSet,
): HistoryEntry | [] {
  const operation = row.operation as HistoryEntry['operation'];
  const owner = sources.all().find(({ name }) => name === row.source_name);
  const action = owner && sources.rulesOf(owner).actions.find(({ name }) => name === row.action_name);
  const showsInput = owner === source && actions.includes(action?.name ?? '');
  const nameOf = (logged: string): string | undefined => {
    if (operation === 'action')
      return showsInput && !source.fields[positionOf(source.fields, logged)]?.hidden ? logged : undefined;
    return source.visible.find(({ storage }) => storage?.target === 0 && storage.column.name === logged)
      ?.name;
  };
  const changes = Object.entries(JSON.parse(row.changes!) as Changes).flatMap(
    ([logged, values]): FieldChange[] => {
      const field = nameOf(logged);
      return field === undefined ? [] : [{ field, ...values }];
    },
  );
  if (operation === 'update' && changes.length === 0) return [];
  return {
    ...{ at: row.written_at!, user: row.user_id, operation, changes },
    ...(row.action_name !== null && { action: action?.label ?? row.action_name }),
    ...(row.is_undo === '1' && { undo: true }),
  };
}

/** The audit of a record that the user can read now. */
export async function history(
  runner: Runner,
  { source, access, fromKey }: Selection,
  { key, at = 0 }: RequestOf<'history'>,
  { registry }: OperationContext,
): Promise<AnswerOf<'history'>> {
  const target = source.targets[0]!;
  const fields = target.key.map(({ field }) => field);
  // The fields that the history shows are read too, so that the database checks the user's privileges on them.
  const shown = source.visible.filter(({ storage }) => storage?.target === 0);
  const projection = new Projection([...new Set([...fields, ...shown])]);
  const [raw, other] = await runner.rows(
    sql`select ${projection.list()} ${fromKey(checkedKey(source, key))} limit 2`,
  );
  if (!raw) throw new DataError('The record no longer exists.', { code: 'not-found' });
  const cells = projection.cells(raw);
  const row = new Map(fields.map((field, i) => [field, cells[i]!]));
  const stored = other ? undefined : await readTableRow(runner, access, target, row);
  if (!stored) throw new DataError('Several records have this key, so it does not tell which one is meant.');

  // A user's role needs no right to the audit, which has everybody's rows.
  const reader = runner.withSession(undefined);
  const ids: Sql[] = [];
  let passed = 0;
  for await (const id of lineage(reader, stored.key, target.table))
    if (passed++ >= at && ids.push(sql.lit(BigInt(id))) > PAGE_ENTRIES) break;
  const rows =
    ids.length > 0
      ? await readAudit(reader, SHOWN, sql`id in (${sql.join(ids.slice(0, PAGE_ENTRIES))})`)
      : [];
  return {
    entries: rows.flatMap((each) => toEntry(each, access, registry)),
    ...(ids.length > PAGE_ENTRIES && { next: at + PAGE_ENTRIES }),
  };
}
