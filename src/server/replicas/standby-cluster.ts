import { coalesceCalls } from '../connections/coalesce-calls.js';
import type { Server } from '../connections/server.js';
import { withTimeout } from '../connections/timeout.js';
import type { ReplayTracking, WalPosition } from '../dialects/clustering.js';
import { loadBalancer, type Cluster, type DatabaseHealth, type Route } from './cluster.js';
import { PROBE_TIMEOUT_MILLISECONDS, type MonitoredServer } from './monitored-server.js';
import type { ServerAlerts } from './server-alerts.js';
import { SingleServer } from './single-server.js';
import { Standby } from './standby.js';

/** A standby that lags by more counts as behind in a report of health. */
const LAG_MILLISECONDS = 100;

/** A primary, whose reads go to those of its standbys that have replayed all that it has committed. */
export class StandbyCluster implements Cluster {
  readonly #primary: SingleServer;
  readonly #standbys: readonly Standby[];
  readonly #replay: ReplayTracking;
  readonly #primaryPosition: () => Promise<WalPosition | undefined>;
  readonly #balance = loadBalancer();

  constructor(
    primary: Server,
    members: readonly MonitoredServer[],
    replay: ReplayTracking,
    alerts: ServerAlerts,
  ) {
    this.#primary = new SingleServer(primary);
    this.#standbys = members.map((member) => new Standby(member, replay, alerts));
    this.#replay = replay;
    // If the primary's position cannot be read, the read goes to the primary, and reports whatever is wrong there.
    this.#primaryPosition = coalesceCalls(() =>
      primary
        .probe(PROBE_TIMEOUT_MILLISECONDS, (connection) => replay.primaryPosition(connection))
        .catch(() => undefined),
    );
  }

  primaries(): readonly Route[] {
    return this.#primary.primaries();
  }

  async forRead(): Promise<readonly Route[]> {
    const candidates = (): Standby[] => this.#standbys.filter(({ isAvailable }) => isAvailable);
    const target =
      candidates().length > 0 &&
      (await withTimeout(PROBE_TIMEOUT_MILLISECONDS, this.#primaryPosition()).catch(() => undefined));
    if (!target) return this.primaries();
    return [...this.#balance(candidates()).map((standby) => standby.routeFor(target)), ...this.primaries()];
  }

  async health(milliseconds: number): Promise<DatabaseHealth> {
    const target = this.#primaryPosition();
    const states = this.#standbys.map(async (standby) => {
      if (!standby.member.status) return 'down';
      const isUp = await withTimeout(milliseconds, this.#keepsUp(standby, target)).catch(() => false);
      return isUp ? 'up' : standby.member.status ? 'behind' : 'down';
    });
    return { ...(await this.#primary.health(milliseconds)), replicas: await Promise.all(states) };
  }

  async close(): Promise<void> {
    // A read that fails on a standby may still need the primary.
    await Promise.all(this.#standbys.map(({ member }) => member.close()));
    await this.#primary.close();
  }

  async #keepsUp(standby: Standby, asked: Promise<WalPosition | undefined>): Promise<boolean> {
    const target = await asked;
    const replayed = (): Promise<WalPosition> =>
      standby.server.probe(PROBE_TIMEOUT_MILLISECONDS, (connection) =>
        this.#replay.replayPosition(connection),
      );
    return target !== undefined && standby.reaches(target, LAG_MILLISECONDS, replayed);
  }
}
