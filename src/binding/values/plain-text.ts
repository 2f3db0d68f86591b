import { toBase64 } from '../../protocol/base64.js';
import type { Field } from '../../protocol/field.js';
import { toValue } from '../../protocol/to-value.js';
import { sameValue, type Value } from '../../protocol/value.js';
import { inWallTime } from './local-time.js';

/**
 * A value as text in no locale, by which it is matched with an option or a key. With a field, the value is first
 * put into that field's own spelling, so that the option `1` matches `true` and `1.00`.
 */
export function codeOf(value: Value, field?: Field): string {
  try {
    if (field) return codeOf(toValue(field, value));
  } catch {
    // It can still match a stored value that does not fit the field either.
  }
  return value instanceof Uint8Array ? toBase64(value) : Object.is(value, -0) ? '-0' : String(value ?? '');
}

/** What empty text stands for when code assigns it. An engine's own type, such as a set, may have it and no NULL. */
export function valueOfEmptyText({ type, nullable }: Field): '' | null {
  return type === 'text' || (type === 'other' && !nullable) ? '' : null;
}

/**
 * What a person means by emptying a control. In a required text field it is NULL, which the save refuses. In a
 * nullable unique one it is NULL too, since only one record could hold the empty text.
 */
export function emptyValue(field: Field): '' | null {
  const { type, required, nullable, unique, emptyAsNull } = field;
  return type === 'text' && (required || (nullable && (emptyAsNull ?? unique)))
    ? null
    : valueOfEmptyText(field);
}

/** What stands for a line break in a control of one line, which would drop a real one. */
const RETURN_SIGN = '↵';

/** Text as a control holds it: a text area knows only line feeds, and a one-line control no break at all. */
export function withControlBreaks(text: string, oneLine: boolean): string {
  return text.replace(/\r\n?|\n/g, oneLine ? RETURN_SIGN : '\n');
}

/** A control's edited text with the line ends that the stored text has. A new break takes after its neighbour. */
export function withStoredBreaks(edited: string, stored: string, oneLine: boolean): string {
  if (!(oneLine ? /[\r\n]/ : /\r/).test(stored)) return edited;
  const mark = oneLine ? RETURN_SIGN : '\n';
  const ends = stored.match(new RegExp(`\r\n?|\n|${mark}`, 'g'))!;
  const before = withControlBreaks(stored, oneLine).split(mark);
  const lines = edited.split(mark);
  // Breaks above the first changed line are counted from the top, and the others from the bottom.
  const changed = lines.findIndex((line, i) => line !== before[i]);
  const shift = before.length - lines.length;
  return lines.reduce((text, line, i) => {
    const end = changed < 0 || i <= changed ? i - 1 : Math.max(i - 1 + shift, changed);
    return text + (ends[end] ?? ends.at(-1)) + line;
  });
}

/** Whether entering `input` into a field would leave it with the value that it has. */
export function yields(field: Field, input: unknown, value: Value | undefined): boolean {
  try {
    return (
      value !== undefined &&
      (Object.is(input, value) || sameValue(toValue(field, inWallTime(field, input)), value))
    );
  } catch {
    return false;
  }
}
