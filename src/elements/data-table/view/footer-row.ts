import { css } from '@lit/reactive-element';
import { setAttribute } from '../../shared/set-attribute.js';
import { placeCell, type ColumnSlot } from './column-layout.js';
import type { Column } from './columns.js';
import type { StickyRow } from './view-hooks.js';
import { partElement } from './parts.js';
import { Recycler } from './recycler.js';

export interface FooterRowOptions {
  /** The row's part is this with `-row`, and a cell's with `-cell`. */
  readonly part: string;
  /** The sign in its row header. */
  readonly sign: string;
  /** The row's name for a screen reader. */
  label(): string;
  /** Fills a cell, which may have served another column before. */
  draw(cell: HTMLElement, column: Column, index: number): void;
}

/** An extension that has a `FooterRow` lists these among its styles. */
export const footerStyles = css`
  .footer {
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
  .footer > [role='gridcell'] {
    min-width: 0;
    overflow: clip;
    text-overflow: ellipsis;
  }
  /* The footer stays at the bottom of a table with few rows. */
  [part='grid']:has(> .footer) {
    display: flex;
    flex-direction: column;
  }
  [part='grid']:has(> .footer) > * {
    flex: none;
  }
`;

/** A row of an extension's own cells, one for each column, that stays in sight under the records. */
export class FooterRow implements StickyRow {
  readonly element: HTMLElement;
  readonly edge = 'foot';

  readonly #options: FooterRowOptions;
  readonly #corner = partElement('row-header', 'rowheader');
  readonly #cells: Recycler<{ element: HTMLElement }>;
  #slots: readonly ColumnSlot[] | undefined;

  constructor(options: FooterRowOptions) {
    const { part } = (this.#options = options);

    this.element = partElement(`${part}-row`, 'row');
    this.element.className = 'footer';
    this.element.append(this.#corner);
    this.#corner.ariaColIndex = '1';
    this.#corner.textContent = options.sign;
    this.#cells = new Recycler(this.element, () => ({ element: partElement(`${part}-cell`, 'gridcell') }));
  }

  cellAt(index: number): HTMLElement | undefined {
    return this.#cells.views.get(index)?.element;
  }

  draw(slots: readonly ColumnSlot[], changed: boolean): void {
    if (!changed && slots === this.#slots) return;
    this.#slots = slots;

    setAttribute(this.#corner, 'aria-label', this.#options.label());

    this.#cells.arrange(slots.map((slot) => slot.index));
    for (const slot of slots) {
      const cell = this.cellAt(slot.index)!;
      placeCell(cell, slot);
      this.#options.draw(cell, slot.column, slot.index);
    }
  }
}
