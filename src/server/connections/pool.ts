import { DataError } from '../../protocol/data-error.js';
import type { Connection } from '../dialects/connection.js';
import { BUSY_MESSAGE } from './errors.js';

const IDLE_MILLISECONDS = 60_000;
/** A connection in use for this long is not reading an ordinary page, and may well be interrupted and lost. */
const LONG_USE_MILLISECONDS = 50;

interface Waiter {
  resolve(connection: Connection): void;
  reject(error: unknown): void;
}

const closed = (): DataError => new DataError('The database has been closed.', { code: 'unavailable' });
const busy = (): DataError => new DataError(BUSY_MESSAGE, { code: 'unavailable' });

/** A pool of connections, for any engine. They open on demand, and close after being idle for a while. */
export class Pool {
  readonly #open: () => Promise<Connection>;
  readonly #size: number;
  readonly #idle: { readonly connection: Connection; readonly timer: NodeJS.Timeout }[] = [];
  readonly #waiters: Waiter[] = [];
  readonly #spares: number;
  readonly #idleMilliseconds: number;
  /** Each connection in use, with the timer that opens spares if it stays in use. */
  readonly #inUse = new Map<Connection, NodeJS.Timeout | undefined>();
  #opening = 0;
  #closing: Promise<void> | undefined;
  #onDrained: (() => void) | undefined;

  /** `spares` is how many connections to keep ready during a long query, for an engine that opens them slowly. */
  constructor(
    open: () => Promise<Connection>,
    size: number,
    spares = 0,
    idleMilliseconds = IDLE_MILLISECONDS,
  ) {
    this.#idleMilliseconds = idleMilliseconds;
    this.#spares = spares;
    this.#open = open;
    this.#size = size;
  }

  /** How many callers hold a connection or wait for one. */
  get load(): number {
    return this.#inUse.size + this.#waiters.length;
  }

  /** Rejects as busy if no connection comes free within `timeout` milliseconds. */
  acquire(timeout = IDLE_MILLISECONDS): Promise<Connection> {
    if (this.#closing) return Promise.reject(closed());
    let timer: NodeJS.Timeout;
    return new Promise<Connection>((resolve, reject) => {
      const waiter = { resolve, reject };
      timer = setTimeout(() => {
        const place = this.#waiters.indexOf(waiter);
        // A connection that is being opened for this waiter has a time limit of its own.
        if (place < this.#opening) timer.refresh();
        else this.#waiters.splice(place, 1)[0]!.reject(busy());
      }, timeout);
      this.#waiters.push(waiter);
      this.#dispatch();
    }).finally(() => clearTimeout(timer));
  }

  release(connection: Connection): void {
    clearTimeout(this.#inUse.get(connection));
    this.#inUse.delete(connection);
    this.#addIdle(connection);
  }

  /** Closes the idle connections. When one connection is lost, the others have most likely gone with it. */
  async clear(): Promise<void> {
    await Promise.all(
      this.#idle.splice(0).map(({ connection, timer }) => {
        clearTimeout(timer);
        connection.keepProcessAlive(true);
        return connection.close();
      }),
    );
  }

  /** Rejects every caller that is waiting for a connection. */
  rejectWaiters(reason: unknown): void {
    for (const waiter of this.#waiters.splice(0)) waiter.reject(reason);
  }

  /** Destroys every connection, in use or idle, without waiting for the server. */
  destroy(): void {
    for (const connection of this.#inUse.keys()) connection.destroy();
    for (const { connection } of this.#idle) connection.destroy();
  }

  close(): Promise<void> {
    this.#closing ??= new Promise<void>((resolve) => {
      this.#onDrained = resolve;
      this.rejectWaiters(closed());
      this.#dispatch();
    }).then(() => this.clear());
    return this.#closing;
  }

  #addIdle(connection: Connection): void {
    connection.keepProcessAlive(false);
    const timer = setTimeout(() => {
      // The oldest is first, and its timer is the first to fire.
      this.#idle.shift();
      void connection.close();
    }, this.#idleMilliseconds).unref();
    this.#idle.push({ connection, timer });
    this.#dispatch();
  }

  #dispatch(): void {
    while (this.#waiters.length > 0 && this.#idle.length > 0) {
      const { connection, timer } = this.#idle.pop()!;
      clearTimeout(timer);
      if (connection.alive) {
        const spareTimer =
          this.#spares > 0 ? setTimeout(() => this.#openSpares(), LONG_USE_MILLISECONDS) : undefined;
        this.#inUse.set(connection, spareTimer);
        connection.keepProcessAlive(true);
        this.#waiters.shift()!.resolve(connection);
      } else void connection.close();
    }
    while (this.#opening < this.#waiters.length && this.#inUse.size + this.#opening < this.#size)
      void this.#openOne();
    if (this.#inUse.size + this.#opening === 0) this.#onDrained?.();
  }

  #openSpares(): void {
    if (this.#closing) return;
    const ready = this.#idle.filter(({ connection }) => connection.alive).length;
    const wanted = Math.min(this.#spares, this.#size - this.#inUse.size);
    while (ready + this.#opening < wanted) void this.#openOne();
  }

  async #openOne(): Promise<void> {
    this.#opening++;
    try {
      const connection = await this.#open();
      this.#opening--;
      this.#addIdle(connection);
    } catch (error) {
      this.#opening--;
      // If a connection is in use, the other waiters can still get it: the server may just have reached its limit.
      const refused = this.#inUse.size > 0 ? this.#waiters.splice(0, 1) : this.#waiters.splice(0);
      for (const waiter of refused) waiter.reject(error);
      this.#dispatch();
    }
  }
}
