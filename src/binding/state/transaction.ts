// Every way in which a source's state can change.
import type { DataError } from '../../protocol/data-error.js';
import type { Filter } from '../../protocol/filter.js';
import type { Phrase } from '../../protocol/phrase.js';
import type { Wire } from '../../protocol/wire.js';
import type { CurrentRecord } from '../rows/current-record.js';
import type { RowSet } from '../rows/row-set.js';
import type { RowShape } from '../rows/row-shape.js';
import { deepEqual } from '../../protocol/deep-equal.js';
import type { EditBuffer } from './edit-buffer.js';
import type { Settings } from './settings.js';
import {
  doubtOf,
  NO_SELECTION,
  refusalOf,
  type Edit,
  type Goal,
  type SaveInDoubt,
  type Selection,
  type SourceState,
} from './source-state.js';

type EditTransaction =
  | { type: 'begin-edit'; buffer: EditBuffer }
  | { type: 'wait-for-priming'; done: Promise<unknown> }
  | { type: 'primed' }
  /** `field` is the one that was changed, if only one was. */
  | { type: 'change-buffer'; buffer: EditBuffer; field?: string }
  | { type: 'send' }
  /** The save has not gone through, or nobody knows whether it has. */
  | { type: 'not-saved'; doubt: SaveInDoubt | undefined }
  | { type: 'refuse'; refusal: DataError | undefined }
  /** With `saved`, a new record stays the current one. */
  | { type: 'end-edit'; saved?: boolean };

export type Transaction =
  | EditTransaction
  | { type: 'configure'; settings: Partial<Settings> }
  | { type: 'filter'; owner: object; filter: Filter | undefined }
  | { type: 'group'; chosen: string | undefined }
  | { type: 'close'; closed: boolean }
  | { type: 'pause'; paused: boolean }
  | { type: 'query'; goal: Goal; target: readonly unknown[]; rows: RowSet | undefined; displacedAt: number }
  | { type: 'relate'; related: readonly string[] }
  | { type: 'reads'; reads: readonly string[] }
  | { type: 'restore'; key: readonly Wire[] | undefined }
  | { type: 'miss' }
  | { type: 'select'; selection: Selection }
  | { type: 'describe'; shape: RowShape }
  | { type: 'open'; rows: RowSet; current: CurrentRecord | undefined }
  | { type: 'read-failed'; rows: RowSet; error: DataError | undefined }
  | { type: 'move'; rows: RowSet; to: CurrentRecord | undefined; displacedAt: number }
  /** Takes what has been learned about the current record, or the stored record that a new one has become. */
  | { type: 'revise'; current: CurrentRecord }
  /** The user has chosen the record that was current already. */
  | { type: 'choose' }
  | { type: 'lock'; locked: boolean }
  | { type: 'search'; search: SourceState['search'] }
  | { type: 'error'; error: DataError | undefined; hidden?: boolean }
  | { type: 'note'; note: Phrase; at: number }
  | { type: 'clear-notes' }
  | { type: 'slow'; slow: boolean }
  | { type: 'refreshed' }
  | { type: 'wrote' };

/** The state after a transaction; the same object if that changes nothing. */
export function applyTransaction(state: SourceState, transaction: Transaction): SourceState {
  const changes = changesOf(state, transaction);
  const differs = Object.entries(changes).some(([name, value]) => state[name as keyof SourceState] !== value);
  return differs ? { ...state, ...changes } : state;
}

function changesOf(state: SourceState, t: Transaction): Partial<SourceState> {
  // The answer to an earlier query must not land in a later one.
  if (t.type !== 'query' && 'rows' in t && t.rows !== state.rows) return {};
  const inserting = state.edit.buffer?.operation === 'insert';
  switch (t.type) {
    case 'configure':
      return {
        settings: { ...state.settings, ...t.settings },
        closed: state.closed && !('from' in t.settings),
      };
    case 'filter': {
      const viewFilters = new Map(state.viewFilters);
      if (t.filter) viewFilters.set(t.owner, t.filter);
      else viewFilters.delete(t.owner);
      return { viewFilters };
    }
    case 'group':
      return { chosenGroups: t.chosen };
    case 'close':
      return { closed: t.closed };
    case 'pause':
      return { paused: t.paused };
    case 'query':
      return {
        ...{ goal: t.goal, target: t.target, rows: t.rows, displacedAt: t.displacedAt },
        status: t.rows ? 'loading' : 'closed',
        ...{ current: undefined, readFailure: undefined, error: undefined, missing: false },
        selection: hasSameRecords(state, t) ? state.selection : NO_SELECTION,
        recordEpoch: state.recordEpoch + 1,
        // What was read beside the rows, such as a lookup's labels, is as outdated as after a refresh.
        ...(forgetsFields(state, t.target) && {
          ...{ shape: undefined, related: [], reads: [] },
          refreshes: state.refreshes + Number(!!state.shape),
          viewFilters: state.closed || state.restoring ? state.viewFilters : new Map(),
          chosenGroups: state.closed || state.restoring || !state.shape ? state.chosenGroups : undefined,
        }),
      };
    case 'relate':
      return { related: t.related };
    case 'reads':
      return deepEqual(t.reads, state.reads) ? {} : { reads: t.reads };
    case 'restore':
      return { restoring: { key: t.key } };
    case 'miss':
      return { missing: true };
    case 'select':
      return { selection: t.selection };
    case 'describe': {
      // If the table was altered, the current row has its cells in the wrong places.
      const { current, shape: before } = state;
      const altered = before && current && !current.row.id;
      return {
        shape: t.shape,
        current: altered ? { ...current, row: t.shape.adopt(current.row, before) } : current,
      };
    }
    case 'open':
      return {
        status: 'ready',
        current: t.current,
        restoring: undefined,
        recordEpoch: state.recordEpoch + 1,
      };
    case 'read-failed':
      return {
        readFailure: t.error,
        status: t.error && state.status === 'loading' ? 'failed' : state.status,
      };
    case 'move':
      // During an insert the new record stays the one on show.
      return inserting
        ? { current: t.to }
        : { current: t.to, missing: false, recordEpoch: state.recordEpoch + 1, displacedAt: t.displacedAt };
    case 'revise':
      return { current: t.current, missing: false };
    case 'choose':
      return { displacedAt: 0 };
    case 'lock':
      return { locked: t.locked };
    case 'search':
      return deepEqual({ ...state.search, ...t.search }, state.search)
        ? {}
        : { search: { ...state.search, ...t.search } };
    case 'error':
      return { error: t.error, hiddenError: t.hidden ? t.error : t.error ? undefined : state.hiddenError };
    case 'note':
      return { notes: [...state.notes.filter((note) => !deepEqual(note, t.note)), t.note], notedAt: t.at };
    case 'clear-notes':
      return state.notes.length ? { notes: [] } : {};
    case 'slow':
      return { slow: t.slow };
    case 'refreshed':
      return { refreshes: state.refreshes + 1 };
    case 'wrote':
      return { writes: state.writes + 1 };
    case 'begin-edit':
      return {
        edit: { phase: 'priming', buffer: t.buffer },
        ...(t.buffer.operation === 'insert' && { recordEpoch: state.recordEpoch + 1, displacedAt: 0 }),
      };
    case 'end-edit':
      if (!state.edit.buffer) return {};
      return { edit: { phase: 'idle' }, recordEpoch: state.recordEpoch + Number(inserting && !t.saved) };
    default:
      return { edit: nextEdit(state.edit, t) };
  }
}

const UNORDERED = { sort: undefined, sortLookups: undefined, groupBy: undefined, outline: undefined };

/** Whether a new query differs from the last in nothing but its order. */
function hasSameRecords(state: SourceState, { goal, target }: Transaction & { type: 'query' }): boolean {
  const unsorted = (each: Goal): unknown =>
    'query' in each ? { ...each.query, ...UNORDERED, timeZone: undefined } : each;
  return !state.selection.range && deepEqual([unsorted(goal), target], [unsorted(state.goal), state.target]);
}

/** Whether a query for a target has other fields than the last one had, or none. */
export function forgetsFields(state: SourceState, target: readonly unknown[]): boolean {
  return state.closed || !deepEqual(state.target, target);
}

function nextEdit(edit: Edit, t: Exclude<EditTransaction, { type: 'begin-edit' | 'end-edit' }>): Edit {
  if (edit.phase === 'idle') return edit;
  const { buffer } = edit;
  switch (t.type) {
    case 'wait-for-priming':
      return { phase: 'priming', buffer, done: t.done };
    case 'primed':
      return { phase: 'editing', buffer };
    case 'change-buffer':
      if (t.field && t.field === refusalOf(edit)?.field)
        return { ...edit, buffer: t.buffer, refusal: undefined } as Edit;
      return t.buffer === buffer ? edit : { ...edit, buffer: t.buffer };
    case 'send':
      return { phase: 'saving', buffer, doubt: doubtOf(edit) };
    case 'not-saved':
      return t.doubt ? { phase: 'in-doubt', buffer, doubt: t.doubt } : { phase: 'editing', buffer };
    case 'refuse':
      return edit.phase === 'editing' || edit.phase === 'in-doubt' ? { ...edit, refusal: t.refusal } : edit;
  }
}
