import type { ColumnSettings } from './column-list.js';
import type { Column } from './columns.js';
import { clamp } from './scroll-map.js';
import type { StickyRow } from './sticky-row.js';
import type { ViewContext } from './view-context.js';

/** The row after all others, for a current record that has no number: a new one, or one whose place is being found. */
export const DOCKED_ROW = Infinity;

/** Where the user is. The row is the source's current record; only the column is the table's own. */
export class CurrentCell {
  index = 0;
  /** The header or the footer that the keyboard is in; `undefined` among the records. */
  stickyRow: StickyRow | undefined;
  row: number | undefined;
  /** Called when the table has made another column current. */
  moved: (() => void) | undefined;
  readonly #context: ViewContext;
  #id: ColumnSettings | undefined;
  /** The source as the last update found it. */
  #seen: {
    from?: string;
    identity?: object;
    recordEpoch?: number;
    refreshes?: number;
    editing?: boolean;
  } = {};
  /** Whether to scroll to the current row when its number changes: after a move or a save, but not after a refresh. */
  #follows = false;
  #scrollRequest = { top: false, row: false, column: false };

  constructor(context: ViewContext) {
    this.#context = context;
  }

  get inHeader(): boolean {
    return this.stickyRow?.edge === 'head';
  }

  get column(): Column | undefined {
    return this.#context.columns.all[this.index];
  }

  /** Whether the current record is being changed or is new. */
  get editing(): boolean {
    const mode = this.#context.source.cursor?.mode;
    return mode === 'update' || mode === 'insert';
  }

  /** Makes a column current, and has it scrolled into view. */
  moveTo(index: number): void {
    this.setColumn(index);
    this.#scrollRequest.column = true;
    this.moved?.();
  }

  /** Makes a column current, without scrolling or calling `moved`. */
  setColumn(index: number): void {
    this.index = clamp(index, 0, this.#context.columns.all.length - 1);
    this.#id = this.column?.id;
  }

  /** Has the cell scrolled into view by the next drawing. */
  reveal(): void {
    this.#scrollRequest.column = true;
    this.#scrollRequest.row ||= !this.stickyRow;
  }

  /** What the next drawing is to scroll into view. Reading it clears it. */
  takeScrollRequest(): { top: boolean; row: boolean; column: boolean } {
    const request = this.#scrollRequest;
    this.#scrollRequest = { top: false, row: false, column: false };
    return request;
  }

  /** Catches up with the source and the columns. */
  update(): void {
    const { cursor } = this.#context.source;
    const { all } = this.#context.columns;
    const moved = all.findIndex((column) => column.id === this.#id);
    if (all.length) this.index = moved < 0 ? Math.min(this.index, all.length - 1) : moved;

    if (!cursor) return void (this.row = undefined);

    const { recordEpoch, refreshes } = cursor.binding;
    const { rows } = this.#context;
    const seen = this.#seen;
    const identity = rows.identity ?? seen.identity;
    const { editing } = this;
    const sameRecord = recordEpoch === seen.recordEpoch && identity === seen.identity;
    // A record that a save has moved has no row until its new number is found. Its editor must stay meanwhile.
    const docks =
      cursor.mode === 'insert' ||
      (cursor.record && sameRecord && (this.#context.isTyping || this.row === DOCKED_ROW));
    const row = rows.currentRow ?? (docks ? DOCKED_ROW : undefined);

    if (identity !== seen.identity) this.#scrollRequest.top = true;
    if (cursor.from !== seen.from && seen.from) this.moveTo(0);
    if (refreshes !== seen.refreshes && seen.refreshes !== undefined) this.#follows = false;
    else if (!sameRecord || (seen.editing && !editing)) this.#follows = true;
    if (this.#follows && (row !== this.row || !sameRecord)) this.#scrollRequest.row = true;
    this.row = row;
    this.#seen = { from: cursor.from, identity, recordEpoch, refreshes, editing };
  }
}
