// The events that listeners answer: by refusing, by holding things up, or in place of a dialog.
import { DataError } from '../../protocol/data-error.js';
import type { CursorState } from '../cursor-state.js';
import type { DataRecord } from '../data-record.js';
import type { Confirmation, ConfirmDetail, ConflictDetail, Resolution } from '../events.js';
import { QuestionEvent, RecordEvent } from './asking-events.js';

/** A listener's rejection is its way of refusing, so its words reach the user. */
function refuse(cause: unknown): never {
  if (cause instanceof DataError) throw cause;
  throw new DataError(cause instanceof Error ? cause.message : String(cause), { cause });
}

function fire({ emitter }: CursorState, event: Event & { over: boolean }): void {
  emitter.target.dispatchEvent(event);
  event.over = true;
}

async function ask<Answer extends string>(
  state: CursorState,
  event: QuestionEvent<object, Answer | 'cancel'>,
  choices: Answer[],
  prompt: () => Promise<Answer | 'cancel'> | undefined,
): Promise<Answer | 'cancel'> {
  const waiting = state.queue.dispatch(() => {
    fire(state, event);
    const given = event.answer ?? prompt();
    return typeof given === 'object' ? Promise.resolve(given) : undefined;
  });
  const answer = await (waiting?.catch(refuse) ?? event.answer);
  // Whatever is not a clear choice changes nothing.
  return choices.find((choice) => choice === answer) ?? 'cancel';
}

/** Whether the operation may go on. The answer is immediate unless a listener asked for a wait. */
export function permit(
  state: CursorState,
  type: `${'prime' | 'before'}-${string}`,
  record: DataRecord,
): boolean | Promise<boolean> {
  const event = new RecordEvent(type, { detail: { record }, cancelable: true });
  const waiting = state.queue.dispatch(() => {
    fire(state, event);
    return event.waits.length ? Promise.all(event.waits) : undefined;
  });
  return waiting?.then(() => !event.defaultPrevented, refuse) ?? !event.defaultPrevented;
}

export function confirm(state: CursorState, detail: ConfirmDetail): Promise<Confirmation> {
  const event = new QuestionEvent<object, Confirmation>('confirm-edit', { detail });
  return ask(state, event, ['yes', 'no'], () => state.emitter.prompts?.confirm(detail));
}

/** Asks whose values stand in a conflict. */
export function chooseSide(
  state: CursorState,
  detail: ConflictDetail,
  canKeep: boolean,
): Promise<Resolution> {
  const event = new QuestionEvent<object, Resolution>('data-conflict', { detail });
  return ask(state, event, canKeep ? ['mine', 'theirs'] : ['theirs'], () =>
    state.emitter.prompts?.resolve(detail, canKeep),
  );
}
