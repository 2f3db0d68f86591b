import { MysqlAdapter, MysqlIntrospector, MysqlQueryCompiler, sql } from 'kysely';
import type { Value } from '../../../protocol/value.js';
import type { Sql } from '../../sql/fragments.js';
import type { Dialect, Search } from '../dialect.js';
import { accentPattern, ignoresAccents, likePattern } from '../text-search.js';
import { readCatalogue } from './mysql-catalogue.js';
import { changeDetection } from './mysql-changes.js';
import { clusteringOf } from './mysql-clustering.js';
import { MysqlConnection } from './mysql-connection.js';
import { expressions } from './mysql-expressions.js';
import { classifyError } from './mysql-faults.js';
import { exactNumber } from './mysql-types.js';
import { addressOf } from './mysql-url.js';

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

export function mysqlDialect(url: string): Dialect {
  const { address, database } = addressOf(url);
  return {
    kysely: {
      createAdapter: () => new MysqlAdapter(),
      createQueryCompiler: () => new MysqlQueryCompiler(),
      createIntrospector: (database) => new MysqlIntrospector(database),
    },
    syntax: { backtickNames: true, backslashEscapes: true, hashComments: true, spacedDashComments: true },
    address,
    connections: { read: 10, write: 5 },
    clustering: clusteringOf(database),
    nullsFirst: true,
    mergesRanges: true,
    // The connection has set the isolation level.
    begin: sql`begin`,
    forUpdate: sql` for update`,
    defaultValues: sql`() values ()`,
    // MariaDB shuffles the rows of a window that has no order. Each engine runs only its own kind of comment.
    rowCounter: sql`/*M! rownum() */ /*!80000 row_number() over () */`,
    longText: sql`longtext character set utf8mb4`,
    open: (_, milliseconds) => MysqlConnection.open(url, milliseconds),
    expressions,
    changeDetection,
    readCatalogue,
    classifyError,
    parameter,
    contains,
    inIgnoringCase,
  };
}
