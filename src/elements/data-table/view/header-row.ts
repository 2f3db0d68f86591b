import type { SortTerm } from '../../../protocol/filter.js';
import { say } from '../../shared/say.js';
import { setAttribute } from '../../shared/set-attribute.js';
import { placeCell, type ColumnSlot } from './column-layout.js';
import type { StickyRow } from './view-hooks.js';
import { partElement, partNames } from './parts.js';
import { Recycler } from './recycler.js';
import type { ViewContext } from './view-context.js';

class HeaderCell {
  readonly element = partElement('header', 'columnheader');
  readonly #label = partElement('header-label');
  readonly #text = this.#label.appendChild(new Text());
  readonly #sortMark = partElement('sort-mark');
  #icon: HTMLImageElement | undefined;

  constructor() {
    this.#sortMark.ariaHidden = 'true';
    this.element.append(this.#label, this.#sortMark, partElement('resizer'));
  }

  draw(host: Element, slot: ColumnSlot, sort: readonly SortTerm[]): void {
    const { element } = this;
    const { field, label, sortable, pinned, error, settings } = slot.column;
    const term = sort.find((term) => term.field === field?.name);
    const direction = term && (term.descending ? 'descending' : 'ascending');
    const parts = partNames(
      'header',
      sortable && 'sortable',
      direction,
      pinned && 'pinned',
      error && 'invalid',
    );
    placeCell(element, slot);
    if (label !== this.#text.data) this.#text.data = label;
    setAttribute(element, 'part', parts);
    setAttribute(element, 'aria-sort', direction ?? (sortable && 'none'));
    // The names of a header's controls are kept out of its own, which a screen reader says with every cell.
    setAttribute(this.#label, 'id', `header-label-${slot.index}`);
    setAttribute(element, 'aria-labelledby', Boolean(label) && this.#label.id);
    setAttribute(element, 'aria-label', !label && say(host, 'Column {number}', { number: slot.index + 1 }));

    const rank = term && sort.length > 1 && sort.indexOf(term) + 1;
    const description =
      rank &&
      (term.descending
        ? say(host, 'Sort key {rank}, descending', { rank })
        : say(host, 'Sort key {rank}, ascending', { rank }));
    setAttribute(element, 'aria-description', description);
    setAttribute(this.#sortMark, 'data-rank', rank);
    this.#drawIcon(settings.icon);
  }

  #drawIcon(url: string | undefined): void {
    if (!url) return this.#icon?.remove();
    this.#icon ??= Object.assign(new Image(), { alt: '', draggable: false, part: 'icon' });
    setAttribute(this.#icon, 'src', url);
    if (!this.#icon.parentNode) this.#label.prepend(this.#icon);
  }
}

/** The row of column headers. */
export class HeaderRow implements StickyRow {
  readonly edge = 'head';
  readonly element = partElement('header-row', 'row');
  readonly #corner = this.element.appendChild(partElement('row-header corner', 'rowheader'));
  readonly #cells = new Recycler(this.element, () => new HeaderCell());
  readonly #context: ViewContext;
  #slots: readonly ColumnSlot[] | undefined;

  constructor(context: ViewContext) {
    this.#context = context;
    this.element.ariaRowIndex = this.#corner.ariaColIndex = '1';
    this.#corner.textContent = '#';
  }

  cellAt(index: number): HTMLElement | undefined {
    return this.#cells.views.get(index)?.element;
  }

  draw(slots: readonly ColumnSlot[], changed: boolean): void {
    if (!changed && slots === this.#slots) return;
    this.#slots = slots;
    const { host, source, hooks } = this.#context;
    setAttribute(this.#corner, 'aria-label', say(host, 'Row'));
    this.#cells.arrange(slots.map((slot) => slot.index));
    for (const slot of slots) {
      const cell = this.#cells.views.get(slot.index)!;
      cell.draw(host, slot, source.binding!.rows.sort);
      for (const each of hooks) each.drawHeader?.(cell.element, slot.column, slot.index);
    }
  }
}
