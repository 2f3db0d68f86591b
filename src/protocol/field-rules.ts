// The rules that the server's `fields` option and the attributes of the same names add to a field.
import Big from 'big.js';
import { DataError, fieldError } from './data-error.js';
import { isDated, isNumber, isText, withoutZeros } from './expressions/conversions.js';
import { FORMATS, type Field, type FieldFormat, type FieldPresentation } from './field.js';
import { phrase, type PhraseArgs } from './phrase.js';
import { toValue } from './to-value.js';
import type { Value } from './value.js';

const MAX_DECIMALS = 20;

const SUITS: Record<FieldFormat, (field: Field) => boolean> = {
  ...{ number: isNumber, currency: isNumber, percent: isNumber },
  ...{ email: isText, url: isText, phone: isText },
  date: isDated,
  time: ({ type }) => /time|instant/.test(type),
  datetime: ({ type }) => /datetime|instant/.test(type),
  image: ({ type }) => type === 'text' || type === 'binary',
  checkbox: ({ type }) => type === 'boolean' || type === 'integer',
};

const patterns = new Map<string, RegExp>();

/** As in HTML, a pattern has the flag `v` and must match the whole text. One that only an older browser takes is taken too. */
function compiled(pattern: string): RegExp {
  if (!patterns.has(pattern)) {
    const whole = (flag: string): RegExp => new RegExp(`^(?:${new RegExp(pattern, flag).source})$`, flag);
    try {
      patterns.set(pattern, whole('v'));
    } catch {
      patterns.set(pattern, whole('u'));
    }
  }
  return patterns.get(pattern)!;
}

/** Checks that options suit a field, and gives them with their bounds in canonical form. Throws for the first that does not. */
export function checkPresentation(field: Field, options: FieldPresentation): FieldPresentation {
  const { format, currency, decimals, pattern } = options;
  const unsuited = (option: keyof FieldPresentation): DataError =>
    fieldError(field, '{option}="{value}" does not suit {field}, whose type is {type}.', {
      option,
      value: String(options[option]),
      type: field.type,
    });
  const malformed = (option: keyof FieldPresentation, example: string): DataError =>
    fieldError(field, '{option}="{value}" of {field} is not understood. Try: {example}', {
      option,
      value: String(options[option]),
      example,
    });
  if (format !== undefined && !FORMATS.includes(format)) throw malformed('format', FORMATS.join(', '));
  if (format !== undefined && !SUITS[format](field)) throw unsuited('format');
  if (currency === undefined ? format === 'currency' && !field.currency : !/^[a-z]{3}$/i.test(currency))
    throw fieldError(field, 'The currency of {field} must be given as a code of three letters, such as EUR.');
  if (decimals !== undefined && !(Number.isInteger(decimals) && decimals >= 0 && decimals <= MAX_DECIMALS))
    throw malformed('decimals', `0 … ${MAX_DECIMALS}`);
  if (decimals !== undefined && !isNumber(field)) throw unsuited('decimals');
  try {
    if (pattern !== undefined) compiled(pattern);
  } catch {
    throw malformed('pattern', '[A-Z]{2}\\d+');
  }
  const bounds = (['min', 'max'] as const).flatMap((option) => {
    const bound = options[option];
    if (bound === undefined) return [];
    if (!isNumber(field) && !isDated(field) && field.type !== 'time') throw unsuited(option);
    try {
      const text = String(
        toValue(isNumber(field) ? { ...field, type: 'decimal', scale: undefined } : field, bound),
      );
      if (/NaN|Infinity/.test(text)) throw unsuited(option);
      return [[option, text] as const];
    } catch {
      throw unsuited(option);
    }
  });
  const { min, max } = Object.fromEntries(bounds);
  if (min !== undefined && max !== undefined && compareToBound(field, min, max) > 0)
    throw fieldError(field, 'The min of {field} is above its max.');
  return { ...options, ...Object.fromEntries(bounds) };
}

/** Negative if a value lies below a bound, and positive if above. NaN has no place, and gives NaN. */
export function compareToBound(field: Pick<Field, 'type'>, value: NonNullable<Value>, bound: string): number {
  if (isNumber(field)) return /[IN]/.test(String(value)) ? Number(value) : Big(String(value)).cmp(bound);
  const [a, b] = [String(value), bound].map((text) => withoutZeros(text).replace('Z', ''));
  return a === b ? 0 : a! < b! ? -1 : 1;
}

/** The error for a value that breaks `min`, `max` or `pattern`. `show` spells a bound for people. */
export function ruleError(
  field: Field,
  value: NonNullable<Value>,
  show?: (bound: string) => string,
): DataError | undefined {
  const { min, max, pattern } = field;
  if (value === '') return field.notEmpty ? fieldError(field, '{field} is required.') : undefined;
  const isLow = min !== undefined && !(compareToBound(field, value, min) >= 0);
  // With `plainBounds`, a page knows that it may still format them.
  const spell = (bounds: Record<string, string>): PhraseArgs =>
    show
      ? Object.fromEntries(Object.entries(bounds).map(([name, bound]) => [name, show(bound)]))
      : { ...bounds, plainBounds: 1 };
  if (isLow || (max !== undefined && !(compareToBound(field, value, max) <= 0))) {
    if (min !== undefined && max !== undefined)
      return fieldError(field, '{field} must be between {min} and {max}.', spell({ min, max }));
    if (isLow) {
      const template = isNumber(field)
        ? phrase('{field} must be at least {min}.')
        : phrase('{field} must not be before {min}.');
      return fieldError(field, template, spell({ min }));
    }
    const template = isNumber(field)
      ? phrase('{field} must be at most {max}.')
      : phrase('{field} must not be after {max}.');
    return fieldError(field, template, spell({ max: max! }));
  }
  if (pattern === undefined || compiled(pattern).test(String(value))) return undefined;
  return field.help
    ? fieldError(field, '{field} is not in the right form. {help}', { help: field.help })
    : fieldError(field, '{field} is not in the right form.');
}

export const lockedRecordError = (): DataError =>
  new DataError('This record is locked, and cannot be changed.', { code: 'forbidden' });

export const lockedFieldError = (field: Field): DataError =>
  fieldError(field, '{field} is locked in this record.', {}, 'forbidden');
