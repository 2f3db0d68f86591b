import type { Clock } from './clock.js';

/** After this long, the user is shown that a task is under way, and may give it up. */
const SLOW_MILLISECONDS = 500;

/** `false` means refused. */
export type Result = boolean | void;

export interface Task {
  /**
   * `input` is a key or a click, and is dropped when the input ahead of it is refused. `call` is a script's command.
   * `setting` applies changed properties.
   */
  readonly kind: 'input' | 'call' | 'setting';
  /**
   * Whether it is a step of what the user is doing. Keys that are pressed before it ends are then meant for where it
   * ends, and so have to wait for it.
   */
  readonly holdsKeys: boolean;
  /** Set when it leaves the current record and its edit alone, and so need not wait for text that is being composed. */
  readonly keepsRecord?: boolean | undefined;
  /** `turn` is given to input that starts ahead of its turn. It must await that before it runs a command. */
  run(turn?: Promise<void>): Result | Promise<Result>;
  /** Called when the task has become slow, and again when that is over. */
  slow?(slow: boolean): void;
  /** Called in place of `run`. */
  dropped?(): void;
}

interface Entry {
  readonly task: Task;
  /** See `askedAt`. */
  readonly at: number;
  /** The `logicalTime` at which it joined the queue. */
  readonly addedAt: number;
  readonly resolve: (done: boolean) => void;
  readonly reject: (error: unknown) => void;
  /** Set for input that has started ahead of its turn. */
  grantTurn?: () => void;
}

/** `answer` is to the built-in dialog, and `listener` to a listener that may be asking the user, or may not. */
type UserWait = 'answer' | 'listener' | 'text';

let ticks = 0;

/** A number greater than any that it gave before. It says which of two things happened first, in any source. */
export const logicalTime = (): number => ++ticks;

/**
 * The one queue of a master and all of its details. It runs keys, clicks, calls and settings one at a time, in the
 * order in which they happened, and knows nothing of records.
 */
export class Scheduler {
  readonly #clock: Clock;
  readonly #waiting: Entry[] = [];
  readonly #quiet = new Set<() => void>();
  /** The entry whose turn it is. */
  #current: Entry | undefined;
  /** Inside `inPlace`, the position at which the next entry is inserted. */
  #position: number | undefined;
  /** How many events are being dispatched, and how many promises of their listeners are pending. */
  #dispatching = 0;
  readonly #listenerWaits = new Set<(reason: unknown) => void>();
  #userWait: UserWait | undefined;
  /** The `askedAt` of the run of input that was last cut off. What is added to it is dropped too. */
  #droppedAt: number | undefined;
  #slow = false;
  #stopTimer: (() => void) | undefined;

  constructor(clock: Clock) {
    this.#clock = clock;
  }

  get idle(): boolean {
    return !this.#current;
  }

  /** Whether a key that is pressed now has to wait. While a dialog asks a question, keys are for the dialog. */
  get holdsKeys(): boolean {
    return this.#position === undefined && this.#userWait !== 'answer' && this.inInputSequence;
  }

  /** How many tasks are waiting for their turn. */
  get length(): number {
    return this.#waiting.length;
  }

  /** Whether the current task has taken long enough for the user to have been told. */
  get slow(): boolean {
    return this.#slow;
  }

  /** When the current task was asked for, if it is a step of what the user is doing. */
  get inputTime(): number | undefined {
    return this.#current?.task.holdsKeys ? this.#current.at : undefined;
  }

  /**
   * The `logicalTime` of a task that is queued now. Someone who types ahead has not seen what happened meanwhile, so
   * every step of a run of input is as old as the first.
   */
  get askedAt(): number {
    return this.inputTime ?? this.#waiting.find(({ task }) => task.holdsKeys)?.at ?? logicalTime();
  }

  /** Whether the caller may be a listener of the current task's events, or something that a listener waits for. */
  get inListener(): boolean {
    return this.#dispatching + this.#listenerWaits.size > 0 || this.#position !== undefined;
  }

  /** Whether a listener's promise is pending. The page may then be asking the user something. */
  get waitsForListener(): boolean {
    return this.#listenerWaits.size > 0;
  }

  /** Whether the caller is the direct effect of a user's key or click, and no listener of a source. */
  get inUserStep(): boolean {
    return this.#position !== undefined && !this.#dispatching && this.inputTime !== undefined;
  }

  /** Whether the user is in the middle of a run of input, of which input that is queued now becomes a step. */
  get inInputSequence(): boolean {
    return !!this.#current?.task.holdsKeys || this.#waiting.some(({ task }) => task.holdsKeys);
  }

  /** Queues a task. Resolves false when it is refused or dropped. */
  add(task: Task): Promise<boolean> {
    // The listener's promise may be waiting for this call, while the queue waits for that promise.
    if (task.kind === 'call' && this.#listenerWaits.size) return Promise.resolve(false);
    return new Promise((resolve, reject) => {
      const entry: Entry = { task, at: this.askedAt, addedAt: logicalTime(), resolve, reject };
      if (task.kind === 'input' && entry.at === this.#droppedAt) {
        task.dropped?.();
        return resolve(false);
      }
      // Someone who types is not answering a question, and should be shown what they are waiting for.
      if (task.kind === 'input' && this.#userWait === 'listener' && !this.#stopTimer)
        this.#startTiming(this.#current!);
      const atOnce = task.kind === 'input' && !this.#dispatching;
      if (this.#current && task.keepsRecord && this.quiet) {
        this.#current.grantTurn = (): void => undefined;
        this.#waiting.unshift(this.#current);
        this.#current = undefined;
      }
      if (!this.#current) return this.#begin(entry, atOnce ? undefined : Promise.resolve());
      // With only a script's work ahead, typing goes into the record on screen, and must not wait for the network.
      const early = atOnce && this.#position === undefined && !this.inInputSequence;
      this.#waiting.splice(this.#positionFor(task), 0, entry);
      if (early) this.#run(entry, new Promise((grant) => (entry.grantTurn = grant)));
    });
  }

  /** Holds back what is queued from now on until another scheduler has run all that it has now. */
  follow(other: Scheduler): void {
    const drained = other.add({ kind: 'setting', holdsKeys: false, run: () => true });
    void this.add({ kind: 'setting', holdsKeys: false, run: () => drained });
  }

  /** Runs part of the current task, such as a replayed key. What that queues comes next, ahead of all that waits. */
  inPlace<T>(work: () => T): T {
    if (!this.#current || this.#position !== undefined) return work();
    this.#position = 0;
    try {
      return work();
    } finally {
      this.#position = undefined;
    }
  }

  /** Drops the input that is waiting. It was meant for a state of things that has not come about. */
  dropInput(): void {
    this.#droppedAt = this.askedAt;
    for (const entry of this.#waiting.filter(({ task, grantTurn }) => task.kind === 'input' && !grantTurn)) {
      this.#remove(entry);
      entry.task.dropped?.();
      entry.resolve(false);
    }
  }

  /** Stops waiting for listeners' promises, which reject with `reason`, and drops the input behind them. */
  giveUp(reason: unknown): void {
    for (const reject of this.#listenerWaits) reject(reason);
    this.dropInput();
  }

  /** Calls listeners through `fire`, which returns the promise that they asked to be waited for, if any. */
  dispatch<T>(fire: () => Promise<T> | undefined): Promise<T> | undefined {
    const firedAt = logicalTime();
    let pending;
    this.#dispatching++;
    try {
      pending = fire();
    } finally {
      this.#dispatching--;
    }
    if (!pending) return undefined;
    // In `event.waitUntil(source.next())` the call was queued before anybody knew of the wait.
    for (const entry of [...this.#waiting, this.#current]) {
      if (entry?.task.kind !== 'call' || entry.addedAt < firedAt) continue;
      entry.resolve(false);
      this.#end(entry, false);
    }
    return new Promise((resolve, reject) => {
      const settle = <V>(end: (value: V) => void) => {
        return (value: V): void => {
          this.#listenerWaits.delete(giveUp);
          end(value);
        };
      };
      const giveUp = settle(reject);
      this.#listenerWaits.add(giveUp);
      pending.then(settle(resolve), giveUp);
    });
  }

  /** Waits for the user to answer a question, or to finish composing text. That time does not make a task slow. */
  async waitForUser<T>(what: UserWait, promise: Promise<T>): Promise<T> {
    this.#userWait = what;
    if (what !== 'text' || this.quiet) this.#stopTiming();
    this.#tellQuiet();
    try {
      return await promise;
    } finally {
      this.#userWait = undefined;
      if (this.#current) this.#startTiming(this.#current);
    }
  }

  /** Whether nothing is under way but, at most, the user's composing of text. */
  get quiet(): boolean {
    const task = this.#current?.task;
    // Text that is composed during a task that holds no keys belongs to input that has started ahead of its turn.
    return !task || (this.#userWait === 'text' && task.kind === 'input' && task.holdsKeys);
  }

  whenQuiet(): Promise<void> {
    return new Promise((resolve) => (this.quiet ? resolve() : this.#quiet.add(resolve)));
  }

  #tellQuiet(): void {
    if (!this.quiet) return;
    for (const resolve of this.#quiet) resolve();
    this.#quiet.clear();
  }

  #positionFor(task: Task): number {
    if (this.#position !== undefined) return this.#position++;
    // What a listener asks for is an effect of the current task, so it comes before the keys that were typed after that.
    const firstInput = this.#waiting.findIndex((entry) => entry.task.kind === 'input');
    return this.#dispatching && task.kind !== 'input' && firstInput >= 0 ? firstInput : this.#waiting.length;
  }

  #remove(entry: Entry): void {
    this.#waiting.splice(this.#waiting.indexOf(entry), 1);
  }

  /** Gives an entry its turn. A call never starts inside its caller, which may be in the middle of a change of state. */
  #begin(entry: Entry, delay: Promise<void> | undefined): void {
    this.#current = entry;
    this.#startTiming(entry);
    if (entry.grantTurn) entry.grantTurn();
    else if (delay) void delay.then(() => entry === this.#current && this.#run(entry));
    else this.#run(entry);
  }

  #run(entry: Entry, turn?: Promise<void>): void {
    const done = (result: Result): void => {
      entry.resolve(result !== false);
      this.#end(entry, result === false);
    };
    const failed = (error: unknown): void => {
      entry.reject(error);
      this.#end(entry, true);
    };
    let result;
    try {
      result = entry.task.run(turn);
    } catch (error) {
      return failed(error);
    }
    if (result instanceof Promise) result.then(done, failed);
    else done(result);
  }

  #end(entry: Entry, refused: boolean): void {
    if (refused && entry.task.kind === 'input' && entry.task.holdsKeys) this.dropInput();
    if (entry !== this.#current) return this.#remove(entry);
    this.#stopTiming();
    this.#current = undefined;
    const next = this.#waiting.shift();
    // Like a real key, one that has waited finds the page drawn.
    if (next) this.#begin(next, next.task.kind === 'input' ? this.#clock.nextTask() : undefined);
    this.#tellQuiet();
  }

  #startTiming(entry: Entry): void {
    this.#stopTimer?.();
    if (this.quiet) return;
    this.#stopTimer = this.#clock.after(SLOW_MILLISECONDS, () => {
      this.#slow = true;
      entry.task.slow?.(true);
    });
  }

  #stopTiming(): void {
    this.#stopTimer?.();
    this.#stopTimer = undefined;
    if (!this.#slow) return;
    this.#slow = false;
    this.#current!.task.slow?.(false);
  }
}
