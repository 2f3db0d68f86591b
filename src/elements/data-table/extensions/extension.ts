import type { DataRecord } from '../../../binding/data-record.js';
import type { DataError } from '../../../protocol/data-error.js';
import type { ColumnSlot } from '../view/column-layout.js';
import type { Column } from '../view/columns.js';
import type { Action } from '../input/input-queue.js';

/** A row that stays in sight above or below the records: the header, or a feature's strip. */
export interface StickyRow {
  readonly element: HTMLElement;
  readonly edge: 'head' | 'foot';
  /** `changed` is false when the table has only scrolled. */
  draw(slots: readonly ColumnSlot[], changed: boolean): void;
  cellAt(index: number): HTMLElement | undefined;
}

/** What a feature adds to a row or a cell. */
export interface Decoration {
  /** Part names, with spaces between. */
  readonly parts?: string;
  /** Its `aria-selected`. */
  readonly selected?: boolean;
  /** What a screen reader says after its content. */
  readonly description?: string;
  /** A row header's name for a screen reader. */
  readonly label?: string;
  /** Stands in for a cell's value, or a row's number. */
  readonly text?: string;
  /** Stands in for all of a cell's content. */
  readonly content?: Node;
  /** Set while an input method writes into the cell, which must then be left as it is. */
  readonly frozen?: boolean;
}

/** Where a pointer is. */
export interface Hit {
  /** The record's row, which is `DOCKED_ROW` for a docked one; `undefined` in a band and below the last row. */
  readonly row: number | undefined;
  /** What the row showed. */
  readonly record: DataRecord | undefined;
  /** The column's place; -1 in a row header and outside all cells. */
  readonly index: number;
  /** What stood in that place. */
  readonly column: Column | undefined;
  readonly stickyRow: StickyRow | undefined;
}

export interface MenuItem {
  readonly label: string;
  readonly action: Action;
  /** The key that does the same, as `aria-keyshortcuts` spells it. */
  readonly shortcut?: string;
  /** Makes it a checkbox. */
  readonly checked?: boolean;
  /** Leaves the menu open, which then asks for its items again. */
  readonly stays?: boolean;
  /** Says that the action shows another menu. */
  readonly opens?: boolean;
  readonly disabled?: boolean;
  /** Draws a line above it. */
  readonly separated?: boolean;
}

export interface ClipboardRequest {
  readonly type: 'copy' | 'cut' | 'paste';
  /** The plain text of a paste. */
  readonly text: string;
  readonly html: string;
  /** `undefined` when the event is over, because it came before the feature's code. */
  readonly data: DataTransfer | undefined;
}

/** A part of the table that loads on demand. It is made with the `Grid`, and has only the members that it needs. */
export interface Feature {
  readonly stickyRow?: StickyRow;
  /** Shown as the table's message. */
  readonly error?: DataError;
  /** Stands in for "There are no records." */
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
  /** Marks the cell in the column at `index`, or with -1 the row. Asked again after `host.requestUpdate()`. */
  decorate?(row: number, index: number, record: DataRecord | undefined): Decoration | undefined;
  /** What a cell shows, in a column with a renderer. */
  content?(cell: Element, column: Column, record: DataRecord): Node | undefined;
  /** Asked before the table's own keys, in the key's turn, unless an editor or a control has focus. */
  key?(event: KeyboardEvent): Action | undefined;
  /** Sees `pointerdown`, `mousedown`, `click`, `dblclick` and `contextmenu` first. True keeps it from the table. */
  pointer?(event: MouseEvent, hit: Hit): boolean;
  /** Asked while a cell has focus and no editor is open. True keeps the event from the browser. */
  clipboard?(request: ClipboardRequest): boolean;
  /** What to add to the context menu at the current cell, which may be a band's. */
  menuItems?(): readonly MenuItem[];
  /** Resolves when its work is done, for `updateComplete`. It must not wait for the source's `settled()`. */
  settled?(): Promise<unknown> | undefined;
  /** Called when the table no longer wants it. */
  dispose?(): void;
}
