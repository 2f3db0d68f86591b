// Takes a source to a record. Pending new records count as records, and follow the stored ones.
import type { Row } from '../../protocol/wire.js';
import type { RecordRef } from '../history/pending-change.js';
import { currentRecord, type CurrentRecord } from '../rows/current-record.js';
import { lastRecord, neighbour } from '../rows/neighbours.js';
import type { RowSet } from '../rows/row-set.js';
import type { NewRow } from '../rows/row-shape.js';
import { together, type MoveCause, type Source } from '../state/source.js';

export type Finder = (rows: RowSet) => Promise<CurrentRecord | undefined> | CurrentRecord | undefined;

export interface MoveOptions {
  readonly cause?: MoveCause;
  /** Ends the edits that are in the way, and says whether it could. Without it, an edit stops the move. */
  readonly finishEdits?: (source: Source) => Promise<boolean>;
  /** Whether finding the current record counts as a success. */
  readonly hereCounts?: boolean;
  /** Runs together with the move, before anybody hears of it. */
  readonly arrived?: () => void;
}

/**
 * The record is found before any edit is finished, so that a move to nowhere saves nothing, and again after it, since
 * a save can reorder the rows. It only becomes current at a moment when nothing is being edited: what the user types
 * while a script's move is on its way belongs to the record that they see.
 */
export async function move(source: Source, find: Finder, options: MoveOptions = {}): Promise<boolean> {
  const { cause = 'chosen', finishEdits, hereCounts = false, arrived } = options;
  const before = (await source.opened())?.current?.identity;
  const wasInserting = source.inserting;
  for (;;) {
    const rows = await source.opened();
    const target = rows && (await find(rows));
    if (!rows || !target || rows !== source.state.rows) return false;
    const here = rows.isCurrent(target) && !source.inserting;
    if (!here && source.editing) {
      if (await finishEdits?.(source)) continue;
      return false;
    }
    together(() => {
      if (!here) {
        source.moveTo(rows, target, cause);
        if (rows.disordered) rows.disorder();
        rows.catchUp();
      } else if (cause === 'chosen' && source.scheduler.inputTime) source.dispatch({ type: 'choose' });
      if (cause !== 'displaced') rows.outline?.showCurrent();
      arrived?.();
    });
    return hereCounts || wasInserting || rows.current?.identity !== before;
  }
}

/** A pending new record, by its position among them. */
export function addedRecord({ overlay, state }: Source, position: number): CurrentRecord | undefined {
  const entry = overlay.added[position];
  return entry && currentRecord(entry.row, state.rows!.pages.count.extent + position);
}

/** A record by its number. */
export async function recordAt(
  source: Source,
  rows: RowSet,
  index: number,
): Promise<CurrentRecord | undefined> {
  const stored = await rows.recordAt(index);
  return (
    stored ?? (rows === source.state.rows ? addedRecord(source, index - rows.pages.count.extent) : undefined)
  );
}

/** The record of a row that was seen earlier, if the source still has it. */
export async function recordOfRow(
  source: Source,
  rows: RowSet,
  row: NewRow,
): Promise<CurrentRecord | undefined> {
  const id = rows.shape.id(row);
  if (id === rows.currentId) return rows.current;
  if (row.id)
    return addedRecord(
      source,
      source.overlay.added.findIndex((entry) => entry.id === id),
    );
  const { cache, outgoing, count } = rows.pages;
  const fresh = cache.at(cache.indexOf(id) ?? -1);
  if (fresh ?? outgoing?.indexOf(id) !== undefined) return rows.recordOf(fresh?.row ?? row);
  if (count.exact === 0) return undefined;
  const hit = await rows.session.ask('locate', { key: rows.shape.key(row) });
  return hit.row ? rows.recordOf(hit.row, hit.index) : undefined;
}

/** The record that follows or precedes another. */
export async function recordBeside(
  source: Source,
  rows: RowSet,
  from: CurrentRecord,
  step: 1 | -1,
): Promise<CurrentRecord | undefined> {
  if (!from.row.id)
    return (await neighbour(rows, from, step)) ?? (step > 0 ? addedRecord(source, 0) : undefined);
  const position = source.overlay.added.findIndex(({ row }) => row === from.row) + step;
  return position < 0 ? lastRecord(rows) : addedRecord(source, position);
}

/**
 * Makes a record current, and its masters' records before it, as far as their sources have them now. Gives the one
 * that it did not get to, if any. A failed read is reported, and stops nothing.
 */
export async function showRecord(
  path: readonly RecordRef[],
  source: Source,
  row: Row | null,
): Promise<Pick<RecordRef, 'source' | 'row'> | undefined> {
  for (const stop of row ? [...path, { source, row }] : path) {
    const find: Finder = (rows) => recordOfRow(stop.source, rows, stop.row);
    try {
      if (stop.source.paused) return stop;
      const keyed = stop.source.shape?.description.key.length;
      if (keyed && !(await move(stop.source, find, { cause: 'step', hereCounts: true }))) return stop;
    } catch (error) {
      stop.source.fail(error);
      return stop;
    }
  }
  return undefined;
}
