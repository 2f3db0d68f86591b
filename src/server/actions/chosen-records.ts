import { sql } from 'kysely';
import { DataError } from '../../protocol/data-error.js';
import { deepEqual } from '../../protocol/deep-equal.js';
import type { ActionTarget } from '../../protocol/messages.js';
import { phrase } from '../../protocol/phrase.js';
import type { Wire, WireValue } from '../../protocol/wire.js';
import type { Transaction } from '../connections/transaction.js';
import { limitError, type Limits } from '../limits.js';
import { readTreeOutline } from '../outlines/tree-outline.js';
import { checkedKey, matchCells } from '../reading/cells.js';
import { orderBy } from '../reading/order.js';
import { Projection } from '../reading/projection.js';
import { rowsSureToFit } from '../reading/row-sizes.js';
import type { Selection } from '../reading/selection.js';
import type { SourceField } from '../sources/source.js';
import { allOf, anyOf, flag, isSet, where, type Sql } from '../sql/fragments.js';
import { ownChange } from '../writing/check-change.js';
import { ambiguousKeyError, lockRow } from '../writing/stored-row.js';
import type { WriteState } from '../writing/write-state.js';
import type { ActionPlan } from './plan-action.js';
import { choiceChanged } from '../../protocol/action-errors.js';

export const TOO_MANY_RECORDS = phrase('An action can run on at most {limit} records.');

const KEYS_AT_ONCE = 200;

type Key = readonly WireValue[];

/** The keys of the first rows that a page would show. Those of a tree include the ancestors of the filter's records. */
async function shownKeys(
  transaction: Transaction,
  selection: Selection,
  limit: number,
  { treeRecords }: Limits,
): Promise<Key[]> {
  const { source, leanFrom, conditions, order, arrangement } = selection;
  if (arrangement?.kind === 'tree') {
    const tree = await readTreeOutline(transaction, selection, treeRecords);
    return Array.from({ length: Math.min(limit, tree.count) }, (_, at) => tree.keyAt(at));
  }
  const projection = new Projection(source.key);
  const rows = await transaction.rows(
    sql`select ${projection.list()} from ${leanFrom}${where(conditions)}${orderBy(order)}${transaction.dialect.limit(limit)}`,
  );
  return rows.map((raw) => projection.cells(raw) as Key);
}

async function keysOf(
  transaction: Transaction,
  selection: Selection,
  target: ActionTarget,
  limits: Limits,
): Promise<Key[]> {
  const { source } = selection;
  const { actionRecords } = limits;
  const listed = ('keys' in target ? target.keys : target.except).map((key) => checkedKey(source, key));
  const byId = new Map(listed.map((key) => [JSON.stringify(key), key]));
  if ('keys' in target) return [...byId.values()];
  if (target.count > actionRecords) throw limitError(TOO_MANY_RECORDS, actionRecords);
  const shown = await shownKeys(transaction, selection, target.count + byId.size + 1, limits);
  const keys = shown.filter((key) => !byId.has(JSON.stringify(key)));
  if (keys.length !== target.count) throw choiceChanged();
  return keys;
}

async function lock(
  transaction: Transaction,
  selection: Selection,
  keys: readonly Key[],
  chosen: Sql,
): Promise<void> {
  const { table } = selection.source;
  if (!table) for (const key of keys) await lockRow(transaction, ownChange(selection, 'update', key));
  else if (!table.lockless)
    await transaction.rows(sql`select 1 from ${selection.ownFrom}${chosen}${transaction.dialect.forUpdate}`);
}

/** Locks and reads the records that an action is for. Throws unless they are all there, and all meet its `when`. */
export async function chosenRecords(
  { transaction, keep, context: { limits } }: WriteState,
  { action, selection }: ActionPlan,
  target: ActionTarget,
): Promise<Map<SourceField, Wire>[]> {
  const { source, from, scope, filter, description } = selection;
  const keys = await keysOf(transaction, selection, target, limits);
  if (keys.length === 0) throw new DataError('No record is chosen.');
  const isTree = selection.arrangement?.kind === 'tree';
  const fields = [...new Set([...source.fields, ...source.visible])];
  const flagAt =
    description.trailing?.findIndex((cell) => cell.kind === 'action' && cell.name === action.name) ?? -1;
  const when = flagAt < 0 ? [] : [source.cells[source.visible.length + flagAt]!.ref];
  const projection = new Projection(fields);
  const records = new Map<string, Map<SourceField, Wire>>();
  const step = Math.min(KEYS_AT_ONCE, rowsSureToFit(fields));
  let unfit = 0;
  for (let at = 0; at < keys.length; at += step) {
    const some = keys.slice(at, at + step);
    const chosen = where([...scope, anyOf(some.map((key) => allOf(matchCells(source.key, key))))]);
    await lock(transaction, selection, some, chosen);
    // Until it was locked, a record could still leave the filter.
    const tests = [allOf('keys' in target || isTree ? [] : filter), allOf(when)].map(flag);
    for (const raw of await transaction.rows(
      sql`select ${projection.list(...tests)} from ${from}${chosen}`,
    )) {
      const record = new Map(projection.cells(raw).map((cell, i) => [fields[i]!, cell]));
      const id = JSON.stringify(source.key.map((field) => record.get(field)));
      const [matches, fits] = projection.extras(raw).map(isSet);
      if (records.has(id)) throw ambiguousKeyError();
      keep([...record.values()]);
      if (matches) records.set(id, record);
      unfit += Number(!fits);
    }
  }
  const found = keys.flatMap((key) => records.get(JSON.stringify(key)) ?? []);
  if (found.length < keys.length) throw choiceChanged();
  // Whether a tree shows a record depends on those below it, so it is read once more, now that they are locked.
  if (isTree && 'except' in target && !deepEqual(await keysOf(transaction, selection, target, limits), keys))
    throw choiceChanged();
  if (unfit === 0) return found;
  const args = { action: action.label, count: unfit };
  throw keys.length === 1
    ? new DataError('"{action}" does not apply to this record.', { args })
    : new DataError('"{action}" does not apply to {count} of the chosen records, so nothing was done.', {
        args,
      });
}
