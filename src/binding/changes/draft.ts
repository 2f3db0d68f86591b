import type { Field } from '../../protocol/field.js';
import type { Operation } from '../../protocol/messages.js';
import { sameValue, type Value } from '../../protocol/value.js';
import { decode, isExcerpt, type Row } from '../../protocol/wire.js';
import { permit } from '../acting/asking.js';
import { askViews, checkFit } from '../acting/checks.js';
import { demand, demandWritable } from '../acting/demand.js';
import { EditBuffer } from '../state/edit-buffer.js';
import { yields } from '../values/plain-text.js';
import { inherit, originalOf } from '../acting/starting-values.js';
import type { CursorState } from '../cursor-state.js';
import { DataRecord } from '../data-record.js';
import type { LinkedValue } from '../master-link.js';
import type { SourceNode } from '../source-node.js';
import type { RecordChange } from '../writes/record-change.js';

/** Whether a long value is the one that a row has only the beginning of. It is read only if it could be. */
async function isStored(state: CursorState, row: Row, field: Field, input: unknown): Promise<boolean> {
  const { shape, inquiry } = state.rows!;
  const cell = shape.cell(row, field.name);
  if (!isExcerpt(cell)) return false;
  const alike =
    typeof input === 'string'
      ? input.startsWith(cell.preview) && input.length >= cell.size / 4
      : input instanceof Uint8Array && input.length === cell.size;
  if (!alike) return false;
  const { value } = await inquiry.ask('load', { field: field.name, key: shape.key(row) });
  return sameValue(decode(field, value), input as Value);
}

/** One of many changes on its way through the events and checks that an edit of the current record goes through. */
export class Draft {
  readonly operation: Operation;
  readonly row: Row;
  readonly buffer: EditBuffer;
  readonly #node: SourceNode;
  readonly #pending: ReadonlyMap<string, Value>;
  readonly #inputs: Map<Field, unknown>;

  constructor(node: SourceNode, change: RecordChange, inherited: readonly LinkedValue[]) {
    const { state } = node;
    const shape = state.shape!;
    const row = (this.row = 'row' in change ? change.row : []);
    const values = 'values' in change ? [...change.values] : [];
    this.#node = node;
    this.operation = change.operation;
    this.#pending = ('row' in change && state.overlay!.of(shape.id(row))?.values) || new Map();
    this.#inputs = new Map(values.map(([name, input]) => [shape.field(name), input]));
    if ('row' in change) this.buffer = new EditBuffer('update', (name) => originalOf(state, row, name));
    else inherit(state, (this.buffer = new EditBuffer('insert', () => undefined)), inherited);
  }

  get record(): DataRecord {
    const values = new Map([...this.#pending, ...this.buffer.values]);
    return DataRecord.of(this.#node.state.shape!.fields, this.row, values);
  }

  /** Whether there is nothing to write. */
  get isEmpty(): boolean {
    return this.operation === 'update' && !this.buffer.changes.length;
  }

  /** Drops the values that the record has already. False when that leaves nothing to do. */
  async prune(): Promise<boolean> {
    if (this.operation === 'delete') return true;
    const { record } = this;
    for (const [field, input] of this.#inputs) {
      // In a new record a NULL is a choice against the default, but the master's values are there already.
      if (this.operation === 'insert' && !this.buffer.get(field.name)) continue;
      const value = record.value(field.name);
      const same =
        value === undefined
          ? await isStored(this.#node.state, this.row, field, input)
          : yields(field, input, value);
      if (same) this.#inputs.delete(field);
    }
    return this.operation === 'insert' || this.#inputs.size > 0;
  }

  /** Fires `prime-*`, and sets the values. False when a listener refuses; other refusals throw. */
  async begin(): Promise<boolean> {
    const { state } = this.#node;
    demand(state, this.operation, this.operation === 'insert' ? undefined : state.shape!.id(this.row));
    for (const field of this.#inputs.keys()) demandWritable(field);
    if (!(await this.#fire('prime'))) return false;
    if (this.operation === 'delete') return true;
    for (const [field, input] of this.#inputs) this.buffer.set(field, input);
    const problem = this.buffer.commitAll();
    if (problem) throw problem;
    askViews(state, this.record);
    return true;
  }

  /** Fires `before-*`, and checks what is then to be written. */
  async finish(): Promise<boolean> {
    if (!(await this.#fire('before'))) return false;
    if (this.operation !== 'delete') checkFit(this.#node.state, this.buffer);
    return true;
  }

  async #fire(stage: 'prime' | 'before'): Promise<boolean> {
    const { state, acting } = this.#node;
    const { buffer } = this;
    const record = this.record.observed((field, change) => {
      if ('value' in change) buffer.set(field, change.value);
      else buffer.omit(field, !change.generated);
    });
    // A listener that calls the source's `setValue` means the record of its event.
    acting!.edits.redirect = (field, input) => {
      record.setValue(field.name, input as Value);
      const problem = buffer.get(field.name)?.typed?.problem;
      if (problem) throw problem;
    };
    try {
      return await permit(state, `${stage}-${this.operation}`, record);
    } finally {
      acting!.edits.redirect = undefined;
    }
  }
}
