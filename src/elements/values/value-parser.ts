import { fieldError } from '../../protocol/data-error.js';
import type { Field, FieldType } from '../../protocol/field.js';
import { phrase } from '../../protocol/phrase.js';
import { toValue } from '../../protocol/to-value.js';
import type { Value } from '../../protocol/value.js';
import { say } from '../shared/say.js';
import { formatOptionsOf, type FormatOptions } from './field-options.js';
import { numberReader } from './reading/number-reader.js';
import { temporalReader } from './reading/temporal-reader.js';
import { isNumeric, valueFormat } from './value-format.js';

/** Per type: a value to show as an example, and what to say about text that is no such value. */
const PARSE_ERRORS: Partial<Record<FieldType, [example: Value, template: string]>> = {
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

function readerOf(host: Element, field: Field, { locale, trueText, falseText }: FormatOptions): Reader {
  const { type } = field;
  if (isNumeric(type)) return numberReader(locale);
  if (PARSE_ERRORS[type]) return temporalReader(field, locale);
  if (type !== 'boolean') return (text) => text;
  return (text) =>
    text === (trueText ?? say(host, 'True')) || (text === (falseText ?? say(host, 'False')) ? false : text);
}

/** Makes the function that reads typed text as a value of a field's type, or throws a `DataError` with an example. */
export function valueParser(host: Element, field: Field, options: FormatOptions): (text: string) => Value {
  const read = readerOf(host, field, options);
  return (text) => {
    const input = read(text);
    if (input !== undefined) return toValue(field, input);
    const [example, template] = PARSE_ERRORS[field.type]!;
    throw fieldError(field, template, {
      example: valueFormat(host, field, formatOptionsOf(options))(example),
    });
  };
}
