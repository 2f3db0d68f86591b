import { render } from 'lit';
import { accessTo, type ControlAccess } from '../../binding/values/control-access.js';
import type { Value } from '../../protocol/value.js';
import { icon } from '../shared/icon.js';
import { say } from '../shared/say.js';
import { add, type Assistant, type EditorContext } from './control.js';
import { addSideButton, updateSideButton } from './side-button.js';

const CALENDAR = 'M2 3.5h12V14H2zM2 7h12M5 1.5v3M11 1.5v3';
const CLOCK = 'M8 1.7a6.3 6.3 0 1 0 0 12.6A6.3 6.3 0 0 0 8 1.7M8 4.5V8l2.3 1.5';

/** The platform's own picker, on a button beside the text of a date or a time. */
export class DatePicker implements Assistant {
  readonly #context: EditorContext;
  readonly #input: HTMLInputElement;
  readonly #button: HTMLButtonElement;
  readonly #native: HTMLInputElement;
  readonly #access: ControlAccess;
  #openedIn: number | undefined;

  constructor(context: EditorContext, input: HTMLInputElement) {
    const { element, spelled } = context;
    const { type } = spelled;
    this.#context = context;
    this.#input = input;
    this.#button = addSideButton(element, 'picker', () => this.#open());
    render(icon(type === 'time' ? CLOCK : CALENDAR), this.#button);
    this.#native = add(add(element, 'span', { class: 'picker-anchor' }), 'input', {
      type: type === 'date' || type === 'time' ? type : 'datetime-local',
      step: '1',
    });
    this.#access = accessTo(this.#native, spelled);
    this.#native.addEventListener('change', () => this.#pick());
  }

  update(): void {
    const { host, link, spelled } = this.#context;
    const label = spelled.type === 'time' ? say(host, 'Choose a time') : say(host, 'Choose a date');
    updateSideButton(this.#button, label, link.writable);
  }

  handleKey(event: KeyboardEvent): boolean {
    if (event.key !== 'ArrowDown' || !event.altKey || this.#button.hidden) return false;
    event.preventDefault();
    this.#open();
    return true;
  }

  #open(): void {
    const { link } = this.#context;
    this.#input.focus();
    link.commit();
    this.#openedIn = link.visit;
    this.#access.set(this.#access.stateOf(link.value ?? null));
    try {
      this.#native.showPicker();
    } catch {
      // A frame from another origin may not open one. Typing still works there.
    }
  }

  #pick(): void {
    const { link } = this.#context;
    if (link.visit !== this.#openedIn) return;
    const picked = this.#native.value;
    const parse = (): Value | undefined => this.#access.valueOf(picked, null);
    try {
      link.enter(parse());
    } catch {
      // The picker offers the hour that daylight saving skips. Held as text, it shows why it is refused.
      link.type(picked.replace('T', ' '), parse, true);
    }
  }
}
