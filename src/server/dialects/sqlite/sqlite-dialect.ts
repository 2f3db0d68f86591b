import { sql, SqliteAdapter, SqliteIntrospector, SqliteQueryCompiler } from 'kysely';
import type { Value } from '../../../protocol/value.js';
import type { Sql } from '../../sql/fragments.js';
import type { Clustering } from '../clustering.js';
import type { Dialect, Search } from '../dialect.js';
import { COMMON_CLAUSES } from '../common-clauses.js';
import { isWithin, refuseNumber } from '../numbers.js';
import { queryRow, type Queryable, type ResultColumn } from '../statement.js';
import { globPattern, ignoresAccents, likePattern } from '../text-search.js';
import { detectStorage } from './detect-storage.js';
import { expressionTypes } from './expression-types.js';
import { FUNCTION_CALLS, type Calls } from './function-calls.js';
import { PLAIN_SQL_CALLS } from './plain-sql-calls.js';
import { readCatalogue } from './sqlite-catalogue.js';
import { changeDetection } from './sqlite-changes.js';
import { sqliteExpressions } from './sqlite-expressions.js';
import { classifyError } from './sqlite-faults.js';
import { sets } from './sqlite-sets.js';
import { SQLITE_SYNTAX } from './sqlite-syntax.js';
import { sqliteType } from './sqlite-types.js';

/** SQLite's own functions are the quicker, but know the cases of ASCII letters only. */
const isAscii = (text: string): boolean => /^[ -~]*$/.test(text);

function contains(calls: Calls, text: Sql, search: Search): Sql {
  const { text: needle, atStart, caseSensitive } = search;
  if (ignoresAccents(search)) return calls.containsIgnoringAccents(text, search);
  // Patterns end at a NUL, and would then match too much.
  if (caseSensitive || needle.includes('\0')) {
    return sql`instr(${text}, ${needle}) ${atStart ? sql`= 1` : sql`> 0`}`;
  }
  return isAscii(needle)
    ? sql`${text} like ${likePattern(search)} escape '!'`
    : sql`${text} glob ${globPattern(search)}`;
}

function parameter(value: Value): Sql {
  // A view, as `findColumns` makes one, can have no parameter.
  if (value === null) return sql`null`;
  return typeof value === 'bigint' && !isWithin(String(value)) ? refuseNumber(value) : sql`${value}`;
}

/** Only a view shows a query's types to SQL. A temporary one is the connection's own, and is dropped at once. */
async function findColumns(connection: Queryable, query: Sql): Promise<ResultColumn[]> {
  await connection.rows(sql`create temp view rowbind_columns as ${query}`);
  try {
    const rows = (await connection.rows(
      sql`select name, type from pragma_table_xinfo('rowbind_columns')`,
    )) as string[][];
    // A view makes `a` and `a:1` of a repeated name.
    const plain = (name: string): string =>
      rows.find(([other]) => name.replace(/:\d+$/, '') === other)?.[0] ?? name;
    return rows.map(([name, type]) => ({ name: plain(name!), type: type! }));
  } finally {
    await connection.rows(sql`drop view temp.rowbind_columns`);
  }
}

const clustering: Clustering = {
  async status(connection) {
    await queryRow(connection, 'select 1');
    return { role: 'primary', writable: true };
  },
};

/** `hasFunctions` says that each connection has those of `sql-functions.ts` and `expression-functions.ts`. */
export function sqliteDialect({ hasFunctions }: { readonly hasFunctions: boolean }): Dialect {
  const calls = hasFunctions ? FUNCTION_CALLS : PLAIN_SQL_CALLS;
  return {
    ...COMMON_CLAUSES,
    kysely: {
      createAdapter: () => new SqliteAdapter(),
      createQueryCompiler: () => new SqliteQueryCompiler(),
      createIntrospector: (database) => new SqliteIntrospector(database),
    },
    syntax: SQLITE_SYNTAX,
    clustering,
    nullsFirst: true,
    mergesRanges: false,
    // This locks the whole file, so no row needs a lock of its own.
    begin: sql`begin immediate`,
    forUpdate: sql``,
    forShare: sql``,
    defaultValues: sql`default values`,
    rowCounter: sql`row_number() over ()`,
    longText: sql`text`,
    serialKey: sql`integer primary key`,
    expressions: sqliteExpressions(calls),
    sets,
    changeDetection,
    readCatalogue: async (reader) => {
      const { tables, unreadable } = await readCatalogue(reader, calls);
      return [...(await detectStorage(reader, tables)), ...unreadable];
    },
    findColumns,
    toColumns(_, columns, text) {
      const guessed = expressionTypes(text);
      return columns.map(({ name, type, origin }) => ({
        name,
        type: sqliteType(calls, type, guessed.get(name)),
        nullable: true,
        origin,
      }));
    },
    classifyError,
    parameter,
    contains: (text, search) => contains(calls, text, search),
    inIgnoringCase: (text, texts) =>
      texts.every(isAscii)
        ? sql`upper(${text}) in (${sql.join(texts.map((each) => each.toUpperCase()))})`
        : calls.inIgnoringCase(text, texts),
  };
}
