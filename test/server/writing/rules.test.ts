import assert from 'node:assert/strict';
import { it } from 'node:test';
import { todayIn } from '../../../src/protocol/time-zone.js';
import { forAnyEngine, forEachEngine } from '../../support/engines.js';
import { column, inRegion, records, shop } from '../derived/shop.js';
import { insert, remove, site, update } from '../site.js';

const said = ({ code, field, message }) => [code, field, message];

forAnyEngine('the rules of a field', (engine) => {
  it('hold for every write, and speak of its label', async (t) => {
    const from = await shop(
      t,
      engine,
      {
        lines: { fields: { quantity: { min: 1, max: 999 }, price: { min: '0.01', label: 'Unit price' } } },
        orders: {
          fields: {
            note: { required: true, pattern: '[A-Z]+', help: 'Capitals only.' },
            required_on: { max: '2031-01-01' },
          },
        },
      },
      { fieldLabels: 'words' },
    );
    const refused = async (change) => said(await from.refuse(change));
    assert.deepEqual(await refused(insert('lines', { order_id: 2, quantity: 0 })), [
      'invalid',
      'quantity',
      'Quantity must be between 1 and 999.',
    ]);
    assert.deepEqual(await refused(update('lines', [1], { price: '0' }, { price: '4.35' })), [
      'invalid',
      'price',
      'Unit price must be at least 0.01.',
    ]);
    for (const values of [{}, { note: '' }, { note: null }])
      assert.deepEqual(await refused(insert('orders', values)), ['invalid', 'note', 'Note is required.']);
    assert.equal(
      (await refused(insert('orders', { note: 'Ab' })))[2],
      'Note is not in the right form. Capitals only.',
    );
    assert.equal(
      (await refused(insert('orders', { note: 'A', required_on: '2031-01-02' })))[2],
      'Required on must not be after 2031-01-01.',
    );
    assert.equal((await refused(insert('lines', {})))[2], 'Order id is required.');
    assert.equal((await refused(remove('products', [1])))[2], 'Records in Lines still refer to this one.');
    assert.equal((await from.save(insert('lines', { order_id: 2, quantity: 999, price: null }))).row[4], 999);
  });

  it('give defaults to any insert, in the zone of the endpoint', async (t) => {
    const timeZone = 'Pacific/Kiritimati';
    const fields = {
      required_on: { default: 'ordered_on + 14' },
      ordered_on: { default: 'today()' },
      note: { default: "'New'" },
    };
    const from = await shop(t, engine, { orders: { fields, readonly: ['note'] } }, { timeZone });
    const days = [todayIn(timeZone)];
    const { row } = await from.save(insert('orders', {}));
    assert.ok([...days, todayIn(timeZone)].includes(row[3]));
    assert.deepEqual((await from.save(insert('orders', { ordered_on: '2031-12-24' }))).row.slice(3), [
      '2031-12-24',
      '2032-01-07',
      null,
      'New',
    ]);
    assert.equal((await from.save(insert('orders', { ordered_on: null }))).row[3], null);
  });
});

forEachEngine('the rules of a record', (engine) => {
  it('refuse a record that breaks a check, let NULL pass, and write nothing', async (t) => {
    const checks = [
      { valid: 'required_on >= ordered_on', field: 'required_on', message: 'That is before the {order}.' },
    ];
    const from = await shop(t, engine, { orders: { checks } });
    const changes = [
      update('orders', [3], { note: 'x' }, { note: null }),
      update('orders', [2], { ordered_on: '2030-03-01' }, { ordered_on: '2030-02-01' }),
    ];
    const error = await from.refusal('write', { changes });
    assert.deepEqual(
      [...said(error), error.change],
      ['invalid', 'required_on', 'That is before the {order}.', 1],
    );
    assert.deepEqual(await column(from, 'orders', 'note'), [null, null, null, null]);
  });

  it('lock a stored record, its fields, and the details of a locked master, whatever the scope', async (t) => {
    const from = await shop(t, engine, {
      orders: {
        readonlyWhen: 'shipped_on IS NOT NULL',
        fields: { customer_id: { readonlyWhen: 'count(lines) > 0' } },
        ...inRegion,
      },
      lines: { readonlyWhen: 'order_id.shipped_on IS NOT NULL' },
    });
    assert.deepEqual(
      (await records(from, 'orders')).map((each) => [each.locked, each['locked:customer_id']]),
      [
        [true, true],
        [false, true],
        [false, true],
        [false, false],
      ],
    );
    for (const change of [
      update('orders', [1], { shipped_on: null }, { shipped_on: '2030-01-12' }),
      remove('orders', [1]),
    ])
      assert.deepEqual(said(await from.refuse(change)), [
        'forbidden',
        undefined,
        'This record is locked, and cannot be changed.',
      ]);
    assert.equal(
      (await from.refuse(update('orders', [2], { customer_id: 1 }, { customer_id: 2 }))).field,
      'customer_id',
    );
    for (const change of [
      remove('lines', [1]),
      insert('lines', { order_id: 1 }),
      update('lines', [3], { order_id: 1 }, { order_id: 2 }),
    ])
      assert.equal((await from.refuse(change, { region: 2 })).code, 'forbidden');
    const { results } = await from.ask('write', {
      undoable: true,
      changes: [update('orders', [4], { shipped_on: '2030-05-01' }, { shipped_on: null })],
    });
    assert.deepEqual([results[0].undo, results[0].row.at(-2)], [undefined, true]);
  });

  it("hold a lookup's filter, link and fill", async (t) => {
    const lookup = { filter: 'NOT discontinued', link: 'region_id', fill: 'price=list_price' };
    const from = await shop(t, engine, {
      lines: { fields: { product_id: { lookup } } },
      products: { hidden: ['discontinued'] },
    });
    const price = async (change) => (await from.save(change)).row[3];
    assert.equal(await price(insert('lines', { order_id: 2, product_id: 2 })), '19.99');
    assert.equal(await price(insert('lines', { order_id: 2, product_id: 2, price: '5' })), '5.00');
    assert.equal(await price(update('lines', [3], { product_id: 1 }, { product_id: 3 })), '4.35');
    for (const change of [
      insert('lines', { order_id: 2, product_id: 3 }),
      insert('lines', { order_id: 2, product_id: 1, region_id: 2 }),
      update('lines', [1], { region_id: 2 }, { region_id: 1 }),
    ])
      assert.deepEqual(said(await from.refuse(change)), [
        'invalid',
        'product_id',
        'product_id must be chosen from the list.',
      ]);
    const request = {
      source: 'products',
      of: { source: 'lines', field: 'product_id' },
      fields: ['list_price'],
    };
    assert.deepEqual((await from.ask('choices', { ...request, limit: 9 })).choices, [
      [2, 'Figs', ['19.99']],
      [1, 'Tea', ['4.35']],
    ]);
    assert.deepEqual((await from.ask('resolve', { ...request, labels: ['tea', 'Lard'] })).matches, [
      [[1, 'Tea', ['4.35']]],
      [],
    ]);
  });

  it('let a lookup match its key and its other columns', async (t) => {
    const from = await shop(t, engine);
    await from.save(insert('customers', { id: 9, name: '2 Brothers' }));
    const keys = async (request) =>
      (await from.ask('choices', { source: 'customers', limit: 9, ...request })).choices.map(([key]) => key);
    assert.deepEqual([await keys({ search: '2' }), await keys({ search: '2', at: 1 })], [[2, 9], [9]]);
    assert.deepEqual(await keys({ search: 'athens', columns: ['city'] }), [2]);
    assert.deepEqual(await keys({ filter: 'region_id = 1' }), [3, 1]);
  });
});

forEachEngine('what the catalogue says of a column', (engine) => {
  it('gives editors the lists and ranges of simple checks, and help from comments', async (t) => {
    const comment = { sqlite: '-- How urgent\n', postgres: '', mysql: '' }[engine.name];
    const ddl = `create table job (id integer primary key, state varchar(9) check (state in ('open', 'it''s done')),
      urgency integer ${engine.name === 'mysql' ? "comment 'How urgent'" : ''} check (urgency between -1 and 5), ${comment}
      price decimal(6,2) check (price >= 0), size integer, other integer check (other < 0 or other > 5), check (size > 0 and size < id))
      ${engine.name === 'postgres' ? "; comment on column job.urgency is 'How urgent'" : ''}`;
    const from = await site(t, engine, ddl, { comments: true });
    const { fields } = (await from.ask('describe', { source: 'job' })).description;
    assert.deepEqual(
      fields.map(({ allowed }) => allowed),
      [
        undefined,
        { choices: ['open', "it's done"] },
        { min: '-1', max: '5' },
        { min: '0.00' },
        { min: '1' },
        undefined,
      ],
    );
    assert.deepEqual(
      [fields[1].type, fields.map(({ help }) => help).filter(Boolean), fields[2].help],
      ['text', ['How urgent'], 'How urgent'],
    );
    assert.equal((await from.refuse(insert('job', { id: 1, urgency: 6 }))).code, 'constraint');
  });

  it('is overruled by "type" and "storage", and the stored form is kept', async (t) => {
    const ddl = `create table log (id integer primary key, secs bigint, millis bigint, days ${engine.types.double}, done varchar(1), bit integer, day varchar(10));
      insert into log values (1, 1709546400, 1709546400123, 2460373.5, 't', 0, '2024-03-04'), (2, 86400, null, null, '?', 1, 'soon')`;
    const fields = {
      secs: { storage: 'epoch-seconds' },
      millis: { storage: 'epoch-milliseconds', type: 'datetime' },
      days: { storage: 'julian', type: 'date' },
      done: { storage: ['t', 'f'] },
      bit: { type: 'boolean' },
      day: { type: 'date' },
    };
    const computed = { year: 'year(secs)', same: 'days = millis - 0 OR done' };
    const from = await site(t, engine, ddl, {
      sources: { log: { table: 'log', write: true, fields, computed }, raw: { table: 'log' } },
    });
    assert.deepEqual(await from.rows('log', { sort: 'secs desc' }), [
      [
        1,
        '2024-03-04T10:00:00Z',
        '2024-03-04T10:00:00.123',
        '2024-03-04',
        true,
        false,
        '2024-03-04',
        2024,
        true,
      ],
      [2, '1970-01-02T00:00:00Z', null, null, { text: '?' }, true, { text: 'soon' }, 1970, null],
    ]);
    assert.deepEqual(
      await from.ids('log', {
        filter: "secs > '2024-03-04 09:59:59.5' AND days = '2024-03-04' AND done AND NOT bit",
      }),
      [1],
    );
    const values = {
      secs: '2031-12-24T18:30:00Z',
      millis: '1970-01-01T00:00:01.5',
      days: '2000-01-01',
      done: false,
      bit: true,
    };
    await from.save(insert('log', { id: 3, ...values }));
    assert.deepEqual((await from.rows('raw')).at(-1), [3, 1955903400, 1500, 2451544.5, 'f', 1, null]);
    assert.match(
      (await from.refuse(insert('log', { id: 4, secs: '2031-12-24T18:30:00.5Z' }))).message,
      /cannot hold this value/,
    );
  });
});
