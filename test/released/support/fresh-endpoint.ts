import { after } from 'node:test';
import { createDatabase } from '../../support/databases/database.js';
import { homeOf } from '../../support/databases/homes.js';
import { importEntry } from './recordings.js';

const { connect, createEndpoint } = await importEntry('server');

let shared;
after(async () => {
  await shared?.endpoint.close();
  await shared?.database.close();
  await shared?.db.drop();
});

/** A new endpoint on SQLite. One file serves a whole test file, since connecting starts processes. */
export async function freshEndpoint(sql: string, options: object) {
  if (shared) await shared.endpoint.close();
  else {
    const db = await createDatabase('sqlite', await homeOf('sqlite'), 'pragma journal_mode = wal');
    shared = { db, database: await connect(db.url) };
  }
  const { db, database } = shared;
  const objects = await db.query(
    "select type, name from sqlite_master where type in ('table', 'view') and name not like 'sqlite%'",
  );
  const drops = objects.map(({ type, name }) => `drop ${type} "${name}";`).join('');
  await db.exec(`pragma foreign_keys = off; begin; ${drops} ${sql}; commit`);
  shared.endpoint = createEndpoint({ database, ...options });
  await shared.endpoint.ready;
  return { db, endpoint: shared.endpoint };
}
