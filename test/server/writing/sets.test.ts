import assert from 'node:assert/strict';
import { randomBytes } from 'node:crypto';
import { it } from 'node:test';
import { sql } from 'kysely';
import { DataError } from '../../../src/protocol/data-error.js';
import { cellsShowOrder, keysShowOrder } from '../../../src/server/writing/sets/returned-order.js';
import { forEachEngine, IS_ORACLE_MYSQL } from '../../support/engines.js';
import { insert, remove, serve, site, update } from '../site.js';
import { batchWriter } from './batches.js';

const upTo = (count, first = 0) => Array.from({ length: count }, (_, at) => first + at);
const writesIn = (statements) =>
  statements.filter((each) => /^(insert|update|delete)/.test(each.sql ?? each)).length;
const column = async (db, query) => (await db.query(query)).map((row) => Object.values(row)[0]);

forEachEngine('a write of many changes', (engine) => {
  const ITEM = `create table item (id ${engine.types.key}, name varchar(20) unique, size integer default 7 check (size < 1000));`;
  const named = (count) => upTo(count, 1).map((id) => insert('item', { id, name: `n${id}` }));
  const returnsKeys = !(engine.name === 'mysql' && IS_ORACLE_MYSQL);

  it('takes few statements to insert, update, delete and undo, and gives each change its own row', async (t) => {
    const from = await site(t, engine, ITEM);
    const write = async (changes, more = {}) => {
      from.statements();
      const { results } = await from.ask('write', { changes, undoable: true, ...more });
      const { length } = from.statements();
      assert.ok(length < 50, `It took ${length} statements.`);
      return results;
    };
    const rowsOf = (results) => results.map(({ row }) => row);
    const ids = upTo(1200, 1);
    const inserted = await write(
      ids.map((id) =>
        insert('item', { ...(!returnsKeys && { id }), name: `n${id}`, ...(id % 3 && { size: 1 }) }),
      ),
    );
    assert.deepEqual(
      rowsOf(inserted),
      ids.map((id) => [id, `n${id}`, id % 3 ? 1 : 7]),
    );
    const updated = await write(
      ids.map((id) => update('item', [id], { name: `m${id}` }, { name: `n${id}` })),
    );
    assert.deepEqual(
      rowsOf(updated),
      ids.map((id) => [id, `m${id}`, id % 3 ? 1 : 7]),
    );
    const deleted = await write(ids.map((id) => remove('item', [id], { name: `m${id}` })));
    assert.deepEqual(await from.ids('item'), []);
    const restored = await write(
      deleted.map(({ undo }) => ({ source: 'item', ...undo })),
      { undoing: true },
    );
    assert.deepEqual(rowsOf(restored), rowsOf(updated));
  });

  if (engine.name === 'sqlite')
    it('gives a default that is written as a name, where only some of the inserts leave it out', async (t) => {
      const s = await site(
        t,
        engine,
        `create table job (id integer primary key, a text default "it's", b text default pending,
        c text default [x y], d integer default true, e text default "true")`,
      );
      const changes = Array.from({ length: 8 }, (_, at) =>
        insert('job', at ? { id: at } : { id: at, a: '', b: '', c: '', d: 0, e: '' }),
      );
      assert.deepEqual((await s.ask('write', { changes })).results.at(-1).row, [
        7,
        "it's",
        'pending',
        'x y',
        1,
        'true',
      ]);
    });

  it('sends a few changes without a savepoint', async (t) => {
    const from = await site(t, engine, ITEM);
    await from.ask('write', { changes: named(3) });
    assert.deepEqual(
      from.statements().filter((each) => /savepoint/.test(each.sql)),
      [],
    );
  });

  it('names the change and the field at fault, and all later conflicts', async (t) => {
    const from = await site(t, engine, ITEM);
    const duplicate = await from.refusal('write', {
      changes: named(300).with(211, insert('item', { id: 999, name: 'n5' })),
    });
    assert.deepEqual([duplicate.change, duplicate.field, await from.ids('item')], [211, 'name', []]);

    await from.ask('write', { changes: named(300) });
    await from.db.exec('update item set size = 8 where id in (100, 250); delete from item where id = 280');
    from.statements();
    const { change, conflict } = await from.refusal('write', {
      changes: upTo(300, 1).map((id) => update('item', [id], { size: 1 }, { size: 7 })),
    });
    assert.deepEqual(
      [change, conflict.theirs, conflict.others.map((other) => [other.change, other.theirs])],
      [
        99,
        [100, 'n100', 8],
        [
          [249, [250, 'n250', 8]],
          [279, null],
        ],
      ],
    );
    assert.ok(from.statements().length < 25);
  });

  it('passes a unique value on only to a later change, also under an index with a condition', async (t) => {
    const conditional = engine.name === 'mysql' ? 'tag (name(5))' : 'tag (lower(name)) where id > 0';
    const from = await site(
      t,
      engine,
      `${ITEM} create table tag (id integer primary key, name varchar(20)); create unique index tag_name on ${conditional}`,
    );
    for (const source of ['item', 'tag']) {
      const shift = (ids) =>
        ids.map((id) => update(source, [id], { name: `n${id - 1}` }, { name: `n${id}` }));
      await from.ask('write', { changes: named(20).map((change) => ({ ...change, source })) });
      assert.equal((await from.refusal('write', { changes: shift(upTo(20, 1).reverse()) })).change, 0);
      await from.ask('write', { changes: shift(upTo(20, 1)) });
      assert.deepEqual(
        await column(from.db, `select name from ${source} order by id`),
        upTo(20).map((id) => `n${id}`),
      );
    }
  });

  it('adds the lines of a new order together', async (t) => {
    const from = await site(
      t,
      engine,
      `${ITEM} create table line (id integer primary key, item_id integer, foreign key (item_id) references item (id))`,
    );
    const item_id = { change: 0, field: 'id' };
    const lines = upTo(100, 1).map((id) => ({
      ...insert('line', { id, item_id }),
      where: { field: 'item_id', op: 'eq', value: item_id },
    }));
    from.statements();
    const { results } = await from.ask('write', { changes: [insert('item', { name: 'order' }), ...lines] });
    assert.deepEqual(
      results.slice(1).map(({ row, matches }) => [...row, matches]),
      upTo(100, 1).map((id) => [id, 1, true]),
    );
    assert.equal(writesIn(from.statements()), 2);
  });

  it('lets a check that counts other rows see each change in its turn', async (t) => {
    const sources = {
      item: { table: 'item', computed: { lines: 'count(line)' } },
      line: {
        table: 'line',
        write: true,
        checks: [{ valid: 'item_id.lines <> 5', message: 'Not five.' }],
      },
    };
    const from = await site(
      t,
      engine,
      `${ITEM} create table line (id integer primary key, item_id integer, foreign key (item_id) references item (id)); insert into item (id) values (1)`,
      { sources },
    );
    const { change, message } = await from.refusal('write', {
      changes: upTo(10, 1).map((id) => insert('line', { id, item_id: 1 })),
    });
    assert.deepEqual([change, message], [4, 'Not five.']);
  });

  it('goes row by row for the operation that has a trigger, and only for that', async (t) => {
    const trigger = {
      sqlite: `create trigger guard before update on item when new.size = 13 begin select raise(abort, 'No.'); end`,
      postgres: `create function keep() returns trigger language plpgsql as 'begin return new; end';
        create trigger guard before update on item for each row execute function keep()`,
      mysql: 'create trigger guard before update on item for each row set new.size = new.size',
    }[engine.name];
    const from = await site(t, engine, ITEM + trigger);
    from.statements();
    await from.ask('write', { changes: named(10) });
    assert.equal(writesIn(from.statements()), 1);
    await from.ask('write', {
      changes: upTo(10, 1).map((id) => update('item', [id], { size: 1 }, { size: 7 })),
    });
    assert.equal(writesIn(from.statements()), 10);
  });

  it('finds a record by a key that only its collation takes for the same', async (t) => {
    const type = { sqlite: 'text collate nocase', postgres: 'numeric', mysql: 'varchar(9)' }[engine.name];
    const [stored, other] =
      engine.name === 'postgres' ? [(n) => `${n}.0`, (n) => `${n}.00`] : [(n) => `a${n}`, (n) => `A${n}`];
    const from = await site(t, engine, `create table word (id ${type} not null primary key, n integer)`);
    await from.ask('write', { changes: upTo(8).map((n) => insert('word', { id: stored(n), n })) });
    const changes = upTo(8).map((n) => update('word', [stored(n)], { n: n + 10 }, { n }));
    await from.ask('write', { changes: [...changes, update('word', [other(2)], { n: 99 }, { n: 12 })] });
    assert.deepEqual(await column(from.db, 'select n from word order by id'), upTo(8, 10).with(2, 99));
  });

  if (returnsKeys) {
    it('gives each insert its own row when the keys are random', async (t) => {
      const key = {
        sqlite: 'text primary key default (hex(randomblob(8)))',
        postgres: 'uuid primary key default gen_random_uuid()',
        mysql: 'varchar(32) primary key default (md5(uuid()))',
      }[engine.name];
      const from = await site(t, engine, `create table note (id ${key}, n integer)`);
      from.statements();
      const { results } = await from.ask('write', { changes: upTo(50).map((n) => insert('note', { n })) });
      assert.equal(writesIn(from.statements()), 1);
      const stored = await from.db.query('select id, n from note order by n');
      assert.deepEqual(
        results.map(({ row }) => row),
        stored.map(Object.values),
      );
    });
  }

  if (engine.name !== 'sqlite') {
    it('names the change whose record someone else has locked', async (t) => {
      const from = await site(t, engine, ITEM, { limits: { statementMilliseconds: 3000 } });
      await from.ask('write', { changes: named(20) });
      await from.db.session().exec('begin; update item set size = 7 where id = 12');
      const { error } = await from.send('write', { changes: upTo(20, 1).map((id) => remove('item', [id])) });
      assert.deepEqual([error.code, error.change], ['unavailable', 11]);
    });
  }

  if (engine.name === 'mysql') {
    it('goes row by row in a table that cannot roll back', async (t) => {
      const from = await site(t, engine, ITEM.replace(/;$/, ' engine = MyISAM'));
      const { change } = await from.refusal('write', {
        changes: named(20).with(9, insert('item', { id: 99, name: 'n1' })),
      });
      assert.deepEqual([change, await from.ids('item')], [9, upTo(9, 1)]);
    });
  } else {
    it('names the change that breaks a deferred constraint', async (t) => {
      const from = await site(
        t,
        engine,
        `${ITEM} create table line (id integer primary key, item_id integer references item (id) deferrable initially deferred)`,
      );
      const lines = upTo(20, 1).map((id) => insert('line', { id, item_id: id === 1 ? 404 : null }));
      const { change, field } = await from.refusal('write', { changes: lines });
      assert.deepEqual([change, field], [0, 'item_id']);
    });
  }

  if (engine.name === 'postgres') {
    it('holds each row to a policy, and goes row by row under one that reads other rows', async (t) => {
      const role = `clerk_${randomBytes(4).toString('hex')}`;
      const db =
        await engine.createDatabase(`${ITEM} create role ${role}; create table seat (id integer primary key);
        create function seats() returns bigint stable security definer language sql as 'select count(*) from seat';
        alter table item enable row level security; create policy own on item using (name <> 'n15');
        alter table seat enable row level security; create policy few on seat using (true) with check (seats() < 5);
        grant all on item, seat to ${role}`);
      const from = await serve(t, db, { session: () => ({ role }), userId: () => 'ann' });
      const refusedAt = async (changes) => (await from.refusal('write', { changes })).change;
      assert.equal(await refusedAt(named(30)), 14);
      assert.equal(await refusedAt(upTo(10).map((id) => insert('seat', { id }))), 5);
      from.statements();
      await from.ask('write', { changes: named(14) });
      assert.equal(writesIn(from.statements()), 1);
    });
  }
});

forEachEngine('a batch that goes on after a refusal', (engine) => {
  const ITEM = `create table item (id integer primary key, name varchar(9) unique, size integer check (size < 1000));
    create table trail (id integer)`;
  const items = (count, valuesOf) =>
    upTo(count).map((id) => insert('item', { id, name: `n${id}`, ...valuesOf(id) }));

  it('leaves out a few bad rows in few statements, and reads nothing back that nobody needs', async (t) => {
    const db = await engine.createDatabase(ITEM);
    const write = await batchWriter(t, db, {});
    const troubles = { 300: { size: 1000 }, 301: { name: 'far too long' }, 900: { name: 'n1' } };
    const { refusals, statements } = await write([items(1000, (id) => troubles[id])], {
      needsResults: false,
    });
    assert.deepEqual(
      refusals.map((each) => each.slice(0, 3)),
      [
        [300, 'constraint', 'size'],
        [301, 'invalid', 'name'],
        [900, 'constraint', 'name'],
      ],
    );
    assert.deepEqual(
      await column(db, 'select id from item order by id'),
      upTo(1000).filter((id) => !troubles[id]),
    );
    assert.ok(statements.length < 150, `It took ${statements.length} statements.`);
    assert.ok(statements.filter((text) => text.startsWith('select')).length < 20);
  });

  it('tries each row hardly more than once when all are bad', async (t) => {
    const write = await batchWriter(t, await engine.createDatabase(ITEM), {});
    const { refusals, statements } = await write([items(200, () => ({ size: 1000 }))]);
    assert.deepEqual(
      refusals.map(([at]) => at),
      upTo(200),
    );
    assert.ok(writesIn(statements) < 220, `It took ${writesIn(statements)} writes.`);
    const invalid = await write([items(200, () => ({ name: 'far too long' }))]);
    assert.deepEqual([invalid.refusals.length, writesIn(invalid.statements)], [200, 0]);
  });

  it('keeps the audit rows of the changes that were made, and no others', async (t) => {
    const db = await engine.createDatabase(ITEM);
    const checks = [{ valid: 'size <> 13', message: 'Not that size.' }];
    const afterWrite = ({ key: [id] }) => assert.ok(id >= 0);
    for (const hooks of [{}, { afterWrite }]) {
      const write = await batchWriter(t, db, {
        audit: true,
        sources: { item: { table: 'item', write: true, checks, ...hooks } },
      });
      await db.exec('delete from item; delete from rowbind_audit');
      // Audit rows are inserted 200 at a time, so some of that happens inside what is rolled back.
      await write([items(230, (id) => ({ size: id === 199 || id === 220 ? 13 : 1 }))], {
        needsResults: false,
      });
      const logged = await column(db, 'select record_key from rowbind_audit order by id');
      assert.deepEqual(
        logged.map((key) => JSON.parse(key).id),
        upTo(230).filter((id) => id !== 199 && id !== 220),
      );
    }
  });

  it("takes back what a refusing hook has written, and stops at a hook's own failure", async (t) => {
    const db = await engine.createDatabase(ITEM);
    const beforeWrite = async ({ values: { id, size }, trx }) => {
      await sql`insert into trail values (${id})`.execute(trx);
      if (size === 1) throw new DataError('Not this one.', { field: 'size' });
      if (size === 2) throw new Error('A mistake.');
    };
    const write = await batchWriter(t, db, {
      sources: { item: { table: 'item', write: true, beforeWrite } },
    });
    await assert.rejects(write([items(6, (id) => ({ size: id }))]), /A mistake/);
    const { refusals } = await write([items(6, (id) => ({ size: id === 3 ? 1 : 0 }))]);
    assert.deepEqual(refusals, [[3, 'invalid', 'size', 'Not this one.']]);
    assert.deepEqual(await column(db, 'select id from trail order by id'), [0, 1, 2, 4, 5]);
  });
});

it('the order of returned keys is believed only where the keys or the rows show it', () => {
  const [id, name, data] = ['id', 'name', 'data'].map((each) => ({ name: each, storage: { column: {} } }));
  const plan = { key: [{ field: id, column: { autoIncrement: true } }] };
  const inserts = (...rows) =>
    rows.map(([first, second]) => ({
      assignments: [
        { field: name, cell: first },
        { field: data, cell: second },
      ],
    }));
  const two = inserts(['a', '{ }'], ['b', '[ ]']);
  assert.deepEqual(
    [
      [[1], [2]],
      [[2], [1]],
    ].map((keys) => keysShowOrder(plan, two, keys)),
    [true, false],
  );
  assert.equal(
    cellsShowOrder(
      two,
      [name, data],
      [
        ['a', '{}'],
        ['b', '[]'],
      ],
    ),
    true,
  );
  assert.equal(
    cellsShowOrder(
      two,
      [name, data],
      [
        ['b', '[]'],
        ['a', '{}'],
      ],
    ),
    false,
  );
  assert.equal(
    cellsShowOrder(
      inserts(['a', '{ }'], ['a', '[ ]']),
      [name, data],
      [
        ['a', '{}'],
        ['a', '[]'],
      ],
    ),
    false,
  );
});
