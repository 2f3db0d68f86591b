// The commands that begin and end an edit.
import type { Field } from '../../protocol/field.js';
import { beginInsert, beginUpdate, changeBuffer, primed } from '../editing/edit.js';
import { assertAllowed } from '../editing/permissions.js';
import { EditBuffer } from '../state/edit-buffer.js';
import type { Source } from '../state/source.js';
import { prepareInsert } from './finish-edits.js';
import { loadValue } from './reads.js';
import { cancel, save } from './save.js';

export async function insertRecord(source: Source): Promise<boolean> {
  if (!(await source.opened())) return false;
  assertAllowed(source, 'insert');
  return (await prepareInsert(source)) && beginInsert(source);
}

export async function editRecord(source: Source): Promise<boolean> {
  if (!(await source.opened()) || !beginUpdate(source)) return false;
  const { origin } = source.buffer!;
  await primed(source);
  return origin === source.buffer?.origin;
}

export async function saveEdit(source: Source): Promise<boolean> {
  return !!(await source.opened()) && ['saved', 'unchanged'].includes(await save(source));
}

export async function cancelEdit(source: Source): Promise<boolean> {
  return !!(await source.opened()) && (await cancel(source)) !== 'kept';
}

/** Begins a new record with the values of the current one, but for those that have to differ: its key, and unique fields. */
export async function duplicateRecord(source: Source): Promise<boolean> {
  if (!(await source.opened())) return false;
  assertAllowed(source, 'insert');
  const { recordEpoch } = source.state;
  if (!(await prepareInsert(source)) || !source.record || recordEpoch !== source.state.recordEpoch)
    return false;
  const copied = source.shape!.fields.filter(
    ({ writable, key, unique, autoIncrement }) => writable && !key && !unique && !autoIncrement,
  );
  const values = await Promise.all(copied.map(({ name }) => loadValue(source, name)));
  if (source.editing || recordEpoch !== source.state.recordEpoch || !(await beginInsert(source, true)))
    return false;
  // The master's values, and those of `prime-insert`, stand.
  const copy = (buffer: EditBuffer, field: Field, at: number): EditBuffer =>
    buffer.get(field.name) ? buffer : buffer.set(field, values[at]);
  changeBuffer(source, (buffer) => copied.reduce(copy, buffer));
  return true;
}
