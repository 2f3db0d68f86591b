// What a master shares with all of its details: their pending changes and their history.
import { DataError } from '../../protocol/data-error.js';
import type { Operation } from '../../protocol/messages.js';
import type { Row } from '../../protocol/wire.js';
import { together, type Overlay, type Source } from '../state/source.js';
import { ChangeSet } from './change-set.js';
import { History, type Direction, type Step } from './history.js';
import { recordKey, refOf, type PendingChange } from './pending-change.js';

const families = new WeakMap<Source, { readonly changeSet: ChangeSet; readonly history: History }>();

function familyOf({ root }: Source): { readonly changeSet: ChangeSet; readonly history: History } {
  if (!families.has(root)) families.set(root, { changeSet: new ChangeSet(), history: new History() });
  return families.get(root)!;
}

export const changeSetOf = (source: Source): ChangeSet => familyOf(source).changeSet;

export const historyOf = (source: Source): History => familyOf(source).history;

/** Tells every source of a family that what they share has changed. */
export function familyChanged(source: Source): void {
  together(() => source.family.forEach((each) => each.changed()));
}

/** The pending change of a source's record. */
export function pendingChangeOf(source: Source, id: string | undefined): PendingChange | undefined {
  const { changes } = changeSetOf(source);
  const change = id && changes.size ? changes.get(recordKey(source, id)) : undefined;
  return change && change.source.connection.endpoint === source.connection.endpoint ? change : undefined;
}

export function overlayOf(source: Source): Overlay {
  return {
    get added() {
      return changeSetOf(source).added(source);
    },
    of: (id) => pendingChangeOf(source, id),
    record({ id, row }) {
      const change = pendingChangeOf(source, id);
      return change && changeSetOf(source).recordOf(change, source.shape!, row);
    },
  };
}

export function pendingCount(source: Source): number {
  const changeSet = changeSetOf(source);
  return changeSet.count(changeSet.scopeOf(source));
}

/** Whether a change to a record, or a new one, is to be held until the commit. */
export function isBatched(source: Source, id?: string): boolean {
  return !!changeSetOf(source).batchOf(source) || !!pendingChangeOf(source, id);
}

/** Whether a source has an edit that an undo would discard. */
export const hasDraft = (source: Source): boolean => source.inserting || source.dirty;

/** Whether `undo()` or `redo()` would do anything. */
export function canApplyHistory(source: Source, direction: Direction): boolean {
  if (source.root.subtree.some(hasDraft)) return direction === 'undo';
  const step = historyOf(source).next(direction);
  return !!step && !changeSetOf(source).doubt && isAllowed(step);
}

const needs = new WeakMap<Step, [Source, Operation][]>();

/** Whether the sources may do what taking a step needs. It is asked at every change of state. */
function isAllowed(step: Step): boolean {
  if (step.kind === 'pending') return !step.source.state.settings.readOnly;
  if (!needs.has(step)) {
    const found: [Source, Operation][] = [];
    for (const { source, result } of step.writes) {
      const { operation } = result.undo!;
      if (!found.some((need) => need[0] === source && need[1] === operation)) found.push([source, operation]);
    }
    needs.set(step, found);
  }
  return needs.get(step)!.every(([source, operation]) => source.allows(operation));
}

export const stillPending = (): DataError => new DataError('Commit or roll back the pending changes first.');

/** Throws if changes are pending under a record, which is about to lose its key. */
export function assertNoPendingDetails(source: Source, row: Row): void {
  if (changeSetOf(source).isMaster(refOf(source, row).key)) throw stillPending();
}

/** Lets go of a source's part in the history. Throws while it or a detail has pending changes. */
export function leaveHistory(source: Source): void {
  const { history, changeSet } = familyOf(source);
  if (changeSet.count(source)) throw stillPending();
  const within = (part: { source: Source }): boolean => part.source.lineage.includes(source);
  if (!history.some((step) => (step.kind === 'pending' ? within(step) : step.writes.some(within)))) return;
  history.forget(() => true);
  familyChanged(source);
}
