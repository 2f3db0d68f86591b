import { DataError, toDataError } from '../protocol/data-error.js';
import { deepEqual } from '../protocol/deep-equal.js';
import type { AnswerOf, Op, Query, RequestOf } from '../protocol/messages.js';
import type { Figure, Summary } from '../protocol/summary.js';
import { isTransient } from './transport/transport.js';
import type { Read, ViewBinding } from './view-binding.js';

/** A `stale` answer is to this very request, but from before the last write or refresh. */
export type AggregateState<Answer> =
  | { readonly status: 'waiting' }
  | { readonly status: 'ready' | 'stale'; readonly answer: Answer }
  | { readonly status: 'failed'; readonly error: DataError };

/** What a request asks beyond its query. */
export type Question<O extends Op> = Omit<RequestOf<O>, keyof Query> & Partial<Query>;

interface Asked<O extends Op> {
  readonly request: RequestOf<O>;
  readonly control: AbortController;
  readonly done: Promise<void>;
}

/** What live updates need of an aggregate. */
interface Renewable {
  renew(read: Read): Promise<void>;
}

const kept = new WeakMap<ViewBinding, Set<Renewable>>();

/** The aggregates that are being kept over a source. */
export function aggregatesOn(binding: ViewBinding): Renewable[] {
  return [...(kept.get(binding) ?? [])];
}

/** Keeps the answer to one request over a source's filtered rows current: its summaries, a pivot or a chart. */
export class Aggregate<O extends Op> implements Renewable {
  state: AggregateState<AnswerOf<O>> = { status: 'waiting' };
  readonly binding: ViewBinding;
  readonly #op: O;
  /** What the answer is of, and as of when. */
  #subject: unknown;
  #moment: unknown;
  #request: Asked<O> | undefined;

  constructor(binding: ViewBinding, op: O) {
    this.binding = binding;
    this.#op = op;
    kept.set(binding, (kept.get(binding) ?? new Set()).add(this));
  }

  /**
   * Catches up with the source. Its views are told when an answer arrives. `empty` is the answer for a detail with no
   * master record, which has no rows and nothing to ask. Without a `question`, nothing is asked.
   */
  update(question: Question<O> | undefined, empty: AnswerOf<O>): void {
    const { query: asked, rows, writes, refreshes } = this.binding;
    const request = asked && { ...asked, sort: undefined, shape: undefined, ...question };
    const moment = [writes, refreshes];
    const same = deepEqual(request, this.#subject);
    if (!same || !deepEqual(moment, this.#moment)) {
      this.#stop();
      const { state } = this;
      this.state = same && 'answer' in state ? { ...state, status: 'stale' } : { status: 'waiting' };
      [this.#subject, this.#moment] = [request, moment];
    }
    if (!request)
      this.state = rows.status === 'ready' ? { status: 'ready', answer: empty } : { status: 'waiting' };
    else if (rows.status === 'ready' && question && !this.#request) {
      // Not before the rows: they matter more, and a held key in the master outruns most queries.
      const [whole, control] = [request as RequestOf<O>, new AbortController()];
      this.#request = { request: whole, control, done: this.#ask(whole, control.signal) };
    }
  }

  /** Has the next `update` ask again. */
  retry(): void {
    this.#stop();
    this.state = { status: 'waiting' };
  }

  /** Asks again after someone else's change or an outage. The old answer stands meanwhile, and a failure is the caller's. */
  async renew(read: Read): Promise<void> {
    const asked = this.#request;
    await asked?.done;
    // Any later request is sent after the change.
    if (!asked || asked !== this.#request) return;
    const { state } = this;
    if (state.status === 'failed' ? !isTransient(state.error) : state.status !== 'ready') return;
    const answer = withoutEnvelope(await read(this.#op, asked.request));
    if (asked !== this.#request || deepEqual({ status: 'ready', answer }, this.state)) return;
    this.state = { status: 'ready', answer };
    this.binding.notify();
  }

  dispose(): void {
    this.#stop();
    kept.get(this.binding)!.delete(this);
  }

  /** Abandons the request that is under way. */
  #stop(): void {
    this.#request?.control.abort();
    this.#request = undefined;
  }

  async #ask(request: RequestOf<O>, signal: AbortSignal): Promise<void> {
    let state: AggregateState<AnswerOf<O>>;
    try {
      state = {
        status: 'ready',
        answer: withoutEnvelope(await this.binding.read(this.#op, request, signal)),
      };
    } catch (cause) {
      state = { status: 'failed', error: toDataError(cause) };
    }
    if (signal.aborted) return;
    this.state = state;
    this.binding.notify();
  }
}

/** Two instances give the same answer under different tokens. */
const withoutEnvelope = <Answer extends object>(answer: Answer): Answer => ({
  ...answer,
  instance: undefined,
});

/** Keeps some figures current, with one request for all of them. */
export class Summaries extends Aggregate<'summary'> {
  constructor(binding: ViewBinding) {
    super(binding, 'summary');
  }

  keep(summaries: readonly Summary[]): void {
    const figures = summaries.map(({ kind }): Figure => ({
      type: 'integer',
      value: kind === 'count' ? 0 : null,
    }));
    this.update(summaries.length > 0 ? { summaries } : undefined, { figures });
  }
}
