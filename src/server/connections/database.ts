import { DummyDriver, Kysely, type CompiledQuery } from 'kysely';
import type { Connection } from '../drivers/connection.js';
import type { Dialect } from '../dialects/dialect.js';
import type { Driver } from '../drivers/driver.js';
import type { Cluster, DatabaseHealth } from '../replicas/cluster.js';
import type { ServerAlerts } from '../replicas/server-alerts.js';
import type { Sql } from '../sql/fragments.js';
import type { Server } from './server.js';

/** An open database, as `connect` gives it. While idle it does not keep the process alive. */
export class Database {
  /** @internal */
  readonly dialect: Dialect;
  /** @internal That of the first server. Its replicas' are of the same kind. */
  readonly driver: Driver;
  /** @internal */
  readonly cluster: Cluster;
  /** @internal Reports servers that are down or lagging to the operator. */
  readonly alerts: ServerAlerts;
  readonly #compiler: Kysely<unknown>;
  readonly #dedicated = new Set<Connection>();
  #isClosed = false;

  /** @internal */
  constructor(driver: Driver, cluster: Cluster, alerts: ServerAlerts) {
    const { dialect } = (this.driver = driver);
    this.dialect = dialect;
    this.cluster = cluster;
    this.alerts = alerts;
    this.#compiler = new Kysely({ dialect: { ...dialect.kysely, createDriver: () => new DummyDriver() } });
  }

  /** @internal The server that takes the writes just now. */
  get primary(): Server {
    return this.cluster.primaries()[0]!.server;
  }

  /** @internal */
  get isClosed(): boolean {
    return this.#isClosed;
  }

  /** @internal */
  compile(query: Sql): CompiledQuery {
    return query.compile(this.#compiler);
  }

  /** @internal Opens a read connection outside the pools, for long work such as an export. The caller closes it. */
  async openDedicated(server: Server): Promise<Connection> {
    const connection = await server.openDedicated();
    if (this.#isClosed) {
      await connection.close();
      throw new Error('The database has been closed.');
    }
    for (const other of this.#dedicated) if (!other.alive) this.#dedicated.delete(other);
    this.#dedicated.add(connection);
    return connection;
  }

  /** @internal Never rejects, takes no longer than `milliseconds`, and does not queue behind users' statements. */
  health(milliseconds: number): Promise<DatabaseHealth> {
    return this.cluster.health(milliseconds);
  }

  /** Lets the statements and transactions under way finish, breaks off exports, and closes every connection. What is borrowed stays open. */
  async close(): Promise<void> {
    this.#isClosed = true;
    for (const connection of this.#dedicated) if (connection.alive) connection.interrupt();
    await this.cluster.close();
  }
}
