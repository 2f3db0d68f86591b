import type { Socket } from 'node:net';
import mysql from 'mysql2';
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
import { connectionError, malformedUrl } from '../server-address.js';
import { PACKET_TOO_LARGE } from './mysql-faults.js';
import {
  GALERA_PAUSE_MILLISECONDS,
  GALERA_SETTINGS,
  LARGE_SORTS,
  lockSettings,
  sessionSettings,
  STREAM_SETTINGS,
} from './mysql-settings.js';
import { resultColumn } from './mysql-type-list.js';
import { mayFetchKey, NEEDS_KEY } from './mysql-url.js';

/** Members of the driver that its type declarations leave out. */
type Client = mysql.Connection & { stream: Socket };
type Prepared = mysql.PrepareStatementInfo & { columns: mysql.FieldPacket[] };

const OPTIONS: mysql.ConnectionOptions = {
  rowsAsArray: true,
  supportBigNumbers: true,
  bigNumberStrings: true,
  dateStrings: true,
  jsonStrings: true,
  // The server's limit on these is shared by all of its clients.
  maxPreparedStatements: 100,
  flags: ['-LOCAL_FILES'],
};

/** A `beforeWrite` may run statements that MySQL cannot prepare, such as SIGNAL. */
const NOT_PREPARABLE = 1295;
const OUT_OF_SORT_MEMORY = 1038;

const IDENTITY = `concat(@@hostname, ':', @@port)`;

const sizeOf = (value: unknown): number =>
  typeof value === 'string' || value instanceof Uint8Array ? Buffer.byteLength(value) + 16 : 16;

const bindable = (value: unknown): unknown =>
  value instanceof Uint8Array ? Buffer.from(value.buffer, value.byteOffset, value.length) : value;

export class MysqlConnection implements Connection {
  readonly #url: string;
  readonly #connectMilliseconds: number;
  pauseMilliseconds = 0;
  readonly #client: Client;
  #alive = true;
  #lockMilliseconds = LOCK_MILLISECONDS;
  /** What the session was last set to. */
  #sessionLockMilliseconds: number | undefined;
  #server = '';
  #packetBytes = Infinity;

  private constructor(url: string, connectMilliseconds: number) {
    this.#connectMilliseconds = connectMilliseconds;
    this.#url = url;
    try {
      this.#client = mysql.createConnection({
        uri: url,
        ...OPTIONS,
        ...(mayFetchKey(url) && { allowPublicKeyRetrieval: true }),
        connectTimeout: connectMilliseconds,
      }) as Client;
    } catch (error) {
      throw error instanceof TypeError || error instanceof URIError ? malformedUrl('MySQL') : error;
    }
    const end = (): void => void (this.#alive = false);
    this.#client.on('error', end).on('end', end);
  }

  static async open(url: string, milliseconds: number): Promise<MysqlConnection> {
    const connection = new MysqlConnection(url, milliseconds);
    const { host, port, user = '', database = '' } = connection.#client.config;
    try {
      // The driver's timeout ends with the login, and a server may hang just after it.
      await withTimeout(milliseconds, connection.#setUp());
      if (!database) throw new Error('the URL names no database, as in mysql://user@host/shop');
      return connection;
    } catch (error) {
      connection.#destroy();
      const { errno = 0, code } = error as mysql.QueryError;
      throw connectionError(
        { engine: 'MySQL', address: `${host}:${port}`, user, database },
        [1045, 1698].includes(errno) ? 'credentials' : [1044, 1049].includes(errno) ? 'database' : undefined,
        code === 'PUBLIC_KEY_RETRIEVAL_NOT_ALLOWED' ? new Error(NEEDS_KEY, { cause: error }) : error,
      );
    }
  }

  get alive(): boolean {
    return this.#alive;
  }

  async run({ sql, parameters }: Statement): Promise<Result> {
    // The server would answer by closing the connection.
    if (parameters.reduce<number>((sum, value) => sum + sizeOf(value), 16) >= this.#packetBytes) {
      throw Object.assign(new Error('The statement exceeds max_allowed_packet.'), { code: PACKET_TOO_LARGE });
    }
    if (sql === 'begin' && this.#sessionLockMilliseconds !== this.#lockMilliseconds) {
      await this.#send(lockSettings(this.#lockMilliseconds));
      this.#sessionLockMilliseconds = this.#lockMilliseconds;
    }
    const bound = /^(begin|commit|rollback)$/.test(sql) ? undefined : parameters.map(bindable);
    try {
      return await this.#send(sql, bound);
    } catch (error) {
      const { errno } = error as mysql.QueryError;
      if (errno === OUT_OF_SORT_MEMORY) return this.#withLargeSorts(() => this.#send(sql, bound));
      if (errno === NOT_PREPARABLE && parameters.length === 0) return this.#send(sql);
      throw error;
    }
  }

  stream({ sql, parameters }: Statement): NextRows {
    const client = this.#client;
    const batcher = new RowBatcher(client);
    const fail = (error: mysql.QueryError): void => batcher.end(this.#markIfFatal(error));
    // The driver does not report a broken connection to a statement that has no callback.
    client.on('error', fail);
    client.stream.on('close', () => batcher.end(new Error('The connection was closed.')));
    client.query(STREAM_SETTINGS).on('error', fail);
    client
      .execute(sql, parameters.map(bindable) as mysql.ExecuteValues)
      .on('result', (row) => batcher.push(row as unknown as unknown[]))
      .on('error', fail)
      .on('end', () => batcher.end());
    return () => batcher.next();
  }

  async describe({ sql }: Statement): Promise<Column[]> {
    const { columns } = await new Promise<Prepared>((resolve, reject) => {
      this.#client.prepare(sql, (error, prepared) =>
        error ? reject(this.#markIfFatal(error)) : resolve(prepared as Prepared),
      );
    });
    this.#client.unprepare(sql);
    return columns.map((column) => resultColumn(column, this.#client.config.database));
  }

  /** Uses KILL from a second connection, which works on MySQL and MariaDB alike. Their statement timeouts differ. */
  interrupt(): void {
    const { threadId } = this.#client;
    this.#destroy();
    const kill = async (): Promise<void> => {
      const other = await MysqlConnection.open(this.#url, this.#connectMilliseconds);
      // Behind a load balancer, the same number may be someone else's connection to another server.
      const killed = other.#server === this.#server ? other.#send(`kill ${threadId}`) : Promise.resolve();
      await killed.finally(() => other.close());
    };
    kill().catch(() => undefined);
  }

  destroy(): void {
    this.#alive = false;
    // Only an error on the socket makes the driver fail the statement under way.
    this.#client.stream.destroy(new Error('The connection was given up.'));
  }

  limitLockWait(milliseconds: number): void {
    this.#lockMilliseconds = milliseconds;
  }

  keepProcessAlive(keep: boolean): void {
    this.#client.stream[keep ? 'ref' : 'unref']();
  }

  close(): Promise<void> {
    if (!this.#alive) return Promise.resolve(this.#destroy());
    this.#alive = false;
    return new Promise((resolve) => this.#client.end(() => resolve()));
  }

  #destroy(): void {
    this.#alive = false;
    this.#client.destroy();
    this.#client.stream.destroy();
  }

  async #setUp(): Promise<void> {
    const { rows } = await this.#send(`select @@sql_mode, ${IDENTITY}, @@max_allowed_packet`);
    const [modes = '', server = '', packetBytes] = rows[0]!.map(String);
    this.#server = server;
    this.#packetBytes = Number(packetBytes);
    await this.#send(sessionSettings(modes));
    await this.#send('set session transaction isolation level read committed');
    const { rows: galera } = await this.#send(`show variables where variable_name = 'wsrep_on'`);
    if (String(galera[0]?.[1]) !== 'ON') return;
    this.pauseMilliseconds = GALERA_PAUSE_MILLISECONDS;
    await this.#send(GALERA_SETTINGS);
  }

  async #withLargeSorts(work: () => Promise<Result>): Promise<Result> {
    const { rows } = await this.#send('select @@sort_buffer_size');
    await this.#send(`set ${LARGE_SORTS}`);
    try {
      return await work();
    } finally {
      if (this.#alive) await this.#send(`set sort_buffer_size = ${Number(rows[0]![0])}`);
    }
  }

  /** With parameters the statement is prepared, so that no value becomes SQL text and floats keep their digits. */
  #send(sql: string, parameters?: unknown[]): Promise<Result> {
    return new Promise((resolve, reject) => {
      const settle = (
        error: mysql.QueryError | null,
        result: mysql.QueryResult,
        fields?: mysql.FieldPacket[],
      ): void => {
        if (error) return reject(this.#markIfFatal(error));
        if (Array.isArray(result)) {
          const names = fields?.map((field) => field?.name) ?? [];
          return resolve({ rows: result as unknown[][], names, affected: result.length });
        }
        resolve({
          rows: [],
          names: [],
          affected: result.affectedRows,
          insertId: BigInt(result.insertId) || undefined,
        });
      };
      if (parameters) this.#client.execute(sql, parameters as mysql.ExecuteValues, settle);
      else this.#client.query(sql, settle);
    });
  }

  #markIfFatal(error: mysql.QueryError): mysql.QueryError {
    // The error with which the server shuts down or kills this connection arrives before the socket closes. 1047 comes
    // from a Galera node that is not ready or is cut off, so another node should be tried.
    if (error.fatal || [1047, 1053, 1927, 4031].includes(error.errno ?? 0)) this.#alive = false;
    return error;
  }
}
