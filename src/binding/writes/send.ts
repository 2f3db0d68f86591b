// The middle of the write path: every edit, delete, paste, commit and undo reaches the server through `send`.
import { DataError } from '../../protocol/data-error.js';
import type { LinkedChange } from '../../protocol/messages.js';
import { WriteRefusal } from '../../protocol/write-refusal.js';
import type { Written } from '../history/history.js';
import type { PendingChange } from '../history/pending-change.js';
import { together, type Source } from '../state/source.js';
import { WriteAttempt, type WriteInDoubt } from '../transport/write-attempt.js';
import { ConflictResolver, type Dispute, type Ruling } from './conflicts.js';
import { toWire, toWritten } from './wire-changes.js';

/** Changes that are to be written in one transaction, as seen by whoever keeps them meanwhile. */
export interface Outgoing {
  /** The source whose connection carries them. */
  readonly via: Source;
  /** Set for an undo or a redo. */
  readonly undoing?: true;
  /** The changes in the order of their writing. It is asked before each attempt. */
  changes(): readonly PendingChange[];
  /** The earlier write that this one is a repeat of, if that got no answer. It goes again under its own id. */
  repeats?(changes: readonly LinkedChange[]): WriteInDoubt | undefined;
  sending?(): void;
  /** An attempt has failed. With a `doubt`, it may have been made all the same. */
  failed?(doubt: WriteInDoubt | undefined): void;
  /** Looks for a conflict behind the refusal of a change. */
  causeOf?(change: PendingChange): Promise<Dispute | undefined>;
  /** The user is about to be asked about a change. */
  disputed?(change: PendingChange): Promise<unknown>;
  settled(ruling: Ruling): void;
  /** A change has been refused. What this gives is thrown. */
  refused?(change: PendingChange, error: DataError): unknown;
}

/** Thrown when the user has chosen not to add records that may have been added already. */
export class NotRepeated extends DataError {
  readonly discards: boolean;

  constructor(discards: boolean) {
    super('Nothing was added, since it may be there already.', { code: 'outcome-unknown' });
    this.discards = discards;
  }
}

const refreshesOf = ({ family }: Source): number =>
  family.reduce((sum, { state }) => sum + state.refreshes, 0);

/** Whether nothing can tell what became of a write, and the user has since looked. Sending it anew is then their decision. */
export const needsConsent = (source: Source, doubt: WriteInDoubt | undefined): boolean =>
  doubt?.attempt.doubt === 'unknowable' && doubt.refreshes !== refreshesOf(source);

/** Writes changes in one transaction, trying again once the user has settled their conflicts. */
export async function send(outgoing: Outgoing): Promise<Written[]> {
  const { via } = outgoing;
  const resolver = new ConflictResolver();
  for (let changes = outgoing.changes(); changes.length; changes = outgoing.changes()) {
    const wire = toWire(changes);
    const earlier = outgoing.repeats?.(wire);
    const anew = needsConsent(via, earlier);
    if (anew) await askToRepeat(changes);
    const attempt =
      earlier && !anew ? earlier.attempt : new WriteAttempt(via.transport, wire, outgoing.undoing);
    outgoing.sending?.();
    try {
      return toWritten(changes, wire, await via.track(attempt.send()));
    } catch (error) {
      outgoing.failed?.(attempt.inDoubt ? { attempt, refreshes: refreshesOf(via) } : undefined);
      if (!(error instanceof WriteRefusal)) throw error;
      const { conflict, change: position = conflict ? 0 : -1 } = error.details;
      const change = changes[position];
      if (!change) throw error;
      const refusal = async (at: PendingChange): Promise<unknown> => {
        const blamed = at === change ? blameChangeableField(at, error) : changedByOthers(error);
        return (await outgoing.refused?.(at, blamed)) ?? blamed;
      };
      const others =
        conflict?.others?.map((other) => ({ change: changes[other.change]!, conflict: other })) ?? [];
      const first =
        conflict && change.operation !== 'insert' ? { change, conflict } : await outgoing.causeOf?.(change);
      if (!first) throw await refusal(change);

      const disputes: Dispute[] = [first, ...others];
      resolver.expect(disputes);
      for (const dispute of disputes) {
        const { description } = dispute.conflict;
        if (description) dispute.change.source.described(description);
        const ruling = await resolver.settle(dispute, () => outgoing.disputed?.(dispute.change));
        if (!ruling) throw await refusal(dispute === first ? change : dispute.change);
        together(() => outgoing.settled(ruling));
      }
    }
  }
  return [];
}

async function askToRepeat(changes: readonly PendingChange[]): Promise<void> {
  const inserts = changes.filter(({ operation }) => operation === 'insert');
  const { source, shape, row, values } = inserts[0]!;
  const question = {
    operation: 'insert',
    mode: source.mode,
    record: shape.record(row, values),
  } as const;
  const answer = await source.emitter.confirm(
    source.inserting ? question : { ...question, count: inserts.length },
    true,
  );
  if (answer !== 'yes') throw new NotRepeated(answer === 'no');
}

const changedByOthers = (cause: DataError): DataError =>
  new DataError('Someone else has changed this record in the meantime.', { code: 'conflict', cause });

/** Of several fields that are at fault together, names one that the user can change, and not the link to the master. */
function blameChangeableField({ links, shape, values }: PendingChange, error: DataError): DataError {
  const isChangeable = (name: string): boolean =>
    !!shape.find(name)?.writable && !links.some(({ to }) => to.name === name);
  if (error.field === undefined || isChangeable(error.field)) return error;
  const { template, args } = error.phrase;
  const candidates = String(args?.names ?? args?.fields ?? '')
    .split(', ')
    .filter(isChangeable);
  const field = candidates.find((name) => values.has(name)) ?? candidates[0];
  return field ? new DataError(template, { code: error.code, args, field, cause: error.cause }) : error;
}

/** Takes no edits in some sources while `work` runs, since it may replace the records that those would be of. */
export async function whileLocked<T>(sources: readonly Source[], work: () => Promise<T>): Promise<T> {
  const lock = (locked: boolean): void =>
    together(() => sources.forEach((each) => each.dispatch({ type: 'lock', locked })));
  lock(true);
  try {
    return await work();
  } finally {
    lock(false);
  }
}
