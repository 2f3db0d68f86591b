import { fieldError } from '../protocol/data-error.js';
import { sameValue, type Value } from '../protocol/value.js';
import { accessTo } from './values/control-access.js';
import { DataRecord, type FieldAddress } from './data-record.js';
import type { PropertyMap } from './values/property-map.js';

interface Entry {
  readonly field: FieldAddress;
  /** What the control held after the last read or write. Missing before the first. */
  held?: { readonly state: unknown };
}

/**
 * Maps controls to the fields of a record, and copies values between them when asked. It never touches the
 * database. A control is a native input, select or text area, an element in `propertyMap`, or any object shaped
 * like one of them; other elements show the value as text.
 */
export class DataForm {
  readonly #entries = new Map<object, Entry>();
  #record: DataRecord | null;
  #propertyMap: PropertyMap | undefined;

  constructor(record: DataRecord | null = null) {
    this.#record = record;
  }

  /** The record that is read and written. */
  get record(): DataRecord | null {
    return this.#record;
  }

  set record(record: DataRecord | null) {
    this.#record = record;
  }

  /** Says which property holds the value of other kinds of element. */
  get propertyMap(): PropertyMap | undefined {
    return this.#propertyMap;
  }

  set propertyMap(map: PropertyMap | undefined) {
    this.#propertyMap = map;
  }

  /** The number of controls. */
  get count(): number {
    return this.#entries.size;
  }

  /** Maps a control to a field, in place of any field that it had. */
  insert(control: object, field: FieldAddress): void {
    this.#entries.set(control, { field });
  }

  /** Takes a control, or all controls of a field, out of the form. */
  remove(target: object | FieldAddress): void {
    for (const control of this.controlsOf(target)) this.#entries.delete(control);
  }

  /** Takes every control out of the form. */
  clear(): void {
    for (const control of this.controlsOf()) this.remove(control);
  }

  /** The control at a position, in the order of insertion. */
  control(index: number): object | undefined {
    return this.controlsOf()[index];
  }

  /** The name of a control's field. */
  fieldOf(control: object): string | undefined {
    const field = this.#entries.get(control)?.field;
    if (field === undefined) return undefined;
    return this.record?.fieldName(field) ?? (typeof field === 'string' ? field : undefined);
  }

  /** The first control of a field. */
  controlOf(field: FieldAddress): object | undefined {
    return this.controlsOf(field)[0];
  }

  /** Shows the record's value in a control, or in all controls of a field. */
  readField(target: object | FieldAddress): void {
    for (const control of this.controlsOf(target)) this.read(control);
  }

  readFields(): void {
    for (const control of this.controlsOf()) this.read(control);
  }

  /** Like `writeFields`, for one control or the controls of one field. */
  writeField(target: object | FieldAddress): void {
    this.write(this.controlsOf(target));
  }

  /**
   * Copies into the record the values of those controls that have changed since they were read. When one holds no
   * value of its field's type, it throws a `DataError` and writes nothing.
   */
  writeFields(): void {
    this.write(this.controlsOf());
  }

  /** Sets the form's fields, and so its controls, to zero, false or empty; with `nullify`, to NULL. */
  clearValues(nullify = false): void {
    const cleared = this.record?.clone() ?? new DataRecord();
    cleared.clearValues(nullify);
    for (const { field } of this.#entries.values()) {
      if (cleared.field(field)?.writable) this.store(cleared.fieldName(field)!, cleared.value(field)!);
    }
    this.readFields();
  }

  /** @internal The controls that a control or a field stands for; with no argument, all. */
  protected controlsOf(target?: object | FieldAddress): object[] {
    if (typeof target === 'object') return this.#entries.has(target) ? [target] : [];
    const controls = [...this.#entries.keys()];
    if (target === undefined) return controls;
    const name = this.record?.fieldName(target) ?? target;
    return controls.filter((control) => this.fieldOf(control) === name);
  }

  /** @internal */
  protected store(field: string, value: Value): void {
    this.record?.setValue(field, value);
  }

  /** @internal */
  protected read(control: object): void {
    const entry = this.#entries.get(control)!;
    const field = this.record?.field(entry.field);
    if (!field) return;
    const access = accessTo(control, field, this.propertyMap);
    access.set(access.stateOf(this.record!.value(entry.field) ?? null));
    // Reading it back allows for a control that could not take the value as it is.
    entry.held = { state: access.get() };
  }

  /** @internal */
  protected write(controls: readonly object[]): void {
    const { record } = this;
    if (!record) return;
    const writes = controls.flatMap((control) => {
      const entry = this.#entries.get(control)!;
      const field = record.field(entry.field);
      if (!field?.writable) return [];
      const access = accessTo(control, field, this.propertyMap);
      const state = access.get();
      if (entry.held && sameValue(state as Value, entry.held.state as Value)) return [];
      // The control was left empty, so its text would stand in for all that the user never saw.
      if (entry.held && access.typed && !record.isLoaded(entry.field)) {
        throw fieldError(field, '{field} must be loaded before it is edited.');
      }
      return [{ entry, field, state, value: access.valueOf(state, record.value(entry.field) ?? null) }];
    });
    for (const { entry, field, state, value } of writes) {
      if (value !== undefined) this.store(field.name, value);
      entry.held = { state };
    }
  }
}
