import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { eventually, liveShop } from './live-shop.js';

const SQL = `
  create table maker (id integer primary key, city text);
  create table part (id integer primary key, maker_id integer references maker, state text);
  create table stock (id integer primary key, part_id integer references part, qty integer);
  insert into maker values (1, 'Bonn');
  insert into part values (1, 1, 'new'), (2, 1, 'new'), (3, null, 'new');
  insert into stock values (1, 1, 5)`;

const retire = {
  when: "state = 'new'",
  async run({ records, update, insert }) {
    for (const record of records) {
      await update(record, { state: 'old' });
      await insert('stock', { part_id: record.id, qty: -1 });
    }
  },
};
const sources = {
  maker: { table: 'maker', write: true },
  part: {
    table: 'part',
    write: true,
    computed: { on_hand: 'sum(stock.qty)' },
    readonlyWhen: "state = 'old'",
    actions: { retire },
  },
  stock: { table: 'stock', write: true },
};

describe('a live cursor with derived fields', () => {
  it("follows someone else's change to a related record, and to a detail that it totals", async () => {
    const shop = await liveShop(SQL, { sources });
    const part = await shop.live({ related: 'maker_id.city' });
    const shown = () => [part.record!.value('maker_id.city'), part.record!.value('on_hand')];
    assert.deepEqual(shown(), ['Bonn', 5]);
    await shop.other.update(1, { city: 'Lyon' }, 'maker');
    await eventually(shown, ['Lyon', 5]);
    await shop.other.insert({ part_id: 1, qty: 2 }, 'stock');
    await eventually(shown, ['Lyon', 7]);
  });

  it("shows what another user's action has done, and the lock that follows from it", async () => {
    const shop = await liveShop(SQL, { sources });
    const [part, stock] = [await shop.live({}), await shop.live({ from: 'stock' })];
    const other = await shop.open({ from: 'part', endpoint: `${part.endpoint}?other` });
    const done = [];
    other.addEventListener('action-done', ({ detail }) => done.push(detail));
    await other.select([[1], [3]]);
    assert.deepEqual([other.selectedCount, await other.run('retire'), other.selectedCount], [2, true, 0]);
    assert.deepEqual(done, [{ name: 'retire', count: 2, message: undefined }]);
    await eventually(() => [part.record!.value('on_hand'), part.canUpdate, stock.rowCount], [4, false, 3]);
  });

  it('drops from its selection a record that someone else deletes', async () => {
    const shop = await liveShop(SQL, { sources });
    const part = await shop.live({});
    await part.select([[2], [3]]);
    await shop.other.delete(3);
    await eventually(() => part.selectedKeys(), [[2]]);
  });
});
