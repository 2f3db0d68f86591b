import { DataError } from '../../../protocol/data-error.js';
import type { SpooledFile } from '../spooled-file.js';

/** The file is read in blocks, and decoded in chunks that are small enough to be short-lived. */
export const BLOCK = 512 * 1024;
const CHUNK = 32 * 1024;

/** How many of these bytes are whole characters of UTF-8. */
export function wholeUtf8(bytes: Uint8Array): number {
  for (let at = bytes.length - 1; at >= Math.max(0, bytes.length - 4) && bytes[at]! >= 0x80; at--) {
    if (bytes[at]! >= 0xc0) return at;
  }
  return bytes.length;
}

/** Always as a stream: otherwise, some versions of Node read windows-1252 as Latin-1, and lose the euro sign. */
export const decodeSample = (bytes: Uint8Array, encoding: string): string =>
  new TextDecoder(encoding).decode(bytes, { stream: true });

export const brokenText = (encoding: string): DataError =>
  new DataError('Some of the file is not valid {encoding} text. Save it again as UTF-8.', {
    args: { encoding },
  });

/** A file's text in pieces, each with the part of the file that is done. Unless `isLenient`, a broken character throws. */
export async function* decodedText(
  file: SpooledFile,
  encoding: string,
  isLenient: boolean,
): AsyncGenerator<[text: string, part: number]> {
  const decoder = new TextDecoder(encoding, { fatal: !isLenient, ignoreBOM: true });
  // UTF-8 is decoded several times faster when the decoder need not remember half a character.
  const isUtf8 = encoding === 'utf-8';
  let block: Uint8Array = new Uint8Array();
  for (let at = 0; at < file.size;) {
    if (block.length < CHUNK && at + block.length < file.size) block = await file.read(at, BLOCK);
    let bytes = block.subarray(0, CHUNK);
    const isLast = bytes.length < CHUNK || at + CHUNK === file.size;
    if (isUtf8 && !isLast) bytes = bytes.subarray(0, wholeUtf8(bytes));
    let text: string;
    try {
      text = decoder.decode(bytes, { stream: !isUtf8 }) + (isLast ? decoder.decode() : '');
    } catch {
      throw brokenText(encoding);
    }
    if (at === 0) text = text.replace(/^\ufeff+/, '');
    block = block.subarray(bytes.length);
    at = isLast ? file.size : at + bytes.length;
    yield [text, at / file.size];
  }
}
