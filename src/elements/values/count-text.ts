import { localeOf } from '../shared/ancestors.js';
import { formatNumber, numeralsOf } from '../../protocol/locale/numerals.js';

/** A number of records in an element's locale. Up to four digits go ungrouped, as a row's number does. */
export function countText(host: Element, count: number): string {
  return formatNumber(numeralsOf(localeOf(host)), String(count), count >= 10_000);
}
