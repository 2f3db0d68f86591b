import { MAX_CHANGES, PAGE_ROWS, type Query } from '../../protocol/messages.js';
import type { NodePick, OutlineAnswer, OutlineNode } from '../../protocol/outline.js';
import type { CurrentRecord } from '../rows/current-record.js';
import type { PagedRows } from '../rows/paged-rows.js';
import type { QuerySession } from '../rows/query-session.js';
import { widened, type Span } from '../rows/row-cache.js';
import type { RowShape } from '../rows/row-shape.js';
import { Doubts } from './doubts.js';
import { LineMap, type Line, type OpenState } from './line-map.js';
import { belongsTo, placeOf } from './membership.js';
import { holds, idOf, NodeSet } from './node-set.js';
import { missingPicks, picksInUse, trimmedNodes, type NodeUses } from './nodes-in-use.js';
import { windowAfter, type Drawing, type OutlineWindow } from './outline-window.js';

/** What an outline needs of the rows that it lies over. */
export interface OutlinedRows {
  readonly session: QuerySession;
  readonly pages: PagedRows;
  readonly shape: RowShape;
  readonly stored: CurrentRecord | undefined;
  readonly disordered: boolean;
  /** Whether the current record is being changed. */
  readonly isUpdating: boolean;
  /** Whether a number is that of a batch's new record. A node may have it too, until the rows are counted anew. */
  isAdded(index: number): boolean;
  /** Starts reading whatever is missing. */
  fill(): void;
  /** Resolves when the views have all that they show. */
  filled(): Promise<void>;
  /** The rows' numbers have proved to be other than the nodes say. */
  misaligned(): void;
}

/** A reading of the nodes in use that has yet to take the place of the last. */
export interface OutlineReading {
  readonly id: string;
  readonly picks: readonly NodePick[];
  /** The state that the picks are for. */
  readonly open: OpenState;
}

/** Each reading names all toggled nodes. Past this many, the earliest go back to the state of the others. */
const MAX_TOGGLED = MAX_CHANGES / 2;

const newId = (): string => crypto.getRandomValues(new Uint32Array(3)).join('.');

/**
 * The groups or the tree over one query's rows, loaded as far as views show them. Records keep their numbers, and this
 * says at which line each is drawn.
 *
 * After a write, nodes and rows are both read anew. Views go on drawing the old ones of both until the new ones of both
 * are there, so that no record shows under a heading of another moment.
 */
export class RowOutline {
  /** Goes up whenever the current record has been chosen, and is to be seen. */
  moves = 0;
  readonly #rows: OutlinedRows;
  readonly #remember: (open: OpenState) => void;
  readonly #windows = new Map<object, OutlineWindow>();
  /** The views that have yet to scroll to where their lines have gone. */
  readonly #displaced = new Set<object>();
  /** What commands are waiting for. Each gives its picks until it has what it needs. */
  readonly #needs = new Set<(map: LineMap) => NodePick[]>();
  readonly #doubts = new Doubts();
  #open: OpenState;
  /** The latest nodes, and those that views draw. */
  #fresh: LineMap | undefined;
  #drawn: LineMap | undefined;
  /** The id of the reading that `#fresh` is of. It is stale when the session has another. */
  #readAs: string | undefined;
  #filling: Promise<void> | undefined;
  #request: AbortController | undefined;
  #showsCurrent = false;

  constructor(rows: OutlinedRows, open: OpenState, remember: (open: OpenState) => void) {
    this.#rows = rows;
    this.#open = open;
    this.#remember = remember;
    rows.session.outlineId = newId();
  }

  get query(): Query {
    return this.#rows.session.query;
  }

  /** The lines to draw; `undefined` until the first nodes are there. */
  get map(): LineMap | undefined {
    return this.#drawn;
  }

  /** Whether the figures that are drawn are from before a write. */
  get isStale(): boolean {
    return this.#isOutdated || this.#drawn !== this.#fresh;
  }

  /** Whether the nodes above the current record are kept open. In a tree they always are, since the focus is on it. */
  get showsCurrent(): boolean {
    return this.#showsCurrent || this.#rows.isUpdating || !!this.query.tree;
  }

  /** Whether the nodes are there by which to tell what rows the views need. */
  get isComplete(): boolean {
    return !this.#isOutdated && this.#freshWindows.every(({ span }) => this.#fresh!.has(span));
  }

  get #isOutdated(): boolean {
    return this.#readAs !== this.#rows.session.outlineId;
  }

  get #freshWindows(): OutlineWindow[] {
    const windows = [...this.#windows.values()];
    const { cache } = this.#rows.pages;
    if (!this.#fresh) return [];
    return this.#fresh === this.#drawn
      ? windows
      : windows.map((each) => windowAfter(each, this.#drawing, { map: this.#fresh!, cache }));
  }

  get #drawing(): Drawing {
    const { cache, outgoing } = this.#rows.pages;
    return { map: this.#drawn!, cache: outgoing ?? cache };
  }

  // What views ask.

  /** Whether the row that is loaded for a line may be drawn there. */
  fits(line: Line): boolean {
    if (this.#rows.isAdded(line.record!)) return false;
    const point = this.#contradictionAt(line);
    return point === undefined || this.#doubts.isFact(point);
  }

  /** Says which lines a view shows; with none, that it has gone. True if that is news. */
  watch(view: object, window: OutlineWindow | undefined): boolean {
    const before = this.#windows.get(view);
    if (!window) this.#windows.delete(view);
    // A view that has yet to follow its lines speaks of the old ones.
    else if (!this.#displaced.has(view)) this.#windows.set(view, window);
    return String(before?.span) !== String(window?.span);
  }

  /** The line that a view has to scroll to, if its lines have moved since it last asked. */
  takeTop(view: object): number | undefined {
    return this.#displaced.delete(view) ? this.#windows.get(view)?.top : undefined;
  }

  setOpen(nodes: readonly OutlineNode[], open: boolean): void {
    const index = this.#rows.stored?.index;
    if (!open && index !== undefined && nodes.some((node) => holds(node, index))) this.#showsCurrent = false;
    this.#setState(this.#drawn!.with(nodes, open));
    this.#changed();
  }

  setAllOpen(all: boolean): void {
    this.#showsCurrent &&= all;
    this.#setState({ all, toggled: new Set() });
    this.#changed();
  }

  /** Has the nodes above the current record opened, now and wherever it goes, until the user closes one. */
  showCurrent(): void {
    this.#showsCurrent = true;
    this.moves++;
    this.#changed();
  }

  /** Opens the nodes above a record. */
  async show(record: number): Promise<void> {
    await this.#until(({ nodes }) => (nodes.ofRecord(record) || record >= nodes.count ? [] : [{ record }]));
    this.#openAbove(record);
    this.#changed();
  }

  /** Resolves when a line's node is loaded. */
  need(line: number): Promise<void> {
    return this.#until((map) =>
      map.has([line, line + 1]) ? [] : map.picksToComplete(widened([line, line], PAGE_ROWS)),
    );
  }

  /** Waits for the nodes and the rows that a write has outdated. True if views then draw those. */
  async caughtUp(): Promise<boolean> {
    await this.#rows.filled();
    this.sync();
    return !this.isStale;
  }

  // What the rows ask.

  /** The records that views show, and those within so many lines of them. */
  spans(margin: number): Span[] {
    return this.#freshWindows.flatMap(({ span }) => this.#fresh!.recordsIn(widened(span, margin)));
  }

  /** Says that the database has changed. The next requests are for a new reading. */
  outdate(): void {
    this.#rows.session.outlineId = newId();
    this.#request?.abort('replaced');
  }

  /** Closes the gap that a deleted record has left, ahead of the next reading. */
  removed(record: number): void {
    if (!this.#drawn) return;
    const isFresh = this.#fresh === this.#drawn;
    this.#drawn = new LineMap(this.#drawn.nodes.without(record), this.#open);
    if (isFresh) this.#fresh = this.#drawn;
  }

  /** Starts reading the nodes that are missing, if any are. Resolves when none is. */
  fill(): Promise<void> | undefined {
    if (!this.#filling && this.#rows.session.active && (this.#isOutdated || this.#missing().length))
      this.#filling = this.#rows.session.host.track(this.#run());
    return this.#filling;
  }

  /** Catches up with the rows and the current record. Call it after any change of them. */
  sync(): void {
    const { pages, stored, disordered } = this.#rows;
    const fresh = this.#fresh;
    if (!fresh || this.#isOutdated || disordered) return;
    const isAway = !stored || stored.excluded === 'new' || stored.index === undefined;
    const node = isAway ? undefined : fresh.nodes.ofRecord(stored.index!);
    if (this.#rows.isUpdating) this.#showsCurrent = true;
    if (node && this.showsCurrent) this.#openAbove(stored!.index!);
    if (pages.outgoing) return;
    if (this.#drawn !== this.#fresh) this.#draw(this.#fresh!);
    if (this.#doubts.weigh(this.#contradictions(), fresh.nodes.version, this.#readAs!))
      this.#rows.misaligned();
  }

  // Live updates read in the background, and put nodes and rows in place in one step.

  /** What to ask for to have all that is in use. */
  plan(id = newId()): OutlineReading {
    return { id, open: this.#open, picks: picksInUse(this.#drawn, this.#uses([...this.#windows.values()])) };
  }

  /** Whether a reading still has what is in use. */
  accepts({ open }: OutlineReading): boolean {
    return open === this.#open;
  }

  /** Takes a reading, together with the rows that `install` puts into the cache. */
  swap(reading: OutlineReading, answer: OutlineAnswer, install: () => void): void {
    const before = this.#drawing;
    this.#request?.abort('replaced');
    this.#rows.session.outlineId = reading.id;
    this.#take(reading, answer);
    install();
    this.#draw(this.#fresh!, before);
  }

  #changed(): void {
    this.sync();
    this.#rows.fill();
    this.#rows.session.host.rowsChanged();
  }

  /** Names the row's place and the node's, if the two differ. */
  #contradictionAt({ node, record }: Line): string | undefined {
    const { pages, shape } = this.#rows;
    const { nodes } = this.#drawn!;
    const row = record === undefined ? undefined : pages.drawn(record)?.anchor;
    return row && !belongsTo(row, node, nodes, shape)
      ? JSON.stringify([placeOf(row, nodes, shape), node.key])
      : undefined;
  }

  #contradictions(): string[] {
    const map = this.#drawn!;
    const { count } = map.nodes;
    const { exact = count } = this.#rows.pages.count;
    const lines = [...this.#windows.values()].flatMap(({ span }) => map.linesIn(span));
    const points = lines.flatMap((line) => this.#contradictionAt(line) ?? []);
    return exact === count ? points : [...points, `${exact} of ${count}`];
  }

  #openAbove(record: number): void {
    const map = this.#fresh!;
    const node = map.nodes.ofRecord(record);
    if (!node || map.lineOfRecord(record) !== undefined) return;
    const path = [...(map.nodes.isTree ? [] : [node]), ...map.nodes.ancestorsOf(node)];
    this.#setState(path.length > MAX_TOGGLED / 2 ? { all: true, toggled: new Set() } : map.with(path, true));
    this.#rows.fill();
    this.#rows.session.host.rowsChanged();
  }

  #setState(state: OpenState): void {
    const { size } = state.toggled;
    const open =
      size > MAX_TOGGLED ? { ...state, toggled: new Set([...state.toggled].slice(-MAX_TOGGLED)) } : state;
    this.#remember((this.#open = open));
    if (this.#fresh) this.#lay(this.#fresh.nodes);
  }

  /** Lays the latest nodes out again, and those that are drawn. */
  #lay(nodes: NodeSet): void {
    const isDrawn = this.#fresh === this.#drawn;
    this.#fresh = new LineMap(nodes, this.#open);
    const before = this.#drawing;
    this.#draw(isDrawn ? this.#fresh : new LineMap(before.map.nodes, this.#open), before, before.cache);
  }

  /** Has views draw a map, and keeps each on the lines that it was showing. */
  #draw(map: LineMap, before = this.#drawing, cache = this.#rows.pages.cache): void {
    for (const [view, window] of this.#drawn ? this.#windows : []) {
      const moved = windowAfter(window, before, { map, cache });
      if (moved !== window) this.#displaced.add(view);
      this.#windows.set(view, moved);
    }
    this.#drawn = map;
    this.#rows.session.host.rowsChanged();
  }

  async #until(need: (map: LineMap) => NodePick[]): Promise<void> {
    if (this.#drawn && !need(this.#drawn).length) return;
    this.#needs.add(need);
    try {
      await this.fill();
    } finally {
      this.#needs.delete(need);
    }
  }

  #missing(): NodePick[] {
    const map = this.#fresh!;
    return [...[...this.#needs].flatMap((need) => need(map)), ...missingPicks(map, this.#uses())];
  }

  #uses(windows = this.#freshWindows): NodeUses {
    return { open: this.#open, windows, current: this.#rows.stored?.index };
  }

  async #run(): Promise<void> {
    const { session } = this.#rows;
    try {
      // Several things may be outdated by one write.
      await undefined;
      while (session.active) {
        const reading = this.#isOutdated ? this.plan(session.outlineId) : undefined;
        const picks = reading?.picks ?? this.#missing();
        if (!picks.length) break;
        const control = (this.#request = new AbortController());
        const answer = await session.ask('outline', { picks }, control).catch((error: unknown) => {
          if (control.signal.reason !== 'replaced') throw error;
        });
        if (!answer || control.signal.aborted) continue;
        if (reading) this.#take(reading, answer);
        // The server has had to read again, and has found other nodes.
        else if (answer.version !== this.#fresh!.nodes.version) this.#readAs = undefined;
        else this.#add(picks, answer);
        this.#changed();
      }
    } finally {
      this.#filling = this.#request = undefined;
    }
  }

  #take({ id, picks }: OutlineReading, answer: OutlineAnswer): void {
    const nodes = new NodeSet(answer);
    noteAbsent(nodes, picks);
    this.#readAs = id;
    this.#fresh = new LineMap(nodes, this.#open);
    this.#drawn ??= this.#fresh;
  }

  #add(picks: readonly NodePick[], answer: OutlineAnswer): void {
    const nodes = trimmedNodes(this.#fresh!, this.#uses());
    nodes.add(answer.nodes);
    noteAbsent(nodes, picks);
    this.#lay(nodes);
  }
}

function noteAbsent(nodes: NodeSet, picks: readonly NodePick[]): void {
  for (const pick of picks) if ('key' in pick && !nodes.withId(idOf(pick))) nodes.absent.add(idOf(pick));
}
