import type { Row } from '../../protocol/wire.js';
import { DataRecord } from '../data-record.js';
import type { Entry } from '../row-cache.js';
import type { NewRow, RowShape } from '../row-shape.js';
import type { SourceNode } from '../source-node.js';
import { familyOf } from './family.js';
import { groupOf, type HeldChange, type HeldChanges } from './held-change.js';
import { lineOf } from './place.js';
import { Sender } from './sender.js';
import { keepStanding } from './standing.js';

/** The pending changes of a master and its details. */
export class Ledger {
  readonly changes = new Map<string, HeldChange>();
  readonly sender = new Sender();
  /** The source whose commit got no answer. Nothing may change until it has one. */
  doubted: SourceNode | undefined;
  readonly #counts = new Map<SourceNode, number>();
  /** The sources whose batches have changes. They stay batches until then, even if `batch` is turned off. */
  #holders = new Set<SourceNode>();
  #masters: ReadonlySet<string> | undefined;
  readonly #added = new Map<SourceNode, { readonly under: unknown; readonly entries: readonly Entry[] }>();
  readonly #records = new WeakMap<HeldChange, { readonly row: Row; readonly record: DataRecord }>();

  /** The source whose batch takes a source's changes. */
  batchOf(node: SourceNode): SourceNode | undefined {
    return lineOf(node).find((each) => each.state.settings.inForce.batch || this.#holders.has(each));
  }

  /** The source that a commit or a rollback is for, together with its details. */
  scopeOf(node: SourceNode): SourceNode {
    return this.batchOf(node) ?? node;
  }

  /** How many changes a source and its details have. */
  count(scope: SourceNode): number {
    let sum = 0;
    for (const [node, count] of this.#counts) if (lineOf(node).includes(scope)) sum += count;
    return sum;
  }

  within(scope: SourceNode): HeldChange[] {
    return [...this.changes.values()].filter(({ node }) => lineOf(node).includes(scope));
  }

  /** Whether any change is to a detail of this record. */
  isMaster(key: string): boolean {
    this.#masters ??= new Set(
      [...this.changes.values()].flatMap(({ path }) => path.map((place) => place.key)),
    );
    return this.#masters.has(key);
  }

  /** The new records that a source shows under its master's current record. */
  added(node: SourceNode): readonly Entry[] | undefined {
    const { master, rows } = node.state;
    if (!this.#counts.has(node) || rows?.status !== 'ready') return undefined;
    const under = !master?.inserting && master?.rows?.current?.row;
    let known = this.#added.get(node);
    if (!known || known.under !== under) {
      const group = groupOf(node);
      const entries = [...this.changes.values()]
        .filter((change) => change.operation === 'insert' && change.node === node && change.group === group)
        .sort((a, b) => a.turn - b.turn)
        .map(({ row }) => ({ id: (row as NewRow).id, row, anchor: row }));
      this.#added.set(node, (known = { under, entries }));
    }
    return known.entries;
  }

  /** A row with a change laid over it; the same object for as long as both stay. */
  recordOf(change: HeldChange, { fields }: RowShape, row: Row): DataRecord {
    const known = this.#records.get(change);
    if (known?.row === row && known.record.field(0) === fields[0]) return known.record;
    const record = DataRecord.of(fields, row, change.values);
    this.#records.set(change, { row, record });
    return record;
  }

  /** Replaces changes, and gives those that were there. Telling the sources is the caller's task. */
  put(changes: HeldChanges): HeldChanges {
    const before = new Map<string, HeldChange | undefined>();
    for (const [key, change] of changes) {
      const earlier = this.changes.get(key);
      before.set(key, earlier?.problem ? { ...earlier, problem: undefined } : earlier);
      if (earlier) this.#counted(earlier.node, -1);
      if (change) this.#counted(change.node, 1);
      if (change) this.changes.set(key, change);
      else this.changes.delete(key);
    }
    const nodes = [...this.#counts.keys()];
    this.#holders = new Set(nodes.map((node) => this.scopeOf(node)));
    this.#masters = undefined;
    this.#added.clear();
    nodes.forEach(keepStanding);
    return before;
  }

  #counted(node: SourceNode, change: number): void {
    const count = (this.#counts.get(node) ?? 0) + change;
    if (count) this.#counts.set(node, count);
    else this.#counts.delete(node);
  }
}

export function ledgerOf(node: SourceNode): Ledger {
  return (familyOf(node).ledger ??= new Ledger());
}
