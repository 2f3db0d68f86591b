import { DataError } from '../../protocol/data-error.js';
import type { ChangeResult, Operation } from '../../protocol/messages.js';
import type { Row } from '../../protocol/wire.js';
import type { Settings } from '../state/settings.js';
import type { DataRecord } from '../data-record.js';
import type { Entry } from '../row-cache.js';
import type { SourceNode } from '../source-node.js';
import { commit, rollback } from './commit.js';
import { holdDelete, holdEdit, revert } from './holding.js';
import { travel } from './undo.js';
import { familyChanged, familyOf } from './family.js';
import type { HeldChange } from './held-change.js';
import type { Direction, Step } from './history.js';
import type { Ledger } from './ledger.js';
import type { Overlay } from './pending-mark.js';
import { lineOf, pathTo, placeOf, recordKey } from './place.js';

/** The settings that say what a source's records are. Pending changes and the history mean nothing under others. */
const IDENTITY = ['endpoint', 'from', 'master', 'link'] as const;

const batching = { commit, rollback, holdDelete, holdEdit, revert, travel };

const NONE: readonly Entry[] = [];

const stillPending = (): DataError => new DataError('Commit or roll back the pending changes first.');

/** Whether a source has an edit that an undo would discard. */
export const hasDraft = ({ state }: SourceNode): boolean => state.inserting || !!state.buffer?.dirty;

/** One source's view of its family's pending changes and history. Whatever alters them loads on demand. */
export class SourceChanges implements Overlay {
  readonly #node: SourceNode;

  constructor(node: SourceNode) {
    this.#node = node;
    const { state } = node;
    // Both decide what the other sources can undo.
    const shared = (): string => `${hasDraft(node)} ${state.settings.inForce.readOnly}`;
    let told = shared();
    state.observers.add(() => {
      if (told === shared()) return;
      told = shared();
      familyChanged(node);
    });
  }

  get #ledger(): Ledger | undefined {
    return familyOf(this.#node).ledger;
  }

  get added(): readonly Entry[] {
    return this.#ledger?.added(this.#node) ?? NONE;
  }

  of(id: string | undefined): HeldChange | undefined {
    const ledger = this.#ledger;
    const { state } = this.#node;
    const change = id && ledger?.changes.get(recordKey(state, id));
    return change && change.node.state.connection.endpoint === state.connection.endpoint ? change : undefined;
  }

  record(entry: Entry): DataRecord | undefined {
    const change = this.of(entry.id);
    return change && this.#ledger!.recordOf(change, this.#node.state.shape!, entry.row);
  }

  get count(): number {
    return this.#ledger?.count(this.#ledger.scopeOf(this.#node)) ?? 0;
  }

  /** Whether a change to a record, or a new one, is to be held until the commit. */
  holds(id?: string): boolean {
    return this.#node.state.batched || !!this.#ledger?.batchOf(this.#node) || !!this.of(id);
  }

  can(direction: Direction): boolean {
    if (this.#node.root.subtree.some(hasDraft)) return direction === 'undo';
    const step = familyOf(this.#node).history.next(direction);
    return !!step && !this.#ledger?.doubted && isAllowed(step);
  }

  load(): Promise<typeof batching> {
    return Promise.resolve(batching);
  }

  async commit(): Promise<boolean> {
    return (await this.load()).commit(this.#node);
  }

  async rollback(alwaysAsk: boolean): Promise<boolean> {
    return (await this.load()).rollback(this.#node, alwaysAsk);
  }

  async revert(): Promise<boolean> {
    return (await this.load()).revert(this.#node);
  }

  async travel(direction: Direction): Promise<boolean> {
    return this.can(direction) && (await this.load()).travel(this.#node, direction);
  }

  demand(id: string | undefined): void {
    const ledger = this.#ledger;
    if (!ledger || !this.holds(id)) return;
    this.demandSettled();
    if (this.of(id)?.operation === 'delete') throw new DataError('This record is to be deleted.');
    if (!id && pathTo(this.#node).some(({ key }) => ledger.changes.get(key)?.operation === 'delete')) {
      throw new DataError('The master record is to be deleted.');
    }
  }

  demandSettled(): void {
    if (!this.#ledger?.doubted) return;
    throw new DataError('The last commit may or may not have been made. Commit again to find out.', {
      code: 'conflict',
    });
  }

  /** Throws if changes are pending under a record, which is about to lose its key. */
  protect(row: Row): void {
    if (this.#ledger?.isMaster(placeOf(this.#node, row).key)) throw stillPending();
  }

  /** Lets go of the source's part in the history. Throws while it or a detail has pending changes. */
  release(): void {
    const node = this.#node;
    const { history, ledger } = familyOf(node);
    if (ledger?.count(node)) throw stillPending();
    const within = (part: { node: SourceNode }): boolean => lineOf(part.node).includes(node);
    if (!history.some((step) => (step.kind === 'pending' ? within(step) : step.writes.some(within)))) return;
    history.forget(() => true);
    familyChanged(node);
  }

  /** Whether settings have to be refused for the sake of pending changes. If so, it says why. */
  refuses(taken: Partial<Settings>): boolean {
    const { state } = this.#node;
    try {
      if (IDENTITY.some((name) => name in taken && taken[name] !== state.settings.inForce[name]))
        this.release();
      return false;
    } catch (error) {
      state.failed(error);
      return true;
    }
  }

  /** Records the write of one record, which had this row before. Telling the sources is the caller's task. */
  wrote(operation: Operation, row: Row, result: ChangeResult): void {
    const node = this.#node;
    const { inquiry, shape } = node.state.rows!;
    const { source, params } = inquiry.question;
    const write = { node, path: pathTo(node), question: { source, params }, operation, row, shape, result };
    familyOf(node).history.add({ kind: 'written', writes: [write] });
  }
}

const needs = new WeakMap<Step, [SourceNode, Operation][]>();

/** Whether the sources may do what taking a step needs. It is asked at every change of state. */
function isAllowed(step: Step): boolean {
  if (step.kind === 'pending') return !step.node.state.settings.inForce.readOnly;
  if (!needs.has(step)) {
    const found: [SourceNode, Operation][] = [];
    for (const { node, result } of step.writes) {
      const { operation } = result.undo!;
      if (!found.some((need) => need[0] === node && need[1] === operation)) found.push([node, operation]);
    }
    needs.set(step, found);
  }
  return needs.get(step)!.every(([node, operation]) => node.state.allows(operation));
}
