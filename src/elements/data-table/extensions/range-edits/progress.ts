import { ProgressBar } from '../../../shared/progress-bar.js';
import type { TableApi } from '../extension.js';
import { progressSite } from '../progress-site.js';

/** Work on this many rows shows the bar at once, since a busy page could not draw it later. */
const MANY_ROWS = 1000;
/** How long work may keep the page from drawing. */
const SLICE_MS = 50;

/** The progress of work on a range, which holds up the table's keys. */
export class Progress {
  readonly #bar: ProgressBar;
  readonly #ended = new AbortController();
  readonly #rows: number;
  #drawnAt = performance.now();

  constructor(table: TableApi, label: string, rows: number) {
    const bar = (this.#bar = new ProgressBar(progressSite(table), label, 'clipboard'));
    const { signal } = this.#ended;
    // Keys wait their turn behind the work, so this one is caught before it reaches the grid.
    table.dom.frame.addEventListener('keydown', bar.cancelOnEscape, { capture: true, signal });
    // Behind a confirmation dialog, the bar would suggest that the work has begun without an answer.
    table.source.element?.addEventListener('confirm-edit', () => bar.hide(), { signal });
    this.#rows = rows;
    this.#start();
  }

  get signal(): AbortSignal {
    return this.#bar.signal;
  }

  cancel(): void {
    this.#bar.cancel();
  }

  /** Shows how much is done, from 0 to 1. Work that never yields should await the result, so that the page can draw. */
  advance(share: number): Promise<void> | undefined {
    this.#start();
    if (performance.now() - this.#drawnAt < SLICE_MS) return undefined;
    this.#bar.update({ share });
    return new Promise<void>((resume) => setTimeout(resume)).then(() => {
      this.#drawnAt = performance.now();
    });
  }

  /** Begins the last step, the write, whose length is unknown and which cannot be stopped. */
  commit(label: string): void {
    this.#start();
    this.#bar.update({ label, share: undefined, cancellable: false });
  }

  end(): void {
    this.#ended.abort();
    this.#bar.hide();
  }

  #start(): void {
    if (!this.#ended.signal.aborted) this.#bar.start(this.#rows >= MANY_ROWS);
  }
}
