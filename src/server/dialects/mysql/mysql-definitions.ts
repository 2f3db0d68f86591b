import { sql } from 'kysely';
import type { Operation } from '../../../protocol/messages.js';
import { asText } from '../../platform/bytes.js';
import type { Sql } from '../../sql/fragments.js';
import { NameFinder } from '../../sql/name-finder.js';
import { cascadingOperations, groupBy } from '../catalogue.js';
import type { Definition, SideEffect } from '../change-detection.js';
import type { Queryable } from '../statement.js';

const OTHER_SCHEMAS = sql`select schema_name from information_schema.schemata
  where schema_name not in (database(), 'information_schema', 'performance_schema', 'mysql', 'sys') order by 1`;

/** MySQL reports some of these texts as bytes. A text that the user may not see is NULL or empty. */
export async function textRows(reader: Queryable, query: Sql): Promise<string[][]> {
  return (await reader.rows(query)).map((row) => row.map((cell) => (cell === null ? '' : asText(cell))));
}

/** A routine with dynamic SQL may build a table's name at run time. */
const DYNAMIC = /\bexecute\b/i;

async function readSchema(reader: Queryable, schema: string, prefix: string): Promise<Definition[]> {
  const byName = async (query: Sql): Promise<Map<string, string[][]>> =>
    groupBy(await textRows(reader, query), ([name]) => name!);
  const tables = await byName(
    sql`select table_name from information_schema.tables where table_schema = ${schema} order by 1`,
  );
  const views = await byName(
    sql`select table_name, view_definition from information_schema.views where table_schema = ${schema}`,
  );
  const triggers = await byName(sql`select event_object_table, event_manipulation, action_statement
    from information_schema.triggers where event_object_schema = ${schema} order by trigger_name`);
  const keys = await byName(sql`select referenced_table_name, table_name, update_rule, delete_rule
    from information_schema.referential_constraints
    where constraint_schema = ${schema} and unique_constraint_schema = ${schema} order by constraint_name`);
  const routines = await byName(sql`select routine_name, routine_definition from information_schema.routines
    where routine_schema = ${schema} order by 1, routine_type`);

  const sideEffectsOf = (table: string): SideEffect[] => [
    ...(triggers.get(table) ?? []).map(([, event, text]) => ({
      on: [event!.toLowerCase() as Operation],
      text: text || null,
    })),
    ...(keys.get(table) ?? []).map(([, child, update, remove]) => ({
      on: cascadingOperations(update!, remove!),
      names: [prefix + child],
    })),
  ];
  return [
    ...[...tables.keys()].map((bareName): Definition => ({
      name: prefix + bareName,
      bareName,
      kind: views.has(bareName) ? 'view' : 'table',
      dependencies: views.has(bareName) ? { text: views.get(bareName)![0]![1] || null } : {},
      sideEffects: sideEffectsOf(bareName),
      id: schema,
    })),
    ...[...routines].map(([bareName, rows]): Definition => {
      const isShown = rows.every(([, text]) => text && !DYNAMIC.test(text));
      const text = isShown ? rows.map((row) => row[1]).join('\n') : null;
      // The NUL prefix keeps a routine's name from colliding with a table's.
      return {
        name: `\0${prefix}${bareName}`,
        bareName,
        kind: 'routine',
        dependencies: { text },
        sideEffects: [],
      };
    }),
  ];
}

/** Reads the current schema, and each other schema that a query, a view or a routine mentions. */
export async function readDefinitions(reader: Queryable, queries: readonly string[]): Promise<Definition[]> {
  const own = (await textRows(reader, sql`select database()`))[0]![0]!;
  const others = new NameFinder((await textRows(reader, OTHER_SCHEMAS)).flat(), (name) => name);
  const schemas = new Set([own, ...others.findIn(queries.join('\n'))]);
  const definitions: Definition[][] = [];
  for (const schema of schemas) {
    const found = await readSchema(reader, schema, schema === own ? '' : `${schema}.`);
    for (const other of others.findIn(found.map(({ dependencies }) => dependencies.text ?? '').join('\n')))
      schemas.add(other);
    definitions.push(found);
  }
  return definitions.flat();
}
