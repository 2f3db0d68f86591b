import type { Row } from '../../../protocol/wire.js';
import { deepEqual } from '../../values/deep-equal.js';
import { RowCache, type Entry } from '../../row-cache.js';
import type { RowSet } from '../../row-set.js';
import { readAfter } from './read-stretches.js';
import type { Stretch } from './stretch.js';

interface Placed {
  readonly stretch: Stretch;
  readonly start: number;
}

/** Stretches with their numbers, as the cache that is to replace a row set's. */
export class FreshRows {
  readonly cache = new RowCache();
  /** How many rows there are at least. */
  readonly reach: number;
  /** Whether that is all of them. */
  readonly ends: boolean;
  /** Whether some numbers are only carried over, since what lies above them was not read. */
  readonly provisional: boolean;
  /** False when the stretches contradict each other, so that some of their rows are missing from the cache. */
  readonly sound: boolean;
  readonly #placed: Placed[] = [];

  /** `strayed` is the stretch to which the current record has moved, and in which no view is. */
  constructor(set: RowSet, stretches: readonly Stretch[], strayed?: Stretch) {
    let [shift, floor] = [0, 0];
    for (const stretch of stretches) {
      const { origin, seam, rows } = stretch;
      // What the stretches above have gained or lost moves this one too.
      const start = stretch.start ?? Math.max(origin + shift - seam, floor + 1);
      this.#placed.push({ stretch, start });
      shift = start + stretch.shift;
      floor = start + rows.length;
    }
    const all = strayed ? [{ stretch: strayed, start: strayed.start! }, ...this.#placed] : this.#placed;
    const held = new Map(Array.from(set.pages.cache.entries(), (entry) => [entry.id, entry]));
    for (const { stretch, start } of all) {
      const entries = stretch.rows.map((row, i) => {
        const id = set.shape.id(row);
        return entryOf(id, row, id === undefined ? set.pages.cache.at(start + i) : held.get(id));
      });
      if (stretch.above && entries[0]) readAfter.set(entries[0], stretch.above);
      else if (entries[0]) readAfter.delete(entries[0]);
      // Only stretches with true numbers can touch, and then they are neighbours.
      this.cache.put(start, entries, 'both');
      this.cache.dropRepeats([start, start + entries.length]);
    }
    const endOf = ({ stretch, start }: Placed): number => start + stretch.rows.length;
    // An empty page that was placed by its number only says that the rows end somewhere above it.
    const telling = all.filter(({ stretch, start }) => stretch.rows.length || !start);
    const last = telling.find(({ stretch }) => stretch.ends);
    this.ends = !!last;
    this.reach = last ? endOf(last) : Math.max(0, ...telling.map((placed) => endOf(placed) + 1));
    this.provisional = stretches.some(({ start }) => start === undefined);
    if (last) this.cache.truncate(this.reach);
    this.sound = all.every(({ stretch, start }) =>
      stretch.rows.every((row, i) => this.cache.at(start + i)?.id === set.shape.id(row)),
    );
  }

  /** Whether the place of a former row has been read. */
  has(former: number): boolean {
    return this.#placed.some(
      ({ stretch: { origin, seam, shift, rows, ends } }) =>
        former >= origin - seam && (ends || former + shift < rows.length),
    );
  }

  readonly rowOf = (former: number): number => {
    const { stretch, start } =
      this.#placed.findLast(({ stretch }) => stretch.origin - stretch.seam <= former) ?? this.#placed[0]!;
    return start + stretch.positionOf(former);
  };
}

/** A row that has not changed keeps its entry, and so its record, by which views know not to draw it again. */
function entryOf(id: string | undefined, row: Row, held: Entry | undefined): Entry {
  if (!held || !deepEqual(held.row, row)) return { id, row, anchor: row };
  return deepEqual(held.anchor, row) ? held : { ...held, anchor: row };
}
