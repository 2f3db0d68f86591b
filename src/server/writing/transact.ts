import { DataError } from '../../protocol/data-error.js';
import type { WriteRequest } from '../../protocol/messages.js';
import { phrase } from '../../protocol/phrase.js';
import { lockOf } from '../connections/errors.js';
import { Runner } from '../connections/runner.js';
import { Transaction } from '../connections/transaction.js';
import type { OperationContext } from '../operations/operation-context.js';
import type { Access } from '../sources/access.js';

const LOCKED = {
  record: phrase('The record is locked by someone else, so nothing was saved. Try again in a moment.'),
  database: phrase('The database is locked by someone else, so nothing was saved. Try again in a moment.'),
};

export const lockedError = (lock: keyof typeof LOCKED, cause: unknown): DataError =>
  new DataError(LOCKED[lock], { code: 'unavailable', cause });

function earlierAttemptUnknown(cause: unknown): DataError {
  return new DataError('It is not known whether an earlier attempt saved the change.', {
    code: 'outcome-unknown',
    cause,
  });
}

/** What to throw for a request that is refused before its transaction. */
export async function refusalBefore(
  runner: Runner,
  request: WriteRequest,
  { writeIds }: OperationContext,
  refusal: unknown,
): Promise<unknown> {
  // An earlier attempt may have been committed before the user's rights or the schema changed.
  const mayBeWritten = request.retry && writeIds && !(await writeIds.isUnused(runner, request.id));
  return mayBeWritten ? earlierAttemptUnknown(refusal) : refusal;
}

/**
 * Runs a request's work in one transaction, unless the table of write ids shows that it has run. `work` is repeated after
 * a deadlock. It ends by calling `commit` with its answer.
 */
export async function transact<Answer extends object>(
  runner: Runner,
  request: WriteRequest,
  accesses: readonly Access[],
  { limits, writeIds, caller }: OperationContext,
  work: (transaction: Transaction, commit: (answer: Answer) => Promise<Answer>) => Promise<Answer>,
): Promise<Answer> {
  const idEntry = writeIds?.idEntry(request, accesses, caller);
  // Until the table of ids has answered, an earlier attempt may have been committed.
  let inDoubt = idEntry !== undefined && request.retry === true;

  const attempt = async (transaction: Transaction): Promise<Answer | undefined> => {
    if (idEntry && !(await idEntry.claim(transaction))) return undefined;
    inDoubt = false;
    return work(transaction, async (answer) => {
      await idEntry?.record(transaction, answer);
      await transaction.commit();
      return answer;
    });
  };

  // An earlier attempt that is still running holds the lock on the id, and is worth a longer wait than other locks.
  const deadline = performance.now() + limits.statementMilliseconds;
  const runAttempt = (): ReturnType<typeof attempt> =>
    Transaction.run(runner, attempt).catch((error: unknown) => {
      if (inDoubt && lockOf(runner.dialect, error) === 'record' && performance.now() < deadline)
        return runAttempt();
      throw error;
    });

  const writeOrReplay = async (): Promise<Answer> => {
    const answer = await runAttempt();
    if (!answer) {
      inDoubt = true;
      return idEntry!.replay(runner);
    }
    await writeIds?.prune(runner);
    return answer;
  };

  try {
    return await writeOrReplay().catch((error: unknown) => {
      if (!idEntry || !(error instanceof DataError) || error.code !== 'outcome-unknown') throw error;
      // The commit's outcome is unknown, but the table of write ids will show it.
      inDoubt = true;
      return writeOrReplay();
    });
  } catch (cause) {
    const reused = cause instanceof DataError && cause.code === 'invalid' && !request.retry;
    if (inDoubt && !reused) throw earlierAttemptUnknown(cause);
    throw lockOf(runner.dialect, cause) === 'database' ? lockedError('database', cause) : cause;
  }
}
