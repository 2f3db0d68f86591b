import type { Server } from '../connections/server.js';
import { TimeoutError } from '../connections/timeout.js';
import type { ServerStatus } from '../dialects/clustering.js';
import { type Timer, unref } from '../platform/timers.js';
import type { Route } from './cluster.js';
import type { ServerAlerts } from './server-alerts.js';

const CHECK_INTERVAL_MILLISECONDS = 500;
/** A server that takes longer to answer a trivial query is treated as hung. */
export const PROBE_TIMEOUT_MILLISECONDS = 1000;

/** The role and the cluster that a server must have. */
export type Membership = Pick<ServerStatus, 'role' | 'clusterId'>;

/** The reason why a server is not a valid member; `undefined` if it is one. */
export function membershipError(status: ServerStatus, wanted: Membership): Error | undefined {
  if (status.clusterId !== wanted.clusterId)
    return new Error('It belongs to another cluster, or its URL names another database.');
  if (status.role !== wanted.role) return new Error('It is not a standby. It may have been promoted.');
  return undefined;
}

/** A server of a cluster. It is health-checked regularly, and skipped while it is down. */
export class MonitoredServer implements Route {
  readonly server: Server;
  readonly #wanted: Membership;
  readonly #alerts: ServerAlerts;
  readonly #waiting = new Set<(timeout: TimeoutError) => void>();
  #status: ServerStatus | undefined;
  #timedOut = false;
  #isClosed = false;
  #timer: Timer | undefined;

  /** `first` is the result of the first probe, which may still be pending. */
  constructor(server: Server, wanted: Membership, alerts: ServerAlerts, first: Promise<ServerStatus>) {
    this.server = server;
    this.#wanted = wanted;
    this.#alerts = alerts;
    void this.#checkHealth(first);
  }

  /** `undefined` while the server is marked as down. */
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
    // Health checks continue meanwhile, to fail any work that waits for a hung server.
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
      // An interrupted commit has an unknown outcome, so write connections are destroyed only at the second failed
      // check.
      if (this.#timedOut) this.server.writers.destroy();
      this.#timedOut = error instanceof TimeoutError;
      if (error instanceof TimeoutError) this.#failWaiters(error);
    }
    const next = (): void => void this.#checkHealth(this.server.status(PROBE_TIMEOUT_MILLISECONDS, true));
    this.#timer = unref(setTimeout(next, CHECK_INTERVAL_MILLISECONDS));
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
        `The database server at ${this.server.driver.address} is passed over until it recovers. ${(cause as Error).message}`,
    );
  }
}
