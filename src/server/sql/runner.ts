import { DataError } from '../../protocol/data-error.js';
import { phrase } from '../../protocol/phrase.js';
import type { Database } from '../database.js';
import type { Catalogue, Column } from '../dialects/catalogue.js';
import type { Connection, Dialect, Outcome, Reader, Result, Statement } from '../dialects/dialect.js';
import type { Sql } from './fragments.js';
import type { Pool } from './pool.js';

/** One statement that the endpoint ran. */
export interface QueryEvent {
  readonly sql: string;
  readonly parameters: readonly unknown[];
  readonly milliseconds: number;
}

export interface RunnerOptions {
  readonly statementMilliseconds: number;
  readonly onQuery?: ((event: QueryEvent) => void) | undefined;
  readonly signal?: AbortSignal;
}

/** Stopping a statement costs its connection, so an abandoned one first gets a moment to end by itself. */
const GRACE_MILLISECONDS = 150;

const unavailable = phrase('The database is not available. Try again in a moment.');
const abandoned = (): DataError => new DataError('The request was abandoned.', { code: 'network' });
const overdue = (milliseconds: number): DataError =>
  new DataError('The database took longer than the limit of {milliseconds} ms.', {
    code: 'limit',
    args: { milliseconds },
  });

/** A connection broke while a statement was under way, so a new one may do better. */
export class ConnectionLost extends DataError {
  constructor(cause: unknown) {
    super(unavailable, { code: 'unavailable', cause });
  }
}

/** Runs the statements of one request: it times them, reports them, and stops those that are overdue or abandoned. */
export class Runner implements Reader {
  readonly database: Database;
  readonly dialect: Dialect;
  readonly #options: RunnerOptions;

  constructor(database: Database, options: RunnerOptions) {
    this.database = database;
    this.dialect = database.dialect;
    this.#options = options;
  }

  async rows(query: Sql): Promise<unknown[][]> {
    const statement = this.database.compile(query);
    return (await this.#read((connection) => this.run(connection, statement))).rows;
  }

  /** Reads a query in batches, on a connection of its own. The time limit holds for each batch. */
  async *batches(query: Sql): AsyncGenerator<unknown[][], void> {
    const statement = this.database.compile(query);
    const connection = await this.database.openApart().catch((cause: unknown) => {
      throw new ConnectionLost(cause);
    });
    const start = performance.now();
    let isWhole = false;
    try {
      const next = connection.stream(statement);
      while (!isWhole) {
        if (this.#options.signal?.aborted) throw abandoned();
        const rows = await this.#watch(connection, next);
        isWhole = rows.length === 0;
        if (!isWhole) yield rows;
      }
    } finally {
      if (connection.alive && !isWhole) connection.interrupt();
      else void connection.close();
      this.#report(statement, performance.now() - start);
    }
  }

  /** The columns that a query would give. */
  describe(query: Sql, catalogue: Catalogue): Promise<Column[]> {
    const statement = this.database.compile(query);
    return this.#read((connection) =>
      this.#watch(connection, () => connection.describe(statement, catalogue)),
    );
  }

  async borrow<T>(pool: Pool, work: (connection: Connection) => Promise<T>): Promise<T> {
    const connection = await pool.acquire(this.#options.statementMilliseconds).catch((cause: unknown) => {
      // The cause names the host or the file, which is not for browsers.
      throw cause instanceof DataError ? cause : new DataError(unavailable, { code: 'unavailable', cause });
    });
    try {
      return await work(connection);
    } catch (error) {
      if (error instanceof ConnectionLost) void pool.clear();
      throw error;
    } finally {
      pool.release(connection);
    }
  }

  async run(connection: Connection, statement: Statement): Promise<Result> {
    if (this.#options.signal?.aborted) throw abandoned();
    const start = performance.now();
    try {
      return await this.#watch(connection, () => connection.run(statement));
    } finally {
      this.#report(statement, performance.now() - start);
    }
  }

  /** For a connection that has `runAll`. The statements share one time limit. */
  async runAll(connection: Connection, statements: readonly Statement[]): Promise<Outcome[]> {
    const start = performance.now();
    try {
      const outcomes = await this.#watch(connection, () => connection.runAll!(statements));
      outcomes.forEach(({ milliseconds }, at) => this.#report(statements[at]!, milliseconds));
      return outcomes;
    } catch (error) {
      // There is no telling which of them took the time.
      for (const statement of statements) this.#report(statement, performance.now() - start);
      throw error;
    }
  }

  /** Gives up on work that takes longer than a statement may. */
  inTime<T>(work: Promise<T>): Promise<T> {
    const { statementMilliseconds: milliseconds } = this.#options;
    return new Promise((resolve, reject) => {
      const timer = setTimeout(() => reject(overdue(milliseconds)), milliseconds);
      void work.then(resolve, reject).finally(() => clearTimeout(timer));
    });
  }

  #report({ sql, parameters }: Statement, milliseconds: number): void {
    try {
      this.#options.onQuery?.({ sql, parameters, milliseconds });
    } catch (error) {
      // A faulty observer must not make a committed write look like a failed one.
      process.emitWarning(`onQuery threw: ${String(error)}`);
    }
  }

  async #read<T>(work: (connection: Connection) => Promise<T>): Promise<T> {
    try {
      return await this.borrow(this.database.readers, work);
    } catch (error) {
      if (!(error instanceof ConnectionLost)) throw error;
      return this.borrow(this.database.readers, work);
    }
  }

  #watch<T>(connection: Connection, work: () => Promise<T>): Promise<T> {
    const { signal, statementMilliseconds: milliseconds } = this.#options;
    const timers: NodeJS.Timeout[] = [];
    let onAbort: () => void;
    return new Promise<T>((resolve, reject) => {
      const stopAfter = (delay: number, reason: () => DataError): void => {
        const stop = (): void => {
          reject(reason());
          connection.interrupt();
        };
        timers.push(setTimeout(stop, delay));
      };
      stopAfter(milliseconds, () => overdue(milliseconds));
      onAbort = () => stopAfter(GRACE_MILLISECONDS, abandoned);
      signal?.addEventListener('abort', onAbort);
      work().then(resolve, (error: unknown) => reject(connection.alive ? error : new ConnectionLost(error)));
    }).finally(() => {
      timers.forEach(clearTimeout);
      signal?.removeEventListener('abort', onAbort);
    });
  }
}
