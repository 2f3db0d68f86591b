// What every pair of a dialect and a driver must do.
import assert from 'node:assert/strict';
import { after, it } from 'node:test';
import { DataError } from '../../../src/server/index.js';
import { listen, QUICK_POLL } from '../live/stream.js';
import { insert, remove, update, walk } from '../site.js';
import { closePglite, forEachPair } from './pairs.js';

after(closePglite);

/** Values that lie close together, and that a parser or a setting would alter or confuse. */
const COLUMNS = {
  big: ['9007199254740993', '9007199254740992', '-9223372036854775808'],
  price: ['1234567890123.45', '0.10', '-0.01'],
  ratio: [0.30000000000000004, 0.3, -1.7976931348623157e308],
  word: ['it\'s "a", \\ (b) ? :c $1', 'Ünï 🌲', ''],
  done: [true, false, true],
  day: ['2031-03-30', '0099-01-01', '9999-12-31'],
  made: ['2031-03-30T02:30:00.123456', '2031-03-30T02:30:00.123457', '1900-01-01T00:00:00'],
  seen: ['2031-10-26T00:30:00.000001Z', '2031-10-26T01:30:00Z', '1971-01-01T00:00:00Z'],
  doc: ['{"n": 9007199254740993}', '[1, "a"]', '"null"'],
  data: ['AP9cJw==', 'AA==', ''],
};
const NAMES = Object.keys(COLUMNS);
const ROWS = [0, 1, 2, 3].map((at) => [at + 1, ...NAMES.map((name) => COLUMNS[name][at] ?? null)]);
const valuesOf = (row) => Object.fromEntries(NAMES.map((name, at) => [name, row[at + 1]]));

forEachPair('the endpoint', ({ engine, driver, open }) => {
  const { key, double, datetime, instant, json, blob, longText } = engine.types;
  const SHOP = `
    create table maker (id ${key}, name varchar(20) not null unique);
    create table item (id ${key}, maker_id integer, price decimal(10,2), stock integer, note_text ${longText},
      foreign key (maker_id) references maker (id), constraint in_stock check (stock >= 0));
    insert into maker (name) values ('Ash'), ('Élan');
    insert into item (maker_id, price, stock) values (1, 0.10, 3), (2, 19.99, 7), (1, 0.20, 3)`;

  it('keeps every value exact: written, read, filtered, paged by, exported and undone', async (t) => {
    const site = await open(
      t,
      `create table thing (id ${key}, big bigint, price decimal(15, 2), ratio ${double}, word varchar(40), done boolean,
        day date, made ${datetime}, seen ${instant} null, doc ${json}, data ${blob})`,
    );
    const spelled = (rows) => rows.map((row) => row.with(7, row[7]?.replace(' ', 'T') ?? null));
    const { results } = await site.ask('write', {
      changes: ROWS.map((row) => insert('thing', valuesOf(row))),
    });
    assert.deepEqual(spelled(results.map(({ row }) => row)), ROWS);
    assert.deepEqual(spelled(await site.rows('thing')), ROWS);
    const held = await site.db.query(
      `select id from thing where big = 9007199254740993 and ratio > 0.3e0 and word like 'it%'`,
    );
    assert.deepEqual(held, [{ id: 1 }]);

    for (const name of NAMES) {
      const ids = (await walk(site, { source: 'thing', sort: name }, 1)).map(([id]) => id);
      assert.deepEqual(ids.sort(), [1, 2, 3, 4], name);
      if (/doc|data/.test(name)) continue;
      const where = { field: name, op: 'eq', value: COLUMNS[name][1] };
      assert.deepEqual(await site.ids('thing', { where }), [2], name);
    }
    const csv = await (
      await site.fetch('export', { source: 'thing', format: 'csv', fields: ['big', 'price', 'ratio'] })
    ).text();
    assert.equal(csv.split('\r\n')[1], '9007199254740993,1234567890123.45,0.30000000000000004');

    const stored = await site.rows('thing');
    const gone = await site.ask('write', {
      changes: [remove('thing', [1], valuesOf(stored[0]))],
      undoable: true,
    });
    await site.ask('write', { changes: [{ source: 'thing', ...gone.results[0].undo }], undoing: true });
    assert.deepEqual(await site.rows('thing'), stored);
  });

  it('writes all or nothing, names what the schema refuses, and runs hooks in the transaction', async (t) => {
    const afterWrite = async ({ trx, after }) => {
      if (after?.stock === undefined) return;
      const { rows } = await trx
        .updateTable('item')
        .set({ note_text: 'seen' })
        .where('id', '=', after.id)
        .execute()
        .then(() =>
          trx.executeQuery(trx.selectFrom('item').select('note_text').where('id', '=', after.id).compile()),
        );
      if (after.stock === 13) throw new DataError(`Unlucky, and ${rows[0].note_text}.`);
    };
    const { save, refuse, refusal, rows, ask } = await open(t, SHOP, {
      afterWrite,
      audit: true,
      userId: () => 'ann',
      writeIds: true,
    });
    const changes = [insert('maker', { name: 'Birch' }), insert('maker', { name: 'Ash' })];
    const { code, field, change } = await refusal('write', { changes });
    assert.deepEqual([code, field, change, (await rows('maker')).length], ['constraint', 'name', 1, 2]);
    assert.equal((await refuse(insert('item', { maker_id: 9 }))).field, 'maker_id');
    assert.equal((await refuse(update('item', [1], { stock: -1 }, { stock: 3 }))).field, 'stock');
    assert.equal((await refuse(update('item', [1], { stock: 5 }, { stock: 4 }))).code, 'conflict');
    assert.equal(
      (await refuse(update('item', [1], { stock: 13 }, { stock: 3 }))).message,
      'Unlucky, and seen.',
    );
    assert.deepEqual((await rows('item'))[0], [1, 1, '0.10', 3, null]);
    assert.deepEqual((await save(update('item', [1], { stock: 3 }, { stock: 3 }))).row, [
      1,
      1,
      '0.10',
      3,
      'seen',
    ]);

    const once = { id: 'a-write-that-is-sent-twice', changes: [insert('item', { stock: 1 })] };
    assert.deepEqual((await ask('write', once)).results, (await ask('write', once)).results);
    assert.equal((await ask('count', { source: 'item' })).count, 4);
  });

  it('reads queries, computed and related fields, sums, searches and long values', async (t) => {
    const sources = {
      maker: { table: 'maker', computed: { worth: 'sum(item.worth)', loud: 'upper(name)' } },
      item: { table: 'item', write: true, computed: { worth: 'round(price * stock / 3, 2)' } },
      dear: {
        query: 'select i.id, i.price as cost, maker_id from item i where i.price > :least',
        key: ['id'],
      },
    };
    const { rows, ids, ask, save } = await open(t, SHOP, { sources });
    assert.deepEqual(await rows('maker', { sort: 'worth' }), [
      [1, 'Ash', '0.30', 'ASH'],
      [2, 'Élan', '46.64', 'ÉLAN'],
    ]);
    assert.deepEqual(await rows('dear', { params: { least: 1 }, related: ['maker_id.name'] }), [
      [2, '19.99', 2, 'Élan'],
    ]);
    const summaries = [
      { field: 'price', kind: 'sum' },
      { field: 'worth', kind: 'sum' },
    ];
    assert.deepEqual(
      (await ask('summary', { source: 'item', summaries })).figures.map(({ value }) => value),
      ['20.29', '46.94'],
    );
    assert.deepEqual(await ids('maker', { where: { field: 'name', op: 'contains', value: 'éL' } }), [2]);

    const long = 'ё'.repeat(1500);
    const { row } = await save(update('item', [1], { note_text: long }, { note_text: null }));
    assert.equal(row[4].size, 1500);
    assert.equal((await ask('load', { source: 'item', field: 'note_text', key: [1] })).value, long);
    await save(update('item', [1], { note_text: null }, { note_text: row[4] }));
  });

  it('exports many rows, each once, and tells a listener of a write from elsewhere', async (t) => {
    const values = Array.from({ length: 4500 }, (_, at) => `(${at}, ${at % 7})`);
    const site = await open(
      t,
      `create table item (id integer primary key, grade integer); insert into item values ${values}`,
      QUICK_POLL,
    );
    const csv = await (await site.fetch('export', { source: 'item', format: 'csv', sort: 'grade' })).text();
    assert.deepEqual(
      csv
        .split('\r\n')
        .slice(1, -1)
        .map((line) => `(${line.replace(',', ', ')})`)
        .sort(),
      values.sort(),
    );

    const stream = await listen(t, site, ['item']);
    // PostgreSQL would keep its count of writes to itself for some seconds.
    await site.db.exec(
      `delete from item where id = 1${engine.name === 'postgres' ? '; select pg_stat_force_next_flush()' : ''}`,
    );
    assert.deepEqual(await stream.next(), ['item']);
  });

  // A database in this process cannot be timed while it works.
  if (driver === 'pglite' || (engine.name === 'sqlite' && driver !== 'own')) return;

  it('gives up on a statement that is late, and goes on', async (t) => {
    const slow = {
      sqlite: '(with recursive n (i) as (select 1 union all select i + 1 from n) select max(i) from n)',
      postgres: '(select 1 from pg_sleep(1))',
      mysql: 'sleep(1)',
    }[engine.name];
    const sources = {
      item: { table: 'item' },
      slow: { query: `select id from item where id = 1 and ${slow} < 2` },
    };
    const { refusal, ids } = await open(t, SHOP, { sources, limits: { statementMilliseconds: 700 } });
    assert.equal((await refusal('count', { source: 'slow' })).code, 'limit');
    assert.deepEqual(await ids('item'), [1, 2, 3]);
  });
});
