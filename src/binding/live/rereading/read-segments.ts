// Reads again what is in use. As a rule that takes one request for each place, which seeks from a row just above it.
import { PAGE_ROWS } from '../../../protocol/messages.js';
import type { Row } from '../../../protocol/wire.js';
import { READ_AHEAD } from '../../rows/page-plan.js';
import type { Entry } from '../../rows/row-cache.js';
import type { RowSet } from '../../rows/row-set.js';
import { identities, Segment, type ReadPage } from './segment.js';
import type { Use } from './uses.js';

/** A little more than is read ahead, so that a few new rows set off no further read. */
const MARGIN = READ_AHEAD + 6;
/** With a key that is not unique, reading on might bring the same rows for ever. */
const MOST_READS = 60;

/** The row that an entry was read after, for the first of a segment. Else each re-read would begin a row lower. */
export const readAfter = new WeakMap<Entry, Row>();

/** Uses that lie close enough to be read as one, in the order of their rows. */
function neighbourhoods(uses: readonly Use[]): Use[][] {
  const groups: Use[][] = [];
  let end = -Infinity;
  for (const use of uses.toSorted((a, b) => a.span[0] - b.span[0])) {
    if (use.span[0] - end > 3 * MARGIN) groups.push([]);
    groups.at(-1)!.push(use);
    end = Math.max(end, use.span[1]);
  }
  return groups;
}

/** Reads until a segment has every row that its uses will show. */
async function complete(set: RowSet, segment: Segment, uses: readonly Use[]): Promise<Segment> {
  for (let reads = 0; reads < MOST_READS; reads++) {
    const { length } = segment.rows;
    let [above, below] = [0, 0];
    for (const { view, span, pivot } of uses) {
      const position = view && !pivot ? 0 : segment.positionOf(pivot);
      const missing = position + span[1] - pivot - length;
      below = Math.max(below, missing + READ_AHEAD);
      // Where the rows end too soon, a view slides up.
      above = Math.max(above, pivot - span[0] - position + (segment.ends ? Math.max(0, missing) : 0));
    }
    if (below > 0 && !segment.ends) await segment.readBelow(below + MARGIN - READ_AHEAD);
    else if (above > 0 && segment.start !== 0 && set.pages.seeks) await segment.readAbove(above + MARGIN);
    else break;
  }
  return segment;
}

/** Reads upwards from a row's place and then downwards, which finds that place whatever has happened around it. */
export async function readAround(
  set: RowSet,
  read: ReadPage,
  row: Row,
  origin: number,
  former: ReadonlyMap<string, number> = new Map(),
  below = 1,
): Promise<Segment> {
  const segment = new Segment(set, read, former, origin);
  await segment.readAbove(MARGIN, row);
  await segment.readBelow(below + MARGIN);
  return segment;
}

async function readSegment(set: RowSet, read: ReadPage, uses: readonly Use[]): Promise<Segment> {
  const { cache, count, seeks } = set.pages;
  const top = uses[0]!.span[0];
  const bottom = Math.max(...uses.map(({ span }) => span[1]));
  // A view that the rows do not fill has room for more than it asks for.
  const end = bottom + (bottom >= count.extent ? PAGE_ROWS : MARGIN);
  const { pivot } = uses.find(({ view }) => view) ?? uses[0]!;
  const pivotRow = cache.at(pivot)?.anchor;

  let origin = top < 2 * MARGIN ? 0 : top - MARGIN;
  let above: Row | undefined;
  if (origin && seeks && cache.at(top)) {
    const highest = cache.nearest(origin - 1, 1, MARGIN + 1)!;
    above = highest >= origin ? readAfter.get(cache.at(highest)!) : undefined;
    origin = above ? highest : Math.min(highest + 1, top + 1);
    above ??= cache.at(highest)!.anchor;
  }
  const numbers = Array.from({ length: end - origin }, (_, i) => origin + i).filter((at) => cache.at(at));
  const held = identities(
    set,
    numbers.map((at) => cache.at(at)!.row),
  );
  const former = new Map(held.map((identity, i) => [identity, numbers[i]!]));

  const segment = new Segment(set, read, former, origin);
  segment.above = above;
  await segment.readBelow(end - origin);
  // So many rows may have come in just above the view that this page has none of its rows.
  const lost = seeks && pivot > 0 && pivotRow && !segment.ends && !segment.reaches(pivot);
  return complete(
    set,
    lost ? await readAround(set, read, pivotRow, pivot, former, bottom - pivot) : segment,
    uses,
  );
}

/** The fresh rows around some uses, in the order of the rows. */
export function readSegments(set: RowSet, read: ReadPage, uses: readonly Use[]): Promise<Segment[]> {
  return Promise.all(neighbourhoods(uses).map((group) => readSegment(set, read, group)));
}
