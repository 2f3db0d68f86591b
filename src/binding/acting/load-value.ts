import type { Value } from '../../protocol/value.js';
import { decode } from '../../protocol/wire.js';
import type { CursorState } from '../cursor-state.js';
import { deepEqual } from '../values/deep-equal.js';
import { DataError } from '../../protocol/data-error.js';
import { Abandoned } from '../transport/transport.js';

/** The whole value of a field of the current record, fetched if the record holds only an excerpt. */
export async function loadValue(state: CursorState, address: string | number): Promise<Value> {
  const { rows, record } = state;
  if (!rows || !record) throw new DataError('There is no current record.', { code: 'not-found' });
  const field = rows.shape.field(address);
  const { name } = field;
  const held = record.value(name);
  if (held !== undefined) return held;

  const current = rows.current!;
  const asked = rows.shape.cell(current.row, name);
  const place = rows.currentId === undefined ? { at: current.index! } : { key: rows.shape.key(current.row) };
  const answer = await rows.inquiry.ask('load', { field: name, ...place }).catch((error: unknown) => {
    if (error instanceof Abandoned) throw new DataError('The source has moved on.', { code: 'not-found' });
    // Somebody who has left the record has no use for its error.
    if (rows.current === current) state.failed(error);
    throw error;
  });
  const value = decode(field, answer.value)!;
  // A save that came in between has left a newer cell than this answer.
  if (deepEqual(asked, rows.shape.cell(current.row, name))) {
    current.row = rows.shape.with(current.row, new Map([[name, answer.excerpt ?? answer.value]]));
    current.loaded = new Map(current.loaded).set(name, value);
    state.changed();
  }
  return value instanceof Uint8Array ? new Uint8Array(value) : value;
}
