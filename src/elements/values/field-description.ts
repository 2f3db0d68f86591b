import type { DataRecord, FieldAddress } from '../../binding/data-record.js';
import { LookupChoices } from '../../binding/lookups/lookup-choices.js';
import { lookupOf, type Lookup } from '../../binding/lookups/lookup.js';
import { deepEqual } from '../../protocol/deep-equal.js';
import { emptyValue } from '../../binding/values/plain-text.js';
import type { ViewBinding } from '../../binding/view-binding.js';
import type { DataError } from '../../protocol/data-error.js';
import { checkPresentation } from '../../protocol/field-rules.js';
import type { Field, FieldType, FieldPresentation } from '../../protocol/field.js';
import { validateValue } from '../../protocol/validate-value.js';
import { toValue } from '../../protocol/to-value.js';
import type { Value } from '../../protocol/value.js';
import type { Excerpt } from '../../protocol/wire.js';
import { localeOf } from '../shared/ancestors.js';
import { say } from '../shared/say.js';
import { defaultKind } from './default-kind.js';
import { formatOptionsOf, type Choice, type FieldOptions, presentationOf } from './field-options.js';
import { FieldRules } from './field-rules.js';
import { RecordCondition, conditionOf } from './record-condition.js';
import { isNumeric, sizeText, valueFormat, type ValueFormat, isFlag } from './value-format.js';
import { valueParser } from './value-parser.js';
import type { ShownAs } from '../../protocol/import-messages.js';

/** What the database gives a new record that leaves a field out. */
export type DefaultValue =
  { readonly kind: 'automatic' | 'today' | 'now' } | { readonly kind: 'value'; readonly text: string };

/**
 * How one field is shown, parsed and checked in one element: what the server says of it, together with the element's
 * options. Cells, editors, filters, the clipboard and dialogs all go through this, so they agree.
 *
 * It never changes, and is cheap to make. The slow part, learning a locale, happens at first use, so keep it.
 */
export class FieldDescription {
  /** The element whose language is used. */
  readonly host: Element;
  /** With the label, the help and the format that the element shows. Its rules are the server's. */
  readonly field: Field;
  readonly options: FieldOptions;
  /** The author's `<option>`s. */
  readonly choices: readonly Choice[];
  readonly lookup: Lookup | undefined;
  readonly rules: FieldRules;
  readonly #mistake: DataError | undefined;
  readonly #binding: ViewBinding | undefined;
  #format: ValueFormat | undefined;
  #parse: ReturnType<typeof valueParser> | undefined;
  #offered: LookupChoices | undefined;

  /** Without a `binding` there is no lookup. */
  constructor(host: Element, field: Field, options: FieldOptions = {}, binding?: ViewBinding) {
    this.host = host;
    const labelled = options.label ? { ...field, label: String(options.label) } : field;
    let own: FieldPresentation = {};
    try {
      own = checkPresentation(labelled, presentationOf(options));
    } catch (error) {
      this.#mistake = error as DataError;
    }
    const { min, max, pattern, ...shown } = own;
    this.field = { ...labelled, ...shown };
    this.rules = new FieldRules(this.field, { min, max, pattern }, !!options.required, (bound) =>
      this.boundText(bound),
    );
    this.options = { ...options, locale: options.locale ?? localeOf(host) };
    this.choices = options.choices ?? [];
    this.lookup = binding && lookupOf(binding, this.field, options);
    this.#binding = binding;
  }

  /** What is wrong with the element's attributes. */
  get error(): DataError | undefined {
    return this.#mistake ?? this.#readOnlyWhen?.error ?? this.offered?.error;
  }

  /** What the lookup offers, if there is one. */
  get offered(): LookupChoices | undefined {
    return (this.#offered ??= this.lookup && new LookupChoices(this.lookup, this.options));
  }

  get #readOnlyWhen(): RecordCondition | undefined {
    return conditionOf(this.#binding, 'readonly-when', this.options.readOnlyWhen);
  }

  /** Whether `readonly-when` holds. Typing into a field never locks that very field, or the user could not go back. */
  isLockedIn(record: DataRecord | null | undefined): boolean {
    const condition = this.#readOnlyWhen;
    if (!condition || !record) return false;
    const { name } = this.field;
    const binding = this.#binding!;
    const isTyped =
      record === binding.record &&
      binding.edit.isChanged(name) &&
      condition.names.some((each) => binding.field(each)?.name === name);
    return !isTyped && condition.holds(record);
  }

  /** Whether labels stand in for the values. */
  get hasLabels(): boolean {
    return Boolean(this.lookup) || this.choices.length > 0;
  }

  /** Whether the field shows as a number, and not as the label of one. */
  get alignsToEnd(): boolean {
    return isNumeric(this.field.type) && !this.hasLabels && !isFlag(this.field);
  }

  /** How people write the field's values here, for the server to read a file by. */
  get spelling(): ShownAs {
    const { field, options, choices, lookup, host } = this;
    return {
      format: field.format,
      currency: field.currency,
      ...(lookup?.spec && { lookup: lookup.spec }),
      ...(choices.length > 0 && { choices: choices.map(({ value, label }) => [value, label]) }),
      ...(isFlag(field) && {
        trueText: options.trueText ?? say(host, 'True'),
        falseText: options.falseText ?? say(host, 'False'),
      }),
    };
  }

  get nullText(): string {
    return this.options.nullText ?? say(this.host, 'NULL');
  }

  /** What emptying an editor or a cell stores. Empty text is no key, and is a choice only where it is offered. */
  get emptyValue(): '' | null {
    const { choices, field } = this;
    if (this.lookup || (choices.length && !choices.some(({ value }) => value === ''))) return null;
    return field.choices?.includes('') ? '' : emptyValue(field);
  }

  get defaultValue(): DefaultValue | undefined {
    const { field } = this;
    const kind = defaultKind(field);
    if (kind !== 'value') return { kind };
    if (field.default === undefined) return undefined;
    try {
      // A lookup has no text until its label has come.
      return { kind, text: this.format(toValue(field, field.default)) || (this.lookup ? field.default : '') };
    } catch {
      // It is no value of the field's type, so it is an expression.
      return { kind: 'automatic' };
    }
  }

  /** A value's text. NULL is empty text. */
  readonly format: ValueFormat = (value, spelling) =>
    (this.#format ??= valueFormat(this.host, this.field, this.options, this.lookup))(value, spelling);

  /**
   * Reads whatever `format` gives, and more. What a format leaves out, such as the time of a `date`, is taken from `stored`.
   * Throws a `DataError` that names the field.
   */
  readonly parse = (text: string, stored?: Value): Value => {
    const { offered, field } = this;
    if (offered) return text.trim() ? offered.keyOf(text) : null;
    const choice = this.choices.find(({ label }) => label === text);
    if (choice) return toValue(field, choice.value);
    const blank = field.type === 'text' ? !text : !text.trim() && !field.choices?.includes(text);
    return blank
      ? emptyValue(field)
      : (this.#parse ??= valueParser(this.host, field, this.options))(text, stored);
  };

  /** Why a value cannot be stored: it is too long, has too many digits, or is a NULL that the field refuses. See also `rules`. */
  validate(value: Value): DataError | undefined {
    return validateValue(
      { ...this.field, min: undefined, max: undefined, pattern: undefined, notEmpty: false },
      value,
    );
  }

  /** A bound, such as `min`, in the field's format. */
  boundText(bound: string): string {
    const type = isNumeric(this.field.type) && this.field.type !== 'integer' ? 'decimal' : this.field.type;
    return this.unlabelled(type).format(
      type === 'integer' && /^-?\d+$/.test(bound) ? BigInt(bound) : bound,
      'exact',
    );
  }

  /** The field's text in a record, as a cell shows it. A `position` saves looking the name up. */
  textIn(record: DataRecord, position: FieldAddress = this.field.name): string {
    const value = record.value(position);
    if (value !== undefined) return value === null ? this.nullText : this.format(value);
    const excerpt = record.excerpt(position);
    return excerpt ? this.excerptText(excerpt) : '';
  }

  /** What stands for a value that is not loaded: a blob's size, or the beginning of a text. */
  excerptText({ binary, size, preview }: Excerpt): string {
    return binary ? sizeText(this.host, size, this.options.locale) : `${preview}…`;
  }

  /** The same with some options changed. */
  with(options: FieldOptions): FieldDescription {
    return new FieldDescription(this.host, this.field, { ...this.options, ...options }, this.#binding);
  }

  /** The same formats with no labels, for values that are not the field's own: a sum, or the end of a range. */
  unlabelled(type: FieldType = this.field.type): FieldDescription {
    return new FieldDescription(this.host, { ...this.field, type }, formatOptionsOf(this.options));
  }

  /** The same with values of another type, as in a text field that holds dates. */
  as(type: FieldType): FieldDescription {
    return new FieldDescription(this.host, { ...this.field, type }, this.options, this.#binding);
  }

  equals(other: FieldDescription | undefined): boolean {
    return deepEqual([this.field, this.options, this.lookup], [other?.field, other?.options, other?.lookup]);
  }
}
