import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { it } from 'node:test';
import { launchBrowser, openPage, settled } from '../support/browser/page.js';
import { chooseOption, clickButton, eventually, Grid, press, typeOver } from '../support/browser/user.js';
import { createDatabase } from '../support/databases/database.js';
import { homeOf } from '../support/databases/homes.js';
import { scratchFolder } from '../support/scratch-folder.js';
import { rowbindServe } from '../support/serving.js';

const SQL = `
  create table maker (id integer primary key, name text);
  create table tool (id integer primary key, name text, maker_id integer references maker (id), made date, photo blob);
  insert into maker values (1, 'Acme'), (2, 'Bolt');
  insert into tool (id, name, maker_id) values (1, 'saw', 1), (2, 'awl', 1), (3, 'file', 1)`;

const PAGE = `<!doctype html><html lang="de"><meta charset="utf-8"><link rel="icon" href="data:,"><title>Werkzeug</title>
  <script type="module" src="/rowbind.js"></script>
  <data-source from="tool" confirm-delete>
    <data-navigator></data-navigator>
    <data-table filterable></data-table>
    <data-browser lookups></data-browser>
  </data-source>`;

it('a page with a table, a form and a navigator fetches three scripts, and none after its first rows', async (t) => {
  const folder = scratchFolder('one-script').path;
  writeFileSync(join(folder, 'index.html'), PAGE);
  const db = await createDatabase('sqlite', await homeOf('sqlite'), SQL);
  const server = await rowbindServe(db.url, '--static', folder);
  const browser = await launchBrowser();
  t.after(() => Promise.all([browser.close(), server.stop().then(db.drop)]));
  const page = await openPage(browser, server.url);
  const scripts = () =>
    page.evaluate(() =>
      performance
        .getEntriesByType('resource')
        .flatMap(({ name }) => /\/(rowbind(-[a-z]+)?)[^/]*\.js/.exec(name)?.[1] ?? []),
    );
  await settled(page);
  const first = await scripts();
  assert.deepEqual([...first].sort(), ['rowbind', 'rowbind-de', 'rowbind-filters']);
  const second = async () => (await db.query('select name, maker_id from tool where id = 2'))[0];

  await new Grid(page).click(0, 'name');
  await press(page, 'ArrowDown');
  await page.keyboard.type('adze');
  await press(page, 'Enter');
  await eventually(second, { name: 'adze', maker_id: 1 });

  await typeOver(page, 'data-browser >>> [field=maker_id] >>> [part~=control]', 'Bo');
  await chooseOption(page, 'Bolt');
  await db.query('update tool set maker_id = null where id = 2');
  await clickButton(page, 'Speichern', 'data-navigator');
  await clickButton(page, 'Meine speichern', '>>> dialog[open]');
  await eventually(second, { name: 'adze', maker_id: 2 });

  await clickButton(page, 'Löschen', 'data-navigator');
  await clickButton(page, 'Löschen', '>>> dialog[open]');
  await eventually(second, undefined);
  assert.deepEqual(await scripts(), first);
});
