/** Fewer changes take no more statements one by one than as a set, with its savepoint. */
export const SMALLEST_SET = 4;

/** A set that makes fewer changes has hardly paid for the attempts around it. */
const WORTHWHILE = 2 * SMALLEST_SET;
const LONGEST_PAUSE = 256;

/**
 * Decides how many changes to try at once. It finds the change that fails a set by halving. Where trouble is frequent
 * it tries smaller sets, and then ever fewer, so that bad rows never cost much more than going row by row.
 */
export class SetSizes {
  #size = Infinity;
  /** One of the next so many changes fails a set. */
  #suspects = 0;
  /** The next so many changes go alone. */
  #alone = 0;
  /** The changes that sets have made since one had to go alone. */
  #streak = 0;
  #pause = 0;

  /** The most changes for the next set. */
  get next(): number {
    if (this.#alone > 0) return 1;
    return this.#suspects > 0 ? Math.ceil(this.#suspects / 2) : this.#size;
  }

  madeAlone(): void {
    this.#alone = Math.max(0, this.#alone - 1);
    this.#suspects = Math.max(0, this.#suspects - 1);
  }

  /** A set that makes fewer changes than it has `tried` stops before one that must go alone. */
  made(count: number, tried: number): void {
    this.#streak += count;
    if (count < tried) this.goAlone(1);
    else if (this.#suspects > count) this.failed(this.#suspects - count);
    else [this.#suspects, this.#size] = [0, 2 * this.#size];
  }

  failed(count: number): void {
    if (count < WORTHWHILE) this.goAlone(count);
    else this.#suspects = count;
  }

  goAlone(count: number): void {
    this.#pause = this.#streak < WORTHWHILE ? Math.min(LONGEST_PAUSE, 2 * this.#pause + 1) : 0;
    this.#alone = count + this.#pause;
    this.#size = Math.max(WORTHWHILE, this.#streak);
    this.#streak = this.#suspects = 0;
  }
}
