import { DataRecord } from '../../binding/data-record.js';
import type { EditBinding, TypedText } from '../../binding/view-binding.js';
import { DataError } from '../../protocol/data-error.js';
import type { Field } from '../../protocol/field.js';
import { toValue } from '../../protocol/to-value.js';
import type { Value } from '../../protocol/value.js';
import type { EditedSource } from '../editors/edited-source.js';
import { typeOfKind } from '../editors/editor-kind.js';

/** Stands in for the source of a field that has none. The `editor` attribute then decides the type. */
export class OwnValue implements EditedSource {
  readonly mode = 'browse';
  readonly #changed: () => void;
  #field!: Field;
  /** As it was given, since the editor that says what it means may be set later. */
  #input: unknown = null;
  #typed: TypedText | undefined;

  readonly binding: { readonly edit: EditBinding; readonly recordEpoch: number } = {
    recordEpoch: 0,
    edit: {
      canWrite: () => true,
      linked: () => undefined,
      typed: () => this.#typed,
      problem: () => this.#typed?.problem,
      isChanged: () => false,
      type: (_, text, parse) => this.#hold({ text, parse }),
      untype: () => this.#hold(undefined),
      commit: () => !this.#typed || this.#accept(this.#typed),
      enter: (_, value) => this.#accept({ text: String(value), parse: () => value }),
    },
  };

  constructor(changed: () => void) {
    this.#changed = changed;
    this.describe('', undefined);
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
    this.#hold(undefined);
  }

  describe(label: string, editor: string | undefined): void {
    const type = typeOfKind(editor) ?? 'text';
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
      return true;
    } catch (problem) {
      if (!(problem instanceof DataError)) throw problem;
      return !this.#hold({ ...typed, problem });
    }
  }
}
