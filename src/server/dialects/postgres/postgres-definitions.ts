import { sql } from 'kysely';
import { EVERY_OPERATION, groupBy } from '../catalogue.js';
import type { Definition, SideEffect } from '../change-detection.js';
import type { Queryable } from '../statement.js';
import { EVENTS, TABLE_NAME } from './postgres-catalogue.js';

const OWN_SCHEMA = `n.nspname !~ '^(pg_|information_schema$)'`;

// Includes tables that this user may not read, since a view may read them. Replacing a view changes its rule's xmin.
const RELATIONS = `select 'r' || c.oid, ${TABLE_NAME}, c.relname, c.relkind, case when c.relkind = 'v'
    then (select max(r.xmin::text) from pg_rewrite r where r.ev_class = c.oid) else c.oid::text end
  from pg_class c join pg_namespace n on n.oid = c.relnamespace
  where c.relkind in ('r', 'p', 'f', 'v', 'm') and ${OWN_SCHEMA} order by c.oid`;

// An immutable function reads no table. A compiled one has no source, and is assumed to write only as a trigger.
const ROUTINES = `select 'f' || p.oid, p.proname, case when l.lanname not in ('c', 'internal') then p.prosrc end
  from pg_proc p join pg_namespace n on n.oid = p.pronamespace join pg_language l on l.oid = p.prolang
  where ${OWN_SCHEMA} and (p.prorettype = 'trigger'::regtype or p.provolatile <> 'i' and l.lanname not in ('c', 'internal'))
  order by p.oid`;

const USED = `case d.refclassid when 'pg_class'::regclass then 'r' when 'pg_proc'::regclass then 'f' end || d.refobjid`;

/** Rows of an object, its `EVENTS` (0 for a read), and what it uses. `pg_get_viewdef` would wait for table locks. */
const DEPENDENCIES = `select 'r' || r.ev_class, case r.ev_type when '1' then 0 else 1 << r.ev_type::text::int end, ${USED}
    from pg_rewrite r join pg_class c on c.oid = r.ev_class and c.relkind <> 'm'
    join pg_namespace n on n.oid = c.relnamespace and ${OWN_SCHEMA}
    join pg_depend d on d.classid = 'pg_rewrite'::regclass and d.objid = r.oid
  union select 'r' || p.polrelid, 0, ${USED}
    from pg_policy p join pg_depend d on d.classid = 'pg_policy'::regclass and d.objid = p.oid
  union select 'f' || d.objid, 0, ${USED} from pg_depend d where d.classid = 'pg_proc'::regclass and d.deptype = 'n'
  union select 'r' || inhparent, 0, 'r' || inhrelid from pg_inherits
  union select 'r' || inhparent, 28, 'r' || inhrelid from pg_inherits
  union select 'r' || tgrelid, (tgtype & 16) / 4 + (tgtype & 12) * 2, 'f' || tgfoid
    from pg_trigger where not tgisinternal and tgenabled <> 'D'
  union select 'r' || confrelid,
      case when confdeltype in ('a', 'r') then 0 else 16 end + case when confupdtype in ('a', 'r') then 0 else 4 end, 'r' || conrelid
    from pg_constraint where contype = 'f' and not (confdeltype in ('a', 'r') and confupdtype in ('a', 'r'))
  order by 1, 2, 3`;

type RelationRow = [key: string, name: string, bareName: string, kind: string, id: string];
type RoutineRow = [key: string, bareName: string, text: string | null];
type DependencyRow = [key: string, events: string, used: string | null];

/** A routine with dynamic SQL may build a table's name at run time. */
const DYNAMIC = /\b(execute|spi_\w+)\b/i;

export async function readDefinitions(reader: Queryable): Promise<Definition[]> {
  const relations = (await reader.rows(sql.raw(RELATIONS))) as RelationRow[];
  const routines = (await reader.rows(sql.raw(ROUTINES))) as RoutineRow[];
  const edges = groupBy((await reader.rows(sql.raw(DEPENDENCIES))) as DependencyRow[], ([key]) => key);
  // The NUL prefix keeps a routine's name from colliding with a table's.
  const names = new Map([
    ...relations.map(([key, name]) => [key, name] as const),
    ...routines.map(([key]) => [key, `\0${key}`] as const),
  ]);
  const usedBy = (key: string, isWanted: (events: number) => boolean): string[] =>
    (edges.get(key) ?? []).flatMap(
      ([, events, used]) => (isWanted(Number(events)) && names.get(used ?? '')) || [],
    );
  const readBy = (key: string): string[] => usedBy(key, (events) => events === 0);
  const sideEffectsOf = (key: string): SideEffect[] =>
    EVERY_OPERATION.map((each) => ({
      on: [each],
      names: usedBy(key, (events) => (events & EVENTS[each]) > 0),
    }));
  return [
    ...relations.map(([key, name, bareName, kind, id]): Definition => ({
      name,
      bareName,
      kind: kind === 'v' ? 'view' : 'table',
      dependencies: { names: readBy(key) },
      sideEffects: sideEffectsOf(key),
      id,
    })),
    ...routines.map(([key, bareName, text]): Definition => ({
      name: names.get(key)!,
      bareName,
      kind: 'routine',
      dependencies: { names: readBy(key), text: text === null || DYNAMIC.test(text) ? null : text },
      sideEffects: [],
    })),
  ];
}
