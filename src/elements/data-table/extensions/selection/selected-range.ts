import { DrawnRows } from '../../../../binding/ranges/drawn-rows.js';
import { Sightings } from '../../../../binding/ranges/sightings.js';
import { announce } from '../../../announcing/announce.js';
import { say } from '../../../shared/say.js';
import { countText } from '../../../values/count-text.js';
import { DOCKED_ROW } from '../../view/current-cell.js';
import type { Grid } from '../../view/grid.js';
import { clamp } from '../../view/scroll-map.js';
import type { CellRange } from './cell-range.js';

/** A cell, by its row and its column's place. The row `Infinity` is the last, however many there turn out to be. */
export interface Corner {
  readonly row: number;
  readonly index: number;
}

export type Shape = 'cells' | 'rows' | 'all';

interface Held {
  readonly shape: Shape;
  readonly far: Corner;
  readonly sightings: Sightings;
  /** While the current row and all of `basis` stay as they are, the corners mean what they meant. */
  readonly row: number;
  readonly basis: readonly unknown[];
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
  area: CellRange | undefined;
  readonly #grid: Grid;
  #held: Held | undefined;

  constructor(grid: Grid) {
    this.#grid = grid;
  }

  get shape(): Shape {
    return this.#held?.shape ?? 'cells';
  }

  /** The corner that moves; `undefined` where no range can begin, as on a new record. */
  get far(): Corner | undefined {
    const { row, index, stickyRow } = this.#grid.current;
    if (row === undefined || row === DOCKED_ROW || stickyRow) return undefined;
    const far = this.#held?.far ?? { row, index };
    return { ...far, row: Math.min(far.row, this.#grid.source.binding!.rows.extent - 1) };
  }

  /** The selected cells, or else the current one. In a table with no rows, that is where the first would go. */
  get target(): CellRange | undefined {
    const { current, source, columns } = this.#grid;
    const rows = source.binding?.rows;
    const row = current.row ?? (rows?.status === 'ready' && !rows.extent ? 0 : undefined);
    // With no cell or header to mark it, the user cannot tell which column is current.
    const left = current.row === undefined && !current.stickyRow ? 0 : current.index;
    const column = columns.all[left];
    if (this.area || row === undefined || !column) return this.area;
    return { top: row, bottom: row, left, columns: [column], rows: false, sightings: new Sightings() };
  }

  /** Selects from the current cell to another. */
  extendTo({ row, index }: Corner, shape: Shape): void {
    const { current, columns, source } = this.#grid;
    if (!this.far) return;
    this.#grid.input.aim.renew();
    const { extent } = source.binding!.rows;
    const count = source.cursor!.rowCount;
    const far = {
      row: row === Infinity && count === undefined ? row : clamp(row, 0, extent - 1),
      index: clamp(index, 0, columns.all.length - 1),
    };
    const old = this.#held;
    if (old?.shape === shape && old.far.row === far.row && old.far.index === far.index) return;
    if (shape === 'cells' && far.row === current.row && far.index === current.index) return this.clear();
    const sightings = old?.sightings ?? new Sightings();
    this.#held = { shape, far, sightings, row: current.row!, basis: this.#basis, count, epoch: this.#epoch };
    this.#measure();
    this.verify();
    this.#grid.host.requestUpdate();
    announce(this.#grid.host, () => this.#size, { topic: 'selection' });
  }

  clear(): void {
    if (!this.#held) return;
    this.#held = this.area = undefined;
    this.#grid.host.requestUpdate();
  }

  /** Goes along with its records to their new numbers. If they no longer form one block, it is dropped. */
  follow(): void {
    const { source, current } = this.#grid;
    const held = this.#held;
    const drawn = DrawnRows.of(source.binding);
    const row = source.binding?.rows.currentRow;
    if (!held || !drawn) return;
    const by = held.shape === 'all' ? 0 : row! - current.row!;
    const sightings = row !== undefined && held.sightings.moved(drawn, this.area!.top, this.area!.bottom, by);
    if (!sightings) return this.#drop();
    const far = { ...held.far, row: held.far.row + by };
    this.#held = { ...held, far, sightings, row };
  }

  /** Drops the selection if it may no longer mean the records and the columns that the user saw. */
  verify(): void {
    const held = this.#held;
    if (!held) return;
    const { source, viewport, input, current } = this.#grid;
    const drawn = DrawnRows.of(source.binding);
    const count = source.cursor?.rowCount;
    const basis = this.#basis;
    const sameBasis = basis.length === held.basis.length && basis.every((part, i) => part === held.basis[i]);
    if (!drawn || !sameBasis || held.row !== current.row || input.editing.editor) return this.clear();
    const recounted = (held.count ?? count) !== count;
    held.count = count;
    const { top, bottom, sightings } = this.#measure();
    // In a live source rows come and go all the time. One that does so inside the range moves an end of it.
    const pinned = drawn.binding.live && held.shape !== 'all' && sightings.has(top) && sightings.has(bottom);
    if (recounted && !pinned) return this.#drop();
    if (held.epoch !== this.#epoch && !sightings.covers(top, bottom)) return this.clear();
    held.epoch = this.#epoch;
    const [start, end] = viewport.span(drawn.extent);
    const { row } = held;
    if (
      !sightings.note(drawn, row, row) ||
      !sightings.note(drawn, Math.max(top, start), Math.min(bottom, end - 1))
    ) {
      this.#drop();
    }
  }

  /** Clears a selection whose rows have changed. Unless that is the user's doing, their next key may be meant for it. */
  #drop(): void {
    const { source, input } = this.#grid;
    if (source.binding!.live && this.#held!.epoch === this.#epoch && !input.queue.busy) input.aim.lose();
    this.clear();
  }

  get #basis(): unknown[] {
    const { source, current, columns } = this.#grid;
    const { rows, visit } = source.binding ?? {};
    return [rows?.identity, visit, current.index, current.stickyRow, ...columns.all.map(({ id }) => id)];
  }

  get #epoch(): number {
    const { writes, refreshes } = this.#grid.source.binding!;
    return writes + refreshes;
  }

  get #size(): string | undefined {
    const { host } = this.#grid;
    if (!this.area) return undefined;
    const { top, bottom, columns, rows } = this.area;
    if (bottom === Infinity) return say(host, 'Selected from row {row} to the end.', { row: top + 1 });
    const args = { rows: countText(host, bottom - top + 1), columns: columns.length };
    return rows
      ? say(host, 'Rows selected: {rows}.', args)
      : say(host, 'Rows selected: {rows}. Columns: {columns}.', args);
  }

  #measure(): CellRange {
    const { current, columns } = this.#grid;
    const { shape, far, sightings, count = Infinity } = this.#held!;
    const rows = shape !== 'cells';
    const top = shape === 'all' ? 0 : Math.min(current.row!, far.row);
    const bottom = Math.min(shape === 'all' ? Infinity : Math.max(current.row!, far.row), count - 1);
    const left = rows ? 0 : Math.min(current.index, far.index);
    const shown = rows ? columns.all : columns.all.slice(left, Math.max(current.index, far.index) + 1);
    return (this.area = { top, bottom, left, columns: shown, rows, sightings });
  }
}
