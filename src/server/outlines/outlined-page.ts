import { DataError } from '../../protocol/data-error.js';
import type { Page, Place, RowNumbers } from '../../protocol/messages.js';
import type { Row } from '../../protocol/wire.js';
import type { Reader } from '../dialects/dialect.js';
import { matchCells } from '../reading/cells.js';
import type { LandmarkCache } from '../reading/paging/landmark-cache.js';
import { page, pageWith } from '../reading/paging/page.js';
import { innerSelection, type Selection } from '../reading/selection.js';
import { allOf, anyOf } from '../sql/fragments.js';
import { groupedRows } from './grouped-rows.js';
import type { Outline } from './outline.js';
import type { GetOutline } from './read-outline.js';

type Rows = Pick<Page, 'rows' | 'more'>;

const KEYS_AT_ONCE = 250;
/** How often a tree is read anew for one page, while others go on deleting its records. */
const MAX_READINGS = 4;

/** The first row and the number of rows of a page that is placed by numbers alone. */
function spanOf(place: Place, limit: number, count: number): [at: number, size: number] {
  if (!('end' in place) && place.at === undefined)
    throw new DataError('In this order, only a row number can place a page.');
  if (!('end' in place || 'before' in place)) return [place.at! + Number('after' in place), limit];
  const end = 'end' in place ? count : place.at!;
  return [Math.max(0, end - limit), Math.min(limit, end)];
}

/** The records of a tree that have some numbers. `undefined` if one is gone. */
async function treeRows(
  reader: Reader,
  selection: Selection,
  outline: Outline,
  numbers: readonly number[],
  landmarks: LandmarkCache,
): Promise<Row[] | undefined> {
  const { key, cells } = selection.source;
  const found = new Map<number | undefined, Row>();
  for (let at = 0; at < numbers.length; at += KEYS_AT_ONCE) {
    const tests = numbers
      .slice(at, at + KEYS_AT_ONCE)
      .map((number) => allOf(matchCells(key, outline.keyAt(number))));
    const { rows } = await page(
      reader,
      innerSelection(selection, [anyOf(tests)]),
      { at: 0 },
      2 * KEYS_AT_ONCE,
      landmarks,
    );
    for (const row of rows) found.set(outline.positionOf(key.map((field) => row[cells.indexOf(field)])), row);
  }
  return numbers.every((number) => found.has(number))
    ? numbers.map((number) => found.get(number)!)
    : undefined;
}

async function treePage(
  reader: Reader,
  selection: Selection,
  getOutline: GetOutline,
  place: Place | RowNumbers,
  limit: number,
  landmarks: LandmarkCache,
): Promise<Rows> {
  let outline: Outline | undefined;
  for (let reading = 0; reading < MAX_READINGS; reading++) {
    const { count } = (outline = await getOutline(outline));
    const [at, size] = 'each' in place ? [0, limit] : spanOf(place, limit, count);
    const numbers =
      'each' in place ? place.each.slice(0, limit) : Array.from({ length: size }, (_, i) => at + i);
    const rows = await treeRows(
      reader,
      selection,
      outline,
      numbers.filter((number) => number < count),
      landmarks,
    );
    const more = 'each' in place || ('end' in place || 'before' in place ? at > 0 : at + size < count);
    if (rows) return { rows, more };
  }
  throw new DataError('The tree is changing too fast to be read. Try again.', { code: 'unavailable' });
}

/** As `page`, for any selection. With an outline, it reads by that. */
export async function outlinedPage(
  reader: Reader,
  selection: Selection,
  getOutline: GetOutline | undefined,
  place: Place | RowNumbers,
  limit: number,
  landmarks: LandmarkCache,
): Promise<Page> {
  if (getOutline && selection.arrangement!.kind === 'tree')
    return {
      ...pageWith(selection, await treePage(reader, selection, getOutline, place, limit, landmarks)),
      order: [],
    };
  if ('each' in place) throw new DataError('Only a tree can be read by a list of row numbers.');
  if (!getOutline) return page(reader, selection, place, limit, landmarks);
  const outline = await getOutline();
  if (selection.order.anchored) {
    const rows = await groupedRows(reader, selection, outline, place, limit, landmarks);
    return rows ? pageWith(selection, rows) : page(reader, selection, place, limit, landmarks);
  }
  const [at, size] = spanOf(place, limit, outline.count);
  const { rows, more } = (await groupedRows(reader, selection, outline, { at }, size, landmarks))!;
  return pageWith(selection, { rows, more: 'end' in place || 'before' in place ? at > 0 : more });
}
