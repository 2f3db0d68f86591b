import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { forAnyEngine, forEachEngine } from '../../support/engines.js';
import { asUser, partsSql, serve } from '../cursor/shop.js';
import { add, change, done, drawn, salesOn } from './sales.js';

const notesOf = ({ binding }) => binding.notes.map(({ template, args }) => [template, args]);

/** Gives a cursor a conflict dialog, and returns the questions that it is asked. */
function dialogOf(cursor, answer) {
  const asked = [];
  const resolve = async ({ theirs }, { count }) => (
    asked.push([count, theirs ? 'changed' : 'deleted']),
    answer(asked.length)
  );
  cursor.owner.attach({ target: cursor, resolve }, () => {});
  return asked;
}

async function pasteQty(parts, count, qty) {
  const { rows } = await parts.binding.read('rows', {
    ...parts.binding.query,
    place: { at: 0 },
    limit: count,
  });
  const changes = rows.map((row) => ({ operation: 'update', row, values: new Map([['qty', qty]]) }));
  return () => asUser(parts, (commands) => commands.applyChanges(changes));
}

forEachEngine('the conflicts of one write', (engine) => {
  const open = salesOn(engine);

  it('are all reported by its first attempt', async () => {
    const { shop, db, lines } = await open({ batch: true });
    for (let i = 0; i < 3; i++, await lines.next()) await change(lines, { qty: 50 });
    await db.exec("update line set qty = 1 where item = 'bolt'; delete from line where item = 'pin'");
    const asked = dialogOf(lines, () => ({ choice: 'theirs', forAll: false }));
    await done(lines, 'commit');
    assert.deepEqual(
      [asked, shop.sent('write').length],
      [
        [
          [1, 'changed'],
          [1, 'deleted'],
        ],
        2,
      ],
    );
    assert.deepEqual(await drawn(lines, 'qty'), ['1', '50']);
  });
});

describe('many conflicts', () => {
  for (const batch of [false, true]) {
    it(`take one question with a count, whose answer can stand for all (batch: ${batch})`, async () => {
      const shop = await serve(partsSql(200));
      const parts = await shop.open({ batch });
      const paste = await pasteQty(parts, 200, 50);
      if (batch) await paste();
      await shop.db.exec('update part set qty = 9');
      const asked = dialogOf(parts, (n) =>
        n === 1 ? { choice: 'theirs', forAll: false } : { choice: 'mine', forAll: true },
      );
      assert.equal(await (batch ? parts.commit() : paste()), true);
      assert.deepEqual(
        [asked, shop.sent('write').length],
        [
          [
            [200, 'changed'],
            [199, 'changed'],
          ],
          2,
        ],
      );
      assert.deepEqual(await shop.column('select count(*) from part group by qty order by qty'), [1, 199]);
    });
  }
});

describe('a write that a trigger changes', () => {
  const TRIGGER = `create trigger capped after update on part when new.id = 2 and new.qty > 10
                   begin update part set qty = 10 where id = 2; end;`;

  it('says so, and says when it cannot be undone', async () => {
    const shop = await serve(partsSql(3) + TRIGGER);
    const parts = await shop.open({ batch: true });
    await (
      await pasteQty(parts, 3, 50)
    )();
    await done(parts, 'commit');
    const [altered, ...rest] = notesOf(parts);
    assert.deepEqual(altered[1], { fields: 'qty', count: 1 });
    assert.equal(
      rest.some(([text]) => /cannot be undone/.test(text)),
      !parts.canUndo,
    );
    await parts.next();
    assert.deepEqual(notesOf(parts), []);
  });

  it('says that a commit which cannot be undone has ended the undo of its pending changes', async () => {
    const shop = await serve(partsSql(3), { sources: { part: { table: 'part', write: ['insert'] } } });
    const parts = await shop.open({ batch: true });
    await add(parts, { name: 'nut' });
    assert.equal(parts.canUndo, true);
    await done(parts, 'commit');
    assert.deepEqual(
      [parts.canUndo, notesOf(parts)],
      [false, [['This change, and those before it, cannot be undone.', undefined]]],
    );
  });

  it('says nothing of a value that is stored as it was given', async () => {
    const parts = await (await serve(partsSql(3) + TRIGGER)).open();
    await change(parts, { qty: 50, name: 'bolt' });
    await add(parts, { name: 'nut' });
    assert.deepEqual(notesOf(parts), []);
  });
});

forAnyEngine('a master that goes while its details are pending', (engine) => {
  const open = salesOn(engine);

  it('takes them along when it is deleted in the batch', async () => {
    const { shop, sales, lines } = await open({ batch: true });
    await sales.next();
    await change(lines, { qty: 50 });
    await done(lines, 'delete');
    await add(lines, { item: 'new' });
    await done(sales, 'delete');
    await done(sales, 'commit');
    assert.deepEqual(await shop.column('select item from line where sale_id = -2'), []);
  });

  for (const [choice, items] of [
    ['theirs', []],
    ['mine', ['new']],
  ]) {
    it(`is asked about when someone else has deleted it, and the rest commits (${choice})`, async () => {
      const { shop, db, sales, lines } = await open({ batch: true });
      await change(lines, { qty: 50 });
      await sales.next();
      await add(lines, { item: 'new' });
      await sales.first();
      await db.exec('delete from line where sale_id = -2; delete from sale where id = -2');
      assert.deepEqual([await sales.commit(), sales.pendingCount], [false, 2]);
      const asked = dialogOf(sales, () => ({ choice, forAll: false }));
      await done(sales, 'commit');
      assert.deepEqual([asked, sales.pendingCount], [[[1, 'deleted']], 0]);
      assert.deepEqual(await shop.column('select item from line where sale_id = -2'), items);
      assert.deepEqual(await shop.column("select qty from line where item = 'bolt'"), [50]);
    });
  }
});

describe('a new master that its filter does not have', () => {
  const SQL = `
    create table firm (id integer primary key, name text, land text);
    create table site (firm integer references firm, code text, primary key (firm, code));
    insert into firm values (1, 'Ash', 'X');`;

  for (const [when, batch, between] of [
    ['at once', false, () => {}],
    ['after it was saved', false, (firms) => firms.save()],
    ['after a refresh', false, (firms) => firms.save().then(() => firms.refresh())],
    ['in a batch', true, () => {}],
    ['after its commit', true, (firms) => firms.commit()],
  ]) {
    it(`gets the detail that is added ${when}`, async () => {
      const shop = await serve(SQL);
      const firms = await shop.open({ from: 'firm', filter: "land = 'X'", batch });
      const sites = await shop.open({ from: 'site', master: firms });
      await Promise.all([firms.insert(), firms.setValue('name', 'Birch')]);
      await between(firms);
      await add(sites, { code: 'b' });
      await done(firms, 'commit');
      await firms.settled();
      assert.deepEqual(await shop.db.query('select * from site'), [{ firm: 2, code: 'b' }]);
      assert.deepEqual([firms.record.value('name'), firms.rowCount, sites.rowCount], ['Birch', 1, 1]);
    });
  }

  it('takes no detail if its own source does not show it', async () => {
    const firms = {
      query: "select * from firm where land = 'X'",
      write: true,
      tables: [{ table: 'firm', key: ['id'], columns: ['name', 'land'] }],
    };
    const shop = await serve(SQL, { sources: { firms, site: { table: 'site', write: true } } });
    const master = await shop.open({ from: 'firms' });
    const sites = await shop.open({ from: 'site', master, link: 'firm=id' });
    await Promise.all([master.insert(), master.setValue('name', 'Birch')]);
    assert.deepEqual([await sites.insert(), sites.mode], [false, 'browse']);
  });

  it('blames a duplicate key on the field that is not the link', async () => {
    const shop = await serve(`${SQL} insert into site values (1, 'a');`);
    const sites = await shop.open({ from: 'site', master: await shop.open({ from: 'firm' }) });
    await Promise.all([sites.insert(), sites.setValue('code', 'a')]);
    assert.deepEqual([await sites.save(), sites.error.field], [false, 'code']);
    assert.equal(sites.binding.edit.problem('code'), sites.error);
  });
});
