import type { Turn } from '../../../binding/command-queue.js';
import type { ViewBinding } from '../../../binding/view-binding.js';
import type { Action, RunOptions } from './action.js';

interface Entry {
  readonly action: Action;
  readonly turn: Turn | undefined;
  readonly dropped: (() => void) | undefined;
}

/**
 * Does what the user asks for in the order of asking. People type faster than a server answers, and a key that
 * follows a move is meant for where the move ends. After a refusal the keys behind it have nowhere to go, and are
 * dropped rather than typed into the wrong record.
 */
export class InputQueue {
  /** Whether an editor is expected to be open when all that waits is done. */
  endsInEditor = false;
  #waiting: Entry[] = [];
  #running = false;
  readonly #binding: () => ViewBinding | undefined;
  readonly #between: () => Promise<unknown> | undefined;

  /** `between` runs after each action, and the next one waits for what it returns. */
  constructor(binding: () => ViewBinding | undefined, between: () => Promise<unknown> | undefined) {
    this.#binding = binding;
    this.#between = between;
  }

  get busy(): boolean {
    return this.#running;
  }

  /** How many actions wait behind the one under way. */
  get length(): number {
    return this.#waiting.length;
  }

  /** With nothing under way, the action runs at once, inside the event that asked for it. */
  add(action: Action, { endsInEditor = false, next, dropped }: RunOptions = {}): void {
    if (next && this.length) return void this.#waiting.unshift({ action, dropped, turn: undefined });
    this.endsInEditor = endsInEditor === 'unchanged' ? this.busy && this.endsInEditor : endsInEditor;
    const queue = this.#binding()?.node.state.queue;
    const turn = this.endsInEditor || queue?.typedAhead ? queue?.takeTurn() : undefined;
    this.#waiting.push({ action, dropped, turn });
    if (!this.#running) void this.#drain();
  }

  async #drain(): Promise<void> {
    this.#running = true;
    for (let next; (next = this.#waiting.shift());) {
      try {
        if (next.turn?.after) await next.turn.after;
        const commands = this.#binding()?.commands;
        if (!commands) next.dropped?.();
        else if ((await next.action(commands)) === false) this.#drop();
        await this.#between();
      } catch (error) {
        this.#drop();
        reportError(error);
      }
      next.turn?.end();
    }
    this.#running = false;
  }

  #drop(): void {
    for (const { dropped, turn } of this.#waiting.splice(0)) {
      dropped?.();
      turn?.end();
    }
  }
}
