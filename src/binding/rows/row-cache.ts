import type { Row } from '../../protocol/wire.js';
import type { DataRecord } from '../data-record.js';

export interface Entry {
  /** `undefined` when the source has no key. */
  id: string | undefined;
  row: Row;
  /** The row as it was read, which still matches this place in the order after a save has changed `row`. */
  readonly anchor: Row;
  /** Made when first drawn. */
  record?: DataRecord;
}

/** Rows from `start` up to, but not including, `end`. */
export type Span = readonly [start: number, end: number];

export const widened = ([start, end]: Span, margin: number): Span => [start - margin, end + margin];

/** The cache grows to this many rows before it forgets any. */
const CAPACITY = 700;
/** The rows that it then keeps on each side of a span in use. */
const MARGIN = 150;

/**
 * Rows by number. Numbers drift as other people write, so pages that merely land side by side could repeat or
 * skip a row. The cache therefore keeps one rule: rows with adjacent numbers were read as neighbours.
 */
export class RowCache {
  #entries = new Map<number, Entry>();

  at(index: number): Entry | undefined {
    return this.#entries.get(index);
  }

  entries(): Iterable<Entry> {
    return this.#entries.values();
  }

  indexOf(id: string | undefined): number | undefined {
    if (id !== undefined) for (const [index, entry] of this.#entries) if (entry.id === id) return index;
    return undefined;
  }

  /** The number of the first cached row from `index` on in a direction, looking no further than `distance`. */
  nearest(index: number, step: 1 | -1, distance: number): number | undefined {
    for (let away = 0; away <= distance; away++) {
      if (this.#entries.has(index + away * step)) return index + away * step;
    }
    return undefined;
  }

  /**
   * Stores a page. `joins` names the side on which it continues from a cached row, or `both` where numbers are all
   * that there is to go by. On any other side, neighbours stay only if the page overlaps and agrees with them.
   */
  put(start: number, page: readonly Entry[], joins: 'below' | 'above' | 'both' | 'neither'): void {
    if (!page.length) return;
    const last = start + page.length - 1;
    const agrees = (index: number): boolean =>
      joins === 'both' || this.at(index)?.id === page[index - start]!.id;
    if (joins !== 'below' && !agrees(start)) this.#dropRun(start - 1, -1);
    if (joins !== 'above' && !agrees(last)) this.#dropRun(last + 1, 1);
    page.forEach((entry, offset) => this.#entries.set(start + offset, entry));
  }

  /** Forgets older copies of a stored page's rows, which someone has moved, and the rows beyond. True if there were any. */
  dropRepeats([start, end]: Span): boolean {
    const ids = new Set<string | undefined>();
    for (let index = start; index < end; index++) ids.add(this.at(index)?.id);
    ids.delete(undefined);
    const { size } = this.#entries;
    for (const [index, { id }] of this.#entries) {
      if ((index < start || index >= end) && ids.has(id)) this.#dropRun(index, index < start ? -1 : 1);
    }
    return this.#entries.size < size;
  }

  /** Takes a row out, and closes the gap. */
  remove(index: number): void {
    this.#renumber((other) => (other === index ? -1 : other > index ? other - 1 : other));
  }

  shift(by: number): void {
    this.#renumber((index) => index + by);
  }

  /** Forgets the rows from `end` on. */
  truncate(end: number): void {
    for (const index of this.#entries.keys()) if (index >= end) this.#entries.delete(index);
  }

  /** When the cache is full, forgets the rows that are far from every span in use. */
  trim(spans: readonly Span[]): void {
    if (this.#entries.size <= CAPACITY) return;
    for (const index of this.#entries.keys()) {
      if (!spans.some(([start, end]) => index >= start - MARGIN && index < end + MARGIN))
        this.#entries.delete(index);
    }
  }

  #dropRun(from: number, step: 1 | -1): void {
    for (let index = from; this.#entries.delete(index);) index += step;
  }

  #renumber(renumber: (index: number) => number): void {
    const moved = Array.from(this.#entries, ([index, entry]) => [renumber(index), entry] as const);
    this.#entries = new Map(moved.filter(([index]) => index >= 0));
  }
}
