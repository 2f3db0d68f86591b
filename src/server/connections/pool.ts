import { DataError } from '../../protocol/data-error.js';
import { ConnectionLimitError, type Connection } from '../drivers/connection.js';
import { unref, type Timer } from '../platform/timers.js';
import { BUSY_MESSAGE } from './errors.js';

const IDLE_MILLISECONDS = 60_000;
/** A connection in use for this long is not reading an ordinary page, and may well be interrupted and lost. */
const LONG_USE_MILLISECONDS = 50;
/** How long to make do with the open connections, after the server had no room for another. */
const LIMIT_PAUSE_MILLISECONDS = 1000;

/** One kind of work's share of a pool. Writes that wait for a lock, for example, never use up that of reads. */
export interface Lane {
  /** How many callers hold a connection or wait for one. */
  readonly load: number;
  /** Rejects as busy if no connection comes free within `timeout` milliseconds. */
  acquire(timeout?: number): Promise<Connection>;
  release(connection: Connection): void;
  /** Takes a connection out of the pool for good. The caller closes it. */
  detach(connection: Connection): void;
  /** Closes the idle connections. When one connection is lost, the others have most likely gone with it. */
  clear(): Promise<void>;
  /** Rejects every caller that is waiting for a connection. */
  rejectWaiters(reason: unknown): void;
  /** Destroys the connections in use and the idle ones, without waiting for the server. */
  destroy(): void;
  /** Closes the whole pool, once all of its connections are back. */
  close(): Promise<void>;
}

interface Quota {
  readonly size: number;
  /** How many connections to keep ready during a long query, for an engine that opens them slowly. */
  readonly spares: number;
  /** Each connection in use, with the timer that opens spares if it stays in use. */
  readonly inUse: Map<Connection, Timer | undefined>;
}

interface Waiter {
  readonly quota: Quota;
  /** Whether it may wait past its time for a connection that is being opened, which has a time limit of its own. */
  isPatient: boolean;
  resolve(connection: Connection): void;
  reject(error: unknown): void;
}

export interface PoolSettings {
  readonly idleMilliseconds?: number | undefined;
  /** Set when the connections are the application's. None is kept, and opening one may mean waiting for it. */
  readonly isBorrowed?: boolean;
}

const closed = (): DataError => new DataError('The database has been closed.', { code: 'unavailable' });
const busy = (): DataError => new DataError(BUSY_MESSAGE, { code: 'unavailable' });

/** A pool of connections, for any driver. They open on demand, and close after being idle for a while. */
export class Pool {
  readonly #open: () => Promise<Connection>;
  readonly #settings: PoolSettings;
  readonly #quotas: Quota[] = [];
  readonly #idle: { readonly connection: Connection; readonly timer: Timer }[] = [];
  readonly #detached = new Set<Connection>();
  #waiters: Waiter[] = [];
  #opening = 0;
  #pause: Timer | undefined;
  #closing: Promise<void> | undefined;
  #onDrained: (() => void) | undefined;

  constructor(open: () => Promise<Connection>, settings: PoolSettings = {}) {
    this.#open = open;
    this.#settings = settings;
  }

  /** Makes a lane that uses at most `size` connections at once. */
  lane(size: number, spares = 0): Lane {
    const quota: Quota = { size, spares, inUse: new Map() };
    const waiters = (): Waiter[] => this.#waiters.filter((waiter) => waiter.quota === quota);
    this.#quotas.push(quota);
    return {
      get load() {
        return quota.inUse.size + waiters().length;
      },
      acquire: (timeout = IDLE_MILLISECONDS) => this.#acquire(quota, timeout),
      release: (connection) => this.#release(quota, connection),
      detach: (connection) => {
        for (const other of this.#detached) if (!other.alive) this.#detached.delete(other);
        this.#detached.add(connection);
        this.#free(quota, connection);
      },
      clear: () => this.#clear(),
      rejectWaiters: (reason) => this.#reject(waiters(), reason),
      destroy: () => {
        for (const each of [...quota.inUse.keys(), ...this.#idle.map(({ connection }) => connection)])
          each.destroy();
      },
      close: () => this.#close(),
    };
  }

  get #inUse(): number {
    return this.#quotas.reduce((sum, { inUse }) => sum + inUse.size, 0);
  }

  #acquire(quota: Quota, timeout: number): Promise<Connection> {
    if (this.#closing) return Promise.reject(closed());
    let timer: Timer;
    return new Promise<Connection>((resolve, reject) => {
      const waiter = { quota, resolve, reject, isPatient: !this.#settings.isBorrowed };
      const onTimeout = (): void => {
        const isNext = this.#servable().slice(0, this.#opening).includes(waiter);
        if (isNext && waiter.isPatient) timer = setTimeout(onTimeout, timeout);
        else this.#reject([waiter], busy());
      };
      timer = setTimeout(onTimeout, timeout);
      this.#waiters.push(waiter);
      this.#dispatch();
    }).finally(() => clearTimeout(timer));
  }

  #release(quota: Quota, connection: Connection): void {
    // A borrowed connection counts as in use until the application has it back.
    if (this.#settings.isBorrowed) return void connection.close().then(() => this.#free(quota, connection));
    this.#addIdle(connection);
    this.#free(quota, connection);
  }

  #free(quota: Quota, connection: Connection): void {
    clearTimeout(quota.inUse.get(connection));
    quota.inUse.delete(connection);
    this.#dispatch();
  }

  #reject(waiters: readonly Waiter[], reason: unknown): void {
    this.#waiters = this.#waiters.filter((waiter) => !waiters.includes(waiter));
    for (const waiter of waiters) waiter.reject(reason);
  }

  async #clear(): Promise<void> {
    await Promise.all(
      this.#idle.splice(0).map(({ connection, timer }) => {
        clearTimeout(timer);
        connection.keepProcessAlive?.(true);
        return connection.close();
      }),
    );
  }

  #close(): Promise<void> {
    return (this.#closing ??= new Promise<void>((resolve) => {
      this.#onDrained = resolve;
      this.#reject(this.#waiters, closed());
      this.#dispatch();
    }).then(() => this.#clear()));
  }

  #addIdle(connection: Connection): void {
    connection.keepProcessAlive?.(false);
    const expire = (): void => {
      // The oldest is first, and its timer is the first to fire.
      this.#idle.shift();
      void connection.close();
    };
    const timer = unref(setTimeout(expire, this.#settings.idleMilliseconds ?? IDLE_MILLISECONDS));
    this.#idle.push({ connection, timer });
  }

  /** The waiters whose lanes have room for them, in the order in which they came. */
  #servable(): Waiter[] {
    const room = new Map(this.#quotas.map((quota) => [quota, quota.size - quota.inUse.size]));
    return this.#waiters.filter(({ quota }) => room.set(quota, room.get(quota)! - 1).get(quota)! >= 0);
  }

  #dispatch(): void {
    const servable = this.#servable();
    while (servable.length > 0 && this.#idle.length > 0) {
      const { connection, timer } = this.#idle.pop()!;
      clearTimeout(timer);
      if (connection.alive) this.#lend(connection, servable.shift()!);
      else void connection.close();
    }
    while (this.#opening < servable.length && !this.#pause) void this.#openOne();
    // The application's pool may never answer, and what it lends late goes straight back.
    if (this.#inUse + (this.#settings.isBorrowed ? 0 : this.#opening) === 0) this.#onDrained?.();
  }

  #lend(connection: Connection, waiter: Waiter): void {
    const { quota } = waiter;
    this.#waiters.splice(this.#waiters.indexOf(waiter), 1);
    const openSpares = (): void => this.#openSpares(quota);
    quota.inUse.set(connection, quota.spares > 0 ? setTimeout(openSpares, LONG_USE_MILLISECONDS) : undefined);
    connection.keepProcessAlive?.(true);
    waiter.resolve(connection);
  }

  #openSpares({ size, spares, inUse }: Quota): void {
    if (this.#closing || this.#pause) return;
    const ready = this.#idle.filter(({ connection }) => connection.alive).length;
    while (ready + this.#opening < Math.min(spares, size - inUse.size)) void this.#openOne();
  }

  async #openOne(): Promise<void> {
    this.#opening++;
    try {
      const connection = await this.#open().finally(() => this.#opening--);
      const [waiter] = this.#servable();
      if (waiter && connection.alive) this.#lend(connection, waiter);
      else if (this.#settings.isBorrowed) void connection.close();
      else this.#addIdle(connection);
    } catch (error) {
      this.#onRefusal(error);
    }
    this.#dispatch();
  }

  #onRefusal(error: unknown): void {
    const holdsAny = this.#inUse + this.#opening > 0 || [...this.#detached].some(({ alive }) => alive);
    if (error instanceof ConnectionLimitError && holdsAny) {
      for (const waiter of this.#waiters) waiter.isPatient = false;
      const resume = (): void => {
        this.#pause = undefined;
        this.#dispatch();
      };
      this.#pause ??= unref(setTimeout(resume, LIMIT_PAUSE_MILLISECONDS));
    }
    // If a connection is in use, the other waiters can still get it.
    else this.#reject(this.#inUse > 0 ? this.#servable().slice(0, 1) : this.#waiters, error);
  }
}
