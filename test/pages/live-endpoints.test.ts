import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { createSecureServer } from 'node:http2';
import { basename } from 'node:path';
import { after, before, describe, it } from 'node:test';
import { getRequestListener } from '@hono/node-server';
import { DataCursor } from '../../src/binding/index.js';
import { createEndpoint, toNodeListener } from '../../src/server/index.js';
import { launchBrowser, settled } from '../support/browser/page.js';
import { alerts, eventually } from '../support/browser/user.js';
import { recycledSqlite } from '../support/databases/connected-database.js';

const SCHEMA = 'create table part (id integer primary key, qty integer); insert into part values (1, 0)';

/** Each letter is an endpoint. */
const pageOf = (letters: string) => `<!doctype html><html lang="en"><link rel="icon" href="data:,">
  <script type="module" src="/rowbind.js"></script>
  ${[...letters].map((letter) => `<data-source endpoint="/api/${letter}" from="part" live><data-table></data-table></data-source>`).join('')}`;

function secureServer(listener) {
  const args = 'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=test -keyout -'.split(
    ' ',
  );
  const pem = execFileSync('openssl', args, { stdio: 'pipe' });
  return createSecureServer({ key: pem, cert: pem }, listener);
}

describe('many live endpoints on one host', () => {
  let browser;
  before(async () => (browser = await launchBrowser({ whole: true })));
  after(() => browser.close());

  /** A site that knows its open streams. Its endpoint `x` refuses them, and `y` never answers one. */
  async function site(t, { http2 = false } = {}) {
    const { database, release } = await recycledSqlite(SCHEMA);
    const endpoint = createEndpoint({ database, sources: 'all-writable' });
    const refusing = createEndpoint({ database, sources: 'all-writable', live: false });
    const streams = new Map();
    const listens = [];
    const adapt = http2
      ? (handler) => getRequestListener(handler, { overrideGlobalObjects: false })
      : toNodeListener;
    const api = adapt(async (request) => {
      const letter = request.url.at(-1);
      if ((await request.clone().json()).op !== 'listen') return endpoint(request);
      listens.push(letter);
      if (letter === 'x') return refusing(request);
      streams.set(request, letter);
      request.signal.addEventListener('abort', () => streams.delete(request));
      if (letter === 'y') return once(request.signal, 'abort').then(() => new Response());
      return endpoint(request);
    });
    const server = (http2 ? secureServer : createServer)(async (request, response) => {
      const name = basename(request.url);
      if (request.url.startsWith('/api/')) return api(request, response);
      const script = name.endsWith('.js');
      response.setHeader('content-type', script ? 'text/javascript' : 'text/html');
      response.end(script ? await readFile(new URL(`../../dist/${name}`, import.meta.url)) : pageOf(name));
    }).listen(0, '127.0.0.1');
    await once(server, 'listening');
    const context = await browser.createBrowserContext();
    t.after(async () => {
      await context.close();
      await Promise.all([endpoint.close(), refusing.close()]);
      server.close();
      server.closeAllConnections?.();
      await release();
    });

    let qty = 0;
    const values = (page) =>
      page.$$eval('data-source', (all) => all.map((source) => Number(source.record.value('qty'))));
    return {
      listens,
      holds: (letters: string | RegExp) =>
        eventually(async () => [...streams.values()].sort().join(''), letters),
      /** Each in a window of its own, so that all are shown. */
      async open(letters: string) {
        const page = await context.newPage({ type: 'window' });
        const session = await page.createCDPSession();
        await session.send('Security.setIgnoreCertificateErrors', { ignore: http2 });
        await page.goto(`${http2 ? 'https' : 'http'}://127.0.0.1:${server.address().port}/${letters}`);
        await settled(page);
        return page;
      },
      async reaches(...pages) {
        const fetch = (url, init) => endpoint(new Request(url, init));
        const cursor = new DataCursor({ endpoint: 'http://127.0.0.1/api', from: 'part', fetch });
        assert.ok((await cursor.setValue('qty', ++qty)) && (await cursor.save()));
        for (const page of pages) await eventually(async () => [...new Set(await values(page))], [qty]);
      },
    };
  }

  it('leave connections for requests, and all show changes', async (t) => {
    const { open, holds, reaches, listens } = await site(t);
    const page = await open('abcdefgh');
    await eventually(async () => new Set(listens).size, 8);
    await holds(/^[a-h]{3}$/);
    await reaches(page);
    await reaches(page);
    const save = async (source) => (await source.setValue('qty', 99)) && source.save();
    assert.equal(await page.$eval('data-source:last-of-type', save), true);
    assert.equal(await alerts(page), '');
  });

  it('count the streams of all tabs, and hand on those that come free', async (t) => {
    const { open, holds, reaches } = await site(t);
    const first = await open('abc');
    await holds('abc');
    const [second, third] = [await open('def'), await open('adg')];
    await reaches(first, second, third);
    await holds('abc');
    await reaches(first, second, third);
    await first.close();
    await holds('def');
    await reaches(second, third);
    await second.close();
    await holds('adg');
  });

  it('open one stream each, once, while they are few', async (t) => {
    const { open, holds, reaches, listens } = await site(t);
    const first = await open('ab');
    await holds('ab');
    await reaches(first);
    assert.deepEqual(listens.sort(), ['a', 'b']);
  });

  it('report a refusal, and poll though a stream is never answered', async (t) => {
    const { open, holds, reaches } = await site(t);
    await open('abc');
    await holds('abc');
    const [unanswered, refused] = [await open('y'), await open('x')];
    await eventually(() => alerts(refused), /Live updates are not available/);
    await reaches(unanswered);
    await holds('abc');
  });

  it('count the streams of a tab with the released script', async (t) => {
    const { open, holds, reaches } = await site(t);
    const older = await open('');
    await older.evaluate(() => {
      for (const letter of 'ab') {
        const channel = new BroadcastChannel(`rowbind-live-1 ${location.origin}/api/${letter}`);
        const beat = () => channel.postMessage(['standings', '0', [[['part'], [], ['part'], 'opening']]]);
        channel.onmessage = ({ data }) => data[0] === 'standings' && data[2].length && beat();
      }
    });
    await open('abc');
    await holds('c');
    const last = await open('def');
    await reaches(last);
    await holds('c');
  });

  it('each hold a stream over HTTP/2', async (t) => {
    const { open, holds, reaches } = await site(t, { http2: true });
    const page = await open('abcdefgh');
    await holds('abcdefgh');
    await reaches(page);
  });
});
