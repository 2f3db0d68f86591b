import type { Conflict, Edit } from '../../protocol/messages.js';
import { WriteRefusal } from '../../protocol/write-refusal.js';
import { chooseSide } from '../acting/asking.js';
import { conflictOf } from '../acting/conflicts.js';
import { DataRecord } from '../data-record.js';
import type { SourceNode } from '../source-node.js';
import { afterWrite } from './after-write.js';
import { blame } from './commit.js';
import { familyOf } from './family.js';
import type { Direction, Step, Written } from './history.js';
import { pendingChanged } from './holding.js';
import { ledgerOf } from './ledger.js';
import { naming } from './naming.js';
import { frozen, Sender } from './sender.js';
import { hasDraft } from './source-changes.js';
import { show } from './standing.js';

/** The edits that are left of a step, in the order of their writing, by the writes that they reverse. */
type Reversal = Map<Written, Edit>;

/** Kept from one try at a step to the next, so that a lost write is repeated just as it was. */
const tries = new WeakMap<Step, { readonly sender: Sender; readonly edits: Reversal }>();

/** Asks whose values stand, and gives the edit that says so: the same one when no choice was made. */
async function resolved(
  { node, result }: Written,
  edit: Edit,
  { theirs, fields }: Conflict,
): Promise<Edit | undefined> {
  if (edit.operation === 'insert') return edit;
  if (edit.operation === 'delete' && !theirs) return undefined;
  const shape = node.state.shape!;
  const row = shape.with(result.row ?? [], new Map(edit.original));
  const detail = {
    original: DataRecord.of(shape.fields, row),
    mine:
      edit.operation === 'delete' ? null : DataRecord.of(shape.fields, shape.with(row, new Map(edit.values))),
    theirs: theirs && DataRecord.of(shape.fields, theirs),
    fields,
  };
  const choice = await chooseSide(node.state, detail, !!theirs);
  if (choice === 'cancel') return edit;
  if (!theirs) return undefined;
  if (choice === 'mine') {
    const original = edit.original.map(
      ([name, cell]) => [name, fields.includes(name) ? shape.cell(theirs, name) : cell] as const,
    );
    return { ...edit, original };
  }
  if (edit.operation === 'delete') return undefined;
  const undisputed = ([name]: readonly [string, unknown]): boolean => !fields.includes(name);
  const values = edit.values.filter(undisputed);
  return values.length ? { ...edit, values, original: edit.original.filter(undisputed) } : undefined;
}

async function write(caller: SourceNode, sender: Sender, edits: Reversal): Promise<Written[]> {
  while (edits.size) {
    const pairs = [...edits];
    const changes = pairs.map(([{ question, node }, edit]) => ({
      ...question,
      shape: node.state.shape!.description.shape,
      ...edit,
    }));
    try {
      const results = await sender.send(ledgerOf(caller).scopeOf(pairs[0]![0].node), changes, true);
      return pairs.map(([earlier, { operation }], at) => ({
        ...earlier,
        operation,
        shape: earlier.node.state.shape!,
        row: earlier.result.row ?? [],
        result: results[at]!,
      }));
    } catch (error) {
      const [earlier, edit] = (error instanceof WriteRefusal && pairs[error.details.change ?? -1]) || [];
      if (!earlier || !edit) throw error;
      const conflict = conflictOf(earlier.node.state, error);
      const { path, node, result } = earlier;
      // A record that is to come back is nowhere to be shown.
      const missed = (await show(path, node, result.row)) ?? (result.row ? undefined : earlier);
      const replacement = conflict ? await resolved(earlier, edit, conflict) : edit;
      if (replacement === edit) throw blame(caller, node, naming(missed, error as WriteRefusal));
      if (replacement) edits.set(earlier, replacement);
      else edits.delete(earlier);
    }
  }
  return [];
}

async function takeWritten(
  caller: SourceNode,
  direction: Direction,
  step: Step & { kind: 'written' },
): Promise<void> {
  const reversal = (): Reversal => new Map(step.writes.toReversed().map((each) => [each, each.result.undo!]));
  if (!tries.get(step)?.sender.inDoubt) tries.set(step, { sender: new Sender(), edits: reversal() });
  const { sender, edits } = tries.get(step)!;
  const writes = await frozen(caller.root.subtree, () => write(caller, sender, edits));
  // The first record of the topmost source stands for the step.
  const [focus] = (direction === 'undo' ? writes.toReversed() : writes).toSorted(
    (a, b) => a.path.length - b.path.length,
  );
  const nodes = [...new Set(step.writes.map(({ node }) => node))];
  await afterWrite(
    nodes,
    writes,
    () => familyOf(caller).history.took(direction, { kind: 'written', writes }),
    focus,
  );
}

async function takePending(
  direction: Direction,
  { node, before }: Step & { kind: 'pending' },
): Promise<void> {
  const replaced = ledgerOf(node).put(before);
  familyOf(node).history.took(direction, { kind: 'pending', node, before: replaced });
  const [restored] = before.values();
  const [dropped] = replaced.values();
  const touched = [...replaced.values()].flatMap((change) => change?.node ?? []);
  await pendingChanged(node, touched);
  const focus = restored ?? dropped;
  if (focus) await show(focus.path, focus.node, focus.row);
}

/** `undo()` and `redo()`. */
export async function travel(caller: SourceNode, direction: Direction): Promise<boolean> {
  if (!(await caller.state.opened())) return false;
  const { root } = caller;
  if (!caller.acting!.changes.can(direction)) return false;
  const drafting = [caller, ...root.subtree.toReversed()].find(hasDraft);
  if (drafting) return (await drafting.acting!.saving.cancel()) !== 'kept';
  // Only edits that changed nothing are left, unless an editor was still making one.
  if (!(await root.acting!.gate.pass()) || !caller.acting!.changes.can(direction)) return false;

  const step = familyOf(caller).history.next(direction)!;
  await (step.kind === 'pending' ? takePending(direction, step) : takeWritten(caller, direction, step));
  return true;
}
