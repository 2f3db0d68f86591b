import type { Lookup } from '../../binding/lookups/lookup.js';
import type { Field, FieldType } from '../../protocol/field.js';
import type { Value } from '../../protocol/value.js';
import { say } from '../shared/say.js';
import type { FieldOptions, FormatOptions } from './field-options.js';
import { formatNumber, numeralsOf } from './numerals.js';
import { temporalFormat } from './temporal-format.js';

/** Gives a value's text. NULL is empty text. `editing` leaves out grouping, which typing would break. */
export type ValueFormat = (value: Value, editing?: boolean) => string;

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
  { type }: Field,
  options: FormatOptions,
): ((value: Value, editing?: boolean) => string | undefined) | undefined {
  const { locale, trueText, falseText } = options;
  if (type === 'boolean') {
    return (value) =>
      value === true
        ? (trueText ?? say(host, 'True'))
        : value === false
          ? (falseText ?? say(host, 'False'))
          : undefined;
  }
  if (isNumeric(type)) {
    const numerals = numeralsOf(locale);
    return (value, editing) =>
      (typeof value === 'string') === (type === 'decimal')
        ? formatNumber(numerals, Object.is(value, -0) ? '-0' : String(value), type !== 'integer' && !editing)
        : undefined;
  }
  if (!/date|time|instant/.test(type)) return undefined;
  const format = temporalFormat(type, options, numeralsOf(locale));
  return (value) => (typeof value === 'string' ? format(value) : undefined);
}

/** One spelling for an option's code and for the values that it stands for: `1` matches `true`, and `1.50` `1.5`. */
function optionCode(type: FieldType, text: string): string {
  if (/text|enum|json|other/.test(type)) return text;
  return text
    .trim()
    .toLowerCase()
    .replace('true', '1')
    .replace('false', '0')
    .replace(' ', 't')
    .replace(/^\+?(-?)0*(?=\d|\.\d*[1-9])/, '$1')
    .replace(/\.0*$|(\.\d*[1-9])0+$/, '$1')
    .replace(/(t00)?(:00)+$/, '');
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
  return (value, editing) => {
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
    return own?.(value, editing) ?? String(value);
  };
}
