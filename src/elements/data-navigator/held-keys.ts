import { focusedElement } from '../shared/focused-element.js';
import { canWait } from '../data-table/input/typing-keys.js';
import { replayKeys } from './replay-keys.js';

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
    if (passed && !this.#toolbar.contains(focusedElement())) replayKeys(this.#keys);
  }

  #hold(event: KeyboardEvent): void {
    if (event.target instanceof HTMLInputElement || !canWait(event, true)) return;
    event.preventDefault();
    event.stopPropagation();
    // The key that pressed the button may still be down.
    if (!event.repeat) this.#keys.push(event);
  }
}
