import { css } from '@lit/reactive-element';
import { adoptStyles } from '../../shared/adopt-styles.js';
import { setAttribute } from '../../shared/set-attribute.js';
import { placeCell, type ColumnSlot } from './column-layout.js';
import type { Column } from './columns.js';
import type { StickyRow } from './view-hooks.js';
import { partElement } from './grid-nodes.js';
import type { Grid } from './grid.js';
import { Recycler } from './recycler.js';

export interface FooterRowOptions {
  /** The row's part is this with `-row`, and a cell's with `-cell`. */
  readonly part: string;
  /** The row's name for a screen reader. */
  label(): string;
  /** Fills a cell, which may have served another column before. */
  draw(cell: HTMLElement, column: Column, index: number): void;
}

const styles = css`
  .strip {
    position: sticky;
    bottom: 0;
    z-index: 4;
    margin-top: auto;
    display: flex;
    min-width: 100%;
    height: var(--_row);
    --_fill: var(--_surface);
    background: var(--_fill);
    border-top: 1px solid var(--_border);
  }
  .strip > [role='gridcell'] {
    min-width: 0;
    overflow: clip;
    text-overflow: ellipsis;
  }
  /* The foot stays at the bottom of a table with few rows. */
  [part='grid']:has(> .strip) {
    display: flex;
    flex-direction: column;
  }
  [part='grid']:has(> .strip) > * {
    flex: none;
  }
`;

/** A row of a feature's own cells, one for each column, that stays at the foot. */
export class FooterRow implements StickyRow {
  readonly element: HTMLElement;
  readonly edge = 'foot';
  readonly #grid: Grid;
  readonly #options: FooterRowOptions;
  readonly #corner = partElement('row-header', 'rowheader');
  readonly #cells: Recycler<{ element: HTMLElement }>;
  #slots: readonly ColumnSlot[] | undefined;

  constructor(grid: Grid, options: FooterRowOptions) {
    const { part } = (this.#options = options);
    this.#grid = grid;
    this.element = partElement(`${part}-row`, 'row');
    this.element.className = 'strip';
    this.element.append(this.#corner);
    this.#corner.ariaColIndex = '1';
    this.#cells = new Recycler(this.element, () => ({ element: partElement(`${part}-cell`, 'gridcell') }));
    adoptStyles(grid.host, styles);
  }

  cellAt(index: number): HTMLElement | undefined {
    return this.#cells.views.get(index)?.element;
  }

  draw(slots: readonly ColumnSlot[], changed: boolean): void {
    if (!changed && slots === this.#slots) return;
    this.#slots = slots;
    const { element } = this;
    const { header, body, source } = this.#grid;
    if (!element.parentNode) body.element.after(element);
    element.style.width = header.element.style.width;
    setAttribute(this.#corner, 'aria-label', this.#options.label());
    const last = source.cursor?.rowCount !== undefined && this.#grid.element.ariaRowCount;
    setAttribute(element, 'aria-rowindex', last ?? false);
    this.#cells.arrange(slots.map((slot) => slot.index));
    for (const slot of slots) {
      const cell = this.cellAt(slot.index)!;
      placeCell(cell, slot);
      this.#options.draw(cell, slot.column, slot.index);
    }
  }
}
