import { toLocalTime, fromLocalTime } from '../../binding/values/local-time.js';
import { fieldError } from '../../protocol/data-error.js';
import type { Field, FieldType } from '../../protocol/field.js';
import { isoDatetime } from '../../protocol/iso-text.js';
import { phrase } from '../../protocol/phrase.js';
import { toValue } from '../../protocol/to-value.js';
import type { Value } from '../../protocol/value.js';
import { say } from '../shared/say.js';
import { formatOptionsOf, type FormatOptions } from './field-options.js';
import { amountReader } from '../../protocol/locale/amount-reader.js';
import { temporalReader } from './reading/temporal-reader.js';
import { isNumeric, valueFormat, shownHalf, isFlag } from './value-format.js';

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

/** Gives what `toValue` takes, or `undefined`. `stored` is the value that the text is to replace. */
type Reader = (text: string, stored: Value) => unknown;

/** Reads the half of a datetime that a format shows, and takes the other half from the stored value. Both may be given too. */
function halfReader(field: Field, half: 'date' | 'time', locale: string | undefined): Reader {
  const [readHalf, readBoth] = [
    temporalReader({ ...field, type: half }, locale),
    temporalReader(field, locale),
  ];
  const isInstant = field.type === 'instant';
  return (text, stored) => {
    const typed = readHalf(text);
    if (!typed) return readBoth(text);
    const before =
      typeof stored === 'string' ? (isInstant ? toLocalTime(stored) : isoDatetime(stored)) : undefined;
    const [date, time] = before?.split('T') ?? [toLocalTime(new Date().toJSON())!.slice(0, 10), '00:00:00'];
    const local = half === 'date' ? `${typed}T${time}` : `${date}T${typed}`;
    if (local === before) return stored;
    return isInstant ? isoDatetime(local) && fromLocalTime(field, local) : isoDatetime(local);
  };
}

function readerOf(host: Element, field: Field, { locale, trueText, falseText }: FormatOptions): Reader {
  const { type } = field;
  const half = shownHalf(field);
  if (isFlag(field)) {
    const [yes, no] = type === 'boolean' ? [true, false] : [1, 0];
    return (text) =>
      text === (trueText ?? say(host, 'True')) ? yes : text === (falseText ?? say(host, 'False')) ? no : text;
  }
  if (isNumeric(type)) return amountReader(field, locale);
  if (half) return halfReader(field, half, locale);
  return PARSE_ERRORS[type] ? temporalReader(field, locale) : (text) => text;
}

/** Makes the function that reads typed text as a value of a field's type, or throws a `DataError` with an example. */
export function valueParser(
  host: Element,
  field: Field,
  options: FormatOptions,
): (text: string, stored?: Value) => Value {
  const read = readerOf(host, field, options);
  return (text, stored = null) => {
    const input = read(text, stored);
    if (input !== undefined) return toValue(field, input);
    const [typical, template] = PARSE_ERRORS[field.type]!;
    const example = field.format === 'percent' && field.type !== 'integer' ? toValue(field, '0.15') : typical;
    throw fieldError(field, PARSE_ERRORS[shownHalf(field)!]?.[1] ?? template, {
      example: valueFormat(host, field, formatOptionsOf(options))(example),
    });
  };
}
