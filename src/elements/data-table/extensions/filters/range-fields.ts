import { say, sayError } from '../../../shared/say.js';
import { setAttribute } from '../../../shared/set-attribute.js';
import { add } from '../../../editors/control.js';
import type { ColumnFilter } from './column-filter.js';
import { CALENDAR, lineIcon } from './line-icon.js';
import { joinRange, readEnds, splitRange, writeEnds } from './range.js';

/** A range as two boxes. They write the text of the column's own box, so that it is the only state. */
export class RangeFields {
  readonly #host: Element;
  readonly #filter: ColumnFilter;
  readonly #from: HTMLInputElement;
  readonly #to: HTMLInputElement;
  readonly #problem: HTMLElement;
  /** The text that the boxes stand for. */
  #text: string | undefined;

  constructor(host: Element, parent: Element, filter: ColumnFilter) {
    this.#host = host;
    this.#filter = filter;
    const ends = add(parent, 'div', { class: 'ends' });
    this.#from = this.#end(ends, 'filter-from', say(host, 'From'));
    this.#to = this.#end(ends, 'filter-to', say(host, 'To'));
    this.#problem = add(ends, 'div', { id: 'filter-problem', class: 'problem' });
  }

  draw(): void {
    const { text, problem } = this.#filter;
    if (text !== this.#text) [this.#from.value, this.#to.value] = writeEnds(splitRange((this.#text = text)));
    this.#problem.textContent = problem ? sayError(this.#host, problem) : '';
    for (const input of [this.#from, this.#to]) {
      const wrong = problem && !this.#isValue(input.value);
      setAttribute(input, 'aria-invalid', wrong && 'true');
      setAttribute(input, 'aria-describedby', wrong && this.#problem.id);
    }
  }

  #end(parent: Element, id: string, label: string): HTMLInputElement {
    add(parent, 'label', { for: id }).textContent = label;
    const box = add(parent, 'div', { class: 'box' });
    const input = add(box, 'input', { id, autocomplete: 'off', spellcheck: 'false' });
    input.addEventListener('input', () => this.#write());
    if (/date|instant/.test(this.#filter.criteria.field.type)) this.#addPicker(box, input);
    return input;
  }

  #addPicker(box: Element, input: HTMLInputElement): void {
    const button = add(box, 'button', { type: 'button', 'aria-label': say(this.#host, 'Choose a date') });
    const picker = add(box, 'input', { type: 'date', tabindex: '-1' });
    const { ranges } = this.#filter.criteria;
    button.append(lineIcon(CALENDAR));
    button.addEventListener('click', () => {
      const { from, to } = this.#isValue(input.value) ? ranges.parse(input.value) : {};
      const point = from ?? to;
      picker.value = point?.kind === 'days' ? point.first : '';
      try {
        picker.showPicker();
      } catch {
        // A frame from another origin may not open one. Typing still works there.
      }
    });
    picker.addEventListener('change', () => {
      input.value = picker.value && ranges.format(ranges.parse(picker.value)).from!;
      this.#write();
    });
  }

  #isValue(text: string): boolean {
    try {
      return Boolean(this.#filter.criteria.ranges.parse(text));
    } catch {
      return false;
    }
  }

  #write(): void {
    this.#text = joinRange(readEnds(this.#from.value, this.#to.value));
    this.#filter.type(this.#text);
  }
}
