import { html, nothing, render } from 'lit';
import { say, sayError } from '../../../shared/say.js';
import { partNames } from '../../view/parts.js';
import type { ColumnFilter } from './column-filter.js';
import { CHEVRON, FUNNEL } from './icons.js';
import { isComposing } from '../../../keyboard/keys.js';

/** What a control asks of the table around it. */
export interface ControlActions {
  /** Opens the panel, with the text that was typed to open it, or closes it if it is this control's. */
  toggle(control: FilterControl, typed?: string): void;

  /** Applies the typed text without waiting for more. */
  flush(): void;
  /** Moves focus to the header, the records, or another column's control. False when there is none. */
  leave(control: FilterControl, to: 'header' | 'records' | 'next' | 'previous'): boolean;
}

/** The second line of a column's header: a box to type in or that shows the choices, and a button for the panel. */
export class FilterControl {
  readonly element = document.createElement('div');
  readonly filter: ColumnFilter;
  readonly #input: HTMLInputElement;
  readonly #host: Element;
  readonly #actions: ControlActions;
  /** The filter's text when it was last drawn or typed. */
  #shown = '';

  constructor(host: Element, filter: ColumnFilter, actions: ControlActions) {
    this.#host = host;
    this.filter = filter;
    this.#actions = actions;
    this.element.toggleAttribute('data-own');
    this.#render(false, '');
    this.#input = this.element.querySelector('input')!;
  }

  get #takesText(): boolean {
    return /contains|range/.test(this.filter.filterField.kind);
  }

  get #hasPanel(): boolean {
    const { kind, field } = this.filter.filterField;
    return kind !== 'contains' || field.nullable;
  }

  focus(): void {
    this.#input.focus({ preventScroll: true });
  }

  /** Takes focus with all of the text selected, and then types over it if there is something to type. */
  enter(typed = ''): void {
    if (this.#takesText && !this.#input.matches(':focus'))
      this.#input.setSelectionRange(0, this.#input.value.length);
    this.focus();
    if (typed) this.#type(typed);
  }

  draw(open: boolean): void {
    const input = this.#input;
    const { filterField, criterion } = this.filter;
    const brief = criterion && !('text' in criterion) ? filterField.brief(criterion) : '';
    const text = this.#takesText ? this.filter.text : brief;
    // Between two of its events, an input method has text in the box that the filter does not know of yet.
    if (text !== this.#shown && text !== input.value) input.value = text;
    this.#shown = text;
    this.#render(open, brief);
  }

  #render(open: boolean, brief: string): void {
    const host = this.#host;
    const { filterField, criterion, problem } = this.filter;
    const column = filterField.label;
    const isList = !this.#takesText;
    const isRange = filterField.kind === 'range';
    const hint = isRange ? '= < >' : isList ? say(host, 'All') : say(host, 'Contains…');
    const help =
      isRange && say(host, 'Type a value, a value after < <= > or >=, or two values with .. between them.');
    const toggle = (): void => this.#actions.toggle(this);
    this.element.setAttribute('part', partNames('filter', criterion && 'active', problem && 'invalid'));
    // White space between these elements would become part of the header's text.
    // prettier-ignore
    const content = html`<input
        part="filter-input"
        tabindex="-1"
        autocomplete="off"
        autocapitalize="off"
        spellcheck="false"
        enterkeyhint="search"
        placeholder=${brief || hint}
        title=${problem ? sayError(host, problem) : help || brief}
        ?readonly=${isList}
        role=${isList ? 'combobox' : nothing}
        aria-label=${say(host, 'Filter {column}', { column })}
        aria-invalid=${problem ? 'true' : nothing}
        aria-haspopup=${isList ? 'dialog' : nothing}
        aria-expanded=${isList ? open : nothing}
        aria-controls=${isList && open ? 'filter-panel' : nothing}
        @click=${isList ? toggle : nothing}
        @input=${(event: InputEvent) => event.isComposing || this.#typed()}
        @compositionend=${() => this.#typed()}
        @keydown=${(event: KeyboardEvent) => this.#press(event) && event.preventDefault()}
      /><button
        type="button"
        part="filter-button"
        tabindex="-1"
        ?hidden=${!this.#hasPanel}
        aria-label=${say(host, 'Filter options for {column}', { column })}
        aria-haspopup="dialog"
        aria-expanded=${open}
        @mousedown=${(event: Event) => event.preventDefault()}
        @click=${toggle}
      >${isList ? CHEVRON : FUNNEL}</button>`;
    render(content, this.element);
  }

  #type(text: string): void {
    const input = this.#input;
    if (!this.#takesText) return this.#actions.toggle(this, text.trim());
    input.setRangeText(text, input.selectionStart!, input.selectionEnd!, 'end');
    this.#typed();
  }

  /** Not called while an input method is composing, since that text is not yet what the user means. */
  #typed(): void {
    this.filter.type((this.#shown = this.#input.value));
  }

  /** Acts on a key if it is the control's own, and says whether it was. */
  #press(event: KeyboardEvent): boolean {
    const { key, altKey, shiftKey, ctrlKey, metaKey } = event;
    const actions = this.#actions;
    if (isComposing(event) || ctrlKey || metaKey) return false;
    if (key === 'Tab') return actions.leave(this, shiftKey ? 'previous' : 'next');
    if (key === 'Escape' && !this.filter.isEmpty && this.#takesText) this.filter.set(undefined);
    else if (key === 'Escape' || key === 'ArrowUp' || key === 'F2') actions.leave(this, 'header');
    else if (key === 'ArrowDown' && altKey && this.#hasPanel) actions.toggle(this);
    else if (key === 'ArrowDown') actions.leave(this, 'records');
    else if (this.#takesText) return key === 'Enter' && (actions.flush(), true);
    else if (key === 'Delete' || key === 'Backspace') this.filter.set(undefined);
    else if (key === 'Enter') actions.toggle(this);
    else if ([...key].length === 1 && !altKey) this.#type(key);
    else return false;
    return true;
  }
}
