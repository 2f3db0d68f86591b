import { html, nothing, render } from 'lit';
import { environmentIn } from '../../binding/derived/record-environment.js';
import type { ViewBinding } from '../../binding/view-binding.js';
import type { DataError } from '../../protocol/data-error.js';
import { checkTypes } from '../../protocol/expressions/check-types.js';
import { evaluateFor } from '../../protocol/expressions/evaluate.js';
import { parseExpression } from '../../protocol/expressions/parse-expression.js';
import type { Field } from '../../protocol/field.js';
import type { Value } from '../../protocol/value.js';
import { FieldEditor } from '../editors/field-editor.js';
import { OwnValue } from '../editors/own-value.js';
import { sayError } from '../shared/say.js';
import { setAttribute } from '../shared/set-attribute.js';
import { FieldDescription } from '../values/field-description.js';

function initialValue(field: Field, timeZone: string): Value | undefined {
  const { initial, type } = field;
  try {
    const expression = checkTypes(
      initial!,
      parseExpression(initial!),
      { field: () => field },
      type === 'text' ? 'text' : 'value',
    );
    return evaluateFor(
      field,
      expression,
      environmentIn(timeZone, () => undefined),
    );
  } catch {
    // The server applies the default to a value that is left out.
    return undefined;
  }
}

/** One of the values that an action asks for, with its label, its editor and its message. */
export class ActionInputField {
  readonly element = Object.assign(document.createElement('div'), { className: 'input' });
  readonly editor: FieldEditor;
  readonly #own: OwnValue;
  readonly #id: string;
  /** Why the last attempt was refused. It shows until the value changes. */
  #refusal: DataError | undefined;

  constructor(
    host: Element,
    binding: ViewBinding,
    field: Field,
    given: unknown,
    refusal: DataError | undefined,
    position: number,
  ) {
    const changed = (): void => queueMicrotask(() => this.draw());
    const description = new FieldDescription(
      host,
      field,
      { nullText: '', lookup: !!field.foreignKey },
      binding,
    );
    const unticked = field.type === 'boolean' ? false : null;
    this.#own = new OwnValue(changed, field);
    const initial = field.initial === undefined ? unticked : initialValue(field, binding.timeZone);
    this.#own.set(given === undefined ? initial : given);
    this.#id = `input-${position}`;
    this.#refusal = refusal;
    this.editor = new FieldEditor({
      source: this.#own,
      description,
      changed,
      onUserEdit: () => (this.#refusal = undefined),
    });
    this.editor.input.id = this.#id;
  }

  get value(): Value {
    return this.#own.value;
  }

  /** Takes what has been typed, and says whether the action can have it. */
  async finish(): Promise<boolean> {
    const { description } = this.editor.link;
    await this.editor.finishTyping();
    const isValue = this.editor.commit();
    const { record, value } = this.#own;
    this.#refusal = isValue
      ? (description.rules.missingIn(record) ??
        description.validate(value) ??
        description.rules.broken(value))
      : undefined;
    this.draw();
    return isValue && !this.#refusal;
  }

  draw(): void {
    const { editor } = this;
    const { field, description, problem = this.#refusal } = editor.link;
    const id = this.#id;
    const required = field.required || field.notEmpty;
    render(
      html`<label for=${id} class=${required ? 'required' : ''}>${field.label}</label>
        <div class=${problem ? 'box invalid' : 'box'}>${editor.element}</div>
        <div id="${id}-notes">
          <div class="problem" role="alert">${problem ? sayError(description.host, problem) : nothing}</div>
          ${field.help ? html`<div class="help">${field.help}</div>` : nothing}
        </div>`,
      this.element,
    );
    editor.update();
    setAttribute(editor.input, 'aria-describedby', `${id}-notes`);
    setAttribute(editor.input, 'aria-required', required && 'true');
    setAttribute(editor.input, 'aria-invalid', problem && 'true');
  }
}
