import type { Connection } from './connection.js';

/** What a server says of itself. */
export interface Standing {
  /** A `standby` replays what its primary has committed. Each `peer` takes writes, and its reads wait for the others'. */
  readonly role: 'primary' | 'standby' | 'peer';
  /** The same on all servers that hold the same database. */
  readonly cluster?: string | undefined;
  readonly writable: boolean;
  /** A peer that knows itself to lag. */
  readonly isBehind?: boolean;
}

/** A point in the history of a primary. */
export interface Mark {
  readonly timeline: string;
  /** Every commit so far lies before this place in the log. */
  readonly offset: bigint;
  /** The number of the first transaction after all that have ended. */
  readonly horizon: bigint;
}

/** How to tell whether a standby has all that its primary had committed at some moment. */
export interface Replay {
  /** Asks the primary. */
  mark(connection: Connection): Promise<Mark>;
  /** Asks a standby how far it has come. Its `horizon` is the first transaction that may not have ended there. */
  progress(connection: Connection): Promise<Mark>;
}

/** How an engine's servers work together. */
export interface Clustering {
  /**
   * Rejects if the server cannot answer queries just now. It waits for no lock and no other server. Only with
   * `identified` does it need to find the `cluster`, which some hosted databases do not let anybody ask.
   */
  standing(connection: Connection, identified: boolean): Promise<Standing>;
  /** Throws the reason if a server of this standing cannot be given replicas. */
  admitReplicas?(standing: Standing): void;
  /** Only an engine with standbys has this. */
  readonly replay?: Replay;
}
