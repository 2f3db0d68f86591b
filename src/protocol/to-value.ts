import { fieldError } from './data-error.js';
import { plainDecimal, withScale } from './decimal-text.js';
import type { Field, FieldType } from './field.js';
import { isoDate, isoDatetime, isoInstant, isoTime } from './iso-text.js';
import { narrowInteger, type Value } from './value.js';

const NOT_FINITE = /^(NaN|-?Infinity)$/;

const EXPECTED: Record<FieldType, string> = {
  integer: '{field} must be a whole number.',
  decimal: '{field} must be a number.',
  float: '{field} must be a number.',
  text: '{field} must be text.',
  enum: '{field} must be one of: {choices}.',
  boolean: '{field} must be true or false.',
  date: '{field} must be a date, such as 2031-12-24.',
  time: '{field} must be a time, such as 18:30:00.',
  datetime: '{field} must be a date and time, such as 2031-12-24 18:30:00.',
  instant: '{field} must be a date and time with a zone, such as 2031-12-24T18:30:00Z.',
  json: '{field} must be valid JSON text.',
  binary: '{field} must be bytes.',
  other: '{field} must be text.',
};

function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

function fromText(field: Field, text: string): Value | undefined {
  const trimmed = text.trim();
  switch (field.type) {
    case 'integer':
      return /^[+-]?\d+(\.0*)?$/.test(trimmed) ? narrowInteger(BigInt(trimmed.split('.')[0]!)) : undefined;
    case 'decimal': {
      const digits = plainDecimal(trimmed);
      if (!digits) return NOT_FINITE.test(trimmed) ? trimmed : undefined;
      return field.scale === undefined ? digits : withScale(digits, field.scale);
    }
    case 'float': {
      const digits = plainDecimal(trimmed);
      const float = Number(trimmed);
      if (!digits) return NOT_FINITE.test(trimmed) ? float : undefined;
      // Out of range, a float overflows to infinity or underflows to zero, which is not what was written.
      return Number.isFinite(float) && (float !== 0 || !/[1-9]/.test(digits)) ? float : undefined;
    }
    case 'boolean':
      if (field.holdsNumbers && /^-?([2-9]|[1-9]\d{1,2})$|^-1$/.test(trimmed)) return Number(trimmed);
      return /^(true|1)$/i.test(trimmed) || (/^(false|0)$/i.test(trimmed) ? false : undefined);
    case 'enum':
      return !field.choices || field.choices.includes(text) ? text : undefined;
    case 'date':
      return isoDate(trimmed);
    case 'time':
      return isoTime(trimmed);
    case 'datetime':
      return isoDatetime(trimmed);
    case 'instant':
      return isoInstant(trimmed);
    case 'json':
      return isJson(text) ? text : undefined;
    case 'binary':
      return undefined;
    default:
      return text;
  }
}

function convert(field: Field, input: unknown): Value | undefined {
  const { type } = field;
  if (input === null) return null;
  if (typeof input === 'string') return fromText(field, input);
  if (typeof input === 'boolean') return type === 'boolean' ? input : undefined;
  if (input instanceof Uint8Array) return type === 'binary' ? input : undefined;
  if (input instanceof Date) return type === 'instant' ? (input.toJSON() ?? undefined) : undefined;
  if (typeof input === 'number') {
    if (type === 'float' || (type === 'integer' && input !== 0 && Number.isSafeInteger(input))) return input;
    // Such a number has already been rounded, so nobody can tell which integer was meant.
    if (Number.isInteger(input) && !Number.isSafeInteger(input)) return undefined;
  } else if (typeof input !== 'bigint') return undefined;
  return fromText(field, String(input));
}

/**
 * Converts input to the canonical value of the field's type. Text must be in plain or ISO format. Input that would have
 * to be rounded or guessed throws an `invalid` error that names the field.
 */
export function toValue(field: Field, input: unknown): Value {
  const value = convert(field, input);
  if (value !== undefined) return value;
  if (field.holdsNumbers) throw fieldError(field, '{field} must be true, false or a small whole number.');
  throw fieldError(field, EXPECTED[field.type], field.choices && { choices: field.choices.join(', ') });
}
