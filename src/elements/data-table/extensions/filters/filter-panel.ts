import { say } from '../../../shared/say.js';
import { add } from '../../../editors/control.js';
import { ChoiceList } from './choice-list.js';
import type { FilterControl } from './filter-control.js';
import { RangeFields } from './range-fields.js';

const GAP = 4;
const MARGIN = 8;

/**
 * All that a column can be filtered by, in a popover under its control. Changes apply as they are made. It is no
 * automatic popover, which the gate's own dialog would close.
 */
export class FilterPanel {
  readonly control: FilterControl;
  readonly #element: HTMLElement;
  readonly #body: RangeFields | ChoiceList | undefined;
  readonly #nullBoxes = new Map<boolean, HTMLInputElement>();
  readonly #listening = new AbortController();
  readonly #closed: () => void;

  constructor(host: Element, control: FilterControl, typed: string, closed: () => void) {
    this.control = control;
    this.#closed = closed;
    const { filter } = control;
    const { kind, field, label } = filter.criteria;
    const panel = (this.#element = document.createElement('div'));
    Object.assign(panel, { id: 'filter-panel', role: 'dialog', popover: 'manual', tabIndex: -1 });
    panel.setAttribute('part', 'filter-panel');
    panel.ariaLabel = say(host, 'Filter {column}', { column: label });
    if (kind === 'range') this.#body = new RangeFields(host, panel, filter);
    if (kind === 'choices' || kind === 'lookup') this.#body = new ChoiceList(host, panel, filter, typed);
    if (field.nullable) {
      const group = add(panel, 'div', { class: 'nulls' });
      this.#addNullBox(group, true, say(host, 'Is NULL'));
      this.#addNullBox(group, false, say(host, 'Is not NULL'));
    }
    const buttons = add(panel, 'div', { class: 'buttons' });
    const addButton = (text: string, act: () => void): void => {
      Object.assign(add(buttons, 'button', { type: 'button' }), { textContent: text }).onclick = act;
    };
    addButton(say(host, 'Clear'), () => (filter.set(undefined), this.close()));
    addButton(say(host, 'Done'), () => this.close());
    host.shadowRoot!.append(panel);
    panel.showPopover();
    this.#listen(host);
    this.draw();
    panel.querySelector('input')!.focus({ preventScroll: true });
  }

  draw(): void {
    const { criterion, chosen } = this.control.filter;
    this.#body?.draw();
    for (const [isNull, box] of this.#nullBoxes) {
      box.checked =
        criterion?.kind === 'null'
          ? criterion.isNull === isNull
          : isNull && chosen.some(({ key }) => key === null);
    }
    this.#place();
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

  #addNullBox(parent: Element, isNull: boolean, text: string): void {
    const { filter } = this.control;
    const label = add(parent, 'label');
    const box = add(label, 'input', { type: 'checkbox' });
    add(label, 'span').textContent = text;
    this.#nullBoxes.set(isNull, box);
    box.addEventListener('change', () => {
      const others = filter.chosen.filter(({ key }) => key !== null);
      // Among choices NULL is one more.
      if (isNull && others.length)
        filter.choose(box.checked ? [...others, { key: null, label: 'NULL' }] : others);
      else filter.set(box.checked ? { kind: 'null', isNull } : undefined);
    });
  }

  #listen(host: Element): void {
    const panel = this.#element;
    const options = { signal: this.#listening.signal, capture: true, passive: true };
    const leave = (event: Event): void => {
      const path = event.composedPath();
      const asked = path.some((node) => node instanceof HTMLDialogElement && !path.includes(host));
      if (!asked && !path.includes(panel) && !path.includes(this.control.element)) this.close(false);
    };
    // Events of focus and scrolling do not all leave a shadow root.
    for (const target of [window, host.shadowRoot!]) {
      target.addEventListener('scroll', () => this.#place(), options);
      target.addEventListener('focusin', leave, options);
    }
    addEventListener('pointerdown', leave, options);
    addEventListener('resize', () => this.#place(), options);
    const observer = new ResizeObserver(() => this.#place());
    observer.observe(panel);
    options.signal.addEventListener('abort', () => observer.disconnect());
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
    // Neither a dialog around the table nor a form is meant.
    event.stopPropagation();
  }

  /** Under the control, unless there is much more room above. */
  #place(): void {
    const panel = this.#element;
    const box = this.control.element.getBoundingClientRect();
    const { clientWidth } = document.documentElement;
    const [above, below] = [box.top - GAP - MARGIN, innerHeight - box.bottom - GAP - MARGIN];
    const flips = below < 260 && above > below;
    // Under CSS zoom, the window's pixels are not the panel's.
    const pixels = (length: number): string => `${length / (panel.currentCSSZoom ?? 1)}px`;
    panel.style.maxHeight = pixels(flips ? above : below);
    const { width, height } = panel.getBoundingClientRect();
    const start = getComputedStyle(panel).direction === 'rtl' ? box.right - width : box.left;
    panel.style.left = pixels(Math.max(MARGIN, Math.min(start, clientWidth - width - MARGIN)));
    panel.style.top = pixels(flips ? box.top - GAP - height : box.bottom + GAP);
  }
}
