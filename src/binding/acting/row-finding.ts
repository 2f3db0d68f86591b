// Ways to find a record that could become current.
import type { Place } from '../../protocol/messages.js';
import type { Row } from '../../protocol/wire.js';
import { CurrentRecord } from '../current-record.js';
import type { CursorState } from '../cursor-state.js';
import type { RowSet } from '../row-set.js';
import { numbered } from './numbering.js';

/** The record of a row. It has a number if the cache can vouch for one. */
export function recordOf({ pages, disordered, shape }: RowSet, row: Row, index?: number): CurrentRecord {
  return new CurrentRecord(row, index ?? (disordered ? undefined : pages.cache.indexOf(shape.id(row))));
}

/** A pending new record, by its position among them. */
export function addedRecord({ added, rows }: CursorState, position: number): CurrentRecord | undefined {
  const entry = added[position];
  return entry && new CurrentRecord(entry.row, rows!.pages.count.extent + position);
}

/** A stored or a pending new record, by its number. */
export async function recordAt(
  state: CursorState,
  rows: RowSet,
  index: number,
): Promise<CurrentRecord | undefined> {
  const stored = await rows.recordAt(index);
  return stored ?? (rows === state.rows ? addedRecord(state, index - rows.pages.count.extent) : undefined);
}

export function isCurrent(rows: RowSet, { row, index }: CurrentRecord): boolean {
  const id = rows.shape.id(row);
  return !!rows.current && (id === undefined ? index === rows.current.index : id === rows.currentId);
}

/** Reads one row, without a number and without caching it. */
async function oneRow({ inquiry }: RowSet, place: Place): Promise<{ row: Row | undefined; more: boolean }> {
  const { rows, more } = await inquiry.ask('rows', { place, limit: 1 });
  return { row: rows[0], more };
}

/** The record that follows or precedes another. */
export async function neighbour(
  rows: RowSet,
  from: CurrentRecord,
  step: 1 | -1,
): Promise<CurrentRecord | undefined> {
  const { pages } = rows;
  if (!pages.seeks) {
    await numbered(rows);
    return from.index === undefined ? undefined : rows.recordAt(from.index + step);
  }
  const id = rows.shape.id(from.row);
  const placed = (): boolean =>
    !rows.disordered && from.index !== undefined && pages.cache.at(from.index)?.id === id;
  // Reading a page may renumber the rows, so the place is checked again afterwards.
  if (placed()) await pages.need(from.index! + step);
  if (placed()) {
    const entry = pages.cache.at(from.index! + step);
    if (entry) return new CurrentRecord(entry.row, from.index! + step);
    if (!pages.mayHave(from.index! + step)) return undefined;
  }
  const anchor = pages.anchorOf(from.row);
  const { row, more } = await oneRow(rows, step > 0 ? { after: anchor } : { before: anchor });
  return (
    row && Object.assign(recordOf(rows, row, step < 0 && !more ? 0 : undefined), { last: step > 0 && !more })
  );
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
  return row && Object.assign(recordOf(rows, row), { last: true });
}
