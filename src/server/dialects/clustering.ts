import type { Connection } from './connection.js';

/** What a server says of itself. */
export interface ServerStatus {
  /** A `standby` replays what its primary has committed. Each `peer` takes writes, and its reads wait for the others'. */
  readonly role: 'primary' | 'standby' | 'peer';
  /** The same on all servers that hold the same database. */
  readonly clusterId?: string | undefined;
  readonly writable: boolean;
  /** A peer that knows itself to lag. */
  readonly isBehind?: boolean;
}

/** A point in the history of a primary. */
export interface WalPosition {
  readonly timeline: string;
  /** Every commit so far lies before this place in the log. */
  readonly offset: bigint;
  /** The number of the first transaction after all that have ended. */
  readonly xidHorizon: bigint;
}

/** How to tell whether a standby has all that its primary had committed at some moment. */
export interface ReplayTracking {
  /** Asks the primary. */
  primaryPosition(connection: Connection): Promise<WalPosition>;
  /** Asks a standby how far it has come. Its `xidHorizon` is the first transaction that may not have ended there. */
  replayPosition(connection: Connection): Promise<WalPosition>;
}

/** How an engine's servers work together. */
export interface Clustering {
  /**
   * Rejects if the server cannot answer queries just now. It waits for no lock and no other server. Only with
   * `withClusterId` does it need to find the `clusterId`, which some hosted databases do not let anybody ask.
   */
  status(connection: Connection, withClusterId: boolean): Promise<ServerStatus>;
  /** Throws the reason if a server of this standing cannot be given replicas. */
  assertSupportsReplicas?(status: ServerStatus): void;
  /** Only an engine with standbys has this. */
  readonly replay?: ReplayTracking;
}
