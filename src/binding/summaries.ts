import { DataError } from '../protocol/data-error.js';
import type { Figure, RequestOf } from '../protocol/messages.js';
import { deepEqual } from './deep-equal.js';
import type { ViewBinding } from './view-binding.js';

export type Summary = RequestOf<'summary'>['summaries'][number];

/** `stale` figures are of these very rows, but from before the last write or refresh. */
export type SummaryState =
  | { readonly status: 'waiting' }
  | { readonly status: 'ready' | 'stale'; readonly figures: readonly Figure[] }
  | { readonly status: 'failed'; readonly error: DataError };

/** Keeps some figures over a source's filtered rows current, with one request for all of them. */
export class Summaries {
  state: SummaryState = { status: 'waiting' };
  readonly binding: ViewBinding;
  /** What the figures are of, and as of when. */
  #subject: unknown;
  #moment: unknown;
  #request: AbortController | undefined;

  constructor(binding: ViewBinding) {
    this.binding = binding;
  }

  /** Catches up with the source. Its views are told when an answer arrives. */
  update(summaries: readonly Summary[]): void {
    const { question: asked, rows, writes, refreshes } = this.binding;
    const question = asked && { ...asked, sort: undefined, shape: undefined };
    const [subject, moment] = [
      [question, summaries],
      [writes, refreshes],
    ];
    const same = deepEqual(subject, this.#subject);
    if (!same || !deepEqual(moment, this.#moment)) {
      this.stop();
      const { state } = this;
      this.state = same && 'figures' in state ? { ...state, status: 'stale' } : { status: 'waiting' };
      [this.#subject, this.#moment] = [subject, moment];
    }
    if (!question) {
      // A detail with no master record has no rows, and nothing to ask.
      const figures = summaries.map(({ kind }): Figure => ({
        type: 'integer',
        value: kind === 'count' ? 0 : null,
      }));
      this.state = rows.status === 'ready' ? { status: 'ready', figures } : { status: 'waiting' };
    } else if (rows.status === 'ready' && summaries.length && !this.#request) {
      // Not before the rows: they matter more, and a held key in the master outruns most questions.
      void this.#ask({ ...question, summaries }, (this.#request = new AbortController()).signal);
    }
  }

  /** Has the next `update` ask again. */
  retry(): void {
    this.stop();
    this.state = { status: 'waiting' };
  }

  /** Abandons the request that is under way. */
  stop(): void {
    this.#request?.abort();
    this.#request = undefined;
  }

  async #ask(request: RequestOf<'summary'>, signal: AbortSignal): Promise<void> {
    let state: SummaryState;
    try {
      state = { status: 'ready', figures: (await this.binding.read('summary', request, signal)).figures };
    } catch (cause) {
      const error =
        cause instanceof DataError ? cause : new DataError(String(cause), { code: 'internal', cause });
      state = { status: 'failed', error };
    }
    if (signal.aborted) return;
    this.state = state;
    this.binding.notify();
  }
}
