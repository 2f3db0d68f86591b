import { isUsEnglish } from './numerals.js';

// Layouts are learned from `Intl` once and then filled in as text, so that no value passes through a `Date`.

/** One way of writing a date or a time. */
export interface Layout {
  /** The names of its parts, such as `month` or `hour`, and the texts between them. */
  readonly parts: readonly string[];
  /** The months, where they are named, or the two halves of the day, where the clock has them. */
  readonly names: readonly (string | undefined)[];
  /** Whether an hour before ten has a leading zero. */
  readonly padded?: boolean;
}

function layoutFromIntl(
  locale: string | undefined,
  options: Intl.DateTimeFormatOptions,
  named: 'month' | 'dayPeriod',
  samples: number,
): Layout {
  // Always the Gregorian calendar, which is what the database holds.
  const intl = new Intl.DateTimeFormat(locale, { calendar: 'gregory', timeZone: 'UTC', ...options });
  const sample = (i: number): Intl.DateTimeFormatPart[] =>
    intl.formatToParts(Date.UTC(2031, i, 9, 5 + 12 * i));
  return {
    parts: sample(0).map(({ type, value }) => (/^(ye|mo|da|ho|mi|se)/.test(type) ? type : value)),
    names: Array.from({ length: samples }, (_, i) => sample(i).find(({ type }) => type === named)?.value),
    padded: sample(0).some(({ type, value }) => type === 'hour' && [...value].length > 1),
  };
}

/** `undefined` for the few locales that put the day between year and month, which could not be told from ISO. */
export function dateLayout(locale: string | undefined, named: 'short' | 'long' | false): Layout | undefined {
  if (named) return layoutFromIntl(locale, { year: 'numeric', month: named, day: 'numeric' }, 'month', 12);
  if (isUsEnglish(locale)) return { parts: ['month', '/', 'day', '/', 'year'], names: [] };
  const layout = layoutFromIntl(locale, { year: 'numeric', month: '2-digit', day: '2-digit' }, 'month', 0);
  return /year.*day.*month/.test(layout.parts.join()) ? undefined : layout;
}

export function timeLayout(locale: string | undefined): Layout {
  return isUsEnglish(locale)
    ? { parts: ['hour', ':', 'minute', ':', 'second', ' ', 'dayPeriod'], names: ['AM', 'PM'] }
    : layoutFromIntl(locale, { timeStyle: 'medium' }, 'dayPeriod', 2);
}

/** The names of the days of the week, long and short. */
export function weekdayNames(locale: string | undefined): string[] {
  return (['long', 'short'] as const).flatMap((weekday) => {
    const intl = new Intl.DateTimeFormat(locale, { weekday, timeZone: 'UTC' });
    return Array.from({ length: 7 }, (_, day) => intl.format(Date.UTC(2031, 0, day)));
  });
}

/** The locale's words for before and after noon, which spreadsheets use even where its clock has 24 hours. */
export function dayPeriods(locale: string | undefined): Layout['names'] {
  return layoutFromIntl(locale, { hour: 'numeric', hour12: true }, 'dayPeriod', 2).names;
}
