import { tooManyRequests } from '../http/responses.js';
import { answerTooLarge } from '../limits.js';
import type { MemoryBudget, Share } from './memory-budget.js';

/** Less than this is not counted, so an ordinary request never waits behind a large one. */
export const SMALL_BYTES = 256 * 1024;

/** What a statement may give without a share. The pool's size bounds how many such results there are at once. */
const FREE_RESULT_BYTES = 8 * 1024 * 1024;

/** A result is held as the driver's text, as cells, and as the answer's JSON. */
const COPIES = 2.5;

/** About how many characters some JSON values take. */
function sizeOf(value: unknown): number {
  if (typeof value === 'string') return value.length + 8;
  if (typeof value !== 'object' || value === null) return 8;
  let size = 16;
  for (const each of Array.isArray(value) ? value : Object.values(value)) size += sizeOf(each);
  return size;
}

/** Requests of a middling size have a budget of their own, so that one large request does not hold them all up. */
export interface WorkingBudgets {
  readonly middling: MemoryBudget;
  readonly large: MemoryBudget;
}

/** The memory that one request works in, for its parsed body, its rows and its answer. */
export class WorkingMemory {
  readonly #budgets: WorkingBudgets;
  readonly #signal: AbortSignal;
  readonly #middling: Share;
  #large: Share;

  constructor(budgets: WorkingBudgets, signal: AbortSignal) {
    this.#budgets = budgets;
    this.#signal = signal;
    this.#middling = budgets.middling.share();
    this.#large = budgets.large.share();
  }

  /** The most bytes that one statement may now give. */
  get resultBytes(): number {
    return Math.max(FREE_RESULT_BYTES, this.#large.bytes / COPIES);
  }

  /** The most that one request can reserve. */
  get mostBytes(): number {
    return this.#budgets.large.size;
  }

  /** As `reserveLarge`, without waiting. False if the memory is not free. */
  tryReserve(bytes: number): boolean {
    return bytes <= Math.max(FREE_RESULT_BYTES, this.#large.bytes) || this.#large.tryHold(bytes);
  }

  /** Waits until the request may use so many bytes. Never call it in a transaction, whose locks others may wait for. */
  async reserve(bytes: number): Promise<void> {
    if (bytes < SMALL_BYTES) return;
    const isMiddling = bytes <= this.#budgets.middling.size / 3 && this.#large.bytes === 0;
    await (isMiddling ? this.#middling.waitFor(bytes, this.#signal) : this.reserveLarge(bytes));
  }

  /** The same from the budget for large requests, which is also for those that last long. */
  async reserveLarge(bytes: number): Promise<void> {
    this.#middling.release();
    await this.#large.waitFor(bytes, this.#signal);
  }

  /** Waits for all the memory that there is. False if the request had that already. */
  async reserveLargestResult(): Promise<boolean> {
    if (this.#large.bytes === this.#budgets.large.size) return false;
    await this.reserveLarge(Infinity);
    return true;
  }

  /** Gives a function that counts what a transaction keeps for its answer. That never waits, and throws if there is no room. */
  meter(): (kept: unknown) => void {
    let size = 0;
    return (kept) => {
      const bytes = COPIES * (size += sizeOf(kept));
      if (bytes > this.#budgets.large.size) throw answerTooLarge();
      if (size > FREE_RESULT_BYTES / 2 && bytes > this.#large.bytes && !this.#large.tryHold(bytes))
        throw tooManyRequests();
    };
  }

  /** Gives the large share away, to an answer that outlasts its request, and frees the rest. */
  handOver(): Share {
    const share = this.#large;
    this.#middling.release();
    this.#large = this.#budgets.large.share();
    return share;
  }
}

/** How many times its size it takes to read a page of many small values. */
export const PAGE_COPIES = 4;

/** How many times its size it takes to read one large value: a blob comes in hex, into a buffer that doubles as it fills, and leaves in base64. */
export const VALUE_COPIES = 11;
