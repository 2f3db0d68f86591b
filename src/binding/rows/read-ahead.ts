import type { QuerySession } from './query-session.js';
import { READ_AHEAD } from './page-plan.js';
import type { PagedRows } from './paged-rows.js';
import type { Span } from './row-cache.js';

/** Keeps the rows that are in use loaded, and a few on each side, with one read at a time. */
export class ReadAhead {
  readonly #session: QuerySession;
  readonly #rows: PagedRows;
  readonly #spans: () => readonly Span[];
  #filling: Promise<void> | undefined;

  constructor(session: QuerySession, rows: PagedRows, spans: () => readonly Span[]) {
    this.#session = session;
    this.#rows = rows;
    this.#spans = spans;
  }

  /** Starts reading what is missing, if anything is. Resolves when nothing is. */
  fill(): Promise<void> | undefined {
    if (this.#filling) this.#rows.keepReading(this.#spans());
    else if (this.#next() !== undefined) this.#filling = this.#session.host.track(this.#run());
    return this.#filling;
  }

  async #run(): Promise<void> {
    try {
      for (let index = this.#next(); index !== undefined; index = this.#next()) {
        await this.#rows.approach(index, false);
      }
    } finally {
      this.#filling = undefined;
    }
  }

  /** The row to read next: one that is in use, else one nearby. */
  #next(): number | undefined {
    if (!this.#session.active) return undefined;
    const inUse = this.#missing(0);
    if (inUse === undefined && this.#rows.outgoing) {
      this.#rows.outgoing = undefined;
      this.#session.host.rowsChanged();
    }
    return inUse ?? this.#missing(READ_AHEAD);
  }

  #missing(margin: number): number | undefined {
    const rows = this.#rows;
    for (const [start, end] of this.#spans()) {
      for (let index = Math.max(0, start - margin); index < end + margin && rows.mayHave(index); index++) {
        if (!rows.cache.at(index)) return index;
      }
    }
    return undefined;
  }
}
