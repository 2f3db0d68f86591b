import type { DataError } from '../protocol/data-error.js';
import type { Field } from '../protocol/field.js';
import type { Filter, SortTerm } from '../protocol/filter.js';
import type { AnswerOf, Op, Operation, Question, RequestOf } from '../protocol/messages.js';
import type { Value } from '../protocol/value.js';
import type { PendingMark } from './changes/pending-mark.js';
import type { FindOptions } from './acting/navigation.js';
import type { ApplyOptions, RecordChange } from './writes/record-change.js';
import type { SourceNode } from './source-node.js';
import type { DataRecord } from './data-record.js';
import type { TypedText } from './state/edit-buffer.js';

/** Sends a read to a source's endpoint. */
export type Read = <O extends Op>(op: O, request: RequestOf<O>) => Promise<AnswerOf<O>>;

/** Something that shows a source. */
export interface View {
  /** Called at once after any change to the source's state or rows, so it should only schedule work. */
  changed(): void;
  /** Resolves when the view shows what it has been told of. */
  rendered(): Promise<unknown>;
  /** Called before an edit is settled, which waits for text that the view has yet to make into a value. */
  finishTyping?(): Promise<void> | undefined;
  /** Asked before a save. An error blocks it. */
  validate?(record: DataRecord): DataError | undefined;
}

/** The rows of a source, for a view that shows many. */
export interface RowsBinding {
  /** `loading` and `failed` are about the first page; a later page that fails only sets `failure`. */
  readonly status: 'closed' | 'loading' | 'ready' | 'failed';
  /** The read that failed. Nothing more is read for views until `retry()`. */
  readonly failure: DataError | undefined;
  /** Another object whenever the rows answer a new question, which a view shows from the top. */
  readonly identity: object | undefined;
  /** How many rows there are to scroll over: the count, or while that is unknown, as many as are known to exist. */
  readonly extent: number;
  /** The sort in force, with exact field names. */
  readonly sort: readonly SortTerm[];
  /**
   * The row at which the current record is drawn. Unlike `index` it stays where the record was while a saved
   * record's new number is being found. `undefined` during an insert, and while the record is at no drawn row.
   */
  readonly currentRow: number | undefined;
  /** The record drawn at a row, unsaved edits included; the same object until it changes. `undefined` until loaded. */
  at(row: number): DataRecord | undefined;
  /** The pending change of the record drawn at a row. `at` gives another object whenever this does. */
  pending(row: number): PendingMark | undefined;
  /** Every record in the cache, so that what goes with them (labels) can be fetched a page at a time. */
  loaded(): Iterable<DataRecord>;
  /** Keeps the rows from `start` up to `end` loaded for a view, reading a little ahead. Cheap enough for every frame. */
  watch(view: View, start: number, end: number): void;
  /** Makes the record drawn at a row current, through the gate, wherever a save at the gate moves it. */
  select(row: number): Promise<boolean>;
  retry(): void;
}

/**
 * The edit of the current record, for what a person does in an editor. Unlike commands, these act at once on the
 * record that is on screen, and begin an update when they have to. Fields go by their exact names.
 */
export interface EditBinding {
  /** Whether the field of the current record can be changed now. */
  canWrite(field: string): boolean;
  /** The master's value for a field of the link, and NULL for any field that awaits a pending master. Others have none. */
  linked(field: string): Value | undefined;
  /**
   * Holds an editor's text, which counts as a change. It is parsed by `commit`, a save or the gate; `parse` gives
   * anything that `toValue` takes, or throws a `DataError`. False when the edit was refused.
   */
  type(field: string, text: string, parse: (text: string) => unknown): boolean;
  /** The text that is held for a field: not yet parsed, or not a value of its type. */
  typed(field: string): TypedText | undefined;
  /** Parses the held text, if any, into the buffer. False when it is invalid, and then it stays. */
  commit(field: string): boolean;
  /** Sets a value, in place of any held text. False when it is invalid or the edit was refused. */
  enter(field: string, value: unknown): boolean;
  /** Forgets the held text, as when the user has typed their way back to where the editor began. */
  untype(field: string): void;
  /** Whether the field holds an unsaved change. */
  isChanged(field: string): boolean;
  /** What to show beside the field: its invalid text's error, or why the last save was refused for it. */
  problem(field: string): DataError | undefined;
}

export type { PendingMark, TypedText };

/** What a user's key or click can ask of a source. Each resolves false when it is refused or fails. */
export interface SourceCommands {
  first(): Promise<boolean>;
  last(): Promise<boolean>;
  /** Moves by a number of records from the current one. */
  moveBy(step: number): Promise<boolean>;
  /** Makes the record drawn at a row current, wherever saving the current record moves it. */
  select(row: number): Promise<boolean>;
  find(text: string, options?: FindOptions): Promise<boolean>;
  insert(): Promise<boolean>;
  edit(): Promise<boolean>;
  save(): Promise<boolean>;
  cancel(): Promise<boolean>;
  /** With `ask`, it asks first whatever `confirm-delete` says. */
  delete(options?: { readonly ask?: boolean }): Promise<boolean>;
  refresh(): Promise<boolean>;
  commit(): Promise<boolean>;
  /** With `ask`, it asks first whatever `confirm-cancels` says. */
  rollback(options?: { readonly ask?: boolean }): Promise<boolean>;
  revert(): Promise<boolean>;
  undo(): Promise<boolean>;
  redo(): Promise<boolean>;
  /**
   * Puts a view's own filter on top of the author's, once any edit is finished. If that fails the old filter stands;
   * but with `force`, for a view that is leaving, the new one applies from the next query. A new `from` drops all.
   */
  narrow(owner: object, filter: Filter | undefined, force?: boolean): Promise<boolean>;
  /** Makes many changes in one transaction and one undo step. A function is called once any edit is finished. */
  applyChanges(
    changes: readonly RecordChange[] | (() => Promise<readonly RecordChange[]>),
    options?: ApplyOptions,
  ): Promise<boolean>;
}

/** What elements get from a cursor beyond its public members. */
export interface ViewBinding {
  /** The commands, each of which joins the end of the queue. */
  readonly commands: SourceCommands;
  /** Whether this source or one of its masters has `live`. */
  readonly live: boolean;
  /** Whether no record follows the current one. */
  readonly atEnd: boolean;
  /** Whether deleting a record may delete others that refer to it. */
  readonly cascades: boolean;
  /** Whether this source or one of its details is being edited. */
  readonly editing: boolean;
  /** Whether the source allows an operation at all. The cursor's `canUpdate` speaks only of the current record. */
  allows(operation: Operation): boolean;
  /** Resolves when the rows are those of the settings as they are assigned now. */
  ready(): Promise<void>;
  readonly rows: RowsBinding;
  readonly edit: EditBinding;
  /** For the parts of the binding that views load themselves. */
  readonly node: SourceNode;
  /** Whether this source or one of its masters has `batch`. */
  readonly batched: boolean;
  /** The current record's pending change. */
  readonly pending: PendingMark | undefined;
  /** Why nothing can be changed. */
  readonly readOnly: DataError | undefined;
  /** What the rows answer; `undefined` while nothing is asked: closed, or a detail with no master record. */
  readonly question: Question | undefined;
  /** Changes after each write that the database has taken. */
  readonly writes: number;
  /** Changes whenever another record, or none, becomes current. Saving, refreshing and renumbering leave it alone. */
  readonly visit: number;
  /** Changes with each `refresh()` and reopening, which outdate whatever was fetched beside the rows (labels). */
  readonly refreshes: number;
  /** `error`, unless a listener or the user has hidden its message. */
  readonly message: DataError | undefined;
  /** The cell that `find` starts after and moves: a table sets it, and follows it after a hit. */
  currentField: string | undefined;
  /** The fields that `find` searches, in order. A table sets its columns' fields; by default all are searched. */
  searchFields: readonly string[] | undefined;
  /** Returns the function that ends the subscription and the view's `watch`. */
  subscribe(view: View): () => void;
  /** Tells every view to look again, after something that they share has arrived. */
  notify(): void;
  /** The description of a field, by `positionOf`'s rule. */
  field(name: string): Field | undefined;
  /** Sends a read with the source's endpoint, headers and `fetch`. It counts towards `busy` and `settled()`. */
  read<O extends Op>(op: O, request: RequestOf<O>, signal?: AbortSignal): Promise<AnswerOf<O>>;
  /** Sends a request whose answer is not JSON. It rejects with the `DataError` of a refusal. */
  open<O extends Op>(op: O, request: RequestOf<O>, signal?: AbortSignal): Promise<Response>;
  /**
   * Puts a view's own filter on top of the author's, through the gate. False when the gate refuses, and then the old
   * filter stands; but with `force`, for a view that is leaving, it goes with the next question. A new `from` drops all.
   */
  narrow(owner: object, filter: Filter | undefined, force?: boolean): Promise<boolean>;
  /** A view's filter that is in force. */
  narrowing(owner: object): Filter | undefined;
  /** The cursor's `refresh()`. */
  refresh(): Promise<boolean>;
  /** `delete()`, asking first whatever `confirm-delete` says. */
  deleteAfterAsking(): Promise<boolean>;
  /** `rollback()`, asking first whatever `confirm-cancels` says. */
  rollbackAfterAsking(): Promise<boolean>;
  /** Makes a failure the source's `error`, and fires `data-error`. */
  report(error: DataError): void;
  hideMessage(): void;
}
