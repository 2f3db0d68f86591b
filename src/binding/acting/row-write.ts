import type { ChangeResult } from '../../protocol/messages.js';
import type { Row } from '../../protocol/wire.js';
import { CurrentRecord } from '../current-record.js';
import { deepEqual } from '../values/deep-equal.js';
import type { RowSet } from '../row-set.js';
import { neighbour } from './row-finding.js';
import { adopt, disorder, restart } from './row-upkeep.js';

/** Brings a row set up to date with one write of its current record, reading as little as it can. */
export class RowWrite {
  readonly #rows: RowSet;
  readonly #before: number | undefined;

  /** Make it before the write is sent. A `repeat` may have taken effect long ago, and a stray may not be counted. */
  constructor(rows: RowSet, repeat: boolean) {
    this.#rows = rows;
    this.#before = repeat || rows.current?.stray ? undefined : this.#readings;
  }

  inserted(row: Row): void {
    this.#counted(1);
    this.#rows.current = new CurrentRecord(row);
    disorder(this.#rows);
  }

  updated(row: Row, { spread }: Pick<ChangeResult, 'spread'>): void {
    const rows = this.#rows;
    const { shape, pages } = rows;
    const placing = [...pages.sort.map((term) => term.field), ...shape.description.key];
    const moved = !deepEqual(shape.cells(row, placing), shape.cells(rows.current!.row, placing));
    restart(rows);
    adopt(rows, row);
    const unsure = spread || this.#before === undefined;
    if (unsure) pages.count.outdate();
    if (moved || unsure) disorder(rows);
  }

  /** The current record has left the rows. Its neighbour takes over: the next, else the previous. */
  async removed(spread = false): Promise<void> {
    const rows = this.#rows;
    const { pages } = rows;
    const gone = rows.current!;
    const id = rows.shape.id(gone.row);
    const cached = pages.cache.indexOf(id);
    const exact = this.#counted(-1) && !spread && !rows.disordered && cached !== undefined;
    if (spread) pages.count.outdate();
    for (const cache of [pages.cache, pages.outgoing]) {
      const index = cache?.indexOf(id);
      if (index !== undefined) cache!.remove(index);
    }
    if (!exact) rows.disordered = true;
    try {
      const index = exact ? cached : pages.seeks ? undefined : (gone.index ?? 0);
      rows.current =
        index === undefined
          ? ((await neighbour(rows, gone, 1)) ?? (await neighbour(rows, gone, -1)))
          : ((await rows.recordAt(index)) ?? (await rows.recordAt(index - 1)));
      if (rows.disordered) disorder(rows);
    } catch (error) {
      rows.current = undefined;
      throw error;
    }
  }

  /** How many numbers and counts have come from the database. */
  get #readings(): number {
    return this.#rows.pages.placements + this.#rows.pages.count.arrivals;
  }

  /** False when a reading arrived during the write, and so may or may not have seen it. */
  #counted(change: number): boolean {
    const { count } = this.#rows.pages;
    const exact = this.#before === this.#readings;
    restart(this.#rows);
    count.add(change);
    if (!exact) count.outdate();
    return exact;
  }
}
