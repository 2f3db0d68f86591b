import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { asUser, partsSql, serve } from '../cursor/shop.js';
import { manualClock } from './manual-clock.js';

async function open(options, settings) {
  const clock = manualClock();
  const shop = await serve(partsSql(300), options);
  const parts = await shop.open({ clock, ...settings });
  const type = (field, text) =>
    asUser(parts, () => !parts.binding.input.missesAim() && parts.binding.edit.enter(field, text));
  const notes = () => parts.binding.notes.map(({ template }) => template).join(' ');
  return { clock, shop, parts, type, notes };
}

describe('a request that is never answered', () => {
  for (const writeIds of [false, true]) {
    it(`shows after half a second, and can be given up with the draft kept (writeIds: ${writeIds})`, async () => {
      const { clock, shop, parts, type, notes } = await open({ writeIds });
      await parts.insert();
      await type('name', 'bolt');
      const write = shop.hold('write');
      const saved = asUser(parts, (commands) => commands.save());
      const typed = type('qty', 77);
      await write.arrived;
      assert.equal(parts.binding.waitingFor, undefined);
      await clock.advance(500);
      assert.equal(parts.binding.waitingFor, 'saving');

      parts.binding.input.giveUp();
      assert.deepEqual([await saved, await typed, parts.binding.waitingFor], [false, false, undefined]);
      assert.deepEqual(
        [parts.mode, parts.record.value('name'), shop.sent('write').length],
        ['insert', 'bolt', 1],
      );
      assert.match(parts.error.message, /stopped waiting, so the change may or may not/);
      assert.match(notes(), /during the wait was not applied/);
      write.release();
      assert.equal(await parts.save(), true);
      assert.deepEqual(await shop.db.query('select name, qty from part where id > 300'), [
        { name: 'bolt', qty: 3 },
      ]);
    });
  }

  it('leaves the source where it was when a move is given up', async () => {
    const { clock, shop, parts, type } = await open();
    const page = shop.hold('rows');
    const moved = asUser(parts, (commands) => commands.last());
    const typed = type('qty', 77);
    await page.arrived;
    await clock.advance(500);
    assert.equal(parts.binding.waitingFor, 'loading');
    parts.binding.input.giveUp();
    assert.deepEqual([await moved, await typed, parts.index, parts.mode], [false, false, 0, 'browse']);
    assert.deepEqual([await parts.last(), parts.index], [true, 299]);
  });

  it('fails at a deadline, which then doubles for the sake of a server that is only slow', async () => {
    const { clock, shop, parts } = await open();
    for (const seconds of [90, 180]) {
      const page = shop.hold('rows');
      let result;
      const moved = parts.last().then((done) => (result = done));
      await page.arrived;
      await clock.advance(seconds * 1000 - 1);
      assert.equal(result, undefined);
      await clock.advance(1);
      assert.deepEqual([await moved, parts.error.code], [false, 'network']);
      assert.match(parts.error.message, new RegExp(`did not answer within ${seconds} seconds`));
    }
  });
});

describe('input that waits', () => {
  it('does not delete the next record with a second press of Delete', async () => {
    const { shop, parts, notes } = await open();
    const results = await Promise.all([1, 2].map(() => asUser(parts, (commands) => commands.delete())));
    assert.deepEqual([results, await shop.column('select min(id) from part')], [[true, false], [2]]);
    assert.match(notes(), /Another record became current/);
  });

  it('is dropped when a save takes its record out of the filter', async () => {
    const { shop, parts, type, notes } = await open(undefined, { filter: 'qty = 1' });
    await type('qty', 50);
    const results = await Promise.all([asUser(parts, (commands) => commands.save()), type('name', 'late')]);
    assert.deepEqual(
      [results, parts.mode, await shop.column("select id from part where name = 'late'")],
      [[true, false], 'browse', []],
    );
    assert.match(notes(), /does not belong among those shown.*Another record became current/);
  });

  it("does not delete the record that a script's slow move, or new filter, brings", async () => {
    for (const change of [(parts) => parts.last(), (parts) => (parts.filter = 'id > 100')]) {
      const { shop, parts } = await open();
      void change(parts);
      assert.equal(await asUser(parts, (commands) => commands.delete()), false);
      assert.deepEqual(await shop.column('select count(*) from part'), [300]);
    }
  });

  it("is not overtaken by a script's command, or its new sort", async () => {
    const { shop, parts, type } = await open();
    await type('name', 'first');
    const write = shop.hold('write');
    void asUser(parts, (commands) => commands.moveBy(1));
    void type('name', 'second');
    void asUser(parts, (commands) => commands.moveBy(1));
    void type('name', 'third');
    void parts.next();
    parts.sort = 'id DESC';
    await write.arrived;
    write.release();
    await parts.settled();
    assert.deepEqual(await shop.column('select name from part where id < 4 order by id'), [
      'first',
      'second',
      'third',
    ]);
    assert.equal(parts.record.value('id'), 300);
  });
});
