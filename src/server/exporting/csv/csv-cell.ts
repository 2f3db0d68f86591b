import type { FieldType } from '../../../protocol/field.js';
import type { RequestOf } from '../../../protocol/messages.js';
import type { Cell } from '../../dialects/column-type.js';
import { plainText } from '../plain-text.js';
import type { ZoneClock } from '../../files/zone-clock.js';
import { FORMULA } from '../../files/csv/formula.js';

export type CsvOptions = Pick<RequestOf<'export'>, 'timeZone' | 'delimiter' | 'decimal'>;

/**
 * Quotes tell empty text from NULL, and keep a text whole for a reader that guesses another delimiter. They also keep an
 * import from trimming it and composing its accents.
 */
const QUOTED = /^$|[",;\t\r\n]|^\s|\s$|\p{M}/u;
/** Text of Latin letters and the like, for which neither of the two holds. Most text is, and one test is quicker. */
const ORDINARY = /^[\w\u00c0-\u024f][ !#-+\--:<-~\u00c0-\u024f]*$/;

export function csvText(text: string): string {
  if (ORDINARY.test(text) && !text.endsWith(' ')) return text;
  const safe = FORMULA.test(text) ? `'${text}` : text;
  return QUOTED.test(text) || text.normalize() !== text ? `"${safe.replaceAll('"', '""')}"` : safe;
}

/** Makes the function that writes the cells of a field, quotes included. */
export function csvCell(
  type: FieldType,
  { delimiter = ',', decimal = '.' }: CsvOptions,
  clock: ZoneClock,
): (cell: Cell) => string {
  function number(digits: string): string {
    if (digits === '-Infinity') return csvText(digits);
    if (decimal === '.' || !digits.includes('.')) return digits;
    // Some readers take whatever is quoted for text. A number that holds the delimiter is quoted all the same.
    return delimiter === ',' ? `"${digits.replace('.', ',')}"` : digits.replace('.', ',');
  }

  function other(cell: Cell): string {
    if (typeof cell !== 'object' && typeof cell !== 'string') return number(String(cell));
    const text = plainText(type, cell, clock);
    return typeof cell === 'object' && ('integer' in cell || 'real' in cell) ? number(text) : csvText(text);
  }

  switch (type) {
    case 'integer':
    case 'decimal':
    case 'float':
      return (cell) => (typeof cell === 'string' ? number(cell) : other(cell));
    case 'date':
      return (cell) => (typeof cell === 'string' ? cell.slice(0, 10) : other(cell));
    case 'text':
      return (cell) => (typeof cell === 'string' ? csvText(cell) : other(cell));
    default:
      return other;
  }
}
