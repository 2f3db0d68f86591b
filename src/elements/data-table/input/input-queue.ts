import type { CommandQueue } from '../../../binding/command-queue.js';

/** One thing that the user asked for. `false` says that it was refused. */
export type Action = () => boolean | void | Promise<boolean | void>;

interface Turn {
  readonly action: Action;
  /** Text that was typed sooner, into another table of the same sources. */
  readonly after: Promise<unknown> | undefined;
  readonly dropped: (() => void) | undefined;
  /** Called when the action is over, or will never be. */
  ended?: () => void;
}

/**
 * Does what the user asks for in the order of asking. People type faster than a server answers, and a key that
 * follows a move is meant for where the move ends. After a refusal the keys behind it have nowhere to go, and are
 * dropped rather than typed into the wrong record.
 */
export class InputQueue {
  /** Whether an editor is expected to be open when all that waits is done. */
  endsInEditor = false;
  #waiting: Turn[] = [];
  #running = false;
  #typedAhead: Promise<void> | undefined;
  readonly #commands: () => CommandQueue | undefined;
  readonly #between: () => Promise<unknown> | undefined;

  /** `between` runs after each action, and the next one waits for what it returns. */
  constructor(commands: () => CommandQueue | undefined, between: () => Promise<unknown> | undefined) {
    this.#commands = commands;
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
  add(action: Action, endsInEditor = false, dropped?: () => void): void {
    this.endsInEditor = endsInEditor;
    const commands = this.#commands();
    const after = commands?.typedAhead === this.#typedAhead ? undefined : commands?.typedAhead;
    const turn: Turn = { action, after, dropped };
    if (endsInEditor) commands?.noteTypedAhead((this.#typedAhead = new Promise((end) => (turn.ended = end))));
    this.#waiting.push(turn);
    if (!this.#running) void this.#drain();
  }

  async #drain(): Promise<void> {
    this.#running = true;
    for (let next; (next = this.#waiting.shift());) {
      try {
        if (next.after) await next.after;
        if ((await next.action()) === false) this.#drop();
        await this.#between();
      } catch (error) {
        this.#drop();
        reportError(error);
      }
      next.ended?.();
    }
    this.#running = false;
  }

  #drop(): void {
    for (const { dropped, ended } of this.#waiting.splice(0)) {
      dropped?.();
      ended?.();
    }
  }
}
