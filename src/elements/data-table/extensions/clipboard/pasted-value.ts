import { codeOf } from '../../../../binding/values/plain-text.js';
import { fieldError } from '../../../../protocol/data-error.js';
import { booleanOf, bytesOf, choiceOf, isAbridged } from '../../../../protocol/locale/sheet-text.js';
import { toValue } from '../../../../protocol/to-value.js';
import type { Value } from '../../../../protocol/value.js';
import type { FieldDescription } from '../../../values/field-description.js';
import { temporalReader } from '../../../values/reading/temporal-reader.js';
import { isNumeric, isFlag } from '../../../values/value-format.js';
import type { PastedCell } from './sheet-html.js';

/** A year of two digits could be in any century, unless the spreadsheet has also said which day it means. */
function withCentury(text: string, day: string): string[] {
  const pairs = [...text.matchAll(/(?<!\d)\d\d(?!\d)/g)];
  return pairs.map(({ index }) => text.slice(0, index) + day.slice(0, 2) + text.slice(index));
}

/** `2031/12/24` and `24-Dec-2031` mean the same in every locale, so they are rewritten in forms that the date parser knows. */
function respelled(text: string): string[] {
  const two = (digits: string): string => digits.padStart(2, '0');
  return [
    text.replace(/^(\d{4})\/(\d\d?)\/(\d\d?)/, (_, year, month, day) => `${year}-${two(month)}-${two(day)}`),
    text.replace(/^(\d\d?)[- ](\p{L}{3,})[- ](?=\d{4})/u, '$2 $1, '),
  ];
}

/**
 * Makes the function that reads a pasted cell as a value of the field, or throws a `DataError`. It takes what an
 * editor takes, and what spreadsheets add to that. It does not resolve a lookup's labels.
 */
export function pastedValue(description: FieldDescription): (cell: PastedCell, stored?: Value) => Value {
  const { field, choices, emptyValue: empty } = description;
  const { locale, trueText, falseText } = description.options;
  const { type } = field;
  const { parse } = description.unlabelled();
  const moment = /^(date|instant)/.test(type) && temporalReader({ ...field, type: 'datetime' }, locale);
  const members = (field.choices ?? []).map((value) => ({ value, label: value }));

  const readBoolean = (text: string): Value => booleanOf(text, { trueText, falseText }) ?? parse(text);

  function readNumber(text: string): Value {
    if (type === 'float' || !isAbridged(text.trim())) return parse(text);
    throw fieldError(
      field,
      '{text} has lost digits. Make the spreadsheet show all of them, and copy again.',
      { text },
    );
  }

  function readDate({ text, day }: PastedCell, stored: Value | undefined): Value {
    if (!moment) return parse(text);
    const spellings = day ? withCentury(text, day) : [];
    const full =
      spellings.find((spelling) => moment(spelling)?.startsWith(day!)) ??
      [text, ...respelled(text)].find(moment) ??
      text;
    const local = type === 'date' ? moment(full) : undefined;
    return local?.endsWith('T00:00:00') ? local.slice(0, 10) : parse(full, stored);
  }

  return (cell, stored) => {
    const { text } = cell;
    if (!text) return empty;
    if (choices.length) {
      const choice =
        choiceOf(field, choices, text) ??
        choices.find(({ value }) => codeOf(value, field) === codeOf(text, field));
      if (choice?.value) return toValue(field, choice.value);
      if (choice || !text.trim()) return empty;
      throw fieldError(field, '{field} must be one of: {choices}.', {
        choices: choices.map(({ label }) => label).join(', '),
      });
    }
    if (type === 'enum') return parse(choiceOf(field, members, text)?.value ?? text);
    if (!text.trim()) return parse(text);
    if (type === 'binary') return bytesOf(field, text);
    if (isFlag(field)) return type === 'boolean' ? readBoolean(text) : Number(readBoolean(text));
    return isNumeric(type) ? readNumber(text) : readDate(cell, stored);
  };
}
