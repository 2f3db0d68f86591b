import type { DataError } from '../../protocol/data-error.js';
import type { Filter } from '../../protocol/filter.js';
import type { Query } from '../../protocol/messages.js';
import type { Phrase } from '../../protocol/phrase.js';
import type { Wire } from '../../protocol/wire.js';
import type { CurrentRecord } from '../rows/current-record.js';
import type { RowSet } from '../rows/row-set.js';
import type { RowShape } from '../rows/row-shape.js';
import type { WriteInDoubt } from '../transport/write-attempt.js';
import type { EditBuffer } from './edit-buffer.js';
import { DEFAULT_SETTINGS, type Settings } from './settings.js';

/** What a source is to show, given its settings and its master's record. */
export type Goal =
  // `waiting` is for the master, and `describing` for the fields that the link is checked against.
  | { readonly kind: 'closed' | 'waiting' | 'describing' }
  // `under` is the id of a pending new master, each of which has details of its own.
  | { readonly kind: 'empty'; readonly under?: string }
  | { readonly kind: 'failed'; readonly message: string }
  | { readonly kind: 'query'; readonly query: Query; readonly under?: string };

/** A save that got no answer, and the buffer as it was sent. */
export interface SaveInDoubt extends WriteInDoubt {
  readonly sent: EditBuffer;
}

/** Where the edit of the current record stands. `refusal` is why its last save failed, until that field is changed. */
export type Edit =
  | { readonly phase: 'idle'; readonly buffer?: undefined }
  // `done` is set when a `prime-*` listener has asked for a wait.
  | { readonly phase: 'priming'; readonly buffer: EditBuffer; readonly done?: Promise<unknown> }
  | { readonly phase: 'editing'; readonly buffer: EditBuffer; readonly refusal?: DataError }
  // `doubt` is set when it repeats a save that got no answer.
  | { readonly phase: 'saving'; readonly buffer: EditBuffer; readonly doubt?: SaveInDoubt }
  | {
      readonly phase: 'in-doubt';
      readonly buffer: EditBuffer;
      readonly doubt: SaveInDoubt;
      readonly refusal?: DataError;
    };

/** The records that the user has chosen. */
export interface Selection {
  /** With `all`, every record of the query is chosen but those of `keys`. */
  readonly all: boolean;
  /** Keys by the ids of their rows. */
  readonly keys: ReadonlyMap<string, readonly Wire[]>;
  /** In place of those: a range of rows that are not all loaded. Its keys are read only if they are needed. */
  readonly range?: { readonly count: number; read(): Promise<readonly (readonly Wire[])[]> };
}

export const NO_SELECTION: Selection = { all: false, keys: new Map() };

/** Everything that a source knows. It is immutable, but for the cache in `rows`: see `transaction.ts`. */
export interface SourceState {
  /** The settings in force. */
  readonly settings: Readonly<Settings>;
  /** The filters that views have put on top of the author's, by their owners. */
  readonly viewFilters: ReadonlyMap<object, Filter>;
  /** The grouping that the user has chosen in place of the author's, as `group-by` is written. Empty text is none. */
  readonly chosenGroups: string | undefined;
  /** Set by `close()`. */
  readonly closed: boolean;
  /** Set while its element is out of the document. */
  readonly paused: boolean;

  readonly goal: Goal;
  /** The endpoint and the `from` that the goal is of. */
  readonly target: readonly unknown[];
  /** The related fields and lists of links that have been asked for. They stay until `from` changes. */
  readonly related: readonly string[];
  /** The other sources whose changes may show in the rows. */
  readonly reads: readonly string[];
  readonly shape: RowShape | undefined;
  readonly rows: RowSet | undefined;
  /** `loading` and `failed` are about the first page. */
  readonly status: 'closed' | 'loading' | 'ready' | 'failed';
  /** The read that failed with no command waiting for it. Until a retry, no more such reads start. */
  readonly readFailure: DataError | undefined;

  /** During an insert, the stored record that the source was on. */
  readonly current: CurrentRecord | undefined;
  /** Set from a `restore` until its rows have opened, which they do on the record with this key. */
  readonly restoring: { readonly key: readonly Wire[] | undefined } | undefined;
  /** Set while no record is current because the one that was asked for is not there. None takes its place unasked. */
  readonly missing: boolean;
  readonly selection: Selection;
  /** Goes up whenever another record, or none, becomes current. */
  readonly recordEpoch: number;
  /** The `logicalTime` at which a record that the user had not chosen became current; 0 once they choose one. */
  readonly displacedAt: number;
  readonly edit: Edit;
  /** Set while a write may remove or replace the current record, when an edit of it would have nowhere to go. */
  readonly locked: boolean;
  /** The cell that `find` starts after, and the fields that it searches. */
  readonly search: { readonly field?: string; readonly fields?: readonly string[] };

  readonly error: DataError | undefined;
  /** The error whose message has been put away. */
  readonly hiddenError: DataError | undefined;
  /** What the user should know though nothing has failed, and the `logicalTime` of the latest. */
  readonly notes: readonly Phrase[];
  readonly notedAt: number;
  /** Set while one of its commands is taking long. */
  readonly slow: boolean;

  /** How often it has been refreshed or reopened, and how many of its writes the database has taken. */
  readonly refreshes: number;
  readonly writes: number;
}

export const INITIAL_STATE: SourceState = {
  settings: DEFAULT_SETTINGS,
  viewFilters: new Map(),
  chosenGroups: undefined,
  closed: false,
  paused: false,
  goal: { kind: 'closed' },
  target: [],
  related: [],
  reads: [],
  shape: undefined,
  rows: undefined,
  status: 'closed',
  readFailure: undefined,
  current: undefined,
  restoring: undefined,
  missing: false,
  selection: NO_SELECTION,
  recordEpoch: 0,
  displacedAt: 0,
  edit: { phase: 'idle' },
  locked: false,
  search: {},
  error: undefined,
  hiddenError: undefined,
  notes: [],
  notedAt: 0,
  slow: false,
  refreshes: 0,
  writes: 0,
};

export const doubtOf = (edit: Edit): SaveInDoubt | undefined => ('doubt' in edit ? edit.doubt : undefined);

export const refusalOf = (edit: Edit): DataError | undefined =>
  'refusal' in edit ? edit.refusal : undefined;
