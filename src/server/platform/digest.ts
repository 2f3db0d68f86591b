import { sha256 } from '@noble/hashes/sha2';
import { bytesToText, toUtf8 } from './bytes.js';
import { nativeHashing } from './native.js';

/** The SHA-256 of a blob or a text, in hex. */
export const digestOf = (value: string | Uint8Array): string =>
  nativeHashing?.createHash('sha256').update(value).digest('hex') ??
  bytesToText(sha256(typeof value === 'string' ? toUtf8(value) : value), 'hex');

/** 128 random bits, in hex. `crypto.randomUUID` is missing from pages that are not served securely. */
export const randomId = (): string => bytesToText(crypto.getRandomValues(new Uint8Array(16)), 'hex');
