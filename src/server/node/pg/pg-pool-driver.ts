import type pg from 'pg';
import { postgresDialect } from '../../dialects/postgres/postgres-dialect.js';
import { SERVER_CONNECTIONS, type Driver } from '../../drivers/driver.js';
import { PostgresConnection, type Client } from './postgres-connection.js';

/** Borrows the clients of the application's own `pg.Pool`. */
export async function pgPoolDriver(given: object): Promise<Driver> {
  const pool = given as pg.Pool;
  if (typeof pool.connect !== 'function' || typeof pool.totalCount !== 'number')
    throw new Error('The option pg must be a Pool of the package pg, and not a Client.');
  const { rows } = await pool.query<string[]>({ text: 'show server_version_num', rowMode: 'array' });
  // Listening would keep one of the pool's clients for good.
  const server = { version: Number(rows[0]![0]), listens: false };
  return {
    dialect: postgresDialect,
    address: "the application's pool",
    can: { stream: true, cancel: true, listen: false, describe: true },
    isBorrowed: true,
    connections: SERVER_CONNECTIONS,
    async open() {
      const client = await pool.connect();
      if (!Object.hasOwn(client, 'connection')) {
        client.release();
        throw new Error('A pool of pg-native cannot be borrowed. Give connect() its URL instead.');
      }
      const release = (isClean: boolean): void => client.release(!isClean);
      return new PostgresConnection(client as unknown as Client, server, { isBorrowed: true, release });
    },
  };
}
