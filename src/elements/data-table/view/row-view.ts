import type { DataRecord } from '../../../binding/data-record.js';
import { setAttribute } from '../../shared/set-attribute.js';
import { applyDecoration, CellView } from './cell-view.js';
import type { ColumnSlot } from './column-layout.js';
import type { Feature } from '../extensions/extension.js';
import type { Decoration } from './view-hooks.js';
import { partElement } from './grid-nodes.js';
import { Recycler, type Held } from './recycler.js';

/** What all rows are drawn by. Another object means that rows must be drawn again. */
export interface RowPlan {
  readonly slots: readonly ColumnSlot[];
  readonly features: readonly Feature[];
  /** The decoration of the cell in the column at `index`, or with -1 of the row. */
  decorate(row: number, index: number, record: DataRecord | undefined): Decoration | undefined;
}

/** One `row` of the body, with its row header. */
export class RowView {
  readonly element = partElement('row', 'row');
  readonly #header = this.element.appendChild(partElement('row-header', 'rowheader'));
  readonly #number = this.#header.appendChild(new Text());
  readonly cells = new Recycler(this.element, () => new CellView());
  #row: number | undefined;
  #y: number | undefined;
  #plan: RowPlan | undefined;
  #record: DataRecord | undefined;
  #decoration: Decoration | undefined;

  constructor() {
    this.#header.ariaColIndex = '1';
  }

  /** With no `y`, the row is docked. */
  place(y: number | undefined): void {
    if (y !== this.#y) this.element.style.top = y === undefined ? '' : `${y}px`;
    this.#y = y;
  }

  /** False when the row shows all this already. A docked row may have no `number`. */
  draw(row: number, number: number | undefined, plan: RowPlan, record?: DataRecord, held?: Held): boolean {
    if (row === this.#row && plan === this.#plan && record === this.#record) return false;
    const { element, cells } = this;
    const { slots } = plan;
    const decoration = plan.decorate(row, -1, record);
    const text = decoration?.text ?? (number === undefined ? '' : String(number + 1));
    setAttribute(element, 'aria-rowindex', number !== undefined && number + 2);
    if (text !== this.#number.data) this.#number.data = text;
    if (decoration || this.#decoration || !record || !this.#record) {
      applyDecoration(element, record ? 'row' : 'row loading', decoration);
      setAttribute(element, 'aria-busy', !record && 'true');
      setAttribute(this.#header, 'aria-label', decoration?.label);
    }
    if (slots !== this.#plan?.slots || held) {
      const indexes = slots.map((slot) => slot.index);
      cells.arrange(indexes, held);
    }
    for (const slot of slots) {
      cells.views.get(slot.index)!.draw(slot, record, plan.decorate(row, slot.index, record), plan.features);
    }
    this.#row = row;
    this.#plan = plan;
    this.#record = record;
    this.#decoration = decoration;
    return true;
  }
}
