import { loadBalancer, type Cluster, type DatabaseHealth, type Route } from './cluster.js';
import type { MonitoredServer } from './monitored-server.js';

const isReady = ({ status }: MonitoredServer): boolean => status !== undefined && !status.isBehind;

/** A Galera cluster: every node takes writes, and a read on any node waits for what the others have committed. */
export class PeerCluster implements Cluster {
  readonly #members: readonly MonitoredServer[];
  readonly #balance = loadBalancer();

  constructor(members: readonly MonitoredServer[]) {
    this.#members = members;
  }

  /** Always in one order: conflicting writes on one node wait for each other, but on two nodes one is retried. */
  primaries(): readonly Route[] {
    const usable = this.#usable();
    const writable = usable.filter(({ status }) => status?.writable);
    return writable.length > 0 ? writable : usable;
  }

  forRead(): Promise<readonly Route[]> {
    return Promise.resolve(this.#balance(this.#usable()));
  }

  /** From the latest health checks. */
  health(): Promise<DatabaseHealth> {
    const statuses = this.#members.map(({ status }) => status);
    return Promise.resolve({
      reads: statuses.some((status) => status !== undefined),
      writes: statuses.some((status) => status?.writable),
      replicas: statuses.slice(1).map((each) => (!each ? 'down' : each.isBehind ? 'behind' : 'up')),
    });
  }

  async close(): Promise<void> {
    await Promise.all(this.#members.map((member) => member.close()));
  }

  /** If no node is healthy, all are tried, since one may have recovered since its last check. */
  #usable(): readonly MonitoredServer[] {
    const ready = this.#members.filter(isReady);
    if (ready.length > 0) return ready;
    const behind = this.#members.filter(({ status }) => status);
    return behind.length > 0 ? behind : this.#members;
  }
}
