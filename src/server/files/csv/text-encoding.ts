import { DataError } from '../../../protocol/data-error.js';
import { notATable, otherFormat } from '../file-format.js';
import type { FieldNames } from '../headers/field-names.js';
import type { Reading } from '../reading.js';
import type { Doubt } from '../sheet.js';
import type { SpooledFile } from '../spooled-file.js';
import { BLOCK, brokenText, decodeSample, wholeUtf8 } from './decoded-text.js';
import { guessEncoding } from './legacy-encoding.js';

const SAMPLE = 16 * 1024;
/** The bytes that are kept on each side of one beyond ASCII. */
const CONTEXT = 60;

export interface TextEncoding {
  readonly name: string;
  readonly hasBom?: boolean;
  readonly doubt?: Doubt;
}

/** UTF-16 has a zero in every other byte of its separators, digits and line ends. */
function unmarkedUtf16(head: Uint8Array): string | undefined {
  const zeros = [0, 0];
  head.forEach((byte, at) => (zeros[at % 2]! += Number(byte === 0)));
  const [even = 0, odd = 0] = zeros;
  if (even + odd <= head.length / 20) return undefined;
  if (odd > 4 * even) return 'utf-16le';
  if (even > 4 * odd) return 'utf-16be';
  throw notATable();
}

/** Control characters that no text has many of. */
const isBinary = (head: Uint8Array): boolean =>
  head.filter((byte) => byte < 9 || (byte > 13 && byte < 26)).length > 4 + head.length / 50;

async function isUtf8(file: SpooledFile, reading: Reading): Promise<boolean> {
  const decoder = new TextDecoder('utf-8', { fatal: true });
  for (let at = 0; at < file.size;) {
    await reading.pause();
    const bytes = await file.read(at, BLOCK);
    const isLast = bytes.length < BLOCK || at + BLOCK === file.size;
    const length = isLast ? bytes.length : wholeUtf8(bytes);
    try {
      decoder.decode(bytes.subarray(0, length));
    } catch {
      return false;
    }
    at = isLast ? file.size : at + length;
  }
  return true;
}

/** The stretches that are not plain ASCII, which may begin anywhere in the file, with the line of the first. */
async function foreignSample(
  file: SpooledFile,
  reading: Reading,
): Promise<[sample: Uint8Array, line: number]> {
  const sample: number[] = [];
  let [line, keepUntil] = [1, -1];
  for (let start = 0; start < file.size && sample.length < SAMPLE; start += BLOCK) {
    await reading.pause();
    const bytes = await file.read(start, BLOCK);
    for (let at = 0; at < bytes.length && sample.length < SAMPLE; at++) {
      const byte = bytes[at]!;
      if (byte === 10 && !sample.length) line++;
      if (byte >= 0x80) {
        const from = Math.max(0, at - CONTEXT, keepUntil - start + 1);
        if (start + from > keepUntil + 1) sample.push(10);
        if (from < at) sample.push(...bytes.subarray(from, at));
        keepUntil = start + at + CONTEXT;
      }
      if (start + at <= keepUntil) sample.push(byte);
    }
  }
  return [Uint8Array.from(sample), line];
}

function knownEncoding(label: string): string {
  try {
    return new TextDecoder(label).encoding;
  } catch {
    throw new DataError('"{encoding}" is not one of the encodings that can be read, such as windows-1252.', {
      args: { encoding: label },
    });
  }
}

export async function textEncoding(
  file: SpooledFile,
  names: FieldNames,
  reading: Reading,
): Promise<TextEncoding> {
  const { encoding, locale } = reading.options;
  const chosen = encoding === undefined ? undefined : knownEncoding(encoding);
  const head = await file.read(0, 4096);
  const start = String.fromCharCode(...head.subarray(0, 4));
  if (start === '\xff\xfe\0\0' || start === '\0\0\xfe\xff') throw otherFormat('UTF-32');
  if (start.startsWith('\xef\xbb\xbf')) return { name: 'utf-8', hasBom: true };
  if (start.startsWith('\xff\xfe')) return { name: 'utf-16le' };
  if (start.startsWith('\xfe\xff')) return { name: 'utf-16be' };
  const wide = chosen?.startsWith('utf-16') ? chosen : unmarkedUtf16(head);
  if (wide) return { name: wide };
  if (isBinary(head)) throw notATable();
  if (await isUtf8(file, reading)) return { name: 'utf-8' };
  if (chosen) return { name: chosen };

  const [sample, line] = await foreignSample(file, reading);
  // Files that were joined, or cut off, are UTF-8 for the most part, and no other encoding reads them rightly.
  const asUtf8 = decodeSample(sample, 'utf-8');
  const isMixed = /[a-z][\u00c0-\u017f]|[\u00c0-\u017f][a-z]/.test(asUtf8.replace(/\S*\ufffd\S*/g, ''));
  if (isMixed || asUtf8.split('\ufffd').length - 1 < asUtf8.replace(/[\0-\x7f\ufffd]/g, '').length / 4) {
    throw brokenText('utf-8');
  }
  return guessEncoding(sample, line, names, locale);
}
