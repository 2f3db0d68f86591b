// Which values a spreadsheet can hold as numbers and dates. All others become text, which it leaves alone.
import type { Field } from '../../../protocol/field.js';
import { decode } from '../../../protocol/wire.js';
import type { Cell } from '../../dialects/column-type.js';
import { plainText } from '../plain-text.js';
import type { ZoneClock } from '../../files/zone-clock.js';
import { dateCode, numberCode, timeCode, type FormatOptions } from './format-codes.js';

/** A number, with the code of its format. A date is a number of days. */
export interface SheetNumber {
  readonly digits: string;
  readonly code: string;
}

/** What a cell of a sheet holds. A string is text. */
export type SheetValue = string | boolean | SheetNumber;

/** Gives nothing for a cell that has to be text. */
type ToNumber = (cell: number | string) => SheetNumber | undefined;

/** Excel turns any further digits into zeros. */
const MAX_DIGITS = 15;
/** Excel takes a smaller number for zero. */
const SMALLEST = 2.2250738585072014e-308;
const DAY = 86_400_000;
/** Excel counts a 29 February 1900, so programs disagree about the days before March of that year. */
const [FIRST_MOMENT, END_OF_TIME] = [Date.UTC(1900, 2, 1), Date.UTC(10_000, 0, 1)];
const DAY_ZERO = Date.UTC(1899, 11, 30);

const placesOf = (digits: string): number => {
  const point = digits.indexOf('.');
  return point < 0 ? 0 : digits.length - point - 1;
};

function fitsExactly(digits: string): boolean {
  if (!/\d/.test(digits)) return false;
  if (digits.length <= MAX_DIGITS) return true;
  const [whole = '', fraction = ''] = digits.replace('-', '').split('.');
  let end = fraction.length;
  while (fraction[end - 1] === '0') end--;
  // Past 20 places or so, Excel shows zeros or rounds what is typed again.
  return end <= 20 && (whole + fraction.slice(0, end)).replace(/^0+/, '').length <= MAX_DIGITS;
}

const fitsAsFloat = (number: number): boolean =>
  Number.isFinite(number) && (Math.abs(number) >= SMALLEST || Object.is(number, 0));

/** The same text for the same places, since a code is looked up for each cell. */
function remembered(codeOf: (places: number) => string): (places: number) => string {
  const codes: string[] = [];
  return (places) => (codes[places] ??= codeOf(places));
}

function toAmount(field: Field, options: FormatOptions): ToNumber {
  const code = remembered(numberCode(field, options));
  return (cell) => {
    const digits = String(cell);
    const fits = field.type === 'float' ? fitsAsFloat(Number(cell)) : fitsExactly(digits);
    return fits ? { digits, code: code(placesOf(digits)) } : undefined;
  };
}

/** The digits of a second's fraction in ISO text, without its trailing zeros. */
const fractionOf = (text: string): string => /\.(\d*[1-9])/.exec(text)?.[1] ?? '';

function toMoment({ type, format }: Field, options: FormatOptions, clock: ZoneClock): ToNumber {
  const [date, time] = [dateCode(options), timeCode(options)];
  const code = remembered((places) => {
    if (type === 'date' || format === 'date') return date;
    return type === 'time' || format === 'time' ? time(places) : `${date} ${time(places)}`;
  });
  /** The whole seconds, as milliseconds since the sheet's first day. */
  function secondsOf(text: string): number | undefined {
    // MySQL's times may be negative, or longer than a day.
    if (type === 'time')
      return /^([01]\d|2[0-3]):/.test(text) ? Date.parse(`1970-01-01T${text.slice(0, 8)}Z`) : undefined;
    const shown =
      type === 'instant'
        ? clock.wallTime(text)
        : Date.parse(type === 'date' ? text : `${text.slice(0, 19)}Z`);
    return shown !== undefined && shown >= FIRST_MOMENT && shown < END_OF_TIME ? shown - DAY_ZERO : undefined;
  }
  return (cell) => {
    const text = decode({ type }, cell) as string;
    const [whole, fraction] = [secondsOf(text), type === 'date' ? '' : fractionOf(text)];
    // A number of days has no room for less than a millisecond.
    if (whole === undefined || fraction.length > 3) return undefined;
    return { digits: String((whole + Number(fraction.padEnd(3, '0'))) / DAY), code: code(fraction.length) };
  };
}

function toNumberFor(field: Field, options: FormatOptions, clock: ZoneClock): ToNumber | undefined {
  if (/^(integer|decimal|float)$/.test(field.type)) return toAmount(field, options);
  return /^(date|time|datetime|instant)$/.test(field.type) ? toMoment(field, options, clock) : undefined;
}

/** Makes the function that converts the cells of a field. */
export function sheetValue(
  field: Field,
  options: FormatOptions,
  clock: ZoneClock,
): (cell: Cell) => SheetValue {
  const toNumber = toNumberFor(field, options, clock);
  return (cell) => {
    if (typeof cell === 'boolean') return cell;
    if (typeof cell !== 'object') return toNumber?.(cell) ?? plainText(field.type, cell, clock);
    // SQLite keeps a number in a column of any type.
    const text = plainText(field.type, cell, clock);
    if ('integer' in cell && fitsExactly(text)) return { digits: text, code: '0' };
    return 'real' in cell && fitsAsFloat(Number(text)) ? { digits: text, code: 'General' } : text;
  };
}
