import type { Operation } from '../../protocol/messages.js';
import type { Sql } from '../sql/fragments.js';
import type { Queryable } from './connection.js';

/** What a piece of the schema refers to: by the names of definitions, in SQL, or both. */
export interface Dependencies {
  readonly names?: readonly string[];
  /** `null` when the engine does not show it, so that it may refer to anything. */
  readonly text?: string | null;
}

/** A trigger, a rule or a foreign key's action: what else may be written when a table is. */
export interface SideEffect extends Dependencies {
  readonly on: readonly Operation[];
}

/** A table, a view or a routine, as far as it ties the rows of one table to those of another. */
export interface Definition {
  /** A table's or a view's is the one in the catalogue. */
  readonly name: string;
  /** What SQL calls it, without its schema. */
  readonly bareName: string;
  readonly kind: 'table' | 'view' | 'routine';
  /** What is read along with it: by a view or a routine, as a partition, or by a policy. */
  readonly dependencies: Dependencies;
  readonly sideEffects: readonly SideEffect[];
  /** How the engine's own watch finds it. It may also differ after it has been defined anew. */
  readonly id?: string;
}

/** What has happened since the look before. The first look of a watch only takes note of how things stand. */
export interface PollResult {
  /** The names of the tables that may hold other rows. */
  readonly changed: readonly string[] | 'all';
  /** Set when the definitions are worth reading again. */
  readonly schemaChanged: boolean;
}

/** Looks for changes to some tables, and never reads their rows. */
export type Poll = (tables: readonly Definition[]) => Promise<PollResult>;

/** A connection to the primary that lasts as long as a watch. */
export interface WatchConnection extends Queryable {
  onNotification(onMessage: (payload: string) => void): void;
  /** Asks the connection that this process writes through, if that has been used since the last look and is free. */
  queryWriter(query: Sql): Promise<{ readonly writer: object; readonly rows: unknown[][] } | undefined>;
}

/** What an engine offers for learning of changes. */
export interface ChangeDetection {
  /** `queries` are those of the sources, which may lead into other schemas. */
  readDefinitions(reader: Queryable, queries: readonly string[]): Promise<Definition[]>;
  /** Begins a watch. `onMessage` is given what anybody announces. */
  watch(connection: WatchConnection, onMessage: (text: string) => void): Promise<Poll>;
  /** Sends a text to all who watch the database, for an engine that can. The empty text always fits. */
  broadcast?(text: string): Sql;
}
