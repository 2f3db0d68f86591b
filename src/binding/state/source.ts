import { DataError, toDataError } from '../../protocol/data-error.js';
import type { AnswerOf, Description, Op, Operation, Page, RequestOf } from '../../protocol/messages.js';
import type { Phrase } from '../../protocol/phrase.js';
import type { Value } from '../../protocol/value.js';
import { DataRecord } from '../data-record.js';
import type { Boundary, Mode } from '../events.js';
import type { CurrentRecord } from '../rows/current-record.js';
import type { Entry, Span } from '../rows/row-cache.js';
import type { RowSet, RowsHost } from '../rows/row-set.js';
import { RowShape } from '../rows/row-shape.js';
import type { Clock } from '../scheduler/clock.js';
import { logicalTime, Scheduler } from '../scheduler/scheduler.js';
import { Abandoned, Transport, type Connection } from '../transport/transport.js';
import { deepEqual } from '../../protocol/deep-equal.js';
import type { EditBuffer } from './edit-buffer.js';
import { Emitter } from './emitter.js';
import { Publisher } from './publisher.js';
import { AssignedSettings } from './settings.js';
import { inShownTerms } from './shown-terms.js';
import { doubtOf, INITIAL_STATE, type SourceState } from './source-state.js';
import { applyTransaction, type Transaction } from './transaction.js';
import type { PendingMark, ShownField, SourceUpdate, View } from './view.js';

/** A batch's pending changes, as they lie over one source's stored rows. */
export interface Overlay {
  /** The new records, which are drawn after the stored ones. */
  readonly added: readonly Entry[];
  /** The change to the record with an id. */
  of(id: string | undefined): (PendingMark & { readonly values: ReadonlyMap<string, Value> }) | undefined;
  /** The record of an entry, if it has a change. */
  record(entry: Entry): DataRecord | undefined;
}

export interface SourceOptions {
  readonly target: EventTarget;
  readonly clock: Clock;
  readonly overlay: (source: Source) => Overlay;
  /** Lists the cursor's read-only properties, less `busy`. */
  readonly publicState: () => readonly unknown[];
}

/** Why another record becomes current: it was named, it was reached by a step, or it has taken another's place. */
export type MoveCause = 'chosen' | 'step' | 'displaced';

/** The updates that `together` is holding back. */
let deferred: Map<Source, SourceUpdate> | undefined;

/** Makes several changes, in any sources, which views and observers then hear of as one. */
export function together<T>(changes: () => T): T {
  if (deferred) return changes();
  const updates = (deferred = new Map());
  try {
    return changes();
  } finally {
    deferred = undefined;
    for (const [source, update] of updates) source.changed(update);
  }
}

/** The owner of one source's state, and its place among its master and details. `dispatch` alone changes the state. */
export class Source implements RowsHost {
  readonly assigned = new AssignedSettings();
  readonly clock: Clock;
  readonly transport: Transport;
  readonly emitter: Emitter;
  readonly publisher: Publisher;
  readonly overlay: Overlay;
  /** Each view, with the rows that it shows. */
  readonly views = new Map<View, Span | undefined>();
  /** Called after each change, of `busy` too. */
  readonly observers = new Set<() => void>();
  readonly #scheduler: Scheduler;
  readonly #details = new Set<Source>();
  #state = INITIAL_STATE;
  #master: Source | undefined;
  /** Commands that have been called and have not finished; and requests, with the waits for one. */
  #commands = 0;
  #requests = 0;
  #snapshot:
    { readonly of: readonly unknown[]; readonly typed: unknown; readonly record: DataRecord } | undefined;

  constructor({ target, clock, overlay, publicState }: SourceOptions) {
    this.clock = clock;
    this.#scheduler = new Scheduler(clock);
    this.transport = new Transport(() => this.connection, clock);
    this.emitter = new Emitter(target, () => this.scheduler);
    this.publisher = new Publisher(this, publicState);
    this.overlay = overlay(this);
  }

  get state(): SourceState {
    return this.#state;
  }

  dispatch(...transactions: Transaction[]): void {
    const before = this.#state;
    this.#state = transactions.reduce(applyTransaction, before);
    // Views set where a search starts as they draw, and hear of a hit by its move.
    if (this.#state === before || transactions.every(({ type }) => type === 'search')) return;
    this.changed({ rows: this.#state.rows !== before.rows, state: true });
  }

  /** Tells the views and observers. Without `dispatch`, it is for what lies beside the state: labels, pending changes. */
  changed(update: SourceUpdate = { rows: true, state: true }): void {
    if (deferred) {
      const held = deferred.get(this);
      deferred.set(this, { rows: update.rows || !!held?.rows, state: update.state || !!held?.state });
      return;
    }
    // Views are not told of `busy`, or each page that a scroll reads would have them draw four times.
    if (update.rows || update.state) for (const view of this.views.keys()) view.changed(update);
    this.publisher.schedule();
    for (const observer of this.observers) observer();
  }

  // The tree of master and details.

  get master(): Source | undefined {
    return this.#master;
  }

  /** A master does not hold on to a paused detail. */
  get details(): ReadonlySet<Source> {
    return this.#details;
  }

  /** Makes this a detail of a source, or of none. Call it again when `paused` has changed. */
  attach(master: Source | undefined): void {
    if (this.#master) this.#master.#details.delete(this);
    this.#master = master;
    if (master && !this.paused) master.#details.add(this);
  }

  get root(): Source {
    return this.#master?.root ?? this;
  }

  /** Its masters from the topmost down, and then itself. */
  get lineage(): Source[] {
    return [...(this.#master?.lineage ?? []), this];
  }

  /** Itself and its details to any depth, each before its own details. */
  get subtree(): Source[] {
    return [this, ...[...this.#details].flatMap((detail) => detail.subtree)];
  }

  /** Every source that shares its scheduler. */
  get family(): Source[] {
    return [...new Set([...this.root.subtree, this])];
  }

  get scheduler(): Scheduler {
    return this.root.#scheduler;
  }

  /** A detail shares its master's endpoint unless it names one, and credentials go only where the endpoint does. */
  get connection(): Connection {
    const inherited = this.#master?.connection;
    const { endpoint = inherited?.endpoint ?? '/api', headers, fetch } = this.#state.settings;
    const shared = endpoint === inherited?.endpoint ? inherited : undefined;
    return { endpoint, headers: headers ?? shared?.headers, fetch: fetch ?? shared?.fetch };
  }

  get batched(): boolean {
    return this.#state.settings.batch || !!this.#master?.batched;
  }

  get live(): boolean {
    return this.#state.settings.live || !!this.#master?.live;
  }

  /** Whether this source or one of its details is being edited. */
  get editing(): boolean {
    return this.subtree.some(({ buffer }) => buffer);
  }

  // What follows from the state.

  get shape(): RowShape | undefined {
    return this.#state.shape;
  }

  get paused(): boolean {
    return this.#state.paused;
  }

  get buffer(): EditBuffer | undefined {
    return this.#state.edit.buffer;
  }

  get mode(): Mode {
    return this.buffer?.operation ?? (this.#state.rows && this.shape ? 'browse' : 'closed');
  }

  get inserting(): boolean {
    return this.buffer?.operation === 'insert';
  }

  /** Whether leaving the record would lose something that the user did. */
  get dirty(): boolean {
    const { edit } = this.#state;
    return !!doubtOf(edit) || !!edit.buffer?.dirty;
  }

  /** Whether it has a query to read and write by, which a detail without a master record has not. */
  get hasQuery(): boolean {
    return this.#state.goal.kind === 'query';
  }

  /** The record on show, unless that is a new one which is being entered. */
  get shown(): CurrentRecord | undefined {
    return this.inserting ? undefined : this.#state.current;
  }

  /** The current record's pending change. */
  get pending(): ReturnType<Overlay['of']> {
    return this.inserting ? undefined : this.overlay.of(this.#state.rows?.currentId);
  }

  /** How many rows are drawn. */
  get extent(): number {
    return (this.#state.rows?.pages.count.extent ?? 0) + this.overlay.added.length;
  }

  get index(): number | undefined {
    const { shown } = this;
    return shown && shown.excluded !== 'new' ? shown.index : -1;
  }

  /** During an insert it stays that of the stored record from which a move would start. */
  get boundary(): Boundary {
    const { current } = this.#state;
    if (!current) return 'unknown';
    return current.index === 0 ? 'beginning' : this.atEnd ? 'end' : 'none';
  }

  get atEnd(): boolean {
    const { current, rows } = this.#state;
    if (current?.index === undefined) return !current || !!current.last;
    const next = current.index + Number(current.excluded !== 'new');
    return rows!.pages.count.value !== undefined && next >= this.extent;
  }

  /** The current record with its pending and unsaved changes; the same object until it changes. */
  get record(): DataRecord | null {
    const { buffer, shape, pending, shown } = this;
    if (!shape || !(buffer ?? shown)) return null;
    const typed = buffer?.tentative((name) => shape.derived.followsTyping(name));
    const of = [
      ...[
        shape,
        shown?.row,
        shown?.loaded,
        pending,
        buffer?.version ? buffer.origin : 0,
        buffer?.version ?? 0,
      ],
      ...[shape.derived.related.version, this.inserting && shape.derived.isNeeded],
    ];
    const last = this.#snapshot;
    if (!last?.of.every((part, i) => part === of[i]) || !deepEqual([...(typed ?? [])], last.typed)) {
      const values = new Map([
        ...(shown?.loaded ?? []),
        ...(pending?.values ?? []),
        ...(buffer?.values ?? []),
      ]);
      const omitted = new Set(buffer?.edits.filter((edit) => edit.omitted).map((edit) => edit.field.name));
      this.#snapshot = {
        of,
        typed: [...(typed ?? [])],
        record: shape.record(shown?.row, values, { omitted, typed }),
      };
    }
    return this.#snapshot!.record;
  }

  /** The other sources whose changes may show in its rows or in its views. */
  get reads(): string[] {
    return [...this.#state.reads, ...[...this.views.keys()].flatMap((view) => view.reads?.() ?? [])];
  }

  /** A field as the first view that has it shows it. */
  shownField(name: string): ShownField | undefined {
    for (const view of this.views.keys()) {
      const shown = view.shown?.(name);
      if (shown) return shown;
    }
    return undefined;
  }

  allows(operation: Operation): boolean {
    return !this.#state.settings.readOnly && !!this.shape?.description.operations.includes(operation);
  }

  // Moves, errors and notes.

  /** Makes a record current. Input that is waiting keeps its aim only if the move is a step of the user's own. */
  moveTo(rows: RowSet, to: CurrentRecord | undefined, cause: MoveCause): void {
    this.dispatch({ type: 'move', rows, to, displacedAt: this.displacement(cause) });
  }

  /** What `displacedAt` is after a move. */
  displacement(cause: MoveCause): number {
    if (cause === 'displaced' || this.scheduler.inputTime === undefined) return logicalTime();
    return cause === 'chosen' ? 0 : this.#state.displacedAt;
  }

  /** Makes a failure the source's `error`, and fires `data-error`. */
  fail(cause: unknown): void {
    if (cause instanceof Abandoned) return;
    const error = inShownTerms(toDataError(cause), (name) => this.shownField(name));
    error.message = this.emitter.host.translate?.(error) ?? error.message;
    // Views must not hear of it before a listener has had the chance to hide it.
    this.#state = applyTransaction(this.#state, { type: 'error', error });
    const hidden = !this.emitter.notify('data-error', { error });
    if (hidden && this.#state.error === error) this.dispatch({ type: 'error', error, hidden });
    else this.changed();
  }

  /** Tells the user something that is no failure. */
  note(note: Phrase): void {
    this.dispatch({ type: 'note', note, at: logicalTime() });
  }

  // Work that is under way.

  get busy(): boolean {
    return this.#commands + this.#requests > 0;
  }

  /** Whether it has a command besides the one that asks, or one of its details has any. */
  get hasCommands(): boolean {
    return this.subtree.reduce((sum, source) => sum + source.#commands, 0) > 1;
  }

  get waitsForServer(): boolean {
    return this.#requests > 0;
  }

  /** Says that one of its commands is taking long, or no longer is. */
  readonly setSlow = (slow: boolean): void => this.dispatch({ type: 'slow', slow });

  /** Counts a command towards `busy`, from its call to its end. */
  trackCommand(start: () => Promise<boolean>): Promise<boolean> {
    this.#commands++;
    return start().finally(() => {
      this.#commands--;
      this.changed();
    });
  }

  track<T>(work: Promise<T>): Promise<T> {
    const count = (change: number): void => {
      this.#requests += change;
      this.changed({ rows: false, state: false });
    };
    count(1);
    return work.finally(() => count(-1));
  }

  read<O extends Op>(op: O, request: RequestOf<O>, signal?: AbortSignal): Promise<AnswerOf<O>> {
    return this.track(this.transport.send(op, request, signal));
  }

  /** Resolves as soon as a condition on this source holds. */
  until(condition: () => boolean): Promise<void> {
    return new Promise((resolve) => {
      const check = (): void => {
        if (!condition()) return;
        this.observers.delete(check);
        resolve();
      };
      this.observers.add(check);
      check();
    });
  }

  /** Waits while the source is opening, and gives its rows if it then has any to work on. */
  async opened(): Promise<RowSet | undefined> {
    const opening = (): boolean => this.#state.status === 'loading' && !this.paused;
    while (opening()) await this.until(() => !opening());
    const { status, rows, readFailure: error, hiddenError } = this.#state;
    if (status === 'failed') this.dispatch({ type: 'error', error, hidden: error === hiddenError });
    return status === 'ready' && this.shape ? rows : undefined;
  }

  // What its rows ask of it: see `RowsHost`.

  /** Pending new records follow the stored ones, so with any of them it has to be known where those end. */
  get counts(): boolean {
    return this.#state.settings.count || this.overlay.added.length > 0 || this.#state.selection.all;
  }

  get related(): readonly string[] {
    return this.#state.related;
  }

  pageRead({ reads = [] }: Page): void {
    this.dispatch({ type: 'reads', reads });
  }

  get spans(): Span[] {
    return [...this.views.values()].filter((span) => span !== undefined);
  }

  currentIn(rows: RowSet): CurrentRecord | undefined {
    return rows === this.#state.rows ? this.#state.current : undefined;
  }

  isReadable(rows: RowSet): boolean {
    return rows === this.#state.rows && this.#state.status === 'ready' && !this.#state.readFailure;
  }

  revise(current: CurrentRecord): void {
    this.dispatch({ type: 'revise', current });
  }

  rowsChanged(): void {
    this.changed({ rows: true, state: false });
  }

  readFailed(rows: RowSet, error: unknown): void {
    if (rows !== this.#state.rows || this.#state.readFailure) return;
    together(() => {
      if (error instanceof DataError) this.dispatch({ type: 'read-failed', rows, error });
      this.fail(error);
    });
  }

  described(description: Description): void {
    const { shape: before, rows, status } = this.#state;
    if (description.shape === before?.description.shape) return;
    together(() => {
      this.dispatch({ type: 'describe', shape: new RowShape(description, before) });
      if (!before || status !== 'ready') return;
      // The table was altered, so every cached row has its cells in the wrong places.
      rows!.renew();
      rows!.pages.outgoing = undefined;
      queueMicrotask(() => rows!.catchUp());
    });
  }
}
