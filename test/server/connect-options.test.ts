import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer, type AddressInfo } from 'node:net';
import { it } from 'node:test';
import { setTimeout } from 'node:timers/promises';
import { inspect } from 'node:util';
import { connect } from '../../src/server/index.js';
import { forEachEngine } from '../support/engines.js';
import { freePort } from '../support/free-port.js';
import { startProxy } from './faults/proxy.js';

async function refuses(location: string, options: unknown, expected: RegExp) {
  await assert.rejects(connect(location, options as never), (error: Error) => {
    assert.match(error.message, expected);
    assert.doesNotMatch(inspect(error), /hunter2/);
    return true;
  });
}

it('names a mistake in the options of connect(), and never a password', async () => {
  const port = await freePort();
  const url = (scheme: string, name = 'shop') => `${scheme}://me:hunter2@127.0.0.1:${port}/${name}`;
  const other = url('postgres', 'other');
  for (const [options, expected] of [
    [null, /must be an object/],
    [[other], /must be an object/],
    [{ replica: [other] }, /no option replica\. Did you mean "replicas"/],
    [{ replicas: other }, /replicas must be a list/],
    [{ replicas: [new URL(other)] }, /replicas\[0\] must be a URL, as text/],
    [{ replicas: [other, url('mysql')] }, /replicas\[1\] must be a postgres:\/\/ URL/],
    [{ replicas: [''] }, /replicas\[0\] must be a postgres:\/\/ URL/],
    [{ replicas: [`${other},${url('postgres')}`] }, /several URLs/],
    [{ replicas: [`${other} ${url('postgres')}`] }, /several URLs/],
    [{ replicas: [other, other] }, /replicas\[1\] repeats/],
    [{ replicas: [url('postgres')] }, /replicas\[0\] repeats/],
    [{ replicas: ['postgres://me:hunter2@127.0.0.1:port/shop'] }, /replicas\[0\].*malformed/],
    [{ replicas: [other] }, /nothing is listening/],
    [{ pool: 5 }, /pool must be an object/],
    [{ pool: { max: 5 } }, /no option pool\.max\. The options here are: readers, writers/],
    [{ pool: { readers: 0 } }, /pool\.readers must be a whole number, 1 or more/],
    [{ pool: { writers: '2' } }, /pool\.writers must be a whole number/],
    [{ pool: { idleMilliseconds: 2 ** 31 } }, /pool\.idleMilliseconds can be at most/],
  ] as const)
    await refuses(url('postgres'), options, expected);
  await refuses('shop.db', { replicas: ['copy.db'] }, /SQLite file has no replicas/);
});

it('gives up on a silent server after pool.connectMilliseconds', async (t) => {
  const silent = createServer((socket) => t.after(() => socket.destroy())).listen(0, '127.0.0.1');
  t.after(() => silent.close());
  await once(silent, 'listening');
  t.mock.timers.enable({ apis: ['setTimeout'] });
  for (const scheme of ['postgres', 'mysql']) {
    const url = `${scheme}://me:hunter2@127.0.0.1:${(silent.address() as AddressInfo).port}/shop`;
    const refused = refuses(url, { pool: { connectMilliseconds: 70 } }, /in time|timeout/);
    await once(silent, 'connection');
    t.mock.timers.tick(70);
    await refused;
  }
});

forEachEngine('the connections of a database', (engine) => {
  it('are no more than the pool allows', async (t) => {
    const database = await connect((await engine.createDatabase()).url, { pool: { readers: 1, writers: 2 } });
    t.after(() => database.close());
    for (const [pool, size] of [
      [database.primary.readers, 1],
      [database.primary.writers, engine.name === 'sqlite' ? 1 : 2],
    ] as const) {
      const lent = await Promise.all(Array.from({ length: size }, () => pool.acquire()));
      await assert.rejects(pool.acquire(1), /busy/);
      // A question about health does not queue behind them.
      assert.deepEqual(await database.health(60_000), { reads: true, writes: true, replicas: [] });
      for (const connection of lent) pool.release(connection);
    }
  });

  it('close after pool.idleMilliseconds', async (t) => {
    const database = await connect((await engine.createDatabase()).url, { pool: { idleMilliseconds: 5 } });
    t.after(() => database.close());
    const connection = await database.primary.readers.acquire();
    database.primary.readers.release(connection);
    // Timers fire in the order of their times.
    await setTimeout(10);
    assert.equal(connection.alive, false);
  });
});

forEachEngine(
  'the health of a server',
  (engine) => {
    it('is bad while it is silent, and good again afterwards', async (t) => {
      const url = new URL((await engine.createDatabase()).url);
      const proxy = await startProxy(t, Number(url.port));
      const database = await connect(Object.assign(url, { port: proxy.port }).href);
      t.after(() => database.close());
      assert.equal((await database.health(60_000)).writes, true);
      const cut = proxy.cut(/^/, 'silence');
      assert.deepEqual(await database.health(50), { reads: false, writes: false, replicas: [] });
      await cut;
      proxy.drop();
      assert.equal((await database.health(60_000)).writes, true);
    });
  },
  ['postgres', 'mysql'],
);

forEachEngine(
  'a server outside a Galera cluster',
  (engine) => {
    it('takes no replicas', async () => {
      const [first, second] = [await engine.createDatabase(), await engine.createDatabase()];
      await refuses(first.url, { replicas: [second.url] }, /Galera cluster, and this server is in none/);
    });
  },
  ['mysql'],
);
