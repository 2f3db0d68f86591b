import type { Lookup } from '../../binding/lookups/lookup.js';
import type { Field, FieldType } from '../../protocol/field.js';
import { fromLinkList } from '../../protocol/link-list.js';
import { optionCode } from '../../protocol/option-code.js';
import type { Value } from '../../protocol/value.js';
import { say } from '../shared/say.js';
import type { FieldOptions, FormatOptions } from './field-options.js';
import { type Spelling, numberFormat } from './number-format.js';
import { formatNumber, numeralsOf } from '../../protocol/locale/numerals.js';
import { temporalFormat } from './temporal-format.js';

/** Gives a value's text. NULL is empty text. */
export type ValueFormat = (value: Value, spelling?: Spelling) => string;

/** Whether a field holds yes and no, as a boolean or as 1 and 0. */
export const isFlag = ({ type, format }: Field): boolean =>
  type === 'boolean' || (type === 'integer' && format === 'checkbox');

/** The half of a datetime or an instant that its format shows, if that is not both. */
export const shownHalf = ({ type, format }: Field): 'date' | 'time' | undefined =>
  (type === 'datetime' || type === 'instant') && (format === 'date' || format === 'time')
    ? format
    : undefined;

export function isNumeric(type: FieldType): boolean {
  return type === 'integer' || type === 'decimal' || type === 'float';
}

/** A number of bytes, as people read it. */
export function sizeText(host: Element, bytes: number, locale: string | undefined): string {
  const rounded = Math.round(bytes / (bytes < 1e3 ? 0.1 : bytes < 1e6 ? 100 : 1e5)) / 10;
  const args = { size: formatNumber(numeralsOf(locale), String(rounded), true) };
  if (bytes < 1e3) return say(host, '{size} B', args);
  return bytes < 1e6 ? say(host, '{size} kB', args) : say(host, '{size} MB', args);
}

/** Formats by the field's type. The function gives nothing for a value that does not fit the type. */
function typeFormat(
  host: Element,
  field: Field,
  options: FormatOptions,
): ((value: Value, spelling: Spelling) => string | undefined) | undefined {
  const { locale, trueText, falseText } = options;
  const { type } = field;
  if (isFlag(field)) {
    const [yes, no] = type === 'boolean' ? [true, false] : [1, 0];
    return (value) =>
      value === yes
        ? (trueText ?? say(host, 'True'))
        : value === no
          ? (falseText ?? say(host, 'False'))
          : undefined;
  }
  if (isNumeric(type)) {
    const format = numberFormat(field, locale);
    return (value, spelling) =>
      (typeof value === 'string') === (type === 'decimal')
        ? format(Object.is(value, -0) ? '-0' : String(value), spelling)
        : undefined;
  }
  if (!/date|time|instant/.test(type)) return undefined;
  const format = temporalFormat(type, options, numeralsOf(locale), shownHalf(field));
  return (value) => (typeof value === 'string' ? format(value) : undefined);
}

/** Makes the function behind `FieldDescription.format`. */
export function valueFormat(
  host: Element,
  field: Field,
  options: FieldOptions,
  lookup?: Lookup,
): ValueFormat {
  const { locale, choices = [] } = options;
  const own = typeFormat(host, field, options);
  const labels = new Map(choices.map(({ value, label }) => [optionCode(field.type, value), label]));
  if (field.derived?.kind === 'links') {
    const labelOf = (key: string): string | undefined =>
      lookup?.label(key) === null ? key : (lookup?.label(key) ?? undefined);
    const { compare } = new Intl.Collator(locale);
    return (value) =>
      (fromLinkList(value) ?? [])
        .flatMap((key) => labelOf(key) ?? [])
        .sort(compare)
        .join(', ');
  }
  return (value, spelling = 'shown') => {
    if (value === null) return '';
    const label = lookup
      ? lookup.label(value)
      : labels.size
        ? labels.get(optionCode(field.type, String(value)))
        : undefined;
    if (typeof label === 'string') return label;
    // A key that is about to give way to its label would only flicker.
    if (lookup && label === undefined) return '';
    if (value instanceof Uint8Array) return sizeText(host, value.length, locale);
    return own?.(value, spelling) ?? String(value);
  };
}
