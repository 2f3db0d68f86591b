import type { ReactiveElement } from '@lit/reactive-element';
import { loadChunk } from '../../binding/transport/load-chunk.js';
import type { DataError } from '../../protocol/data-error.js';

/** Code that loads once, when an element first needs it. After that every element has it at once. */
export class OnDemand<Module> {
  module: Module | undefined;
  failure: DataError | undefined;
  /** Set while the code is on its way. It never rejects. */
  loading: Promise<void> | undefined;
  readonly #load: () => Promise<Module>;
  readonly #waiting = new Set<ReactiveElement>();

  constructor(load: () => Promise<Module>) {
    this.#load = load;
  }

  /** Starts loading, and has the element update when that is over. */
  need(host: ReactiveElement): this {
    if (this.module || this.failure) return this;
    this.#waiting.add(host);
    this.loading ??= loadChunk(this.#load)
      .then(
        (module) => (this.module = module),
        (failure: DataError) => (this.failure = failure),
      )
      .then(() => {
        this.loading = undefined;
        for (const waiting of this.#waiting) waiting.requestUpdate();
        this.#waiting.clear();
      });
    return this;
  }
}
