import type { Page, RequestOf } from '../../protocol/messages.js';
import { isExcerpt, type Row } from '../../protocol/wire.js';
import type { Runner } from '../connections/runner.js';
import { PAGE_COPIES, VALUE_COPIES } from '../memory/working-memory.js';
import type { OperationContext } from '../operations/operation-context.js';
import { outlinedPage } from '../outlines/outlined-page.js';
import { outlineFor } from '../outlines/read-outline.js';
import { visibleField, type SourceField } from '../sources/source.js';
import { doubtsGuess } from './guessed-forms.js';
import { tooLarge } from './load.js';
import { sharedProjection } from './projection.js';
import { PAGE_SIZE, rowsSureToFit, sizeReader } from './row-sizes.js';
import type { Selection } from './selection.js';

const sureCounts = new WeakMap<readonly SourceField[], number>();

/** Reads a page, which is short if it would be too large. Fields listed in `whole` are sent in full. */
export async function readRowsPage(
  reader: Runner,
  selection: Selection,
  request: RequestOf<'rows'>,
  context: OperationContext,
): Promise<Page> {
  const { place, limit, whole = [] } = request;
  const {
    limits: { blobBytes },
    landmarks,
    memory,
    noticeMisfit,
  } = context;
  const getOutline = outlineFor(reader, selection, request, context);
  const { source } = selection;
  const { cells } = source;
  const fields = [...new Set(whole.map((name) => visibleField(source, name)))];
  const isCut = (rows: readonly Row[], field: SourceField): boolean =>
    rows.some((row) => isExcerpt(row[cells.indexOf(field)]));
  const read = (count: number, projection?: Selection['projection']): Promise<Page> =>
    outlinedPage(reader, { ...selection, projection }, getOutline, place, count, landmarks);
  /** Asks the database for the rows' sizes, and gives the number of those that fit. */
  const fitting = async (uncut: readonly SourceField[]): Promise<number> => {
    const { rows } = await read(limit, sizeReader(source, uncut));
    let [count, total] = [0, 0];
    for (const row of 'before' in place || 'end' in place ? rows.toReversed() : rows) {
      if (count > 0 && total + Number(row.at(-1)) > PAGE_SIZE) break;
      [count, total] = [count + 1, total + Number(row.at(-1))];
    }
    await memory?.reserve((total > PAGE_SIZE ? VALUE_COPIES : PAGE_COPIES) * total);
    return count === rows.length ? limit : count;
  };

  if (!sureCounts.has(cells)) sureCounts.set(cells, rowsSureToFit(cells));
  const cut = await read(limit <= sureCounts.get(cells)! ? limit : await fitting([]));
  cells.forEach((field, at) => {
    if (field.storage?.column.isUndecided && cut.rows.some((row) => doubtsGuess(field, row[at])))
      noticeMisfit(field);
  });
  if (!fields.some((field) => isCut(cut.rows, field))) return cut;

  const projection = sharedProjection(reader.dialect, cells, (field) =>
    fields.includes(field) ? blobBytes : 'excerpt',
  );
  const result = await read(await fitting(fields), projection);
  const oversized = fields.find((field) => isCut(result.rows, field));
  if (oversized) throw tooLarge(oversized, blobBytes);
  return result;
}
