// The reads that a script can ask for. They change nothing, and so do not join the queue.
import { DataError } from '../../protocol/data-error.js';
import type { Value } from '../../protocol/value.js';
import { decode } from '../../protocol/wire.js';
import { DataRecord, type FieldAddress } from '../data-record.js';
import { recordAt } from '../navigation/move.js';
import { allRows } from '../selection/selection.js';
import type { Source } from '../state/source.js';
import { Abandoned } from '../transport/transport.js';
import { deepEqual } from '../../protocol/deep-equal.js';
import { ready } from './lifecycle.js';

/** @internal */
export async function readRecord(source: Source, index: number): Promise<DataRecord | null> {
  await ready(source);
  const { rows, status } = source.state;
  if (!rows || status !== 'ready' || !Number.isSafeInteger(index)) return null;
  try {
    const found = await source.track(recordAt(source, rows, index));
    rows.fill();
    if (!found) return null;
    return rows.isCurrent(found) && !source.inserting
      ? source.record
      : rows.shape.record(found.row, source.overlay.of(rows.shape.id(found.row))?.values);
  } catch (error) {
    if (error instanceof Abandoned && rows !== source.state.rows) return readRecord(source, index);
    source.fail(error);
    throw error;
  }
}

/** @internal Up to `limit` of the source's records from the first on, with their pending changes. */
export async function readAllRecords(
  source: Source,
  limit: number,
  whole: readonly string[],
): Promise<DataRecord[]> {
  const { rows } = source.state;
  const records: DataRecord[] = [];
  if (!rows || !source.hasQuery) return source.overlay.added.map((entry) => source.overlay.record(entry)!);
  for await (const row of allRows(rows, whole)) {
    if (records.push(rows.shape.record(row, source.overlay.of(rows.shape.id(row))?.values)) === limit)
      return records;
  }
  return [...records, ...source.overlay.added.map((entry) => source.overlay.record(entry)!)].slice(0, limit);
}

/** @internal The whole value of a field of the current record, fetched if the record holds only an excerpt. */
export async function loadValue(source: Source, address: FieldAddress): Promise<Value> {
  if (!source.record) await ready(source);
  const { record } = source;
  const { rows, current } = source.state;
  if (!rows || !record) throw new DataError('There is no current record.', { code: 'not-found' });
  const field = rows.shape.field(address);
  const { name } = field;
  const held = record.value(name);
  if (held !== undefined) return held;

  const { row, index, identity } = current!;
  const asked = rows.shape.cell(row, name);
  const place = rows.currentId === undefined ? { at: index! } : { key: rows.shape.key(row) };
  const answer = await rows.session.ask('load', { field: name, ...place }).catch((error: unknown) => {
    if (error instanceof Abandoned) throw new DataError('The source has moved on.', { code: 'not-found' });
    // Somebody who has left the record has no use for its error.
    if (rows.current?.identity === identity) source.fail(error);
    throw error;
  });
  const value = decode(field, answer.value)!;
  const now = rows.current;
  // A save that came in between has left a newer cell than this answer.
  if (now?.identity === identity && deepEqual(asked, rows.shape.cell(now.row, name))) {
    rows.revise({
      row: rows.shape.with(now.row, new Map([[name, answer.excerpt ?? answer.value]])),
      loaded: new Map(now.loaded).set(name, value),
    });
  }
  return value instanceof Uint8Array ? new Uint8Array(value) : value;
}
