import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { settled } from '../support/browser/page.js';
import { alerts, clickButton, eventually, Grid, press, typeOver } from '../support/browser/user.js';
import { runningDemo } from '../demo/running-demo.js';

const styleOf = (page, selector, name) =>
  page.$eval(selector, (it, name) => getComputedStyle(it)[name], name);
const heightOf = (page, selector) => page.$eval(selector, (it) => it.getBoundingClientRect().height);

describe('the tour of the demo', () => {
  const { visit, query } = runningDemo('orders.db');

  for (const path of ['restyled/', 'spreadsheet/', 'languages/']) {
    it(`/${path} fits a phone`, async () => {
      const page = await visit(path, { width: 360, height: 740 });
      assert.ok(await page.$eval('html', (root) => root.scrollWidth <= root.clientWidth));
      assert.equal(await alerts(page), '');
    });
  }

  it('restyles tables, fields, navigators and dialogs with CSS alone', async () => {
    const [{ id }] = await query("select id from orders where status = 'open'");
    const page = await visit(`restyled/?order=${id}`);
    assert.equal(await page.$$eval('script', (scripts) => scripts.length), 1);
    await clickButton(page, 'Delete', '.order data-navigator');
    await eventually(() => styleOf(page, '>>> dialog[open]', 'borderTopStyle'), 'double');
    const PAPER = 'rgb(251, 246, 231)';
    for (const selector of ['data-table', 'data-field >>> [part~=box]', '>>> dialog[open]']) {
      assert.equal(await styleOf(page, selector, 'backgroundColor'), PAPER, selector);
      assert.equal(await styleOf(page, selector, 'borderTopLeftRadius'), '0px', selector);
      assert.match(await styleOf(page, selector, 'fontFamily'), /Georgia/, selector);
    }
    assert.equal(await styleOf(page, 'data-table >>> [part~=header]', 'color'), PAPER);
  });

  it('makes rows, fields and buttons smaller at the compact density', async () => {
    const page = await visit('');
    const selectors = [
      'data-table >>> [part~=row]',
      'data-field >>> [part~=box]',
      'data-navigator >>> button',
    ];
    const heights = () => Promise.all(selectors.map((selector) => heightOf(page, selector)));
    const usual = await heights();
    await page.$eval('html', (root) => root.style.setProperty('--rowbind-density', '0.5'));
    await eventually(async () => (await heights()).map((height, i) => height < usual[i]), [true, true, true]);
  });

  it("words the database's refusal in each language as it is chosen, and keeps the draft", async () => {
    const page = await visit('languages/');
    const other = await new Grid(page).text(1, 'name');
    await typeOver(page, 'data-field >>> [part~=control]', other);
    await press(page, 'Enter');
    await eventually(() => alerts(page), 'Ein anderer Datensatz hat bereits diesen Wert für name.');
    await page.select('#language', 'en');
    await eventually(() => alerts(page), 'Another record has this name.');
    await page.select('#language', 'ja');
    await eventually(() => alerts(page), 'この name は別のレコードで使われています。');
    assert.equal(await page.$eval('data-source', (source) => source.record.value('name')), other);
  });

  it('holds the spreadsheet’s changes back until they are committed', async () => {
    const page = await visit('spreadsheet/');
    const first = () => query('select quantity from order_lines order by id limit 1');
    const before = await first();
    await new Grid(page).click(0, 'Quantity');
    await page.keyboard.type('77');
    await press(page, 'Enter');
    await eventually(() => page.$eval('data-source', (source) => source.pendingCount), 1);
    await settled(page);
    assert.deepEqual(await first(), before);
    await page.click('data-navigator >>> [part~=commit]');
    await eventually(first, [{ quantity: 77 }]);
  });
});
