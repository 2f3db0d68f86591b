import { DataError } from '../../protocol/data-error.js';
import type {
  AnswerOf,
  Change,
  ChangeResult,
  Conflict,
  Description,
  RequestOf,
} from '../../protocol/messages.js';
import { phrase } from '../../protocol/phrase.js';
import { WriteRefusal } from '../../protocol/write-refusal.js';
import { AbandonedError, lockOf, toDataError } from '../connections/errors.js';
import type { Runner } from '../connections/runner.js';
import { Transaction } from '../connections/transaction.js';
import type { Catalogue } from '../dialects/catalogue.js';
import type { OperationContext } from '../operations/operation-context.js';
import { kindsOf, mayRenumber } from '../reading/paging/renumbering.js';
import { accessTo, type Access } from '../sources/access.js';
import { visibleField, type Source } from '../sources/source.js';
import { applyChange } from './apply-change.js';
import { assertAllowed, checkChange, type CheckedChange } from './check-change.js';
import { earlierValue, linksOf, resolveLinks } from './linked-change.js';
import { SelectionCache } from './selection-cache.js';
import { lockRow } from './stored-row.js';
import { TableWriter } from './table-writer.js';
import { UndoRecorder } from './undo-recorder.js';

/** A change before the transaction. One with `Earlier` placeholders is fully checked once those have values. */
interface PlannedChange {
  readonly access: Access;
  readonly checked?: CheckedChange;
}

/** A write's changes, as checked against one reading of the catalogue. */
export interface WritePlan {
  readonly catalogue: Catalogue;
  readonly planned: readonly PlannedChange[];
}

const LOCKED = {
  record: phrase('The record is locked by someone else, so nothing was saved. Try again in a moment.'),
  database: phrase('The database is locked by someone else, so nothing was saved. Try again in a moment.'),
};

const lockedError = (lock: keyof typeof LOCKED, cause: unknown): DataError =>
  new DataError(LOCKED[lock], { code: 'unavailable', cause });

/** Adds the failed change's position to an error, unless the error has nothing to do with that change. */
function attributeToChange(runner: Runner, error: unknown, change: number): unknown {
  if (lockOf(runner.dialect, error) === 'record')
    return new WriteRefusal(lockedError('record', error), { change });
  const plain = toDataError(runner.dialect, error);
  if (plain.code === 'unavailable' || plain.code === 'internal' || plain instanceof AbandonedError)
    return error;
  return new WriteRefusal(plain, { change, ...(plain instanceof WriteRefusal ? plain.details : {}) });
}

/** Checks the user's rights and all else that needs no database, before a transaction begins. */
export async function planWrite(
  runner: Runner,
  request: RequestOf<'write'>,
  { registry, user, limits, writeIds }: OperationContext,
): Promise<WritePlan> {
  const { catalogue } = registry;
  const accesses = new Map<Source, Access>();
  const selections = new SelectionCache(runner.dialect, limits);
  const planned: PlannedChange[] = [];
  for (const change of request.changes) {
    try {
      const source = registry.get(change.source);
      if (!accesses.has(source)) accesses.set(source, await accessTo(source, user));
      const access = accesses.get(source)!;
      assertAllowed(access, change.operation);
      const links = linksOf(request.changes, planned.length);
      for (const earlier of links) visibleField(planned[earlier.change]!.access.source, earlier.field);
      const checked =
        links.length > 0
          ? undefined
          : checkChange(selections, access, change as Change, limits, request.undoing);
      planned.push({ access, checked });
    } catch (error) {
      const refusal = attributeToChange(runner, error, planned.length);
      // An earlier attempt may have been committed before the user's rights or the schema changed.
      const mayBeWritten = request.retry && writeIds && !(await writeIds.isUnused(runner, request.id));
      throw mayBeWritten ? earlierAttemptUnknown(refusal) : refusal;
    }
  }
  return { catalogue, planned };
}

function earlierAttemptUnknown(cause: unknown): DataError {
  return new DataError('It is not known whether an earlier attempt saved the change.', {
    code: 'outcome-unknown',
    cause,
  });
}

/** A description is far larger than a row, and one for each source is enough. */
function describedOnce<T extends { readonly description?: Description }>(items: readonly T[]): T[] {
  const sent = new Set<Description>();
  return items.map((item) => {
    const { description, ...rest } = item;
    if (!description || sent.has(description)) return rest as T;
    sent.add(description);
    return item;
  });
}

/** Adds to a conflict those of the changes after it, so that the user can be asked about them all at once. */
async function withLaterConflicts(
  transaction: Transaction,
  error: unknown,
  planned: readonly PlannedChange[],
  position: number,
): Promise<unknown> {
  const first = error instanceof WriteRefusal ? error.details.conflict : undefined;
  if (!first) return error;
  const others: (Conflict & { change: number })[] = [];
  for (const [change, { checked }] of planned.entries()) {
    if (change <= position || !checked || checked.operation === 'insert') continue;
    try {
      await lockRow(transaction, checked);
    } catch (later) {
      const conflict = later instanceof WriteRefusal ? later.details.conflict : undefined;
      // Any other failure will show when that change has its turn.
      if (!conflict) break;
      others.push({ ...conflict, change });
    }
  }
  if (others.length === 0) return error;
  return new WriteRefusal(error as WriteRefusal, { conflict: { ...first, others: describedOnce(others) } });
}

/** Makes all of a request's changes in one transaction, or none. */
async function transact(
  runner: Runner,
  { catalogue, planned }: WritePlan,
  request: RequestOf<'write'>,
  { registry, limits, writeIds }: OperationContext,
): Promise<AnswerOf<'write'>> {
  const idEntry = writeIds?.idEntry(
    request,
    planned.map(({ access }) => access),
  );
  // Until the table of ids has answered, an earlier attempt may have been committed.
  let inDoubt = idEntry !== undefined && request.retry === true;

  const attempt = async (transaction: Transaction): Promise<AnswerOf<'write'> | undefined> => {
    if (idEntry && !(await idEntry.claim(transaction))) return undefined;
    inDoubt = false;
    const writer = new TableWriter(transaction, registry);
    const undoRecorder = new UndoRecorder(transaction, writer, catalogue, limits, request.undoable);
    const selections = new SelectionCache(runner.dialect, limits);
    const changes: CheckedChange[] = [];
    const results: ChangeResult[] = [];
    const filled = (at: number): Change =>
      resolveLinks(request.changes[at]!, ({ change, field }) =>
        earlierValue(planned[change]!.access.source, results[change]!, field),
      );
    for (const [at, { access, checked }] of planned.entries()) {
      try {
        changes.push(checked ?? checkChange(selections, access, filled(at), limits, request.undoing));
        results.push(await applyChange({ transaction, writer, undoRecorder }, changes[at]!));
      } catch (error) {
        throw attributeToChange(runner, await withLaterConflicts(transaction, error, planned, at), at);
      }
    }
    const answer = { results: describedOnce(results) };
    await idEntry?.record(transaction, answer);
    await transaction.commit().catch(async (error: unknown) => {
      const { refusal, change } = await writer.explainCommit(error);
      throw change ? attributeToChange(runner, refusal, changes.indexOf(change)) : refusal;
    });
    return answer;
  };

  // An earlier attempt that is still running holds the lock on the id, and is worth a longer wait than other locks.
  const deadline = performance.now() + limits.statementMilliseconds;
  const runAttempt = (): ReturnType<typeof attempt> =>
    Transaction.run(runner, attempt).catch((error: unknown) => {
      if (inDoubt && lockOf(runner.dialect, error) === 'record' && performance.now() < deadline)
        return runAttempt();
      throw error;
    });

  const writeOrReplay = async (): Promise<AnswerOf<'write'>> => {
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

/** Runs a write, publishes it to live updates, and drops the landmarks that it may have made wrong. */
export async function write(
  runner: Runner,
  plan: WritePlan,
  request: RequestOf<'write'>,
  context: OperationContext,
): Promise<AnswerOf<'write'>> {
  const { registry, landmarks, feed } = context;
  const answer = await feed
    .trackWrite(request.changes, (recordStatement) =>
      transact(
        runner.observedBy(({ sql }) => recordStatement(sql)),
        plan,
        request,
        context,
      ),
    )
    .catch((error: unknown) => {
      if (error instanceof DataError && error.code === 'outcome-unknown') landmarks.invalidate();
      throw error;
    });
  // If the catalogue was read again meanwhile, the changes' names may now mean something else, or nothing.
  if (plan.catalogue !== registry.catalogue) landmarks.invalidate();
  const kinds = kindsOf(request.changes);
  landmarks.invalidate((query) =>
    kinds.some((change) => mayRenumber(change, registry.get(change.source), query, plan.catalogue)),
  );
  return answer;
}
