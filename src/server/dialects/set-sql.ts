// The SQL of statements that carry many rows. A fragment for each cell would take longer to build than the engine takes
// to store it, so a column has one piece of text for all of its cells.
import { sql, type OperationNode, type RawNode, type ValueNode } from 'kysely';
import type { Sql } from '../sql/fragments.js';
import type { Column, Table } from './catalogue.js';
import type { ListForm } from './column-type.js';

/** A column whose type has a `ListForm`. */
export interface ListColumn {
  readonly column: Column;
  readonly form: ListForm;
}

/** For each row, a result of `ListForm.toParameter` or `null` for each column. In an INSERT, `undefined` leaves one out. */
export type ParameterRows = readonly (readonly unknown[])[];

/** Gives each of some rows its own values. A row of parameters has those of `key`, and then those of `columns`. */
export interface SetUpdate {
  readonly table: Table;
  readonly key: readonly ListColumn[];
  readonly columns: readonly ListColumn[];
  readonly rows: ParameterRows;
  /** What else the rows must pass. These name columns without their table. */
  readonly conditions: readonly Sql[];
}

/** How one engine reads and writes many rows in one statement. */
export interface SetSql {
  /** The most rows of any statement, and of an UPDATE. */
  readonly maxRows: number;
  readonly maxUpdatedRows: number;
  /** Ends a SELECT that locks its rows, and leaves out those that another session has locked. */
  readonly lockAvailable: Sql;
  /** What follows the list of columns in an INSERT. The rows are inserted in their order. */
  inserted(columns: readonly ListColumn[], rows: ParameterRows): Sql;
  /** Whether `refs`, which stand for the columns, equal one of the rows. */
  among(refs: readonly Sql[], columns: readonly ListColumn[], rows: ParameterRows): Sql;
  update(update: SetUpdate): Sql;
}

/** SQLite takes 32,766 parameters, and the others 65,535. The rest is room for a scope's and a filter's. */
export const MAX_PARAMETERS = 20_000;

/** Collects text and parameters into one fragment. It makes Kysely's nodes itself, which saves freezing each. */
export class ListBuilder {
  readonly #texts: string[] = [];
  readonly #nodes: OperationNode[] = [];
  #text = '';

  text(text: string): this {
    this.#text += text;
    return this;
  }

  value(value: unknown, form?: ListForm): this {
    const node: ValueNode = { kind: 'ValueNode', value };
    return form ? this.text(form.before).#add(node).text(form.after) : this.#add(node);
  }

  fragment(fragment: Sql): this {
    return this.#add(fragment.toOperationNode());
  }

  toSql(): Sql {
    const node: RawNode = {
      kind: 'RawNode',
      sqlFragments: [...this.#texts, this.#text],
      parameters: this.#nodes,
    };
    return sql`${{ toOperationNode: () => node }}`;
  }

  #add(node: OperationNode): this {
    this.#texts.push(this.#text);
    this.#nodes.push(node);
    this.#text = '';
    return this;
  }
}

/** Rows in parentheses, with commas between. `omitted` gives the SQL for a column that a row leaves out. */
export function tuples(
  columns: readonly ListColumn[],
  rows: ParameterRows,
  omitted: (column: Column) => string = () => 'default',
): Sql {
  const list = new ListBuilder();
  for (const [position, row] of rows.entries()) {
    list.text(position === 0 ? '(' : '), (');
    for (let at = 0; at < columns.length; at++) {
      if (at > 0) list.text(', ');
      if (row[at] === undefined) list.text(omitted(columns[at]!.column));
      else list.value(row[at], columns[at]!.form);
    }
  }
  return list.text(')').toSql();
}

/** The name of a column in a list of rows. No table is likely to have it. */
export const listed = (at: number): string => `rowbind_${at}`;

export const columnIds = (columns: readonly ListColumn[]): Sql[] =>
  columns.map(({ column }) => sql.id(column.name));

/** An UPDATE that joins a subquery, whose columns have the names that `listed` gives. */
export function updateFrom(
  { table, key, columns, conditions }: SetUpdate,
  list: Sql,
  equals = (column: Sql, value: Sql): Sql => sql`${column} = ${value}`,
): Sql {
  const value = (at: number): Sql => sql.raw(`rowbind_list.${listed(at)}`);
  const assignments = columnIds(columns).map((id, at) => sql`${id} = ${value(key.length + at)}`);
  const matches = [...columnIds(key).map((id, at) => equals(id, value(at))), ...conditions];
  return sql`update${table.onDuplicate ?? sql``} ${table.id} set ${sql.join(assignments)} from (${list}) as rowbind_list where ${sql.join(matches, sql` and `)}`;
}
