import assert from 'node:assert/strict';
import { it } from 'node:test';
import { forEachEngine } from '../../support/engines.js';
import { serve } from '../cursor/shop.js';
import { add, change, done, drawn, salesOn } from './sales.js';

forEachEngine('commit', (engine) => {
  const open = salesOn(engine);

  it('writes three levels in one transaction, and passes the generated keys down', async () => {
    const { shop, db, sales, lines } = await open({ batch: true });
    const tags = await shop.open({ from: 'tag', master: lines });
    await done(sales, 'insert');
    await done(sales, 'setValue', 'label', 'one');
    await add(lines, { item: 'a' });
    await add(lines, { item: 'b' });
    await done(tags, 'insert');
    await done(tags, 'setValue', 'word', 'red');
    const stored = [];
    sales.addEventListener('record-change', ({ detail }) => stored.push(detail.record.value('state')));

    await done(lines, 'commit');
    assert.equal(shop.sent('write').length, 1);
    assert.deepEqual(
      await db.query(`select label, client_id, item, word from sale join line on sale_id = sale.id
                      left join tag on line_id = line.id where sale.id > 0 order by line.id`),
      [
        { label: 'one', client_id: -2, item: 'a', word: null },
        { label: 'one', client_id: -2, item: 'b', word: 'red' },
      ],
    );
    assert.deepEqual(await drawn(sales, 'state'), ['open', 'open', 'open']);
    assert.deepEqual(await drawn(tags, 'word'), ['red']);
    assert.deepEqual([stored, sales.index, lines.index, sales.pendingCount], [['open'], 2, 1, 0]);
    assert.equal(lines.record.value('sale_id'), sales.record.value('id'));
  });

  it('passes a generated key to a parameter, and to a field of init', async () => {
    const sources = {
      client: { table: 'client' },
      sale: { table: 'sale', write: true },
      line: { table: 'line' },
      items: {
        query: 'select id, sale_id, item from line where sale_id = ?',
        write: true,
        tables: [{ table: 'line', key: ['id'], columns: ['sale_id', 'item'] }],
      },
    };
    const { shop, sales } = await open({ batch: true }, { sources });
    const items = await shop.open({ from: 'items', master: sales, link: '?1=id', init: 'sale_id=id' });
    await add(sales, { label: 'one' });
    await add(items, { item: 'a' });
    await done(sales, 'commit');
    assert.deepEqual(await drawn(items, 'item'), ['a']);
  });

  it('deletes details before their master, in whatever order they were deleted', async () => {
    const { shop, sales, lines } = await open({ batch: true });
    await done(sales, 'last');
    await done(sales, 'delete');
    await done(sales, 'last');
    await done(lines, 'delete');
    await done(sales, 'commit');
    assert.deepEqual(await shop.column('select label from sale order by id'), ['first', 'third']);
    assert.deepEqual(await drawn(sales, 'label'), ['first']);
    assert.deepEqual(await drawn(lines, 'item'), ['bolt', 'nut', 'pin']);
  });

  it('orders the records of a table that refers to itself', async () => {
    const sql =
      "insert into staff values ('a', null, 'A'); insert into staff values ('b', 'a', 'B'); insert into staff values ('c', 'b', 'C');";
    const { shop } = await open({}, { sql });
    const staff = await shop.open({ from: 'staff', batch: true });
    await done(staff, 'delete');
    await done(staff, 'delete');
    await change(staff, { boss: 'x' });
    await add(staff, { code: 'x', boss: 'y' });
    await add(staff, { code: 'y' });
    await done(staff, 'commit');
    assert.deepEqual(await drawn(staff, 'boss'), ['x', 'y', 'null']);
  });

  it('gives new details the key that their new master ends up with', async () => {
    const { shop } = await open();
    const staff = await shop.open({ from: 'staff', batch: true });
    const reports = await shop.open({ from: 'staff', master: staff, link: 'boss=code' });
    await add(staff, { code: 'a' });
    await add(reports, { code: 'b' });
    await change(staff, { code: 'z' });
    assert.deepEqual(await drawn(reports, 'boss'), ['+z']);
    await done(staff, 'commit');
    assert.deepEqual(await drawn(staff, 'boss'), ['z', 'null']);
  });

  it('frees a unique value before another record takes it', async () => {
    const { lines } = await open({ batch: true });
    await add(lines, { item: 'bolt' });
    await done(lines, 'first');
    await change(lines, { item: 'nut' });
    await done(lines, 'next');
    await change(lines, { item: 'pin' });
    await done(lines, 'next');
    await done(lines, 'delete');
    await done(lines, 'commit');
    assert.deepEqual(await drawn(lines, 'item'), ['nut', 'pin', 'bolt']);
  });

  it('writes nothing when one change is refused, and shows the record at fault under its master', async () => {
    const { clients, sales, lines, dump } = await open({ batch: true });
    const before = await dump();
    await add(sales, { label: 'one' });
    await add(lines, { item: 'a' });
    await add(lines, { item: 'cog' });
    await done(clients, 'next');
    await change(sales, { state: 'paid' });

    assert.equal(await sales.commit(), false);
    assert.deepEqual(await dump(), before);
    assert.deepEqual([sales.error.code, sales.error.field, sales.pendingCount], ['constraint', 'item', 4]);
    assert.deepEqual([clients.index, sales.record.value('label'), lines.index], [0, 'one', 1]);
    assert.equal(lines.binding.edit.problem('item'), lines.error);
    assert.equal(lines.binding.rows.pending(1).problem, lines.error);
    assert.equal(sales.binding.message, undefined);

    await change(lines, { item: 'b' });
    assert.equal(lines.binding.edit.problem('item'), undefined);
    await done(sales, 'commit');
    assert.deepEqual(await drawn(lines, 'item'), ['a', 'b']);
  });

  it('reports a refusal for a record that the filter hides', async () => {
    const { lines } = await open({ batch: true });
    await change(lines, { item: 'cog' });
    lines.filter = "item = 'pin'";
    assert.equal(await lines.commit(), false);
    assert.deepEqual([lines.binding.message.field, lines.record.value('item')], ['item', 'pin']);
    assert.equal(
      lines.error.message,
      'Another record has this item. This concerns line (id -5), which is not shown.',
    );
  });

  it('names the master of a refused record when a filter hides that', async () => {
    const { sales, lines } = await open({ batch: true });
    await add(lines, { item: 'cog' });
    sales.filter = "label = 'second'";
    assert.equal(await sales.commit(), false);
    assert.match(sales.error.message, / This concerns sale \(id -3\), which is not shown\.$/);
  });

  it('names a deleted record that an undo cannot bring back', async () => {
    const { db, lines } = await open();
    await done(lines, 'delete');
    await db.exec("update line set item = 'bolt' where id = -1");
    assert.equal(await lines.undo(), false);
    assert.match(lines.error.message, / This concerns line \(id -5\), which is not shown\.$/);
  });

  it('names a record that the filter hides when its undo is refused', async () => {
    const { db, lines } = await open();
    await change(lines, { item: 'screw' });
    await db.exec("update line set item = 'bolt' where id = -1");
    lines.filter = "item = 'pin'";
    assert.equal(await lines.undo(), false);
    assert.match(lines.error.message, / This concerns line \(id -5\), which is not shown\.$/);
  });

  for (const [answer, expected] of [
    ['mine', [50, 'x']],
    ['theirs', [9, 'x']],
    ['cancel', [9, null]],
  ]) {
    it(`asks about a conflict, and follows the answer "${answer}"`, async () => {
      const { db, sales, lines } = await open({ batch: true });
      await change(lines, { qty: 50, remark: 'x' });
      await db.exec('update line set qty = 9 where id = -5');
      await done(lines, 'refresh');
      await done(sales, 'next');
      const seen = [];
      lines.addEventListener('data-conflict', (event) => {
        const { original, mine, theirs } = event.detail;
        seen.push([original, mine, theirs, lines.record].map((record) => record.value('qty')));
        event.respondWith(answer);
      });
      assert.equal(await sales.commit(), answer !== 'cancel');
      assert.deepEqual(seen, [[5, 50, 9, 50]]);
      assert.deepEqual(
        Object.values((await db.query('select qty, remark from line where id = -5'))[0]),
        expected,
      );
      assert.equal(sales.pendingCount, answer === 'cancel' ? 1 : 0);
    });
  }

  it('brings back a changed record that someone deleted, and passes over a deleted one that is gone', async () => {
    const { db, lines } = await open({ batch: true });
    await change(lines, { qty: 50 });
    await done(lines, 'next');
    await done(lines, 'delete');
    await db.exec('delete from line where id in (-5, -4)');
    lines.addEventListener('data-conflict', (event) => event.respondWith('mine'));
    await done(lines, 'commit');
    assert.deepEqual(await drawn(lines, 'qty'), ['50', '7']);
  });

  for (const when of ['before', 'after']) {
    it(`writes once when the connection drops ${when} the endpoint has the commit`, async () => {
      const { shop, sales, lines } = await open({ batch: true });
      await add(sales, { label: 'one' });
      await add(lines, { item: 'a' });
      shop.drop('write', when);
      assert.equal(await sales.commit(), false);
      assert.equal(sales.pendingCount, 2);
      assert.equal(await lines.setValue('qty', 3), false);
      assert.match(lines.error.message, /Commit again/);
      assert.equal(await lines.undo(), false);
      await done(sales, 'commit');
      assert.equal(new Set(shop.sent('write').map(({ id }) => id)).size, 1);
      assert.deepEqual(await drawn(sales, 'label'), ['first', 'second', 'one']);
      assert.deepEqual(await drawn(lines, 'item'), ['a']);
    });
  }

  it('shows what was written after all when a commit in doubt is rolled back', async () => {
    const { shop, lines } = await open({ batch: true });
    await add(lines, { item: 'a' });
    shop.drop('write', 'after');
    await lines.commit();
    await done(lines, 'rollback');
    assert.deepEqual(await drawn(lines, 'item'), ['bolt', 'nut', 'pin', 'a']);
  });

  it('adds nothing again after a restart until the user has looked, and has agreed', async () => {
    const { shop, lines } = await open({ batch: true });
    await add(lines, { item: 'a' });
    shop.drop('write');
    await lines.commit();
    shop.restart();
    for (let tries = 0; tries < 2; tries++) {
      assert.equal(await lines.commit(), false);
      assert.equal(lines.error.code, 'outcome-unknown');
    }
    await done(lines, 'refresh');
    assert.deepEqual(
      [await lines.commit(), lines.error.code, lines.pendingCount],
      [false, 'outcome-unknown', 1],
    );
    lines.addEventListener('confirm-edit', (event) =>
      event.respondWith(event.detail.count === 1 ? 'yes' : 'no'),
    );
    await done(lines, 'commit');
    assert.deepEqual(await drawn(lines, 'item'), ['bolt', 'nut', 'pin', 'a']);
  });

  it('takes no typing while the commit is on its way', async () => {
    const { shop, lines } = await open({ batch: true });
    await change(lines, { qty: 50 });
    const write = shop.hold('write');
    const committed = lines.commit();
    await write.arrived;
    assert.equal(lines.binding.edit.enter('qty', 51), false);
    const set = lines.setValue('qty', 52);
    write.release();
    assert.deepEqual([await committed, await set, lines.record.value('qty')], [true, true, 52]);
  });
});

it('keeps the details of a master whose key is to change, and writes them around that change', async () => {
  const shop = await serve(`
    create table shelf (code text primary key);
    create table slot (
      shelf text not null references shelf on update cascade, place integer not null, item text,
      primary key (shelf, place)
    );
    insert into shelf values ('a');
    insert into slot values ('a', 1, 'bolt'), ('a', 2, 'nut');`);
  const shelves = await shop.open({ from: 'shelf', batch: true });
  const slots = await shop.open({ from: 'slot', master: shelves });
  await add(slots, { place: 3, item: 'pin' });
  await change(shelves, { code: 'z' });
  await add(slots, { place: 4, item: 'rod' });
  await done(slots, 'first');
  await change(slots, { item: 'cog' });
  assert.deepEqual(await drawn(slots, 'shelf'), ['~a', 'a', '+z', '+z']);
  await done(slots, 'commit');
  assert.deepEqual(await drawn(slots, 'item'), ['cog', 'nut', 'pin', 'rod']);
  assert.deepEqual(await shop.column('select distinct shelf from slot'), ['z']);
});
