import { sql } from 'kysely';
import { cascadingOperations, EVERY_OPERATION, groupBy } from '../catalogue.js';
import type { Definition, SideEffect } from '../change-detection.js';
import type { Queryable } from '../statement.js';

type SchemaRow = [type: string, name: string, table: string, text: string];
type ActionRow = [parent: string, child: string, onUpdate: string, onDelete: string];

const SCHEMA = sql`select type, name, tbl_name, sql from sqlite_schema
  where type in ('table', 'view', 'trigger') order by name`;

// A virtual table has no foreign key, and asking it fails where its module is not loaded.
const ACTIONS = sql`select k."table", s.name, k.on_update, k.on_delete
  from (select name from sqlite_schema where type = 'table' and rootpage > 0 order by name limit -1) s,
    pragma_foreign_key_list(s.name) k`;

function triggerSideEffect([, , , text]: SchemaRow): SideEffect {
  const events = [...text.matchAll(/\b(insert|update|delete)\s+(?:on|of)\b/gi)].map(([, event]) =>
    event!.toLowerCase(),
  );
  // A comment may stand between the two words.
  const isPlain = events.length > 0 && !/--|\/\*/.test(text);
  return { on: EVERY_OPERATION.filter((operation) => !isPlain || events.includes(operation)), text };
}

export async function readDefinitions(reader: Queryable): Promise<Definition[]> {
  const rows = (await reader.rows(SCHEMA)) as SchemaRow[];
  const actions = groupBy((await reader.rows(ACTIONS)) as ActionRow[], ([parent]) => parent.toLowerCase());
  const triggers = groupBy(
    rows.filter(([type]) => type === 'trigger'),
    ([, , table]) => table.toLowerCase(),
  );
  const relations = rows.filter(([type]) => type !== 'trigger');
  return relations.map(([type, name, , text]): Definition => {
    // A virtual table keeps its rows in shadow tables named after it, or in a table that its definition names.
    const isVirtual = /^create\s+virtual\b/i.test(text);
    const shadows = isVirtual
      ? relations.map((row) => row[1]).filter((each) => each.startsWith(`${name}_`))
      : [];
    return {
      name,
      bareName: name,
      kind: type === 'view' ? 'view' : 'table',
      dependencies: type === 'view' || isVirtual ? { text } : {},
      sideEffects: [
        ...(triggers.get(name.toLowerCase()) ?? []).map(triggerSideEffect),
        ...(actions.get(name.toLowerCase()) ?? []).map(([, child, onUpdate, onDelete]) => ({
          on: cascadingOperations(onUpdate, onDelete),
          names: [child],
        })),
        { on: EVERY_OPERATION, names: shadows },
      ],
    };
  });
}
