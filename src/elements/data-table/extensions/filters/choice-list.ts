import type { LookupChoice } from '../../../../binding/lookups/lookup.js';
import { codeOf } from '../../../../binding/values/plain-text.js';
import { say, sayError } from '../../../shared/say.js';
import { setAttribute } from '../../../shared/set-attribute.js';
import { add } from '../../../editors/control.js';
import { LookupSearch } from '../../../editors/lookup-search.js';
import type { ColumnFilter } from './column-filter.js';

/** A list that is shorter is quicker to read than to search. */
const SEARCHED_FROM = 10;
const SEARCH_DELAY_MILLISECONDS = 150;
const STEPS: Record<string, number> = { ArrowDown: 1, ArrowUp: -1, PageDown: 8, PageUp: -8 };

const fold = (text: string): string => text.trim().toLowerCase();

/** Checkboxes for a column's choices, or for a lookup's rows, which are searched on the server a page at a time. */
export class ChoiceList {
  readonly #host: Element;
  readonly #filter: ColumnFilter;
  readonly #search: HTMLInputElement | undefined;
  readonly #list: HTMLElement;
  readonly #status: HTMLElement;
  readonly #lookup: LookupSearch | undefined;
  /** By their keys' codes, in the order of the list. */
  #boxes = new Map<string, HTMLInputElement>();
  /** What was chosen when the search began comes first, so that it can be found again among a million. */
  #first: readonly LookupChoice[] = [];
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(host: Element, parent: Element, filter: ColumnFilter, typed: string) {
    this.#host = host;
    this.#filter = filter;
    const { criteria } = filter;
    const { lookup } = criteria.presentation;
    this.#lookup = lookup && new LookupSearch(lookup, () => this.draw());
    if (lookup || criteria.choices.length >= SEARCHED_FROM) {
      const label = say(host, 'Search');
      this.#search = add(add(parent, 'div', { class: 'box' }), 'input', {
        type: 'search',
        autocomplete: 'off',
        placeholder: label,
        'aria-label': label,
      });
      this.#search.value = typed;
      this.#search.addEventListener('input', () => this.#searchSoon());
      this.#search.addEventListener('keydown', (event) => this.#press(event));
    }
    const list = (this.#list = add(parent, 'div', {
      class: 'choices',
      role: 'group',
      'aria-label': criteria.label,
    }));
    this.#status = add(parent, 'div', { class: 'hint', 'aria-live': 'polite' });
    list.addEventListener('keydown', (event) => this.#press(event));
    list.addEventListener('focusin', () => this.#placeTabStop());
    list.addEventListener('scroll', () => {
      if (list.scrollTop + 2 * list.clientHeight > list.scrollHeight) this.#lookup?.readMore();
    });
    this.#start();
  }

  get #text(): string {
    return this.#search?.value.trim() ?? '';
  }

  get #found(): readonly LookupChoice[] {
    const text = fold(this.#text);
    return (
      this.#lookup?.choices ?? this.#filter.criteria.choices.filter(({ label }) => fold(label).includes(text))
    );
  }

  draw(): void {
    const host = this.#host;
    const choices = new Map([...this.#first, ...this.#found].map((choice) => [this.#code(choice), choice]));
    this.#arrange(choices);
    const chosen = new Set(
      this.#filter.chosen.flatMap((each) => (each.key === null ? [] : this.#code(each))),
    );
    for (const [code, box] of this.#boxes) box.checked = chosen.has(code);
    const { error, outdated } = this.#lookup ?? {};
    const busy = Boolean(outdated ?? this.#timer);
    const empty = busy ? say(host, 'Searching…') : say(host, 'Nothing matches.');
    const status = error ? sayError(host, error) : choices.size ? '' : empty;
    if (this.#status.textContent !== status) this.#status.textContent = status;
    setAttribute(this.#list, 'aria-busy', busy && 'true');
    this.#placeTabStop();
  }

  type(text: string): void {
    if (this.#search) this.#search.value += text;
    this.#searchSoon();
  }

  dispose(): void {
    clearTimeout(this.#timer);
    this.#lookup?.stop();
  }

  #code({ key }: LookupChoice): string {
    return codeOf(key, this.#filter.criteria.field);
  }

  /** Rows that stay are not moved, since that would take focus from them. */
  #arrange(choices: ReadonlyMap<string, LookupChoice>): void {
    const old = this.#boxes;
    const uses = new Map<string, number>();
    for (const { label } of choices.values()) uses.set(label, (uses.get(label) ?? 0) + 1);
    for (const [code, box] of old) {
      if (choices.has(code)) continue;
      if (box.matches(':focus')) this.#search?.focus();
      box.parentElement!.remove();
    }
    this.#boxes = new Map();
    for (const [code, choice] of choices) {
      const box = old.get(code) ?? this.#row(choice);
      const row = box.parentElement!;
      const there = this.#list.children[this.#boxes.size] ?? null;
      if (row !== there) this.#list.insertBefore(row, there);
      row.lastElementChild!.textContent = uses.get(choice.label)! > 1 ? code : '';
      this.#boxes.set(code, box);
    }
  }

  #row(choice: LookupChoice): HTMLInputElement {
    const row = document.createElement('label');
    const box = add(row, 'input', { type: 'checkbox' });
    add(row, 'span').textContent = choice.label || '""';
    add(row, 'small');
    box.addEventListener('change', () => this.#tick(choice, box.checked));
    return box;
  }

  #tick(choice: LookupChoice, ticked: boolean): void {
    const code = this.#code(choice);
    const others = this.#filter.chosen.filter((each) => each.key === null || this.#code(each) !== code);
    this.#filter.choose(ticked ? [...others, choice] : others);
  }

  /** The list is one stop for Tab. */
  #placeTabStop(): void {
    const boxes = [...this.#boxes.values()];
    const stop = boxes.find((box) => box.matches(':focus')) ?? boxes[0];
    for (const box of boxes) box.tabIndex = box === stop ? 0 : -1;
  }

  #searchSoon(): void {
    this.dispose();
    if (this.#lookup) this.#timer = setTimeout(() => this.#start(), SEARCH_DELAY_MILLISECONDS);
    this.draw();
  }

  #start(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#first = this.#lookup && !this.#text ? this.#filter.chosen.filter(({ key }) => key !== null) : [];
    this.#lookup?.start(this.#text);
    this.#list.scrollTop = 0;
    this.draw();
  }

  #press(event: KeyboardEvent): void {
    const { key, target, isComposing } = event;
    if (isComposing) return;
    if (key === 'Enter' && target === this.#search && this.#text) void this.#chooseBest();
    else if (STEPS[key]) {
      const boxes = [...this.#boxes.values()];
      const from = boxes.indexOf(target as HTMLInputElement);
      const to = Math.min(from + STEPS[key], boxes.length - 1);
      (to < 0 && from <= 0 && this.#search ? this.#search : boxes[Math.max(0, to)])?.focus();
    } else return;
    event.preventDefault();
  }

  /** Someone who types faster than the server answers means the best choice for their whole text. */
  async #chooseBest(): Promise<void> {
    const text = this.#text;
    if (this.#timer) this.#start();
    await this.#lookup?.outdated;
    if (text !== this.#text || !this.#list.isConnected) return;
    const best = this.#found.find(({ label }) => fold(label) === fold(text)) ?? this.#found[0];
    if (!best) return;
    this.#tick(best, true);
    this.#search!.select();
  }
}
