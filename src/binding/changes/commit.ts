// The two ends of a batch.
import type { DataError } from '../../protocol/data-error.js';
import { confirm } from '../acting/asking.js';
import { DataRecord } from '../data-record.js';
import type { SourceNode } from '../source-node.js';
import { Abandoned } from '../transport/transport.js';
import { afterWrite, reread } from './after-write.js';
import { familyChanged, familyOf } from './family.js';
import type { HeldChange, HeldChanges } from './held-change.js';
import { pendingChanged } from './holding.js';
import { ledgerOf } from './ledger.js';
import { lineOf } from './place.js';
import { naming } from './naming.js';
import { frozen } from './sender.js';
import { show } from './standing.js';
import { writeHeld } from './write-held.js';

const nodesOf = (changes: readonly HeldChange[]): SourceNode[] => [
  ...new Set(changes.map(({ node }) => node)),
];

const without = (changes: readonly HeldChange[]): HeldChanges =>
  new Map(changes.map(({ key }) => [key, undefined]));

function forgetSteps(scope: SourceNode): void {
  familyOf(scope).history.forget((step) => step.kind === 'pending' && lineOf(step.node).includes(scope));
}

/**
 * Has the source at fault show an error, and leaves it for the caller of the command too. The result is for that
 * command to throw: it ends it without a second report.
 */
export function blame(caller: SourceNode, culprit: SourceNode, error: DataError): Abandoned {
  const teller = culprit.state.paused ? caller : culprit;
  teller.state.failed(error);
  if (teller !== caller) caller.state.hidden = caller.state.error = error;
  return new Abandoned();
}

/** Saves the drafts of a source and its details, and drops the edits that changed nothing. */
async function saveDrafts(caller: SourceNode, scope: SourceNode): Promise<boolean> {
  for (let node; (node = scope.subtree.findLast(({ state }) => state.buffer));) {
    try {
      if ((await node.acting!.saving.settle(true)) === 'kept') return false;
    } catch (error) {
      throw blame(caller, node, error as DataError);
    }
  }
  return true;
}

export async function commit(caller: SourceNode): Promise<boolean> {
  if (!(await caller.state.opened()) && !caller.acting!.changes.count) return false;
  const ledger = ledgerOf(caller);
  const scope = ledger.doubted ?? ledger.scopeOf(caller);
  if (!ledger.doubted && !(await saveDrafts(caller, scope))) return false;
  const changes = ledger.within(scope);
  if (!changes.length) return true;
  const nodes = nodesOf(changes);
  const mark = (change: HeldChange, problem: DataError | undefined): void =>
    void ledger.put(new Map([[change.key, { ...change, problem }]]));
  for (const change of changes) if (change.problem) mark(change, undefined);

  let outdated = false;
  const writes = await frozen([...new Set([...scope.subtree, ...nodes])], () =>
    writeHeld({
      via: ledger.scopeOf(nodes[0]!),
      sender: ledger.sender,
      changes: () => ledger.within(scope),
      disputed: ({ path, node, row }) => show(path, node, row),
      replace(change, replacement) {
        outdated = true;
        ledger.put(
          new Map([
            [change.key, undefined],
            ...(replacement ? [[replacement.key, replacement] as const] : []),
          ]),
        );
        // The steps that led here would bring the conflict back, and what is still pending may rest on earlier ones.
        familyOf(scope).history.forget(() => true);
        familyChanged(scope);
      },
      async refused(change, error) {
        mark(change, error);
        if (outdated) await reread(nodes);
        const missed = await show(change.path, change.node, change.row);
        return blame(caller, change.node, naming(missed, error));
      },
    }).finally(() => {
      ledger.doubted = ledger.sender.inDoubt ? scope : undefined;
      familyChanged(scope);
    }),
  );
  await afterWrite(nodes, writes, () => {
    ledger.put(without(ledger.within(scope)));
    forgetSteps(scope);
    if (writes.length) familyOf(scope).history.add({ kind: 'written', writes });
  });
  return true;
}

export async function rollback(caller: SourceNode, alwaysAsk: boolean): Promise<boolean> {
  const { state } = caller;
  if (!(await state.opened()) && !caller.acting!.changes.count) return false;
  const ledger = ledgerOf(caller);
  const { doubted } = ledger;
  const scope = doubted ?? ledger.scopeOf(caller);
  const changes = ledger.within(scope);
  const drafts = scope.subtree.filter((node) => node.state.buffer?.dirty && !node.state.pending);
  const count = changes.length + drafts.length;
  if (count && (alwaysAsk || [caller, scope].some((node) => node.state.settings.inForce.confirmCancels))) {
    const [first] = changes;
    const record = first
      ? DataRecord.of(first.shape.fields, first.row, first.values)
      : drafts[0]!.state.record!;
    if ((await confirm(state, { operation: 'cancel', mode: state.mode, record, count })) !== 'yes')
      return false;
  }
  for (const node of scope.subtree.toReversed()) await node.acting!.saving.cancel(false);
  if (!changes.length) return true;

  ledger.put(without(changes));
  ledger.doubted = undefined;
  ledger.sender.forget();
  forgetSteps(scope);
  await pendingChanged(scope, nodesOf(changes));
  if (doubted) await reread(nodesOf(changes));
  return true;
}
