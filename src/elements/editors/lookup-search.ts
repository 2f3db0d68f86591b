import type { LookupChoices } from '../../binding/lookups/lookup-choices.js';
import type { LookupChoice } from '../../binding/lookups/lookup.js';
import { DataError } from '../../protocol/data-error.js';

/** The choices for what someone is typing. Each search replaces the one before, whose answer can then no longer land. */
export class LookupSearch {
  text = '';
  choices: readonly LookupChoice[] = [];
  /** Whether the server has choices beyond these. */
  more = false;
  error: DataError | undefined;
  readonly #offered: LookupChoices;
  readonly #changed: () => void;
  #running:
    { readonly abort: AbortController; readonly done: Promise<void>; readonly first: boolean } | undefined;

  constructor(offered: LookupChoices, changed: () => void) {
    this.#offered = offered;
    this.#changed = changed;
  }

  /** While `choices` still answer an earlier text, the promise of their replacement. */
  get outdated(): Promise<void> | undefined {
    return this.#running?.first ? this.#running.done : undefined;
  }

  start(text: string): void {
    this.stop();
    this.text = text;
    this.#read([]);
  }

  readMore(): void {
    if (this.more && !this.#running) this.#read(this.choices);
  }

  stop(): void {
    this.#running?.abort.abort();
    this.#running = undefined;
  }

  #read(found: readonly LookupChoice[]): void {
    const abort = new AbortController();
    const done = this.#offered
      .search(this.text, found, abort.signal)
      .then(
        (page) => ({ ...page, error: undefined }),
        (cause: unknown) => ({
          choices: found,
          more: false,
          error: cause instanceof DataError ? cause : new DataError('The list could not be read.', { cause }),
        }),
      )
      .then(({ choices, more, error }) => {
        if (abort.signal.aborted) return;
        [this.choices, this.more, this.error, this.#running] = [choices, more, error, undefined];
        this.#changed();
      });
    this.#running = { abort, done, first: found.length === 0 };
  }
}
