import assert from 'node:assert/strict';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { basename, join } from 'node:path';
import { after, before } from 'node:test';
import { createEndpoint, toNodeListener } from '../../src/server/index.js';
import { CHECKOUT } from '../package/tarball.js';
import { launchBrowser, openPage, settled } from './browser/page.js';
import { connectedDatabase } from './databases/connected-database.js';

/** Runs a browser for the suite that calls this. The result opens markup with the built script, on a new SQLite database, for one test. */
export function servedScreens(env = {}) {
  let browser;
  before(async () => (browser = await launchBrowser({ env })));
  after(() => browser?.close());

  return async (t, sql: string, options: object, markup: string) => {
    const { db, database, release } = await connectedDatabase('sqlite', sql);
    const endpoint = createEndpoint({ sources: 'all-writable', ...options, database });
    const api = toNodeListener(endpoint);
    const html = `<!doctype html><html lang="en"><meta charset="utf-8"><link rel="icon" href="data:,"><title>Screen</title>
      <script type="module" src="/rowbind.js"></script>${markup}`;
    const server = createServer((request, response) => {
      if (request.url === '/api') return api(request, response);
      const isScript = request.url!.endsWith('.js');
      response.writeHead(200, { 'content-type': isScript ? 'text/javascript' : 'text/html' });
      response.end(isScript ? readFileSync(join(CHECKOUT, 'dist', basename(request.url!))) : html);
    });
    await Promise.all([endpoint.ready, once(server.listen(0, '127.0.0.1'), 'listening')]);
    const page = await openPage(browser, `http://127.0.0.1:${server.address().port}/`);
    t.after(async () => {
      await page.close();
      server.close().closeAllConnections();
      await endpoint.close().then(release);
      assert.deepEqual(page.problems, []);
    });
    await settled(page);
    return { page, query: db.query };
  };
}
