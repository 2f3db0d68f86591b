/** The approximate size of a batch: its characters and bytes, plus a little for each cell. */
export const BATCH_SIZE = 128 * 1024;

/** The driver or socket to pause for back-pressure. */
interface Pausable {
  pause(): unknown;
  resume(): unknown;
}

const sizeOf = (cell: unknown): number =>
  (typeof cell === 'string' || cell instanceof Uint8Array ? cell.length : 0) + 16;

/** Collects the rows that a driver pushes into batches, and pauses the driver until a full batch has been taken. */
export class RowBatcher {
  readonly #source: Pausable;
  #rows: unknown[][] = [];
  #size = 0;
  #ending: { readonly error?: Error } | undefined;
  #wake: (() => void) | undefined;

  constructor(source: Pausable) {
    this.#source = source;
  }

  push(row: unknown[]): void {
    this.#rows.push(row);
    for (const cell of row) this.#size += sizeOf(cell);
    if (this.#size < BATCH_SIZE || this.#ending) return;
    this.#source.pause();
    this.#wake?.();
  }

  /** Only the first call counts. */
  end(error?: Error): void {
    this.#ending ??= { error };
    // The connection may go back to a pool.
    this.#source.resume();
    this.#wake?.();
  }

  async next(): Promise<unknown[][]> {
    if (!this.#ending && this.#size < BATCH_SIZE)
      await new Promise<void>((resolve) => (this.#wake = resolve));
    if (this.#ending?.error) throw this.#ending.error;
    const rows = this.#rows;
    [this.#rows, this.#size] = [[], 0];
    this.#source.resume();
    return rows;
  }
}
