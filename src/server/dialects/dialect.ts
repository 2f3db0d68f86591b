import type { Dialect as KyselyDialect } from 'kysely';
import type { Value } from '../../protocol/value.js';
import type { Sql } from '../sql/fragments.js';
import type { SqlSyntax } from '../sql/scan-query.js';
import type { Catalogue } from './catalogue.js';
import type { ChangeDetection } from './change-detection.js';
import type { Clustering } from './clustering.js';
import type { Connection, Queryable } from './connection.js';
import type { ExpressionSql } from './expression-sql.js';
import type { Fault } from './fault.js';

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

/** All that differs between engines, bound to one database. What differs by column is in `ColumnType`. */
export interface Dialect {
  readonly kysely: Omit<KyselyDialect, 'createDriver'>;
  readonly syntax: SqlSyntax;
  /** The host and port, or the file. */
  readonly address: string;
  readonly connections: {
    /** How many may be open for each purpose, by default. */
    readonly read: number;
    readonly write: number;
    /** The most writers that can work at once. */
    readonly writeLimit?: number;
    /** How many readers to have ready during a long read. */
    readonly spare?: number;
  };
  readonly clustering: Clustering;
  /** Whether NULL comes first in an ascending order. */
  readonly nullsFirst: boolean;
  /** Whether the planner reads a disjunction of ranges as one ordered pass over an index. */
  readonly mergesRanges: boolean;
  /** Starts a transaction in which each statement sees all that was committed before it. */
  readonly begin: Sql;
  /** Ends a SELECT that locks its rows. */
  readonly forUpdate: Sql;
  /** Ends an INSERT that names no column. */
  readonly defaultValues: Sql;
  /** Numbers the rows of a subquery from 1, in the order in which they come. */
  readonly rowCounter: Sql;
  /** The column type for text of any length and alphabet. */
  readonly longText: Sql;
  readonly expressions: ExpressionSql;
  /** How to detect changes, for live updates. */
  readonly changeDetection: ChangeDetection;
  /** Rejects with an error for the operator, which names the cause and no password. */
  open(purpose: 'read' | 'write', connectMilliseconds: number): Promise<Connection>;
  readCatalogue(reader: Reader): Promise<Catalogue>;
  /** What an error of the driver means; `undefined` for any other error. */
  classifyError(error: unknown): Fault | undefined;
  /** Binds a value that has no column to give it a type. */
  parameter(value: Value): Sql;
  /** Whether a text expression holds the search, in any alphabet and whatever the database's locale. */
  contains(text: Sql, search: Search): Sql;
  /** Matches a text against a list, ignoring case in any alphabet. It may match too much, never too little. */
  inIgnoringCase(text: Sql, texts: readonly string[]): Sql;
}
