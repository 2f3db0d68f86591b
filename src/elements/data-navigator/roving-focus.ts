import type { ReactiveElement } from 'lit';
import { hasFocus, focusedElement } from '../shared/focus.js';

export interface ControlState {
  readonly available: boolean;
  readonly disabled: boolean;
  readonly tabIndex: number;
}

/** The keyboard of an ARIA toolbar: one tab stop, within which the arrow keys move. Controls have a `data-name`. */
export class RovingFocus {
  readonly #host: ReactiveElement;
  /** The control that last had focus, which Tab comes back to. */
  #last: string | undefined;

  constructor(host: ReactiveElement) {
    this.#host = host;
  }

  /** How to draw a control, given the names of all that can be used. */
  stateOf(name: string, usable: readonly string[]): ControlState {
    const focused = hasFocus(this.#host) ? (focusedElement() as HTMLElement).dataset.name : undefined;
    const stop = focused ?? usable.find((other) => other === this.#last) ?? usable[0];
    const available = usable.includes(name);
    // A button that becomes unavailable under the keyboard keeps its focus, which disabling it would drop.
    return { available, disabled: !available && name !== focused, tabIndex: name === stop ? 0 : -1 };
  }

  readonly onFocusChange = ({ target }: FocusEvent): void => {
    this.#last = (target as HTMLElement).dataset.name;
    this.#host.requestUpdate();
  };

  readonly onKey = (event: KeyboardEvent): void => {
    const { key, target } = event;
    const toolbar = event.currentTarget as HTMLElement;
    const controls = [...toolbar.querySelectorAll<HTMLElement>(':enabled')];
    const at = controls.indexOf(target as HTMLElement);
    const step = getComputedStyle(toolbar).direction === 'rtl' ? -1 : 1;
    const to = { ArrowRight: at + step, ArrowLeft: at - step, Home: 0, End: -1 }[key];
    if (to === undefined || event.altKey || event.ctrlKey || event.metaKey || event.shiftKey) return;
    if (target instanceof HTMLInputElement) {
      // In a text box the keys move the caret, until it reaches the end that an arrow points to.
      const { value, selectionStart, selectionEnd } = target;
      const atEnd = to > at ? selectionStart === value.length : selectionEnd === 0;
      if (!key.startsWith('Arrow') || !atEnd || event.isComposing || (event.repeat && value)) return;
    }
    event.preventDefault();
    controls.at(to % controls.length)?.focus();
  };
}
