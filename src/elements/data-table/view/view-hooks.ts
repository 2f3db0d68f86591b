import type { TemplateResult } from 'lit';
import type { DataRecord } from '../../../binding/data-record.js';
import type { DataError } from '../../../protocol/data-error.js';
import type { Column } from './columns.js';
import type { RowModel } from './row-model.js';
import type { StickyRow } from './sticky-row.js';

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
  /** Replaces the source's records as the rows to draw. */
  readonly rows?: RowModel;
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
  /** Adds to a row's header, which may have served another row before. */
  drawRowHeader?(header: HTMLElement, row: number): void;
  /** Takes over the content of a column's cells. Asked once for each column, so that other columns pay nothing. */
  cellContent?(column: Column): CellContent | undefined;
  /**
   * Decorates the cell in the column at `index`, or with -1 the row. It is called for each cell that scrolls into
   * sight, so it should return a constant. After `host.requestUpdate()` all cells are asked about again.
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
