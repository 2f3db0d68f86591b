import type { DataCursor } from '../../binding/data-cursor.js';
import { loadChunk } from '../../binding/transport/load-chunk.js';
import { toDataError } from '../../protocol/data-error.js';
import type { SourceElement } from '../shared/find-source.js';

const opening = new WeakSet<SourceElement>();

/** Whether a file could add or change any record now. */
export const canImport = ({ canInsert, binding }: DataCursor): boolean =>
  canInsert || (!!binding.query && binding.rows.status === 'ready' && binding.allows('update'));

/** Opens the dialog for an import, on a file if the user has brought one. Resolves when the import is over. */
export async function openImport(source: SourceElement, file?: File): Promise<void> {
  if (opening.has(source)) return;
  opening.add(source);
  try {
    const { showImport } = await loadChunk(() => import('./import-dialog.js'));
    await showImport(source, file);
  } catch (error) {
    source.cursor!.binding.report(toDataError(error));
  } finally {
    opening.delete(source);
  }
}
