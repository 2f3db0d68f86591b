import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { it } from 'node:test';
import { connect, createEndpoint } from '../../../src/server/index.js';
import { forEachEngine } from '../../support/engines.js';
import { bundledUrl } from '../../support/programs.js';
import { startProxy } from '../faults/proxy.js';
import { COMMIT } from '../faults/rig.js';
import { post } from '../http/test-endpoint.js';
import { insert, serve, site } from '../site.js';
import { listen, NO_POLL, QUICK_POLL, streamOf, type Stream } from './stream.js';

const TABLES = `create table item (id integer primary key, owner integer);
  create table fence (id integer primary key);`;

forEachEngine('a listener', (engine) => {
  it('is told of a write by the names that it asked for, and can then read it', async (t) => {
    const shop = await site(t, engine, TABLES, NO_POLL);
    const stream = await listen(t, shop, ['ITEM', 'item', 'ITEM', 'nothing']);
    assert.deepEqual(stream.listening, ['ITEM', 'item']);
    const saved = shop.save(insert('item', { id: 1 }));
    assert.deepEqual(await stream.next(), ['ITEM', 'item']);
    assert.deepEqual(await shop.ids('item'), [1]);
    await saved;
  });

  it('does not keep the process alive', async () => {
    const db = await engine.createDatabase(TABLES);
    const program = `
      import { connect, createEndpoint } from '${bundledUrl('src/server/index.ts')}';
      const endpoint = createEndpoint({ database: await connect(process.env.LOCATION), sources: 'all' });
      const body = JSON.stringify({ v: 1, op: 'listen', sources: ['item'] });
      const headers = { 'content-type': 'application/json' };
      const response = await endpoint(new Request('http://shop.test/', { method: 'POST', headers, body }));
      process.stdout.write((await response.body.getReader().read()).value);`;
    const child = spawn(process.execPath, ['--input-type=module', '--eval', program], {
      env: { ...process.env, LOCATION: db.url },
      stdio: ['ignore', 'pipe', 'inherit'],
      timeout: 120_000,
    });
    const [output, ending] = await Promise.all([child.stdout.toArray(), once(child, 'exit')]);
    assert.equal(output.join(''), 'data: {"listening":["item"],"heartbeat":20000}\n\n');
    assert.deepEqual(ending, [0, null]);
  });
});

forEachEngine(
  'a listener',
  (engine) => {
    it('is told of a write whose outcome is not known', async (t) => {
      const db = await engine.createDatabase(TABLES);
      const url = new URL(db.url);
      const proxy = await startProxy(t, Number(url.port));
      url.port = String(proxy.port);
      const shop = await serve(t, { ...db, url: url.href }, NO_POLL);
      const stream = await listen(t, shop, ['item', 'fence']);
      void proxy.cut(COMMIT, 'after');
      const { error } = await shop.send('write', { changes: [insert('item', { id: 1 })] });
      assert.equal(error.code, 'outcome-unknown');
      assert.deepEqual(await stream.next(), ['item']);
    });
  },
  ['postgres', 'mysql'],
);

forEachEngine(
  'a listener',
  (engine) => {
    it('has to sign in, and hears only of the sources that it may read, in any scope', async (t) => {
      const shop = await site(t, engine, TABLES, {
        sources: {
          item: { table: 'item', write: true, scope: (user) => user.id && { owner: user.id } },
          fence: { table: 'fence', write: true },
        },
        ...NO_POLL,
      });
      const refusal = await shop.refusal('listen', { sources: ['item'], user: null });
      assert.equal(refusal.code, 'unauthenticated');
      const guest = await listen(t, shop, ['item', 'fence'], {});
      const member = await listen(t, shop, ['item'], { id: 2 });
      assert.deepEqual([guest.listening, member.listening], [['fence'], ['item']]);
      await shop.save(insert('item', { id: 1 }), { id: 1 });
      await shop.save(insert('fence', { id: 1 }));
      assert.equal(await member.block(), 'data: {"changed":["item"]}');
      assert.deepEqual(await guest.next(), ['fence']);
    });

    it('is refused for a request that is malformed or too long, or when live is off', async (t) => {
      const shop = await site(t, engine, TABLES, { limits: { listLength: 2 } });
      const message = async (sources: unknown) => (await shop.refusal('listen', { sources })).message;
      assert.match(await message('item'), /sources/);
      assert.match(await message([1]), /sources\[0\]/);
      assert.equal(await message(['a', 'b', 'c']), 'A request can listen to at most 2 sources.');
      const off = await serve(t, shop.db, { live: false });
      const { code, message: why } = await off.refusal('listen', { sources: ['item'] });
      assert.deepEqual([code, why], ['forbidden', 'The option "live" of the endpoint is false.']);
    });

    it('has settings that are checked by name', async (t) => {
      const database = await connect((await engine.createDatabase(TABLES)).url);
      t.after(() => database.close());
      const withLive = (live) => () => createEndpoint({ database, sources: 'all', live });
      assert.throws(withLive({ pollMillisecond: 5 }), /Did you mean "pollMilliseconds"/);
      assert.throws(
        withLive({ heartbeatMilliseconds: 0 }),
        /live.heartbeatMilliseconds must be a whole number/,
      );
      assert.throws(withLive({ pollMilliseconds: 2 ** 31 }), /live.pollMilliseconds can be at most/);
      assert.throws(withLive('yes'), /The option live must be/);
    });

    it('hears only heartbeats of an idle database', async (t) => {
      const shop = await site(t, engine, TABLES, {
        live: { pollMilliseconds: 5, heartbeatMilliseconds: 30 },
      });
      const stream = await listen(t, shop, ['item', 'fence']);
      for (let beats = 0; beats < 10; beats++) assert.equal(await stream.block(), ':');
    });

    it('counts against a limit of its own, and frees its place by leaving in either way', async (t) => {
      const shop = await site(t, engine, TABLES, {
        limits: { listeners: 2, requestsInFlight: 1 },
        ...QUICK_POLL,
      });
      const leaving = new AbortController();
      const request = post({ v: 1, op: 'listen', sources: ['item'] }, { signal: leaving.signal });
      assert.equal((await shop.endpoint(request)).status, 200);
      const second = await listen(t, shop, ['item']);
      assert.deepEqual(await shop.ids('item'), []);
      const refused = await shop.fetch('listen', { sources: ['item'] });
      assert.deepEqual([refused.status, (await refused.json()).error.code], [429, 'limit']);
      assert.ok(refused.headers.has('retry-after'));
      leaving.abort();
      assert.ok(request.signal.aborted);
      await second.cancel();
      const others = [await listen(t, shop, ['item']), await listen(t, shop, ['item'])];
      await shop.save(insert('item', { id: 1 }));
      for (const stream of others) assert.deepEqual(await stream.next(), ['item']);
    });

    it('has its stream ended in good order when its time is up', async (t) => {
      const shop = await site(t, engine, TABLES, { limits: { listenMilliseconds: 300 } });
      const response = await shop.fetch('listen', { sources: ['item'] });
      const alive = setInterval(() => undefined, 1000);
      assert.match(
        await response.text().finally(() => clearInterval(alive)),
        /^(data: {"listening".*\n\n)?$/,
      );
    });

    it('waits its turn in a large audience, and is then told all that it is owed at once', async (t) => {
      const shop = await site(t, engine, TABLES, { live: { ...NO_POLL.live, noticesPerSecond: 1 } });
      const streams: Stream[] = [];
      for (let at = 0; at < 3; at++) streams.push(await listen(t, shop, ['item', 'fence']));
      // The clock by which turns come stands still until both writes have been noted.
      const now = performance.now();
      const clock = t.mock.method(performance, 'now', () => now);
      await shop.save(insert('item', { id: 1 }));
      assert.deepEqual(await streams[0]!.next(), ['item']);
      await shop.save(insert('fence', { id: 1 }));
      await shop.rows('fence');
      clock.mock.restore();
      const told: [number, string[]][] = [];
      await Promise.all(streams.map(async (stream, at) => told.push([at, await stream.next()])));
      assert.deepEqual(told, [
        [1, ['fence', 'item']],
        [2, ['fence', 'item']],
        [0, ['fence']],
      ]);
    });

    it('is let in when its turn comes, and has heartbeats until then', async (t) => {
      const live = { ...NO_POLL.live, noticesPerSecond: 1, heartbeatMilliseconds: 20 };
      const shop = await site(t, engine, TABLES, { live });
      const now = performance.now();
      const clock = t.mock.method(performance, 'now', () => now);
      await listen(t, shop, ['item']);
      const second = await shop.fetch('listen', { sources: ['item'] });
      const reader = second.body!.getReader();
      const alive = setInterval(() => {}, 1000);
      t.after(() => clearInterval(alive));
      for (let beat = 0; beat < 3; beat++)
        assert.equal(new TextDecoder().decode((await reader.read()).value), ':\n\n');
      reader.releaseLock();
      clock.mock.restore();
      const stream = await streamOf(second);
      assert.deepEqual(stream.listening, ['item']);
      await stream.cancel();
    });

    it('hears something within 30 seconds while it waits for its turn, however rare heartbeats are', async (t) => {
      const live = { ...NO_POLL.live, noticesPerSecond: 1, heartbeatMilliseconds: 120_000 };
      const shop = await site(t, engine, TABLES, { live });
      const now = performance.now();
      t.mock.method(performance, 'now', () => now);
      const intervals = t.mock.method(globalThis, 'setInterval');
      const first = await listen(t, shop, ['item']);
      const second = (await shop.fetch('listen', { sources: ['item'] })).body!.getReader();
      const [told, waiting] = [first.block(), second.read()];
      await new Promise((resolve) => setImmediate(resolve));
      for (const { arguments: call } of intervals.mock.calls) if (call[1]! < 30_000) call[0]();
      await Promise.all([first.cancel(), second.cancel()]);
      assert.equal(new TextDecoder().decode((await waiting).value), ':\n\n');
      assert.equal(await told, undefined);
    });

    it('that reads late gets one notice for all that it missed', async (t) => {
      const shop = await site(t, engine, TABLES, NO_POLL);
      const [late, prompt] = [
        await listen(t, shop, ['item', 'fence']),
        await listen(t, shop, ['item', 'fence']),
      ];
      for (let id = 0; id < 3; id++) {
        await shop.save(insert('item', { id }));
        await prompt.until('item');
      }
      await shop.save(insert('fence', { id: 1 }));
      await prompt.until('fence');
      assert.deepEqual(await late.next(), ['fence', 'item']);
    });
  },
  ['sqlite'],
);
