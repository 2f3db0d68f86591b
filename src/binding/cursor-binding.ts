// The faces that a source shows to elements: see `view-binding.ts`.
import { DataError } from '../protocol/data-error.js';
import { decode, type Row } from '../protocol/wire.js';
import { applyChanges } from './commands/apply-changes.js';
import { commit, revert, rollback } from './commands/batch.js';
import { deleteRecord } from './commands/delete.js';
import { cancelEdit, duplicateRecord, editRecord, insertRecord, saveEdit } from './commands/edits.js';
import { finishEdits } from './commands/finish-edits.js';
import {
  assign,
  narrow,
  pause,
  queueSettings,
  readRelated,
  rearrange,
  ready,
  refresh,
  resume,
} from './commands/lifecycle.js';
import { entryAt, find, last, searchFor, seek, select } from './commands/moves.js';
import { exportRows } from './commands/export.js';
import { readAllRecords } from './commands/reads.js';
import { canRun, runAction } from './commands/run-action.js';
import { giveUp, input, missesAim, runCommand, type Command, type RunCommand } from './commands/run.js';
import { applyHistory } from './commands/undo.js';
import { claimFilter, shareOutFilters, whereWithout } from './commands/view-filters.js';
import { restoreViewState, viewStateOf } from './commands/view-state.js';
import { DataRecord } from './data-record.js';
import type { BrokenCheck } from './derived/derived-values.js';
import { unsavedChanges } from './derived/unsaved-changes.js';
import { changeByHand, changeValues } from './editing/edit.js';
import { canWrite, readOnlyReason } from './editing/permissions.js';
import { attend } from './live/live-views.js';
import { awaitsMaster, linkValueOf } from './relations/master-link.js';
import { arrangementOf, isOutdated, startQuery } from './relations/opening.js';
import { missingFieldError } from './relations/related-fields.js';
import type { Entry } from './rows/row-cache.js';
import {
  isSelected,
  NO_KEY,
  selectedCount,
  selectedRows,
  setSelection,
  withRows,
} from './selection/selection.js';
import { NO_SELECTION, refusalOf } from './state/source-state.js';
import { together, type Source } from './state/source.js';
import { yields } from './values/plain-text.js';
import type {
  EditBinding,
  InputBinding,
  OwnerBinding,
  RowsBinding,
  SelectionBinding,
  SourceCommands,
  ViewBinding,
} from './view-binding.js';
import { openWith } from './commands/view-state.js';
import { importFile, problemText } from './importing/import-file.js';
import { selfReference } from './outline/self-reference.js';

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
    duplicate: () => aimed(() => duplicateRecord(source)),
    run: (action) => aimed(() => runAction(source, action)),
    finishEdits: () => run(() => finishEdits(source.root)),
    leave: () => run(() => finishEdits(source)),
    edit: () => aimed(() => editRecord(source)),
    save: () => run(() => saveEdit(source)),
    cancel: () => run(() => cancelEdit(source)),
    delete: (options) =>
      aimed(() => {
        const isUnseen = [...source.views.keys()].some((view) => view.isOffRecord?.());
        return deleteRecord(source, options?.ask || isUnseen || undefined);
      }),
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
    source.overlay.record(entry) ?? (entry.record ??= source.shape!.record(entry.row));
  let filling = false;
  function fillSoon(): void {
    if (filling) return;
    filling = true;
    queueMicrotask(() => {
      filling = false;
      source.state.rows?.outline?.sync();
      source.state.rows?.fill();
    });
  }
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
    get added() {
      return source.overlay.added.length;
    },
    get outline() {
      return source.state.status === 'ready' ? source.state.rows!.outline : undefined;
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
      source.state.rows?.outline?.watch(view, undefined);
      fillSoon();
    },
    watchLines(view, window) {
      if (!source.views.has(view)) return;
      source.views.set(view, undefined);
      if (source.state.rows?.outline?.watch(view, window)) fillSoon();
    },
    retry() {
      const { rows, status, current } = source.state;
      if (status === 'failed') return startQuery(source);
      if (!rows || !current)
        return void input(source, (run) => run(() => refresh(source)), { holdsKeys: false });
      source.dispatch({ type: 'read-failed', rows, error: undefined }, { type: 'error', error: undefined });
      rows.catchUp();
    },
    readAll: (limit, whole) => readAllRecords(source, limit, whole),
    async load(record, name, signal) {
      const { session, shape, pages, current } = source.state.rows!;
      const row =
        record === source.record
          ? current?.row
          : [...pages.cache.entries()].find((entry) => recordOf(entry) === record)?.row;
      if (!row || !shape.description.key.length)
        throw new DataError('The source has moved on.', { code: 'not-found' });
      const { value } = await source.read(
        'load',
        { ...session.query, field: name, key: shape.key(row) },
        signal,
      );
      return decode(shape.field(name), value)!;
    },
  };
}

function selectionOf(source: Source): SelectionBinding {
  return {
    get count() {
      return selectedCount(source);
    },
    get value() {
      return source.state.selection;
    },
    get error() {
      return source.shape?.description.key.length === 0 ? NO_KEY : undefined;
    },
    has: (id) => isSelected(source.state.selection, id),
    set: (selection) => setSelection(source, selection),
    choose: (ids, chosen, base = source.state.selection) => setSelection(source, withRows(base, ids, chosen)),
    selectAll: () => setSelection(source, { all: true, keys: new Map() }),
    clear: () => setSelection(source, NO_SELECTION),
    async read(limit, whole) {
      const shape = source.shape!;
      const rows = await source.track(selectedRows(source, limit, whole));
      const recordOf = (row: Row): DataRecord => shape.record(row, source.overlay.of(shape.id(row))?.values);
      return rows.map((row) => ({ row, record: recordOf(row) }));
    },
  };
}

function editOf(source: Source): EditBinding {
  /** A check shows once the user has changed one of its fields, and is not typing in any. */
  function brokenCheck(name: string): DataError | undefined {
    const { shape, buffer } = source;
    if (!buffer || !shape?.description.checks?.some(({ field }) => field === name)) return undefined;
    const isDue = ({ error, fields }: BrokenCheck): boolean =>
      error.field === name && fields.some(edit.isChanged) && !fields.some(edit.typed);
    return shape.derived.brokenChecks(source.record!).find(isDue)?.error;
  }
  const edit: EditBinding = {
    canWrite: (name) => canWrite(source, name),
    linked: (name) => (awaitsMaster(source, name) ? null : linkValueOf(source, name)),
    type: (name, text, parse) =>
      changeByHand(source, name, (buffer, field) => buffer.type(field, { text, parse })),
    typed: (name) => source.buffer?.get(name)?.typed,
    commit(name) {
      together(() => changeValues(source, (buffer) => buffer.commit(name)));
      return !edit.typed(name);
    },
    enter(name, value) {
      const field = source.shape?.find(name);
      if (field && !source.buffer && source.record && yields(field, value, source.record.value(name)))
        return true;
      return changeByHand(source, name, (buffer, target) => buffer.set(target, value));
    },
    replace(name, value) {
      if (source.buffer) changeByHand(source, name, (buffer, field) => buffer.replace(field, value));
    },
    untype(name) {
      if (edit.typed(name)) changeByHand(source, name, (buffer, field) => buffer.type(field, undefined));
    },
    fill(name, value, lookup) {
      const field = source.shape?.find(name);
      if (!field || field.derived || field.computed || source.shape!.isLocked(source.shown?.row, field.name))
        return;
      changeValues(source, (buffer) => buffer.fill(field, value, lookup), field.name);
    },
    isChanged: (name) => source.buffer?.isChanged(name) ?? false,
    problem(name) {
      const { state, pending } = source;
      const refusal = refusalOf(state.edit) ?? (edit.isChanged(name) ? undefined : pending?.problem);
      return (
        edit.typed(name)?.problem ??
        (refusal?.field === name && refusal !== state.hiddenError ? refusal : undefined) ??
        brokenCheck(name)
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
    selection: selectionOf(source),
    get actions() {
      return source.shape?.description.actions ?? [];
    },
    get label() {
      return source.shape?.description.label;
    },
    get timeZone() {
      return source.shape?.description.timeZone ?? 'UTC';
    },
    get from() {
      return source.state.settings.from;
    },
    get ignoreAccents() {
      return source.state.settings.ignoreAccents;
    },
    get connection() {
      return source.connection;
    },
    get draft() {
      return source.buffer?.origin;
    },
    get missing() {
      return source.state.missing;
    },
    get unsaved() {
      return unsavedChanges(source);
    },
    get family() {
      return source.root.emitter;
    },
    get record() {
      return source.record;
    },
    get storedKey() {
      const { shown, shape, pending } = source;
      const isStored = shown && pending?.operation !== 'insert';
      return isStored && shape?.description.key.length ? shape.key(shown.row) : undefined;
    },
    get offersHistory() {
      return !!source.shape?.description.history;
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
      if (!source.hasQuery) return undefined;
      const { groupBy, tree, outline, ...query } = source.state.rows!.session.query;
      return query;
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
      return () => {
        source.views.delete(view);
        const { outline } = source.state.rows ?? {};
        outline?.watch(view, undefined);
        // Another view may now have its way.
        if (outline && view.arrangement) source.changed();
      };
    },
    notify: () => source.changed(),
    field: (name) => source.shape?.find(name),
    refersToItself: (name) =>
      !!source.shape?.description.key.length &&
      !!selfReference(source.shape, source.state.settings.from!, name),
    missingField: (name) => missingFieldError(source, name),
    get arrangement() {
      return arrangementOf(source);
    },
    get chosenGroups() {
      return source.state.chosenGroups;
    },
    set chosenGroups(chosen) {
      source.dispatch({ type: 'group', chosen });
    },
    get isRearranging() {
      return !source.editing && isOutdated(source);
    },
    rearrange: () => rearrange(source),
    readRelated: () => readRelated(source),
    searchFor: (text, fields) => searchFor(source, text, fields),
    canRun: (action) => canRun(source, action),
    read: (op, request, signal) => source.read(op, request, signal),
    import: (file, options) => importFile(source, file, options),
    problemText: (report, problem) => problemText(source, report, problem),
    export: (options, layout) => exportRows(source, options, layout),
    get viewState() {
      return viewStateOf(source);
    },
    claimFilter: (owner) => claimFilter(source, owner),
    shareOutFilters: () => shareOutFilters(source),
    whereWithout: (owner) => whereWithout(source, owner),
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
    openWith: (state) => openWith(source, state),
    attach(host, changed) {
      source.emitter.host = host;
      source.observers.add(changed);
    },
  };
}
