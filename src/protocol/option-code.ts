import type { FieldType } from './field.js';

/** A longer code is compared as it is. The patterns below take more than linear time, and a request chooses its codes. */
const MAX_CODE = 100;

/** One spelling for an option's code and for the values that it stands for: `1` matches `true`, and `1.50` `1.5`. */
export function optionCode(type: FieldType, text: string): string {
  if (/text|enum|json|other/.test(type) || text.length > MAX_CODE) return text;
  return text
    .trim()
    .toLowerCase()
    .replace('true', '1')
    .replace('false', '0')
    .replace(' ', 't')
    .replace(/^\+?(-?)0*(?=\d|\.\d*[1-9])/, '$1')
    .replace(/\.0*$|(\.\d*[1-9])0+$/, '$1')
    .replace(/(t00)?(:00)+$/, '');
}
