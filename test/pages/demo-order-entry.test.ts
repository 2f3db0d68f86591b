import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { settled } from '../support/browser/page.js';
import {
  alerts,
  chooseOption,
  clickButton,
  eventually,
  Grid,
  press,
  typeOver,
  typeWithTabs,
  valueOf,
} from '../support/browser/user.js';
import { runningDemo } from '../demo/running-demo.js';

describe('the order-entry application', () => {
  const { visit, query } = runningDemo('orders.db');
  const customerAt = async (row) =>
    (await query('select * from customers order by name limit 1 offset ?', [row]))[0];
  const ordersOf = ({ id }) =>
    query('select * from orders where customer_id = ? order by ordered_on desc', [id]);

  it('has no script but the bundle', async () => {
    const page = await visit('');
    assert.deepEqual(await page.$$eval('script', (all) => all.map((it) => it.getAttribute('src'))), [
      '/rowbind.js',
    ]);
    assert.equal(await alerts(page), '');
  });

  it('follows a customer to their orders, and an order to its products', async () => {
    const page = await visit('');
    const customer = await customerAt(2);
    const order = (await ordersOf(customer))[1];
    await new Grid(page, '.customers data-table').click(2, 'Name');
    await eventually(() => valueOf(page, '[field=email] >>> [part~=control]'), customer.email);
    const orders = new Grid(page, '.orders data-table');
    await eventually(() => orders.text(1, 'Order'), String(order.id));
    await orders.click(1, 'Order');
    const products = await query(
      'select name from order_lines l join products p on p.id = product_id where order_id = ? order by l.id',
      [order.id],
    );
    await eventually(
      () => new Grid(page, '.lines data-table').column('Product'),
      products.map(({ name }) => name),
    );
  });

  it('saves the form with Enter', async () => {
    const page = await visit('');
    await typeOver(page, '[field=contact] >>> [part~=control]', 'Zoë Okafor');
    await press(page, 'Enter');
    await eventually(async () => (await customerAt(0)).contact, 'Zoë Okafor');
  });

  for (const [toolbar, name] of [
    ['.customers', 'Zinc Works'],
    ['.customer', 'Zither Shop'],
  ]) {
    it(`takes a new customer in the form after Insert by keyboard in ${toolbar}`, async () => {
      const page = await visit('');
      // On the way back from the form, Tab passes through the table.
      await page.focus('data-field[field=name] >>> [part~=control]');
      const button = await page.$(`${toolbar} data-navigator >>> [part~=insert]`);
      const isThere = () => button.evaluate((it) => it.matches(':focus'));
      for (let presses = 0; presses < 4 && !(await isThere()); presses++) await press(page, 'Shift+Tab');
      assert.ok(await isThere());
      await press(page, 'Enter');
      await eventually(() => page.$eval('data-field[field=name]', (it) => it.matches(':focus-within')), true);
      await typeWithTabs(page, `${name}\tAda\t\t\tLeeds\n`);
      await eventually(
        () => query('select contact, city from customers where name = ?', [name]),
        [{ contact: 'Ada', city: 'Leeds' }],
      );
    });
  }

  it('refuses an emptied city, and stores NULL for two emptied emails', async () => {
    const page = await visit('');
    const empty = async (field) => {
      await typeOver(page, `data-field[field=${field}] >>> [part~=control]`, '');
      await press(page, 'Backspace', 'Enter');
    };
    await empty('city');
    await eventually(() => alerts(page), 'City is required.');
    await press(page, 'Escape');
    for (const row of [3, 4]) {
      await new Grid(page, '.customers data-table').click(row, 'Name');
      await empty('email');
      await eventually(async () => (await customerAt(row)).email, null);
    }
  });

  it("keeps a line's price when its product changes, and gives one that has none the list price", async () => {
    const line = async () =>
      (
        await query(
          'select unit_price, list_price from order_lines l join products p on p.id = product_id where l.id = 1',
        )
      )[0];
    await query('update order_lines set unit_price = 1.25 where id = 1');
    await query('update order_lines set product_id = product_id % 2 + 1, unit_price = 1.25 where id = 1');
    assert.equal((await line()).unit_price, 1.25);
    await query('update order_lines set unit_price = null where id = 1');
    const { unit_price, list_price } = await line();
    assert.equal(unit_price, list_price);
  });

  /** Enters a line of the current order, as far as saving it. */
  async function addLine(page, row, search, product, quantity) {
    await clickButton(page, 'Insert', '.lines');
    await settled(page);
    await new Grid(page, '.lines data-table').click(row, 'Product');
    await page.keyboard.type(search);
    await chooseOption(page, product);
    await press(page, 'Tab');
    await page.keyboard.type(quantity);
    await press(page, 'Enter');
    await settled(page);
  }
  const counts = () =>
    query('select (select count(*) from orders) as orders, (select count(*) from order_lines) as lines');

  it('takes a new order with its lines as one batch, and shows what the database adds', async () => {
    const page = await visit('');
    const before = await counts();
    const lines = new Grid(page, '.lines data-table');
    await clickButton(page, 'Insert', '.orders');
    await addLine(page, 0, 'matcha', 'Matcha, 100 g', '3');
    await addLine(page, 1, 'matcha', 'Matcha, 100 g', '2');
    await clickButton(page, 'Undo', '.orders');
    await eventually(() => lines.column('Quantity'), ['3']);
    await clickButton(page, 'Redo', '.orders');
    await eventually(() => lines.column('Quantity'), ['3', '2']);
    assert.deepEqual(await counts(), before);

    await clickButton(page, 'Commit', '.orders');
    await eventually(() => lines.column('Amount'), ['55.50', '37.00']);
    const { id } = await customerAt(0);
    assert.deepEqual(
      await query(`select customer_id, status, quantity, unit_price from order_lines l
                   join orders on orders.id = order_id where order_id = (select max(id) from orders) order by l.id`),
      [3, 2].map((quantity) => ({ customer_id: id, status: 'open', quantity, unit_price: 18.5 })),
    );
  });

  it('stores no order whose line is refused, and drops it at a rollback', async () => {
    const page = await visit('');
    const before = await counts();
    const orders = new Grid(page, '.orders data-table');
    const stored = await ordersOf(await customerAt(0));
    await clickButton(page, 'Insert', '.orders');
    await addLine(page, 0, 'matcha', 'Matcha, 100 g', '0');
    await orders.click(stored.length - 1, 'Order');
    await clickButton(page, 'Commit', '.orders');
    await eventually(() => alerts(page), /quantity/i);
    await eventually(() => new Grid(page, '.lines data-table').column('Quantity'), ['0']);
    assert.deepEqual(await counts(), before);

    await clickButton(page, 'Roll back', '.orders');
    await clickButton(page, 'Discard', '>>> dialog[open]');
    await eventually(async () => (await orders.column('Order')).at(-1), String(stored.at(-1).id));
  });

  it('refuses to delete a customer who has orders', async () => {
    const page = await visit('');
    const customer = await customerAt(0);
    await clickButton(page, 'Delete', '.customers');
    await clickButton(page, 'Delete', '>>> dialog[open]');
    await eventually(() => alerts(page), /orders.* still refer/i);
    assert.deepEqual(await customerAt(0), customer);
  });

  it('fits a phone', async () => {
    const page = await visit('', { width: 360, height: 740 });
    assert.ok(await page.$eval('html', (root) => root.scrollWidth <= root.clientWidth));
  });
});
