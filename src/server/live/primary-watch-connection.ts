import type { Database } from '../connections/database.js';
import { Runner } from '../connections/runner.js';
import { TimeoutError } from '../connections/timeout.js';
import type { WatchConnection } from '../dialects/change-detection.js';
import type { Dialect } from '../dialects/dialect.js';
import type { Connection } from '../drivers/connection.js';
import type { Route } from '../replicas/cluster.js';
import type { Sql } from '../sql/fragments.js';
import { LocalWrites } from './local-writes.js';

/** A connection that does not answer within this time is treated as lost. */
const STATEMENT_MILLISECONDS = 20_000;
const WRITER_TIMEOUT_MILLISECONDS = 250;

/**
 * The connection that polls for changes. One of our own is outside the pools, and does not keep the process alive. One
 * of the application's is borrowed for each poll.
 */
export class PrimaryWatchConnection implements WatchConnection {
  readonly dialect: Dialect;
  readonly isBorrowed: boolean;
  readonly #runner: Runner;
  readonly #route: Route;
  readonly #localWrites: LocalWrites;
  #connection: Connection | undefined;
  /** How many local writes had ended when the previous poll began, and when this one did. */
  #ended: [before: number, now: number];
  #isQuerying = false;

  private constructor(database: Database, route: Route, connection?: Connection) {
    this.dialect = database.dialect;
    this.isBorrowed = database.driver.isBorrowed;
    this.#runner = new Runner(database, { statementMilliseconds: STATEMENT_MILLISECONDS });
    this.#route = route;
    this.#connection = connection;
    this.#localWrites = LocalWrites.of(database);
    this.#ended = [this.#localWrites.ended, this.#localWrites.ended];
    connection?.keepProcessAlive?.(false);
  }

  static async open(database: Database): Promise<PrimaryWatchConnection> {
    let failure: unknown;
    for (const route of database.cluster.primaries()) {
      try {
        const own = database.driver.isBorrowed ? undefined : await database.openDedicated(route.server);
        return new PrimaryWatchConnection(database, route, own);
      } catch (error) {
        if (database.isClosed) throw error;
        route.onConnectFailure?.(error);
        failure ??= error;
      }
    }
    throw failure;
  }

  get alive(): boolean {
    return this.#connection?.alive ?? true;
  }

  beginPoll(): void {
    this.#ended = [this.#ended[1], this.#localWrites.ended];
  }

  /** Gives a borrowed connection back until the next poll. */
  endPoll(): void {
    if (!this.isBorrowed || !this.#connection) return;
    this.#route.server.readers.release(this.#connection);
    this.#connection = undefined;
  }

  async rows(query: Sql): Promise<unknown[][]> {
    const connection = (this.#connection ??= await this.#route.server.readers.acquire());
    this.#isQuerying = true;
    try {
      const rows = this.#rows(connection, query);
      return await (this.#route.unlessUnresponsive?.(rows) ?? rows);
    } catch (error) {
      if (error instanceof TimeoutError) connection.destroy();
      throw error;
    } finally {
      this.#isQuerying = false;
    }
  }

  async listen(channel: string, onMessage: (payload: string) => void): Promise<void> {
    if (!this.#runner.database.driver.can.listen) return;
    const connection = this.#connection!;
    this.#isQuerying = true;
    // A listener's request is waiting for this.
    connection.keepProcessAlive?.(true);
    try {
      await this.#runner.withTimeLimit(connection.listen!(channel, onMessage));
    } finally {
      this.#isQuerying = false;
      connection.keepProcessAlive?.(false);
    }
  }

  async queryWriter(query: Sql): ReturnType<WatchConnection['queryWriter']> {
    if (this.isBorrowed || this.#localWrites.begun === this.#ended[0]) return undefined;
    const { writers } = this.#runner.database.primary;
    const writer = await writers.acquire(WRITER_TIMEOUT_MILLISECONDS).catch(() => undefined);
    if (!writer) return undefined;
    try {
      return { writer, rows: await this.#rows(writer, query) };
    } catch {
      return undefined;
    } finally {
      writers.release(writer);
    }
  }

  /** Fails the running statement, which may be waiting for a lock or for a hung server. */
  abandon(): void {
    if (this.#isQuerying && !this.isBorrowed) this.#connection!.destroy();
  }

  async close(): Promise<void> {
    this.endPoll();
    // Keeps the process alive until the returned promise has resolved.
    this.#connection?.keepProcessAlive?.(true);
    await this.#connection?.close();
  }

  async #rows(connection: Connection, query: Sql): Promise<unknown[][]> {
    if (!connection.alive) throw new Error('The connection was closed.');
    return (await this.#runner.run(connection, this.#runner.database.compile(query))).rows;
  }
}
