import type { Sql } from '../sql/fragments.js';
import type { Column } from './catalogue.js';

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
  /** How many more rows triggers and foreign keys wrote, if the engine reports that. */
  readonly indirectWrites?: number;
}

/** How one of several statements ended. */
export type StatementOutcome = ({ readonly result: Result } | { readonly error: unknown }) & {
  readonly milliseconds: number;
};

/** Gives the next rows of a statement, and none at its end. No more are read until it is called again. */
export type NextRows = () => Promise<unknown[][]>;

/** How long to wait for another session's lock, unless the limit for a statement calls for less. */
export const LOCK_MILLISECONDS = 5000;

/** One session with the engine, which runs one statement at a time. */
export interface Connection {
  readonly alive: boolean;
  run(statement: Statement): Promise<Result>;
  /**
   * Runs statements in one round trip, stopping at the first failure. Results have no `names`. For drivers whose round
   * trips are expensive.
   */
  runAll?(statements: readonly Statement[]): Promise<StatementOutcome[]>;
  /** Streams one SELECT from a single snapshot. The connection cannot be reused afterwards. */
  stream(statement: Statement): NextRows;
  /** The columns of a query, without running it. */
  describe(statement: Statement): Promise<Column[]>;
  /** Subscribes to the notifications on the channels that the connection listens to, if the engine has them. */
  onNotification?(listener: (payload: string) => void): void;
  /** How long the server's cluster may hold up a commit, which keeps its locks meanwhile. */
  readonly pauseMilliseconds?: number;
  /** Limits each wait for a lock in the transactions that begin from now on, and on SQLite in every statement. */
  limitLockWait(milliseconds: number): void;
  /** Stops the running statement and ends the connection. */
  interrupt(): void;
  /** Closes the socket without waiting for the server, which may be hung. The running statement rejects. */
  destroy(): void;
  keepProcessAlive(keep: boolean): void;
  /** Never rejects. */
  close(): Promise<void>;
}

/** Whatever can run a SELECT. */
export interface Queryable {
  rows(query: Sql): Promise<unknown[][]>;
}

/** The first row of a statement without parameters. */
export async function queryRow(connection: Connection, sql: string): Promise<unknown[]> {
  return (await connection.run({ sql, parameters: [] })).rows[0]!;
}
