import { DataError, fieldError } from '../../protocol/data-error.js';
import type { Field } from '../../protocol/field.js';
import type { Operation } from '../../protocol/messages.js';
import { phrase } from '../../protocol/phrase.js';
import type { CursorState } from '../cursor-state.js';

const REFUSALS = {
  insert: phrase('Records cannot be added here.'),
  update: phrase('Records cannot be changed here.'),
  delete: phrase('Records cannot be deleted here.'),
};

/** Throws the reason why an operation is not allowed, if it is not. `id` is its record's, by default the current one's. */
export function demand(state: CursorState, operation: Operation, id = state.rows?.currentId): void {
  const subject = operation === 'insert' ? undefined : id;
  const needed = state.overlay!.of(subject)?.operation === 'insert' ? 'insert' : operation;
  if (!state.allows(needed)) throw state.readOnly ?? new DataError(REFUSALS[needed], { code: 'forbidden' });
  state.overlay!.demand(subject);
}

export function demandWritable(field: Field): void {
  if (!field.writable) throw Object.assign(fieldError(field, '{field} is read-only.'), { code: 'forbidden' });
}
