// Follows docs/getting-started.md as a new user would: its commands in order, and its files saved where it says.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { copyFileSync, cpSync, mkdirSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { after, it } from 'node:test';
import { commandsOf } from '../docs/check-shell.js';
import { readPage } from '../docs/manual.js';
import { CHECKOUT, packedTarball } from '../package/tarball.js';
import { launchBrowser, openPage, settled } from '../support/browser/page.js';
import { clickButton, eventually, Grid, typeOver } from '../support/browser/user.js';
import { openSession } from '../support/databases/session.js';
import { scratchFolder } from '../support/scratch-folder.js';
import { npxServe } from '../support/serving.js';

const SHOP = `create table Customer (Id integer primary key, Name varchar(40));
  create table Invoice (Id integer primary key, CustomerId integer references Customer, Total decimal(8, 2));
  insert into Customer values (1, 'Alder'), (2, 'Birch');
  insert into Invoice values (1, 1, 10), (2, 2, 20), (3, 2, 30)`;
const DRIVER = 'node_modules/better-sqlite3/build';

/** The driver takes minutes to compile, so the clone's binary stands in for its install script. */
function npm(args: string[], cwd: string): void {
  const settings = {
    npm_config_ignore_scripts: 'true',
    npm_config_prefer_offline: 'true',
    npm_config_audit: 'false',
  };
  execFileSync('npm', args, { cwd, env: { ...process.env, ...settings, NODE_OPTIONS: '' }, stdio: 'pipe' });
  if (args[0] === 'install') cpSync(join(CHECKOUT, DRIVER), join(cwd, DRIVER), { recursive: true });
}

it('gets from an empty folder to a master-and-detail page by the steps of the manual', async () => {
  let folder = join(scratchFolder('getting-started').path, 'rowbind');
  mkdirSync(folder);
  const browser = await launchBrowser();
  let database, server, page;
  after(() => Promise.all([browser.close(), server?.stop(), database?.close()]));

  async function serve(args: string[]): Promise<void> {
    // A URL names a database server of the reader's own.
    if (args.some((word) => word.includes('://'))) return;
    if (!database) await (database = openSession('sqlite', join(folder, 'shop.db'))).exec(SHOP);
    await page?.close();
    await server?.stop();
    server = await npxServe(folder, args);
    page = await openPage(browser, server.url);
    await eventually(() => page.$eval('>>> [role=gridcell]', () => true), true);
    await settled(page);
  }

  async function run([program, ...args]: string[]): Promise<void> {
    if (program === 'cd') folder = resolve(folder, args[0]);
    else if (program === 'mkdir') mkdirSync(resolve(folder, args.at(-1)!));
    else if (program === 'npx') await serve(args);
    else if (program !== 'npm') assert.fail(`This test cannot run "${program}".`);
    else if (args[0] === 'pack') copyFileSync(packedTarball(), join(folder, basename(packedTarball())));
    else npm(args, folder);
  }

  for (const { language, code, lead } of readPage('docs/getting-started.md').examples) {
    const file = /Save this as `(.+?)`/.exec(lead)?.[1];
    if (file) {
      mkdirSync(dirname(join(folder, file)), { recursive: true });
      writeFileSync(join(folder, file), code);
    } else if (language === 'sh') {
      for (const command of commandsOf(code)) await run(command);
    }
  }

  const invoices = new Grid(page, 'data-table[source=invoices]');
  await eventually(() => invoices.column('Total'), ['10.00']);
  await clickButton(page, 'Next', 'data-navigator');
  await eventually(() => invoices.column('Total'), ['20.00', '30.00']);
  await typeOver(page, '::-p-aria([name="Name"][role="textbox"])', 'Cedar\n');
  await eventually(() => database.query('select Name from Customer where Id = 2'), [{ Name: 'Cedar' }]);
});
