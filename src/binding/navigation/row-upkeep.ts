// Brings the cached rows up to date after a write of the current record, or reads them again.
import { DataError } from '../../protocol/data-error.js';
import type { Row } from '../../protocol/wire.js';
import { currentRecord, type CurrentRecord } from '../rows/current-record.js';
import { lastRecord, neighbour } from '../rows/neighbours.js';
import type { RowSet } from '../rows/row-set.js';
import { together, type Source } from '../state/source.js';

/** Does to the cache what one write of the current record did to the database, reading as little as it can. */
export class RowUpkeep {
  readonly #source: Source;
  readonly #rows: RowSet;
  readonly #readingsBefore: number | undefined;

  /** Make it before the write is sent. A `repeat` may have taken effect long ago, and an excluded record is not counted. */
  constructor(source: Source, repeat = false) {
    this.#source = source;
    this.#rows = source.state.rows!;
    this.#readingsBefore = repeat || source.shown?.excluded ? undefined : this.#readings;
  }

  /** The new record stays current, also when the query does not have it. */
  inserted(row: Row, matches: boolean): void {
    this.#addToCount(Number(matches));
    this.#source.revise({ ...currentRecord(row), excluded: matches ? undefined : 'new' });
    this.#rows.disorder();
    this.#rows.outline?.showCurrent();
  }

  updated(row: Row, spread = false): void {
    const rows = this.#rows;
    const { pages } = rows;
    const moved = rows.mayMove(rows.current!.row, row);
    rows.restart();
    rows.adopt(row);
    const unsure = spread || this.#readingsBefore === undefined;
    if (unsure) pages.count.outdate();
    if (moved || unsure || rows.session.query.outline?.summaries?.length) rows.outline?.outdate();
    if (moved || unsure) rows.disorder();
  }

  /** The current record has left the rows, and its neighbour takes over. Failing to read that is only reported. */
  async removed(spread = false): Promise<void> {
    const source = this.#source;
    const rows = this.#rows;
    let heir: CurrentRecord | undefined;
    let failure: unknown;
    source.dispatch({ type: 'lock', locked: true });
    try {
      heir = await this.#remove(spread);
    } catch (error) {
      failure = error;
    }
    together(() => {
      source.moveTo(rows, heir, 'displaced');
      source.dispatch({ type: 'lock', locked: false });
      if (rows.disordered) rows.disorder();
      if (failure) source.readFailed(rows, failure);
      rows.catchUp();
    });
  }

  /** Takes the current record out of the cache, and finds the next one, else the previous. */
  async #remove(spread: boolean): Promise<CurrentRecord | undefined> {
    const rows = this.#rows;
    const { pages, currentId } = rows;
    const gone = rows.current!;
    const cached = pages.cache.indexOf(currentId);
    const counted = this.#addToCount(gone.excluded === 'new' ? 0 : -1);
    const exact = counted && !spread && !rows.session.query.tree && !rows.disordered && cached !== undefined;
    if (spread) pages.count.outdate();
    const drawn = (pages.outgoing ?? pages.cache).indexOf(currentId);
    if (drawn !== undefined) rows.outline?.removed(drawn);
    for (const cache of [pages.cache, pages.outgoing]) {
      const index = cache?.indexOf(currentId);
      if (index !== undefined) cache!.remove(index);
    }
    if (!exact) rows.disordered = true;
    const index = exact ? cached : pages.seeks ? undefined : (gone.index ?? 0);
    return index === undefined
      ? ((await neighbour(rows, gone, 1)) ?? neighbour(rows, gone, -1))
      : ((await rows.recordAt(index)) ??
          (await rows.recordAt(index - 1)) ??
          (exact ? undefined : lastRecord(rows)));
  }

  /** How many numbers and counts have come from the database. */
  get #readings(): number {
    return this.#rows.pages.placements + this.#rows.pages.count.arrivals;
  }

  /** False when a reading arrived during the write, and so may or may not have seen it. */
  #addToCount(change: number): boolean {
    const { count } = this.#rows.pages;
    const exact = this.#readingsBefore === this.#readings;
    this.#rows.restart();
    this.#rows.outline?.outdate();
    count.add(change);
    if (!exact) count.outdate();
    return exact;
  }
}

/** Reads the rows again. The current record stays, by its key; if it is gone, it stays only for an edit's sake. */
export async function reload(source: Source, rows: RowSet): Promise<void> {
  if (!rows.outline) return reloadRows(source, rows);
  rows.outline.outdate();
  // Until the rows are read anew, their numbers are not those of the new nodes.
  rows.disordered = true;
  try {
    await reloadRows(source, rows);
  } catch (error) {
    // The old nodes are no longer kept in step, so there has to be a way to try again.
    together(() => {
      if (rows.disordered) rows.disorder();
      if (error instanceof DataError) source.dispatch({ type: 'read-failed', rows, error });
    });
    throw error;
  }
}

async function reloadRows(source: Source, rows: RowSet): Promise<void> {
  const { stored, pages, session } = rows;
  const key = stored && rows.shape.description.key.length ? rows.shape.key(stored.row) : undefined;
  const found = key && (await session.ask('locate', { key }));
  const unfiltered =
    key && !found!.row && (stored!.excluded === 'new' || stored!.wasPending)
      ? await session.locateAnywhere(key)
      : undefined;

  source.dispatch({ type: 'read-failed', rows, error: undefined });
  rows.restart();
  pages.count.outdate();
  const row = found?.row ?? unfiltered?.row;
  if ((rows.current && !stored) || source.state.missing) rows.renew();
  else if (!stored || !found) {
    rows.renew();
    const index = rows.stored?.index;
    const record = (await rows.recordAt(index ?? 0)) ?? (await lastRecord(rows));
    if (!stored || record?.index !== rows.stored?.index)
      source.moveTo(rows, record, stored ? 'displaced' : 'step');
  } else if (row || source.mode === 'update') {
    const { index } = rows.current!;
    if (row) rows.adopt(row);
    rows.revise({ excluded: found.row ? undefined : row ? 'new' : 'in-use', wasPending: false });
    // The old number stands until the new one is in, so that a refresh which changes nothing shows nothing.
    rows.revise({ index: (row ? (found.index ?? (await rows.indexOf(row))) : index) ?? 0 });
    rows.renew();
  } else {
    await new RowUpkeep(source, true).removed();
    await rows.numbered();
  }
  await rows.outline?.fill();
  await rows.readAhead.fill();
  rows.catchUp();
  source.changed();
}
