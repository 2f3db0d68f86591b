import assert from 'node:assert/strict';
import { it } from 'node:test';
import { forAnyEngine } from '../../support/engines.js';
import { asUser, eventsOf, partsSql, serve, viewOf } from '../cursor/shop.js';
import { add, change, done, drawn, LONG, salesOn } from './sales.js';

forAnyEngine('pending changes', (engine) => {
  const open = salesOn(engine);

  it('shows saved changes without writing them, across sorting, filtering, refreshing and moves of the master', async () => {
    const { shop, clients, sales, lines } = await open({ batch: true });
    await change(lines, { qty: 50 });
    await done(lines, 'next');
    await done(lines, 'delete');
    assert.equal(lines.record.value('item'), 'pin');
    await add(lines, { item: 'washer', qty: 2 });
    assert.deepEqual([lines.mode, lines.dirty, lines.index, lines.rowCount], ['browse', false, 3, 4]);
    assert.deepEqual(await drawn(lines, 'qty'), ['~50', '-6', '7', '+2']);
    assert.deepEqual([...lines.binding.rows.pending(0).fields], ['qty']);

    await done(lines, 'refresh');
    assert.deepEqual([lines.record.value('item'), lines.index], ['washer', 3]);
    lines.sort = 'item DESC';
    assert.deepEqual(await drawn(lines, 'qty'), ['7', '-6', '~50', '+2']);
    lines.filter = "item = 'bolt'";
    assert.deepEqual(await drawn(lines, 'qty'), ['~50', '+2']);
    lines.filter = lines.sort = undefined;
    await done(sales, 'next');
    assert.deepEqual(await drawn(lines, 'qty'), ['8']);
    await done(clients, 'next');
    await done(clients, 'prev');
    assert.deepEqual(await drawn(lines, 'qty'), ['~50', '-6', '7', '+2']);
    assert.deepEqual([clients.pendingCount, sales.pendingCount, lines.pendingCount], [3, 3, 3]);
    assert.deepEqual(shop.sent('write'), []);
  });

  it('folds changes to one record into one, against its first original', async () => {
    const { shop, lines } = await open({ batch: true });
    await change(lines, { qty: 50 });
    await change(lines, { qty: 51, remark: 'x' });
    await change(lines, { remark: null });
    await done(lines, 'commit');
    const [{ values, original }, ...others] = shop.sent('write')[0].changes;
    assert.deepEqual([values, original, others], [[['qty', 51]], [['qty', 5]], []]);
  });

  it('has nothing pending once a value is back to what it was', async () => {
    const { shop, lines } = await open({ batch: true });
    await change(lines, { qty: 50 });
    await change(lines, { qty: 5 });
    assert.equal(lines.pendingCount, 0);
    await done(lines, 'commit');
    assert.deepEqual(shop.sent('write'), []);
  });

  it('leaves the NULLs of other rows and fields alone', async () => {
    const { shop, lines } = await open({ batch: true });
    await change(lines, { qty: 50 });
    await done(lines, 'commit');
    assert.deepEqual(await shop.column('select remark from line'), [null, null, null, null, null]);
  });

  it('moves between stored and new records, and edits and deletes a new one', async () => {
    const { shop, lines } = await open({ batch: true });
    for (const item of ['a', 'b', 'c']) await add(lines, { item });
    assert.equal(lines.boundary, 'end');
    assert.equal(await lines.next(), false);
    const walk = async (...commands) => {
      const items = [];
      for (const [command, ...args] of commands) {
        await done(lines, command, ...args);
        items.push(`${lines.index} ${lines.record.value('item')}`);
      }
      return items;
    };
    assert.deepEqual(
      await walk(['seek', 3], ['prev'], ['next'], ['first'], ['last'], ['seek', -4, { relative: true }]),
      ['3 a', '2 pin', '3 a', '0 bolt', '5 c', '1 nut'],
    );
    assert.deepEqual(await walk(['locate', { item: 'b' }], ['delete'], ['delete']), ['4 b', '4 c', '3 a']);
    await change(lines, { item: 'A', qty: 4 });
    assert.deepEqual(await walk(['find', 'nut']), ['1 nut']);
    assert.ok(await asUser(lines, (commands) => commands.select(3)));
    await done(lines, 'commit');
    assert.deepEqual(
      shop.sent('write')[0].changes.map(({ operation }) => operation),
      ['insert'],
    );
    assert.deepEqual(await drawn(lines, 'item'), ['bolt', 'nut', 'pin', 'A']);
    assert.equal(lines.record.value('qty'), 4);
  });

  it('keeps the details of each new record, and drops them with it', async () => {
    const { sales, lines } = await open({ batch: true });
    await add(sales, { label: 'one' });
    await add(lines, { item: 'a' });
    await add(sales, { label: 'two' });
    assert.deepEqual(await drawn(lines, 'item'), []);
    await add(lines, { item: 'b' });
    await done(sales, 'prev');
    assert.deepEqual(await drawn(lines, 'item'), ['+a']);
    assert.equal(lines.record.value('item'), 'a');
    await done(sales, 'delete');
    assert.deepEqual(await drawn(lines, 'item'), ['+b']);
    assert.equal(sales.pendingCount, 2);
  });

  it('gives the whole of a pending long value', async () => {
    const { shop, sales } = await open({ batch: true });
    await change(sales, { note: LONG });
    await done(sales, 'next');
    assert.equal((await sales.recordAt(0)).value('note'), LONG);
    await done(sales, 'prev');
    assert.equal(await sales.load('note'), LONG);
    assert.deepEqual(shop.sent('load'), []);
  });

  it('lets nothing change a record that is to be deleted, until that is reverted', async () => {
    const { sales, lines } = await open({ batch: true });
    await done(sales, 'delete');
    await done(sales, 'first');
    await sales.settled();
    assert.deepEqual(
      [sales.canUpdate, sales.canDelete, sales.binding.edit.canWrite('label')],
      [false, false, false],
    );
    assert.equal(await sales.setValue('label', 'x'), false);
    assert.match(sales.error.message, /to be deleted/);
    assert.equal(await lines.insert(), false);
    await done(sales, 'revert');
    assert.deepEqual([sales.pendingCount, sales.canUpdate], [0, true]);
    assert.equal(await sales.revert(), false);
  });

  it('lets a source that may only insert mend and drop its new records', async () => {
    const sources = {
      client: { table: 'client' },
      sale: { table: 'sale', write: ['insert'] },
      line: { table: 'line' },
    };
    const { sales } = await open({ batch: true }, { sources });
    await add(sales, { label: 'one' });
    await change(sales, { label: 'two' });
    await done(sales, 'delete');
    assert.deepEqual([sales.pendingCount, sales.canUpdate], [0, false]);
  });

  it('drops everything at a rollback, drafts included, from whichever source', async () => {
    const { shop, sales, lines } = await open({ batch: true });
    await change(lines, { qty: 50 });
    await add(sales, { label: 'one' });
    await add(lines, { item: 'a' });
    await done(lines, 'setValue', 'qty', 3);
    await done(lines, 'rollback');
    assert.deepEqual(await drawn(sales, 'label'), ['first', 'second']);
    assert.deepEqual([sales.record.value('label'), sales.pendingCount, lines.dirty], ['second', 0, false]);
    assert.equal(sales.canUndo, false);
    assert.deepEqual(shop.sent('write'), []);
  });

  it('asks before a rollback with confirmCancels', async () => {
    const { sales } = await open({ batch: true, confirmCancels: true });
    await change(sales, { label: 'one' });
    assert.equal(await sales.rollback(), false);
    assert.equal(sales.pendingCount, 1);
    sales.addEventListener('confirm-edit', (event) => event.respondWith(event.detail.count === 1 && 'yes'));
    await done(sales, 'rollback');
  });

  it('fires record-change only when the database has taken the change', async () => {
    const { sales } = await open({ batch: true });
    const events = eventsOf(sales);
    await change(sales, { label: 'one' });
    assert.deepEqual(events.splice(0), ['prime-update', 'before-update']);
    await done(sales, 'commit');
    await sales.settled();
    assert.deepEqual(events, ['record-change']);
  });

  it('refuses whatever would lose the changes', async () => {
    const { clients, sales, lines } = await open({ batch: true });
    await change(lines, { qty: 50 });
    for (const cursor of [clients, sales, lines]) {
      assert.equal(await cursor.close(), false);
      assert.match(cursor.error.message, /Commit or roll back/);
      const { from } = cursor;
      cursor.from = 'staff';
      await cursor.settled();
      assert.equal(cursor.from, from);
    }
    lines.master = undefined;
    assert.equal(await clients.delete(), false);
    assert.match(clients.error.message, /Commit or roll back/);
    assert.equal(lines.master, sales);
    assert.deepEqual(await drawn(lines, 'qty'), ['~50', '6', '7']);
  });

  it('goes on holding changes after batch is turned off, until they are committed', async () => {
    const { shop, sales, lines } = await open({ batch: true });
    await change(lines, { qty: 50 });
    sales.batch = false;
    await change(sales, { label: 'one' });
    assert.equal(sales.pendingCount, 2);
    await done(sales, 'commit');
    await change(sales, { label: 'two' });
    assert.deepEqual(
      shop.sent('write').map(({ changes }) => changes.length),
      [2, 1],
    );
  });

  it('commits the changes of a detail that has left the page', async () => {
    const { shop, sales, lines } = await open({ batch: true });
    await add(sales, { label: 'one' });
    await add(lines, { item: 'a' });
    lines.owner.paused = true;
    await done(sales, 'commit');
    assert.deepEqual(
      await shop.column("select item from line join sale on sale.id = sale_id where label = 'one'"),
      ['a'],
    );
    lines.owner.paused = false;
    assert.deepEqual(await drawn(lines, 'item'), ['a']);
  });

  it('keeps the batches of two details apart, and writes a master that has none at once', async () => {
    const { shop, clients, sales } = await open({ batch: true });
    const others = await shop.open({ from: 'sale', master: clients, batch: true, sort: 'id DESC' });
    await change(sales, { label: 'one' });
    await change(others, { label: 'two' });
    await change(clients, { name: 'Alder' });
    assert.equal(shop.sent('write').length, 1);
    await done(others, 'commit');
    assert.deepEqual([sales.pendingCount, others.pendingCount], [1, 0]);
    assert.deepEqual(await shop.column('select label from sale order by id'), ['first', 'two', 'third']);
  });

  it('refuses a change that would need a second endpoint', async () => {
    const { shop, sales } = await open({ batch: true });
    const far = await shop.open({ from: 'line', master: sales, endpoint: 'http://127.0.0.1/other' });
    await far.setValue('qty', 50);
    assert.equal(await far.save(), false);
    assert.match(far.error.message, /one endpoint/);
    assert.equal(far.dirty, true);
  });
});

for (const count of [true, false]) {
  it(`keeps pending changes while their rows leave the cache (count: ${count})`, async () => {
    const shop = await serve(partsSql(3000));
    const parts = await shop.open({ batch: true, count });
    const view = viewOf(parts, 0, 2);
    await change(parts, { qty: 99 });
    await add(parts, { name: 'new', qty: 98 });
    await parts.settled();
    assert.equal(parts.index, 3000);
    for (let top = 200; top < 3000; top += 200) {
      view.show(top, top + 2);
      await parts.settled();
    }
    view.show(2999, 3005);
    await parts.settled();
    assert.deepEqual(view.values('qty'), [3000 % 7, 98]);
    view.show(0, 2);
    await parts.settled();
    assert.deepEqual(view.values('qty'), [99, 2]);
  });
}
