import type { DataRecord } from '../../binding/data-record.js';
import { codeOf } from '../../binding/values/plain-text.js';
import { fieldError, type DataError } from '../../protocol/data-error.js';
import { ruleError } from '../../protocol/field-rules.js';
import type { Field, FieldPresentation } from '../../protocol/field.js';
import { sameValue, type Value } from '../../protocol/value.js';

/** The rules that one element holds a field's values to: the server's, and on top of them those of its attributes. */
export class FieldRules {
  readonly #field: Field;
  readonly #own: Field;
  readonly #boundText: (bound: string) => string;
  #last: { readonly value: Value; readonly error: DataError | undefined } | undefined;

  constructor(
    field: Field,
    { min, max, pattern }: FieldPresentation,
    required: boolean,
    boundText: (bound: string) => string,
  ) {
    this.#field = field;
    this.#own = { ...field, min, max, pattern, notEmpty: required };
    this.#boundText = boundText;
  }

  /** The error for a value outside `min`, `max` or `pattern`. An empty one breaks none of them. */
  broken(value: Value): DataError | undefined {
    if (value === null || value === '') return undefined;
    return ruleError(this.#field, value, this.#boundText) ?? ruleError(this.#own, value, this.#boundText);
  }

  /** The error for a field that an attribute or the server's options require, and that a record leaves empty. */
  missingIn(record: DataRecord): DataError | undefined {
    const value = record.value(this.#field.name);
    const isMissing = (this.#field.notEmpty || this.#own.notEmpty) && (value === null || value === '');
    return isMissing ? fieldError(this.#field, '{field} is required.') : undefined;
  }

  /**
   * What to show beside a field that the user has changed and left. It also warns of what a CHECK will refuse, though that
   * is for the database to do. It is the same object for the same value, so that it is read out once.
   */
  problemIn(record: DataRecord): DataError | undefined {
    const value = record.value(this.#field.name) ?? null;
    if (!this.#last || !sameValue(value, this.#last.value))
      this.#last = { value, error: this.missingIn(record) ?? this.broken(value) ?? this.#unallowed(value) };
    return this.#last.error;
  }

  #unallowed(value: Value): DataError | undefined {
    const field = this.#field;
    const { choices, min, max } = field.allowed ?? {};
    if (value === null || value === '') return undefined;
    // A collation may take other letter cases for the same text.
    if (
      choices &&
      !choices.some((choice) => codeOf(choice, field).toLowerCase() === codeOf(value).toLowerCase())
    )
      return fieldError(field, '{field} must be one of: {choices}.', { choices: choices.join(', ') });
    return ruleError({ ...field, min, max, pattern: undefined }, value, this.#boundText);
  }
}
