import type { ServerStatus } from '../dialects/clustering.js';
import type { Connection } from '../dialects/connection.js';
import type { Dialect } from '../dialects/dialect.js';
import { Pool } from './pool.js';
import { TimeoutError, withTimeout } from './timeout.js';

/** How many connections to keep to each server, and for how long. */
export interface PoolOptions {
  /** Connections for reads: by default 10, and 4 for SQLite. */
  readers?: number;
  /** Connections for writes: by default 5. SQLite has one writer at a time, and so always 1. */
  writers?: number;
  /** Milliseconds after which an unused connection closes: by default 60,000. */
  idleMilliseconds?: number;
  /** Milliseconds that a server may take to accept a connection: by default 10,000. */
  connectMilliseconds?: number;
}

const CONNECT_MILLISECONDS = 10_000;
const CLOSE_MILLISECONDS = 1000;

/** One database server, or one SQLite file, with the connections to it. */
export class Server {
  readonly dialect: Dialect;
  readonly readers: Pool;
  /** Separate from the readers, so that writes which wait for a lock never hold up a read. */
  readonly writers: Pool;
  readonly connectMilliseconds: number;
  /** One connection for status probes, which must not queue behind users' statements. */
  readonly #probes: Pool;

  constructor(dialect: Dialect, options: PoolOptions) {
    const { read, write, spare, writeLimit = Infinity } = dialect.connections;
    const { readers = read, writers = write, idleMilliseconds } = options;
    this.dialect = dialect;
    this.connectMilliseconds = options.connectMilliseconds ?? CONNECT_MILLISECONDS;
    this.readers = new Pool(() => this.open('read'), readers, spare, idleMilliseconds);
    this.writers = new Pool(() => this.open('write'), Math.min(writers, writeLimit), 0, idleMilliseconds);
    this.#probes = new Pool(() => this.open('read'), 1);
  }

  open(purpose: 'read' | 'write'): Promise<Connection> {
    return this.dialect.open(purpose, this.connectMilliseconds);
  }

  /** Runs a quick status query. `milliseconds` limits the query, but not the opening of a connection. */
  async probe<T>(milliseconds: number, ask: (connection: Connection) => Promise<T>): Promise<T> {
    const connection = await this.#probes.acquire();
    try {
      return await withTimeout(milliseconds, ask(connection));
    } catch (error) {
      if (error instanceof TimeoutError) connection.destroy();
      throw error;
    } finally {
      this.#probes.release(connection);
    }
  }

  status(milliseconds: number, withClusterId: boolean): Promise<ServerStatus> {
    return this.probe(milliseconds, (connection) =>
      this.dialect.clustering.status(connection, withClusterId),
    );
  }

  /** Closes the probes' connection, so that the next probe tests whether the server still accepts new ones. */
  forgetProbe(): void {
    void this.#probes.clear();
  }

  async close(): Promise<void> {
    await Promise.all([this.readers.close(), this.writers.close()]);
    // Does not wait for a connection that an unresponsive server has yet to accept.
    await withTimeout(CLOSE_MILLISECONDS, this.#probes.close()).catch(() => undefined);
  }
}
