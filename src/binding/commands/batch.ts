// The ends of a batch: commit, rollback, and the revert of one record.
import { DataError } from '../../protocol/data-error.js';
import { DataRecord } from '../data-record.js';
import { assertCommitKnown } from '../editing/permissions.js';
import { changeSetOf, familyChanged, historyOf, pendingCount } from '../history/family.js';
import {
  blankChange,
  refOf,
  type PendingChange,
  type PendingChanges,
  type RecordRef,
} from '../history/pending-change.js';
import { showRecord } from '../navigation/move.js';
import type { Source } from '../state/source.js';
import { Abandoned } from '../transport/transport.js';
import { applyMany, reread } from '../writes/apply.js';
import type { Dispute } from '../writes/conflicts.js';
import { hold, pendingChanged } from '../writes/hold.js';
import { send, whileLocked } from '../writes/send.js';
import { writeOrder } from '../writes/write-order.js';
import { finishDetailEdits, finishEdit, refusedBy } from './finish-edits.js';
import { cancel } from './save.js';

const sourcesOf = (changes: readonly PendingChange[]): Source[] => [
  ...new Set(changes.map(({ source }) => source)),
];

const without = (changes: readonly PendingChange[]): PendingChanges =>
  new Map(changes.map(({ key }) => [key, undefined]));

function forgetSteps(scope: Source): void {
  historyOf(scope).forget((step) => step.kind === 'pending' && step.source.lineage.includes(scope));
}

/**
 * Has the source at fault show an error, and leaves it for the caller of the command too. `missed` is a record that
 * could not be made current, and is named, or the error would seem to be about the one that is. The result is for the
 * command to throw: it ends it without a second report.
 */
export function blame(
  caller: Source,
  culprit: Source,
  error: DataError,
  missed?: Pick<RecordRef, 'source' | 'row'>,
): Abandoned {
  const teller = culprit.paused ? caller : culprit;
  teller.fail(missed ? naming(missed, error) : error);
  if (teller !== caller) refusedBy(caller, teller);
  return new Abandoned();
}

function naming({ source, row }: Pick<RecordRef, 'source' | 'row'>, error: DataError): DataError {
  const fields = source.shape?.fields ?? [];
  const record = DataRecord.of(fields, row);
  const key = fields
    .filter(({ key, type, name }) => key && type !== 'binary' && !record.isNull(name))
    .map(({ label, name }) => `${label} ${String(record.value(name))}`)
    .join(', ');
  if (!key) return error;
  const { code, field, message: reason } = error;
  const args = { reason, source: source.state.settings.from!, key };
  return new DataError('{reason} This concerns {source} ({key}), which is not shown.', {
    code,
    field,
    args,
    cause: error,
  });
}

/** Saves the drafts of a source and its details, and drops the edits that changed nothing. */
async function saveDrafts(caller: Source, scope: Source): Promise<boolean> {
  for (let source; (source = scope.subtree.findLast(({ buffer }) => buffer));) {
    try {
      if ((await finishEdit(source, true)) === 'kept') return false;
    } catch (error) {
      throw blame(caller, source, error as DataError);
    }
  }
  return true;
}

/** If someone else has deleted a master of a refused change, the conflict that a change to that master would have met. */
async function deletedMaster({ path, source: detail }: PendingChange): Promise<Dispute | undefined> {
  for (const [depth, master] of path.entries()) {
    const { source, row } = master;
    const { shape } = source;
    // A pending new master has no cells.
    if (!row.length || !shape?.description.key.length || !source.hasQuery) continue;
    const blank = blankChange(source, row);
    const hit = await source.read('locate', { ...blank.query, key: shape.key(row) }).catch(() => undefined);
    if (hit?.row !== null) continue;
    const change = changeSetOf(detail).changes.get(master.key) ?? { ...blank, path: path.slice(0, depth) };
    return { change, conflict: { theirs: null, fields: [] } };
  }
  return undefined;
}

export async function commit(caller: Source): Promise<boolean> {
  if (!(await caller.opened()) && !pendingCount(caller)) return false;
  const changeSet = changeSetOf(caller);
  const scope = changeSet.doubt?.scope ?? changeSet.scopeOf(caller);
  if (!changeSet.doubt && !(await saveDrafts(caller, scope))) return false;
  const changes = changeSet.within(scope);
  if (!changes.length) return true;
  const sources = sourcesOf(changes);
  const setProblem = (change: PendingChange, problem: DataError | undefined): void =>
    void changeSet.put(new Map([[change.key, { ...change, problem }]]));
  for (const change of changes) if (change.problem) setProblem(change, undefined);

  let outdated = false;
  const writes = await whileLocked([...new Set([...scope.subtree, ...sources])], () =>
    send({
      via: changeSet.scopeOf(sources[0]!),
      changes: () => writeOrder(changeSet.within(scope)),
      repeats: () => changeSet.doubt,
      failed: (doubt) => (changeSet.doubt = doubt && { ...doubt, scope }),
      causeOf: deletedMaster,
      disputed: ({ path, source, row }) => showRecord(path, source, row),
      settled({ change, conflict, replacement }) {
        outdated = true;
        const isOrphan = ({ path }: PendingChange): boolean => path.some(({ key }) => key === change.key);
        const goesWithDetails = !conflict.theirs && !replacement && changeSet.isMaster(change.key);
        changeSet.put(
          without([change, ...(goesWithDetails ? changeSet.within(scope).filter(isOrphan) : [])]),
        );
        if (replacement) changeSet.put(new Map([[replacement.key, replacement]]));
        // The steps that led here would bring the conflict back, and what is still pending may rest on earlier ones.
        historyOf(scope).forget(() => true);
        familyChanged(scope);
      },
      async refused(change, error) {
        setProblem(change, error);
        if (outdated) await reread(sources);
        return blame(caller, change.source, error, await showRecord(change.path, change.source, change.row));
      },
    }).finally(() => familyChanged(scope)),
  );
  const atOnce = (): void => {
    changeSet.doubt = undefined;
    changeSet.put(without(changeSet.within(scope)));
    forgetSteps(scope);
  };
  await applyMany(writes, { sources, atOnce });
  return true;
}

/** With `ask`, it asks first whatever the settings say. */
export async function rollback(caller: Source, ask = false): Promise<boolean> {
  if (!(await caller.opened()) && !pendingCount(caller)) return false;
  const changeSet = changeSetOf(caller);
  const { doubt } = changeSet;
  const scope = doubt?.scope ?? changeSet.scopeOf(caller);
  const changes = changeSet.within(scope);
  const drafts = scope.subtree.filter((source) => source.dirty && !source.pending);
  const count = changes.length + drafts.length;
  if (count && (ask || [caller, scope].some(({ state }) => state.settings.confirmCancels))) {
    const [first] = changes;
    const record = first ? first.shape.record(first.row, first.values) : drafts[0]!.record!;
    if ((await caller.emitter.confirm({ operation: 'cancel', mode: caller.mode, record, count })) !== 'yes')
      return false;
  }
  for (const source of scope.subtree.toReversed()) await cancel(source, false);
  if (!changes.length) return true;

  changeSet.put(without(changes));
  changeSet.doubt = undefined;
  forgetSteps(scope);
  await pendingChanged(scope, sourcesOf(changes));
  if (doubt) await reread(sourcesOf(changes));
  return true;
}

/** Drops the current record's pending change, with any edit of it. */
export async function revert(source: Source): Promise<boolean> {
  if (!(await source.opened()) || !source.pending) return false;
  assertCommitKnown(source);
  if (!(await finishDetailEdits(source)) || (await cancel(source)) === 'kept') return false;
  await hold(source, new Map([[refOf(source, source.state.current!.row).key, undefined]]));
  return true;
}
