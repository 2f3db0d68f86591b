import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { settled } from '../support/browser/page.js';
import { alerts, appearing, press, typeRecord } from '../support/browser/user.js';
import { runningDemo } from './running-demo.js';

describe('the order entry on a cold page with 500 ms of latency', () => {
  const { visit, query } = runningDemo('orders.db');

  it('stores an order, its tags and its lines exactly as they are typed, without a wait', async () => {
    const products = await query('select id, name, list_price from products order by id limit 2');
    const [employee] = await query('select id, name from employees order by id');
    const [customer] = await query('select id, name from customers order by id');
    const page = await visit('', { latency: 500, waits: false });
    await (await appearing(page, '.orders data-navigator >>> [part~=insert]:enabled')).click();
    await typeRecord(
      page,
      customer.name,
      '03/02/2031',
      '2031-02-04',
      employee.name,
      'Gift\nPall\n',
      'Ring Zoë twice',
    );
    // To the lines' Insert.
    await press(page, 'Tab', 'Enter');
    await typeRecord(page, products[0].name, '12', '3.25', '5');
    await press(page, 'Insert');
    await typeRecord(page, products[1].name, '7');
    await settled(page);

    const stored = async (sql) => (await query(sql)).map(Object.values);
    const mine = "(select id from orders where note like 'Ring Zo%')";
    assert.deepEqual(
      {
        alerts: await alerts(page),
        orders: await stored(
          `select customer_id, ordered_on, due_on, status, employee_id, note from orders where id in ${mine}`,
        ),
        tags: await stored(
          `select name from order_tags join tags on id = tag_id where order_id in ${mine} order by name`,
        ),
        lines: await stored(
          `select product_id, quantity, unit_price, discount from order_lines where order_id in ${mine} order by id`,
        ),
      },
      {
        alerts: '',
        orders: [[customer.id, '2031-02-03', '2031-02-04', 'open', employee.id, 'Ring Zoë twice']],
        tags: [['Gift'], ['Pallet']],
        lines: [
          [products[0].id, 12, 3.25, 0.05],
          [products[1].id, 7, products[1].list_price, 0],
        ],
      },
    );
  });
});
