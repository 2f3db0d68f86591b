import { plainDecimal } from '../../../protocol/decimal-text.js';
import { isAbridged } from '../../../protocol/locale/sheet-text.js';
import { phrase } from '../../../protocol/phrase.js';
import { textOf, type Cell, type Sheet } from '../sheet.js';
import { serialDate, serialTime } from './serial-date.js';
import { Unreadable } from './unreadable.js';

/** The digits that Excel keeps of a number. */
const DIGITS = 15;

/** A workbook's number as plain digits, less the noise that binary fractions leave beyond the fifteenth. */
export function storedDigits(stored: string): string {
  const digits = plainDecimal(stored) ?? stored;
  if (digits.length <= DIGITS + 1 || !digits.includes('.')) return digits;
  const short = Number(stored).toExponential(DIGITS - 1);
  const isNoise = short.includes('0e') || Number(short) === Number(stored);
  const hasFraction = digits.replace('-', '').indexOf('.') <= DIGITS;
  return isNoise && hasFraction ? (plainDecimal(short.replace(/\.?0+e/, 'e')) ?? digits) : digits;
}

/** Says so if a spreadsheet has dropped digits of a number: all but 15 when it is typed, and all but six in a CSV file. */
export function lostDigits(cell: Cell): Unreadable | undefined {
  const isLost =
    typeof cell === 'string'
      ? // A smaller number is shown in full, unless someone has asked for an exponent.
        cell.length > 6 && cell[cell.length - 3] === '+' && isAbridged(cell) && Number(cell.slice(-2)) > 10
      : cell.kind === 'number' && Math.abs(Number(cell.text)) >= 10 ** DIGITS;
  if (!isLost) return undefined;
  return new Unreadable(
    phrase('{text} has lost digits in the spreadsheet. Format the column as text, and enter them again.'),
    textOf(cell),
  );
}

/** Fills a format such as `000-0000` with a whole number's digits, from the right. */
function padded(digits: string, zeros: string): string {
  let left = zeros.replace(/[^0]/g, '').length;
  const all = digits.padStart(left, '0');
  let at = 0;
  return zeros.replace(/0/g, () => all.slice(at, (at = all.length - --left)));
}

/** A cell as text: a date in ISO, and a number with the leading zeros that it is shown with. */
export function cellText(cell: Cell, sheet: Sheet): string {
  if (typeof cell === 'string' || cell.kind !== 'number') return textOf(cell);
  const { text, style } = cell;
  if (style === 'date') return serialDate(text, sheet) ?? text;
  if (style === 'time') return serialTime(text, sheet) ?? text;
  const digits = storedDigits(text);
  return style && /^\d+$/.test(digits) ? padded(digits, style.zeros) : digits;
}
