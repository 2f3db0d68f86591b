import { sql } from 'kysely';
import { DataError } from '../../protocol/data-error.js';
import { positionOf } from '../../protocol/field.js';
import type { AnswerOf, FieldChange, HistoryEntry, RequestOf } from '../../protocol/messages.js';
import type { Runner } from '../connections/runner.js';
import type { OperationContext } from '../operations/operation-context.js';
import { checkedKey } from '../reading/cells.js';
import { Projection } from '../reading/projection.js';
import type { Selection } from '../reading/selection.js';
import type { Access } from '../sources/access.js';
import type { SourceSet } from '../sources/source-set.js';
import type { Sql } from '../sql/fragments.js';
import type { Changes } from './audit-table.js';
import { lineage } from './lineage.js';
import { readAudit } from './read-audit.js';
import { scopeDigests, scopeFields } from './scope-digests.js';
import { readTableRow } from './table-row.js';

const PAGE_ENTRIES = 50;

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
    sql`select ${projection.list()} ${fromKey(checkedKey(source, key))}${runner.dialect.limit(2)}`,
  );
  if (!raw) throw new DataError('The record no longer exists.', { code: 'not-found' });
  const cells = projection.cells(raw);
  const row = new Map(fields.map((field, i) => [field, cells[i]!]));
  const scoped = scopeFields(access, target);
  const stored = other ? undefined : await readTableRow(runner, access, target, row, scoped);
  if (!stored) throw new DataError('Several records have this key, so it does not tell which one is meant.');

  // A user's role needs no right to the audit, which has everybody's rows.
  const reader = runner.withSession(undefined);
  const ids: Sql[] = [];
  let passed = 0;
  for await (const id of lineage(reader, stored.key, target.table, scopeDigests(scoped, stored)))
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
