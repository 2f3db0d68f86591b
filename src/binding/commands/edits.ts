// The commands that begin and end an edit.
import { beginInsert, beginUpdate, primed } from '../editing/edit.js';
import { assertAllowed } from '../editing/permissions.js';
import type { Source } from '../state/source.js';
import { prepareInsert } from './finish-edits.js';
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
