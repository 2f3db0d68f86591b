import type { AnswerOf, Description, Op, Page, Query, RequestOf } from '../../protocol/messages.js';
import type { RowShape } from './row-shape.js';
import { Abandoned } from '../transport/transport.js';
import type { Wire } from '../../protocol/wire.js';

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

type QueryOp = 'rows' | 'count' | 'position' | 'locate' | 'find' | 'load' | 'outline';
type Without<T, Keys extends PropertyKey> = T extends unknown ? Omit<T, Keys> : never;

/** Sends the reads of one query, and abandons them all when the source goes on to another. */
export class QuerySession {
  readonly host: QueryHost;
  /** For groups or a tree: the id of the reading that requests go by. */
  outlineId: string | undefined;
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
    const outline = this.outlineId && { outline: { ...this.#query.outline, id: this.outlineId } };
    return Object.assign(
      { ...this.#query, shape: shape?.description.shape },
      related.length > 0 && { related },
      outline,
    );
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

  /** Looks a record up by its key, whether or not it passes the filter. */
  locateAnywhere(key: readonly Wire[]): Promise<AnswerOf<'locate'>> {
    // The levels give the row its cells. Their order would only cost time.
    const groupBy = this.#query.groupBy?.map(({ by, ...level }) => level);
    const anywhere = {
      key,
      groupBy,
      filter: undefined,
      where: undefined,
      tree: undefined,
      outline: undefined,
    };
    return this.ask('locate', anywhere);
  }

  end(): void {
    this.#ended.abort();
    for (const control of this.#reads) control.abort();
  }
}
