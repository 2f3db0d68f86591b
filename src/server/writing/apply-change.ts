import { fieldError } from '../../protocol/data-error.js';
import type { ChangeResult } from '../../protocol/messages.js';
import type { Wire, WireValue } from '../../protocol/wire.js';
import type { Source, SourceField } from '../sources/source.js';
import { type RowKey, afterWrite } from './after-write.js';
import type { Assignment } from './assignments.js';
import type { TableWrite } from './broken-reference.js';
import type { CheckedChange } from './check-change.js';
import { prepareChange } from './prepare-change.js';
import { readBack } from './read-back.js';
import { lockRow, type StoredRow } from './stored-row.js';
import { allowsUndo, assertCompletedReferences } from './supplied-values.js';
import type { PreparedChange } from './undo-recorder.js';
import { undoWithLinks, writeLinks, type LinkChange } from './write-links.js';
import type { WriteState } from './write-state.js';

/** Whether other rows of the source may show what was written. */
export function affectsOtherRows(
  { kind, key, targets, visible }: Source,
  written: readonly Assignment[],
): boolean {
  const [{ table, key: tableKey }] = targets as [Source['targets'][number]];
  const selfReferring = table.foreignKeys.some(({ parent }) => parent === table.name);
  if (kind === 'table')
    return selfReferring && (written.length === 0 || written.some(({ field }) => field.spec.key));
  const shownTwice = ({ field, column }: Assignment): boolean =>
    visible.some(
      (other) => other !== field && other.origin?.table === table.name && other.origin.column === column.name,
    );
  return (
    kind === 'view' ||
    !key.every((field) => tableKey.some((part) => part.field === field)) ||
    written.some((assignment) => assignment.field.storage!.target > 0 || shownTwice(assignment))
  );
}

/** A written row, as the user gets it, and the key that it now has. A deleted one has none. */
interface Written {
  readonly result: ChangeResult;
  readonly key?: RowKey;
}

/** Makes one statement on one table, with its audit. `run` gives the cells of the row's key as it then is. */
async function audited(
  { audit }: WriteState,
  write: TableWrite,
  run: () => Promise<StoredRow | undefined>,
): Promise<void> {
  await (audit ? audit.record(write, run) : run());
}

async function insert(state: WriteState, { change, assignments }: PreparedChange): Promise<Written> {
  const target = change.selection.source.targets[0]!;
  const fields = target.key.map(({ field }) => field);
  const key = new Map<SourceField, WireValue>();
  await audited(state, { change, target, assignments }, async () => {
    const cells = await state.writer.insert(change, target, assignments);
    fields.forEach((field, at) => key.set(field, cells[at]!));
    return key;
  });
  return {
    key,
    result: await readBack(state.transaction, change, fields, [...key.values()], assignments).result(),
  };
}

async function update(state: WriteState, prepared: PreparedChange): Promise<Written> {
  const { transaction, writer } = state;
  const { change, row, assignments } = prepared as Required<PreparedChange>;
  const { source } = change.selection;
  const key = source.key.map(
    (field) => assignments.find((each) => each.field === field)?.cell ?? (row.get(field) as WireValue),
  );
  const reading = readBack(transaction, change, source.key, key, assignments);
  for (const [at, target] of source.targets.entries()) {
    const own = assignments.filter(({ field }) => field.storage!.target === at);
    if (own.length === 0) continue;
    if (at > 0 && target.key.some(({ field }) => row.get(field) === null)) {
      const shown = own.find(({ field }) => !field.hidden);
      if (!shown) continue;
      throw fieldError(
        shown.field.spec,
        'No {table} record is joined to this one, so {field} cannot be set.',
        {
          table: target.table.name,
        },
      );
    }
    await audited(state, { change, target, row, assignments: own }, async () => {
      await writer.update(
        change,
        target,
        row,
        own,
        own.length === assignments.length ? reading.query : undefined,
      );
      return new Map<SourceField, Wire>([...row, ...own.map(({ field, cell }) => [field, cell] as const)]);
    });
  }
  const result = await reading.result();
  return {
    key: new Map(source.key.map((field, at) => [field, key[at]!])),
    result:
      assignments.length > 0 && affectsOtherRows(source, assignments) ? { ...result, spread: true } : result,
  };
}

async function remove(state: WriteState, { change, row }: PreparedChange): Promise<Written> {
  const { source, shaped } = change.selection;
  const target = source.targets[0]!;
  await audited(
    state,
    { change, target, row, assignments: [] },
    async () => void (await state.writer.delete(change, target, row!)),
  );
  return {
    result: {
      ...shaped,
      row: null,
      matches: false,
      ...(affectsOtherRows(source, []) ? { spread: true } : {}),
    },
  };
}

/** Makes one change, under all of its source's rules. */
export async function applyChange(state: WriteState, change: CheckedChange): Promise<ChangeResult> {
  const { transaction, undoRecorder, rules } = state;
  const { operation, selection, access } = change;
  const { source } = selection;
  const row = operation === 'insert' ? undefined : await lockRow(transaction, change);
  const prepared = await prepareChange(state, change, row);
  const { assignments, values } = prepared;
  const linksOf = (cellOf: (field: SourceField) => Wire | undefined): Promise<LinkChange[]> =>
    writeLinks(state, change, cellOf, (each) => applyChange(state, each));

  // Links need their record, so they go before it does, and come after it.
  let links = operation === 'delete' ? await linksOf((field) => row!.get(field)) : [];
  const noteMove = await state.cycles.watch(prepared);
  let rowKey: RowKey | undefined;
  let result = await undoRecorder.record(prepared, async () => {
    const written = await { insert, update, delete: remove }[operation](state, prepared);
    rowKey = written.key;
    return written.result;
  });
  if (rowKey) noteMove(rowKey);
  if (rowKey) await assertCompletedReferences(state, prepared, rowKey);
  if (operation !== 'delete' && change.links.size > 0) {
    const cellOf = (field: SourceField): Wire | undefined => result.row?.[source.visible.indexOf(field)];
    links = await linksOf(cellOf);
    const key = source.key.map(cellOf) as WireValue[];
    result = { ...result, ...(await readBack(transaction, change, source.key, key, assignments).result()) };
  }

  const { locked } =
    operation === 'delete' ? { locked: false } : await rules.assertValid(change, result.row, values, row);
  const { undo: own, ...rest } = await afterWrite(state, prepared, rowKey, result);
  const offered = locked ? undefined : undoWithLinks(own, links);
  const undo = offered && (await allowsUndo(state, prepared)) ? offered : undefined;
  // A field such as `reports_to.name` shows this record in other rows.
  return { ...rest, ...(undo && { undo }), ...(selection.reads.includes(access.source) && { spread: true }) };
}
