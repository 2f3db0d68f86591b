import type { DataError } from '../protocol/data-error.js';
import type { Field } from '../protocol/field.js';
import type { Value } from '../protocol/value.js';
import { commit, revert, rollback } from './commands/batch.js';
import { deleteRecord } from './commands/delete.js';
import { cancelEdit, duplicateRecord, editRecord, insertRecord, saveEdit } from './commands/edits.js';
import { exportRows, type ExportOptions } from './commands/export.js';
import { assign, close, open, queueSettings, refresh, resume } from './commands/lifecycle.js';
import { find, last, locate, seek, type FindOptions } from './commands/moves.js';
import { loadValue, readRecord } from './commands/reads.js';
import { runAction } from './commands/run-action.js';
import { call, runCommand, settled } from './commands/run.js';
import { applyHistory } from './commands/undo.js';
import { createSource } from './create-source.js';
import { ownerBindingOf, viewBindingOf } from './cursor-binding.js';
import type { DataRecord, FieldAddress } from './data-record.js';
import { setValue } from './editing/edit.js';
import { canInsert, permits, readOnlyReason } from './editing/permissions.js';
import type { Boundary, Mode, SourceListeners } from './events.js';
import { canApplyHistory, pendingCount } from './history/family.js';
import { systemClock, type Clock } from './scheduler/clock.js';
import { assertKeyed, selectKeys, selectedCount, selectedKeys } from './selection/selection.js';
import { SETTING_NAMES, type SourceSettings } from './state/settings.js';
import type { Source } from './state/source.js';
import type { OwnerBinding, ViewBinding } from './view-binding.js';
import { importFile, problemText } from './importing/import-file.js';
import { type ImportOptions, type ImportResult, toResult } from './importing/import-options.js';

/** What a cursor can be set to, at any time. */
export interface CursorOptions extends Partial<SourceSettings> {
  /** The cursor whose current record this one shows the details of. */
  master?: DataCursor;
  /** @internal */
  clock?: Clock;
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
  readonly binding: ViewBinding;
  /** @internal */
  readonly owner: OwnerBinding;
  readonly #source: Source;

  static {
    for (const name of SETTING_NAMES) {
      Object.defineProperty(this.prototype, name, {
        get(this: DataCursor) {
          return this.#source.assigned.values[name];
        },
        set(this: DataCursor, input: unknown) {
          assign(this.#source, name, input);
        },
      });
    }
  }

  constructor(options: CursorOptions = {}) {
    super();
    const publicState = (): unknown[] => [
      ...[
        this.mode,
        this.index,
        this.rowCount,
        this.record,
        this.boundary,
        this.error,
        this.fields,
        this.dirty,
      ],
      ...[
        this.canInsert,
        this.canUpdate,
        this.canDelete,
        this.pendingCount,
        this.canUndo,
        this.canRedo,
        this.selectedCount,
      ],
    ];
    this.#source = createSource(
      { target: this, clock: options.clock ?? systemClock, publicState },
      () => this.binding,
    );
    this.binding = viewBindingOf(this.#source);
    this.owner = ownerBindingOf(this.#source);
    for (const name of SETTING_NAMES) assign(this.#source, name, options[name]);
  }

  /** Whether the source is closed, browsing, or editing a stored or a new record. */
  get mode(): Mode {
    return this.#source.mode;
  }

  /** The current record's number, from 0; -1 with no record, during an insert and outside the filter; `undefined` until known. */
  get index(): number | undefined {
    return this.#source.index;
  }

  /** `undefined` until known. An unsaved new record does not count; a pending one does. */
  get rowCount(): number | undefined {
    const count = this.#source.state.rows?.pages.count.value;
    return count === undefined ? count : count + this.#source.overlay.added.length;
  }

  /** A read-only snapshot of the current record, unsaved edits included. */
  get record(): DataRecord | null {
    return this.#source.record;
  }

  /** Whether the current record is the first, the last or neither; `unknown` with no rows. */
  get boundary(): Boundary {
    return this.#source.boundary;
  }

  /** The last failure. The next command, or a new query, clears it. */
  get error(): DataError | null {
    return this.#source.state.error ?? null;
  }

  /** The descriptions of the fields; empty until the source has opened. */
  get fields(): readonly Field[] {
    return this.#source.shape?.fields ?? NO_FIELDS;
  }

  /** Whether the current record has unsaved changes. */
  get dirty(): boolean {
    return this.#source.dirty;
  }

  /** Whether a command, a read or a count is outstanding. */
  get busy(): boolean {
    return this.#source.busy;
  }

  /** Whether a record can be added now. */
  get canInsert(): boolean {
    return canInsert(this.#source);
  }

  /** Whether the current record can be changed. */
  get canUpdate(): boolean {
    return permits(this.#source, 'update') && this.record !== null;
  }

  /** Whether the current record can be deleted. */
  get canDelete(): boolean {
    return permits(this.#source, 'delete') && this.record !== null;
  }

  /** How many records of the batch have a change that awaits `commit()`. */
  get pendingCount(): number {
    return pendingCount(this.#source);
  }

  /** Whether there is an unsaved edit or a step that `undo()` would take back. */
  get canUndo(): boolean {
    return canApplyHistory(this.#source, 'undo');
  }

  /** Whether there is an undone step that `redo()` would make again. */
  get canRedo(): boolean {
    return canApplyHistory(this.#source, 'redo');
  }

  /** How many records are selected, loaded or not; `undefined` while all are, and they have not been counted. */
  get selectedCount(): number | undefined {
    return selectedCount(this.#source);
  }

  /** Why nothing can be changed; `null` when something can. */
  get readOnlyReason(): string | null {
    return readOnlyReason(this.#source)?.message ?? null;
  }

  /** Moves to the first record. */
  first(): Promise<boolean> {
    return this.seek(0);
  }

  /** Moves to the last record. */
  last(): Promise<boolean> {
    return this.#call(last);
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
    return this.#call((source) => seek(source, index, !!options?.relative));
  }

  /** Moves to the first record with these values. True also when that is the current one. */
  locate(values: Readonly<Record<string, Value | Date>>): Promise<boolean> {
    return this.#call((source) => locate(source, values));
  }

  /** Moves to the next cell that contains a text, searching on the server and wrapping once. */
  find(text: string, options: FindOptions = {}): Promise<boolean> {
    return this.#call((source) => find(source, text, options));
  }

  /** Begins a new record. Under a master that is itself new, the master is saved first. */
  insert(): Promise<boolean> {
    return call(this.#source, () => insertRecord(this.#source), { beginsRecord: true });
  }

  /** Begins a new record with the values of the current one, less its key and its unique fields. */
  duplicate(): Promise<boolean> {
    return call(this.#source, () => duplicateRecord(this.#source), { beginsRecord: true });
  }

  /** Begins an update of the current record. */
  edit(): Promise<boolean> {
    return this.#call(editRecord);
  }

  /** Changes a field of the current record. What is not a value of its type is kept, and blocks the save. */
  setValue(field: FieldAddress, value: Value | Date): Promise<boolean> {
    const source = this.#source;
    queueSettings(source);
    const { idle, inListener } = source.scheduler;
    const atOnce = (source.record || source.state.locked) && (idle || inListener);
    if (atOnce) return runCommand(source, async () => setValue(source, field, value));
    return this.#call(async () => !!(await source.opened()) && setValue(source, field, value));
  }

  /** Saves the edit, whatever `autoEdit` says. True also when there is nothing to save. */
  save(): Promise<boolean> {
    return this.#call(saveEdit);
  }

  /** Discards the edit. */
  cancel(): Promise<boolean> {
    return this.#call(cancelEdit);
  }

  /** Deletes the current record, or cancels an insert. */
  delete(): Promise<boolean> {
    return this.#call(deleteRecord);
  }

  /** Reads the rows, the fields or both again. The current record and any draft stay. */
  refresh(what: 'data' | 'columns' | 'all' = 'data'): Promise<boolean> {
    return call(this.#source, () => refresh(this.#source, what), { keepsRecord: true });
  }

  /** Opens a source that was closed, or that failed to open. */
  open(): Promise<boolean> {
    resume(this.#source);
    return this.#call(open);
  }

  /** Settles the edit, and lets go of the rows. */
  close(): Promise<boolean> {
    return this.#call(close);
  }

  /** Saves the drafts of the batch, and writes all of its pending changes in one transaction. */
  commit(): Promise<boolean> {
    return this.#call(commit);
  }

  /** Drops the pending changes and the drafts of the batch. */
  rollback(): Promise<boolean> {
    return this.#call(rollback);
  }

  /** Drops the current record's pending change. */
  revert(): Promise<boolean> {
    return this.#call(revert);
  }

  /** Discards the unsaved edit, or else takes back the last step, here or in a master or detail. */
  undo(): Promise<boolean> {
    return this.#call((source) => applyHistory(source, 'undo'));
  }

  /** Makes the last undone step again. */
  redo(): Promise<boolean> {
    return this.#call((source) => applyHistory(source, 'redo'));
  }

  /** Runs an action of the server's on the selection, or else on the current record. */
  run(name: string, input?: Readonly<Record<string, Value | Date | undefined>>): Promise<boolean> {
    return this.#call((source) => runAction(source, name, input));
  }

  /** The keys of the selected records, each a list of values. Rejects when a read fails. */
  selectedKeys(): Promise<Value[][]> {
    return selectedKeys(this.#source);
  }

  /** Selects the records with these keys, and no others. Keys that the filter does not have are dropped. */
  select(keys: readonly (Value | Date | readonly (Value | Date)[])[]): Promise<boolean> {
    return this.#whenOpen((source) => selectKeys(source, keys));
  }

  /** Selects all records of the filter, loaded or not. */
  selectAll(): Promise<boolean> {
    return this.#whenOpen(async (source) => {
      assertKeyed(source);
      this.binding.selection.selectAll();
      await source.state.rows!.pages.count.ensure();
      return true;
    });
  }

  /** Selects no record. */
  clearSelection(): Promise<boolean> {
    return this.#whenOpen(async () => (this.binding.selection.clear(), true));
  }

  /** The stored rows of the filter and sort as a file. Rejects when it cannot be had. */
  export(options?: ExportOptions): Promise<Response> {
    return exportRows(this.#source, options);
  }

  /** Writes the rows of a CSV, TSV or XLSX file in one transaction. With any problem it writes none. Rejects when it fails or is cancelled. */
  async import(file: Blob, options: ImportOptions = {}): Promise<ImportResult> {
    const report = await importFile(this.#source, file, options);
    return toResult(report, options, (problem) => problemText(this.#source, report, problem));
  }

  /** The record with a number, without moving to it; `null` when there is none. Rejects when the read fails. */
  recordAt(index: number): Promise<DataRecord | null> {
    return readRecord(this.#source, index);
  }

  /** The whole of a blob or long text of the current record. Rejects when it cannot be had. */
  load(field: FieldAddress): Promise<Value> {
    return loadValue(this.#source, field);
  }

  /** Resolves when no command, read or count is outstanding, here or in a master or detail, and elements show the result. */
  settled(): Promise<void> {
    return settled(this.#source);
  }

  /** Runs a command that moves nothing: at once if the source is open and idle, and otherwise in its turn. */
  #whenOpen(command: (source: Source) => Promise<boolean>): Promise<boolean> {
    const source = this.#source;
    queueSettings(source);
    const { idle, inListener } = source.scheduler;
    if (source.state.status === 'ready' && (idle || inListener))
      return runCommand(source, () => command(source));
    return this.#call(async () => !!(await source.opened()) && command(source));
  }

  #call(command: (source: Source) => Promise<boolean>): Promise<boolean> {
    return call(this.#source, () => command(this.#source));
  }
}
