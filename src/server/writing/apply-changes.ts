import type { DataError } from '../../protocol/data-error.js';
import type { ChangeResult } from '../../protocol/messages.js';
import { isRefusal, lockOf, toDataError } from '../connections/errors.js';
import { isViolation } from '../dialects/fault.js';
import { applyChange } from './apply-change.js';
import type { CheckedChange } from './check-change.js';
import { applySet, type Outcome } from './sets/apply-set.js';
import { nextSet } from './sets/next-set.js';
import { SetDeclined } from './sets/set-declined.js';
import { SetSizes } from './sets/set-sizes.js';
import { attempt, type WriteState } from './write-state.js';

export interface BatchOptions {
  /** False if the caller has no use for the results' rows and undos, which may then be left out. */
  readonly needsResults: boolean;
  /**
   * Told of each change that is refused. That change alone is rolled back, and the others go on. Without this, the first
   * refusal is thrown.
   */
  readonly onRefusal?: (at: number, error: DataError) => void;
  /** Set to refuse a change as soon as it makes a cycle. Otherwise the caller asks `state.cycles` before it commits. */
  readonly refusesCycles?: boolean | undefined;
  /** Given each result in turn. So when something is thrown, it was the turn of the change after the last result. */
  readonly onResult?: (result: ChangeResult) => void;
}

async function applyAlone(
  state: WriteState,
  work: () => Promise<ChangeResult>,
  goesOn: boolean,
): Promise<Outcome> {
  if (!goesOn) return { value: await work() };
  return attempt(state, work, (error) => isRefusal(state.transaction.dialect, error));
}

/**
 * Makes changes as if one by one, in their order. A refused one has no result.
 *
 * Where it can, it makes many in each statement. Such a set never explains a failure: it is rolled back, and smaller
 * ones are tried, until the change at fault goes alone through `applyChange`.
 */
export async function applyChanges(
  state: WriteState,
  changes: readonly CheckedChange[],
  { needsResults, onRefusal, onResult, refusesCycles }: BatchOptions,
): Promise<(ChangeResult | undefined)[]> {
  const { dialect } = state.transaction;
  const goesOn = onRefusal !== undefined;
  const results: (ChangeResult | undefined)[] = [];
  const report = (outcome: Outcome): void => {
    if ('error' in outcome) onRefusal!(results.length, toDataError(dialect, outcome.error));
    else onResult?.(outcome.value);
    results.push('error' in outcome ? undefined : outcome.value);
  };
  // A write that has waited in vain names the change whose record is locked.
  const isLocked = (error: unknown): boolean => !goesOn && lockOf(dialect, error) === 'record';
  const mayBeOneChanges = (error: unknown): boolean =>
    error instanceof SetDeclined ||
    isLocked(error) ||
    isViolation(dialect.classifyError(error)) ||
    isRefusal(dialect, error);
  const checked = async <T>(work: Promise<T>): Promise<T> => {
    const result = await work;
    if (refusesCycles) await state.cycles.assertNone();
    return result;
  };

  const sizes = new SetSizes();
  while (results.length < changes.length) {
    const set = await nextSet(state, changes, results.length, sizes.next, needsResults);
    if (!set) {
      report(await applyAlone(state, () => checked(applyChange(state, changes[results.length]!)), goesOn));
      sizes.madeAlone();
      continue;
    }
    const { length } = set.changes;
    const made = await attempt(
      state,
      () => checked(applySet(state, set, { needsResults, goesOn })),
      mayBeOneChanges,
    );
    if ('value' in made) {
      made.value.forEach(report);
      sizes.made(made.value.length, length);
    } else if (isLocked(made.error)) sizes.goAlone(length);
    else sizes.failed(length);
  }
  return results;
}
