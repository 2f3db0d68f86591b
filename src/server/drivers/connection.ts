import type { ResultColumn, Statement, StatementRunner } from '../dialects/statement.js';

export interface Result {
  /**
   * Arrays, since any text is a legal name for a column. Each dialect has one form of values, whatever the driver:
   *
   * - PostgreSQL: the engine's own text
   * - MySQL: bytes for binary strings, numbers for floats, numbers or digits for integers, and else text
   * - SQLite: a bigint, a number, a string or bytes, by storage class
   */
  readonly rows: unknown[][];
  /** Given at least for an `app` statement. */
  readonly names: readonly string[];
  /** The rows that a write matched, whether or not their values changed. */
  readonly affected: number;
  readonly insertId?: bigint | undefined;
  /** How many more rows triggers and foreign keys wrote, if the engine reports that. */
  readonly indirectWrites?: number;
}

export const NO_RESULT: Result = { rows: [], names: [], affected: 0 };

/** How one of several statements ended. */
export type StatementOutcome = ({ readonly result: Result } | { readonly error: unknown }) & {
  readonly milliseconds: number;
};

/** Gives the next rows of a statement, and none at its end. At most one batch is read ahead. */
export type NextRows = () => Promise<unknown[][]>;

/** A statement gave more than its `maxBytes`. The connection may have been lost in stopping it. */
export class ResultTooLargeError extends Error {}

/** The server, or a pooler in front of it, has no room for one more connection. */
export class ConnectionLimitError extends Error {}

/** One session with the engine, which runs one statement at a time. What is optional follows `Driver.can`. */
export interface Connection extends StatementRunner {
  readonly alive: boolean;
  run(statement: Statement): Promise<Result>;
  /** Runs statements in one round trip, stopping at the first failure. For drivers whose round trips are expensive. */
  runAll?(statements: readonly Statement[]): Promise<StatementOutcome[]>;
  /** Streams one SELECT from a single snapshot. Afterwards the connection can only be closed or interrupted. */
  stream?(statement: Statement): NextRows;
  /** The columns of a query, without running it. */
  describe?(statement: Statement): Promise<ResultColumn[]>;
  /** Subscribes to a channel for as long as the connection lasts. It does nothing where that cannot work. */
  listen?(channel: string, listener: (payload: string) => void): Promise<void>;
  /** How long the server's cluster may hold up a commit, which keeps its locks meanwhile. */
  readonly pauseMilliseconds?: number;
  /** Ends the connection, and with it the transaction. The running statement is stopped if the driver can cancel. */
  interrupt(): void;
  /** Gives up without waiting for the server, which may be hung. The running statement rejects. */
  destroy(): void;
  keepProcessAlive?(keep: boolean): void;
  /** Closes the connection, or gives a borrowed one back as it came. Never rejects. */
  close(): Promise<void>;
}
