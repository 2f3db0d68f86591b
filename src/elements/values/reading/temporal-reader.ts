import { fromLocalTime } from '../../../binding/values/local-time.js';
import type { Field } from '../../../protocol/field.js';
import { isoDate, isoDatetime, isoInstant } from '../../../protocol/iso-text.js';
import { dateLayout, timeLayout, dayPeriods, weekdayNames } from '../../../protocol/locale/layouts.js';
import { numeralsOf } from '../../../protocol/locale/numerals.js';
import { dateReader, type DateReader } from './date-reader.js';
import { timeReader } from '../../../protocol/locale/time-reader.js';
import { normalizerFor, lenientPattern } from '../../../protocol/locale/typed-text.js';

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
  const clock = timeLayout(locale);
  const readTime = timeReader(
    { ...clock, names: clock.names[0] ? clock.names : dayPeriods(locale) },
    numerals.point,
    normalize,
  );
  const readerOf = (named: 'short' | 'long' | false): DateReader | undefined => {
    const layout = dateLayout(locale, named);
    return layout && dateReader(layout, normalize);
  };
  const inDigits = readerOf(false);
  // These are slow to learn, and few people type them.
  let byName: readonly DateReader[] | undefined;
  let weekday: RegExp | undefined;

  function readWords(text: string): ReturnType<DateReader> {
    byName ??= [readerOf('short')!, readerOf('long')!];
    const read = (words: string): ReturnType<DateReader> => byName!.map((each) => each(words)).find(Boolean);
    const found = read(text);
    if (found && !/^\D+$/.test(found[1])) return found;
    const names = (): string =>
      weekdayNames(locale)
        .map((name) => lenientPattern(normalize(name)))
        .join('|');
    weekday ??= new RegExp(`^(?:${names()}),? |,? ?\\(?(?:${names()})\\)?$`);
    const rest = text.replace(weekday, '');
    return inDigits?.(rest) ?? read(rest);
  }

  const readDate: DateReader = (text) =>
    /^\d{4}-\d\d-\d\d(?!\d)/.test(text)
      ? [text.slice(0, 10), text.slice(10).replace(/^t/, '')]
      : (inDigits?.(text) ?? readWords(text));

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
