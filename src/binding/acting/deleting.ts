import type { ChangeResult } from '../../protocol/messages.js';
import { familyChanged } from '../changes/family.js';
import type { SourceNode } from '../source-node.js';
import { conflictOf } from './conflicts.js';
import type { CursorState } from '../cursor-state.js';
import { DataRecord } from '../data-record.js';
import { removeCurrent } from './reload.js';
import type { RowSet } from '../row-set.js';
import { RowWrite } from './row-write.js';
import { WriteAttempt } from './write-attempt.js';
import { chooseSide, confirm, permit } from './asking.js';
import { demand } from './demand.js';

/**
 * Deletes the current record's row. Returns `gone` when it was deleted already, and nothing when the user chooses to
 * keep what someone else changed.
 */
async function write(state: CursorState, rows: RowSet): Promise<ChangeResult | 'gone' | undefined> {
  const { shape, inquiry } = rows;
  const { row } = rows.current!;
  const original = shape.fields.map(({ name }) => [name, shape.cell(row, name)] as const);
  const attempt = new WriteAttempt(state.transport, [
    { ...inquiry.question, operation: 'delete', key: shape.key(row), original },
  ]);
  try {
    return (await state.track(attempt.send()))[0];
  } catch (error) {
    const conflict = conflictOf(state, error);
    if (!conflict) throw error;
    // It is gone, which is what was asked for, whether by someone else or by an attempt whose answer was lost.
    if (!conflict.theirs) return 'gone';
    const theirs = DataRecord.of(rows.shape.fields, conflict.theirs);
    const detail = {
      original: DataRecord.of(shape.fields, row, rows.current!.loaded),
      mine: null,
      theirs,
      fields: conflict.fields,
    };
    const choice = await chooseSide(state, detail, true);
    if (choice === 'cancel') throw error;
    new RowWrite(rows, false).updated(conflict.theirs, {});
    rows.catchUp();
    return choice === 'mine' ? write(state, rows) : undefined;
  }
}

/** Deletes the current record, with its events and confirmation. */
export async function deleteRecord(node: SourceNode, ask: boolean): Promise<boolean> {
  const { state, announcer } = node;
  const { gate, changes } = node.acting!;
  const { rows, emitter } = state;
  if (!rows?.current) return false;
  demand(state, 'delete');
  if (!(await gate.passDetails())) return false;
  if (!changes.holds(rows.currentId)) changes.protect(rows.current.row);
  const record = state.record!;
  if (!(await permit(state, 'prime-delete', record.clone()))) return false;
  if (ask && (await confirm(state, { operation: 'delete', mode: state.mode, record })) !== 'yes')
    return false;
  if (!(await permit(state, 'before-delete', record.clone()))) return false;

  if (changes.holds(rows.currentId)) {
    await (await changes.load()).holdDelete(node);
    return true;
  }
  const effect = new RowWrite(rows, false);
  state.leaving = true;
  const result = await write(state, rows).finally(() => {
    state.leaving = false;
    state.changed();
  });
  if (!result) return false;
  await announcer.after(async () => {
    state.buffer = undefined;
    state.writes++;
    // With no word of what the delete did, nothing before it can safely be undone.
    const outcome: ChangeResult = result === 'gone' ? { row: null, matches: false } : result;
    changes.wrote('delete', rows.current!.row, outcome);
    await removeCurrent(state, effect, outcome.spread);
    familyChanged(node);
    emitter.notify('record-change', { operation: 'delete', record });
  });
  return true;
}
