/** A larger exponent is more likely a typo or an attack than a number that anyone stores. */
const MAX_EXPONENT = 1000;

/**
 * A number's text as plain digits: no exponent, plus sign or leading zeros. Trailing zeros stay, since they
 * can be stored. `undefined` when the text is not a number.
 */
export function plainDecimal(text: string): string | undefined {
  if (/^(0|-?[1-9]\d*)(\.\d+)?$/.test(text)) return text;
  const match = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?$/i.exec(text);
  if (!match) return undefined;
  const [, sign, whole = '', fraction = '', exponent = '0'] = match;
  if (Math.abs(Number(exponent)) > MAX_EXPONENT) return undefined;
  const point = whole.length + Number(exponent);
  const digits = '0'.repeat(Math.max(0, -point)) + (whole + fraction).padEnd(point, '0');
  const before = digits.slice(0, Math.max(0, point)).replace(/^0+/, '') || '0';
  const after = digits.slice(Math.max(0, point));
  return (sign === '-' && /[1-9]/.test(digits) ? '-' : '') + before + (after && `.${after}`);
}

/** Pads or trims a decimal's fraction to `scale` places, but never drops a digit other than zero. */
export function withScale(decimal: string, scale: number): string {
  if (scale > 0 && decimal.at(-scale - 1) === '.') return decimal;
  const [whole = '', fraction = ''] = decimal.split('.');
  let end = fraction.length;
  while (fraction[end - 1] === '0') end--;
  const places = fraction.slice(0, end).padEnd(scale, '0');
  return places ? `${whole}.${places}` : whole;
}
