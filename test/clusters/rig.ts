import assert from 'node:assert/strict';
import { after, before, describe, it, type TestContext } from 'node:test';
import { setTimeout } from 'node:timers/promises';
import { connect, type ConnectOptions, type EndpointOptions } from '../../src/server/index.js';
import { serve, update } from '../server/site.js';
import {
  Cluster,
  whyNoCluster,
  type ClusterDatabase,
  type ClusterKind,
} from '../support/databases/cluster.js';
import { COLUMN_TYPES } from '../support/databases/column-types.js';

const PATIENCE_MILLISECONDS = 60_000;

/** Asks until the answer is truthy, and gives it. */
export async function eventually<T>(what: string, ask: () => T | Promise<T>): Promise<NonNullable<T>> {
  for (const deadline = Date.now() + PATIENCE_MILLISECONDS; Date.now() < deadline; await setTimeout(20)) {
    const answer = await ask();
    if (answer) return answer;
  }
  assert.fail(`It never happened that ${what}.`);
}

/** Declares a suite that has a cluster to itself. */
export function onCluster(kind: ClusterKind, title: string, declare: (cluster: () => Cluster) => void): void {
  const missing = whyNoCluster(kind);
  // A skipped suite would not show in the totals; a skipped test does.
  if (missing) return void it(`${title} (${kind})`, { skip: missing });
  describe(`${title} (${kind})`, () => {
    let cluster: Cluster;
    before(() => (cluster = new Cluster(kind)).start());
    after(() => cluster.close());
    declare(() => cluster);
  });
}

/** A database with a `counter` whose row 1 stands at 0, and an empty `item`. */
export async function shop(t: TestContext, cluster: Cluster, more = ''): Promise<ClusterDatabase> {
  const db = await cluster.createDatabase(`
    create table counter (id integer primary key, n integer not null, a integer, b integer, c integer);
    insert into counter values (1, 0, 0, 0, 0);
    create table item (id ${COLUMN_TYPES[cluster.engine].key}, name varchar(40) not null);
    ${more}`);
  t.after(() => db.drop());
  return db;
}

/** An endpoint whose first URL is that of `nodes[0]`, and whose replicas are the rest. */
export async function instance(
  t: TestContext,
  cluster: Cluster,
  db: ClusterDatabase,
  nodes: readonly (number | string)[] = [0, 1, 2],
  { pool, sources, ...options }: Partial<EndpointOptions> & Pick<ConnectOptions, 'pool'> = {},
) {
  const [location, ...replicas] = nodes.map((node) => (typeof node === 'string' ? node : db.urls[node]!));
  const database = await connect(location!, { replicas, pool });
  t.after(() => database.close());
  const port = cluster.kind === 'galera' ? '@@port' : 'inet_server_port()';
  const site = await serve(t, db, {
    database,
    writeIds: true,
    sources: {
      counter: { table: 'counter', write: true },
      item: { table: 'item', write: true },
      here: { query: `select ${port} as port, n from counter where id = 1` },
      ...(sources as object),
    },
    ...options,
  });
  const nodeAt = (port: unknown): number => cluster.nodes.findIndex((node) => node.port === Number(port));

  /** The counter, and the node that gave it. */
  async function look(): Promise<{ node: number; n: number }> {
    const [[port, n]] = (await site.rows('here')) as [[number, number]];
    return { node: nodeAt(port), n };
  }

  return {
    ...site,
    database,
    look,
    nodeAt,
    /** Moves the counter from `n - 1` to `n`. */
    count: (n: number) => site.save(update('counter', [1], { n }, { n: n - 1 })),
    /** Reads until a node has answered. */
    reaches: (node: number) =>
      eventually(`node ${node} took a read`, async () => (await look()).node === node),
    /** What the operator has heard of a node. */
    alertsOf: (node: number): string[] =>
      site.errors
        .map((error) => (error as Error).message)
        .filter((message) => message.includes(`:${cluster.nodes[node]!.port} `)),
  };
}

export const times = <T>(count: number, make: (at: number) => T): T[] =>
  Array.from({ length: count }, (_, at) => make(at));
