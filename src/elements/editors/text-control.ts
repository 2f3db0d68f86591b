import { accessTo } from '../../binding/values/control-access.js';
import type { Value } from '../../protocol/value.js';
import { replaceText } from '../keyboard/text-box.js';
import { hasFocus } from '../shared/focus.js';
import { setAttribute } from '../shared/set-attribute.js';
import { isLinkFormat } from '../values/links.js';
import type { Spelling } from '../values/number-format.js';
import { BoundControl } from './bound-control.js';
import type { Control, EditorContext, TextBoxAddon } from './control.js';
import { DatePicker } from './date-picker.js';
import { LookupList } from './lookup-list.js';
import { fieldTarget } from './lookup-target.js';
import { TargetAddon } from './target-addon.js';

/** Past this many characters a text wraps, as it does when it has a line break. */
const LONG_TEXT = 100;
const MAX_ROWS = 10;
const INPUT_MODES: Readonly<Record<string, string>> = { email: 'email', url: 'url', phone: 'tel' };

/** A box for typed text, of any type. */
export class TextControl implements Control {
  readonly input: HTMLInputElement | HTMLTextAreaElement;
  readonly #context: EditorContext;
  readonly #bound: BoundControl;
  readonly #multiline: boolean;
  readonly #addon: TextBoxAddon | undefined;

  constructor(context: EditorContext, kind: string) {
    const { element, link, description } = context;
    const { type } = description.field;
    this.#context = context;
    this.#multiline = kind === 'multiline';
    const words = /^(text|json|other)$/.test(type) && kind !== 'lookup';
    // An `<input>` would drop the line breaks of a stored or pasted text, so words go into a text area of one row.
    const input = (this.input = element.appendChild(document.createElement(words ? 'textarea' : 'input')));
    input.autocomplete = 'off';
    input.spellcheck = words && type === 'text' && !description.field.format;
    input.classList.toggle('code', type === 'json');
    if (words && !this.#multiline) input.ariaMultiLine = 'false';
    setAttribute(input, 'inputmode', INPUT_MODES[description.field.format ?? '']);
    const format = (value: Value): string => description.format(value, this.#spelling);
    this.#bound = new BoundControl(
      link,
      input,
      accessTo(input, link.field, undefined, { format, parse: description.parse }),
      {
        live: words && type !== 'json' && !description.choices.length,
      },
    );
    if (description.alignsToEnd && !context.cell) input.addEventListener('focus', () => this.#bound.update());
    if (kind === 'lookup')
      this.#addon = new LookupList(context, input as HTMLInputElement, fieldTarget(link));
    else if (!context.cell && (isLinkFormat(link.field) || link.field.format === 'image'))
      this.#addon = new TargetAddon(context);
    else if (/^(date|time|instant)/.test(type))
      this.#addon = new DatePicker(context, input as HTMLInputElement);
  }

  /** At rest a number looks as it does everywhere else, but an editor hides none of its digits. */
  get #spelling(): Spelling {
    const { cell, link } = this.#context;
    // A save locks the record for a moment, which must not round what someone is working on.
    if (cell || (hasFocus(this.input) && link.field.writable)) return 'editing';
    return link.writable || (link.source.mode !== 'browse' && link.field.writable) ? 'exact' : 'shown';
  }

  update(): void {
    const { input } = this;
    const before = input.value;
    const selected = this.#context.cell && input.selectionEnd! - input.selectionStart! === before.length;
    this.#bound.update();
    const { value } = input;
    // A label or a long text that arrives in a cell takes over the selection of what stood in for it.
    if (selected && value !== before && hasFocus(input)) input.select();
    input.readOnly = !this.#bound.editable;
    input.placeholder = this.#context.hint();
    if (input instanceof HTMLTextAreaElement) {
      const lines = value.split('\n', MAX_ROWS).length;
      const tall = this.#multiline || lines > 1 || value.length > LONG_TEXT;
      input.classList.toggle('tall', tall);
      input.classList.toggle('multiline', this.#multiline);
      input.rows = Math.max(lines, this.#multiline || value.length > LONG_TEXT ? 3 : 1);
    }
    this.#addon?.update();
  }

  replace(text: string): void {
    if (!this.#bound.editable) return;
    replaceText(this.input, text);
    this.input.dispatchEvent(new Event('input'));
  }

  handleKey(event: KeyboardEvent): boolean {
    if (this.#addon?.handleKey?.(event)) return true;
    if (event.key !== 'Enter' || event.ctrlKey || event.metaKey || this.input.localName === 'input')
      return false;
    const { cell, link } = this.#context;
    if (this.#multiline) return event.shiftKey || !cell;
    return event.shiftKey && (link.field.length === undefined || this.input.classList.contains('tall'));
  }

  commit(): boolean {
    this.#addon?.commit?.();
    return this.#bound.commit();
  }

  dispose(): void {
    this.#bound.dispose();
    this.#addon?.dispose?.();
  }
}
