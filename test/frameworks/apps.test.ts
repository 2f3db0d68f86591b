// One scenario for every app of demo/frameworks. Build them first: npm --prefix demo/frameworks run build
import assert from 'node:assert/strict';
import { beforeEach, describe, it } from 'node:test';
import { settled } from '../support/browser/page.js';
import { clickButton, eventually, Grid, press } from '../support/browser/user.js';
import { runningApps } from './running-app.js';

const ORDER_HEADERS = ['Order', 'Ordered', 'Shipped', 'Note', 'Status'];
const SUMMARY = 'data-browser output';

describe('the framework apps', () => {
  const { query, visit, url, closePages } = runningApps();
  const values = async (sql) => (await query(sql)).map((row) => String(Object.values(row)[0]));
  const names = (where = 'true') => values(`select name from customers where ${where} order by name`);
  const account = async (name) => {
    const [row] = await query('select credit_limit, phone from customers where name = ?', [name]);
    return [row.credit_limit === null ? null : Number(row.credit_limit), row.phone];
  };

  for (const app of ['vue', 'angular', 'svelte', 'react', 'react-dev']) {
    describe(app, () => {
      let first, second, third;
      closePages();
      beforeEach(async () => {
        [first, second, third] = await names();
        const reset = 'update customers set credit_limit = ?, phone = ? where name = ?';
        await query(reset, [100, '0111', first]);
        await query(reset, [null, null, second]);
        await query(reset, [300, '0333', third]);
      });

      it('shows master and detail from one read each, and hears of a move', async () => {
        const s = await visit(`${app}/`);
        await s.shows('.details h2', `Orders of ${first}`);
        const reads = s.requests.filter(({ op }) => op === 'rows').map(({ source }) => source);
        assert.deepEqual(reads, ['customers', 'orders']);

        await s.customers.click(2, 'Name');
        await s.shows('.details h2', `Orders of ${third}`);
        await s.holds('Name', third);
        const orders = `from orders where customer_id = (select id from customers where name = '${third}') order by id desc`;
        await eventually(() => s.orders.column('Order'), await values(`select id ${orders}`));
        const badges = await s.page.$$eval('.details data-table >>> [part~=badge]', (all) =>
          all.map((badge) => badge.textContent),
        );
        assert.deepEqual(badges.sort(), (await values(`select status ${orders}`)).sort());
      });

      it('adds and removes a column and a field among looped ones', async () => {
        const s = await visit(`${app}/`);
        const fields = () => s.page.$$eval('.fields data-field >>> [part~=label]', (all) => all.length);
        await eventually(() => s.headers('.details'), ORDER_HEADERS);
        await s.click('checkbox', 'More details');
        await eventually(() => s.headers('.details'), ORDER_HEADERS.toSpliced(4, 0, 'Taken by'));
        await s.holds('Phone', '0111');
        assert.deepEqual([await fields(), await s.source('mode')], [5, 'browse']);
        await s.click('checkbox', 'More details');
        await eventually(() => s.headers('.details'), ORDER_HEADERS);
        assert.equal(await fields(), 4);
      });

      it('binds a boolean, both on and off', async () => {
        const s = await visit(`${app}/`);
        const isLocked = async () => (await s.control('Name')).evaluate(({ readOnly }) => readOnly);
        for (const locked of [true, false]) {
          assert.equal(await s.source('canUpdate'), locked);
          await s.click('checkbox', 'Read only');
          await eventually(isLocked, locked);
        }
      });

      it('binds an object, made from fields that have no source', async () => {
        const s = await visit(`${app}/`);
        const lists = async (where) => {
          const expected = await names(where);
          await eventually(() => s.source('rowCount'), expected.length);
          assert.equal(await s.customers.text(0, 'Name'), expected[0]);
        };
        await s.retype('Search', 'deli');
        await lists(`name like '%deli%'`);
        await s.retype('Least credit', '2,000.5');
        await lists(`name like '%deli%' and credit_limit >= 2000.5`);
        await s.retype('Least credit', '');
        await lists(`name like '%deli%'`);

        await s.retype('Least credit', '7');
        await s.click('button', 'Clear');
        await s.holds('Search', '');
        await s.holds('Least credit', '');
        await lists('true');
      });

      it('follows the record with its models, and changes no record by moving', async () => {
        const s = await visit(`${app}/`);
        await s.click('checkbox', 'More details');
        await s.shows(SUMMARY, 'Credit up to 100.00 · 0111');
        await s.customers.click(1, 'Name');
        await s.shows(SUMMARY, 'No credit limit · No phone');
        await s.page.keyboard.press('ArrowDown');
        await s.shows(SUMMARY, 'Credit up to 300.00 · 0333');
        for (const key of ['Up', 'Up', 'Down', 'Down', 'Up', 'Up'])
          await s.page.keyboard.press(`Arrow${key}`);
        await s.shows(SUMMARY, 'Credit up to 100.00 · 0111');
        assert.equal(await s.source('mode'), 'browse');
        assert.ok(!s.requests.some(({ op }) => op === 'write'));
      });

      it('carries values and NULL from fields to models and the database', async () => {
        const s = await visit(`${app}/`);
        await s.click('checkbox', 'More details');
        await s.retype('Credit limit', '1,234.5');
        await s.retype('Phone', '0999');
        await s.shows(SUMMARY, 'Credit up to 1234.50 · 0999');
        await clickButton(s.page, 'Save');
        await eventually(() => account(first), [1234.5, '0999']);

        await s.retype('Credit limit', '');
        await s.retype('Phone', '');
        await s.shows(SUMMARY, 'No credit limit ·');
        await (await s.control('Phone')).focus();
        await press(s.page, 'Control+Delete');
        await s.shows(SUMMARY, 'No credit limit · No phone');
        await clickButton(s.page, 'Save');
        await eventually(() => account(first), [null, null]);
        await s.shows('.orders > .bar output', 'Changes saved: 2');
      });

      it('carries values and NULL from models to fields and the database', async () => {
        const s = await visit(`${app}/`);
        await s.click('checkbox', 'More details');
        await s.click('button', 'Standard limit');
        await s.holds('Credit limit', /^5,?000\.00$/);
        await clickButton(s.page, 'Cancel');
        await s.shows(SUMMARY, 'Credit up to 100.00 · 0111');

        await s.click('button', 'No limit');
        await s.click('button', 'No phone');
        await s.holds('Credit limit', '');
        await s.holds('Phone', '');
        await clickButton(s.page, 'Save');
        await eventually(() => account(first), [null, null]);
      });

      it('draws and sorts tabbed tables across routes, and then still edits', async () => {
        const s = await visit(`${app}/`);
        const drawsAndSorts = async (from, headers) => {
          const grid = new Grid(s.page, `#${from} data-table`);
          await eventually(() => s.headers(`#${from}`), headers);
          // Headers that the author declared are there before their fields, and sort only from then on.
          await settled(s.page);
          const [least] = await values(`select min(name) from ${from}`);
          const [greatest] = await values(`select max(name) from ${from}`);
          for (const top of [least, greatest]) {
            await grid.clickHeader(headers[0]);
            await eventually(() => grid.text(0, headers[0]), top);
          }
        };
        await s.customers.click(2, 'Name');
        await s.shows('.details h2', `Orders of ${third}`);
        await s.click('link', 'Catalogue');
        await eventually(() => s.headers('#products'), ['Product', 'List price']);
        await s.click('link', 'Orders');
        // Vue's pages are in KeepAlive, so their elements come back as they left. The others' are made anew.
        await s.shows('.details h2', `Orders of ${app === 'vue' ? third : first}`);
        await s.page.goBack();
        await drawsAndSorts('products', ['Product', 'List price']);
        await s.click('button', 'Staff');
        await drawsAndSorts('employees', ['Employee', 'Number']);

        await s.click('link', 'Orders');
        await s.orders.click(0, 'Note');
        const id = await s.orders.text(0, 'Order');
        await s.page.keyboard.type(`Noted in ${app}\n`);
        await eventually(() => values(`select note from orders where id = ${id}`), [`Noted in ${app}`]);
        await s.shows('.orders > .bar output', 'Changes saved: 1');
      });

      it('keeps the current record in the address, beside the router', async () => {
        const [id] = await values(`select id from customers where name = '${third}'`);
        const s = await visit(`${app}/?tab=a%20b&customer=${id}`);
        const address = () => s.page.evaluate(() => location.pathname.replace(/\/$/, '') + location.search);
        await s.holds('Name', third);
        await s.customers.click(1, 'Name');
        await eventually(address, new RegExp(`^/${app}\\?tab=a%20b&customer=(?!${id}$)\\d+$`));
        await s.click('link', 'Catalogue');
        await eventually(() => s.headers('#products'), ['Product', 'List price']);
        assert.equal(await address(), `/${app}/catalogue`);

        await s.page.goBack();
        await s.holds('Name', second);
        await s.page.goBack();
        await s.holds('Name', third);
        await s.page.goForward();
        await s.holds('Name', second);
        await s.page.goForward();
        await eventually(() => s.headers('#products'), ['Product', 'List price']);
        assert.equal(await address(), `/${app}/catalogue`);
      });

      for (const dark of [false, true]) {
        it(`leaves axe nothing to find in the ${dark ? 'dark' : 'light'}`, async () => {
          const s = await visit(`${app}/catalogue`, { dark });
          assert.deepEqual(await s.violations(), []);
          await s.click('link', 'Orders');
          await s.shows('.details h2', `Orders of ${first}`);
          assert.deepEqual(await s.violations(), []);
        });
      }
    });
  }

  it('has the elements rendered on the server by SvelteKit', async () => {
    assert.match(await (await fetch(url('svelte/'))).text(), /<data-table source="customers"/);
  });
});
