import type mysql from 'mysql2';
import { mysqlDialect } from '../../dialects/mysql/mysql-dialect.js';
import { borrowedSettings, readServer } from '../../dialects/mysql/mysql-settings.js';
import { SERVER_CONNECTIONS, type Driver } from '../../drivers/driver.js';
import { MysqlConnection, send, type Client } from './mysql-connection.js';
import { ConnectionLimitError } from '../../drivers/connection.js';

type PoolClient = Client & mysql.PoolConnection;

/** A pool may be set to refuse when it is full, and not to wait. */
const toPoolError = (cause: Error): Error =>
  /^(No connections available|Queue limit reached)/.test(cause.message)
    ? new ConnectionLimitError(cause.message, { cause })
    : cause;

/** Borrows the connections of the application's own pool, from `mysql2` or `mysql2/promise`. */
export async function mysqlPoolDriver(given: object): Promise<Driver> {
  const pool = ('pool' in given ? given.pool : given) as mysql.Pool;
  if (typeof pool?.getConnection !== 'function')
    throw new Error('The option mysql2 must be a pool from createPool() of that package.');
  const borrow = (): Promise<PoolClient> =>
    new Promise((resolve, reject) =>
      pool.getConnection((error, client) =>
        error ? reject(toPoolError(error)) : resolve(client as PoolClient),
      ),
    );
  const first = await borrow();
  const server = await readServer((sql) => send(first, sql)).finally(() => first.release());
  if (!server.database) throw new Error('The pool of the option mysql2 must have a "database".');
  const { apply, restore } = borrowedSettings(server);

  const open = async (): Promise<MysqlConnection> => {
    const client = await borrow();
    await send(client, apply).catch((error: unknown) => {
      client.destroy();
      throw error;
    });
    const release = (): Promise<void> =>
      send(client, restore).then(
        () => client.release(),
        () => client.destroy(),
      );
    return new MysqlConnection(client, server, { isBorrowed: true, release, openOther: open });
  };
  return {
    dialect: mysqlDialect,
    address: "the application's pool",
    can: { stream: true, cancel: true, listen: false, describe: true },
    isBorrowed: true,
    connections: SERVER_CONNECTIONS,
    open,
  };
}
