import type { Dialect as KyselyDialect } from 'kysely';
import type { Value } from '../../protocol/value.js';
import type { Sql } from '../sql/fragments.js';
import type { SqlSyntax } from '../sql/scan-query.js';
import type { Table, UnreadableTable, Column } from './catalogue.js';
import type { ChangeDetection } from './change-detection.js';
import type { Clustering } from './clustering.js';
import type { ExpressionSql } from './expression-sql.js';
import type { Fault } from './fault.js';
import type { SetSql } from './set-sql.js';
import type { Queryable, ResultColumn, Session } from './statement.js';

/** Runs SELECTs in a known dialect: a request's runner, or a transaction. */
export interface Reader extends Queryable {
  readonly dialect: Dialect;
}

/** A text to look for, in which no character is special. */
export interface Search {
  readonly text: string;
  readonly atStart?: boolean;
  readonly caseSensitive?: boolean;
  /** Whether a Latin letter matches with any accent or none. */
  readonly ignoreAccents?: boolean | undefined;
}

/** All that differs between engines, in their SQL and their catalogues. What differs by column is in `ColumnType`. */
export interface Dialect {
  readonly kysely: Omit<KyselyDialect, 'createDriver'>;
  readonly syntax: SqlSyntax;
  readonly clustering: Clustering;
  /** Whether NULL comes first in an ascending order. */
  readonly nullsFirst: boolean;
  /** Whether the planner reads a disjunction of ranges as one ordered pass over an index. */
  readonly mergesRanges: boolean;
  /** Starts a transaction in which each statement sees all that was committed before it. */
  readonly begin: Sql;
  /** Ends a SELECT that gives at most so many rows, after skipping some. */
  limit(rows: number, skipped?: number): Sql;
  /** Ends a subquery whose own order is to hold. An engine may otherwise ignore that. */
  readonly keepOrder: string;
  /** Ends an INSERT that gives a row of these expressions, into a table that has `returning`. */
  returning(list: Sql): Sql;
  /** Ends a SELECT that locks its rows. */
  readonly forUpdate: Sql;
  /** Ends a SELECT that keeps others from changing its rows. */
  readonly forShare: Sql;
  /** Ends an INSERT that names no column. */
  readonly defaultValues: Sql;
  /** Numbers the rows of a subquery from 1, in the order in which they come. */
  readonly rowCounter: Sql;
  /** The column type for text of any length and alphabet. */
  readonly longText: Sql;
  readonly expressions: ExpressionSql;
  readonly sets: SetSql;
  /** How to detect changes, for live updates. */
  readonly changeDetection: ChangeDetection;
  /** The column type of a primary key that the engine numbers in rising order. */
  readonly serialKey: Sql;
  /** Only an engine with row-level security has this. Without a role, it goes back to the connection's own. */
  switchRole?(role: string | undefined): Sql;
  /** Takes away the rights that a new table has given to others than its owner, where it may have. */
  makePrivate?(table: string): Sql;
  /** Has a column's generated numbers go on after one that was given, where the engine does not see to that itself. */
  advanceCounter?(table: Table, column: Column, given: string): Sql;
  /** Goes with `switchRole`. It sets the role and the settings with which a transaction began once more. */
  resumeSession?(session: Session): Sql;
  /** With `asAnyRole`, it also has what only a role that the connection may switch to can read. */
  readCatalogue(
    reader: Reader,
    options: { readonly asAnyRole: boolean },
  ): Promise<(Table | UnreadableTable)[]>;
  /** Finds a query's result columns with statements on one connection, for a driver that cannot describe. */
  findColumns(connection: Queryable, query: Sql): Promise<ResultColumn[]>;
  /** Gives the result columns of the query `text` their types. */
  toColumns(reader: Queryable, columns: readonly ResultColumn[], text: string): Promise<Column[]> | Column[];
  /** What an error of the driver means; `undefined` for any other error. */
  classifyError(error: unknown): Fault | undefined;
  /** Binds a value that has no column to give it a type. */
  parameter(value: Value): Sql;
  /** Whether a text expression holds the search, in any alphabet and whatever the database's locale. */
  contains(text: Sql, search: Search): Sql;
  /** Matches a text against a list, ignoring case in any alphabet. It may match too much, never too little. */
  inIgnoringCase(text: Sql, texts: readonly string[]): Sql;
}
