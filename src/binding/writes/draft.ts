import type { Field } from '../../protocol/field.js';
import type { Operation } from '../../protocol/messages.js';
import { sameValue, type Value } from '../../protocol/value.js';
import { decode, isExcerpt, type Row } from '../../protocol/wire.js';
import { DataRecord } from '../data-record.js';
import {
  changeBuffer,
  newRecordBuffer,
  originalOf,
  redirects,
  writableRecord,
  type PlaceValues,
} from '../editing/edit.js';
import { assertAllowed, assertWritable } from '../editing/permissions.js';
import { EditBuffer } from '../state/edit-buffer.js';
import type { Source } from '../state/source.js';
import { yields } from '../values/plain-text.js';
import type { RecordChange } from './record-change.js';
import { isFilledBy } from '../values/filled-by.js';

/** What is to be done to one record, while listeners and checks still have their say. */
export interface Draft {
  readonly operation: Operation;
  /** Empty for a new record. */
  readonly row: Row;
  /** The record as it would be. */
  readonly record: DataRecord;
  /** Parses any text that is left, and gives the changes. A delete has none. */
  commit(): EditBuffer | undefined;
  /** Checks that it is allowed, and fires `prime-*` unless that has been done. False when a listener refuses. */
  prime(): Promise<boolean> | boolean;
  /** Fires `before-*`. False when a listener refuses. */
  announce(): Promise<boolean> | boolean;
}

/** The edit of the current record, which was primed when it began. */
export function currentEditDraft(source: Source): Draft {
  const { operation } = source.buffer!;
  return {
    operation,
    get row() {
      return source.shown?.row ?? [];
    },
    get record() {
      return source.record!;
    },
    commit() {
      changeBuffer(source, (buffer) => buffer.commitAll());
      return source.buffer;
    },
    prime() {
      assertAllowed(source, operation);
      return true;
    },
    announce: () => source.emitter.permit(`before-${operation}`, writableRecord(source)),
  };
}

/** The delete of the current record. */
export function currentDeleteDraft(source: Source): Draft {
  const record = source.record!;
  return {
    operation: 'delete',
    get row() {
      return source.shown!.row;
    },
    record,
    commit: () => undefined,
    prime: () => source.emitter.permit('prime-delete', record.clone()),
    announce: () => source.emitter.permit('before-delete', record.clone()),
  };
}

/** One of many changes, as of a paste. It goes through the same events as an edit, with a buffer of its own. */
export class RangeDraft implements Draft {
  readonly operation: Operation;
  readonly row: Row;
  readonly #source: Source;
  readonly #pending: ReadonlyMap<string, Value>;
  readonly #inputs: Map<Field, unknown>;
  #buffer: EditBuffer;

  constructor(source: Source, change: RecordChange, place: PlaceValues | undefined) {
    const shape = source.shape!;
    const row = (this.row = 'row' in change ? change.row : []);
    const values = 'values' in change ? [...change.values] : [];
    this.#source = source;
    this.operation = change.operation;
    this.#pending = ('row' in change && source.overlay.of(shape.id(row))?.values) || new Map();
    this.#inputs = new Map(values.map(([name, input]) => [shape.field(name), input]));
    this.#buffer =
      'row' in change
        ? EditBuffer.update((name) => originalOf(source, row, name))
        : newRecordBuffer(source, place);
  }

  get record(): DataRecord {
    const { values } = this.#buffer;
    return this.#source.shape!.record(
      this.row,
      this.#pending.size ? new Map([...this.#pending, ...values]) : values,
    );
  }

  /** Drops the values that the record has already. False when that leaves nothing to do. */
  async prune(): Promise<boolean> {
    if (this.operation === 'delete') return true;
    const { record } = this;
    const unchanged: Field[] = [];
    for (const [field, input] of this.#inputs) {
      // In a new record a NULL is a choice against the default, but the master's values are there already.
      if (this.operation === 'insert' && !this.#buffer.get(field.name)) continue;
      const value = record.value(field.name);
      const same = value === undefined ? await this.#isStored(field, input) : yields(field, input, value);
      if (same) unchanged.push(field);
    }
    const changed = [...this.#inputs.keys()].filter((field) => !unchanged.includes(field));
    for (const field of unchanged)
      if (!field.writable || !isFilledBy(changed, field.name)) this.#inputs.delete(field);
    return this.operation === 'insert' || this.#inputs.size > 0;
  }

  commit(): EditBuffer | undefined {
    return this.operation === 'delete' ? undefined : (this.#buffer = this.#buffer.commitAll());
  }

  async prime(): Promise<boolean> {
    const source = this.#source;
    assertAllowed(source, this.operation, this.row);
    for (const field of this.#inputs.keys()) assertWritable(source, field, this.row);
    if (!(await this.#fire('prime'))) return false;
    for (const [field, input] of this.#inputs) this.#buffer = this.#buffer.set(field, input);
    return true;
  }

  announce(): Promise<boolean> {
    return this.#fire('before');
  }

  async #fire(stage: 'prime' | 'before'): Promise<boolean> {
    const source = this.#source;
    const record = this.record.observed((field, change) => {
      const buffer = this.#buffer;
      this.#buffer =
        'value' in change ? buffer.set(field, change.value) : buffer.omit(field, !change.generated);
    });
    // A listener that calls the source's `setValue` means the record of its event.
    redirects.set(source, (field, input) => {
      record.setValue(field.name, input as Value);
      const problem = this.#buffer.get(field.name)?.typed?.problem;
      if (problem) throw problem;
    });
    try {
      return await source.emitter.permit(`${stage}-${this.operation}`, record);
    } finally {
      redirects.delete(source);
    }
  }

  /** Whether a long value is the one that the row has only the beginning of. It is read only if it could be. */
  async #isStored(field: Field, input: unknown): Promise<boolean> {
    const { shape, session } = this.#source.state.rows!;
    const cell = shape.cell(this.row, field.name);
    if (!isExcerpt(cell)) return false;
    const alike =
      typeof input === 'string'
        ? input.startsWith(cell.preview) && input.length >= cell.size / 4
        : input instanceof Uint8Array && input.length === cell.size;
    if (!alike) return false;
    const { value } = await session.ask('load', { field: field.name, key: shape.key(this.row) });
    return sameValue(decode(field, value), input as Value);
  }
}
