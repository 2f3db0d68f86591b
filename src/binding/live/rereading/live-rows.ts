import type { AnswerOf, Description, RequestOf } from '../../../protocol/messages.js';
import type { Row } from '../../../protocol/wire.js';
import type { CurrentRecord } from '../../current-record.js';
import type { CursorState } from '../../cursor-state.js';
import { DataRecord } from '../../data-record.js';
import { deepEqual } from '../../values/deep-equal.js';
import { lookupsOn } from '../../lookups/lookup.js';
import type { RowSet } from '../../row-set.js';
import type { SourceNode } from '../../source-node.js';
import { Abandoned } from '../../transport/transport.js';
import type { Read, ViewBinding } from '../../view-binding.js';
import { readsAside } from '../aside.js';
import { liveViewsOn } from '../live-views.js';
import { Pacer, type Landing } from '../pacer.js';
import { when } from '../pause.js';
import { displacing } from './displacing.js';
import { FreshRows } from './fresh-rows.js';
import { readAround, readStretches } from './read-stretches.js';
import { renumber, runsOf, type Position } from './renumber.js';
import { Stretch, type ReadPage } from './stretch.js';
import { takeCurrent } from './take-current.js';
import { moveViews, shiftOf, usesOf, type Use } from './uses.js';

const ROWS_REST = 2;
/** Counting may take seconds, and so gets a fifth of the time at most. */
const NUMBERS_REST = 4;

/**
 * Keeps one question's rows up to date. The rows in use are read aside, and replace the cache in one step at a moment
 * when nothing else is going on, so no command ever waits for this or sees it half done. Their numbers and the count
 * follow at their own pace.
 */
export class LiveRows {
  readonly #node: SourceNode;
  readonly #state: CursorState;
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

  constructor(node: SourceNode, set: RowSet, binding: ViewBinding) {
    this.#node = node;
    this.#state = node.state;
    this.#set = set;
    this.#binding = binding;
    const { signal } = this.#ended;
    this.#read = readsAside(node.state, signal);
    // A table may still be loading its part in this.
    let drawn = !node.state.views.size;
    void Promise.allSettled(Array.from(node.state.views.keys(), (view) => view.rendered())).then(
      () => (drawn = true),
    );
    const ready = (): boolean => drawn && this.#calm;
    // A count that the source itself has under way comes first.
    const counted = (): boolean => !node.state.counts || set.pages.count.exact !== undefined || !!set.failure;
    this.#rows = new Pacer({ restFactor: ROWS_REST, ready, run: () => this.#reread() }, signal);
    this.#numbers = new Pacer(
      { restFactor: NUMBERS_REST, ready: () => ready() && counted(), run: () => this.#recount() },
      signal,
    );
    set.pages.onShift = (shift) => {
      const uses = usesOf(node.state);
      return () => moveViews(node.state, uses, (former) => Math.max(0, former + shift));
    };
  }

  request(): void {
    if (this.#node.opening.asking) this.#rows.request();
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
    const { status, disordered, current, pages, failure } = this.#set;
    return (
      status === 'ready' &&
      this.#state.queue.idle &&
      !pages.reading &&
      !disordered &&
      (!pages.outgoing || !!failure) &&
      (!current || current.index !== undefined) &&
      !this.#node.subtree.some(({ state }) => liveViewsOn(state).some(({ engaged }) => engaged))
    );
  }

  /** What an answer is good for. A save, a refresh or a conflict brings newer rows than it may have. */
  get #basis(): unknown[] {
    const { writes, refreshes, shape } = this.#state;
    return [writes, refreshes, shape, this.#set.pages.cache];
  }

  async #ask<O extends 'rows' | 'locate' | 'position' | 'count'>(
    op: O,
    request: object,
  ): Promise<AnswerOf<O>> {
    const answer = await this.#read(op, { ...this.#set.inquiry.question, ...request } as RequestOf<O>);
    const { description } = answer as { description?: Description };
    if (!description) return answer;
    // The table has been altered, which has all of its rows read anew.
    this.#state.described(description);
    this.#state.changed();
    throw new Abandoned();
  }

  readonly #page: ReadPage = (place, limit) => this.#ask('rows', { place, limit });

  async #reread(): Promise<Landing> {
    const state = this.#state;
    const set = this.#set;
    const basis = this.#basis;
    const { current } = set;
    const [row, index] = [current?.row, current?.index];
    const uses = usesOf(state);
    const stretches = await readStretches(set, this.#page, uses);
    const strayed = await this.#findCurrent(stretches, current);
    const fresh = await this.#place(stretches, strayed);
    await this.#learnLabels(fresh);

    return () => {
      const now = usesOf(state);
      const stands =
        set.current === current
          ? current?.row === row && current?.index === index
          : !set.stored || fresh.cache.indexOf(set.currentId) !== undefined;
      const valid = stands && this.#basis.every((part, i) => part === basis[i]);
      const unmoved = (use: Use, i: number): boolean =>
        use.pivot === uses[i]?.pivot && deepEqual(use.span, uses[i].span);
      if (!valid || !now.every((use, i) => unmoved(use, i) || this.#covers(fresh, use))) return false;
      this.#install(fresh, now);
      return true;
    };
  }

  /** Reads around the current record, if it has left the rows that were read and is still among the others. */
  async #findCurrent(
    stretches: readonly Stretch[],
    current: CurrentRecord | undefined,
  ): Promise<Stretch | undefined> {
    const set = this.#set;
    const { shape, pages } = set;
    const id = current && !current.row.id ? shape.id(current.row) : undefined;
    const isCurrent = (row: Row): boolean => shape.id(row) === id;
    const whole = stretches.some(({ start, ends }) => start === 0 && ends);
    if (id === undefined || whole || stretches.some(({ rows }) => rows.some(isCurrent))) return undefined;
    const { row, index } = await this.#ask('locate', { key: shape.key(current!.row) });
    if (!row) return undefined;

    const strayed = pages.seeks
      ? await readAround(set, this.#page, row, current!.index!)
      : new Stretch(set, this.#page, new Map(), index!);
    if (!pages.seeks) await strayed.readBelow(1);
    // It has moved again, and is not to be taken for gone.
    if (!strayed.rows.some(isCurrent)) throw new Abandoned();
    return strayed;
  }

  /** Provisional numbers will not do beside a record that has moved, or where stretches have run into each other. */
  async #place(stretches: readonly Stretch[], strayed: Stretch | undefined): Promise<FreshRows> {
    const set = this.#set;
    const guessed = strayed ? undefined : new FreshRows(set, stretches);
    if (guessed?.sound) return guessed;
    for (const stretch of strayed ? [strayed, ...stretches] : stretches) {
      const [first] = stretch.rows;
      if (first) stretch.start ??= (await this.#ask('position', { anchor: set.pages.anchorOf(first) })).index;
    }
    const fresh = new FreshRows(set, stretches, strayed);
    // The rows have changed between the reads.
    if (!fresh.sound) throw new Abandoned();
    return fresh;
  }

  /** A row must not show before its labels. A lookup that fails says so itself, when the row is drawn. */
  async #learnLabels({ cache }: FreshRows): Promise<void> {
    const { fields } = this.#set.shape;
    const lookups = [...lookupsOn(this.#binding)];
    if (!lookups.length) return;
    const records = Array.from(
      cache.entries(),
      (entry) => (entry.record ??= DataRecord.of(fields, entry.row)),
    );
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

  #install(fresh: FreshRows, uses: readonly Use[]): void {
    const state = this.#state;
    const set = this.#set;
    const { pages } = set;
    const { count } = pages;
    this.#fresh = fresh;
    this.#holdBack(displacing(this.#node, () => takeCurrent(this.#node, set, fresh)));
    pages.restart();
    pages.cache = fresh.cache;
    pages.outgoing = undefined;
    if (fresh.ends) count.endAt(fresh.reach);
    else if (!state.counts) count.outdate();
    // The old count stands until the new one is in. Outdating it would start a count that every notice restarts.
    if (count.exact === undefined) count.reach(fresh.reach);
    else if (fresh.reach > count.extent) count.endAt(fresh.reach);
    moveViews(state, uses, fresh.rowOf);
    set.catchUp();
    state.changed();
    if (fresh.provisional || (state.counts && !fresh.ends)) this.#numbers.request();
  }

  #holdBack(test: (() => boolean) | undefined): void {
    this.#heldBack = test;
    if (!test) return;
    const over = (): boolean => this.#heldBack !== test || !test();
    void when(over, this.#ended.signal, () => this.#heldBack === test && this.request());
  }

  async #recount(): Promise<Landing> {
    const state = this.#state;
    const set = this.#set;
    const { pages } = set;
    const { count } = pages;
    const { writes } = state;
    const fresh = this.#fresh;
    // The count comes first: one that surprises the server has it drop the landmarks by which it numbers rows.
    const counted = state.counts ? await this.#ask('count', {}) : undefined;
    const asked = pages.seeks ? runsOf(state, set).filter(({ start }) => start) : [];
    const positions = await Promise.all(
      asked.map(async ({ pivot }): Promise<Position> => {
        const { index } = await this.#ask('position', { anchor: pages.anchorOf(pivot.anchor) });
        return [pivot, index];
      }),
    );
    return () => {
      if (writes !== state.writes) return false;
      const placed = renumber(state, set, positions);
      const { stored, currentId } = set;
      // A page with true numbers may have taken the place of the rows that had provisional ones.
      if (stored && !stored.stray && pages.cache.at(stored.index!)?.id !== currentId) this.request();
      const held = Math.max(0, ...runsOf(state, set).map(({ start, entries }) => start + entries.length));
      if (counted && (fresh === this.#fresh || !this.#fresh?.ends))
        count.endAt(Math.max(counted.count, held));
      set.catchUp();
      state.changed();
      // Though rows have changed since, these figures are nearer than the old ones, and a burst must not starve them.
      return placed && fresh === this.#fresh;
    };
  }
}
