import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { describe, it } from 'node:test';
import { promisify } from 'node:util';
import { backgroundRequest, backOff } from '../../../src/binding/live/background-request.js';
import { toNodeListener } from '../../../src/server/index.js';
import { bundledUrl } from '../../support/programs.js';
import { eventsOf, partsSql } from '../cursor/shop.js';
import { eventually, liveShop } from './live-shop.js';

const SQL = `${partsSql(3)} create table bin (id integer primary key, size integer); insert into bin values (1, 10)`;
const qtyOf = (cursor) => () => cursor.record.value('qty');

async function following(options = {}, settings = {}) {
  const shop = await liveShop(SQL, options);
  const parts = await shop.live(settings);
  await shop.other.update(1, { qty: 40 });
  await eventually(qtyOf(parts), 40);
  return { shop, parts };
}

describe('the stream of live cursors', () => {
  it('is one for all of them, is no part of busy, and ends with the last', async () => {
    const { shop, parts } = await following();
    const [bins, more] = await Promise.all([shop.live({ from: 'bin' }), shop.live()]);
    await eventually(shop.listening, [['bin', 'part']]);
    assert.deepEqual([shop.streams.length, parts.busy], [2, false]);
    await bins.close();
    await eventually(shop.listening, [['part']]);
    parts.live = false;
    await shop.other.update(1, { qty: 41 });
    await eventually(qtyOf(more), 41);
    assert.equal(qtyOf(parts)(), 40);
    more.from = undefined;
    await eventually(shop.listening, []);
    parts.live = true;
    await eventually(qtyOf(parts), 41);
  });

  it('follows a new "from"', async () => {
    const { shop, parts } = await following();
    parts.from = 'bin';
    await parts.settled();
    await shop.other.update(1, { size: 11 }, 'bin');
    await eventually(() => [parts.record.value('size'), shop.listening()], [11, [['bin']]]);
  });

  it('reconnects after it is cut, past a failing proxy, and catches up', async () => {
    const { shop, parts } = await following();
    const events = eventsOf(parts);
    shop.once('listen', () => new Response('Bad gateway', { status: 502 }));
    shop.drop('listen');
    shop.streams[0].cut();
    await shop.other.update(1, { qty: 41 });
    // A read that was due for the earlier change may bring this one before the stream is back.
    await eventually(() => [qtyOf(parts)(), shop.sent('listen').length], [41, 4]);
    assert.deepEqual(events, []);
  });

  it('reads again what failed while the endpoint was away, once it is back', async () => {
    const { shop, parts } = await following();
    const usual = shop.carry;
    shop.carry = () => Promise.reject(new TypeError('fetch failed'));
    shop.streams[0].cut();
    parts.sort = 'qty desc';
    await parts.settled();
    assert.deepEqual([parts.error.code, parts.record], ['network', null]);
    shop.carry = usual;
    await eventually(() => [parts.record?.value('qty'), parts.rowCount, parts.error], [40, 3, null]);
  });

  it('does not ask a wrong question again at each notice', async () => {
    const { shop, parts } = await following();
    const witness = await shop.live();
    parts.filter = 'colour = 1';
    await parts.settled();
    const { error } = parts;
    await shop.other.update(1, { qty: 41 });
    await eventually(qtyOf(witness), 41);
    assert.deepEqual([error.code, parts.error === error], ['invalid', true]);
  });

  it('backs off for as long as a busy endpoint asks, with no error', async () => {
    const busy = () =>
      Response.json(
        { v: 1, error: { code: 'limit', message: 'Busy.' } },
        { status: 429, headers: { 'retry-after': '7' } },
      );
    const connection = { endpoint: '/api', fetch: async () => busy() };
    const refusal = await backgroundRequest(connection, (transport) =>
      transport.post('listen', { sources: [] }),
    ).catch((error) => error);
    assert.ok(backOff(1, refusal) > 7000 && backOff(1, new Error()) <= 250);

    const shop = await liveShop(SQL);
    shop.once('listen', () => new Response('Too many requests', { status: 429 }));
    const parts = await shop.live();
    const events = eventsOf(parts);
    await shop.other.update(1, { qty: 41 });
    await eventually(qtyOf(parts), 41);
    assert.deepEqual(events, []);
  });

  it('is given up when it misses its heartbeats', async () => {
    const { shop, parts } = await following({ live: { heartbeatMilliseconds: 100 } });
    const silent = shop.streams.at(-1);
    silent.muted = true;
    await shop.other.update(1, { qty: 41 });
    await eventually(() => [qtyOf(parts)(), silent.open], [41, false]);
  });

  it('reports a refusal once, and tries again with new headers', async () => {
    const shop = await liveShop(SQL, { authenticate: (request) => request.headers.get('x-user') ?? 'guest' });
    const error = { code: 'unauthenticated', message: 'Sign in first.' };
    shop.once('listen', () => Response.json({ v: 1, error }, { status: 401 }));
    const parts = await shop.live();
    await eventually(() => parts.error?.message, 'Live updates are not available. Sign in first.');
    const twin = await shop.live();
    await shop.other.update(1, { qty: 41 });
    assert.deepEqual([shop.sent('listen').length, twin.error], [1, null]);
    parts.headers = { 'x-user': 'ann' };
    await eventually(() => [qtyOf(parts)(), qtyOf(twin)(), parts.error], [41, 41, null]);
  });

  it('says that an endpoint gives no live updates, or is too old to', async () => {
    const shop = await liveShop(SQL, { live: false });
    const parts = await shop.live();
    await eventually(
      () => parts.error?.message,
      'Live updates are not available. The option "live" of the endpoint is false.',
    );
    await parts.close();
    await eventually(() => shop.sent('listen').length, 1);

    const template = 'The "op" of a request must be one of: {ops}.';
    const error = { code: 'invalid', message: template, template, args: { ops: 'sources, describe, rows' } };
    shop.once('listen', () => Response.json({ v: 1, error }, { status: 400 }));
    const old = await shop.live();
    await eventually(() => old.error?.message, 'The endpoint is too old for live updates.');
    assert.equal(old.rowCount, 3);
  });

  it('has a second one for the names that the first user may not read', async () => {
    const shop = await liveShop(SQL, {
      authenticate: (request) => request.headers.get('x-user'),
      sources: {
        part: { table: 'part', write: true },
        bin: { table: 'bin', write: true, scope: (user) => (user === 'ann' ? undefined : {}) },
      },
    });
    await shop.live({ headers: { 'x-user': 'ann' } });
    const bins = await shop.live({ from: 'bin', headers: { 'x-user': 'bob' } });
    await eventually(shop.listening, [['bin', 'part'], ['bin']]);
    await shop.other.update(1, { size: 11 }, 'bin');
    await eventually(() => bins.record.value('size'), 11);
  });

  it('lets a process end once its cursor is closed', async (t) => {
    const shop = await liveShop(SQL);
    const server = createServer(toNodeListener(shop.endpoint)).listen(0, '127.0.0.1');
    t.after(() => server.close());
    await once(server, 'listening');
    const program = `
      import { DataCursor } from ${JSON.stringify(bundledUrl('src/binding/index.ts'))};
      const options = { endpoint: 'http://127.0.0.1:${server.address().port}/api', from: 'part' };
      const [parts, other] = [new DataCursor({ ...options, live: true }), new DataCursor(options)];
      await parts.settled();
      parts.addEventListener('state-change', async () => {
        if (parts.record?.value('qty') === 41 && (await parts.close())) console.log('closed');
      });
      await other.setValue('qty', 41);
      await other.save();`;
    const args = ['--input-type=module', '--eval', program];
    const { stdout } = await promisify(execFile)(process.execPath, args, { timeout: 60_000 });
    assert.match(stdout, /closed/);
  });
});

describe('a client behind a balancer', () => {
  const closing = { v: 1, error: { code: 'unavailable', message: 'Closing.' } };
  const FAULTS = {
    'a 502 from the proxy': () => new Response('Bad gateway', { status: 502 }),
    'a 503 from an instance that is closing': () => Response.json(closing, { status: 503 }),
    'a reset before the request arrived': () => Promise.reject(new TypeError('fetch failed')),
    'a reset after it arrived': (deliver) =>
      deliver().then(() => Promise.reject(new TypeError('terminated'))),
  };
  for (const [name, fault] of Object.entries(FAULTS)) {
    it(`gets over ${name}, and writes once`, async () => {
      const shop = await liveShop(SQL, { writeIds: true });
      shop.once('rows', fault);
      const parts = await shop.open();
      await parts.insert();
      await parts.setValue('name', 'anvil');
      shop.once('write', fault);
      assert.deepEqual([await parts.save(), parts.error], [true, null]);
      assert.deepEqual(await shop.column('select count(*) from part'), [4]);
    });
  }
});
