import { DummyDriver, Kysely, type CompiledQuery } from 'kysely';
import type { Connection, Dialect } from './dialects/dialect.js';
import type { Sql } from './sql/fragments.js';
import { Pool } from './sql/pool.js';

/** An open database, as `connect` gives it. While idle it does not keep the process alive. */
export class Database {
  /** @internal */
  readonly dialect: Dialect;
  /** @internal */
  readonly readers: Pool;
  /** @internal Apart from the readers, so that writes which wait for a lock never hold up a read. */
  readonly writers: Pool;
  readonly #compiler: Kysely<unknown>;
  readonly #apart = new Set<Connection>();
  #isClosed = false;

  /** @internal */
  constructor(dialect: Dialect) {
    this.dialect = dialect;
    this.readers = new Pool(() => dialect.open('read'), dialect.connections.read, dialect.connections.spare);
    this.writers = new Pool(() => dialect.open('write'), dialect.connections.write);
    this.#compiler = new Kysely({ dialect: { ...dialect.kysely, createDriver: () => new DummyDriver() } });
  }

  /** @internal */
  compile(query: Sql): CompiledQuery {
    return query.compile(this.#compiler);
  }

  /** @internal Opens a reader outside the pools, for work that lasts as long as a client likes. Its user ends it. */
  async openApart(): Promise<Connection> {
    const connection = await this.dialect.open('read');
    if (this.#isClosed) {
      await connection.close();
      throw new Error('The database has been closed.');
    }
    for (const other of this.#apart) if (!other.alive) this.#apart.delete(other);
    this.#apart.add(connection);
    return connection;
  }

  /** Lets the statements and transactions under way finish, breaks off exports, and closes every connection. */
  async close(): Promise<void> {
    this.#isClosed = true;
    for (const connection of this.#apart) if (connection.alive) connection.interrupt();
    await Promise.all([this.readers.close(), this.writers.close()]);
  }
}
