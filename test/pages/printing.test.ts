import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { settled } from '../support/browser/page.js';
import { pdfPages } from '../support/browser/pdf.js';
import { clickButton, eventually, Grid } from '../support/browser/user.js';
import { servedScreens } from '../support/served-screens.js';

/** Each line's text has three lines, so that a row could be cut. */
const lines = (count) => `
  create table product (id integer primary key, name text);
  create table line (id integer primary key, product_id integer references product, words text, quantity integer);
  with recursive n(i) as (select 1 union all select i + 1 from n where i < ${count}) insert into product select i, 'Product-' || i from n;
  insert into line select id, id, 'begins-' || id || char(10) || 'and' || char(10) || 'ends-' || id, 2 from product`;

const table = (attributes) => `<data-table ${attributes}>
  <data-column field="product_id" label="Product" lookup></data-column>
  <data-column field="words" label="Words"></data-column>
  <data-column field="quantity" label="Quantity" summary="sum"></data-column>
</data-table>`;
const screen = (inside) =>
  `<data-source from="line"><data-navigator buttons="position print"></data-navigator>${inside}</data-source>`;

const numbersIn = (sheet, word) =>
  [...sheet.join(' ').matchAll(new RegExp(`${word}-(\\d+)`, 'g'))].map(([, number]) => Number(number));
const upTo = (last, first = 1) => Array.from({ length: last - first + 1 }, (_, at) => first + at);

function assertWhole(sheets, count) {
  assert.ok(sheets.length > 1);
  for (const word of ['Product', 'begins'])
    assert.deepEqual(
      sheets.flatMap((sheet) => numbersIn(sheet, word)),
      upTo(count),
    );
  for (const sheet of sheets) assert.deepEqual(numbersIn(sheet, 'ends'), numbersIn(sheet, 'begins'));
  assert.doesNotMatch(sheets.join(), /Only rows| of \d/);
}

function assertTable(sheets, count) {
  assertWhole(sheets, count);
  for (const sheet of sheets) assert.equal(sheet[0], 'Product Words Quantity');
  assert.deepEqual(
    sheets.flat().filter((line) => line.startsWith('Sum')),
    [`Sum ${(2 * count).toLocaleString('en')}`],
  );
}

/** A browser with no window has no dialog for printing, so the test notes the call and makes the PDF itself. */
async function pressPrint(page) {
  await page.evaluate(() => (window.print = () => (document.title = 'Printing')));
  await clickButton(page, 'Print');
  await eventually(() => page.title(), 'Printing');
}

describe('printing to PDF', () => {
  const open = servedScreens();

  it('gives every row of an auto-height table, uncut, under a header on each page, and one sum', async (t) => {
    const { page } = await open(t, lines(250), {}, screen(table('auto-height')));
    await eventually(async () => (await new Grid(page).column('Product')).filter(Boolean).length, 250);
    assert.ok(
      await page.$eval('data-table >>> [role=grid]', (grid) => grid.scrollHeight <= grid.clientHeight + 1),
    );
    assertTable(await pdfPages(page), 250);
  });

  it('gives every row of any table after the print button, and leaves the screen as it was', async (t) => {
    const { page } = await open(t, lines(1200), {}, screen(table('style="height: 300px"')));
    await page.$eval('data-table', (it) => it.scrollToRow(500));
    await pressPrint(page);
    assertTable(await pdfPages(page), 1200);
    await eventually(() => new Grid(page).text(500, 'Product'), 'Product-501');
    assert.equal(await page.$('data-table >>> table'), null);
  });

  it('otherwise says which rows it has', async (t) => {
    const { page } = await open(t, lines(25), {}, screen(table('style="height: 386px"')));
    await page.$eval('data-table', (it) => it.scrollToRow(5));
    await settled(page);
    const [sheet] = await pdfPages(page);
    assert.deepEqual(
      [sheet[0], numbersIn(sheet, 'begins')],
      ['Only rows 6 to 15 of 25 are shown.', upTo(15, 6)],
    );
  });

  it('gives every item of a list after the print button, and otherwise says which it has', async (t) => {
    const item =
      '<b data-field="product_id" data-lookup></b><p data-field="words" style="white-space: pre-line"></p>';
    const { page } = await open(
      t,
      lines(130),
      {},
      screen(`<data-list><template>${item}</template></data-list>`),
    );
    assert.match((await pdfPages(page))[0][0], /^Only rows 1 to \d+ of 130 are shown\.$/);
    await pressPrint(page);
    assertWhole(await pdfPages(page), 130);
  });
});
