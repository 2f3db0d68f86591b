import assert from 'node:assert/strict';
import { it } from 'node:test';
import { connect, type Endpoint } from '../../../src/server/index.js';
import { forEachEngine } from '../../support/engines.js';
import { insert as insertInto, serve } from '../site.js';
import { COUNT, gate, insert, itemEndpoint, post } from '../http/test-endpoint.js';

const LISTEN = { v: 1, op: 'listen', sources: ['item'] };

forEachEngine('closing an endpoint', (engine) => {
  it('answers the write under way, and refuses later requests with nothing done', async (t) => {
    const { reached, open, pass } = gate();
    const sources = { item: { table: 'item', write: true, beforeWrite: pass } };
    const { endpoint, ask, names, errors } = await itemEndpoint(t, engine, { sources });
    const answer = ask(insert('a', 'first'));
    await reached;
    let isClosed = false;
    const closing = endpoint.close().then(() => (isClosed = true));

    for (const request of [insert('b', 'second'), COUNT, LISTEN]) {
      const { status, error, headers } = await ask(request);
      assert.deepEqual([status, error.code, headers.get('retry-after')], [503, 'unavailable', '1']);
      assert.match(error.message, /shutting down/);
    }
    assert.equal(isClosed, false);
    open();
    await closing;
    assert.deepEqual(await names(), ['first']);
    assert.deepEqual([(await answer).status, errors], [200, []]);
  });

  it('ends the streams of live updates in good order, and may be called again', async (t) => {
    const { endpoint } = await itemEndpoint(t, engine);
    const reader = (await endpoint(post(LISTEN))).body.getReader();
    await reader.read();
    const ended = (async () => {
      while (!(await reader.read()).done);
    })();
    await endpoint.close();
    await ended;
    await endpoint.close();
    assert.equal((await endpoint.health()).listeners, 0);
  });
});

forEachEngine(
  'closing an endpoint',
  (engine) => {
    const heldScope = ({ pass }) => ({ item: { table: 'item', scope: () => pass().then(() => ({})) } });

    it('answers a read under way', async (t) => {
      const held = gate();
      const { endpoint, ask, options } = await itemEndpoint(t, engine, { sources: heldScope(held) });
      const answer = ask(COUNT);
      await held.reached;
      const closing = endpoint.close().then(() => options.database.close());
      assert.equal((await ask(COUNT)).status, 503);
      held.open();
      await closing;
      assert.equal((await answer).count, 0);
    });

    it('does not wait for ever for a read', async (t) => {
      const held = gate();
      const { endpoint, ask } = await itemEndpoint(t, engine, { sources: heldScope(held) });
      const answer = ask(COUNT);
      await held.reached;
      await endpoint.close();
      assert.equal((await endpoint.health()).requests, 1);
      held.open();
      await answer;
    });

    it('neither waits for a write that is still arriving, nor runs it', async (t) => {
      const { reached, open, pass } = gate();
      const authenticate = () => pass().then(() => 'ann');
      const { endpoint, ask, names } = await itemEndpoint(t, engine, { authenticate });
      const answer = ask(insert('a'));
      await reached;
      await endpoint.close();
      open();
      assert.deepEqual([(await answer).status, await names()], [503, []]);
    });
  },
  ['sqlite'],
);

forEachEngine(
  'closing an endpoint',
  (engine) => {
    it('does not wait for a free connection to tell other instances of a write', async (t) => {
      const db = await engine.createDatabase('create table item (id integer primary key)');
      const database = await connect(db.url, { pool: { readers: 1 } });
      const { endpoint, save, errors } = await serve(t, db, { database });
      const { readers } = database.primary;
      const taken = await readers.acquire();
      t.after(() => (readers.release(taken), database.close()));
      await save(insertInto('item', { id: 1 }));
      await (endpoint as Endpoint).close();
      assert.deepEqual([readers.load, errors], [2, []]);
    });
  },
  ['postgres'],
);
