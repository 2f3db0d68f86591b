import { css } from 'lit';
import { setAttribute } from '../../shared/set-attribute.js';
import { placeCell, type ColumnSlot } from './column-layout.js';
import { partElement } from './parts.js';
import { Recycler } from './recycler.js';

export interface StickyCell {
  readonly element: HTMLElement;
  /** Fills the cell, which may have served another column before. */
  draw(slot: ColumnSlot): void;
}

interface StickyRowOptions {
  readonly edge: 'head' | 'foot';
  readonly part: string;
  /** The sign in its row header. */
  readonly sign: string;
  /** That row header's name for a screen reader. */
  label(): string;
  createCell(): StickyCell;
}

/** An extension that has a footer lists these among its styles. */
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
  .footed {
    display: flex;
    flex-direction: column;
  }
  .footed > * {
    flex: none;
  }
`;

/** A row with a cell for each column that stays in sight above or below the records: the header, or a footer. */
export class StickyRow {
  readonly element: HTMLElement;
  readonly edge: StickyRowOptions['edge'];
  /** Its row header. */
  readonly corner: HTMLElement;
  readonly #label: () => string;
  readonly #cells: Recycler<StickyCell>;
  #slots: readonly ColumnSlot[] | undefined;

  constructor({ edge, part, sign, label, createCell }: StickyRowOptions) {
    this.edge = edge;
    this.#label = label;
    this.element = partElement(part, 'row');
    this.element.classList.toggle('footer', edge === 'foot');
    this.corner = partElement(edge === 'head' ? 'row-header corner' : 'row-header', 'rowheader');
    this.element.append(Object.assign(this.corner, { ariaColIndex: '1', textContent: sign }));
    this.#cells = new Recycler(this.element, createCell);
  }

  cellAt(index: number): HTMLElement | undefined {
    return this.#cells.views.get(index)?.element;
  }

  /** `changed` is false when the table has only scrolled. */
  draw(slots: readonly ColumnSlot[], changed: boolean): void {
    if (!changed && slots === this.#slots) return;
    this.#slots = slots;
    setAttribute(this.corner, 'aria-label', this.#label());
    this.#cells.arrange(slots.map((slot) => slot.index));
    for (const slot of slots) {
      const cell = this.#cells.views.get(slot.index)!;
      placeCell(cell.element, slot);
      cell.draw(slot);
    }
  }
}
