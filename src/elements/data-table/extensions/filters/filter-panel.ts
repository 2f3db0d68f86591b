import { html, nothing, render, type TemplateResult } from 'lit';
import { placePopup } from '../../../shared/place-popup.js';
import { say } from '../../../shared/say.js';
import { partElement } from '../../view/parts.js';
import { checkbox } from './checkbox.js';
import { ChoiceList } from './choice-list.js';
import type { FilterControl } from './filter-control.js';
import { RangeFields } from './range-fields.js';

/** With less room than this under its control, the panel goes above it if there is more room there. */
const MIN_HEIGHT = 260;

/**
 * All that a column can be filtered by, in a popover under its control. Changes apply as they are made. It is a
 * manual popover, because the source's confirmation dialog would close an automatic one.
 */
export class FilterPanel {
  readonly control: FilterControl;
  readonly #host: Element;
  readonly #element = partElement('filter-panel', 'dialog');
  readonly #body: RangeFields | ChoiceList | undefined;
  readonly #listening = new AbortController();
  readonly #closed: () => void;

  constructor(host: Element, control: FilterControl, typed: string, closed: () => void) {
    this.control = control;
    this.#host = host;
    this.#closed = closed;
    const { filter } = control;
    const { kind, label } = filter.filterField;
    const panel = Object.assign(this.#element, { id: 'filter-panel', popover: 'manual', tabIndex: -1 });
    panel.ariaLabel = say(host, 'Filter {column}', { column: label });
    if (kind === 'range') this.#body = new RangeFields(host, filter);
    if (kind === 'choices' || kind === 'lookup')
      this.#body = new ChoiceList(host, filter, typed, () => this.draw());
    this.draw();
    host.shadowRoot!.append(panel);
    panel.showPopover();
    this.#listen();
    panel.querySelector('input')!.focus({ preventScroll: true });
  }

  draw(): void {
    const host = this.#host;
    const panel = this.#element;
    const { filter } = this.control;
    const clear = (): void => {
      filter.set(undefined);
      this.close();
    };
    const close = (): void => this.close();
    const focused = panel.querySelector<HTMLElement>(':focus');
    const content = html`
      ${this.#body?.render()}
      ${filter.filterField.field.nullable ? html`<div class="nulls">${this.#nullBox(true)}${this.#nullBox(false)}</div>` : nothing}
      <div class="buttons">
        <button type="button" @click=${clear}>${say(host, 'Clear')}</button>
        <button type="button" @click=${close}>${say(host, 'Done')}</button>
      </div>
    `;
    render(content, panel);
    // A choice loses the focus when a search moves it in the list, or takes it out.
    if (focused && !focused.matches(':focus'))
      (focused.isConnected ? focused : panel.querySelector('input'))?.focus();
  }

  /** Types into the search box, for a key that was pressed before the panel was there. */
  type(text: string): void {
    if (this.#body instanceof ChoiceList) this.#body.type(text);
  }

  close(refocus = true): void {
    this.#listening.abort();
    if (this.#body instanceof ChoiceList) this.#body.dispose();
    if (refocus) this.control.focus();
    this.#element.remove();
    this.#closed();
  }

  #nullBox(isNull: boolean): TemplateResult {
    const { filter } = this.control;
    const { criterion, chosen } = filter;
    return checkbox({
      label: isNull ? say(this.#host, 'Is NULL') : say(this.#host, 'Is not NULL'),
      checked:
        criterion?.kind === 'null'
          ? criterion.isNull === isNull
          : isNull && chosen.some(({ key }) => key === null),
      changed(checked) {
        const others = filter.chosen.filter(({ key }) => key !== null);
        // Among choices, NULL is one more.
        if (isNull && others.length)
          filter.choose(checked ? [...others, { key: null, label: 'NULL' }] : others);
        else filter.set(checked ? { kind: 'null', isNull } : undefined);
      },
    });
  }

  #listen(): void {
    const host = this.#host;
    const panel = this.#element;
    const options = { signal: this.#listening.signal, capture: true, passive: true };
    const leave = (event: Event): void => {
      const path = event.composedPath();
      // The source's own dialog, which a change of filter may bring up, does not count as leaving.
      const asked = path.some((node) => node instanceof HTMLDialogElement && !path.includes(host));
      if (!asked && !path.includes(panel) && !path.includes(this.control.element)) this.close(false);
    };
    // A move of focus inside a shadow root is not heard outside it.
    for (const target of [window, host.shadowRoot!]) target.addEventListener('focusin', leave, options);
    addEventListener('pointerdown', leave, options);
    options.signal.addEventListener(
      'abort',
      placePopup(panel, this.control.element, { minHeight: MIN_HEIGHT }),
    );
    panel.addEventListener('keydown', (event) => this.#press(event));
  }

  #press(event: KeyboardEvent): void {
    const { key, shiftKey, target, isComposing, defaultPrevented } = event;
    if (isComposing || defaultPrevented) return;
    const stops = [...this.#element.querySelectorAll<HTMLElement>('input, button')].filter(
      (stop) => stop.tabIndex >= 0,
    );
    if (key === 'Escape' || (key === 'Enter' && target instanceof HTMLInputElement)) this.close();
    else if (key === 'Tab' && target === stops.at(shiftKey ? 0 : -1)) stops.at(shiftKey ? -1 : 0)!.focus();
    else return;
    event.preventDefault();
    // The key is not meant for a dialog or a form around the table.
    event.stopPropagation();
  }
}
