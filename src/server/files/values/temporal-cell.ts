import type { Field } from '../../../protocol/field.js';
import { isoTime } from '../../../protocol/iso-text.js';
import { phrase } from '../../../protocol/phrase.js';
import type { TableOptions } from '../file-table.js';
import { textOf, type Cell, type Sheet } from '../sheet.js';
import { ZoneClock } from '../zone-clock.js';
import { cellText } from './cell-text.js';
import { clockReader } from './date-text.js';
import { type Evidence, SHORT_YEAR } from './evidence.js';
import { serialDate, serialTime } from './serial-date.js';
import { Unreadable, type CellReader } from './unreadable.js';

/** The days from 1927 to 2173. A shorter number is more likely a year, or in the wrong column. */
const SERIAL = /^\d{5}(?:[.,]\d+)?$/;
/** `0.30` could also be half past midnight. */
const FRACTION_OF_DAY = /^0(?:[.,](?![0-5]\d$)\d+)?$|^\d[.,]\d+e-\d+$/i;
const OFFSET = /(?:Z|([+-])(\d\d):(\d\d)(?::(\d\d))?)$/;
const MIDNIGHT = /^T00:00:00(?:\.0+)?Z?$/;

const styleOf = (cell: Cell): unknown =>
  typeof cell !== 'string' && cell.kind === 'number' ? cell.style : undefined;

function instantReader(timeZone: string): (moment: string, text: string) => string | Unreadable | undefined {
  const clock = new ZoneClock(timeZone);
  return (moment, text) => {
    const zone = OFFSET.exec(moment);
    if (zone?.[0] === 'Z') return moment;
    const shown = Date.parse(`${moment.slice(0, 19)}Z`);
    const [, sign, hours, minutes, seconds = 0] = zone ?? [];
    if (Number(hours) > 23 || Number(minutes) > 59) return undefined;
    const [offset, other] = zone
      ? [(sign === '-' ? -1000 : 1000) * (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds))]
      : clock.offsetsShowing(shown);
    if (offset === undefined || other !== undefined) {
      const template =
        offset === undefined
          ? phrase('The clocks of {zone} skip "{text}". Correct it, or add an offset such as +01:00.')
          : phrase('The clocks of {zone} show "{text}" twice. Add an offset such as +01:00.');
      return new Unreadable(template, text, { zone: timeZone });
    }
    const utc = new Date(shown - offset).toISOString();
    return utc.length === 24 ? `${utc.slice(0, 19)}${moment.slice(19, zone?.index)}Z` : undefined;
  };
}

export const shortYear = (text: string): Unreadable =>
  new Unreadable(
    phrase('"{text}" has a year of two digits. Write all four, or choose the century (option firstYear).'),
    text,
  );

/** Reads the cells of a date, a datetime or an instant. */
export function dateCellReader(
  { type }: Field,
  evidence: Evidence,
  sheet: Sheet,
  { timeZone }: TableOptions,
): CellReader {
  const toInstant = instantReader(sheet.timeZone ?? timeZone);

  function momentOf(cell: Cell): string | Unreadable | undefined {
    const [text, style] = [textOf(cell), styleOf(cell)];
    if (style === 'time' && Number(text) < 1) return undefined;
    const isSerial = style === 'date' || style === 'time' || SERIAL.test(text);
    return isSerial ? serialDate(text.replace(',', '.'), sheet) : evidence.read(text);
  }

  function valueOf(moment: string, cell: Cell): string | Unreadable | undefined {
    if (type === 'date' && moment.length === 10) return moment;
    const text = styleOf(cell) ? moment : textOf(cell);
    if (moment === SHORT_YEAR) return shortYear(text);
    if (type === 'date') {
      if (MIDNIGHT.test(moment.slice(10))) return moment.slice(0, 10);
      return new Unreadable(phrase('"{text}" has a time of day, but the field holds only a date.'), text);
    }
    const whole = moment.length === 10 ? `${moment}T00:00:00` : moment;
    if (type === 'instant') return toInstant(whole, text);
    if (whole.length === 19 || !OFFSET.test(whole)) return whole;
    return new Unreadable(phrase('"{text}" has a time zone, but the field holds none.'), text);
  }

  return (cell) => {
    const moment = momentOf(cell);
    const value = typeof moment === 'string' ? valueOf(moment, cell) : moment;
    return (
      value ?? new Unreadable(phrase('"{text}" is not a date, such as 2031-12-24.'), cellText(cell, sheet))
    );
  };
}

export function timeCellReader(sheet: Sheet, { locale }: TableOptions): CellReader {
  const readClock = clockReader(locale);

  function timeOf(cell: Cell): string | undefined {
    const text = textOf(cell);
    if (typeof cell !== 'string' && cell.kind === 'number') {
      return cell.style === 'time' || (Number(text) >= 0 && Number(text) < 1)
        ? serialTime(text, sheet)
        : undefined;
    }
    if (text.length > 100 || /^0[.,][0-5]\d$/.test(text)) return undefined;
    if (FRACTION_OF_DAY.test(text)) return serialTime(text.replace(',', '.'), sheet);
    // A time by itself is sometimes written on the first day of a spreadsheet's count.
    const clock = text.replace(/^(?:1899-12-3[01]|1904-01-01)[T ]|^T/, '');
    return isoTime(clock) ?? readClock(clock);
  }

  return (cell) =>
    timeOf(cell) ??
    new Unreadable(phrase('"{text}" is not a time, such as 18:30:00.'), cellText(cell, sheet));
}
