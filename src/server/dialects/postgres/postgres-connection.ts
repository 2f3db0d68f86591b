import pg from 'pg';
import { withTimeout } from '../../connections/timeout.js';
import type { Column } from '../catalogue.js';
import {
  LOCK_MILLISECONDS,
  type Connection,
  type NextRows,
  type Result,
  type Statement,
} from '../connection.js';
import { RowBatcher } from '../row-batcher.js';
import { connectionError, IDLE_SESSION_SECONDS, malformedUrl } from '../server-address.js';
import { TABLE_NAME } from './postgres-catalogue.js';
import { PostgresTypes, TYPES_QUERY } from './postgres-type-list.js';

/** Members of the driver that its type declarations leave out. */
type Client = pg.Client & { processID: number; secretKey: number; ref(): void; unref(): void };
type Canceller = pg.Connection & {
  connect(portOrPath: number | string, host?: string): void;
  cancel(processID: number, secretKey: number): void;
};

const { BOOL, BYTEA, INT2, INT4, FLOAT4, FLOAT8 } = pg.types.builtins;
const PARSED = new Set<number>([BOOL, BYTEA, INT2, INT4, FLOAT4, FLOAT8]);

/** The driver's other parsers round numbers and move dates, so those values stay text. */
const types = {
  getTypeParser: (oid: number) => (PARSED.has(oid) ? pg.types.getTypeParser(oid) : (text: string) => text),
} as pg.CustomTypesConfig;

// The time zone is left alone, since defaults such as `now()` in a zone-less column depend on it. A scan that
// joined another in mid-table would shuffle the pages of a table without a key.
const SETTINGS = `set datestyle = iso; set extra_float_digits = 3; set client_encoding = 'UTF8';
  set standard_conforming_strings = on; set synchronize_seqscans = off;
  select set_config('idle_in_transaction_session_timeout', '${IDLE_SESSION_SECONDS}s', false)
  where current_setting('idle_in_transaction_session_timeout') = '0';
  select extract(epoch from current_setting('lock_timeout')::interval) * 1000 as milliseconds`;

const CANCEL_MILLISECONDS = 10_000;
const CLOSE_MILLISECONDS = 1000;

function createClient(connectionString: string, connectionTimeoutMillis?: number): Client {
  try {
    return new pg.Client({
      connectionString,
      types,
      keepAlive: true,
      connectionTimeoutMillis,
      fallback_application_name: 'rowbind',
    }) as Client;
  } catch (error) {
    throw error instanceof TypeError || error instanceof URIError ? malformedUrl('PostgreSQL') : error;
  }
}

/** The host and port that a URL leads to. */
export function addressOf(url: string): string {
  const { host, port } = createClient(url);
  return `${host}:${port}`;
}

export class PostgresConnection implements Connection {
  readonly #client: Client;
  #alive = true;
  #lockMilliseconds = LOCK_MILLISECONDS;
  /** The server's own `lock_timeout`, which holds where it is shorter. */
  #serverLockMilliseconds = Infinity;

  private constructor(client: Client) {
    this.#client = client;
    const end = (): void => void (this.#alive = false);
    client.on('error', end).on('end', end);
  }

  static async open(url: string, milliseconds: number): Promise<PostgresConnection> {
    const client = createClient(url, milliseconds);
    const connection = new PostgresConnection(client);
    try {
      await client.connect();
      // The driver's timeout ends with the login, and a server may hang just after it.
      // Several statements give a list of results, which the driver's types do not say.
      const results = [
        await withTimeout(milliseconds, client.query<{ milliseconds: string }>(SETTINGS)),
      ].flat();
      connection.#serverLockMilliseconds =
        Math.round(Number(results.at(-1)!.rows[0]!.milliseconds)) || Infinity;
      return connection;
    } catch (error) {
      void connection.close();
      const { code = '', message } = error as pg.DatabaseError;
      const { host, port, user = '', database = '' } = client;
      const refused = code === '28P01' || /password must be|does not exist/.test(message);
      throw connectionError(
        { engine: 'PostgreSQL', address: `${host}:${port}`, user, database },
        code === '3D000' ? 'database' : refused ? 'credentials' : undefined,
        error,
      );
    }
  }

  get alive(): boolean {
    return this.#alive;
  }

  async run({ sql, parameters }: Statement): Promise<Result> {
    if (sql.startsWith('begin ')) {
      // In the same round trip, and for this transaction only.
      await this.#query(`${sql}; set local lock_timeout = ${this.#lockMilliseconds}`, parameters);
      return { rows: [], names: [], affected: 0 };
    }
    const { rows, fields, rowCount } = await this.#query(sql, parameters);
    return { rows, names: fields.map(({ name }) => name), affected: rowCount ?? 0 };
  }

  /** A cursor would fetch by number of rows, whatever their size, whereas a paused socket bounds the bytes. */
  stream({ sql, parameters }: Statement): NextRows {
    const batcher = new RowBatcher(this.#client.connection.stream);
    const config: pg.QueryArrayConfig = { text: sql, values: [...parameters], rowMode: 'array', types };
    const query = new pg.Query<unknown[]>(config);
    query.on('row', (row) => batcher.push(row));
    query.on('end', () => batcher.end());
    query.on('error', (error) => batcher.end(this.#markIfFatal(error)));
    this.#client.query(query);
    return () => batcher.next();
  }

  async describe({ sql, parameters }: Statement): Promise<Column[]> {
    const { fields } = await this.#query(`select * from (${sql}) as q limit 0`, parameters);
    const known = new PostgresTypes((await this.#query(TYPES_QUERY, [])).rows);
    const { rows: origins } = await this.#query(
      `select c.oid::text, a.attnum, ${TABLE_NAME}, a.attname from pg_class c
        join pg_namespace n on n.oid = c.relnamespace join pg_attribute a on a.attrelid = c.oid where c.oid = any($1)`,
      [fields.map(({ tableID }) => tableID)],
    );
    return fields.map(({ name, dataTypeID, dataTypeModifier, tableID, columnID }) => {
      const origin = origins.find(([table, column]) => Number(table) === tableID && column === columnID);
      return {
        name,
        type: known.columnType(String(dataTypeID), dataTypeModifier),
        nullable: true,
        origin: origin && { table: String(origin[2]), column: String(origin[3]) },
      };
    });
  }

  limitLockWait(milliseconds: number): void {
    this.#lockMilliseconds = Math.min(milliseconds, this.#serverLockMilliseconds);
  }

  onNotification(listener: (payload: string) => void): void {
    this.#client.on('notification', ({ payload }) => listener(payload ?? ''));
  }

  /** Sends a cancel request, which unlike `pg_cancel_backend` needs no free slot and works through poolers. */
  interrupt(): void {
    const { host, port, processID, secretKey } = this.#client;
    const canceller = new pg.Connection() as Canceller;
    const timer = setTimeout(() => canceller.stream.destroy(), CANCEL_MILLISECONDS).unref();
    const finish = (): void => {
      clearTimeout(timer);
      void this.close();
    };
    this.#alive = false;
    canceller.on('connect', () => canceller.cancel(processID, secretKey));
    canceller.on('error', finish).on('end', finish);
    if (host.startsWith('/')) canceller.connect(`${host}/.s.PGSQL.${port}`);
    else canceller.connect(port, host);
  }

  destroy(): void {
    this.#alive = false;
    this.#client.connection.stream.destroy();
  }

  keepProcessAlive(keep: boolean): void {
    this.#client[keep ? 'ref' : 'unref']();
  }

  close(): Promise<void> {
    this.#alive = false;
    // The driver waits for the server to close the socket, which a hung server never does.
    return withTimeout(CLOSE_MILLISECONDS, this.#client.end()).catch(() => this.destroy());
  }

  async #query(text: string, values: readonly unknown[]): Promise<pg.QueryArrayResult<unknown[]>> {
    try {
      return await this.#client.query({ text, values: [...values], rowMode: 'array' });
    } catch (error) {
      throw this.#markIfFatal(error as Error);
    }
  }

  #markIfFatal(error: Error): Error {
    // The server's fatal error arrives before the socket closes.
    const { code = '', severity, syscall } = error as pg.DatabaseError & NodeJS.ErrnoException;
    if (syscall || severity === 'FATAL' || /^(57P|25P03)/.test(code)) this.#alive = false;
    return error;
  }
}
