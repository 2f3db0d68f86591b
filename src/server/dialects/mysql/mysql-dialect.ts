import { MysqlAdapter, MysqlIntrospector, MysqlQueryCompiler, sql } from 'kysely';
import type { Value } from '../../../protocol/value.js';
import type { Sql } from '../../sql/fragments.js';
import type { Column } from '../catalogue.js';
import type { Dialect, Search } from '../dialect.js';
import { COMMON_CLAUSES } from '../common-clauses.js';
import type { Queryable, ResultColumn } from '../statement.js';
import { accentPattern, ignoresAccents, likePattern } from '../text-search.js';
import { readCatalogue } from './mysql-catalogue.js';
import { changeDetection } from './mysql-changes.js';
import { clustering } from './mysql-clustering.js';
import { textRows } from './mysql-definitions.js';
import { expressions } from './mysql-expressions.js';
import { classifyError } from './mysql-faults.js';
import { sets } from './mysql-sets.js';
import { mysqlType } from './mysql-type-list.js';
import { exactNumber, MysqlDecimal } from './mysql-types.js';

/** The text has a binary collation, since the usual ones equate more than letter cases: `a` with `á`. */
function contains(text: Sql, search: Search): Sql {
  if (ignoresAccents(search))
    return sql`${text} regexp convert(${accentPattern(search)} using utf8mb4) collate utf8mb4_bin`;
  const pattern = sql`convert(${likePattern(search)} using utf8mb4) collate utf8mb4_bin`;
  return search.caseSensitive
    ? sql`${text} like ${pattern} escape '!'`
    : sql`upper(${text}) like upper(${pattern}) escape '!'`;
}

function inIgnoringCase(text: Sql, texts: readonly string[]): Sql {
  const list = texts.map((each) => sql`upper(convert(${each} using utf8mb4) collate utf8mb4_bin)`);
  return sql`upper(${text}) in (${sql.join(list)})`;
}

function parameter(value: Value): Sql {
  if (typeof value === 'boolean') return exactNumber(value ? '1' : '0');
  return typeof value === 'bigint' ? exactNumber(String(value)) : sql`${value}`;
}

/** Only a table shows a query's types to SQL. A temporary one is the connection's own, and is dropped at once. */
async function findColumns(connection: Queryable, query: Sql): Promise<ResultColumn[]> {
  await connection.rows(sql`create temporary table rowbind_columns select * from (${query}) as q limit 0`);
  try {
    const rows = await textRows(connection, sql`show columns from rowbind_columns`);
    // Labels may have lost characters here, and a driver that can describe gives none.
    return rows.map(([name, type]) => ({ name: name!, type: type!.replace(/^(enum|set)\(.*/s, 'enum') }));
  } finally {
    await connection.rows(sql`drop temporary table rowbind_columns`);
  }
}

function toColumn({ name, type, modifier: scale, origin }: ResultColumn): Column {
  const isComputedDecimal = type === 'decimal';
  return {
    name,
    type: isComputedDecimal ? new MysqlDecimal({ type, scale }) : mysqlType(type),
    nullable: true,
    origin,
  };
}

export const mysqlDialect: Dialect = {
  ...COMMON_CLAUSES,
  kysely: {
    createAdapter: () => new MysqlAdapter(),
    createQueryCompiler: () => new MysqlQueryCompiler(),
    createIntrospector: (database) => new MysqlIntrospector(database),
  },
  syntax: { backtickNames: true, backslashEscapes: true, hashComments: true, spacedDashComments: true },
  clustering,
  nullsFirst: true,
  mergesRanges: true,
  // The connection has set the isolation level.
  begin: sql`begin`,
  forUpdate: sql` for update`,
  forShare: sql` lock in share mode`,
  defaultValues: sql`() values ()`,
  // MariaDB shuffles the rows of a window that has no order. Each engine runs only its own kind of comment.
  rowCounter: sql`/*M! rownum() */ /*!80000 row_number() over () */`,
  longText: sql`longtext character set utf8mb4`,
  serialKey: sql`bigint not null auto_increment primary key`,
  findColumns,
  toColumns: (_, columns) => columns.map(toColumn),
  expressions,
  sets,
  changeDetection,
  readCatalogue,
  classifyError,
  parameter,
  contains,
  inIgnoringCase,
};
