// node bench/database/replicas.mjs [--rows 100000] [--seconds 5], after npm run build
// What a PostgreSQL standby costs a page, and how many of the pages it takes. All servers share this machine.
import { register } from 'node:module';
import { setTimeout } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { connect, createEndpoint } from '../../dist/lib/server/index.js';

register('../../test/support/loader/hooks.mjs', import.meta.url);
const { Cluster } = await import('../../test/support/databases/cluster.js');

const READERS = 16;
const PAGE_ROWS = 100;

const { values } = parseArgs({
  options: { rows: { type: 'string', default: '100000' }, seconds: { type: 'string', default: '5' } },
});
const [rows, seconds] = [Number(values.rows), Number(values.seconds)];
if (!Number.isSafeInteger(rows) || rows <= PAGE_ROWS || !(seconds > 0)) {
  console.error(`--rows takes a whole number above ${PAGE_ROWS}, and --seconds a number above 0.`);
  process.exit(2);
}

const anyId = () => 1 + Math.floor(Math.random() * (rows - PAGE_ROWS));

/** Reads pages for a while, and gives their median time, their rate, and the share of the server on `port`. */
async function read(endpoint, readers, port) {
  const times = [];
  let taken = 0;
  const start = performance.now();
  async function reader() {
    while (performance.now() - start < 1000 * seconds) {
      const body = JSON.stringify({
        v: 1,
        op: 'rows',
        source: 'item',
        place: { after: [anyId()] },
        limit: PAGE_ROWS,
      });
      const began = performance.now();
      const response = await endpoint(
        new Request('http://localhost/', {
          method: 'POST',
          headers: { 'content-type': 'application/json' },
          body,
        }),
      );
      const answer = await response.json();
      if (answer.error) throw new Error(answer.error.message);
      times.push(performance.now() - began);
      if (answer.rows[0].at(-1) === port) taken++;
    }
  }
  await Promise.all(Array.from({ length: readers }, reader));
  return {
    median: times.sort((a, b) => a - b)[times.length >> 1],
    rate: (1000 * times.length) / (performance.now() - start),
    share: taken / times.length,
  };
}

/** Runs `work` while somebody commits an update every `pause` milliseconds or so, and adds their rate. */
async function whileWriting(db, pause, work) {
  if (pause === undefined) return { ...(await work()), writes: 0 };
  let [isDone, writes] = [false, 0];
  const writing = (async () => {
    for (; !isDone; writes++) {
      await db.query('update item set qty = qty + 1 where id = ?', [anyId()]);
      if (pause > 0) await setTimeout(pause);
    }
  })();
  const figures = await work().finally(() => (isDone = true));
  await writing;
  return { ...figures, writes: writes / seconds };
}

const cluster = new Cluster('postgres');
await cluster.start();
try {
  const db = await cluster.createDatabase(`
    create table item (id integer primary key, name text not null, qty integer not null);
    insert into item select n, md5(n::text), 0 from generate_series(1, ${rows}) n;
    analyze item`);
  await cluster.nodes[2].crash();
  // Each row says which server gave it.
  const sources = {
    item: { query: 'select id, name, qty, inet_server_port() as port from item', key: ['id'] },
  };
  const { port } = cluster.nodes[1];
  const table = [];
  for (const replicas of [[], [db.urls[1]]]) {
    const database = await connect(db.url, { replicas });
    const endpoint = createEndpoint({ database, sources });
    // Opens the connections, and warms the code.
    await read(endpoint, READERS, port);
    for (const pause of [undefined, 10, 0]) {
      const alone = await whileWriting(db, pause, () => read(endpoint, 1, port));
      const crowd = await whileWriting(db, pause, () => read(endpoint, READERS, port));
      table.push({
        replicas: replicas.length,
        'writes a second': Math.round(crowd.writes),
        'ms a page, alone': Number(alone.median.toPrecision(3)),
        [`pages a second, ${READERS} readers`]: Math.round(crowd.rate),
        '% on the replica': Math.round(100 * crowd.share),
      });
    }
    await database.close();
  }
  await db.drop();
  console.table(table);
} finally {
  await cluster.close();
}
