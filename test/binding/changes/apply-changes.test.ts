import assert from 'node:assert/strict';
import { it } from 'node:test';
import { DrawnRows } from '../../../src/binding/ranges/drawn-rows.js';
import { DataError } from '../../../src/binding/index.js';
import { forAnyEngine } from '../../support/engines.js';
import { eventsOf, partsSql, serve } from '../cursor/shop.js';
import { add, change, done, drawn, LONG, salesOn } from './sales.js';

const applyChanges = (binding, changes, options) =>
  binding.input.run((commands) => commands.applyChanges(changes, options));
const insert = (values) => ({ operation: 'insert', values: new Map(Object.entries(values)) });
const update = (row, values) => ({ ...insert(values), operation: 'update', row });
const remove = (row) => ({ operation: 'delete', row });
const rowsOf = async ({ binding }) =>
  (await binding.read('rows', { ...binding.query, place: { at: 0 }, limit: 100 })).rows;

/** One change of each kind to the first sale's lines. */
const mixed = (lines) => async () => {
  const [bolt, nut] = await rowsOf(lines);
  return [update(bolt, { qty: '50' }), remove(nut), insert({ item: 'a' })];
};

forAnyEngine('many changes as one command', (engine) => {
  const open = salesOn(engine);

  it('makes them in one write and one undo step, with one confirmation and the events of each', async () => {
    const { shop, lines, dump } = await open();
    const before = await dump();
    lines.confirmEdits = true;
    lines.addEventListener('confirm-edit', (event) => event.respondWith(event.detail.count === 3 && 'yes'));
    const events = eventsOf(lines);
    assert.equal(await applyChanges(lines.binding, mixed(lines)), true);
    assert.deepEqual(events, [
      ...['prime-update', 'prime-delete', 'prime-insert', 'confirm-edit'],
      ...['before-update', 'before-delete', 'before-insert'],
      ...['record-change', 'record-change', 'record-change'],
    ]);
    assert.deepEqual([await drawn(lines, 'qty'), shop.sent('write').length], [['50', '7', '1'], 1]);
    await done(lines, 'undo');
    assert.deepEqual(await dump(), before);
  });

  it('holds them in a batch, as one step', async () => {
    const { shop, lines } = await open({ batch: true });
    await applyChanges(lines.binding, mixed(lines));
    assert.deepEqual(await drawn(lines, 'item'), ['~bolt', '-nut', 'pin', '+a']);
    const [bolt, nut] = await rowsOf(lines);
    const pending = DrawnRows.of(lines.binding).pending;
    assert.deepEqual(
      [pending.stored, [...pending.values(bolt)], pending.isDeleted(nut)],
      [3, [['qty', 50]], true],
    );

    await applyChanges(lines.binding, [update(bolt, { qty: 5 }), update(pending.added[0], { item: 'b' })]);
    assert.deepEqual(await drawn(lines, 'item'), ['bolt', '-nut', 'pin', '+b']);
    assert.equal(await applyChanges(lines.binding, [update(nut, { qty: 1 })]), false);
    await done(lines, 'undo');
    await done(lines, 'undo');
    assert.deepEqual([lines.pendingCount, shop.sent('write')], [0, []]);
  });

  it('settles the edit first, and saves a new master', async () => {
    const { sales, lines } = await open({ batch: true });
    await done(sales, 'insert');
    await done(sales, 'setValue', 'label', 'one');
    assert.equal(await applyChanges(lines.binding, [insert({ item: 'a' })]), true);
    await done(lines, 'setValue', 'qty', 4);
    assert.equal(await applyChanges(lines.binding, [insert({ item: 'b' })]), true);
    await done(sales, 'commit');
    assert.deepEqual(await drawn(lines, 'qty'), ['4', '1']);
  });

  it('writes and fires nothing for values that are there already, long ones included', async () => {
    const { shop, sales } = await open();
    await change(sales, { note: LONG });
    const [first] = await rowsOf(sales);
    const events = eventsOf(sales);
    assert.equal(
      await applyChanges(sales.binding, [update(first, { id: '-3', label: 'first', note: LONG })]),
      true,
    );
    assert.deepEqual([events, shop.sent('write').length], [[], 1]);
    const altered = LONG.replace('The end.', 'The End.');
    await applyChanges(sales.binding, [update(first, { note: altered })]);
    assert.equal(await sales.load('note'), altered);
  });

  for (const [what, values, field] of [
    ['a value of the wrong type', { item: 'b', qty: 'many' }, 'qty'],
    ['a value that is too long', { item: 'b'.repeat(41) }, 'item'],
    ['a missing value', { qty: 1 }, 'item'],
    ['a value that the database refuses', { item: 'cog' }, 'item'],
  ]) {
    it(`refuses them all for ${what}, by position and field`, async () => {
      const { lines, dump } = await open();
      const before = await dump();
      const [bolt] = await rowsOf(lines);
      const explain = (refusal) => new DataError(`${refusal.index} ${refusal.field}`);
      const changes = [update(bolt, { qty: 5 }), insert({ item: 'a' }), insert(values), remove(bolt)];
      assert.equal(await applyChanges(lines.binding, changes, { explain }), false);
      assert.deepEqual([lines.error.message, await dump(), lines.canUndo], [`2 ${field}`, before, false]);
    });
  }

  it('lets listeners and views change or refuse each record', async () => {
    const { lines } = await open();
    lines.addEventListener('prime-insert', () => void lines.setValue('qty', 11));
    lines.addEventListener('before-insert', (event) => {
      const { record } = event.detail;
      if (record.value('item') === 'no') event.preventDefault();
      record.setValue('remark', `${record.value('item')}!`);
    });
    const validate = (record) => (record.value('qty') === 13 ? new DataError('Unlucky.') : undefined);
    lines.binding.subscribe({ changed() {}, rendered: async () => {}, validate });
    assert.equal(await applyChanges(lines.binding, [insert({ item: 'a' }), insert({ item: 'no' })]), false);
    assert.equal(await applyChanges(lines.binding, [insert({ item: 'a', qty: 13 })]), false);
    assert.equal(lines.error.message, 'Unlucky.');
    await applyChanges(lines.binding, [insert({ item: 'a' }), insert({ item: 'b', qty: 2 })]);
    assert.deepEqual(await drawn(lines, 'qty'), ['5', '6', '7', '11', '2']);
    assert.deepEqual((await drawn(lines, 'remark')).slice(3), ['a!', 'b!']);
  });

  it('asks when told to, and stops when the answer is no or the signal is aborted', async () => {
    const { shop, lines } = await open();
    assert.equal(await applyChanges(lines.binding, mixed(lines), { ask: true }), false);
    assert.equal(await applyChanges(lines.binding, mixed(lines), { signal: AbortSignal.abort() }), false);
    assert.deepEqual([shop.sent('write'), lines.error, lines.canUpdate], [[], null, true]);
  });

  it('stands on a neighbour when the current record is among those deleted', async () => {
    const { lines } = await open();
    await applyChanges(lines.binding, (await rowsOf(lines)).slice(0, 2).map(remove));
    assert.equal(lines.rowCount, 1);
    await lines.settled();
    assert.deepEqual([lines.record.value('item'), lines.index, lines.rowCount], ['pin', 0, 1]);
  });

  it('asks about a conflict', async () => {
    const { db, lines } = await open();
    const changes = await mixed(lines)();
    await db.exec('update line set qty = 9 where id = -5');
    lines.addEventListener('data-conflict', (event) => event.respondWith('theirs'));
    assert.equal(await applyChanges(lines.binding, changes), true);
    assert.deepEqual(await drawn(lines, 'qty'), ['9', '7', '1']);
  });

  it('writes once when they are tried again after a lost answer', async () => {
    const { shop, lines } = await open();
    const tags = await shop.open({ from: 'tag', master: lines });
    await add(tags, { word: 'red' });
    shop.drop('write', 'after');
    assert.equal(await applyChanges(tags.binding, [insert({ word: 'blue' })]), false);
    assert.equal(await applyChanges(tags.binding, [insert({ word: 'blue' })]), true);
    assert.deepEqual(await drawn(tags, 'word'), ['red', 'blue']);
  });
});

it('reports progress, and lets other work run between slices of 10,000 changes', async () => {
  const shop = await serve(partsSql(0));
  const parts = await shop.open({ batch: true });
  const reports = [];
  let turns = 0;
  const onProgress = (progress) => {
    reports.push({ ...progress, turns });
    setImmediate(() => turns++);
  };
  const changes = Array.from({ length: 10_000 }, (_, i) => insert({ name: `new ${i}` }));
  assert.equal(await applyChanges(parts.binding, changes, { onProgress }), true);
  assert.ok(reports.at(-1).done > reports[0].done && reports.at(-1).turns > 0);
  assert.ok(reports.every(({ done, total }) => done <= total && total === 10_000));
  await done(parts, 'commit');
  await parts.settled();
  assert.deepEqual(
    [parts.rowCount, parts.record.value('name'), shop.sent('write').length],
    [10_000, 'new 0', 1],
  );
});

it('refuses more changes than one write takes, before any event', async () => {
  const shop = await serve(partsSql(0));
  const parts = await shop.open();
  const events = eventsOf(parts);
  assert.equal(await applyChanges(parts.binding, Array(20_001).fill(insert({ name: 'a' }))), false);
  assert.deepEqual([parts.error.code, events], ['limit', ['data-error']]);
});
