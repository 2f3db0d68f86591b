import { deepEqual } from '../../protocol/deep-equal.js';
import type { Query } from '../../protocol/messages.js';
import type { Row } from '../../protocol/wire.js';
import { isFilteredTree, openStateOf } from '../outline/open-states.js';
import { RowOutline, type OutlinedRows } from '../outline/row-outline.js';
import { currentRecord, withRow, type CurrentRecord } from './current-record.js';
import { PagedRows } from './paged-rows.js';
import { QuerySession, type QueryHost } from './query-session.js';
import { ReadAhead } from './read-ahead.js';
import { widened, type Span } from './row-cache.js';
import type { RowShape } from './row-shape.js';

/** What a row set needs from its source. A set that the source has left behind has no current record, and reads nothing. */
export interface RowsHost extends QueryHost {
  /** The rows that views are showing. */
  readonly spans: readonly Span[];
  readonly mode: string;
  readonly live: boolean;
  readonly overlay: { readonly added: readonly unknown[] };
  currentIn(rows: RowSet): CurrentRecord | undefined;
  /** Whether the first page is there, and no read has failed since. */
  isReadable(rows: RowSet): boolean;
  /** Takes what has been learned about the current record. */
  revise(current: CurrentRecord): void;
  /** A read that no command was waiting for has failed. */
  readFailed(rows: RowSet, error: unknown): void;
}

/** The cached rows of one query, and the background reads that keep them in step with the views and the current record. */
export class RowSet implements OutlinedRows {
  /** Set from a save that may have moved a row until the cache is read anew. It shows that row in its old place. */
  disordered = false;
  readonly session: QuerySession;
  readonly pages: PagedRows;
  readonly readAhead: ReadAhead;
  /** The query's groups, or its tree. */
  readonly outline: RowOutline | undefined;
  readonly #host: RowsHost;
  readonly #watched = new WeakSet<Promise<void>>();
  /** The search for the current record's number, and its request, while they are under way. */
  #numbering: Promise<void> | undefined;
  #numberRequest: AbortController | undefined;
  #identified: { readonly row?: Row; readonly id?: string } = {};

  constructor(host: RowsHost, query: Query) {
    this.#host = host;
    this.session = new QuerySession(host, query);
    const inUse = (margin = 0): Span[] => {
      const index = this.stored?.index;
      const current = index === undefined ? [] : [widened([index, index + 1], this.outline ? 0 : margin)];
      return [
        ...host.spans.map((span) => widened(span, margin)),
        ...(this.outline?.spans(margin) ?? []),
        ...current,
      ];
    };
    this.pages = new PagedRows(this.session, { inUse, landed: (span, shift) => this.#landed(span, shift) });
    this.readAhead = new ReadAhead(this.session, this.pages, {
      spans: (margin) => (host.isReadable(this) ? inUse(margin) : []),
      isKnown: () => this.outline?.isComplete ?? true,
    });
    if (query.groupBy ?? query.tree) this.outline = new RowOutline(this, ...openStateOf(host, query));
  }

  get isUpdating(): boolean {
    return this.#host.mode === 'update';
  }

  get shape(): RowShape {
    return this.#host.shape!;
  }

  get current(): CurrentRecord | undefined {
    return this.#host.currentIn(this);
  }

  /** The current record, unless it is a pending new one, which has no place among these rows. */
  get stored(): CurrentRecord | undefined {
    const { current } = this;
    return current?.row.id ? undefined : current;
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
    if (!current || current.excluded === 'new') return undefined;
    const id = this.currentId;
    const { index } = current;
    if (index !== undefined && (pages.drawn(index)?.id ?? id) === id) return index;
    const drawn = pages.outgoing?.indexOf(id) ?? pages.cache.indexOf(id);
    return drawn !== undefined && pages.drawn(drawn)?.id === id ? drawn : undefined;
  }

  isAdded(index: number): boolean {
    return index >= this.pages.count.extent && this.#host.overlay.added.length > 0;
  }

  isCurrent({ row, index }: CurrentRecord): boolean {
    const id = this.shape.id(row);
    return !!this.current && (id === undefined ? index === this.current.index : id === this.currentId);
  }

  /** Whether a change of a row may give it, or any other, another number. */
  mayMove(before: Row, after: Row): boolean {
    const { shape, pages, session, outline } = this;
    const { query } = session;
    if (isFilteredTree(query) || query.groupBy?.some(({ by }) => by)) return true;
    const placing = [
      ...pages.sort.map(({ field }) => field),
      ...shape.description.key,
      ...(outline?.map?.nodes.levels.map(({ name }) => name) ?? []),
      ...(query.tree ? [query.tree.field] : []),
    ];
    return !deepEqual(shape.cells(before, placing), shape.cells(after, placing));
  }

  /** A record that could become current, by its number. */
  async recordAt(index: number): Promise<CurrentRecord | undefined> {
    if (this.disordered) this.renew();
    const entry = await this.pages.need(index);
    return entry && currentRecord(entry.row, index);
  }

  /** A record that could become current, by its row. It has a number if the cache can vouch for one. */
  recordOf(row: Row, index?: number, last?: boolean): CurrentRecord {
    const cached = this.disordered ? undefined : this.pages.cache.indexOf(this.shape.id(row));
    return currentRecord(row, index ?? cached, last);
  }

  /** Changes what is known of the current record, if there is one. */
  revise(changes: Partial<CurrentRecord>): void {
    const { current } = this;
    const differs = ([name, value]: [string, unknown]): boolean =>
      current![name as keyof CurrentRecord] !== value;
    if (current && Object.entries(changes).some(differs)) this.#host.revise({ ...current, ...changes });
  }

  /** Shows a newer reading of the current record, in its place. */
  adopt(row: Row): void {
    const { current, shape, pages, currentId } = this;
    if (!current) return;
    for (const cache of [pages.cache, pages.outgoing]) {
      const entry = cache?.at(cache.indexOf(currentId) ?? -1);
      if (entry) Object.assign(entry, { id: shape.id(row), row, record: undefined });
    }
    this.revise(withRow(current, shape, row));
  }

  /** Reads the rows anew. Views keep the old ones until the new ones are in. */
  renew(): void {
    const current = this.stored;
    this.disordered = false;
    this.pages.renew(current?.index === undefined ? undefined : { row: current.row, index: current.index });
  }

  /** Forgets the current record's number and the order of the cache, to find both again in the background. */
  disorder(): void {
    this.disordered = true;
    if (this.stored) this.revise({ index: undefined, last: false });
  }

  /** Cancels the reads whose answers could be from before a write. */
  restart(): void {
    this.pages.restart();
    this.#numberRequest?.abort('replaced');
  }

  /** Starts whatever is missing in the background: the current record's number, rows for views, the count. */
  catchUp(): void {
    if (!this.#host.isReadable(this) || !this.session.active) return;
    const { count } = this.pages;
    if (this.disordered && !this.stored) this.renew();
    if (this.current && this.current.index === undefined) this.#inBackground(this.numbered());
    this.fill();
    if (this.#host.counts && count.exact === undefined) this.#inBackground(count.ensure());
  }

  /** Keeps the views' rows loaded. */
  fill(): void {
    if (!this.#host.isReadable(this)) return;
    this.#inBackground(this.outline?.fill());
    this.#inBackground(this.readAhead.fill());
  }

  /** Resolves when the current record has its number, and the views have their nodes and their rows. */
  async filled(): Promise<void> {
    await this.numbered();
    await this.outline?.fill();
    await this.readAhead.fill();
  }

  /** Reads the outline and the rows anew, since others have written between the two. A live source is told of that anyway. */
  misaligned(): void {
    if (this.#host.live) return;
    this.outline!.outdate();
    this.restart();
    this.pages.count.outdate();
    this.disorder();
    this.catchUp();
  }

  /** Cancels the reads that no command is waiting for. */
  pause(): void {
    this.pages.keepReading([]);
    this.pages.count.stop();
    this.#numberRequest?.abort();
  }

  /** Resolves when the current record, whichever that is by then, has its number. */
  async numbered(): Promise<void> {
    if (this.current && this.current.index === undefined)
      await (this.#numbering ??= this.#host.track(this.#number()));
  }

  /** Asks the database for the number of a row. */
  async indexOf(row: Row, control?: AbortController): Promise<number> {
    const { pages, session, shape } = this;
    if (pages.seeks) return (await session.ask('position', { anchor: pages.anchorOf(row) }, control)).index;
    return (await session.ask('locate', { key: shape.key(row) }, control)).index ?? 0;
  }

  // One search at a time: while a key is held, records come and go faster than a large table can number them.
  async #number(): Promise<void> {
    await undefined;
    try {
      for (let asked = this.current; asked && asked.index === undefined; asked = this.current) {
        const control = (this.#numberRequest = new AbortController());
        const index = await this.indexOf(asked.row, control).catch((error: unknown) => {
          if (control.signal.reason !== 'replaced') throw error;
        });
        const { current, pages } = this;
        if (typeof index !== 'number' || control.signal.aborted || asked.identity !== current?.identity)
          continue;
        if (current.last) pages.count.endAt(index + 1);
        else if (!current.excluded) pages.count.reach(index + 1);
        this.disordered = false;
        pages.renew({ row: current.row, index });
        this.revise({ index, last: false });
      }
    } finally {
      this.#numbering = this.#numberRequest = undefined;
    }
    this.catchUp();
    this.#host.rowsChanged();
  }

  #inBackground(work: Promise<void> | undefined): void {
    if (!work || this.#watched.has(work)) return;
    this.#watched.add(work);
    work.catch((error: unknown) => this.#host.readFailed(this, error));
  }

  #landed([start, end]: Span, shift: number): void {
    const { stored: current, pages, shape, currentId } = this;
    if (current && !this.disordered) {
      const index = currentId === undefined ? current.index : pages.cache.indexOf(currentId);
      const entry = pages.cache.at(index ?? -1);
      if (entry) {
        const read = index! >= start && index! < end;
        this.revise({
          ...(read && withRow(current, shape, entry.row)),
          index,
          last: false,
          excluded: undefined,
        });
      } else if (current.index !== undefined) this.revise({ index: Math.max(0, current.index + shift) });
    }
    if (this.#host.counts && pages.count.exact === undefined) this.catchUp();
    this.#host.rowsChanged();
  }
}
