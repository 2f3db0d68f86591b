import type { ChangeResult } from '../../../protocol/messages.js';
import { isExcerpt, type Row, type WireValue } from '../../../protocol/wire.js';
import { readTableRows, type TableRow } from '../../audit/table-row.js';
import { sharedProjection } from '../../reading/projection.js';
import { allOf, flag, isSet } from '../../sql/fragments.js';
import { readBack } from '../read-back.js';
import type { WriteState } from '../write-state.js';
import type { KeyList } from './key-list.js';
import type { Member } from './prepare-set.js';
import { cellsShowOrder, keysShowOrder } from './returned-order.js';
import { SetDeclined } from './set-declined.js';
import type { SetPlan } from './set-plan.js';
import { givenKeyOf } from './write-set.js';

/** The result of a change whose row nobody needs, or that has deleted it. */
export const UNREAD: ChangeResult = { row: null, matches: false };

/** Whether anything but the caller has to see the rows that are written. */
export function needsReading(
  { audit, references, rules }: WriteState,
  plan: SetPlan,
  [first]: readonly Member[],
): boolean {
  const { selection, target, key } = plan;
  // A policy judges what an INSERT returns, and SQLite leaves a key NULL that it has no value for.
  const isKeyInDoubt = !!first && !givenKeyOf(plan, first) && key.some(({ column }) => column.nullable);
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
export interface Written {
  readonly key: readonly WireValue[];
  readonly result: ChangeResult;
  readonly isLocked: boolean;
  readonly logged: TableRow | undefined;
}

/** Reads back and judges the rows of `written`, which have these keys. It throws for one that breaks a rule. */
export async function readWritten(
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
