import type { Field } from '../../../protocol/field.js';
import { isoDate } from '../../../protocol/iso-text.js';
import { dateLayout, dayPeriods, timeLayout } from '../../../protocol/locale/layouts.js';
import { numeralsOf } from '../../../protocol/locale/numerals.js';
import { timeReader } from '../../../protocol/locale/time-reader.js';
import { normalizerFor } from '../../../protocol/locale/typed-text.js';
import { detached } from '../sheet.js';
import { type Readings, SHORT_YEAR } from './evidence.js';
import { monthOf } from './month-names.js';

const NONE: Readings = [undefined, undefined];
const MAX_LENGTH = 100;
const MAX_REMEMBERED = 5000;
const ISO =
  /^\d{4}-\d\d-\d\d(?:[T ](?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d+)?(?:Z|[+-]\d\d:\d\d(?::\d\d)?)?)?$/;
/** Three numbers with one sign between them, as most dates that are not ISO have. */
const DIGITS = /^(\d{1,4})([-/.])(\d\d?)\2(\d{1,4})$/;
const CLOCK =
  /(?:(?<=\d)t|[, ]+)((?:(?:午前|午後|上午|下午|오전|오후) ?)?\d\d?(?:[:時时]\d.*|\.\d\d(?:\.\d\d)?(?= |$).*| ?[ap]\.?m\.?))$/;
const ZONE = / ?(?:(?:utc|gmt)? ?([+-]\d\d?)(?::?(\d\d))?|z|utc|gmt)$/;

/** Makes the function that gives a time in ISO. */
export function clockReader(locale: string | undefined): (text: string) => string | undefined {
  const numerals = numeralsOf(locale ?? 'en');
  const normalize = normalizerFor(numerals);
  const layout = timeLayout(locale ?? 'en');
  const read = timeReader(
    { ...layout, names: layout.names[0] ? layout.names : dayPeriods(locale) },
    numerals.point,
    normalize,
  );
  return (text) =>
    read(
      normalize(text)
        .replace(/午前|上午|오전/, 'am ')
        .replace(/午後|下午|오후/, 'pm ')
        .replace(/(?<=\d) ?[h時时分] ?(?=\d)/g, ':')
        .replace(/(?<=\d) ?(?:uhr|h|分|秒)$/, ''),
    );
}

/**
 * Makes the function that reads a date with the day first, and with the month first. It gives ISO text, with the time
 * and the offset if there are any.
 */
export function dateReadings(
  field: Field,
  locale: string | undefined,
  firstYear?: number,
): (text: string) => Readings {
  const normalize = normalizerFor(numeralsOf(locale ?? 'en'));
  const readClock = clockReader(locale);
  const { min = field.allowed?.min, max = field.allowed?.max } = field;

  const isYearFirst = !!locale && /year.*day/.test(dateLayout(locale, false)?.parts.join() ?? '');

  function dateOf(year: string, month: string | number, day: string): string | undefined {
    if (Number(month) > 12) return undefined;
    const rest = `-${String(month).padStart(2, '0')}-${day.padStart(2, '0')}`;
    if (year.length !== 2) return isoDate(year + rest);
    if (firstYear !== undefined)
      return isoDate(firstYear + ((Number(year) - (firstYear % 100) + 100) % 100) + rest);
    const dates = ['19', '20', '21'].flatMap((century) => isoDate(century + year + rest) ?? []);
    const allowed = min && max ? dates.filter((date) => date >= min.slice(0, 10) && date <= max) : [];
    return allowed.length === 1 ? allowed[0] : dates.length ? SHORT_YEAR : undefined;
  }

  function fromNumbers(first: string, second: string, third: string): Readings {
    if (first.length > 2) return [dateOf(first, second, third), dateOf(first, second, third)];
    if (isYearFirst && third.length === 2 && first.length === 2)
      return [dateOf(first, second, third), dateOf(first, second, third)];
    const readings = [dateOf(third, second, first), dateOf(third, first, second)] as const;
    // A date that is refused anyway is no evidence.
    return readings.includes(SHORT_YEAR) ? [SHORT_YEAR, SHORT_YEAR] : readings;
  }

  function readDay(text: string): Readings {
    const compact = /^([12]\d{3})(\d\d)(\d\d)$/.exec(text);
    const [first = '', second = '', third, ...more] = compact?.slice(1) ?? text.match(/\d+/g) ?? [];
    if (!second || more.length) return NONE;
    const month = monthOf(
      text.replace(/(?<=\d) ?[年月日년월일]|\(.\)$/g, ' ').match(/[\p{L}\p{M}]+/gu) ?? [],
      locale,
    );
    if (month === undefined || Boolean(month) === Boolean(third)) return NONE;
    if (third) return fromNumbers(first, second, third);
    const date = first.length > 2 ? dateOf(first, month, second) : dateOf(second, month, first);
    return [date, date];
  }

  function readTime(clock: string): string | undefined {
    const zone = ZONE.exec(clock);
    const time = readClock(zone ? clock.slice(0, zone.index) : clock);
    if (!time || !/^([01]\d|2[0-3]):/.test(time)) return undefined;
    const [, hours, minutes = '00'] = zone ?? [];
    return time + (hours ? `${hours[0]}${hours.slice(1).padStart(2, '0')}:${minutes}` : zone ? 'Z' : '');
  }

  function read(text: string): Readings {
    if (ISO.test(text)) {
      const iso = isoDate(text.slice(0, 10)) && (text[10] === ' ' ? text.replace(' ', 'T') : text);
      return [iso, iso];
    }
    const digits = DIGITS.exec(text);
    if (digits) return fromNumbers(digits[1]!, digits[3]!, digits[4]!);
    if (text.length > MAX_LENGTH) return NONE;
    const typed = normalize(text)
      .replace(/^'/, '')
      .replace(/^(\d{8})t(\d\d)(\d\d)(\d\d)/, '$1 $2:$3:$4');
    const clock = CLOCK.exec(typed);
    const days = readDay(clock ? typed.slice(0, clock.index) : typed);
    if (!clock || days[0] === SHORT_YEAR) return days;
    const time = readTime(clock[1]!);
    return time ? [days[0] && `${days[0]}T${time}`, days[1] && `${days[1]}T${time}`] : NONE;
  }

  // Days repeat, and looking one up is quicker than reading a local form.
  const known = new Map<string, Readings>();
  return (text) => {
    if (text.length === 10 && text[4] === '-' && isoDate(text)) return [text, text];
    if (text.length > MAX_LENGTH || text.includes(':')) return read(text);
    let readings = known.get(text);
    if (!readings) {
      readings = read(text);
      if (known.size < MAX_REMEMBERED)
        known.set(detached(text), readings.map((each) => each && detached(each)) as [string, string]);
    }
    return readings;
  };
}
