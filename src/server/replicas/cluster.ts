import type { Server } from '../connections/server.js';
import type { Connection } from '../dialects/connection.js';

/** Whether a database can be used just now. */
export interface DatabaseHealth {
  readonly reads: boolean;
  readonly writes: boolean;
  /** In the order of the option `replicas`. */
  readonly replicas: readonly ('up' | 'behind' | 'down')[];
}

/** A server that may be asked, and what to do about it. */
export interface Route {
  readonly server: Server;
  /** Whether the connection sees all that the read has to. Without it, every connection does. */
  isFresh?(connection: Connection): Promise<boolean>;
  /** Hears that the server gave no connection. */
  onConnectFailure?(cause: unknown): void;
  /** Rejects, without waiting for the work, once the server is found to have fallen silent. */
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
