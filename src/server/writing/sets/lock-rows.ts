import { deepEqual } from '../../../protocol/deep-equal.js';
import { isExcerpt, type Wire } from '../../../protocol/wire.js';
import type { Transaction } from '../../connections/transaction.js';
import { sharedProjection } from '../../reading/projection.js';
import type { SourceField } from '../../sources/source.js';
import type { CheckedChange } from '../check-change.js';
import { fieldsToRead, isSameExcerpt, type StoredRow } from '../stored-row.js';
import type { KeyList } from './key-list.js';
import type { SetPlan } from './set-plan.js';

function isAsSeen({ original }: CheckedChange, row: StoredRow): boolean {
  for (const [field, seen] of original) {
    const cell = row.get(field);
    if (!(isExcerpt(cell) && isExcerpt(seen) ? isSameExcerpt(seen, cell) : deepEqual(seen, cell)))
      return false;
  }
  return true;
}

/**
 * Locks and reads the rows of updates or deletes, which have these keys. It gives only those that plainly still have the
 * cells that the user saw, and that nobody else has locked. For the others, `lockRow` can wait or tell the conflict.
 */
export async function lockRows(
  { dialect }: Transaction,
  { selection: { access, ownFrom, scope }, target }: SetPlan,
  changes: readonly CheckedChange[],
  keys: KeyList,
): Promise<(StoredRow | undefined)[]> {
  const unique = (target.table.uniqueIndexes ?? []).flat();
  const fields = fieldsToRead(access.source, ({ name }) => unique.includes(name));
  const projection = sharedProjection(dialect, fields);
  const found = await keys.read({
    ...{ list: projection.list(), from: ownFrom, conditions: scope },
    lock: dialect.sets.lockAvailable,
  });
  return found.map((raw, position) => {
    if (!raw) return undefined;
    const row = new Map<SourceField, Wire>();
    projection.cells(raw).forEach((cell, at) => row.set(fields[at]!, cell));
    return isAsSeen(changes[position]!, row) ? row : undefined;
  });
}
