import { positionOf, type Field } from '../../protocol/field.js';
import type { Description } from '../../protocol/messages.js';
import { unknownName } from '../../protocol/unknown-name.js';
import type { Value } from '../../protocol/value.js';
import type { Row, Wire } from '../../protocol/wire.js';
import { DataRecord } from '../data-record.js';
import { DerivedValues } from '../derived/derived-values.js';
import { deepEqual } from '../../protocol/deep-equal.js';

/** The row of a pending new record has no cells, and an id instead of a key. */
export type NewRow = Row & { readonly id?: string };

/** Reads the rows of one description by field name. */
export class RowShape {
  readonly description: Description;
  readonly fields: readonly Field[];
  readonly derived: DerivedValues;
  readonly #positions: ReadonlyMap<string, number>;
  /** What each cell of a row is: a field's name, or the JSON of a trailing cell. */
  readonly #cellNames: readonly string[];

  /** If an `earlier` shape has the same fields, this has the same array of them. */
  constructor(description: Description, earlier?: RowShape) {
    const { fields, trailing = [] } = (this.description = description);
    this.fields = earlier && deepEqual(earlier.fields, fields) ? earlier.fields : fields;
    this.#cellNames = [
      ...fields.map(({ name }) => name),
      ...trailing.map((cell) => (cell.kind === 'field' ? cell.field.name : JSON.stringify(cell))),
    ];
    this.#positions = new Map(this.#cellNames.map((name, position) => [name, position]));
    this.derived = new DerivedValues(description, this.#positions);
  }

  /** A read-only record of a row, with `values` in place of its own, and with whatever follows from those. */
  record(
    row: Row = [],
    values?: ReadonlyMap<string, Value>,
    {
      omitted,
      typed,
    }: { readonly omitted?: ReadonlySet<string>; readonly typed?: ReadonlyMap<string, Value> } = {},
  ): DataRecord {
    const derived = this.derived.isNeeded ? this.derived.of(row, values, typed) : undefined;
    return DataRecord.of(this.fields, row, derived?.values ?? values, omitted, derived?.facts);
  }

  /** Whether `readonlyWhen` holds for a stored row, or for one of its fields. */
  isLocked(row: Row | undefined, field?: string): boolean {
    return !!row && !!this.description.trailing && this.derived.of(row).facts.isLocked(field);
  }

  find(address: string | number): Field | undefined {
    return this.fields[typeof address === 'number' ? address : positionOf(this.fields, String(address))];
  }

  /** Like `find`, but a wrong name is an error. */
  field(address: string | number): Field {
    const field = this.find(address);
    if (!field)
      throw unknownName(
        'field',
        String(address),
        this.fields.map(({ name }) => name),
      );
    return field;
  }

  cell(row: Row, name: string): Wire {
    return row[this.#positions.get(name) ?? -1] ?? null;
  }

  cells(row: Row, names: readonly string[]): Wire[] {
    return names.map((name) => this.cell(row, name));
  }

  key(row: Row): Wire[] {
    return this.cells(row, this.description.key);
  }

  /** A text that tells a row from every other; `undefined` when the source has no key. */
  id(row: NewRow): string | undefined {
    return row.id ?? (this.description.key.length ? JSON.stringify(this.key(row)) : undefined);
  }

  /** The row with some cells replaced. */
  with(row: Row, cells: ReadonlyMap<string, Wire>): Row {
    return this.#cellNames.map(
      (name, position) => (cells.has(name) ? cells.get(name) : row[position]) ?? null,
    );
  }

  /** A row of another shape, rearranged by name into this one. */
  adopt(row: Row, from: RowShape): Row {
    return this.#cellNames.map((name) => from.cell(row, name));
  }
}
