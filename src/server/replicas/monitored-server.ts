import type { Server } from '../connections/server.js';
import { TimeoutError } from '../connections/timeout.js';
import type { ServerStatus } from '../dialects/clustering.js';
import type { Route } from './cluster.js';
import type { ServerAlerts } from './server-alerts.js';

const CHECK_INTERVAL_MILLISECONDS = 500;
/** A server that takes longer over a question that needs no work is taken to hang. */
export const PROBE_TIMEOUT_MILLISECONDS = 1000;

/** What a server has to be in order to belong. */
export type Membership = Pick<ServerStatus, 'role' | 'clusterId'>;

/** Why a server does not belong; `undefined` if it does. */
export function membershipError(status: ServerStatus, wanted: Membership): Error | undefined {
  if (status.clusterId !== wanted.clusterId)
    return new Error('It belongs to another cluster, or its URL names another database.');
  if (status.role !== wanted.role) return new Error('It is not a standby. It may have been promoted.');
  return undefined;
}

/** A server that others can stand in for. Its pulse is taken, so that it is passed over while it is out of order. */
export class MonitoredServer implements Route {
  readonly server: Server;
  readonly #wanted: Membership;
  readonly #alerts: ServerAlerts;
  readonly #waiting = new Set<(timeout: TimeoutError) => void>();
  #status: ServerStatus | undefined;
  #timedOut = false;
  #isClosed = false;
  #timer: NodeJS.Timeout | undefined;

  /** `first` is the answer to a first probe, which may be long in coming. */
  constructor(server: Server, wanted: Membership, alerts: ServerAlerts, first: Promise<ServerStatus>) {
    this.server = server;
    this.#wanted = wanted;
    this.#alerts = alerts;
    void this.#checkHealth(first);
  }

  /** `undefined` while the server is passed over. */
  get status(): ServerStatus | undefined {
    return this.#status;
  }

  onConnectFailure(cause: unknown): void {
    this.server.forgetProbe();
    this.#markDown(cause);
  }

  unlessUnresponsive<T>(work: Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      this.#waiting.add(reject);
      void work.then(resolve, reject).finally(() => this.#waiting.delete(reject));
    });
  }

  async close(): Promise<void> {
    // The pulse goes on meanwhile, to end what waits for a server that hangs.
    await Promise.all([this.server.readers.close(), this.server.writers.close()]);
    this.#isClosed = true;
    this.#status = undefined;
    clearTimeout(this.#timer);
    await this.server.close();
  }

  async #checkHealth(asked: Promise<ServerStatus>): Promise<void> {
    try {
      const status = await asked;
      if (this.#isClosed) return;
      const reason = membershipError(status, this.#wanted);
      if (reason) throw reason;
      this.#status = status;
      this.#timedOut = false;
      this.#alerts.resolveAlert(this);
    } catch (error) {
      if (this.#isClosed) return;
      this.#markDown(error);
      // A commit that is broken off has no known outcome, so writes are given until a second failure.
      if (this.#timedOut) this.server.writers.destroy();
      this.#timedOut = error instanceof TimeoutError;
      if (error instanceof TimeoutError) this.#failWaiters(error);
    }
    const next = (): void => void this.#checkHealth(this.server.status(PROBE_TIMEOUT_MILLISECONDS, true));
    this.#timer = setTimeout(next, CHECK_INTERVAL_MILLISECONDS).unref();
  }

  #failWaiters(timeout: TimeoutError): void {
    for (const reject of this.#waiting) reject(timeout);
    this.#waiting.clear();
    this.server.readers.rejectWaiters(timeout);
    this.server.writers.rejectWaiters(timeout);
    this.server.readers.destroy();
  }

  #markDown(cause: unknown): void {
    this.#status = undefined;
    this.#alerts.raise(
      this,
      () =>
        `The database server at ${this.server.dialect.address} is passed over until it recovers. ${(cause as Error).message}`,
    );
  }
}
