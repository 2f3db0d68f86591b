import type { Conflict } from '../../protocol/messages.js';
import type { Wire } from '../../protocol/wire.js';
import { WriteRefusal } from '../../protocol/write-refusal.js';
import type { CursorState } from '../cursor-state.js';
import { DataRecord } from '../data-record.js';
import { EditBuffer } from '../state/edit-buffer.js';
import { RowWrite } from './row-write.js';
import { chooseSide } from './asking.js';
import { disorder } from './row-upkeep.js';

/** The conflict behind a refused write, if that is what it was. */
export function conflictOf(state: CursorState, error: unknown): Conflict | undefined {
  const conflict = error instanceof WriteRefusal ? error.details.conflict : undefined;
  if (conflict?.description) state.described(conflict.description);
  return conflict;
}

/** An insert that brings a deleted record back as this user has it. Nothing, if a value was never loaded. */
function revival(state: CursorState, record: DataRecord): EditBuffer | undefined {
  const fields = state.shape!.fields.filter((field) => field.writable);
  if (!state.allows('insert') || !fields.every(({ name }) => record.isLoaded(name))) return undefined;
  const buffer = new EditBuffer('insert', () => undefined);
  return fields.some((field) => buffer.set(field, record.value(field.name))) ? undefined : buffer;
}

/**
 * Asks whose values should stand, and makes the source's buffer say so. The user's changes to fields that are not
 * in dispute stay either way. With no choice it throws `error`, and the draft is as it was.
 */
export async function resolveEdit(
  state: CursorState,
  buffer: EditBuffer,
  { theirs, fields }: Conflict,
  error: unknown,
): Promise<'write' | 'discard'> {
  const rows = state.rows!;
  const { shape } = rows;
  const current = rows.current!;
  const mine = state.record!;
  const originals = new Map<string, Wire>(
    buffer.changes.map(({ field, original }) => [field.name, original!.cell]),
  );
  const revived = theirs ? undefined : revival(state, mine);
  const choice = await chooseSide(
    state,
    {
      original: DataRecord.of(shape.fields, shape.with(current.row, originals), current.loaded),
      mine,
      theirs: theirs && DataRecord.of(shape.fields, theirs),
      fields: theirs ? fields : [...originals.keys()],
    },
    !!(theirs ?? revived),
  );
  if (choice === 'cancel') throw error;

  if (!theirs) {
    current.stray = true;
    if (choice === 'theirs') return 'discard';
    rows.pages.count.outdate();
    disorder(rows);
    state.buffer = revived;
    return 'write';
  }
  new RowWrite(rows, false).updated(theirs, {});
  for (const name of fields) {
    if (choice === 'mine') buffer.rebase(name);
    else buffer.revert(name);
  }
  rows.catchUp();
  state.changed();
  return 'write';
}
