import type { ViewBinding } from '../../../binding/view-binding.js';
import type { Action, RunOptions } from './action.js';

/** Puts the table's actions into its source's queue, and draws after each, so that the next key finds the table up to date. */
export class InputQueue {
  readonly #binding: () => ViewBinding | undefined;
  readonly #redraw: () => void;

  constructor(binding: () => ViewBinding | undefined, redraw: () => void) {
    this.#binding = binding;
    this.#redraw = redraw;
  }

  /** Whether earlier input is under way. */
  get busy(): boolean {
    return !!this.#binding()?.input.holdsKeys;
  }

  add(action: Action, { dropped, script }: RunOptions = {}): void {
    let started = false;
    const drawn = <T>(result: T): T => (this.#redraw(), result);
    const run: Action = (commands) => {
      started = true;
      const result = action(commands);
      return result instanceof Promise ? result.then(drawn) : drawn(result);
    };
    const done = this.#binding()?.input.run(run, { script }) ?? Promise.resolve();
    done.then(() => started || dropped?.(), reportError);
  }
}
