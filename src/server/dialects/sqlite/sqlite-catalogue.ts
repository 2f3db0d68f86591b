import { sql } from 'kysely';
import { positionOf } from '../../../protocol/field.js';
import type { Operation } from '../../../protocol/messages.js';
import { isSymbol, sqlTokens } from '../../sql/sql-tokens.js';
import {
  columnsNamedIn,
  deleteRule,
  EVERY_OPERATION,
  groupBy,
  readableDefault,
  uniqueKey,
  WIDE_TABLE,
  type UnreadableTable,
} from '../catalogue.js';
import type { Catalogue, Column, ForeignKey, Table } from '../catalogue.js';
import type { Reader } from '../dialect.js';
import { expressionTypes } from './expression-types.js';
import type { Calls } from './function-calls.js';
import { SqliteError } from './sqlite-faults.js';
import { SQLITE_SYNTAX } from './sqlite-syntax.js';
import { sqliteType } from './sqlite-types.js';

type TableRow = [name: string, type: string, definition: string, strict: bigint, triggers: string];
type ColumnRow = [
  name: string,
  type: string,
  notNull: bigint,
  dflt: string | null,
  key: bigint,
  hidden: bigint,
];
type IndexRow = [
  index: string,
  unique: bigint,
  origin: string,
  partial: bigint,
  column: string | null,
  collation: string,
  definition: string | null,
];
type ReferenceRow = [
  id: bigint,
  parent: string,
  column: string,
  parentColumn: string | null,
  onDelete: string,
];

/** Each CHECK: its name or else its text, which is what an error quotes; the columns that it mentions; its condition. */
type CheckRow = [name: string, columns: string[], condition: string];

const DEFAULT_KEYWORD = /^(null|true|false|current_(date|time|timestamp))$/i;

/** After DEFAULT, SQLite takes a lone name for text, as in `default pending`. In an expression it would be a column. */
function defaultExpression(given: string): string {
  const [token, other] = sqlTokens(given, SQLITE_SYNTAX);
  const isName =
    token?.kind === 'name' ||
    (/^[a-z_\x80-\uffff][\w$\x80-\uffff]*$/i.test(given) && !DEFAULT_KEYWORD.test(given));
  return isName && !other
    ? `'${(token!.kind === 'name' ? token!.text : given).replaceAll("'", "''")}'`
    : given;
}

function checksOf(definition: string, columns: readonly Column[]): CheckRow[] {
  const tokens = sqlTokens(definition, SQLITE_SYNTAX);
  return tokens.flatMap((token, at): CheckRow[] => {
    if (token.kind !== 'word' || !/^check$/i.test(token.text) || !isSymbol(tokens[at + 1], '(')) return [];
    const end = tokens.findIndex((each, i) => i > at + 1 && each.depth === token.depth);
    const named = /^constraint$/i.test(tokens[at - 2]?.text ?? '');
    const condition = definition.slice(tokens[at + 1]!.end, tokens[end]!.start).trim();
    const name = named ? tokens[at - 1]!.text : condition;
    const words = tokens
      .slice(at + 2, end)
      .filter(({ kind }, i, all) => (kind === 'word' || kind === 'name') && !isSymbol(all[i + 1], '('));
    const mentioned = [
      ...new Set(words.flatMap(({ text }) => columns[positionOf(columns, text)]?.name ?? [])),
    ];
    // If the check begins with a quoted name, the error quotes only that name.
    const first = tokens[at + 2]!;
    return [[!named && first.kind === 'name' ? first.text : name, mentioned, condition]];
  });
}

/** SQLite has no comments on columns, but keeps the text of a definition. This reads the `--` that ends a column's line. */
function commentsOf(definition: string): Map<string, string> {
  const tokens = sqlTokens(definition, SQLITE_SYNTAX);
  const comments = new Map<string, string>();
  let column: string | undefined;
  for (const [at, token] of tokens.entries()) {
    const before = tokens[at - 1];
    if (token.depth === 1 && (before?.depth === 0 || (before?.depth === 1 && isSymbol(before, ','))))
      column = token.text;
    const comment = /^[ \t]*--(.*)/.exec(definition.slice(token.end, tokens[at + 1]?.start))?.[1]?.trim();
    if (column !== undefined && token.depth > 0 && comment) comments.set(column, comment);
  }
  return comments;
}

/** The words of a trigger, before and from its BEGIN. */
function wordsOf(trigger: string): [head: string[], body: string[]] {
  const words = sqlTokens(trigger, SQLITE_SYNTAX).flatMap(({ kind, text }) =>
    kind === 'word' ? text.toLowerCase() : [],
  );
  const begin = words.indexOf('begin');
  return [words.slice(0, begin), words.slice(begin)];
}

function firesOn(trigger: string): Operation[] {
  const [head] = wordsOf(trigger);
  return EVERY_OPERATION.filter((operation) => head.includes(operation));
}

/** The operations on which a trigger always writes. A conditional trigger's writes are counted when it runs. */
function writesOn(trigger: string): Operation[] {
  const [head, body] = wordsOf(trigger);
  const writes = body.some((word) => /^(insert|update|delete|into)$/.test(word));
  return writes && !head.includes('when') && !head.includes('of') ? firesOn(trigger) : [];
}

async function readTable(
  reader: Reader,
  calls: Calls,
  [name, type, stored, strict, triggerList]: TableRow,
): Promise<Table> {
  const columnRows = (await reader.rows(
    sql`select name, type, "notnull", dflt_value, pk, hidden from pragma_table_xinfo(${name}) where hidden <> 1`,
  )) as ColumnRow[];
  const indexRows = (await reader.rows(
    sql`select l.name, l."unique", l.origin, l.partial, i.name, i.coll,
        (select s.sql from sqlite_schema s where s.type = 'index' and s.name = l.name)
      from pragma_index_list(${name}) l, pragma_index_xinfo(l.name) i where i.key order by l.name, i.seqno`,
  )) as IndexRow[];
  const referenceRows = (await reader.rows(
    sql`select id, "table", "from", "to", on_delete from pragma_foreign_key_list(${name}) order by id desc, seq`,
  )) as ReferenceRow[];

  // SQLite lets a definition end inside a block comment. This closes one, and is otherwise a comment itself.
  const definition = `${stored}\n-- */`;
  const isView = type === 'view';
  const triggers = JSON.parse(triggerList) as string[];
  const primary = columnRows.filter((row) => row[4] > 0n).sort((a, b) => Number(a[4] - b[4]));
  const indexes = [...groupBy(indexRows, ([index]) => index).values()];
  // A primary key with no index of its own is the row id.
  const rowIdKey = type === 'table' && primary.length === 1 && !indexRows.some((row) => row[2] === 'pk');
  const guessed = isView ? expressionTypes(definition) : undefined;
  const comments = type === 'table' && stored.includes('--') ? commentsOf(definition) : undefined;
  const columns = columnRows.map(([column, declared, notNull, dflt, key, hidden]): Column => {
    const isRowId = rowIdKey && key > 0n;
    return {
      name: column,
      type: sqliteType(
        calls,
        declared,
        declared === '' ? guessed?.get(column) : undefined,
        isView || strict > 0n,
      ),
      nullable: !notNull && !isRowId,
      computed: hidden > 1n,
      autoIncrement: isRowId,
      default: readableDefault(dflt),
      defaultSql: dflt === null ? undefined : defaultExpression(dflt),
      comment: comments?.get(column),
      indexed: isRowId || indexes.some(([first]) => first![4] === column && !first![3]),
      inIndex: indexRows.some((row) => row[4] === column),
    };
  });

  const namesOf = (index: IndexRow[]): string[] => index.map((row) => row[4] ?? '');
  const unique = indexes.filter(([first]) => first![1]);
  const whole = unique.filter(([first]) => !first![3]).map(namesOf);
  const key = primary.length > 0 ? primary.map(([column]) => column) : uniqueKey(whole, columns);
  const qualified = (names: readonly string[]): string =>
    names.map((column) => `${name}.${column}`).join(', ');
  const lists = [...columns.map((column) => [column.name]), ...unique.map(namesOf)];
  const foreignKeys = [...groupBy(referenceRows, ([id]) => id).values()].map((rows): ForeignKey => {
    const [, parent, , , action] = rows[0]!;
    return {
      columns: rows.map((row) => row[2]),
      parent,
      parentColumns: rows.flatMap((row) => row[3] ?? []),
      onDelete: deleteRule(action),
    };
  });
  const checks = type === 'table' ? checksOf(definition, columns) : [];
  const nullableKey = columns.some((column) => column.nullable && key.includes(column.name));
  const isWideAndKeyless = type === 'table' && key.length === 0 && columns.length > WIDE_TABLE;
  return {
    name,
    id: sql.id(name),
    kind: isView ? 'view' : 'table',
    columns,
    uniqueIndexes: whole,
    key,
    foreignKeys,
    constraints: new Map([
      ...checks.map(([check, names]) => [check, names] as const),
      ...lists.map((names) => [qualified(names), names] as const),
    ]),
    checks: checks.map(([, , condition]) => condition),
    operations: EVERY_OPERATION.filter(
      (operation) => !isView || new RegExp(`instead\\s+of\\s+${operation}`, 'i').test(triggers.join()),
    ),
    returning: true,
    selfContained: type === 'table' && triggers.length === 0,
    sideEffectsOn: triggers.flatMap(writesOn),
    rowByRowOn: type === 'table' ? triggers.flatMap(firesOn) : EVERY_OPERATION,
    irregularlyUnique: unique
      .filter((index) =>
        index.some(
          ([, , , partial, column, collation]) => partial || column === null || !/^binary$/i.test(collation),
        ),
      )
      .flatMap((index) => [...namesOf(index), ...columnsNamedIn(index[0]![6] ?? '', columns)]),
    auxiliary: type === 'shadow',
    rowId:
      nullableKey || isWideAndKeyless
        ? ['rowid', '_rowid_', 'oid'].find((id) => positionOf(columns, id) < 0)
        : undefined,
    // Only where needed, since this also overrides the conflict clauses of statements in triggers.
    onDuplicate: /\bon\s+conflict\b/i.test(definition) ? sql` or abort` : undefined,
  };
}

/** A foreign key may spell names in any case, and may leave out its parent's columns. */
function resolveReferences(table: Table, tables: Catalogue): Table {
  const foreignKeys = table.foreignKeys.flatMap((foreignKey) => {
    const parent = tables[positionOf(tables, foreignKey.parent)];
    if (!parent) return [];
    const named = foreignKey.parentColumns.length > 0 ? foreignKey.parentColumns : parent.key;
    const parentColumns = named.flatMap(
      (name) => parent.columns[positionOf(parent.columns, name)]?.name ?? [],
    );
    const complete = parentColumns.length === foreignKey.columns.length;
    return complete ? [{ ...foreignKey, parent: parent.name, parentColumns }] : [];
  });
  return { ...table, foreignKeys };
}

export async function readCatalogue(
  reader: Reader,
  calls: Calls,
): Promise<{ tables: Table[]; unreadable: UnreadableTable[] }> {
  const rows = (await reader.rows(
    sql`select l.name, l.type, s.sql, l.strict,
        (select json_group_array(t.sql) from sqlite_schema t where t.type = 'trigger' and t.tbl_name = l.name collate nocase)
      from pragma_table_list l join sqlite_schema s on s.name = l.name and s.type in ('table', 'view')
      where l.schema = 'main' and l.name not like 'sqlite!_%' escape '!' order by l.name`,
  )) as TableRow[];
  const tables: Table[] = [];
  const unreadable: UnreadableTable[] = [];
  for (const row of rows) {
    try {
      tables.push(await readTable(reader, calls, row));
    } catch (error) {
      // A view of a dropped table, or a table of a module that is not loaded, must not hide all the others.
      if (!(error instanceof SqliteError && error.code === 'SQLITE_ERROR')) throw error;
      unreadable.push({ name: row[0], kind: row[1] === 'view' ? 'view' : 'table', reason: error.message });
    }
  }
  return { tables: tables.map((table) => resolveReferences(table, tables)), unreadable };
}
