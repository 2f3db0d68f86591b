// Ends the edit of the current record: by saving it, or by discarding it.
import { DataError } from '../../protocol/data-error.js';
import { phrase } from '../../protocol/phrase.js';
import { beginUpdate, changeBuffer, changeValues, followedUp, primed } from '../editing/edit.js';
import type { Written } from '../history/history.js';
import { insertOf, updateOf, type PendingChange } from '../history/pending-change.js';
import { addedRecord } from '../navigation/move.js';
import { reload, RowUpkeep } from '../navigation/row-upkeep.js';
import { followedPairs } from '../relations/master-link.js';
import { EditBuffer } from '../state/edit-buffer.js';
import { doubtOf } from '../state/source-state.js';
import type { Source } from '../state/source.js';
import { apply } from '../writes/apply.js';
import type { Ruling } from '../writes/conflicts.js';
import { currentEditDraft } from '../writes/draft.js';
import { hold } from '../writes/hold.js';
import { review } from '../writes/review.js';
import { needsConsent, NotRepeated, send } from '../writes/send.js';

/** How an edit has ended. After `kept` it goes on, and nothing may leave the record. */
export type Outcome = 'saved' | 'unchanged' | 'discarded' | 'kept';

/** Waits for all that is still putting values into the buffer (`prime-*` listeners and editors), and parses its text. */
export async function finishTyping(source: Source): Promise<void> {
  await primed(source);
  await Promise.all(Array.from(source.views.keys(), (view) => view.finishTyping?.()));
  changeValues(source, (buffer) => buffer.commitAll());
  const following = followedUp(source);
  if (following) await following;
}

/** Saves the edit. Throws when it is invalid or refused, and then the buffer stays as it is. */
export async function save(source: Source): Promise<Outcome> {
  await finishTyping(source);
  // A source that has just got a master may still be saving in its earlier queue.
  if (source.state.edit.phase === 'saving') await source.until(() => source.state.edit.phase !== 'saving');
  const { edit } = source.state;
  if (!edit.buffer) return 'unchanged';
  try {
    source.dispatch({ type: 'refuse', refusal: undefined });
    if (edit.buffer.problem) throw edit.buffer.problem;
    if (edit.phase === 'in-doubt') return await saveAgain(source);
    return edit.buffer.isEmpty ? await discard(source, 'unchanged') : await reviewAndWrite(source);
  } catch (error) {
    if (error instanceof NotRepeated && error.discards) return discard(source);
    if (error instanceof DataError) source.dispatch({ type: 'refuse', refusal: error });
    throw error;
  }
}

export async function cancel(source: Source, ask = source.state.settings.confirmCancels): Promise<Outcome> {
  if (!source.buffer) return 'unchanged';
  if (ask && source.dirty) {
    const answer = await source.emitter.confirm({
      operation: 'cancel',
      mode: source.mode,
      record: source.record!,
    });
    if (answer !== 'yes') return 'kept';
  }
  return discard(source);
}

export async function discard(source: Source, outcome: Outcome = 'discarded'): Promise<Outcome> {
  const { edit, current, rows } = source.state;
  source.dispatch({ type: 'end-edit' });
  // The rows may no longer be what the database holds. Failing to find out does not bring the edit back.
  if (doubtOf(edit) || current?.excluded === 'in-use')
    await reload(source, rows!).catch((error) => source.fail(error));
  return outcome;
}

async function reviewAndWrite(source: Source, ask?: false): Promise<Outcome> {
  const reviewed = await review(source, [currentEditDraft(source)], { ask });
  if (reviewed === 'stopped') return 'kept';
  if (reviewed === 'declined') return discard(source);
  if (!reviewed.changes.size) return discard(source, 'unchanged');
  if (!reviewed.batched) return write(source);
  await hold(source, reviewed.changes, () => {
    const { inserting } = source;
    source.dispatch({ type: 'end-edit', saved: true });
    if (inserting) source.revise(addedRecord(source, source.overlay.added.length - 1)!);
  });
  return 'saved';
}

/** What may have been written already is settled first. Later changes then go as an edit of their own. */
async function saveAgain(source: Source): Promise<Outcome> {
  const doubt = doubtOf(source.state.edit)!;
  // Its listeners have had their say. Only the confirmation is asked for again, unless a graver question is due.
  const draft = { ...currentEditDraft(source), announce: () => true };
  const reviewed = await review(source, [draft], { ask: needsConsent(source, doubt) ? false : undefined });
  if (reviewed === 'stopped') return 'kept';
  if (reviewed === 'declined') return discard(source);
  try {
    const outcome = await write(source);
    if (outcome !== 'saved' || !source.dirty) return outcome;
  } catch (error) {
    // A refusal of values that the user has changed since says nothing of the draft.
    const refused = source.state.edit.phase === 'editing' && doubt.attempt.doubt === 'none';
    if (!refused || (error as DataError).code === 'conflict' || !source.buffer!.since(doubt.sent).length)
      throw error;
  }
  return reviewAndWrite(source, false);
}

/** The change for a buffer of the current record. It has the whole query, so that the answer says whether the filter has it. */
function changeOf(source: Source, buffer: EditBuffer): PendingChange | undefined {
  const { rows, current } = source.state;
  const change =
    buffer.operation === 'insert'
      ? insertOf(source, buffer, followedPairs(source))
      : updateOf(source, current!.row, undefined, buffer);
  return change && { ...change, query: rows!.session.query, loaded: source.shown?.loaded };
}

async function write(source: Source): Promise<Outcome> {
  let sent = source.buffer!;
  let upkeep!: RowUpkeep;
  let givenUp = false;
  const [written] = await send({
    via: source,
    changes() {
      const doubt = doubtOf(source.state.edit);
      sent = doubt?.sent ?? source.buffer!;
      const change = givenUp ? undefined : changeOf(source, sent);
      upkeep = new RowUpkeep(source, !!doubt);
      return change ? [change] : [];
    },
    repeats: () => doubtOf(source.state.edit),
    sending: () => source.dispatch({ type: 'send' }),
    failed: (doubt) => source.dispatch({ type: 'not-saved', doubt: doubt && { ...doubt, sent } }),
    settled: (ruling) => void (givenUp = !takeRuling(source, ruling)),
  });
  if (!written) return discard(source);
  const record = source.record!;
  await apply([written], { sources: [source], record, update: () => saved(source, written, sent, upkeep) });
  return 'saved';
}

/** Makes the buffer say whose values stand. False when the record is gone, and the user lets it go. */
function takeRuling(source: Source, { conflict: { theirs, fields }, choice }: Ruling): boolean {
  const rows = source.state.rows!;
  if (theirs) {
    new RowUpkeep(source).updated(theirs);
    for (const name of fields)
      changeBuffer(source, (buffer) => (choice === 'mine' ? buffer.rebase(name) : buffer.revert(name)));
    rows.catchUp();
    return true;
  }
  rows.revise({ excluded: 'in-use' });
  if (choice === 'theirs') return false;
  rows.pages.count.outdate();
  rows.disorder();
  const record = source.record!;
  const writable = rows.shape.fields.filter((field) => field.writable);
  changeBuffer(source, () =>
    writable.reduce((buffer, field) => buffer.set(field, record.value(field.name)), EditBuffer.insert()),
  );
  return true;
}

const NOT_SHOWN = { template: phrase('The record was saved, but does not belong among those shown here.') };

/** Ends the edit that has been written. What the user has changed since it was sent begins the next. */
function saved(
  source: Source,
  { operation, result }: Written,
  sent: EditBuffer,
  upkeep: RowUpkeep,
): Promise<void> | undefined {
  const rows = source.state.rows!;
  const { row, matches, spread } = result;
  const carried = row ? source.buffer!.since(sent) : [];
  const isNew = operation === 'insert' || rows.current!.excluded === 'new';
  source.dispatch({ type: 'end-edit', saved: true });
  if (row && !matches && !isNew && !carried.length && rows.session.query.tree) {
    // It stays if it lies on the path to a record that passes the filter.
    rows.adopt(row);
    const { identity } = rows.current!;
    return reload(source, rows).then(
      () => void (rows.current?.identity === identity || source.note(NOT_SHOWN)),
      (error: unknown) => source.readFailed(rows, error),
    );
  }
  if (!row || !(matches || isNew || carried.length)) {
    source.note(NOT_SHOWN);
    if (operation === 'update') return upkeep.removed(spread);
    source.dispatch({ type: 'move', rows, to: rows.current, displacedAt: source.displacement('displaced') });
    return undefined;
  }
  if (operation === 'insert') upkeep.inserted(row, matches);
  else {
    upkeep.updated(row, spread);
    rows.revise({ excluded: matches ? undefined : isNew ? 'new' : 'in-use' });
  }
  if (!matches && isNew)
    source.note({
      template: phrase('The record was saved. It is outside the filter, and shows until you leave it.'),
    });
  rows.catchUp();
  if (carried.length) beginUpdate(source, carried);
  return undefined;
}
