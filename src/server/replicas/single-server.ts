import { coalesceCalls } from '../connections/coalesce-calls.js';
import type { Server } from '../connections/server.js';
import { withTimeout } from '../connections/timeout.js';
import type { Cluster, DatabaseHealth, Route } from './cluster.js';

/** A database without replicas. It has no background health checks. */
export class SingleServer implements Cluster {
  readonly #server: Server;
  readonly #routes: readonly Route[];
  readonly #status = coalesceCalls(() => this.#server.status(this.#server.connectMilliseconds, false));

  constructor(server: Server) {
    this.#server = server;
    this.#routes = [{ server }];
  }

  primaries(): readonly Route[] {
    return this.#routes;
  }

  forRead(): Promise<readonly Route[]> {
    return Promise.resolve(this.#routes);
  }

  async health(milliseconds: number): Promise<DatabaseHealth> {
    // The first try may meet a connection that broke while it was idle.
    const asked = this.#status().catch(this.#status);
    const status = await withTimeout(milliseconds, asked).catch(() => undefined);
    return { reads: status !== undefined, writes: status?.writable ?? false, replicas: [] };
  }

  close(): Promise<void> {
    return this.#server.close();
  }
}
