import assert from 'node:assert/strict';
import { it, type TestContext } from 'node:test';
import { forEachEngine } from '../../support/engines.js';
import { insert, remove, site, update } from '../site.js';

forEachEngine('undo', (engine) => {
  const { key, longText, blob, datetime, instant, json, double } = engine.types;
  const SHOP = `
    create table shelf (id ${key}, name varchar(20), owner integer, note ${longText}, total integer default 0);
    create table box (id ${key}, shelf_id integer, foreign key (shelf_id) references shelf (id) on delete cascade on update cascade);
    create table tag (id ${key}, shelf_id integer, foreign key (shelf_id) references shelf (id) on delete set null);
    create table log (n integer);
    insert into shelf (name, owner) values ('bare', 7), ('boxed', 7), ('tagged', 7);
    insert into box (shelf_id) values (2);
    insert into tag (shelf_id) values (3)`;
  const rename = update('shelf', [1], { name: 'new' }, { name: 'bare' });

  async function open(t: TestContext, ddl = SHOP, options = {}) {
    const made = await site(t, engine, ddl, options);
    /** Writes changes, and gives the changes that take them back; `undefined` unless all can be. */
    const write = async (changes, undoing = false) => {
      const { results } = await made.ask('write', { changes, undoable: true, undoing });
      const undos = results.map(({ undo }, at) => undo && { source: changes[at].source, ...undo });
      return undos.includes(undefined) ? undefined : undos.reverse();
    };
    const offers = async (change: object) => (await write([change])) !== undefined;
    const refuseUndo = (changes) => made.refusal('write', { changes, undoing: true });
    return { ...made, write, offers, refuseUndo };
  }
  const shelf = (options: object) => ({ sources: { shelf: { table: 'shelf', write: true, ...options } } });
  const trigger = (event: string) =>
    engine.name === 'postgres'
      ? `create function note() returns trigger language plpgsql as 'begin insert into log values (1); return null; end';
        create trigger noted after ${event} on shelf for each row execute function note()`
      : `create trigger noted after ${event} on shelf for each row begin insert into log values (1); end`;

  it('takes a write back and makes it again, with every value as it was', async (t) => {
    const { write, db, ask } = await open(
      t,
      `create table thing (id ${key}, big bigint, price decimal(12, 2), ratio ${double}, done boolean, day date,
        made ${datetime}, seen ${instant}, doc ${json}, body ${longText}, data ${blob}, word varchar(9) default 'x',
        twice integer generated always as (length(word) * 2) stored)`,
    );
    const values = {
      big: '9007199254740993',
      price: '-12.50',
      ratio: 0.1,
      done: true,
      day: '2031-03-01',
      made: '2031-07-04T09:15:00.25',
      seen: '2031-01-09T23:30:00Z',
      doc: '{"a": [1]}',
      body: 'Ёж🦔'.repeat(3000),
      data: Buffer.alloc(5000, 'ab\0').toString('base64'),
      word: null,
    };
    await write([insert('thing', values), insert('thing', values), insert('thing', { word: '' })]);
    const table = () => db.query('select * from thing order by id');
    const before = await table();
    const { excerpt } = await ask('load', { source: 'thing', field: 'body', key: [2] });
    let step = await write([
      remove('thing', [1]),
      update('thing', [2], { body: 'short', id: 9 }, { body: excerpt, id: 2 }),
      update('thing', [9], { word: 'w' }, { word: null }),
      remove('thing', [3]),
      insert('thing', values),
    ]);
    const after = await table();
    for (const expected of [before, after, before]) {
      step = await write(step, true);
      assert.deepEqual(await table(), expected);
    }
  });

  it('costs an ordinary update or insert no statement, and is given only on request', async (t) => {
    const { write, save, statements } = await open(t);
    assert.equal((await save(rename)).undo, undefined);
    await save(insert('shelf', {}));
    const plain = statements().length;
    await write([update('shelf', [1], { name: 'newer' }, { name: 'new' })]);
    await write([insert('shelf', {})]);
    assert.equal(statements().length, plain);
  });

  it('meets a conflict when someone has changed the row since', async (t) => {
    const { write, db, refuseUndo } = await open(t);
    const steps = [await write([rename]), await write([insert('shelf', {})])];
    await db.exec("update shelf set name = 'theirs'");
    for (const step of steps) assert.deepEqual((await refuseUndo(step)).conflict.fields, ['name']);
  });

  it('is not offered when rows referred to the record, and is when none did', async (t) => {
    const { offers } = await open(t);
    assert.equal(await offers(update('shelf', [2], { id: 20 }, { id: 2 })), false);
    assert.equal(await offers(update('shelf', [1], { id: 10 }, { id: 1 })), true);
    assert.equal(await offers(remove('shelf', [20])), false);
    assert.equal(await offers(remove('shelf', [3])), false);
    assert.equal(await offers(remove('shelf', [10])), true);
  });

  it('brings back a master whose details were deleted first', async (t) => {
    const { write, rows } = await open(t);
    await write(await write([remove('box', [1]), remove('shelf', [2])]), true);
    assert.deepEqual(await rows('box'), [[1, 2]]);
  });

  it('does not count a row that refers to itself', async (t) => {
    const { offers } = await open(
      t,
      `create table node (id integer primary key, up integer, foreign key (up) references node (id) on delete cascade);
      insert into node values (1, 1), (2, 2), (3, 2)`,
    );
    assert.deepEqual([await offers(remove('node', [1])), await offers(remove('node', [2]))], [true, false]);
  });

  it('refuses to take back an insert that has gained details', async (t) => {
    const { write, db, refuseUndo, ids } = await open(t);
    const step = await write([insert('shelf', {})]);
    await db.exec('insert into box (shelf_id) values (4)');
    const { code, change, message } = await refuseUndo(step);
    assert.deepEqual([code, change, await ids('box')], ['constraint', 0, [1, 2]]);
    assert.match(message, /other records would change/);
  });

  it('restores no row with a hidden field, whatever that holds, and never shows one', async (t) => {
    const { offers, write } = await open(t, SHOP, shelf({ hidden: ['note', 'total'] }));
    assert.doesNotMatch(JSON.stringify(await write([rename, insert('shelf', {})])), /note|total/);
    assert.equal(await offers(remove('shelf', [1])), false);
  });

  it('leaves a hidden field of the scope to the scope', async (t) => {
    const { write, db } = await open(t, SHOP, shelf({ hidden: ['owner'], scope: () => ({ owner: 7 }) }));
    const step = await write([remove('shelf', [1])]);
    assert.doesNotMatch(JSON.stringify(step), /owner/);
    await write(step, true);
    assert.equal(Number((await db.query('select owner from shelf where id = 1'))[0].owner), 7);
  });

  it('restores a read-only field only where its default does, and lets no undo write one', async (t) => {
    const { offers, db, refuseUndo } = await open(t, SHOP, shelf({ readonly: ['note', 'total'] }));
    await db.exec("insert into shelf (total) values (5); insert into shelf (note) values ('n')");
    for (const [id, expected] of [
      [1, true],
      [4, false],
      [5, false],
    ])
      assert.equal(await offers(remove('shelf', [id])), expected);
    assert.equal((await refuseUndo([insert('shelf', { total: 5 })])).code, 'forbidden');
  });

  it('needs the permission for the opposite operation', async (t) => {
    const sources = {
      adding: { table: 'shelf', write: ['insert', 'update'] },
      deleting: { table: 'shelf', write: ['delete'] },
    };
    const { offers } = await open(t, SHOP, { sources });
    assert.equal(await offers(insert('adding', {})), false);
    assert.equal(await offers({ ...rename, source: 'adding' }), true);
    assert.equal(await offers(remove('deleting', [1])), false);
  });

  for (const event of ['insert', 'update', 'delete']) {
    it(`is not offered where it or the change sets off a trigger on ${event}`, async (t) => {
      const { offers } = await open(t, `${SHOP}; ${trigger(event)}`);
      assert.deepEqual(
        [await offers(rename), await offers(insert('shelf', {})), await offers(remove('shelf', [1]))],
        [event !== 'update', event === 'update', event === 'update'],
      );
    });
  }

  it('is not offered when beforeWrite has written what the user cannot', async (t) => {
    const beforeWrite = async ({ values, trx }) => {
      await trx.selectFrom('log').selectAll().execute();
      if (values.name === 'stamp') values.total = 1;
      if (values.name === 'log') await trx.insertInto('log').values({ n: 1 }).execute();
    };
    const { offers } = await open(t, SHOP, shelf({ readonly: ['total'], beforeWrite }));
    assert.equal(await offers(update('shelf', [2], { name: 'stamp' }, { name: 'boxed' })), false);
    assert.equal(await offers(update('shelf', [3], { name: 'log' }, { name: 'tagged' })), false);
    assert.equal(await offers(rename), true);
  });

  it('is refused when beforeWrite alters the former value', async (t) => {
    const beforeWrite = ({ values }) => void (values.name = values.name.toUpperCase());
    const { write, refuseUndo, rows } = await open(t, SHOP, shelf({ beforeWrite }));
    assert.equal((await refuseUndo(await write([rename]))).field, 'name');
    assert.equal((await rows('shelf'))[0][1], 'NEW');
  });

  it('is not offered for values that would not fit into a request', async (t) => {
    const { offers, write } = await open(t, SHOP, { limits: { bodyBytes: 20_000 } });
    for (const size of [6000, 6000, 6000, 15_000]) await write([insert('shelf', { note: 'n'.repeat(size) })]);
    assert.equal(await offers(remove('shelf', [7])), false);
    assert.equal(await offers(remove('shelf', [6])), true);
    assert.equal(await write([remove('shelf', [4]), remove('shelf', [5])]), undefined);
  });

  it('takes back the update of a joined table, but restores no row that a query shows in part', async (t) => {
    const boxes = {
      query: 'select b.id, b.shelf_id, s.id as sid, s.name from box b join shelf s on s.id = b.shelf_id',
      write: true,
      tables: [
        { table: 'box', key: ['id'], columns: ['shelf_id'] },
        { table: 'shelf', key: { sid: 'id' }, columns: ['name'] },
      ],
    };
    const names = {
      query: 'select id, name from shelf',
      write: true,
      tables: [{ table: 'shelf', key: ['id'], columns: ['name'] }],
    };
    const { write, offers, rows } = await open(t, SHOP, { sources: { boxes, names } });
    await write(await write([update('boxes', [1], { name: 'new' }, { name: 'boxed' })]), true);
    await write(await write([remove('boxes', [1])]), true);
    assert.deepEqual(await rows('boxes'), [[1, 2, 2, 'boxed']]);
    assert.equal(
      await offers(update('boxes', [1], { shelf_id: 3, name: 'x' }, { shelf_id: 2, name: 'boxed' })),
      false,
    );
    assert.equal(await offers(remove('names', [1])), false);
  });

  if (engine.name === 'postgres') {
    it('restores no key that only the database may give', async (t) => {
      const { offers } = await open(
        t,
        'create table strict (id integer generated always as identity primary key)',
      );
      assert.deepEqual(
        [await offers(insert('strict', {})), await offers(remove('strict', [1]))],
        [true, false],
      );
    });
  }

  if (engine.name === 'sqlite') {
    const ODD = `create table odd (id integer primary key, day date, made datetime, n integer, free);
      insert into odd values (1, '2031-01-02', '2031-01-02 03:04:05', 1, 'a'),
        (2, '2031-01-02 00:00:00', '2031-01-02T03:04+02:00', 2, 5), (3, null, null, 'many', null)`;

    it('restores the spelling of a date, but no value that does not fit its type', async (t) => {
      const { write, offers, db, refuseUndo } = await open(t, ODD);
      const before = await db.query('select * from odd');
      await write(await write([remove('odd', [2])]), true);
      assert.deepEqual(await db.query('select * from odd'), before);
      assert.equal(await offers(remove('odd', [3])), false);
      assert.equal((await refuseUndo([insert('odd', { day: '2031-01-02 or so' })])).field, 'day');
      assert.equal((await refuseUndo([insert('odd', { n: { text: 'many' } })])).field, 'n');
    });

    it('judges a trigger with a condition by whether it wrote', async (t) => {
      const ddl = `${SHOP}; create trigger noted after update on shelf when new.name in ('loud', 'bare')
        begin insert into log values (1); end`;
      const { write, offers, refuseUndo } = await open(t, ddl);
      assert.equal(await offers(update('shelf', [2], { name: 'loud' }, { name: 'boxed' })), false);
      assert.match((await refuseUndo(await write([rename]))).message, /other records would change/);
    });

    it('sees rows that refer to a key in another letter case', async (t) => {
      const { offers } = await open(
        t,
        `create table code (id text collate nocase primary key); insert into code values ('a');
        create table use (id text references code on delete cascade); insert into use values ('A')`,
      );
      assert.equal(await offers(remove('code', ['a'])), false);
    });
  }
});
