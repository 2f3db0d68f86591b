import type { SheetValue } from './sheet-value.js';

const [MIN_WIDTH, MAX_WIDTH] = [8, 60];
const PADDING = 2;
/** A number that is too wide shows as ####, and later rows may have larger ones than the first. */
const SPARE_DIGITS = 4;
/** The most characters that the format General shows. */
const GENERAL_WIDTH = 11;

/** East Asian characters take the room of two digits. */
const textWidth = (text: string): number =>
  text.slice(0, MAX_WIDTH).replace(/[\u2e80-\ud7a3\uf900-\ufaff\uff01-\uff60]/g, '..').length;

function widthOf(value: SheetValue): number {
  if (typeof value !== 'object') return textWidth(String(value));
  const { digits, code } = value;
  if (code === 'General') return GENERAL_WIDTH;
  const signs = textWidth(code.replace(/\[\$|[\]"]|#,##/g, ''));
  if (/yyyy|:ss/.test(code)) return signs + 1;
  const whole = Math.abs(Number(digits) * (code.endsWith('%') ? 100 : 1)).toFixed(0).length + SPARE_DIGITS;
  return signs + whole + (code.includes('#,##') ? Math.floor(whole / 3) : 0);
}

/** The characters that a column needs for its header and for values like these. */
export function columnWidth(header: string, values: readonly SheetValue[]): number {
  // The header is bold.
  const widest = values.reduce<number>(
    (most, value) => Math.max(most, widthOf(value)),
    Math.ceil(1.1 * textWidth(header)),
  );
  return Math.max(MIN_WIDTH, Math.min(MAX_WIDTH, widest + PADDING));
}
