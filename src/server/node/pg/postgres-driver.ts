import type pg from 'pg';
import { withTimeout } from '../../connections/timeout.js';
import { postgresDialect } from '../../dialects/postgres/postgres-dialect.js';
import type { Connection } from '../../drivers/connection.js';
import { SERVER_CONNECTIONS, type Driver } from '../../drivers/driver.js';
import { loadPackage } from '../load-package.js';
import { connectionError, malformedUrl, tlsProblem, type Problem } from '../server-address.js';
import { PostgresConnection, type Client } from './postgres-connection.js';
import { TLS_ADVICE, urlsToTry } from './postgres-url.js';

type Package = typeof pg;

const CLOSE_MILLISECONDS = 1000;

/** For the application's statements on `trx`. The driver's other parsers round numbers and move dates. */
function exactTypes({ types }: Package): pg.CustomTypesConfig {
  const { BOOL, BYTEA, INT2, INT4, FLOAT4, FLOAT8 } = types.builtins;
  const parsed = new Set<number>([BOOL, BYTEA, INT2, INT4, FLOAT4, FLOAT8]);
  return {
    getTypeParser: (oid: number) => (parsed.has(oid) ? types.getTypeParser(oid) : (text: string) => text),
  } as pg.CustomTypesConfig;
}

function createClient(driver: Package, connectionString: string, connectionTimeoutMillis?: number): Client {
  try {
    return new driver.Client({
      connectionString,
      types: exactTypes(driver),
      keepAlive: true,
      connectionTimeoutMillis,
      fallback_application_name: 'rowbind',
    }) as Client;
  } catch (error) {
    const { code, path } = error as NodeJS.ErrnoException;
    if (path)
      throw new Error(`The URL names the file ${path}, which cannot be read (${code}).`, { cause: error });
    throw error instanceof TypeError || error instanceof URIError ? malformedUrl('PostgreSQL') : error;
  }
}

function problemOf(error: unknown): Problem | undefined {
  const { code, message } = error as pg.DatabaseError;
  // A pooler has one code for all of its refusals.
  if (code === '3D000' || /^no such database|^database .* does not exist/.test(message)) return 'database';
  if (code === '53300' || /no more connections allowed|max clients reached/i.test(message)) return 'limit';
  if (/does not support SSL/.test(message)) return 'missing';
  if (/no encryption|SSL (off|required)|connection is insecure/.test(message)) return 'required';
  return code === '28P01' || /password must be|does not exist|authentication failed/.test(message)
    ? 'credentials'
    : tlsProblem(error);
}

async function open(client: Client, milliseconds: number): Promise<Connection> {
  // The driver waits for the server to close the socket, which a hung server never does.
  const release = (): Promise<void> =>
    withTimeout(CLOSE_MILLISECONDS, client.end()).catch(() => void client.connection.stream.destroy());
  client.on('error', () => undefined);
  try {
    await client.connect();
    // The driver's timeout ends with the login. A server may hang just after it, and a full pooler always does.
    const { rows } = await withTimeout(
      milliseconds,
      client.query<string[]>({
        text: `select current_setting('server_version_num'), pg_backend_pid()::text`,
        rowMode: 'array',
      }),
    );
    const [version, pid] = rows[0]!.map(Number);
    // A pooler makes up a process id. LISTEN would there stay behind in a session that others get next.
    const server = { version: version!, listens: pid === client.processID };
    return new PostgresConnection(client, server, { isBorrowed: false, release });
  } catch (error) {
    void release();
    throw error;
  }
}

/** Opens connections of its own to the server of a URL. */
export async function postgresDriver(url: string): Promise<Driver> {
  const driver = await loadPackage<Package>('pg', () => import('pg'));
  const urls = urlsToTry(url);
  const { host, port, user = '', database = '' } = createClient(driver, urls[0]!);
  const address = `${host}:${port}`;
  return {
    dialect: postgresDialect,
    address,
    can: { stream: true, cancel: true, listen: true, describe: true },
    isBorrowed: false,
    // Each connection is a new process of the server, and takes several pages' time to open.
    connections: { ...SERVER_CONNECTIONS, spare: 1 },
    async open(_, milliseconds) {
      for (let at = 0; ; at++) {
        try {
          return await open(createClient(driver, urls[at]!, milliseconds), milliseconds);
        } catch (error) {
          const problem = problemOf(error);
          if (at < urls.length - 1 && /authority|name|missing/.test(problem ?? '')) continue;
          throw connectionError(
            { engine: 'PostgreSQL', address, user, database },
            problem,
            error,
            TLS_ADVICE,
          );
        }
      }
    },
  };
}
