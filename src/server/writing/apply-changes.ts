import { sql } from 'kysely';

import type { DataError } from '../../protocol/data-error.js';
import type { ChangeResult } from '../../protocol/messages.js';
import { toDataError } from '../connections/errors.js';
import { applyChange } from './apply-change.js';
import type { CheckedChange } from './check-change.js';
import type { WriteState } from './write-state.js';

export interface BatchOptions {
  /** False if the caller has no use for the results' rows and undos, which may then be left out. */
  readonly needsResults: boolean;
  /** Told of each change that is refused. That change alone is rolled back, and the others go on. */
  readonly onRefusal: (at: number, error: DataError) => void;
}

/** Makes changes in their order. A refused one has no result. */
export async function applyChanges(
  state: WriteState,
  changes: readonly CheckedChange[],
  { onRefusal }: BatchOptions,
): Promise<(ChangeResult | undefined)[]> {
  const { transaction } = state;
  const results: (ChangeResult | undefined)[] = [];
  for (const [at, change] of changes.entries()) {
    await transaction.execute(sql`savepoint rowbind`);
    try {
      results.push(await applyChange(state, change));
    } catch (error) {
      const refusal = toDataError(transaction.dialect, error);
      if (!['invalid', 'constraint', 'forbidden', 'conflict'].includes(refusal.code)) throw error;
      await transaction.execute(sql`rollback to savepoint rowbind`);
      onRefusal(at, refusal);
      results.push(undefined);
    }
    await transaction.execute(sql`release savepoint rowbind`);
  }
  return results;
}
