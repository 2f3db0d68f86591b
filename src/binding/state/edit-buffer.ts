import { DataError } from '../../protocol/data-error.js';
import type { Field } from '../../protocol/field.js';
import { toValue } from '../../protocol/to-value.js';
import { sameValue, type Value } from '../../protocol/value.js';
import { decode, type Wire } from '../../protocol/wire.js';
import type { WriteAttempt } from '../acting/write-attempt.js';

/** Text from an editor that is not a value yet. */
export interface TypedText {
  readonly text: string;
  readonly parse: (text: string) => unknown;
  /** Set once the text has been parsed and refused. */
  readonly problem?: DataError;
}

/** What a field held when the edit first touched it. */
export interface Original {
  readonly cell: Wire;
  /** The whole value, where the cell is an excerpt and that was loaded. */
  readonly loaded?: Value;
}

/** One field's part in an edit. */
export interface FieldEdit {
  readonly field: Field;
  /** A new record has none. */
  original: Original | undefined;
  value?: Value;
  /** The value that a `prime-*` listener or the master gave, which is written but is not the user's change. */
  primed?: Value;
  /** The value that the master gave. */
  inherited?: Value;
  typed?: TypedText;
  /** Set by `setGenerated(field, false)`. */
  omitted?: boolean;
}

/** The unsaved changes to one record. */
export class EditBuffer {
  readonly operation: 'insert' | 'update';
  /** Goes up whenever the record would look different. */
  version = 0;
  /** Set while `prime-*` listeners are at work; resolves when they are done. */
  priming: Promise<boolean> | true | undefined;
  /** Why the last save was refused, for as long as the field at fault stays as it was. */
  refusal: DataError | undefined;
  /** A write whose outcome is in doubt, with the values that the buffer held when it was first sent. */
  unsettled: { readonly attempt: WriteAttempt; readonly sent: ReadonlyMap<string, Value> } | undefined;
  readonly #edits = new Map<string, FieldEdit>();
  readonly #originalOf: (name: string) => Original | undefined;

  constructor(operation: 'insert' | 'update', originalOf: (name: string) => Original | undefined) {
    this.operation = operation;
    this.#originalOf = originalOf;
  }

  get edits(): FieldEdit[] {
    return [...this.#edits.values()];
  }

  /** Whether leaving the record would lose something that the user did. */
  get dirty(): boolean {
    return this.unsettled !== undefined || this.edits.some(({ field }) => this.isChanged(field.name));
  }

  /** Every value that has been set. */
  get values(): Map<string, Value> {
    return new Map(
      this.edits.flatMap(({ field, value }) => (value === undefined ? [] : [[field.name, value]])),
    );
  }

  /** The edits that a save sends. */
  get changes(): (FieldEdit & { value: Value })[] {
    return this.edits.filter((edit): edit is FieldEdit & { value: Value } => !edit.omitted && differs(edit));
  }

  get changesKey(): boolean {
    return this.operation === 'update' && this.changes.some(({ field }) => field.key);
  }

  get(name: string): FieldEdit | undefined {
    return this.#edits.get(name);
  }

  isChanged(name: string): boolean {
    const edit = this.get(name);
    return !!edit && (!!edit.typed || (differs(edit) && !sameValue(edit.value, edit.primed)));
  }

  /** Sets a value. One that is not of the field's type is kept as invalid text, and its error is returned. */
  set(field: Field, input: unknown, primed = false): DataError | undefined {
    const edit = this.#touch(field);
    edit.typed = { text: input instanceof Uint8Array ? '' : String(input), parse: () => input };
    const problem = this.commit(field.name);
    if (primed && !problem) edit.primed = edit.value;
    return problem;
  }

  type(field: Field, typed: TypedText | undefined): void {
    this.#touch(field).typed = typed;
  }

  /** Parses a field's typed text. */
  commit(name: string): DataError | undefined {
    const edit = this.get(name);
    if (!edit?.typed) return undefined;
    try {
      const value = toValue(edit.field, edit.typed.parse(edit.typed.text));
      edit.value = value instanceof Uint8Array ? new Uint8Array(value) : value;
      edit.typed = undefined;
      this.version++;
      return undefined;
    } catch (cause) {
      const { phrase } =
        cause instanceof DataError ? cause : new DataError(String((cause as Error)?.message ?? cause));
      const problem = new DataError(phrase.template, { args: phrase.args, field: name, cause });
      edit.typed = { ...edit.typed!, problem };
      return problem;
    }
  }

  /** Parses all typed text, and returns the first error. */
  commitAll(): DataError | undefined {
    return [...this.#edits.keys()].map((name) => this.commit(name)).find(Boolean);
  }

  omit(field: Field, omitted: boolean): void {
    this.#touch(field).omitted = omitted;
    this.version++;
  }

  /** Gives up the edit of one field. */
  revert(name: string): void {
    this.#edits.delete(name);
    this.version++;
  }

  /** Starts a field's edit from what the record holds now. */
  rebase(name: string): void {
    const edit = this.get(name);
    if (edit) edit.original = this.#originalOf(name);
  }

  /** What was changed after the buffer held `sent`. */
  since(sent: ReadonlyMap<string, Value>): FieldEdit[] {
    return this.edits
      .map((edit) =>
        sameValue(edit.value, sent.get(edit.field.name)) ? { ...edit, value: undefined } : edit,
      )
      .filter(({ value, typed }) => value !== undefined || typed);
  }

  #touch(field: Field): FieldEdit {
    const { name } = field;
    if (this.refusal?.field === name) this.refusal = undefined;
    const edit = this.get(name) ?? { field, original: this.#originalOf(name) };
    // Until a field has a change of its own, there is nothing to hold an older original for.
    if (!edit.typed && edit.value === undefined) edit.original = this.#originalOf(name);
    this.#edits.set(name, edit);
    return edit;
  }
}

function differs({ field, value, original }: FieldEdit): boolean {
  if (value === undefined) return false;
  return !original || !sameValue(value, original.loaded ?? decode(field, original.cell));
}
