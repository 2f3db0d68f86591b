import { html, nothing, render, type TemplateResult } from 'lit';
import { LookupChoices } from '../../binding/lookups/lookup-choices.js';
import type { LookupChoice } from '../../binding/lookups/lookup.js';
import { codeOf } from '../../binding/values/plain-text.js';
import { announce } from '../announcing/announce.js';
import { hasFocus } from '../shared/focus.js';
import { placePopup } from '../shared/place-popup.js';
import { say, sayError } from '../shared/say.js';
import { setAttribute } from '../shared/set-attribute.js';
import { FieldDescription } from '../values/field-description.js';
import { formatOptionsOf } from '../values/field-options.js';
import type { EditorContext, TextBoxAddon } from './control.js';
import { LookupSearch } from './lookup-search.js';
import type { LookupTarget } from './lookup-target.js';
import { sideButton } from './side-button.js';

const STEPS = new Map([
  ['ArrowDown', 1],
  ['ArrowUp', -1],
  ['PageDown', 8],
  ['PageUp', -8],
]);

const PLACEMENT = { minHeight: 160, maxHeight: '320px', matchWidth: true };

const fold = (text: string): string => text.trim().toLowerCase();

/** Turns a text box into an ARIA combobox, whose list is searched on the server and read a page at a time. */
export class LookupList implements TextBoxAddon {
  readonly #context: EditorContext;
  readonly #input: HTMLInputElement;
  readonly #offered: LookupChoices;
  readonly #target: LookupTarget;
  /** For each of the lookup's columns. */
  #columns: readonly FieldDescription[] | undefined;
  readonly #search: LookupSearch;
  /** While the list is open: the record that it is for, and how to stop following the editor. */
  #opened: { readonly recordEpoch: number; readonly stopPlacing: () => void } | undefined;
  /** The highlighted choice, once the user has moved to one. */
  #moved: number | undefined;

  constructor(context: EditorContext, input: HTMLInputElement, target: LookupTarget) {
    const { host, description } = context;
    this.#context = context;
    this.#input = input;
    this.#offered = description.offered!;
    this.#target = target;
    this.#search = new LookupSearch(this.#offered, () => {
      this.#render();
      announce(host, this.#outcome);
    });
    const { length } = this.#offered.columns;
    if (length) context.element.style.setProperty('--_columns', String(length));
    input.role = 'combobox';
    input.ariaAutoComplete = 'list';
    input.addEventListener('input', () => this.#open(input.value.trim()));
    input.addEventListener('blur', () => hasFocus(input) || this.commit());
    this.#render();
  }

  update(): void {
    const { link } = this.#context;
    const cancelled = this.#search.text && this.#target.cancelled;
    if (this.#opened && (this.#opened.recordEpoch !== link.recordEpoch || !link.writable || cancelled))
      this.#close();
    else this.#render();
  }

  handleKey(event: KeyboardEvent): boolean {
    const { key, altKey } = event;
    const step = STEPS.get(key);
    if (!this.#opened) {
      if (!step || !key.startsWith('Arrow') || (altKey && step < 0) || !this.#context.link.writable)
        return false;
      this.#toggle();
    } else if (key === 'Escape' || (key === 'ArrowUp' && altKey)) this.#close();
    else if (step) this.#move(altKey ? 0 : step);
    else if (key === 'Enter') {
      // With nothing to choose, Enter saves as it does in any other editor.
      if (!this.#target.typed?.trim() && this.#moved === undefined) {
        this.#close();
        return false;
      }
      this.#whenCurrent(() => this.#choose(this.#search.choices[this.#active]));
    } else return false;
    event.preventDefault();
    return true;
  }

  /** On leaving, takes the choice that the user moved to, or the only one that the text can mean. */
  commit(): void {
    if (!this.#opened) return;
    this.#hide();
    this.#whenCurrent(() => {
      const { choices, more } = this.#search;
      const only = this.#target.typed?.trim() && choices.length === 1 && !more ? choices[0] : undefined;
      const choice = this.#moved === undefined ? only : choices[this.#moved];
      if (choice) this.#choose(choice);
      else this.#target.leave();
    });
  }

  dispose(): void {
    if (this.#opened) this.#close();
  }

  get #popover(): HTMLElement {
    return this.#context.element.querySelector('.lookup-list')!;
  }

  /** The highlighted choice: where the user moved, else the best match for the text, else the stored key. */
  get #active(): number {
    const { choices } = this.#search;
    const typed = fold(this.#target.typed ?? '');
    const exact = (): number => choices.findIndex(({ label }) => fold(label) === typed);
    return (
      this.#moved ??
      (typed
        ? Math.max(0, exact())
        : choices.findIndex((choice) => !this.#isMultiple && this.#target.has(choice)))
    );
  }

  /** What a screen reader hears of a search that leaves no choice to read out. */
  readonly #outcome = (): string | undefined => {
    const { host } = this.#context;
    const { choices, outdated, error } = this.#search;
    if (!this.#opened || outdated) return undefined;
    return error ? sayError(host, error) : choices.length ? undefined : say(host, 'Nothing matches.');
  };

  get #isMultiple(): boolean {
    return !!this.#context.link.field.derived;
  }

  /** Runs `act` once the choices are those for the whole text, which may have been typed faster than the server answers. */
  #whenCurrent(act: () => void): void {
    const { link } = this.#context;
    const { recordEpoch } = link;
    const { typed } = this.#target;
    const { outdated } = this.#search;
    if (!outdated) return act();
    this.#context.waitFor(
      outdated.then(() => link.recordEpoch === recordEpoch && this.#target.typed === typed && act()),
    );
  }

  #toggle(): void {
    this.#input.focus();
    if (this.#opened) this.#close();
    else this.#open(this.#target.typed?.trim() ?? '');
  }

  #open(text: string): void {
    if (!this.#context.link.writable || !this.#popover.isConnected) return;
    this.#moved = undefined;
    this.#search.start(text);
    if (!this.#opened) {
      this.#popover.showPopover();
      const { link, element } = this.#context;
      this.#opened = {
        recordEpoch: link.recordEpoch,
        stopPlacing: placePopup(this.#popover, element, PLACEMENT),
      };
    }
    this.#popover.firstElementChild?.scrollTo(0, 0);
    this.#render();
  }

  #hide(): void {
    this.#opened?.stopPlacing();
    this.#opened = undefined;
    if (this.#popover.matches(':popover-open')) this.#popover.hidePopover();
    this.#render();
  }

  #close(): void {
    this.#search.stop();
    this.#hide();
  }

  #move(step: number): void {
    const { choices, outdated } = this.#search;
    if (!step || outdated || !choices.length) return;
    this.#moved = Math.max(0, Math.min(choices.length - 1, this.#active + step));
    if (this.#moved > choices.length - 10) this.#search.readMore();
    this.#render();
    this.#popover.querySelector('[aria-selected="true"]')?.scrollIntoView({ block: 'nearest' });
  }

  #onScroll({ scrollTop, clientHeight, scrollHeight }: Element): void {
    if (scrollTop + 2 * clientHeight > scrollHeight) this.#search.readMore();
  }

  #choose(choice: LookupChoice | undefined): void {
    if (!choice) return;
    this.#close();
    this.#target.take(choice);
  }

  #render(): void {
    const open = Boolean(this.#opened);
    const active = this.#search.outdated ? -1 : this.#active;
    const listed = open && this.#search.choices.length > 0;
    const { host, element, link } = this.#context;
    const button = sideButton({
      kind: 'opener',
      label: say(host, 'Show the list'),
      shown: link.writable,
      action: () => this.#toggle(),
    });
    render(
      html`${button}
        <div
          class="lookup-list"
          part="list"
          popover="manual"
          @mousedown=${(event: Event) => event.preventDefault()}
        >
          ${open ? this.#list(active) : nothing}
        </div>`,
      element,
    );
    this.#input.ariaExpanded = String(listed);
    setAttribute(this.#input, 'aria-controls', listed && 'lookup-choices');
    setAttribute(this.#input, 'aria-activedescendant', listed && active >= 0 && `lookup-choice-${active}`);
  }

  /** A choice's values for `lookup-columns`, each in its field's format. */
  #cells({ record }: LookupChoice): TemplateResult[] | undefined {
    if (!record || !this.#offered.columns.length) return undefined;
    const { host, description } = this.#context;
    const options = { ...formatOptionsOf(description.options), nullText: '' };
    this.#columns ??= this.#offered.columns.map(
      (_, at) => new FieldDescription(host, record.field(at)!, options),
    );
    return this.#columns.map(({ alignsToEnd, format }, at) => {
      const value = record.value(at) ?? null;
      return html`<span class=${alignsToEnd ? 'end' : ''}>${format(value)} </span>`;
    });
  }

  #list(active: number): TemplateResult {
    const { host, link } = this.#context;
    const { choices, outdated, error } = this.#search;
    const empty = outdated ? say(host, 'Searching…') : say(host, 'Nothing matches.');
    const uses = new Map<string, number>();
    for (const choice of choices) uses.set(choice.label, (uses.get(choice.label) ?? 0) + 1);
    return html`
      <div
        id="lookup-choices"
        role="listbox"
        class=${this.#offered.columns.length ? 'columns' : ''}
        tabindex="-1"
        @scroll=${(event: Event) => this.#onScroll(event.target as Element)}
        aria-label=${link.field.label}
        aria-busy=${Boolean(outdated)}
        ?hidden=${!choices.length}
      >
        ${choices.map(
          (choice, i) => html`
            <div
              id="lookup-choice-${i}"
              role="option"
              part="option"
              class=${this.#target.has(choice) ? 'stored' : ''}
              aria-selected=${i === active}
              @click=${() => this.#choose(choice)}
            >
              ${this.#cells(choice) ?? choice.label}
              ${uses.get(choice.label)! > 1 && !this.#offered.columns.length ? html`<small>${codeOf(choice.key)}</small>` : nothing}
            </div>
          `,
        )}
      </div>
      <div class="outcome">${error ? sayError(host, error) : choices.length ? nothing : empty}</div>
    `;
  }
}
