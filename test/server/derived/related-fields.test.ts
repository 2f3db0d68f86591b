import assert from 'node:assert/strict';
import { it } from 'node:test';
import { forAnyEngine, forEachEngine } from '../../support/engines.js';
import { serve, site, update } from '../site.js';
import { column, inRegion, records, shop } from './shop.js';

forEachEngine('related fields', (engine) => {
  it('are in the rows only when asked for, and cost no statement of their own', async (t) => {
    const from = await shop(t, engine);
    assert.ok(!('customer_id.city' in (await records(from, 'orders'))[0]));
    from.statements();
    const related = ['order_id.customer_id.region_id.name', 'PRODUCT_ID.Name'];
    const [first] = await records(from, 'lines', { related });
    assert.deepEqual(
      [first[related[0]], first['product_id.name'], from.statements().length],
      ['North', 'Tea', 1],
    );
    const { row } = await from.save({
      ...update('lines', [1], { product_id: 2 }, { product_id: 1 }),
      related,
    });
    assert.equal(row.at(-1), 'Figs');
  });

  it('sort by keyset, filter, search and export', async (t) => {
    const from = await shop(t, engine);
    const query = {
      source: 'orders',
      sort: 'customer_id.name desc',
      filter: 'customer_id IS NOT NULL',
      limit: 1,
    };
    const ids = [];
    for (let place = { at: 0 }; ;) {
      const { rows, order, more, description } = await from.ask('rows', { ...query, place });
      assert.deepEqual(
        [order, description.trailing.map(({ field }) => field.name)],
        [['customer_id.name', 'id'], ['customer_id.name']],
      );
      ids.push(rows[0][0]);
      if (!more) break;
      place = { after: [rows[0].at(-1), rows[0][0]] };
    }
    assert.deepEqual(ids, [1, 2, 3]);
    assert.equal((await from.ask('position', { ...query, anchor: ['Alder', 3] })).index, 2);
    assert.deepEqual(
      await from.ids('orders', { filter: "customer_id.city = 'Athens' OR length(customer_id.name) = 5" }),
      [2, 3],
    );
    assert.equal(
      (await from.ask('find', { source: 'orders', text: 'ath', fields: ['customer_id.city'] })).row[0],
      2,
    );
    const file = await from.fetch('export', {
      source: 'orders',
      format: 'csv',
      fields: ['id', 'customer_id.city'],
      filter: 'id = 2',
    });
    assert.equal(await file.text(), 'id,customer_id.city\r\n2,Athens\r\n');
  });

  it("are NULL outside the other source's scope, and drop no row", async (t) => {
    const from = await shop(t, engine, { customers: inRegion });
    const names = (region) =>
      column(from, 'orders', 'customer_id.name', { related: ['customer_id.name'], user: { region } });
    assert.deepEqual(await names(2), [null, 'Bakehouse', null, null]);
    assert.deepEqual(await names(1), ['Crème & Co', null, 'Alder', null]);
    assert.deepEqual(await names(0), [null, null, null, null]);
    assert.deepEqual(
      await from.ids('orders', { filter: "customer_id.region_id.name = 'South'", user: { region: 1 } }),
      [],
    );
  });

  it("sort by a lookup's label, with or without a foreign key", async (t) => {
    const from = await shop(t, engine, { customers: { recordLabel: "coalesce(city, 'Zed')" } });
    assert.deepEqual(await from.ids('orders', { sort: 'customer_id.$label', filter: 'id < 4' }), [2, 1, 3]);
    const sortLookups = [['region_id', { source: 'regions' }]];
    assert.deepEqual(
      await from.ids('orders', { sort: 'region_id.$label desc, id', sortLookups }),
      [3, 4, 1, 2],
    );
  });

  it('can be searched without accents', async (t) => {
    const from = await shop(t, engine);
    const matching = (field, value, ignoreAccents) =>
      from.ids('orders', { where: { field, op: 'contains', value }, ignoreAccents });
    assert.deepEqual(await matching('customer_id.name', 'CREME & c', true), [1]);
    assert.deepEqual(await matching('customer_id.city', 'tro\u0301mso', true), [1]);
    assert.deepEqual(await matching('customer_id.name', 'creme', false), []);
    assert.deepEqual(await matching('customer_id.name', 'cr.me', true), []);
    assert.deepEqual(
      (await from.ask('choices', { source: 'customers', search: 'creme', ignoreAccents: true, limit: 5 }))
        .choices,
      [[1, 'Crème & Co']],
    );
  });
});

forAnyEngine('the name of a related field', (engine) => {
  it('that leads nowhere is explained, and does not fail the rows', async (t) => {
    const from = await shop(t, engine);
    const { description } = await from.ask('describe', {
      source: 'orders',
      related: ['customer_id.cty', 'note.x', 'customer_id.city'],
    });
    assert.deepEqual(
      description.unresolved.map(([name, { args }]) => [name, args]),
      [
        ['customer_id.cty', { name: 'cty', near: 'city' }],
        ['note.x', { field: 'note' }],
      ],
    );
    assert.equal(description.fields.at(-1).name, 'customer_id.city');
  });

  it('has at most three steps, and gives way to a field of that name', async (t) => {
    const ddl =
      'create table staff (id integer primary key, boss integer references staff (id), foreign key (boss) references staff (id)); insert into staff values (1, null), (2, 1)';
    const quote = engine.name === 'mysql' ? '`' : '"';
    const sources = {
      staff: { table: 'staff' },
      odd: { query: `select boss, 7 as ${quote}boss.id${quote} from staff` },
    };
    const from = await site(t, engine, ddl, { sources });
    assert.deepEqual(await from.ids('staff', { filter: 'boss.boss.boss.id IS NULL AND boss.id = 1' }), [2]);
    const labelled = { field: 'boss.boss.boss.boss.$label', op: 'is-null' };
    assert.deepEqual(await from.ids('staff', { where: labelled }), [1, 2]);
    assert.match(
      (await from.refusal('count', { source: 'staff', sort: 'boss.boss.boss.boss.id' })).message,
      /at most 3 foreign keys/,
    );
    assert.equal((await from.ask('count', { source: 'odd', filter: 'boss.id = 7' })).count, 2);
  });

  it('follows "references" where several sources cover a table', async (t) => {
    const { db } = await shop(t, engine);
    const sources = (fields) => ({
      all: { table: 'customers' },
      north: { table: 'customers', scope: () => ({ region_id: 1 }) },
      orders: { table: 'orders', fields },
    });
    const query = { filter: 'customer_id.name IS NOT NULL' };
    const open = await serve(t, db, { sources: sources({}) });
    assert.match(
      (await open.refusal('count', { source: 'orders', ...query })).message,
      /any of: all, north.*"references"/,
    );
    const named = await serve(t, db, { sources: sources({ customer_id: { references: 'north' } }) });
    assert.deepEqual(await named.ids('orders', query), [1, 3]);
  });
});
