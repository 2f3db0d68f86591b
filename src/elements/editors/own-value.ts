import { DataRecord } from '../../binding/data-record.js';
import type { EditBinding, TypedText } from '../../binding/view-binding.js';
import { DataError } from '../../protocol/data-error.js';
import type { Field } from '../../protocol/field.js';
import { toValue } from '../../protocol/to-value.js';
import type { Value } from '../../protocol/value.js';
import type { EditedSource } from './edited-source.js';
import { typeOfKind } from './editor-kind.js';

/** Stands in for the source of an editor that has none: a `<data-field>` by itself, or an action's input. */
export class OwnValue implements EditedSource {
  readonly mode = 'browse';
  readonly #changed: () => void;
  #field!: Field;
  /** As it was given, since the editor that says what it means may be set later. */
  #input: unknown = null;
  #typed: TypedText | undefined;
  #entered = false;

  readonly binding: { readonly edit: EditBinding; readonly recordEpoch: number } = {
    recordEpoch: 0,
    edit: {
      canWrite: () => true,
      linked: () => undefined,
      typed: () => this.#typed,
      problem: () => this.#typed?.problem,
      isChanged: () => this.#entered,
      replace: () => undefined,
      fill: () => undefined,
      type: (_, text, parse) => this.#hold({ text, parse }),
      untype: () => this.#hold(undefined),
      commit: () => !this.#typed || this.#accept(this.#typed),
      enter: (_, value) => this.#accept({ text: String(value), parse: () => value }),
    },
  };

  constructor(changed: () => void, field?: Field) {
    this.#changed = changed;
    if (field) this.#field = field;
    else this.describe('', undefined);
  }

  get field(): Field {
    return this.#field;
  }

  get value(): Value {
    const input = this.#input ?? null;
    try {
      return input === '' && this.#field.type !== 'text' ? null : toValue(this.#field, input);
    } catch {
      return String(input);
    }
  }

  get record(): DataRecord {
    const record = new DataRecord();
    record.append(this.#field, this.value);
    return record;
  }

  set(input: unknown): void {
    this.#input = input;
    this.#entered = false;
    this.#hold(undefined);
  }

  /** With no field to go by, the kind of editor decides the type, or else the format does. */
  describe(label: string, editor: string | undefined, format = ''): void {
    const type =
      typeOfKind(editor) ??
      (/^(number|currency|percent)$/.test(format) ? 'decimal' : typeOfKind(format)) ??
      'text';
    this.#field = { name: 'value', label, type, nullable: true, key: false, computed: false, writable: true };
  }

  load(): Promise<Value> {
    return Promise.resolve(this.value);
  }

  #hold(typed: TypedText | undefined): true {
    this.#typed = typed;
    this.#changed();
    return true;
  }

  #accept(typed: TypedText): boolean {
    try {
      this.set(toValue(this.#field, typed.parse(typed.text)));
      return (this.#entered = true);
    } catch (problem) {
      if (!(problem instanceof DataError)) throw problem;
      return !this.#hold({ ...typed, problem });
    }
  }
}
