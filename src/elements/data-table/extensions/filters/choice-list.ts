import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { createRef, ref } from 'lit/directives/ref.js';
import { repeat } from 'lit/directives/repeat.js';
import { LookupChoices } from '../../../../binding/lookups/lookup-choices.js';
import type { LookupChoice } from '../../../../binding/lookups/lookup.js';
import { codeOf } from '../../../../binding/values/plain-text.js';
import { LookupSearch } from '../../../editors/lookup-search.js';
import { say, sayError } from '../../../shared/say.js';
import { checkbox } from './checkbox.js';
import type { ColumnFilter } from './column-filter.js';

/** A shorter list is quicker to read than to search, and has no search box. */
const SEARCHED_FROM = 10;
const SEARCH_DELAY_MILLISECONDS = 150;
const STEPS: Record<string, number> = { ArrowDown: 1, ArrowUp: -1, PageDown: 8, PageUp: -8 };

const fold = (text: string): string => text.trim().toLowerCase();

/** Checkboxes for a column's choices, or for a lookup's rows, which are searched on the server a page at a time. */
export class ChoiceList {
  readonly #host: Element;
  readonly #filter: ColumnFilter;
  readonly #redraw: () => void;
  readonly #lookup: LookupSearch | undefined;
  readonly #searchBox = createRef<HTMLInputElement>();
  readonly #list = createRef<HTMLElement>();
  #search: string;
  /** What was chosen when the search began comes first, so that it can be found again among a million. */
  #first: readonly LookupChoice[] = [];
  /** The codes of the choices as they were last drawn. */
  #codes: readonly string[] = [];
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(host: Element, filter: ColumnFilter, typed: string, redraw: () => void) {
    this.#host = host;
    this.#filter = filter;
    this.#redraw = redraw;
    const { lookup } = filter.filterField.description;
    this.#lookup = lookup && new LookupSearch(new LookupChoices(lookup), redraw);
    this.#search = this.#isSearchable ? typed : '';
    this.#start();
  }

  get #isSearchable(): boolean {
    return Boolean(this.#lookup) || this.#filter.filterField.choices.length >= SEARCHED_FROM;
  }

  get #boxes(): HTMLInputElement[] {
    return [...(this.#list.value?.querySelectorAll('input') ?? [])];
  }

  get #found(): readonly LookupChoice[] {
    const text = fold(this.#search);
    return (
      this.#lookup?.choices ??
      this.#filter.filterField.choices.filter(({ label }) => fold(label).includes(text))
    );
  }

  render(): TemplateResult {
    const host = this.#host;
    const choices = new Map([...this.#first, ...this.#found].map((choice) => [this.#code(choice), choice]));
    const chosen = new Set(
      this.#filter.chosen.flatMap((each) => (each.key === null ? [] : this.#code(each))),
    );
    const uses = new Map<string, number>();
    for (const { label } of choices.values()) uses.set(label, (uses.get(label) ?? 0) + 1);
    const focused = this.#codes[this.#boxes.findIndex((box) => box.matches(':focus'))];
    this.#codes = [...choices.keys()];
    // The list is one stop for Tab.
    const tabStop = focused !== undefined && choices.has(focused) ? focused : this.#codes[0];

    const { error, outdated } = this.#lookup ?? {};
    const busy = Boolean(outdated ?? this.#timer);
    const empty = busy ? say(host, 'Searching…') : say(host, 'Nothing matches.');
    const status = error ? sayError(host, error) : choices.size ? nothing : empty;
    const row = ([code, choice]: [string, LookupChoice]): TemplateResult =>
      checkbox({
        label: choice.label || '""',
        detail: uses.get(choice.label)! > 1 ? code : undefined,
        checked: chosen.has(code),
        tabIndex: code === tabStop ? 0 : -1,
        changed: (checked) => this.#tick(choice, checked),
      });
    return html`
      ${this.#isSearchable ? this.#renderSearchBox() : nothing}
      <div
        class="choices"
        role="group"
        aria-label=${this.#filter.filterField.label}
        aria-busy=${busy || nothing}
        ${ref(this.#list)}
        @keydown=${this.#press}
        @scroll=${this.#scrolled}
      >
        ${repeat(choices, ([code]) => code, row)}
      </div>
      <div class="hint" aria-live="polite">${status}</div>
    `;
  }

  type(text: string): void {
    if (this.#isSearchable) this.#searchFor(this.#search + text);
  }

  dispose(): void {
    clearTimeout(this.#timer);
    this.#lookup?.stop();
  }

  #renderSearchBox(): TemplateResult {
    const label = say(this.#host, 'Search');
    return html`
      <div class="box">
        <input
          type="search"
          autocomplete="off"
          placeholder=${label}
          aria-label=${label}
          .value=${live(this.#search)}
          ${ref(this.#searchBox)}
          @input=${() => this.#searchFor(this.#searchBox.value!.value)}
          @keydown=${this.#press}
        />
      </div>
    `;
  }

  #code({ key }: LookupChoice): string {
    return codeOf(key, this.#filter.filterField.field);
  }

  #tick(choice: LookupChoice, ticked: boolean): void {
    const code = this.#code(choice);
    const others = this.#filter.chosen.filter((each) => each.key === null || this.#code(each) !== code);
    this.#filter.choose(ticked ? [...others, choice] : others);
  }

  #searchFor(text: string): void {
    this.#search = text;
    this.dispose();
    if (this.#lookup) {
      this.#timer = setTimeout(() => {
        this.#start();
        this.#redraw();
      }, SEARCH_DELAY_MILLISECONDS);
    }
    this.#redraw();
  }

  #start(): void {
    const text = this.#search.trim();
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#first = this.#lookup && !text ? this.#filter.chosen.filter(({ key }) => key !== null) : [];
    this.#lookup?.start(text);
    this.#list.value?.scrollTo(0, 0);
  }

  readonly #scrolled = (): void => {
    const { scrollTop, clientHeight, scrollHeight } = this.#list.value!;
    if (scrollTop + 2 * clientHeight > scrollHeight) this.#lookup?.readMore();
  };

  readonly #press = (event: KeyboardEvent): void => {
    const { key, target, isComposing } = event;
    const searchBox = this.#searchBox.value;
    if (isComposing) return;
    if (key === 'Enter' && target === searchBox && this.#search.trim()) void this.#chooseBest();
    else if (STEPS[key]) {
      const boxes = this.#boxes;
      const from = boxes.indexOf(target as HTMLInputElement);
      const to = Math.min(from + STEPS[key], boxes.length - 1);
      (to < 0 && from <= 0 && searchBox ? searchBox : boxes[Math.max(0, to)])?.focus();
      this.#redraw();
    } else return;
    event.preventDefault();
  };

  /** Someone who types faster than the server answers means the best choice for their whole text. */
  async #chooseBest(): Promise<void> {
    const text = fold(this.#search);
    if (this.#timer) this.#start();
    await this.#lookup?.outdated;
    if (text !== fold(this.#search) || !this.#list.value?.isConnected) return;
    const best = this.#found.find(({ label }) => fold(label) === text) ?? this.#found[0];
    if (!best) return;
    this.#tick(best, true);
    this.#searchBox.value!.select();
  }
}
