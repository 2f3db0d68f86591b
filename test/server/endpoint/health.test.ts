import assert from 'node:assert/strict';
import { it } from 'node:test';
import { connect, createEndpoint, toNodeListener } from '../../../src/server/index.js';
import { forEachEngine, startServer } from '../../support/engines.js';
import { gate, insert, itemEndpoint, post, serve } from '../http/test-endpoint.js';

async function healthOf(endpoint, url = 'http://shop.test/api/health') {
  const response = await endpoint(new Request(url));
  return [response.status, await response.json()];
}

forEachEngine('the health route', (engine) => {
  /** A check has two seconds, which on a busy machine is too little to read the catalogue and open a connection. */
  async function started(t, settings) {
    const site = await itemEndpoint(t, engine, settings);
    await Promise.all([site.endpoint.ready, site.options.database.health(60_000)]);
    return site;
  }

  it('answers GET and HEAD without a user, with the status alone, and is not logged', async (t) => {
    const events = [];
    const { endpoint } = await started(t, {
      authenticate: () => null,
      onRequest: (event) => events.push(event),
    });
    const url = await serve(t, toNodeListener(endpoint));
    for (const path of ['/api/health', '/api?health']) {
      const response = await fetch(url + path);
      assert.deepEqual([response.status, await response.json()], [200, { status: 'ok' }]);
      assert.equal(response.headers.get('cache-control'), 'no-store');
      assert.equal((await fetch(url + path, { method: 'HEAD' })).status, 200);
    }
    assert.deepEqual(events, []);
    assert.equal((await fetch(`${url}/api`)).status, 405);
    assert.equal((await fetch(post({}, {}, `${url}/api/health`))).status, 401);
  });

  it('stays well while every slot and writer is taken, and counts requests and listeners', async (t) => {
    const { reached, open, pass } = gate();
    const sources = { item: { table: 'item', write: true, beforeWrite: pass } };
    const { endpoint, ask } = await started(t, { sources, limits: { requestsInFlight: 1 } });
    const stream = await endpoint(post({ v: 1, op: 'listen', sources: ['item'] }));
    const answer = ask(insert('a'));
    await reached;
    assert.deepEqual(await endpoint.health(), { status: 'ok', replicas: [], requests: 1, listeners: 1 });
    assert.deepEqual(await healthOf(endpoint), [200, { status: 'ok' }]);
    open();
    await Promise.all([answer, stream.body.cancel()]);
    assert.deepEqual(await endpoint.health(), { status: 'ok', replicas: [], requests: 0, listeners: 0 });
  });

  it('fails for a mistake in the sources, and from the moment of closing', async (t) => {
    const wrong = await itemEndpoint(t, engine, { sources: { item: { table: 'itme' } } });
    await assert.rejects(wrong.endpoint.ready);
    assert.deepEqual(await healthOf(wrong.endpoint), [503, { status: 'misconfigured' }]);

    const { endpoint } = await itemEndpoint(t, engine);
    await endpoint.ready;
    const closing = endpoint.close();
    assert.deepEqual(await healthOf(endpoint), [503, { status: 'closing' }]);
    await closing;
    assert.equal((await endpoint.health()).status, 'closing');
  });
});

forEachEngine(
  'the health route',
  (engine) => {
    it('follows an outage, also of an endpoint that began during it and gets no other request', async (t) => {
      const server = await startServer(engine.name);
      t.after(() => server.close());
      const db = await server.createDatabase(`create table item (id ${engine.types.key})`);
      const database = await connect(db.url);
      t.after(() => database.close());
      const start = () => createEndpoint({ database, sources: 'all', onError: () => {} });
      const before = start();
      await before.ready;

      await server.stop({ crash: true });
      const during = start();
      await assert.rejects(during.ready);
      for (const endpoint of [before, during])
        assert.deepEqual(await healthOf(endpoint), [503, { status: 'unavailable' }]);

      await server.start();
      for (const endpoint of [before, during]) while ((await endpoint.health()).status !== 'ok');
      assert.deepEqual(await healthOf(during), [200, { status: 'ok' }]);
    });
  },
  ['postgres', 'mysql'],
);
