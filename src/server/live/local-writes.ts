import type { Database } from '../connections/database.js';
import { randomId } from '../platform/digest.js';
import type { ListOrAll, WrittenTable } from './dependency-graph.js';

const byDatabase = new WeakMap<Database, LocalWrites>();

/** The writes that go through one `Database`, which several endpoints may share. */
export class LocalWrites {
  /** Marks this process's broadcasts, so that it can ignore them when they come back. */
  readonly token = randomId();
  readonly subscribers = new Set<(writes: ListOrAll<WrittenTable>) => void>();
  begun = 0;
  ended = 0;

  static of(database: Database): LocalWrites {
    if (!byDatabase.has(database)) byDatabase.set(database, new LocalWrites());
    return byDatabase.get(database)!;
  }
}
