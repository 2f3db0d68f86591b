import { plainDecimal } from '../../../protocol/decimal-text.js';
import { currencyTest, PERCENT, splitAmount } from '../../../protocol/locale/amount-reader.js';
import { numeralsOf } from '../../../protocol/locale/numerals.js';
import { normalizerFor } from '../../../protocol/locale/typed-text.js';
import type { TargetField } from '../file-table.js';
import type { Readings } from './evidence.js';

const NONE: Readings = [undefined, undefined];
const WHOLE = /^-?\d+$/;
/** With three places, the sign could also be grouping. */
const FRACTION = /^-?\d+[.,](?:\d\d?|\d{4,})$/;
/** The signs of currencies that `Intl` gives only in their own countries' locales. */
const LOCAL_CURRENCY = /^(kr|zł|kč|lei|лв|tl|rs)$/;
/** Most other amounts need no normalizing: a sign, digits, and a common unit on one side. */
const SIMPLE = /^(-?)(?:([$€£]) ?(\d[\d.,]*\d)|(\d[\d.,]*\d)[ \u00a0]?([$€£%])?)$/;
const MAX_LENGTH = 2000;

/** Digits in one piece, or grouped in thousands or as in India, by one and the same sign. */
const spelling = (point: string, group: string): RegExp =>
  new RegExp(
    `^([+-]?)(\\d*|[1-9]\\d{0,2}([${group}' ])(?:(?:\\d{3}\\3)*|(?:\\d\\d\\3)+)\\d{3})(?:[${point}](\\d*))?(e[+-]?\\d+)?$`,
  );
const SPELLINGS = [spelling('.', ','), spelling(',', '.')] as const;

function plain(pattern: RegExp, number: string, isPercent: boolean): string | undefined {
  const [, sign, whole = '', group, fraction, exponent = ''] = pattern.exec(number) ?? [];
  if (!whole && !fraction) return undefined;
  const text = sign + (group ? whole.replaceAll(group, '') : whole || '0') + (fraction ? `.${fraction}` : '');
  return isPercent ? plainDecimal(`${text}e${Number(exponent.slice(1)) - 2}`) : text + exponent;
}

/** Makes the function that gives a number's plain text if its decimal sign is a point, and if it is a comma. */
export function numberReadings(target: TargetField, locale: string | undefined): (text: string) => Readings {
  const currency = target.currency ?? target.spec.currency;
  const normalize = normalizerFor(numeralsOf(locale ?? 'en'));
  const tests = [...new Set([locale ?? 'en', 'en'])].map((each) => currencyTest(currency, each));
  const isCurrency = (unit: string): boolean =>
    (!currency && LOCAL_CURRENCY.test(unit)) || tests.some((test) => test(unit));

  function readingsOf(number: string, unit = ''): Readings {
    const isPercent = PERCENT.test(unit);
    if (unit && !isPercent && !isCurrency(unit)) return NONE;
    return [plain(SPELLINGS[0], number, isPercent), plain(SPELLINGS[1], number, isPercent)];
  }

  return (text) => {
    if (WHOLE.test(text)) return [text, text];
    if (FRACTION.test(text))
      return text.includes('.') ? [text, undefined] : [undefined, text.replace(',', '.')];
    if (text.length > MAX_LENGTH) return NONE;
    // The accounting format shows zero as a dash beside its currency.
    const zero = /^(\p{Sc})\s*-$|^-\s*(\p{Sc})$/u.exec(text);
    if (zero) return readingsOf('0', zero[1] ?? zero[2]);
    const simple = SIMPLE.exec(text);
    if (simple) return readingsOf(simple[1]! + (simple[3] ?? simple[4]), simple[2] ?? simple[5]);
    const typed = normalize(text)
      .replace(/^'|(?<=\d)[.,][-–—]{1,2}(?!\d)/g, '')
      .replace(/^[–‐‑]/, '-')
      .replaceAll('٫', '.')
      .replaceAll('٬', "'")
      // Accounting programs put the minus last.
      .replace(/^([^+-]*\d[^+-]*?) ?-$/, '-$1');
    if (/^(nan|[+-]?inf(inity)?)$/.test(typed)) {
      const special = typed === 'nan' ? 'NaN' : typed.startsWith('-') ? '-Infinity' : 'Infinity';
      return [special, special];
    }
    const [number, unit] = splitAmount(typed.replace(/(?<=^\d+)\.$/, '')) ?? [];
    return number ? readingsOf(number, unit) : NONE;
  };
}
