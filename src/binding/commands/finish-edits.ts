// The only way off a record: whatever leaves one first ends the edits of its source and of its details.
import { DataError } from '../../protocol/data-error.js';
import type { Source } from '../state/source.js';
import { cancel, discard, finishTyping, save, type Outcome } from './save.js';

/** Saves or discards the edits of a source and its details. False when one goes on; any error has been reported. */
export async function finishEdits(source: Source): Promise<boolean> {
  // The user can type while a save is under way, and that edit has to be finished in its turn.
  while (source.editing) {
    if (!(await finishDetailEdits(source))) return false;
    try {
      if ((await finishEdit(source)) === 'kept') return false;
    } catch (error) {
      source.fail(error);
      return false;
    }
  }
  return true;
}

export async function finishDetailEdits(source: Source): Promise<boolean> {
  for (const detail of source.details) if (!(await finishEdits(detail))) return refusedBy(source, detail);
  return true;
}

/** Ends one source's edit. A changed record is saved or discarded, as `saves` says. Throws when the save fails. */
export async function finishEdit(source: Source, saves = source.state.settings.autoEdit): Promise<Outcome> {
  if (!source.buffer) return 'unchanged';
  await finishTyping(source);
  if (!source.dirty) return discard(source, 'unchanged');
  return saves ? saveInPassing(source) : cancel(source);
}

/** A save that nobody asked for by name. It never sends a new record that may have been added already. */
function saveInPassing(source: Source): Promise<Outcome> {
  if (!source.inserting || source.state.edit.phase !== 'in-doubt') return save(source);
  throw new DataError('This record may have been added already. Save it or cancel it before you go on.', {
    code: 'outcome-unknown',
  });
}

/** Saves a master that is still new and ends the edits, so that records can be added. False when that is refused. */
export async function prepareInsert(source: Source): Promise<boolean> {
  const { master } = source;
  if (master?.inserting) {
    const before = master.state.current?.identity;
    master.dispatch({ type: 'error', error: undefined });
    try {
      if ((await saveInPassing(master)) !== 'saved') return refusedBy(source, master);
    } catch (error) {
      master.fail(error);
      return refusedBy(source, master);
    }
    // The master's source does not show what it has saved, and is back on another record.
    if (master.state.current?.identity === before) throw noMaster();
  }
  do if (!(await finishEdits(source)) || !(await source.opened())) return false;
  while (source.editing);
  if (source.hasQuery || master?.pending?.operation === 'insert') return true;
  throw noMaster();
}

export const noMaster = (): DataError => new DataError('There is no master record to add this to.');

/** The command was this source's, so its caller looks here for the reason. The other source shows the message. */
export function refusedBy(source: Source, other: Source): false {
  source.dispatch({ type: 'error', error: other.state.error, hidden: true });
  return false;
}
