import { DataError } from '../../protocol/data-error.js';
import type { Operation } from '../../protocol/messages.js';
import { phrase } from '../../protocol/phrase.js';
import type { CursorState } from '../cursor-state.js';

const REFUSALS = {
  insert: phrase('Records cannot be added here.'),
  update: phrase('Records cannot be changed here.'),
  delete: phrase('Records cannot be deleted here.'),
};

/** Throws the reason why an operation is not allowed, if it is not. */
export function demand(state: CursorState, operation: Operation): void {
  if (!state.allows(operation))
    throw state.readOnly ?? new DataError(REFUSALS[operation], { code: 'forbidden' });
}
