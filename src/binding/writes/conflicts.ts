import type { Conflict } from '../../protocol/messages.js';
import type { Value } from '../../protocol/value.js';
import { DataRecord } from '../data-record.js';
import type { Resolution } from '../events.js';
import { asDelete, asInsert, withValues, type PendingChange } from '../history/pending-change.js';

export interface Dispute {
  readonly change: PendingChange;
  readonly conflict: Conflict;
}

/** How a conflict was settled. `replacement` is the change that is left to write, if any. */
export interface Ruling extends Dispute {
  readonly choice: 'mine' | 'theirs';
  readonly replacement: PendingChange | undefined;
}

/** Conflicts of one kind get the same question, so one answer can stand for them all. */
const kindOf = ({ change, conflict }: Dispute): string => `${change.operation} ${!conflict.theirs}`;

/** Settles the conflicts of one write. */
export class ConflictResolver {
  readonly #answersForAll = new Map<string, Resolution>();
  readonly #open = new Map<string, number>();

  /** Takes the conflicts that are about to be settled, so that a question can say how many there are. */
  expect(disputes: readonly Dispute[]): void {
    this.#open.clear();
    for (const kind of disputes.map(kindOf)) this.#open.set(kind, (this.#open.get(kind) ?? 0) + 1);
  }

  /** Asks whose values stand, unless that has been answered for all. Gives nothing when no choice is made. */
  async settle(dispute: Dispute, beforeAsking?: () => unknown): Promise<Ruling | undefined> {
    const { change, conflict } = dispute;
    const { source, shape, operation, loaded = new Map<string, Value>() } = change;
    const { theirs } = conflict;
    const kind = kindOf(dispute);
    const count = this.#open.get(kind) ?? 1;
    this.#open.set(kind, count - 1);
    // It is gone, which is what was asked for, whether by someone else or by an attempt whose answer was lost.
    if (operation === 'delete' && !theirs) return { ...dispute, choice: 'mine', replacement: undefined };

    const answerForAll = this.#answersForAll.get(kind);
    if (!answerForAll) await beforeAsking?.();
    const row = shape.with(change.row, change.original);
    const mine = operation === 'delete' ? null : shape.record(row, new Map([...loaded, ...change.values]));
    const revived = theirs ? undefined : revival(change, mine!);
    const detail = {
      original: shape.record(row, loaded),
      mine,
      theirs: theirs && (source.shape ?? shape).record(theirs),
      fields: theirs ? conflict.fields : [...change.original.keys()],
    };
    const { choice, forAll } = await source.emitter.resolve(
      detail,
      { canKeep: !!(theirs ?? revived), count },
      answerForAll,
    );
    if (choice === 'cancel') return undefined;
    if (forAll) this.#answersForAll.set(kind, choice);
    const replacement = theirs ? rebased(dispute, choice) : choice === 'mine' ? revived : undefined;
    return { ...dispute, choice, replacement };
  }
}

/** The insert that brings a deleted record back as this user has it. Nothing for an undo, or if a value was never loaded. */
function revival(change: PendingChange, mine: DataRecord): PendingChange | undefined {
  const names = change.shape.fields.filter(({ writable }) => writable).map(({ name }) => name);
  if (change.exact || !change.source.allows('insert') || !names.every((name) => mine.isLoaded(name)))
    return undefined;
  return asInsert(change, new Map(names.map((name) => [name, mine.value(name) as Value])));
}

/** The change as it stands on top of someone else's. Fields that are not in dispute are written either way. */
function rebased({ change, conflict }: Dispute, choice: 'mine' | 'theirs'): PendingChange | undefined {
  const { fields } = conflict;
  const theirs = conflict.theirs!;
  const shape = change.source.shape ?? change.shape;
  if (change.operation === 'delete') return choice === 'mine' ? asDelete(change, shape, theirs) : undefined;
  const values = new Map([...change.values].filter(([name]) => choice === 'mine' || !fields.includes(name)));
  const original = [...values.keys()].map(
    (name) => [name, fields.includes(name) ? shape.cell(theirs, name) : change.original.get(name)!] as const,
  );
  return values.size ? withValues({ ...change, original: new Map(original) }, values) : undefined;
}
