import { html, render } from 'lit';
import { accessTo, type ControlAccess } from '../../binding/values/control-access.js';
import type { Value } from '../../protocol/value.js';
import { icon } from '../shared/icon.js';
import { say } from '../shared/say.js';
import { shownHalf } from '../values/value-format.js';
import type { TextBoxAddon, EditorContext } from './control.js';
import { sideButton } from './side-button.js';

const CALENDAR = 'M2 3.5h12V14H2zM2 7h12M5 1.5v3M11 1.5v3';
const CLOCK = 'M8 1.7a6.3 6.3 0 1 0 0 12.6A6.3 6.3 0 0 0 8 1.7M8 4.5V8l2.3 1.5';

/** The platform's own picker, on a button beside the text of a date or a time. */
export class DatePicker implements TextBoxAddon {
  readonly #context: EditorContext;
  readonly #input: HTMLInputElement;
  #openedIn: number | undefined;

  constructor(context: EditorContext, input: HTMLInputElement) {
    this.#context = context;
    this.#input = input;
  }

  update(): void {
    const { host, element, link, description } = this.#context;
    const type = shownHalf(description.field) ?? description.field.type;
    const button = sideButton({
      kind: 'picker',
      label: type === 'time' ? say(host, 'Choose a time') : say(host, 'Choose a date'),
      shown: link.writable,
      action: () => this.#open(),
      icon: icon(type === 'time' ? CLOCK : CALENDAR),
    });
    const native = type === 'date' || type === 'time' ? type : 'datetime-local';
    render(
      html`${button}<span class="picker-anchor"
          ><input type=${native} step="1" @change=${() => this.#pick()}
        /></span>`,
      element,
    );
  }

  /** The hidden input that owns the picker. */
  get #native(): HTMLInputElement {
    return this.#context.element.querySelector('.picker-anchor input')!;
  }

  get #access(): ControlAccess {
    return accessTo(this.#native, this.#context.description.field);
  }

  handleKey(event: KeyboardEvent): boolean {
    if (event.key !== 'ArrowDown' || !event.altKey || !this.#context.link.writable) return false;
    event.preventDefault();
    this.#open();
    return true;
  }

  #open(): void {
    const { link } = this.#context;
    this.#input.focus();
    link.commit();
    this.#openedIn = link.recordEpoch;
    this.#access.set(this.#access.stateOf(link.value ?? null));
    try {
      this.#native.showPicker();
    } catch {
      // A frame from another origin may not open one. Typing still works there.
    }
  }

  #pick(): void {
    const { link } = this.#context;
    if (link.recordEpoch !== this.#openedIn) return;
    const picked = this.#native.value;
    const { description } = this.#context;
    const parse = (): Value | undefined =>
      shownHalf(description.field)
        ? description.parse(picked, link.value)
        : this.#access.valueOf(picked, null);
    try {
      link.enter(parse());
    } catch {
      // The picker offers the hour that daylight saving skips. Held as text, it shows why it is refused.
      link.type(picked.replace('T', ' '), parse, true);
    }
  }
}
