import { say } from '../../shared/say.js';
import { setAttribute } from '../../shared/set-attribute.js';
import type { ColumnSlot } from './column-layout.js';
import { sortsBy } from './columns.js';
import { partElement, partNames } from './parts.js';
import type { StickyCell } from './sticky-row.js';
import type { ViewContext } from './view-context.js';

/** A column's header: its icon and label, the arrow and rank of a sort, and what extensions add. */
export class HeaderCell implements StickyCell {
  readonly element = partElement('header', 'columnheader');
  readonly #label = partElement('header-label');
  readonly #text = this.#label.appendChild(new Text());
  readonly #sortMark = partElement('sort-mark');
  readonly #context: ViewContext;
  #icon: HTMLImageElement | undefined;

  constructor(context: ViewContext) {
    this.#context = context;
    this.#sortMark.ariaHidden = 'true';
    this.element.append(this.#label, this.#sortMark, partElement('resizer'));
  }

  draw(slot: ColumnSlot): void {
    const { element } = this;
    const { host, source, hooks } = this.#context;
    const { sort } = source.binding!.rows;
    const { label, sortable, pinned, error, settings } = slot.column;
    const term = sort.find((term) => sortsBy(slot.column, term));
    const direction = term && (term.descending ? 'descending' : 'ascending');
    const states = [sortable && 'sortable', direction, pinned && 'pinned', error && 'invalid'];
    if (label !== this.#text.data) this.#text.data = label;
    setAttribute(element, 'part', partNames('header', ...states));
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
    const help = slot.column.description?.field.help;
    setAttribute(element, 'aria-description', partNames(description, help));
    setAttribute(this.#label, 'title', help);
    setAttribute(this.#sortMark, 'data-rank', rank);
    this.#drawIcon(settings.icon);
    for (const each of hooks) each.drawHeader?.(element, slot.column, slot.index);
  }

  #drawIcon(url: string | undefined): void {
    if (!url) return this.#icon?.remove();
    this.#icon ??= Object.assign(new Image(), { alt: '', draggable: false, part: 'icon' });
    setAttribute(this.#icon, 'src', url);
    if (!this.#icon.parentNode) this.#label.prepend(this.#icon);
  }
}
