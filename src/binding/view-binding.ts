// All that elements see of a source beyond its public members. None of it hands out the source's state.
import type { DataError } from '../protocol/data-error.js';
import type { Field } from '../protocol/field.js';
import type { Filter, SortTerm, WireFilter } from '../protocol/filter.js';
import type { ActionDescription, AnswerOf, Op, Operation, Query, RequestOf } from '../protocol/messages.js';
import type { Phrase } from '../protocol/phrase.js';
import type { Value } from '../protocol/value.js';
import type { Row, Wire } from '../protocol/wire.js';
import type { ExportLayout, ExportOptions } from './commands/export.js';
import type { FindOptions } from './commands/moves.js';
import type { InputOptions } from './commands/run.js';
import type { ViewState } from './commands/view-state.js';
import type { DataRecord } from './data-record.js';
import type { UnsavedChange } from './derived/unsaved-changes.js';
import type { Result } from './scheduler/scheduler.js';
import type { TypedText } from './state/edit-buffer.js';
import type {
  ActionInput,
  ActionQuestion,
  ConflictAnswer,
  ConflictOptions,
  EventHost,
} from './state/emitter.js';
import type { Settings } from './state/settings.js';
import type { Selection } from './state/source-state.js';
import type { PendingMark, View } from './state/view.js';
import type { Connection } from './transport/transport.js';
import type { ApplyOptions, RecordChange } from './writes/record-change.js';
import type { FileProblem } from '../protocol/import.js';
import type { ImportReport } from '../protocol/import-messages.js';
import type { ImportOptions } from './importing/import-options.js';
import type { OutlineWindow } from './outline/outline-window.js';
import type { RowOutline } from './outline/row-outline.js';

export type { ActionInput, ActionQuestion, Selection, UnsavedChange, ViewState };
export type { ConflictAnswer, ConflictOptions, EventHost, FindOptions, PendingMark, TypedText, View };

/** Sends a read to a source's endpoint. */
export type Read = <O extends Op>(op: O, request: RequestOf<O>) => Promise<AnswerOf<O>>;

/** The groups or the tree over a source's rows, for a view that draws them. */
export type OutlineBinding = Pick<
  RowOutline,
  | 'query'
  | 'map'
  | 'isStale'
  | 'moves'
  | 'showsCurrent'
  | 'fits'
  | 'takeTop'
  | 'setOpen'
  | 'setAllOpen'
  | 'show'
  | 'need'
  | 'caughtUp'
>;

/** The rows of a source, for a view that shows many. */
export interface RowsBinding {
  /** `loading` and `failed` are about the first page; a later page that fails only sets `failure`. */
  readonly status: 'closed' | 'loading' | 'ready' | 'failed';
  /** The read that failed. Nothing more is read for views until `retry()`. */
  readonly failure: DataError | undefined;
  /** Another object whenever the rows are those of a new query, which a view shows from the top. */
  readonly identity: object | undefined;
  /** How many rows there are to scroll over: the count, or while that is unknown, as many as are known to exist. */
  readonly extent: number;
  /** How many of those are a batch's new records, which follow the stored ones. */
  readonly added: number;
  /** The query's groups or tree, once its first rows are there. */
  readonly outline: OutlineBinding | undefined;
  /** The sort in force, with exact field names. */
  readonly sort: readonly SortTerm[];
  /**
   * The row at which the current record is drawn. Unlike `index` it stays where the record was while a saved
   * record's new number is being found. `undefined` during an insert, and while the record is at no drawn row.
   */
  readonly currentRow: number | undefined;
  /** The record drawn at a row, unsaved edits included; the same object until it changes. `undefined` until loaded. */
  at(row: number): DataRecord | undefined;
  /** What tells the record drawn at a row from all others. `undefined` until loaded, and in a source with no key. */
  idAt(row: number): string | undefined;
  /** The pending change of the record drawn at a row. `at` gives another object whenever this does. */
  pending(row: number): PendingMark | undefined;
  /** Every record in the cache, so that what goes with them (labels) can be fetched a page at a time. */
  loaded(): Iterable<DataRecord>;
  /** Says which rows a view shows. The source reads what is missing once the drawing is over. Cheap enough for every frame. */
  watch(view: View, start: number, end: number): void;
  /** The same for a view that draws the `outline`, in its lines. */
  watchLines(view: View, window: OutlineWindow): void;
  retry(): void;
  /** Reads up to `limit` records from the first on, apart from the cache. The fields of `whole` come in full. */
  readAll(limit: number, whole: readonly string[]): Promise<DataRecord[]>;
  /** Reads the whole of a blob or a long text of a stored record that is drawn. */
  load(record: DataRecord, field: string, signal?: AbortSignal): Promise<Value>;
}

/** The chosen records, for a view that shows and changes which they are. Rows go by their ids. */
export interface SelectionBinding {
  /** `undefined` while all are chosen and they have not been counted. */
  readonly count: number | undefined;
  /** Another object after each change. It can be put back with `set`. */
  readonly value: Selection;
  /** Why nothing can be chosen. */
  readonly error: DataError | undefined;
  has(id: string | undefined): boolean;
  set(selection: Selection): void;
  /** Chooses rows, or drops them, in a selection that is by default the present one. */
  choose(ids: readonly string[], chosen: boolean, base?: Selection): void;
  selectAll(): void;
  clear(): void;
  /** Reads up to `limit` of the chosen records, each with the row that a change starts from. The fields of `whole` come in full. */
  read(
    limit: number,
    whole?: readonly string[],
  ): Promise<{ readonly row: Row; readonly record: DataRecord }[]>;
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
   * Holds an editor's text, which counts as a change. It is parsed by `commit`, or when the edit is finished; `parse`
   * gives anything that `toValue` takes, or throws a `DataError`. False when the edit was refused.
   */
  type(field: string, text: string, parse: (text: string) => unknown): boolean;
  /** The text that is held for a field: not yet parsed, or not a value of its type. */
  typed(field: string): TypedText | undefined;
  /** Parses the held text, if any, into the buffer. False when it is invalid, and then it stays. */
  commit(field: string): boolean;
  /** Sets a value, in place of any held text. False when it is invalid or the edit was refused. */
  enter(field: string, value: unknown): boolean;
  /** Sets a value during an edit, and keeps the text that the user may be typing for the next one. */
  replace(field: string, value: Value): void;
  /** Forgets the held text, as when the user has typed their way back to where the editor began. */
  untype(field: string): void;
  /** Sets what the field `lookup` fills in, during an edit. A locked field stays, and so does a value entered since. */
  fill(field: string, value: Value, lookup: string): void;
  /** Whether the field holds an unsaved change. */
  isChanged(field: string): boolean;
  /** What to show beside the field: its invalid text's error, why the last save was refused for it, or a broken check. */
  problem(field: string): DataError | undefined;
}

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
  duplicate(): Promise<boolean>;
  /** Runs an action, and asks for its input. */
  run(action: string): Promise<boolean>;
  /** Saves or discards the edits of the source, its masters and their details, as leaving the record would. */
  finishEdits(): Promise<boolean>;
  /** The same for only the source and its details. */
  leave(): Promise<boolean>;
  edit(): Promise<boolean>;
  save(): Promise<boolean>;
  cancel(): Promise<boolean>;
  /** With `ask`, or while a view is off the record, it asks first whatever `confirm-delete` says. */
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
  /** Takes the sort, filters and current record of a `viewState`, once any edit is finished. */
  restore(state: ViewState): Promise<boolean>;
  /** Makes many changes in one transaction and one undo step. A function is called once any edit is finished. */
  applyChanges(
    changes: readonly RecordChange[] | (() => Promise<readonly RecordChange[]>),
    options?: ApplyOptions,
  ): Promise<boolean>;
  /** Waits until the source has opened. False when it has no rows to work on. */
  opened(): Promise<boolean>;
}

/** One thing that the user asks for. Its commands run inside its own turn. `false` drops the input that waits behind it. */
export type Action = (commands: SourceCommands) => Result | Promise<Result>;

/** The queue that a source shares with its master and details, as the user's input sees it. */
export interface InputBinding {
  /** Whether a key that is pressed now has to wait for earlier input. */
  readonly holdsKeys: boolean;
  /** How many keys, clicks and commands are waiting. */
  readonly waiting: number;
  /** Whether a listener's promise is pending, as while the page asks the user something. */
  readonly waitsForListener: boolean;
  /** Whether the user has been shown that something is under way, and may give it up. */
  readonly slow: boolean;
  /**
   * Runs an action in its turn: at once, unless earlier input is under way. It must await no command but those that it
   * is handed, since any other is queued behind it.
   */
  run(action: Action, options?: InputOptions): Promise<boolean>;
  /** Inside an action: runs `work` so that what it queues or assigns comes next, ahead of the input that is waiting. */
  inPlace<T>(work: () => T): T;
  /** Inside an action: waits while the source is loading its first rows. */
  waitForRows(): Promise<unknown>;
  /** Inside an action: waits for text that the user is composing. */
  waitForText(text: Promise<string>): Promise<string>;
  /** Inside an action: whether the record that it was aimed at is no longer current, which the source then says. */
  missesAim(forNewRecord?: boolean): boolean;
  /** Inside an action: says that the user has chosen the current record, so the input that follows is meant for it. */
  aimAtCurrent(): void;
  /** Stops waiting for the server, and drops the input that is waiting. A draft stays. */
  giveUp(): void;
  /** Names a control that the next key or click may go to. While `isAimedAt`, live updates keep the current record. */
  attend(isAimedAt: () => boolean): void;
}

export interface ViewBinding {
  readonly rows: RowsBinding;
  readonly edit: EditBinding;
  readonly input: InputBinding;
  readonly selection: SelectionBinding;
  /** The actions that this user may run. */
  readonly actions: readonly ActionDescription[];
  /** What people call the source, if the server says. */
  readonly label: string | undefined;
  /** The zone of `today()` in the server's expressions. */
  readonly timeZone: string;
  readonly from: string | undefined;
  readonly ignoreAccents: boolean;
  /** The endpoint, headers and `fetch` in force, which may be its master's. */
  readonly connection: Connection;
  /** Whether no record is current because the one that was asked for is not there. */
  readonly missing: boolean;
  /** Tells one edit from the next. */
  readonly draft: object | undefined;
  /** The draft and the pending changes of its records. */
  readonly unsaved: readonly UnsavedChange[];
  /** The same object for a master and all of its details. */
  readonly family: object;
  readonly record: DataRecord | null;
  /** The current record's key as the database has it. A record that is not there yet has none. */
  readonly storedKey: readonly Wire[] | undefined;
  /** Whether this user may ask for the `history` of a record. */
  readonly offersHistory: boolean;
  /** Whether this source or one of its masters has `batch`. */
  readonly batched: boolean;
  /** Whether this source or one of its masters has `live`. */
  readonly live: boolean;
  /** Whether no record follows the current one. */
  readonly atEnd: boolean;
  /** Whether the current record is a new one that the filter does not have. */
  readonly outsideFilter: boolean;
  /** Whether deleting a record may delete others that refer to it. */
  readonly cascades: boolean;
  /** Whether this source or one of its details is being edited. */
  readonly editing: boolean;
  /** The current record's pending change. */
  readonly pending: PendingMark | undefined;
  /** Why nothing can be changed. */
  readonly readOnly: DataError | undefined;
  /** The query of the rows, less any grouping or tree; `undefined` while there is none: closed, or a detail with no master record. */
  readonly query: Query | undefined;
  /** The sort, the grouping, the views' filters and the current record, as they are in force. */
  readonly viewState: ViewState;
  /** Changes after each write that the database has taken. */
  readonly writes: number;
  /** Changes whenever another record, or none, becomes current. Saving, refreshing and renumbering leave it alone. */
  readonly recordEpoch: number;
  /** Changes with each `refresh()` and reopening, which outdate whatever was fetched beside the rows (labels). */
  readonly refreshes: number;
  /** `error`, unless a listener or the user has hidden its message. */
  readonly message: DataError | undefined;
  /** What the user should know though nothing has failed. */
  readonly notes: readonly Phrase[];
  /** What one of the source's commands has been waiting for, once that has taken long. */
  readonly waitingFor: 'saving' | 'loading' | undefined;
  /** The cell that `find` starts after and moves: a table sets it, and follows it after a hit. */
  currentField: string | undefined;
  /** The fields that `find` searches, in order. A table sets its columns' fields; by default all are searched. */
  searchFields: readonly string[] | undefined;
  /** Whether the source allows an operation at all. The cursor's `canUpdate` speaks only of the current record. */
  allows(operation: Operation): boolean;
  /** Resolves when the rows are those of the settings as they are assigned now. Not for use inside an action. */
  ready(): Promise<void>;
  /** Returns the function that ends the subscription and the view's `watch`. */
  subscribe(view: View): () => void;
  /** Tells every view to look again, after something that they share has arrived. */
  notify(): void;
  /** The description of a field, by `positionOf`'s rule. */
  field(name: string): Field | undefined;
  /** Whether a field is part of a foreign key to the source itself, and the source has a key. */
  refersToItself(field: string): boolean;
  /** Why there is no field of a name. `undefined` until the source has opened, and while a related field is on its way. */
  missingField(name: string): DataError | undefined;
  /** How the source's views want it arranged, which it is or soon will be. */
  readonly arrangement: ReturnType<NonNullable<View['arrangement']>>;
  /** The grouping that the user has chosen in place of the author's. Views read it to give their `arrangement`. */
  chosenGroups: string | undefined;
  /** Whether the rows are still those of an earlier arrangement. */
  readonly isRearranging: boolean;
  /** Has the source follow a view's new `arrangement`, in its turn. */
  rearrange(): void;
  /** Has the source read any related fields that its views have come to use. */
  readRelated(): void;
  /** What a search for a text in some fields asks of the server. */
  searchFor(
    text: string,
    fields: readonly string[],
  ): Pick<RequestOf<'find'>, 'text' | 'fields' | 'shown' | 'timeZone'>;
  /** Whether an action could run now, on the selection or else on the current record. */
  canRun(action: string): boolean;
  /** Sends a read with the source's endpoint, headers and `fetch`. It counts towards `busy` and `settled()`. */
  read<O extends Op>(op: O, request: RequestOf<O>, signal?: AbortSignal): Promise<AnswerOf<O>>;
  /** The source's `import()`, with all that the endpoint says of the file. */
  import(file: Blob, options: ImportOptions): Promise<ImportReport>;
  problemText(report: ImportReport, problem: FileProblem): string;
  /** As the cursor's `export`, with a view's columns. `layout` is called once the source has its fields. */
  export(options: ExportOptions, layout?: () => ExportLayout): Promise<Response>;
  /** A view's filter that is in force. */
  narrowing(owner: object): Filter | undefined;
  /** The filter that `restore` has put in force, if no view has claimed it. It is then this view's, to show and change. */
  claimFilter(owner: object): Filter | undefined;
  /** Hands restored tests to the views that recognize them, as `claimFilter` does first. Gives what no view has claimed. */
  shareOutFilters(): Filter | undefined;
  /** The `where` of `query`, less one view's filter. It is the same before and after that view sets one. */
  whereWithout(owner: object): WireFilter | undefined;
  /** Runs work that holds up no command. Like one, it clears the last error and reports its own. */
  attempt(work: () => Promise<boolean>): Promise<boolean>;
  /** Makes a failure the source's `error`, and fires `data-error`. */
  report(error: DataError): void;
  note(note: Phrase): void;
  hideMessage(): void;
  hideNotes(): void;
}

/** What a `<data-source>` needs of the cursor that it wraps. */
export interface OwnerBinding {
  /** Whether the source has stopped reading. It keeps everything else. */
  paused: boolean;
  /** The `master` setting, with the states that only an element can be in. */
  master: Settings['master'];
  /** Before the first query: has the source open with a view state's sort and filters, and on its record. */
  openWith(state: ViewState): void;
  /** Has the events fired at an element, which also supplies the dialogs. `changed` is called after any change. */
  attach(host: EventHost, changed: () => void): void;
}
