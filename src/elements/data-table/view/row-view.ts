import { DataRecord } from '../../../binding/data-record.js';
import { setAttribute } from '../../shared/set-attribute.js';
import { applyDecoration, CellView } from './cell-view.js';
import type { ColumnSlot } from './column-layout.js';
import type { Heading, LineContent } from './line-model.js';
import { partElement } from './parts.js';
import { Recycler, type KeyChange } from './recycler.js';
import type { CellContent, Decoration } from './view-hooks.js';

/** Where a line is. Both numbers are `DOCKED_ROW` for the docked row. */
export interface LinePlace {
  readonly line: number;
  readonly row: number | undefined;
}

/** What all rows are drawn by. A new object means that every row must be drawn again. */
export interface RowPlan {
  readonly slots: readonly ColumnSlot[];
  /** For each of `slots`, what draws its cells in place of their text. */
  readonly contents: readonly (CellContent | undefined)[];
  /** The decoration of the cell in the column at `index`, or with -1 of the row. */
  decorate(place: LinePlace, index: number, record: DataRecord | undefined): Decoration | undefined;
  drawHeader(header: HTMLElement, row: number | undefined): void;
}

/** One `row` of the body, with its row header. */
export class RowView {
  readonly element = partElement('row', 'row');
  readonly #header = this.element.appendChild(partElement('row-header', 'rowheader'));
  readonly #number = this.#header.appendChild(new Text());
  readonly cells = new Recycler(this.element, () => new CellView());
  #line: number | undefined;
  #top: number | undefined;
  #plan: RowPlan | undefined;
  #content: LineContent | undefined;
  #decoration: Decoration | undefined;

  constructor() {
    this.#header.ariaColIndex = '1';
  }

  /** With no `top`, the row is docked at the bottom. */
  setTop(top: number | undefined): void {
    if (top !== this.#top) this.element.style.top = top === undefined ? '' : `${top}px`;
    this.#top = top;
  }

  /** False when the row shows all this already. `shown` is the place to announce, which a docked row may lack. */
  draw(
    place: LinePlace,
    shown: LinePlace | undefined,
    plan: RowPlan,
    content?: LineContent,
    moved?: KeyChange,
  ): boolean {
    if (place.line === this.#line && plan === this.#plan && content === this.#content) return false;
    const { element, cells } = this;
    const { slots, contents } = plan;
    const record = content instanceof DataRecord ? content : undefined;
    const heading = record ? undefined : (content as Heading | undefined);
    const decoration = plan.decorate(place, -1, record);
    const text = decoration?.text ?? (shown?.row === undefined ? '' : String(shown.row + 1));
    setAttribute(element, 'aria-rowindex', shown && shown.line + 2);
    if (text !== this.#number.data) this.#number.data = text;
    if (decoration || this.#decoration || !content || !this.#content) {
      applyDecoration(element, content ? 'row' : 'row loading', decoration);
      setAttribute(element, 'aria-busy', !content && 'true');
      setAttribute(this.#header, 'aria-label', decoration?.label);
    }
    if (decoration?.level ?? this.#decoration?.level) {
      setAttribute(element, 'aria-level', decoration?.level);
      setAttribute(element, 'aria-posinset', decoration?.position?.[0]);
      setAttribute(element, 'aria-setsize', decoration?.position?.[1]);
    }
    plan.drawHeader(this.#header, place.row);
    if (slots !== this.#plan?.slots || moved) {
      const indexes = slots.map((slot) => slot.index);
      cells.arrange(indexes, moved);
    }
    for (let i = 0; i < slots.length; i++) {
      const slot = slots[i]!;
      let cellDecoration = plan.decorate(place, slot.index, record);
      if (heading) cellDecoration = { text: heading.text(slot.column, slot.index), ...cellDecoration };
      cells.views.get(slot.index)!.draw(slot, record, cellDecoration, contents[i]);
    }
    this.#line = place.line;
    this.#plan = plan;
    this.#content = content;
    this.#decoration = decoration;
    return true;
  }
}
