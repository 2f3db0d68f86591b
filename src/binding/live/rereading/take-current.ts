import { linkValues } from '../../relations/master-link.js';
import { currentRecord, withRow } from '../../rows/current-record.js';
import type { RowSet } from '../../rows/row-set.js';
import type { Source } from '../../state/source.js';
import { deepEqual } from '../../../protocol/deep-equal.js';
import { isAttended, liveViewsOn } from '../live-views.js';
import type { FreshRows } from './fresh-rows.js';

const openFields = (source: Source): string[] =>
  liveViewsOn(source).flatMap(({ openField }) => openField ?? []);

/** Whether leaving the current record would take something away from the user, or turn their next act on another. */
function isWorkedOn(source: Source): boolean {
  if (source.inserting) return false;
  const { subtree } = source;
  return (
    source.editing ||
    // A batch's new details show under this record alone.
    subtree.some((each) => each !== source && each.overlay.added.length) ||
    subtree.some((each) => isAttended(each) || liveViewsOn(each).some((view) => view.holdsRecord))
  );
}

/**
 * Brings the current record in line with fresh rows, as far as its user's work allows, and tells the views that this
 * puts on other records. If it holds something back, it gives the test of whether that is still so.
 */
export function takeCurrent(source: Source, set: RowSet, fresh: FreshRows): (() => boolean) | undefined {
  const epochBefore = source.state.recordEpoch;
  const details = [...source.details];
  const links = details.map(linkOf);
  const heldBack = take(source, set, fresh);

  const { recordEpoch } = source.state;
  const stands = (): boolean => source.state.recordEpoch === recordEpoch;
  const moved =
    recordEpoch === epochBefore
      ? details.filter((detail, i) => !deepEqual(linkOf(detail), links[i]))
      : [source];
  for (const each of moved.flatMap(({ subtree }) => subtree)) {
    for (const view of liveViewsOn(each)) view.displaced?.({ own: each === source, stands });
  }
  return heldBack;
}

function linkOf(detail: Source): unknown {
  try {
    return detail.shape && linkValues(detail);
  } catch {
    // The detail reports its wrong link itself.
    return undefined;
  }
}

function take(source: Source, set: RowSet, fresh: FreshRows): (() => boolean) | undefined {
  const { stored, shape, currentId } = set;
  const { cache } = fresh;
  if ((set.current && !stored) || source.state.missing) return undefined;
  const place = stored ? fresh.rowOf(stored.index!) : 0;
  const index = stored && currentId === undefined ? place : cache.indexOf(currentId);
  const entry = cache.at(index ?? -1);

  if (stored && entry) {
    // The first key in an editor takes its original from this row, and must find the value that the editor shows.
    const open = openFields(source).join();
    const kept = new Map(openFields(source).map((name) => [name, shape.cell(stored.row, name)]));
    const row = kept.size ? shape.with(entry.row, kept) : entry.row;
    set.revise({ ...withRow(stored, shape, row), index, last: false, excluded: undefined });
    return deepEqual(row, entry.row) ? undefined : () => openFields(source).join() === open;
  }
  if (stored?.excluded === 'new') return void set.revise({ index: place });
  if (stored && isWorkedOn(source)) {
    set.revise({ index: place, excluded: 'in-use' });
    return () => isWorkedOn(source);
  }
  const heir = [place, place - 1].find((at) => cache.at(at));
  if (heir !== undefined) source.moveTo(set, currentRecord(cache.at(heir)!.row, heir), 'displaced');
  else if (stored) source.moveTo(set, undefined, 'displaced');
  return undefined;
}
