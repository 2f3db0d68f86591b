import type { Operation } from '../../protocol/messages.js';
import type { Sql } from '../sql/fragments.js';
import type { Queryable } from './statement.js';

/** The objects that a schema object refers to: a list of names, SQL text that mentions them, or both. */
export interface Dependencies {
  readonly names?: readonly string[];
  /** `null` when the engine hides the SQL, which may then refer to anything. */
  readonly text?: string | null;
}

/** A trigger, a rule or a foreign key's action: what else may be written when a table is. */
export interface SideEffect extends Dependencies {
  readonly on: readonly Operation[];
}

/** A table, a view or a routine, with its links to other schema objects. */
export interface Definition {
  /** For a table or a view, its name in the catalogue. */
  readonly name: string;
  /** Its name in SQL, without the schema. */
  readonly bareName: string;
  readonly kind: 'table' | 'view' | 'routine';
  /** What reading it also reads: a view's or a routine's tables, its partitions, or the tables of its policies. */
  readonly dependencies: Dependencies;
  readonly sideEffects: readonly SideEffect[];
  /** The id by which the engine's poll finds it. It may change when the object is redefined. */
  readonly id?: string;
}

/** What has changed since the previous poll. The first poll only records the current state. */
export interface PollResult {
  /** The names of the tables whose rows may have changed. */
  readonly changed: readonly string[] | 'all';
  /** Set when the schema may have changed, so that the definitions should be read again. */
  readonly schemaChanged: boolean;
}

/** Polls some tables for changes, without reading their rows. */
export type Poll = (tables: readonly Definition[]) => Promise<PollResult>;

/** A connection to the primary for watching changes. A borrowed one may be another at each poll. */
export interface WatchConnection extends Queryable {
  /** Whether the application's own statements run on it too. */
  readonly isBorrowed: boolean;
  /** Does nothing where the driver cannot listen. */
  listen(channel: string, onMessage: (payload: string) => void): Promise<void>;
  /** Runs a query on this process's write connection, if that has been used since the last poll and is free. */
  queryWriter(query: Sql): Promise<{ readonly writer: object; readonly rows: unknown[][] } | undefined>;
}

/** How an engine detects changes. */
export interface ChangeDetection {
  /** `queries` are the sources' SELECTs, which may refer to other schemas. */
  readDefinitions(reader: Queryable, queries: readonly string[]): Promise<Definition[]>;
  /** Starts watching. `onMessage` receives what any session broadcasts. */
  watch(connection: WatchConnection, onMessage: (text: string) => void): Promise<Poll>;
  /** The statement that sends a text to every watcher, if the engine can. One that is too long is sent as `''`. */
  broadcast?(text: string): Sql;
}
