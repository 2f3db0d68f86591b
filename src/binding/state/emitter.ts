import { DataError } from '../../protocol/data-error.js';
import type { ActionDescription } from '../../protocol/messages.js';
import type { Value } from '../../protocol/value.js';
import type { DataRecord } from '../data-record.js';
import {
  QuestionEvent,
  RecordEvent,
  type Confirmation,
  type ConfirmDetail,
  type ConflictDetail,
  type Resolution,
  type SourceEventMap,
} from '../events.js';
import type { Scheduler } from '../scheduler/scheduler.js';
import type { SettingName } from './settings.js';

export interface ConflictOptions {
  /** False when "mine" is no choice: the record is gone and cannot be made again whole. */
  readonly canKeep: boolean;
  /** How many records of the write are in this kind of conflict, this one included. */
  readonly count: number;
}

export interface ConflictAnswer {
  readonly choice: Resolution;
  /** Whether it also holds for the others. */
  readonly forAll: boolean;
}

export type ActionInput = Readonly<Record<string, Value | Date | undefined>>;

/** What is asked before an action runs: its `confirm`, and with `asksInput` its `input`. */
export interface ActionQuestion {
  readonly action: ActionDescription;
  readonly count: number;
  /** The record that it is for, if that is the current one alone. */
  readonly record: DataRecord | undefined;
  readonly asksInput: boolean;
  /** The values to start from, and why they were refused. */
  readonly input: ActionInput;
  readonly problem: DataError | undefined;
}

/** The element that a cursor works for. */
export interface EventHost {
  /** What the events are fired at. */
  readonly target: EventTarget;
  /** Puts an error's message into the user's language. */
  translate?(error: DataError): string;
  /** Told which settings were refused, and have been put back. */
  reverted?(names: SettingName[]): void;
  /** These ask the user when no listener answers. Without them the answer is `cancel`. */
  confirm?(detail: ConfirmDetail, options: { readonly inDoubt: boolean }): Promise<Confirmation>;
  resolve?(detail: ConflictDetail, options: ConflictOptions): Promise<ConflictAnswer>;
  /** Gives the values to run an action with, or nothing if the user declines. Without it, nothing is asked. */
  askAction?(question: ActionQuestion): Promise<ActionInput | undefined>;
}

type Notification =
  | 'field-change'
  | 'selection-change'
  | 'action-done'
  | 'state-change'
  | 'current-change'
  | 'boundary-change'
  | 'record-change'
  | 'data-error';

/** A listener's rejection is its way of refusing, so its words reach the user. */
function refuse(cause: unknown): never {
  if (cause instanceof DataError) throw cause;
  throw new DataError(cause instanceof Error ? cause.message : String(cause), { cause });
}

/** Fires a source's events, and collects what their listeners, or the dialogs, answer. */
export class Emitter {
  host: EventHost;
  readonly #scheduler: () => Scheduler;

  constructor(target: EventTarget, scheduler: () => Scheduler) {
    this.host = { target };
    this.#scheduler = scheduler;
  }

  /** Returns false when a listener called `preventDefault()`. */
  notify<T extends Notification>(type: T, detail: SourceEventMap[T]['detail']): boolean {
    const loud = type === 'data-error';
    const event = new CustomEvent(type, { detail, bubbles: loud, composed: loud, cancelable: loud });
    void this.#scheduler().dispatch(() => void this.host.target.dispatchEvent(event));
    return !event.defaultPrevented;
  }

  /** Whether an operation may go on. The answer is immediate unless a listener asked for a wait. */
  permit(type: `${'prime' | 'before'}-${string}`, record: DataRecord): boolean | Promise<boolean> {
    const event = new RecordEvent(type, { detail: { record }, cancelable: true });
    const waiting = this.#scheduler().dispatch(() => {
      this.#fire(event);
      return event.waits.length ? Promise.all(event.waits) : undefined;
    });
    return waiting?.then(() => !event.defaultPrevented, refuse) ?? !event.defaultPrevented;
  }

  /** With `inDoubt`, the question is whether to add records that may have been added already. */
  confirm(detail: ConfirmDetail, inDoubt = false): Promise<Confirmation> {
    const event = new QuestionEvent<object, Confirmation>('confirm-edit', { detail });
    return this.#ask(event, ['yes', 'no'], () => this.host.confirm?.(detail, { inDoubt }));
  }

  /** Asks whose values stand. `answerForAll` is an earlier answer for all, which takes the dialog's place. */
  async resolve(
    detail: ConflictDetail,
    options: ConflictOptions,
    answerForAll?: Resolution,
  ): Promise<ConflictAnswer> {
    const event = new QuestionEvent<object, Resolution>('data-conflict', { detail });
    const choices: Resolution[] = options.canKeep ? ['mine', 'theirs'] : ['theirs'];
    let forAll = false;
    const choice = await this.#ask(event, choices, () =>
      answerForAll && choices.includes(answerForAll)
        ? answerForAll
        : this.host.resolve?.(detail, options).then((answer) => {
            forAll = answer.forAll;
            return answer.choice;
          }),
    );
    return { choice, forAll };
  }

  /** Without a dialog to ask with, the action runs with the input that it has. */
  async askAction(question: ActionQuestion): Promise<ActionInput | undefined> {
    const scheduler = this.#scheduler();
    const answer = scheduler.dispatch(() => this.host.askAction?.(question));
    return answer ? scheduler.waitForUser('answer', answer) : question.input;
  }

  #fire(event: Event & { over: boolean }): void {
    this.host.target.dispatchEvent(event);
    event.over = true;
  }

  async #ask<Answer extends string>(
    event: QuestionEvent<object, Answer>,
    choices: readonly Answer[],
    prompt: () => Answer | Promise<Answer> | undefined,
  ): Promise<Answer | 'cancel'> {
    const scheduler = this.#scheduler();
    let given: unknown;
    const waiting = scheduler.dispatch(() => {
      this.#fire(event);
      given = event.answer ?? prompt();
      return typeof given === 'object' ? Promise.resolve(given) : undefined;
    });
    const answer = await (waiting
      ? scheduler.waitForUser(event.answer ? 'listener' : 'answer', waiting).catch(refuse)
      : given);
    // Whatever is not a clear choice changes nothing.
    return choices.find((choice) => choice === answer) ?? 'cancel';
  }
}
