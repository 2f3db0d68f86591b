import type { DataError } from '../protocol/data-error.js';
import type { Operation } from '../protocol/messages.js';
import type { Value } from '../protocol/value.js';
import type { DataRecord } from './data-record.js';

export type Mode = 'closed' | 'browse' | 'update' | 'insert';
export type Boundary = 'unknown' | 'beginning' | 'end' | 'none';
export type Confirmation = 'yes' | 'no' | 'cancel';
export type Resolution = 'mine' | 'theirs' | 'cancel';

/** Where the current record lies, and which moves are available from it. */
export interface BoundaryDetail {
  readonly boundary: Boundary;
  readonly first: boolean;
  readonly prev: boolean;
  readonly next: boolean;
  readonly last: boolean;
}

export interface ConfirmDetail {
  readonly operation: Operation | 'cancel';
  readonly mode: Mode;
  readonly record: DataRecord;
  /** Set when the question is about a paste, a range or a rollback: how many records, of which `record` is the first. */
  readonly count?: number;
}

export interface ConflictDetail {
  /** The record that the change started from. */
  readonly original: DataRecord;
  /** The record with this user's changes; `null` when they are deleting it. */
  readonly mine: DataRecord | null;
  /** The record as the database holds it now; `null` when someone has deleted it. */
  readonly theirs: DataRecord | null;
  /** The names of the fields in dispute. */
  readonly fields: readonly string[];
}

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

export type ConfirmEditEvent = QuestionEvent<ConfirmDetail, Confirmation>;
export type DataConflictEvent = QuestionEvent<ConflictDetail, Resolution>;

/** The events of a `DataCursor` and of a `<data-source>`. */
export interface SourceEventMap {
  'state-change': CustomEvent<null>;
  'current-change': CustomEvent<{ readonly record: DataRecord | null; readonly index: number | undefined }>;
  'boundary-change': CustomEvent<BoundaryDetail>;
  'prime-insert': RecordEvent;
  'prime-update': RecordEvent;
  'prime-delete': RecordEvent;
  'confirm-edit': ConfirmEditEvent;
  'before-insert': RecordEvent;
  'before-update': RecordEvent;
  'before-delete': RecordEvent;
  'record-change': CustomEvent<{ readonly operation: Operation; readonly record: DataRecord }>;
  'field-change': CustomEvent<{ readonly field: string; readonly value: Value; readonly record: DataRecord }>;
  'selection-change': CustomEvent<{ readonly count: number | undefined }>;
  'action-done': CustomEvent<{
    readonly name: string;
    readonly count: number;
    readonly message: string | undefined;
  }>;
  'data-conflict': DataConflictEvent;
  'data-error': CustomEvent<{ readonly error: DataError }>;
}

/** `addEventListener` or `removeEventListener`, knowing a source's events as well as what `Plain` takes. */
export type SourceListeners<Plain> = (<Type extends keyof SourceEventMap>(
  type: Type,
  listener: (event: SourceEventMap[Type]) => unknown,
  options?: boolean | AddEventListenerOptions,
) => void) &
  Plain;
