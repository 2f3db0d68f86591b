import { randomBytes } from 'node:crypto';
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { findProgram } from '../find-program.js';
import { ClusterNode, steadyPort } from './cluster-node.js';
import type { TestDatabase } from './database.js';
import { RECIPES, type ServerName } from './server-recipes.js';
import { openSession, type Session } from './session.js';

export type ClusterKind = 'postgres' | 'galera';

const LOOPBACK = '127.0.0.1';
const GALERA = ['/usr/lib/galera', '/usr/lib64/galera-4', '/usr/lib64/galera', '/usr/local/lib']
  .map((folder) => join(folder, 'libgalera_smm.so'))
  .find(existsSync);

/** Why a cluster cannot be started here; `undefined` when it can. */
export function whyNoCluster(kind: ClusterKind): string | undefined {
  if (kind === 'postgres') return RECIPES.postgres ? undefined : 'PostgreSQL is not installed';
  if (process.env.ROWBIND_MYSQLD) return 'Galera needs MariaDB, and ROWBIND_MYSQLD names another server';
  const parts = {
    MariaDB: RECIPES.mysql,
    Galera: GALERA,
    "MariaDB's wsrep_sst_rsync": findProgram(['wsrep_sst_rsync']),
    rsync: findProgram(['rsync']),
    lsof: findProgram(['lsof']),
  };
  const missing = Object.entries(parts).find(([, found]) => !found)?.[0];
  return missing && `${missing} is not installed`;
}

async function startPostgres(
  [primary, ...standbys]: readonly ClusterNode[],
  password: string,
): Promise<void> {
  const recipe = RECIPES.postgres!;
  const start = async (node: ClusterNode): Promise<void> => {
    const site = { folder: node.folder, password, port: await steadyPort() };
    // The primary keeps enough of its log for a standby that has been down.
    const command = () => [
      ...recipe.run(site),
      '--wal_keep_size=512MB',
      '--wal_retrieve_retry_interval=200ms',
    ];
    await node.start({ url: recipe.url(site), command, readyQuery: 'select 1' });
  };
  const site = { folder: primary!.folder, password, port: 0 };
  await primary!.prepare(recipe.initialize(site));
  await start(primary!);
  for (const standby of standbys) {
    await standby.prepare([
      join(dirname(recipe.run(site)[0]), 'pg_basebackup'),
      `--dbname=${primary!.url}`,
      `--pgdata=${standby.folder}/data`,
      '--write-recovery-conf',
      '--wal-method=stream',
      '--checkpoint=fast',
      '--no-sync',
    ]);
    await start(standby);
  }
}

async function startGalera(nodes: readonly ClusterNode[], password: string): Promise<void> {
  const recipe = RECIPES.mysql!;
  const address = async (): Promise<string> => `${LOOPBACK}:${await steadyPort()}`;
  const group = await Promise.all(nodes.map(address));
  for (const [at, node] of nodes.entries()) {
    const site = { folder: node.folder, password, port: await steadyPort() };
    const [increments, snapshots] = [await address(), await address()];
    // The others get their data, and the user, from the first.
    await node.prepare(at === 0 ? recipe.initialize(site) : ['mkdir', 'data']);
    let isFounding = at === 0;
    const command = () => [
      ...recipe.run(site).filter((option) => isFounding || !option.startsWith('--init-file')),
      '--innodb-buffer-pool-size=32M',
      '--aria-pagecache-buffer-size=8M',
      '--key-buffer-size=1M',
      '--binlog-format=ROW',
      '--innodb-autoinc-lock-mode=2',
      '--wsrep-on=ON',
      `--wsrep-provider=${GALERA}`,
      `--wsrep-cluster-name=rowbind-${group[0]!.split(':')[1]}`,
      `--wsrep-cluster-address=gcomm://${isFounding ? '' : group.join()}`,
      `--wsrep-node-name=node${at + 1}`,
      `--wsrep-node-address=${group[at]}`,
      '--wsrep-sst-method=rsync',
      `--wsrep-sst-receive-address=${snapshots}`,
      `--wsrep-provider-options=gmcast.listen_addr=tcp://${group[at]};ist.recv_addr=${increments};ist.recv_bind=${increments};gcache.size=16M`,
    ];
    const readyQuery = `select 1 from information_schema.global_status
      where variable_name = 'wsrep_local_state_comment' and variable_value = 'Synced'`;
    await node.start({ url: recipe.url(site), command, readyQuery });
    isFounding = false;
  }
  // Each has been a donor meanwhile.
  for (const node of nodes) await node.start();
}

/** A database that every node has. Its own queries go to the first. */
export interface ClusterDatabase extends TestDatabase {
  /** One for each node. */
  readonly urls: readonly string[];
  session(node?: number): Session;
  /** Only ends its sessions. The data goes with the cluster. */
  drop(): Promise<void>;
}

/** Three servers on loopback: a PostgreSQL primary with two standbys, or the nodes of a Galera cluster. */
export class Cluster {
  readonly kind: ClusterKind;
  readonly engine: ServerName;
  readonly nodes: readonly ClusterNode[];
  #databases = 0;

  constructor(kind: ClusterKind) {
    const missing = whyNoCluster(kind);
    if (missing) throw new Error(`${missing}.`);
    this.kind = kind;
    this.engine = kind === 'galera' ? 'mysql' : 'postgres';
    this.nodes = Array.from({ length: 3 }, () => new ClusterNode(this.engine));
  }

  /** If one node fails to start, all are stopped. */
  async start(): Promise<void> {
    try {
      await (this.kind === 'galera' ? startGalera : startPostgres)(
        this.nodes,
        randomBytes(12).toString('hex'),
      );
    } catch (error) {
      await this.close();
      throw error;
    }
  }

  /** Resolves when every node has all that the first has committed. */
  async caughtUp(): Promise<void> {
    const [first, ...others] = this.nodes;
    if (this.kind === 'galera') {
      for (const node of others)
        await node.query('set statement wsrep_sync_wait = 1 for select 1 from mysql.db');
      return;
    }
    const [{ lsn }] = (await first!.query('select pg_current_wal_flush_lsn() as lsn')) as [{ lsn: string }];
    for (const node of others) await node.until(`select 1 where pg_last_wal_replay_lsn() >= '${lsn}'`);
  }

  async createDatabase(ddl?: string): Promise<ClusterDatabase> {
    const name = `shop_${++this.#databases}`;
    await this.nodes[0]!.query(`create database ${name}`);
    const urls = this.nodes.map(({ url }) => new URL(name, url).href);
    const sessions: Session[] = [];
    const session = (node = 0): Session =>
      sessions[sessions.push(openSession(this.engine, urls[node]!)) - 1]!;
    const { query, exec } = session();
    if (ddl) await exec(ddl);
    await this.caughtUp();
    const drop = async (): Promise<void> =>
      void (await Promise.allSettled(sessions.map((each) => each.close())));
    return { url: urls[0]!, urls, query, exec, session, drop };
  }

  async close(): Promise<void> {
    await Promise.all(this.nodes.map((node) => node.close()));
  }
}
