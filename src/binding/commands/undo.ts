import { decode } from '../../protocol/wire.js';
import { canApplyHistory, changeSetOf, hasDraft, historyOf } from '../history/family.js';
import type { Direction, Step, Written } from '../history/history.js';
import type { PendingChange } from '../history/pending-change.js';
import { showRecord } from '../navigation/move.js';
import { together, type Source } from '../state/source.js';
import type { WriteInDoubt } from '../transport/write-attempt.js';
import { applyMany } from '../writes/apply.js';
import { pendingChanged } from '../writes/hold.js';
import { send, whileLocked } from '../writes/send.js';
import { blame } from './batch.js';
import { finishEdits } from './finish-edits.js';
import { cancel } from './save.js';

/** A try at a step that got no answer, with the changes that were left of it. It is repeated just as it was. */
const doubts = new WeakMap<Step, WriteInDoubt & { readonly changes: Map<string, PendingChange> }>();

/** `undo()` and `redo()`. */
export async function applyHistory(caller: Source, direction: Direction): Promise<boolean> {
  const can = (): boolean => canApplyHistory(caller, direction);
  if (!can() || !(await caller.opened()) || !can()) return false;
  const drafting = [caller, ...caller.root.subtree.toReversed()].find(hasDraft);
  if (drafting) return (await cancel(drafting)) !== 'kept';
  // Only edits that changed nothing are left, unless an editor was still making one.
  if (!(await finishEdits(caller.root)) || !can()) return false;

  const step = historyOf(caller).next(direction)!;
  await (step.kind === 'pending' ? restorePending(direction, step) : reverseWrites(caller, direction, step));
  return true;
}

async function restorePending(
  direction: Direction,
  { source, before }: Step & { kind: 'pending' },
): Promise<void> {
  const replaced = changeSetOf(source).put(before);
  const touched = [...replaced.values()].flatMap((change) => change?.source ?? []);
  await together(() => {
    historyOf(source).took(direction, { kind: 'pending', source, before: replaced });
    return pendingChanged(source, touched);
  });
  const [restored] = before.values();
  const [dropped] = replaced.values();
  const focus = restored ?? dropped;
  if (focus) await showRecord(focus.path, focus.source, focus.row);
}

/** The change that takes a write back. The server gave it with its answer. */
function reversalOf({ source, path, query, result }: Written, position: number): PendingChange {
  const edit = result.undo!;
  const shape = source.shape!;
  const cells = new Map('values' in edit ? edit.values : []);
  const valueOf = (name: string): ReturnType<typeof decode> => {
    const field = shape.find(name);
    return field && decode(field, cells.get(name)!);
  };
  return {
    source,
    path,
    query,
    shape,
    operation: edit.operation,
    row: result.row ?? [],
    key: String(position),
    sequence: position,
    group: undefined,
    links: [],
    values: new Map([...cells.keys()].map((name) => [name, valueOf(name) ?? null])),
    fields: new Set(cells.keys()),
    original: new Map('original' in edit ? edit.original : []),
    exact: { key: 'key' in edit ? edit.key : undefined, values: cells },
  };
}

async function reverseWrites(
  caller: Source,
  direction: Direction,
  step: Step & { kind: 'written' },
): Promise<void> {
  const changes =
    doubts.get(step)?.changes ??
    new Map(
      step.writes
        .map(reversalOf)
        .map((change) => [change.key, change] as const)
        .toReversed(),
    );
  const show = ({ path, source, operation, row }: PendingChange): ReturnType<typeof showRecord> =>
    showRecord(path, source, operation === 'insert' ? null : row);
  const writes = await whileLocked(caller.root.subtree, () =>
    send({
      via: changeSetOf(caller).scopeOf(step.writes.at(-1)!.source),
      undoing: true,
      changes: () => [...changes.values()],
      repeats: () => doubts.get(step),
      failed: (doubt) => (doubt ? doubts.set(step, { ...doubt, changes }) : doubts.delete(step)),
      disputed: show,
      settled: ({ change: { key }, replacement }) =>
        void (replacement ? changes.set(key, replacement) : changes.delete(key)),
      async refused(change, error) {
        // A record that is to come back is nowhere to be shown.
        const deleted = change.operation === 'insert' ? step.writes[change.sequence] : undefined;
        return blame(caller, change.source, error, (await show(change)) ?? deleted);
      },
    }),
  );
  // The first record of the topmost source stands for the step.
  const [focus] = (direction === 'undo' ? writes.toReversed() : writes).toSorted(
    (a, b) => a.path.length - b.path.length,
  );
  await applyMany(writes, {
    sources: [...new Set(step.writes.map(({ source }) => source))],
    direction,
    focus,
  });
}
