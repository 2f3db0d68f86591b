// What a write or a refresh does to the rows that are held.
import type { Row } from '../../protocol/wire.js';
import type { RowSet } from '../row-set.js';

/** Shows a newer reading of the current record, in its place. */
export function adopt({ current, shape, pages }: RowSet, row: Row): void {
  if (!current) return;
  const id = shape.id(current.row);
  for (const cache of [pages.cache, pages.outgoing]) {
    const entry = cache?.at(cache.indexOf(id) ?? -1);
    if (entry) Object.assign(entry, { id: shape.id(row), row, record: undefined });
  }
  current.adopt(shape, row);
}

/** Forgets the current record's number and the order of the cache, to find both again in the background. */
export function disorder(rows: RowSet): void {
  rows.disordered = true;
  if (rows.stored) Object.assign(rows.stored, { index: undefined, last: false });
}

/** Cancels the reads whose answers could be from before a write. */
export function restart(rows: RowSet): void {
  rows.pages.restart();
  rows.numbering?.control?.abort('replaced');
}
