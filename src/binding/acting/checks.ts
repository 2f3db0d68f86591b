// What an edit has to pass before it is saved.
import type { Operation } from '../../protocol/messages.js';
import { misfit } from '../../protocol/misfit.js';
import type { CursorState } from '../cursor-state.js';
import type { DataRecord } from '../data-record.js';
import { awaitsMaster } from '../master-link.js';
import type { EditBuffer } from '../state/edit-buffer.js';

/** Throws the first objection that a view has to a record. */
export function askViews(state: CursorState, record: DataRecord): void {
  for (const view of state.views.keys()) {
    const problem = view.validate?.(record);
    if (problem && !awaitsMaster(state, problem.field)) throw problem;
  }
}

/** Throws unless every value of an edit can be stored whole, and a new record has all that it needs. */
export function checkFit(state: CursorState, buffer: EditBuffer): void {
  const problem = buffer.commitAll();
  if (problem) throw problem;
  const values = new Map(buffer.changes.map(({ field, value }) => [field.name, value]));
  for (const field of state.shape!.fields) {
    const checked = values.has(field.name) || (buffer.operation === 'insert' && field.writable);
    const error = checked ? misfit(field, values.get(field.name) ?? null) : undefined;
    if (error && !awaitsMaster(state, field.name)) throw error;
  }
}

export function wantsConfirmation({ settings }: CursorState, operation: Operation): boolean {
  const { confirmEdits, confirmInsert, confirmUpdate, confirmDelete } = settings.inForce;
  return confirmEdits || { insert: confirmInsert, update: confirmUpdate, delete: confirmDelete }[operation];
}
