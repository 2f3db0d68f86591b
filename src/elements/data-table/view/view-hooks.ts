import type { TemplateResult } from 'lit';
import type { DataRecord } from '../../../binding/data-record.js';
import type { DataError } from '../../../protocol/data-error.js';
import type { Column } from './columns.js';
import type { Decoration } from './decoration.js';
import type { NestedLines } from './line-model.js';
import type { StickyRow } from './sticky-row.js';

export type { Decoration };

/** What is under the pointer. */
export interface Hit {
  /** `DOCKED_ROW` for the docked row; `undefined` in a sticky row and below the last line. */
  readonly line: number | undefined;
  /** The same as a row. A heading has none. */
  readonly row: number | undefined;
  /** The row's id, by which it can be found if its number changes before the click is acted on. */
  readonly rowId: string | undefined;
  /** The column's index; -1 in a row header and outside all cells. */
  readonly index: number;
  readonly column: Column | undefined;
  readonly stickyRow: StickyRow | undefined;
}

/** Gives what a cell shows in place of its text, if anything. `cell` may have shown another record or column before. */
export type CellContent = (cell: Element, column: Column, record: DataRecord) => Node | undefined;

/** How an extension takes part in drawing. The methods are listed in the order in which an update calls them. */
export interface ViewHooks {
  /** The lines to draw, in place of one for each record. */
  readonly nested?: NestedLines | undefined;
  /** A footer, which stays in sight under the rows. */
  readonly stickyRow?: StickyRow;
  /** Shown as the table's message. */
  readonly error?: DataError;
  /** Replaces "There are no records." */
  readonly emptyText?: string;
  /** Called when a live source has given the rows new numbers, before the update that draws them. */
  rowsRenumbered?(): void;
  /** May reorder, hide, pin and size the columns, through `columns.list`. */
  arrangeColumns?(): void;
  /** Brings the extension's state in line with the source and the columns. A mere scroll does not call it. */
  update?(): void;
  /** A bar or a note to show under the rows. */
  panel?(): TemplateResult | undefined;
  /** Called when the columns have their widths, before they are drawn. */
  laidOut?(): void;
  /** Adds to a header's element, which may have served another column before. */
  drawHeader?(cell: HTMLElement, column: Column, index: number): void;
  /** Adds to a row's header, which may have served another row before. That of a heading has no `row`. */
  drawRowHeader?(header: HTMLElement, row: number | undefined): void;
  /** Takes over the content of a column's cells. Asked once for each column, so that other columns pay nothing. */
  cellContent?(column: Column): CellContent | undefined;
  /**
   * Decorates the cell in the column at `index`, or with -1 the row. It is called for each cell that scrolls into
   * sight, so it should return a constant. The cells of a heading have the row -1.
   * After `host.requestUpdate()` all cells are asked about again.
   */
  decorate?(row: number, index: number, record: DataRecord | undefined): Decoration | undefined;
  /** As `decorate`, on paper, where a record has no row. */
  decoratePrinted?(index: number, record: DataRecord): Decoration | undefined;
  /** What stands under a column on paper. */
  printedFooter?(column: Column): string | undefined;
  /** Called after each drawing. `changed` is false when the table has only scrolled. */
  drawn?(changed: boolean): void;
  /** Resolves when its work is done, for `updateComplete`. It must not wait for the source's `settled()`. */
  settled?(): Promise<unknown> | undefined;
}
