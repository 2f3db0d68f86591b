import type { Server } from '../connections/server.js';
import { withTimeout } from '../connections/timeout.js';
import type { ServerStatus } from '../dialects/clustering.js';
import type { Cluster } from './cluster.js';
import { membershipError, MonitoredServer, type Membership } from './monitored-server.js';
import { PeerCluster } from './peer-cluster.js';
import type { ServerAlerts } from './server-alerts.js';
import { SingleServer } from './single-server.js';
import { StandbyCluster } from './standby-cluster.js';

/** A replica that has not answered by then does not hold up the start. It joins when it does. */
const START_MILLISECONDS = 3000;

async function discoverCluster(
  servers: readonly [Server, ...Server[]],
  alerts: ServerAlerts,
): Promise<Cluster> {
  const [first, ...others] = servers;
  const { clustering } = first.driver.dialect;
  const asked = servers.map((server) => server.status(server.connectMilliseconds, true));
  const answers = await Promise.all(
    asked.map((answer) => withTimeout(START_MILLISECONDS, answer).catch(() => undefined)),
  );
  // Any Galera peer can take the place of the first server.
  const leader: ServerStatus =
    answers[0] ?? answers.find((each) => each?.role === 'peer') ?? (await asked[0]!);
  clustering.assertSupportsReplicas?.(leader);
  const wanted: Membership = {
    clusterId: leader.clusterId,
    role: leader.role === 'peer' ? 'peer' : 'standby',
  };
  for (const [at, { driver }] of others.entries()) {
    const answer = answers[at + 1];
    // A promoted standby is skipped and is no error, so that instances can start during a failover.
    if (answer && answer.clusterId !== wanted.clusterId) {
      throw new Error(
        `The server at ${driver.address} cannot be replicas[${at}]. ${membershipError(answer, wanted)!.message}`,
      );
    }
  }
  const member = (server: Server): MonitoredServer =>
    new MonitoredServer(server, wanted, alerts, asked[servers.indexOf(server)]!);
  return leader.role === 'peer'
    ? new PeerCluster(servers.map(member))
    : new StandbyCluster(first, others.map(member), clustering.replay!, alerts);
}

/** Detects the servers' topology. Rejects if they are not one cluster, or if the database cannot be used. */
export async function createCluster(
  first: Server,
  replicas: readonly Server[],
  alerts: ServerAlerts,
): Promise<Cluster> {
  if (replicas.length === 0) {
    first.readers.release(await first.readers.acquire());
    return new SingleServer(first);
  }
  try {
    return await discoverCluster([first, ...replicas], alerts);
  } catch (error) {
    for (const server of [first, ...replicas]) void server.close();
    throw error;
  }
}
