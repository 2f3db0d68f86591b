interface Job {
  readonly work: () => Promise<boolean>;
  readonly resolve: (done: boolean | Promise<boolean>) => void;
  readonly refusable: boolean;
}

/** A place in the line behind typed text. */
export interface Turn {
  /** Resolves when all that was ahead is over. */
  readonly after: Promise<unknown> | undefined;
  readonly end: () => void;
}

/** Runs the commands of a master and all of its details one at a time, in the order of their calls. */
export class CommandQueue {
  /**
   * The end of a line that starts with text which a table holds back. All that the user then asks for takes a turn in
   * it, or the text could land in another record. Commands cannot, since that text may be waiting for one.
   */
  typedAhead: Promise<unknown> | undefined;
  #jobs: Job[] = [];
  #running = false;
  #dispatching = 0;
  #waiting = 0;

  get idle(): boolean {
    return !this.#running;
  }

  /** Whether the caller may be an event's listener, or something that a listener is waiting for. */
  get inListener(): boolean {
    return this.#dispatching + this.#waiting > 0;
  }

  /**
   * Queues work. While a listener's promise is pending, refusable work resolves false instead: that promise may
   * be waiting for it, and the queue is waiting for the promise.
   */
  run(work: () => Promise<boolean>, refusable = true): Promise<boolean> {
    if (refusable && this.#waiting) return Promise.resolve(false);
    return new Promise((resolve) => {
      this.#jobs.push({ work, resolve, refusable });
      if (!this.#running) void this.#drain();
    });
  }

  takeTurn(): Turn {
    const after = this.typedAhead;
    let end!: () => void;
    const last = (this.typedAhead = Promise.all([after, new Promise<void>((resolve) => (end = resolve))]));
    void last.then(() => this.typedAhead === last && (this.typedAhead = undefined));
    return { after, end };
  }

  /** Calls listeners through `fire`, which returns what they asked to be waited for, if anything. */
  dispatch<T>(fire: () => Promise<T> | undefined): Promise<T> | undefined {
    const earlier = new Set(this.#jobs);
    this.#dispatching++;
    const pending = fire();
    this.#dispatching--;
    if (!pending) return undefined;
    // In `event.waitUntil(source.next())` the command was queued before anybody knew of the wait.
    this.#jobs = this.#jobs.filter((job) => earlier.has(job) || !job.refusable || job.resolve(false));
    this.#waiting++;
    return pending.finally(() => this.#waiting--);
  }

  async #drain(): Promise<void> {
    this.#running = true;
    // Work never starts inside its caller, which may be a listener in the middle of a change of state.
    await undefined;
    for (let job = this.#jobs.shift(); job;) {
      const done = job.work();
      await done.catch(() => false);
      job.resolve(done);
      job = this.#jobs.shift();
    }
    this.#running = false;
  }
}
