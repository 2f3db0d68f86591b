import { toBase64 } from './base64.js';
import type { Value } from './value.js';
import type { WireValue } from './wire.js';

/** Encodes a value for the wire. The receiver needs the field's type to decode it. */
export function encode(value: Value): WireValue {
  if (value instanceof Uint8Array) return toBase64(value);
  if (Object.is(value, -0)) return '-0';
  if (typeof value === 'bigint' || (typeof value === 'number' && !Number.isFinite(value)))
    return String(value);
  return value;
}

/**
 * Encodes a filter's value or a query's parameter so that it can be decoded without knowing a field's type. A string
 * here is always text, never base64.
 */
export function encodeUntyped(value: Value | Date): WireValue {
  if (value instanceof Date) return value.toISOString();
  if (value instanceof Uint8Array) return { bytes: toBase64(value) };
  if (typeof value === 'bigint') return { integer: String(value) };
  return typeof value === 'number' && !Number.isFinite(value) ? { real: String(value) } : value;
}
