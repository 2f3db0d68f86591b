import type { Value } from '../protocol/value.js';
import type { Row } from '../protocol/wire.js';
import { deepEqual } from './values/deep-equal.js';
import type { NewRow, RowShape } from './row-shape.js';

/** The record that a source is on. It stays the same object through saves, refreshes and renumbering. */
export class CurrentRecord {
  row: NewRow;
  /** `undefined` until it is known. */
  index: number | undefined;
  /** Set when it is known to be the last, though its number is not. */
  last = false;
  /** Set when the question no longer has it, and it stays only for the sake of an unsaved edit. */
  stray = false;
  /** The whole values that have been loaded for the row's excerpts. Replaced, never changed. */
  loaded: ReadonlyMap<string, Value> = new Map();

  constructor(row: Row, index?: number) {
    this.row = row;
    this.index = index;
  }

  /** Takes a newer reading of the row, and keeps the loaded values that are still its own. */
  adopt(shape: RowShape, row: Row): void {
    if (deepEqual(row, this.row)) return;
    const same = ([name]: [string, Value]): boolean =>
      deepEqual(shape.cell(row, name), shape.cell(this.row, name));
    this.loaded = new Map([...this.loaded].filter(same));
    this.row = row;
  }
}
