import { DataError } from '../../protocol/data-error.js';
import { encode } from '../../protocol/encode.js';
import type { Field } from '../../protocol/field.js';
import { toValue } from '../../protocol/to-value.js';
import type { Wire } from '../../protocol/wire.js';
import type { CurrentRecord } from './current-record.js';
import type { RowSet } from './row-set.js';

/** An address has only text, where a cell may be a number or a boolean. */
function asCell(field: Field | undefined, cell: Wire): Wire {
  const isPlain = typeof cell === 'string' && field && /^(integer|float|boolean|decimal)$/.test(field.type);
  return isPlain ? encode(toValue(field, cell)) : cell;
}

/** The record of a query that has a key. Nothing, if it has none such, or that is no key of the source. */
export async function recordWithKey(
  rows: RowSet,
  given: readonly Wire[],
): Promise<CurrentRecord | undefined> {
  const { shape, pages, session } = rows;
  try {
    // A link that an author has written has no backslash before the commas of its one value.
    const cells = shape.description.key.length === 1 && given.length > 1 ? [given.join(',')] : given;
    const key = cells.map((cell, at) => asCell(shape.find(shape.description.key[at] ?? -1), cell));
    const cached = rows.disordered
      ? undefined
      : pages.cache.at(pages.cache.indexOf(JSON.stringify(key)) ?? -1);
    const { row, index } = cached
      ? { row: cached.row, index: undefined }
      : await session.ask('locate', { key });
    return row ? rows.recordOf(row, index) : undefined;
  } catch (error) {
    if (error instanceof DataError && error.code === 'invalid') return undefined;
    throw error;
  }
}
