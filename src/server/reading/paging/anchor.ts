import { sql } from 'kysely';
import { DataError } from '../../../protocol/data-error.js';
import type { Anchor } from '../../../protocol/messages.js';
import { isExcerpt, type Wire, type WireValue } from '../../../protocol/wire.js';
import type { Reader } from '../../dialects/dialect.js';
import { checkedCell } from '../cells.js';
import { Projection } from '../projection.js';
import type { Selection } from '../selection.js';

export interface ResolvedAnchor {
  /** A whole cell for each term of the order. */
  readonly cells: readonly WireValue[];
  readonly key: readonly WireValue[];
  /** False when a seek may land in the wrong place, so that the row number should be used if there is one. */
  readonly exact: boolean;
}

/** Checks a client's anchor, and reads the whole values for which it holds only excerpts. */
export async function resolveAnchor(
  reader: Reader,
  selection: Selection,
  anchor: Anchor,
): Promise<ResolvedAnchor> {
  const { source, order } = selection;
  const fields = order.terms.map(({ field }) => field);
  if (!order.anchored || anchor.length !== fields.length) {
    throw new DataError('The place in the request does not belong to this order of "{source}".', {
      args: { source: source.name },
    });
  }
  const key = source.key.map((field) => checkedCell(field, anchor[fields.indexOf(field)]!));
  const cells = anchor.map((cell, at) => {
    if (!isExcerpt(cell)) return checkedCell(fields[at]!, cell);
    const needsTag = !!cell.binary !== (fields[at]!.spec.type === 'binary');
    const tagged: Wire = cell.binary ? { bytes: cell.preview } : { text: cell.preview };
    return checkedCell(fields[at]!, needsTag ? tagged : cell.preview);
  });
  // Several rows can have a key that holds NULL.
  let exact = !key.includes(null);
  for (const [at, cell] of anchor.entries()) {
    if (!isExcerpt(cell)) continue;
    const field = fields[at]!;
    const projection = new Projection([field]);
    const [raw] = await reader.rows(
      sql`select ${projection.list(field.type.select(field.ref))} ${selection.fromKey(key)}${reader.dialect.limit(1)}`,
    );
    const current = raw && projection.cells(raw)[0];
    const unchanged = isExcerpt(current) && current.preview === cell.preview;
    if (unchanged) cells[at] = field.type.toWire(projection.extras(raw!)[0]);
    exact &&= unchanged && current.digest === cell.digest;
  }
  // Invalid bytes in stored text arrive as U+FFFD, which sorts differently from them.
  exact &&= !cells.some((cell) => typeof cell === 'string' && cell.includes('\ufffd'));
  return { cells, key, exact };
}
