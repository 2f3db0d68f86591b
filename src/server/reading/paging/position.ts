import { sql } from 'kysely';
import type { AnswerOf, RequestOf } from '../../../protocol/messages.js';
import type { WireValue } from '../../../protocol/wire.js';
import type { Reader } from '../../dialects/dialect.js';
import type { OperationContext } from '../../operations/operation-context.js';
import { flag, isSet, where, type Sql } from '../../sql/fragments.js';
import { matchCells } from '../cells.js';
import { count } from '../count.js';
import { orderBy, reversed } from '../order.js';
import { selectList } from '../projection.js';
import type { Selection } from '../selection.js';
import { resolveAnchor } from './anchor.js';
import { isAfter, rangesAfter } from './keyset.js';
import type { Landmark, LandmarkMap } from './landmark.js';

/** How many landmarks one statement compares with a row. */
const PROBES = 16;

/**
 * How many of the landmarks lie before an anchor. Only the engine knows its collations, so it compares them with the
 * anchor's row. `undefined` when that row has gone or moved.
 */
async function landmarksBefore(
  reader: Reader,
  { leanFrom, scope, order }: Selection,
  cells: readonly WireValue[],
  landmarks: readonly Landmark[],
): Promise<number | undefined> {
  const fields = order.terms.map(({ field }) => field);
  const row = where([...scope, ...matchCells(fields, cells)]);
  let [low, high] = [0, landmarks.length];
  while (low < high) {
    const step = Math.ceil((high - low) / PROBES);
    const probes = Array.from(
      { length: Math.floor((high - low) / step) },
      (_, at) => low + (at + 1) * step - 1,
    );
    const flags = probes.map((at) => flag(isAfter(reader.dialect, order, landmarks[at]!.cells!)));
    const [answers] = await reader.rows(
      sql`select ${selectList(flags)} from ${leanFrom}${row}${reader.dialect.limit(1)}`,
    );
    if (!answers) return undefined;
    const passed = answers.filter(isSet).length;
    [low, high] = [low + passed * step, probes[passed] ?? high];
  }
  return low;
}

/** Counts the rows after a landmark for as long as they are `earlier`. `undefined` when that is over `limit`. */
async function countFrom(
  reader: Reader,
  { leanFrom, conditions, order }: Selection,
  landmark: Landmark,
  earlier: Sql,
  limit: number,
): Promise<number | undefined> {
  let counted = 0;
  for (const range of rangesAfter(reader.dialect, order, landmark.cells!)) {
    // Given both bounds as conditions, a planner may walk the index from one and never stop at the other.
    const rows = sql`select ${selectList([flag(earlier)])} from ${leanFrom}${where([...conditions, ...range.conditions])}${orderBy(order, range.fixedTerms)}${reader.dialect.limit(limit - counted)}`;
    const [sums] = await reader.rows(sql`select count(*), sum(c0) from (${rows}) as k`);
    const [read, passed] = [Number(sums![0]), Number(sums![1])];
    counted += passed;
    if (passed < read) break;
    if (counted === limit) return undefined;
  }
  return counted;
}

async function fromLandmark(
  reader: Reader,
  selection: Selection,
  cells: readonly WireValue[],
  earlier: Sql,
  { landmarks: list, total }: LandmarkMap,
): Promise<number | undefined> {
  const passed = await landmarksBefore(reader, selection, cells, list);
  if (!passed) return undefined;
  const landmark = list[passed - 1]!;
  const end = list[passed]?.index ?? total;
  // Past the last landmark of an unfinished scan, the gap may be most of the table, and a plain count is faster.
  if (end === undefined || end - landmark.index > landmark.index) return undefined;
  // The margin allows for rows that others have inserted.
  const limit = Math.ceil(1.1 * Math.max(0, end - landmark.index)) + 1;
  const between = await countFrom(reader, selection, landmark, earlier, limit);
  return between === undefined ? undefined : landmark.index + between;
}

/** Counts the rows before an anchor. */
export async function position(
  reader: Reader,
  selection: Selection,
  { anchor }: RequestOf<'position'>,
  { landmarks }: OperationContext,
): Promise<AnswerOf<'position'>> {
  const { cells, exact } = await resolveAnchor(reader, selection, anchor);
  const earlier = isAfter(reader.dialect, reversed(selection.order), cells);
  const near = exact
    ? await fromLandmark(reader, selection, cells, earlier, landmarks.mapOf(selection))
    : undefined;
  const index = near ?? (await count(reader, selection, earlier));
  if (landmarks.isFar(index)) landmarks.scheduleScan(selection);
  return { index };
}
