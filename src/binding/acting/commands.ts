import { DataError } from '../../protocol/data-error.js';
import type { Filter } from '../../protocol/filter.js';
import type { Value } from '../../protocol/value.js';
import { SourceChanges } from '../changes/source-changes.js';
import type { CursorState } from '../cursor-state.js';
import { DataRecord, type FieldAddress } from '../data-record.js';
import { deepEqual } from '../values/deep-equal.js';
import { exportRows, type ExportOptions } from '../export-rows.js';
import { inheritedValues } from '../master-link.js';
import type { SourceNode } from '../source-node.js';
import { Abandoned } from '../transport/transport.js';
import type { ViewBinding } from '../view-binding.js';
import { wantsConfirmation } from './checks.js';
import { deleteRecord } from './deleting.js';
import { demand } from './demand.js';
import { Editing } from './editing.js';
import { Gate } from './gate.js';
import { loadValue } from './load-value.js';
import { Navigation } from './navigation.js';
import { numbered } from './numbering.js';
import { reload } from './reload.js';
import { isCurrent, recordAt } from './row-finding.js';
import { Saving } from './saving.js';

/** The acting side of one source: what its commands do once the queue has come to them. */
export class Commands {
  readonly edits: Editing;
  readonly saving: Saving;
  readonly gate: Gate;
  readonly navigation: Navigation;
  readonly changes: SourceChanges;
  readonly #node: SourceNode;
  readonly #state: CursorState;

  constructor(node: SourceNode) {
    const state = (this.#state = node.state);
    this.#node = node;
    this.edits = new Editing(state);
    this.saving = new Saving(node, this.edits);
    this.gate = new Gate(node);
    this.navigation = new Navigation(state, this.gate);
    state.overlay = this.changes = new SourceChanges(node);
    state.number = numbered;
  }

  async insert(): Promise<boolean> {
    const state = this.#state;
    if (!(await state.opened())) return false;
    demand(state, 'insert');
    return (await this.clearTheWay()) && this.edits.beginInsert(inheritedValues(state));
  }

  /** Saves a new master and passes the gate, so that records can be added. */
  async clearTheWay(): Promise<boolean> {
    const { gate } = this;
    const state = this.#state;
    if (!(await gate.saveNewMaster())) return false;
    do if (!(await gate.pass()) || !(await state.opened())) return false;
    while (gate.editing());
    if (this.#node.opening.asking || state.master?.pending?.operation === 'insert') return true;
    throw new DataError('There is no master record to add this to.');
  }

  async edit(): Promise<boolean> {
    const buffer = (await this.#state.opened()) && this.edits.beginUpdate();
    await buffer?.priming;
    return !!buffer && buffer === this.#state.buffer;
  }

  async save(): Promise<boolean> {
    return !!(await this.#state.opened()) && ['saved', 'unchanged'].includes(await this.saving.save());
  }

  async cancel(): Promise<boolean> {
    return !!(await this.#state.opened()) && (await this.saving.cancel()) !== 'kept';
  }

  async delete(alwaysAsk: boolean): Promise<boolean> {
    const state = this.#state;
    if (!(await state.opened())) return false;
    if (state.inserting) return (await this.saving.cancel(alwaysAsk || undefined)) !== 'kept';
    return deleteRecord(this.#node, alwaysAsk || wantsConfirmation(state, 'delete'));
  }

  async refresh(what: string): Promise<boolean> {
    if (!['data', 'columns', 'all'].includes(what)) {
      throw new DataError('refresh() takes "data", "columns" or "all", not "{what}".', { args: { what } });
    }
    const state = this.#state;
    const rows = await state.opened();
    state.refreshes++;
    if (what !== 'data' && state.rows) {
      const source = state.settings.inForce.from!;
      state.described((await state.read('describe', { source, reload: true })).description);
    }
    if (!rows) return this.#reopen();
    if (!this.#node.opening.asking) return true;
    if (what === 'columns') await rows.readAhead.fill();
    else await reload(state, rows);
    // The user has now been shown whether the record arrived, so saving it again is their decision.
    if (state.buffer?.unsettled?.attempt.doubt === 'unknowable') state.buffer.unsettled = undefined;
    return true;
  }

  async open(): Promise<boolean> {
    return !!(await this.#state.opened()) || this.#reopen();
  }

  async close(): Promise<boolean> {
    const { opening } = this.#node;
    if (!this.#state.rows) return false;
    while (this.gate.editing()) if (!(await this.gate.pass())) return false;
    this.changes.release();
    opening.closed = true;
    opening.start();
    return true;
  }

  /** See `ViewBinding.narrow`. */
  async narrow(owner: object, filter: Filter | undefined, force = false): Promise<boolean> {
    const { narrowing } = this.#state;
    const { opening } = this.#node;
    if (deepEqual(filter, narrowing.get(owner))) return true;
    let passed = true;
    while (passed && this.gate.editing()) passed = await this.gate.pass();
    if (!passed && !force) return false;
    if (filter) narrowing.set(owner, filter);
    else narrowing.delete(owner);
    if (passed && opening.outdated) opening.start();
    return passed;
  }

  async recordAt(index: number): Promise<DataRecord | null> {
    await this.#node.applied();
    const state = this.#state;
    const { rows } = state;
    if (rows?.status !== 'ready' || !Number.isSafeInteger(index)) return null;
    try {
      const found = await state.track(recordAt(state, rows, index));
      rows.fill();
      if (!found) return null;
      return isCurrent(rows, found) && !state.inserting
        ? state.record
        : DataRecord.of(rows.shape.fields, found.row, this.changes.of(rows.shape.id(found.row))?.values);
    } catch (error) {
      if (error instanceof Abandoned && rows !== state.rows) return this.recordAt(index);
      state.failed(error);
      throw error;
    }
  }

  async load(field: FieldAddress): Promise<Value> {
    if (!this.#state.record) await this.#node.applied();
    return loadValue(this.#state, field);
  }

  async export(binding: ViewBinding, options: ExportOptions | undefined): Promise<Response> {
    const { queue } = this.#state;
    // A view's filter may be waiting in the queue. A listener that waited for its turn there would wait for itself.
    if (!queue.inListener) await queue.run(async () => true, false);
    await this.#node.applied();
    return exportRows(binding, options);
  }

  async #reopen(): Promise<boolean> {
    this.#node.opening.closed = false;
    this.#node.opening.start();
    return !!(await this.#state.opened());
  }
}
