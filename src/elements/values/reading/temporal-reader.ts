import { fromLocalTime } from '../../../binding/values/local-time.js';
import type { Field } from '../../../protocol/field.js';
import { isoDate, isoDatetime, isoInstant } from '../../../protocol/iso-text.js';
import { dateLayout, timeLayout } from '../layouts.js';
import { numeralsOf } from '../numerals.js';
import { dateReader, type DateReader } from './date-reader.js';
import { timeReader } from './time-reader.js';
import { normalizerFor } from './typed-text.js';

/**
 * Makes the function that gives the ISO text of a date, time, datetime or instant, or `undefined` when the text is no such
 * value. It throws for a local time that the viewer's clock skips.
 */
export function temporalReader(
  field: Field,
  locale: string | undefined,
): (text: string) => string | undefined {
  const { type } = field;
  const numerals = numeralsOf(locale);
  const normalize = normalizerFor(numerals);
  const readTime = timeReader(timeLayout(locale), numerals.point, normalize);
  const [inDigits, byName] = [false, true].map((named) => {
    const layout = dateLayout(locale, named);
    return layout && dateReader(layout, normalize);
  });

  const readDate: DateReader = (text) =>
    /^\d{4}-\d\d-\d\d(?!\d)/.test(text)
      ? [text.slice(0, 10), text.slice(10).replace(/^t/, '')]
      : (inDigits?.(text) ?? byName?.(text));

  function readBoth(text: string): string | undefined {
    const [date, rest = ''] = readDate(text) ?? [];
    const time = rest.replace(/^[, ]+/, '');
    return date && isoDatetime(`${date}T${time ? readTime(time) : '00:00'}`);
  }

  return (typed) => {
    const text = normalize(typed);
    if (type === 'time') return readTime(text);
    if (type === 'date') {
      const [date, rest] = readDate(text) ?? [];
      return date && !rest ? isoDate(date) : undefined;
    }
    const local = readBoth(text);
    if (type === 'datetime') return local;
    if (local) return fromLocalTime(field, local);
    const [, before = '', zone] = /^(.+?) ?(z|[+-]\d\d(?::?\d\d)?)$/.exec(text) ?? [];
    return isoInstant(`${readBoth(before)}${zone}`);
  };
}
