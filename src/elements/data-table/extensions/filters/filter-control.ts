import { say, sayError } from '../../../shared/say.js';
import { setAttribute } from '../../../shared/set-attribute.js';
import { add } from '../../../editors/control.js';
import type { ColumnFilter } from './column-filter.js';
import { CHEVRON, FUNNEL, lineIcon } from './line-icon.js';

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
  readonly #button: HTMLButtonElement;
  readonly #host: Element;
  readonly #actions: ControlActions;
  /** The filter's text when it was last drawn or typed. */
  #shown = '';

  constructor(host: Element, filter: ColumnFilter, actions: ControlActions) {
    this.#host = host;
    this.filter = filter;
    this.#actions = actions;
    const { element } = this;
    const input = (this.#input = add(element, 'input', {
      part: 'filter-input',
      tabindex: '-1',
      autocomplete: 'off',
      autocapitalize: 'off',
      spellcheck: 'false',
      enterkeyhint: 'search',
    }));
    this.#button = add(element, 'button', {
      type: 'button',
      part: 'filter-button',
      tabindex: '-1',
      'aria-haspopup': 'dialog',
    });
    this.#button.append(lineIcon(this.#takesText ? FUNNEL : CHEVRON));
    element.toggleAttribute('data-own');

    if (!this.#takesText) {
      Object.assign(input, { readOnly: true, role: 'combobox', ariaHasPopup: 'dialog' });
      input.addEventListener('click', () => actions.toggle(this));
    }
    // What an input method is still composing is not yet what the user means.
    input.addEventListener('input', (event) => (event as InputEvent).isComposing || this.#typed());
    input.addEventListener('compositionend', () => this.#typed());
    input.addEventListener('keydown', (event) => this.#press(event) && event.preventDefault());
    this.#button.addEventListener('mousedown', (event) => event.preventDefault());
    this.#button.addEventListener('click', () => actions.toggle(this));
  }

  get #takesText(): boolean {
    return /contains|range/.test(this.filter.criteria.kind);
  }

  get #hasPanel(): boolean {
    const { kind, field } = this.filter.criteria;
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
    const host = this.#host;
    const input = this.#input;
    const { criteria, criterion, problem } = this.filter;
    const column = criteria.label;
    const brief = criterion && !('text' in criterion) ? criteria.brief(criterion) : '';
    const text = this.#takesText ? this.filter.text : brief;
    // Between two of its events, an input method has text in the box that the filter has not been told of.
    if (text !== this.#shown && text !== input.value) input.value = text;
    this.#shown = text;
    const parts = ['filter', criterion && 'active', problem && 'invalid'];
    setAttribute(this.element, 'part', parts.filter(Boolean).join(' '));
    setAttribute(input, 'aria-label', say(host, 'Filter {column}', { column }));
    setAttribute(input, 'placeholder', brief || this.#hint());
    setAttribute(input, 'aria-invalid', problem && 'true');
    setAttribute(input, 'title', problem ? sayError(host, problem) : this.#help() || brief);
    setAttribute(input, 'aria-expanded', !this.#takesText && String(open));
    setAttribute(input, 'aria-controls', !this.#takesText && open && 'filter-panel');
    this.#button.hidden = !this.#hasPanel;
    setAttribute(this.#button, 'aria-label', say(host, 'Filter options for {column}', { column }));
    setAttribute(this.#button, 'aria-expanded', String(open));
  }

  #hint(): string {
    const { kind } = this.filter.criteria;
    if (kind === 'range') return '= < >';
    return kind === 'contains' ? say(this.#host, 'Contains…') : say(this.#host, 'All');
  }

  #help(): string | false {
    return (
      this.filter.criteria.kind === 'range' &&
      say(this.#host, 'Type a value, a value after < <= > or >=, or two values with .. between them.')
    );
  }

  #type(text: string): void {
    const input = this.#input;
    if (!this.#takesText) return this.#actions.toggle(this, text.trim());
    input.setRangeText(text, input.selectionStart!, input.selectionEnd!, 'end');
    this.#typed();
  }

  #typed(): void {
    this.filter.type((this.#shown = this.#input.value));
  }

  /** Acts on a key if it is the control's own, and says whether it was. */
  #press({ key, altKey, shiftKey, ctrlKey, metaKey, isComposing, keyCode }: KeyboardEvent): boolean {
    const actions = this.#actions;
    if (isComposing || keyCode === 229 || ctrlKey || metaKey) return false;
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
