import { sql } from 'kysely';
import { type Sql, isSet } from '../../sql/fragments.js';
import { deleteRule, EVERY_OPERATION, groupBy, uniqueKey, type UnreadableTable } from '../catalogue.js';
import type { Column, Table } from '../catalogue.js';
import type { Reader } from '../dialect.js';
import { generatedKey, mariadbDefault, mysqlDefault, storedExpression } from './mysql-defaults.js';
import { classifyError } from './mysql-faults.js';
import { isGeometry, type Srid } from './mysql-geometry.js';
import { mysqlType } from './mysql-type-list.js';
import { asText } from '../../platform/bytes.js';
import { MysqlBoolean } from './mysql-types.js';

const TABLES = sql`select table_name, table_type,
    (select e.savepoints from information_schema.engines e where e.engine = t.engine) from information_schema.tables t
  where table_schema = database() and table_type <> 'SEQUENCE' order by 1`;

const WRITABLE_VIEWS = sql`select table_name from information_schema.views
  where table_schema = database() and is_updatable = 'YES'`;

const COLUMNS = sql`select table_name, column_name, column_type, is_nullable, column_default, extra,
    character_set_name, collation_name, column_comment, /*M! null */ /*!80000 srs_id */
  from information_schema.columns where table_schema = database() and find_in_set('select', privileges)
  order by ordinal_position`;

// A user with such grants is not told of a table's other columns.
const COLUMN_GRANTS = sql`select table_name from information_schema.column_privileges
  where table_schema = database() and privilege_type = 'SELECT' and grantee = concat('''', replace(current_user(), '@', '''@'''), '''')`;

/** How many of a table's rows are read to see what a TINYINT(1) holds. */
const SAMPLE_ROWS = 10_000;

// An invisible index keeps values unique, but serves no query.
const INDEXES = sql`select table_name, index_name, non_unique, column_name,
    /*M! index_type */ /*!80000 if(is_visible = 'YES', index_type, '') */, sub_part
  from information_schema.statistics where table_schema = database() order by index_name, seq_in_index`;

const REFERENCES = sql`select table_name, constraint_name, column_name, referenced_table_name, referenced_column_name
  from information_schema.key_column_usage
  where table_schema = database() and referenced_table_schema = database() order by constraint_name, ordinal_position`;

const DELETE_RULES = sql`select table_name, constraint_name, delete_rule
  from information_schema.referential_constraints where constraint_schema = database()`;

const TRIGGERS = sql`select event_object_table, concat(action_timing, ' ', event_manipulation)
  from information_schema.triggers where trigger_schema = database()`;

const MARIADB_CHECKS = sql`select table_name, constraint_name, check_clause from information_schema.check_constraints
  where constraint_schema = database()`;

// In MySQL the name of a check is unique in its schema, and only another view says which table has it.
const MYSQL_CHECKS = sql`select t.table_name, c.constraint_name, c.check_clause
  from information_schema.check_constraints c join information_schema.table_constraints t
    on t.constraint_schema = c.constraint_schema and t.constraint_name = c.constraint_name
  where c.constraint_schema = database() and t.constraint_type = 'CHECK'`;

type Text = string | null;
type ColumnRow = [
  table: string,
  name: string,
  declared: string,
  nullable: string,
  dflt: Text,
  extra: string,
  charset: Text,
  collation: Text,
  comment: string,
  srid: Text,
];
type IndexRow = [table: string, index: string, nonUnique: string, column: Text, kind: string, prefix: Text];
type ReferenceRow = [table: string, name: string, column: string, parent: string, parentColumn: string];
type CheckRow = [table: string, name: string, clause: string];

interface TableFacts {
  readonly isMariadb: boolean;
  readonly isView: boolean;
  readonly indexes: readonly IndexRow[][];
  readonly checks: readonly CheckRow[];
}

const quoted = (name: string): string => `\`${name.replaceAll('`', '``')}\``;

/** The column's own reference system, or else that of a value which it has. */
function sridOf(table: string, name: string, declared: Text): Srid {
  if (declared !== null) return { value: sql.lit(Number(declared)), isDeclared: true };
  const column = sql.id(name);
  return {
    value: sql`coalesce((select srid from (select st_srid(${column}) as srid from ${sql.id(table)} where ${column} is not null limit 1) as s), 0)`,
  };
}

/** A TINYINT(1) is a boolean by custom only, and some schemas count in one. */
async function withCounters(reader: Reader, table: Table, rows: readonly ColumnRow[]): Promise<Table> {
  const flags = rows.filter((row) => row[2].startsWith('tinyint(1)')).map(([, name]) => name);
  if (flags.length === 0 || table.kind === 'view') return table;
  const tests = flags.map((name, at) => sql`max(${sql.id(name)} not in (0, 1)) as ${sql.id(`c${at}`)}`);
  const sample = sql`select ${sql.join(flags.map((name) => sql.id(name)))} from ${table.id} limit ${sql.lit(SAMPLE_ROWS)}`;
  const [found = []] = await reader
    .rows(sql`select ${sql.join(tests)} from (${sample}) as s`)
    .catch((error: unknown) => {
      // What is wrong with one table shows when that is opened.
      if (classifyError(error)) return [];
      throw error;
    });
  const counts = ({ name }: Column): boolean => isSet(found[flags.indexOf(name)]);
  return {
    ...table,
    columns: table.columns.map((column) =>
      counts(column) ? { ...column, type: (column.type as MysqlBoolean).withNumbers() } : column,
    ),
  };
}

function toColumn(row: ColumnRow, { isMariadb, isView, indexes, checks }: TableFacts): Column {
  const [table, name, declared, nullable, dflt, extra, charset, collation, comment, srid] = row;
  // MariaDB's JSON is LONGTEXT with this check.
  const isJson =
    declared === 'longtext' && checks.some(([, , clause]) => clause === `json_valid(${quoted(name)})`);
  return {
    name,
    type: mysqlType(isJson ? 'json' : declared, {
      charset,
      collation: isView ? collation : undefined,
      verbatim: isJson,
      srid: isGeometry(declared) ? sridOf(table, name, srid) : undefined,
    }),
    nullable: nullable === 'YES',
    computed: /(VIRTUAL|STORED) GENERATED/i.test(extra),
    autoIncrement: /auto_increment/i.test(extra),
    default: isMariadb ? mariadbDefault(dflt) : mysqlDefault(dflt, extra),
    indexed: indexes.some(([first]) => first![3] === name && first![4] === 'BTREE' && first![5] === null),
    inIndex: indexes.flat().some((part) => part[3] === name && part[4] === 'BTREE' && part[5] === null),
    comment: comment || undefined,
    autoUpdated: /on update/i.test(extra),
    generated: isMariadb ? undefined : generatedKey({ table, name, declared, reported: dflt, extra, isView }),
  };
}

/** MySQL drops the spaces before the name that a view takes from a column, but its catalogue still has them. */
async function correctNames(reader: Reader, view: string, rows: readonly ColumnRow[]): Promise<void> {
  for (const row of rows.filter(([, name]) => name !== name.trimStart())) {
    await reader.rows(sql`select ${sql.id(row[1])} from ${sql.id(view)} limit 0`).catch((error: unknown) => {
      if (classifyError(error)?.kind === 'schema') row[1] = row[1].trimStart();
    });
  }
}

/** The catalogue has no columns for a view of a dropped table, and only a statement on it says why. */
async function whyUnreadable(reader: Reader, name: string): Promise<string> {
  const fault = await reader.rows(sql`select * from ${sql.id(name)} limit 0`).then(
    () => undefined,
    (error: unknown) => classifyError(error) ?? Promise.reject(error),
  );
  return (fault && 'reason' in fault && fault.reason) || 'none of its columns can be read';
}

export async function readCatalogue(reader: Reader): Promise<(Table | UnreadableTable)[]> {
  // MySQL reports some of these texts as bytes.
  const byTable = async <Row extends [string, ...Text[]]>(query: Sql): Promise<Map<string, Row[]>> => {
    const rows = (await reader.rows(query)).map((row) =>
      row.map((cell) => (cell === null ? null : asText(cell))),
    );
    return groupBy(rows as Row[], ([table]) => table);
  };
  const isMariadb = /mariadb/i.test(String((await reader.rows(sql`select version()`))[0]![0]));
  const tables = await byTable<[name: string, type: string, hasSavepoints: Text]>(TABLES);
  const columnGrants = await byTable(COLUMN_GRANTS);
  const writableViews = await byTable(WRITABLE_VIEWS);
  const columnRows = await byTable<ColumnRow>(COLUMNS);
  const indexRows = await byTable<IndexRow>(INDEXES);
  const referenceRows = await byTable<ReferenceRow>(REFERENCES);
  const deleteRules = await byTable<[string, string, string]>(DELETE_RULES);
  const triggers = await byTable<[string, string]>(TRIGGERS);
  const checkRows = await byTable<CheckRow>(isMariadb ? MARIADB_CHECKS : MYSQL_CHECKS);
  for (const [name, [table]] of tables) {
    if (table![1] === 'VIEW') await correctNames(reader, name, columnRows.get(name) ?? []);
  }

  const canRead = (table: string, names: readonly string[]): boolean =>
    names.every((name) => columnRows.get(table)?.some((row) => row[1] === name));
  const unreadable: UnreadableTable[] = [];
  for (const [name, [table]] of tables) {
    if (columnRows.has(name)) continue;
    const kind = table![1] === 'VIEW' ? 'view' : 'table';
    unreadable.push({ name, kind, reason: await whyUnreadable(reader, name) });
  }
  const readable = [...tables]
    .filter(([name]) => columnRows.has(name))
    .map(([name, [table]]): Table => {
      const isView = table![1] === 'VIEW';
      const indexes = [...groupBy(indexRows.get(name) ?? [], ([, index]) => index).values()];
      const checks = checkRows.get(name) ?? [];
      const columns = columnRows
        .get(name)!
        .map((row) => toColumn(row, { isMariadb, isView, indexes, checks }));
      const unique = new Map(
        indexes
          .filter(([first]) => first![2] === '0')
          .map((rows) => [rows[0]![1], rows.map((row) => row[3] ?? '')]),
      );
      const mentioned = (clause: string): string[] =>
        columns.map((column) => column.name).filter((column) => clause.includes(quoted(column)));
      const checked = checks.map(
        ([, check, clause]) => [check, mentioned(isMariadb ? clause : storedExpression(clause))] as const,
      );
      // An index and a check may share a name. In errors, MySQL puts the table's name before an index's, and
      // MariaDB before that of a column's check.
      const [prefixed, bare] = isMariadb ? [checked, [...unique]] : [[...unique], checked];
      const rules = new Map(
        deleteRules.get(name)?.map(([, constraint, rule]) => [constraint, deleteRule(rule)]),
      );
      const primary = unique.get('PRIMARY');
      const sideEffectsOn = EVERY_OPERATION.filter((operation) =>
        triggers.get(name)?.some(([, event]) => event.endsWith(operation.toUpperCase())),
      );
      // An index on an expression names no column, and one on a prefix equates more than its column does.
      const irregular = indexes
        .flat()
        .filter((row) => row[2] === '0' && (row[3] === null || row[5] !== null));
      return {
        name,
        id: sql.id(name),
        kind: isView ? 'view' : 'table',
        columns,
        key: primary && canRead(name, primary) ? primary : uniqueKey([...unique.values()], columns),
        isPartial: columnGrants.has(name),
        uniqueIndexes: [...unique.values()],
        foreignKeys: [...groupBy(referenceRows.get(name) ?? [], ([, constraint]) => constraint)]
          .filter(([, rows]) => rows.every((row) => canRead(name, [row[2]])))
          .map(([constraint, rows]) => ({
            name: constraint,
            columns: rows.map((row) => row[2]),
            parent: rows[0]![3],
            parentColumns: rows.map((row) => row[4]),
            onDelete: rules.get(constraint),
          })),
        constraints: new Map([
          ...prefixed,
          ...bare,
          ...prefixed.map(([each, names]) => [`${name}.${each}`, names] as const),
        ]),
        checks: checks.map(([, , clause]) => (isMariadb ? clause : storedExpression(clause))),
        operations: !isView || writableViews.has(name) ? EVERY_OPERATION : [],
        returning: isMariadb,
        cannotRollBack: table![2] === 'NO',
        fillsValues: triggers.get(name)?.some(([, event]) => event === 'BEFORE INSERT'),
        selfContained: table![1] === 'BASE TABLE' && !triggers.has(name),
        sideEffectsOn,
        rowByRowOn: table![2] === 'YES' ? sideEffectsOn : EVERY_OPERATION,
        irregularlyUnique: irregular.flatMap(([, index, , column]) =>
          column === null ? columns.map((each) => each.name) : unique.get(index)!,
        ),
      };
    });
  const all: (Table | UnreadableTable)[] = [];
  for (const table of readable) all.push(await withCounters(reader, table, columnRows.get(table.name)!));
  return [...all, ...unreadable];
}
