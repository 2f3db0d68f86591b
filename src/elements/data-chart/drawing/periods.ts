// Numbers the periods of a calendar, so that a line keeps a place for those that have no records.
import type { Field } from '../../../protocol/field.js';
import type { GroupLevel } from '../../../protocol/grouping.js';
import type { WireValue } from '../../../protocol/wire.js';

type Values = readonly WireValue[];

interface Calendar {
  /** Periods that follow each other have numbers that do. */
  numberOf(values: Values): number;
  valuesOf(number: number): Values;
}

const DAY_MILLISECONDS = 86_400_000;
/** With more places than this, a line has none for the periods that it lacks. */
const MAX_PLACES = 5000;

/** `Date.UTC` would take a year below 100 for one in the 1900s. */
const utcDate = ([year, month, day = 1]: Values): Date =>
  new Date(new Date(0).setUTCFullYear(Number(year), Number(month) - 1, Number(day)));

const dateOf = (days: number): Date => new Date(days * DAY_MILLISECONDS);

const partsOfYear = (count: number): Calendar => ({
  numberOf: ([year, part]) => Number(year) * count + Number(part) - 1,
  valuesOf: (number) => [Math.floor(number / count), (number % count) + 1],
});

const ONE_PART: Calendar = { numberOf: ([part]) => Number(part), valuesOf: (number) => [number] };

const CALENDARS: Readonly<Record<string, Calendar>> = {
  ...{ year: ONE_PART, quarter: ONE_PART, month: ONE_PART, day: ONE_PART },
  'year quarter': partsOfYear(4),
  'year month': partsOfYear(12),
  'year month day': {
    numberOf: (values) => utcDate(values).getTime() / DAY_MILLISECONDS,
    valuesOf(days) {
      const date = dateOf(days);
      return [date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate()];
    },
  },
  date: {
    numberOf: ([date]) => Date.parse(String(date).slice(0, 10)) / DAY_MILLISECONDS,
    valuesOf: (days) => [dateOf(days).toISOString().slice(0, 10)],
  },
};

/** What levels of one field divide time into, such as `year month`. */
export const periodOf = (levels: readonly GroupLevel[], fields: readonly Field[]): string =>
  levels.every(({ field }) => field === levels[0]!.field)
    ? levels.map(({ part }, at) => part ?? fields[at]!.type).join(' ')
    : '';

/** Makes the function that words a month or a day of a year as the locale does, if that is what the period is. */
export function periodFormat(
  period: string,
  locale: string | undefined,
  month: 'long' | 'short',
): ((values: Values) => string) | undefined {
  if (!/^year month( day)?$/.test(period)) return undefined;
  const day = period.endsWith('day') ? 'numeric' : undefined;
  const format = new Intl.DateTimeFormat(locale, {
    year: 'numeric',
    month,
    day,
    calendar: 'gregory',
    timeZone: 'UTC',
  });
  return (values) => format.format(utcDate(values));
}

/** For each of some periods in their order, those that are missing just before it. */
export function missingPeriods(period: string, present: readonly Values[]): Values[][] {
  const calendar = CALENDARS[period];
  const numbers = present.map((values) =>
    calendar && !values.includes(null) ? calendar.numberOf(values) : NaN,
  );
  const steps = numbers.map((number, at) => number - (numbers[at - 1] ?? NaN) || 0);
  const isSteady = steps.every((step) => step >= 0) || steps.every((step) => step <= 0);
  const fits = Math.abs(steps.reduce((sum, step) => sum + step, 0)) < MAX_PLACES;
  return steps.map((step, at) =>
    Array.from({ length: isSteady && fits ? Math.abs(step) - 1 : 0 }, (_, nth) =>
      calendar!.valuesOf(numbers[at - 1]! + Math.sign(step) * (nth + 1)),
    ),
  );
}
