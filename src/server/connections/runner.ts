import { DataError } from '../../protocol/data-error.js';
import type { Column } from '../dialects/catalogue.js';
import { LOCK_MILLISECONDS, type Session, type Statement } from '../dialects/statement.js';
import {
  ResultTooLargeError,
  type Connection,
  type NextRows,
  type Result,
  type StatementOutcome,
} from '../drivers/connection.js';
import type { Dialect, Reader } from '../dialects/dialect.js';
import { WorkingMemory } from '../memory/working-memory.js';
import type { Timer } from '../platform/timers.js';
import type { Route } from '../replicas/cluster.js';
import type { Sql } from '../sql/fragments.js';
import type { Database } from './database.js';
import { AbandonedError } from './errors.js';
import { ConnectionLostError, failOver, StaleReplicaError, UnreachableError } from './failover.js';
import type { Lane } from './pool.js';
import { TimeoutError, withTimeout } from './timeout.js';

/** One statement that the endpoint ran. */
export interface QueryEvent {
  readonly sql: string;
  readonly parameters: readonly unknown[];
  readonly milliseconds: number;
}

export interface RunnerOptions {
  readonly statementMilliseconds: number;
  /** Holds for every statement. */
  readonly session?: Session | undefined;
  /** The request's share of the memory. With it, the size of each result is bounded. */
  readonly memory?: WorkingMemory | undefined;
  /** Must not throw, or a committed write would look like a failed one. */
  readonly onQuery?: ((event: QueryEvent) => void) | undefined;
  /** For a read: aborts when the client disconnects, and stops every statement. */
  readonly signal?: AbortSignal;
  /** The same for a write. It stops only a statement, or a wait for a connection, that has stalled. */
  readonly writeSignal?: AbortSignal;
  /**
   * Lets a replica answer if it has all that was committed before the first read (`per-request`), or before each read
   * (`per-statement`). Without this, reads go to the primary.
   */
  readonly replicas?: 'per-request' | 'per-statement';
}

interface Stream {
  readonly connection: Connection;
  /** The latest rows. Nothing else holds on to them, since they may be large. */
  rows: unknown[][];
  readonly next: NextRows;
}

/** Interrupting a statement loses its connection, so an abandoned read first gets a moment to finish. */
const GRACE_MILLISECONDS = 150;

/**
 * A write's statement that takes this long is most likely waiting for a lock. If its client has gone, the write is
 * rolled back, or it would commit unseen whenever the lock is released. A write that is making progress runs to its
 * end, so that a client whose connection merely broke gets the answer from its retry.
 */
const STALL_MILLISECONDS = 1000;

const timeLimitError = (milliseconds: number): DataError =>
  new DataError('The database took longer than the limit of {milliseconds} ms.', {
    code: 'limit',
    args: { milliseconds },
  });

/** Runs one request's statements: it times and reports them, and interrupts those that are late or abandoned. */
export class Runner implements Reader {
  readonly database: Database;
  readonly dialect: Dialect;
  readonly #options: RunnerOptions;
  /** The servers that this request's reads may still use. One that fails is dropped. */
  #routes: Promise<readonly Route[]> | undefined;

  constructor(database: Database, options: RunnerOptions) {
    this.database = database;
    this.dialect = database.dialect;
    this.#options = options;
  }

  /** A runner with the same options that also reports each statement to `listener`. */
  observedBy(listener: (event: QueryEvent) => void): Runner {
    const onQuery = (event: QueryEvent): void => {
      listener(event);
      this.#options.onQuery?.(event);
    };
    return new Runner(this.database, { ...this.#options, onQuery });
  }

  get session(): Session | undefined {
    return this.#options.session;
  }

  /** A runner with the same options for another user, or for the endpoint itself. */
  withSession(session: Session | undefined): Runner {
    return new Runner(this.database, { ...this.#options, session });
  }

  /** A runner with the same options that does not stop when the client of a write disconnects. */
  uninterruptible(): Runner {
    return new Runner(this.database, { ...this.#options, writeSignal: undefined });
  }

  async rows(query: Sql): Promise<unknown[][]> {
    const statement = this.database.compile(query);
    const { memory } = this.#options;
    const read = async (): Promise<unknown[][]> => {
      const bounded = { ...statement, maxBytes: memory?.resultBytes };
      return (await this.#read((connection) => this.run(connection, bounded))).rows;
    };
    try {
      return await read();
    } catch (error) {
      // Few results are large, so room is made for one only when it has shown that.
      if (!(error instanceof ResultTooLargeError && (await memory!.reserveLargestResult()))) throw error;
      return read();
    }
  }

  /** Reads a query in batches, on a connection of its own, if the driver can stream. The time limit holds for each batch. */
  async *batches(query: Sql): AsyncGenerator<unknown[][], void> {
    const statement = this.database.compile(query);
    const start = performance.now();
    try {
      // Failover is possible only until the first rows have been yielded.
      const stream = await this.#route((route) => this.#begin(route, statement));
      const { connection, next } = stream;
      let isAtEnd = false;
      try {
        while (stream.rows.length > 0) {
          yield stream.rows.splice(0);
          if (this.#options.signal?.aborted) throw new AbandonedError();
          stream.rows = await this.#supervise(connection, next);
        }
        isAtEnd = true;
      } finally {
        if (connection.alive && !isAtEnd) connection.interrupt();
        else void connection.close();
      }
    } finally {
      this.#report(statement, performance.now() - start);
    }
  }

  /** The columns that a query would give. */
  async describe(query: Sql): Promise<Column[]> {
    const { database, dialect } = this;
    const statement = database.compile(query);
    const columns = await this.#read((connection) => {
      if (database.driver.can.describe)
        return this.#supervise(connection, () => connection.describe!(statement));
      const rows = async (each: Sql): Promise<unknown[][]> =>
        (await this.run(connection, database.compile(each))).rows;
      return dialect.findColumns({ rows }, query);
    });
    return dialect.toColumns(this, columns, statement.sql);
  }

  async withConnection<T>(pool: Lane, work: (connection: Connection) => Promise<T>): Promise<T> {
    const start = performance.now();
    const connection = await pool.acquire(this.#options.statementMilliseconds).catch((cause: unknown) => {
      throw cause instanceof DataError ? cause : new UnreachableError(cause);
    });
    try {
      if (this.#options.writeSignal?.aborted && performance.now() - start >= STALL_MILLISECONDS)
        throw new AbandonedError();
      return await work(connection);
    } catch (error) {
      if (error instanceof ConnectionLostError) void pool.clear();
      throw error;
    } finally {
      pool.release(connection);
    }
  }

  async run(connection: Connection, statement: Statement): Promise<Result> {
    if (this.#options.signal?.aborted) throw new AbandonedError();
    const start = performance.now();
    try {
      return await this.#supervise(connection, () => connection.run(this.#complete(connection, statement)));
    } finally {
      this.#report(statement, performance.now() - start);
    }
  }

  /** For a connection that has `runAll`. The statements share one time limit. */
  async runAll(connection: Connection, statements: readonly Statement[]): Promise<StatementOutcome[]> {
    const start = performance.now();
    try {
      const outcomes = await this.#supervise(connection, () =>
        connection.runAll!(statements.map((each) => this.#complete(connection, each))),
      );
      outcomes.forEach(({ milliseconds }, at) => this.#report(statements[at]!, milliseconds));
      return outcomes;
    } catch (error) {
      // It is not known which statement took the time, so each is reported with all of it.
      for (const statement of statements) this.#report(statement, performance.now() - start);
      throw error;
    }
  }

  /** Rejects if the work takes longer than the limit for a statement. */
  withTimeLimit<T>(work: Promise<T>): Promise<T> {
    const { statementMilliseconds: milliseconds } = this.#options;
    return withTimeout(milliseconds, work, () => timeLimitError(milliseconds));
  }

  /**
   * Adds what a statement is to run under. A wait for a lock must end before the statement's time limit does, or the
   * error would not name the lock. It gets a third of that limit, since one statement on PostgreSQL may wait twice: for
   * its turn at a row, and then for the row.
   */
  #complete(connection: Connection, { sql, parameters, kind, maxBytes }: Statement): Statement {
    const { session, statementMilliseconds } = this.#options;
    const usual = LOCK_MILLISECONDS + (connection.pauseMilliseconds ?? 0);
    const lockMilliseconds = Math.min(usual, Math.ceil(statementMilliseconds / 3));
    return { sql, parameters, kind, maxBytes, session, lockMilliseconds };
  }

  #report({ sql, parameters }: Statement, milliseconds: number): void {
    this.#options.onQuery?.({ sql, parameters, milliseconds });
  }

  #read<T>(work: (connection: Connection) => Promise<T>): Promise<T> {
    return this.#route((route) =>
      this.withConnection(route.server.readers, async (connection) => {
        if (route.isFresh) await this.#requireFresh(route, connection);
        return work(connection);
      }),
    );
  }

  async #route<T>(work: (route: Route) => Promise<T>): Promise<T> {
    const { cluster } = this.database;
    const { replicas } = this.#options;
    if (replicas !== 'per-request')
      return failOver(this.dialect, replicas ? await cluster.forRead() : cluster.primaries(), work);
    const routes = await (this.#routes ??= cluster.forRead());
    return failOver(this.dialect, routes, (route) => {
      if (route !== routes[0]) this.#routes = Promise.resolve(routes.slice(routes.indexOf(route)));
      return work(route);
    });
  }

  async #requireFresh(route: Route, connection: Connection): Promise<void> {
    if (!(await this.#supervise(connection, () => route.isFresh!(connection)))) throw new StaleReplicaError();
  }

  /** Opens a connection for one statement, and reads its first rows. */
  async #begin(route: Route, statement: Statement): Promise<Stream> {
    const guard = <T>(work: Promise<T>): Promise<T> => route.unlessUnresponsive?.(work) ?? work;
    const opening = this.database.openDedicated(route.server);
    const connection = await guard(opening).catch((cause: unknown) => {
      opening.then((late) => late.close()).catch(() => undefined);
      throw new UnreachableError(cause);
    });
    try {
      if (route.isFresh) await guard(this.#requireFresh(route, connection));
      if (this.#options.signal?.aborted) throw new AbandonedError();
      const next = connection.stream!(this.#complete(connection, statement));
      return { connection, next, rows: await guard(this.#supervise(connection, next)) };
    } catch (error) {
      if (error instanceof TimeoutError) connection.destroy();
      else if (connection.alive && !(error instanceof StaleReplicaError)) connection.interrupt();
      else void connection.close();
      throw error instanceof TimeoutError ? new ConnectionLostError(error) : error;
    }
  }

  #supervise<T>(connection: Connection, work: () => Promise<T>): Promise<T> {
    const { writeSignal, signal = writeSignal, statementMilliseconds: milliseconds } = this.#options;
    const stallsAt = performance.now() + STALL_MILLISECONDS;
    const timers: Timer[] = [];
    let onAbort: () => void;
    return new Promise<T>((resolve, reject) => {
      const stopAfter = (delay: number, reason: () => DataError): void => {
        const stop = (): void => {
          reject(reason());
          connection.interrupt();
        };
        timers.push(setTimeout(stop, delay));
      };
      stopAfter(milliseconds, () => timeLimitError(milliseconds));
      onAbort = () =>
        stopAfter(
          writeSignal ? Math.max(0, stallsAt - performance.now()) : GRACE_MILLISECONDS,
          () => new AbandonedError(),
        );
      if (writeSignal?.aborted) onAbort();
      else signal?.addEventListener('abort', onAbort);
      work().then(resolve, (error: unknown) =>
        reject(
          connection.alive || error instanceof ResultTooLargeError ? error : new ConnectionLostError(error),
        ),
      );
    }).finally(() => {
      timers.forEach(clearTimeout);
      signal?.removeEventListener('abort', onAbort);
    });
  }
}
