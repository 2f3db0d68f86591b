import { say, sayError } from '../../../shared/say.js';
import { setAttribute } from '../../../shared/set-attribute.js';
import { setText } from '../../../shared/set-text.js';
import { add } from '../../../editors/control.js';
import type { ColumnFilter } from './column-filter.js';
import { CROSS, FUNNEL, lineIcon } from './line-icon.js';

/**
 * Says what the rows are filtered by, whichever columns are in sight, and takes filters off. It lies under the
 * rows, so that its coming and going does not move the box that is being typed in.
 */
export class FilterBar {
  readonly element = document.createElement('div');
  readonly #host: Element;
  readonly #list: HTMLElement;
  readonly #problem: HTMLElement;
  readonly #clear: HTMLButtonElement;
  readonly #chips = new Map<ColumnFilter, HTMLButtonElement>();
  readonly #refocus: () => void;

  constructor(host: Element, on: { clear(): void; refocus(): void }) {
    this.#host = host;
    this.#refocus = on.refocus;
    const { element } = this;
    element.setAttribute('part', 'filter-bar');
    element.role = 'group';
    element.append(lineIcon(FUNNEL));
    this.#list = add(element, 'div', { class: 'chips' });
    this.#problem = add(this.#list, 'span', { class: 'problem', role: 'alert' });
    this.#clear = add(element, 'button', { type: 'button', class: 'clear' });
    this.#clear.addEventListener('click', () => (on.refocus(), on.clear()));
  }

  draw(filters: readonly ColumnFilter[]): void {
    const host = this.#host;
    const active = filters.filter(({ criterion }) => criterion);
    for (const [filter, chip] of this.#chips) {
      if (active.includes(filter)) continue;
      chip.remove();
      this.#chips.delete(filter);
    }
    for (const filter of active) {
      const chip = this.#chips.get(filter) ?? this.#addChip(filter);
      const text = filter.criteria.describe(filter.criterion!);
      setText(chip.firstElementChild!, text);
      setAttribute(chip, 'title', text);
      setAttribute(chip, 'aria-label', say(host, 'Clear the filter: {filter}', { filter: text }));
    }
    const problems = filters.flatMap(({ problem }) => (problem ? sayError(host, problem) : []));
    setText(this.#problem, problems.join(' '));
    setText(this.#clear, say(host, 'Clear all'));
    setAttribute(this.element, 'aria-label', say(host, 'Active filters'));
    this.element.hidden = !active.length && !problems.length;
  }

  #addChip(filter: ColumnFilter): HTMLButtonElement {
    const chip = add(this.#list, 'button', { type: 'button', part: 'filter-chip' });
    this.#problem.before(chip);
    add(chip, 'span');
    chip.append(lineIcon(CROSS));
    chip.addEventListener('click', () => {
      const chips = [...this.#chips.values()];
      const at = chips.indexOf(chip);
      const neighbour = chips[at + 1] ?? chips[at - 1];
      if (neighbour) neighbour.focus();
      else this.#refocus();
      filter.set(undefined);
    });
    this.#chips.set(filter, chip);
    return chip;
  }
}
