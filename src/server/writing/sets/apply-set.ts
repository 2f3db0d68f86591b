import type { ChangeResult } from '../../../protocol/messages.js';
import { isExcerpt, type Row, type WireValue } from '../../../protocol/wire.js';
import { readTableRows, type TableRow } from '../../audit/table-row.js';
import type { Attempt } from '../../connections/transaction.js';
import { sharedProjection } from '../../reading/projection.js';
import { allOf, flag, isSet } from '../../sql/fragments.js';
import { affectsOtherRows } from '../apply-change.js';
import { readBack } from '../read-back.js';
import { allowsUndo, assertCompletedReferences } from '../supplied-values.js';
import type { WriteState } from '../write-state.js';
import { firstDependent } from './independence.js';
import { KeyList } from './key-list.js';
import type { ChangeRun } from './next-set.js';
import { prepareSet, type Member } from './prepare-set.js';
import { cellsShowOrder, keysShowOrder } from './returned-order.js';
import { SetDeclined } from './set-declined.js';
import type { SetPlan } from './set-plan.js';
import { deleteAll, givenKeyOf, insertAll, updateAll } from './write-set.js';

/** A change's result, or its refusal. */
export type Outcome = Attempt<ChangeResult>;

export interface SetOptions {
  readonly needsResults: boolean;
  /** Whether the set goes on after a refusal. If not, it ends before that change. */
  readonly goesOn: boolean;
}

const UNREAD: ChangeResult = { row: null, matches: false };

/** Whether anything but the caller has to see the rows that are written. */
function needsReading(
  { audit, references, rules }: WriteState,
  { selection, target, key }: SetPlan,
  [first]: readonly Member[],
): boolean {
  // A policy judges what an INSERT returns, and SQLite leaves a key NULL that it has no value for.
  const isKeyInDoubt = !!first && !givenKeyOf({ key }, first) && key.some(({ column }) => column.nullable);
  return (
    !!(audit ?? references ?? target.table.hasPolicies) ||
    selection.scope.length > 0 ||
    rules.hasRules(selection) ||
    isKeyInDoubt
  );
}

/** Reads the rows of `written` back, the inserts first, and gives their results. Each must still be in the user's scope. */
async function readResults(
  { transaction }: WriteState,
  plan: SetPlan,
  written: readonly Member[],
  keys: KeyList,
  needsResults: boolean,
): Promise<ChangeResult[]> {
  const { source, access, from, ownFrom, scope, filter, shaped } = plan.selection;
  const inserts = written.filter(({ row }) => !row);
  const isOrdered = keysShowOrder(plan, inserts, keys.keys.slice(0, inserts.length));
  const fields = needsResults ? source.cells : isOrdered ? source.key : access.source.visible;
  const projection = sharedProjection(transaction.dialect, fields);
  const hasFilter = needsResults && filter.length > 0;
  const found = await keys.readAll({
    list: hasFilter ? projection.list(flag(allOf(filter))) : projection.list(),
    from: needsResults ? from : ownFrom,
    conditions: scope,
  });
  const rows = found.map((raw) => projection.cells(raw));
  if (!isOrdered && !cellsShowOrder(inserts, fields, rows)) throw new SetDeclined();
  if (!needsResults) return rows.map(() => UNREAD);

  const results = rows.map((row, at): ChangeResult => ({
    row,
    matches: !hasFilter || isSet(projection.extras(found[at]!)[0]),
    ...shaped,
  }));
  // A value that was just written has a digest, however long it is.
  const lacksDigest = (row: Row): boolean => row.some((cell) => isExcerpt(cell) && !cell.digest);
  for (const [at, { change, assignments }] of projection.hasExcerpts ? written.entries() : []) {
    if (lacksDigest(rows[at]!))
      results[at] = await readBack(transaction, change, source.key, keys.keys[at]!, assignments).result();
  }
  return results;
}

/** What a written row is then like. */
interface Written {
  readonly key: readonly WireValue[];
  readonly result: ChangeResult;
  readonly isLocked: boolean;
  readonly logged: TableRow | undefined;
}

async function inspect(
  state: WriteState,
  plan: SetPlan,
  written: readonly Member[],
  keys: KeyList,
  needsResults: boolean,
): Promise<Map<Member, Written>> {
  const { rules, audit } = state;
  const { selection, target } = plan;
  const results = await readResults(state, plan, written, keys, needsResults);
  const raised = await rules.raisedIn(selection, 'all', (query) => keys.readAll(query));
  const logged = audit && (await readTableRows(selection, target, (query) => keys.readAll(query)));
  const inspected = new Map<Member, Written>();
  for (const [at, member] of written.entries()) {
    const { change, values, row } = member;
    const isLocked = !!raised && rules.judge(change, raised[at], values, row).locked;
    inspected.set(member, { key: keys.keys[at]!, result: results[at]!, isLocked, logged: logged?.[at] });
  }
  return inspected;
}

/** Writes the members, and gives their results. */
async function applyMembers(
  state: WriteState,
  plan: SetPlan,
  members: readonly Member[],
  needsResults: boolean,
  readsRows: boolean,
): Promise<ChangeResult[]> {
  const { transaction, audit, undoRecorder, references } = state;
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
  const inspected = await inspect(state, plan, [...inserts, ...updates], keys, needsResults);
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
    if (references && key)
      await assertCompletedReferences(
        state,
        member,
        new Map(plan.key.map(({ field }, at) => [field, key[at]!])),
      );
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
  const readsRows = givesResults || needsReading(state, plan, inserts);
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
