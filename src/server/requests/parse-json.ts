import { DataError } from '../../protocol/data-error.js';
import { limitError } from '../limits.js';

const [QUOTE, BACKSLASH, OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT, COMMA] = new TextEncoder().encode(
  '"\\[]{},',
);

/** Fatal, since a replacement character in place of a broken byte would alter a value. */
const decoder = new TextDecoder('utf-8', { fatal: true });

export interface JsonBounds {
  readonly depth: number;
  /** The total of lists, objects and commas. */
  readonly parts: number;
}

/** Counts a body's parts, and throws if it is past the bounds. One of nothing but `[`, or of `{},`, takes many times its size to parse. */
export function countParts(bytes: Uint8Array, bounds: JsonBounds): number {
  let depth = 0;
  let parts = 0;
  for (let at = 0; at < bytes.length; at++) {
    const byte = bytes[at];
    if (byte === QUOTE) {
      while (++at < bytes.length && bytes[at] !== QUOTE) if (bytes[at] === BACKSLASH) at++;
    } else if (byte === CLOSE_LIST || byte === CLOSE_OBJECT) depth--;
    else if (byte === OPEN_LIST || byte === OPEN_OBJECT || byte === COMMA) {
      if (byte !== COMMA && ++depth > bounds.depth)
        throw new DataError('The request is nested too deeply.', { code: 'limit' });
      if (++parts > bounds.parts) throw limitError('A request can have at most {limit} parts.', bounds.parts);
    }
  }
  return parts;
}

/** Parses a body that `countParts` has passed. */
export function parseJson(bytes: Uint8Array): unknown {
  try {
    return JSON.parse(decoder.decode(bytes));
  } catch {
    throw new DataError('The request is not valid JSON in UTF-8.');
  }
}
