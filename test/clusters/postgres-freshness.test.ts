import assert from 'node:assert/strict';
import { before, it, type TestContext } from 'node:test';
import { isDeepStrictEqual } from 'node:util';
import { insert } from '../server/site.js';
import type { ClusterNode } from '../support/databases/cluster-node.js';
import { eventually, instance, onCluster, shop, times } from './rig.js';

async function pause(t: TestContext, node: ClusterNode): Promise<() => Promise<unknown>> {
  const resume = () => node.query('select pg_wal_replay_resume()');
  t.after(resume);
  await node.query('select pg_wal_replay_pause()');
  await node.until(`select 1 where pg_get_wal_replay_pause_state() = 'paused'`);
  return resume;
}

onCluster('postgres', 'reads with standbys', (cluster) => {
  // Its commits would come at any moment, and leave a paused standby behind.
  before(async () => {
    await cluster().nodes[0]!.query('alter system set autovacuum = off');
    await cluster().nodes[0]!.query('select pg_reload_conf()');
  });

  it('are spread over the standbys', async (t) => {
    const site = await instance(t, cluster(), await shop(t, cluster()));
    await site.reaches(1);
    await site.reaches(2);
    const well = { reads: true, writes: true, replicas: ['up', 'up'] };
    await eventually('all were well', async () =>
      isDeepStrictEqual(await site.database.health(30_000), well),
    );
  });

  it('go to a standby for counts, summaries, lookups and exports too', async (t) => {
    const site = await instance(t, cluster(), await shop(t, cluster()), [0, 1]);
    const { port } = cluster().nodes[1]!;
    const source = 'here';
    const reads = {
      count: async () => (await site.ask('count', { source, filter: `port = ${port}` })).count === 1,
      summary: async () =>
        JSON.stringify(
          await site.ask('summary', { source, summaries: [{ field: 'port', kind: 'max' }] }),
        ).includes(`${port}`),
      labels: async () =>
        (await site.ask('labels', { source, key: 'port', label: 'n', keys: [port] })).labels[0] !== null,
      export: async () =>
        (await (await site.fetch('export', { format: 'csv', source })).text()).includes(`${port},0`),
    };
    for (const [op, isFromStandby] of Object.entries(reads))
      await eventually(`a standby took ${op}`, isFromStandby);
  });

  it('show each write at once, through another instance', async (t) => {
    const db = await shop(t, cluster());
    const [writer, reader] = [await instance(t, cluster(), db), await instance(t, cluster(), db)];
    let fromStandbys = 0;
    await eventually('standbys took 100 reads that followed a write', async () => {
      for (let turn = 0; turn < 20; turn++) {
        const n = (await writer.look()).n + 1;
        await writer.count(n);
        for (const seen of await Promise.all(times(3, reader.look))) {
          assert.equal(seen.n, n);
          if (seen.node > 0) fromStandbys++;
        }
      }
      return fromStandbys >= 100;
    });
  });

  it('show each write while replay is paused, and return to the standby afterwards', async (t) => {
    const db = await shop(t, cluster());
    const [writer, reader] = [
      await instance(t, cluster(), db, [0, 1]),
      await instance(t, cluster(), db, [0, 1]),
    ];
    await reader.reaches(1);
    const resume = await pause(t, cluster().nodes[1]!);
    for (let n = 1; n <= 20; n++) {
      await writer.count(n);
      assert.deepEqual(
        [await reader.look(), await writer.look()],
        times(2, () => ({ node: 0, n })),
      );
    }
    assert.match(await (await reader.fetch('export', { format: 'csv', source: 'here' })).text(), /,20\r\n/);
    await eventually(
      'it was behind',
      async () => (await reader.database.health(30_000)).replicas[0] === 'behind',
    );
    await resume();
    await reader.reaches(1);
    assert.equal((await reader.look()).n, 20);
  });

  it('do not wait for a paused standby each time, and the operator hears of it once', async (t) => {
    const site = await instance(t, cluster(), await shop(t, cluster()), [0, 1]);
    await site.reaches(1);
    await pause(t, cluster().nodes[1]!);
    await site.count(1);
    const lagging = () => site.alertsOf(1).filter((trouble) => /does not keep up/.test(trouble));
    await eventually('the lag was reported', async () => (await site.look(), lagging().length > 0));
    const marks = t.mock.method(site.database.dialect.clustering.replay!, 'primaryPosition');
    // Only a read that tries the standby asks the primary for its position.
    await eventually('20 reads in a row left the standby alone', async () => {
      const before = marks.mock.callCount();
      for (let turn = 0; turn < 20; turn++) assert.deepEqual(await site.look(), { node: 0, n: 1 });
      return marks.mock.callCount() === before;
    });
    const tried = marks.mock.callCount();
    await eventually(
      'it was tried twice more',
      async () => (await site.look(), marks.mock.callCount() > tried + 1),
    );
    assert.equal(lagging().length, 1);
  });

  it('show a commit that has not been flushed', async (t) => {
    const db = await shop(t, cluster());
    const site = await instance(t, cluster(), db);
    await db.exec('set synchronous_commit = off');
    for (let n = 1; n <= 10; n++) {
      await site.reaches(1);
      await db.query('update counter set n = ?', [n]);
      assert.equal((await site.look()).n, n);
    }
  });

  it('count a standby as fresh when the log ends in records that are not sent yet', async (t) => {
    const db = await shop(t, cluster());
    const site = await instance(t, cluster(), db, [0, 1]);
    await site.reaches(1);
    await pause(t, cluster().nodes[1]!);
    await db.exec(`begin; insert into item (name) values ('open')`);
    // The standby lacks this record, but it has every commit.
    await site.reaches(1);
    await db.exec('commit');
    assert.deepEqual([(await site.look()).node, await site.ids('item')], [0, [1]]);
  });

  it('count a standby as fresh when the log ends with a page, under an old open transaction', async (t) => {
    const db = await shop(t, cluster());
    const site = await instance(t, cluster(), db, [0, 1]);
    await db.session().exec(`begin; insert into item (name) values ('open')`);
    await site.count(1);
    await eventually('a standby took a read at the start of a segment', async () => {
      await db.query('select pg_switch_wal()');
      await cluster().caughtUp();
      const { node } = await site.look();
      const [{ rest }] = await db.query(`select ((pg_current_wal_insert_lsn() - '0/0') % 8192)::int as rest`);
      return node === 1 && rest === 40;
    });
  });

  it('ask the primary for its position once in a request', async (t) => {
    const site = await instance(t, cluster(), await shop(t, cluster()), [0, 1]);
    await site.save(insert('item', { name: 'peg' }));
    await site.reaches(1);
    const fences = t.mock.method(site.database.cluster, 'forRead');
    site.statements();
    await site.ask('find', { source: 'item', text: 'none', fields: ['name'], from: { anchor: [1] } });
    assert.ok(site.statements().length > 1);
    assert.equal(fences.mock.callCount(), 1);
  });

  it('find a new column, and the answer to a repeated write, while replay is paused', async (t) => {
    const db = await shop(t, cluster());
    const [first, second] = [
      await instance(t, cluster(), db, [0, 1]),
      await instance(t, cluster(), db, [0, 1]),
    ];
    await second.reaches(1);
    await pause(t, cluster().nodes[1]!);
    const write = { id: 'once', changes: [insert('item', { name: 'peg' })] };
    const { results } = await first.ask('write', write);
    assert.deepEqual((await second.ask('write', { ...write, retry: true })).results, results);
    await db.exec('alter table item add colour text');
    const { description } = await second.ask('describe', { source: 'item', reload: true });
    assert.equal(description.fields.at(-1).name, 'colour');
    assert.deepEqual(await second.rows('item'), [[1, 'peg', null]]);
  });

  it('go to the primary for a table that no standby can read', async (t) => {
    const db = await shop(
      t,
      cluster(),
      `create unlogged table scrap (id integer primary key); insert into scrap values (7)`,
    );
    const site = await instance(t, cluster(), db, [0, 1], { sources: { scrap: { table: 'scrap' } } });
    for (let turn = 0; turn < 3; turn++) {
      await site.reaches(1);
      assert.deepEqual(await site.ids('scrap'), [7]);
    }
  });

  it('work for a user with no special rights', async (t) => {
    const db = await shop(
      t,
      cluster(),
      `create role plain login password 'plain'; grant select on counter, item to plain`,
    );
    const urls = db.urls.map(
      (url) => Object.assign(new URL(url), { username: 'plain', password: 'plain' }).href,
    );
    const site = await instance(t, cluster(), db, urls, { writeIds: false });
    await site.reaches(1);
  });
});
