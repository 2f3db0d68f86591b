import type { ColumnSettings } from './column-list.js';
import type { Column } from './columns.js';
import { clamp } from './scroll-map.js';
import type { StickyRow } from './sticky-row.js';
import type { ViewContext } from './view-context.js';

/** The row after all others, for a current record that has no number: a new one, or one whose place is being found. */
export const DOCKED_ROW = Infinity;

/** Where the user is. The row is the source's current record; the column, and any heading, are the table's own. */
export class CurrentCell {
  index = 0;
  /** The header or the footer that the keyboard is in; `undefined` among the records. */
  stickyRow: StickyRow | undefined;
  row: number | undefined;
  /** The id of the heading that the user is on: one that they have gone to, or one that has hidden the current record. */
  heading: string | undefined;
  /** The line of that heading, or else of the record. */
  line: number | undefined;
  /** Whether `line` is a heading's. */
  onHeading = false;
  /** Called when the table has made another column current. */
  moved: (() => void) | undefined;
  readonly #context: ViewContext;
  #id: ColumnSettings | undefined;
  /** Where that heading last was. */
  #headingLine = 0;
  /** The source as the last update found it. */
  #seen: {
    from?: string;
    identity?: object;
    recordEpoch?: number;
    refreshes?: number;
    editing?: boolean;
    added?: number;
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

  /** Whether keys are meant for the current record, and not for the header, a footer or a heading. */
  get onRecord(): boolean {
    return !this.stickyRow && !this.onHeading;
  }

  get column(): Column | undefined {
    return this.#context.columns.all[this.index];
  }

  /** Whether the current record is being changed or is new. */
  get editing(): boolean {
    const mode = this.#context.source.cursor?.mode;
    return mode === 'update' || mode === 'insert';
  }

  /** Leaves the header, a footer or a heading for the current record. A new one that is given up leads back to the heading. */
  toRecord(): void {
    this.stickyRow = undefined;
    if (this.#context.source.cursor?.mode !== 'insert') this.heading = undefined;
    this.#place();
  }

  /** `line` is where the user saw it. */
  toHeading(id: string, line: number): void {
    this.stickyRow = undefined;
    [this.heading, this.#headingLine] = [id, line];
    this.#place();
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
    // A record that is still hidden is scrolled to once it has a line.
    this.#scrollRequest = {
      top: false,
      row: request.row && this.row !== undefined && this.line === undefined,
      column: false,
    };
    return request;
  }

  /** Catches up with the source and the columns. */
  update(): void {
    const { cursor } = this.#context.source;
    const { all } = this.#context.columns;
    const moved = all.findIndex((column) => column.id === this.#id);
    if (all.length) this.index = moved < 0 ? Math.min(this.index, all.length - 1) : moved;

    if (!cursor) return void (this.row = this.line = undefined);

    const { recordEpoch, refreshes } = cursor.binding;
    const { rows, lines } = this.#context;
    const seen = this.#seen;
    const identity = rows.identity ?? seen.identity;
    const { editing } = this;
    const sameRecord = recordEpoch === seen.recordEpoch && identity === seen.identity;
    // A record that a save has moved has no row until its new number is found. Its editor must stay meanwhile.
    const docks =
      cursor.mode === 'insert' ||
      (cursor.record && sameRecord && (this.#context.isTyping || this.row === DOCKED_ROW));
    const isHidden = rows.currentRow !== undefined && lines.lineOf(rows.currentRow) === undefined;
    const row = (isHidden && docks ? undefined : rows.currentRow) ?? (docks ? DOCKED_ROW : undefined);

    if (identity !== seen.identity) [this.#scrollRequest.top, this.heading] = [true, undefined];
    const { added } = cursor.binding.rows;
    if (cursor.mode === 'update' || (seen.editing && added !== seen.added)) this.heading = undefined;
    if (cursor.from !== seen.from && seen.from) this.moveTo(0);
    if (refreshes !== seen.refreshes && seen.refreshes !== undefined) this.#follows = false;
    else if (!sameRecord || (seen.editing && !editing)) this.#follows = true;
    if (this.#follows && (row !== this.row || !sameRecord)) this.#scrollRequest.row = true;
    this.row = row;
    this.#seen = { from: cursor.from, identity, recordEpoch, refreshes, editing, added };
    this.#place();
  }

  #place(): void {
    const { lines, nested } = this.#context;
    const { row } = this;
    const heading =
      this.editing || row === DOCKED_ROW ? undefined : nested?.findHeading(this.heading, this.#headingLine);
    // Only a move or an edit takes the user from a heading to a record, since the next key may be meant for the heading.
    if (heading) [this.heading, this.#headingLine] = [heading.id, heading.line];
    this.onHeading = !!heading;
    this.line = heading?.line ?? (row === undefined || row === DOCKED_ROW ? row : lines.lineOf(row));
  }
}
