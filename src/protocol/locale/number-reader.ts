import { numeralsOf } from './numerals.js';
import { normalizerFor } from './typed-text.js';

/**
 * Makes the function that gives a number's plain text, or `undefined` when the text is no number in this locale. A few
 * locales have other separators for `money`.
 */
export function numberReader(
  locale: string | undefined,
  money = false,
): (text: string) => string | undefined {
  const normalize = normalizerFor(numeralsOf(locale));
  // Some locales leave four digits ungrouped, but their people may still group them.
  const always = new Intl.NumberFormat(locale, {
    useGrouping: true,
    ...(money && { style: 'currency', currency: 'EUR' }),
  });
  const partsOf = (number: number | bigint, types: RegExp): string =>
    always
      .formatToParts(number)
      .flatMap(({ type, value }) => (types.test(type) ? value : []))
      .join('');
  const grouped = (whole: bigint): string => normalize(partsOf(whole, /integer|group/));
  const point = partsOf(0.5, /decimal/);
  const group = grouped(1000n).replace(/\d/g, '');
  const pattern = new RegExp(`^([+-]?)(\\d[\\d${group}]*)?(?:[${point}](\\d*))?(e[+-]?\\d+)?$`);
  return (text) => {
    let typed = normalize(text);
    if (/^(nan|-?infinity)$/.test(typed)) return typed.replace('nan', 'NaN').replace('inf', 'Inf');
    // A keypad's full stop serves as the point, except where a reader could take it for grouping.
    if (group !== '.' && !(point === ',' && /^[+-]?[1-9]\d{0,2}\.\d{3}$/.test(typed))) {
      typed = typed.replace('.', point);
    }
    const [, sign, whole = '', fraction, exponent = ''] = pattern.exec(typed) ?? [];
    if (!whole && !fraction) return undefined;
    const digits = whole.replace(/\D/g, '');
    if (digits !== whole && grouped(BigInt(digits)) !== whole) return undefined;
    return sign + (digits || '0') + (fraction ? `.${fraction}` : '') + exponent;
  };
}
