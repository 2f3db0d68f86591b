import type { Sql } from '../sql/fragments.js';

/** The role and the settings under which one user's statements run, for row-level security. */
export interface Session {
  readonly role: string | undefined;
  readonly settings: readonly (readonly [name: string, value: string])[];
}

/** How long to wait for another session's lock, unless the limit for a statement calls for less. */
export const LOCK_MILLISECONDS = 5000;

/** The limit for an idle session. Without one, a server keeps a vanished client's locks for hours. */
export const IDLE_SESSION_SECONDS = 300;

/** A statement, with all that it is to run under. A connection keeps none of that for the next user. */
export interface Statement {
  readonly sql: string;
  readonly parameters: readonly unknown[];
  /** An `app` statement is the application's own, from `trx`, and its values are parsed as its driver parses them. */
  readonly kind?: 'begin' | 'commit' | 'rollback' | 'app' | undefined;
  /** In a transaction, that of its `begin` holds. */
  readonly session?: Session | undefined;
  /** Limits each wait for a lock: in the transaction that this begins, and on SQLite in this statement. */
  readonly lockMilliseconds?: number | undefined;
  /** Past about this many bytes of rows, a driver that can tell gives up with a `ResultTooLargeError`. */
  readonly maxBytes?: number | undefined;
}

/** A column of a query's result, in the engine's own terms. */
export interface ResultColumn {
  readonly name: string;
  /** The declared type, or on PostgreSQL its object id. */
  readonly type: string;
  /** PostgreSQL's type modifier, or the scale of MySQL's decimal. */
  readonly modifier?: number | undefined;
  /** Where it is stored: by name, or on PostgreSQL by number. */
  readonly origin?: { readonly table: string; readonly column: string } | undefined;
}

/** Whatever can run a SELECT. */
export interface Queryable {
  rows(query: Sql): Promise<unknown[][]>;
}

/** Whatever can run a statement that is already text. */
export interface StatementRunner {
  /** The name of its database, on an engine that may hold up any SELECT for that. */
  readonly database?: string | undefined;
  run(statement: Statement): Promise<{ readonly rows: unknown[][] }>;
}

/** The first row of a statement without parameters. */
export async function queryRow(connection: StatementRunner, sql: string): Promise<unknown[]> {
  return (await connection.run({ sql, parameters: [] })).rows[0]!;
}
