import { DataError, fieldError } from '../../protocol/data-error.js';
import type { Field } from '../../protocol/field.js';

export type Range = readonly [min: bigint, max: bigint];

export function integerRange(bits: number, unsigned = false): Range {
  const span = 1n << BigInt(bits);
  return unsigned ? [0n, span - 1n] : [-span / 2n, span / 2n - 1n];
}

const INT64 = integerRange(64);

/** Whether plain digits are a whole number within the range, by default that of a signed 64-bit integer. */
export function isWithin(digits: string, [min, max]: Range = INT64): boolean {
  if (!/^-?\d{1,20}$/.test(digits)) return false;
  const number = digits.length < 16 ? Number(digits) : BigInt(digits);
  return number >= min && number <= max;
}

export function checkRange(field: Field, digits: string, range: Range = INT64): void {
  if (isWithin(digits, range)) return;
  throw fieldError(field, '{field} must be between {min} and {max}.', {
    min: String(range[0]),
    max: String(range[1]),
  });
}

/** For a number in a filter or a parameter, which no statement of the engine can hold. */
export function refuseNumber(number: bigint | number | string): never {
  throw new DataError('The database cannot work with the number {number}.', {
    args: { number: String(number).slice(0, 80) },
  });
}

export function refuseDigits(field: Field): never {
  throw fieldError(field, '{field} cannot hold this number exactly. Use fewer digits.');
}

export function refuseNotFinite(field: Field): never {
  throw fieldError(field, '{field} must be a finite number.');
}

/** The number with the fewest digits that a 32-bit float stores as `stored`: 1.2346 for 1.2345999479293823. */
export function shortestFloat32(stored: number): number {
  if (stored === 0 || !Number.isFinite(stored)) return stored;
  for (let digits = 1; digits <= 9; digits++) {
    const short = Number(stored.toPrecision(digits));
    if (Math.fround(short) === stored) return short;
  }
  return stored;
}

/** Refuses a number that a 32-bit column would give back as another. */
export function checkFloat32(field: Field, value: number): void {
  const stored = Math.fround(value);
  if (Number.isFinite(value) && stored !== value && shortestFloat32(stored) !== value) refuseDigits(field);
}
