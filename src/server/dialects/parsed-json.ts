// What an engine loses of valid JSON when it stores the parsed document in place of the text.
import { fieldError } from '../../protocol/data-error.js';
import { plainDecimal, withScale } from '../../protocol/decimal-text.js';
import type { Field } from '../../protocol/field.js';
import { isWithin, refuseDigits } from './numbers.js';

/** A string with the colon that makes it a key, a number, or a brace. */
const TOKEN = /("[^"\\]*(?:\\.[^"\\]*)*")(\s*:)?|(-?\d[\d.eE+-]*)|[{}]/g;

/** Of the members of an object that share a key, only the last would be kept. */
export function refuseRepeatedKeys(field: Field, json: string): void {
  const objects: Set<string>[] = [];
  for (const [token, string, colon] of json.matchAll(TOKEN)) {
    if (token === '{') objects.push(new Set());
    else if (token === '}') objects.pop();
    else if (colon) {
      const [key, keys] = [JSON.parse(string!) as string, objects.at(-1)!];
      if (keys.has(key)) {
        throw fieldError(field, '{field} has the key "{key}" twice in one object.', {
          key: key.slice(0, 80),
        });
      }
      keys.add(key);
    }
  }
}

/** For an engine that keeps a number as a 64-bit integer, or else as a float. */
export function refuseRoundedNumbers(field: Field, json: string): void {
  for (const [, , , number] of json.matchAll(TOKEN)) {
    if (number === undefined || isWithin(number, [-(2n ** 63n), 2n ** 64n - 1n])) continue;
    const [kept, written] = [String(Number(number)), number].map(plainDecimal);
    if (!kept || !written || withScale(kept, 0) !== withScale(written, 0)) refuseDigits(field);
  }
}
