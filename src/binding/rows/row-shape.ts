import { positionOf, type Field } from '../../protocol/field.js';
import type { Description } from '../../protocol/messages.js';
import { unknownName } from '../../protocol/unknown-name.js';
import type { Row, Wire } from '../../protocol/wire.js';

/** The row of a pending new record has no cells, and an id instead of a key. */
export type NewRow = Row & { readonly id?: string };

/** Reads the rows of one description by field name. */
export class RowShape {
  readonly description: Description;
  readonly fields: readonly Field[];
  readonly #positions: ReadonlyMap<string, number>;

  constructor(description: Description) {
    this.description = description;
    this.fields = description.fields;
    this.#positions = new Map(this.fields.map(({ name }, position) => [name, position]));
  }

  find(address: string | number): Field | undefined {
    return this.fields[typeof address === 'number' ? address : positionOf(this.fields, String(address))];
  }

  /** Like `find`, but a wrong name is an error. */
  field(address: string | number): Field {
    const field = this.find(address);
    if (!field) throw unknownName('field', String(address), this.#positions.keys());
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
    return this.fields.map(
      ({ name }, position) => (cells.has(name) ? cells.get(name) : row[position]) ?? null,
    );
  }

  /** A row of another shape, rearranged by name into this one. */
  adopt(row: Row, from: RowShape): Row {
    return this.fields.map(({ name }) => from.cell(row, name));
  }
}
