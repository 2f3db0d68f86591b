import { limitError } from '../../limits.js';
import { MAX_COLUMNS } from '../reading.js';
import type { Cell, Row } from '../sheet.js';

const MAX_RANGES = 200_000;

/** The place, from 0, of the column in a reference such as `AB12`. */
export function columnOf(reference: string): number {
  let column = 0;
  for (let at = 0; at < reference.length && reference.charCodeAt(at) >= 65; at++)
    column = column * 26 + (reference.charCodeAt(at) & 31);
  return column - 1;
}

/** Cells that are merged over several rows. Only the top one holds the value, which is meant for all of them. */
export class MergedCells {
  /** The last row of each range, by the place of its first cell. */
  readonly #ends = new Map<number, number>();

  /** By its row, the columns of a range that has only one. */
  readonly #widths = new Map<number, number>();

  widthOf(row: number): number {
    return this.#widths.get(row) ?? 0;
  }

  add(range: string): void {
    const [, top, last = '', bottom] = /^[A-Z]+(\d+):([A-Z]+)(\d+)$/.exec(range) ?? [];
    if (!top) return;
    if (Number(bottom) > Number(top))
      this.#ends.set(Number(top) * MAX_COLUMNS + columnOf(range), Number(bottom));
    else if (this.#widths.size < MAX_RANGES)
      this.#widths.set(Number(top), columnOf(last) - columnOf(range) + 1);
    if (this.#ends.size > MAX_RANGES) {
      throw limitError('A sheet can have at most {limit} merged cells. Save the sheet as CSV.', MAX_RANGES);
    }
  }

  /** Makes the function that is given the rows in order, and repeats the merged values in them. */
  filler(): ((row: Row) => void) | undefined {
    if (!this.#ends.size) return undefined;
    const open = new Map<number, { cell: Cell; end: number }>();
    return ({ number, cells }) => {
      cells.forEach((cell, column) => {
        const end = cell && this.#ends.get(number * MAX_COLUMNS + column);
        if (end) open.set(column, { cell, end });
      });
      for (const [column, { cell, end }] of open) {
        if (end < number) open.delete(column);
        else cells[column] ||= cell;
      }
    };
  }
}
