import { fromBase64 } from './base64.js';
import type { Field } from './field.js';
import { narrowInteger, type Value } from './value.js';

/**
 * A value tagged with its own type. It is used when a value does not fit its field's type (SQLite stores anything
 * anywhere, MySQL has zero dates), or when there is no field to give it a type.
 */
export type Tagged =
  | { readonly integer: string }
  | { readonly real: number | string }
  | { readonly text: string }
  | { readonly bytes: string };

/** A placeholder in a row for a blob or a long text, whose whole value is loaded on demand. */
export interface Excerpt {
  /** Characters of a text, bytes of a blob. */
  readonly size: number;
  /** The beginning of a text, or that of a blob in base64. */
  readonly preview: string;
  /** Set when the stored value is a blob, whatever its field's type. */
  readonly binary?: true;
  /** Identifies the whole value in conflict checks. A page may leave it out for a very large value. */
  readonly digest?: string;
}

/**
 * A whole value in JSON, read by its field's type:
 *
 * - `integer`: a number, or a string of digits when it is not a safe integer
 * - `float`: a number, or `"NaN"`, `"Infinity"`, `"-Infinity"` or `"-0"`
 * - `boolean`: a boolean
 * - `binary`: base64
 * - `date`, `time`, `datetime`: ISO text. From the server it may keep the spelling that is stored (a space for
 *   the `T`, no seconds, a zone suffix), so that it finds its row again as a key or an anchor.
 * - every other type: a string
 */
export type WireValue = null | boolean | number | string | Tagged;

/** One cell of a row. It is lossless: sent back unchanged, it means exactly what is stored. */
export type Wire = WireValue | Excerpt;

/** A record's cells, in the order of the source's fields. */
export type Row = readonly Wire[];

export function isExcerpt(wire: Wire | undefined): wire is Excerpt {
  return typeof wire === 'object' && wire !== null && 'size' in wire;
}

/** The reverse of `encodeUntyped`: a value that needs no field to say what it is. */
export function decodeUntyped(wire: WireValue): Value {
  if (typeof wire !== 'object' || wire === null) return wire;
  if ('integer' in wire) return narrowInteger(BigInt(wire.integer));
  if ('real' in wire) return Number(wire.real);
  return 'text' in wire ? wire.text : fromBase64(wire.bytes);
}

function decodeClock(text: string): string {
  const clock = /^-?\d+:\d\d(:\d\d(\.\d+)?)?/.exec(text);
  return clock ? (clock[1] ? clock[0] : `${clock[0]}:00`) : '00:00:00';
}

/** A cell's value; `undefined` for an excerpt. */
export function decode(field: Pick<Field, 'type'>, wire: Wire): Value | undefined {
  if (typeof wire === 'object') return isExcerpt(wire) ? undefined : decodeUntyped(wire);
  if (typeof wire !== 'string') return wire;
  switch (field.type) {
    case 'integer':
      return narrowInteger(BigInt(wire));
    case 'float':
      return Number(wire);
    case 'binary':
      return fromBase64(wire);
    case 'date':
      return wire.slice(0, 10);
    case 'time':
      return decodeClock(wire);
    case 'datetime':
      return `${wire.slice(0, 10)}T${decodeClock(wire.slice(11))}`;
    default:
      return wire;
  }
}
