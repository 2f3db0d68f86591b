import type { Mark, Replay } from '../dialects/clustering.js';
import type { Server } from '../sql/server.js';
import { sharedProbe } from '../sql/shared-probe.js';
import { within } from '../sql/within.js';
import { spreader, type Cluster, type DatabaseHealth, type Route } from './cluster.js';
import { LoneServer } from './lone-server.js';
import { PATIENCE_MILLISECONDS, type Member } from './member.js';
import { Standby } from './standby.js';
import type { Troubles } from './troubles.js';

/** A standby that lags by more counts as behind in a report of health. */
const LAG_MILLISECONDS = 100;

/** A primary, whose reads go to those of its standbys that have replayed all that it has committed. */
export class StandbyCluster implements Cluster {
  readonly #primary: LoneServer;
  readonly #standbys: readonly Standby[];
  readonly #replay: Replay;
  readonly #mark: () => Promise<Mark | undefined>;
  readonly #spread = spreader();

  constructor(primary: Server, members: readonly Member[], replay: Replay, troubles: Troubles) {
    this.#primary = new LoneServer(primary);
    this.#standbys = members.map((member) => new Standby(member, replay, troubles));
    this.#replay = replay;
    // Without a mark a read goes to the primary, and meets there whatever is wrong.
    this.#mark = sharedProbe(() =>
      primary.probe(PATIENCE_MILLISECONDS, (connection) => replay.mark(connection)).catch(() => undefined),
    );
  }

  primaries(): readonly Route[] {
    return this.#primary.primaries();
  }

  async forRead(): Promise<readonly Route[]> {
    const candidates = (): Standby[] => this.#standbys.filter(({ isWorthAsking }) => isWorthAsking);
    const mark =
      candidates().length > 0 && (await within(PATIENCE_MILLISECONDS, this.#mark()).catch(() => undefined));
    if (!mark) return this.primaries();
    return [...this.#spread(candidates()).map((standby) => standby.routeFor(mark)), ...this.primaries()];
  }

  async health(milliseconds: number): Promise<DatabaseHealth> {
    const mark = this.#mark();
    const states = this.#standbys.map(async (standby) => {
      if (!standby.member.standing) return 'down';
      const isUp = await within(milliseconds, this.#keepsUp(standby, mark)).catch(() => false);
      return isUp ? 'up' : standby.member.standing ? 'behind' : 'down';
    });
    return { ...(await this.#primary.health(milliseconds)), replicas: await Promise.all(states) };
  }

  async close(): Promise<void> {
    // A read that fails on a standby may still need the primary.
    await Promise.all(this.#standbys.map(({ member }) => member.close()));
    await this.#primary.close();
  }

  async #keepsUp(standby: Standby, asked: Promise<Mark | undefined>): Promise<boolean> {
    const mark = await asked;
    const progress = (): Promise<Mark> =>
      standby.server.probe(PATIENCE_MILLISECONDS, (connection) => this.#replay.progress(connection));
    return mark !== undefined && standby.reaches(mark, LAG_MILLISECONDS, progress);
  }
}
