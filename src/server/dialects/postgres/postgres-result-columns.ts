import { sql } from 'kysely';
import type { Sql } from '../../sql/fragments.js';
import type { Column } from '../catalogue.js';
import type { Queryable, ResultColumn } from '../statement.js';
import { TABLE_NAME } from './postgres-catalogue.js';
import { PostgresTypes, TYPES_QUERY } from './postgres-type-list.js';

/** An outer join with none of the query's rows gives one row of NULLs, which still have their names and types. */
export async function findColumns(connection: Queryable, query: Sql): Promise<ResultColumn[]> {
  const from = sql`from (select) as one left join (select * from (${query}) as q limit 0) as rowbind_q on true`;
  const names = (
    await connection.rows(sql`select json_object_keys(row_to_json(r)) from (select rowbind_q.* ${from}) as r`)
  ).flat() as string[];
  // A repeated name is the caller's to refuse.
  if (new Set(names).size < names.length) return names.map((name) => ({ name, type: '' }));
  const typeOf = (name: string): Sql => sql`pg_typeof(${sql.id('rowbind_q', name)})::oid`;
  const [types] = await connection.rows(sql`select ${sql.join(names.map(typeOf))} ${from}`);
  return names.map((name, at) => ({ name, type: String(types![at]) }));
}

export async function toColumns(reader: Queryable, columns: readonly ResultColumn[]): Promise<Column[]> {
  const types = new PostgresTypes(await reader.rows(sql.raw(TYPES_QUERY)));
  const stored = (await reader.rows(
    sql`select c.oid, a.attnum, ${sql.raw(TABLE_NAME)}, a.attname from pg_class c
      join pg_namespace n on n.oid = c.relnamespace join pg_attribute a on a.attrelid = c.oid
      where c.oid = any(string_to_array(${columns.map(({ origin }) => origin?.table ?? 0).join()}, ',')::oid[])`,
  )) as [oid: string, number: string, table: string, column: string][];
  return columns.map(({ name, type, modifier = -1, origin }) => {
    const found = stored.find(([oid, number]) => oid === origin?.table && number === origin.column);
    return {
      name,
      type: types.columnType(type, modifier),
      nullable: true,
      origin: found && { table: found[2], column: found[3] },
    };
  });
}
