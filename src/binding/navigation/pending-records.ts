// Keeps sources on records that exist, as a batch's new records come and go and its deletes are made pending.
import { currentRecord } from '../rows/current-record.js';
import { lastRecord } from '../rows/neighbours.js';
import { together, type Source } from '../state/source.js';
import { addedRecord, move, recordBeside, type Finder } from './move.js';

/** Puts a source that has only new records on one, and has a new record's number follow the stored ones'. */
export function followAddedRecords(source: Source): void {
  const { rows, current, locked } = source.state;
  if (!rows || rows.stored) return;
  const { added } = source.overlay;
  if (!added.length) return;
  if (current) {
    const position = added.findIndex(({ id }) => id === rows.currentId);
    if (position >= 0) rows.revise({ index: rows.pages.count.extent + position });
  } else if (!locked) {
    source.dispatch({
      type: 'move',
      rows,
      to: addedRecord(source, 0),
      displacedAt: source.state.displacedAt,
    });
  }
}

/** Moves a source whose current record was a new one, and is no more, to its neighbour. It is off that record at once. */
export async function leaveDropped(source: Source): Promise<void> {
  const { rows, current } = source.state;
  const { added } = source.overlay;
  if (!rows || !current || rows.stored || added.some(({ id }) => id === rows.currentId)) return;
  const { count, cache } = rows.pages;
  const position = Math.min(current.index! - count.extent, added.length - 1);
  const last = count.exact === undefined || rows.disordered ? undefined : cache.at(count.extent - 1);
  together(() => {
    if (source.mode === 'update') source.dispatch({ type: 'end-edit' });
    source.moveTo(
      rows,
      addedRecord(source, position) ?? (last && currentRecord(last.row, count.extent - 1)),
      'displaced',
    );
  });
  if (rows.current || !count.extent) return;
  try {
    const record = await lastRecord(rows);
    if (!rows.current) source.moveTo(rows, record, 'displaced');
    rows.catchUp();
  } catch (error) {
    source.fail(error);
  }
}

/** Moves from a record that is to be deleted to the next that is not, else to the previous one. */
export async function leaveDeleted(source: Source): Promise<void> {
  const find: Finder = async (rows) => {
    for (const step of [1, -1] as const) {
      for (let at = rows.current; (at &&= await recordBeside(source, rows, at, step));) {
        if (source.overlay.of(rows.shape.id(at.row))?.operation !== 'delete') return at;
      }
    }
    return undefined;
  };
  await move(source, find, { cause: 'displaced' }).catch((error: unknown) => source.fail(error));
}
