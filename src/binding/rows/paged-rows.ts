import type { SortTerm } from '../../protocol/filter.js';
import { PAGE_ROWS, type Anchor, type Page, type Place, type RowNumbers } from '../../protocol/messages.js';
import type { Row } from '../../protocol/wire.js';
import type { QuerySession } from './query-session.js';
import { planPage, READ_AHEAD, type Landmark, type PagePlan } from './page-plan.js';
import { RowCache, type Entry, type Span } from './row-cache.js';
import { RowCount } from './row-count.js';
import { Abandoned } from '../transport/transport.js';

interface Flight {
  readonly span: Span;
  readonly control: AbortController;
  readonly done: Promise<void>;
  /** Set when a command is waiting for it, so that scrolling away does not cancel it. */
  needed: boolean;
}

export interface PagedRowsOwner {
  /** The rows that are in use, which the cache must keep. */
  inUse(): readonly Span[];
  /** A page has been stored, after moving every row's number by `shift`. */
  landed(span: Span, shift: number): void;
}

/** Pages that keep contradicting each other have a key that is not unique, and reading on would never end. */
const MAX_REPEATS = 4;

/** The rows of one query by number, read a page at a time. */
export class PagedRows {
  sort: readonly SortTerm[] = [];
  readonly count: RowCount;
  cache = new RowCache();
  /** What views go on drawing after `renew`, until the new cache has their rows. */
  outgoing: RowCache | undefined;
  /** Goes up with every page that was placed by its number. */
  placements = 0;
  /** Told that a page is about to move every row's number. What it gives is called once the page has. */
  onShift: ((shift: number) => () => void) | undefined;
  readonly #session: QuerySession;
  readonly #owner: PagedRowsOwner;
  readonly #flights = new Set<Flight>();
  #order: readonly string[] = [];
  #landmark: Landmark | undefined;
  #repeats = 0;

  constructor(session: QuerySession, owner: PagedRowsOwner) {
    this.#session = session;
    this.#owner = owner;
    this.count = new RowCount(session);
  }

  /** Whether pages can continue from a row. */
  get seeks(): boolean {
    return this.#order.length > 0;
  }

  /** Whether a page is on its way. */
  get reading(): boolean {
    return this.#flights.size > 0;
  }

  anchorOf(row: Row): Anchor {
    return this.#session.host.shape!.cells(row, this.#order);
  }

  /** The entry that views draw at a row. */
  drawn(index: number): Entry | undefined {
    return this.outgoing?.at(index) ?? this.cache.at(index);
  }

  /** Whether a row may exist, for all that is known. */
  mayHave(index: number): boolean {
    return index >= 0 && (this.count.exact === undefined || index < this.count.extent);
  }

  /** The entry at a row, read if it has to be; `undefined` past the end. */
  async need(index: number): Promise<Entry | undefined> {
    while (!this.cache.at(index) && this.mayHave(index)) await this.approach(index, true);
    return this.cache.at(index);
  }

  /** Reads one page towards a missing row, or waits for the one that is on its way. In a tree it may be of `each` row. */
  approach(index: number, needed: boolean, each?: readonly number[]): Promise<void> {
    let flight = [...this.#flights].find(({ span }) => index >= span[0] && index < span[1]);
    if (!flight) {
      const { cache, seeks } = this;
      const lead = this.#session.outlineId ? 0 : READ_AHEAD;
      const plan: PagePlan = each
        ? { kind: 'each', each, span: [Math.min(...each), Math.max(...each) + 1] }
        : planPage(index, { cache, seeks, count: this.count.exact, landmark: this.#landmark, lead });
      const control = new AbortController();
      const done = this.#read(plan, control).finally(() => this.#flights.delete(flight!));
      this.#flights.add((flight = { span: plan.span, control, done, needed }));
    }
    flight.needed ||= needed;
    return flight.done;
  }

  /** Cancels the reads for views that lie more than a page from all of `spans`. */
  keepReading(spans: readonly Span[]): void {
    for (const flight of this.#flights) {
      const [from, to] = flight.span;
      if (!flight.needed && !spans.some(([start, end]) => from < end + PAGE_ROWS && to > start - PAGE_ROWS)) {
        this.#cancel(flight);
      }
    }
  }

  /** Cancels every read under way, since its answer could be from before a change. Whoever waits reads again. */
  restart(): void {
    this.#landmark = undefined;
    this.#repeats = 0;
    for (const flight of this.#flights) this.#cancel(flight);
  }

  /** Starts an empty cache. Reading picks up from the landmark, so that it costs the same at any depth. */
  renew(landmark?: Landmark): void {
    this.restart();
    this.outgoing ??= this.cache;
    this.cache = new RowCache();
    this.#landmark = landmark;
  }

  #cancel(flight: Flight): void {
    this.#flights.delete(flight);
    flight.control.abort('replaced');
  }

  #placeOf(plan: PagePlan): Place | RowNumbers {
    if (plan.kind === 'each') return { each: plan.each };
    if (plan.kind === 'after') return { after: this.anchorOf(plan.row), at: plan.index };
    if (plan.kind === 'before') return { before: this.anchorOf(plan.row), at: plan.index };
    return plan.kind === 'end' ? { end: true } : { at: plan.span[0] };
  }

  async #read(plan: PagePlan, control: AbortController): Promise<void> {
    try {
      const page = await this.#session.ask('rows', { place: this.#placeOf(plan), limit: PAGE_ROWS }, control);
      if (control.signal.aborted) throw new Abandoned();
      if (plan.kind === 'each' && page.rows.length) this.#scatter(plan, page);
      else if (
        plan.kind === 'each' ||
        (plan.kind === 'at' && plan.span[0] > 0 && !page.rows.length && !this.cache.at(plan.span[0] - 1))
      ) {
        // The rows end somewhere before this page, and only a count can say where.
        this.count.outdate();
        await this.count.ensure();
      } else if (!('entry' in plan) || this.cache.at(plan.index) === plan.entry) this.#land(plan, page);
    } catch (error) {
      if (control.signal.reason !== 'replaced') throw error;
    }
  }

  #scatter({ each, span }: PagePlan & { kind: 'each' }, { rows }: Page): void {
    const shape = this.#session.host.shape!;
    this.placements++;
    rows.forEach((row, at) => this.cache.put(each[at]!, [{ id: shape.id(row), row, anchor: row }], 'both'));
    this.cache.trim([...each.map((index): Span => [index, index + 1]), ...this.#owner.inUse()]);
    this.#owner.landed(span, 0);
  }

  #land(plan: PagePlan, { rows, more, sort, order }: Page): void {
    const { cache, count } = this;
    const shape = this.#session.host.shape!;
    const backwards = plan.kind === 'before' || plan.kind === 'end';
    const edge = plan.kind === 'before' ? plan.index : plan.span[1];
    let start = backwards ? edge - rows.length : plan.span[0];

    // Reading backwards meets the first row where it really is, which is not row 0 once others have written.
    const shift = backwards && (more ? start < 1 : start !== 0) ? Number(more) - start : 0;
    let shifted;
    if (shift) {
      shifted = this.onShift?.(shift);
      start += shift;
      cache.shift(shift);
      count.add(shift);
      count.outdate();
    }

    const span: Span = [start, start + rows.length];
    const entries = rows.map((row) => ({ id: shape.id(row), row, anchor: row }));
    const joins = 'entry' in plan ? (backwards ? 'above' : 'below') : order.length ? 'neither' : 'both';
    if (!('entry' in plan)) this.placements++;
    if (!this.#order.length) [this.sort, this.#order] = [sort, order];
    this.#landmark = undefined;
    cache.put(start, entries, joins);
    if (this.#repeats < MAX_REPEATS) this.#repeats = cache.dropRepeats(span) ? this.#repeats + 1 : 0;

    if (plan.kind === 'end' || !(backwards || more)) {
      count.endAt(span[1]);
      cache.truncate(span[1]);
    } else count.reach(span[1] + Number(!backwards));
    cache.trim([span, ...this.#owner.inUse()]);
    this.#owner.landed(span, shift);
    shifted?.();
  }
}
