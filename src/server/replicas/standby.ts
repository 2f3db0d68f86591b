import type { Server } from '../connections/server.js';
import type { ReplayTracking, WalPosition } from '../dialects/clustering.js';
import type { Connection } from '../drivers/connection.js';
import { sleep } from '../platform/timers.js';
import type { Route } from './cluster.js';
import type { MonitoredServer } from './monitored-server.js';
import type { ServerAlerts } from './server-alerts.js';

/** How long a read waits for a standby to catch up, before the primary answers it. */
const WAIT_MILLISECONDS = 5;
/** The back-off doubles each time in a row that a standby is found stale, up to this. */
const MAX_BACKOFF_MILLISECONDS = 1000;
/** Some lag is normal. A standby is reported only after this many misses in a row, which take about five seconds. */
const MISSES_TO_REPORT = 12;

/**
 * Either test is enough, and neither works alone. The log may end in records that are not commits, which a primary does
 * not send for seconds. And a transaction that stays open holds back the standby's horizon.
 */
const hasReplayed = (replayed: WalPosition, target: WalPosition): boolean =>
  replayed.timeline === target.timeline &&
  (replayed.offset >= target.offset || replayed.xidHorizon >= target.xidHorizon);

/** A server that replays the primary's log, and may answer a read once it has come far enough. */
export class Standby {
  readonly member: MonitoredServer;
  readonly server: Server;
  readonly #replay: ReplayTracking;
  readonly #alerts: ServerAlerts;
  /** Kept per connection, since a restarted server can fall back, and one address may lead to several servers. */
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

  routeFor(target: WalPosition): Route {
    return {
      server: this.server,
      isFresh: (connection) => this.#isFresh(connection, target),
      onConnectFailure: (cause) => this.member.onConnectFailure(cause),
      unlessUnresponsive: (work) => this.member.unlessUnresponsive(work),
    };
  }

  /** Whether the server replays up to a position within about `milliseconds`. */
  async reaches(
    target: WalPosition,
    milliseconds: number,
    ask: () => Promise<WalPosition>,
  ): Promise<boolean> {
    const deadline = performance.now() + milliseconds;
    for (let pause = 1; !hasReplayed(await ask(), target); pause *= 2) {
      const left = deadline - performance.now();
      if (left <= 0) return false;
      await sleep(Math.min(pause, left));
    }
    return true;
  }

  async #isFresh(connection: Connection, target: WalPosition): Promise<boolean> {
    const known = this.#replayPositions.get(connection);
    const isFresh =
      (known !== undefined && hasReplayed(known, target)) ||
      (await this.reaches(target, WAIT_MILLISECONDS, async () => {
        const replayed = await this.#replay.replayPosition(connection);
        this.#replayPositions.set(connection, replayed);
        return replayed;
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
        `The replica at ${this.server.driver.address} does not keep up with the primary, and takes no reads until it does.`,
    );
  }
}
