import { DataError, toDataError } from '../protocol/data-error.js';
import type { Figure, RequestOf } from '../protocol/messages.js';
import { deepEqual } from '../protocol/deep-equal.js';
import { isTransient } from './transport/transport.js';
import type { Read, ViewBinding } from './view-binding.js';

export type Summary = RequestOf<'summary'>['summaries'][number];

/** `stale` figures are of these very rows, but from before the last write or refresh. */
export type SummaryState =
  | { readonly status: 'waiting' }
  | { readonly status: 'ready' | 'stale'; readonly figures: readonly Figure[] }
  | { readonly status: 'failed'; readonly error: DataError };

interface Asked {
  readonly request: RequestOf<'summary'>;
  readonly control: AbortController;
  readonly done: Promise<void>;
}

const kept = new WeakMap<ViewBinding, Set<Summaries>>();

/** The figures that are being kept over a source. */
export function summariesOn(binding: ViewBinding): Summaries[] {
  return [...(kept.get(binding) ?? [])];
}

/** Keeps some figures over a source's filtered rows current, with one request for all of them. */
export class Summaries {
  state: SummaryState = { status: 'waiting' };
  readonly binding: ViewBinding;
  /** What the figures are of, and as of when. */
  #subject: unknown;
  #moment: unknown;
  #request: Asked | undefined;

  constructor(binding: ViewBinding) {
    this.binding = binding;
    kept.set(binding, (kept.get(binding) ?? new Set()).add(this));
  }

  /** Catches up with the source. Its views are told when an answer arrives. */
  update(summaries: readonly Summary[]): void {
    const { query: asked, rows, writes, refreshes } = this.binding;
    const query = asked && { ...asked, sort: undefined, shape: undefined };
    const [subject, moment] = [
      [query, summaries],
      [writes, refreshes],
    ];
    const same = deepEqual(subject, this.#subject);
    if (!same || !deepEqual(moment, this.#moment)) {
      this.#stop();
      const { state } = this;
      this.state = same && 'figures' in state ? { ...state, status: 'stale' } : { status: 'waiting' };
      [this.#subject, this.#moment] = [subject, moment];
    }
    if (!query) {
      // A detail with no master record has no rows, and nothing to ask.
      const figures = summaries.map(({ kind }): Figure => ({
        type: 'integer',
        value: kind === 'count' ? 0 : null,
      }));
      this.state = rows.status === 'ready' ? { status: 'ready', figures } : { status: 'waiting' };
    } else if (rows.status === 'ready' && summaries.length && !this.#request) {
      // Not before the rows: they matter more, and a held key in the master outruns most queries.
      const [request, control] = [{ ...query, summaries }, new AbortController()];
      this.#request = { request, control, done: this.#ask(request, control.signal) };
    }
  }

  /** Has the next `update` ask again. */
  retry(): void {
    this.#stop();
    this.state = { status: 'waiting' };
  }

  /** Reads the figures again after someone else's change or an outage. The old ones stand meanwhile, and a failure is the caller's. */
  async renew(read: Read): Promise<void> {
    const asked = this.#request;
    await asked?.done;
    // Any later request is sent after the change.
    if (!asked || asked !== this.#request) return;
    const { state } = this;
    if (state.status === 'failed' ? !isTransient(state.error) : state.status !== 'ready') return;
    const { figures } = await read('summary', asked.request);
    if (asked !== this.#request || deepEqual({ status: 'ready', figures }, this.state)) return;
    this.state = { status: 'ready', figures };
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

  async #ask(request: RequestOf<'summary'>, signal: AbortSignal): Promise<void> {
    let state: SummaryState;
    try {
      state = { status: 'ready', figures: (await this.binding.read('summary', request, signal)).figures };
    } catch (cause) {
      state = { status: 'failed', error: toDataError(cause) };
    }
    if (signal.aborted) return;
    this.state = state;
    this.binding.notify();
  }
}
