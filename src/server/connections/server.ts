import type { ServerStatus } from '../dialects/clustering.js';
import type { Connection } from '../drivers/connection.js';
import type { Driver } from '../drivers/driver.js';
import { Pool, type Lane } from './pool.js';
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
  readonly driver: Driver;
  readonly readers: Lane;
  readonly writers: Lane;
  readonly connectMilliseconds: number;
  /** One connection for status probes, which must not queue behind users' statements. */
  readonly #probes: Lane;
  /** Where the driver shares connections, long work too may have to wait for one that is open already. */
  readonly #dedicated: Lane | undefined;

  /** The probes of a server that `isMonitored` have a pool of their own, since they test whether it can be reached. */
  constructor(driver: Driver, options: PoolOptions, isMonitored: boolean) {
    const { sharing, read, write, spare, writeLimit = Infinity } = driver.connections;
    const { readers = read, writers = write, idleMilliseconds } = options;
    this.driver = driver;
    this.connectMilliseconds = options.connectMilliseconds ?? CONNECT_MILLISECONDS;
    const poolFor = (purpose: 'read' | 'write', idleMilliseconds?: number): Pool =>
      new Pool(() => driver.open(purpose, this.connectMilliseconds), {
        idleMilliseconds,
        isBorrowed: driver.isBorrowed,
      });
    const pool = poolFor('read', idleMilliseconds);
    if (sharing === 'single') {
      this.readers = this.writers = this.#probes = pool.lane(1);
      return;
    }
    const isShared = sharing === 'shared';
    this.readers = pool.lane(readers, spare);
    this.writers = (isShared ? pool : poolFor('write', idleMilliseconds)).lane(Math.min(writers, writeLimit));
    this.#probes = (isShared && !isMonitored ? pool : poolFor('read')).lane(1);
    this.#dedicated = isShared ? pool.lane(Infinity) : undefined;
  }

  /** Gives a read connection that counts against no limit of the pool. The caller closes it. */
  async openDedicated(): Promise<Connection> {
    if (!this.#dedicated) return this.driver.open('read', this.connectMilliseconds);
    const connection = await this.#dedicated.acquire();
    this.#dedicated.detach(connection);
    return connection;
  }

  /** Runs a quick status query. `milliseconds` limits the query, but not the opening of a connection. */
  async probe<T>(milliseconds: number, ask: (connection: Connection) => Promise<T>): Promise<T> {
    const connection = await this.#probes.acquire();
    try {
      return await withTimeout(milliseconds, ask(connection));
    } catch (error) {
      if (error instanceof TimeoutError) connection.destroy();
      if (!connection.alive) this.forgetProbe();
      throw error;
    } finally {
      this.#probes.release(connection);
    }
  }

  status(milliseconds: number, withClusterId: boolean): Promise<ServerStatus> {
    return this.probe(milliseconds, async (connection) => {
      const status = await this.driver.dialect.clustering.status(connection, withClusterId);
      return { ...status, writable: (await this.driver.isWritable?.()) ?? status.writable };
    });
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
