import { DataError } from '../../protocol/data-error.js';
import type { Row } from '../../protocol/wire.js';
import type { DrawnRows } from './drawn-rows.js';

export function rowsChanged(): DataError {
  return new DataError(
    'These rows have moved or changed since they were shown. Refresh, and select them again.',
    {
      code: 'conflict',
    },
  );
}

/**
 * Which record was at which row. A range is given by row numbers, and those come to mean other records when anyone
 * adds, removes or moves one. So each row's record is noted when it is first seen, and must be the same ever after.
 */
export class Sightings {
  readonly #seen = new Map<number, unknown>();

  /** False when another record has been seen at that row. */
  agrees(index: number, row: Row, drawn: DrawnRows): boolean {
    const identity = drawn.identify(index, row);
    if (!this.#seen.has(index)) this.#seen.set(index, identity);
    return this.#seen.get(index) === identity;
  }

  /** Notes the rows that are loaded, from `top` to `bottom`. False when one of them is another than it was. */
  note(drawn: DrawnRows, top: number, bottom: number): boolean {
    for (let index = top; index <= Math.min(bottom, drawn.extent - 1); index++) {
      const row = drawn.at(index);
      if (row && !this.agrees(index, row, drawn)) return false;
    }
    return true;
  }

  /** The sightings from `top` to `bottom`, moved by some rows. `undefined` when one that is loaded is not there. */
  moved(drawn: DrawnRows, top: number, bottom: number, by: number): Sightings | undefined {
    const moved = new Sightings();
    for (const [index, identity] of this.#seen) {
      if (index < top || index > bottom) continue;
      const row = drawn.at(index + by);
      moved.#seen.set(index + by, identity);
      if (row && !moved.agrees(index + by, row, drawn)) return undefined;
    }
    return moved;
  }

  has(index: number): boolean {
    return this.#seen.has(index);
  }

  /** Whether every row from `top` to `bottom` has been seen. */
  covers(top: number, bottom: number): boolean {
    for (let index = top; index <= bottom; index++) if (!this.#seen.has(index)) return false;
    return true;
  }
}
