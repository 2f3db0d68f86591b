import type { AnswerOf, Description, Op, Question, RequestOf } from '../protocol/messages.js';
import type { Span } from './row-cache.js';
import type { RowSet } from './row-set.js';
import type { RowShape } from './row-shape.js';
import { Abandoned } from './transport/transport.js';

/** What the rows of a question need from their cursor. */
export interface RowsHost {
  readonly shape: RowShape | undefined;
  /** Whether to count the rows. */
  readonly counts: boolean;
  /** While paused, nothing is read that no command asked for. */
  readonly paused: boolean;
  /** The rows that views are showing. */
  readonly spans: readonly Span[];
  read<O extends Op>(op: O, request: RequestOf<O>, signal?: AbortSignal): Promise<AnswerOf<O>>;
  /** Runs work that nobody awaits, as part of `busy`. */
  track<T>(work: Promise<T>): Promise<T>;
  /** Finds the current record's number. It is there once anything has acted, and before that the number is known. */
  number?: ((rows: RowSet) => Promise<void>) | undefined;
  described(description: Description): void;
  /** A read that no command was waiting for has failed. */
  failed(error: unknown): void;
  changed(): void;
}

type QuestionOp = 'rows' | 'count' | 'position' | 'locate' | 'find' | 'load';
type Without<T, Keys extends PropertyKey> = T extends unknown ? Omit<T, Keys> : never;

/** Sends the reads about one question, and abandons them all when the question is over. */
export class Inquiry {
  readonly host: RowsHost;
  readonly #question: Question;
  readonly #reads = new Set<AbortController>();
  #over = false;

  constructor(host: RowsHost, question: Question) {
    this.host = host;
    this.#question = question;
  }

  /** The question as it is sent. */
  get question(): Question {
    return { ...this.#question, shape: this.host.shape?.description.shape };
  }

  /** Whether reads that no command asked for may start. */
  get active(): boolean {
    return !this.#over && !this.host.paused;
  }

  async ask<O extends QuestionOp>(
    op: O,
    request: Without<RequestOf<O>, keyof Question>,
    control = new AbortController(),
  ): Promise<AnswerOf<O>> {
    if (this.#over) throw new Abandoned();
    this.#reads.add(control);
    try {
      const answer = await this.host.read(
        op,
        { ...this.question, ...request } as RequestOf<O>,
        control.signal,
      );
      if (control.signal.aborted) throw new Abandoned();
      const { description } = answer as { description?: Description };
      if (description) this.host.described(description);
      return answer;
    } finally {
      this.#reads.delete(control);
    }
  }

  end(): void {
    this.#over = true;
    for (const control of this.#reads) control.abort();
  }
}
