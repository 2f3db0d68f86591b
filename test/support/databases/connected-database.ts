import { connect, type Database } from '../../../src/server/index.js';
import type { EngineName } from './column-types.js';
import { createDatabase, type TestDatabase } from './database.js';
import { homeOf } from './homes.js';

/** A throwaway database, with the product's connection to it. */
export interface ConnectedDatabase {
  readonly db: TestDatabase;
  readonly database: Database;
  /** Call it once nothing uses the database any more. */
  release(): Promise<void>;
}

/** Makes a database from the statements, and connects to it. */
export async function connectedDatabase(engine: EngineName, ddl: string): Promise<ConnectedDatabase> {
  const db = await createDatabase(engine, await homeOf(engine), ddl);
  const database = await connect(db.url);
  return { db, database, release: () => database.close().then(db.drop) };
}

const unused: ConnectedDatabase[] = [];

/**
 * The same on SQLite, but with a file that an earlier test has released, emptied. Each connection to SQLite is a
 * process, and starting these takes longer than most tests do. They end with this process.
 */
export async function recycledSqlite(ddl: string): Promise<ConnectedDatabase> {
  const { db, database } = unused.pop() ?? (await connectedDatabase('sqlite', ''));
  const objects = await db.query(
    "select type, name from sqlite_schema where type in ('table', 'view') and name not like 'sqlite~_%' escape '~'",
  );
  const drops = objects.map(({ type, name }) => `drop ${type} "${String(name).replaceAll('"', '""')}";`);
  await db.exec(`pragma foreign_keys = off; ${drops.join('')} pragma foreign_keys = on; ${ddl}`);
  const recycled = { db, database, release: async () => void unused.push(recycled) };
  return recycled;
}
