// What saving and deleting come to in a batch.
import { DataError } from '../../protocol/data-error.js';
import { MAX_CHANGES } from '../../protocol/messages.js';
import { sameValue } from '../../protocol/value.js';
import { decode } from '../../protocol/wire.js';
import type { EditBuffer } from '../state/edit-buffer.js';
import { addedRecord } from '../acting/row-finding.js';
import { followedPairs } from '../master-link.js';
import type { SourceNode } from '../source-node.js';
import { familyChanged, familyOf } from './family.js';
import {
  heldDelete,
  heldInsert,
  heldUpdate,
  withValues,
  type HeldChange,
  type HeldChanges,
} from './held-change.js';
import { ledgerOf, type Ledger } from './ledger.js';
import { placeOf } from './place.js';
import { leaveDropped } from './standing.js';

/** Changes, with what they do to new details: those go with their master, and follow its values. */
function withDetails(ledger: Ledger, given: HeldChanges): HeldChanges {
  const changes = new Map(given);
  const isGone = (key: string): boolean =>
    changes.has(key) &&
    (changes.get(key)
      ? changes.get(key)!.operation === 'delete'
      : ledger.changes.get(key)?.operation === 'insert');
  const details = [...ledger.changes.values()].filter(
    ({ operation, path, key }) => operation === 'insert' && path.length && !given.has(key),
  );
  for (const detail of details.sort((a, b) => a.path.length - b.path.length)) {
    const master = detail.path.at(-1)!;
    if (detail.path.some(({ key }) => isGone(key))) changes.set(detail.key, undefined);
    else if (changes.has(master.key)) {
      const values = new Map(detail.values);
      const pending = changes.get(master.key)?.values;
      const { shape, row } = changes.get(master.key) ?? ledger.changes.get(master.key)!;
      for (const { to, from } of detail.links) {
        const value = pending?.has(from)
          ? pending.get(from)
          : decode(shape.field(from), shape.cell(row, from));
        if (to.kind === 'field' && value !== undefined) values.set(to.name, value);
      }
      const differs = [...values].some(([name, value]) => !sameValue(value, detail.values.get(name)));
      if (differs) changes.set(detail.key, withValues(detail, values));
    }
  }
  return changes;
}

/** Makes a source's changes pending, as one step. `atOnce` runs before anybody hears of them. */
export function hold(node: SourceNode, given: HeldChanges, atOnce?: () => void): Promise<void> {
  const ledger = ledgerOf(node);
  const changes = new Map([...given].filter(([key, change]) => change ?? ledger.changes.has(key)));
  const [first] = ledger.changes.values();
  const { endpoint } = node.state.connection;
  if (
    [ledger.scopeOf(node), first?.node ?? node].some(({ state }) => state.connection.endpoint !== endpoint)
  ) {
    throw new DataError('A batch is one transaction, so all of its sources must have one endpoint.');
  }
  if (
    ledger.changes.size + [...changes.keys()].filter((key) => !ledger.changes.has(key)).length >
    MAX_CHANGES
  ) {
    throw new DataError('A batch holds at most {limit} records. Commit it first.', {
      code: 'limit',
      args: { limit: MAX_CHANGES },
    });
  }
  if (changes.size) {
    familyOf(node).history.add({ kind: 'pending', node, before: ledger.put(withDetails(ledger, changes)) });
  }
  atOnce?.();
  return pendingChanged(node);
}

/** Tells the sources that the ledger has changed. */
export function pendingChanged(node: SourceNode, away: readonly SourceNode[] = []): Promise<void> {
  const moved = leaveDropped(new Set([...node.root.subtree, node, ...away]));
  familyChanged(node);
  node.state.rows?.catchUp();
  return moved;
}

function currentOf(node: SourceNode): { key: string; earlier: HeldChange | undefined } {
  const { key } = placeOf(node, node.state.rows!.current!.row);
  return { key, earlier: ledgerOf(node).changes.get(key) };
}

/** Ends an edit by making it pending. */
export function holdEdit(node: SourceNode, buffer: EditBuffer): Promise<void> {
  const { state } = node;
  const rows = state.rows!;
  if (buffer.operation === 'update') {
    const { key, earlier } = currentOf(node);
    const change = heldUpdate(node, rows.current!.row, earlier, buffer);
    return hold(node, new Map([[key, change]]), () => (state.buffer = undefined));
  }
  const change = heldInsert(node, buffer, followedPairs(state));
  return hold(node, new Map([[change.key, change]]), () => {
    state.buffer = undefined;
    rows.current = addedRecord(state, state.added.length - 1);
  });
}

/** Makes the delete of the current record pending, and moves on. */
export async function holdDelete(node: SourceNode): Promise<void> {
  const { state } = node;
  const { key, earlier } = currentOf(node);
  const change = heldDelete(node, state.rows!.current!.row, earlier);
  await hold(node, new Map([[key, change]]), () => (state.buffer = undefined));
  if (change) await node.acting!.navigation.leaveDeleted().catch((error: unknown) => state.failed(error));
}

/** Drops the current record's pending change, with any edit of it. */
export async function revert(node: SourceNode): Promise<boolean> {
  const { state } = node;
  const { gate, saving, changes } = node.acting!;
  if (!(await state.opened()) || !state.pending) return false;
  changes.demandSettled();
  if (!(await gate.passDetails()) || (await saving.cancel()) === 'kept') return false;
  await hold(node, new Map([[currentOf(node).key, undefined]]));
  return true;
}
