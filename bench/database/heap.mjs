// Sends the heaviest requests that the limits allow to an endpoint whose heap is capped: each kind alone, then all at once.
import assert from 'node:assert/strict';
import { randomBytes, randomUUID } from 'node:crypto';
import { startHandler } from './client.mjs';
import { openDriver } from './drivers.mjs';

const HEAP_MEGABYTES = 384;
const MB = 1e6;
/** MariaDB's rows have room for no more. */
const WIDTH = { sqlite: 300, postgres: 300, mysql: 180 };
const TABLES = ['heap_wide', 'heap_file'];

const times = (count, make) => Array.from({ length: count }, (_, at) => make(at));

async function makeTables(engine, { query }) {
  const [text, blob] = {
    sqlite: ['text', 'blob'],
    postgres: ['text', 'bytea'],
    mysql: ['longtext', 'longblob'],
  }[engine];
  const columns = times(WIDTH[engine], (at) => `c${at}`);
  for (const table of TABLES) await query(`drop table if exists ${table}`);
  await query(`create table heap_wide (id integer primary key, ${columns.map((name) => `${name} text`)})`);
  await query(`create table heap_file (id integer primary key, body ${text}, data ${blob})`);
  await query(`insert into heap_wide values (0, ${columns.map(() => `'${'ж'.repeat(900)}'`)})`);
  for (let size = 1; size < 1000; size *= 2)
    await query(
      `insert into heap_wide select id + ${size}, ${columns} from heap_wide where id + ${size} < 1000`,
    );
  return columns;
}

function requestsOf(columns, instance) {
  const [data, body] = [randomBytes(15 * MB).toString('base64'), `€${'x'.repeat(15 * MB)}`];
  const write = (changes) => ({ op: 'write', id: randomUUID(), instance, changes, undoable: true });
  let [next, last] = [0, 1000];
  const insert = (values, source = 'heap_file') => ({
    source,
    operation: 'insert',
    values: Object.entries({ id: source === 'heap_file' ? next++ : 1000 + next++, ...values }),
  });
  const rows = (source, more) => ({ op: 'rows', source, place: { at: 0 }, limit: 1000, ...more });
  return {
    uploads: () => times(8, (at) => write([insert(at % 2 ? { body } : { data })])),
    loads: () =>
      times(16, (at) => ({
        op: 'load',
        source: 'heap_file',
        key: [at % 8],
        field: at % 2 ? 'body' : 'data',
      })),
    'wide pages': () => times(32, () => rows('heap_wide', { whole: columns })),
    'pages of whole values': () => times(8, () => rows('heap_file', { whole: ['body', 'data'], limit: 8 })),
    exports: () =>
      times(4, (at) => ({ op: 'export', format: 'csv', source: TABLES[at % 2], filter: 'id < 200' })),
    pastes: () => times(3, () => write(times(20_000, () => insert({ body: 'y'.repeat(1400) })))),
    'wide pastes': () =>
      times(2, () =>
        write(
          times(Math.floor(1.3e6 / (columns.length + 5)), () =>
            insert(Object.fromEntries(columns.map((name) => [name, 'v'])), 'heap_wide'),
          ),
        ),
      ),
    actions: () =>
      times(4, (at) => ({
        op: 'action',
        id: randomUUID(),
        instance,
        source: 'heap_wide',
        name: 'look',
        filter: `id < ${50 * (at + 1)}`,
        records: { except: [], count: 50 * (at + 1) },
      })),
    'long filters': () =>
      times(400, (at) => ({
        op: 'count',
        source: 'heap_file',
        filter: times(1500, (n) => `id=${at + n}`).join(' or '),
      })),
    deletes: () => [
      write(times(400, () => ({ source: 'heap_wide', operation: 'delete', key: [--last], original: [] }))),
    ],
    'bodies of many parts': () =>
      times(8, () => ({ op: 'count', source: 'heap_file', params: times(2 * MB, () => ({})) })),
  };
}

export async function heap({ engine, url, options }) {
  if (process.platform !== 'linux') return [];
  const driver = await openDriver(engine, url);
  const columns = await makeTables(engine, driver);
  const nodeOptions = [`--max-old-space-size=${HEAP_MEGABYTES}`];
  const setup = { tables: TABLES, borrow: options.borrow };
  const handler = await startHandler('rowbind', engine, url, { setup, nodeOptions });
  const { instance } = await handler.ask({ v: 1, op: 'describe', source: 'heap_file' });

  /** The code of the refusal, if there is one. Rejects if the endpoint has died. */
  async function send(request) {
    const init = {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify({ v: 1, ...request }),
    };
    const response = await fetch(`http://127.0.0.1:${handler.port}`, init);
    if (!response.ok) return (await response.json()).error;
    await response.body.pipeTo(new WritableStream());
  }

  const kinds = requestsOf(columns, instance);
  const mixes = { ...kinds, 'all at once': () => Object.values(kinds).flatMap((make) => make()) };
  const lines = [];
  try {
    for (const [name, make] of Object.entries(mixes)) {
      const start = performance.now();
      const errors = await Promise.all(make().map(send));
      const refusals = errors.filter(Boolean);
      assert.deepEqual(
        refusals.filter(({ code }) => !/^(limit|unavailable)$/.test(code)),
        [],
      );
      const unit = `MB resident; ${refusals.length} of ${errors.length} refused; ${Math.round((performance.now() - start) / 1000)} s`;
      lines.push([`Capped heap, ${name}`, (await handler.order('peakBytes')) / MB, undefined, unit]);
    }
  } finally {
    await handler.stop();
    for (const table of TABLES) await driver.query(`drop table ${table}`);
    await driver.close();
  }
  return lines;
}
