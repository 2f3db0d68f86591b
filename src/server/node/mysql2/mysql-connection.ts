import type { Socket } from 'node:net';
import type mysql from 'mysql2';
import { checkPacketSize, isFatalError } from '../../dialects/mysql/mysql-faults.js';
import {
  EXACT_RESULTS,
  GALERA_PAUSE_MILLISECONDS,
  LARGE_SORTS,
  lockSettings,
  streamSettings,
  type MysqlServer,
} from '../../dialects/mysql/mysql-settings.js';
import { LOCK_MILLISECONDS, type ResultColumn, type Statement } from '../../dialects/statement.js';
import type { Connection, NextRows, Result } from '../../drivers/connection.js';
import { limitBytes } from '../limit-bytes.js';
import { RowBatcher } from '../row-batcher.js';
import { resultColumn } from './result-column.js';

/** Members of the driver that its type declarations leave out. */
export type Client = mysql.Connection & { stream: Socket };
type Prepared = mysql.PrepareStatementInfo & { columns: mysql.FieldPacket[] };

/** A `beforeWrite` may run statements that MySQL cannot prepare, such as SIGNAL. */
const NOT_PREPARABLE = 1295;
const OUT_OF_SORT_MEMORY = 1038;

/** From how many parameters on a statement is large, and how many such a connection keeps prepared. */
const LARGE = { parameters: 200, kept: 8 };

const bindable = (value: unknown): unknown =>
  value instanceof Uint8Array ? Buffer.from(value.buffer, value.byteOffset, value.length) : value;

/** Only a function outranks the `typeCast` function of a connection. */
const exactOptions = ({ config }: Client, sql: string): mysql.QueryOptions => ({
  ...EXACT_RESULTS,
  sql,
  typeCast: typeof config.typeCast === 'function' ? (_, next) => next() : true,
});

/** With parameters the statement is prepared, so that no value becomes SQL text and floats keep their digits. */
export function send(
  client: Client,
  sql: string,
  parameters?: readonly unknown[],
  options = exactOptions(client, sql),
): Promise<Result> {
  return new Promise((resolve, reject) => {
    const settle = (
      error: mysql.QueryError | null,
      result: mysql.QueryResult,
      fields?: mysql.FieldPacket[],
    ): void => {
      if (error) return reject(error);
      if (Array.isArray(result)) {
        const names = fields?.map((field) => field?.name) ?? [];
        return resolve({ rows: result as unknown[][], names, affected: result.length });
      }
      // Without the flag FOUND_ROWS, `affectedRows` leaves out a row that had the values already.
      const matched = /^Rows matched: (\d+)/.exec((result as mysql.ResultSetHeader).info)?.[1];
      const affected = matched === undefined ? result.affectedRows : Number(matched);
      resolve({ rows: [], names: [], affected, insertId: BigInt(result.insertId) || undefined });
    };
    if (parameters) client.execute(options, parameters.map(bindable) as mysql.ExecuteValues, settle);
    else client.query(options, settle);
  });
}

/** Whose a client is. */
export interface Owner {
  readonly isBorrowed: boolean;
  /** Closes a client that is in good order, or gives it back as it came. Never rejects. */
  release(): Promise<void>;
  /** Opens one more connection to the same place, from which to stop this one's statement. */
  openOther(): Promise<MysqlConnection>;
}

/** A connection of `mysql2`, ours or the application's, whose session has been set up. */
export class MysqlConnection implements Connection {
  readonly pauseMilliseconds: number;
  readonly #client: Client;
  readonly #server: MysqlServer;
  readonly #owner: Owner;
  /** The large statements that are prepared, the oldest first. */
  readonly #large = new Map<string, mysql.QueryOptions>();
  #alive = true;
  #inTransaction = false;
  /** What the session was last set to. */
  #lockMilliseconds: number | undefined;
  #onBroken: ((error: Error) => void) | undefined;
  #closed: Promise<void> | undefined;

  constructor(client: Client, server: MysqlServer, owner: Owner) {
    this.#client = client;
    this.#server = server;
    this.#owner = owner;
    this.pauseMilliseconds = server.isGalera ? GALERA_PAUSE_MILLISECONDS : 0;
    client.on('error', this.#onEnd).on('end', this.#onEnd);
    client.stream.on('close', this.#onSocketClose);
  }

  get database(): string | undefined {
    return this.#server.database;
  }

  get alive(): boolean {
    return this.#alive;
  }

  async run(statement: Statement): Promise<Result> {
    const { sql, parameters, kind, maxBytes, lockMilliseconds = LOCK_MILLISECONDS } = statement;
    checkPacketSize(parameters, this.#server.packetBytes);
    if (kind === 'begin') {
      if (this.#lockMilliseconds !== lockMilliseconds) await this.#send(lockSettings(lockMilliseconds));
      this.#lockMilliseconds = lockMilliseconds;
      // This holds for the next transaction only. A connection of our own has it for good.
      if (this.#owner.isBorrowed) await this.#send('set transaction isolation level read committed');
    }
    if (kind !== undefined && kind !== 'app') {
      const result = await this.#send(sql);
      this.#inTransaction = kind === 'begin';
      return result;
    }
    const options = kind === 'app' && this.#owner.isBorrowed ? { sql, rowsAsArray: true } : undefined;
    const attempt = (): Promise<Result> =>
      limitBytes(this.#client.stream, maxBytes, this.#send(sql, parameters, options), () => this.destroy());
    try {
      return await attempt();
    } catch (error) {
      const { errno } = error as mysql.QueryError;
      if (errno === OUT_OF_SORT_MEMORY) return this.#withLargeSorts(attempt);
      if (errno === NOT_PREPARABLE && parameters.length === 0) return this.#send(sql, undefined, options);
      throw error;
    }
  }

  stream({ sql, parameters }: Statement): NextRows {
    const client = this.#client;
    const batcher = new RowBatcher(client);
    const options = exactOptions(client, sql);
    const fail = (error: Error): void => batcher.end(this.#markIfFatal(error));
    // The driver does not report a broken connection to a statement that has no callback.
    this.#onBroken = fail;
    client.query(streamSettings(this.#server)).on('error', fail);
    client
      .execute(options, parameters.map(bindable) as mysql.ExecuteValues)
      .on('result', (row) => batcher.push(row as unknown as unknown[]))
      .on('error', fail)
      .on('end', () => {
        this.#forget(options);
        batcher.end();
      });
    return () => batcher.next();
  }

  async describe({ sql }: Statement): Promise<ResultColumn[]> {
    const { columns } = await new Promise<Prepared>((resolve, reject) => {
      this.#client.prepare(sql, (error, prepared) =>
        error ? reject(this.#markIfFatal(error)) : resolve(prepared as Prepared),
      );
    });
    this.#client.unprepare(sql);
    return columns.map((column) => resultColumn(column, this.#server.database));
  }

  /** Uses KILL from a second connection, which works on MySQL and MariaDB alike. Their statement timeouts differ. */
  interrupt(): void {
    const { threadId } = this.#client;
    this.#alive = false;
    void this.close();
    const kill = async (): Promise<void> => {
      const other = await this.#owner.openOther();
      // Behind a load balancer, the same number may be someone else's connection to another server.
      const { rows } = await other.#send(`select concat(@@hostname, ':', @@port)`);
      const killed =
        String(rows[0]![0]) === this.#server.identity ? other.#send(`kill ${threadId}`) : undefined;
      await Promise.resolve(killed).finally(() => other.close());
    };
    kill().catch(() => undefined);
  }

  destroy(): void {
    this.#alive = false;
    // Only an error on the socket makes the driver fail the statement under way.
    this.#client.stream.destroy(new Error('The connection was given up.'));
  }

  keepProcessAlive(keep: boolean): void {
    if (!this.#owner.isBorrowed) this.#client.stream[keep ? 'ref' : 'unref']();
  }

  close(): Promise<void> {
    const isClean = this.#alive && !this.#inTransaction;
    this.#alive = false;
    return (this.#closed ??= this.#close(isClean));
  }

  readonly #onEnd = (error = new Error('The connection was closed.')): void => {
    this.#alive = false;
    this.#onBroken?.(error);
  };

  readonly #onSocketClose = (): void => this.#onEnd();

  async #close(isClean: boolean): Promise<void> {
    const client = this.#client;
    if (!isClean) {
      client.destroy();
      return void client.stream.destroy();
    }
    await this.#owner.release();
    if (!this.#owner.isBorrowed) return;
    client.off('error', this.#onEnd).off('end', this.#onEnd);
    client.stream.off('close', this.#onSocketClose);
  }

  async #withLargeSorts(work: () => Promise<Result>): Promise<Result> {
    const { rows } = await this.#send('select @@sort_buffer_size');
    await this.#send(LARGE_SORTS);
    try {
      return await work();
    } finally {
      if (this.#alive) await this.#send(`set sort_buffer_size = ${Number(rows[0]![0])}`);
    }
  }

  async #send(
    sql: string,
    parameters?: readonly unknown[],
    options = exactOptions(this.#client, sql),
  ): Promise<Result> {
    try {
      return await send(this.#client, sql, parameters, options);
    } catch (error) {
      throw this.#markIfFatal(error as Error);
    } finally {
      if (parameters) this.#keepOrForget(options, parameters.length);
    }
  }

  /** A statement of many rows takes megabytes on the server, so only the latest few of those stay prepared. */
  #keepOrForget(options: mysql.QueryOptions, parameters: number): void {
    if (this.#owner.isBorrowed || parameters < LARGE.parameters) return this.#forget(options);
    this.#large.delete(options.sql);
    this.#large.set(options.sql, options);
    if (this.#large.size <= LARGE.kept || !this.#alive) return;
    const [oldest] = this.#large.values();
    this.#large.delete(oldest!.sql);
    this.#client.unprepare(oldest as unknown as string);
  }

  /** The application's connections may keep any number of prepared statements, and the server's limit is shared. */
  #forget(options: mysql.QueryOptions): void {
    if (this.#owner.isBorrowed && this.#alive) this.#client.unprepare(options as unknown as string);
  }

  #markIfFatal(error: Error): Error {
    if (isFatalError(error)) this.#alive = false;
    return error;
  }
}
