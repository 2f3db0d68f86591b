import type { Dialect } from '../dialects/dialect.js';
import type { Connection } from './connection.js';

/** What a driver can do. For each, the endpoint has another way. */
export interface Abilities {
  /** Without it, an export reads page by page. */
  readonly stream: boolean;
  /** Without it, a late or abandoned statement runs to its end unseen. */
  readonly cancel: boolean;
  /** Without it, other instances' writes are found by polling. */
  readonly listen: boolean;
  /** Without it, the dialect finds a query's columns with SQL. */
  readonly describe: boolean;
}

/** Makes the connections to one server or file. It writes no SQL but what sets a connection up. */
export interface Driver {
  readonly dialect: Dialect;
  /** The host and port, or the file. */
  readonly address: string;
  /** The path of an SQLite file. */
  readonly file?: string;
  readonly can: Abilities;
  /** Set when the connections are the application's. Each is then given back as soon as it is unused. */
  readonly isBorrowed: boolean;
  readonly connections: {
    /** Whether reads and writes can use the same connections, need their own, or take turns on a single one. */
    readonly sharing: 'shared' | 'separate' | 'single';
    /** How many may be in use for each purpose, by default. */
    readonly read: number;
    readonly write: number;
    /** The most writers that can work at once. */
    readonly writeLimit?: number;
    /** How many readers to have ready during a long read. */
    readonly spare?: number;
  };
  /** Rejects with an error for the operator, which names the cause and no password. */
  open(purpose: 'read' | 'write', connectMilliseconds: number): Promise<Connection>;
  /** Whether the file can be written. Rejects if it cannot be read. */
  isWritable?(): Promise<boolean>;
}

/** The defaults for a database server. */
export const SERVER_CONNECTIONS = { sharing: 'shared', read: 10, write: 5 } as const;
