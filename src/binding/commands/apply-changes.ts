import { DataError } from '../../protocol/data-error.js';
import { MAX_CHANGES } from '../../protocol/messages.js';
import { placeValues, type PlaceValues } from '../editing/edit.js';
import { showRecord } from '../navigation/move.js';
import type { Source } from '../state/source.js';
import type { WriteInDoubt } from '../transport/write-attempt.js';
import { deepEqual } from '../../protocol/deep-equal.js';
import { applyMany } from '../writes/apply.js';
import { RangeDraft, type Draft } from '../writes/draft.js';
import { hold } from '../writes/hold.js';
import { ChangeRefusal, type ApplyOptions, type RecordChange } from '../writes/record-change.js';
import { review } from '../writes/review.js';
import { send, whileLocked } from '../writes/send.js';
import { writeOrder } from '../writes/write-order.js';
import { prepareInsert } from './finish-edits.js';

type Changes = readonly RecordChange[];

/** Each source's last paste that got no answer. After another write, the same changes are no second try. */
const doubts = new WeakMap<Source, WriteInDoubt & { readonly writes: number }>();

/**
 * Makes many changes as one command: with the events of each record and one confirmation, in one transaction or as
 * pending changes, and as one step of the history. A function is called once any edit is finished.
 */
export async function applyChanges(
  source: Source,
  changes: Changes | (() => Promise<Changes>),
  options: ApplyOptions = {},
): Promise<boolean> {
  if (!(await source.opened())) return false;
  // New records go where the one that is being begun would have gone.
  const begun = source.inserting ? placeValues(source) : undefined;
  if (!(await prepareInsert(source))) return false;
  const place = begun ?? placeValues(source);
  const finish = await whileLocked(source.subtree, async () =>
    write(source, typeof changes === 'function' ? await changes() : changes, place, options),
  );
  await finish?.();
  return !!finish;
}

/** Gives what is left to do once the sources are unlocked, or nothing when somebody has declined. */
async function write(
  source: Source,
  list: Changes,
  place: PlaceValues | undefined,
  { ask, showsFirst, signal, onProgress, explain }: ApplyOptions,
): Promise<(() => unknown) | undefined> {
  const total = list.length;
  if (total > MAX_CHANGES) {
    throw new DataError('At most {limit} records can be changed at once.', {
      code: 'limit',
      args: { limit: MAX_CHANGES },
    });
  }
  const refusalAt = (position: number, reason: DataError): DataError => {
    const refusal = new ChangeRefusal(position, reason);
    return explain?.(refusal) ?? refusal;
  };
  const positions = new Map<Draft, number>();
  for (const [position, change] of list.entries()) {
    // Thousands of drafts take a while to make.
    if (position % 1000 === 999) await source.clock.nextTask();
    try {
      const draft = new RangeDraft(source, change, place);
      if (await draft.prune()) positions.set(draft, position);
    } catch (error) {
      throw error instanceof DataError ? refusalAt(position, error) : error;
    }
  }
  const refusal = (draft: Draft, reason: DataError): DataError => refusalAt(positions.get(draft)!, reason);
  const progress = (part: number): void =>
    onProgress?.({ phase: 'checking', done: Math.floor(part * total), total });
  const reviewed = await review(source, [...positions.keys()], {
    ask: ask || undefined,
    many: { signal, progress, refusal },
  });
  if (typeof reviewed === 'string') return undefined;

  const { changes } = reviewed;
  const first = showsFirst ? [...changes.values()][0] : undefined;
  if (!changes.size) return () => undefined;
  if (reviewed.batched) {
    await hold(source, changes);
    return () => first && showRecord([], source, first.row);
  }
  onProgress?.({ phase: 'writing', done: 0, total });
  const drafts = new Map(reviewed.drafts);
  const writes = await send({
    via: source,
    changes: () => writeOrder([...changes.values()].filter((change) => change !== undefined)),
    repeats(wire) {
      const doubt = doubts.get(source);
      return doubt?.writes === source.state.writes && deepEqual(doubt.attempt.changes, wire)
        ? doubt
        : undefined;
    },
    failed: (doubt) =>
      doubt ? doubts.set(source, { ...doubt, writes: source.state.writes }) : doubts.delete(source),
    settled({ change: { key }, replacement }) {
      changes.delete(key);
      if (!replacement) return;
      changes.set(replacement.key, replacement);
      drafts.set(replacement.key, drafts.get(key)!);
    },
    refused: ({ key }, error) => refusal(drafts.get(key)!, error),
  });
  return () => applyMany(writes, { sources: [source], focus: writes.find(({ row }) => row === first?.row) });
}
