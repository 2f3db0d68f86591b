import type { DataRecord } from '../../binding/data-record.js';
import type { TypedText } from '../../binding/view-binding.js';
import { fieldError, type DataError } from '../../protocol/data-error.js';
import type { Field } from '../../protocol/field.js';
import { sameValue, type Value } from '../../protocol/value.js';
import type { Excerpt } from '../../protocol/wire.js';
import type { FieldDescription } from '../values/field-description.js';
import type { EditedSource } from './edited-source.js';

export interface LinkOwner {
  /** Whether the element forbids changes, whatever the source allows. */
  locked(): boolean;
  /** Called when something that the source does not announce should be shown. */
  changed(): void;
  /** Called after the user has changed the text or the value (`input`), and when that is finished (`change`). */
  onUserEdit?(event: 'input' | 'change'): void;
}

/** What to show beside a field. While someone is typing, their text is not held to its rules yet. */
export function problemOf(
  { binding: { edit }, record }: EditedSource,
  { field, rules }: FieldDescription,
  isTyping = false,
): DataError | undefined {
  const isDue = record && !isTyping && edit.isChanged(field.name) && !edit.typed(field.name);
  return edit.problem(field.name) ?? (isDue ? rules.problemIn(record) : undefined);
}

/** One field of whichever record is current, as a control sees it. The state itself stays in the source. */
export class FieldLink {
  readonly source: EditedSource;
  readonly description: FieldDescription;
  readonly field: Field;
  readonly #owner: LinkOwner;
  /** The record epoch in which the user has typed and not yet finished. */
  #typingIn: number | undefined;
  #loading: Promise<void> | undefined;
  /** The value last asked for, so that one that cannot be loaded is not asked for on every update. */
  #asked: string | undefined;

  constructor(source: EditedSource, description: FieldDescription, owner: LinkOwner) {
    this.source = source;
    this.description = description;
    this.field = description.field;
    this.#owner = owner;
  }

  get recordEpoch(): number {
    return this.source.binding.recordEpoch;
  }

  /** NULL too when there is no record, and `undefined` when there is an `excerpt` instead. */
  get value(): Value | undefined {
    const { record } = this.source;
    return record?.contains(this.field.name) ? record.value(this.field.name) : null;
  }

  get excerpt(): Excerpt | undefined {
    return this.source.record?.excerpt(this.field.name);
  }

  get writable(): boolean {
    const { binding, record } = this.source;
    return (
      !this.#owner.locked() && binding.edit.canWrite(this.field.name) && !this.description.isLockedIn(record)
    );
  }

  /** Whether an edit of the record could start here: not at a key that the database numbers, nor at a master's link. */
  get startsEdit(): boolean {
    const { name, autoIncrement } = this.field;
    return this.writable && !autoIncrement && this.source.binding.edit.linked(name) === undefined;
  }

  get typed(): TypedText | undefined {
    return this.source.binding.edit.typed(this.field.name);
  }

  get problem(): DataError | undefined {
    return problemOf(this.source, this.description, this.isTyping);
  }

  /** Whether the user has typed, and not yet left the control. */
  get isTyping(): boolean {
    return this.#typingIn === this.recordEpoch && this.source.binding.edit.isChanged(this.field.name);
  }

  /** Whether the record is new and the database will supply this value. */
  get defaulted(): boolean {
    const { mode, record, binding } = this.source;
    const { name, autoIncrement, computed, default: preset } = this.field;
    const { pending } = binding;
    const unset = mode === 'insert' || (pending?.operation === 'insert' && !pending.fields.has(name));
    const untouched = unset && (!record?.contains(name) || record.isNull(name));
    return untouched && !binding.edit.isChanged(name) && (autoIncrement || computed || preset !== undefined);
  }

  /** Whether "Set to NULL" would do anything. */
  get canSetNull(): boolean {
    return (
      this.field.nullable && this.writable && (this.value !== null || Boolean(this.typed) || this.defaulted)
    );
  }

  /** Resolves when no whole value is on its way. */
  get loading(): Promise<void> | undefined {
    return this.#loading;
  }

  /** For a control marked `required`: the error if it is NULL or empty, unless the user could not fill it in. */
  missingIn(record: DataRecord): DataError | undefined {
    const { name } = this.field;
    const empty =
      record.isNull(name) || record.value(name) === (this.field.derived?.kind === 'links' ? '[]' : '');
    return empty && this.writable && !this.defaulted
      ? fieldError(this.field, '{field} is required.')
      : undefined;
  }

  /** Hands over a control's text. With `live`, it is parsed at once, and so shows in every other element. */
  type(text: string, parse: (text: string) => unknown, live: boolean): void {
    const { edit } = this.source.binding;
    if (this.writable && edit.type(this.field.name, text, parse)) {
      if (live) edit.commit(this.field.name);
      this.#typingIn = this.recordEpoch;
      this.#owner.onUserEdit?.('input');
    }
    this.#owner.changed();
  }

  untype(): void {
    this.source.binding.edit.untype(this.field.name);
    this.#owner.onUserEdit?.('input');
    this.#owner.changed();
  }

  /** False when the held text is not a value of the field. */
  commit(): boolean {
    const before = this.value;
    if (this.typed && !this.source.binding.edit.commit(this.field.name)) return false;
    const typed = this.#typingIn === this.recordEpoch;
    this.#typingIn = undefined;
    // Frameworks read the value on `input`, and a parsed type has only now got its new one.
    if (typed && !sameValue(before, this.value)) this.#owner.onUserEdit?.('input');
    if (typed) this.#owner.onUserEdit?.('change');
    // A broken rule shows from now on. Drawing at once could come between the focus leaving and a dialog taking it.
    if (typed) queueMicrotask(() => this.#owner.changed());
    return true;
  }

  enter(value: unknown): void {
    this.#typingIn = undefined;
    if (this.writable && this.source.binding.edit.enter(this.field.name, value)) {
      this.#owner.onUserEdit?.('input');
      this.#owner.onUserEdit?.('change');
    }
    this.#owner.changed();
  }

  /** Fetches the whole value. Only one is on its way at a time, so that running through records piles up nothing. */
  load(again = false): void {
    const { excerpt } = this;
    const asked = excerpt && JSON.stringify([this.recordEpoch, excerpt]);
    if (!asked || this.#loading || (asked === this.#asked && !again)) return;
    this.#asked = asked;
    this.#loading = this.source
      .load(this.field.name)
      .then(() => this.value !== undefined && (this.#asked = undefined))
      // The source reports the failure itself.
      .catch(() => undefined)
      .then(() => {
        this.#loading = undefined;
        this.#owner.changed();
      });
  }
}
