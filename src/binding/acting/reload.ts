import { DataError } from '../../protocol/data-error.js';
import type { CursorState } from '../cursor-state.js';
import type { RowSet } from '../row-set.js';
import { RowWrite } from './row-write.js';
import { indexOf, numbered } from './numbering.js';
import { lastRecord } from './row-finding.js';
import { adopt, restart } from './row-upkeep.js';

/** Takes the current record out of the rows. Failing to read its neighbour does not undo that, so it is only reported. */
export async function removeCurrent(state: CursorState, effect: RowWrite, spread?: boolean): Promise<void> {
  const rows = state.rows!;
  state.leaving = true;
  try {
    await effect.removed(spread);
  } catch (error) {
    if (error instanceof DataError) rows.failure = error;
    state.failed(error);
  } finally {
    state.leaving = false;
    state.visit++;
    rows.catchUp();
    state.changed();
  }
}

/** Reads the rows again. The current record stays, by its key; if it is gone, it stays only for an edit's sake. */
export async function reload(state: CursorState, rows: RowSet): Promise<void> {
  const { stored: current, pages, inquiry } = rows;
  const keyed = rows.shape.description.key.length > 0;
  const found =
    current && keyed ? await inquiry.ask('locate', { key: rows.shape.key(current.row) }) : undefined;

  rows.failure = undefined;
  restart(rows);
  pages.count.outdate();
  if (rows.current && !current) rows.renew();
  else if (!current || !found) {
    rows.renew();
    const record = (await rows.recordAt(current?.index ?? 0)) ?? (await lastRecord(rows));
    if (!current || record?.index !== current.index) {
      rows.current = record;
      if (!state.inserting) state.visit++;
    }
  } else if (found.row || state.buffer?.operation === 'update') {
    const { index } = current;
    if (found.row) adopt(rows, found.row);
    current.stray = !found.row;
    // The old number stands until the new one is in, so that a refresh which changes nothing shows nothing.
    current.index = (found.row ? (found.index ?? (await indexOf(rows, found.row))) : index) ?? 0;
    rows.renew();
  } else {
    const { visit } = state;
    await removeCurrent(state, new RowWrite(rows, true));
    if (state.inserting) state.visit = visit;
    await numbered(rows);
  }
  await rows.readAhead.fill();
  rows.catchUp();
  state.changed();
}
