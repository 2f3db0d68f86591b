import type { ViewBinding } from '../../../binding/view-binding.js';
import type { ColumnSettings } from './column-list.js';
import type { Column } from './columns.js';
import type { StickyRow } from './view-hooks.js';
import type { Grid } from './grid.js';
import { clamp } from './scroll-map.js';

/** The row after all others, for a current record that has no number: a new one, or one whose place is being found. */
export const DOCKED_ROW = Infinity;

/** Where the user is. The row is the source's current record; only the column is the table's own. */
export class CurrentCell {
  index = 0;
  /** The header or the strip that the keyboard has gone into; `undefined` among the records. */
  stickyRow: StickyRow | undefined;
  row: number | undefined;
  /** Called when the table has made another column current. */
  moved: (() => void) | undefined;
  readonly #grid: Grid;
  #id: ColumnSettings | undefined;
  /** The columns that a source has been told to search. */
  #searched: { columns: readonly Column[]; binding: ViewBinding } | undefined;
  #seen: {
    from?: string;
    identity?: object;
    visit?: number;
    refreshes?: number;
    editing?: boolean;
  } = {};
  /** A record's number changes after a move, a save and a refresh alike, but a refresh must not scroll. */
  #follows = false;
  #wanted = { top: false, row: false, column: false };

  constructor(grid: Grid) {
    this.#grid = grid;
  }

  get inHeader(): boolean {
    return this.stickyRow === this.#grid.header;
  }

  get column(): Column | undefined {
    return this.#grid.columns.all[this.index];
  }

  /** Whether the current record is being changed or is new. */
  get editing(): boolean {
    const mode = this.#grid.source.cursor?.mode;
    return mode === 'update' || mode === 'insert';
  }

  /** Makes a column current, and has it scrolled into view. */
  moveTo(index: number): void {
    this.place(index);
    this.#wanted.column = true;
    this.moved?.();
  }

  /** Makes a column current, and no more. */
  place(index: number): void {
    this.index = clamp(index, 0, this.#grid.columns.all.length - 1);
    this.#id = this.column?.id;
  }

  /** Has the cell scrolled into view by the next drawing. */
  reveal(): void {
    this.#wanted.column = true;
    this.#wanted.row ||= !this.stickyRow;
  }

  /** Tells the source which fields `find` searches. */
  offerFields(): void {
    this.withdraw();
    const { binding } = this.#grid.source;
    const columns = this.#grid.columns.all;
    const names = new Set(columns.flatMap(({ field }) => field?.name ?? []));
    if (!binding || !names.size) return;
    this.#searched = { columns, binding };
    binding.searchFields = [...names];
  }

  /** Lets the source search all fields again. */
  withdraw(): void {
    if (this.#searched) this.#searched.binding.searchFields = undefined;
    this.#searched = undefined;
  }

  /** What is to be scrolled into view, once. */
  takeWanted(): { top: boolean; row: boolean; column: boolean } {
    const wanted = this.#wanted;
    this.#wanted = { top: false, row: false, column: false };
    return wanted;
  }

  /** Catches up with the source and the columns. */
  update(): void {
    const { cursor } = this.#grid.source;
    const { all } = this.#grid.columns;
    const moved = all.findIndex((column) => column.id === this.#id);
    if (all.length) this.index = moved < 0 ? Math.min(this.index, all.length - 1) : moved;
    if (all !== this.#searched?.columns) this.offerFields();
    if (!cursor) return void (this.row = undefined);

    const { visit, refreshes, rows } = cursor.binding;
    const seen = this.#seen;
    const identity = rows.identity ?? seen.identity;
    const { editing } = this;
    const sameRecord = visit === seen.visit && identity === seen.identity;
    const docks =
      cursor.mode === 'insert' ||
      (cursor.record && sameRecord && (this.#grid.isTyping || this.row === DOCKED_ROW));
    const row = rows.currentRow ?? (docks ? DOCKED_ROW : undefined);

    if (identity !== seen.identity) this.#wanted.top = true;
    if (cursor.from !== seen.from && seen.from) this.moveTo(0);
    if (refreshes !== seen.refreshes && seen.refreshes !== undefined) this.#follows = false;
    else if (!sameRecord || (seen.editing && !editing)) this.#follows = true;
    if (this.#follows && (row !== this.row || !sameRecord)) this.#wanted.row = true;
    this.row = row;
    this.#seen = { from: cursor.from, identity, visit, refreshes, editing };
  }
}
