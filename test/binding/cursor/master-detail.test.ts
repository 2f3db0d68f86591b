import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { serve } from './shop.js';

const SQL = `
  create table client (id integer primary key, name text not null, town text, boss integer references client);
  create table sale (id integer primary key, client_id integer references client, town text, note text unique);
  create table line (sale_id integer references sale, n integer, qty integer, primary key (sale_id, n));
  create table remark (id integer primary key, sale_id integer, n integer, "the ""text""" text);
  insert into client values (1, 'Ash', 'Ayr', null), (2, 'Birch', 'Bath', 1), (3, 'Cedar', null, 1);
  insert into sale values (10, 1, 'Ayr', 'a'), (11, 1, 'Ayr', 'b'), (20, 2, 'Bath', 'c'), (90, null, null, 'd');
  insert into line values (10, 1, 5), (10, 2, 6), (11, 1, 7), (20, 1, 8);
  insert into remark values (1, 10, 1, 'x'), (2, 10, 2, 'y'), (3, 11, 1, 'z');`;

async function family(options) {
  const shop = await serve(SQL, options);
  const clients = shop.cursor({ from: 'client' });
  const detail = (settings) => shop.cursor({ endpoint: undefined, fetch: undefined, ...settings });
  const sales = detail({ from: 'sale', master: clients, init: 'town' });
  const lines = detail({ from: 'line', master: sales });
  await lines.settled();
  return { shop, clients, sales, lines, detail };
}

async function all(cursor, field = 'id') {
  await cursor.settled();
  const records = await Promise.all(Array.from({ length: cursor.rowCount }, (_, i) => cursor.recordAt(i)));
  return records.map((record) => record.value(field));
}

describe('master and detail', () => {
  it('follows the foreign keys to any depth, and is empty with no master record', async () => {
    const { clients, sales, lines } = await family();
    assert.deepEqual(
      [await all(sales), await all(lines, 'qty')],
      [
        [10, 11],
        [5, 6],
      ],
    );
    await clients.next();
    assert.deepEqual([await all(sales), await all(lines, 'qty')], [[20], [8]]);
    await clients.next();
    assert.deepEqual(
      [await all(sales), await all(lines), lines.mode, lines.canInsert],
      [[], [], 'browse', false],
    );
    assert.equal(await lines.insert(), false);
    assert.match(lines.error.message, /no master record/);
  });

  it('links by named fields, composite too, together with its own filter', async () => {
    const { lines, detail } = await family();
    const remarks = detail({ from: 'remark', master: lines, link: 'sale_id, "n" = N', filter: 'id < 3' });
    assert.deepEqual(await all(remarks), [1]);
    await lines.next();
    assert.deepEqual(await all(remarks), [2]);
  });

  it('is empty for a NULL link value', async () => {
    const { clients, detail } = await family();
    const local = detail({ from: 'sale', master: clients, link: 'town' });
    await clients.last();
    assert.deepEqual(await all(local), []);
  });

  it('links a table to itself, and to the record that its master refers to', async () => {
    const { clients, sales, detail } = await family();
    assert.deepEqual(await all(detail({ from: 'client', master: clients })), [2, 3]);
    assert.deepEqual(await all(detail({ from: 'client', master: sales }), 'name'), ['Ash']);
  });

  it('links by parameters', async () => {
    const sources = {
      ...Object.fromEntries(['client', 'sale', 'line'].map((table) => [table, { table }])),
      byPosition: { query: 'select id from sale where id > ? and client_id = ?', key: ['id'] },
      byName: { query: 'select id from sale where client_id = :id', key: ['id'] },
    };
    const { clients, detail } = await family({ sources });
    assert.deepEqual(
      await all(detail({ from: 'byPosition', master: clients, link: '?2=id', params: [10] })),
      [11],
    );
    assert.deepEqual(await all(detail({ from: 'byName', master: clients, link: ':id' })), [10, 11]);
  });

  it('names what is wrong with a link', async () => {
    const { clients, sales, lines, detail } = await family();
    for (const [link, message] of [
      [undefined, /No foreign key joins remark and sale/],
      ['sale_di=id', /"sale_di", which link names.*"sale_id"/],
      ['sale_id==id', /link="sale_id==id" is not a list/],
    ]) {
      const remarks = detail({ from: 'remark', master: sales, link });
      await remarks.settled();
      assert.match(remarks.error.message, message);
      assert.equal(remarks.record, null);
    }
    lines.init = 'nothing=id';
    assert.equal(await lines.insert(), false);
    assert.match(lines.error.message, /"nothing", which init names/);
    clients.master = lines;
    await clients.settled();
    assert.match(clients.error.message, /its own master/);
  });

  it('gives a new detail its link and init fields, which do not count as changes', async () => {
    const { sales } = await family();
    await sales.insert();
    assert.deepEqual(
      [sales.record.toObject(), sales.dirty],
      [{ id: null, client_id: 1, town: 'Ayr', note: null }, false],
    );
    await sales.save();
    assert.deepEqual(await all(sales), [10, 11, 91]);
  });

  it('saves a new master before inserting its detail, and stops if that fails', async () => {
    const { shop, clients, sales } = await family();
    await clients.insert();
    assert.deepEqual([await all(sales), sales.canInsert], [[], true]);
    assert.deepEqual([await sales.insert(), sales.error.field, clients.mode], [false, 'name', 'insert']);
    await clients.setValue('name', 'Dogwood');
    assert.deepEqual([await sales.insert(), await sales.save()], [true, true]);
    assert.deepEqual(await shop.column('select client_id from sale where id = 91'), [4]);
  });

  it('takes the details through the gate before the master moves', async () => {
    const { shop, clients, sales, lines } = await family();
    await clients.setValue('town', 'Alloa');
    await lines.setValue('qty', 55);
    await sales.setValue('note', 'b');
    assert.deepEqual(
      [await clients.next(), clients.error.code, sales.error.code],
      [false, 'constraint', 'constraint'],
    );
    assert.deepEqual([clients.index, clients.dirty, sales.dirty, lines.dirty], [0, true, true, false]);
    await sales.cancel();
    assert.equal(await clients.next(), true);
    assert.deepEqual(
      shop.sent('write').map(({ changes }) => changes[0].source),
      ['line', 'sale', 'client'],
    );
  });

  it('keeps the draft of a master while a detail is deleted, and that of a detail while the master saves', async () => {
    const { sales, lines } = await family();
    await sales.setValue('note', 'draft');
    await lines.delete();
    await lines.setValue('qty', 66);
    assert.deepEqual(
      [sales.record.value('note'), await sales.save(), await sales.refresh()],
      ['draft', true, true],
    );
    await lines.settled();
    assert.deepEqual([lines.record.value('qty'), lines.dirty], [66, true]);
  });

  it('does not pile up requests while the master runs through its records', async () => {
    const { shop, clients, sales } = await family();
    const slow = shop.hold('rows');
    shop.requests.length = 0;
    await clients.next();
    await slow.arrived;
    for (let i = 0; i < 10; i++) await Promise.all([clients.prev(), clients.next()]);
    await clients.prev();
    assert.deepEqual(await all(sales), [10, 11]);
    assert.equal(shop.sent('rows').filter(({ source }) => source === 'sale').length, 2);
    slow.release();
  });
});

describe('a joined query', () => {
  it('shows a change of a joined row in every loaded row that has it', async () => {
    const joined = {
      query:
        'select s.id, s.note, c.id as client, c.name from sale s join client c on c.id = s.client_id order by s.id',
      write: true,
      tables: [
        { table: 'sale', key: ['id'], columns: ['note'] },
        { table: 'client', key: { client: 'id' }, columns: ['name'] },
      ],
    };
    const sales = await (await serve(SQL, { sources: { joined } })).open({ from: 'joined' });
    await sales.setValue('name', 'Aspen');
    assert.equal(await sales.save(), true);
    assert.deepEqual([await all(sales, 'name'), sales.index], [['Aspen', 'Aspen', 'Birch'], 0]);
  });
});
