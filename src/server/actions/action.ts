import { encodeUntyped } from '../../protocol/encode.js';
import type { AnswerOf, Operation, RequestOf } from '../../protocol/messages.js';
import type { Value } from '../../protocol/value.js';
import type { Wire, WireValue } from '../../protocol/wire.js';
import { lockOf } from '../connections/errors.js';
import type { Runner } from '../connections/runner.js';
import { foreignKeysTo } from '../dialects/catalogue.js';
import type { ListOrAll, WrittenTable } from '../live/dependency-graph.js';
import type { OperationContext } from '../operations/operation-context.js';
import type { Selection } from '../reading/selection.js';
import type { ActionContext } from '../source-options.js';
import { ConfigurationError } from '../sources/configuration-error.js';
import type { Source, SourceField } from '../sources/source.js';
import { applyChange } from '../writing/apply-change.js';
import { ownChange } from '../writing/check-change.js';
import { ownValues, recordOf } from '../writing/final-values.js';
import { lockedError, transact } from '../writing/transact.js';
import { writeState, type WriteState } from '../writing/write-state.js';
import { chosenRecords } from './chosen-records.js';
import type { ActionPlan } from './plan-action.js';

type StoredRecord = Readonly<Record<string, Value>>;

const MAX_MESSAGE = 2000;

/** Calls an action's `run`, with the functions that write through the write path. */
function callRun(
  state: WriteState,
  { action, selection, input }: ActionPlan,
  rows: readonly ReadonlyMap<SourceField, Wire>[],
): Promise<unknown> {
  const option = `actions.${action.name}.run`;
  const path = { source: selection.source.name, option };
  // A key's cell can hold more than its value, such as the spelling of a date.
  const keys = new Map<string, readonly WireValue[]>();
  const idOf = (record: StoredRecord): string =>
    JSON.stringify(selection.source.key.map(({ name }) => encodeUntyped(record?.[name] ?? null)));
  const handOut = (row: ReadonlyMap<SourceField, Wire>, { source }: Selection): StoredRecord => {
    const record = recordOf(row);
    if (source.name === selection.source.name)
      keys.set(
        idOf(record),
        source.key.map((field) => row.get(field) as WireValue),
      );
    return record;
  };
  const write = async (
    into: Selection,
    operation: Operation,
    record?: StoredRecord,
    values = {},
  ): Promise<StoredRecord | null> => {
    const { source } = into;
    const key = record ? keys.get(idOf(record)) : [];
    if (!key) throw new ConfigurationError(path, `${operation}() takes one of "records".`);
    if (source.key.length === 0 || !source.targets[0]?.table.operations.includes(operation))
      throw new ConfigurationError(path, `The source "${source.name}" cannot be written.`);
    const { row } = await applyChange(
      state,
      ownChange(into, operation, key, await ownValues(source, option, values)),
    );
    return row && handOut(new Map(source.visible.map((field, at) => [field, row[at]!])), into);
  };
  const records = rows.map((row) => handOut(row, selection));
  return state.transaction.withKysely((trx, inTurn) =>
    action.options.run({
      ...{ records, input: { ...input }, user: state.context.caller.user, trx },
      update: (record, values) => inTurn(() => write(selection, 'update', record ?? {}, values)),
      delete: (record) => inTurn(async () => void (await write(selection, 'delete', record ?? {}))),
      insert: (source, values) =>
        inTurn(async () => write(await state.selections.of({ source }), 'insert', undefined, values)),
    } satisfies ActionContext),
  );
}

/** The sources that the user may read and that may show a write to some tables. It errs towards too many. */
async function changedSources(
  written: ListOrAll<WrittenTable>,
  { registry, accesses }: OperationContext,
): Promise<string[]> {
  const { catalogue } = registry;
  const tables = catalogue.filter(({ name }) => written === 'all' || written.some(([each]) => each === name));
  const reached = [
    ...tables,
    ...tables.flatMap((table) => foreignKeysTo(catalogue, table).map(({ child }) => child)),
  ];
  const spreads = reached.some(({ selfContained }) => !selfContained);
  const shows = ({ table }: Source): boolean => spreads || table?.kind !== 'table' || reached.includes(table);
  const readable = await accesses.toAll(tables.length > 0 ? registry.all().filter(shows) : []);
  return [...readable.keys()].map(({ name }) => name);
}

/** Runs an action in one transaction, and publishes what it wrote to live updates. */
export async function action(
  runner: Runner,
  plan: ActionPlan,
  request: RequestOf<'action'>,
  context: OperationContext,
): Promise<AnswerOf<'action'>> {
  const { feed, landmarks } = context;
  try {
    return await feed.trackWrite('unknown', (trace) => {
      const traced = runner.observedBy(({ sql }) => trace.recordStatement(sql));
      return transact<AnswerOf<'action'>>(
        traced,
        request,
        [plan.selection.access],
        context,
        async (transaction, commit) => {
          const state = writeState(transaction, context, plan.catalogue);
          const rows = await chosenRecords(state, plan, request.records);
          await state.audit?.recordAction(plan.selection.access, plan.action.name, plan.input, rows);
          const { message } = ((await callRun(state, plan, rows)) ?? {}) as { message?: unknown };
          await state.cycles.assertNone();
          const answer = {
            count: rows.length,
            changed: await changedSources(trace.writes(), context),
            ...(typeof message === 'string' && { message: message.slice(0, MAX_MESSAGE) }),
          };
          await state.audit?.flush();
          return commit(answer).catch(async (error: unknown) =>
            Promise.reject((await state.writer.explainCommit(error)).refusal),
          );
        },
      );
    });
  } catch (error) {
    throw lockOf(runner.dialect, error) === 'record' ? lockedError('record', error) : error;
  } finally {
    landmarks.invalidate();
  }
}
