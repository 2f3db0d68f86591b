import { setTimeout } from 'node:timers/promises';
import type { Server } from '../connections/server.js';
import type { ReplayTracking, WalPosition } from '../dialects/clustering.js';
import type { Connection } from '../dialects/connection.js';
import type { Route } from './cluster.js';
import type { MonitoredServer } from './monitored-server.js';
import type { ServerAlerts } from './server-alerts.js';

/** How long a read waits for a standby to catch up, before the primary answers it. */
const WAIT_MILLISECONDS = 5;
/** After each miss in a row a standby is left alone for twice as long, up to this. */
const MAX_BACKOFF_MILLISECONDS = 1000;
/** Lag is ordinary. Only a standby that has been of no use for so many tries, about five seconds, is reported. */
const MISSES_TO_REPORT = 12;

/**
 * The log alone will not do: it may end in records that are no commits, which a primary keeps to itself for seconds.
 * Nor will the transactions alone, since one that stays open holds back the standby's horizon.
 */
const hasReplayed = (replayPosition: WalPosition, primaryPosition: WalPosition): boolean =>
  replayPosition.timeline === primaryPosition.timeline &&
  (replayPosition.offset >= primaryPosition.offset ||
    replayPosition.xidHorizon >= primaryPosition.xidHorizon);

/** A server that replays the primary's log, and may answer a read once it has come far enough. */
export class Standby {
  readonly member: MonitoredServer;
  readonly server: Server;
  readonly #replay: ReplayTracking;
  readonly #alerts: ServerAlerts;
  /** By connection, since a restarted server falls back, and one address may lead to several. */
  readonly #replayPositions = new WeakMap<Connection, WalPosition>();
  #misses = 0;
  #backoffUntil = 0;

  constructor(member: MonitoredServer, replay: ReplayTracking, alerts: ServerAlerts) {
    this.member = member;
    this.server = member.server;
    this.#replay = replay;
    this.#alerts = alerts;
  }

  get isAvailable(): boolean {
    return this.member.status !== undefined && performance.now() >= this.#backoffUntil;
  }

  routeFor(primaryPosition: WalPosition): Route {
    return {
      server: this.server,
      isFresh: (connection) => this.#isFresh(connection, primaryPosition),
      onConnectFailure: (cause) => this.member.onConnectFailure(cause),
      unlessUnresponsive: (work) => this.member.unlessUnresponsive(work),
    };
  }

  /** Whether the server gets to a mark within about `milliseconds`. */
  async reaches(
    primaryPosition: WalPosition,
    milliseconds: number,
    ask: () => Promise<WalPosition>,
  ): Promise<boolean> {
    const deadline = performance.now() + milliseconds;
    for (let pause = 1; !hasReplayed(await ask(), primaryPosition); pause *= 2) {
      const left = deadline - performance.now();
      if (left <= 0) return false;
      await setTimeout(Math.min(pause, left));
    }
    return true;
  }

  async #isFresh(connection: Connection, primaryPosition: WalPosition): Promise<boolean> {
    const known = this.#replayPositions.get(connection);
    const isFresh =
      (known !== undefined && hasReplayed(known, primaryPosition)) ||
      (await this.reaches(primaryPosition, WAIT_MILLISECONDS, async () => {
        const replayPosition = await this.#replay.replayPosition(connection);
        this.#replayPositions.set(connection, replayPosition);
        return replayPosition;
      }));
    if (isFresh) {
      this.#misses = 0;
      this.#alerts.resolveAlert(this);
    } else this.#miss();
    return isFresh;
  }

  #miss(): void {
    const now = performance.now();
    // Reads that missed together count as one.
    if (now < this.#backoffUntil) return;
    this.#backoffUntil = now + Math.min(WAIT_MILLISECONDS * 2 ** this.#misses++, MAX_BACKOFF_MILLISECONDS);
    if (this.#misses < MISSES_TO_REPORT) return;
    this.#alerts.raise(
      this,
      () =>
        `The replica at ${this.server.dialect.address} does not keep up with the primary, and takes no reads until it does.`,
    );
  }
}
