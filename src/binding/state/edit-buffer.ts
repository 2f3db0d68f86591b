import { DataError } from '../../protocol/data-error.js';
import type { Field } from '../../protocol/field.js';
import { toValue } from '../../protocol/to-value.js';
import { sameValue, type Value } from '../../protocol/value.js';
import { decode, type Wire } from '../../protocol/wire.js';
import { inWallTime } from '../values/local-time.js';
import { isFilledBy } from '../values/filled-by.js';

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
  /** Set if a pending change would have the server fill the field in. Any value is then a change. */
  readonly superseded?: boolean;
}

/** One field's part in an edit. */
export interface FieldEdit {
  readonly field: Field;
  /** A new record has none. */
  readonly original: Original | undefined;
  readonly value?: Value;
  /** The value that a `prime-*` listener or the master gave, which is written but is not the user's change. */
  readonly primed?: Value;
  /** The value that the master gave. */
  readonly inherited?: Value;
  readonly typed?: TypedText;
  /** Orders the edits by when they were last typed or set. Parsing typed text does not count. */
  readonly entry?: number;
  /** Set by `setGenerated(field, false)`. */
  readonly omitted?: boolean;
}

/** What all versions of one edit's buffer share. */
interface EditOrigin {
  readonly operation: 'insert' | 'update';
  /** What a field of the stored record holds now. */
  readonly originalOf: (name: string) => Original | undefined;
}

let entries = 0;

/** The unsaved changes to one record. It is immutable: each change gives a new buffer. */
export class EditBuffer {
  /** Tells the buffers of one edit from those of the next. */
  readonly origin: EditOrigin;
  /** Goes up whenever the record would look different. */
  readonly version: number;
  readonly #edits: ReadonlyMap<string, FieldEdit>;

  static insert(): EditBuffer {
    return new EditBuffer({ operation: 'insert', originalOf: () => undefined }, new Map(), 0);
  }

  static update(originalOf: EditOrigin['originalOf']): EditBuffer {
    return new EditBuffer({ operation: 'update', originalOf }, new Map(), 0);
  }

  private constructor(origin: EditOrigin, edits: ReadonlyMap<string, FieldEdit>, version: number) {
    this.origin = origin;
    this.#edits = edits;
    this.version = version;
  }

  get operation(): 'insert' | 'update' {
    return this.origin.operation;
  }

  get edits(): FieldEdit[] {
    return [...this.#edits.values()];
  }

  /** Whether the user has changed anything. */
  get dirty(): boolean {
    return this.edits.some(({ field }) => this.isChanged(field.name));
  }

  /** Every value that has been set. */
  get values(): Map<string, Value> {
    const values = new Map<string, Value>();
    for (const [name, { value }] of this.#edits) if (value !== undefined) values.set(name, value);
    return values;
  }

  /** The edits that a save sends. */
  get changes(): (FieldEdit & { value: Value })[] {
    const sent = this.edits.filter(
      (edit): edit is FieldEdit & { value: Value } => !edit.omitted && edit.value !== undefined,
    );
    const changed = sent.filter(differs).map(({ field }) => field);
    return sent.filter((edit) => differs(edit) || isFilledBy(changed, edit.field.name));
  }

  /** The values that the text being typed in some fields would give. */
  tentative(isWanted: (name: string) => boolean): Map<string, Value> {
    const typing = this.edits.filter(
      ({ field, typed }) => typed && !typed.problem && !field.foreignKey && isWanted(field.name),
    );
    return new Map(
      typing.map(parsed).flatMap(({ field, typed, value }) => (typed ? [] : [[field.name, value!]])),
    );
  }

  /** Whether a save would have nothing to write. A new record is written even if it holds only defaults. */
  get isEmpty(): boolean {
    return this.operation === 'update' && !this.changes.length;
  }

  get changesKey(): boolean {
    return this.operation === 'update' && this.changes.some(({ field }) => field.key);
  }

  /** The error of the first text that has been parsed and refused. */
  get problem(): DataError | undefined {
    return this.edits.find(({ typed }) => typed?.problem)?.typed!.problem;
  }

  get(name: string): FieldEdit | undefined {
    return this.#edits.get(name);
  }

  isChanged(name: string): boolean {
    const edit = this.get(name);
    return !!edit && (!!edit.typed || (differs(edit) && !sameValue(edit.value, edit.primed)));
  }

  /** Sets a value. One that is not of the field's type is kept as invalid text. `by` says who gave it, if not the user. */
  set(field: Field, input: unknown, by?: 'listener' | 'master'): EditBuffer {
    const typed = { text: input instanceof Uint8Array ? '' : String(input), parse: () => input };
    const before = this.#editOf(field);
    // A lookup's choice completes the text that was typed for it, however late it comes.
    const edit = parsed({ ...before, typed, entry: before.typed ? before.entry : ++entries });
    if (edit.typed || !by) return this.#with(edit, !edit.typed);
    const { value } = edit;
    return this.#with({
      ...edit,
      primed: value,
      ...(by === 'master' && { inherited: value }),
    });
  }

  /**
   * Sets what the field `lookup` fills in, unless a value has been entered since that was. A field that the user cannot
   * write only shows it, and the server fills it in.
   */
  fill(field: Field, input: unknown, lookup: string): EditBuffer {
    const { entry = 0 } = this.get(lookup) ?? {};
    if ((this.get(field.name)?.entry ?? 0) > entry) return this;
    const next = this.set(field, input);
    return next.#with({ ...next.get(field.name)!, entry, omitted: !field.writable });
  }

  /** Sets a value of the field's type beneath any text that is held. */
  replace(field: Field, value: Value): EditBuffer {
    return this.#with({ ...this.#editOf(field), value });
  }

  /** Holds an editor's text, or with none forgets it. */
  type(field: Field, typed: TypedText | undefined): EditBuffer {
    return this.#with({ ...this.#editOf(field), typed, ...(typed && { entry: ++entries }) }, false);
  }

  /** Parses the text that is held for a field. */
  commit(name: string): EditBuffer {
    const edit = this.get(name);
    if (!edit?.typed) return this;
    const next = parsed(edit);
    return this.#with(next, !next.typed);
  }

  commitAll(): EditBuffer {
    return [...this.#edits.keys()].reduce((buffer: EditBuffer, name) => buffer.commit(name), this);
  }

  omit(field: Field, omitted: boolean): EditBuffer {
    return this.#with({ ...this.#editOf(field), omitted });
  }

  /** Gives up the edit of one field. */
  revert(name: string): EditBuffer {
    return new EditBuffer(
      this.origin,
      new Map([...this.#edits].filter(([key]) => key !== name)),
      this.version + 1,
    );
  }

  /** Starts a field's edit from what the record holds now. */
  rebase(name: string): EditBuffer {
    const edit = this.get(name);
    return edit ? this.#with({ ...edit, original: this.origin.originalOf(name) }, false) : this;
  }

  /** What has been changed since an earlier version of this buffer. */
  since(earlier: EditBuffer): FieldEdit[] {
    return this.edits
      .map((edit) =>
        sameValue(edit.value, earlier.get(edit.field.name)?.value) ? { ...edit, value: undefined } : edit,
      )
      .filter(({ value, typed }) => value !== undefined || typed);
  }

  #editOf(field: Field): FieldEdit {
    const edit = this.get(field.name);
    // Until a field has a change of its own, there is nothing to hold an older original for.
    const changed = edit && (edit.typed || edit.value !== undefined);
    if (changed) return edit;
    // In V8, a copy that gets a member which it did not have takes ten times as long, and a paste makes many.
    const blank = { field, original: undefined, value: undefined, typed: undefined, entry: undefined };
    return { ...(edit ?? blank), original: this.origin.originalOf(field.name) };
  }

  #with(edit: FieldEdit, shows = true): EditBuffer {
    const edits = new Map(this.#edits).set(edit.field.name, edit);
    return new EditBuffer(this.origin, edits, this.version + Number(shows));
  }
}

/** The edit with its text made into a value, or else with the reason why it is none. */
function parsed(edit: FieldEdit): FieldEdit {
  const typed = edit.typed!;
  try {
    const value = toValue(edit.field, inWallTime(edit.field, typed.parse(typed.text)));
    return { ...edit, value: value instanceof Uint8Array ? new Uint8Array(value) : value, typed: undefined };
  } catch (cause) {
    const { phrase } =
      cause instanceof DataError ? cause : new DataError(String((cause as Error)?.message ?? cause));
    const problem = new DataError(phrase.template, { args: phrase.args, field: edit.field.name, cause });
    return { ...edit, typed: { ...typed, problem } };
  }
}

function differs({ field, value, original }: FieldEdit): boolean {
  if (value === undefined) return false;
  return (
    !original || !!original.superseded || !sameValue(value, original.loaded ?? decode(field, original.cell))
  );
}
