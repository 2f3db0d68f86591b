import type { FindOptions } from '../../binding/view-binding.js';
import type { SourceSettings } from '../../binding/state/settings.js';
import type { DataRecord, FieldAddress } from '../../binding/data-record.js';
import type { Boundary, Mode } from '../../binding/events.js';
import type { ExportOptions } from '../../binding/commands/export.js';
import type { DataError } from '../../protocol/data-error.js';
import type { Field } from '../../protocol/field.js';
import type { Value } from '../../protocol/value.js';
import type { ImportOptions, ImportResult } from '../../binding/importing/import-options.js';

/** The settings, state and commands that a `<data-source>` passes straight to its cursor. */
export interface CursorMembers extends SourceSettings {
  /** Whether the source is closed, browsing, or editing a stored or a new record. */
  readonly mode: Mode;
  /** The current record's number, from 0; -1 with no record, during an insert and outside the filter; `undefined` until known. */
  readonly index: number | undefined;
  /** `undefined` until known. An unsaved new record does not count; a pending one does. */
  readonly rowCount: number | undefined;
  /** A read-only snapshot of the current record, unsaved edits included. */
  readonly record: DataRecord | null;
  /** Whether the current record is the first, the last or neither; `unknown` with no rows. */
  readonly boundary: Boundary;
  /** The last failure. The next command, or a new query, clears it. */
  readonly error: DataError | null;
  /** The descriptions of the fields; empty until the source has opened. */
  readonly fields: readonly Field[];
  /** Whether the current record has unsaved changes. */
  readonly dirty: boolean;
  /** Whether a command, a read or a count is outstanding. */
  readonly busy: boolean;
  /** Whether a record can be added now. */
  readonly canInsert: boolean;
  /** Whether the current record can be changed. */
  readonly canUpdate: boolean;
  /** Whether the current record can be deleted. */
  readonly canDelete: boolean;
  /** How many records of the batch have a change that awaits `commit()`. */
  readonly pendingCount: number;
  /** Whether there is an unsaved edit or a step that `undo()` would take back. */
  readonly canUndo: boolean;
  /** Whether there is an undone step that `redo()` would make again. */
  readonly canRedo: boolean;
  /** How many records are selected, loaded or not; `undefined` while all are, and they have not been counted. */
  readonly selectedCount: number | undefined;

  /** Moves to the first record. */
  first(): Promise<boolean>;
  /** Moves to the last record. */
  last(): Promise<boolean>;
  /** Moves to the next record. */
  next(): Promise<boolean>;
  /** Moves to the previous record. */
  prev(): Promise<boolean>;
  /** Moves to a record by its number, or with `relative` by its distance from the current one. */
  seek(index: number, options?: { relative?: boolean }): Promise<boolean>;
  /** Moves to the first record with these values. */
  locate(values: Readonly<Record<string, Value | Date>>): Promise<boolean>;
  /** Moves to the next cell that contains a text, searching on the server and wrapping once. */
  find(text: string, options?: FindOptions): Promise<boolean>;
  /** Begins a new record. */
  insert(): Promise<boolean>;
  /** Begins a new record with the values of the current one, less its key and its unique fields. */
  duplicate(): Promise<boolean>;
  /** Begins an update of the current record. */
  edit(): Promise<boolean>;
  /** Changes a field of the current record. */
  setValue(field: FieldAddress, value: Value | Date): Promise<boolean>;
  /** Saves the edit, whatever `auto-edit` says. */
  save(): Promise<boolean>;
  /** Discards the edit. */
  cancel(): Promise<boolean>;
  /** Deletes the current record, or cancels an insert. */
  delete(): Promise<boolean>;
  /** Reads the rows, the fields or both again. The current record and any draft stay. */
  refresh(what?: 'data' | 'columns' | 'all'): Promise<boolean>;
  /** Opens a source that was closed, or that failed to open. */
  open(): Promise<boolean>;
  /** Settles the edit, and lets go of the rows. */
  close(): Promise<boolean>;
  /** Saves the drafts of the batch, and writes all of its pending changes in one transaction. */
  commit(): Promise<boolean>;
  /** Drops the pending changes and the drafts of the batch. */
  rollback(): Promise<boolean>;
  /** Drops the current record's pending change. */
  revert(): Promise<boolean>;
  /** Discards the unsaved edit, or else takes back the last step, here or in a master or detail. */
  undo(): Promise<boolean>;
  /** Makes the last undone step again. */
  redo(): Promise<boolean>;
  /** Runs an action of the server's on the selection, or else on the current record. Without `input`, it asks for that. */
  run(name: string, input?: Readonly<Record<string, Value | Date | undefined>>): Promise<boolean>;
  /** The keys of the selected records, each a list of values. */
  selectedKeys(): Promise<Value[][]>;
  /** Selects the records with these keys, and no others. */
  select(keys: readonly (Value | Date | readonly (Value | Date)[])[]): Promise<boolean>;
  /** Selects all records of the filter, loaded or not. */
  selectAll(): Promise<boolean>;
  /** Selects no record. */
  clearSelection(): Promise<boolean>;
  /** The stored rows of the filter and sort as a file. Rejects when it cannot be had. */
  export(options?: ExportOptions): Promise<Response>;
  /** Writes the rows of a CSV, TSV or XLSX file in one transaction. With any problem it writes none. Rejects when it fails or is cancelled. */
  import(file: Blob, options?: ImportOptions): Promise<ImportResult>;
  /** The record with a number, without moving to it; `null` when there is none. */
  recordAt(index: number): Promise<DataRecord | null>;
  /** The whole of a blob or long text of the current record. */
  load(field: FieldAddress): Promise<Value>;
}
