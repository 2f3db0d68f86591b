import assert from 'node:assert/strict';
import type { TestContext } from 'node:test';
import type { Browser } from 'puppeteer-core';
import { openPage, settled, type WatchedPage } from '../support/browser/page.js';
import { createDatabase } from '../support/databases/database.js';
import { homeOf } from '../support/databases/homes.js';

export type Shop = Awaited<ReturnType<typeof createDatabase>>;

export async function createShop(t: TestContext): Promise<Shop> {
  const sql =
    "create table tool (id integer primary key, name text); insert into tool values (1, 'Saw'), (2, 'Awl')";
  const db = await createDatabase('sqlite', await homeOf('sqlite'), sql);
  t.after(() => db.drop());
  return db;
}

/** Opens a page with a table of the tools, and renames one by mouse and keys, which takes on-demand chunks. */
export async function renameTool(browser: Browser, url: string, db: Shop): Promise<WatchedPage> {
  const page = await openPage(browser, url);
  const cell = await page.waitForSelector('data-table >>> [aria-rowindex="3"] >>> ::-p-text(Awl)');
  await settled(page);
  const stored = page.waitForResponse((response) => /"op":"write"/.test(response.request().postData() ?? ''));
  await cell!.click();
  await page.keyboard.type('Plane\n');
  await stored;
  await settled(page);
  assert.deepEqual(await db.query('select name from tool order by id'), [{ name: 'Saw' }, { name: 'Plane' }]);
  assert.deepEqual(page.problems, []);
  return page;
}
