import assert from 'node:assert/strict';
import { it } from 'node:test';
import { forEachEngine } from '../../support/engines.js';
import { insert, site, type Site } from '../site.js';

const KINDS = ['sum', 'avg', 'min', 'max', 'count'];

async function figures({ ask }: Site, field: string, kinds = KINDS, question = {}) {
  const summaries = kinds.map((kind) => ({ field, kind }));
  return (await ask('summary', { source: 'sale', summaries, ...question })).figures;
}
const values = async (...args: Parameters<typeof figures>) =>
  (await figures(...args)).map(({ value }) => value);

forEachEngine('summaries', (engine) => {
  const { key, double, datetime, instant, time, longText, blob, json } = engine.types;
  const SALES = `create table sale (id ${key}, owner integer, price decimal(15, 2), big bigint, ratio ${double}, name varchar(9));
    insert into sale (owner, price, big, ratio, name) values
      (1, 0.10, 9223372036854775807, 0.5, 'a'), (1, 0.20, 9223372036854775806, 0.25, ''), (1, null, null, null, null),
      (2, 9999999999999.99, -1, 3, 'c'), (2, -0.29, -2, null, 'd'), (2, 0.00, -2, null, 'd')`;

  it('gives exact figures for decimals, in one statement', async (t) => {
    const shop = await site(t, engine, SALES);
    assert.deepEqual(await values(shop, 'price', KINDS, { filter: 'owner = 1' }), [
      '0.30',
      '0.1500',
      '0.10',
      '0.20',
      2,
    ]);
    assert.equal(shop.statements().length, 1);
    assert.deepEqual(await values(shop, 'price'), [
      '10000000000000.00',
      '2000000000000.0000',
      '-0.29',
      '9999999999999.99',
      5,
    ]);
  });

  it('adds past the digits of a float and the range of an integer', async (t) => {
    const shop = await site(
      t,
      engine,
      `${SALES}; insert into sale (owner, price) values ${Array(99).fill('(3, 9999999999999.99)')}`,
    );
    assert.deepEqual(await values(shop, 'price', ['sum'], { filter: 'owner = 3' }), ['989999999999999.01']);
    assert.deepEqual(await figures(shop, 'big', ['sum', 'avg', 'max'], { filter: 'owner = 1' }), [
      { type: 'integer', value: '18446744073709551613' },
      { type: 'decimal', value: '9223372036854775806.50' },
      { type: 'integer', value: '9223372036854775807' },
    ]);
    assert.deepEqual(await values(shop, 'big', ['sum', 'avg'], { filter: 'owner = 2' }), [-5, '-1.67']);
  });

  it('works on floats, counts what is not NULL, and has no figure for no rows', async (t) => {
    const shop = await site(t, engine, SALES);
    assert.deepEqual(await values(shop, 'ratio'), [3.75, 1.25, 0.25, 3, 3]);
    assert.deepEqual(await values(shop, 'name', ['count']), [5]);
    for (const field of ['price', 'big', 'ratio'])
      assert.deepEqual(await values(shop, field, KINDS, { filter: 'owner = 9' }), [
        null,
        null,
        null,
        null,
        0,
      ]);
  });

  it('gives the least and the greatest as cells of the field', async (t) => {
    const size = { sqlite: 'text', postgres: 'size', mysql: "enum('small', 'large')" }[engine.name];
    const shop = await site(
      t,
      engine,
      `${engine.name === 'postgres' ? "create type size as enum ('small', 'large');" : ''}
      create table sale (id ${key}, done boolean, day date, clock ${time}, made ${datetime}, seen ${instant} null, body ${longText}, size ${size})`,
    );
    const low = {
      done: false,
      day: '2030-01-02',
      clock: '08:00:00',
      made: '2030-01-02T03:04:05',
      seen: '2030-01-02T03:04:05Z',
      body: 'a',
      size: 'small',
    };
    const high = {
      done: true,
      day: '2031-01-02',
      clock: '18:00:00',
      made: '2031-01-02T03:04:05.5',
      seen: '2031-01-02T03:04:05Z',
      body: 'z'.repeat(2000),
      size: 'large',
    };
    await shop.ask('write', { changes: [high, {}, low].map((row) => insert('sale', row)) });
    for (const [at, field] of Object.keys(low).entries()) {
      const cells = (await shop.rows('sale', { sort: field, filter: `${field} is not null` })).map(
        (row) => row[at + 1],
      );
      assert.deepEqual(await values(shop, field, ['min', 'max']), cells, field);
    }
  });

  it('says which field does not suit its kind', async (t) => {
    const { refusal } = await site(
      t,
      engine,
      `create table sale (name varchar(9), data ${blob}, doc ${json})`,
    );
    for (const [field, kind, message] of [
      ['name', 'sum', /name holds no numbers/],
      ['name', 'avg', /name holds no numbers/],
      ['data', 'min', /data has no order/],
      ['doc', 'max', /doc has no order/],
    ] as const) {
      const error = await refusal('summary', { source: 'sale', summaries: [{ field, kind }] });
      assert.deepEqual([error.code, error.field], ['invalid', field]);
      assert.match(error.message, message);
    }
  });

  it('keeps to the scope and the parameters, and knows no hidden field', async (t) => {
    const sale = { query: 'select * from sale where id > ?', hidden: ['big'], scope: () => ({ owner: 1 }) };
    const shop = await site(t, engine, SALES, { sources: { sale } });
    assert.deepEqual(await values(shop, 'price', ['sum', 'count'], { params: [1] }), ['0.20', 1]);
    await assert.rejects(figures(shop, 'big', ['max'], { params: [1] }), /There is no field "big"/);
  });

  if (engine.name === 'sqlite') {
    it('refuses more figures than a statement can give', async (t) => {
      const { refusal } = await site(t, engine, SALES);
      const summaries = Array(3000).fill({ field: 'id', kind: 'count' });
      assert.equal((await refusal('summary', { source: 'sale', summaries })).code, 'limit');
    });

    it("takes the engine's own sum of floats only where it is sure to be exact", async (t) => {
      const shop = await site(t, engine, 'create table sale (price decimal(15, 2))');
      for (const [stored, sum, statements] of [
        [Array(5000).fill('0.07'), '350.00', 1],
        [['-0.1', '-0.2', '0.3'], '0.00', 1],
        [['1234567890.12', '-0.01', '3'], '1234567893.11', 1],
        // A third place, a text, a sum past the digits of a float, and one that hides how large its terms are.
        [['0.1', '0.004'], '0.104', 2],
        [['0.1', "'9 each'"], '0.10', 2],
        [Array(99).fill('9999999999999.99'), '989999999999999.01', 2],
        [[...Array(999).fill('9999999999999.99'), ...Array(999).fill('-9999999999999.98')], '9.99', 2],
        [['9e999', '1'], 'Infinity', 2],
      ] as const) {
        await shop.db.exec(`delete from sale; insert into sale values (${stored.join('), (')})`);
        shop.statements();
        assert.deepEqual(
          [await values(shop, 'price', ['sum']), shop.statements().length],
          [[sum], statements],
        );
      }
    });

    it('adds any number that is stored by its digits, and passes over what is no number', async (t) => {
      const shop = await site(
        t,
        engine,
        `create table sale (n integer, free numeric);
        insert into sale values (1, 0.001), (2.5, 1e-9), ('7 up', 1e21), (null, -0.1)`,
      );
      assert.deepEqual(await values(shop, 'n', ['sum', 'avg', 'count']), ['3.5', '1.750', 3]);
      assert.deepEqual(await values(shop, 'free', ['sum']), ['999999999999999999999.901000001']);
    });
  }

  if (engine.name === 'postgres') {
    it('adds money, narrow floats and what is not a number', async (t) => {
      const shop = await site(
        t,
        engine,
        `create table sale (cash money, narrow real, free numeric);
        insert into sale values (1.25, 16777216, 1), (2, 1, 'NaN')`,
      );
      assert.deepEqual(await values(shop, 'cash'), ['3.25', '1.625000', '1.25', '2.00', 2]);
      assert.deepEqual(await values(shop, 'narrow', ['sum']), [16777217]);
      assert.deepEqual(await values(shop, 'free', ['sum', 'avg']), ['NaN', 'NaN']);
    });
  }

  if (engine.name === 'mysql') {
    it('adds bits, and decimals of the greatest width', async (t) => {
      const nines = '9'.repeat(65);
      const shop = await site(
        t,
        engine,
        `create table sale (bits bit(8), flag bit(1), wide decimal(65, 0));
        insert into sale values (200, 1, ${nines}), (7, 0, ${nines})`,
      );
      assert.deepEqual(await values(shop, 'bits'), [207, '103.50', 7, 200, 2]);
      assert.deepEqual(await values(shop, 'flag', ['min', 'max']), [false, true]);
      assert.deepEqual(await values(shop, 'wide', ['sum']), [String(2n * BigInt(nines))]);
    });
  }
});
