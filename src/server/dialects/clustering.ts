import type { StatementRunner } from './statement.js';

/** A server's role and state, as it reports them. */
export interface ServerStatus {
  /** A `standby` replays what its primary has committed. Each `peer` takes writes, and its reads wait for the others'. */
  readonly role: 'primary' | 'standby' | 'peer';
  /** The same on all servers that hold the same database. */
  readonly clusterId?: string | undefined;
  readonly writable: boolean;
  /** Set for a peer that reports that it is lagging. */
  readonly isBehind?: boolean;
}

/** A position in a primary's write-ahead log. */
export interface WalPosition {
  readonly timeline: string;
  /** Every commit so far lies before this offset in the log. */
  readonly offset: bigint;
  /** The first transaction id after all those that have ended. */
  readonly xidHorizon: bigint;
}

/** How to tell whether a standby has all that its primary had committed at some moment. */
export interface ReplayTracking {
  /** Reads the primary's current position. */
  primaryPosition(connection: StatementRunner): Promise<WalPosition>;
  /** Reads how far a standby has replayed. Its `xidHorizon` is the first transaction that may not have ended there. */
  replayPosition(connection: StatementRunner): Promise<WalPosition>;
}

/** How an engine's servers work together. */
export interface Clustering {
  /**
   * Rejects if the server cannot answer queries now. It must not wait for a lock or another server. It has to read
   * `clusterId` only if `withClusterId` is set, since some hosted databases forbid that.
   */
  status(connection: StatementRunner, withClusterId: boolean): Promise<ServerStatus>;
  /** Throws if a server with this status cannot be used with the `replicas` option. */
  assertSupportsReplicas?(status: ServerStatus): void;
  /** Only an engine with standbys has this. */
  readonly replay?: ReplayTracking;
}
