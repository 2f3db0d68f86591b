import type { CommandQueue, Turn } from '../../../binding/scheduler/scheduler.js';

/** One thing that the user asked for. `false` says that it was refused. */
export type Action = () => boolean | void | Promise<boolean | void>;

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
  #hasTurn = false;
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
    const joins = !this.#hasTurn && (endsInEditor || commands?.typedAhead);
    this.#waiting.push({ action, dropped, turn: joins ? commands?.takeTurn() : undefined });
    if (!this.#running) void this.#drain();
  }

  /** Adds what the action under way has led to, ahead of all that was asked for after that one. */
  addNext(action: Action, endsInEditor: boolean): void {
    if (this.length) this.#waiting.unshift({ action, turn: undefined, dropped: undefined });
    else this.add(action, endsInEditor);
  }

  /** Puts all that is added, until the result is called, into a turn that was taken sooner. */
  within({ after, end }: Turn): () => void {
    this.#hasTurn = true;
    this.add(async () => void (await after));
    return () => {
      this.add(end, this.endsInEditor, end);
      this.#hasTurn = false;
    };
  }

  async #drain(): Promise<void> {
    this.#running = true;
    for (let next; (next = this.#waiting.shift());) {
      try {
        if (next.turn?.after) await next.turn.after;
        if ((await next.action()) === false) this.#drop();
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
