import { randomBytes } from 'node:crypto';
import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import type { EngineName } from './column-types.js';
import { openSession, type Session } from './session.js';

/** A throwaway database. Its own queries share one connection, so they can hold a transaction or a lock. */
export interface TestDatabase extends Pick<Session, 'query' | 'exec'> {
  /** What `connect` takes: a URL, or for SQLite the path of a file. */
  readonly url: string;
  /** The same, past the pooler of `ROWBIND_POOLER`. */
  readonly directUrl: string;
  /** Opens one more connection, which closes with the database. */
  session(): Session;
  drop(): Promise<void>;
}

async function administer(engine: EngineName, url: string, work: (admin: Session) => Promise<void>) {
  const admin = openSession(engine, url);
  try {
    await work(admin);
  } finally {
    await admin.close();
  }
}

async function dropOnServer(engine: EngineName, admin: Session, name: string): Promise<void> {
  if (engine === 'postgres') return admin.exec(`drop database if exists ${name} with (force)`);
  // A transaction that a failed test left open would hold up the drop for ever.
  for (const { id } of await admin.query('select id from information_schema.processlist where db = ?', [
    name,
  ])) {
    await admin.exec(`kill ${id}`).catch(() => 'It has ended by itself.');
  }
  await admin.exec(`drop database if exists ${name}`);
}

/** Makes a database in its `home`: a server's URL, or for SQLite a folder. */
export async function createDatabase(engine: EngineName, home: string, ddl = ''): Promise<TestDatabase> {
  const name = `test_${randomBytes(6).toString('hex')}`;
  const url = engine === 'sqlite' ? join(home, `${name}.db`) : new URL(name, home).href;
  if (engine !== 'sqlite') await administer(engine, home, (admin) => admin.exec(`create database ${name}`));

  const sessions: Session[] = [];
  const session = (): Session => {
    sessions.push(openSession(engine, url));
    return sessions.at(-1)!;
  };
  const drop = async (): Promise<void> => {
    await Promise.all(sessions.map((each) => each.close()));
    if (engine !== 'sqlite') return administer(engine, home, (admin) => dropOnServer(engine, admin, name));
    for (const suffix of ['', '-journal', '-wal', '-shm']) await rm(url + suffix, { force: true });
  };

  const { query, exec } = session();
  try {
    if (engine === 'sqlite') await exec('pragma synchronous = off; pragma user_version = 0');
    if (ddl.trim()) await exec(ddl);
  } catch (error) {
    await drop();
    throw error;
  }
  const [server, pooler] = process.env.ROWBIND_TEST_POOLER?.split(' ') ?? [];
  return {
    url: home === server ? new URL(name, pooler).href : url,
    directUrl: url,
    query,
    exec,
    session,
    drop,
  };
}
