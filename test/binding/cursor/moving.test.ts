import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { eventsOf, nameOf, partsSql, serve, viewOf } from './shop.js';

const range = (from, count) => Array.from({ length: count }, (_, i) => from + i);
const place = (cursor) => [cursor.index, cursor.record?.value('id'), cursor.boundary];

describe('moving', () => {
  it('goes to the first, last, next and previous record, and to any number', async () => {
    const parts = await (await serve(partsSql(450))).open();
    for (const [move, expected] of [
      [() => parts.last(), [449, 450, 'end']],
      [() => parts.prev(), [448, 449, 'none']],
      [() => parts.seek(99), [99, 100, 'none']],
      [() => parts.next(), [100, 101, 'none']],
      [() => parts.seek(150, { relative: true }), [250, 251, 'none']],
      [() => parts.first(), [0, 1, 'beginning']],
    ]) {
      assert.equal(await move(), true);
      assert.deepEqual(place(parts), expected);
    }
  });

  it('runs commands in the order of their calls', async () => {
    const parts = (await serve(partsSql(450))).cursor({ from: 'part' });
    const done = [parts.seek(300), parts.next(), parts.setValue('qty', 77), parts.prev()];
    assert.deepEqual(await Promise.all(done), [true, true, true, true]);
    assert.equal(parts.index, 300);
    assert.equal((await parts.recordAt(301)).value('qty'), 77);
  });

  it('fires nothing for a move to nowhere, or to where it is', async () => {
    const parts = await (await serve(partsSql(3))).open();
    const log = eventsOf(parts);
    parts.addEventListener('state-change', () => log.push('state-change'));
    for (const move of [parts.first(), parts.prev(), parts.seek(0), parts.seek(3), parts.seek(-1)]) {
      assert.equal(await move, false);
    }
    await parts.settled();
    assert.deepEqual([log, parts.error, parts.index], [[], null, 0]);
  });

  it('has no move with no record or one', async () => {
    const shop = await serve(partsSql(1));
    for (const [filter, boundary] of [
      ['id = 0', 'unknown'],
      ['', 'beginning'],
    ]) {
      const parts = await shop.open({ filter });
      const moves = await Promise.all([parts.first(), parts.prev(), parts.next(), parts.last()]);
      assert.deepEqual([moves, parts.boundary], [[false, false, false, false], boundary]);
    }
  });

  it('says which moves are available when that changes, unless told not to', async () => {
    const parts = await (await serve(partsSql(4))).open();
    const heard = [];
    parts.addEventListener('boundary-change', ({ detail }) => heard.push(detail));
    for (let i = 0; i < 3; i++) await parts.next();
    parts.boundaryChecking = 'off';
    await parts.first();
    assert.deepEqual(heard, [
      { boundary: 'none', first: true, prev: true, next: true, last: true },
      { boundary: 'end', first: true, prev: true, next: false, last: false },
    ]);
    assert.equal(parts.boundary, 'beginning');
  });

  it('reaches the last record before its number is known, which then fires only state-change', async () => {
    const shop = await serve(partsSql(450));
    const parts = await shop.open({ count: false });
    const position = shop.hold('position');
    assert.equal(await parts.last(), true);
    assert.deepEqual(place(parts), [undefined, 450, 'end']);
    const log = eventsOf(parts);
    position.release();
    await parts.settled();
    assert.deepEqual([place(parts), parts.rowCount, log], [[449, 450, 'end'], 450, []]);
  });

  it('locates a record by its values', async () => {
    const parts = await (await serve(partsSql(450))).open({ sort: 'name desc' });
    assert.equal(await parts.locate({ id: 40 }), true);
    await parts.settled();
    assert.equal(parts.index, 410);
    assert.deepEqual([await parts.locate({ ID: 40 }), await parts.locate({ id: 999 })], [true, false]);
    assert.equal(parts.index, 410);
  });

  it('finds text on the server from the cell after the current one, and wraps once', async () => {
    const shop = await serve(`${partsSql(450)} update part set note = 'Half 50% Off' where id in (7, 420)`);
    const parts = await shop.open();
    const hits = [];
    for (const options of [{}, {}, {}, { backwards: true }]) {
      assert.equal(await parts.find('0% o', options), true);
      hits.push(parts.record.value('id'));
    }
    assert.deepEqual(hits, [7, 420, 7, 420]);
    assert.deepEqual(
      [await parts.find('off', { caseSensitive: true }), await parts.find('5_%')],
      [false, false],
    );
    assert.deepEqual([parts.record.value('id'), parts.binding.currentField], [420, 'note']);
  });

  it('moves through a source that has no key, which is read-only and says why', async () => {
    const shop = await serve(`${partsSql(250)} create table loose as select name, qty from part`);
    const loose = await shop.open({ from: 'loose', count: false, sort: 'name' });
    await loose.last();
    await loose.prev();
    assert.deepEqual([loose.index, loose.record.value('name')], [248, nameOf(249)]);
    assert.equal(await loose.find('0123'), true);
    assert.equal(loose.index, 122);
    assert.equal(await loose.refresh(), true);
    assert.equal(loose.index, 122);
    assert.equal(await loose.setValue('qty', 99), false);
    assert.match(loose.readOnlyReason, /key/);
    assert.equal(loose.error.message, loose.readOnlyReason);
  });

  it('stays where it is when a read fails', async () => {
    const shop = await serve(partsSql(450));
    const parts = await shop.open();
    // A read goes again once by itself.
    shop.drop('rows');
    shop.drop('rows');
    assert.equal(await parts.seek(300), false);
    assert.deepEqual([parts.index, parts.error.code], [0, 'network']);
    assert.equal(await parts.seek(300), true);
    assert.equal(parts.error, null);
  });
});

describe('the rows of a view', () => {
  it('holds a bounded number however far it scrolls, and continues from rows rather than numbers', async () => {
    const shop = await serve(partsSql(3000));
    const parts = await shop.open();
    const view = viewOf(parts, 0, 25);
    for (let top = 0; top < 3000; top += 25) {
      view.show(top, top + 25);
      await parts.settled();
      assert.deepEqual(view.values('id'), range(top + 1, 25));
    }
    assert.ok([...parts.binding.rows.loaded()].length <= 800);
    assert.deepEqual(
      new Set(
        shop
          .sent('rows')
          .slice(1)
          .map(({ place }) => 'after' in place),
      ),
      new Set([true]),
    );
    assert.equal(shop.sent('rows').length, 30);
  });

  it('reads the end in reverse', async () => {
    const shop = await serve(partsSql(1000));
    const parts = await shop.open();
    const view = viewOf(parts, 980, 1000);
    await parts.settled();
    assert.deepEqual(view.values('id'), range(981, 20));
    assert.deepEqual(shop.sent('rows').at(-1).place, { end: true });
  });

  it('does not wait for a read that it has outrun', async () => {
    const shop = await serve(partsSql(3000));
    const parts = await shop.open();
    const outrun = shop.hold('rows');
    const view = viewOf(parts, 1000, 1020);
    await outrun.arrived;
    view.show(2000, 2020);
    await parts.settled();
    assert.deepEqual(view.values('id'), range(2001, 20));
    outrun.release();
  });

  const CHANGES = {
    delete: 'delete from part where id between 150 and 189',
    insert: "insert into part (name) select name || ' b' from part where id between 150 and 189",
  };
  for (const [kind, change] of Object.entries(CHANGES)) {
    for (const when of ['before', 'after']) {
      it(`neither repeats nor skips a row when someone's ${kind} comes ${when} a jump`, async () => {
        const shop = await serve(partsSql(600));
        const parts = await shop.open({ sort: 'name' });
        if (when === 'before') await shop.db.exec(change);
        await parts.seek(400);
        await parts.settled();
        if (when === 'after') await shop.db.exec(change);
        const seen = [parts.record.value('name')];
        while (await parts.prev()) seen.unshift(parts.record.value('name'));
        assert.deepEqual(
          seen,
          await shop.column(`select name from part where name <= '${seen.at(-1)}' order by name`),
        );
        await parts.settled();
        assert.equal(parts.index, 0);
      });
    }
  }

  it('finds the end again when someone has deleted the rows in view', async () => {
    const shop = await serve(partsSql(1000));
    const parts = await shop.open();
    await shop.db.exec('delete from part where id > 300');
    viewOf(parts, 600, 620);
    await parts.settled();
    assert.equal(parts.rowCount, 300);
  });

  it('stops at a failed read, and goes on after a retry', async () => {
    const shop = await serve(partsSql(1000));
    const parts = await shop.open();
    // A read goes again once by itself.
    shop.drop('rows');
    shop.drop('rows');
    const view = viewOf(parts, 500, 510);
    await parts.settled();
    assert.equal(parts.binding.rows.failure.code, 'network');
    parts.binding.rows.retry();
    await parts.settled();
    assert.deepEqual([view.values('id'), parts.error], [range(501, 10), null]);
  });
});
