import assert from 'node:assert/strict';
import { it } from 'node:test';
import { forAnyEngine, forEachEngine } from '../../support/engines.js';
import { insert, serve, site, update } from '../site.js';
import { AMOUNT, column, inRegion, records, shop } from './shop.js';

forEachEngine('computed fields', (engine) => {
  it('sort, filter, sum and export in the database, and come back with a write', async (t) => {
    const from = await shop(t, engine, { lines: AMOUNT });
    assert.deepEqual(await column(from, 'lines', 'amount', { sort: 'amount desc' }), [
      '95.00',
      '19.99',
      '11.09',
      '2.18',
    ]);
    assert.deepEqual(await from.ids('lines', { filter: 'amount > 11 AND amount < price * 3' }), [1, 2]);
    assert.deepEqual(await from.ids('lines', { filter: 'amount = price' }), [2]);
    assert.deepEqual(
      await from.ids('lines', { where: { field: 'amount', op: 'contains', value: '5.00' } }),
      [3],
    );
    const summaries = ['sum', 'avg', 'min', 'max'].map((kind) => ({ field: 'amount', kind }));
    const { figures } = await from.ask('summary', { source: 'lines', summaries });
    assert.deepEqual(
      figures.map(({ value }) => value),
      ['128.26', '32.0650', '2.18', '95.00'],
    );
    const file = await from.fetch('export', {
      source: 'lines',
      format: 'csv',
      fields: ['id', 'amount'],
      filter: 'id = 1',
    });
    assert.equal(await file.text(), 'id,amount\r\n1,11.09\r\n');
    assert.equal(
      (await from.save(update('lines', [2], { quantity: 2 }, { quantity: 1 }))).row.at(-1),
      '39.98',
    );
    assert.equal(
      (await from.refuse(update('lines', [2], { amount: '1' }, { amount: '39.98' }))).code,
      'forbidden',
    );
    const { conflict } = await from.refuse(update('lines', [2], { quantity: 5 }, { quantity: 1 }));
    assert.equal(conflict.theirs.at(-1), '39.98');
  });

  it('compare a date with a datetime as its midnight', async (t) => {
    const schema = `create table visit (id integer primary key, day date, moment ${engine.types.datetime});
      insert into visit values (1, '2031-07-04', '2031-07-04 00:00:00'), (2, '2031-07-04', '2031-07-04 00:00:01')`;
    const from = await site(t, engine, schema);
    assert.deepEqual(await from.ids('visit', { filter: 'day = moment' }), [1]);
    assert.deepEqual(await from.ids('visit', { filter: 'day <> moment' }), [2]);
  });

  it('total the details that the user may see', async (t) => {
    const computed = {
      total: 'sum(lines.amount)',
      count: 'count(lines)',
      most: 'max(lines.product_id.name)',
      half: 'total / 2',
    };
    const from = await shop(t, engine, {
      lines: { ...AMOUNT, ...inRegion },
      orders: { computed, sort: 'count desc, id' },
      customers: { computed: { bought: 'coalesce(sum(orders.total), 0)', last: 'max(orders.ordered_on)' } },
    });
    const figures = async (user) =>
      (await records(from, 'orders', { user })).map(({ total, count, most }) => [total, count, most]);
    assert.deepEqual(await figures({}), [
      ['31.08', 2, 'Tea'],
      ['95.00', 1, 'Lard'],
      ['2.18', 1, 'Tea'],
      [null, 0, null],
    ]);
    assert.deepEqual((await figures({ region: 2 })).slice(0, 2), [
      ['19.99', 1, 'Figs'],
      [null, 0, null],
    ]);
    assert.deepEqual((await figures({ region: 0 }))[0], [null, 0, null]);
    assert.deepEqual(await from.ids('orders', { filter: 'half > 10', sort: 'total desc' }), [2, 1]);
    assert.deepEqual(await column(from, 'customers', 'bought', { user: { region: 1 } }), [
      '11.09',
      '95.00',
      '2.18',
    ]);
    assert.deepEqual(await column(from, 'customers', 'last'), ['2030-01-10', '2030-02-01', '2030-03-01']);
    assert.deepEqual((await from.ask('rows', { source: 'orders', place: { at: 0 }, limit: 1 })).reads, [
      'lines',
      'products',
    ]);
  });

  it("may be the engine's own SQL", async (t) => {
    const computed = {
      twice: { sql: 'list_price * 2 -- doubled', type: 'decimal' },
      sold: { sql: '(select count(*) from order_lines l where l.product_id = products.id)', type: 'integer' },
      margin: { sql: 'list_price - cost', type: 'decimal' },
      next: 'sold + 1',
    };
    const from = await shop(t, engine, { products: { computed, hidden: ['cost'] } });
    const [tea] = await records(from, 'products', { sort: 'sold desc', filter: 'twice > 2' });
    assert.deepEqual([Number(tea.twice), tea.sold, tea.next, 'margin' in tea], [8.7, 2, 3, false]);
    await assert.rejects(
      shop(t, engine, { products: { computed: { x: { sql: 'nonsense(1)', type: 'text' } } } }),
      /option "computed.x"/,
    );
  });

  it('work in a source without a key', async (t) => {
    const loose = {
      query: 'select quantity, price, product_id from order_lines',
      computed: { sum: 'quantity * price' },
    };
    const from = await shop(t, engine, { loose });
    const hit = await from.ask('locate', {
      source: 'loose',
      sort: 'sum desc',
      match: { field: 'sum', op: 'lt', value: 20 },
    });
    assert.deepEqual([hit.index, Number(hit.row[3])], [1, 19.99]);
  });
});

forEachEngine(
  'an engine with few decimal places',
  (engine) => {
    it('refuses at the start what it would round', async (t) => {
      const computed = { x: 'discount * discount * discount * price' };
      await assert.rejects(
        shop(t, engine, { lines: { computed } }),
        /computed.x.*more than 30 decimal places/,
      );
    });
  },
  ['mysql'],
);

forAnyEngine('expressions of the options', (engine) => {
  it('give nothing hidden away', async (t) => {
    const from = await shop(t, engine, {
      customers: {
        hidden: ['secret'],
        recordLabel: "name || ' ' || secret",
        computed: { code: 'upper(secret)', twice: 'code || code' },
      },
      products: {
        hidden: ['cost'],
        readonlyWhen: 'cost > 5',
        checks: [{ valid: 'list_price >= cost', message: 'Too cheap.' }],
      },
      orders: { computed: { theirs: 'customer_id.secret', city: 'customer_id.city' } },
      lines: { computed: { cost: 'quantity * product_id.cost' } },
    });
    const related = ['customer_id.secret', 'customer_id.code', 'customer_id.$label', 'customer_id.secre'];
    const answers = await Promise.all([
      ...['customers', 'products', 'lines'].map((source) =>
        from.ask('rows', { source, place: { at: 0 }, limit: 9 }),
      ),
      from
        .ask('rows', { source: 'orders', place: { at: 0 }, limit: 9, related })
        .then(({ description, rows }) => [description.fields, rows]),
      from.ask('choices', { source: 'customers', limit: 9 }),
    ]);
    assert.doesNotMatch(JSON.stringify(answers), /secret|s-one|cost|1\.11|"code"|twice|theirs/i);
    for (const filter of ["code = 'x'", 'length(secret) > 1', "twice || '' = ''"])
      assert.match(
        (await from.refusal('count', { source: 'customers', filter })).message,
        /^There is no field "\w+"\.$/,
      );
    assert.match(
      (await from.refusal('count', { source: 'orders', sort: 'customer_id.secret' })).message,
      /^There is no field "secret"\.$/,
    );
    assert.match(
      (await from.refusal('count', { source: 'orders', filter: 'sum(lines.price) > 1' })).message,
      /only on the server/,
    );
    assert.equal(
      (await from.refuse(update('products', [1], { list_price: '1' }, { list_price: '4.35' }))).message,
      'Too cheap.',
    );
  });

  it('are checked at the start, and a mistake is named with its place', async (t) => {
    const mistakes = [
      [
        { computed: { a: 'price * quantty' } },
        'option "computed.a": At character 9: There is no field "quantty". Did you mean "quantity"?',
      ],
      [{ computed: { a: 'b + 1', b: 'a' } }, 'option "computed.a": It depends on itself.'],
      [{ computed: { price: '1' } }, 'has a field of that name already'],
      [{ computed: { a: 'sum(tags.id)' } }, 'No foreign key leads from tags to lines.'],
      [{ readonlyWhen: 'price +' }, 'option "readonlyWhen": The expression ends where'],
      [
        { checks: [{ valid: 'price', message: '' }] },
        'option "checks[0].valid": A condition is needed at character 1',
      ],
      [{ fields: { prize: {} } }, 'option "fields.prize": There is no field "prize". Did you mean "price"?'],
      [{ fields: { price: { format: 'date' } } }, 'format="date" does not suit price'],
      [{ fields: { price: { format: 'currency' } } }, 'code of three letters'],
      [
        { fields: { price: { format: 'money' } } },
        'sources.lines.fields.price.format must be one of: number, currency',
      ],
      [{ fields: { price: { min: 'low' } } }, 'min="low" does not suit price'],
      [{ fields: { price: { pattern: '(' } } }, 'pattern="(" of price is not understood'],
      [
        { fields: { quantity: { default: 'today()' } } },
        'option "fields.quantity.default": quantity must be a whole number.',
      ],
      [{ fields: { product_id: { lookup: { fill: 'price=prize' } } } }, 'There is no field "prize"'],
      [{ fields: { price: { min: 5, max: 1 } } }, 'The min of price is above its max.'],
      [{ sort: 'nothing' }, 'option "sort": There is no field "nothing"'],
    ];
    const { db } = await shop(t, engine);
    for (const [lines, message] of mistakes) {
      const sources = {
        lines: { table: 'order_lines', ...lines },
        products: { table: 'products' },
        tags: { table: 'tags' },
      };
      await assert.rejects(
        serve(t, db, { sources }),
        (error: Error) => error.message.includes(message) || assert.fail(error.message),
      );
    }
  });

  it('name a record in lookups, but never by a secret', async (t) => {
    const from = await shop(t, engine, { customers: { recordLabel: "name || ', ' || city" } });
    assert.deepEqual((await from.ask('labels', { source: 'customers', keys: [2, 3] })).labels, [
      'Bakehouse, Athens',
      '3',
    ]);
    assert.deepEqual(
      (await from.ask('resolve', { source: 'customers', labels: ['bakehouse, athens'] })).matches,
      [[[2, 'Bakehouse, Athens']]],
    );
    assert.deepEqual(await column(from, 'customers', 'label', { filter: 'id = 2' }), ['Bakehouse, Athens']);
    const accounts = await site(
      t,
      engine,
      'create table account (id integer primary key, password varchar(9), apiKey varchar(9), username varchar(9))',
    );
    await accounts.save(insert('account', { id: 1, password: 'x1', apiKey: 'x2', username: 'ada' }));
    assert.deepEqual((await accounts.ask('labels', { source: 'account', keys: [1] })).labels, ['ada']);
  });
});
