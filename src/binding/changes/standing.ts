// Keeps sources on records that exist, as new ones come and go, and takes them to a record.
import type { Row } from '../../protocol/wire.js';
import { addedRecord, lastRecord } from '../acting/row-finding.js';
import { CurrentRecord } from '../current-record.js';
import type { SourceNode } from '../source-node.js';
import type { Place } from './place.js';

/** A record on the way from the topmost master down. */
export type Stop = Pick<Place, 'node' | 'row'>;

const kept = new WeakSet<SourceNode>();

/** From now on a source with only new records stands on one, and a new record's number follows the stored ones'. */
export function keepStanding(node: SourceNode): void {
  if (kept.has(node)) return;
  kept.add(node);
  const { state } = node;
  state.observers.add(() => {
    const { rows, added } = state;
    if (!rows || rows.stored || !added.length) return;
    if (rows.current) {
      const position = added.findIndex(({ id }) => id === rows.currentId);
      if (position >= 0) rows.current.index = rows.pages.count.extent + position;
    } else if (!state.leaving) {
      rows.current = addedRecord(state, 0);
      if (!state.inserting) state.visit++;
      state.changed();
    }
  });
}

/** Moves each source whose current record was a new one, and is no more, to its neighbour. All are off theirs at once. */
export async function leaveDropped(nodes: Iterable<SourceNode>): Promise<void> {
  const moves = Array.from(nodes, async ({ state, acting }) => {
    const { rows, added } = state;
    if (!rows?.current || rows.stored || added.some(({ id }) => id === rows.currentId)) return;
    const { count, cache } = rows.pages;
    const position = Math.min(rows.current.index! - count.extent, added.length - 1);
    const last = count.exact === undefined || rows.disordered ? undefined : cache.at(count.extent - 1);
    rows.current = addedRecord(state, position) ?? (last && new CurrentRecord(last.row, count.extent - 1));
    state.visit++;
    if (state.mode === 'update') acting!.edits.end();
    if (rows.current || !count.extent) return;
    try {
      const record = await lastRecord(rows);
      rows.current ??= record;
      state.visit++;
      rows.catchUp();
      state.changed();
    } catch (error) {
      state.failed(error);
    }
  });
  await Promise.all(moves);
}

/**
 * Makes a record current, and its masters' records before it, as far as their sources have them now. Gives the one
 * that it did not get to, if any. A failed read is reported, and stops nothing.
 */
export async function show(
  path: readonly Place[],
  node: SourceNode,
  row: Row | null,
): Promise<Stop | undefined> {
  for (const place of row ? [...path, { node, row }] : path) {
    const { state, acting } = place.node;
    try {
      if (
        state.paused ||
        (state.shape?.description.key.length && !(await acting!.navigation.show(place.row)))
      )
        return place;
    } catch (error) {
      state.failed(error);
      return place;
    }
  }
  return undefined;
}
