import assert from 'node:assert/strict';
import { it } from 'node:test';
import { settled } from '../support/browser/page.js';
import { alerts, clickButton, eventually, Grid, press, typeOver, valueOf } from '../support/browser/user.js';
import { forEachEngine } from '../support/engines.js';
import { visitChinook } from './chinook-site.js';

const TRACKS = `
  <data-source id="tracks" from="Track"></data-source>
  <data-navigator source="tracks"></data-navigator>
  <data-table source="tracks">
    <data-column field="TrackId" label="Id"></data-column>
    <data-column field="Name" label="Name"></data-column>
    <data-column field="MediaTypeId" label="Medium"></data-column>
    <data-column field="Milliseconds" label="Length"></data-column>
    <data-column field="UnitPrice" label="Price"></data-column>
  </data-table>
  <data-browser source="tracks">
    <data-field id="composer" field="Composer"></data-field>
  </data-browser>`;

forEachEngine('Chinook from a page of markup', (engine) => {
  it('scrolls to the last track, holding only rows near the view', async (t) => {
    const { page, pageSizes } = await visitChinook(t, engine, TRACKS);
    const grid = new Grid(page);
    assert.equal(await grid.text(0, 'Name'), 'For Those About To Rock (We Salute You)');
    await page.hover('data-table');
    await page.mouse.wheel({ deltaY: 1_000_000 });
    await eventually(() => grid.text(3502, 'Id'), '3503');
    assert.ok((await grid.column('Id')).length < 60);

    await grid.click(3502, 'Name');
    await press(page, 'Control+Home');
    await eventually(() => grid.text(0, 'Id'), '1');
    await press(page, 'Control+End');
    await eventually(() => grid.text(3502, 'Name'), 'Koyaanisqatsi');
    const sizes = await pageSizes();
    assert.ok(Math.max(...sizes) <= 100 && sizes.reduce((a, b) => a + b) <= 800, `Pages of ${sizes} rows`);
  });

  it('sorts by name', async (t) => {
    const { page } = await visitChinook(t, engine, TRACKS);
    const grid = new Grid(page);
    await grid.clickHeader('Name');
    await eventually(async () => (await grid.column('Id')).slice(0, 3), ['3027', '2918', '3412']);
  });

  it('saves a cell edit, a form edit, an insert and a delete', async (t) => {
    const { page, query } = await visitChinook(t, engine, TRACKS);
    const grid = new Grid(page);
    const second = () => query('select "Name", "Composer" from "Track" where "TrackId" = 2');
    const [[, composer]] = await second();
    await grid.click(1, 'Name');
    await page.keyboard.type('Über the wall');
    await press(page, 'Enter');
    await eventually(second, [['Über the wall', composer]]);
    await settled(page);

    await typeOver(page, '#composer >>> [part~=control]', "O'Carolan");
    await press(page, 'Enter');
    await eventually(second, [['Über the wall', "O'Carolan"]]);
    await settled(page);

    await grid.click(1, 'Name');
    await press(page, 'Insert');
    await settled(page);
    for (const [text, key] of [
      ['Coda', 'Tab'],
      ['1', 'Tab'],
      ['61000', 'Tab'],
      ['1.25', 'Enter'],
    ]) {
      await page.keyboard.type(text);
      await press(page, key);
    }
    const added = () =>
      query('select "TrackId", "Name", "Milliseconds" from "Track" where "UnitPrice" = 1.25');
    await eventually(added, [[3504, 'Coda', 61000]]);
    await eventually(() => grid.text(3503, 'Id'), '3504');
    assert.equal(await valueOf(page, '#composer >>> [part~=control]'), '');

    await press(page, 'Delete');
    await clickButton(page, 'Delete', '>>> dialog[open]');
    await eventually(added, []);
    assert.deepEqual(await query('select count(*) from "Track"'), [[3503]]);
    assert.deepEqual(page.problems, []);
  });

  it('refuses in plain words to delete an artist who has albums', async (t) => {
    const markup = '<data-source from="Artist"><data-table></data-table></data-source>';
    const { page, query, named } = await visitChinook(t, engine, markup);
    await new Grid(page).click(0, named('Name'));
    await press(page, 'Delete');
    await clickButton(page, 'Delete', '>>> dialog[open]');
    await eventually(() => alerts(page), /album.* still refer/i);
    assert.doesNotMatch(await alerts(page), /constraint|foreign key|sql/i);
    assert.deepEqual(await query('select "Name" from "Artist" where "ArtistId" = 1'), [['AC/DC']]);
  });

  it('opens every table in the built-in page', async (t) => {
    const { page, query } = await visitChinook(t, engine);
    await page.waitForSelector('nav a');
    const tables = await page.$$eval('nav a', (links) => links.map((link) => link.title));
    assert.equal(tables.length, 11);
    for (const table of tables) {
      await page.click(`nav a[title=${table}]`);
      await eventually(() => page.$eval('h1', (it) => it.textContent), table);
      const [[count]] = await query(`select count(*) from "${table}"`);
      // The header is a row too, and so is the footer of a table that has sums.
      const records = (grid) => grid.ariaRowCount - 1 - grid.querySelectorAll('[part~=summary-row]').length;
      await eventually(() => page.$eval('data-table >>> [role=grid]', records), count);
      await settled(page);
      assert.match(await page.$eval('data-table >>> [role=gridcell]', (it) => it.textContent), /\w/);
      assert.equal(await alerts(page), '', table);
    }
    assert.deepEqual(page.problems, []);
  });
});
