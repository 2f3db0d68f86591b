import assert from 'node:assert/strict';
import { once } from 'node:events';
import { request, type RequestListener } from 'node:http';
import { it, type TestContext } from 'node:test';
import { getRequestListener } from '@hono/node-server';
import { Hono } from 'hono';
import { compress } from 'hono/compress';
import { toNodeListener, type Endpoint, type EndpointOptions } from '../../../src/server/index.js';
import { forEachEngine } from '../../support/engines.js';
import { JSON_TYPE, post, serve } from '../http/test-endpoint.js';
import { insert, site } from '../site.js';
import { eventually, NO_POLL, streamOf } from './stream.js';

const MOUNTS: Record<string, (endpoint: Endpoint) => RequestListener> = {
  toNodeListener,
  'Hono with compression': (endpoint) => {
    const app = new Hono().use(compress()).all('*', (c) => endpoint(c.req.raw));
    return getRequestListener(app.fetch, { overrideGlobalObjects: false });
  },
};

/** So long that a few notices fill the buffers of a socket. */
const LONG_NAME = 'n'.repeat(1_000_000);

forEachEngine(
  'a stream of notices',
  (engine) => {
    for (const [title, mount] of Object.entries(MOUNTS)) {
      async function mounted(t: TestContext, options: Partial<EndpointOptions> = {}) {
        const shop = await site(t, engine, 'create table item (id integer primary key)', {
          ...NO_POLL,
          ...options,
        });
        const endpoint = shop.endpoint as Endpoint;
        const url = await serve(t, mount(endpoint));
        const ask = (headers = {}) =>
          fetch(post({ v: 1, op: 'listen', sources: ['item'] }, { headers }, url));
        return { shop, endpoint, url, ask };
      }

      it(`comes event by event through ${title}, to a listed origin too`, async (t) => {
        const origin = 'https://app.test';
        const { shop, ask } = await mounted(t, { origins: [origin] });
        assert.equal((await ask({ origin: 'https://other.test' })).status, 403);
        const stream = await streamOf(await ask({ origin, 'accept-encoding': 'gzip' }));
        const names = [
          'content-type',
          'cache-control',
          'x-accel-buffering',
          'content-encoding',
          'access-control-allow-origin',
        ];
        assert.deepEqual(
          names.map((name) => stream.response.headers.get(name)),
          ['text/event-stream; charset=utf-8', 'no-store, no-transform', 'no', null, origin],
        );
        await shop.save(insert('item', { id: 1 }));
        assert.deepEqual(await stream.next(), ['item']);
      });

      it(`ends through ${title} when its client leaves, and when the endpoint closes`, async (t) => {
        const { endpoint, ask } = await mounted(t);
        const [leaving, staying] = [await streamOf(await ask()), await streamOf(await ask())];
        await leaving.cancel();
        await eventually(async () => (await endpoint.health()).listeners === 1);
        await endpoint.close();
        assert.equal(await staying.block(), undefined);
        assert.equal((await ask()).status, 503);
      });

      it(`is broken off through ${title} when its client stops reading`, async (t) => {
        // Hono prints the failure of a body.
        t.mock.method(console, 'error', () => undefined);
        const { shop, endpoint, url } = await mounted(t, {
          sources: { [LONG_NAME]: { table: 'item' }, item: { table: 'item', write: true } },
          limits: { stallMilliseconds: 200 },
        });
        const sent = request(url, { method: 'POST', headers: JSON_TYPE, agent: false });
        const [response] = await once(
          sent.end(JSON.stringify({ v: 1, op: 'listen', sources: [LONG_NAME] })),
          'response',
        );
        const broken = once(response, 'error');
        let id = 0;
        await eventually(async () => {
          await shop.save(insert('item', { id: id++ }));
          return (await endpoint.health()).listeners === 0;
        });
        response.resume();
        assert.equal((await broken)[0].code, 'ECONNRESET');
      });
    }
  },
  ['sqlite'],
);
