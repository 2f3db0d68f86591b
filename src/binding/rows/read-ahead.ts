import { PAGE_ROWS } from '../../protocol/messages.js';
import { READ_AHEAD } from './page-plan.js';
import type { PagedRows } from './paged-rows.js';
import type { QuerySession } from './query-session.js';
import type { Span } from './row-cache.js';

/** The rows that are in use. */
export interface RowsInUse {
  /** With a `margin`, so many more on each side. */
  spans(margin: number): readonly Span[];
  /** False while more may turn out to be in use, once the nodes of an outline are there. */
  isKnown(): boolean;
}

/** Keeps the rows that are in use loaded, and a few on each side, with one read at a time. */
export class ReadAhead {
  readonly #session: QuerySession;
  readonly #rows: PagedRows;
  readonly #inUse: RowsInUse;
  #filling: Promise<void> | undefined;

  constructor(session: QuerySession, rows: PagedRows, inUse: RowsInUse) {
    this.#session = session;
    this.#rows = rows;
    this.#inUse = inUse;
  }

  /** Starts reading what is missing, if anything is. Resolves when nothing is. */
  fill(): Promise<void> | undefined {
    if (this.#filling) this.#rows.keepReading(this.#inUse.spans(0));
    else if (this.#next() !== undefined) this.#filling = this.#session.host.track(this.#run());
    return this.#filling;
  }

  async #run(): Promise<void> {
    try {
      for (let index = this.#next(); index !== undefined; index = this.#next()) {
        // Closed branches lie between the rows that a tree shows.
        const each =
          this.#session.query.tree &&
          [...new Set([index, ...this.#missing(0), ...this.#missing(PAGE_ROWS / 2)])].slice(0, PAGE_ROWS);
        await this.#rows.approach(index, false, each);
      }
    } finally {
      this.#filling = undefined;
    }
  }

  /** The row to read next: one that is in use, else one nearby. */
  #next(): number | undefined {
    if (!this.#session.active) return undefined;
    const [inUse] = this.#missing(0);
    if (inUse === undefined && this.#rows.outgoing && this.#inUse.isKnown()) {
      this.#rows.outgoing = undefined;
      this.#session.host.rowsChanged();
    }
    if (inUse !== undefined) return inUse;
    const [nearby] = this.#missing(READ_AHEAD);
    return nearby;
  }

  *#missing(margin: number): Generator<number> {
    const rows = this.#rows;
    for (const [start, end] of this.#inUse.spans(margin)) {
      for (let index = Math.max(0, start); index < end && rows.mayHave(index); index++) {
        if (!rows.cache.at(index)) yield index;
      }
    }
  }
}
