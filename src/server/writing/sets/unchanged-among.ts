import { isRefusal } from '../../connections/errors.js';
import type { CheckedChange } from '../check-change.js';
import { attempt, type WriteState } from '../write-state.js';
import { KeyList } from './key-list.js';
import { lockRows } from './lock-rows.js';
import { nextSet } from './next-set.js';

/** Those of some updates and deletes that a few statements show to have no conflict. */
export async function unchangedAmong(
  state: WriteState,
  changes: readonly CheckedChange[],
): Promise<Set<CheckedChange>> {
  const { transaction } = state;
  const unchanged = new Set<CheckedChange>();
  for (let start = 0; start < changes.length;) {
    const set = await nextSet(state, changes, start, Infinity, false);
    start += set?.changes.length ?? 1;
    if (!set) continue;
    const keys = new KeyList(
      transaction,
      set.plan.key,
      set.changes.map(({ key }) => key),
    );
    const locked = await attempt(
      state,
      () => lockRows(transaction, set.plan, set.changes, keys),
      (error) => isRefusal(transaction.dialect, error),
    );
    if ('value' in locked) set.changes.forEach((change, at) => locked.value[at] && unchanged.add(change));
  }
  return unchanged;
}
