import type { DataRecord } from '../../../binding/data-record.js';
import type { CellView } from './cell-view.js';
import type { ColumnSlot } from './column-layout.js';
import { DOCKED_ROW } from './current-cell.js';
import type { Decoration } from './view-hooks.js';
import { partElement, partNames } from './grid-nodes.js';
import type { Grid } from './grid.js';
import { Recycler } from './recycler.js';
import { RowView, type RowPlan } from './row-view.js';

/** A scroll has ended when it has been still for so long. */
const REST_MS = 120;

/** The rows in the document: those in sight, and the current one wherever it is, so that focus and editor last. */
export class BodyRows {
  readonly element = partElement('body');
  /** Has the current record keep its element, and so the focus, though its number changes. */
  holdsCurrent = false;
  readonly #rows = new Recycler(this.element, () => new RowView());
  readonly #grid: Grid;
  #plan: RowPlan | undefined;
  #rest: ReturnType<typeof setTimeout> | undefined;
  #drawnAt: { row: number; index: number } | undefined;

  constructor(grid: Grid) {
    this.#grid = grid;
  }

  get currentElement(): HTMLElement | undefined {
    const { row, index } = this.#grid.current;
    return this.#rows.views.get(row!)?.cells.views.get(index)?.element;
  }

  /** The row that a node is in. */
  rowOf(node: Node | null): number | undefined {
    return [...this.#rows.views].find(([, view]) => view.element.contains(node))?.[0];
  }

  /** Moving a row's element costs as much again as giving it new texts, so order waits until the scrolling rests. */
  scrolling(): void {
    this.#rows.lazy = true;
    clearTimeout(this.#rest);
    this.#rest = setTimeout(() => this.sort(), REST_MS);
  }

  /** Puts the rows' elements in order. */
  sort(): void {
    this.#rows.sort(this.#drawnAt?.row);
  }

  /** `changed` says that more has changed than the scroll position. */
  draw(slots: readonly ColumnSlot[], changed: boolean): void {
    const { source, viewport, features, isTyping } = this.#grid;
    const { cursor } = source;
    if (!cursor || !slots.length) return this.#rows.arrange([]);
    const { rows } = cursor.binding;
    const { row: current, index } = this.#grid.current;
    const [start, end] = viewport.span(rows.extent);
    const keys: number[] = [];
    if (current! < start) keys.push(current!);
    for (let row = start; row < end; row++) keys.push(row);
    if (current! >= Math.max(start, end)) keys.push(current!);

    const from = (isTyping || this.holdsCurrent) && current !== undefined ? this.#drawnAt : undefined;
    this.#drawnAt = current === undefined ? undefined : { row: current, index };
    this.#rows.arrange(keys, from && { from: from.row, to: current! });
    if (changed || slots !== this.#plan?.slots) {
      this.#plan = { slots, features: features.all, decorate: (...place) => this.#decorate(...place) };
    }

    const cells: CellView[] = [];
    for (const [row, view] of this.#rows.views) {
      const docked = row === DOCKED_ROW;
      const number = !docked ? row : cursor.mode === 'insert' ? rows.extent : undefined;
      const record = row === current ? (cursor.record ?? undefined) : rows.at(row);
      const held =
        row === current && from && from.index !== index ? { from: from.index, to: index } : undefined;
      view.place(docked ? undefined : viewport.yOf(row));
      if (view.draw(row, number, this.#plan, record, held)) cells.push(...view.cells.views.values());
    }
    // All are measured before any is changed, which takes the one layout that the frame needs anyway.
    for (const cell of cells.filter(({ spills }) => spills)) cell.clip();
  }

  #decorate(row: number, index: number, record: DataRecord | undefined): Decoration | undefined {
    let decoration = row === this.#grid.current.row ? this.#currentDecoration(index) : undefined;
    for (const feature of this.#grid.features.all) {
      const more = feature.decorate?.(row, index, record);
      if (more) decoration = { ...decoration, ...more, parts: partNames(decoration?.parts, more.parts) };
    }
    return decoration;
  }

  #currentDecoration(index: number): Decoration {
    const grid = this.#grid;
    const { current } = grid;
    if (index < 0)
      return { parts: partNames('current', current.row === DOCKED_ROW && 'docked'), selected: true };
    const isCurrent = index === current.index;
    return {
      parts: partNames(isCurrent && 'current', !grid.canEdit(grid.columns.all[index]) && 'readonly'),
      frozen: isCurrent && Boolean(grid.focus.composed),
    };
  }
}
