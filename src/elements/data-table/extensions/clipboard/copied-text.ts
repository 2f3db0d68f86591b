import Big from 'big.js';
import { codeOf } from '../../../../binding/values/plain-text.js';
import type { Value } from '../../../../protocol/value.js';
import { FieldDescription } from '../../../values/field-description.js';
import { numeralsOf } from '../../../../protocol/locale/numerals.js';
import { isNumeric } from '../../../values/value-format.js';
import { escapeFormula } from './formula-guard.js';

const HEX = Array.from({ length: 256 }, (_, byte) => byte.toString(16).padStart(2, '0'));

/**
 * Makes the function that gives a value's text on the clipboard; `label` is a lookup's. It differs from the text on
 * screen where a spreadsheet would not read that: dates are ISO, and numbers have plain digits and no grouping.
 * Nothing is rounded, and no time is left out.
 */
export function copiedText(description: FieldDescription): (value: Value, label?: string | null) => string {
  const { host, field, choices } = description;
  const { locale, trueText, falseText } = description.options;
  const tellsApart = trueText !== '' && falseText !== '' && (trueText !== falseText || !trueText);
  const words = tellsApart ? { trueText, falseText } : {};
  const { format } = new FieldDescription(
    host,
    { ...field, format: undefined },
    { locale, dateFormat: 'iso', ...words },
  );
  const point = numeralsOf(locale).point === ',' ? ',' : '.';
  const options = new Map(choices.map(({ value, label }) => [codeOf(value, field), label]));
  return (value, label) => {
    if (value === null) return '';
    const name = label ?? (options.size ? options.get(codeOf(value)) : undefined);
    if (name !== undefined) return escapeFormula(name);
    if (value instanceof Uint8Array) return `0x${Array.from(value, (byte) => HEX[byte]).join('')}`;
    if (!isNumeric(field.type)) return escapeFormula(format(value));
    const digits = codeOf(value);
    if (!/^-?\d+(\.\d+)?(e[+-]\d+)?$/.test(digits)) return escapeFormula(digits);
    // Pasted back, a plain 0.15 would be read as 0.15%.
    return (field.format === 'percent' ? `${Big(digits).times(100).toFixed()}%` : digits).replace('.', point);
  };
}
