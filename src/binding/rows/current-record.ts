import type { Value } from '../../protocol/value.js';
import type { Row } from '../../protocol/wire.js';
import { deepEqual } from '../../protocol/deep-equal.js';
import type { NewRow, RowShape } from './row-shape.js';

/** The record that a source is on, or one that it could move to. */
export interface CurrentRecord {
  /** Stays the same through saves, refreshes and renumbering, until the source moves. */
  readonly identity: symbol;
  readonly row: NewRow;
  /** `undefined` until it is known. For an excluded record, the number that it would have. */
  readonly index: number | undefined;
  /** Set when it is known to be the last, though its number is not. */
  readonly last?: boolean;
  /**
   * Set when the query does not have the record. One that is `in-use` has been deleted or changed, and stays while the
   * user works on it. A `new` one was added here outside the filter, and stays until the source moves.
   */
  readonly excluded?: 'in-use' | 'new' | undefined;
  /** Set from the commit that adds it until it is known whether the query has it. */
  readonly wasPending?: boolean;
  /** The whole values that have been loaded for the row's excerpts. */
  readonly loaded: ReadonlyMap<string, Value>;
}

const NOTHING_LOADED: CurrentRecord['loaded'] = new Map();

export function currentRecord(row: Row, index?: number, last?: boolean): CurrentRecord {
  return { identity: Symbol(), row, index, last, loaded: NOTHING_LOADED };
}

/** The record with a newer reading of its row. It keeps the loaded values that are still its own. */
export function withRow(record: CurrentRecord, shape: RowShape, row: Row): CurrentRecord {
  if (deepEqual(row, record.row)) return record;
  const same = ([name]: [string, Value]): boolean =>
    deepEqual(shape.cell(row, name), shape.cell(record.row, name));
  return { ...record, row, loaded: new Map([...record.loaded].filter(same)) };
}
