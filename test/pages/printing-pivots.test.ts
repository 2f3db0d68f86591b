import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { pdfPages } from '../support/browser/pdf.js';
import { clickButton, eventually } from '../support/browser/user.js';
import { servedScreens } from '../support/served-screens.js';

const [ROWS, COLUMNS] = [120, 20];
const SALES = `create table sale (id integer primary key, shop text, week text, amount integer);
  with recursive n(i) as (select 0 union all select i + 1 from n where i < ${ROWS * COLUMNS - 1})
  insert into sale select i, 'Shop-' || (100 + i / ${COLUMNS}), 'Week-' || (10 + i % ${COLUMNS}), 10000 + i from n`;

describe('printing a pivot to PDF', () => {
  const open = servedScreens();

  it('gives every cell once, with headers on each sheet, though the screen has room for few', async (t) => {
    const markup = `<data-source from="sale"><data-navigator buttons="print"></data-navigator>
      <data-pivot row-by="shop" column-by="week" field="amount"></data-pivot></data-source>`;
    const { page } = await open(t, SALES, {}, markup);
    await page.evaluate(() => (window.print = () => (document.title = 'Printing')));
    await clickButton(page, 'Print');
    await eventually(() => page.title(), 'Printing');
    const sheets = (await pdfPages(page)).map((lines) => lines.join(' '));
    for (const sheet of sheets) assert.match(sheet, /Week-\d+.*(Shop-\d+|Total)/);
    assert.deepEqual(
      sheets
        .join(' ')
        .match(/(?<= )1\d,\d{3}(?![,\d])/g)!
        .sort(),
      Array.from({ length: ROWS * COLUMNS }, (_, at) => (10_000 + at).toLocaleString('en')),
    );
    assert.match(sheets.at(-1)!, / 26,878,800$/);
    assert.equal(await page.$('data-pivot >>> [part=printed]'), null);
  });
});
