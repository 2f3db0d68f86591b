import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { describe, it } from 'node:test';
import { settled } from '../support/browser/page.js';
import { alerts, appearing, clickButton, eventually } from '../support/browser/user.js';
import { servedScreens } from '../support/served-screens.js';

const SALES = `create table sale (id integer primary key, country text, amount integer);
  insert into sale values (1, 'DE', 5), (2, 'DE', 7), (3, 'FR', 4)`;
const CHART = '<data-chart group-by="country" field="amount"></data-chart>';
const screen = (inside) =>
  `<data-source from="sale" url-state="sale"><data-table filterable></data-table>${inside}</data-source>`;

/** A message of the library's own, which no minifier renames. */
const hasLibrary = (name) => readFileSync(`dist/${name}`, 'utf8').includes('Canvas is already in use');

const addChart = (page) =>
  page.$eval('data-source', (source, markup) => source.insertAdjacentHTML('beforeend', markup), CHART);
const rowCount = (page) => page.$eval('data-source', (source) => source.rowCount);

describe('a page with the built script', () => {
  const open = servedScreens();

  it('fetches the chart library once it has a chart, and not before', async (t) => {
    const { page } = await open(t, SALES, {}, screen(''));
    const withLibrary = readdirSync('dist').filter((name) => name.endsWith('.js') && hasLibrary(name));
    const fetched = () =>
      page.evaluate(
        (names) =>
          performance.getEntriesByType('resource').filter(({ name }) => name.endsWith(names[0])).length,
        withLibrary,
      );
    assert.deepEqual([withLibrary.length, await fetched()], [1, 0]);
    await addChart(page);
    await addChart(page);
    await settled(page);
    assert.deepEqual([await fetched(), (await page.$$('data-chart >>> canvas')).length], [1, 2]);
  });

  it("keeps a chart's filter over a reload, and can clear it even if the library fails to load", async (t) => {
    const { page } = await open(t, SALES, {}, screen(CHART));
    await page.$eval('data-chart >>> td button', (button) => button.focus());
    await page.keyboard.press('Enter');
    await eventually(async () => page.url().includes('DE'), true);
    await page.reload();
    await appearing(page, 'data-chart >>> [aria-pressed=true]');
    assert.equal(await rowCount(page), 2);

    let fails = true;
    await page.setRequestInterception(true);
    page.on('request', (request) =>
      fails && /chart-view/.test(request.url()) ? request.abort() : request.continue(),
    );
    await page.reload();
    await eventually(() => alerts(page), 'A part of this page did not load. Check the connection.');
    await clickButton(page, 'Clear the filter: Filter', 'data-chart');
    await eventually(() => rowCount(page), 3);
    fails = false;
    await clickButton(page, 'Try again', 'data-chart');
    await appearing(page, 'data-chart >>> canvas');
    // The browser has logged the requests that failed.
    page.problems.length = 0;
  });

  it('prints a chart in the colours for paper, and then goes back to those of the screen', async (t) => {
    const style =
      '<style>data-chart { --rowbind-chart-1: #00f; @media print { --rowbind-chart-1: #f00 } }</style>';
    const { page } = await open(t, SALES, {}, style + screen(CHART));
    await page.$eval('data-chart >>> canvas', (canvas) => {
      window.colour = () =>
        canvas
          .getContext('2d')
          .getImageData(canvas.width * 0.28, canvas.height / 2, 1, 1)
          .data.join();
      matchMedia('print').addEventListener(
        'change',
        ({ matches }) => matches && (window.printed = window.colour()),
      );
    });
    await page.pdf();
    assert.equal(await page.evaluate(() => window.printed), '255,0,0,255');
    await eventually(() => page.evaluate(() => window.colour()), '0,0,255,255');
  });
});
