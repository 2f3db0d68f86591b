import assert from 'node:assert/strict';
import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { basename } from 'node:path';
import { after, before, describe, it } from 'node:test';
import { DataCursor } from '../../src/binding/index.js';
import { connect, createEndpoint, toNodeListener } from '../../src/server/index.js';
import { launchBrowser, settled } from '../support/browser/page.js';
import { eventually, Grid } from '../support/browser/user.js';
import { createDatabase } from '../support/databases/database.js';
import { homeOf } from '../support/databases/homes.js';

const SCHEMA = `
  create table part (id integer primary key, qty integer); insert into part values (1, 0);
  create table wage (id integer primary key, qty integer); insert into wage values (1, 0)`;

const pageOf = ({
  from = 'part',
  user = 'ann',
}) => `<!doctype html><html lang="en"><link rel="icon" href="data:,">
  <script type="module" src="/rowbind.js"></script>
  <data-source from="${from}" live><data-table></data-table></data-source>
  <script>document.querySelector('data-source').headers = { 'x-user': '${user}' };</script>`;

describe('live sources in several tabs', () => {
  let browser;
  before(async () => (browser = await launchBrowser({ whole: true })));
  after(() => browser.close());

  /** An HTTP/1.1 site that knows its open streams. Only the user `boss` may read wages. */
  async function site(t) {
    const db = await createDatabase('sqlite', await homeOf('sqlite'), SCHEMA);
    const database = await connect(db.url);
    const endpoint = createEndpoint({
      database,
      authenticate: (request) => request.headers.get('x-user'),
      sources: {
        part: { table: 'part', write: true },
        wage: { table: 'wage', write: true, scope: (user) => (user === 'boss' ? {} : undefined) },
      },
    });
    const streams = new Map();
    const reads = [];
    const listens = [];
    const api = toNodeListener(async (request) => {
      const { op, sources } = await request.clone().json();
      const user = request.headers.get('x-user');
      if (op === 'rows') reads.push(user);
      if (op === 'listen') {
        listens.push(user);
        streams.set(request, `${user}: ${sources}`);
        request.signal.addEventListener('abort', () => streams.delete(request));
      }
      return endpoint(request);
    });
    const server = createServer(async (request, response) => {
      const { pathname, searchParams } = new URL(request.url, 'http://127.0.0.1');
      if (pathname === '/api') return api(request, response);
      const script = pathname.endsWith('.js');
      response.setHeader('content-type', script ? 'text/javascript' : 'text/html');
      if (script) response.end(await readFile(new URL(`../../dist/${basename(pathname)}`, import.meta.url)));
      else
        response.end(
          pathname === '/' ? pageOf(Object.fromEntries(searchParams)) : '<title>Elsewhere</title>',
        );
    }).listen(0, '127.0.0.1');
    await once(server, 'listening');
    const origin = `http://127.0.0.1:${server.address().port}`;
    const context = await browser.createBrowserContext();
    t.after(async () => {
      await context.close();
      await endpoint.close();
      server.closeAllConnections();
      server.close();
      await database.close();
      await db.drop();
    });

    let qty = 0;
    async function write(from = 'part') {
      const cursor = new DataCursor({ endpoint: `${origin}/api`, from, headers: { 'x-user': 'boss' } });
      assert.ok((await cursor.setValue('qty', ++qty)) && (await cursor.save()));
    }
    const shows = (page) => eventually(() => new Grid(page).text(0, 'qty'), String(qty));
    async function reaches(pages, from) {
      await write(from);
      for (const page of pages) await shows(page);
    }
    return {
      ...{ origin, reads, listens, write, shows, reaches },
      holds: (...expected) => eventually(async () => [...streams.values()], expected),
      /** Each in a window of its own, so that all are shown. */
      async open(user, from = 'part') {
        const page = await context.newPage({ type: 'window' });
        page.on('error', () => {});
        await page.goto(`${origin}/?${new URLSearchParams({ user, from })}`);
        await settled(page);
        await reaches([page], from);
        return page;
      },
    };
  }

  /** Not every headless browser ever hides a page. */
  const setHidden = (page, hidden) =>
    page.evaluate(
      (value) => {
        Object.defineProperty(document, 'visibilityState', { value, configurable: true });
        document.dispatchEvent(new Event('visibilitychange', { bubbles: true }));
      },
      hidden ? 'hidden' : 'visible',
    );

  it('share one stream, though they are more than the browser has connections', async (t) => {
    const { open, holds, reaches } = await site(t);
    const pages = [];
    for (let i = 0; i < 7; i++) pages.push(await open(`user${i}`));
    await reaches(pages);
    await holds('user0: part');
  });

  it('take over from a tab that is closed, frozen or has crashed', async (t) => {
    const { open, holds, reaches } = await site(t);
    const [ann, bob, cy, dee] = [await open('ann'), await open('bob'), await open('cy'), await open('dee')];
    await holds('ann: part');
    await ann.close();
    await reaches([bob, cy, dee]);
    await holds('bob: part');
    await (await bob.createCDPSession()).send('Page.setWebLifecycleState', { state: 'frozen' });
    await reaches([cy, dee]);
    await holds('cy: part');
    const crashed = once(cy, 'error').catch(() => {});
    (await cy.createCDPSession()).send('Page.crash').catch(() => {});
    await crashed;
    await reaches([dee]);
    await holds('dee: part');
  });

  it('rest while hidden, and catch up when shown', async (t) => {
    const { open, holds, reaches, reads, write, shows } = await site(t);
    const [ann, bob] = [await open('ann'), await open('bob')];
    await setHidden(ann, true);
    await holds('bob: part');
    await reaches([bob]);
    reads.length = 0;
    await reaches([bob]);
    assert.ok(!reads.includes('ann'));
    await setHidden(bob, true);
    await holds();
    await write();
    await setHidden(ann, false);
    await shows(ann);
    await holds('ann: part');
  });

  it('open a second stream only for what the holder may not read', async (t) => {
    const { open, holds, reaches } = await site(t);
    const [ann, boss] = [await open('ann'), await open('boss', 'wage')];
    await holds('ann: part,wage', 'boss: wage');
    await reaches([ann]);
    await reaches([boss], 'wage');
    await boss.close();
    await holds('ann: part');
  });

  it('open a new stream when the network returns', async (t) => {
    const { open, holds, reaches, listens } = await site(t);
    const ann = await open('ann');
    await holds('ann: part');
    const before = listens.length;
    await ann.setOfflineMode(true);
    await eventually(() => ann.evaluate(() => navigator.onLine), false);
    await ann.setOfflineMode(false);
    await eventually(async () => listens.length > before, true);
    await reaches([ann]);
    await holds('ann: part');
  });

  it('let a page into the back/forward cache, from which it catches up', async (t) => {
    const { open, origin, holds, write, shows, reaches } = await site(t);
    const [ann, bob] = [await open('ann'), await open('bob')];
    await ann.evaluate(() => addEventListener('pageshow', ({ persisted }) => (window.restored = persisted)));
    await ann.goto(`${origin}/elsewhere`);
    await holds('bob: part');
    await reaches([bob]);
    await write();
    await ann.goBack();
    await shows(ann);
    assert.equal(await ann.evaluate(() => window.restored), true);
  });
});
