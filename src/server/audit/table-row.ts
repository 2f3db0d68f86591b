import { sql } from 'kysely';
import { encodeUntyped } from '../../protocol/encode.js';
import { decode, isExcerpt, type Wire } from '../../protocol/wire.js';
import type { Column } from '../dialects/catalogue.js';
import type { Reader } from '../dialects/dialect.js';
import { digestOf } from '../platform/digest.js';
import { Projection } from '../reading/projection.js';
import type { Selection } from '../reading/selection.js';
import type { Access } from '../sources/access.js';
import type { SourceField, Target } from '../sources/source.js';
import { where, type Sql } from '../sql/fragments.js';
import type { RowsQuery } from '../writing/sets/key-list.js';
import { scopeIn, targetKey, type StoredRow } from '../writing/stored-row.js';

/** A longer value is logged as its size, its beginning and its digest. */
const LOGGED_BYTES = 10_000;

/** A record's identity in the audit, which is the same through every source of its table. */
export interface RecordKey {
  readonly json: string;
  readonly digest: string;
}

/** A row of a table, with untyped values. */
export interface TableRow {
  readonly key: RecordKey;
  readonly values: ReadonlyMap<SourceField, Wire>;
}

export const untyped = ({ type }: Pick<Column, 'type'>, cell: Wire): Wire =>
  isExcerpt(cell) ? cell : encodeUntyped(decode(type.traits, cell)!);

export function recordKey(
  { table }: { readonly table: { readonly name: string } },
  values: readonly (readonly [column: string, value: Wire])[],
): RecordKey {
  const digest = digestOf(JSON.stringify([table.name, ...values.map(([, value]) => value)]));
  return { json: JSON.stringify(Object.fromEntries(values)), digest };
}

/** The table's own key. A source's may be only a part of that, if a scope fixes the rest. */
function keyColumns(access: Access, target: Target): Column[] {
  const { table, key } = target;
  const scoped = scopeIn({ access }, target).map(([{ storage }]) => storage!.column.name);
  const names = table.key.length > 0 ? table.key : [...key.map(({ column }) => column.name), ...scoped];
  return table.columns.flatMap((column) =>
    // A type that the values have decided may be another tomorrow.
    names.includes(column.name) ? { ...column, type: column.detected?.declared ?? column.type } : [],
  );
}

/** The fields of a source that one of its tables stores. */
export const storedFields = ({ source }: Access, target: Target): SourceField[] =>
  source.fields.filter(({ storage }) => storage && source.targets[storage.target] === target);

/** The select list for a target's key and some of its fields, and the conversion of its results. */
function tableRowReader(
  access: Access,
  target: Target,
  fields: readonly SourceField[],
): { readonly list: Sql; readonly toRow: (raw: readonly unknown[]) => TableRow } {
  const key = keyColumns(access, target);
  const columns = [...key, ...fields.map(({ storage }) => storage!.column)];
  const projection = new Projection(
    columns.map(({ name, type }, at) => ({ type, ref: sql.id(name), whole: at < key.length })),
    () => LOGGED_BYTES,
  );
  const toRow = (raw: readonly unknown[]): TableRow => {
    const values = projection.cells(raw).map((cell, at) => untyped(columns[at]!, cell));
    return {
      key: recordKey(
        target,
        key.map(({ name }, at) => [name, values[at]!]),
      ),
      values: new Map(fields.map((field, at) => [field, values[key.length + at]!])),
    };
  };
  return { list: projection.list(), toRow };
}

/** Reads the row of a target that `row` has the key of, with some of the fields that it stores. */
export async function readTableRow(
  reader: Reader,
  access: Access,
  target: Target,
  row: StoredRow,
  fields: readonly SourceField[] = [],
): Promise<TableRow | undefined> {
  const { list, toRow } = tableRowReader(access, target, fields);
  const [raw, other] = await reader.rows(
    sql`select ${list} from ${target.table.id}${where(targetKey({ access }, target, row))}${reader.dialect.limit(2)}`,
  );
  return raw && !other ? toRow(raw) : undefined;
}

/** Reads many whole rows of a source that is a table, with one statement. */
export async function readTableRows(
  { access, ownFrom, scope }: Selection,
  target: Target,
  read: (query: RowsQuery) => Promise<unknown[][]>,
): Promise<TableRow[]> {
  const { list, toRow } = tableRowReader(access, target, storedFields(access, target));
  return (await read({ list, from: ownFrom, conditions: scope })).map(toRow);
}
