import { codeOf, emptyValue } from '../../binding/values/plain-text.js';
import { toValue } from '../../protocol/to-value.js';
import type { Value } from '../../protocol/value.js';
import { noteSpelling } from '../keyboard/replay.js';
import { setAttribute } from '../shared/set-attribute.js';
import type { Control, EditorContext } from './control.js';

/** A list of an enum's values or of `<option>` translations. */
export class ChoiceControl implements Control {
  readonly input: HTMLSelectElement;
  readonly #context: EditorContext;
  /** The value of each option after the first two, which are NULL and a stored value that is not on the list. */
  readonly #values: readonly Value[];

  constructor(context: EditorContext) {
    const { element, link, description } = context;
    const { field } = link;
    const own: readonly Value[] =
      field.type === 'boolean'
        ? [true, false]
        : (field.choices ?? field.allowed?.choices?.map((code) => toValue(field, code)) ?? []);
    const choices = description.choices.length
      ? description.choices
      : own.map((value) => ({ value, label: description.format(value) }));
    const input = (this.input = element.appendChild(document.createElement('select')));
    this.#context = context;
    const takesEmpty = own.includes('') || (field.type === 'text' && emptyValue(field) === '');
    // An empty option is how authors label NULL, except where empty text is itself a value.
    this.#values = choices.map(({ value }) => (value === '' && !takesEmpty ? null : value));
    input.append(new Option('', ''), new Option('', ''));
    input.append(...choices.map(({ value, label }) => new Option(label, String(value))));
    input.addEventListener('change', () => {
      if (input.selectedIndex !== 1) link.enter(this.#values[input.selectedIndex - 2] ?? null);
    });
  }

  update(): void {
    const { link, description } = this.#context;
    const { value = null, field, writable } = link;
    const { options } = this.input;
    const listed = this.#values.findIndex((own) =>
      own === null || value === null ? own === value : codeOf(own, field) === codeOf(value),
    );
    const index = listed >= 0 ? listed + 2 : value === null ? 0 : 1;
    const labels = [value === null ? this.#context.hint() : description.nullText, description.format(value)];
    // True and false are worded in the language, which may have changed.
    if (field.type === 'boolean' && !description.choices.length)
      labels.push(description.format(true), description.format(false));
    [...options].forEach((option, i) => {
      const label = labels[i] ?? option.text;
      const offered = writable && (i > 1 || (i === 0 && field.nullable && !this.#values.includes(null)));
      if (option.text !== label) option.text = label;
      // A select has no read-only state, and a disabled one would lose the focus.
      option.hidden = option.disabled = i !== index && !offered;
    });
    if (this.input.selectedIndex !== index) this.input.selectedIndex = index;
    this.input.classList.toggle('null', index === 0);
    setAttribute(this.input, 'aria-readonly', !writable && 'true');
  }

  replace(text: string): void {
    const typed = text.toLowerCase();
    noteSpelling(this.input, typed);
    const index = [...this.input.options].findIndex(
      (option, i) => i > 1 && option.text.toLowerCase().startsWith(typed),
    );
    if (index > 1) this.#context.link.enter(this.#values[index - 2]);
  }
}
