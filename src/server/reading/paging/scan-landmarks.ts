import { sql } from 'kysely';
import { isExcerpt, type Wire, type WireValue } from '../../../protocol/wire.js';
import type { Reader } from '../../dialects/dialect.js';
import { where } from '../../sql/fragments.js';
import { count } from '../count.js';
import { orderBy } from '../order.js';
import { Projection } from '../projection.js';
import type { Selection } from '../selection.js';
import { ALL_ROWS, rangesAfter } from './keyset.js';
import type { Landmark } from './landmark.js';

/** Past this many, landmarks grow further apart, so that their number rises only with the logarithm of the rows. */
const EVENLY_SPACED = 10_000;
/** The most characters in all of one query's landmarks. */
const MAX_CHARACTERS = 2_000_000;
/** How many consecutive candidate rows may be unusable as a landmark before the scan stops. */
const ATTEMPTS = 4;

/** One step of a scan: the next landmark, or at the end the number of rows. */
export type ScanStep = { readonly landmark: Landmark } | { readonly total: number };

interface Skipped {
  /** `undefined` when the rows ended first. */
  readonly cells: Wire[] | undefined;
  readonly sizes: number[];
}

/** Reads the cells of the row that lies `distance` rows after a place. */
async function skipRows(
  reader: Reader,
  selection: Selection,
  start: Landmark['cells'],
  distance: number,
): Promise<Skipped> {
  const { leanFrom, conditions, order } = selection;
  const projection = new Projection(order.terms.map(({ field }) => field));
  const sizes: number[] = [];
  let skip = distance - 1;
  for (const range of start ? rangesAfter(reader.dialect, order, start) : [ALL_ROWS]) {
    const [raw] = await reader.rows(
      sql`select ${projection.list()} from ${leanFrom}${where([...conditions, ...range.conditions])}${orderBy(order, range.fixedTerms)}${reader.dialect.limit(1, skip)}`,
    );
    if (raw) return { cells: projection.cells(raw), sizes };
    const size = await count(reader, selection, ...range.conditions);
    sizes.push(size);
    skip = Math.max(0, skip - size);
  }
  return { cells: undefined, sizes };
}

/** Whether seeking from these cells is sure to arrive just after their row. */
function isSeekable(cells: Wire[], { order, source }: Selection): cells is WireValue[] {
  return cells.every((cell, at) =>
    cell === null
      ? !source.key.includes(order.terms[at]!.field)
      : !isExcerpt(cell) && !JSON.stringify(cell).includes('\ufffd'),
  );
}

/**
 * Finds a query's landmarks, with one short statement for each. One long statement would be simpler, but it would hold
 * a connection for seconds, and with SQLite's rollback journal block every writer. It may stop before the last row.
 */
export async function* scanLandmarks(
  reader: Reader,
  selection: Selection,
  spacing: number,
): AsyncGenerator<ScanStep> {
  let index = 0;
  let cells: Landmark['cells'];
  for (let characters = 0, attempt = 1; characters < MAX_CHARACTERS && attempt <= ATTEMPTS;) {
    const distance = attempt * Math.max(spacing, Math.floor(index / EVENLY_SPACED));
    const next = await skipRows(reader, selection, cells, distance);
    if (next.cells && !isSeekable(next.cells, selection)) {
      attempt++;
      continue;
    }
    if (cells) yield { landmark: { index, cells, sizes: next.sizes } };
    if (!next.cells) return yield { total: next.sizes.reduce((sum, size) => sum + size, index) };
    [index, cells, attempt] = [index + distance, next.cells as WireValue[], 1];
    characters += JSON.stringify(cells).length;
  }
}
