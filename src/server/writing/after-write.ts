import { sql } from 'kysely';
import type { ChangeResult, Edit } from '../../protocol/messages.js';
import { decode, type Wire, type WireValue } from '../../protocol/wire.js';
import { matchCells } from '../reading/cells.js';
import { sharedProjection } from '../reading/projection.js';
import type { SourceField } from '../sources/source.js';
import { where } from '../sql/fragments.js';
import { recordOf } from './final-values.js';
import { readBack } from './read-back.js';
import type { StoredRow } from './stored-row.js';
import type { PreparedChange } from './undo-recorder.js';
import type { WriteState } from './write-state.js';
import type { AfterWriteContext } from '../source-options.js';

/** The fields by which a written row is found again, with their cells. */
export type RowKey = ReadonlyMap<SourceField, WireValue>;

/** Reads some fields of a row that has been written. */
export async function storedNow(
  { transaction }: WriteState,
  { change, row, assignments }: PreparedChange,
  key: RowKey,
  fields = change.access.source.fields,
): Promise<StoredRow> {
  const { ownFrom, scope } = change.selection;
  const projection = sharedProjection(transaction.dialect, fields);
  const [raw] = await transaction.rows(
    sql`select ${projection.list()} from ${ownFrom}${where([...scope, ...matchCells([...key.keys()], [...key.values()])])}${transaction.dialect.limit(1)}`,
  );
  if (raw) return new Map(projection.cells(raw).map((cell, at) => [fields[at]!, cell]));
  // The query's own conditions hide the row from now on.
  return new Map<SourceField, Wire>([
    ...(row ?? []),
    ...assignments.map(({ field, cell }) => [field, cell] as const),
    ...key,
  ]);
}

/** An undo checks that the row is as it was left, which is now as the hook has left it. */
function withOriginals(undo: Edit, fields: readonly SourceField[], { row }: ChangeResult): Edit | undefined {
  if (!row || !('original' in undo)) return undefined;
  const cellOf = (name: string): Wire => row[fields.findIndex((field) => field.name === name)]!;
  return { ...undo, original: undo.original.map(([name]) => [name, cellOf(name)]) };
}

/** Calls `afterWrite`. If that writes, the result is read again, since it may have changed this very row. */
export async function afterWrite(
  state: WriteState,
  prepared: PreparedChange,
  key: RowKey | undefined,
  result: ChangeResult,
): Promise<ChangeResult> {
  const { transaction, undoRecorder } = state;
  const { change, row, assignments } = prepared;
  const { source, user } = change.access;
  const hook = source.options.afterWrite;
  if (!hook) return result;
  const after = key && (await storedNow(state, prepared, key));
  const writes = transaction.hookWrites;
  await transaction.withKysely((trx) =>
    hook({
      ...{ source: source.name, operation: change.operation, user, trx },
      key: source.key.map((field) => decode(field.spec, (after ?? row)!.get(field) ?? null) ?? null),
      before: row ? recordOf(row) : null,
      after: after ? recordOf(after) : null,
    } as AfterWriteContext),
  );
  undoRecorder.overlookHookWrites();
  if (!key || writes === transaction.hookWrites) return result;
  const { undo: earlier, ...rest } = result;
  const now = await readBack(transaction, change, [...key.keys()], [...key.values()], assignments).result();
  const undo = earlier && withOriginals(earlier, change.selection.source.visible, now);
  return { ...rest, ...now, ...(undo && { undo }) };
}
