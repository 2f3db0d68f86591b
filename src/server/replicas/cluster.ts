import type { Server } from '../connections/server.js';
import type { Connection } from '../drivers/connection.js';

/** Whether a database can be used just now. */
export interface DatabaseHealth {
  readonly reads: boolean;
  readonly writes: boolean;
  /** In the order of the option `replicas`. */
  readonly replicas: readonly ('up' | 'behind' | 'down')[];
}

/** A server to try, with hooks for its freshness and its failures. */
export interface Route {
  readonly server: Server;
  /** Whether the connection sees every commit that the read must see. If absent, every connection does. */
  isFresh?(connection: Connection): Promise<boolean>;
  /** Called when no connection to the server could be opened. */
  onConnectFailure?(cause: unknown): void;
  /** Rejects, without waiting for the work, as soon as a health check of the server times out. */
  unlessUnresponsive?<T>(work: Promise<T>): Promise<T>;
}

/** The servers that hold one database. Each list of routes has at least one, and is to be tried in its order. */
export interface Cluster {
  /** The servers that take writes, and so have all that was committed. */
  primaries(): readonly Route[];
  /** The servers for a read that must see all that was committed before this call. Never rejects. */
  forRead(): Promise<readonly Route[]>;
  /** Never rejects, and takes no longer than `milliseconds`. */
  health(milliseconds: number): Promise<DatabaseHealth>;
  close(): Promise<void>;
}

/** Makes a function that puts the least busy servers first, and lets equally busy ones take turns. */
export function loadBalancer(): <T extends Pick<Route, 'server'>>(routes: readonly T[]) => T[] {
  let turn = 0;
  return (routes) => {
    const start = turn++ % routes.length;
    return [...routes.slice(start), ...routes.slice(0, start)].sort(
      (a, b) => a.server.readers.load - b.server.readers.load,
    );
  };
}
