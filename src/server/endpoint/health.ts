import { DataError } from '../../protocol/data-error.js';
import type { Database } from '../connections/database.js';
import { TimeoutError, withTimeout } from '../connections/timeout.js';
import type { Reply, RequestLike } from '../http/exchange.js';
import { JSON_HEADERS } from '../http/responses.js';
import type { LiveHub } from '../live/live-hub.js';
import type { GracefulShutdown } from './graceful-shutdown.js';
import type { Service } from './service.js';

/** How an instance is doing. */
export interface Health {
  /**
   * With `ok` and `read-only` it should be sent requests. `read-only`: the database answers, but takes no writes.
   * `unavailable`: it does not answer. `misconfigured`: the sources do not fit it. `closing`: `close()` was called.
   */
  readonly status: 'ok' | 'read-only' | 'unavailable' | 'misconfigured' | 'closing';
  /** Each of `connect`'s replicas, in their order. One that is not `up` is passed over. */
  readonly replicas: readonly ('up' | 'behind' | 'down')[];
  /** Requests being answered. */
  readonly requests: number;
  /** Open streams of live updates. */
  readonly listeners: number;
}

interface Parts {
  readonly database: Database;
  readonly service: Service;
  readonly hub: LiveHub;
  readonly shutdown: GracefulShutdown;
}

const TIMEOUT_MILLISECONDS = 2000;

/** `?health` is for an endpoint that is mounted at exactly one path, where `/health` below it would not be routed. */
export function asksForHealth({ method, url }: RequestLike): boolean {
  if (method !== 'GET' && method !== 'HEAD') return false;
  const { pathname, searchParams } = new URL(url);
  return pathname.endsWith('/health') || searchParams.has('health');
}

/** Tells a load balancer whether to send requests here. */
export class HealthCheck {
  readonly #parts: Parts;
  /**
   * Health checks need no login, so concurrent ones share one probe of the database. They join the running probe:
   * waiting for the next, as `coalesceCalls` does, could take twice the timeout.
   */
  #pendingCheck: Promise<Pick<Health, 'status' | 'replicas'>> | undefined;

  constructor(parts: Parts) {
    this.#parts = parts;
  }

  async check(): Promise<Health> {
    const { hub, shutdown } = this.#parts;
    const found = await (this.#pendingCheck ??= this.#recheck().finally(
      () => (this.#pendingCheck = undefined),
    ));
    const status = shutdown.isClosing ? 'closing' : found.status;
    return { status, replicas: found.replicas, requests: shutdown.requests, listeners: hub.listeners };
  }

  /** Anybody can call this, so it reveals only the status. */
  async reply({ method }: RequestLike): Promise<Reply> {
    const { status } = this.#parts.shutdown.isClosing ? { status: 'closing' } : await this.check();
    return {
      status: status === 'ok' || status === 'read-only' ? 200 : 503,
      headers: JSON_HEADERS,
      body: method === 'HEAD' ? null : JSON.stringify({ status }),
    };
  }

  async #recheck(): Promise<Pick<Health, 'status' | 'replicas'>> {
    const [{ reads, writes, replicas }, start] = await Promise.all([
      this.#parts.database.health(TIMEOUT_MILLISECONDS),
      this.#start(),
    ]);
    if (start !== 'ok') return { status: start, replicas };
    return { status: reads ? (writes ? 'ok' : 'read-only') : 'unavailable', replicas };
  }

  /** An instance that started during an outage gets no requests, so only this check makes it retry the catalogue. */
  async #start(): Promise<Health['status']> {
    try {
      await withTimeout(TIMEOUT_MILLISECONDS, this.#parts.service.start());
      return 'ok';
    } catch (error) {
      const isOutage =
        error instanceof TimeoutError || (error instanceof DataError && error.code === 'unavailable');
      return isOutage ? 'unavailable' : 'misconfigured';
    }
  }
}
