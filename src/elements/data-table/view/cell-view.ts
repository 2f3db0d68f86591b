import type { DataRecord } from '../../../binding/data-record.js';
import { setAttribute } from '../../shared/set-attribute.js';
import { placeCell, type Slot } from './column-layout.js';
import type { Feature, Mark } from '../extensions/extension.js';
import { partElement } from './grid-nodes.js';

/** Gives a row or a cell the attributes that its mark asks for. */
export function applyMark(element: Element, parts: string, mark: Mark | undefined): void {
  setAttribute(element, 'part', mark?.parts ? `${parts} ${mark.parts}` : parts);
  setAttribute(element, 'aria-selected', mark?.selected?.toString());
  setAttribute(element, 'aria-description', mark?.description);
}

/** One `gridcell`. To show another plain value it only changes its text node. */
export class CellView {
  readonly element = partElement('cell', 'gridcell');
  readonly #node = this.element.appendChild(new Text());
  #text: string | undefined = '';
  #content: Node | undefined = this.#node;
  #slot: Slot | undefined;
  #record: DataRecord | undefined;
  #mark: Mark | undefined;
  #parts = 'cell';
  #clipped = false;

  /** Whether the content runs out of the cell, with nothing to cut it off. Asking takes a layout. */
  get spills(): boolean {
    return !this.#clipped && this.element.scrollWidth > this.#slot!.width;
  }

  /** Cuts off the content, and whatever the cell shows from now on, so that it need not be measured again. */
  clip(): void {
    this.#clipped = true;
    this.element.classList.add('clipped');
  }

  draw(
    slot: Slot,
    record: DataRecord | undefined,
    mark: Mark | undefined,
    features: readonly Feature[],
  ): void {
    const { element } = this;
    const { column } = slot;
    const marked = mark ?? this.#mark;
    // A label may have arrived, or a renderer's code, though the record is the same.
    const settled = !marked && !column.presentation.lookup && !column.settings.renderer;
    if (settled && slot === this.#slot && record === this.#record) return;
    if (slot !== this.#slot) placeCell(element, slot);
    const isNull = column.field && mark?.text === undefined && record?.isNull(column.position);
    const parts = isNull ? 'cell null' : 'cell';
    if (marked || parts !== this.#parts) {
      applyMark(element, parts, mark);
      setAttribute(element, 'aria-invalid', mark?.parts?.includes('invalid') && 'true');
      setAttribute(element, 'aria-readonly', mark?.parts?.includes('readonly') && 'true');
    }
    this.#slot = slot;
    this.#record = record;
    this.#mark = mark;
    this.#parts = parts;
    if (mark?.frozen) return void (this.#content = this.#text = undefined);

    let content = mark?.content;
    if (record && column.settings.renderer && mark?.text === undefined) {
      for (const feature of features) content ??= feature.content?.(element, column, record);
    }
    if (!content) {
      const text = mark?.text ?? (record ? column.text(record) : '');
      if (text !== this.#text) this.#node.data = this.#text = text;
      content = this.#node;
    }
    if (content !== this.#content) element.replaceChildren((this.#content = content));
  }
}
