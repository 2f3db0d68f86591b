import assert from 'node:assert/strict';
import { it } from 'node:test';
import { forAnyEngine } from '../../support/engines.js';
import { eventsOf, serve } from '../cursor/shop.js';
import { add, change, done, drawn, LONG, salesOn } from './sales.js';

forAnyEngine('undo and redo', (engine) => {
  const open = salesOn(engine);

  it('takes back pending changes one at a time, and shows the record concerned', async () => {
    const { shop, sales, lines } = await open({ batch: true });
    assert.deepEqual(
      [lines.canUndo, lines.canRedo, await lines.undo(), await lines.redo()],
      [false, false, false, false],
    );
    await done(lines, 'next');
    await change(lines, { qty: 50 });
    await change(lines, { qty: 51 });
    await add(sales, { label: 'one' });
    await add(lines, { item: 'a' });
    await done(sales, 'delete');

    await done(lines, 'undo');
    assert.deepEqual(await drawn(lines, 'item'), ['+a']);
    await done(sales, 'undo');
    await done(sales, 'undo');
    assert.deepEqual(await drawn(sales, 'label'), ['first', 'second']);
    await done(sales, 'undo');
    assert.deepEqual([sales.index, lines.index, lines.record.value('qty')], [0, 1, 50]);
    for (let steps = 0; steps < 3; steps++) await done(sales, 'redo');
    assert.deepEqual(await drawn(lines, 'item'), ['+a']);
    await change(lines, { qty: 2 });
    assert.equal(sales.canRedo, false);
    assert.deepEqual(shop.sent('write'), []);
  });

  it('takes back saved changes as new writes, with their keys, long values and NULLs', async () => {
    const { sales, lines, dump } = await open();
    const states = [await dump()];
    for (const step of [
      () => add(sales, { label: 'one', note: LONG }),
      () => change(sales, { note: `${LONG}!`, state: null }),
      () => add(lines, { item: 'a', remark: '' }),
      () => done(lines, 'delete'),
      () => done(sales, 'delete'),
    ]) {
      await step();
      states.push(await dump());
    }
    for (const state of states.slice(0, -1).reverse()) {
      await done(sales, 'undo');
      assert.deepEqual(await dump(), state);
    }
    assert.equal(sales.canUndo, false);
    for (const state of states.slice(1)) {
      await done(lines, 'redo');
      assert.deepEqual(await dump(), state);
    }
  });

  it('shows the record that a write brought back, and fires record-change', async () => {
    const { clients, sales, lines } = await open();
    await done(lines, 'next');
    await done(lines, 'delete');
    await done(clients, 'next');
    await lines.settled();
    const events = eventsOf(lines);
    await done(clients, 'undo');
    assert.deepEqual(await drawn(lines, 'item'), ['bolt', 'nut', 'pin']);
    assert.deepEqual([clients.index, sales.index, lines.index], [0, 0, 1]);
    assert.equal(events.filter((type) => type === 'record-change').length, 1);
  });

  it('takes back a commit as one step', async () => {
    const { shop, sales, lines, dump } = await open({ batch: true });
    const before = await dump();
    await done(lines, 'delete');
    await add(sales, { label: 'one' });
    await add(lines, { item: 'a' });
    await done(sales, 'commit');
    const after = await dump();
    await done(sales, 'undo');
    assert.deepEqual([await dump(), sales.canUndo, sales.pendingCount], [before, false, 0]);
    assert.deepEqual(await drawn(sales, 'label'), ['first', 'second']);
    await done(sales, 'redo');
    assert.deepEqual([await dump(), shop.sent('write').length], [after, 3]);
    assert.deepEqual(await drawn(lines, 'item'), ['a']);
  });

  it('discards an unsaved edit first', async () => {
    const { sales, lines } = await open();
    await change(lines, { qty: 50 });
    await done(lines, 'setValue', 'qty', 51);
    await done(sales, 'undo');
    assert.deepEqual([lines.dirty, lines.record.value('qty')], [false, 50]);
    await done(sales, 'undo');
    assert.equal(lines.record.value('qty'), 5);

    const announced = [];
    sales.addEventListener('state-change', () => announced.push([sales.canUndo, sales.canRedo]));
    await done(lines, 'setValue', 'qty', 52);
    await lines.settled();
    assert.deepEqual(announced.at(-1), [true, false]);
    assert.deepEqual([await lines.redo(), lines.record.value('qty')], [false, 52]);
  });

  it('offers neither a delete that cascaded nor what came before it', async () => {
    const { lines } = await open({}, { sql: "insert into tag (line_id, word) values (-5, 'red');" });
    await change(lines, { qty: 50 });
    await done(lines, 'delete');
    assert.deepEqual([lines.canUndo, await lines.undo()], [false, false]);
  });

  it('refuses to take back an insert when that would now cascade', async () => {
    const { shop, db, lines } = await open();
    await add(lines, { item: 'a' });
    await db.exec(`insert into tag (line_id, word) values (${lines.record.value('id')}, 'red')`);
    assert.equal(await lines.undo(), false);
    assert.equal(lines.error.code, 'constraint');
    assert.deepEqual(await shop.column('select word from tag'), ['red']);
  });

  it('offers nothing that the source may not do', async () => {
    const { lines } = await open();
    await change(lines, { qty: 50 });
    lines.readOnly = true;
    assert.deepEqual([lines.canUndo, await lines.undo()], [false, false]);
    lines.readOnly = false;
    assert.equal(lines.canUndo, true);
    lines.from = 'sale';
    lines.link = 'id';
    await lines.settled();
    assert.equal(lines.canUndo, false);
  });

  for (const [answer, qty, canUndo] of [
    ['mine', 5, false],
    ['theirs', 9, false],
    ['cancel', 9, true],
  ]) {
    it(`checks for a conflict, and follows the answer "${answer}"`, async () => {
      const { shop, db, lines } = await open();
      await change(lines, { qty: 50 });
      await db.exec('update line set qty = 9 where id = -5');
      let seen;
      lines.addEventListener('data-conflict', (event) => {
        const { original, mine, theirs } = event.detail;
        seen = [original, mine, theirs].map((record) => record.value('qty'));
        event.respondWith(answer);
      });
      assert.equal(await lines.undo(), answer !== 'cancel');
      assert.deepEqual(seen, [50, 5, 9]);
      assert.deepEqual(
        [await shop.column('select qty from line where id = -5'), lines.canUndo],
        [[qty], canUndo],
      );
      if (answer !== 'cancel') assert.equal(lines.record.value('qty'), qty);
    });
  }

  it('writes once when the answer to an undo is lost', async () => {
    const { shop, lines } = await open();
    await done(lines, 'delete');
    shop.drop('write', 'after');
    assert.equal(await lines.undo(), false);
    await done(lines, 'undo');
    assert.deepEqual(await drawn(lines, 'item'), ['bolt', 'nut', 'pin']);
  });

  it('remembers the last hundred steps', async () => {
    const { lines } = await open({ batch: true });
    for (let qty = 101; qty <= 205; qty++) await change(lines, { qty });
    while (await lines.undo());
    assert.equal(lines.record.value('qty'), 105);
  });
});

it('gives back a SQLite date in its spelling, and does not offer a value that no write would take', async () => {
  const shop = await serve(`create table part (id integer primary key, made datetime, qty integer);
                            insert into part values (1, '2031-07-04 09:15', 3), (2, null, 'plenty')`);
  const parts = await shop.open();
  await change(parts, { made: null });
  await done(parts, 'undo');
  await done(parts, 'delete');
  await done(parts, 'undo');
  assert.deepEqual(await shop.column('select made from part order by id'), ['2031-07-04 09:15', null]);
  await done(parts, 'next');
  await change(parts, { qty: 4 });
  assert.equal(parts.canUndo, false);
});
