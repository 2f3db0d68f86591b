import type { Dialect as KyselyDialect } from 'kysely';
import type { Value } from '../../protocol/value.js';
import type { Sql } from '../sql/fragments.js';
import type { Lexis } from '../text/scan-query.js';
import type { Catalogue, Column } from './catalogue.js';
import type { Changes } from './changes.js';
import type { Clustering } from './clustering.js';
import type { Fault } from './fault.js';

export interface Statement {
  readonly sql: string;
  readonly parameters: readonly unknown[];
}

export interface Result {
  /** Arrays, since any text is a legal name for a column. */
  readonly rows: unknown[][];
  readonly names: readonly string[];
  /** The rows that a write matched, whether or not their values changed. */
  readonly affected: number;
  readonly insertId?: bigint;
  /** The rows that triggers and foreign keys wrote besides, if the engine tells. */
  readonly others?: number;
}

/** How one of several statements ended. */
export type Outcome = ({ readonly result: Result } | { readonly error: unknown }) & {
  readonly milliseconds: number;
};

/** Gives the next rows of a statement, and none at its end. No more are read until it is called again. */
export type NextRows = () => Promise<unknown[][]>;

/** One session with the engine, which runs one statement at a time. */
export interface Connection {
  readonly alive: boolean;
  run(statement: Statement): Promise<Result>;
  /** Runs statements in one round trip, up to the first that fails, with no `names`. For where trips cost the most. */
  runAll?(statements: readonly Statement[]): Promise<Outcome[]>;
  /** Reads one SELECT bit by bit, as of the moment that it begins. The connection is good for nothing afterwards. */
  stream(statement: Statement): NextRows;
  /** The columns of a query, without running it. */
  describe(statement: Statement, catalogue: Catalogue): Promise<Column[]>;
  /** Hears the payload of each notification on a channel that the connection listens to. For an engine that has them. */
  onNotification?(hear: (payload: string) => void): void;
  /** Stops the running statement and ends the connection. */
  interrupt(): void;
  /** Ends the connection without a word to the server, which may hang. The running statement rejects. */
  sever(): void;
  keepProcessAlive(keep: boolean): void;
  /** Never rejects. */
  close(): Promise<void>;
}

/** Whatever can run a SELECT: a request's runner, or a transaction. */
export interface Reader {
  readonly dialect: Dialect;
  rows(query: Sql): Promise<unknown[][]>;
}

/** A text to look for, in which no character is special. */
export interface Search {
  readonly text: string;
  readonly atStart?: boolean;
  readonly caseSensitive?: boolean;
}

/** All that differs between engines, bound to one database. What differs by column is in `ColumnType`. */
export interface Dialect {
  readonly kysely: Omit<KyselyDialect, 'createDriver'>;
  readonly lexis: Lexis;
  /** The host and port, or the file. */
  readonly place: string;
  readonly connections: {
    /** How many may be open for each purpose, by default. */
    readonly read: number;
    readonly write: number;
    /** How many writers are of any use. */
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
  /** How to learn what has changed, for live updates. */
  readonly changes: Changes;
  /** Rejects with an error for the operator, which names the cause and no password. */
  open(purpose: 'read' | 'write', connectMilliseconds: number): Promise<Connection>;
  readCatalogue(reader: Reader): Promise<Catalogue>;
  /** What an error of the driver means; `undefined` for any other error. */
  diagnose(error: unknown): Fault | undefined;
  /** Binds a value that has no column to give it a type. */
  parameter(value: Value): Sql;
  /** Whether a text expression holds the search, in any alphabet and whatever the database's locale. */
  contains(text: Sql, search: Search): Sql;
  /** Holds at least where a text expression is one of some texts in any letter case, in any alphabet. */
  isAmong(text: Sql, texts: readonly string[]): Sql;
}
