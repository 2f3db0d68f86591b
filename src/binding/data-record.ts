import { DataError } from '../protocol/data-error.js';
import { positionOf, type Field } from '../protocol/field.js';
import type { Value } from '../protocol/value.js';
import { decode, isExcerpt, type Excerpt, type Row } from '../protocol/wire.js';

/** A field's position, or its name: an exact name wins, then any letter case. */
export type FieldAddress = number | string;

/** A field to put into a record: a name, which stands for a text field, or as much of a description as matters. */
export type FieldInit = string | (Pick<Field, 'name'> & Partial<Field>);

interface Cell {
  readonly field: Field;
  /** `undefined` while a blob or a long text is not loaded. */
  readonly value: Value | undefined;
  readonly excerpt?: Excerpt;
  readonly generated: boolean;
}

/** @internal Told of each change to a writable record that a source has handed to an event. */
export type RecordObserver = (field: Field, change: { value: Value } | { generated: boolean }) => void;

/** What a source knows of a record, beyond the values of its fields. */
export interface RecordFacts {
  /** Its `recordLabel`. */
  readonly label: string | undefined;
  /** Whether `readonlyWhen` holds for the stored record, or for one of its fields. */
  isLocked(field?: string): boolean;
  /** Whether the stored record meets an action's `when`. */
  suits(action: string): boolean;
  /** Whether a derived value is from before the unsaved changes, and will be known only once they are saved. */
  isStale(field: string): boolean;
  /** A value for an expression. It also knows the related fields that the source's own expressions use. */
  valueOf(field: string): Value | Excerpt | undefined;
}

function newCell(init: FieldInit, value: Value): Cell {
  const given = typeof init === 'string' ? { name: init } : init;
  const plain = { type: 'text', nullable: true, key: false, computed: false, writable: true } as const;
  return { field: { label: given.name, ...plain, ...given }, value, generated: true };
}

function emptyValue({ type }: Field): Value {
  if (type === 'integer' || type === 'float') return 0;
  if (type === 'decimal') return '0';
  if (type === 'boolean') return false;
  if (type === 'binary') return new Uint8Array();
  // A date, a choice or a JSON text has no empty value of its own.
  return type === 'text' ? '' : null;
}

/** An ordered set of fields with their values. */
export class DataRecord {
  // Never changed in place, which is what makes `clone` free.
  #cells: readonly Cell[];
  #readOnly = false;
  #facts: RecordFacts | undefined;
  #observer: RecordObserver | undefined;

  /** A record of the given fields, all NULL. */
  constructor(fields: readonly FieldInit[] = []) {
    this.#cells = fields.map((field) => newCell(field, null));
  }

  /** @internal A read-only record of a row, with `values` in place of the row's own. */
  static of(
    fields: readonly Field[],
    row: Row | undefined,
    values?: ReadonlyMap<string, Value>,
    omitted?: ReadonlySet<string>,
    facts?: RecordFacts,
  ): DataRecord {
    const record = new DataRecord();
    record.#facts = facts;
    record.#readOnly = true;
    record.#cells = fields.map((field, position) => {
      const wire = row?.[position] ?? null;
      const own = values?.has(field.name);
      return {
        field,
        value: own ? values!.get(field.name) : decode(field, wire),
        excerpt: !own && isExcerpt(wire) ? wire : undefined,
        generated: !omitted?.has(field.name),
      };
    });
    return record;
  }

  /** @internal Absent in a source without rules, and in a copy. */
  get facts(): RecordFacts | undefined {
    return this.#facts;
  }

  /** The number of fields. */
  get count(): number {
    return this.#cells.length;
  }

  /** Whether the record has no fields. */
  get isEmpty(): boolean {
    return this.count === 0;
  }

  /** A field's position; -1 when there is no such field. */
  position(field: FieldAddress): number {
    if (typeof field === 'number') return this.#cells[field] ? field : -1;
    const exact = this.#cells.findIndex((cell) => cell.field.name === field);
    if (exact >= 0) return exact;
    return positionOf(
      this.#cells.map((cell) => cell.field),
      String(field),
    );
  }

  contains(field: FieldAddress): boolean {
    return this.position(field) >= 0;
  }

  /** A field's description. */
  field(field: FieldAddress): Field | undefined {
    return this.#cell(field)?.field;
  }

  fieldName(field: FieldAddress): string | undefined {
    return this.field(field)?.name;
  }

  /** A field's value; `undefined` when there is no such field, and for a blob or long text until `isLoaded`. */
  value(field: FieldAddress): Value | undefined {
    const value = this.#cell(field)?.value;
    // Bytes are the one kind of value that a caller could change behind the record's back.
    return value instanceof Uint8Array ? new Uint8Array(value) : value;
  }

  /** Whether the record holds the field's whole value. The source's `load(field)` fetches one that it does not. */
  isLoaded(field: FieldAddress): boolean {
    return this.#cell(field)?.value !== undefined;
  }

  /** @internal The size and beginning of a value that is not loaded. */
  excerpt(field: FieldAddress): Excerpt | undefined {
    return this.#cell(field)?.excerpt;
  }

  /** Whether the field is NULL, or does not exist. */
  isNull(field: FieldAddress): boolean {
    const cell = this.#cell(field);
    return !cell || cell.value === null;
  }

  /** Whether the field takes part in a write, and in `names` and `toString`. */
  isGenerated(field: FieldAddress): boolean {
    return this.#cell(field)?.generated ?? false;
  }

  /** Sets a field's value. Like the other setters, it does nothing when there is no such field. */
  setValue(field: FieldAddress, value: Value): void {
    this.#change(field, { value: value instanceof Uint8Array ? new Uint8Array(value) : value });
  }

  setNull(field: FieldAddress): void {
    this.setValue(field, null);
  }

  /** With `false`, keeps a field out of the write. */
  setGenerated(field: FieldAddress, generated: boolean): void {
    this.#change(field, { generated });
  }

  /** Sets every field to zero, false or empty; with `nullify`, and where a type has no such value, to NULL. */
  clearValues(nullify = false): void {
    this.#cells.forEach(({ field }, position) => this.setValue(position, nullify ? null : emptyValue(field)));
  }

  /** Adds a field at the end. */
  append(field: FieldInit, value: Value = null): void {
    this.insert(this.count, field, value);
  }

  /** Puts a field at a position, in place of the one that is there. Past the end, it is appended. */
  insert(position: number, field: FieldInit, value: Value = null): void {
    if (position >= 0) this.#splice(position, 1, newCell(field, value));
  }

  remove(field: FieldAddress): void {
    if (this.contains(field)) this.#splice(this.position(field), 1);
  }

  /** Removes every field. */
  clear(): void {
    this.#splice(0, this.count);
  }

  /** A writable copy, made in constant time. */
  clone(): DataRecord {
    const copy = new DataRecord();
    copy.#cells = this.#cells;
    return copy;
  }

  /** @internal A read-only copy that has the whole of a long value. */
  with(field: FieldAddress, value: Value): DataRecord {
    const copy = this.clone();
    copy.setValue(field, value);
    copy.#facts = this.#facts;
    copy.#readOnly = true;
    return copy;
  }

  /** @internal A writable copy that reports its changes. */
  observed(observer: RecordObserver): DataRecord {
    const copy = this.clone();
    copy.#observer = observer;
    return copy;
  }

  /** The names of the generated fields, each as `prefix.name` when there is a prefix. */
  names(prefix = ''): string[] {
    return this.#cells
      .filter((cell) => cell.generated)
      .map(({ field }) => (prefix && `${prefix}.`) + field.name);
  }

  /** `names(prefix)` as one text, with the separator and a space between them. */
  toString(prefix = '', separator = ','): string {
    return this.names(prefix).join(`${separator} `);
  }

  /** The values by field name. */
  toObject(): Record<string, Value | undefined> {
    return Object.fromEntries(this.#cells.map(({ field }, position) => [field.name, this.value(position)]));
  }

  #cell(field: FieldAddress): Cell | undefined {
    return this.#cells[this.position(field)];
  }

  #change(field: FieldAddress, change: Parameters<RecordObserver>[1]): void {
    const cell = this.#cell(field);
    if (!cell) return;
    this.#splice(this.position(field), 1, {
      ...cell,
      ...('value' in change && { excerpt: undefined }),
      ...change,
    });
    this.#observer?.(cell.field, change);
  }

  #splice(start: number, count: number, ...added: Cell[]): void {
    if (this.#readOnly) {
      throw new DataError("This record is a read-only snapshot. Use the source's setValue(), or clone() it.");
    }
    const cells = [...this.#cells];
    cells.splice(start, count, ...added);
    this.#cells = cells;
  }
}
