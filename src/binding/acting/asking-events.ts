import type { DataRecord } from '../data-record.js';

function assertDispatching({ over, type }: { over: boolean; type: string }): void {
  if (over) throw new Error(`The ${type} event is over. Call this from the listener itself, with a promise.`);
}

/** A `prime-*` or `before-*` event. Its record is writable, and `preventDefault()` stops the operation. */
export class RecordEvent extends CustomEvent<{ readonly record: DataRecord }> {
  /** @internal */
  readonly waits: unknown[] = [];
  /** @internal */
  over = false;

  /** Holds the operation until the promise settles. A rejection stops it, and becomes the source's `error`. */
  waitUntil(promise: PromiseLike<unknown>): void {
    assertDispatching(this);
    this.waits.push(promise);
  }
}

/** An event that asks something, of the built-in dialog unless a listener answers. */
export class QuestionEvent<Detail, Answer> extends CustomEvent<Detail> {
  /** @internal */
  answer: Answer | PromiseLike<Answer> | undefined;
  /** @internal */
  over = false;

  /** Answers in place of the built-in dialog. The first answer counts. */
  respondWith(answer: Answer | PromiseLike<Answer>): void {
    assertDispatching(this);
    this.answer ??= answer;
  }
}
