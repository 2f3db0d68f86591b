import type { Dialect } from './dialect.js';

const ENGINES = {
  sqlite: async () => (await import('./sqlite/sqlite-dialect.js')).sqliteDialect,
  postgres: async () => (await import('./postgres/postgres-dialect.js')).postgresDialect,
  mysql: async () => (await import('./mysql/mysql-dialect.js')).mysqlDialect,
};

const SCHEMES = new Map<string, keyof typeof ENGINES>([
  ['file', 'sqlite'],
  ['postgres', 'postgres'],
  ['postgresql', 'postgres'],
  ['mysql', 'mysql'],
  ['mariadb', 'mysql'],
]);

/** In a list of URLs, the second would be parsed as the first's database name, which errors quote, password and all. */
const SEVERAL_URLS = /[,;\s]["']?(postgres|postgresql|mysql|mariadb):\/\//i;

const schemeOf = (location: string): string =>
  /^([a-z][a-z\d+.-]+):\/\//i.exec(location)?.[1]?.toLowerCase() ?? 'file';

/**
 * Chooses the engine by the location's scheme, loads its driver, and gives a dialect for the location and for each
 * replica. No error quotes a URL, which may hold a password.
 */
export async function dialectsFor(location: string, replicas: readonly string[]): Promise<Dialect[]> {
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
  const create = await ENGINES[engine]();
  const dialects = [create(location)];
  for (const [at, replica] of replicas.entries()) {
    if (SCHEMES.get(schemeOf(replica)) !== engine)
      throw new Error(`The option replicas[${at}] must be a ${scheme}:// URL, as the database's is.`);
    if (replica === location || replicas.indexOf(replica) < at)
      throw new Error(`The option replicas[${at}] repeats a URL.`);
    try {
      dialects.push(create(replica));
    } catch (cause) {
      throw new Error(`The option replicas[${at}] cannot be used. ${(cause as Error).message}`, { cause });
    }
  }
  return dialects;
}
