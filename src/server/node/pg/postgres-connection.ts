import type pg from 'pg';
import { isFatalError } from '../../dialects/postgres/postgres-faults.js';
import { localSettings, type PostgresServer } from '../../dialects/postgres/postgres-settings.js';
import type { ResultColumn, Statement } from '../../dialects/statement.js';
import { NO_RESULT, type Connection, type NextRows, type Result } from '../../drivers/connection.js';
import { MAX_MILLISECONDS } from '../../option-checks.js';
import { limitBytes } from '../limit-bytes.js';
import { RowBatcher } from '../row-batcher.js';
import { TextQuery } from './text-query.js';

/** Members of the driver that its type declarations leave out. */
export type Client = pg.Client & { processID: number; secretKey: number; ref(): void; unref(): void };
type Canceller = pg.Connection & {
  connect(portOrPath: number | string, host?: string): void;
  cancel(processID: number, secretKey: number): void;
};

const CANCEL_MILLISECONDS = 10_000;

/** Whose a client is. */
export interface Owner {
  readonly isBorrowed: boolean;
  /** Closes the client, or gives it back. It must not be used again unless it `isClean`. Never rejects. */
  release(isClean: boolean): Promise<void> | void;
}

/** A client of `pg`, ours or the application's. It leaves nothing in its session, so a pooler may be in between. */
export class PostgresConnection implements Connection {
  readonly #client: Client;
  readonly #server: PostgresServer;
  readonly #owner: Owner;
  #alive = true;
  #inTransaction = false;
  #closed: Promise<void> | undefined;

  constructor(client: Client, server: PostgresServer, owner: Owner) {
    this.#client = client;
    this.#server = server;
    this.#owner = owner;
    client.on('error', this.#onEnd).on('end', this.#onEnd);
  }

  get alive(): boolean {
    return this.#alive;
  }

  async run(statement: Statement): Promise<Result> {
    const { kind, sql, parameters, maxBytes } = statement;
    if (kind === 'app') {
      const { rows, fields, rowCount } = await this.#client
        .query<unknown[]>({ text: sql, values: [...parameters], rowMode: 'array' })
        .catch((error: unknown) => Promise.reject(this.#markIfFatal(error as Error)));
      return { rows, names: fields.map(({ name }) => name), affected: rowCount ?? 0 };
    }
    if (kind === 'begin') return this.#begin(statement);
    const statements = kind ? [statement] : this.#withSettings(statement);
    // A commit that fails ends its transaction too.
    if (kind) this.#inTransaction = false;
    const sent = this.#send(statements);
    const { rows, count } = await limitBytes(this.#client.connection.stream, maxBytes, sent, () =>
      this.destroy(),
    );
    return { rows, names: [], affected: count };
  }

  /** A cursor would fetch by number of rows, whatever their size, whereas a paused socket bounds the bytes. */
  stream(statement: Statement): NextRows {
    const batcher = new RowBatcher(this.#client.connection.stream);
    const query = new TextQuery([localSettings(statement, this.#server, true), statement], {
      onRow: (row) => batcher.push(row),
      onEnd: () => batcher.end(),
      onError: (error) => batcher.end(this.#markIfFatal(error)),
    });
    query.query_timeout = MAX_MILLISECONDS;
    this.#client.query(query);
    return () => batcher.next();
  }

  async describe(statement: Statement): Promise<ResultColumn[]> {
    const query = { ...statement, sql: `select * from (${statement.sql}) as q` };
    const { fields } = await this.#send(this.#withSettings(query), true);
    return fields.map(({ name, dataTypeID, dataTypeModifier, tableID, columnID }) => ({
      name,
      type: String(dataTypeID),
      modifier: dataTypeModifier,
      origin: { table: String(tableID), column: String(columnID) },
    }));
  }

  async listen(channel: string, listener: (payload: string) => void): Promise<void> {
    if (!this.#server.listens) return;
    this.#client.on('notification', ({ payload }) => listener(payload ?? ''));
    await this.#send([{ sql: `listen ${this.#client.escapeIdentifier(channel)}`, parameters: [] }]);
  }

  /** Sends a cancel request, which unlike `pg_cancel_backend` needs no free slot and works through poolers. */
  interrupt(): void {
    this.#alive = false;
    const { host, port, processID, secretKey, connection } = this.#client;
    this.#closed ??= new Promise<void>((resolve) => {
      const canceller = new (connection.constructor as new () => Canceller)();
      const timer = setTimeout(() => canceller.stream.destroy(), CANCEL_MILLISECONDS).unref();
      const finish = (): void => {
        clearTimeout(timer);
        resolve();
      };
      canceller.on('connect', () => canceller.cancel(processID, secretKey));
      canceller.on('error', finish).on('end', finish);
      if (host.startsWith('/')) canceller.connect(`${host}/.s.PGSQL.${port}`);
      else canceller.connect(port, host);
      // The request may arrive late, and would then stop somebody else's statement, so the client is not used again.
    }).then(() => this.#owner.release(false));
  }

  destroy(): void {
    this.#alive = false;
    this.#client.connection.stream.destroy();
  }

  keepProcessAlive(keep: boolean): void {
    if (!this.#owner.isBorrowed) this.#client[keep ? 'ref' : 'unref']();
  }

  close(): Promise<void> {
    const isClean = this.#alive && !this.#inTransaction;
    this.#alive = false;
    if (isClean && this.#owner.isBorrowed) this.#client.off('error', this.#onEnd).off('end', this.#onEnd);
    return (this.#closed ??= Promise.resolve(this.#owner.release(isClean)));
  }

  readonly #onEnd = (): void => void (this.#alive = false);

  #withSettings(statement: Statement): Statement[] {
    return this.#inTransaction ? [statement] : [localSettings(statement, this.#server), statement];
  }

  async #begin(statement: Statement): Promise<Result> {
    this.#inTransaction = true;
    try {
      await this.#send([statement, localSettings(statement, this.#server)]);
      return NO_RESULT;
    } catch (error) {
      // It may be the settings that failed, as for a role that does not exist.
      if (this.#alive) await this.run({ sql: 'rollback', parameters: [], kind: 'rollback' });
      throw error;
    }
  }

  #send(
    statements: readonly Statement[],
    onlyDescribes = false,
  ): Promise<{ rows: unknown[][]; fields: pg.FieldDef[]; count: number }> {
    return new Promise((resolve, reject) => {
      const rows: unknown[][] = [];
      const query = new TextQuery(
        statements,
        {
          onRow: (row) => void rows.push(row),
          onEnd: (end) => resolve({ ...end, rows }),
          onError: (error) => reject(this.#markIfFatal(error)),
        },
        onlyDescribes,
      );
      this.#client.query(query);
    });
  }

  #markIfFatal(error: Error): Error {
    // The server's fatal error arrives before the socket closes. After the pool's own time-out, the statement runs on.
    if (isFatalError(error) || error.message === 'Query read timeout') this.#alive = false;
    return error;
  }
}
