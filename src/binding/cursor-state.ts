import { DataError } from '../protocol/data-error.js';
import type { Filter } from '../protocol/filter.js';
import type { AnswerOf, Description, Op, Operation, RequestOf } from '../protocol/messages.js';
import type { Overlay } from './changes/pending-mark.js';
import { CommandQueue } from './command-queue.js';
import { CursorSettings } from './state/settings.js';
import { DataRecord } from './data-record.js';
import type { EditBuffer } from './state/edit-buffer.js';
import { Emitter } from './emitter.js';
import type { Boundary, Mode } from './events.js';
import type { RowsHost } from './inquiry.js';
import type { Entry, Span } from './row-cache.js';
import type { RowSet } from './row-set.js';
import { RowShape } from './row-shape.js';
import { Abandoned, Transport, type Connection } from './transport/transport.js';
import type { View } from './view-binding.js';

/** Everything that a source knows, and what follows from it. The parts of the cursor read and change it. */
export class CursorState implements RowsHost {
  readonly settings = new CursorSettings();
  readonly transport = new Transport(() => this.connection);
  readonly emitter: Emitter;
  /** Each view, with the rows that it shows. */
  readonly views = new Map<View, Span | undefined>();
  /** Called after each change. */
  readonly observers = new Set<() => void>();
  /** The filters that views have put on top of the author's, by their owners. */
  readonly narrowing = new Map<object, Filter>();
  number: RowsHost['number'];
  overlay: Overlay | undefined;
  master: CursorState | undefined;
  shape: RowShape | undefined;
  /** `undefined` while closed. */
  rows: RowSet | undefined;
  buffer: EditBuffer | undefined;
  error: DataError | undefined;
  /** The error whose message has been put away. */
  hidden: DataError | undefined;
  /** Set while the current record is being removed or may be replaced, when an edit of it would have nowhere to go. */
  leaving = false;
  paused = false;
  /** The cell that `find` starts after, and the fields that it searches. */
  currentField: string | undefined;
  searchFields: readonly string[] | undefined;
  visit = 0;
  refreshes = 0;
  /** How many writes the database has taken. */
  writes = 0;
  /** Commands that have been called and have not finished. */
  commands = 0;
  /** Requests, and waits for one. */
  tasks = 0;
  readonly #ownQueue = new CommandQueue();
  #snapshot: { readonly of: readonly unknown[]; readonly record: DataRecord } | undefined;

  constructor(target: EventTarget) {
    this.emitter = new Emitter(target, () => this.queue);
  }

  get queue(): CommandQueue {
    return this.master?.queue ?? this.#ownQueue;
  }

  /** A detail shares its master's endpoint unless it names one, and credentials go only where the endpoint does. */
  get connection(): Connection {
    const inherited = this.master?.connection;
    const { endpoint = inherited?.endpoint ?? '/api', headers, fetch } = this.settings.inForce;
    const shared = endpoint === inherited?.endpoint ? inherited : undefined;
    return { endpoint, headers: headers ?? shared?.headers, fetch: fetch ?? shared?.fetch };
  }

  /** Pending new records follow the stored ones, so with any of them it has to be known where those end. */
  get counts(): boolean {
    return this.settings.inForce.count || this.added.length > 0;
  }

  get batched(): boolean {
    return this.settings.inForce.batch || !!this.master?.batched;
  }

  get live(): boolean {
    return this.settings.inForce.live || !!this.master?.live;
  }

  /** The pending new records. */
  get added(): readonly Entry[] {
    return this.overlay?.added ?? [];
  }

  /** The current record's pending change. */
  get pending(): ReturnType<Overlay['of']> {
    return this.inserting ? undefined : this.overlay?.of(this.rows?.currentId);
  }

  /** How many rows are drawn. */
  get extent(): number {
    return (this.rows?.pages.count.extent ?? 0) + this.added.length;
  }

  get spans(): Span[] {
    return [...this.views.values()].filter((span) => span !== undefined);
  }

  get mode(): Mode {
    return this.buffer?.operation ?? (this.rows && this.shape ? 'browse' : 'closed');
  }

  get inserting(): boolean {
    return this.buffer?.operation === 'insert';
  }

  get index(): number | undefined {
    return this.rows?.current && !this.inserting ? this.rows.current.index : -1;
  }

  /** During an insert it stays that of the stored record from which a move would start. */
  get boundary(): Boundary {
    const current = this.rows?.current;
    if (!current) return 'unknown';
    return current.index === 0 ? 'beginning' : this.atEnd ? 'end' : 'none';
  }

  get atEnd(): boolean {
    const { current, pages } = this.rows ?? {};
    if (current?.index === undefined) return current?.last ?? true;
    return pages!.count.value !== undefined && current.index >= this.extent - 1;
  }

  get record(): DataRecord | null {
    const { buffer, shape, pending } = this;
    const current = this.inserting ? undefined : this.rows?.current;
    if (!shape || !(buffer ?? current)) return null;
    const of = [
      shape,
      current?.row,
      current?.loaded,
      pending,
      buffer?.version ? buffer : 0,
      buffer?.version ?? 0,
    ];
    if (!this.#snapshot?.of.every((part, i) => part === of[i])) {
      const values = new Map([
        ...(current?.loaded ?? []),
        ...(pending?.values ?? []),
        ...(buffer?.values ?? []),
      ]);
      const omitted = new Set(buffer?.edits.filter((edit) => edit.omitted).map((edit) => edit.field.name));
      this.#snapshot = { of, record: DataRecord.of(shape.fields, current?.row, values, omitted) };
    }
    return this.#snapshot!.record;
  }

  /** Whether a field of the current record can be changed now. */
  canWrite(name: string): boolean {
    const { buffer } = this;
    const writable = !this.leaving && !!this.shape?.find(name)?.writable;
    return writable && !!(buffer ?? this.rows?.current) && this.permits(buffer?.operation ?? 'update');
  }

  /** Why no operation at all is allowed. */
  get readOnly(): DataError | undefined {
    const description = this.shape?.description;
    if (!this.settings.inForce.readOnly && (!description || description.operations.length)) return undefined;
    const { template = 'This source is read-only.', args } = description?.readOnlyReason ?? {};
    return new DataError(template, { code: 'forbidden', args });
  }

  allows(operation: Operation): boolean {
    return !this.settings.inForce.readOnly && !!this.shape?.description.operations.includes(operation);
  }

  /** Whether the current record can be changed or deleted. What may be added may be mended and dropped while pending. */
  permits(operation: Operation): boolean {
    const pending = this.pending?.operation;
    return pending !== 'delete' && this.allows(pending === 'insert' ? pending : operation);
  }

  read<O extends Op>(op: O, request: RequestOf<O>, signal?: AbortSignal): Promise<AnswerOf<O>> {
    return this.track(this.transport.send(op, request, signal));
  }

  track<T>(work: Promise<T>): Promise<T> {
    this.tasks++;
    this.changed(true);
    return work.finally(() => {
      this.tasks--;
      this.changed(true);
    });
  }

  described(description: Description): void {
    const { shape: before, rows } = this;
    if (description.shape === before?.description.shape) return;
    const shape = (this.shape = new RowShape(description));
    if (!before || rows?.status !== 'ready') return;
    // The table was altered, so every row that is held has its cells in the wrong places.
    if (rows.stored) rows.stored.row = shape.adopt(rows.stored.row, before);
    rows.renew();
    rows.pages.outgoing = undefined;
    queueMicrotask(() => rows.catchUp());
  }

  /** Makes a failure known. */
  failed(cause: unknown): void {
    if (cause instanceof Abandoned) return;
    const error =
      cause instanceof DataError ? cause : new DataError(String(cause), { code: 'internal', cause });
    error.message = this.emitter.word?.(error) ?? error.message;
    this.error = error;
    this.hidden = undefined;
    if (!this.emitter.notify('data-error', { error })) this.hidden = error;
    this.changed();
  }

  /** Views are not told when it is `onlyBusy`, or each page that a scroll reads would have them draw four times. */
  changed(onlyBusy = false): void {
    if (!onlyBusy) for (const view of this.views.keys()) view.changed();
    for (const observer of this.observers) observer();
  }

  /** Resolves as soon as a condition on this state holds. */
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
    while (this.rows?.status === 'loading' && !this.paused) {
      await this.until(() => this.rows?.status !== 'loading' || this.paused);
    }
    if (this.rows?.status === 'failed') this.error = this.rows.failure;
    return this.rows?.status === 'ready' && this.shape ? this.rows : undefined;
  }
}
