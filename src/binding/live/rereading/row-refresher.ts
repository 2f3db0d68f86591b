import type { AnswerOf, Description, RequestOf } from '../../../protocol/messages.js';
import type { Row } from '../../../protocol/wire.js';
import type { CurrentRecord } from '../../rows/current-record.js';
import { together, type Source } from '../../state/source.js';
import { deepEqual } from '../../../protocol/deep-equal.js';
import { lookupsOn } from '../../lookups/lookup.js';
import type { RowSet } from '../../rows/row-set.js';
import { Abandoned } from '../../transport/transport.js';
import type { Read, ViewBinding } from '../../view-binding.js';
import { backgroundReads } from '../background-request.js';
import { liveViewsOn } from '../live-views.js';
import { Pacer, type Landing } from '../pacer.js';
import { when } from '../pause.js';
import { FreshRows } from './fresh-rows.js';
import { readAround, readSegments } from './read-segments.js';
import { renumber, runsOf, type Position } from './renumber.js';
import { Segment, type ReadPage } from './segment.js';
import { takeCurrent } from './take-current.js';
import { moveViews, shiftOf, usesOf, type Use } from './uses.js';
import type { OutlineReading } from '../../outline/row-outline.js';

const ROWS_REST = 2;
/** Counting may take seconds, and so gets a fifth of the time at most. */
const NUMBERS_REST = 4;

/**
 * Keeps one query's rows up to date. The rows in use are read in the background, and replace the cache in one step
 * while the scheduler is idle, so no command ever waits for this or sees it half done. Their numbers and the count
 * follow at their own pace.
 */
export class RowRefresher {
  readonly #source: Source;
  readonly #set: RowSet;
  readonly #binding: ViewBinding;
  readonly #ended = new AbortController();
  readonly #read: Read;
  readonly #rows: Pacer;
  readonly #numbers: Pacer;
  /** While a change is held back for the sake of an edit, the test of whether it still has to be. */
  #heldBack: (() => boolean) | undefined;
  /** The last reading. */
  #fresh: FreshRows | undefined;
  /** While the rows of an outline are being read: the reading that their numbers go by. */
  #reading: OutlineReading | undefined;

  constructor(source: Source, set: RowSet, binding: ViewBinding) {
    this.#source = source;
    this.#set = set;
    this.#binding = binding;
    const { signal } = this.#ended;
    this.#read = backgroundReads(source, signal);
    const ready = (): boolean => this.#calm;
    // A count that the source itself has under way comes first.
    const counted = (): boolean =>
      !source.counts || set.pages.count.exact !== undefined || !!source.state.readFailure;
    this.#rows = new Pacer({ restFactor: ROWS_REST, ready, run: () => this.#reread() }, signal);
    this.#numbers = new Pacer(
      { restFactor: NUMBERS_REST, ready: () => ready() && counted(), run: () => this.#recount() },
      signal,
    );
    set.pages.onShift = (shift) => {
      const uses = usesOf(source);
      return () => moveViews(source, uses, (former) => Math.max(0, former + shift));
    };
  }

  request(): void {
    if (this.#source.hasQuery) this.#rows.request();
  }

  hurry(): void {
    this.#rows.hurry();
    this.#numbers.hurry();
  }

  end(): void {
    this.#ended.abort();
    this.#set.pages.onShift = undefined;
  }

  /** Whether the rows are at rest: no command, no page on its way, and every number known. */
  get #calm(): boolean {
    const { disordered, current, pages, outline } = this.#set;
    const { status, readFailure: failure } = this.#source.state;
    return (
      status === 'ready' &&
      this.#source.scheduler.idle &&
      !pages.reading &&
      !disordered &&
      !outline?.isStale &&
      (!pages.outgoing || !!failure) &&
      (!current || current.index !== undefined) &&
      !this.#source.subtree.some((each) => liveViewsOn(each).some(({ engaged }) => engaged))
    );
  }

  /** What an answer is good for. A save, a refresh or a conflict brings newer rows than it may have. */
  get #basis(): unknown[] {
    const { writes, refreshes, shape } = this.#source.state;
    return [writes, refreshes, shape, this.#set.pages.cache];
  }

  async #ask<O extends 'rows' | 'locate' | 'position' | 'count' | 'outline'>(
    op: O,
    request: object,
  ): Promise<AnswerOf<O>> {
    const { query } = this.#set.session;
    const outline = this.#reading && { outline: { ...query.outline, id: this.#reading.id } };
    const answer = await this.#read(op, { ...query, ...outline, ...request } as RequestOf<O>);
    const { description } = answer as { description?: Description };
    if (!description) return answer;
    // The table has been altered, which has all of its rows read anew.
    this.#source.described(description);
    throw new Abandoned();
  }

  readonly #page: ReadPage = (place, limit) => this.#ask('rows', { place, limit });

  async #reread(): Promise<Landing> {
    const source = this.#source;
    const set = this.#set;
    const basis = this.#basis;
    const { current } = set;
    const [row, index] = [current?.row, current?.index];
    const uses = usesOf(source);
    const reading = (this.#reading = set.outline?.plan());
    const nodes = reading && (await this.#ask('outline', { picks: reading.picks }));
    const segments = await readSegments(set, this.#page, uses);
    const relocated = await this.#findCurrent(segments, current);
    const fresh = await this.#place(segments, relocated);
    await this.#learnLabels(fresh);

    return () => {
      const now = usesOf(source);
      const stands =
        set.current?.identity === current?.identity
          ? set.current?.row === row && set.current?.index === index
          : !set.stored || fresh.cache.indexOf(set.currentId) !== undefined;
      const valid =
        stands &&
        (!reading || set.outline!.accepts(reading)) &&
        this.#basis.every((part, i) => part === basis[i]);
      const unmoved = (use: Use, i: number): boolean =>
        use.pivot === uses[i]?.pivot && deepEqual(use.span, uses[i].span);
      if (!valid || !now.every((use, i) => unmoved(use, i) || this.#covers(fresh, use))) return false;
      const install = (): void => this.#install(fresh, now, nodes?.count);
      together(() => (nodes ? set.outline!.swap(reading, nodes, install) : install()));
      return true;
    };
  }

  /** Reads around the current record, if it has left the rows that were read and is still among the others. */
  async #findCurrent(
    segments: readonly Segment[],
    current: CurrentRecord | undefined,
  ): Promise<Segment | undefined> {
    const set = this.#set;
    const { shape, pages } = set;
    const id = current && !current.row.id ? shape.id(current.row) : undefined;
    const isCurrent = (row: Row): boolean => shape.id(row) === id;
    const whole = segments.some(({ start, ends }) => start === 0 && ends);
    if (id === undefined || whole || segments.some(({ rows }) => rows.some(isCurrent))) return undefined;
    const { row, index } = await this.#ask('locate', { key: shape.key(current!.row) });
    if (!row) return undefined;

    const relocated = pages.seeks
      ? await readAround(set, this.#page, row, current!.index!)
      : new Segment(set, this.#page, new Map(), index!);
    if (!pages.seeks) await relocated.readBelow(1);
    // It has moved again, and is not to be taken for gone.
    if (!relocated.rows.some(isCurrent)) throw new Abandoned();
    return relocated;
  }

  /** Provisional numbers will not do in an outline, beside a record that has moved, or where segments have run into each other. */
  async #place(segments: readonly Segment[], relocated: Segment | undefined): Promise<FreshRows> {
    const set = this.#set;
    const guessed = (relocated ?? set.outline) ? undefined : new FreshRows(set, segments);
    if (guessed?.sound) return guessed;
    for (const segment of relocated ? [relocated, ...segments] : segments) {
      const [first] = segment.rows;
      if (first) segment.start ??= (await this.#ask('position', { anchor: set.pages.anchorOf(first) })).index;
    }
    const fresh = new FreshRows(set, segments, relocated);
    // The rows have changed between the reads.
    if (!fresh.sound) throw new Abandoned();
    return fresh;
  }

  /** A row must not show before its labels. A lookup that fails says so itself, when the row is drawn. */
  async #learnLabels({ cache }: FreshRows): Promise<void> {
    const { shape } = this.#set;
    const lookups = [...lookupsOn(this.#binding)];
    if (!lookups.length) return;
    const records = Array.from(cache.entries(), (entry) => (entry.record ??= shape.record(entry.row)));
    await Promise.allSettled(lookups.map((lookup) => lookup.learn(records, this.#read)));
  }

  /** Whether a view that has scrolled since would find all the rows that it shows. */
  #covers(fresh: FreshRows, use: Use): boolean {
    const shift = shiftOf(use, fresh.rowOf);
    const { cache } = this.#set.pages;
    if (!fresh.has(use.pivot)) return false;
    for (let index = use.span[0]; index < use.span[1]; index++) {
      const beyond = index + shift < 0 || (fresh.ends && index + shift >= fresh.reach);
      if (cache.at(index) && !beyond && !fresh.cache.at(index + shift)) return false;
    }
    return true;
  }

  /** `total` is the number of rows, if an outline has told it. */
  #install(fresh: FreshRows, uses: readonly Use[], total: number | undefined): void {
    const source = this.#source;
    const set = this.#set;
    const { pages } = set;
    const { count } = pages;
    this.#fresh = fresh;
    this.#holdBack(takeCurrent(source, set, fresh));
    pages.restart();
    pages.cache = fresh.cache;
    pages.outgoing = undefined;
    if (fresh.ends || total !== undefined) count.endAt(fresh.ends ? fresh.reach : total!);
    else if (!source.counts) count.outdate();
    // The old count stands until the new one is in. Outdating it would start a count that every notice restarts.
    if (count.exact === undefined) count.reach(fresh.reach);
    else if (fresh.reach > count.extent) count.endAt(fresh.reach);
    moveViews(source, uses, fresh.rowOf);
    set.catchUp();
    source.changed();
    if (total === undefined && (fresh.provisional || (source.counts && !fresh.ends))) this.#numbers.request();
  }

  #holdBack(test: (() => boolean) | undefined): void {
    this.#heldBack = test;
    if (!test) return;
    const over = (): boolean => this.#heldBack !== test || !test();
    void when(over, this.#ended.signal, () => this.#heldBack === test && this.request());
  }

  async #recount(): Promise<Landing> {
    const source = this.#source;
    const set = this.#set;
    const { pages } = set;
    const { count } = pages;
    const { writes } = source.state;
    const fresh = this.#fresh;
    // The count comes first: one that surprises the server has it drop the landmarks by which it numbers rows.
    const counted = source.counts ? await this.#ask('count', {}) : undefined;
    const asked = pages.seeks ? runsOf(source, set).filter(({ start }) => start) : [];
    const positions = await Promise.all(
      asked.map(async ({ pivot }): Promise<Position> => {
        const { index } = await this.#ask('position', { anchor: pages.anchorOf(pivot.anchor) });
        return [pivot, index];
      }),
    );
    return () => {
      if (writes !== source.state.writes) return false;
      const placed = together(() => renumber(source, set, positions));
      const { stored, currentId } = set;
      // A page with true numbers may have taken the place of the rows that had provisional ones.
      if (stored && !stored.excluded && pages.cache.at(stored.index!)?.id !== currentId) this.request();
      const held = Math.max(0, ...runsOf(source, set).map(({ start, entries }) => start + entries.length));
      if (counted && (fresh === this.#fresh || !this.#fresh?.ends))
        count.endAt(Math.max(counted.count, held));
      set.catchUp();
      source.changed();
      // Though rows have changed since, these figures are nearer than the old ones, and a burst must not starve them.
      return placed && fresh === this.#fresh;
    };
  }
}
