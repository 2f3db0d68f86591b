import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { settled } from '../support/browser/page.js';
import { pdfPages } from '../support/browser/pdf.js';
import {
  alerts,
  appearing,
  clickButton,
  eventually,
  Grid,
  press,
  typeOver,
  typeRecord,
  valueOf,
} from '../support/browser/user.js';
import { runningDemo } from '../demo/running-demo.js';

const control = (field) => `data-field[field=${field}] >>> [part~=control]`;
const pounds = (amount) => amount.toLocaleString('en-GB', { style: 'currency', currency: 'GBP' });
const totalOn = (page) => page.$eval('.lines data-summary >>> [part~=value]', (it) => it.textContent);

describe('the order-entry application', () => {
  const { visit, query } = runningDemo('orders.db');
  const one = async (sql, params) => (await query(sql, params))[0];
  const latest = (where = "status = 'open'") => one(`select * from orders where ${where} order by id desc`);
  const totalOf = async ({ id }) =>
    pounds(
      (
        await one(
          'select sum(round(quantity * unit_price * (1 - discount) + 1e-9, 2)) as total from order_lines where order_id = ?',
          [id],
        )
      ).total,
    );

  for (const path of ['', 'customers/']) {
    it(`/${path} has no script but the bundle, and fits a phone`, async () => {
      const page = await visit(path, { width: 360, height: 740 });
      assert.deepEqual(await page.$$eval('script', (all) => all.map((it) => it.getAttribute('src'))), [
        '/rowbind.js',
      ]);
      assert.equal(await alerts(page), '');
      assert.ok(await page.$eval('html', (root) => root.scrollWidth <= root.clientWidth));
    });
  }

  it('has no trigger', async () =>
    assert.deepEqual(await query("select name from sqlite_master where type = 'trigger'"), []));

  it("follows a customer's link to an order, with its products and its total", async () => {
    const page = await visit('customers/');
    const customer = await one('select * from customers order by name limit 1 offset 2');
    const order = await latest(`customer_id = ${customer.id}`);
    await page.click('data-list > div:nth-of-type(3)');
    await eventually(() => valueOf(page, control('email')), customer.email);
    await eventually(() => new Grid(page).text(0, 'Order'), String(order.id));
    await page.click('data-table >>> [aria-rowindex="2"] a');
    const products = await query(
      'select name from order_lines l join products p on p.id = product_id where order_id = ? order by l.id',
      [order.id],
    );
    await eventually(
      () => new Grid(page, '.lines data-table').column('Product'),
      products.map(({ name }) => name),
    );
    await eventually(() => totalOn(page), await totalOf(order));
  });

  it('prices a new line by its product, and totals it before it is saved', async () => {
    const order = await latest();
    const page = await visit(`?order=${order.id}`);
    const before = Number((await totalOf(order)).replace(/[£,]/g, ''));
    await clickButton(page, 'Insert', '.lines');
    await page.keyboard.type('matcha');
    await press(page, 'Tab');
    await page.keyboard.type('3');
    await eventually(() => totalOn(page), pounds(before + 55.5));
    await press(page, 'Enter');
    await eventually(() => one('select quantity, unit_price from order_lines order by id desc'), {
      quantity: 3,
      unit_price: 18.5,
    });
    await eventually(
      async () =>
        (await new Grid(page, '.orders data-table').column('Total')).includes(pounds(before + 55.5)),
      true,
    );
  });

  it('marks an overdue order until it is shipped, which locks its items', async () => {
    const order = await latest("status = 'open' and due_on < date('now', '-1 day')");
    const page = await visit(`?order=${order.id}`);
    const isMarked = () =>
      page.$eval('.orders data-table >>> [part~=row][part~=current]', (row) =>
        row.part.contains('rule-overdue'),
      );
    await eventually(isMarked, true);
    await clickButton(page, 'Mark shipped');
    await clickButton(page, 'Mark shipped', '>>> dialog[open]');
    await eventually(isMarked, false);
    assert.equal((await latest(`id = ${order.id}`)).status, 'shipped');
    await eventually(() => page.$eval('#lines', (lines) => lines.canUpdate), false);
  });

  it('tags an order, and saves its form with Enter', async () => {
    const order = await latest("status = 'open' and id not in (select order_id from order_tags)");
    const page = await visit(`?order=${order.id}`);
    await page.focus('[through] >>> [part~=control]');
    await typeRecord(page, 'pallet\n', 'Ring twice');
    await eventually(
      () =>
        query(
          'select name, note from order_tags join tags on tags.id = tag_id join orders on orders.id = order_id where order_id = ?',
          [order.id],
        ),
      [{ name: 'Pallet', note: 'Ring twice' }],
    );
  });

  it('prints the invoice, and nothing else', async () => {
    const order = await latest("status = 'paid'");
    const page = await visit(`?order=${order.id}`);
    const { count } = await one('select count(*) as count from order_lines where order_id = ?', [order.id]);
    const [sheet, ...more] = await pdfPages(page);
    assert.match(sheet.join(' '), new RegExp(`Invoice ${order.id} .* Total ${await totalOf(order)}`));
    assert.deepEqual([more, sheet.filter((line) => /% £/.test(line)).length], [[], count]);
  });

  it('takes a new customer in the form, refuses an emptied city, and stores NULL for emptied emails', async () => {
    const page = await visit('customers/');
    const empty = async (field) => {
      await typeOver(page, control(field), '');
      await press(page, 'Backspace', 'Enter');
    };
    await empty('city');
    await eventually(() => alerts(page), 'City is required.');
    await press(page, 'Escape');
    for (const row of [4, 5]) {
      await page.click(`data-list > div:nth-of-type(${row})`);
      await empty('email');
      await eventually(
        async () =>
          (await one('select email from customers order by name limit 1 offset ?', [row - 1])).email,
        null,
      );
    }
    await clickButton(page, 'Insert', '.customers');
    await typeRecord(page, 'Zinc Works', 'Ada', '', '', 'Leeds');
    await eventually(
      () => query("select contact, city from customers where name = 'Zinc Works'"),
      [{ contact: 'Ada', city: 'Leeds' }],
    );
  });

  it('refuses to delete a customer who has orders', async () => {
    const page = await visit('customers/');
    await clickButton(page, 'Delete', '.customer');
    await appearing(page, '>>> dialog[open]');
    await clickButton(page, 'Delete', '>>> dialog[open]');
    await settled(page);
    await eventually(() => alerts(page), 'Records in Orders still refer to this one.');
  });
});
