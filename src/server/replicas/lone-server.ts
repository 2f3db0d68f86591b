import type { Server } from '../sql/server.js';
import { sharedProbe } from '../sql/shared-probe.js';
import { within } from '../sql/within.js';
import type { Cluster, DatabaseHealth, Route } from './cluster.js';

/** A database without replicas. Nothing is asked of it in the background. */
export class LoneServer implements Cluster {
  readonly #server: Server;
  readonly #routes: readonly Route[];
  readonly #standing = sharedProbe(() => this.#server.standing(this.#server.connectMilliseconds, false));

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
    const asked = this.#standing().catch(this.#standing);
    const standing = await within(milliseconds, asked).catch(() => undefined);
    return { reads: standing !== undefined, writes: standing?.writable ?? false, replicas: [] };
  }

  close(): Promise<void> {
    return this.#server.close();
  }
}
