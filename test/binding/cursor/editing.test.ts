import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { eventsOf, partsSql, serve, viewOf } from './shop.js';

describe('updating', () => {
  it('enters update at the first change, and sends only what changed', async () => {
    const shop = await serve(partsSql(3));
    const parts = await shop.open();
    const before = parts.record;
    await parts.setValue('qty', 1);
    assert.equal(parts.mode, 'browse');
    await parts.setValue('QTY', 8);
    await parts.setValue('name', 'other');
    await parts.setValue('name', 'part 0001');
    assert.deepEqual(
      [parts.mode, parts.dirty, parts.record.value('qty'), before.value('qty')],
      ['update', true, 8, 1],
    );
    assert.equal(await parts.save(), true);
    assert.deepEqual(shop.sent('write')[0].changes[0].values, [['qty', 8]]);
    assert.deepEqual(
      [parts.mode, parts.dirty, await shop.column('select qty from part')],
      ['browse', false, [8, 2, 3]],
    );
  });

  it('writes nothing when nothing changed', async () => {
    const shop = await serve(partsSql(3));
    const parts = await shop.open();
    assert.deepEqual([await parts.edit(), parts.mode, parts.dirty], [true, 'update', false]);
    assert.deepEqual([await parts.save(), parts.mode, shop.sent('write')], [true, 'browse', []]);
  });

  it('keeps the draft when the save fails, and names the field', async () => {
    const parts = await (await serve(partsSql(3))).open();
    for (const [name, code] of [
      ['part 0002', 'constraint'],
      [null, 'invalid'],
      ['x'.repeat(41), 'invalid'],
    ]) {
      await parts.setValue('name', name);
      assert.equal(await parts.save(), false);
      assert.deepEqual([parts.mode, parts.record.value('name')], ['update', name]);
      assert.deepEqual([parts.error.code, parts.error.field], [code, 'name']);
      assert.equal(parts.binding.edit.problem('name'), parts.error);
    }
  });

  it('refuses a value of the wrong type, which blocks the save until it is replaced', async () => {
    const shop = await serve(partsSql(3));
    const parts = await shop.open();
    assert.equal(await parts.setValue('qty', 1.5), false);
    assert.equal(parts.error.message, 'qty must be a whole number.');
    assert.deepEqual([await parts.save(), await parts.next(), parts.error.field], [false, false, 'qty']);
    await parts.setValue('qty', '15');
    assert.deepEqual([await parts.save(), parts.record.value('qty')], [true, 15]);
    assert.equal(await parts.setValue('qtty', 1), false);
    assert.match(parts.error.message, /"qtty".*"qty"/);
  });

  it('keeps the record current wherever it now sorts, and shows it in place until its number is known', async () => {
    const shop = await serve(partsSql(450));
    const parts = await shop.open({ sort: 'name' });
    const view = viewOf(parts, 0, 3);
    const position = shop.hold('position');
    await parts.setValue('name', 'part 0300 b');
    assert.equal(await parts.save(), true);
    assert.deepEqual(
      [parts.index, view.values('id'), parts.binding.rows.currentRow],
      [undefined, [1, 2, 3], 0],
    );
    position.release();
    await parts.settled();
    assert.deepEqual([parts.index, parts.record.value('id'), view.values('id')], [299, 1, [2, 3, 4]]);
    await parts.next();
    assert.equal(parts.record.value('id'), 301);
  });

  it('hands over to the neighbour when the record no longer matches', async () => {
    const parts = await (await serve(partsSql(20))).open({ filter: 'qty = 1' });
    await parts.setValue('qty', 2);
    assert.equal(await parts.next(), true);
    assert.deepEqual([parts.record.value('id'), parts.index, parts.rowCount], [8, 0, 2]);
    await parts.last();
    await parts.setValue('qty', 2);
    await parts.save();
    assert.deepEqual([parts.record.value('id'), parts.rowCount], [8, 1]);
  });

  it('saves a change of the key', async () => {
    const shop = await serve(partsSql(3));
    const parts = await shop.open();
    await parts.setValue('id', 9);
    await parts.save();
    await parts.setValue('qty', 90);
    await parts.save();
    await parts.settled();
    assert.deepEqual([parts.index, await shop.column('select qty from part order by id')], [2, [2, 3, 90]]);
  });

  it('keeps what is typed during a save as a new edit of the saved record', async () => {
    const shop = await serve(partsSql(3));
    const parts = await shop.open();
    const write = shop.hold('write');
    await parts.insert();
    await parts.setValue('name', 'bolt');
    const saved = parts.save();
    await write.arrived;
    parts.binding.edit.type('qty', '12', Number);
    write.release();
    assert.equal(await saved, true);
    assert.deepEqual([parts.mode, parts.record.value('id'), parts.dirty], ['update', 4, true]);
    await parts.save();
    assert.deepEqual(await shop.db.query('select name, qty from part where id > 3'), [
      { name: 'bolt', qty: 12 },
    ]);
  });

  it('keeps a saved record that no longer matches for as long as it has a new edit', async () => {
    const shop = await serve(partsSql(1400));
    const parts = await shop.open({ filter: 'qty = 1' });
    const write = shop.hold('write');
    await parts.setValue('qty', 2);
    const saved = parts.save();
    await write.arrived;
    parts.binding.edit.type('name', 'late', String);
    write.release();
    await saved;
    assert.deepEqual([parts.record.value('id'), parts.dirty], [1, true]);
    await parts.save();
    await parts.settled();
    assert.deepEqual([parts.record.value('id'), parts.index, parts.rowCount], [8, 0, 199]);
    assert.deepEqual(await shop.column('select name from part where id = 1'), ['late']);
  });

  it('keeps a loaded value, newer than its page, while other pages arrive', async () => {
    const long = 'long '.repeat(2000);
    const shop = await serve(`${partsSql(300)} update part set note = '${long}' where id = 1`);
    const parts = await shop.open();
    await shop.db.exec("update part set note = note || '!' where id = 1");
    await parts.load('note');
    await parts.recordAt(150);
    assert.equal(parts.record.value('note'), `${long}!`);
  });

  it('loads a long text on demand, and leaves it alone when another field is saved', async () => {
    const long = 'long '.repeat(2000);
    const shop = await serve(`${partsSql(2)} update part set note = '${long}'`);
    const parts = await shop.open();
    assert.deepEqual([parts.record.isLoaded('note'), parts.record.value('note')], [false, undefined]);
    assert.equal(await parts.load('note'), long);
    await parts.setValue('qty', 6);
    await parts.save();
    assert.equal(parts.record.value('note'), long);
    await parts.setValue('note', `${long}!`);
    await parts.save();
    assert.deepEqual(await shop.column('select note from part'), [`${long}!`, long]);
    assert.equal(await parts.load('note'), `${long}!`);
  });

  it('refuses every change when read-only', async () => {
    const shop = await serve(partsSql(2), {
      sources: { part: { table: 'part', write: ['update'], readonly: ['name'] } },
    });
    const parts = await shop.open();
    assert.deepEqual([parts.canInsert, parts.canUpdate, parts.canDelete], [false, true, false]);
    for (const change of [() => parts.insert(), () => parts.delete(), () => parts.setValue('name', 'x')]) {
      assert.deepEqual([await change(), parts.error.code, parts.mode], [false, 'forbidden', 'browse']);
    }
    parts.readOnly = true;
    assert.deepEqual([await parts.edit(), parts.canUpdate], [false, false]);
    assert.equal(parts.readOnlyReason, 'This source is read-only.');
  });
});

describe('inserting', () => {
  it('leaves out what nobody set, and shows the generated key and the defaults', async () => {
    const shop = await serve(partsSql(3));
    const parts = await shop.open();
    await parts.insert();
    assert.deepEqual([parts.mode, parts.index, parts.rowCount, parts.dirty], ['insert', -1, 3, false]);
    await parts.setValue('name', 'bolt');
    await parts.save();
    await parts.settled();
    assert.deepEqual(shop.sent('write')[0].changes[0].values, [['name', 'bolt']]);
    assert.deepEqual(parts.record.toObject(), { id: 4, name: 'bolt', qty: 3, note: null });
    assert.deepEqual([parts.index, parts.rowCount, parts.boundary], [3, 4, 'end']);
  });

  it('writes NULL where it was set, in place of the default', async () => {
    const parts = await (await serve(partsSql(0))).open();
    await Promise.all([
      parts.insert(),
      parts.setValue('name', 'bolt'),
      parts.setValue('qty', null),
      parts.save(),
    ]);
    await parts.settled();
    assert.deepEqual([parts.record.value('qty'), parts.index, parts.rowCount], [null, 0, 1]);
  });

  it('asks for a required field', async () => {
    const parts = await (await serve(partsSql(1))).open();
    await parts.insert();
    assert.deepEqual(
      [await parts.save(), parts.error.message, parts.mode],
      [false, 'name is required.', 'insert'],
    );
  });

  it('returns to the earlier record on cancel and on delete', async () => {
    const shop = await serve(partsSql(5));
    const parts = await shop.open({ filter: "name like 'part%'" });
    await parts.seek(2);
    for (const end of ['cancel', 'delete']) {
      await parts.insert();
      await parts.setValue('name', 'bolt');
      assert.equal(await parts[end](), true);
      assert.deepEqual([parts.mode, parts.index, parts.rowCount], ['browse', 2, 5]);
    }
    assert.deepEqual(await shop.column('select count(*) from part'), [5]);
  });

  it('stays on a new record that the filter does not have, until it is left', async () => {
    const shop = await serve(partsSql(5));
    const parts = await shop.open({ filter: "name like 'part%'", sort: 'name' });
    const shown = () => [
      parts.record.value('name'),
      parts.index,
      parts.rowCount,
      parts.binding.outsideFilter,
    ];
    const steps = [
      () => Promise.all([parts.insert(), parts.setValue('name', 'bolt'), parts.save()]),
      () => Promise.all([parts.setValue('qty', 9), parts.save()]),
      () => Promise.all([parts.setValue('qty', 8), parts.cancel()]),
      () => parts.refresh(),
    ];
    for (const step of steps) {
      await step();
      await parts.settled();
      assert.deepEqual(shown(), ['bolt', -1, 5, true]);
    }
    assert.deepEqual(await shop.column("select qty from part where name = 'bolt'"), [9]);
    await parts.next();
    await parts.settled();
    assert.deepEqual([shown(), await parts.prev()], [['part 0001', 0, 5, false], false]);
  });
});

describe('deleting', () => {
  it('moves to the next record, else the previous, else none', async () => {
    const shop = await serve(partsSql(3));
    const parts = await shop.open();
    await parts.next();
    for (const expected of [
      [3, 1, 2],
      [1, 0, 1],
      [undefined, -1, 0],
    ]) {
      assert.equal(await parts.delete(), true);
      assert.deepEqual([parts.record?.value('id'), parts.index, parts.rowCount], expected);
    }
    assert.deepEqual([await parts.delete(), await shop.column('select id from part')], [false, []]);
  });

  it('drops the rows that went with it by a cascade', async () => {
    const shop = await serve(`
      create table part (id integer primary key, whole integer references part on delete cascade);
      with recursive n(i) as (select 1 union all select i + 1 from n where i < 300)
      insert into part select i, case when i between 2 and 50 then 1 end from n`);
    const parts = await shop.open();
    await parts.delete();
    await parts.settled();
    assert.deepEqual([parts.record.value('id'), parts.index, parts.rowCount], [51, 0, 250]);
  });

  it('says in plain words what still refers to the record', async () => {
    const shop = await serve(`${partsSql(2)}
      create table stock (id integer primary key, part_id integer references part); insert into stock values (1, 1)`);
    const parts = await shop.open();
    const log = eventsOf(parts);
    assert.equal(await parts.delete(), false);
    assert.match(parts.error.message, /stock.*refer/i);
    assert.deepEqual([parts.rowCount, log], [2, ['prime-delete', 'before-delete', 'data-error']]);
  });
});

describe('refreshing', () => {
  it('keeps the current record by its key, with its draft and the values that the draft started from', async () => {
    const shop = await serve(partsSql(450));
    const parts = await shop.open();
    await parts.seek(300);
    await parts.setValue('qty', 50);
    await shop.db.exec(
      "delete from part where id <= 10; update part set qty = 60, note = 'new' where id = 301",
    );
    assert.equal(await parts.refresh(), true);
    await parts.settled();
    assert.deepEqual(parts.record.toObject(), { id: 301, name: 'part 0301', qty: 50, note: 'new' });
    assert.deepEqual([parts.index, parts.rowCount, parts.mode], [290, 440, 'update']);
    assert.deepEqual([await parts.save(), parts.error.code], [false, 'conflict']);
  });

  it('shows the old rows until the new ones are in, and fires no move', async () => {
    const shop = await serve(partsSql(450));
    const parts = await shop.open();
    const view = viewOf(parts, 0, 2);
    const log = eventsOf(parts);
    await shop.db.exec('update part set qty = 9');
    const page = shop.hold('rows');
    const refreshed = parts.refresh();
    await page.arrived;
    assert.deepEqual(view.values('id'), [1, 2]);
    page.release();
    await refreshed;
    assert.deepEqual([view.values('qty'), log], [[9, 9], []]);
  });

  it('moves to the neighbour when the record is gone, but not before its draft is given up', async () => {
    const shop = await serve(partsSql(5));
    const parts = await shop.open();
    await shop.db.exec('delete from part where id = 1');
    await parts.refresh();
    await parts.setValue('qty', 50);
    await shop.db.exec('delete from part where id = 2');
    await parts.refresh();
    assert.deepEqual([parts.record.value('id'), parts.record.value('qty')], [2, 50]);
    await parts.cancel();
    await parts.settled();
    assert.deepEqual([parts.record.value('id'), parts.index, parts.rowCount], [3, 0, 3]);
  });

  it('picks up altered columns, also when another client asked for them', async () => {
    const shop = await serve(partsSql(450));
    const [parts, other] = [await shop.open(), await shop.open()];
    await shop.db.exec(
      "alter table part drop column qty; alter table part add column shelf text default 'A'",
    );
    assert.equal(await parts.refresh('columns'), true);
    assert.deepEqual(parts.record.toObject(), { id: 1, name: 'part 0001', note: null, shelf: 'A' });
    await other.seek(300);
    await other.first();
    assert.deepEqual(other.record.toObject(), parts.record.toObject());
  });
});
