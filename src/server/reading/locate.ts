import type { Hit, RequestOf } from '../../protocol/messages.js';
import type { Reader } from '../dialects/dialect.js';
import { checkedKey, matchCells } from './cells.js';
import { firstRow } from './first-row.js';
import type { Selection } from './selection.js';

export async function locate(
  reader: Reader,
  selection: Selection,
  request: RequestOf<'locate'>,
): Promise<Hit> {
  const { source } = selection;
  const conditions =
    'key' in request
      ? matchCells(source.key, checkedKey(source, request.key))
      : [selection.condition(request.match)];
  const found = await firstRow(reader, selection, { conditions });
  return { ...selection.shaped, row: found?.row ?? null, index: found?.index };
}
