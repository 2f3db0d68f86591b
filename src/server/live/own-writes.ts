import { randomUUID } from 'node:crypto';
import type { Database } from '../database.js';
import type { Some, Write } from './reach.js';

const byDatabase = new WeakMap<Database, OwnWrites>();

/** The writes that go through one `Database`, which several endpoints may share. */
export class OwnWrites {
  /** Signs their announcements, so that these are not heard twice. */
  readonly token = randomUUID();
  readonly hearers = new Set<(writes: Some<Write>) => void>();
  begun = 0;
  ended = 0;

  static of(database: Database): OwnWrites {
    if (!byDatabase.has(database)) byDatabase.set(database, new OwnWrites());
    return byDatabase.get(database)!;
  }
}
