import Big from 'big.js';
import type { Field } from '../field.js';
import { numeralsOf } from './numerals.js';
import { numberReader } from './number-reader.js';
import { normalizerFor } from './typed-text.js';

/** A sign, a unit and a sign; the digits; and a unit. A full stop belongs to a unit that ends in a letter, as in `kr.` */
const AMOUNT =
  /^([+-]?) ?((?:[^\d+-]*[\p{L}\p{M}]\.|[^\d+-]*[^\d.,+ -])?) ?([+-]?) ?([.,]?\d(?:.*\d)?) ?(\D*)$/u;
export const PERCENT = /^[%٪]$/;
/** What spreadsheets write where `Intl` has another sign. */
const OWN_WORDS: Readonly<Record<string, readonly string[]>> = {
  JPY: ['円'],
  CNY: ['元'],
  KRW: ['원'],
  CHF: ['fr', 'sfr'],
  RUB: ['руб', 'р'],
};

const bare = (unit: string): string => unit.replace(/[. ]/g, '').replace('￥', '¥');

/** The ways to name some currencies in a locale. */
function currencyWords(
  locale: string | undefined,
  codes: readonly string[],
  displays: readonly ('symbol' | 'narrowSymbol')[],
): string[] {
  const symbolOf = (currency: string, currencyDisplay: (typeof displays)[number]): string =>
    new Intl.NumberFormat(locale, { style: 'currency', currency, currencyDisplay })
      .formatToParts(0)
      .find(({ type }) => type === 'currency')!.value;
  return codes.flatMap((code) => [
    code,
    ...(OWN_WORDS[code] ?? []),
    ...displays.map((display) => symbolOf(code, display)),
  ]);
}

/** Makes the function that tells whether a unit names this currency, or without one, any currency. */
export function currencyTest(
  currency: string | undefined,
  locale: string | undefined,
): (unit: string) => boolean {
  const normalize = normalizerFor(numeralsOf(locale));
  let words: ReadonlySet<string> | undefined;
  return (unit) => {
    if (!currency && /^[a-z]{0,3}\p{Sc}[a-z]{0,2}$/u.test(unit)) return true;
    // Other countries' short signs are left out: in `5 k` and `12 ft` they mean something else.
    words ??= new Set(
      (currency
        ? currencyWords(locale, [currency.toUpperCase()], ['symbol', 'narrowSymbol'])
        : currencyWords(locale, Intl.supportedValuesOf('currency'), ['symbol'])
      ).map((word) => bare(normalize(word))),
    );
    return words.has(unit);
  };
}

/** Parts normalized text into a signed number and its unit, which may be empty. An accountant's brackets are a minus. */
export function splitAmount(text: string): [number: string, unit: string] | undefined {
  const signed = text.replace(/^(\D*)\(([^+-]+)\)(\D*)$/, '-$1$2$3');
  const [, first = '', before = '', second = '', digits, after = ''] = AMOUNT.exec(signed) ?? [];
  const unit = bare(before + after);
  if (!digits || (before && after) || (!unit && (before || after))) return undefined;
  return [first + second + digits, unit];
}

/**
 * As `numberReader`, and also reads a currency, an accountant's brackets for a minus, and in a field with the format
 * `percent` a percentage. A field that has a currency takes no other.
 */
export function amountReader(
  { format, currency }: Field,
  locale: string | undefined,
): (text: string) => string | undefined {
  const normalize = normalizerFor(numeralsOf(locale));
  const readPlain = numberReader(locale);
  const isCurrency = currencyTest(currency, locale);
  let readMoney: typeof readPlain | undefined;

  function readWithUnit(text: string): string | undefined {
    const [number, unit] = splitAmount(normalize(text)) ?? [];
    if (!number) return undefined;
    if (!unit) return readPlain(number);
    if (format === 'percent') return PERCENT.test(unit) ? readPlain(number) : undefined;
    return isCurrency(unit)
      ? ((readMoney ??= numberReader(locale, true))(number) ?? readPlain(number))
      : undefined;
  }

  return (text) => {
    const number = readPlain(text) ?? readWithUnit(text);
    if (format !== 'percent' || !number || !/\d/.test(number)) return number;
    // Written with an exponent, a huge one is left for the field's type to refuse.
    const share = Big(number.replace(/^\+/, '')).times('0.01');
    return Math.abs(share.e) < 100 ? share.toFixed() : share.toExponential();
  };
}
