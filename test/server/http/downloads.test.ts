import assert from 'node:assert/strict';
import { once } from 'node:events';
import { connect as dial } from 'node:net';
import { it, type TestContext } from 'node:test';
import { connect, createEndpoint, toNodeListener } from '../../../src/server/index.js';
import { forEachEngine } from '../../support/engines.js';
import { eventually } from '../live/stream.js';
import { JSON_TYPE, post, serve } from './test-endpoint.js';

const ROWS = 1000;
const EXPORT = { v: 1, op: 'export', source: 'item', format: 'csv' };

forEachEngine('the delivery of an export', (engine) => {
  /** Outside WAL mode, SQLite reads all rows before it sends the first. */
  const STREAMING = engine.name === 'sqlite' ? 'pragma journal_mode = wal;' : '';
  /** A number that cannot be worked out for the last row. */
  const overflow = `abs(-9223372036854775807 - case when id = ${ROWS - 1} then 1 else 0 end)`;

  /** Each row is exported with 20 kB of padding: more in all than the sockets on the way can hold. */
  async function exporter(t: TestContext, limits = {}, setUp = '') {
    const db = await engine.createDatabase(`${setUp}
      create table item (id integer primary key, grade integer, note ${engine.types.longText});
      create index graded on item (grade);
      create table pad (pad text); insert into pad values ('${'p'.repeat(20_000)}');
      insert into item values ${Array.from({ length: ROWS }, (_, at) => `(${at}, ${at}, null)`)}`);
    const database = await connect(db.url);
    t.after(() => database.close());
    const errors: unknown[] = [];
    let onEnd = () => {};
    const endpoint = createEndpoint({
      database,
      sources: {
        item: { query: 'select id, grade, note, (select pad from pad) as pad from item', key: ['id'] },
        failing: {
          query: `select id, ${overflow} as n, (select pad from pad) as pad from item`,
          key: ['id'],
        },
      },
      origins: ['https://app.test'],
      limits,
      onError: (error) => void errors.push(error),
      onQuery: ({ sql }) => void (/order by/.test(sql) && onEnd()),
    });
    await endpoint.ready;
    return {
      db,
      database,
      errors,
      endpoint,
      start: (request = {}, init?: RequestInit) => endpoint(post({ ...EXPORT, ...request }, init)),
      /** Resolves when the next export has given up its connection. */
      ended: () => new Promise<void>((resolve) => (onEnd = () => void setImmediate(resolve))),
    };
  }

  for (const setUp of engine.name === 'sqlite' ? ['', 'pragma journal_mode = wal;'] : ['']) {
    it(`shows the rows as they were at its start, and holds up no writer${setUp && ', in WAL mode'}`, async (t) => {
      const { db, start } = await exporter(t, {}, setUp);
      const response = await start({ sort: 'grade' });
      await db.exec(
        `update item set grade = ${ROWS} - grade; delete from item where id > 900; insert into item values (5000, 5000, null)`,
      );
      const rows = (await response.text()).split('\r\n').slice(1, -1);
      assert.deepEqual(
        rows.map((row) => row.split(',', 2).join()),
        Array.from({ length: ROWS }, (_, at) => `${at},${at}`),
      );
    });
  }

  it('refuses one too many, answers other requests meanwhile, and makes room when a client goes', async (t) => {
    const { start, ended, errors } = await exporter(t, { exportsInFlight: 2 });
    const leaving = new AbortController();
    const request = post(EXPORT, { signal: leaving.signal });
    const [cancelled, left] = [await start(), await start({}, { signal: request.signal })];
    const refused = await start();
    assert.deepEqual([refused.status, (await refused.json()).error.code], [429, 'limit']);
    assert.equal((await (await start({ op: 'count' })).json()).count, ROWS);
    await Promise.all([ended(), cancelled.body!.cancel()]);
    await Promise.all([ended(), leaving.abort()]);
    await assert.rejects(left.text());
    const small = await Promise.all([start({ fields: ['id'] }), start({ fields: ['id'] })]);
    for (const response of small) assert.equal((await response.text()).split('\r\n').length, ROWS + 2);
    assert.deepEqual(errors, []);
  });

  it('gives up on a client that stalls, and drops its socket', async (t) => {
    const { endpoint, ended } = await exporter(t, { stallMilliseconds: 300 });
    const listener = toNodeListener(endpoint);
    let closed: Promise<unknown>;
    const url = await serve(
      t,
      (request, response) => ((closed = once(response, 'close')), listener(request, response)),
    );
    const freed = ended();
    const response = await fetch(post(EXPORT, {}, url));
    await Promise.all([freed, closed!]);
    await assert.rejects(response.text());
  });

  it('arrives whole through a listener, named, also for another origin, and stops when its socket closes', async (t) => {
    const { endpoint, ended } = await exporter(t);
    const url = await serve(t, toNodeListener(endpoint));
    const response = await fetch(post(EXPORT, { headers: { origin: 'https://app.test' } }, url));
    assert.equal((await response.text()).split('\r\n').length, ROWS + 2);
    assert.equal(response.headers.get('content-type'), 'text/csv; charset=utf-8');
    assert.match(response.headers.get('content-disposition')!, /^attachment; filename="item.csv"/);
    assert.equal(
      response.headers.get('access-control-expose-headers'),
      'content-disposition, retry-after, rowbind-row-bytes',
    );
    const second = await fetch(post(EXPORT, {}, url));
    await Promise.all([ended(), second.body!.cancel()]);
  });

  it('breaks the body when it fails on the way, and refuses in words when it fails at once', async (t) => {
    const { start, endpoint, errors } = await exporter(t, {}, STREAMING);
    const url = await serve(t, toNodeListener(endpoint));
    const failing = { ...EXPORT, source: 'failing' };
    for (const response of [await start(failing), await fetch(post(failing, {}, url))]) {
      assert.equal(response.status, 200);
      await assert.rejects(response.text());
    }
    assert.match(String(errors[0]), /overflow|out of range/);
    assert.equal((await (await start({ ...failing, sort: 'id desc' })).json()).error.code, 'invalid');
  });

  it('names the field of a value that is too large before it begins, wherever the row is', async (t) => {
    const { db, start } = await exporter(t, { blobBytes: 30_000 });
    await db.exec(`update item set note = '${'n'.repeat(30_001)}' where id = ${ROWS - 1}`);
    const { error } = await (await start()).json();
    assert.deepEqual([error.code, error.field], ['limit', 'note']);
  });

  it('resets a connection of HTTP/1.0, where closing it would mean that the file is whole', async (t) => {
    const { endpoint } = await exporter(t, {}, STREAMING);
    const { port } = new URL(await serve(t, toNodeListener(endpoint)));
    const body = JSON.stringify({ ...EXPORT, source: 'failing' });
    const socket = dial(Number(port), '127.0.0.1');
    socket.write(
      `POST / HTTP/1.0\r\ncontent-type: ${JSON_TYPE['content-type']}\r\ncontent-length: ${body.length}\r\n\r\n${body}`,
    );
    // A reset that comes with data still unread may show only at the next write.
    socket.resume().on('end', () => socket.write('.'));
    socket.allowHalfOpen = true;
    assert.match((await once(socket, 'error'))[0].code, /ECONNRESET|EPIPE/);
  });

  it('breaks the body when the connection to the database ends', async (t) => {
    const { db, database, start } = await exporter(t);
    const response = await start();
    await database.close();
    // PostgreSQL is asked to stop on another connection, and until that is answered the rows keep coming.
    const sessions = `select pid from pg_stat_activity where datname = current_database() and application_name = 'rowbind' and state = 'active'`;
    if (engine.name === 'postgres') await eventually(async () => (await db.query(sessions)).length === 0);
    await assert.rejects(response.text(), /not complete/);
  });
});
