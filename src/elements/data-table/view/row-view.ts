import { DataRecord } from '../../../binding/data-record.js';
import { setAttribute } from '../../shared/set-attribute.js';
import { applyDecoration, CellView } from './cell-view.js';
import type { ColumnSlot } from './column-layout.js';
import { partElement, partNames } from './parts.js';
import { Recycler, type KeyChange } from './recycler.js';
import type { CustomRow, RowContent } from './row-model.js';
import type { CellContent, Decoration } from './view-hooks.js';

/** What all rows are drawn by. A new object means that every row must be drawn again. */
export interface RowPlan {
  readonly slots: readonly ColumnSlot[];
  /** For each of `slots`, what draws its cells in place of their text. */
  readonly contents: readonly (CellContent | undefined)[];
  /** The decoration of the cell in the column at `index`, or with -1 of the row. */
  decorate(row: number, index: number, record: DataRecord | undefined): Decoration | undefined;
  drawHeader(header: HTMLElement, row: number): void;
}

/** One `row` of the body, with its row header. */
export class RowView {
  readonly element = partElement('row', 'row');
  readonly #header = this.element.appendChild(partElement('row-header', 'rowheader'));
  readonly #number = this.#header.appendChild(new Text());
  readonly cells = new Recycler(this.element, () => new CellView());
  #row: number | undefined;
  #top: number | undefined;
  #plan: RowPlan | undefined;
  #content: RowContent | undefined;
  #decoration: Decoration | undefined;

  constructor() {
    this.#header.ariaColIndex = '1';
  }

  /** With no `top`, the row is docked at the bottom. */
  setTop(top: number | undefined): void {
    if (top !== this.#top) this.element.style.top = top === undefined ? '' : `${top}px`;
    this.#top = top;
  }

  /** False when the row shows all this already. A docked row may have no `number`. */
  draw(
    row: number,
    number: number | undefined,
    plan: RowPlan,
    content?: RowContent,
    moved?: KeyChange,
  ): boolean {
    if (row === this.#row && plan === this.#plan && content === this.#content) return false;
    const { element, cells } = this;
    const { slots, contents } = plan;
    const record = content instanceof DataRecord ? content : undefined;
    const custom = record ? undefined : (content as CustomRow | undefined);
    let decoration = plan.decorate(row, -1, record);
    if (custom) decoration = { text: '', ...decoration, parts: partNames(custom.parts, decoration?.parts) };
    const text = decoration?.text ?? (number === undefined ? '' : String(number + 1));
    setAttribute(element, 'aria-rowindex', number !== undefined && number + 2);
    if (text !== this.#number.data) this.#number.data = text;
    if (decoration || this.#decoration || !content || !this.#content) {
      applyDecoration(element, content ? 'row' : 'row loading', decoration);
      setAttribute(element, 'aria-busy', !content && 'true');
      setAttribute(this.#header, 'aria-label', decoration?.label);
    }
    plan.drawHeader(this.#header, row);
    if (slots !== this.#plan?.slots || moved) {
      const indexes = slots.map((slot) => slot.index);
      cells.arrange(indexes, moved);
    }
    for (let i = 0; i < slots.length; i++) {
      const slot = slots[i]!;
      let cellDecoration = plan.decorate(row, slot.index, record);
      if (custom) cellDecoration = { text: custom.text(slot.column), ...cellDecoration };
      cells.views.get(slot.index)!.draw(slot, record, cellDecoration, contents[i]);
    }
    this.#row = row;
    this.#plan = plan;
    this.#content = content;
    this.#decoration = decoration;
    return true;
  }
}
