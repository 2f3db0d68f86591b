// Runs the recipes of docs/mounting.md, taken from the page itself.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { renameSync } from 'node:fs';
import { join } from 'node:path';
import { after, before, describe, it } from 'node:test';
import { pathToFileURL } from 'node:url';
import { DataCursor } from '../../src/binding/index.js';
import { readPage } from '../docs/manual.js';
import { launchBrowser, openPage } from '../support/browser/page.js';
import { eventually, Grid } from '../support/browser/user.js';
import { createDatabase } from '../support/databases/database.js';
import { freePort } from '../support/free-port.js';
import { project } from './project.js';

const SHOP = `create table Customer (Id integer primary key, Name varchar(40), Points bigint, Credit decimal(12, 2), Notes text);
  insert into Customer values (9007199254740993, 'Alder', 1, 1, null)`;

const { examples } = readPage('docs/mounting.md');

/** Saves what a float would round, in a body larger than the default limits of body parsers. */
async function savesExactly(settings, database): Promise<void> {
  const values = { Points: 9223372036854775807n, Credit: '1234567890.10', Notes: 'é'.repeat(400_000) };
  const cursor = new DataCursor({ from: 'Customer', ...settings });
  for (const [name, value] of Object.entries(values)) await cursor.setValue(name, value);
  assert.ok(await cursor.save(), cursor.error?.message);
  assert.equal(cursor.record!.value('Id'), 9007199254740993n);
  const [row] = await database.query(
    `select cast(Points as text) as Points, printf('%.2f', Credit) as Credit, Notes from Customer`,
  );
  assert.deepEqual(row, { ...values, Points: String(values.Points) });
  await cursor.close();
}

describe('the recipes for servers', () => {
  const folder = project(examples);
  let browser;
  before(async () => (browser = await launchBrowser()));
  after(() => browser?.close());

  for (const file of ['node-http.js', 'express.js', 'express-json.js', 'hono.js']) {
    describe(file, () => {
      let database, server, origin;
      before(async () => {
        database = await createDatabase('sqlite', folder, SHOP);
        const port = await freePort();
        const env = { ...process.env, NODE_OPTIONS: '', DATABASE_URL: database.url, PORT: String(port) };
        server = spawn(process.execPath, [file], {
          cwd: folder,
          env,
          stdio: ['ignore', 'ignore', 'inherit'],
        });
        origin = `http://127.0.0.1:${port}`;
        await eventually(async () => (await fetch(`${origin}/api`, { method: 'OPTIONS' })).status, 204);
      });
      after(async () => {
        if (server?.kill()) await once(server, 'exit');
        await database.drop();
      });

      it('keeps big numbers exact in a large write', () =>
        savesExactly({ endpoint: `${origin}/api` }, database));

      it('serves the elements with the chunks that an edit needs', async () => {
        const page = await openPage(browser, 'about:blank');
        const body = `<!doctype html>${examples.find(({ language }) => language === 'html')!.code}`;
        // The recipes leave the pages to the user's own server.
        await page.setRequestInterception(true);
        page.on('request', (request) =>
          request.isNavigationRequest()
            ? request.respond({ contentType: 'text/html', body })
            : request.continue(),
        );
        await page.goto(origin);
        await new Grid(page).click(0, 'Name');
        await page.keyboard.type('Birch\n');
        await eventually(() => database.query('select Name from Customer'), [{ Name: 'Birch' }]);
        await page.close();
      });

      it('has no other files to give', async () => {
        for (const path of ['/rowbind/missing.js', '/rowbind/..%2Fpackage.json']) {
          assert.ok([403, 404].includes((await fetch(origin + path)).status), path);
        }
      });
    });
  }

  it('has a route for Next that connects once it can, and keeps big numbers exact', async () => {
    const database = await createDatabase('sqlite', folder, SHOP);
    process.env.DATABASE_URL = database.url;
    renameSync(database.url, `${database.url}.away`);
    const { POST, OPTIONS } = await import(pathToFileURL(join(folder, 'app/api/route.js')).href);
    const preflight = () => OPTIONS(new Request('http://127.0.0.1/api', { method: 'OPTIONS' }));
    await assert.rejects(preflight(), /\.db/);
    renameSync(`${database.url}.away`, database.url);
    assert.equal((await preflight()).status, 204);
    const fetch = (url, init) => POST(new Request(url, init));
    await savesExactly({ endpoint: 'http://127.0.0.1/api', fetch }, database);
    await database.drop();
  });
});
