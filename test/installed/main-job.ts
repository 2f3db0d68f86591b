import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import type { TestContext } from 'node:test';
import type { Browser } from 'puppeteer-core';
import { launchBrowser, openPage, settled, type WatchedPage } from '../support/browser/page.js';
import { appearing } from '../support/browser/user.js';
import { createDatabase } from '../support/databases/database.js';
import { homeOf } from '../support/databases/homes.js';
import { env, type Project } from './project.js';

type Shop = Awaited<ReturnType<typeof createDatabase>>;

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
  const cell = await appearing(page, 'data-table >>> [aria-rowindex="3"] >>> ::-p-text(Awl)');
  await settled(page);
  const stored = page.waitForResponse((response) => /"op":"write"/.test(response.request().postData() ?? ''));
  await cell.click();
  await page.keyboard.type('Plane\n');
  await stored;
  await settled(page);
  assert.deepEqual(await db.query('select name from tool order by id'), [{ name: 'Saw' }, { name: 'Plane' }]);
  assert.deepEqual(page.problems, []);
  return page;
}

/** `npx rowbind serve`. With `--no`, npx fails rather than look for that name in the registry. */
const serveArguments = (database: string): string[] => [
  '--no',
  '--',
  'rowbind',
  'serve',
  database,
  '--port',
  '0',
];

export async function serve(t: TestContext, { path }: Project, database: string): Promise<string> {
  // In a process group of its own, since npx does not pass a signal on through its shell.
  const child = spawn('npx', serveArguments(database), { cwd: path, env, detached: true });
  const closed = once(child, 'close');
  t.after(() => (child.exitCode === null && process.kill(-child.pid!), closed));
  let errors = '';
  child.stderr.on('data', (text) => (errors += text));
  for await (const line of createInterface(child.stdout)) {
    const url = /http:\/\/127\.0\.0\.1:\d+\//.exec(line)?.[0];
    if (url) return (child.stdout.resume(), url);
  }
  await closed;
  throw new Error(errors);
}

/** Serves a database with the package that is installed in a project, and edits it on the built-in page. */
export async function doesMainJob(t: TestContext, project: Project): Promise<void> {
  const db = await createShop(t);
  const url = await serve(t, project, db.url);
  const browser = await launchBrowser();
  t.after(() => browser.close());
  await renameTool(browser, `${url}?table=tool`, db);
}
