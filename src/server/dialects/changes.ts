import type { Operation } from '../../protocol/messages.js';
import type { Sql } from '../sql/fragments.js';
import type { Queryable } from './connection.js';

/** What a piece of the schema refers to: by the names of definitions, in SQL, or both. */
export interface Uses {
  readonly names?: readonly string[];
  /** `null` when the engine does not show it, so that it may refer to anything. */
  readonly text?: string | null;
}

/** A trigger, a rule or a foreign key's action: what else may be written when a table is. */
export interface Reaction extends Uses {
  readonly on: readonly Operation[];
}

/** A table, a view or a routine, as far as it ties the rows of one table to those of another. */
export interface Definition {
  /** A table's or a view's is the one in the catalogue. */
  readonly name: string;
  /** What SQL calls it, without its schema. */
  readonly word: string;
  readonly kind: 'table' | 'view' | 'routine';
  /** What is read along with it: by a view or a routine, as a partition, or by a policy. */
  readonly uses: Uses;
  readonly reactions: readonly Reaction[];
  /** How the engine's own watch finds it. It may also differ after it has been defined anew. */
  readonly id?: string;
}

/** What has happened since the look before. The first look of a watch only takes note of how things stand. */
export interface Sighting {
  /** The names of the tables that may hold other rows. */
  readonly changed: readonly string[] | 'all';
  /** Set when the definitions are worth reading again. */
  readonly isSchemaNew: boolean;
}

/** Looks for changes to some tables, and never reads their rows. */
export type Look = (tables: readonly Definition[]) => Promise<Sighting>;

/** A connection to the primary that lasts as long as a watch. */
export interface Lookout extends Queryable {
  onNotification(hear: (payload: string) => void): void;
  /** Asks the connection that this process writes through, if that has been used since the last look and is free. */
  askWriter(query: Sql): Promise<{ readonly writer: object; readonly rows: unknown[][] } | undefined>;
}

/** What an engine offers for learning of changes. */
export interface Changes {
  /** `queries` are those of the sources, which may lead into other schemas. */
  readDefinitions(reader: Queryable, queries: readonly string[]): Promise<Definition[]>;
  /** Begins a watch. `hear` is given what anybody announces. */
  watch(lookout: Lookout, hear: (text: string) => void): Promise<Look>;
  /** Sends a text to all who watch the database, for an engine that can. The empty text always fits. */
  announce?(text: string): Sql;
}
