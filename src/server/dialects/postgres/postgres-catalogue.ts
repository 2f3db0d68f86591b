import { sql } from 'kysely';
import {
  columnsNamedIn,
  EVERY_OPERATION,
  groupBy,
  readableDefault,
  uniqueKey,
  type UnreadableTable,
  WIDE_TABLE,
} from '../catalogue.js';
import type { Column, ForeignKey, Table } from '../catalogue.js';
import type { Reader } from '../dialect.js';
import { PostgresTypes, TYPES_QUERY } from './postgres-type-list.js';

/** The name of the table `c` in the schema `n`, which needs its schema unless it is on the search path. */
export const TABLE_NAME = `case when pg_table_is_visible(c.oid) then c.relname::text else n.nspname || '.' || c.relname end`;

/** Makes the condition that the user has a privilege. A test is written with `$role` for whose it is. */
type Allows = (test: string) => string;
const ownRole: Allows = (test) => test.replaceAll('$role', 'current_user');
const anyRole: Allows = (test) =>
  `exists (select from pg_roles u where pg_has_role(u.oid, 'member') and ${test.replaceAll('$role', 'u.oid')})`;

const relations = (allows: Allows): string => `pg_class c join pg_namespace n on n.oid = c.relnamespace
  and c.relkind in ('r', 'p', 'f', 'v', 'm') and n.nspname !~ '^(pg_|information_schema$)'
  and ${allows(`has_schema_privilege($role, n.oid, 'usage') and has_any_column_privilege($role, c.oid, 'select')`)}`;

const columnNames = (table: string, numbers: string): string =>
  `(select json_agg(a.attname order by k.at) from unnest(${numbers}) with ordinality k(number, at)
    left join pg_attribute a on a.attrelid = ${table} and a.attnum = k.number)`;

/**
 * The `EVENTS` that do more than write one row of the table `c`: by a trigger or a rule, on another server, in a
 * table that inherits, or by a cascade into rows that this user cannot see.
 */
const sideEffects = (allows: Allows): string => `(select coalesce(bit_or(events), 0) from (
    select (g.tgtype & 16) / 4 + (g.tgtype & 12) * 2 from pg_trigger g
      where g.tgrelid = c.oid and not g.tgisinternal and g.tgenabled <> 'D'
    union all select 1 << r.ev_type::text::int from pg_rewrite r where r.ev_class = c.oid
    union all select 28 where c.relkind = 'f'
    union all select 16 where c.relkind = 'r' and c.relhassubclass
    union all select case when o.confdeltype in ('a', 'r') then 0 else 16 end + case when o.confupdtype in ('a', 'r') then 0 else 4 end
      from pg_constraint o join pg_class x on x.oid = o.conrelid where o.confrelid = c.oid and not x.relispartition
      and (${allows === anyRole ? 'x.relrowsecurity' : 'row_security_active(x.oid)'}
      or not ${allows(`(has_table_privilege($role, x.oid, 'select') and has_schema_privilege($role, x.relnamespace, 'usage'))`)})
  ) as reactions(events))`;

/**
 * Whether a policy, a check or a default of the table `c` may read other rows, by a subquery or by a function that is
 * neither built in nor immutable. In a statement of many rows, it need not see those before.
 */
const READS_ROWS = `(exists (select from pg_policy p where p.polrelid = c.oid and concat(p.polqual, p.polwithcheck) like '%{SUBLINK %')
    or exists (select from (
        select 'pg_policy'::regclass, oid from pg_policy where polrelid = c.oid
        union all select 'pg_constraint'::regclass, oid from pg_constraint where conrelid = c.oid
        union all select 'pg_attrdef'::regclass, oid from pg_attrdef where adrelid = c.oid) as parts(class, oid)
      join pg_depend d on d.classid = parts.class and d.objid = parts.oid and d.refclassid = 'pg_proc'::regclass
      join pg_proc f on f.oid = d.refobjid join pg_language l on l.oid = f.prolang
      where f.provolatile <> 'i' and l.lanname not in ('c', 'internal')))`;

/** Asking this of a foreign table whose wrapper has no handler is an error, which would hide every other table. */
const updatableEvents = (withTriggers: boolean): string => `case when c.relkind = 'f' and exists (
      select from pg_foreign_table f join pg_foreign_server s on s.oid = f.ftserver
      join pg_foreign_data_wrapper w on w.oid = s.srvfdw where f.ftrelid = c.oid and w.fdwhandler = 0)
    then 0 else pg_relation_is_updatable(c.oid, ${withTriggers}) end`;

const tablesSql = (
  allows: Allows,
): string => `select c.oid::text, ${TABLE_NAME}, n.nspname, c.relname, c.relkind, pg_partition_root(c.oid)::oid::text,
    ${updatableEvents(true)}, ${updatableEvents(false)},
    exists (select from pg_rewrite r where r.ev_class = c.oid and r.ev_type = '3' and r.is_instead),
    exists (select from pg_trigger g where g.tgrelid = c.oid and g.tgtype & 4 > 0 and g.tgtype & 66 > 0),
    c.relkind = 'r' and not (c.relhasrules or c.relrowsecurity)
      and not exists (select from pg_trigger g where g.tgrelid = c.oid and not g.tgisinternal)
      and not exists (select from pg_inherits i where c.oid in (i.inhrelid, i.inhparent)),
    ${sideEffects(allows)}, c.relrowsecurity, c.relkind = 'r' and c.relhassubclass, ${READS_ROWS}
  from ${relations(allows)} order by 2`;

// NOT NULL is no guarantee where it is a domain's, is NOT VALID, or speaks for another server or another table.
const columnsSql = (
  allows: Allows,
): string => `select c.oid::text, a.attname, a.atttypid::text, a.atttypmod, format_type(a.atttypid, a.atttypmod),
    a.attnotnull or t.typnotnull, a.attidentity, a.attgenerated, coalesce(pg_get_expr(d.adbin, d.adrelid), t.typdefault),
    c.relkind = 'v' and not pg_column_is_updatable(c.oid, a.attnum, true), col_description(c.oid, a.attnum),
    ${allows(`has_column_privilege($role, c.oid, a.attnum, 'select')`)},
    not a.attnotnull or c.relkind = 'f' or c.relhassubclass or exists (select from pg_constraint o
      where o.conrelid = c.oid and o.contype = 'n' and not o.convalidated and a.attnum = any(o.conkey))
  from ${relations(allows)} join pg_attribute a on a.attrelid = c.oid and a.attnum > 0 and not a.attisdropped
  join pg_type t on t.oid = a.atttypid left join pg_attrdef d on d.adrelid = c.oid and d.adnum = a.attnum
  order by a.attnum`;

const indexesSql = (
  allows: Allows,
): string => `select c.oid::text, x.relname, i.indisprimary, i.indisunique, i.indpred is null and m.amname = 'btree',
    ${columnNames('c.oid', '(i.indkey::int2[])[0:i.indnkeyatts - 1]')}, pg_get_expr(i.indexprs, c.oid),
    case when i.indisunique or i.indisexclusion then pg_get_indexdef(i.indexrelid) end
  from ${relations(allows)} join pg_index i on i.indrelid = c.oid and i.indisvalid
  join pg_class x on x.oid = i.indexrelid join pg_am m on m.oid = x.relam order by 2`;

// The second half lists the checks of domains, under the columns that have them.
const constraintsSql = (
  allows: Allows,
): string => `select c.oid::text, o.conname, ${columnNames('c.oid', 'o.conkey')},
    o.confrelid::text, ${columnNames('o.confrelid', 'o.confkey')}, o.confdeltype::text,
    case when o.contype = 'c' then pg_get_expr(o.conbin, c.oid) end
  from ${relations(allows)} join pg_constraint o on o.conrelid = c.oid and o.contype in ('c', 'f', 'x')
  union all select c.oid::text, o.conname, json_agg(a.attname), '0', null, null, null
  from ${relations(allows)} join pg_attribute a on a.attrelid = c.oid join pg_constraint o on o.contypid = a.atttypid
  where o.contypid <> 0 group by c.oid, o.conname order by 2`;

/** A boolean, as the engine spells it. */
type Flag = 't' | 'f';

type TableRow = [
  oid: string,
  name: string,
  schema: string,
  ownName: string,
  kind: string,
  root: string | null,
  events: string,
  ownEvents: string,
  hasInsertRule: Flag,
  hasInsertTrigger: Flag,
  selfContained: Flag,
  sideEffects: string,
  hasPolicies: Flag,
  hasHeirs: Flag,
  readsRows: Flag,
];
type ColumnRow = [
  oid: string,
  name: string,
  type: string,
  modifier: string,
  declared: string,
  notNull: Flag,
  identity: string,
  generated: string,
  expression: string | null,
  readOnly: Flag,
  comment: string | null,
  isReadable: Flag,
  mayHoldNull: Flag,
];
type IndexRow = [
  oid: string,
  name: string,
  primary: Flag,
  unique: Flag,
  whole: Flag,
  columns: string,
  expressions: string | null,
  /** Given for a unique index, and for that of an exclusion constraint. */
  definition: string | null,
];
type ConstraintRow = [
  oid: string,
  name: string,
  columns: string | null,
  parent: string,
  parentColumns: string | null,
  onDelete: string | null,
  check: string | null,
];

/** The bits of `pg_relation_is_updatable`. */
export const EVENTS = { update: 4, insert: 8, delete: 16 };

const DELETE_RULES: Readonly<Record<string, ForeignKey['onDelete']>> = {
  a: 'refuse',
  r: 'refuse',
  c: 'delete',
  n: 'change',
  d: 'change',
};

/** An expression in an index has no name. */
const names = (json: string | null): string[] =>
  (JSON.parse(json ?? '[]') as (string | null)[]).map((name) => name ?? '');

function toColumn(row: ColumnRow, types: PostgresTypes, indexes: readonly IndexRow[]): Column {
  const [, name, type, modifier, declared, notNull, identity, generated, expression, readOnly, comment] = row;
  const sequence = /^nextval(\(.*\))$/s.exec(expression ?? '')?.[1];
  return {
    name,
    type: types.columnType(type, Number(modifier), declared),
    nullable: notNull === 'f',
    mayHoldNull: row[12] === 't',
    computed: generated !== '',
    readOnly: readOnly === 't' || identity === 'a',
    autoIncrement: identity !== '' || sequence !== undefined,
    default:
      generated || sequence
        ? undefined
        : readableDefault(expression?.replace(/^(NULL|'(?:[^']|'')*')::[^'|]+$/s, '$1') ?? null),
    comment: comment ?? undefined,
    indexed: indexes.some((index) => index[4] === 't' && names(index[5])[0] === name),
    inIndex: indexes.some((index) => index[4] === 't' && names(index[5]).includes(name)),
    generated: sequence === undefined ? undefined : { when: 'after', value: sql.raw(`currval${sequence}`) },
  };
}

/** The columns of an index, with those that its expressions mention, as in `lower(email)`. */
function mentioned(index: IndexRow, columns: readonly Column[]): string[] {
  const words: string[] = index[6]?.replace(/'[^']*'|::\w+|\w+\(/g, ' ').match(/"[^"]+"|\w+/g) ?? [];
  const inside = columns.filter(({ name }) => words.includes(name) || words.includes(`"${name}"`));
  return [...names(index[5]), ...inside.map(({ name }) => name)];
}

/** A unique index on nothing but columns, each with its own collation and operators. */
const PLAIN_UNIQUE = /^CREATE UNIQUE .* USING btree \((\w+|"[^"]+")( DESC)?(, (\w+|"[^"]+")( DESC)?)*\)$/s;

export async function readCatalogue(
  reader: Reader,
  { asAnyRole }: { readonly asAnyRole: boolean },
): Promise<(Table | UnreadableTable)[]> {
  const allows = asAnyRole ? anyRole : ownRole;
  const byTable = async <Row extends [string, ...unknown[]]>(query: string): Promise<Map<string, Row[]>> =>
    groupBy((await reader.rows(sql.raw(query))) as Row[], ([oid]) => oid);
  const tableRows = (await reader.rows(sql.raw(tablesSql(allows)))) as TableRow[];
  const columnRows = await byTable<ColumnRow>(columnsSql(allows));
  const indexRows = await byTable<IndexRow>(indexesSql(allows));
  const constraintRows = await byTable<ConstraintRow>(constraintsSql(allows));
  const types = new PostgresTypes(await reader.rows(sql.raw(TYPES_QUERY)));
  const tableNames = new Map(tableRows.map(([oid, name]) => [oid, name]));

  const families = groupBy(tableRows, (row) => row[5]);

  const readable = (oid: string): ColumnRow[] => (columnRows.get(oid) ?? []).filter((row) => row[11] === 't');
  const canRead = (oid: string, wanted: readonly string[]): boolean =>
    wanted.every((name) => readable(oid).some((row) => row[1] === name));

  return tableRows.flatMap((row): (Table | UnreadableTable)[] => {
    const [oid, name, schema, ownName, kind, root, events, ownEvents, hasInsertRule, fillsValues] = row;
    const indexes = indexRows.get(oid) ?? [];
    const constraints = constraintRows.get(oid) ?? [];
    const columns = readable(oid).map((column) => toColumn(column, types, indexes));
    const isView = kind === 'v' || kind === 'm';
    if (columns.length === 0) return [{ name, kind: isView ? 'view' : 'table', reason: 'it has no columns' }];
    // A row of a partitioned table fails in its partition, under the name of that partition's index.
    const family = families.get(oid) ?? [row];
    const allIndexes = family.flatMap(([member]) => indexRows.get(member) ?? []);
    const primary = indexes.find((index) => index[2] === 't' && canRead(oid, names(index[5])));
    const unique = indexes
      .filter((index) => index[3] === 't' && index[4] === 't')
      .map((index) => names(index[5]));
    const key = primary ? names(primary[5]) : uniqueKey(unique, columns);
    const sideEffectsOn = EVERY_OPERATION.filter((operation) =>
      family.some((member) => Number(member[11]) & EVENTS[operation]),
    );
    // A partition's own index is one that `uniqueIndexes` lacks.
    const irregular = allIndexes.flatMap(([member, , , , , , , definition]) =>
      definition === null || (member === oid && PLAIN_UNIQUE.test(definition)) ? [] : definition,
    );
    return [
      {
        name,
        id: sql.id(schema, ownName),
        kind: isView ? 'view' : 'table',
        columns,
        key,
        keyMayRepeat: row[13] === 't',
        uniqueIndexes: unique,
        foreignKeys: constraints.flatMap(([, constraint, own, parentOid, theirs, rule]) => {
          const parent = tableNames.get(parentOid);
          return parent === undefined || !canRead(oid, names(own)) || !canRead(parentOid, names(theirs))
            ? []
            : {
                name: constraint,
                columns: names(own),
                parent,
                parentColumns: names(theirs),
                onDelete: DELETE_RULES[rule!],
              };
        }),
        constraints: new Map([
          ...allIndexes.map((index) => [index[1], mentioned(index, columns)] as const),
          ...constraints.map(([, constraint, own]) => [constraint, names(own)] as const),
        ]),
        checks: constraints.flatMap((constraint) => constraint[6] ?? []),
        aliases: family.map((member) => `${member[2]}.${member[3]}`),
        operations: EVERY_OPERATION.filter((operation) => Number(events) & EVENTS[operation]),
        // A rule that redirects an INSERT forbids RETURNING.
        returning: hasInsertRule === 'f',
        fillsValues: fillsValues === 't',
        selfContained: row[10] === 't',
        hasPolicies: row[12] === 't',
        isPartial: columns.length < columnRows.get(oid)!.length,
        rowId: key.length === 0 && columns.length > WIDE_TABLE && row[10] === 't' ? 'ctid' : undefined,
        sideEffectsOn,
        rowByRowOn:
          row[13] === 't' || family.some((member) => member[14] === 't') ? EVERY_OPERATION : sideEffectsOn,
        irregularlyUnique: irregular.flatMap((definition) => columnsNamedIn(definition, columns)),
        lockless: ownEvents === '0',
        auxiliary: root !== null && root !== oid,
      },
    ];
  });
}
