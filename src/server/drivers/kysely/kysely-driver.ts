import type { Kysely } from 'kysely';
import type { Dialect } from '../../dialects/dialect.js';
import { mysqlDialect } from '../../dialects/mysql/mysql-dialect.js';
import { readServer } from '../../dialects/mysql/mysql-settings.js';
import { postgresDialect } from '../../dialects/postgres/postgres-dialect.js';
import { sqliteDialect } from '../../dialects/sqlite/sqlite-dialect.js';
import { SERVER_CONNECTIONS, type Driver } from '../driver.js';
import { KyselyConnection, type KyselyEngine } from './kysely-connection.js';
import { mysqlEngine, sendToMysql } from './kysely-mysql.js';
import { postgresEngine } from './kysely-postgres.js';
import { KyselySession } from './kysely-session.js';
import { sqliteEngine } from './kysely-sqlite.js';

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- Kysely's way to say that the schema is not known.
type AppKysely = Kysely<any>;

/** A database in this process, which has one session or blocks the thread while it waits for a lock. */
const EMBEDDED = { sharing: 'single', read: 1, write: 1 } as const;

async function withSession<T>(db: AppKysely, work: (session: KyselySession) => Promise<T>): Promise<T> {
  const session = await KyselySession.open(db);
  return work(session).finally(() => session.release());
}

/** An instance does not say which engine it is for, but its SQL does. */
async function engineOf(db: AppKysely): Promise<[Dialect, KyselyEngine, Driver['connections']]> {
  const { sql } = db.selectFrom('t').select('c').where('c', '=', 1).compile();
  if (sql.endsWith('"c" = ?')) return [sqliteDialect({ hasFunctions: false }), sqliteEngine(), EMBEDDED];
  if (sql.endsWith('`c` = ?')) {
    const server = await withSession(db, (session) => readServer((text) => sendToMysql(session, text)));
    return [mysqlDialect, mysqlEngine(server), SERVER_CONNECTIONS];
  }
  if (!sql.endsWith('"c" = $1'))
    throw new Error('The option kysely must be an instance for PostgreSQL, MySQL, MariaDB or SQLite.');
  const { rows } = await withSession(db, (session) =>
    session.query(`select current_setting('server_version_num') as number, version() as build`),
  );
  const isPglite = /emcc|emscripten|wasm|pglite/i.test(String(rows[0]!.build));
  return [postgresDialect, postgresEngine(Number(rows[0]!.number)), isPglite ? EMBEDDED : SERVER_CONNECTIONS];
}

/** Runs statements on the application's own Kysely instance, less its plugins. */
export async function kyselyDriver(instance: object): Promise<Driver> {
  const given = instance as Partial<AppKysely>;
  if (typeof given.withoutPlugins !== 'function')
    throw new Error('The option kysely must be an instance of Kysely.');
  if (given.isTransaction)
    throw new Error('The option kysely must be the instance, and not one of its transactions.');
  const db = given.withoutPlugins();
  const [dialect, engine, connections] = await engineOf(db);
  return {
    dialect,
    address: "the application's Kysely instance",
    can: { stream: false, cancel: false, listen: false, describe: false },
    isBorrowed: true,
    connections,
    open: async () => KyselyConnection.open(await KyselySession.open(db), engine),
  };
}
