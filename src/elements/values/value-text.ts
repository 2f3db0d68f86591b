import { keyOfLabel } from '../../binding/lookups/lookup-choices.js';
import { emptyValue } from '../../binding/values/plain-text.js';
import { fieldError } from '../../protocol/data-error.js';
import type { Field, FieldType } from '../../protocol/field.js';
import { phrase } from '../../protocol/phrase.js';
import { toValue } from '../../protocol/to-value.js';
import type { Value } from '../../protocol/value.js';
import { say } from '../shared/say.js';
import { isNumeric, type Presentation } from './presentation.js';
import { numberReader } from './reading/number-reader.js';
import { temporalReader } from './reading/temporal-reader.js';
import { valueFormat, type ValueFormat } from './value-format.js';

/** A field's values as text, and back. Whatever `format` gives for a value of the field's type, `parse` reads exactly. */
export interface ValueText {
  readonly format: ValueFormat;
  /** Throws a `DataError` that names the field. */
  parse(text: string): Value;
}

/** Per type: a value to show as an example, and what to say about text that is no such value. */
const REFUSALS: Partial<Record<FieldType, [example: Value, template: string]>> = {
  integer: [1234, phrase('{field} must be a whole number.')],
  decimal: ['1234.5', phrase('{field} must be a number, such as {example}.')],
  float: [1234.5, phrase('{field} must be a number, such as {example}.')],
  date: ['2031-12-24', phrase('{field} must be a date, such as {example}.')],
  time: ['18:30:00', phrase('{field} must be a time, such as {example}.')],
  datetime: ['2031-12-24T18:30:00', phrase('{field} must be a date and time, such as {example}.')],
  instant: ['2031-12-24T18:30:00Z', phrase('{field} must be a date and time, such as {example}.')],
};

/** Gives what `toValue` takes, or `undefined`. */
type Reader = (text: string) => unknown;

function readerOf(host: Element, field: Field, { locale, trueText, falseText }: Presentation): Reader {
  const { type } = field;
  if (isNumeric(type)) return numberReader(locale);
  if (REFUSALS[type]) return temporalReader(field, locale);
  if (type !== 'boolean') return (text) => text;
  return (text) =>
    text === (trueText ?? say(host, 'True')) || (text === (falseText ?? say(host, 'False')) ? false : text);
}

/** Does the slow work once, so make one for a field and keep it. To only show values, `valueFormat` is lighter. */
export function valueText(host: Element, field: Field, presentation: Presentation): ValueText {
  const { locale, dateFormat, choices = [], lookup } = presentation;
  let read: Reader | undefined;
  return {
    format: valueFormat(host, field, presentation),
    parse(text) {
      if (lookup) return text.trim() ? keyOfLabel(lookup, text) : null;
      const choice = choices.find(({ label }) => label === text);
      if (choice) return toValue(field, choice.value);
      if (field.type !== 'text' && !text.trim() && !field.choices?.includes(text)) return emptyValue(field);
      const input = (read ??= readerOf(host, field, presentation))(text);
      if (input !== undefined) return toValue(field, input);
      const [example, template] = REFUSALS[field.type]!;
      throw fieldError(field, template, {
        example: valueFormat(host, field, { locale, dateFormat })(example),
      });
    },
  };
}
