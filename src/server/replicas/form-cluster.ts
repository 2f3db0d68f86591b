import type { Standing } from '../dialects/clustering.js';
import type { Server } from '../sql/server.js';
import { within } from '../sql/within.js';
import type { Cluster } from './cluster.js';
import { LoneServer } from './lone-server.js';
import { Member, misfit, type Membership } from './member.js';
import { PeerCluster } from './peer-cluster.js';
import { StandbyCluster } from './standby-cluster.js';
import type { Troubles } from './troubles.js';

/** A replica that has not answered by then does not hold up the start. It joins when it does. */
const START_MILLISECONDS = 3000;

async function gather(servers: readonly [Server, ...Server[]], troubles: Troubles): Promise<Cluster> {
  const [first, ...others] = servers;
  const { clustering } = first.dialect;
  const asked = servers.map((server) => server.standing(server.connectMilliseconds, true));
  const answers = await Promise.all(
    asked.map((answer) => within(START_MILLISECONDS, answer).catch(() => undefined)),
  );
  // Among peers, the first is not needed.
  const leader: Standing = answers[0] ?? answers.find((each) => each?.role === 'peer') ?? (await asked[0]!);
  clustering.admitReplicas?.(leader);
  const wanted: Membership = { cluster: leader.cluster, role: leader.role === 'peer' ? 'peer' : 'standby' };
  for (const [at, { dialect }] of others.entries()) {
    const answer = answers[at + 1];
    // A promoted standby is only passed over, so that instances can start during a failover.
    if (answer && answer.cluster !== wanted.cluster) {
      throw new Error(
        `The server at ${dialect.place} cannot be replicas[${at}]. ${misfit(answer, wanted)!.message}`,
      );
    }
  }
  const member = (server: Server): Member =>
    new Member(server, wanted, troubles, asked[servers.indexOf(server)]!);
  return leader.role === 'peer'
    ? new PeerCluster(servers.map(member))
    : new StandbyCluster(first, others.map(member), clustering.replay!, troubles);
}

/** Finds out how the servers belong together. Rejects if they do not, or if the database cannot be used. */
export async function formCluster(
  first: Server,
  replicas: readonly Server[],
  troubles: Troubles,
): Promise<Cluster> {
  if (replicas.length === 0) {
    first.readers.release(await first.readers.acquire());
    return new LoneServer(first);
  }
  try {
    return await gather([first, ...replicas], troubles);
  } catch (error) {
    for (const server of [first, ...replicas]) void server.close();
    throw error;
  }
}
