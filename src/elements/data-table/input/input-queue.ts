/** One thing that the user asked for. `false` says that it was refused. */
export type Action = () => boolean | void | Promise<boolean | void>;

/**
 * Does what the user asks for in the order of asking. People type faster than a server answers, and a key that
 * follows a move is meant for where the move ends. After a refusal the keys behind it have nowhere to go, and are
 * dropped rather than typed into the wrong record.
 */
export class InputQueue {
  /** Whether an editor is expected to be open when all that waits is done. */
  endsInEditor = false;
  #waiting: [action: Action, dropped?: () => void][] = [];
  #running = false;
  readonly #between: () => Promise<unknown> | undefined;

  /** `between` runs after each action, and the next one waits for what it returns. */
  constructor(between: () => Promise<unknown> | undefined) {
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
    this.#waiting.push([action, dropped]);
    if (!this.#running) void this.#drain();
  }

  async #drain(): Promise<void> {
    this.#running = true;
    for (let next; (next = this.#waiting.shift());) {
      try {
        if ((await next[0]()) === false) this.#drop();
        await this.#between();
      } catch (error) {
        this.#drop();
        reportError(error);
      }
    }
    this.#running = false;
  }

  #drop(): void {
    for (const [, dropped] of this.#waiting.splice(0)) dropped?.();
  }
}
