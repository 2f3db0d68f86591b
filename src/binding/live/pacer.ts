import { backOff } from './background-request.js';
import { pause, when } from './pause.js';

/** The least rest after a run. It doubles for as long as a burst lasts. */
const SHORTEST_REST = 10;
const BURST_REST = 320;

/** Puts an answer to use. False when it has come too late, and has to be read again. */
export type Landing = () => boolean;

export interface Chore {
  /** How many times its own duration it rests after a run. */
  readonly restFactor: number;
  /** Whether it may start, and land. The wait for that is no part of its cost. */
  readonly ready?: () => boolean;
  readonly run: () => Promise<Landing | void>;
}

/** Runs a chore at once when asked after quiet, else once more after a rest, however often it was asked meanwhile. */
export class Pacer {
  readonly #chore: Chore;
  readonly #signal: AbortSignal;
  #due = false;
  #running = false;
  /** Cuts short the wait after a failure. */
  #retry: AbortController | undefined;

  constructor(chore: Chore, signal: AbortSignal) {
    this.#chore = chore;
    this.#signal = signal;
    signal.addEventListener('abort', () => this.hurry());
  }

  request(): void {
    this.#due = true;
    if (!this.#running) void this.#work();
  }

  /** Says that the endpoint is back. */
  hurry(): void {
    this.#retry?.abort();
  }

  async #work(): Promise<void> {
    const signal = this.#signal;
    const { restFactor, ready = () => true, run } = this.#chore;
    this.#running = true;
    for (let least = SHORTEST_REST, failures = 0; this.#due && !signal.aborted;) {
      try {
        let start = 0;
        const landing = await when(ready, signal, () => {
          this.#due = false;
          start = performance.now();
          return run();
        });
        const cost = performance.now() - start;
        if (landing && !(await when(ready, signal, landing))) this.#due = true;
        failures = 0;
        await pause(Math.max(least, restFactor * cost), signal);
        least = Math.min(2 * least, BURST_REST);
      } catch (error) {
        // Nobody asked for this read, so nobody is told that it failed.
        this.#due = true;
        if (!signal.aborted)
          await pause(backOff(++failures, error), (this.#retry = new AbortController()).signal);
      }
    }
    this.#running = false;
  }
}
