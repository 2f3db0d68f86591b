import type mysql from 'mysql2';
import { withTimeout } from '../../connections/timeout.js';
import { mysqlDialect } from '../../dialects/mysql/mysql-dialect.js';
import { ownSettings, readServer, type MysqlServer } from '../../dialects/mysql/mysql-settings.js';
import { SERVER_CONNECTIONS, type Driver } from '../../drivers/driver.js';
import { loadPackage } from '../load-package.js';
import { connectionError, malformedUrl, tlsProblem, type Problem } from '../server-address.js';
import { MysqlConnection, send, type Client } from './mysql-connection.js';
import { addressOf, mayFetchKey, NEEDS_KEY, TLS_ADVICE } from './mysql-url.js';

type Package = typeof mysql;

const PROBLEMS: Readonly<Record<number, Problem>> = {
  ...{ 1045: 'credentials', 1698: 'credentials', 1044: 'database', 1049: 'database' },
  ...{ 1040: 'limit', 1203: 'limit', 1226: 'limit', 3159: 'required' },
};

function createClient(driver: Package, url: string, connectTimeout: number): Client {
  try {
    return driver.createConnection({
      uri: url,
      // The server's limit on these is shared by all of its clients.
      maxPreparedStatements: 100,
      charset: 'utf8mb4',
      flags: ['-LOCAL_FILES'],
      ...(mayFetchKey(url) && { allowPublicKeyRetrieval: true }),
      connectTimeout,
    }) as Client;
  } catch (error) {
    throw error instanceof TypeError || error instanceof URIError ? malformedUrl('MySQL') : error;
  }
}

async function setUp(client: Client): Promise<MysqlServer> {
  const server = await readServer((sql) => send(client, sql));
  if (!server.database) throw new Error('the URL names no database, as in mysql://user@host/shop');
  await send(client, ownSettings(server));
  await send(client, 'set session transaction isolation level read committed');
  return server;
}

async function open(driver: Package, url: string, milliseconds: number): Promise<MysqlConnection> {
  const client = createClient(driver, url, milliseconds);
  client.on('error', () => undefined);
  try {
    // The driver's timeout ends with the login, and a server may hang just after it.
    return new MysqlConnection(client, await withTimeout(milliseconds, setUp(client)), {
      isBorrowed: false,
      release: () => new Promise((resolve) => client.end(() => resolve())),
      openOther: () => open(driver, url, milliseconds),
    });
  } catch (error) {
    client.destroy();
    client.stream.destroy();
    const { host, port, user = '', database = '' } = client.config;
    const { errno = 0, code } = error as mysql.QueryError;
    throw connectionError(
      { engine: 'MySQL', address: `${host}:${port}`, user, database },
      code === 'HANDSHAKE_NO_SSL_SUPPORT' ? 'missing' : (PROBLEMS[errno] ?? tlsProblem(error)),
      code === 'PUBLIC_KEY_RETRIEVAL_NOT_ALLOWED' ? new Error(NEEDS_KEY, { cause: error }) : error,
      TLS_ADVICE,
    );
  }
}

/** Opens connections of its own to the server of a URL. */
export async function mysqlDriver(url: string): Promise<Driver> {
  const address = addressOf(url);
  const driver = await loadPackage<Package>('mysql2', () => import('mysql2'));
  return {
    dialect: mysqlDialect,
    address,
    can: { stream: true, cancel: true, listen: false, describe: true },
    isBorrowed: false,
    connections: SERVER_CONNECTIONS,
    open: (_, milliseconds) => open(driver, url, milliseconds),
  };
}
