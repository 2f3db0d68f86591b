import { plainDecimal } from '../../protocol/decimal-text.js';

/** Divides plain digits by a count, and rounds half away from zero to `places`, which are no fewer than they have. */
export function exactAverage(sum: string, count: bigint, places: number): string {
  const [whole = '', fraction = ''] = sum.replace('-', '').split('.');
  const scaled = BigInt(whole + fraction.padEnd(places, '0'));
  const digits = String((2n * scaled + count) / (2n * count)).padStart(places + 1, '0');
  return plainDecimal(
    `${sum.startsWith('-') ? '-' : ''}${digits.slice(0, -places)}.${digits.slice(-places)}`,
  )!;
}
