import { type Timer, unref } from '../platform/timers.js';

/** The pause after a burst's first event. Each further pause is twice as long, up to the longest. */
const FIRST_PAUSE_MILLISECONDS = 25;
const LONGEST_PAUSE_MILLISECONDS = 400;

interface Pause {
  readonly timer: Timer;
  isPending: boolean;
}

/**
 * Throttles bursts, separately for each key. The first event after a quiet time is emitted at once. Those that arrive
 * during the pause that follows are emitted as one when it ends, so the last is never lost.
 */
export class Coalescer {
  readonly #emit: (keys: ReadonlySet<string>) => void;
  readonly #pauses = new Map<string, Pause>();

  constructor(emit: (keys: ReadonlySet<string>) => void) {
    this.#emit = emit;
  }

  add(keys: Iterable<string>): void {
    const fresh = new Set<string>();
    for (const key of keys) {
      const pause = this.#pauses.get(key);
      if (pause) pause.isPending = true;
      else fresh.add(key);
    }
    this.#emitAndPause(fresh, FIRST_PAUSE_MILLISECONDS);
  }

  /** Emits all pending keys, and ends every pause. */
  flush(): void {
    const pending = [...this.#pauses].filter(([, { isPending }]) => isPending).map(([key]) => key);
    for (const { timer } of this.#pauses.values()) clearTimeout(timer);
    this.#pauses.clear();
    if (pending.length > 0) this.#emit(new Set(pending));
  }

  #emitAndPause(keys: ReadonlySet<string>, milliseconds: number): void {
    if (keys.size === 0) return;
    const timer = setTimeout(() => {
      const pending = new Set([...keys].filter((key) => this.#pauses.get(key)!.isPending));
      for (const key of keys) this.#pauses.delete(key);
      this.#emitAndPause(pending, Math.min(2 * milliseconds, LONGEST_PAUSE_MILLISECONDS));
    }, milliseconds);
    unref(timer);
    for (const key of keys) this.#pauses.set(key, { timer, isPending: false });
    this.#emit(keys);
  }
}
