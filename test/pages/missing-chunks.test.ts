import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, before, describe, it } from 'node:test';
import { build } from 'esbuild';
import { launchBrowser, openPage, settled } from '../support/browser/page.js';
import { alerts, appearing, clickButton, eventually, valueOf } from '../support/browser/user.js';
import { createDatabase } from '../support/databases/database.js';
import { homeOf } from '../support/databases/homes.js';
import { scratchFolder } from '../support/scratch-folder.js';
import { rowbindServe } from '../support/serving.js';

const SCRIPTS = { 'dist/rowbind.js': '/rowbind.js', "a user's own bundle": '/index.js' };
const QTY = 'data-field >>> [part~=control]';

describe('a chunk that fails to load', () => {
  const folder = scratchFolder('chunks').path;
  let browser, db, server;

  before(async () => {
    await build({
      entryPoints: ['dist/lib/index.js'],
      outdir: folder,
      bundle: true,
      splitting: true,
      format: 'esm',
    });
    db = await createDatabase(
      'sqlite',
      await homeOf('sqlite'),
      'create table tool (id integer primary key, qty integer); insert into tool values (1, 5)',
    );
    server = await rowbindServe(db.url, '--static', folder);
    browser = await launchBrowser();
  });
  after(() => Promise.all([browser.close(), server.stop().then(db.drop)]));

  for (const [name, script] of Object.entries(SCRIPTS)) {
    /** Opens a page whose requests for one chunk fail, until `network.failures` of them have. */
    async function visit(t, chunk: RegExp, failures = Infinity) {
      await db.query('update tool set qty = 5');
      writeFileSync(
        join(folder, 'index.html'),
        `<!doctype html><html lang="en"><meta charset="utf-8"><link rel="icon" href="data:,"><title>Tools</title>
        <script type="module" src="${script}"></script>
        <data-source from="tool">
          <data-navigator></data-navigator><data-table></data-table><data-field field="qty"></data-field>
        </data-source>`,
      );
      // On a blank page, since a request that is intercepted before anybody listens would wait for ever.
      const page = await openPage(browser, 'about:blank');
      t.after(() => page.close());
      const network = { failures };
      await page.setRequestInterception(true);
      page.on('request', (request) =>
        chunk.test(request.url()) && network.failures-- > 0 ? request.abort() : request.continue(),
      );
      await page.goto(server.url);
      await settled(page);
      return { page, network };
    }
    const startDraft = (page) => page.$eval('data-source', (source) => source.setValue('qty', 9));
    async function assertDraftSaves(page) {
      assert.equal(await valueOf(page, QTY), '9');
      assert.equal(await page.$eval('data-source', (source) => source.save()), true);
      assert.deepEqual(await db.query('select qty from tool'), [{ qty: 9 }]);
    }

    it(`is fetched again, with no message when that works: ${name}`, async (t) => {
      const { page, network } = await visit(t, /live-source-/, 2);
      await page.$eval('data-source', (source) => (source.live = true));
      await eventually(async () => network.failures < 0, true);
      await db.query('update tool set qty = 6');
      await eventually(() => valueOf(page, QTY), '6');
      assert.equal(await alerts(page), '');
    });

    it(`is reported as that, keeps the draft, and loads with Try again: ${name}`, async (t) => {
      const { page, network } = await visit(t, /filters-/);
      await startDraft(page);
      await page.$eval('data-table', (table) => (table.filterable = true));
      await eventually(() => alerts(page), 'A part of this page did not load. Check the connection.');
      network.failures = 0;
      await clickButton(page, 'Try again', 'data-table');
      await appearing(page, 'data-table >>> [part~=filter]');
      assert.equal(await alerts(page), '');
      await assertDraftSaves(page);
    });

    it(`leaves a page in English until its language arrives: ${name}`, async (t) => {
      const { page, network } = await visit(t, /[/-]de-/);
      await startDraft(page);
      await page.$eval('html', (root) => (root.lang = 'de'));
      await eventually(async () => page.problems.some((problem) => problem.includes('did not load')), true);
      await settled(page);
      await appearing(page, 'data-navigator >>> [aria-label="Save"]');
      network.failures = 0;
      await appearing(page, 'data-navigator >>> [aria-label="Speichern"]');
      await assertDraftSaves(page);
    });
  }
});
