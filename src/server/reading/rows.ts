import type { Page, RequestOf } from '../../protocol/messages.js';
import { isExcerpt, type Row } from '../../protocol/wire.js';
import type { Reader } from '../dialects/dialect.js';
import type { OperationContext } from '../operations/operation-context.js';
import { visibleField } from '../sources/source.js';
import { tooLarge } from './load.js';
import { page } from './paging/page.js';
import { sharedProjection } from './projection.js';
import type { Selection } from './selection.js';

/** The characters and bytes of the long values of one page, unless its first row alone has more. */
const PAGE_SIZE = 4 * 1024 * 1024;

/** Reads a page. Fields listed in `whole` are sent in full: a first read with excerpts shows how many rows will fit. */
export async function readRowsPage(
  reader: Reader,
  selection: Selection,
  { place, limit, whole = [] }: RequestOf<'rows'>,
  { limits: { blobBytes }, landmarks }: OperationContext,
): Promise<Page> {
  const { source } = selection;
  const fields = [...new Set(whole.map((name) => visibleField(source, name)))];
  const places = fields.map((field) => source.cells.indexOf(field));
  const isCut = (rows: readonly Row[], at: number): boolean => rows.some((row) => isExcerpt(row[at]));
  const cut = await page(reader, selection, place, limit, landmarks);
  if (!places.some((at) => isCut(cut.rows, at))) return cut;

  let [count, size] = [0, 0];
  for (const row of 'before' in place || 'end' in place ? cut.rows.toReversed() : cut.rows) {
    for (const cell of places.map((at) => row[at])) if (isExcerpt(cell)) size += cell.size;
    if (size > PAGE_SIZE && count > 0) break;
    count++;
  }
  const projection = sharedProjection(reader.dialect, source.cells, (field) =>
    fields.includes(field) ? blobBytes : 'excerpt',
  );
  const result = await page(reader, { ...selection, projection }, place, count, landmarks);
  const oversized = fields.find((_, at) => isCut(result.rows, places[at]!));
  if (oversized) throw tooLarge(oversized, blobBytes);
  return result;
}
