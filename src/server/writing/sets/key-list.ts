import { sql } from 'kysely';
import type { Wire, WireValue } from '../../../protocol/wire.js';
import type { Reader } from '../../dialects/dialect.js';
import type { ListColumn } from '../../dialects/set-sql.js';
import { ALIAS } from '../../sources/source.js';
import { where, type Sql } from '../../sql/fragments.js';
import { SetDeclined } from './set-declined.js';

/** A key for a map, which is the same only for the very same cells. */
export const cellsId = (cells: readonly Wire[]): number | string =>
  cells.length === 1 && typeof cells[0] === 'number' ? cells[0] : JSON.stringify(cells);

/** `undefined` if one of the cells needs SQL of its own. */
export function toParameters(
  columns: readonly ListColumn[],
  cells: readonly WireValue[],
): unknown[] | undefined {
  const parameters = cells.map((cell, at) => (cell === null ? null : columns[at]!.form.toParameter(cell)));
  return parameters.includes(undefined) ? undefined : parameters;
}

/** The cells of these columns, from the end of a driver's row. */
export function trailingCells(columns: readonly ListColumn[], raw: readonly unknown[]): WireValue[] {
  return columns.map(({ column }, at) => {
    const value = raw[raw.length - columns.length + at];
    return value === null ? null : column.type.toWire(value);
  });
}

/** A SELECT on a source, less its keys. */
export interface RowsQuery {
  readonly list: Sql;
  readonly from: Sql;
  readonly conditions: readonly Sql[];
  readonly lock?: Sql;
}

/** The cells that some columns have in each of many rows, by which one statement finds them all. */
export class KeyList {
  readonly keys: readonly (readonly WireValue[])[];
  readonly #reader: Reader;
  readonly #columns: readonly ListColumn[];
  #inSource: Sql | undefined;

  constructor(reader: Reader, columns: readonly ListColumn[], keys: readonly (readonly WireValue[])[]) {
    this.#reader = reader;
    this.#columns = columns;
    this.keys = keys;
  }

  /** Whether a row has one of the keys. `table` is the alias of the columns' table, if it has one. */
  condition(...table: string[]): Sql {
    const rows = this.keys.map((key) => {
      const parameters = toParameters(this.#columns, key);
      if (!parameters) throw new SetDeclined();
      return parameters;
    });
    const refs = this.#columns.map(({ column }) => sql.id(...table, column.name));
    return this.#reader.dialect.sets.among(refs, this.#columns, rows);
  }

  /**
   * For each key, the one row that has exactly its cells. They are compared here, since the engine gives rows in any
   * order, and its collation may take other spellings for the same.
   */
  async read({ list, from, conditions, lock = sql`` }: RowsQuery): Promise<(unknown[] | undefined)[]> {
    if (this.keys.length === 0) return [];
    const own = this.#columns.map(
      ({ column: { name, type } }, at) => sql`${type.select(sql.id(ALIAS, name))} as ${sql.raw(`k${at}`)}`,
    );
    this.#inSource ??= this.condition(ALIAS);
    const rows = await this.#reader.rows(
      sql`select ${list}, ${sql.join(own)} from ${from}${where([this.#inSource, ...conditions])}${lock}`,
    );
    const found = new Map<unknown, unknown[] | undefined>();
    for (const raw of rows) {
      const id = cellsId(trailingCells(this.#columns, raw));
      found.set(id, found.has(id) ? undefined : raw);
    }
    return this.keys.map((key) => found.get(cellsId(key)));
  }

  /** The same for rows that must all be there. */
  async readAll(query: RowsQuery): Promise<unknown[][]> {
    const rows = await this.read(query);
    if (rows.includes(undefined)) throw new SetDeclined();
    return rows as unknown[][];
  }
}
