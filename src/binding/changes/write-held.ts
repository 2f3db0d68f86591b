import type { ChangeResult, Conflict, Earlier, LinkedChange, Question } from '../../protocol/messages.js';
import type { Value } from '../../protocol/value.js';
import { encodeUntyped } from '../../protocol/encode.js';
import { decode, type WireValue } from '../../protocol/wire.js';
import { WriteRefusal } from '../../protocol/write-refusal.js';
import { chooseSide } from '../acting/asking.js';
import { conflictOf } from '../acting/conflicts.js';
import { DataRecord } from '../data-record.js';
import type { SourceNode } from '../source-node.js';
import { asInsert, withValues, type HeldChange } from './held-change.js';
import type { Written } from './history.js';
import { linkedChanges } from './linked-changes.js';
import type { Sender } from './sender.js';
import { writeOrder } from './write-order.js';

/** Changes that are to be written together, and whoever keeps them meanwhile. */
export interface Writer {
  /** The source whose connection carries them. */
  readonly via: SourceNode;
  readonly sender: Sender;
  changes(): Iterable<HeldChange>;
  /** The user is about to be asked about a change. */
  disputed?(change: HeldChange): Promise<unknown>;
  /** A conflict has been resolved by another change, or by none. */
  replace(change: HeldChange, replacement: HeldChange | undefined): void;
  /** A change has been refused. What this gives is thrown. */
  refused(change: HeldChange, error: WriteRefusal): Promise<unknown> | unknown;
}

/** The insert that brings a deleted record back as this user has it. Nothing, if a value was never loaded. */
function revival(change: HeldChange, mine: DataRecord): HeldChange | undefined {
  const names = change.shape.fields.filter(({ writable }) => writable).map(({ name }) => name);
  if (!change.node.state.allows('insert') || !names.every((name) => mine.isLoaded(name))) return undefined;
  return asInsert(change, new Map(names.map((name) => [name, mine.value(name) as Value])));
}

/** Asks whose values stand, and gives the change that says so: the same one when no choice was made. */
async function resolved(change: HeldChange, { theirs, fields }: Conflict): Promise<HeldChange | undefined> {
  const { node, shape, operation } = change;
  const now = node.state.shape ?? shape;
  const row = shape.with(change.row, change.original);
  const mine = operation === 'delete' ? null : DataRecord.of(shape.fields, row, change.values);
  const revived = theirs ? undefined : revival(change, mine!);
  const original = DataRecord.of(shape.fields, row);
  const detail = { original, mine, theirs: theirs && DataRecord.of(now.fields, theirs), fields };
  const choice = await chooseSide(node.state, detail, !!(theirs ?? revived));
  if (choice === 'cancel') return change;
  if (!theirs) return choice === 'mine' ? revived : undefined;
  if (operation === 'delete') return choice === 'mine' ? { ...change, shape: now, row: theirs } : undefined;

  const values = new Map([...change.values].filter(([name]) => choice === 'mine' || !fields.includes(name)));
  const originals = [...values.keys()].map(
    (name) => [name, fields.includes(name) ? now.cell(theirs, name) : change.original.get(name)!] as const,
  );
  return values.size ? withValues({ ...change, original: new Map(originals) }, values) : undefined;
}

/** What has been written, with the rows and the values of new masters in place of what stood for them. */
function writtenOf(
  changes: readonly HeldChange[],
  sent: readonly LinkedChange[],
  results: readonly ChangeResult[],
): Written[] {
  const stored = new Map(changes.map(({ key }, at) => [key, results[at]!.row]));
  const known = (value: WireValue | Earlier): WireValue => {
    if (typeof value !== 'object' || !value || !('change' in value)) return value;
    const { shape } = changes[value.change]!;
    return encodeUntyped(
      decode(shape.field(value.field), shape.cell(results[value.change]!.row!, value.field))!,
    );
  };
  const paramsOf = ({ params }: LinkedChange): Question['params'] =>
    Array.isArray(params)
      ? params.map(known)
      : params && Object.fromEntries(Object.entries(params).map(([name, value]) => [name, known(value)]));
  return changes.map(({ node, path, question, operation, row, shape }, at) => ({
    ...{ node, operation, row, shape, result: results[at]! },
    question: { source: question.source, params: paramsOf(sent[at]!) },
    path: path.map((place) => ({ ...place, row: stored.get(place.key) ?? place.row })),
  }));
}

/** Writes changes in one transaction, trying again after each conflict that the user resolves. */
export async function writeHeld(writer: Writer): Promise<Written[]> {
  for (;;) {
    const changes = writeOrder(writer.changes());
    if (!changes.length) return [];
    const sent = linkedChanges(changes);
    try {
      return writtenOf(changes, sent, await writer.sender.send(writer.via, sent));
    } catch (error) {
      const change = error instanceof WriteRefusal ? changes[error.details.change ?? -1] : undefined;
      if (!change) throw error;
      const conflict = conflictOf(change.node.state, error);
      let replacement: HeldChange | undefined = change;
      // It is gone, which is what was asked for.
      if (conflict && !conflict.theirs && change.operation === 'delete') replacement = undefined;
      else if (conflict) {
        await writer.disputed?.(change);
        replacement = await resolved(change, conflict);
      }
      if (replacement === change) throw await writer.refused(change, error as WriteRefusal);
      writer.replace(change, replacement);
    }
  }
}
