import type { Field } from '../../protocol/field.js';
import { parseNamePairs } from '../../protocol/name-pairs.js';

/**
 * Whether the server fills a field in when one of some others changes. A value for it must then be sent even if it is
 * the stored one.
 */
export const isFilledBy = (changed: Iterable<Field | undefined>, name: string): boolean =>
  [...changed].some(
    (field) => field?.lookup?.fill && parseNamePairs('fill', field.lookup.fill).some(([own]) => own === name),
  );
