import { type Timer, unref } from '../platform/timers.js';

/** After a quiet time, this many seconds' worth of items may be served at once. */
const BURST_SECONDS = 0.5;
const SHORTEST_WAIT_MILLISECONDS = 10;

/** A FIFO queue with a token bucket. Adding an item that is already waiting does not move it. */
export class RateLimitedQueue<T> {
  readonly #perMillisecond: number;
  readonly #burst: number;
  readonly #serve: (waiter: T) => void;
  readonly #waiting = new Set<T>();
  #tokens: number;
  #countedAt = performance.now();
  #timer: Timer | undefined;

  constructor(perSecond: number, serve: (waiter: T) => void) {
    this.#perMillisecond = perSecond / 1000;
    this.#tokens = this.#burst = Math.ceil(perSecond * BURST_SECONDS);
    this.#serve = serve;
  }

  add(waiters: Iterable<T>): void {
    for (const waiter of waiters) this.#waiting.add(waiter);
    if (!this.#timer) this.#serveSome();
  }

  delete(waiter: T): void {
    this.#waiting.delete(waiter);
  }

  #serveSome(): void {
    const now = performance.now();
    this.#tokens = Math.min(this.#burst, this.#tokens + (now - this.#countedAt) * this.#perMillisecond);
    this.#countedAt = now;
    this.#timer = undefined;
    for (const waiter of this.#waiting) {
      if (this.#tokens < 1) {
        const wait = Math.max((1 - this.#tokens) / this.#perMillisecond, SHORTEST_WAIT_MILLISECONDS);
        this.#timer = unref(setTimeout(() => this.#serveSome(), wait));
        return;
      }
      this.#tokens--;
      this.#waiting.delete(waiter);
      this.#serve(waiter);
    }
  }
}
