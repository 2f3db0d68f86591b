import type { Row } from '../../../protocol/wire.js';
import { deepEqual } from '../../../protocol/deep-equal.js';
import { RowCache, type Entry } from '../../rows/row-cache.js';
import type { RowSet } from '../../rows/row-set.js';
import { readAfter } from './read-segments.js';
import type { Segment } from './segment.js';

interface Placed {
  readonly segment: Segment;
  readonly start: number;
}

/** Segments with their numbers, as the cache that is to replace a row set's. */
export class FreshRows {
  readonly cache = new RowCache();
  /** How many rows there are at least. */
  readonly reach: number;
  /** Whether that is all of them. */
  readonly ends: boolean;
  /** Whether some numbers are only carried over, since what lies above them was not read. */
  readonly provisional: boolean;
  /** False when the segments contradict each other, so that some of their rows are missing from the cache. */
  readonly sound: boolean;
  readonly #placed: Placed[] = [];

  /** `relocated` is the segment to which the current record has moved, and in which no view is. */
  constructor(set: RowSet, segments: readonly Segment[], relocated?: Segment) {
    let [shift, floor] = [0, 0];
    for (const segment of segments) {
      const { origin, seam, rows } = segment;
      // What the segments above have gained or lost moves this one too.
      const start = segment.start ?? Math.max(origin + shift - seam, floor + 1);
      this.#placed.push({ segment, start });
      shift = start + segment.shift;
      floor = start + rows.length;
    }
    const all = relocated ? [{ segment: relocated, start: relocated.start! }, ...this.#placed] : this.#placed;
    const held = new Map(Array.from(set.pages.cache.entries(), (entry) => [entry.id, entry]));
    for (const { segment, start } of all) {
      const entries = segment.rows.map((row, i) => {
        const id = set.shape.id(row);
        return entryOf(id, row, id === undefined ? set.pages.cache.at(start + i) : held.get(id));
      });
      if (segment.above && entries[0]) readAfter.set(entries[0], segment.above);
      else if (entries[0]) readAfter.delete(entries[0]);
      // Only segments with true numbers can touch, and then they are neighbours.
      this.cache.put(start, entries, 'both');
      this.cache.dropRepeats([start, start + entries.length]);
    }
    const endOf = ({ segment, start }: Placed): number => start + segment.rows.length;
    // An empty page that was placed by its number only says that the rows end somewhere above it.
    const telling = all.filter(({ segment, start }) => segment.rows.length || !start);
    const last = telling.find(({ segment }) => segment.ends);
    this.ends = !!last;
    this.reach = last ? endOf(last) : Math.max(0, ...telling.map((placed) => endOf(placed) + 1));
    this.provisional = segments.some(({ start }) => start === undefined);
    if (last) this.cache.truncate(this.reach);
    this.sound = all.every(({ segment, start }) =>
      segment.rows.every((row, i) => this.cache.at(start + i)?.id === set.shape.id(row)),
    );
  }

  /** Whether the place of a former row has been read. */
  has(former: number): boolean {
    return this.#placed.some(
      ({ segment: { origin, seam, shift, rows, ends } }) =>
        former >= origin - seam && (ends || former + shift < rows.length),
    );
  }

  readonly rowOf = (former: number): number => {
    const { segment, start } =
      this.#placed.findLast(({ segment }) => segment.origin - segment.seam <= former) ?? this.#placed[0]!;
    return start + segment.positionOf(former);
  };
}

/** A row that has not changed keeps its entry, and so its record, by which views know not to draw it again. */
function entryOf(id: string | undefined, row: Row, held: Entry | undefined): Entry {
  if (!held || !deepEqual(held.row, row)) return { id, row, anchor: row };
  return deepEqual(held.anchor, row) ? held : { ...held, anchor: row };
}
