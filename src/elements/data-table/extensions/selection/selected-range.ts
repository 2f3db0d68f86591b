import { DrawnRows } from '../../../../binding/ranges/drawn-rows.js';
import { Sightings } from '../../../../binding/ranges/sightings.js';
import { announce } from '../../../announcing/announce.js';
import { say } from '../../../shared/say.js';
import { countText } from '../../../values/count-text.js';
import { DOCKED_ROW } from '../../view/current-cell.js';
import { clamp } from '../../view/scroll-map.js';
import type { Column, TableApi } from '../extension.js';

/** The cells that a command works on: the selected ones, or the current one. */
export interface CellRange {
  readonly top: number;
  /** `Infinity` for all the rows of a source that is not counted yet. */
  readonly bottom: number;
  /** The index of the first of `columns`. */
  readonly left: number;
  readonly columns: readonly Column[];
  /** Whether it was selected as whole rows. */
  readonly rows: boolean;
  readonly sightings: Sightings;
}

/** A cell, by its row and its column's index. The row `Infinity` is the last, however many there turn out to be. */
export interface Corner {
  readonly row: number;
  readonly index: number;
}

export type Shape = 'cells' | 'rows' | 'all';

interface RangeState {
  readonly shape: Shape;
  readonly far: Corner;
  readonly sightings: Sightings;
  /** The range is valid only while the current row, and all in `context`, stay as they were when it was selected. */
  readonly row: number;
  readonly context: readonly unknown[];
  count: number | undefined;
  /** Changes when the rows are written or read anew, after which those out of sight may be anywhere. */
  epoch: number;
}

/**
 * What is selected: a rectangle between the current cell and a far corner. As in a spreadsheet only the far corner
 * moves, so selecting never leaves the record, and needs no row to be loaded.
 */
export class SelectedRange {
  /** `undefined` when no more than the current cell is selected. */
  range: CellRange | undefined;
  readonly #table: TableApi;
  #state: RangeState | undefined;

  constructor(table: TableApi) {
    this.#table = table;
  }

  get shape(): Shape {
    return this.#state?.shape ?? 'cells';
  }

  /** The corner that moves; `undefined` where no range can begin, as on a new record. */
  get far(): Corner | undefined {
    const { row, index, onRecord } = this.#table.current;
    if (row === undefined || row === DOCKED_ROW || !onRecord) return undefined;
    const far = this.#state?.far ?? { row, index };
    return { ...far, row: Math.min(far.row, this.#table.rows.extent - 1) };
  }

  /** The selected cells, or else the current one. In a table with no rows, that is where the first would go. */
  get target(): CellRange | undefined {
    const { current, source, columns } = this.#table;
    const rows = source.binding?.rows;
    const row = current.row ?? (rows?.status === 'ready' && !rows.extent ? 0 : undefined);
    // With no cell or header to mark it, the user cannot tell which column is current.
    const left = current.row === undefined && !current.stickyRow ? 0 : current.index;
    const column = columns.all[left];
    if (this.range || row === undefined || !column) return this.range;
    return { top: row, bottom: row, left, columns: [column], rows: false, sightings: new Sightings() };
  }

  /** Selects from the current cell to another. */
  extendTo({ row, index }: Corner, shape: Shape): void {
    const { current, columns, rows } = this.#table;
    if (!this.far) return;
    this.#table.aim.renew();
    const { extent, count } = rows;
    const far = {
      row: row === Infinity && count === undefined ? row : clamp(row, 0, extent - 1),
      index: clamp(index, 0, columns.all.length - 1),
    };
    const old = this.#state;
    if (old?.shape === shape && old.far.row === far.row && old.far.index === far.index) return;
    if (shape === 'cells' && far.row === current.row && far.index === current.index) return this.clear();
    const sightings = old?.sightings ?? new Sightings();
    this.#state = {
      shape,
      far,
      sightings,
      row: current.row!,
      context: this.#context,
      count,
      epoch: this.#epoch,
    };
    this.#measure();
    this.verify();
    this.#table.host.requestUpdate();
    announce(this.#table.host, () => this.#size, { topic: 'selection' });
  }

  clear(): void {
    if (!this.#state) return;
    this.#state = this.range = undefined;
    this.#table.host.requestUpdate();
  }

  /** Follows its records to their new row numbers. If they no longer form one block, it is dropped. */
  follow(): void {
    const { source, current } = this.#table;
    const state = this.#state;
    const drawn = DrawnRows.of(source.binding);
    const row = source.binding?.rows.currentRow;
    if (!state || !drawn) return;
    const by = state.shape === 'all' ? 0 : row! - current.row!;
    const sightings =
      row !== undefined && state.sightings.moved(drawn, this.range!.top, this.range!.bottom, by);
    if (!sightings) return this.#drop();
    const far = { ...state.far, row: state.far.row + by };
    this.#state = { ...state, far, sightings, row };
  }

  /** Drops the selection if it may no longer mean the records and the columns that the user saw. */
  verify(): void {
    const state = this.#state;
    if (!state) return;
    const { source, viewport, lines, isTyping, current } = this.#table;
    const drawn = DrawnRows.of(source.binding);
    const count = source.cursor?.rowCount;
    const context = this.#context;
    const sameContext =
      context.length === state.context.length && context.every((part, i) => part === state.context[i]);
    if (!drawn || !sameContext || state.row !== current.row || isTyping) return this.clear();
    const recounted = (state.count ?? count) !== count;
    state.count = count;
    const { top, bottom, sightings } = this.#measure();
    // In a live source rows come and go all the time. One that does so inside the range moves an end of it.
    const endsSeen =
      drawn.binding.live && state.shape !== 'all' && sightings.has(top) && sightings.has(bottom);
    if (recounted && !endsSeen) return this.#drop();
    if (state.epoch !== this.#epoch && !sightings.covers(top, bottom)) return this.clear();
    state.epoch = this.#epoch;
    const [start, end] = viewport.drawnRange(lines.extent);
    const inSight = Array.from({ length: end - start }, (_, i) => lines.rowAt(start + i) ?? -1);
    const seen = [state.row, ...inSight.filter((row) => row >= top && row <= bottom)];
    if (!seen.every((row) => sightings.note(drawn, row, row))) this.#drop();
  }

  /** Clears a selection whose rows have changed. If someone else changed them, the next write is refused: it was meant for the range. */
  #drop(): void {
    const { source, busy, aim } = this.#table;
    if (source.binding!.live && this.#state!.epoch === this.#epoch && !busy) aim.lose();
    this.clear();
  }

  get #context(): unknown[] {
    const { source, current, columns } = this.#table;
    const { rows, recordEpoch } = source.binding ?? {};
    return [rows?.identity, recordEpoch, current.index, current.onRecord, ...columns.all.map(({ id }) => id)];
  }

  get #epoch(): number {
    const { writes, refreshes } = this.#table.source.binding!;
    return writes + refreshes;
  }

  get #size(): string | undefined {
    const { host } = this.#table;
    if (!this.range) return undefined;
    const { top, bottom, columns, rows } = this.range;
    if (bottom === Infinity) return say(host, 'Selected from row {row} to the end.', { row: top + 1 });
    const args = { rows: countText(host, bottom - top + 1), columns: columns.length };
    return rows
      ? say(host, 'Rows selected: {rows}.', args)
      : say(host, 'Rows selected: {rows}. Columns: {columns}.', args);
  }

  #measure(): CellRange {
    const { current, columns } = this.#table;
    const { shape, far, sightings, count = Infinity } = this.#state!;
    const rows = shape !== 'cells';
    const top = shape === 'all' ? 0 : Math.min(current.row!, far.row);
    const bottom = Math.min(shape === 'all' ? Infinity : Math.max(current.row!, far.row), count - 1);
    const left = rows ? 0 : Math.min(current.index, far.index);
    const shown = rows ? columns.all : columns.all.slice(left, Math.max(current.index, far.index) + 1);
    return (this.range = { top, bottom, left, columns: shown, rows, sightings });
  }
}
