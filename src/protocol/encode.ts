import { toBase64 } from './base64.js';
import type { Value } from './value.js';
import type { WireValue } from './wire.js';

/** The wire form of a value that has its field's type. */
export function encode(value: Value): WireValue {
  if (value instanceof Uint8Array) return toBase64(value);
  if (Object.is(value, -0)) return '-0';
  if (typeof value === 'bigint' || (typeof value === 'number' && !Number.isFinite(value)))
    return String(value);
  return value;
}

/**
 * The wire form of a filter's value or a query's parameter, for which the sender needs no field description.
 * A string here is always text, never base64.
 */
export function encodeUntyped(value: Value | Date): WireValue {
  if (value instanceof Date) return value.toISOString();
  if (value instanceof Uint8Array) return { bytes: toBase64(value) };
  if (typeof value === 'bigint') return { integer: String(value) };
  return typeof value === 'number' && !Number.isFinite(value) ? { real: String(value) } : value;
}
