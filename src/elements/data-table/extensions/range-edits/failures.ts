import { DataError } from '../../../../protocol/data-error.js';
import type { SourceController } from '../../../shared/source-controller.js';

/** Makes the failures of copying and pasting the source's. A copy is no command, so it has to take its own away. */
export class Failures {
  readonly #source: SourceController;
  #last: DataError | undefined;

  constructor(source: SourceController) {
    this.#source = source;
  }

  report(cause: unknown): void {
    this.#last =
      cause instanceof DataError ? cause : new DataError(String(cause), { code: 'internal', cause });
    this.#source.binding?.report(this.#last);
  }

  withdraw(): void {
    const { binding } = this.#source;
    if (this.#last && binding?.message === this.#last) binding.hideMessage();
  }
}
