import assert from 'node:assert/strict';
import { it } from 'node:test';
import { sql } from 'kysely';
import { connect } from '../../src/server/index.js';
import { startProxy } from '../server/faults/proxy.js';
import { COMMIT } from '../server/faults/rig.js';
import { gate } from '../server/http/test-endpoint.js';
import { insert, update } from '../server/site.js';
import { eventually, instance, onCluster, shop, times } from './rig.js';

onCluster('galera', 'a Galera cluster', (cluster) => {
  /** One instance on each node, none of which knows of the others. They start together. */
  const oneOnEach = (t, db, options?) =>
    Promise.all(times(3, (node) => instance(t, cluster(), db, [node], options)));
  const whole = async () => {
    for (const node of cluster().nodes) await node.start();
    for (const node of cluster().nodes) await node.start();
  };

  it('shows each write at once on the other nodes, to reads and to the checks of a write', async (t) => {
    const sites = await oneOnEach(t, await shop(t, cluster()));
    for (let n = 1; n <= 150; n++) {
      await sites[n % 3]!.count(n);
      if (n % 2) assert.deepEqual(await sites[(n + 2) % 3]!.look(), { node: (n + 2) % 3, n });
    }
  });

  it('lets a read wait for a node that has yet to apply a write', async (t) => {
    const db = await shop(t, cluster());
    const [writer, reader] = await oneOnEach(t, db, { live: false });
    const holder = db.session(1);
    await holder.exec('flush tables with read lock');
    await writer!.count(1);
    assert.deepEqual(await holder.query('select n from counter'), [{ n: 0 }]);
    const look = reader!.look();
    const waiting = `select 1 from information_schema.processlist where info like '%@@port%' and id <> connection_id()`;
    await eventually('the read waited', async () => (await holder.query(waiting)).length > 0);
    await holder.exec('unlock tables');
    assert.deepEqual(await look, { node: 1, n: 1 });
  });

  it('loses no increment when every node writes one row', async (t) => {
    const db = await shop(t, cluster());
    const sites = await oneOnEach(t, db);
    const won: number[] = [];
    const client = async (site) => {
      for (let done = 0; done < 20;) {
        const { n } = await site.look();
        const { error } = await site.send('write', {
          changes: [update('counter', [1], { n: n + 1 }, { n })],
        });
        if (error) assert.equal(error.code, 'conflict');
        else {
          won.push(n + 1);
          done++;
        }
      }
    };
    await Promise.all([...sites, ...sites].map(client));
    assert.deepEqual(
      won.sort((a, b) => a - b),
      times(120, (at) => at + 1),
    );
    assert.equal((await sites[0]!.look()).n, 120);
  });

  it('keeps all edits to different fields of one row, and refuses none', async (t) => {
    const sites = await oneOnEach(t, await shop(t, cluster()));
    await Promise.all(
      ['a', 'b', 'c'].map(async (field, node) => {
        for (let n = 1; n <= 60; n++)
          await sites[node]!.save(update('counter', [1], { [field]: n }, { [field]: n - 1 }));
      }),
    );
    assert.deepEqual(await sites[0]!.rows('counter'), [[1, 0, 60, 60, 60]]);
  });

  for (const [field, outcome] of [
    ['n', 'conflict'],
    ['a', undefined],
  ] as const) {
    it(`makes a write that another node overtakes ${outcome ? 'a conflict' : 'run again'}`, async (t) => {
      const db = await shop(t, cluster());
      const held = gate();
      let runs = 0;
      const beforeWrite = async ({ trx }) => {
        await sql`select n from counter for update`.execute(trx);
        if (++runs === 1) await held.pass();
      };
      const slow = await instance(t, cluster(), db, [0], {
        sources: { counter: { table: 'counter', write: true, beforeWrite } },
      });
      const quick = await instance(t, cluster(), db, [1]);
      const answer = slow.send('write', {
        changes: [update('counter', [1], { [field]: 5 }, { [field]: 0 })],
      });
      await held.reached;
      await quick.count(1);
      held.open();
      assert.equal((await answer).error?.code, outcome);
      assert.deepEqual(await quick.rows('counter'), [[1, 1, outcome ? 0 : 5, 0, 0]]);
      if (!outcome) assert.equal(runs, 2);
    });
  }

  it('writes once when one id reaches every node together, and gives all the same answer', async (t) => {
    const sites = await oneOnEach(t, await shop(t, cluster()));
    for (let round = 0; round < 30; round++) {
      const changes = [
        insert('item', { name: `item ${round}` }),
        update('counter', [1], { n: round + 1 }, { n: round }),
      ];
      const answers = await Promise.all(
        sites.map((site, at) =>
          site.ask('write', { id: `id-${round}`, retry: at > 0 || undefined, changes }),
        ),
      );
      for (const answer of answers) assert.deepEqual(answer, answers[0]);
    }
    assert.deepEqual(
      (await sites[0]!.rows('item')).map(([, name]) => name).sort(),
      times(30, (round) => `item ${round}`).sort(),
    );
  });

  it('gives each new row its own generated key, which steps by three', async (t) => {
    const sites = await oneOnEach(t, await shop(t, cluster()));
    const saved = await Promise.all(
      sites.map(async (site, node) => {
        const changes = times(5, (at) => insert('item', { name: `${node}.${at}` }));
        return (await site.ask('write', { changes })).results.map(({ row }) => row);
      }),
    );
    for (const rows of saved) assert.equal(new Set(rows.map(([id]) => id % 3)).size, 1);
    assert.deepEqual(
      await sites[0]!.rows('item'),
      saved.flat().sort(([a], [b]) => a - b),
    );
  });

  it('spreads reads over the nodes that "replicas" names, and refuses another database', async (t) => {
    const db = await shop(t, cluster());
    const site = await instance(t, cluster(), db);
    for (const node of [0, 1, 2]) await site.reaches(node);
    await assert.rejects(connect(db.url, { replicas: [cluster().nodes[1]!.url] }), /cannot be replicas\[0\]/);
  });

  for (const moment of ['before', 'during', 'after'] as const) {
    /** Inserts through a first node that is lost for good at this moment of the commit. */
    const insertAndLose = async (t, writeIds) => {
      const db = await shop(t, cluster());
      const link = await startProxy(t, cluster().nodes[1]!.port);
      const first = Object.assign(new URL(db.urls[1]!), { port: link.port }).href;
      const site = await instance(t, cluster(), db, [first, 0, 2], { writeIds, live: false });
      await site.count(1);
      const [answer] = await Promise.all([
        site.send('write', { changes: [insert('item', { name: 'once' })] }),
        link.cut(COMMIT, moment).then(link.stop),
      ]);
      await site.count(2);
      return { answer, rows: await site.rows('item') };
    };

    it(`writes once, and says so, when the node is lost ${moment} the commit`, async (t) => {
      const { answer, rows } = await insertAndLose(t, true);
      assert.equal(answer.error, undefined);
      assert.deepEqual(rows, [answer.results[0].row]);
    });

    it(`says that the outcome is unknown when the node is lost ${moment} the commit, without writeIds`, async (t) => {
      const { answer, rows } = await insertAndLose(t, false);
      assert.equal(answer.error.code, 'outcome-unknown');
      assert.ok({ before: [0], during: [0, 1], after: [1] }[moment].includes(rows.length));
    });
  }

  it('uses a donor only when no other node is left', async (t) => {
    const db = await shop(t, cluster());
    const [alone, site] = [await instance(t, cluster(), db, [2]), await instance(t, cluster(), db)];
    await site.reaches(2);
    const node = cluster().nodes[2]!;
    // This is the state that a node takes while it gives another its data.
    await node.query('set global wsrep_desync = on');
    try {
      await eventually('it knew', async () => (await site.database.health(30_000)).replicas[1] === 'behind');
      await site.count(1);
      for (const seen of await Promise.all(times(9, site.look)))
        assert.deepEqual([seen.n, seen.node === 2], [1, false]);
      assert.deepEqual(await alone.look(), { node: 2, n: 1 });
    } finally {
      await node.query('set global wsrep_desync = off');
      await whole();
    }
    await site.reaches(2);
  });

  it('passes over a node that is cut off, which alone is unavailable and never stale', async (t) => {
    const db = await shop(t, cluster());
    const [alone, site] = [
      await instance(t, cluster(), db, [2]),
      await instance(t, cluster(), db, [2, 0, 1]),
    ];
    await site.count(1);
    await alone.look();
    const node = cluster().nodes[2]!;
    await node.query('set global wsrep_dirty_reads = 1');
    await node.query(`set global wsrep_provider_options = 'gmcast.isolate=1'`);
    try {
      await eventually('it knew', async () => !(await alone.database.health(30_000)).reads);
      await site.count(2);
      for (const seen of await Promise.all(times(9, site.look)))
        assert.deepEqual([seen.n, seen.node === 2], [2, false]);
      assert.equal((await alone.send('count', { source: 'item' })).error.code, 'unavailable');
      assert.equal(
        (await alone.send('write', { changes: [insert('item', { name: 'x' })] })).error.code,
        'unavailable',
      );
    } finally {
      await node.query(`set global wsrep_provider_options = 'gmcast.isolate=0'`);
      await whole();
    }
    await site.reaches(2);
    assert.deepEqual(await alone.look(), { node: 2, n: 2 });
  });

  it('goes on while the first node hangs', async (t) => {
    const db = await shop(t, cluster());
    const site = await instance(t, cluster(), db, [1, 0, 2], {
      limits: { statementMilliseconds: 3_600_000 },
    });
    await site.count(1);
    const node = cluster().nodes[1]!;
    node.freeze();
    try {
      await Promise.all([site.count(2), ...times(6, site.look)]);
      assert.equal((await site.look()).n, 2);
    } finally {
      node.thaw();
      await site.reaches(1);
      await whole();
    }
  });

  it('lets a write wait for a lock whose holder is held up by the death of a node', async (t) => {
    const db = await shop(t, cluster());
    const site = await instance(t, cluster(), db, [0]);
    const holder = db.session(0);
    await holder.exec(`begin; select n from counter for update; insert into item (name) values ('held')`);
    const writing = site.count(1);
    const waiting = `select 1 from information_schema.processlist where info like '%for update%' and id <> connection_id()`;
    try {
      await eventually('the write waited', async () => (await holder.query(waiting)).length > 0);
      await cluster().nodes[1]!.crash();
      await Promise.all([holder.exec('commit'), writing]);
      assert.equal((await site.look()).n, 1);
    } finally {
      await whole();
    }
  });

  it('moves the writes when the first node dies, starts without it, and takes it back', async (t) => {
    const db = await shop(t, cluster());
    const site = await instance(t, cluster(), db, [1, 0, 2]);
    await site.count(1);
    await cluster().nodes[1]!.crash();
    await site.count(2);
    const late = await instance(t, cluster(), db, [1, 2, 0]);
    await late.count(3);
    for (const seen of await Promise.all(times(9, site.look))) assert.equal(seen.n, 3);
    await eventually('the rest were well', async () => (await late.database.health(30_000)).writes);
    assert.equal(late.alertsOf(1).length, 1);
    await whole();
    await late.reaches(1);
    await late.count(4);
  });
});
