import { sql } from 'kysely';
import { DataError } from '../../../protocol/data-error.js';
import { type Page, type Place, PAGE_ROWS } from '../../../protocol/messages.js';
import type { Row, WireValue } from '../../../protocol/wire.js';
import type { Reader } from '../../dialects/dialect.js';
import { allOf, where, type Sql } from '../../sql/fragments.js';
import { count } from '../count.js';
import { orderBy, reversed, type Order } from '../order.js';
import { selectList, sharedProjection } from '../projection.js';
import type { Selection } from '../selection.js';
import { resolveAnchor } from './anchor.js';
import { ALL_ROWS, isAfter, rangesAfter, type KeyRange } from './keyset.js';
import type { LandmarkCache } from './landmark-cache.js';
import { landmarkBefore } from './landmark.js';

type Rows = Pick<Page, 'rows' | 'more'>;

/** Beyond this many rows, skipping whole rows costs more than a join. */
const FAR = 100;

/** The columns that identify a plain table's rows, for a deferred join: select the ids first, then the rows. */
function identity({ source: { table, key }, order }: Selection): Sql[] | undefined {
  if (order.rowId) return [order.rowId];
  const isOwnKey =
    key.length > 0 && key.length === table?.key.length && key.every(({ name }) => table.key.includes(name));
  return isOwnKey && !table.keyMayRepeat ? key.map(({ ref }) => ref) : undefined;
}

async function readRange(
  reader: Reader,
  selection: Selection,
  order: Order,
  range: KeyRange,
  limit: number,
  offset = 0,
): Promise<Row[]> {
  const { from, leanFrom, source, conditions } = selection;
  const projection = selection.projection ?? sharedProjection(reader.dialect, source.cells);
  const sorted = orderBy(order, range.fixedTerms);
  const chosen = sql`${where([...conditions, ...range.conditions])}${sorted}${reader.dialect.limit(limit, offset)}`;
  // An engine may work out every expression, digests included, for each row that it sorts or skips.
  const isCostly = projection.hasExcerpts || source.named !== undefined;
  const sortsLongRows = isCostly && order.terms[0]?.field.indexed === false;
  const ids = offset > FAR || sortsLongRows ? identity(selection) : undefined;
  const joined = ids?.map((id, at) => sql`${id} = ${sql.raw(`k.c${at}`)}`);
  const rows = await reader.rows(
    ids && joined
      ? sql`select ${projection.list()} from (select ${selectList(ids)} from ${leanFrom}${chosen}) as k cross join ${from} where ${allOf(joined)}${sorted}`
      : sql`select ${projection.list()} from ${from}${chosen}`,
  );
  return rows.map((raw) => projection.cells(raw));
}

/** A row's cells for the terms of its order, as one text. `undefined` if they do not identify a row. */
function anchorOf({ source, order }: Selection, row: Row): string | undefined {
  if (!order.anchored || source.key.some((field) => row[source.cells.indexOf(field)] === null))
    return undefined;
  return JSON.stringify(order.terms.map(({ field }) => row[source.cells.indexOf(field)]));
}

/**
 * The first `limit` of some rows. A key that the database does not guarantee may repeat, and the next page begins after
 * every row that has the last one's anchor. So a page ends before such rows, unless it has all of them.
 */
function upTo(selection: Selection, rows: readonly Row[], limit: number): Row[] {
  const next = rows[limit] && anchorOf(selection, rows[limit]);
  let end = Math.min(limit, rows.length);
  while (next !== undefined && end > 0 && anchorOf(selection, rows[end - 1]!) === next) end--;
  if (end === 0 && next !== undefined && limit >= PAGE_ROWS) {
    throw new DataError('Too many records of "{source}" have the same key to be read page by page.', {
      code: 'constraint',
      args: { source: selection.source.label },
    });
  }
  return rows.slice(0, end || limit);
}

async function forwardsFrom(reader: Reader, selection: Selection, at: number, limit: number): Promise<Rows> {
  const rows = await readRange(reader, selection, selection.order, ALL_ROWS, limit + 1, at);
  return { rows: upTo(selection, rows, limit), more: rows.length > limit };
}

async function backwardsFrom(reader: Reader, selection: Selection, at: number, limit: number): Promise<Rows> {
  const start = Math.max(0, at - limit);
  return {
    rows: await readRange(reader, selection, selection.order, ALL_ROWS, at - start, start),
    more: start > 0,
  };
}

interface SeekPlan {
  /** The anchor to read on from. Without one, reading begins at an end of the order. */
  readonly cells?: readonly WireValue[] | undefined;
  readonly backwards?: boolean;
  /** How many rows to pass first. */
  readonly skip?: number;
  /** The row counts of the leading ranges, if known. */
  readonly sizes?: readonly number[];
  /** Set to read all ranges in one statement, which is slower but sees one state of the database. */
  readonly atOnce?: boolean;
}

async function seek(reader: Reader, selection: Selection, plan: SeekPlan, limit: number): Promise<Rows> {
  const { cells, backwards, sizes = [] } = plan;
  const { source } = selection;
  const order = backwards ? reversed(selection.order) : selection.order;
  const keyOf = (row: Row): string =>
    JSON.stringify(source.key.map((field) => row[source.visible.indexOf(field)]));
  const rows: Row[] = [];
  let more = false;
  let skip = plan.skip ?? 0;
  const ranges = !cells
    ? [ALL_ROWS]
    : plan.atOnce
      ? [{ conditions: [isAfter(reader.dialect, order, cells)], fixedTerms: 0 }]
      : rangesAfter(reader.dialect, order, cells);
  for (const [at, range] of ranges.entries()) {
    const size = sizes[at] ?? Infinity;
    if (skip > 0 && skip >= size) {
      skip -= size;
      continue;
    }
    const wanted = limit + 1 - rows.length;
    const found = await readRange(reader, selection, order, range, wanted, skip);
    const fellShort = skip > 0 && found.length === 0 && at < ranges.length - 1;
    skip = fellShort ? Math.max(0, skip - (await count(reader, selection, ...range.conditions))) : 0;
    // Either another session has moved a row from one range to the next, or two rows have the same key.
    const seen = new Set(found.length > 0 ? rows.map(keyOf) : []);
    if (seen.size > 0 && found.some((row) => seen.has(keyOf(row))))
      return seek(reader, selection, { ...plan, sizes: [], atOnce: true }, limit);
    rows.push(...found);
    more = found.length === wanted;
    if (more) break;
  }
  // Rows that are read backwards to a row number must end there.
  const kept = backwards && plan.skip !== undefined ? rows.slice(0, limit) : upTo(selection, rows, limit);
  return { rows: backwards ? kept.reverse() : kept, more };
}

/** Reads a far page from the nearest place whose number is known: a landmark, the start or the end. */
async function jump(
  reader: Reader,
  selection: Selection,
  at: number,
  limit: number,
  landmarks: LandmarkCache,
): Promise<Rows> {
  const map = landmarks.mapOf(selection);
  const { index, cells, sizes } = landmarkBefore(map, at);
  const rest = (map.total ?? Infinity) - at;
  try {
    if (rest <= 0 || rest >= at - index)
      return await seek(reader, selection, { cells, sizes, skip: at - index }, limit);
    const skip = Math.max(0, rest - limit);
    const { rows } = await seek(reader, selection, { backwards: true, skip }, Math.min(limit, rest));
    return { rows, more: skip > 0 };
  } finally {
    // Afterwards, so that the scan does not compete with the jump.
    landmarks.scheduleScan(selection);
  }
}

async function rowsAt(
  reader: Reader,
  selection: Selection,
  place: Place,
  limit: number,
  landmarks: LandmarkCache,
): Promise<Rows> {
  const { anchored } = selection.order;
  if ('end' in place) {
    return anchored
      ? seek(reader, selection, { backwards: true }, limit)
      : backwardsFrom(reader, selection, await count(reader, selection), limit);
  }
  if (!('after' in place || 'before' in place)) {
    return anchored && landmarks.isFar(place.at)
      ? jump(reader, selection, place.at, limit, landmarks)
      : forwardsFrom(reader, selection, place.at, limit);
  }
  const backwards = 'before' in place;
  const anchor = anchored
    ? await resolveAnchor(reader, selection, backwards ? place.before : place.after)
    : undefined;
  if (anchor && (anchor.exact || place.at === undefined)) {
    const found = await seek(reader, selection, { cells: anchor.cells, backwards }, limit);
    // If the anchor's own row comes again, the engine compares this type in another way than it sorts it.
    const own = JSON.stringify(anchor.cells);
    // The last cell alone rules out nearly every row, and far more quickly.
    const last = selection.source.cells.indexOf(selection.order.terms.at(-1)!.field);
    const isOwn = (row: Row): boolean =>
      (typeof row[last] === 'object' || row[last] === anchor.cells.at(-1)) &&
      anchorOf(selection, row) === own;
    if (!anchor.exact || !found.rows.some(isOwn)) return found;
    if (place.at === undefined) {
      throw new DataError('The rows of "{source}" cannot be read page by page in this order.', {
        code: 'constraint',
        args: { source: selection.source.label },
      });
    }
  }
  if (place.at === undefined) {
    throw new DataError('The source "{source}" has no key, so only a row number can place a page.', {
      args: { source: selection.source.name },
    });
  }
  return backwards
    ? backwardsFrom(reader, selection, place.at, limit)
    : forwardsFrom(reader, selection, place.at + 1, limit);
}

/** The answer that holds some rows of a selection. */
export function pageWith(selection: Selection, rows: Rows): Page {
  const { sort, terms, anchored } = selection.order;
  return {
    ...selection.shaped,
    ...rows,
    sort,
    order: anchored ? terms.map(({ field }) => field.name) : [],
    ...(selection.reads.length > 0 && { reads: selection.reads.map(({ name }) => name) }),
  };
}

export async function page(
  reader: Reader,
  selection: Selection,
  place: Place,
  limit: number,
  landmarks: LandmarkCache,
): Promise<Page> {
  return pageWith(selection, await rowsAt(reader, selection, place, limit, landmarks));
}
