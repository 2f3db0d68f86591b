import { DataError } from '../protocol/data-error.js';
import type { Question } from '../protocol/messages.js';
import type { CursorState } from './cursor-state.js';
import { deepEqual } from './values/deep-equal.js';
import { plainQuestion } from './plain-question.js';
import { linkValues } from './master-link.js';
import { questionOf } from './question-of.js';
import { RowSet } from './row-set.js';

/** What a source should be doing, given its settings and its master's record. */
type Goal =
  | { readonly kind: 'closed' | 'waiting' | 'preparing' }
  // `under` is the id of a pending new master, each of which has details of its own.
  | { readonly kind: 'empty'; readonly under?: string }
  | { readonly kind: 'failed'; readonly message: string }
  | { readonly kind: 'asking'; readonly question: Question; readonly under?: string };

/** How long a detail waits before it reads, when its master moved on before the last read was answered. */
const CATCH_BREATH_MILLISECONDS = 80;

/** Keeps a source's rows those of the question that it should be asking. */
export class Opening {
  /** Set by `close()`. */
  closed = false;
  readonly #state: CursorState;
  #target: readonly unknown[] = [];
  #goal: Goal = { kind: 'closed' };
  #failure: unknown;
  #stop: AbortController | undefined;

  constructor(state: CursorState) {
    this.#state = state;
  }

  /** Whether the rows answer another question than the one that should be asked now. */
  get outdated(): boolean {
    return !deepEqual(this.#target, this.#targetNow()) || !deepEqual(this.#goal, this.#goalNow());
  }

  /** Whether the source has a question of its own to read and write by, which a detail without a master record has not. */
  get asking(): boolean {
    return this.#goal.kind === 'asking';
  }

  /** Drops the rows, and starts on the question that should be asked now. Nothing may be being edited. */
  start(followsMaster = false): void {
    const state = this.#state;
    const hurried = followsMaster && this.asking && state.rows?.status === 'loading';
    this.stop();
    state.rows?.inquiry.end();
    if (!deepEqual(this.#target, this.#targetNow()) || this.closed) {
      // What was read beside the rows, such as a lookup's labels, is as outdated as after a refresh.
      if (state.shape) state.refreshes++;
      state.shape = undefined;
      if (!this.closed) state.narrowing.clear();
    }
    this.#target = this.#targetNow();
    const goal = (this.#goal = this.#goalNow());
    const source = String(state.settings.inForce.from);
    const rows =
      goal.kind === 'closed' ? undefined : new RowSet(state, 'question' in goal ? goal.question : { source });
    const { signal } = (this.#stop = new AbortController());
    const fail = (error: unknown): void => {
      if (signal.aborted || !rows) return;
      rows.status = 'failed';
      state.failed(error);
      rows.failure = state.error;
      state.changed();
    };

    state.rows = rows;
    state.error = undefined;
    state.visit++;
    if (goal.kind === 'empty') rows!.empty();
    else if (goal.kind === 'failed') fail(this.#failure);
    else if (goal.kind === 'asking') state.track(this.#ask(rows!, hurried, signal).catch(fail));
    else if (goal.kind === 'preparing') state.track(this.#prepare(source, signal).catch(fail));
    state.changed();
  }

  /** Abandons an opening that is under way. */
  stop(): void {
    this.#stop?.abort();
    if (this.#state.rows?.status === 'loading') this.#state.rows.inquiry.end();
  }

  async #ask(rows: RowSet, hurried: boolean, signal: AbortSignal): Promise<void> {
    if (hurried) await new Promise((resolve) => setTimeout(resolve, CATCH_BREATH_MILLISECONDS));
    if (signal.aborted) return;
    await rows.open();
    this.#state.visit++;
    this.#state.changed();
  }

  /** A link is checked against both descriptions, so a detail fetches its own while the master opens. */
  async #prepare(source: string, signal: AbortSignal): Promise<void> {
    const state = this.#state;
    const answer = await state.read('describe', { source }, signal);
    if (signal.aborted) return;
    if (answer) state.described(answer.description);
    this.start();
  }

  #targetNow(): readonly unknown[] {
    return [this.#state.connection.endpoint, this.#state.settings.inForce.from];
  }

  #goalNow(): Goal {
    const { settings, master, shape, narrowing } = this.#state;
    const under = master?.rows?.current?.row.id;
    const { from, where, params, master: named } = settings.inForce;
    if (this.closed || from === undefined) return { kind: 'closed' };
    try {
      if (named instanceof DataError) throw named;
      if (named === 'pending') return { kind: 'waiting' };
      if (!master && !narrowing.size && (where ?? params) === undefined)
        return { kind: 'asking', question: plainQuestion(settings.inForce) };
      if (master && !shape) return { kind: 'preparing' };
      if (master?.rows?.status === 'loading' && !master.paused) return { kind: 'waiting' };
      if (master && !master.shape) return { kind: 'empty' };
      const linked = master ? linkValues(this.#state) : [];
      if (!linked || linked.some(({ value }) => value === null)) return { kind: 'empty', under };
      return {
        kind: 'asking',
        under,
        question: questionOf(settings.inForce, narrowing.values(), linked),
      };
    } catch (error) {
      this.#failure = error;
      return { kind: 'failed', message: String(error) };
    }
  }
}
