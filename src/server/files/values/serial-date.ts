// A spreadsheet counts days, and a time is a fraction of one.
import type { Sheet } from '../sheet.js';

const DAY = 86_400_000;
/** The days from the start of each count to 1970. */
const [EPOCH_1900, EPOCH_1904] = [25_569, 24_107];
/** Excel counts 29 February 1900, which did not exist. */
const FALSE_LEAP_DAY = 60;

/** Spreadsheets keep times to the millisecond. A fraction that was cut short stands for the second that it is nearest to. */
function millisecondsOf(serial: string, { isExport }: Sheet): number {
  const exact = Number(serial) * DAY;
  if (isExport === 'yes' || Number.isInteger(exact / 1000)) return Math.round(exact);
  const places = /\.(\d+)$/.exec(serial)?.[1]!.length ?? 0;
  const second = Math.round(exact / 1000) * 1000;
  return places >= 5 && Math.abs(second - exact) <= DAY / 2 / 10 ** places ? second : Math.round(exact);
}

const two = (number: number): string => (number < 10 ? `0${number}` : String(number));

function clockOf(milliseconds: number): string {
  const seconds = Math.floor(milliseconds / 1000);
  const fraction =
    milliseconds % 1000 ? String(1000 + (milliseconds % 1000)).replace(/^1(\d*?)0*$/, '.$1') : '';
  return `${two(Math.floor(seconds / 3600))}:${two(Math.floor(seconds / 60) % 60)}:${two(seconds % 60)}${fraction}`;
}

/** A number of days as hours, minutes and seconds. */
export function serialTime(serial: string, sheet: Sheet): string | undefined {
  const milliseconds = millisecondsOf(serial, sheet);
  return Math.abs(milliseconds) < 1000 * 3_600_000
    ? (milliseconds < 0 ? '-' : '') + clockOf(Math.abs(milliseconds))
    : undefined;
}

/** A day's number as an ISO date, with the time if it has one. */
export function serialDate(serial: string, sheet: Sheet): string | undefined {
  const { counts1904 } = sheet;
  const milliseconds = millisecondsOf(serial, sheet);
  const count = Math.floor(milliseconds / DAY);
  if (!counts1904 && (count === FALSE_LEAP_DAY || count === 0)) return undefined;
  // Only programs without the false leap day write days before 1900.
  const days = counts1904
    ? count - EPOCH_1904
    : count - EPOCH_1900 + Number(count > 0 && count < FALSE_LEAP_DAY);
  const day = new Date(days * DAY);
  const year = day.getUTCFullYear();
  if (!(year >= 1 && year <= 9999)) return undefined;
  const date = `${String(year).padStart(4, '0')}-${two(day.getUTCMonth() + 1)}-${two(day.getUTCDate())}`;
  const time = milliseconds - count * DAY;
  return time ? `${date}T${clockOf(time)}` : date;
}
