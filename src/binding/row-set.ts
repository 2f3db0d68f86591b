import { DataError } from '../protocol/data-error.js';
import type { Question } from '../protocol/messages.js';
import type { Row } from '../protocol/wire.js';
import { CurrentRecord } from './current-record.js';
import { Inquiry, type RowsHost } from './inquiry.js';
import { PagedRows } from './paged-rows.js';
import { ReadAhead } from './read-ahead.js';
import type { Span } from './row-cache.js';
import type { RowShape } from './row-shape.js';

/** The rows that answer one question, and which of them is current. */
export class RowSet {
  status: 'loading' | 'ready' | 'failed' = 'loading';
  /** The read that failed with no command waiting for it. Until a retry, no more such reads start. */
  failure: DataError | undefined;
  current: CurrentRecord | undefined;
  /** Set from a save that may have moved a row until the cache is read anew. It shows that row in its old place. */
  disordered = false;
  /** The search for the current record's number that is under way. */
  numbering: { readonly done: Promise<void>; control?: AbortController } | undefined;
  readonly inquiry: Inquiry;
  readonly pages: PagedRows;
  readonly readAhead: ReadAhead;
  readonly #host: RowsHost;
  readonly #watched = new WeakSet<Promise<void>>();
  #identified: { readonly row?: Row; readonly id?: string } = {};

  constructor(host: RowsHost, question: Question) {
    this.#host = host;
    this.inquiry = new Inquiry(host, question);
    const inUse = (): Span[] => {
      const index = this.stored?.index;
      return index === undefined ? [...host.spans] : [...host.spans, [index, index + 1]];
    };
    this.pages = new PagedRows(this.inquiry, { inUse, landed: (span, shift) => this.#landed(span, shift) });
    this.readAhead = new ReadAhead(this.inquiry, this.pages, () => (this.failure ? [] : inUse()));
  }

  get shape(): RowShape {
    return this.#host.shape!;
  }

  /** The current record, unless it is a pending new one, which has no place among these rows. */
  get stored(): CurrentRecord | undefined {
    return this.current?.row.id ? undefined : this.current;
  }

  /** The current record's id. Views ask for it with every row that they draw. */
  get currentId(): string | undefined {
    const row = this.current?.row;
    if (row !== this.#identified.row) this.#identified = { row, id: row && this.shape.id(row) };
    return this.#identified.id;
  }

  /** The row at which the current record is drawn. */
  get currentRow(): number | undefined {
    const { current, pages } = this;
    if (!current) return undefined;
    const id = this.currentId;
    const { index } = current;
    if (index !== undefined && (pages.drawn(index)?.id ?? id) === id) return index;
    const drawn = pages.outgoing?.indexOf(id) ?? pages.cache.indexOf(id);
    return drawn !== undefined && pages.drawn(drawn)?.id === id ? drawn : undefined;
  }

  /** Reads the first page, and stands on its first record. */
  async open(): Promise<void> {
    this.current = await this.recordAt(0);
    this.status = 'ready';
    this.catchUp();
  }

  /** Answers the question with no rows, without asking. */
  empty(): void {
    this.pages.count.endAt(0);
    this.inquiry.end();
    this.status = 'ready';
  }

  /** A record that could become current, by its number. */
  async recordAt(index: number): Promise<CurrentRecord | undefined> {
    if (this.disordered) this.renew();
    const entry = await this.pages.need(index);
    return entry && new CurrentRecord(entry.row, index);
  }

  /** Reads the rows anew. Views keep the old ones until the new ones are in. */
  renew(): void {
    const current = this.stored;
    this.disordered = false;
    this.pages.renew(current?.index === undefined ? undefined : { row: current.row, index: current.index });
  }

  /** Starts whatever is missing in the background: the current record's number, rows for views, the count. */
  catchUp(): void {
    if (this.status !== 'ready' || this.failure || !this.inquiry.active) return;
    const { count } = this.pages;
    if (this.disordered && !this.stored) this.renew();
    if (this.current && this.current.index === undefined) this.#inBackground(this.#host.number?.(this));
    this.fill();
    if (this.#host.counts && count.exact === undefined) this.#inBackground(count.ensure());
  }

  /** Keeps the views' rows loaded. */
  fill(): void {
    if (this.status === 'ready' && !this.failure) this.#inBackground(this.readAhead.fill());
  }

  /** Cancels the reads that no command is waiting for. */
  pause(): void {
    this.pages.keepReading([]);
    this.pages.count.stop();
    this.numbering?.control?.abort();
  }

  #inBackground(work: Promise<void> | undefined): void {
    if (!work || this.#watched.has(work)) return;
    this.#watched.add(work);
    work.catch((error: unknown) => {
      if (this.failure) return;
      if (error instanceof DataError) this.failure = error;
      this.#host.failed(error);
    });
  }

  #landed([start, end]: Span, shift: number): void {
    const { stored: current, pages, shape } = this;
    if (current && !this.disordered) {
      const id = shape.id(current.row);
      const index = id === undefined ? current.index : pages.cache.indexOf(id);
      const entry = pages.cache.at(index ?? -1);
      if (entry) {
        current.index = index;
        current.last = false;
        if (index! >= start && index! < end) current.adopt(shape, entry.row);
      } else if (current.index !== undefined) current.index = Math.max(0, current.index + shift);
    }
    if (this.#host.counts && pages.count.exact === undefined) this.catchUp();
    this.#host.changed();
  }
}
