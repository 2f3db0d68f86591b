import assert from 'node:assert/strict';
import { it } from 'node:test';
import { post } from '../server/http/test-endpoint.js';
import { streamOf } from '../server/live/stream.js';
import { add, ask, increment, open, walk } from './clients.js';
import { startBalancer, startEndpoint } from './fleet.js';
import { eventually, onCluster, shop, times } from './rig.js';

/** Of each kind of writer. */
const CLIENTS = 3;
/** Of each writer in each round. */
const WRITES = 12;
const ROUND = 2 * CLIENTS * WRITES;
/** The rows that are there from the start, and that nobody touches. */
const STEADY = times(150, (at) => `k${String(at).padStart(3, '0')}`);

for (const kind of ['postgres', 'galera'] as const) {
  onCluster(kind, 'three endpoints behind a round-robin proxy', (cluster) => {
    it('lose and repeat nothing while endpoints and a database server are killed', async (t) => {
      const db = await shop(
        t,
        cluster(),
        `create index item_name on item (name); insert into item (name) values ('${STEADY.join("'), ('")}');
         create table bell (id integer primary key)`,
      );
      const log: string[] = [];
      // On Galera each endpoint writes on another node.
      const urlsOf = (at: number) =>
        kind === 'galera' ? [...db.urls.slice(at), ...db.urls.slice(0, at)] : db.urls;
      const endpoints = await Promise.all(times(3, (at) => startEndpoint(t, urlsOf(at), log)));
      const restart = async (at: number) => void (endpoints[at] = await startEndpoint(t, urlsOf(at), log));
      const { url: endpoint, statuses } = await startBalancer(t, endpoints);

      const counters = await Promise.all(times(CLIENTS, () => open({ endpoint, from: 'counter' })));
      const adders = await Promise.all(times(CLIENTS, () => open({ endpoint, from: 'item' })));
      // Nobody refreshes it: it has only its stream, which may die with an endpoint.
      const onlooker = await open({ endpoint, from: 'counter', live: true });
      t.after(() => onlooker.close());
      const counted: number[] = [];
      const added = new Map<number, string>();
      const written = () => counted.length + added.size;

      async function count(counter) {
        const n = await increment(counter);
        counted.push(n);
        const { rows } = await ask(endpoint, { op: 'rows', source: 'counter', place: { at: 0 }, limit: 1 });
        assert.ok(rows[0][1] >= n, `${rows[0][1]} was read after ${n} was written`);
      }

      let serial = 0;
      async function insert(adder) {
        // These fall all over the order, before the readers and behind them.
        const name = `${STEADY[(++serial * 37) % STEADY.length]}n${serial}`;
        const id = await add(adder, name);
        assert.ok(!added.has(id));
        added.set(id, name);
        assert.deepEqual((await ask(endpoint, { op: 'locate', source: 'item', key: [id] })).row, [id, name]);
      }

      let hasFailed = false;
      async function page(sort: string, start: number) {
        const items = await open({ endpoint, from: 'item', sort });
        // The walk keeps step with the writers, so that it spans the whole round.
        const due = (step: number) => start + Math.min(ROUND, Math.floor((step * ROUND) / STEADY.length));
        const names = await walk(items, (step) =>
          eventually('the writers went on', () => hasFailed || written() >= due(step)),
        );
        await items.close();
        if (sort.endsWith('desc')) names.reverse();
        assert.deepEqual(names, [...new Set(names)].sort());
        assert.deepEqual(
          names.filter((name) => STEADY.includes(name)),
          STEADY,
        );
      }

      /** Everybody works, and a quarter of the way through, the fault strikes. */
      async function round(fault: () => Promise<unknown>) {
        const start = written();
        const repeat = (work) => async (cursor) => {
          for (let done = 0; done < WRITES; done++) await work(cursor);
        };
        await Promise.all([
          ...counters.map(repeat(count)),
          ...adders.map(repeat(insert)),
          page('name', start),
          page('name desc', start),
          eventually('the writers began', () => written() >= start + ROUND / 4).then(fault),
        ]).catch((error) => {
          hasFailed = true;
          throw error;
        });
        await eventually(
          'a live cursor showed the count',
          () => onlooker.record!.value('n') === counted.length,
        );
      }

      /** A write through one endpoint is told to a listener on another, which then reads it. */
      let bells = 0;
      async function ring(from: number, to: number) {
        const [writer, reader] = [from, to].map((at) => `http://127.0.0.1:${endpoints[at]!.port}/`);
        const stream = await streamOf(
          await fetch(post({ v: 1, op: 'listen', sources: ['bell'] }, {}, reader)),
        );
        const changes = [{ source: 'bell', operation: 'insert', values: [['id', ++bells]] }];
        const heard = async () => {
          do await stream.until('bell');
          while ((await ask(reader!, { op: 'count', source: 'bell' })).count < bells);
        };
        await Promise.all([heard(), ask(writer!, { op: 'write', id: `bell-${bells}`, changes })]);
        await stream.cancel();
      }

      await ring(0, 1);
      await round(async () => {
        endpoints[0]!.doom();
        // The round may be over before a write comes its way.
        await eventually(
          'it died',
          async () =>
            endpoints[0]!.port === undefined || void (written() >= ROUND && (await insert(adders[0]))),
        );
      });
      await restart(0);
      await round(() => (endpoints[2]!.kill(), cluster().nodes[1]!.crash()));
      await ring(0, 1);
      await ring(1, 0);
      await round(() => Promise.all([restart(2), cluster().nodes[1]!.start()]));
      await ring(1, 2);

      assert.deepEqual(
        counted.sort((a, b) => a - b),
        times(3 * CLIENTS * WRITES, (at) => at + 1),
      );
      await cluster().caughtUp();
      for (const node of [0, 1, 2]) {
        const session = db.session(node);
        assert.deepEqual(await session.query('select n from counter'), [{ n: counted.length }]);
        const rows = await session.query(`select id, name from item where name like '%n%'`);
        assert.deepEqual(new Map(rows.map(({ id, name }) => [id, name])), added);
      }
      // The death of a database server is not for clients to see: only the proxy's 502, and conflicts.
      assert.deepEqual(
        [...statuses.keys()].filter((status) => ![200, 409].includes(status)),
        [502],
        log.join('\n'),
      );
      t.diagnostic(`answers by status: ${JSON.stringify([...statuses])}`);
    });
  });
}
