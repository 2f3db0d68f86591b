// Conversions of bytes. Values may have megabytes, so these use Node's Buffer where there is one.
import { bytesToHex, hexToBytes } from '@noble/hashes/utils';
import { fromBase64, toBase64 } from '../../protocol/base64.js';

type Encoding = 'base64' | 'hex';

interface NodeBuffer {
  from(text: string, encoding: Encoding): Uint8Array;
  from(memory: ArrayBufferLike, start: number, length: number): { toString(encoding: Encoding): string };
  byteLength(text: string): number;
}

const native = (globalThis as { Buffer?: NodeBuffer }).Buffer;
const encoder = new TextEncoder();

export function bytesToText(bytes: Uint8Array, encoding: Encoding): string {
  if (native) return native.from(bytes.buffer, bytes.byteOffset, bytes.length).toString(encoding);
  return encoding === 'hex' ? bytesToHex(bytes) : toBase64(bytes);
}

export function textToBytes(text: string, encoding: Encoding): Uint8Array {
  if (native) return native.from(text, encoding);
  return encoding === 'hex' ? hexToBytes(text) : fromBase64(text);
}

export const toUtf8 = (text: string): Uint8Array => encoder.encode(text);

/** The size of a blob, or of a text in UTF-8. */
export function byteLength(value: string | Uint8Array): number {
  return typeof value === 'string' ? (native?.byteLength(value) ?? toUtf8(value).length) : value.length;
}

/** The text that bytes of UTF-8 spell, and any other value as text. */
export const asText = (value: unknown): string =>
  value instanceof Uint8Array ? new TextDecoder('utf-8', { ignoreBOM: true }).decode(value) : String(value);
