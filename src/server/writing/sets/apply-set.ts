import type { ChangeResult } from '../../../protocol/messages.js';
import { readTableRows } from '../../audit/table-row.js';
import type { Attempt } from '../../connections/transaction.js';
import { affectsOtherRows } from '../apply-change.js';
import { allowsUndo, assertCompletedReferences } from '../supplied-values.js';
import type { WriteState } from '../write-state.js';
import { firstDependent } from './independence.js';
import { KeyList } from './key-list.js';
import type { ChangeRun } from './next-set.js';
import { prepareSet, type Member } from './prepare-set.js';
import { needsReading, readWritten, UNREAD, type Written } from './read-written.js';
import type { SetPlan } from './set-plan.js';
import { deleteAll, givenKeyOf, insertAll, updateAll } from './write-set.js';

/** A change's result, or its refusal. */
export type Outcome = Attempt<ChangeResult>;

export interface SetOptions {
  readonly needsResults: boolean;
  /** Whether the set goes on after a refusal. If not, it ends before that change. */
  readonly goesOn: boolean;
}

/** Writes the members, and gives their results. */
async function applyMembers(
  state: WriteState,
  plan: SetPlan,
  members: readonly Member[],
  needsResults: boolean,
  readsRows: boolean,
): Promise<ChangeResult[]> {
  const { transaction, audit, undoRecorder, references, cycles } = state;
  const { selection, target } = plan;
  const [inserts, updates, deletes] = (['insert', 'update', 'delete'] as const).map((operation) =>
    members.filter(({ change }) => change.operation === operation),
  ) as [Member[], Member[], Member[]];
  const storedKeys = [...updates, ...deletes].map(({ change }) => change.key);
  const before =
    audit &&
    (await readTableRows(selection, target, (query) =>
      new KeyList(transaction, plan.key, storedKeys).readAll(query),
    ));

  // With the inserts first, none can take a unique value that a later update gives up.
  const newKeys = await insertAll(state, plan, inserts, readsRows);
  await updateAll(state, plan, updates);
  await deleteAll(state, plan, deletes);
  if (!readsRows) return members.map(() => UNREAD);

  const keys = new KeyList(transaction, plan.key, [...newKeys, ...storedKeys.slice(0, updates.length)]);
  const inspected = await readWritten(state, plan, [...inserts, ...updates], keys, needsResults);
  const deleted = {
    ...selection.shaped,
    ...UNREAD,
    ...(affectsOtherRows(selection.source, []) && { spread: true as const }),
  };
  const results: ChangeResult[] = [];
  let position = 0;
  for (const member of members) {
    const { change, row, assignments } = member;
    const { key, result = deleted, isLocked, logged } = inspected.get(member) ?? ({} as Partial<Written>);
    const former = row && before?.[position++];
    if (audit && (change.operation !== 'update' || assignments.length > 0))
      await audit.log({ change, target, row, assignments }, former, logged);
    if (key && (references || cycles.concerns(member))) {
      const cells = new Map(plan.key.map(({ field }, at) => [field, key[at]!]));
      cycles.note(member, cells);
      if (references) await assertCompletedReferences(state, member, cells);
    }
    const undo = needsResults ? undoRecorder.undoOf(member, result.row) : undefined;
    const isOffered = undo && !isLocked && (!row || (await allowsUndo(state, member)));
    results.push(isOffered ? { undo, ...result } : result);
  }
  return results;
}

/**
 * Makes the first changes of a set, as many as it can, and gives their outcomes. These are what `applyChange` would give
 * one by one. If it throws, the caller rolls back all that it has done.
 */
export async function applySet(
  shared: WriteState,
  set: ChangeRun,
  { needsResults, goesOn }: SetOptions,
): Promise<Outcome[]> {
  const { plan, changes } = set;
  const state = { ...shared, choices: new Map() };
  const prepared = await prepareSet(state, set, goesOn);
  const inserts = prepared.members.filter(({ row }) => !row);
  // An undo is checked by the row that it leaves.
  const givesResults = needsResults || changes.some(({ restored }) => restored);
  const readsRows =
    givesResults ||
    needsReading(state, plan, inserts) ||
    prepared.members.some((member) => state.cycles.concerns(member));
  const [first] = inserts;
  const hasUnknownKey = first && readsRows && !plan.target.table.returning && !givenKeyOf(plan, first);
  const length = Math.min(
    hasUnknownKey ? first.at : prepared.length,
    await firstDependent(state, plan, prepared.members),
  );

  const members = prepared.members.filter(({ at }) => at < length);
  const results = await applyMembers(state, plan, members, givesResults, readsRows);
  let position = 0;
  return Array.from({ length }, (_, at) => {
    const error = prepared.refused.get(at);
    return error ? { error } : { value: results[position++]! };
  });
}
