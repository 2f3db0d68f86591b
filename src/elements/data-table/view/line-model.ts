// A table counts in two ways. A *row* is a record's number, by which extensions, ranges and the public methods go. A
// *line* is a place among all that is drawn. The two are equal until headings come between records, or hide them.
import type { DataRecord } from '../../../binding/data-record.js';
import type { Column } from './columns.js';
import type { Decoration } from './decoration.js';

/** A line that shows no record, such as that of a group. */
export interface Heading {
  /** Stays with it when its line changes. */
  readonly id: string;
  /** The text of its cell in the column at `index`. */
  text(column: Column, index: number): string;
}

export type LineContent = DataRecord | Heading;

/** A line on paper. `level` counts from 1. */
export interface PrintedLine {
  readonly content: LineContent;
  readonly level?: number | undefined;
  /** Whether it is shown only for the records under it. */
  readonly onPath?: boolean | undefined;
}

/** The lines that a table draws, numbered from 0. Most of it is read while scrolling, and so must be cheap. */
export interface LineModel {
  /** The number of lines, or `undefined` until they are counted. */
  readonly count: number | undefined;
  /** How many lines there are to scroll over: `count`, or until that is known, as many as are known to exist. */
  readonly extent: number;
  /** The same object for as long as the line looks the same; `undefined` until it is loaded. */
  at(line: number): LineContent | undefined;
  /** The row of the record on a line. A heading has none, and nor has a line of which nothing is known yet. */
  rowAt(line: number): number | undefined;
  /** `undefined` for a record that is hidden. */
  lineOf(row: number): number | undefined;
  /** Keeps some lines loaded. */
  watch(start: number, end: number): void;
}

/** The lines of groups or of a tree. */
export interface NestedLines extends LineModel {
  /** The fields whose values only headings show. */
  readonly headingFields: readonly string[];
  /** Decorates the cell in the column at `index`, or with -1 the line. */
  decorate(line: number, index: number): Decoration | undefined;
  /**
   * Finds a heading, or the closed one that hides it. For one that is gone, it is that of the group at the line `near`. With
   * no `id`, it is the one which hides the current record.
   */
  findHeading(
    id: string | undefined,
    near: number,
  ): { readonly id: string; readonly line: number } | undefined;
  /** Whether a line is not loaded, and a write has made it unsure what its number stands for. */
  isUnsure(line: number): boolean;
  /** Waits for the lines as they are after a write. True if they have come. */
  caughtUp(): Promise<boolean>;
  /** Resolves when it is known what a line shows. */
  need(line: number): Promise<void>;
  /** Opens whatever hides a record. */
  show(row: number): Promise<void>;
  /** Whether any of the rows from `top` to `bottom` is hidden. */
  hides(top: number, bottom: number): Promise<boolean>;
  /** Reads up to `limit` lines from the first on. The fields of `whole` come in full. */
  readAll(limit: number, whole: readonly string[]): Promise<PrintedLine[]>;
}
