import type { DataRecord } from '../../../binding/data-record.js';
import type { SourceCommands } from '../../../binding/view-binding.js';
import type { Column } from './columns.js';

/** A row that shows something other than a record, such as the heading of a group. */
export interface CustomRow {
  /** The row's part names besides `row`, with spaces between. */
  readonly parts: string;
  text(column: Column): string;
}

/** What a row shows. */
export type RowContent = DataRecord | CustomRow;

/** The rows that a table draws, numbered from 0. All of it is read while scrolling, and so must be cheap. */
export interface RowModel {
  /** Another object whenever the rows answer a new query, which the table then shows from the top. */
  readonly identity: object | undefined;
  /** The number of rows, or `undefined` until they are counted. */
  readonly count: number | undefined;
  /** How many rows there are to scroll over: `count`, or until that is known, as many as are known to exist. */
  readonly extent: number;
  /** The row of the source's current record; `undefined` for a new record, and for one that is in no row. */
  readonly currentRow: number | undefined;
  /** The same object for as long as the row looks the same; `undefined` until it is loaded. */
  at(row: number): RowContent | undefined;
  /** Stays with a row when its number changes. `undefined` until it is loaded, and in a source with no key. */
  idAt(row: number): string | undefined;
  /** Keeps the rows from `start` up to `end` loaded. */
  watch(start: number, end: number): void;
  /** Makes a row current. False when that is refused. */
  select(commands: SourceCommands, row: number): Promise<boolean>;
}
