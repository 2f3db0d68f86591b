import { DataError } from '../../protocol/data-error.js';
import type { AnswerOf, Change, ChangeResult, Description, RequestOf } from '../../protocol/messages.js';
import { WriteRefusal } from '../../protocol/write-refusal.js';
import type { Limits } from '../limits.js';
import { accessTo, type Access } from '../sources/access.js';
import type { Registry } from '../sources/registry.js';
import type { Source } from '../sources/source.js';
import { faultError } from '../sql/fault-error.js';
import type { Runner } from '../sql/runner.js';
import { Transaction } from '../sql/transaction.js';
import { applyChange } from './apply-change.js';
import { checkChange, type CheckedChange } from './check-change.js';
import type { StoredWriteIds } from './stored-write-ids.js';
import { TableWriter } from './table-writer.js';
import { WriteSelections } from './write-selections.js';

export interface WriteEnvironment {
  readonly runner: Runner;
  readonly registry: Registry;
  readonly user: unknown;
  readonly limits: Limits;
  readonly writeIds: StoredWriteIds | undefined;
}

/** Says which change a refusal is for. What would have befallen any change passes as it is. */
function blame(runner: Runner, error: unknown, change: number): unknown {
  const plain = faultError(runner.dialect, error);
  if (plain.code === 'unavailable' || plain.code === 'internal') return error;
  return new WriteRefusal(plain, { change, ...(plain instanceof WriteRefusal ? plain.details : {}) });
}

/** All that can be refused without the database is refused before a transaction begins. */
async function checkAll(
  request: RequestOf<'write'>,
  environment: WriteEnvironment,
): Promise<CheckedChange[]> {
  const { runner, registry, user, limits } = environment;
  const accesses = new Map<Source, Access>();
  const selections = new WriteSelections(runner.dialect, limits);
  const checked: CheckedChange[] = [];
  for (const change of request.changes) {
    try {
      const source = registry.get(change.source);
      if (!accesses.has(source)) accesses.set(source, await accessTo(source, user));
      checked.push(checkChange(selections, accesses.get(source)!, change as Change, limits));
    } catch (error) {
      throw blame(runner, error, checked.length);
    }
  }
  return checked;
}

function earlierAttemptUnknown(cause: unknown): DataError {
  return new DataError('It is not known whether an earlier attempt saved the change.', {
    code: 'outcome-unknown',
    cause,
  });
}

/** A description is far larger than a row, and one for each source is enough. */
function describedOnce(results: readonly ChangeResult[]): ChangeResult[] {
  const sent = new Set<Description>();
  return results.map(({ description, ...result }) => {
    if (!description || sent.has(description)) return result;
    sent.add(description);
    return { description, ...result };
  });
}

/** Makes all of a request's changes in one transaction, or none. */
export async function write(
  request: RequestOf<'write'>,
  environment: WriteEnvironment,
): Promise<AnswerOf<'write'>> {
  const { runner, registry, writeIds } = environment;
  const changes = await checkAll(request, environment).catch(async (refusal: unknown) => {
    // The user's rights or the schema may have changed since an attempt that went through.
    const mayBeWritten = request.retry && writeIds && !(await writeIds.isUnused(runner, request.id));
    throw mayBeWritten ? earlierAttemptUnknown(refusal) : refusal;
  });
  const ticket = writeIds?.ticket(request, changes);
  // Until the table of ids has answered, an earlier attempt may have been committed.
  let inDoubt = ticket !== undefined && request.retry === true;

  const attempt = async (transaction: Transaction): Promise<AnswerOf<'write'> | undefined> => {
    if (ticket && !(await ticket.claim(transaction))) return undefined;
    inDoubt = false;
    const writer = new TableWriter(transaction, registry);
    const results: ChangeResult[] = [];
    for (const change of changes) {
      try {
        results.push(await applyChange(transaction, writer, change));
      } catch (error) {
        throw blame(runner, error, results.length);
      }
    }
    const answer = { results: describedOnce(results) };
    await ticket?.record(transaction, answer);
    await transaction.commit().catch(async (error: unknown) => {
      const { refusal, change } = await writer.explainCommit(error);
      throw change ? blame(runner, refusal, changes.indexOf(change)) : refusal;
    });
    return answer;
  };

  const writeOrReplay = async (): Promise<AnswerOf<'write'>> => {
    const answer = await Transaction.run(runner, attempt);
    if (!answer) {
      inDoubt = true;
      return ticket!.replay(runner);
    }
    await writeIds?.prune(runner);
    return answer;
  };

  try {
    return await writeOrReplay().catch((error: unknown) => {
      if (!ticket || !(error instanceof DataError) || error.code !== 'outcome-unknown') throw error;
      // The commit got no answer, but the table of ids has one.
      inDoubt = true;
      return writeOrReplay();
    });
  } catch (cause) {
    const reused = cause instanceof DataError && cause.code === 'invalid' && !request.retry;
    throw inDoubt && !reused ? earlierAttemptUnknown(cause) : cause;
  }
}
