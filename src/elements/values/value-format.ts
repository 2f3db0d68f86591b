import type { Field } from '../../protocol/field.js';
import type { Value } from '../../protocol/value.js';
import { say } from '../shared/say.js';
import { formatNumber, numeralsOf } from './numerals.js';
import { optionCode } from './option-code.js';
import { isNumeric, type Presentation } from './presentation.js';
import { temporalFormat } from './temporal-format.js';

/** Gives a value's text. NULL is empty text. `editing` leaves out grouping, which typing would break. */
export type ValueFormat = (value: Value, editing?: boolean) => string;

/** A number of bytes, as people read it. */
export function sizeText(host: Element, bytes: number, locale: string | undefined): string {
  const rounded = Math.round(bytes / (bytes < 1e3 ? 0.1 : bytes < 1e6 ? 100 : 1e5)) / 10;
  const args = { size: formatNumber(numeralsOf(locale), String(rounded), true) };
  if (bytes < 1e3) return say(host, '{size} B', args);
  return bytes < 1e6 ? say(host, '{size} kB', args) : say(host, '{size} MB', args);
}

/** Its function gives nothing for a value that does not fit the type. */
function typeFormat(
  host: Element,
  { type }: Field,
  presentation: Presentation,
): ((value: Value, editing?: boolean) => string | undefined) | undefined {
  const { locale, trueText, falseText } = presentation;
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
  const format = temporalFormat(type, presentation, numeralsOf(locale));
  return (value) => (typeof value === 'string' ? format(value) : undefined);
}

/** Does the slow work once, so make one for a field and keep it. */
export function valueFormat(host: Element, field: Field, presentation: Presentation): ValueFormat {
  const { locale, choices = [], lookup } = presentation;
  const own = typeFormat(host, field, presentation);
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
