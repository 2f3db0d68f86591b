import { focusedElement } from '../base/focused-element.js';
import { canWait, characterOf } from '../data-table/typing-keys.js';
import { takeFocus } from '../editors/take-focus.js';

/** The elements below a node in the order in which they are drawn, through shadow roots and slots. */
function* drawnIn(node: Element | ShadowRoot): Generator<Element> {
  const slotted = node instanceof HTMLSlotElement ? node.assignedElements() : [];
  for (const child of slotted.length ? slotted : node.children) {
    yield child;
    yield* drawnIn(child.shadowRoot ?? child);
  }
}

function tabFrom(start: Element, backwards: boolean): void {
  const all = [...drawnIn(document.body)] as HTMLElement[];
  if (backwards) all.reverse();
  all.slice(all.indexOf(start as HTMLElement) + 1).some((next) => next.tabIndex >= 0 && takeFocus(next));
}

/** Gives a key to whatever has the focus. A table acts on it by itself; in a form, the browser's part is done here. */
function replay(event: KeyboardEvent): void {
  const { key, code, shiftKey, ctrlKey, metaKey, altKey } = event;
  const target = focusedElement() as HTMLElement;
  const options = {
    key,
    code,
    shiftKey,
    ctrlKey,
    metaKey,
    altKey,
    bubbles: true,
    cancelable: true,
    composed: true,
  };
  if (!target.dispatchEvent(new KeyboardEvent('keydown', options))) return;
  const character = characterOf(event);
  if (key === 'Tab') tabFrom(target, shiftKey);
  else if (key === ' ' && target.matches('[type=checkbox]')) target.click();
  // Nothing else types into every kind of box, numbers included, within its limits and its undo.
  else if (key === 'Backspace') document.execCommand('delete');
  else if (character ?? key === 'Enter') document.execCommand('insertText', false, character ?? '\n');
}

/** What is typed on a toolbar between Insert or Edit and the edit that it begins, which may have to wait for a save. */
export class HeldKeys {
  readonly #toolbar: HTMLElement;
  readonly #keys: KeyboardEvent[] = [];
  readonly #listening = new AbortController();

  constructor(toolbar: HTMLElement) {
    this.#toolbar = toolbar;
    const options = { capture: true, signal: this.#listening.signal };
    toolbar.addEventListener('keydown', (event) => this.#hold(event), options);
    // Firefox presses a button when the space bar comes up, whatever became of its going down.
    toolbar.addEventListener('keyup', (event) => event.key === ' ' && event.preventDefault(), options);
  }

  /** Hands the keys on if the focus has been passed, and otherwise drops them, as there is no record for them. */
  end(passed: boolean): void {
    this.#listening.abort();
    if (passed && !this.#toolbar.contains(focusedElement())) for (const event of this.#keys) replay(event);
  }

  #hold(event: KeyboardEvent): void {
    if (event.target instanceof HTMLInputElement || !canWait(event, true)) return;
    event.preventDefault();
    event.stopPropagation();
    // The key that pressed the button may still be down.
    if (!event.repeat) this.#keys.push(event);
  }
}
