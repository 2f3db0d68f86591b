import type { DataError } from '../protocol/data-error.js';
import type { Field } from '../protocol/field.js';
import type { Filter } from '../protocol/filter.js';
import type { Value } from '../protocol/value.js';
import type { Commands } from './acting/commands.js';
import { CursorBinding } from './cursor-binding.js';
import { SETTING_NAMES, type Params } from './state/settings.js';
import type { CursorState } from './cursor-state.js';
import type { DataRecord, FieldAddress } from './data-record.js';
import type { Boundary, Mode, SourceListeners } from './events.js';
import type { ExportOptions } from './export-rows.js';
import type { FindOptions } from './acting/navigation.js';
import { SourceNode } from './source-node.js';
import type { Fetch, RequestHeaders } from './transport/transport.js';
import type { ViewBinding } from './view-binding.js';

/** What a cursor can be set to, at any time. */
export interface CursorOptions {
  /** The endpoint's URL. By default the master's, else `/api`. */
  endpoint?: string;
  /** The name of a source that the server declared. Without one the cursor stays closed. */
  from?: string;
  /** Text like that of a WHERE clause. */
  filter?: string;
  /** A filter tree, for values that come from users. It holds together with `filter`. */
  where?: Filter;
  /** Such as `Name, UnitPrice DESC`. */
  sort?: string;
  /** The values of a query's parameters, or their JSON text. */
  params?: Params | string;
  /** The cursor whose current record this one shows the details of. */
  master?: DataCursor;
  /** `detailField=masterField, …`. By default, the one foreign key between the two. */
  link?: string;
  /** More such pairs, which are only copied into a new record. */
  init?: string;
  headers?: RequestHeaders;
  fetch?: Fetch;
  readOnly?: boolean;
  /** Whether leaving a changed record saves it, as by default, or discards the change. */
  autoEdit?: boolean;
  confirmInsert?: boolean;
  confirmUpdate?: boolean;
  confirmDelete?: boolean;
  confirmCancels?: boolean;
  /** Stands for `confirmInsert`, `confirmUpdate` and `confirmDelete`. */
  confirmEdits?: boolean;
  /** Whether `boundary-change` fires, as by default. */
  boundaryChecking?: boolean;
  /** Whether the rows are counted, as by default. */
  count?: boolean;
  /** Whether saved changes, with those of the details, stay pending until `commit()`. */
  batch?: boolean;
  /** Whether other people's changes appear by themselves, here and in the details. */
  live?: boolean;
}

const NO_FIELDS: readonly Field[] = Object.freeze([]);

// eslint-disable-next-line @typescript-eslint/no-unsafe-declaration-merging -- the static block defines the options
export interface DataCursor extends CursorOptions {
  addEventListener: SourceListeners<EventTarget['addEventListener']>;
  removeEventListener: SourceListeners<EventTarget['removeEventListener']>;
}

/**
 * All of `<data-source>` without a DOM: one current record, one mode and one edit buffer over the rows of a source.
 * It opens by itself. Commands run in order, and resolve false when they are refused, declined or fail, or have
 * nowhere to move; a failure is then in `error`.
 */
// eslint-disable-next-line @typescript-eslint/no-unsafe-declaration-merging -- see the interface
export class DataCursor extends EventTarget {
  /** @internal */
  readonly node: SourceNode;
  /** @internal */
  readonly binding: ViewBinding;
  readonly #state: CursorState;

  static {
    for (const name of SETTING_NAMES) {
      Object.defineProperty(this.prototype, name, {
        get(this: DataCursor) {
          return this.#state.settings.assigned[name];
        },
        set(this: DataCursor, input: unknown) {
          this.node.assign(name, input);
        },
      });
    }
  }

  constructor(options: CursorOptions = {}) {
    super();
    this.node = new SourceNode(this, () => [
      this.mode,
      this.index,
      this.rowCount,
      this.record,
      this.boundary,
      this.error,
      this.fields,
      this.dirty,
      this.canInsert,
      this.canUpdate,
      this.canDelete,
      this.pendingCount,
      this.canUndo,
      this.canRedo,
    ]);
    this.#state = this.node.state;
    this.binding = new CursorBinding(this.node);
    for (const name of SETTING_NAMES) this.node.assign(name, options[name]);
  }

  /** Whether the source is closed, browsing, or editing a stored or a new record. */
  get mode(): Mode {
    return this.#state.mode;
  }

  /** The current record's number, from 0; -1 with no record and during an insert; `undefined` until known. */
  get index(): number | undefined {
    return this.#state.index;
  }

  /** `undefined` until known. An unsaved new record does not count; a pending one does. */
  get rowCount(): number | undefined {
    const count = this.#state.rows?.pages.count.value;
    return count === undefined ? count : count + this.#state.added.length;
  }

  /** A read-only snapshot of the current record, unsaved edits included. */
  get record(): DataRecord | null {
    return this.#state.record;
  }

  /** Whether the current record is the first, the last or neither; `unknown` with no rows. */
  get boundary(): Boundary {
    return this.#state.boundary;
  }

  /** The last failure. The next command, or a new question to the server, clears it. */
  get error(): DataError | null {
    return this.#state.error ?? null;
  }

  /** The descriptions of the fields; empty until the source has opened. */
  get fields(): readonly Field[] {
    return this.#state.shape?.fields ?? NO_FIELDS;
  }

  /** Whether the current record has unsaved changes. */
  get dirty(): boolean {
    return this.#state.buffer?.dirty ?? false;
  }

  /** Whether a command, a read or a count is outstanding. */
  get busy(): boolean {
    return this.#state.commands + this.#state.tasks > 0;
  }

  /** Whether a record can be added now. */
  get canInsert(): boolean {
    const { rows, master } = this.#state;
    const above = master?.inserting ? 'insert' : master?.pending?.operation;
    const placed = above === 'insert' || (above !== 'delete' && this.node.opening.asking);
    return this.#state.allows('insert') && rows?.status === 'ready' && placed;
  }

  /** Whether the current record can be changed. */
  get canUpdate(): boolean {
    return this.#state.permits('update') && this.record !== null;
  }

  /** Whether the current record can be deleted. */
  get canDelete(): boolean {
    return this.#state.permits('delete') && this.record !== null;
  }

  /** How many records of the batch have a change that awaits `commit()`. */
  get pendingCount(): number {
    return this.node.acting?.changes.count ?? 0;
  }

  /** Whether there is an unsaved edit or a step that `undo()` would take back. */
  get canUndo(): boolean {
    return !!this.node.acting?.changes.can('undo');
  }

  /** Whether there is an undone step that `redo()` would make again. */
  get canRedo(): boolean {
    return !!this.node.acting?.changes.can('redo');
  }

  /** Why nothing can be changed; `null` when something can. */
  get readOnlyReason(): string | null {
    return this.#state.readOnly?.message ?? null;
  }

  /** Moves to the first record. */
  first(): Promise<boolean> {
    return this.seek(0);
  }

  /** Moves to the last record. */
  last(): Promise<boolean> {
    return this.node.command(({ navigation }) => navigation.last());
  }

  /** Moves to the next record. */
  next(): Promise<boolean> {
    return this.seek(1, { relative: true });
  }

  /** Moves to the previous record. */
  prev(): Promise<boolean> {
    return this.seek(-1, { relative: true });
  }

  /** Moves to a record by its number, or with `relative` by its distance from the current one. */
  seek(index: number, options?: { relative?: boolean }): Promise<boolean> {
    return this.node.command(({ navigation }) => navigation.seek(index, !!options?.relative));
  }

  /** Moves to the first record with these values. True also when that is the current one. */
  locate(values: Readonly<Record<string, Value | Date>>): Promise<boolean> {
    return this.node.command(({ navigation }) => navigation.locate(values));
  }

  /** Moves to the next cell that contains a text, searching on the server and wrapping once. */
  find(text: string, options: FindOptions = {}): Promise<boolean> {
    return this.node.command(({ navigation }) => navigation.find(text, options));
  }

  /** Begins a new record. Under a master that is itself new, the master is saved first. */
  insert(): Promise<boolean> {
    return this.node.command((commands) => commands.insert());
  }

  /** Begins an update of the current record. */
  edit(): Promise<boolean> {
    return this.node.command((commands) => commands.edit());
  }

  /** Changes a field of the current record. What is not a value of its type is kept, and blocks the save. */
  setValue(field: FieldAddress, value: Value | Date): Promise<boolean> {
    const { node } = this;
    const { queue, record, leaving } = this.#state;
    node.flush();
    const set = ({ edits }: Commands): boolean => edits.setValue(field, value);
    if (!(record || leaving) || !(queue.idle || queue.inListener)) {
      return node.command(async (commands) => !!(await this.#state.opened()) && set(commands));
    }
    return node.attempt(() => set(node.acting));
  }

  /** Saves the edit, whatever `autoEdit` says. True also when there is nothing to save. */
  save(): Promise<boolean> {
    return this.node.command((commands) => commands.save());
  }

  /** Discards the edit. */
  cancel(): Promise<boolean> {
    return this.node.command((commands) => commands.cancel());
  }

  /** Deletes the current record, or cancels an insert. */
  delete(): Promise<boolean> {
    return this.node.command((commands) => commands.delete(false));
  }

  /** Reads the rows, the fields or both again. The current record and any draft stay. */
  refresh(what: 'data' | 'columns' | 'all' = 'data'): Promise<boolean> {
    return this.node.command((commands) => commands.refresh(what));
  }

  /** Opens a source that was closed, or that failed to open. */
  open(): Promise<boolean> {
    this.node.resume();
    return this.node.command((commands) => commands.open());
  }

  /** Settles the edit, and lets go of the rows. */
  close(): Promise<boolean> {
    return this.node.command((commands) => commands.close());
  }

  /** Saves the drafts of the batch, and writes all of its pending changes in one transaction. */
  commit(): Promise<boolean> {
    return this.node.command(({ changes }) => changes.commit());
  }

  /** Drops the pending changes and the drafts of the batch. */
  rollback(): Promise<boolean> {
    return this.node.command(({ changes }) => changes.rollback(false));
  }

  /** Drops the current record's pending change. */
  revert(): Promise<boolean> {
    return this.node.command(({ changes }) => changes.revert());
  }

  /** Discards the unsaved edit, or else takes back the last step, here or in a master or detail. */
  undo(): Promise<boolean> {
    return this.node.command(({ changes }) => changes.travel('undo'));
  }

  /** Makes the last undone step again. */
  redo(): Promise<boolean> {
    return this.node.command(({ changes }) => changes.travel('redo'));
  }

  /** The stored rows of the filter and sort as a file. Rejects when it cannot be had. */
  async export(options?: ExportOptions): Promise<Response> {
    return this.node.acting.export(this.binding, options);
  }

  /** The record with a number, without moving to it; `null` when there is none. Rejects when the read fails. */
  async recordAt(index: number): Promise<DataRecord | null> {
    return this.node.acting.recordAt(index);
  }

  /** The whole of a blob or long text of the current record. Rejects when it cannot be had. */
  async load(field: FieldAddress): Promise<Value> {
    return this.node.acting.load(field);
  }

  /** Resolves when no command, read or count is outstanding, here or in a master or detail, and elements show the result. */
  settled(): Promise<void> {
    return this.node.settled();
  }
}
