import { tooManyRequests } from '../http/responses.js';

/** What one request holds of a budget. */
export interface Share {
  readonly bytes: number;
  /** Holds so many bytes, if that is fewer than now or they are free. More than the whole budget counts as all of it. */
  tryHold(bytes: number): boolean;
  /** Waits its turn for at least so many bytes. Meanwhile it holds none, or two requests could wait for each other. */
  waitFor(bytes: number, signal: AbortSignal): Promise<void>;
  release(): void;
}

interface Waiter {
  readonly bytes: number;
  admit(): void;
}

/** A number of bytes that requests take shares of, in the order in which they ask. */
export class MemoryBudget {
  readonly size: number;
  readonly #waitMilliseconds: number;
  readonly #waiters = new Set<Waiter>();
  #free: number;

  /** A request that has waited for `waitMilliseconds` is refused. */
  constructor(size: number, waitMilliseconds: number) {
    this.size = this.#free = size;
    this.#waitMilliseconds = waitMilliseconds;
  }

  share(): Share {
    let held = 0;
    const hold = (bytes: number): void => {
      this.#free += held - bytes;
      held = bytes;
    };
    const tryHold = (wanted: number): boolean => {
      const bytes = Math.min(wanted, this.size);
      if (bytes - held > this.#free) return false;
      hold(bytes);
      this.#admit();
      return true;
    };
    return {
      get bytes() {
        return held;
      },
      tryHold,
      waitFor: async (wanted, signal) => {
        const bytes = Math.min(wanted, this.size);
        if (bytes <= held) return;
        tryHold(0);
        await this.#wait(bytes, signal, () => hold(bytes));
      },
      release: () => void tryHold(0),
    };
  }

  #wait(bytes: number, signal: AbortSignal, take: () => void): Promise<void> {
    return new Promise((resolve, reject) => {
      const leave = (): void => {
        clearTimeout(timer);
        signal.removeEventListener('abort', giveUp);
        this.#waiters.delete(waiter);
      };
      const giveUp = (): void => {
        leave();
        reject(tooManyRequests());
        this.#admit();
      };
      const admit = (): void => {
        leave();
        take();
        resolve();
      };
      const waiter = { bytes, admit };
      const timer = setTimeout(giveUp, this.#waitMilliseconds);
      signal.addEventListener('abort', giveUp);
      this.#waiters.add(waiter);
      this.#admit();
    });
  }

  #admit(): void {
    for (const waiter of this.#waiters) {
      if (waiter.bytes > this.#free) return;
      waiter.admit();
    }
  }
}
