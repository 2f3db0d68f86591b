import { sql } from 'kysely';
import { DataError, fieldError } from '../../protocol/data-error.js';
import type { AnswerOf, RequestOf } from '../../protocol/messages.js';
import { isExcerpt, type Excerpt } from '../../protocol/wire.js';
import type { Reader } from '../dialects/dialect.js';
import { VALUE_COPIES } from '../memory/working-memory.js';
import type { OperationContext } from '../operations/operation-context.js';
import { visibleField, type SourceField } from '../sources/source.js';
import { flag, isSet, where } from '../sql/fragments.js';
import { checkedKey } from './cells.js';
import { orderBy } from './order.js';
import { Projection } from './projection.js';
import type { Selection } from './selection.js';

/** For a larger value, a first read gives only its size, and the request then waits until there is room for it. */
const UNRESERVED_BYTES = 1024 * 1024;

export function tooLarge({ spec }: Pick<SourceField, 'spec'>, bytes: number): DataError {
  return fieldError(spec, '{field} is larger than the limit of {bytes} bytes.', { bytes }, 'limit');
}

export const recordGone = (): DataError =>
  new DataError('The record no longer exists.', { code: 'not-found' });

export async function load(
  reader: Reader,
  { source, from, fromKey, conditions, order }: Selection,
  request: RequestOf<'load'>,
  { limits: { blobBytes }, memory }: OperationContext,
): Promise<AnswerOf<'load'>> {
  const field = visibleField(source, request.field);
  const excerptSql = field.whole ? undefined : field.type.excerptSql(field.ref);
  const projection = new Projection([field], () => 'digest');
  // By key the filter is left out: a record that is being edited may have ceased to pass it.
  const place =
    'key' in request
      ? sql`${fromKey(checkedKey(source, request.key))}${reader.dialect.limit(2)}`
      : sql`from ${from}${where(conditions)}${orderBy(order)}${reader.dialect.limit(1, request.at)}`;
  const read = async (bytes: number): Promise<AnswerOf<'load'> | Excerpt> => {
    // A larger value must not even reach this process.
    const fits =
      excerptSql && sql`${excerptSql.bytes} <= ${sql.lit(Math.min(bytes, Number.MAX_SAFE_INTEGER))}`;
    const extras = fits ? [flag(fits), sql`case when ${fits} then ${field.type.select(field.ref)} end`] : [];
    const [raw, other] = await reader.rows(sql`select ${projection.list(...extras)} ${place}`);
    if (!raw) throw recordGone();
    if (other) throw new DataError('Several records have this key, so it does not tell which one is meant.');
    const cell = projection.cells(raw)[0]!;
    if (!isExcerpt(cell)) return { value: cell };
    const [fitted, whole] = projection.extras(raw);
    return isSet(fitted) ? { value: field.type.toWire(whole), excerpt: cell } : cell;
  };

  const first = await read(Math.min(blobBytes, UNRESERVED_BYTES));
  if ('value' in first) return first;
  if (first.size <= blobBytes) {
    await memory?.reserve(VALUE_COPIES * first.size);
    const second = await read(blobBytes);
    if ('value' in second) return second;
  }
  throw tooLarge(field, blobBytes);
}
