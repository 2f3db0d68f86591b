import { assertAllowed } from '../editing/permissions.js';
import { assertNoPendingDetails, isBatched } from '../history/family.js';
import type { Written } from '../history/history.js';
import { leaveDeleted } from '../navigation/pending-records.js';
import { RowUpkeep } from '../navigation/row-upkeep.js';
import type { Source } from '../state/source.js';
import { apply } from '../writes/apply.js';
import { currentDeleteDraft } from '../writes/draft.js';
import { hold } from '../writes/hold.js';
import { review } from '../writes/review.js';
import { send, whileLocked } from '../writes/send.js';
import { finishDetailEdits } from './finish-edits.js';
import { cancel } from './save.js';

/** Deletes the current record, or cancels an insert. With `ask`, it asks first whatever the settings say. */
export async function deleteRecord(source: Source, ask?: true): Promise<boolean> {
  const rows = await source.opened();
  if (source.inserting) return (await cancel(source, ask)) !== 'kept';
  if (!rows?.current) return false;
  assertAllowed(source, 'delete');
  if (!(await finishDetailEdits(source))) return false;
  // Before any question is asked.
  if (!isBatched(source, rows.currentId)) assertNoPendingDetails(source, rows.current.row);
  const draft = currentDeleteDraft(source);
  const reviewed = await review(source, [draft], { ask });
  if (typeof reviewed === 'string') return false;
  let [change] = reviewed.changes.values();
  if (reviewed.batched) {
    await hold(source, reviewed.changes, () => source.dispatch({ type: 'end-edit' }));
    if (change) await leaveDeleted(source);
    return true;
  }

  const upkeep = new RowUpkeep(source);
  let gone: Written | undefined;
  const [written = gone] = await whileLocked([source], () =>
    send({
      via: source,
      changes: () => (change ? [{ ...change, query: rows.session.query, loaded: rows.current!.loaded }] : []),
      settled({ conflict: { theirs }, replacement }) {
        // With no word of what the delete did, nothing before it can safely be undone.
        if (!theirs) gone = { ...change!, result: { row: null, matches: false } };
        else new RowUpkeep(source).updated(theirs);
        change = replacement;
        rows.catchUp();
      },
    }),
  );
  if (!written) return false;
  const update = (): Promise<void> => {
    source.dispatch({ type: 'end-edit' });
    return upkeep.removed(written.result.spread);
  };
  await apply([written], { sources: [source], record: draft.record, update });
  return true;
}
