import type { Sql } from '../sql/fragments.js';

/** What an engine offers for learning of changes. */
export interface Changes {
  /** Sends a text to all who watch the database, for an engine that can. */
  announce?(text: string): Sql;
}
