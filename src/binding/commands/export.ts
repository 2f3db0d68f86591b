// An export changes nothing, and so does not join the queue.
import { DataError } from '../../protocol/data-error.js';
import { EXPORT_FORMATS } from '../../protocol/export.js';
import type { RequestOf } from '../../protocol/messages.js';
import type { Source } from '../state/source.js';
import { viewerTimeZone } from '../values/viewer-time-zone.js';
import { ready } from './lifecycle.js';

/** What `export()` writes. */
export interface ExportOptions {
  readonly format: 'csv' | 'xlsx';
  /** The fields to write, in this order; by default all. */
  readonly fields?: readonly string[];
  /** For CSV; a comma by default. Excel expects a semicolon where the decimal sign is a comma. */
  readonly delimiter?: ',' | ';';
  /** For CSV: the decimal sign of numbers; a point by default. */
  readonly decimal?: '.' | ',';
  /** Cancels the export. The promise, or else the reading of the body, then rejects with the signal's reason. */
  readonly signal?: AbortSignal;
}

/** The columns of an export, as a view shows them. */
export type ExportLayout = Pick<
  RequestOf<'export'>,
  'fields' | 'headers' | 'shown' | 'locale' | 'dateFormat' | 'groups' | 'pivot'
>;

/**
 * @internal The stored rows of the filter and sort in force, as a response whose body is still arriving. `layout` is
 * called once the source has its fields.
 */
export async function exportRows(
  source: Source,
  options?: ExportOptions,
  layout?: () => ExportLayout,
): Promise<Response> {
  const { format = 'csv', fields, delimiter, decimal, signal } = options ?? {};
  if (!EXPORT_FORMATS.includes(format)) {
    throw new DataError('There is no export format "{format}". Use "csv" or "xlsx".', {
      args: { format: String(format) },
    });
  }
  // A view's filter may be waiting in the queue. A listener that waited for its turn there would wait for itself.
  await undefined;
  if (!source.scheduler.inListener)
    await source.scheduler.add({ kind: 'setting', holdsKeys: false, run: () => true });
  await ready(source);
  signal?.throwIfAborted();
  const { rows, readFailure } = source.state;
  if (!source.hasQuery) throw readFailure ?? new DataError('The source has no records to export.');
  const request = { ...rows!.session.query, timeZone: viewerTimeZone(), format, fields, delimiter, decimal };
  return source.transport.post('export', { ...request, ...layout?.() }, signal).catch((error: unknown) => {
    signal?.throwIfAborted();
    throw error;
  });
}
