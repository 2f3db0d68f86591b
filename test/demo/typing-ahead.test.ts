import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { settled } from '../support/browser/page.js';
import { alerts, appearing, press, typeRecord } from '../support/browser/user.js';
import { runningDemo } from './running-demo.js';

describe('the order entry on a cold page with 500 ms of latency', () => {
  const { visit, query } = runningDemo('orders.db');

  it('stores a customer, an order and its lines exactly as they are typed, without a wait', async () => {
    const products = await query('select id, name from products order by id limit 2');
    const [employee] = await query('select id, name from employees order by id');
    const page = await visit('', { latency: 500, waits: false });
    await (await appearing(page, '.customer data-navigator >>> [part~=insert]:enabled')).click();
    await typeRecord(
      page,
      'Night Owl Café',
      'Zoë O’Neil',
      'zoe@early.example',
      '+1 555 0100',
      'Århus',
      '14',
      '1234.5',
      '2031-02-03',
    );
    // To the orders' Insert.
    await press(page, 'Tab', 'Enter');
    await typeRecord(page, '2031-02-04', 'p', '', employee.name, ' ', 'Ring twice');
    // Out of the table, to the lines' Insert.
    await press(page, 'Tab', 'Enter');
    await typeRecord(page, products[0].name, '12', '3.25', '5');
    await press(page, 'Insert');
    await typeRecord(page, products[1].name, '7', '0.5');
    await settled(page);
    await (await appearing(page, '.orders data-navigator >>> [part~=commit]:enabled')).click();
    await settled(page);

    const stored = async (sql) => (await query(sql)).map(Object.values);
    const mine = "join customers c on c.id = customer_id where c.name = 'Night Owl Café'";
    assert.deepEqual(
      {
        alerts: await alerts(page),
        customers: await stored(
          "select name, contact, email, phone, city, terms, credit_limit, customer_since from customers where name like 'Night Owl Caf%'",
        ),
        orders: await stored(
          `select ordered_on, status, shipped_on, employee_id, express, note from orders ${mine}`,
        ),
        lines: await stored(
          `select product_id, quantity, unit_price, discount from order_lines l join orders o on o.id = order_id ${mine} order by l.id`,
        ),
      },
      {
        alerts: '',
        customers: [
          [
            'Night Owl Café',
            'Zoë O’Neil',
            'zoe@early.example',
            '+1 555 0100',
            'Århus',
            'net14',
            1234.5,
            '2031-02-03',
          ],
        ],
        orders: [['2031-02-04', 'paid', null, employee.id, 1, 'Ring twice']],
        lines: [
          [products[0].id, 12, 3.25, 5],
          [products[1].id, 7, 0.5, 0],
        ],
      },
    );
  });
});
