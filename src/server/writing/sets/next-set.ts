import type { CheckedChange } from '../check-change.js';
import type { WriteState } from '../write-state.js';
import { cellsId, toParameters } from './key-list.js';
import { setPlan, type SetPlan } from './set-plan.js';
import { SMALLEST_SET } from './set-sizes.js';

/** Changes that follow each other, each of another record: deletes, or else inserts and updates. */
export interface ChangeRun {
  readonly plan: SetPlan;
  readonly changes: readonly CheckedChange[];
}

function fits(plan: SetPlan, { selection, operation, links, values, key }: CheckedChange): boolean {
  if (selection !== plan.selection || links.size > 0 || !plan.operations.includes(operation)) return false;
  const allowed = operation === 'insert' ? plan.listed : plan.updatable;
  for (const field of values.keys()) if (!allowed.has(field)) return false;
  return operation === 'insert' || (!key.includes(null) && toParameters(plan.key, key) !== undefined);
}

/** The set of at most `size` changes that begins at `start`, as far as that shows without the database. */
export async function nextSet(
  state: WriteState,
  all: readonly CheckedChange[],
  start: number,
  size: number,
  needsResults: boolean,
): Promise<ChangeRun | undefined> {
  if (Math.min(size, all.length - start) < SMALLEST_SET) return undefined;
  const first = all[start]!;
  const plan = await setPlan(state, first.selection);
  if (!plan || (needsResults && !plan.givesResults)) return undefined;
  const last = Math.min(all.length, start + Math.min(size, plan.maxRows));
  const keys = new Set<unknown>();
  let end = start;
  for (; end < last; end++) {
    const change = all[end]!;
    if ((change.operation === 'delete') !== (first.operation === 'delete') || !fits(plan, change)) break;
    if (change.operation === 'insert') continue;
    const id = cellsId(change.key);
    if (keys.has(id)) break;
    keys.add(id);
  }
  return end - start < SMALLEST_SET ? undefined : { plan, changes: all.slice(start, end) };
}
