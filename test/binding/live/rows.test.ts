import assert from 'node:assert/strict';
import { after, describe, it } from 'node:test';
import { lookupOf } from '../../../src/binding/lookups/lookup.js';
import { Summaries } from '../../../src/binding/aggregate.js';
import { connect } from '../../../src/server/index.js';
import { COLUMN_TYPES } from '../../support/databases/column-types.js';
import { forEachEngine } from '../../support/engines.js';
import { eventsOf, latch, nameOf, partsSql } from '../cursor/shop.js';
import { eventually, liveShop, range, screenOf } from './live-shop.js';

const named = (prefix, count) => range(0, count).map((i) => ({ name: `${prefix} ${1000 + i}` }));

/** Parts by name on a screen, once their notices are known to arrive. */
async function watching({ count = 1000, top = 0, sql = partsSql(count), settings = {}, options = {} } = {}) {
  const shop = await liveShop(sql, options);
  const parts = await shop.live({ sort: 'name', ...settings });
  const screen = screenOf(parts, 0);
  if (parts.rowCount === undefined) await parts.recordAt(top + 20);
  screen.scrollTo(top);
  await parts.settled();
  let mark = 100;
  /** Has a later change arrive, and so every earlier one. */
  const caughtUp = async () => {
    await shop.other.update(Number(screen.values()[5]), { qty: ++mark });
    await eventually(() => screen.values('qty').includes(mark), true);
  };
  await caughtUp();
  screen.blanks = 0;
  return { shop, other: shop.other, parts, screen, caughtUp, events: eventsOf(parts) };
}

forEachEngine('a live cursor', (engine) => {
  const connections = [];
  after(() => Promise.all(connections.map((database) => database.close())));
  async function connected(count) {
    const db = await engine.createDatabase(partsSql(count, COLUMN_TYPES[engine.name]));
    connections.push(await connect(db.url));
    return { db, database: connections.at(-1) };
  }

  it('shows inserts, updates and deletes, with new first rows at the very top', async () => {
    const { other, parts, screen, events } = await watching({ sql: await connected(300) });
    await other.update(1, { qty: 55 });
    await eventually(() => parts.record.value('qty'), 55);
    await other.insert({ name: 'anvil' });
    await eventually(() => [screen.values('name')[0], parts.index, parts.rowCount], ['anvil', 1, 301]);
    await other.delete([2, 3]);
    await eventually(() => [screen.values().slice(1, 4), parts.rowCount], [[1, 4, 5], 299]);
    assert.deepEqual([parts.record.value('id'), screen.blanks, events], [1, 0, ['boundary-change']]);
  });

  it('keeps the same records on screen deep in a table, and finds their numbers', async () => {
    const { other, parts, screen } = await watching({ sql: await connected(1000), top: 600 });
    const shown = new Set();
    parts.binding.subscribe({ changed: () => shown.add(screen.values().join()), rendered: async () => {} });
    await other.insert(named('part 0300', 7));
    await eventually(() => [screen.top, parts.rowCount], [607, 1007]);
    await other.delete([200, 590, 600]);
    await eventually(() => [screen.top, parts.rowCount], [604, 1004]);
    assert.deepEqual([...shown], [range(601, 10).join()]);
    assert.deepEqual([parts.index, screen.blanks], [0, 0]);
  });

  it('shows a change that was made outside Rowbind', async () => {
    const options = { live: { pollMilliseconds: 100 } };
    const { shop, parts } = await watching({ sql: await connected(20), options });
    await shop.db.query('update part set qty = 77 where id = 1');
    await eventually(() => parts.record.value('qty'), 77);
  });
});

describe('the place of a live view', () => {
  for (const [where, prefix] of [
    ['in the rows that were read ahead', 'part 0580'],
    ['directly above it', 'part 0600'],
    ['at the start', 'anvil'],
  ]) {
    it(`holds when hundreds of rows come in ${where}`, async () => {
      const { other, parts, screen } = await watching({ top: 600 });
      await other.insert(named(prefix, 400));
      // A count that was due for an earlier change may give the view its numbers before the record has its own.
      const index = prefix === 'anvil' ? 400 : 0;
      await eventually(() => [screen.top, parts.rowCount, parts.index], [1000, 1400, index]);
      assert.deepEqual([screen.values(), screen.blanks, parts.record.value('id')], [range(601, 10), 0, 1]);
    });
  }

  it('holds when its own top row moves away, or is deleted', async () => {
    const { other, screen } = await watching({ top: 600 });
    await other.update(601, { name: 'part 0620 b' });
    await eventually(screen.values, range(602, 10));
    await other.delete(602);
    await eventually(screen.values, range(603, 10));
    assert.deepEqual([screen.top, screen.blanks], [600, 0]);
  });

  it('slides up when all the rows from it on are deleted', async () => {
    const { other, parts, screen } = await watching({ count: 300, top: 280 });
    await other.delete(range(201, 100));
    await eventually(() => [screen.values(), screen.top, parts.rowCount], [range(191, 10), 190, 200]);
    assert.equal(screen.blanks, 0);
  });

  it('holds with an endpoint that sends short pages, and with no count', async () => {
    const options = { limits: { pageRows: 7 } };
    const { other, parts, screen } = await watching({ top: 200, options, settings: { count: false } });
    await other.insert(named('part 0100', 3));
    await eventually(() => screen.top, 203);
    assert.deepEqual([screen.values(), screen.blanks, parts.rowCount], [range(201, 10), 0, undefined]);
  });

  it('holds in a source with no key', async () => {
    const sources = {
      part: { table: 'part', write: true },
      list: { query: 'select id + 0 as id, name, qty from part' },
    };
    const { other, parts, screen } = await watching({
      top: 600,
      options: { sources },
      settings: { from: 'list' },
    });
    await other.insert(named('part 0300', 3));
    await eventually(() => [screen.top, parts.rowCount], [603, 1003]);
    assert.deepEqual([screen.values().map(Number), screen.blanks], [range(601, 10), 0]);
  });

  it('shows a change while the count and the numbers are still on their way', async () => {
    const { shop, other, parts, screen, caughtUp } = await watching({ top: 600 });
    const slow = latch();
    shop.carry = async ({ op }, deliver) => {
      const response = await deliver();
      if (op === 'count' || op === 'position') await slow.opened;
      return response;
    };
    await other.insert(named('part 0300', 2));
    for (let i = 0; i < 3; i++) await caughtUp();
    assert.deepEqual([screen.values(), parts.busy], [range(601, 10), false]);
    slow.open();
    await eventually(() => [screen.top, parts.rowCount], [602, 1002]);
  });

  it('waits while its user is engaged', async () => {
    const { shop, other, screen } = await watching({ count: 20 });
    const witness = await shop.live();
    screen.engaged = true;
    await other.delete(1);
    await eventually(() => witness.rowCount, 19);
    assert.equal(screen.values()[0], 1);
    screen.engaged = false;
    await eventually(() => screen.values()[0], 2);
  });
});

describe('the current record of a live cursor', () => {
  it('stays current when it moves far away, and the view stays behind', async () => {
    const { other, parts, screen, events } = await watching();
    await other.update(1, { name: 'part 0700 b' });
    await eventually(() => [parts.index, parts.record.value('name')], [699, 'part 0700 b']);
    assert.deepEqual([screen.values(), events], [range(2, 10), ['boundary-change']]);
    await parts.next();
    assert.equal(parts.record.value('id'), 701);
  });

  it('stays current when the rows between it and the view are deleted', async () => {
    const { other, parts, screen } = await watching({ top: 600 });
    await parts.seek(400);
    await parts.settled();
    await other.delete(range(420, 160));
    await eventually(() => [screen.top, parts.rowCount], [440, 840]);
    assert.deepEqual([parts.record.value('id'), parts.index, screen.values()], [401, 400, range(601, 10)]);
  });

  it('gets its number though a page with true numbers has overtaken the search for it', async () => {
    const { shop, other, parts, screen } = await watching();
    await parts.seek(200);
    await parts.settled();
    const count = shop.hold('count');
    await other.insert(named('part 0100', 150));
    await count.arrived;
    for (const top of [60, 140, 200]) {
      screen.scrollTo(top);
      await parts.settled();
    }
    count.release();
    await eventually(() => [parts.record.value('id'), parts.index], [201, 350]);
  });

  it('is found at any distance from the rows that the view has read', async () => {
    const { other, parts } = await watching({ count: 400 });
    for (let index = 80; index < 96; index++) {
      await other.update(1, { name: `${nameOf(index + 1)} b` });
      await eventually(() => parts.index, index);
      await other.update(1, { name: 'part 0380 b' });
      await eventually(() => parts.index, 379);
    }
  });

  it('gives way to the next when it is gone, else to the previous, else to none', async () => {
    const shop = await liveShop(partsSql(3));
    const parts = await shop.live();
    await parts.next();
    const events = eventsOf(parts);
    for (const [gone, heir] of [
      [2, 3],
      [3, 1],
      [1, undefined],
    ]) {
      await shop.other.delete(gone);
      await eventually(() => parts.record?.value('id'), heir);
    }
    assert.equal(events.filter((type) => type === 'current-change').length, 3);
    await shop.other.insert({ name: 'anvil' });
    await eventually(() => [parts.record?.value('name'), parts.index, parts.rowCount], ['anvil', 0, 1]);
  });

  it('stays for the sake of a draft though it is gone, and the save then meets a conflict', async () => {
    const { other, parts, screen, events } = await watching({ count: 20 });
    await parts.setValue('qty', 50);
    await other.delete(1);
    await eventually(() => screen.values()[0], 2);
    assert.deepEqual([parts.record.value('id'), parts.record.value('qty')], [1, 50]);
    assert.equal(await parts.save(), false);
    assert.ok(events.includes('data-conflict') && !events.includes('current-change'));
    await parts.cancel();
    await eventually(() => [parts.record.value('id'), parts.rowCount], [2, 19]);
  });

  it('keeps a draft and its originals, and shows the other fields', async () => {
    const { other, parts } = await watching({ count: 20 });
    let conflict;
    parts.addEventListener('data-conflict', ({ detail }) => (conflict = detail));
    await parts.setValue('qty', 50);
    await other.update(1, { qty: 60, note: 'theirs' });
    await eventually(() => parts.record.value('note'), 'theirs');
    assert.equal(await parts.save(), false);
    assert.deepEqual(
      [conflict.original, conflict.mine, conflict.theirs].map((record) => record.value('qty')),
      [1, 50, 60],
    );
  });

  it('keeps the value that an open editor began with, until that is closed', async () => {
    const { other, parts, screen } = await watching({ count: 20 });
    screen.openField = 'qty';
    await other.update(1, { qty: 60, note: 'theirs' });
    await eventually(() => [parts.record.value('note'), parts.record.value('qty')], ['theirs', 1]);
    screen.openField = undefined;
    await eventually(() => parts.record.value('qty'), 60);
  });

  it('leaves a new record, pending changes, the history and an error as they are', async () => {
    const { other, parts, screen, caughtUp } = await watching({ count: 8, settings: { batch: true } });
    await parts.setValue('note', 'mine');
    await parts.insert();
    await parts.setValue('name', 'pending');
    await parts.save();
    await parts.insert();
    await parts.setValue('name', 'draft');
    await parts.seek(0.5);
    const { error } = parts;
    await other.insert({ name: 'anvil' });
    await caughtUp();
    assert.deepEqual([parts.mode, parts.record.value('name'), parts.pendingCount], ['insert', 'draft', 2]);
    assert.ok(error && parts.error === error);
    assert.deepEqual([screen.values('note')[1], screen.values('name').at(-1)], ['mine', 'pending']);
    await parts.cancel();
    assert.equal(parts.index, 9);
    assert.deepEqual([await parts.undo(), parts.pendingCount], [true, 1]);
  });
});

describe('a re-read', () => {
  it('holds up no command, and never undoes a save that overtook it', async () => {
    const { shop, other, parts, screen } = await watching({ count: 20 });
    const stale = shop.hold('rows');
    await other.update(2, { note: 'theirs' });
    await stale.arrived;
    await parts.setValue('qty', 50);
    assert.equal(await parts.save(), true);
    const seen = new Set();
    parts.binding.subscribe({ changed: () => seen.add(parts.record.value('qty')), rendered: async () => {} });
    stale.release();
    await eventually(() => screen.values('note')[1], 'theirs');
    assert.deepEqual([...seen], [50]);
  });

  it('does not land under a question, so a delete still meets the change that was not seen', async () => {
    const { shop, other, parts } = await watching({ count: 20, settings: { confirmDelete: true } });
    const witness = await shop.live();
    const theirs = async () => {
      await other.update(1, { qty: 60 });
      await eventually(() => witness.record.value('qty'), 60);
      return 'yes';
    };
    parts.addEventListener('confirm-edit', (event) => event.respondWith(theirs()));
    assert.deepEqual([await parts.delete(), parts.error.code], [false, 'conflict']);
  });

  it('is tried again after a failure, and shows no error', async () => {
    const { shop, other, parts, events } = await watching({ count: 20 });
    for (let i = 0; i < 4; i++) shop.drop('rows');
    await other.update(1, { qty: 60 });
    await eventually(() => parts.record.value('qty'), 60);
    assert.deepEqual([parts.error, events], [null, []]);
  });

  it('fires nothing when it finds nothing new, and keeps the records', async () => {
    const { other, parts, caughtUp } = await watching();
    const record = parts.binding.rows.at(3);
    let changes = 0;
    parts.addEventListener('state-change', () => changes++);
    await other.update(900, { qty: 60 });
    await caughtUp();
    assert.equal(changes, 0);
    assert.equal(parts.binding.rows.at(3), record);
  });

  it('is one at a time, stands for a whole burst, and misses not the last change', async () => {
    const { shop, other, parts } = await watching({ count: 20 });
    const first = shop.hold('rows');
    await other.update(1, { qty: 0 });
    await first.arrived;
    const before = shop.sent('rows').length;
    for (let qty = 1; qty <= 50; qty++) await other.update(1, { qty });
    assert.equal(shop.sent('rows').length, before);
    first.release();
    await eventually(() => parts.record.value('qty'), 50);
    assert.ok(shop.sent('rows').length <= before + 2);
  });

  it('follows an altered table', async () => {
    const { shop, other, parts } = await watching({ count: 20 });
    await shop.db.query('alter table part add column colour text');
    await (await shop.open()).refresh('columns');
    await other.update(1, { colour: 'red' });
    await eventually(() => parts.record.toObject().colour, 'red');
  });
});

describe('what goes with live rows', () => {
  const SQL = `${partsSql(3)}
    create table bin (id integer primary key, part integer references part (id), size integer);
    create table tag (id integer primary key, bin integer references bin (id));
    insert into bin values (1, 1, 10), (2, 2, 20)`;

  it('has details follow to any depth while a master is live', async () => {
    const shop = await liveShop(SQL);
    const parts = await shop.live({ live: false });
    const bins = await shop.live({ from: 'bin', master: parts, live: false });
    const tags = await shop.live({ from: 'tag', master: bins, live: false });
    parts.live = true;
    await shop.other.insert({ bin: 1 }, 'tag');
    await shop.other.insert({ part: 1 }, 'bin');
    await eventually(() => [bins.rowCount, tags.rowCount], [2, 1]);
    await eventually(shop.listening, [['bin', 'part', 'tag']]);
    parts.live = false;
    await eventually(shop.listening, []);
  });

  it('keeps a master that is gone while its detail is edited', async () => {
    const shop = await liveShop(SQL);
    const parts = await shop.live({ filter: 'qty < 5' });
    const bins = await shop.live({ from: 'bin', master: parts });
    await bins.setValue('size', 11);
    await shop.other.update(1, { qty: 9 });
    await eventually(() => parts.rowCount, 2);
    assert.deepEqual([parts.record.value('id'), bins.record.value('size')], [1, 11]);
    await bins.save();
    await eventually(() => [parts.record.value('id'), bins.record?.value('size')], [2, 20]);
  });

  it('renames a label, and never shows a row without one', async () => {
    const shop = await liveShop(SQL);
    const bins = await shop.live({ from: 'bin' });
    const screen = screenOf(bins, 0);
    const lookup = lookupOf(bins.binding, bins.binding.field('part'), { lookup: true });
    const labels = () => screen.values('part').map((key) => lookup.label(key));
    await eventually(labels, [nameOf(1), nameOf(2)]);
    const seen = [];
    bins.binding.subscribe({ changed: () => seen.push(...labels()), rendered: async () => {} });
    await shop.other.update(2, { name: 'anvil' });
    await shop.other.insert({ part: 3 }, 'bin');
    await eventually(labels, [nameOf(1), 'anvil', nameOf(3)]);
    assert.ok(!seen.includes(undefined));
  });

  it('reads summaries and labels again that failed in an outage', async () => {
    const shop = await liveShop(SQL);
    const bins = await shop.live({ from: 'bin' });
    await eventually(() => shop.listening().length, 1);
    const usual = shop.carry;
    shop.carry = () => Promise.reject(new TypeError('fetch failed'));
    shop.streams[0].cut();
    const summaries = new Summaries(bins.binding);
    summaries.keep([{ field: 'size', kind: 'sum' }]);
    const lookup = lookupOf(bins.binding, bins.fields[0], { lookupFrom: 'bin', lookupLabel: 'size' });
    lookup.label(1);
    await bins.settled();
    assert.deepEqual([summaries.state.error.code, lookup.error.code], ['network', 'network']);
    shop.carry = usual;
    await eventually(
      () => [summaries.state.answer?.figures[0].value, lookup.label(1), lookup.error],
      [30, '10', undefined],
    );
  });

  it('renews summaries without marking them stale', async () => {
    const shop = await liveShop(SQL);
    const bins = await shop.live({ from: 'bin' });
    const summaries = new Summaries(bins.binding);
    const statuses = new Set();
    const update = () => summaries.keep([{ field: 'size', kind: 'sum' }]);
    update();
    await bins.settled();
    bins.binding.subscribe({
      changed: () => (update(), statuses.add(summaries.state.status)),
      rendered: async () => {},
    });
    await shop.other.update(2, { size: 25 }, 'bin');
    await eventually(() => summaries.state.answer.figures[0].value, 35);
    assert.deepEqual([...statuses], ['ready']);
  });
});
