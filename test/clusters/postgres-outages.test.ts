import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { it } from 'node:test';
import { inspect } from 'node:util';
import { connect } from '../../src/server/index.js';
import type { ClusterDatabase } from '../support/databases/cluster.js';
import { startServer } from '../support/engines.js';
import { eventually, instance, onCluster, shop, times } from './rig.js';

/** On a standby, `held` waits for as long as somebody has the advisory lock 1 there. */
const HELD = `create function held() returns integer language plpgsql as $$
  begin perform pg_advisory_xact_lock_shared(1); return inet_server_port(); end $$`;
const sources = { held: { query: 'select held() as port from counter' } };

/** Has a read wait on node 1, and gives the node that answers it in the end. */
async function holdRead(db: ClusterDatabase, site, read = async () => (await site.rows('held'))[0][0]) {
  const holder = db.session(1);
  await holder.query('select pg_advisory_lock(1)');
  return eventually('a read was held', async () => {
    await site.reaches(1);
    let isAnswered = false;
    const answer = read().finally(() => (isAnswered = true));
    const waits = async () => (await holder.query('select 1 from pg_locks where not granted')).length > 0;
    await eventually('the read was held or answered', async () => isAnswered || (await waits()));
    if (!isAnswered) return { node: answer.then(site.nodeAt) };
    await answer;
    return undefined;
  });
}

onCluster('postgres', 'a standby', (cluster) => {
  const stateOf = async (site) => (await site.database.health(30_000)).replicas[0];

  it('that dies is passed over, reported once, and taken back', async (t) => {
    const db = await shop(t, cluster(), HELD);
    const site = await instance(t, cluster(), db, [0, 1], { sources });
    const held = await holdRead(db, site);
    await cluster().nodes[1]!.crash();
    assert.equal(await held.node, 0);
    for (let n = 1; n <= 20; n++) {
      await site.count(n);
      assert.deepEqual(
        await Promise.all(times(3, site.look)),
        times(3, () => ({ node: 0, n })),
      );
    }
    await eventually('it was down', async () => (await stateOf(site)) === 'down');
    await cluster().nodes[1]!.start();
    await site.reaches(1);
    assert.equal((await site.look()).n, 20);
    assert.equal(site.alertsOf(1).filter((trouble) => /passed over/.test(trouble)).length, 1);
    assert.doesNotMatch(inspect(site.errors), new RegExp(new URL(db.url).password));
  });

  it('that is dead at the start is reported, and joins later', async (t) => {
    const db = await shop(t, cluster());
    await cluster().nodes[1]!.crash();
    const site = await instance(t, cluster(), db);
    await site.reaches(2);
    assert.match(site.alertsOf(1).join(), /passed over until it recovers.*nothing is listening/);
    await cluster().nodes[1]!.start();
    await site.reaches(1);
  });

  for (const op of ['rows', 'export']) {
    it(`that hangs loses its reads to the primary (${op})`, async (t) => {
      const db = await shop(t, cluster(), HELD);
      // No time limit comes to the rescue.
      const limits = { statementMilliseconds: 3_600_000 };
      const site = await instance(t, cluster(), db, [0, 1], {
        sources,
        limits,
        pool: { connectMilliseconds: 30_000 },
      });
      const exported = async () =>
        /\d+/.exec(await (await site.fetch('export', { format: 'csv', source: 'held' })).text())![0];
      const held = await holdRead(db, site, op === 'export' ? exported : undefined);
      const node = cluster().nodes[1]!;
      node.freeze();
      try {
        const looks = await Promise.all(times(30, site.look));
        assert.deepEqual([await held.node, looks], [0, times(30, () => ({ node: 0, n: 0 }))]);
        await eventually('it was down', async () => (await stateOf(site)) === 'down');
      } finally {
        node.thaw();
      }
      await site.reaches(1);
    });
  }

  it('that hangs holds up neither connect() nor close()', async (t) => {
    const db = await shop(t, cluster());
    const earlier = await instance(t, cluster(), db, [0, 1]);
    await earlier.reaches(1);
    const node = cluster().nodes[1]!;
    node.freeze();
    try {
      const closed = earlier.database.close();
      const site = await instance(t, cluster(), db, [0, 1], { pool: { connectMilliseconds: 3_600_000 } });
      assert.equal((await site.look()).node, 0);
      await Promise.all([closed, site.database.close()]);
    } finally {
      node.thaw();
    }
  });

  it('that refuses new connections is passed over, and taken back', async (t) => {
    const db = await shop(
      t,
      cluster(),
      `create role few login password 'few'; grant select on counter, item to few`,
    );
    const url = Object.assign(new URL(db.urls[1]!), { username: 'few', password: 'few' }).href;
    const site = await instance(t, cluster(), db, [0, url], { pool: { idleMilliseconds: 1 } });
    await site.reaches(1);
    await db.exec('alter role few nologin');
    await cluster().caughtUp();
    await eventually('it was down', async () => (await site.look(), (await stateOf(site)) === 'down'));
    assert.equal((await site.look()).node, 0);
    await db.exec('alter role few login');
    await site.reaches(1);
  });

  it('that cancels a read for the sake of recovery leaves it to the primary', async (t) => {
    const db = await shop(t, cluster(), HELD);
    const node = cluster().nodes[1]!;
    await node.query('alter system set max_standby_streaming_delay = 0');
    await node.query('select pg_reload_conf()');
    const site = await instance(t, cluster(), db, [0, 1], { sources });
    const held = await holdRead(db, site);
    await db.exec('begin; lock table counter; commit');
    assert.equal(await held.node, 0);
    assert.match(readFileSync(join(node.folder, 'log'), 'utf8'), /due to conflict with recovery/);
  });

  it('is refused if it is of another cluster or database, and cannot be the primary', async (t) => {
    const db = await shop(t, cluster());
    const stranger = await startServer('postgres');
    t.after(() => stranger.close());
    const [primary, standby] = cluster().nodes.map(({ url }) => url);
    const refusals = [
      [primary, stranger.url, /cannot be replicas\[0\]\. It belongs to another cluster/],
      [db.url, standby, /cannot be replicas\[0\]\. .*names another database/],
      [standby, primary, /must name the primary/],
    ] as const;
    for (const [location, replica, expected] of refusals) {
      await assert.rejects(connect(location!, { replicas: [replica!] }), (error: Error) => {
        assert.match(error.message, expected);
        return !inspect(error).includes(new URL(replica!).password);
      });
    }
  });

  it('gives no read while the primary is down, since nobody can tell whether it is fresh', async (t) => {
    const site = await instance(t, cluster(), await shop(t, cluster()));
    await site.reaches(1);
    await cluster().nodes[0]!.crash();
    assert.equal((await site.send('count', { source: 'item' })).error.code, 'unavailable');
    const { reads, writes } = await site.database.health(30_000);
    assert.deepEqual([reads, writes], [false, false]);
    await cluster().nodes[0]!.start();
    await site.count(1);
    await site.reaches(1);
  });

  // Last, since there is no way back.
  it('that is promoted takes no more reads, and nor does one on the timeline that it left', async (t) => {
    const db = await shop(t, cluster());
    const site = await instance(t, cluster(), db, [0, 1]);
    await site.reaches(1);
    await cluster().nodes[1]!.query('select pg_promote()');
    // Its log and its transactions run ahead of the old primary's.
    const promoted = db.session(1);
    for (let turn = 0; turn < 50; turn++) await promoted.exec('update counter set n = -1');
    for (let n = 1; n <= 10; n++) {
      await site.count(n);
      assert.deepEqual(await site.look(), { node: 0, n });
    }
    await eventually('it was down', async () => (await stateOf(site)) === 'down');

    for (let turn = 0; turn < 200; turn++) await db.exec('update counter set a = a + 1');
    await cluster().nodes[2]!.until(
      `select 1 where pg_last_wal_replay_lsn() >= '${(await db.query('select pg_current_wal_flush_lsn() as lsn'))[0]!.lsn}'`,
    );
    const moved = await instance(t, cluster(), db, [1, 2]);
    for (let turn = 0; turn < 10; turn++) assert.deepEqual(await moved.look(), { node: 1, n: -1 });
  });
});
