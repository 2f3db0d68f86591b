import assert from 'node:assert/strict';
import { after, before, describe, it } from 'node:test';
import { launchBrowser, openPage, settled } from '../support/browser/page.js';
import { createDatabase } from '../support/databases/database.js';
import { homeOf } from '../support/databases/homes.js';
import { rowbindServe } from '../support/serving.js';

describe('a page whose dialogs fail to load', () => {
  let browser;
  before(async () => (browser = await launchBrowser()));
  after(() => browser.close());

  it("asks with the browser's own, so that the draft can still be saved", async (t) => {
    const sql = 'create table tool (id integer primary key, qty integer); insert into tool values (1, 5)';
    const db = await createDatabase('sqlite', await homeOf('sqlite'), sql);
    const server = await rowbindServe(db.url);
    t.after(() => server.stop().then(db.drop));
    // On a blank page, since a request that is intercepted before anybody listens would wait for ever.
    const page = await openPage(browser, 'about:blank');
    const asked = [];
    page.on('dialog', (dialog) => (asked.push(dialog.message()), dialog.accept()));
    await page.setRequestInterception(true);
    page.on('request', (request) =>
      request.url().includes('dialog') ? request.abort() : request.continue(),
    );
    await page.goto(`${server.url}?table=tool`);
    await page.waitForSelector('h1');
    await settled(page);

    // The page is live, so only a change that comes after the draft is a conflict.
    await page.$eval('data-source#rows', (source) => source.setValue('qty', 9));
    await db.query('update tool set qty = 6');
    const saved = await page.$eval('data-source#rows', async (source) => {
      source.confirmUpdate = true;
      return source.save();
    });
    assert.deepEqual(asked, ['Save your changes?', 'Someone else has changed this record. Overrule them?']);
    assert.deepEqual([saved, await db.query('select qty from tool')], [true, [{ qty: 9 }]]);
  });
});
