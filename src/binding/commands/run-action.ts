// Runs one of the server's actions on the selection, or on the current record.
import { DataError } from '../../protocol/data-error.js';
import { encodeUntyped } from '../../protocol/encode.js';
import { positionOf } from '../../protocol/field.js';
import type { ActionDescription, ActionTarget, AnswerOf, Pairs } from '../../protocol/messages.js';
import { noSuchAction } from '../../protocol/no-such-action.js';
import { phrase } from '../../protocol/phrase.js';
import { toValue } from '../../protocol/to-value.js';
import { unknownName } from '../../protocol/unknown-name.js';
import type { WireValue } from '../../protocol/wire.js';
import { readOnlyReason } from '../editing/permissions.js';
import { changeSetOf, familyChanged, historyOf, stillPending } from '../history/family.js';
import { listedKeys, selectedCount, setSelection, verified, verify } from '../selection/selection.js';
import type { ActionInput } from '../state/emitter.js';
import { NO_SELECTION } from '../state/source-state.js';
import type { Source } from '../state/source.js';
import { ActionAttempt } from '../transport/write-attempt.js';
import { deepEqual } from '../values/deep-equal.js';
import { inWallTime } from '../values/local-time.js';
import { reread } from '../writes/apply.js';
import { whileLocked } from '../writes/send.js';
import { finishEdits } from './finish-edits.js';
import { refresh } from './lifecycle.js';
import { call } from './run.js';

/** Every source that may be open, so that an action can refresh those that it has changed. */
const sources = new Set<WeakRef<Source>>();
const collected = new FinalizationRegistry<WeakRef<Source>>((reference) => sources.delete(reference));

export function registerSource(source: Source): void {
  const reference = new WeakRef(source);
  sources.add(reference);
  collected.register(source, reference);
}

/** Each source's last action that did not go through. Its input is offered again, and one in doubt is repeated under its id. */
const failures = new WeakMap<
  Source,
  {
    readonly name: string;
    readonly input: ActionInput;
    readonly attempt: ActionAttempt;
    readonly refreshes: number;
  }
>();

/** Whether an action could be run now, as far as the page knows. */
export function canRun(source: Source, name: string): boolean {
  const { state, shape } = source;
  if (
    state.settings.readOnly ||
    state.status !== 'ready' ||
    !shape?.description.actions?.some((action) => action.name === name)
  )
    return false;
  return (
    selectedCount(source) !== 0 ||
    (!!source.record && (source.inserting || (source.record.facts?.suits(name) ?? true)))
  );
}

function encodeInput({ input: fields }: ActionDescription, input: ActionInput): Pairs<WireValue> {
  return Object.entries(input).flatMap(([name, value]) => {
    const field = fields[positionOf(fields, name)];
    if (!field)
      throw unknownName(
        'field',
        name,
        fields.map((each) => each.name),
      );
    return value === undefined
      ? []
      : [[field.name, encodeUntyped(toValue(field, inWallTime(field, value)))] as const];
  });
}

/** The records to run on, and how many they are. */
async function targetOf(
  source: Source,
): Promise<{ records: ActionTarget; count: number; isCurrent: boolean }> {
  const { rows, selection } = source.state;
  if (selection.all) await rows!.pages.count.ensure();
  const count = selectedCount(source)!;
  const keys = await listedKeys(source);
  if (count > 0)
    return { records: selection.all ? { except: keys, count } : { keys }, count, isCurrent: false };
  if (!rows!.stored) throw new DataError('No record is chosen.');
  return { records: { keys: [rows!.shape.key(rows!.stored.row)] }, count: 1, isCurrent: true };
}

async function send(
  source: Source,
  action: ActionDescription,
  records: ActionTarget,
  input: ActionInput,
): Promise<AnswerOf<'action'>> {
  const { name } = action;
  const { shape, related, ...query } = source.state.rows!.session.query;
  const request = { ...query, name, records, input: encodeInput(action, input) };
  const { refreshes } = source.state;
  const last = failures.get(source);
  // Once the user has looked, running one that nobody can tell the fate of again is their decision.
  const isRepeat =
    last?.attempt.inDoubt &&
    deepEqual(last.attempt.request, request) &&
    (last.attempt.doubt === 'lost' || last.refreshes === refreshes);
  const attempt = isRepeat ? last.attempt : new ActionAttempt(source.transport, request);
  failures.set(source, { name, input, attempt, refreshes });
  const answer = await whileLocked(source.root.subtree, () => source.track(attempt.send()));
  failures.delete(source);
  return answer;
}

async function showResult(
  source: Source,
  action: ActionDescription,
  { count, changed, message }: AnswerOf<'action'>,
): Promise<void> {
  const { family, connection } = source;
  const history = historyOf(source);
  const couldUndo = !!history.next('undo');
  history.forget(() => true);
  setSelection(source, NO_SELECTION);
  source.note(
    message === undefined
      ? { template: phrase('{action}: done. Records: {count}.'), args: { action: action.label, count } }
      : { template: '{message}', args: { message } },
  );
  if (couldUndo) source.note({ template: phrase('This change, and those before it, cannot be undone.') });
  const names = changed.map((name) => name.toLowerCase());
  for (const other of [...sources].flatMap((reference) => reference.deref() ?? [])) {
    const shown = [other.state.settings.from ?? '', ...other.state.reads];
    const isOutdated =
      other.connection.endpoint === connection.endpoint &&
      shown.some((name) => names.includes(name.toLowerCase()));
    if (isOutdated && other.hasQuery && !other.paused && !family.includes(other))
      void call(other, () => refresh(other), { keepsRecord: true });
  }
  for (const each of family) each.dispatch({ type: 'refreshed' });
  familyChanged(source);
  await reread(family);
  source.emitter.notify('action-done', { name: action.name, count, message });
}

/** The source's `run()`. Without `given`, the user is asked for the action's input. */
export async function runAction(source: Source, name: string, given?: ActionInput): Promise<boolean> {
  if (!(await source.opened())) return false;
  const action = source.shape!.description.actions?.find((each) => each.name === name);
  if (source.state.settings.readOnly) throw readOnlyReason(source);
  if (!action) throw noSuchAction(String(name));
  await verified(source);
  const [chosen, current] = [selectedCount(source), source.state.recordEpoch];
  if (!(await finishEdits(source.root))) return false;
  if (changeSetOf(source).changes.size) throw stillPending();
  // Saving may have taken the record out of the filter, and the action must not go to its neighbour.
  if (chosen === 0 ? current !== source.state.recordEpoch : selectedCount(source) === 0)
    throw new DataError('No record is chosen.');
  const { records, count, isCurrent } = await targetOf(source);
  const asksInput = !given && action.input.length > 0 && !!source.emitter.host.askAction;
  const last = failures.get(source);
  let input: ActionInput | undefined = given ?? (asksInput && last?.name === name ? last.input : {});
  for (let problem: DataError | undefined; ;) {
    const record = isCurrent ? source.record! : undefined;
    if (asksInput || action.confirm)
      input = await source.emitter.askAction({ action, count, record, asksInput, input, problem });
    if (!input) return false;
    let answer: AnswerOf<'action'>;
    try {
      answer = await send(source, action, records, input);
    } catch (error) {
      if (!(error instanceof DataError)) throw error;
      problem = error;
      if (asksInput && action.input.some((field) => field.name === error.field)) continue;
      // The user should see what is there now, before choosing again.
      if (error.code === 'conflict') await reread([source]).then(() => verify(source));
      throw error;
    }
    await showResult(source, action, answer);
    return true;
  }
}
