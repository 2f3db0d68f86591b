// What an edit starts from.
import type { Value } from '../../protocol/value.js';
import { encode } from '../../protocol/encode.js';
import type { Row } from '../../protocol/wire.js';
import type { CursorState } from '../cursor-state.js';
import type { LinkedValue } from '../master-link.js';
import type { EditBuffer, Original } from '../state/edit-buffer.js';

/** What a field of a row holds, pending changes included. Nothing, where a pending new record leaves it out. */
export function originalOf(state: CursorState, row: Row, name: string, loaded?: Value): Original | undefined {
  const shape = state.shape!;
  const pending = state.overlay!.of(shape.id(row));
  const value = pending?.values.get(name);
  if (value !== undefined) return { cell: encode(value), loaded: value };
  return pending?.operation === 'insert' ? undefined : { cell: shape.cell(row, name), loaded };
}

/** Gives a new record its master's values. */
export function inherit(state: CursorState, buffer: EditBuffer, linked: readonly LinkedValue[]): void {
  for (const { to, value } of linked) {
    const field = to.kind === 'field' ? state.shape!.field(to.name) : undefined;
    if (!field || field.computed) continue;
    buffer.set(field, value, true);
    const edit = buffer.get(field.name)!;
    edit.inherited = edit.value;
  }
}
