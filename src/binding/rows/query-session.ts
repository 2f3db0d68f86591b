import type { AnswerOf, Description, Op, Page, Query, RequestOf } from '../../protocol/messages.js';
import type { RowShape } from './row-shape.js';
import { Abandoned } from '../transport/transport.js';

/** What the reads of a query need from their source. */
export interface QueryHost {
  readonly shape: RowShape | undefined;
  readonly related: readonly string[];
  /** Whether to count the rows. */
  readonly counts: boolean;
  /** While paused, nothing is read that no command asked for. */
  readonly paused: boolean;
  read<O extends Op>(op: O, request: RequestOf<O>, signal?: AbortSignal): Promise<AnswerOf<O>>;
  /** Runs work that nobody awaits, as part of `busy`. */
  track<T>(work: Promise<T>): Promise<T>;
  described(description: Description): void;
  pageRead(page: Page): void;
  /** The cache or the count has changed. */
  rowsChanged(): void;
}

type QueryOp = 'rows' | 'count' | 'position' | 'locate' | 'find' | 'load';
type Without<T, Keys extends PropertyKey> = T extends unknown ? Omit<T, Keys> : never;

/** Sends the reads of one query, and abandons them all when the source goes on to another. */
export class QuerySession {
  readonly host: QueryHost;
  readonly #query: Query;
  readonly #reads = new Set<AbortController>();
  readonly #ended = new AbortController();

  constructor(host: QueryHost, query: Query) {
    this.host = host;
    this.#query = query;
  }

  /** The query as it is sent. */
  get query(): Query {
    const { related, shape } = this.host;
    return Object.assign({}, this.#query, related.length > 0 && { related }, {
      shape: shape?.description.shape,
    });
  }

  /** Aborts when the session ends. */
  get signal(): AbortSignal {
    return this.#ended.signal;
  }

  /** Whether reads that no command asked for may start. */
  get active(): boolean {
    return !this.signal.aborted && !this.host.paused;
  }

  async ask<O extends QueryOp>(
    op: O,
    request: Without<RequestOf<O>, keyof Query>,
    control = new AbortController(),
  ): Promise<AnswerOf<O>> {
    if (this.signal.aborted) throw new Abandoned();
    this.#reads.add(control);
    try {
      const answer = await this.host.read(op, { ...this.query, ...request } as RequestOf<O>, control.signal);
      if (control.signal.aborted) throw new Abandoned();
      const { description } = answer as { description?: Description };
      if (description) this.host.described(description);
      if (op === 'rows') this.host.pageRead(answer as Page);
      return answer;
    } finally {
      this.#reads.delete(control);
    }
  }

  end(): void {
    this.#ended.abort();
    for (const control of this.#reads) control.abort();
  }
}
