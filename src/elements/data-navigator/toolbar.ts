import { setAttribute } from '../shared/set-attribute.js';
import { add } from '../editors/control.js';
import { GROUPS } from './navigator-buttons.js';

/** An ARIA toolbar: one tab stop, within which the arrow keys move. */
export class Toolbar {
  readonly element: HTMLElement;
  /** The button, box or text for each name that is on show. */
  readonly items = new Map<string, HTMLElement>();
  #names: string | undefined;
  /** The control that last had focus, which Tab comes back to. */
  #stop: EventTarget | null = null;

  constructor(root: ShadowRoot, changed: () => void) {
    this.element = add(root, 'div', { role: 'toolbar', part: 'toolbar' });
    this.element.addEventListener('keydown', (event) => this.#onKey(event));
    for (const type of ['focusin', 'focusout']) {
      this.element.addEventListener(type, ({ target }) => {
        this.#stop = target;
        changed();
      });
    }
  }

  /** Shows the named items, unless it already does. */
  arrange(names: readonly string[]): void {
    if (names.join() === this.#names) return;
    this.#names = names.join();
    this.element.replaceChildren();
    this.items.clear();
    let group: HTMLElement | undefined;
    for (const name of names) {
      const className = `group ${GROUPS.find(([, members]) => members.includes(name))![0]}`;
      if (group?.className !== className)
        group = add(this.element, 'div', { class: className, part: 'group' });
      const tag = name === 'position' ? 'span' : name === 'find' ? 'input' : 'button';
      const item = add(group, tag, { 'data-name': name, part: tag === 'button' ? `button ${name}` : name });
      this.items.set(name, item);
    }
  }

  /** Enables the controls that can be used, and makes one of them the tab stop. */
  enable(usable: (name: string) => boolean): void {
    const focused = (this.element.getRootNode() as ShadowRoot).activeElement;
    const controls = this.#controls('button, input');
    const available = controls.filter((control) => usable(control.dataset.name!));
    const stop =
      controls.find((control) => control === focused) ??
      available.find((control) => control === this.#stop) ??
      available[0];
    for (const control of controls) {
      const unavailable = !available.includes(control);
      setAttribute(control, 'aria-disabled', String(unavailable));
      // A button that becomes unavailable under the keyboard keeps its focus, which disabling it would drop.
      control.toggleAttribute('disabled', unavailable && control !== focused);
      setAttribute(control, 'tabindex', control === stop ? '0' : '-1');
    }
  }

  #controls(selector: string): HTMLElement[] {
    return [...this.element.querySelectorAll<HTMLElement>(selector)];
  }

  #onKey(event: KeyboardEvent): void {
    const { key, target } = event;
    const controls = this.#controls(':enabled');
    const at = controls.indexOf(target as HTMLElement);
    const step = getComputedStyle(this.element).direction === 'rtl' ? -1 : 1;
    const to = { ArrowRight: at + step, ArrowLeft: at - step, Home: 0, End: -1 }[key];
    if (to === undefined || event.altKey || event.ctrlKey || event.metaKey || event.shiftKey) return;
    if (target instanceof HTMLInputElement) {
      // The keys are the caret's, until it stands at the end towards which an arrow points.
      const { value, selectionStart, selectionEnd } = target;
      const atEnd = to > at ? selectionStart === value.length : selectionEnd === 0;
      if (!key.startsWith('Arrow') || !atEnd || event.isComposing || (event.repeat && value)) return;
    }
    event.preventDefault();
    controls.at(to % controls.length)?.focus();
  }
}
