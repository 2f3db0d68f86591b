// Finds stored records by their place. Where it can, it goes by the cache, and otherwise by keyset.
import type { Place } from '../../protocol/messages.js';
import type { Row } from '../../protocol/wire.js';
import { currentRecord, type CurrentRecord } from './current-record.js';
import type { RowSet } from './row-set.js';

/** Reads one row, without a number and without caching it. */
async function oneRow({ session }: RowSet, place: Place): Promise<{ row: Row | undefined; more: boolean }> {
  const { rows, more } = await session.ask('rows', { place, limit: 1 });
  return { row: rows[0], more };
}

/** The record that follows or precedes another. */
export async function neighbour(
  rows: RowSet,
  record: CurrentRecord,
  step: 1 | -1,
): Promise<CurrentRecord | undefined> {
  const { pages } = rows;
  // Reading may renumber the current record.
  const latest = (): CurrentRecord => (rows.current?.identity === record.identity ? rows.current : record);
  if (!pages.seeks) {
    await rows.numbered();
    const { index, excluded } = latest();
    return index === undefined ? undefined : rows.recordAt(index + (excluded && step > 0 ? 0 : step));
  }
  const id = rows.shape.id(record.row);
  const target = (): number | undefined => {
    const { index } = latest();
    return !rows.disordered && index !== undefined && pages.cache.at(index)?.id === id
      ? index + step
      : undefined;
  };
  if (target() !== undefined) await pages.need(target()!);
  const index = target();
  if (index !== undefined) {
    const entry = pages.cache.at(index);
    if (entry) return currentRecord(entry.row, index);
    if (!pages.mayHave(index)) return undefined;
  }
  const anchor = pages.anchorOf(latest().row);
  const { row, more } = await oneRow(rows, step > 0 ? { after: anchor } : { before: anchor });
  return row && rows.recordOf(row, step < 0 && !more ? 0 : undefined, step > 0 && !more);
}

export async function lastRecord(rows: RowSet): Promise<CurrentRecord | undefined> {
  const { pages } = rows;
  if (!pages.seeks) await pages.count.ensure();
  if (!pages.seeks || (pages.count.exact !== undefined && !rows.disordered)) {
    // Reading the end may show that others have moved it.
    let record: CurrentRecord | undefined;
    for (let index = -1; index !== pages.count.extent - 1 && pages.count.exact !== undefined;) {
      record = await rows.recordAt((index = pages.count.extent - 1));
    }
    if (pages.count.exact !== undefined) return record;
  }
  const { row } = await oneRow(rows, { end: true });
  return row && rows.recordOf(row, undefined, true);
}
