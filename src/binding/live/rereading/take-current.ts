import { CurrentRecord } from '../../current-record.js';
import type { RowSet } from '../../row-set.js';
import type { SourceNode } from '../../source-node.js';
import { isAttended } from '../attention.js';
import { liveViewsOn } from '../live-views.js';
import type { FreshRows } from './fresh-rows.js';

const openFields = ({ state }: SourceNode): string[] =>
  liveViewsOn(state).flatMap(({ openField }) => openField ?? []);

/** Whether leaving the current record would take something away from the user, or turn their next act on another. */
function isWorkedOn(node: SourceNode): boolean {
  const { state, details, subtree } = node;
  if (state.inserting) return false;
  return (
    !!state.buffer ||
    [...details].some((detail) => detail.editing()) ||
    // A batch's new details show under this record alone.
    subtree.some((each) => each !== node && each.state.added.length) ||
    subtree.some((each) => isAttended(each) || liveViewsOn(each.state).some((view) => view.holdsRecord))
  );
}

/**
 * Brings the current record in line with fresh rows, as far as its user's work allows. If that holds something back,
 * it gives the test of whether that is still so.
 */
export function takeCurrent(node: SourceNode, set: RowSet, fresh: FreshRows): (() => boolean) | undefined {
  const { state } = node;
  const { stored, shape, currentId } = set;
  const { cache } = fresh;
  if (set.current && !stored) return undefined;
  const place = stored ? fresh.rowOf(stored.index!) : 0;
  const index = stored && currentId === undefined ? place : cache.indexOf(currentId);
  const entry = cache.at(index ?? -1);

  if (stored && entry) {
    // The first key in an editor takes its original from this row, and must find the value that the editor shows.
    const open = openFields(node).join();
    const kept = new Map(openFields(node).map((name) => [name, shape.cell(stored.row, name)]));
    const row = kept.size ? shape.with(entry.row, kept) : entry.row;
    stored.adopt(shape, row);
    stored.index = index;
    stored.last = stored.stray = false;
    return JSON.stringify(row) === JSON.stringify(entry.row)
      ? undefined
      : () => openFields(node).join() === open;
  }
  if (stored && isWorkedOn(node)) {
    stored.index = place;
    stored.stray = true;
    return () => isWorkedOn(node);
  }
  const heir = [place, place - 1].find((at) => cache.at(at));
  set.current = heir === undefined ? undefined : new CurrentRecord(cache.at(heir)!.row, heir);
  if ((stored ?? set.current) && !state.inserting) state.visit++;
  return undefined;
}
