import type { DataCursor } from '../../binding/data-cursor.js';
import type { DataRecord } from '../../binding/data-record.js';
import type { EditBinding } from '../../binding/view-binding.js';
import type { Value } from '../../protocol/value.js';
import type { ListItem } from '../shared/list-item.js';

/**
 * A source as one item's fields see it. While the item is current, that is the source itself. Otherwise they show the item's
 * record, and nothing that is done to them reaches the record that is current.
 */
export class ItemSource implements ListItem {
  readonly cursor: DataCursor;
  readonly binding: ListItem['binding'];
  row: number | undefined;
  #record: DataRecord | null = null;
  /** The source's `recordEpoch` when this item was last found to be current. */
  #currentIn: number | undefined;
  /** Long values that were read for the record while it was not current. */
  #loaded: DataRecord | undefined;

  constructor(cursor: DataCursor, isReadOnly: () => boolean) {
    const { edit, input } = cursor.binding;
    const isCurrent = (): boolean => this.isCurrent;
    const pending = (): ListItem['binding']['pending'] =>
      this.isCurrent ? cursor.binding.pending : cursor.binding.rows.pending(this.row ?? -1);
    const ifCurrent =
      <Args extends unknown[], Result>(method: (...args: Args) => Result, otherwise: Result) =>
      (...args: Args): Result =>
        isCurrent() ? method(...args) : otherwise;
    const couldWrite = (name: string): boolean =>
      !!cursor.binding.field(name)?.writable &&
      cursor.binding.allows('update') &&
      !this.#record?.facts?.isLocked(name) &&
      pending()?.operation !== 'delete';
    const own: EditBinding = {
      canWrite: (name) => !isReadOnly() && (isCurrent() ? edit.canWrite(name) : couldWrite(name)),
      linked: edit.linked,
      type: ifCurrent(edit.type, false),
      typed: ifCurrent(edit.typed, undefined),
      commit: ifCurrent(edit.commit, true),
      enter: ifCurrent(edit.enter, false),
      untype: ifCurrent(edit.untype, undefined),
      replace: ifCurrent(edit.replace, undefined),
      fill: ifCurrent(edit.fill, undefined),
      isChanged: ifCurrent(edit.isChanged, false),
      problem: ifCurrent(edit.problem, undefined),
    };
    this.cursor = cursor;
    // An item never goes on to another record, so to its editors no move ever happens.
    this.binding = {
      edit: own,
      input,
      recordEpoch: 0,
      get pending() {
        return pending();
      },
    };
  }

  get isCurrent(): boolean {
    return this.#currentIn === this.cursor.binding.recordEpoch;
  }

  get record(): DataRecord | null {
    return this.isCurrent ? this.cursor.record : (this.#loaded ?? this.#record);
  }

  /** The record as the list last placed it. */
  get placed(): DataRecord | null {
    return this.#record;
  }

  get mode(): string {
    return this.isCurrent ? this.cursor.mode : 'browse';
  }

  /** Says where the item is now. True if its fields have anything new to show. */
  place(row: number | undefined, record: DataRecord, isCurrent: boolean): boolean {
    const currentIn = isCurrent ? this.cursor.binding.recordEpoch : undefined;
    const changed = record !== this.#record || currentIn !== this.#currentIn;
    if (record !== this.#record) this.#loaded = undefined;
    [this.row, this.#record, this.#currentIn] = [row, record, currentIn];
    return changed;
  }

  async load(name: string): Promise<Value> {
    if (this.isCurrent) return this.cursor.load(name);
    const record = this.#record!;
    const value = await this.cursor.binding.rows.load(record, name);
    if (record === this.#record) this.#loaded = (this.#loaded ?? record).with(name, value);
    return value;
  }
}
