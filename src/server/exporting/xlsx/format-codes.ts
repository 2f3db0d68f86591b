// A spreadsheet's number formats. It puts its user's own signs in place of the point and the comma of a code.
import type { Field } from '../../../protocol/field.js';
import type { RequestOf } from '../../../protocol/messages.js';

export type FormatOptions = Pick<RequestOf<'export'>, 'locale' | 'dateFormat'>;

/** The most places that Excel shows. */
const MAX_PLACES = 30;

const fraction = (places: number): string =>
  places > 0 ? `.${'0'.repeat(Math.min(places, MAX_PLACES))}` : '';

/** Direction marks would only get in a spreadsheet's way. */
function literal(text: string): string {
  return text
    .replace(/[\p{Cf}"]/gu, '')
    .replace(/\s/g, ' ')
    .replace(/^.*[^ :-].*$/, '"$&"');
}

/** The text before and after an amount, and the places that the currency is counted in. */
function currencyLayout(currency: string, locale: string): { before: string; after: string; places: number } {
  const intl = new Intl.NumberFormat(locale, { style: 'currency', currency });
  const code = intl
    .formatToParts(1)
    .map(({ type, value }) => {
      if (type === 'currency') return `[$${value.replace(/[\p{Cf}\]-]/gu, '')}]`;
      return type === 'literal' ? literal(value) : type === 'integer' ? '\0' : '';
    })
    .join('');
  const [before = '', after = ''] = code.split('\0');
  return { before, after, places: intl.resolvedOptions().maximumFractionDigits! };
}

/** Makes the function that gives the code for a field's number which has so many decimal places. */
export function numberCode(field: Field, { locale = 'en' }: FormatOptions): (places: number) => string {
  const { type, format, currency, decimals } = field;
  if (format === 'currency') {
    const { before, after, places } = currencyLayout(currency!, locale);
    return () => `${before}#,##0${fraction(decimals ?? places)}${after}`;
  }
  if (format === 'percent') return (places) => `#,##0${fraction(decimals ?? places - 2)}%`;
  if (decimals !== undefined) return () => `#,##0${fraction(decimals)}`;
  if (type === 'float') return () => 'General';
  // A whole number is more often a code or a year than an amount.
  return (places) => (type === 'integer' && format !== 'number' ? '0' : '#,##0') + fraction(places);
}

export function dateCode({ locale, dateFormat }: FormatOptions): string {
  if (locale === undefined || dateFormat === 'iso') return 'yyyy-mm-dd';
  const isNamed = dateFormat === 'text';
  const codes: Record<string, string> = {
    year: 'yyyy',
    month: isNamed ? 'mmm' : 'mm',
    day: isNamed ? 'd' : 'dd',
  };
  return new Intl.DateTimeFormat(locale, {
    ...{ calendar: 'gregory', numberingSystem: 'latn', year: 'numeric' },
    ...(isNamed ? { month: 'short', day: 'numeric' } : { month: '2-digit', day: '2-digit' }),
  } as const)
    .formatToParts(0)
    .map(({ type, value }) =>
      type === 'month' && /^\d$/.test(value) ? 'm' : (codes[type] ?? literal(value)),
    )
    .join('');
}

/** Makes the function that gives the code for a time whose seconds have so many decimal places. */
export function timeCode({ locale, dateFormat }: FormatOptions): (places: number) => string {
  const hasHalves =
    locale !== undefined &&
    dateFormat !== 'iso' &&
    new Intl.DateTimeFormat(locale, { hour: 'numeric' }).resolvedOptions().hour12;
  return (places) => (hasHalves ? `h:mm:ss${fraction(places)} AM/PM` : `hh:mm:ss${fraction(places)}`);
}
