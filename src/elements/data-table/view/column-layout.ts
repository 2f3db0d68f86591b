import { DataRecord } from '../../../binding/data-record.js';
import { deepEqual } from '../../../protocol/deep-equal.js';
import { ColumnFit } from './column-fit.js';
import type { ColumnSettings } from './column-list.js';
import type { Column, Columns } from './columns.js';
import type { LineModel } from './line-model.js';
import { clamp } from './scroll-map.js';

/** Where a column is drawn in each row. `gap` is the width of the columns just before it that are not drawn. */
export interface ColumnSlot {
  readonly index: number;
  readonly column: Column;
  readonly width: number;
  readonly gap: number;
}

const MIN_WIDTH = 32;
/** How far a column that grows gives way in a narrow table. */
const MIN_GROWN = 140;
/** How far beyond either side columns are drawn. */
const OVERSCAN = 160;
/** The most cells to read in choosing all widths. */
const SAMPLE_CELLS = 3000;

/** The columns' widths, and which of them are in sight. Distances are from the end of the row header. */
export class ColumnLayout {
  /** The start of each column, and then the end of the last. */
  edges: readonly number[] = [0];
  /** The total width of the pinned columns. */
  pinnedWidth = 0;
  /** Set by extensions that need room in a column. It does not override a width that the author or the user has set. */
  readonly minWidths = new WeakMap<ColumnSettings, number>();
  readonly #element: Element;
  readonly #columns: Columns;
  /** Widths are chosen once, or columns would jump as rows come and go. One is chosen again only when its `basis` changes. */
  readonly #chosen = new WeakMap<ColumnSettings, { basis: unknown[]; width: number }>();
  #laidOut: readonly Column[] = [];
  #slots: readonly ColumnSlot[] = [];
  #slotsKey = '';

  constructor(element: Element, columns: Columns) {
    this.#element = element;
    this.#columns = columns;
  }

  get total(): number {
    return this.edges.at(-1)!;
  }

  widthAt(index: number): number {
    return this.edges[index + 1]! - this.edges[index]!;
  }

  /** Sets a width for the user. It has a minimum, so that the column's edge can still be grabbed. */
  resize(index: number, width: number): void {
    const { all, list } = this.#columns;
    if (all[index]) list.change(all[index].id, { width: Math.max(MIN_WIDTH, Math.round(width)) });
  }

  /** Chooses the widths that nobody has set, from the rows that start at `firstRow`. */
  update(rows: LineModel, firstRow: number, space: number): void {
    const { all, list } = this.#columns;
    let fit: ColumnFit | undefined;
    let records: DataRecord[] | undefined;
    const choose = (column: Column): number => {
      const { lookup, options } = column.description ?? {};
      const basis = [column.field, column.label, column.settings.icon, lookup, options];
      const chosen = this.#chosen.get(column.id);
      if (chosen && deepEqual(chosen.basis, basis)) return chosen.width;
      fit ??= new ColumnFit(this.#element);
      const length = clamp(SAMPLE_CELLS / all.length, 10, 100);
      records ??= Array.from({ length }, (_, i) => rows.at(firstRow + i)).filter(
        (row) => row instanceof DataRecord,
      );
      // A few columns may share all of the space, but one long text must not push many others out of sight.
      const most = clamp(Math.max(19 * fit.em, space / all.length), 10 * fit.em, space);
      const wanted =
        Math.max(fit.contentWidth(column, records), fit.typeWidth(column)) + fit.buttonWidth(column);
      const width = Math.round(Math.min(wanted, most));
      const awaitsLabel = (record: DataRecord): boolean =>
        !record.isNull(column.position) && lookup!.label(record.value(column.position) ?? null) === undefined;
      if (records.length && !(lookup && records.some(awaitsLabel)))
        this.#chosen.set(column.id, { basis, width });
      return width;
    };
    const widths = all.map(
      (column) => list.widthOf(column.id) ?? Math.max(choose(column), this.minWidths.get(column.id) ?? 0),
    );
    const edges = [0];
    for (const width of this.#grown(widths, space)) edges.push(edges.at(-1)! + width);
    if (all !== this.#laidOut || !deepEqual(edges, this.edges)) this.#slotsKey = '';
    this.#laidOut = all;
    this.edges = edges;
  }

  /** Shares the spare width, or the lack of it, among the columns that `grow` and that the user has not sized. */
  #grown(widths: readonly number[], space: number): readonly number[] {
    const { all, list } = this.#columns;
    const grows = all.map(({ id, settings }) => settings.grow && list.changesOf(id).width === undefined);
    // The row header's width is rounded, and half a pixel too much would bring a scrollbar.
    const spare = widths.reduce((rest, width) => rest - width, space - 1);
    const share = Math.floor(spare / grows.filter(Boolean).length);
    return widths.map((width, i) =>
      grows[i] ? Math.max(width + share, all[i]!.settings.width ?? Math.min(width, MIN_GROWN)) : width,
    );
  }

  /** The columns to draw: those in sight and those of `kept`, such as the current one. It is the same array while they stay the same. */
  slots(left: number, width: number, kept: readonly number[]): readonly ColumnSlot[] {
    const { edges, pinnedWidth } = this;
    // With only a few more columns than fit, drawing them all costs less than recycling them.
    const reach = this.total <= 2 * width ? Infinity : OVERSCAN;
    const indexes = [...this.#laidOut.keys()].filter(
      (i) =>
        kept.includes(i) ||
        edges[i]! < pinnedWidth ||
        (edges[i + 1]! > left - reach && edges[i]! < left + width + reach),
    );
    const key = `[${indexes.join()}]`;
    if (key !== this.#slotsKey) {
      this.#slotsKey = key;
      this.#slots = indexes.map((index, i) => ({
        index,
        column: this.#laidOut[index]!,
        width: this.widthAt(index),
        gap: edges[index]! - edges[(indexes[i - 1] ?? -1) + 1]!,
      }));
    }
    return this.#slots;
  }
}

/** Gives a cell its column's position, width and alignment. */
export function placeCell(element: HTMLElement, { index, column, width, gap }: ColumnSlot): void {
  // The row header is column 1.
  element.setAttribute('aria-colindex', String(index + 2));
  element.style.width = `${width}px`;
  element.style.marginInlineStart = gap ? `${gap}px` : '';
  element.style.textAlign = column.align === 'start' ? '' : column.align;
  element.classList.toggle('end', column.align === 'end');
}
