import type { QuerySession } from './query-session.js';

/** How many rows a query has: counted in the background, or learned by reading up to their end. */
export class RowCount {
  /** The last known count. While `outdated`, it is still what people see, so that scrollbars stay put. */
  value: number | undefined;
  /** Goes up with every count that arrives. */
  arrivals = 0;
  readonly #session: QuerySession;
  /** How many rows are known to exist. */
  #reach = 0;
  #outdated = false;
  #counting: { readonly control: AbortController; readonly done: Promise<void> } | undefined;

  constructor(session: QuerySession) {
    this.#session = session;
  }

  get extent(): number {
    return Math.max(this.value ?? 0, this.#reach);
  }

  /** The count, if it can be relied on. */
  get exact(): number | undefined {
    return this.#outdated ? undefined : this.value;
  }

  /** The rows end here. */
  endAt(count: number): void {
    this.stop();
    this.value = this.#reach = count;
    this.#outdated = false;
  }

  /** There are at least this many rows. */
  reach(rows: number): void {
    if (rows > this.extent && this.value !== undefined) this.outdate();
    this.#reach = Math.max(this.#reach, rows);
  }

  /** This source has added or removed rows. */
  add(rows: number): void {
    // A count under way may have been taken on either side of the write.
    this.stop();
    if (this.value !== undefined) this.value += rows;
    this.#reach = Math.max(0, this.#reach + rows);
  }

  outdate(): void {
    this.stop();
    this.#outdated = true;
    if (!this.#session.host.counts) this.value = undefined;
  }

  /** Resolves once the count is exact. */
  async ensure(): Promise<void> {
    while (this.exact === undefined) {
      if (!this.#counting) {
        const control = new AbortController();
        this.#counting = { control, done: this.#count(control) };
      }
      await this.#counting.done;
    }
  }

  stop(): void {
    this.#counting?.control.abort();
    this.#counting = undefined;
  }

  async #count(control: AbortController): Promise<void> {
    try {
      const { count } = await this.#session.ask('count', {}, control);
      if (control.signal.aborted) return;
      this.arrivals++;
      this.endAt(count);
      this.#session.host.rowsChanged();
    } catch (error) {
      // Stopped for a newer count, which whoever is waiting goes on to wait for.
      if (this.#counting?.control === control || !this.#session.active) throw error;
    } finally {
      if (this.#counting?.control === control) this.#counting = undefined;
    }
  }
}
