import type { Driver } from '../drivers/driver.js';

const ENGINES = {
  sqlite: async (path: string) => (await import('./better-sqlite3/sqlite-driver.js')).sqliteDriver(path),
  postgres: async (url: string) => (await import('./pg/postgres-driver.js')).postgresDriver(url),
  mysql: async (url: string) => (await import('./mysql2/mysql-driver.js')).mysqlDriver(url),
};

const SCHEMES = new Map<string, keyof typeof ENGINES>([
  ['file', 'sqlite'],
  ['sqlite', 'sqlite'],
  ['sqlite3', 'sqlite'],
  ['postgres', 'postgres'],
  ['postgresql', 'postgres'],
  ['postgis', 'postgres'],
  ['mysql', 'mysql'],
  ['mysql2', 'mysql'],
  ['trilogy', 'mysql'],
  ['mariadb', 'mysql'],
]);

/** In a list of URLs, the second would be parsed as the first's database name, which errors quote, password and all. */
const SEVERAL_URLS = /[,;\s]["']?(postgres|postgresql|mysql|mariadb):\/\//i;

/** Some frameworks put the name of their own driver into the scheme, as in `postgresql+psycopg://`. */
const withPlainScheme = (location: string): string =>
  location
    .replace(/^(?:jdbc:)?(postgres|postgresql|mysql|mariadb)(?:\+\w+)?(?=:\/\/)/i, '$1')
    .replace(/^jdbc:(?=sqlite:)/i, '');

const schemeOf = (location: string): string =>
  /^([a-z][a-z\d+.-]+):\/\//i
    .exec(withPlainScheme(location))?.[1]
    ?.toLowerCase()
    .replace(/^sqlite\+.*/, 'sqlite') ?? 'file';

/**
 * Chooses the engine by the location's scheme, and gives a driver for the location and for each replica. No error
 * quotes a URL, which may hold a password.
 */
export async function driversFor(location: string, replicas: readonly string[]): Promise<Driver[]> {
  const scheme = schemeOf(location);
  const engine = SCHEMES.get(scheme);
  if (!engine) {
    throw new Error(
      `There is no driver for ${scheme}:// URLs. Give the path of an SQLite file, or a postgres:// or mysql:// URL.`,
    );
  }
  if (engine === 'sqlite' && replicas.length > 0)
    throw new Error('An SQLite file has no replicas. The option replicas is for PostgreSQL and Galera.');
  if (engine !== 'sqlite' && [location, ...replicas].some((url) => SEVERAL_URLS.test(url)))
    throw new Error('One text holds several URLs. Name the database by one, and each replica by itself.');
  const create = (url: string): Promise<Driver> => ENGINES[engine](withPlainScheme(url));
  const drivers = [await create(location)];
  for (const [at, replica] of replicas.entries()) {
    if (SCHEMES.get(schemeOf(replica)) !== engine)
      throw new Error(`The option replicas[${at}] must be a ${scheme}:// URL, as the database's is.`);
    if (replica === location || replicas.indexOf(replica) < at)
      throw new Error(`The option replicas[${at}] repeats a URL.`);
    try {
      drivers.push(await create(replica));
    } catch (cause) {
      throw new Error(`The option replicas[${at}] cannot be used. ${(cause as Error).message}`, { cause });
    }
  }
  return drivers;
}

/** The driver for each kind of thing that the application can lend. */
export const BORROWERS = {
  kysely: async (db: object) => (await import('../drivers/kysely/kysely-driver.js')).kyselyDriver(db),
  pg: async (pool: object) => (await import('./pg/pg-pool-driver.js')).pgPoolDriver(pool),
  mysql2: async (pool: object) => (await import('./mysql2/mysql-pool-driver.js')).mysqlPoolDriver(pool),
};
