import Big from 'big.js';
import type { Field } from '../../protocol/field.js';
import { formatNumber, numeralsOf } from '../../protocol/locale/numerals.js';

/**
 * How much of a format a text has. `shown` is all of it. `exact` never rounds, and is for an editor at rest. `editing` also
 * leaves out grouping and currency, which typing would break.
 */
export type Spelling = 'shown' | 'exact' | 'editing';

const PLAIN = /^-?\d+(\.\d+)?(e[+-]\d+)?$/;
/** The most that `Intl` takes in every browser. */
const MAX_PLACES = 20;

const placesOf = (digits: string): number => digits.split('.')[1]?.length ?? 0;

/** The places that a currency is counted in. */
const currencyPlaces = (currency: string | undefined): number =>
  new Intl.NumberFormat('en', { style: 'currency', currency }).resolvedOptions().maximumFractionDigits!;

/** The places that a field's numbers are rounded to when they are shown, if they are. For a percentage they are its own. */
export function shownPlaces({ format, currency, decimals }: Field): number | undefined {
  return decimals ?? (format === 'currency' ? currencyPlaces(currency) : undefined);
}

/** Makes the function that writes a number's plain text in a field's format. No digit passes through a float. */
export function numberFormat(
  field: Field,
  locale: string | undefined,
): (text: string, spelling: Spelling) => string {
  const { type, format, currency, decimals } = field;
  const numerals = numeralsOf(locale);
  const isStyled = format === 'currency' || format === 'percent';
  if (!isStyled && decimals === undefined) {
    // A whole number is more often a code or a year than an amount.
    const groups = type !== 'integer' || format === 'number';
    return (text, spelling) => formatNumber(numerals, text, groups && spelling !== 'editing');
  }
  const least = shownPlaces(field);
  const formatters = new Map<number, Intl.NumberFormat>();
  const formatterFor = (places: number): Intl.NumberFormat => {
    const style = isStyled ? { style: format, currency } : {};
    const options = {
      ...style,
      minimumFractionDigits: places,
      maximumFractionDigits: places,
      signDisplay: 'negative',
    } as const;
    if (!formatters.has(places)) formatters.set(places, new Intl.NumberFormat(locale, options));
    return formatters.get(places)!;
  };
  // Given text, `Intl` keeps every digit, and rounds a half away from zero.
  const styled = (text: string, places: number): string => formatterFor(places).format(text as `${number}`);
  return (text, spelling) => {
    if (!PLAIN.test(text)) return text;
    if (spelling === 'shown' && least !== undefined) return styled(text, least);
    const number = Big(text).times(format === 'percent' ? 100 : 1);
    const places = Math.max(least ?? 0, placesOf(number.toFixed()));
    if (spelling !== 'editing' && places <= MAX_PLACES) return styled(text, places);
    return formatNumber(numerals, number.toFixed(places), false) + (format === 'percent' ? '%' : '');
  };
}
