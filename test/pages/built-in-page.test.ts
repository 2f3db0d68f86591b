import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, before, describe, it } from 'node:test';
import { launchBrowser, openPage, settled } from '../support/browser/page.js';
import { alerts, clickButton, eventually, Grid, press, typeOver, valueOf } from '../support/browser/user.js';
import { createDatabase } from '../support/databases/database.js';
import { homeOf } from '../support/databases/homes.js';
import { scratchFolder } from '../support/scratch-folder.js';
import { rowbindServe } from '../support/serving.js';

const ODD = '<b id=probe>x</b> & "y", #z?';
const SCHEMA = `
  create table airport (id integer primary key, name text not null, runways integer);
  create table flight (
    id integer primary key, code text, seats integer,
    origin integer references airport, destination integer references airport);
  create table "${ODD.replaceAll('"', '""')}" (id integer primary key, "a=""b"", c" integer references airport, note text);
  create view busy as select name, id as airport_id, runways from airport where runways > 1;
  insert into airport values (1, 'Oslo', 2), (2, 'Bergen', 1);
  insert into flight values (1, 'RB1', 90, 1, 2), (2, 'RB2', 90, 2, 1);
  insert into "${ODD.replaceAll('"', '""')}" values (1, 1, 'odd');`;

const heading = (page) => page.$eval('h1', (it) => it.textContent);
const tableInAddress = (page) => new URL(page.url()).searchParams.get('table');
const rows = (page) => new Grid(page, 'data-table[source=rows]');
const details = (page) => new Grid(page, 'data-table[source=detail]');
const footer = (page) =>
  page.$eval('data-table[source=rows] >>> [part=summary-row]', (row) => row.textContent.slice(1).trim());
const headers = (page) =>
  page.$$eval('data-table[source=rows] >>> [role=columnheader]', (all) => all.map((it) => it.textContent));
const tab = (page, name) => page.locator(`::-p-aria([name="${name}"][role="tab"])`);

describe('the built-in page of rowbind serve', () => {
  let browser;
  before(async () => (browser = await launchBrowser()));
  after(() => browser.close());

  async function visit(t, table, options = {}, schema = SCHEMA, ...args) {
    const db = await createDatabase('sqlite', await homeOf('sqlite'), schema);
    const server = await rowbindServe(db.url, ...args);
    t.after(() => server.stop().then(db.drop));
    const page = await openPage(browser, `${server.url}?${new URLSearchParams({ table })}`, {
      width: 1440,
      ...options,
    });
    t.after(() => page.close());
    await page.waitForSelector('h1');
    await settled(page);
    return { db, page };
  }

  it('lists tables and views, and keeps the chosen one in the address', async (t) => {
    const { page } = await visit(t, 'airport');
    const names = await page.$$eval('nav a', (links) => links.map((link) => link.textContent));
    assert.deepEqual(names, [ODD, 'airport', 'flight', 'busy']);
    await press(page, 'Tab', 'ArrowDown', 'Enter');
    await eventually(() => rows(page).column('origin'), ['Oslo', 'Bergen']);
    await eventually(() => valueOf(page, '.record >>> data-field[field=origin] >>> [part~=control]'), 'Oslo');
    assert.equal(tableInAddress(page), 'flight');
    await page.goBack();
    await eventually(() => heading(page), 'airport');
    assert.deepEqual(page.problems, []);
  });

  const BROKEN = 'create table gone (id); create view adrift as select id from gone; drop table gone;';

  it('lists a view that cannot be read with the reason, and goes on working', async (t) => {
    const { page } = await visit(t, 'airport', {}, BROKEN + SCHEMA);
    await eventually(() => details(page).column('note'), ['odd']);
    const link = 'nav a[href$=adrift]';
    assert.match(await page.$eval(link, (it) => it.textContent), /^adrift .*no such table: main.gone/);
    assert.equal(await page.$eval('option[value=adrift]', (it) => it.text), 'adrift (cannot be read)');
    await page.click(link);
    await eventually(() => heading(page), 'adrift');
    assert.match(await page.$eval('main p', (it) => it.textContent), /^"adrift" cannot be read: .*gone/);
    await page.click('nav a[title=busy]');
    await eventually(() => rows(page).column('name'), ['Oslo']);
    assert.deepEqual(page.problems, []);
  });

  it('starts with a source that can be read, if there is one', async (t) => {
    const { page } = await visit(t, '', {}, `${BROKEN} create view sound as select 1 as one`);
    assert.equal(await heading(page), 'sound');
    const { page: other } = await visit(t, '', {}, BROKEN);
    assert.deepEqual([await heading(other), other.problems], ['adrift', []]);
  });

  it('has the history button for the sources that have a history', async (t) => {
    const folder = scratchFolder('history');
    t.after(() => folder.remove());
    const config = join(folder.path, 'rowbind.config.mjs');
    const sources = {
      airport: { table: 'airport', write: true, history: true, recordLabel: 'name' },
      flight: { table: 'flight' },
    };
    writeFileSync(config, `export default ${JSON.stringify({ audit: true, sources })}`);
    const { page } = await visit(t, 'airport', {}, SCHEMA, '--config', config);
    await eventually(() => details(page).column('code'), ['RB1']);
    assert.equal((await page.$$('data-navigator >>> [part~=history]')).length, 1);
    await typeOver(page, '.record >>> data-field[field=runways] >>> [part~=control]', '3');
    await clickButton(page, 'Save');
    await settled(page);
    await clickButton(page, 'History');
    const texts = (all) => all.map((it) => it.textContent);
    await eventually(
      () => page.$$eval('#rows >>> dialog :is(h2, dt, del, ins)', texts),
      ['History of Oslo', 'runways', '2', '3'],
    );
    assert.deepEqual(page.problems, []);
  });

  it('shows a column of midnights as dates, until it has another time', async (t) => {
    const schema = `create table visit (id integer primary key, day datetime, at datetime);
      insert into visit values (1, '2031-07-04 00:00:00.000', '2031-07-04 00:00:00.000'), (2, null, '2031-07-05 09:30:00.000')`;
    const { page } = await visit(t, 'visit', {}, schema);
    await eventually(() => rows(page).column('day'), ['07/04/2031', 'NULL']);
    assert.deepEqual(await rows(page).column('at'), ['07/04/2031 12:00:00 AM', '07/05/2031 9:30:00 AM']);
    await rows(page).click(1, 'day');
    await page.keyboard.type('2031-07-06 18:00\n');
    await eventually(() => rows(page).column('day'), ['07/04/2031 12:00:00 AM', '07/06/2031 6:00:00 PM']);
  });

  it('takes any text as the name of a table or of a foreign key', async (t) => {
    const { page } = await visit(t, 'airport');
    await eventually(() => details(page).column('note'), ['odd']);
    await page.click('nav a');
    await eventually(() => rows(page).column('note'), ['odd']);
    assert.deepEqual([await heading(page), tableInAddress(page)], [ODD, ODD]);
    assert.equal(await page.$('>>> #probe'), null);
  });

  it('has a tab for each foreign key, which follows the current record', async (t) => {
    const { page } = await visit(t, 'airport');
    await tab(page, 'flight by origin').click();
    await eventually(() => details(page).column('code'), ['RB1']);
    await tab(page, 'flight by destination').click();
    await eventually(() => details(page).column('code'), ['RB2']);
    await rows(page).click(1, 'name');
    await eventually(() => details(page).column('code'), ['RB1']);
  });

  it('saves an edit of the form before it changes table', async (t) => {
    const { page, db } = await visit(t, 'airport');
    await typeOver(page, '.record >>> data-field[field=name] >>> [part~=control]', 'Tromsø');
    await page.click('nav a[title=busy]');
    await eventually(() => heading(page), 'busy');
    await eventually(() => rows(page).column('name'), ['Tromsø']);
    assert.deepEqual(await db.query('select name from airport where id = 1'), [{ name: 'Tromsø' }]);
  });

  it('saves text that was typed behind a slow save before it changes table', async (t) => {
    const { page, db } = await visit(t, 'airport');
    await rows(page).click(0, 'name');
    await settled(page);
    await db.exec('begin immediate');
    await page.keyboard.type('Bodø\n');
    await press(page, 'ArrowDown');
    await page.keyboard.type('Alta');
    await page.click('nav a[title=flight]');
    await db.exec('rollback');
    await eventually(() => heading(page), 'flight');
    assert.deepEqual(await db.query('select name from airport order by id'), [
      { name: 'Bodø' },
      { name: 'Alta' },
    ]);
  });

  it('stays on the table and the tab while a detail cannot be saved', async (t) => {
    const { page } = await visit(t, 'flight');
    await page.click('nav a[title=airport]');
    await tab(page, 'flight by origin').click();
    await details(page).click(0, 'seats');
    await page.keyboard.type('many');
    for (const leave of [
      () => tab(page, 'flight by destination').click(),
      () => page.click('nav a[title=busy]'),
      () =>
        page.evaluate(
          () => new Promise((done) => (addEventListener('popstate', () => done(0)), history.back())),
        ),
    ]) {
      await leave();
      await settled(page);
      await eventually(() => alerts(page), /seats must be a whole number/);
      await eventually(async () => tableInAddress(page), 'airport');
      const marked = await page.$$eval('[aria-current=page], [aria-selected=true]', (all) =>
        all.map((it) => it.textContent),
      );
      assert.deepEqual(marked, ['airport', 'flight by origin']);
    }
  });

  it('offers a drop-down on a phone, which a refusal puts back', async (t) => {
    const { page } = await visit(t, 'airport', { width: 360, height: 740 });
    await page.select('nav select', 'flight');
    await eventually(() => heading(page), 'flight');
    await rows(page).click(0, 'id');
    assert.ok(await page.$eval('html', (root) => root.scrollWidth <= root.clientWidth));
    await page.keyboard.type('x');
    await eventually(() => page.$eval('data-source', (source) => source.mode), 'update');
    await page.select('nav select', 'airport');
    await eventually(() => valueOf(page, 'nav select'), 'flight');
  });

  it('names a table that does not exist, and goes on to one that does', async (t) => {
    const { page } = await visit(t, 'airprot');
    await eventually(() => alerts(page), /"airprot".*"airport"/);
    await page.click('nav a[title=flight]');
    await eventually(() => rows(page).column('code'), ['RB1', 'RB2']);
  });

  it('sums the numbers that are no keys, over the rows that a filter leaves', async (t) => {
    const { page } = await visit(t, 'flight');
    await eventually(() => footer(page), 'Sum 180');
    await page.type('>>> [aria-label="Filter code"]', 'b2');
    await eventually(() => rows(page).column('code'), ['RB2']);
    await eventually(() => footer(page), 'Sum 90');
    await page.click('nav a[title=busy]');
    await eventually(() => footer(page), 'Sum 2');
    assert.deepEqual(page.problems, []);
  });

  it('shows and takes keys in place of labels, in details too, and remembers that for the table', async (t) => {
    const { page, db } = await visit(t, 'flight');
    const toggle = () => page.locator('::-p-aria([name="Show keys"][role="switch"])').click();
    await eventually(() => rows(page).column('origin'), ['Oslo', 'Bergen']);
    await toggle();
    await eventually(() => rows(page).column('origin'), ['1', '2']);
    await eventually(() => valueOf(page, '.record >>> data-field[field=origin] >>> [part~=control]'), '1');
    await rows(page).click(0, 'origin');
    await page.keyboard.type('2\n');
    await eventually(() => db.query('select origin from flight where id = 1'), [{ origin: 2 }]);
    // Until the page has heard of the save, the browser asks before it is left.
    await settled(page);
    await page.reload();
    await eventually(() => rows(page).column('origin'), ['2', '2']);

    await page.click('nav a[title=airport]');
    await tab(page, 'flight by destination').click();
    await eventually(() => details(page).column('origin'), ['Bergen']);
    await toggle();
    await eventually(() => details(page).column('origin'), ['2']);
    assert.deepEqual(page.problems, []);
  });

  it('finds a record, and exports the rows', async (t) => {
    const { page } = await visit(t, 'airport');
    await page.type('.search >>> input', 'berg\n');
    await eventually(() => valueOf(page, '.record >>> data-field[field=name] >>> [part~=control]'), 'Bergen');
    const answer = page.waitForResponse((response) => /csv/.test(response.headers()['content-type'] ?? ''));
    await clickButton(page, 'Export', 'header');
    assert.match((await answer).headers()['content-disposition']!, /airport\.csv/);
  });

  it("remembers each table's layout", async (t) => {
    const { page } = await visit(t, 'airport');
    await rows(page).click(0, 'id');
    await press(page, 'ArrowUp', 'Control+Shift+ArrowRight');
    await eventually(() => headers(page), ['name', 'id', 'runways']);
    await page.reload();
    await eventually(() => headers(page), ['name', 'id', 'runways']);
    await page.click('nav a[title=flight]');
    await eventually(() => headers(page), ['id', 'code', 'seats', 'origin', 'destination']);
  });

  it("groups a table from a header's menu, with sums, and remembers that", async (t) => {
    const { page } = await visit(t, 'flight');
    await rows(page).click(0, 'origin');
    await press(page, 'ArrowUp', 'Alt+ArrowDown', 'g', 'Enter');
    const groups = () => Promise.all(['id', 'seats'].map((label) => rows(page).column(label)));
    const expected = [
      ['Bergen (1)', 'Oslo (1)'],
      ['90', '90'],
    ];
    await eventually(groups, expected);
    await page.reload();
    await eventually(groups, expected);
  });

  it('undoes and redoes a saved change', async (t) => {
    const { page, db } = await visit(t, 'airport');
    const stored = async () => (await db.query('select name from airport where id = 1'))[0].name;
    await rows(page).click(0, 'name');
    await page.keyboard.type('Bodø\n');
    await eventually(stored, 'Bodø');
    await clickButton(page, 'Undo', 'header');
    await eventually(stored, 'Oslo');
    await clickButton(page, 'Redo', 'header');
    await eventually(stored, 'Bodø');
  });

  it('holds changes in a batch, and stays on the table until they are committed or rolled back', async (t) => {
    const { page, db } = await visit(t, 'airport');
    const stored = async () =>
      (await db.query('select name from airport order by id')).map(({ name }) => name);
    const rename = async (row, name) => {
      await rows(page).click(row, 'name');
      await page.keyboard.type(`${name}\n`);
      await eventually(() => page.$eval('#rows', (source) => source.pendingCount), 1);
    };
    await page.click('.batch [role=switch]');
    await rename(0, 'Bodø');
    await page.click('nav a[title=flight]');
    await eventually(() => alerts(page), /commit/i);
    assert.deepEqual([await heading(page), await stored()], ['airport', ['Oslo', 'Bergen']]);
    await clickButton(page, 'Commit', 'header');
    await eventually(stored, ['Bodø', 'Bergen']);
    await rename(1, 'Alta');
    await clickButton(page, 'Roll back', 'header');
    await clickButton(page, 'Discard', '>>> dialog[open]');
    await eventually(() => rows(page).column('name'), ['Bodø', 'Bergen']);
  });

  it("speaks the browser's language", async (t) => {
    const { page } = await visit(t, 'airport');
    await page.evaluateOnNewDocument(() => Object.defineProperty(navigator, 'language', { value: 'de-DE' }));
    await page.reload();
    await eventually(() => page.$eval('.record h2', (it) => it.textContent), 'Datensatz');
  });

  it('says when the database is empty', async (t) => {
    const { page } = await visit(t, '', {}, '');
    assert.equal(await alerts(page), 'This database has no tables or views.');
  });
});
