import type { DataRecord } from '../../../binding/data-record.js';
import { setAttribute } from '../../shared/set-attribute.js';
import { placeCell, type ColumnSlot } from './column-layout.js';
import { partElement, hasPart } from './parts.js';
import type { CellContent, Decoration } from './view-hooks.js';

/** Gives a row or a cell the attributes that its decoration asks for. */
export function applyDecoration(element: Element, parts: string, decoration: Decoration | undefined): void {
  setAttribute(element, 'part', decoration?.parts ? `${parts} ${decoration.parts}` : parts);
  setAttribute(element, 'aria-selected', decoration?.selected?.toString());
  setAttribute(element, 'aria-description', decoration?.description);
  setAttribute(element, 'aria-expanded', decoration?.expanded?.toString());
}

/** One `gridcell`. To show another plain value it only changes its text node. */
export class CellView {
  readonly element = partElement('cell', 'gridcell');
  readonly #node = this.element.appendChild(new Text());
  #text: string | undefined = '';
  #content: Node | undefined = this.#node;
  #slot: ColumnSlot | undefined;
  #record: DataRecord | undefined;
  #decoration: Decoration | undefined;
  #parts = 'cell';
  #clipped = false;

  /** Whether the content runs out of the cell and is not clipped yet. Reading this forces a layout. */
  get overflows(): boolean {
    return !this.#clipped && this.element.scrollWidth > this.#slot!.width;
  }

  /** Clips the content, and whatever the cell shows from now on, so that it need not be measured again. */
  clip(): void {
    this.#clipped = true;
    this.element.classList.add('clipped');
  }

  draw(
    slot: ColumnSlot,
    record: DataRecord | undefined,
    decoration: Decoration | undefined,
    makeContent: CellContent | undefined,
  ): void {
    const { element } = this;
    const { column } = slot;
    const decorated = decoration ?? this.#decoration;
    // A lookup's label may have arrived, though the record is the same.
    const isPlain = !decorated && !column.description?.lookup && !makeContent && this.#content === this.#node;
    if (isPlain && slot === this.#slot && record === this.#record) return;
    if (slot !== this.#slot) placeCell(element, slot);
    const isNull = column.field && decoration?.text === undefined && record?.isNull(column.position);
    const parts = isNull ? 'cell null' : 'cell';
    if (decorated || parts !== this.#parts) {
      applyDecoration(element, parts, decoration);
      if (decoration?.indent !== this.#decoration?.indent)
        element.style.setProperty('--_indent', String(decoration?.indent ?? ''));
      setAttribute(element, 'aria-invalid', hasPart(decoration?.parts, 'invalid') && 'true');
      setAttribute(element, 'aria-readonly', hasPart(decoration?.parts, 'readonly') && 'true');
    }
    this.#slot = slot;
    this.#record = record;
    this.#decoration = decoration;
    this.#parts = parts;
    if (decoration?.frozen) return void (this.#content = this.#text = undefined);

    let content = decoration?.content;
    if (
      record &&
      (decoration?.text === undefined || (column.settings.renderer && hasPart(decoration.parts, 'default')))
    )
      content ??= makeContent?.(element, column, record);
    if (!content) {
      const text = decoration?.text ?? (record ? column.text(record) : '');
      if (text !== this.#text) this.#node.data = this.#text = text;
      content = this.#node;
    }
    if (content !== this.#content) element.replaceChildren((this.#content = content));
  }
}
