import { spreader, type Cluster, type DatabaseHealth, type Route } from './cluster.js';
import type { Member } from './member.js';

const isReady = ({ standing }: Member): boolean => standing !== undefined && !standing.isBehind;

/** Servers that all take writes, and whose reads wait by themselves for what the others have committed. */
export class PeerCluster implements Cluster {
  readonly #members: readonly Member[];
  readonly #spread = spreader();

  constructor(members: readonly Member[]) {
    this.#members = members;
  }

  /** Always in one order: writes that meet on one node wait for each other, where on two nodes one has to run again. */
  primaries(): readonly Route[] {
    const usable = this.#usable();
    const writable = usable.filter(({ standing }) => standing?.writable);
    return writable.length > 0 ? writable : usable;
  }

  forRead(): Promise<readonly Route[]> {
    return Promise.resolve(this.#spread(this.#usable()));
  }

  /** From the last pulses. */
  health(): Promise<DatabaseHealth> {
    const standings = this.#members.map(({ standing }) => standing);
    return Promise.resolve({
      reads: standings.some((standing) => standing !== undefined),
      writes: standings.some((standing) => standing?.writable),
      replicas: standings.slice(1).map((each) => (!each ? 'down' : each.isBehind ? 'behind' : 'up')),
    });
  }

  async close(): Promise<void> {
    await Promise.all(this.#members.map((member) => member.close()));
  }

  /** With no node in order all are tried, since one may have recovered since its last pulse. */
  #usable(): readonly Member[] {
    const ready = this.#members.filter(isReady);
    if (ready.length > 0) return ready;
    const behind = this.#members.filter(({ standing }) => standing);
    return behind.length > 0 ? behind : this.#members;
  }
}
