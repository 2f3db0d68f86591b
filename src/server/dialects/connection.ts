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
  /** The rows that triggers and foreign keys wrote besides, if the engine tells. */
  readonly indirectWrites?: number;
}

/** How one of several statements ended. */
export type StatementOutcome = ({ readonly result: Result } | { readonly error: unknown }) & {
  readonly milliseconds: number;
};

/** Gives the next rows of a statement, and none at its end. No more are read until it is called again. */
export type NextRows = () => Promise<unknown[][]>;

/** One session with the engine, which runs one statement at a time. */
export interface Connection {
  readonly alive: boolean;
  run(statement: Statement): Promise<Result>;
  /** Runs statements in one round trip, up to the first that fails, with no `names`. For where trips cost the most. */
  runAll?(statements: readonly Statement[]): Promise<StatementOutcome[]>;
  /** Reads one SELECT bit by bit, as of the moment that it begins. The connection is good for nothing afterwards. */
  stream(statement: Statement): NextRows;
  /** The columns of a query, without running it. */
  describe(statement: Statement): Promise<Column[]>;
  /** Hears the payload of each notification on a channel that the connection listens to. For an engine that has them. */
  onNotification?(listener: (payload: string) => void): void;
  /** Stops the running statement and ends the connection. */
  interrupt(): void;
  /** Ends the connection without a word to the server, which may hang. The running statement rejects. */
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
