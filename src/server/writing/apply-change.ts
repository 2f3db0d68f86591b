import { fieldError } from '../../protocol/data-error.js';
import type { ChangeResult } from '../../protocol/messages.js';
import type { Wire, WireValue } from '../../protocol/wire.js';
import type { Source, SourceField } from '../sources/source.js';
import { assignmentsFor, type Assignment } from './assignments.js';
import type { CheckedChange } from './check-change.js';
import { finalValues } from './final-values.js';
import { readBack } from './read-back.js';
import { lockRow } from './stored-row.js';
import { allowsUndo, suppliedValues } from './supplied-values.js';
import type { PreparedChange } from './undo-recorder.js';
import { undoWithLinks, writeLinks, type LinkChange } from './write-links.js';
import type { WriteState } from './write-state.js';

/** Whether other rows of the source may show what was written. */
function affectsOtherRows({ kind, key, targets, visible }: Source, written: readonly Assignment[]): boolean {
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

async function insert(
  { transaction, writer }: WriteState,
  { change, assignments }: PreparedChange,
): Promise<ChangeResult> {
  const target = change.selection.source.targets[0]!;
  const key = await writer.insert(change, target, assignments);
  const fields = target.key.map(({ field }) => field);
  return readBack(transaction, change, fields, key, assignments).result();
}

async function update({ transaction, writer }: WriteState, prepared: PreparedChange): Promise<ChangeResult> {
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
    await writer.update(
      change,
      target,
      row,
      own,
      own.length === assignments.length ? reading.query : undefined,
    );
  }
  const result = await reading.result();
  return assignments.length > 0 && affectsOtherRows(source, assignments)
    ? { ...result, spread: true }
    : result;
}

async function remove({ writer }: WriteState, { change, row }: PreparedChange): Promise<ChangeResult> {
  const { source, shaped } = change.selection;
  await writer.delete(change, source.targets[0]!, row!);
  return { ...shaped, row: null, matches: false, ...(affectsOtherRows(source, []) ? { spread: true } : {}) };
}

/** Makes one change, under all of its source's rules. */
export async function applyChange(state: WriteState, change: CheckedChange): Promise<ChangeResult> {
  const { transaction, undoRecorder, rules } = state;
  const { operation, selection, access } = change;
  const { source } = selection;
  const row = operation === 'insert' ? undefined : await lockRow(transaction, change);
  const supplied = await suppliedValues(state, change, row);
  if (row) await rules.assertUnlocked(change, row, supplied);
  const values = await finalValues(transaction, change, supplied, row);
  const assignments = operation === 'delete' ? [] : await assignmentsFor(transaction, change, values, row);
  const prepared = { change, row, assignments };
  const linksOf = (cellOf: (field: SourceField) => Wire | undefined): Promise<LinkChange[]> =>
    writeLinks(state, change, cellOf, (each) => applyChange(state, each));

  // Links need their record, so they go before it does, and come after it.
  let links = operation === 'delete' ? await linksOf((field) => row!.get(field)) : [];
  let result = await undoRecorder.record(prepared, () =>
    ({ insert, update, delete: remove })[operation](state, prepared),
  );
  if (operation !== 'delete' && change.links.size > 0) {
    const cellOf = (field: SourceField): Wire | undefined => result.row?.[source.visible.indexOf(field)];
    links = await linksOf(cellOf);
    const key = source.key.map(cellOf) as WireValue[];
    result = { ...result, ...(await readBack(transaction, change, source.key, key, assignments).result()) };
  }
  const { locked } =
    operation === 'delete' ? { locked: false } : await rules.assertValid(change, result.row, values, row);
  const { undo: own, ...rest } = result;
  const offered = locked ? undefined : undoWithLinks(own, links);
  const undo = offered && (await allowsUndo(state, prepared)) ? offered : undefined;
  // A field such as `reports_to.name` shows this record in other rows.
  return { ...rest, ...(undo && { undo }), ...(selection.reads.includes(access.source) && { spread: true }) };
}
