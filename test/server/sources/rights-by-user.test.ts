import assert from 'node:assert/strict';
import { it } from 'node:test';
import { forEachEngine } from '../../support/engines.js';
import { AMOUNT, column, records, shop } from '../derived/shop.js';
import { insert, remove, site, update } from '../site.js';

const TAGS = 'order_tags[]';
const retag = (id, from, to) => ({
  ...update('orders', [id], { [TAGS]: JSON.stringify(to) }, { [TAGS]: JSON.stringify(from) }),
  related: [TAGS],
});
const touch = {
  run: ({ records, update, user }) => update(records[0], user.sets ?? { note: 'seen' }).then(() => {}),
};
const run = (id, user) => ({ source: 'orders', name: 'touch', records: { keys: [[id]] }, user });

const CONFINED = {
  'a list in scope': { scope: ({ regions }) => ({ region_id: regions }) },
  where: { where: ({ regions }) => regions && { field: 'region_id', op: 'in', value: regions } },
};

forEachEngine('rights', (engine) => {
  for (const [name, confined] of Object.entries(CONFINED)) {
    const user = { regions: [1, 3] };

    it(`by ${name} give some rows, none, or a refusal, and fill and lock no field`, async (t) => {
      const from = await shop(t, engine, { orders: { ...confined, actions: { touch } } });
      assert.deepEqual(await from.ids('orders', { user, filter: 'id > 0 OR id < 0' }), [1, 2]);
      assert.deepEqual(await from.ids('orders', { user: { regions: [] } }), []);
      assert.equal((await from.fetch('count', { source: 'orders' })).status, 403);

      await from.save(update('orders', [1], { region_id: 3 }, { region_id: 1 }), user);
      await from.save(insert('orders', { region_id: 1 }), user);
      for (const change of [
        update('orders', [2], { region_id: 2 }, { region_id: 1 }),
        insert('orders', { region_id: 2 }),
        insert('orders', {}),
      ])
        assert.equal((await from.refuse(change, user)).code, 'forbidden');
      for (const change of [
        update('orders', [4], { region_id: 1 }, { region_id: 2 }),
        remove('orders', [4]),
        retag(4, [], ['1']),
      ])
        await from.send('write', { changes: [change], user });
      await from.refusal('action', run(4, user));
      await from.refusal('action', run(2, { ...user, sets: { region_id: 2 } }));
      const stored = await from.db.query('select region_id, note from orders order by id');
      assert.deepEqual(
        stored,
        [3, 1, 2, 2, 1].map((region_id) => ({ region_id, note: null })),
      );
      assert.equal((await from.rows('order_tags')).length, 2);
    });

    it(`by ${name} hold for related fields, totals, labels and exports`, async (t) => {
      const from = await shop(t, engine, {
        customers: confined,
        lines: { ...confined, ...AMOUNT },
        orders: { computed: { total: 'sum(lines.amount)' } },
      });
      const related = ['customer_id.name'];
      assert.deepEqual(await column(from, 'orders', related[0], { user, related }), [
        'Crème & Co',
        null,
        'Alder',
        null,
      ]);
      assert.deepEqual(await from.ids('orders', { user, filter: "customer_id.city = 'Athens'" }), []);
      assert.equal((await column(from, 'orders', 'total', { user }))[0], '11.09');
      const { labels } = await from.ask('labels', {
        source: 'customers',
        key: 'id',
        label: 'name',
        keys: [2, 3],
        user,
      });
      assert.deepEqual(labels.filter(Boolean), ['Alder']);
      const csv = await from.fetch('export', { source: 'customers', format: 'csv', fields: ['id'], user });
      assert.equal(await csv.text(), 'id\r\n1\r\n3\r\n');
    });
  }

  it('by where may name hidden, computed and related fields, and never read a mistake as every row', async (t) => {
    const lines = { ...AMOUNT, hidden: ['region_id'], where: ({ filter }) => filter };
    const from = await shop(t, engine, { lines });
    const ids = (filter) => from.ids('lines', { user: { filter } });
    const athens = { field: 'order_id.customer_id.city', op: 'eq', value: 'Athens' };
    assert.deepEqual(await ids({ or: [athens, { field: 'region_id', op: 'eq', value: 2 }] }), [2, 3]);
    assert.deepEqual(await ids({ not: { field: 'amount', op: 'gt', value: 12 } }), [1, 4]);
    assert.deepEqual(await ids({ or: [] }), []);
    for (const filter of [
      {},
      true,
      'id > 0',
      { field: 'id', op: 'eq' },
      { field: 'nothing', op: 'is-null' },
      { field: 'id', op: 'ne', value: 'x' },
    ])
      assert.ok(
        (await from.send('count', { source: 'lines', user: { filter } })).error,
        JSON.stringify(filter),
      );
    const moved = update('lines', [3], { order_id: 1 }, { order_id: 2 });
    assert.equal((await from.refuse(moved, { filter: athens })).code, 'forbidden');
    await from.save(update('lines', [3], { quantity: 9 }, { quantity: 100 }), { filter: athens });
  });

  it('hide a field from one user, with all that would give it away', async (t) => {
    const from = await shop(t, engine, {
      products: {
        hidden: ({ role }) => ({ boss: [], clerk: ['cost'] })[role],
        computed: { margin: 'list_price - cost' },
      },
      lines: { computed: { paid: 'product_id.cost * quantity' } },
      orders: { computed: { paid: 'sum(lines.paid)' } },
    });
    const [boss, clerk] = [{ role: 'boss' }, { role: 'clerk' }];
    const all = (user) =>
      Promise.all(['products', 'lines', 'orders'].map((source) => records(from, source, { user })));
    const [[[product], [line], [order]], seen] = await Promise.all([all(boss), all(clerk)]);
    assert.deepEqual(
      [product.cost, product.margin, line.paid, order.paid],
      ['1.11', '3.24', '3.33', '11.10'],
    );
    assert.doesNotMatch(JSON.stringify(seen), /cost|margin|paid/);
    for (const question of [
      { source: 'products', sort: 'cost' },
      { source: 'products', filter: 'margin > 1' },
      { source: 'lines', filter: 'product_id.cost > 1' },
    ]) {
      await from.ask('rows', { ...question, place: { at: 0 }, limit: 1, user: boss });
      await from.refusal('rows', { ...question, place: { at: 0 }, limit: 1, user: clerk });
    }
    await from.refuse(update('products', [1], { cost: '1' }, { cost: '1.11' }), clerk);
    assert.equal((await from.fetch('count', { source: 'products', user: { role: 'stranger' } })).status, 403);
  });

  it('make a field read-only for one user, in a list of links too', async (t) => {
    const readonly =
      (names) =>
      async ({ boss }) =>
        !boss && names;
    const from = await shop(t, engine, {
      orders: { readonly: readonly(['note']) },
      order_tags: { readonly: readonly(['tag_id']) },
    });
    const writable = async (user) =>
      (await from.ask('describe', { source: 'orders', user })).description.fields.at(-1).writable;
    assert.deepEqual([await writable({}), await writable({ boss: true })], [false, true]);
    for (const change of [update('orders', [1], { note: 'x' }, { note: null }), retag(1, [], ['1'])]) {
      await from.refuse(change);
      await from.save(change, { boss: true });
    }
  });

  it('with checkReferences, check a key that a hook or a default of the database completes', async (t) => {
    const ddl = `create table box (tenant integer, code integer, primary key (tenant, code));
      create table item (id integer primary key, tenant integer default (abs(-1)), code integer,
        foreign key (tenant, code) references box (tenant, code));
      create table bare (id integer primary key, tenant integer, code integer,
        foreign key (tenant, code) references box (tenant, code));
      insert into box values (1, 1), (1, 2), (1, 3), (2, 3)`;
    const item = { table: 'item', write: true, hidden: ['tenant'] };
    const sources = {
      box: {
        table: 'box',
        where: () => ({
          or: [
            { field: 'code', op: 'eq', value: 1 },
            { field: 'tenant', op: 'eq', value: 2 },
          ],
        }),
      },
      item,
      hooked: { ...item, table: 'bare', beforeWrite: ({ values }) => void (values.tenant = 1) },
    };
    const from = await site(t, engine, ddl, { sources, checkReferences: true });
    for (const [id, source] of ['hooked', 'item'].entries()) {
      for (const code of [2, 3])
        assert.equal((await from.refuse(insert(source, { id, code }))).field, 'code');
      await from.save(insert(source, { id, code: 1 }));
    }
  });

  it('with checkReferences, let a key refer only to what the user can read, however it is written', async (t) => {
    const add = { run: ({ insert }) => insert('orders', { customer_id: 2 }).then(() => {}) };
    const own = {
      customers: CONFINED.where,
      tags: { where: () => ({ field: 'id', op: 'lt', value: 10 }) },
      orders: { actions: { touch, add } },
    };
    const from = await shop(t, engine, own, { checkReferences: true });
    const user = { regions: [1] };
    const refer = (customer_id) => update('orders', [1], { customer_id }, { customer_id: 1 });
    const [hidden, missing] = [await from.refuse(refer(2), user), await from.refuse(refer(99), user)];
    assert.deepEqual([hidden, hidden.field], [missing, 'customer_id']);
    await from.refuse(insert('orders', { customer_id: 2 }), user);
    await from.refuse(refer(3), {});
    await from.refuse(retag(1, [], ['10']), user);
    await from.refusal('action', run(1, { ...user, sets: { customer_id: 2 } }));
    await from.refusal('action', { ...run(1, user), name: 'add' });

    // What is not changed is not checked.
    await from.save(update('orders', [2], { note: 'x' }, { note: null }), user);
    await from.save(refer(3), user);
    await from.save(retag(1, [], ['2']), user);
    await from.save(insert('orders', { customer_id: null }), user);
    assert.deepEqual(await column(from, 'orders', 'customer_id', { user }), [3, 2, 3, null, null]);
  });
});

forEachEngine(
  "a view's trigger",
  (engine) => {
    for (const [name, confined] of Object.entries(CONFINED)) {
      it(`is not run for a row with the same key that is out of sight by ${name}`, async (t) => {
        const ddl = `create table stock (region_id integer, code integer); insert into stock values (1, 7), (2, 7);
          create view item as select * from stock;
          create trigger gone instead of delete on item
            begin delete from stock where region_id = old.region_id and code = old.code; end`;
        const sources = { item: { table: 'item', key: ['code'], write: true, ...confined } };
        const { send, db } = await site(t, engine, ddl, { sources });
        await send('write', { changes: [remove('item', [7])], user: { regions: [1] } });
        assert.deepEqual(await db.query('select code from stock where region_id = 2'), [{ code: 7 }]);
      });
    }
  },
  ['sqlite'],
);
