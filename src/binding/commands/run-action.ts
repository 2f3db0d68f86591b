// Runs one of the server's actions on the selection, or on the current record.
import { DataError } from '../../protocol/data-error.js';
import { encodeUntyped } from '../../protocol/encode.js';
import type { ActionDescription, ActionTarget, AnswerOf, Pairs } from '../../protocol/messages.js';
import { choiceChanged, noSuchAction } from '../../protocol/action-errors.js';
import { phrase } from '../../protocol/phrase.js';
import { toValue } from '../../protocol/to-value.js';
import type { WireValue } from '../../protocol/wire.js';
import { readOnlyReason } from '../editing/permissions.js';
import { changeSetOf, historyOf, stillPending } from '../history/family.js';
import {
  listedKeys,
  selectedCount,
  setSelection,
  takeLoss,
  verified,
  verify,
} from '../selection/selection.js';
import type { ActionInput } from '../state/emitter.js';
import { NO_SELECTION } from '../state/source-state.js';
import type { Source } from '../state/source.js';
import { ActionAttempt } from '../transport/write-attempt.js';
import { deepEqual } from '../../protocol/deep-equal.js';
import { inWallTime } from '../values/local-time.js';
import { reread } from '../writes/apply.js';
import { whileLocked } from '../writes/send.js';
import { finishEdits } from './finish-edits.js';
import { withName } from '../../protocol/unknown-name.js';
import { rereadChanged } from './reread-changed.js';

/** What an action is run on: the source's query, and which of its records. */
type Target = Omit<ActionAttempt['request'], 'name' | 'input'>;

/** An action that did not go through. Its input is offered again, and one in doubt is repeated under its id. */
interface Failure {
  readonly input: ActionInput;
  readonly attempt: ActionAttempt;
  readonly refreshes: number;
  /** Set once the user has been told that other records are chosen now. */
  warned?: boolean;
}

const failures = new WeakMap<Source, Failure>();

/** The source's last failure, if it was of this action. */
function failureOf(source: Source, name: string): Failure | undefined {
  const last = failures.get(source);
  return last?.attempt.request.name === name ? last : undefined;
}

/** What of a target says which records are meant. Their order does not, nor how many there are by now. */
const meaningOf = ({ source, params, filter, where, records }: Target): unknown[] =>
  'keys' in records ? [source, params, records.keys] : [source, params, filter, where, records.except];

const isSameTarget = (a: Target, b: Target): boolean => deepEqual(meaningOf(a), meaningOf(b));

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
    const field = withName('field', name, fields);
    return value === undefined
      ? []
      : [[field.name, encodeUntyped(toValue(field, inWallTime(field, value)))] as const];
  });
}

/** Saves the draft, and gives the records to run on. Throws if they are not those that the user saw chosen. */
async function targetOf(
  source: Source,
): Promise<{ target: Target; count: number; isCurrent: boolean } | undefined> {
  const [shown, epoch] = [selectedCount(source), source.state.recordEpoch];
  await verified(source);
  if (!(await finishEdits(source.root))) return undefined;
  if (changeSetOf(source).changes.size) throw stillPending();
  const { rows, selection, recordEpoch } = source.state;
  if (selection.all) await rows!.pages.count.ensure();
  const count = selectedCount(source)!;
  // Saving may have taken the record out of the filter, and the action must not go to its neighbour.
  const isGone = takeLoss(source) || (shown === 0 ? epoch !== recordEpoch || !rows!.stored : count === 0);
  if (isGone) throw new DataError('No record is chosen.');
  if (count > (shown ?? count)) throw choiceChanged();
  const keys = count > 0 ? await listedKeys(source) : [rows!.shape.key(rows!.stored!.row)];
  const { shape, related, ...query } = rows!.session.query;
  const records: ActionTarget = selection.all && count > 0 ? { except: keys, count } : { keys };
  return { target: { ...query, records }, count: count || 1, isCurrent: count === 0 };
}

/** Stops the first try after one in doubt, if it is for other records: the user may believe that it is a repeat. */
function warnOfDoubt(source: Source, action: ActionDescription, target: Target): void {
  const last = failureOf(source, action.name);
  if (last?.attempt.doubt !== 'lost' || last.warned || isSameTarget(last.attempt.request, target)) return;
  last.warned = true;
  throw new DataError(
    '"{action}" may have been run already, and other records are chosen now. Check them, and run it again if you mean these.',
    { code: 'conflict', args: { action: action.label } },
  );
}

async function send(
  source: Source,
  action: ActionDescription,
  target: Target,
  input: ActionInput,
): Promise<AnswerOf<'action'>> {
  const request = { ...target, name: action.name, input: encodeInput(action, input) };
  const { refreshes } = source.state;
  const last = failureOf(source, action.name);
  // Once the user has looked, running one that nobody can tell the fate of again is their decision.
  const isRepeat =
    last?.attempt.inDoubt &&
    isSameTarget(last.attempt.request, target) &&
    deepEqual(last.attempt.request.input, request.input) &&
    (last.attempt.doubt === 'lost' || last.refreshes === refreshes);
  const attempt = isRepeat ? last.attempt : new ActionAttempt(source.transport, request);
  failures.set(source, { input, attempt, refreshes });
  const answer = await whileLocked(source.root.subtree, () => source.track(attempt.send()));
  failures.delete(source);
  return answer;
}

async function showResult(
  source: Source,
  action: ActionDescription,
  { count, changed, message }: AnswerOf<'action'>,
): Promise<void> {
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
  await rereadChanged(source, changed);
  source.emitter.notify('action-done', { name: action.name, count, message });
}

/** The source's `run()`. Without `given`, the user is asked for the action's input. */
export async function runAction(source: Source, name: string, given?: ActionInput): Promise<boolean> {
  if (!(await source.opened())) return false;
  const action = source.shape!.description.actions?.find((each) => each.name === name);
  if (source.state.settings.readOnly) throw readOnlyReason(source);
  if (!action) throw noSuchAction(String(name));
  const chosen = await targetOf(source);
  if (!chosen) return false;
  const { target, count, isCurrent } = chosen;
  warnOfDoubt(source, action, target);
  const asksInput = !given && action.input.length > 0 && !!source.emitter.host.askAction;
  let input: ActionInput | undefined = given ?? ((asksInput && failureOf(source, name)?.input) || {});
  for (let problem: DataError | undefined; ;) {
    const record = isCurrent ? source.record! : undefined;
    if (asksInput || action.confirm)
      input = await source.emitter.askAction({ action, count, record, asksInput, input, problem });
    if (!input) return false;
    let answer: AnswerOf<'action'>;
    try {
      answer = await send(source, action, target, input);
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
