import { numeralsOf } from '../numerals.js';
import { normalizerFor } from './typed-text.js';

/** Makes the function that gives a number's plain text, or `undefined` when the text is no number in this locale. */
export function numberReader(locale: string | undefined): (text: string) => string | undefined {
  const numerals = numeralsOf(locale);
  const { point } = numerals;
  const normalize = normalizerFor(numerals);
  // Some locales leave four digits ungrouped, but their people may still group them.
  const always = new Intl.NumberFormat(locale, { useGrouping: true });
  const group = normalize(always.format(1000)).replace(/\d/g, '');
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
    if (digits !== whole && normalize(always.format(BigInt(digits))) !== whole) return undefined;
    return sign + (digits || '0') + (fraction ? `.${fraction}` : '') + exponent;
  };
}
