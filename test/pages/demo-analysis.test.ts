import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { runningDemo } from '../demo/running-demo.js';
import { settled } from '../support/browser/page.js';
import { alerts, eventually, Grid, press } from '../support/browser/user.js';

const pounds = (pence, places) =>
  (pence / 100).toLocaleString('en-GB', {
    style: 'currency',
    currency: 'GBP',
    maximumFractionDigits: places,
  });

describe('the sales page of the demo', () => {
  const { visit, query } = runningDemo('orders.db');
  const cities = () =>
    query(`select city, count(*) as lines, sum((quantity * cast(round(unit_price * 100) as integer) * cast(round(100 - discount * 100) as integer) + 50) / 100) as pence
      from order_lines join orders on orders.id = order_id join customers on customers.id = customer_id
      where status <> 'cancelled' group by city order by pence desc`);

  it('has no script of its own, and a chart filters its figures and its groups', async () => {
    const page = await visit('sales/');
    const revenue = () => page.$eval('data-summary >>> [part~=value]', (it) => it.textContent);
    const all = await cities();
    assert.equal(await page.$$eval('script', (scripts) => scripts.length), 1);
    await eventually(
      revenue,
      pounds(
        all.reduce((sum, { pence }) => sum + pence, 0),
        0,
      ),
    );

    await page.focus('data-chart:not([kind]) >>> [tabindex="0"]');
    await press(page, 'Home', 'Enter');
    const [{ city, lines, pence }] = all;
    await eventually(revenue, pounds(pence, 0));
    await eventually(() => new Grid(page).column('Product'), [`${city} (${lines})`]);
    assert.deepEqual([await new Grid(page).column('Amount'), await alerts(page)], [[pounds(pence, 2)], '']);
  });

  for (const path of ['sales/', 'categories/']) {
    it(`/${path} fits a phone`, async () => {
      const page = await visit(path, { width: 360, height: 740 });
      assert.ok(await page.$eval('html', (root) => root.scrollWidth <= root.clientWidth));
      assert.equal(await alerts(page), '');
    });
  }
});

describe('the categories of the demo', () => {
  const { visit, query } = runningDemo('categories.db');

  it('moves a category by keyboard', async () => {
    const page = await visit('categories/');
    await new Grid(page).click(3, 'Name');
    await press(page, 'Control+m', 'ArrowUp', 'Control+m');
    await settled(page);
    assert.deepEqual(
      await query(
        `select p.name from categories c join categories p on p.id = c.parent_id where c.name = 'Tea'`,
      ),
      [{ name: 'Supplies' }],
    );
  });
});
