import { DataError } from '../../protocol/data-error.js';
import type {
  AnswerOf,
  Change,
  ChangeResult,
  Conflict,
  Description,
  RequestOf,
} from '../../protocol/messages.js';
import { WriteRefusal } from '../../protocol/write-refusal.js';
import { AbandonedError, lockOf, toDataError } from '../connections/errors.js';
import type { Runner } from '../connections/runner.js';
import type { Catalogue } from '../dialects/catalogue.js';
import type { OperationContext } from '../operations/operation-context.js';
import { kindsOf, mayRenumber } from '../reading/paging/renumbering.js';
import { type Access } from '../sources/access.js';
import { visibleField } from '../sources/source.js';
import { applyChanges } from './apply-changes.js';
import { assertAllowed, checkChange, type CheckedChange } from './check-change.js';
import { earlierValue, linksOf, resolveLinks } from './linked-change.js';
import { SelectionCache } from './selection-cache.js';
import { unchangedAmong } from './sets/unchanged-among.js';
import { lockRow } from './stored-row.js';
import { lockedError, refusalBefore, transact } from './transact.js';
import { writeState, type WriteState } from './write-state.js';

/** A change before the transaction. One with `Earlier` placeholders is fully checked once those have values. */
interface PlannedChange {
  readonly access: Access;
  readonly checked?: CheckedChange;
  /** The position of the last change that it takes a value from, or -1. */
  readonly awaits: number;
}

/** A write's changes, as checked against one reading of the catalogue. */
export interface WritePlan {
  readonly catalogue: Catalogue;
  readonly planned: readonly PlannedChange[];
}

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
  context: OperationContext,
): Promise<WritePlan> {
  const { registry, accesses, limits } = context;
  const { catalogue } = registry;
  const selections = new SelectionCache(runner.dialect, context);
  const planned: PlannedChange[] = [];
  for (const change of request.changes) {
    try {
      const access = await accesses.to(registry.get(change.source));
      assertAllowed(access, change.operation);
      const links = linksOf(request.changes, planned.length);
      for (const earlier of links) visibleField(planned[earlier.change]!.access.source, earlier.field);
      const checked =
        links.length > 0
          ? undefined
          : await checkChange(selections, access, change as Change, limits, request.undoing);
      planned.push({
        access,
        checked,
        awaits: links.reduce((last, { change }) => Math.max(last, change), -1),
      });
    } catch (error) {
      throw await refusalBefore(runner, request, context, attributeToChange(runner, error, planned.length));
    }
  }
  return { catalogue, planned };
}

/** A description is far larger than a row, and one for each source is enough. */
export function describedOnce<T extends { readonly description?: Description }>(items: readonly T[]): T[] {
  const sent = new Set<Description>();
  return items.map((item) => {
    if (!item.description) return item;
    const { description, ...rest } = item;
    if (sent.has(description)) return rest as T;
    sent.add(description);
    return item;
  });
}

/** Adds to a conflict those of the changes after it, so that the user can be asked about them all at once. */
async function withLaterConflicts(
  state: WriteState,
  error: unknown,
  planned: readonly PlannedChange[],
  position: number,
): Promise<unknown> {
  const first = error instanceof WriteRefusal ? error.details.conflict : undefined;
  if (!first) return error;
  const others: (Conflict & { change: number })[] = [];
  const stored = planned.map(({ checked }, at) =>
    at > position && checked?.operation !== 'insert' ? checked : undefined,
  );
  const unchanged = await unchangedAmong(
    state,
    stored.flatMap((checked) => checked ?? []),
  );
  for (const [change, checked] of stored.entries()) {
    if (!checked || unchanged.has(checked)) continue;
    try {
      await lockRow(state.transaction, checked);
    } catch (later) {
      const conflict = later instanceof WriteRefusal ? later.details.conflict : undefined;
      // Any other failure will show when that change has its turn.
      if (!conflict) break;
      state.keep(conflict.theirs);
      others.push({ ...conflict, change });
    }
  }
  if (others.length === 0) return error;
  return new WriteRefusal(error as WriteRefusal, { conflict: { ...first, others: describedOnce(others) } });
}

/** Makes all of a request's changes in one transaction, or none. */
function applyAll(
  runner: Runner,
  { catalogue, planned }: WritePlan,
  request: RequestOf<'write'>,
  context: OperationContext,
): Promise<AnswerOf<'write'>> {
  const accesses = planned.map(({ access }) => access);
  return transact<AnswerOf<'write'>>(runner, request, accesses, context, async (transaction, commit) => {
    const state = writeState(transaction, context, catalogue, request);
    const changes: CheckedChange[] = [];
    const results: ChangeResult[] = [];
    const filled = (at: number): Change =>
      resolveLinks(request.changes[at]!, ({ change, field }) =>
        earlierValue(planned[change]!.access.source, results[change]!, field),
      );
    const onResult = (result: ChangeResult): void => {
      state.keep([result.row, result.undo]);
      results.push(result);
    };
    const catchUp = (): Promise<unknown> =>
      applyChanges(state, changes.slice(results.length), { needsResults: true, onResult });
    const check = async (access: Access, at: number): Promise<CheckedChange> => {
      try {
        return await checkChange(state.selections, access, filled(at), context.limits, request.undoing);
      } catch (error) {
        // The changes before this one have their turn first.
        await catchUp();
        throw error;
      }
    };
    const lockedRecord = (error: unknown): never => {
      throw lockOf(runner.dialect, error) === 'record' ? lockedError('record', error) : error;
    };
    try {
      for (const [at, { access, checked, awaits }] of planned.entries()) {
        if (awaits >= results.length) await catchUp();
        changes.push(checked ?? (await check(access, at)));
      }
      await catchUp();
    } catch (error) {
      const at = results.length;
      throw attributeToChange(runner, await withLaterConflicts(state, error, planned, at), at);
    }
    const cycle = (await state.cycles.find().catch(lockedRecord)).at(-1);
    if (cycle)
      throw changes.includes(cycle.change)
        ? attributeToChange(runner, cycle.error, changes.indexOf(cycle.change))
        : cycle.error;
    await state.audit?.flush();
    return commit({ results: describedOnce(results) }).catch(async (error: unknown) => {
      const { refusal, change } = await state.writer.explainCommit(error);
      throw change && changes.includes(change)
        ? attributeToChange(runner, refusal, changes.indexOf(change))
        : refusal;
    });
  });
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
    .trackWrite(request.changes, (trace) =>
      applyAll(
        runner.observedBy(({ sql }) => trace.recordStatement(sql)),
        plan,
        request,
        context,
      ),
    )
    .catch((error: unknown) => {
      if (error instanceof DataError && error.code === 'outcome-unknown') landmarks.invalidate();
      throw error;
    });
  const kinds = kindsOf(request.changes);
  landmarks.invalidate((query) =>
    kinds.some((change) => mayRenumber(change, registry.get(change.source), query, plan.catalogue)),
  );
  return answer;
}
