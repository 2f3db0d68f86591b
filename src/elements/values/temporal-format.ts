import { firstInstantOf, toLocalTime } from '../../binding/values/local-time.js';
import type { FieldType } from '../../protocol/field.js';
import { isoDate } from '../../protocol/iso-date.js';
import type { FormatOptions } from './field-options.js';
import { dateLayout, timeLayout, type Layout } from '../../protocol/locale/layouts.js';
import type { Numerals } from '../../protocol/locale/numerals.js';

const CLOCK = /^([01]\d|2[0-3]):([0-5]\d):([0-5]\d(\.\d+)?)$/;
const ZERO_FRACTION = /\.0+$/;

/** Turns the ISO text of a date, time, datetime or instant into the locale's. Any other text comes back as it is.
 * With `half`, only that part of a datetime or an instant is written. */
export function temporalFormat(
  type: FieldType,
  { locale, dateFormat }: FormatOptions,
  { local, point }: Numerals,
  half?: 'date' | 'time',
): (iso: string) => string {
  const localized = dateFormat !== 'iso';
  const calendar = localized && type !== 'time' && dateLayout(locale, dateFormat === 'text' && 'short');
  const clock = localized && type !== 'date' && timeLayout(locale);

  function fillIn({ parts }: Layout, own: Record<string, string | undefined>): string {
    let text = '';
    for (const part of parts) text += own[part] ?? part;
    return local(text);
  }

  function formatDate(date: string): string {
    if (!calendar) return date;
    const [year, month, day] = date.split('-');
    const name = calendar.names[+month! - 1];
    return fillIn(calendar, { year, month: name ?? month, day: name ? String(+day!) : day });
  }

  function formatTime(time: string): string {
    // A span is no time of day.
    const [, hour, minute, second] = CLOCK.exec(time) ?? [];
    if (!hour) return time;
    if (!clock) return time.replace(ZERO_FRACTION, '');
    const dayPeriod = clock.names[+hour < 12 ? 0 : 1];
    return fillIn(clock, {
      hour: String(dayPeriod ? +hour % 12 || 12 : +hour).padStart(clock.padded ? 2 : 1, '0'),
      minute,
      second: second!.replace(ZERO_FRACTION, '').replace('.', point),
      dayPeriod,
    });
  }

  function formatBoth(both: string): string {
    if (half) return half === 'date' ? formatDate(both.slice(0, 10)) : formatTime(both.slice(11));
    return `${formatDate(both.slice(0, 10))} ${formatTime(both.slice(11))}`;
  }

  return (value) => {
    if (type === 'time') return formatTime(value);
    if (type === 'date') return isoDate(value) ? formatDate(value) : value;
    if (type === 'datetime')
      return isoDate(value.split('T')[0]!) && CLOCK.test(value.slice(11)) ? formatBoth(value) : value;
    const here = toLocalTime(value);
    if (!here) return value;
    if (half || firstInstantOf(here) === value) return formatBoth(here);
    // When clocks go back an hour comes twice, and only the offset tells the second from the first.
    const offset = Date.parse(`${here}Z`) - Date.parse(value);
    if (offset % 60_000) return value;
    return `${formatBoth(here)} ${offset < 0 ? '-' : '+'}${new Date(Math.abs(offset)).toJSON().slice(11, 16)}`;
  };
}
