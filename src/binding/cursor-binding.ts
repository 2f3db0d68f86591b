// The faces that a source shows to elements: see `view-binding.ts`.
import { applyChanges } from './commands/apply-changes.js';
import { commit, revert, rollback } from './commands/batch.js';
import { deleteRecord } from './commands/delete.js';
import { cancelEdit, editRecord, insertRecord, saveEdit } from './commands/edits.js';
import { assign, narrow, pause, queueSettings, ready, refresh, resume } from './commands/lifecycle.js';
import { entryAt, find, last, seek, select } from './commands/moves.js';
import { giveUp, input, missesAim, runCommand, type Command, type RunCommand } from './commands/run.js';
import { applyHistory } from './commands/undo.js';
import { claimFilter, restoreViewState, viewStateOf } from './commands/view-state.js';
import { DataRecord } from './data-record.js';
import { changeBuffer, changeByHand } from './editing/edit.js';
import { canWrite, readOnlyReason } from './editing/permissions.js';
import { attend } from './live/live-views.js';
import { awaitsMaster, linkValueOf } from './relations/master-link.js';
import { startQuery } from './relations/opening.js';
import type { Entry } from './rows/row-cache.js';
import { refusalOf } from './state/source-state.js';
import type { Source } from './state/source.js';
import { yields } from './values/plain-text.js';
import type {
  EditBinding,
  InputBinding,
  OwnerBinding,
  RowsBinding,
  SourceCommands,
  ViewBinding,
} from './view-binding.js';

function commandsOf(source: Source, run: RunCommand): SourceCommands {
  /** Runs a command that is meant for the record that was current when the user asked for it. */
  const aimed = (command: Command, forNewRecord = false): Promise<boolean> =>
    run(() => !missesAim(source, forNewRecord) && command());
  return {
    first: () => run(() => seek(source, 0)),
    last: () => run(() => last(source)),
    moveBy: (step) => run(() => seek(source, step, true)),
    select(row) {
      const [{ rows }, entry] = [source.state, entryAt(source, row)];
      return run(() => select(source, row, rows, entry));
    },
    find: (text, options) => run(() => find(source, text, options)),
    insert: () => aimed(() => insertRecord(source), true),
    edit: () => aimed(() => editRecord(source)),
    save: () => run(() => saveEdit(source)),
    cancel: () => run(() => cancelEdit(source)),
    delete: (options) => aimed(() => deleteRecord(source, options?.ask || undefined)),
    refresh: () => run(() => refresh(source)),
    commit: () => run(() => commit(source)),
    rollback: (options) => run(() => rollback(source, options?.ask)),
    revert: () => aimed(() => revert(source)),
    undo: () => run(() => applyHistory(source, 'undo')),
    redo: () => run(() => applyHistory(source, 'redo')),
    restore: (state) => run(() => restoreViewState(source, state)),
    narrow: (owner, filter, force) => run(() => narrow(source, owner, filter, force)),
    applyChanges: (changes, options) => aimed(() => applyChanges(source, changes, options)),
    opened: () => run(async () => !!(await source.opened())),
  };
}

function inputOf(source: Source): InputBinding {
  return {
    get holdsKeys() {
      return source.scheduler.holdsKeys;
    },
    get waiting() {
      return source.scheduler.length;
    },
    get waitsForListener() {
      return source.scheduler.waitsForListener;
    },
    get slow() {
      return source.scheduler.slow;
    },
    run: (action, options) => input(source, (run) => action(commandsOf(source, run)), options),
    inPlace: (work) =>
      source.scheduler.inPlace(() => {
        const result = work();
        queueSettings(source);
        return result;
      }),
    waitForRows: () => source.opened(),
    waitForText: (text) => source.scheduler.waitForUser('text', text),
    missesAim: (forNewRecord) => missesAim(source, forNewRecord),
    aimAtCurrent: () => source.dispatch({ type: 'choose' }),
    giveUp: () => giveUp(source),
    attend: (isAimedAt) => attend(source, isAimedAt),
  };
}

function rowsOf(source: Source): RowsBinding {
  const recordOf = (entry: Entry): DataRecord =>
    source.overlay.record(entry) ?? (entry.record ??= DataRecord.of(source.shape!.fields, entry.row));
  let filling = false;
  return {
    get status() {
      return source.state.status;
    },
    get failure() {
      return source.state.readFailure;
    },
    get identity() {
      return source.state.rows;
    },
    get extent() {
      return source.extent;
    },
    get sort() {
      return source.state.rows?.pages.sort ?? [];
    },
    get currentRow() {
      return source.inserting ? undefined : source.state.rows?.currentRow;
    },
    at(row) {
      const entry = entryAt(source, row);
      if (!entry) return undefined;
      const { shown } = source;
      const isCurrent =
        shown && (entry.id === undefined ? row === shown.index : entry.id === source.state.rows!.currentId);
      return isCurrent ? source.record! : recordOf(entry);
    },
    idAt: (row) => entryAt(source, row)?.id,
    pending: (row) => source.overlay.of(entryAt(source, row)?.id),
    loaded() {
      const { cache, outgoing } = source.state.rows?.pages ?? {};
      return [...((outgoing ?? cache)?.entries() ?? []), ...source.overlay.added].map(recordOf);
    },
    watch(view, start, end) {
      const before = source.views.get(view);
      if (!source.views.has(view) || (before?.[0] === start && before[1] === end)) return;
      source.views.set(view, [start, end]);
      if (filling) return;
      filling = true;
      queueMicrotask(() => {
        filling = false;
        source.state.rows?.fill();
      });
    },
    retry() {
      const { rows, status, current } = source.state;
      if (status === 'failed') return startQuery(source);
      if (!rows || !current)
        return void input(source, (run) => run(() => refresh(source)), { holdsKeys: false });
      source.dispatch({ type: 'read-failed', rows, error: undefined }, { type: 'error', error: undefined });
      rows.catchUp();
    },
  };
}

function editOf(source: Source): EditBinding {
  const edit: EditBinding = {
    canWrite: (name) => canWrite(source, name),
    linked: (name) => (awaitsMaster(source, name) ? null : linkValueOf(source, name)),
    type: (name, text, parse) =>
      changeByHand(source, name, (buffer, field) => buffer.type(field, { text, parse })),
    typed: (name) => source.buffer?.get(name)?.typed,
    commit(name) {
      changeBuffer(source, (buffer) => buffer.commit(name));
      return !edit.typed(name);
    },
    enter(name, value) {
      const field = source.shape?.find(name);
      if (field && !source.buffer && source.record && yields(field, value, source.record.value(name)))
        return true;
      return changeByHand(source, name, (buffer, target) => buffer.set(target, value));
    },
    untype(name) {
      if (edit.typed(name)) changeByHand(source, name, (buffer, field) => buffer.type(field, undefined));
    },
    isChanged: (name) => source.buffer?.isChanged(name) ?? false,
    problem(name) {
      const { state, pending } = source;
      const refusal = refusalOf(state.edit) ?? (edit.isChanged(name) ? undefined : pending?.problem);
      return (
        edit.typed(name)?.problem ??
        (refusal?.field === name && refusal !== state.hiddenError ? refusal : undefined)
      );
    },
  };
  return edit;
}

export function viewBindingOf(source: Source): ViewBinding {
  return {
    rows: rowsOf(source),
    edit: editOf(source),
    input: inputOf(source),
    get family() {
      return source.root.emitter;
    },
    get record() {
      return source.record;
    },
    get batched() {
      return source.batched;
    },
    get live() {
      return source.live;
    },
    get atEnd() {
      return source.atEnd;
    },
    get outsideFilter() {
      return source.shown?.excluded === 'new';
    },
    get cascades() {
      return !!source.shape?.description.cascades;
    },
    get editing() {
      return source.editing;
    },
    get pending() {
      return source.pending;
    },
    get readOnly() {
      return readOnlyReason(source);
    },
    get query() {
      return source.hasQuery ? source.state.rows!.session.query : undefined;
    },
    get writes() {
      return source.state.writes;
    },
    get recordEpoch() {
      return source.state.recordEpoch;
    },
    get refreshes() {
      return source.state.refreshes;
    },
    get message() {
      const { error, hiddenError } = source.state;
      return error === hiddenError ? undefined : error;
    },
    get notes() {
      return source.state.notes;
    },
    get waitingFor() {
      if (!source.state.slow) return undefined;
      return source.family.some(({ transport }) => transport.writing) ? 'saving' : 'loading';
    },
    get currentField() {
      return source.state.search.field;
    },
    set currentField(field) {
      source.dispatch({ type: 'search', search: { field } });
    },
    get searchFields() {
      return source.state.search.fields;
    },
    set searchFields(fields) {
      source.dispatch({ type: 'search', search: { fields } });
    },
    allows: (operation) => source.allows(operation),
    ready: () => ready(source),
    subscribe(view) {
      source.views.set(view, undefined);
      return () => source.views.delete(view);
    },
    notify: () => source.changed(),
    field: (name) => source.shape?.find(name),
    read: (op, request, signal) => source.read(op, request, signal),
    get viewState() {
      return viewStateOf(source);
    },
    claimFilter: (owner) => claimFilter(source, owner),
    narrowing: (owner) => source.state.viewFilters.get(owner),
    attempt: (work) => runCommand(source, work),
    report: (error) => source.fail(error),
    note: (note) => source.note(note),
    hideMessage() {
      const { error, edit } = source.state;
      // What stands beside a field stays until the field is mended.
      const besideField = error === (refusalOf(edit) ?? source.pending?.problem);
      source.dispatch(
        besideField ? { type: 'error', error: undefined } : { type: 'error', error, hidden: true },
      );
    },
    hideNotes: () => source.dispatch({ type: 'clear-notes' }),
  };
}

export function ownerBindingOf(source: Source): OwnerBinding {
  return {
    get paused() {
      return source.paused;
    },
    set paused(paused) {
      (paused ? pause : resume)(source);
    },
    get master() {
      return source.assigned.values.master;
    },
    set master(master) {
      assign(source, 'master', master);
    },
    attach(host, changed) {
      source.emitter.host = host;
      source.observers.add(changed);
    },
  };
}
