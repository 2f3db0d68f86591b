import type { DataRecord } from '../../../binding/data-record.js';
import type { DataError } from '../../../protocol/data-error.js';
import type { ColumnSlot } from './column-layout.js';
import type { Column } from './columns.js';

/** A row that stays in sight above or below the records: the header, or an extension's footer. */
export interface StickyRow {
  readonly element: HTMLElement;
  readonly edge: 'head' | 'foot';
  /** `changed` is false when the table has only scrolled. */
  draw(slots: readonly ColumnSlot[], changed: boolean): void;
  cellAt(index: number): HTMLElement | undefined;
}

/** What is added to the look of a row or a cell. */
export interface Decoration {
  /** Part names, with spaces between. */
  readonly parts?: string;
  /** Its `aria-selected`. */
  readonly selected?: boolean;
  /** What a screen reader says after its content. */
  readonly description?: string;
  /** A row header's name for a screen reader. */
  readonly label?: string;
  /** Replaces a cell's value, or a row's number. */
  readonly text?: string;
  /** Replaces all of a cell's content. */
  readonly content?: Node;
  /** Set while an input method writes into the cell, which must then be left as it is. */
  readonly frozen?: boolean;
}

/** What is under the pointer. */
export interface Hit {
  /** `DOCKED_ROW` for the docked row; `undefined` in a sticky row and below the last row. */
  readonly row: number | undefined;
  /** What the row showed. */
  readonly record: DataRecord | undefined;
  /** The column's index; -1 in a row header and outside all cells. */
  readonly index: number;
  readonly column: Column | undefined;
  readonly stickyRow: StickyRow | undefined;
}

/** How an extension takes part in drawing. */
export interface ViewHooks {
  readonly stickyRow?: StickyRow;
  /** Shown as the table's message. */
  readonly error?: DataError;
  /** Replaces "There are no records." */
  readonly emptyText?: string;
  /** Called before each drawing but a scroll's. It may change the columns. */
  update?(): void;
  /** Called when the rows have been read again for other people's changes, before they are drawn by their new numbers. */
  reread?(): void;
  /** Called when the columns have their widths, before they are drawn. */
  laidOut?(): void;
  /** Called after each drawing. `changed` is false when the table has only scrolled. */
  drawn?(changed: boolean): void;
  /** Called when a header's element is drawn, which may have served another column before. */
  drawHeader?(cell: HTMLElement, column: Column, index: number): void;
  /** Decorates the cell in the column at `index`, or with -1 the row. Asked again after `host.requestUpdate()`. */
  decorate?(row: number, index: number, record: DataRecord | undefined): Decoration | undefined;
  /** What a cell shows, in a column with a renderer. */
  content?(cell: Element, column: Column, record: DataRecord): Node | undefined;
  /** Resolves when its work is done, for `updateComplete`. It must not wait for the source's `settled()`. */
  settled?(): Promise<unknown> | undefined;
}
