import { sql } from 'kysely';
import { DataError, fieldError } from '../../protocol/data-error.js';
import type { AnswerOf, RequestOf } from '../../protocol/messages.js';
import { isExcerpt } from '../../protocol/wire.js';
import type { Reader } from '../dialects/dialect.js';
import type { OperationContext } from '../operations/operation-context.js';
import { visibleField, type SourceField } from '../sources/source.js';
import { flag, isSet, where } from '../sql/fragments.js';
import { checkedKey } from './cells.js';
import { orderBy } from './order.js';
import { Projection } from './projection.js';
import type { Selection } from './selection.js';

export function tooLarge({ spec }: Pick<SourceField, 'spec'>, bytes: number): DataError {
  return fieldError(spec, '{field} is larger than the limit of {bytes} bytes.', { bytes }, 'limit');
}

export async function load(
  reader: Reader,
  { source, from, fromKey, conditions, order }: Selection,
  request: RequestOf<'load'>,
  { limits: { blobBytes } }: OperationContext,
): Promise<AnswerOf<'load'>> {
  const field = visibleField(source, request.field);
  const excerptSql = field.whole ? undefined : field.type.excerptSql(field.ref);
  const projection = new Projection([field], () => 'digest');
  // A value over the limit must not even reach this process.
  const fits =
    excerptSql && sql`${excerptSql.bytes} <= ${sql.lit(Math.min(blobBytes, Number.MAX_SAFE_INTEGER))}`;
  const extras = fits ? [flag(fits), sql`case when ${fits} then ${field.type.select(field.ref)} end`] : [];
  // By key the filter is left out: a record that is being edited may have ceased to pass it.
  const place =
    'key' in request
      ? sql`${fromKey(checkedKey(source, request.key))} limit 2`
      : sql`from ${from}${where(conditions)}${orderBy(order)} limit 1 offset ${sql.lit(request.at)}`;
  const [raw, other] = await reader.rows(sql`select ${projection.list(...extras)} ${place}`);
  if (!raw) throw new DataError('The record no longer exists.', { code: 'not-found' });
  if (other) throw new DataError('Several records have this key, so it does not tell which one is meant.');
  const cell = projection.cells(raw)[0]!;
  if (!isExcerpt(cell)) return { value: cell };
  const [fitted, whole] = projection.extras(raw);
  if (!isSet(fitted)) throw tooLarge(field, blobBytes);
  return { value: field.type.toWire(whole), excerpt: cell };
}
