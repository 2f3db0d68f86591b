import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { say, sayError } from '../../../shared/say.js';
import type { ColumnFilter } from './column-filter.js';
import { CALENDAR } from './icons.js';
import { joinRange, readEnds, splitRange, writeEnds } from './range.js';

/** The lower end, or the upper. */
type End = 0 | 1;

/** A range as two boxes. They write the text of the column's own box, which remains the filter's only state. */
export class RangeFields {
  readonly #host: Element;
  readonly #filter: ColumnFilter;
  /** What the boxes hold, as it was typed. */
  #ends: [string, string] = ['', ''];
  /** The filter's text that `#ends` stand for. */
  #text: string | undefined;

  constructor(host: Element, filter: ColumnFilter) {
    this.#host = host;
    this.#filter = filter;
  }

  render(): TemplateResult {
    const host = this.#host;
    const { text, problem } = this.#filter;
    if (text !== this.#text) this.#ends = writeEnds(splitRange((this.#text = text)));
    return html`
      <div class="ends">
        ${this.#box(0, 'filter-from', say(host, 'From'))} ${this.#box(1, 'filter-to', say(host, 'To'))}
        <div id="filter-problem" class="problem">${problem && sayError(host, problem)}</div>
      </div>
    `;
  }

  #box(end: End, id: string, label: string): TemplateResult {
    const { problem, filterField } = this.#filter;
    const wrong = problem && !this.#isValue(this.#ends[end]);
    return html`
      <label for=${id}>${label}</label>
      <div class="box">
        <input
          id=${id}
          autocomplete="off"
          spellcheck="false"
          aria-invalid=${wrong ? 'true' : nothing}
          aria-describedby=${wrong ? 'filter-problem' : nothing}
          .value=${live(this.#ends[end])}
          @input=${({ target }: Event) => this.#write(end, (target as HTMLInputElement).value)}
        />
        ${/date|instant/.test(filterField.field.type) ? this.#datePicker(end) : nothing}
      </div>
    `;
  }

  #datePicker(end: End): TemplateResult {
    const { ranges } = this.#filter.filterField;
    const open = ({ currentTarget }: Event): void => {
      const picker = (currentTarget as Element).nextElementSibling as HTMLInputElement;
      const text = this.#ends[end];
      const { from, to } = this.#isValue(text) ? ranges.parse(text) : {};
      const point = from ?? to;
      picker.value = point?.kind === 'days' ? point.first : '';
      try {
        picker.showPicker();
      } catch {
        // A frame from another origin may not open one. Typing still works there.
      }
    };
    const picked = ({ target }: Event): void => {
      const { value } = target as HTMLInputElement;
      this.#write(end, value && ranges.format(ranges.parse(value)).from!);
    };
    return html`
      <button type="button" aria-label=${say(this.#host, 'Choose a date')} @click=${open}>${CALENDAR}</button>
      <input type="date" tabindex="-1" @change=${picked} />
    `;
  }

  #isValue(text: string): boolean {
    try {
      return Boolean(this.#filter.filterField.ranges.parse(text));
    } catch {
      return false;
    }
  }

  #write(end: End, text: string): void {
    this.#ends[end] = text;
    this.#text = joinRange(readEnds(...this.#ends));
    this.#filter.type(this.#text);
  }
}
