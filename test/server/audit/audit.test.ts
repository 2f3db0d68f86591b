import assert from 'node:assert/strict';
import { it } from 'node:test';
import { forEachEngine } from '../../support/engines.js';
import { shop } from '../derived/shop.js';
import { insert, remove, serve, site, update } from '../site.js';

const AUDITED = { audit: true, userId: ({ name = 'ann' }) => name };

const logOf = async ({ db }, columns = 'table_name, operation, record_key, changes') =>
  (await db.query(`select ${columns} from rowbind_audit order by id`)).map((row) =>
    Object.entries(row).map(([name, value]) => (/key|changes/.test(name) ? JSON.parse(value) : value)),
  );

forEachEngine('the audit', (engine) => {
  const DDL = `create table item (id ${engine.types.key}, name varchar(20) unique, big bigint, pin varchar(9), body ${engine.types.longText})`;

  it('makes no table unless it is asked for, needs userId, and is never a source', async (t) => {
    const { db } = await site(t, engine, DDL);
    await assert.rejects(db.query('select 1 from rowbind_audit'));
    await assert.rejects(serve(t, db, { audit: true }), /needs "userId"/);
    await assert.rejects(
      serve(t, db, { sources: { item: { table: 'item', history: true } } }),
      /audit: true/,
    );
    await serve(t, db, AUDITED);
    assert.deepEqual(
      (await (await serve(t, db)).ask('sources', {})).sources.map(({ name }) => name),
      ['item'],
    );
    await assert.rejects(serve(t, db, { sources: { log: { table: 'rowbind_audit' } } }), /no table or view/);
  });

  it('has who changed what, with generated keys and exact values, and no value of a hidden field', async (t) => {
    const beforeWrite = ({ operation, values }) => void (operation === 'insert' && (values.pin = '4711'));
    const sources = { things: { table: 'item', write: true, hidden: ['pin'], beforeWrite } };
    const from = await site(t, engine, DDL, { sources, ...AUDITED });
    await from.save(insert('things', { name: 'a', big: '9007199254740993' }));
    await from.save(
      update('things', [1], { name: 'b', big: '9007199254740993' }, { name: 'a', big: '9007199254740993' }),
      { name: 'bo' },
    );
    await from.save(remove('things', [1]));
    const big = { integer: '9007199254740993' };
    assert.deepEqual(
      await logOf(from, 'version, user_id, source_name, table_name, operation, record_key, changes'),
      [
        [
          1,
          'ann',
          'things',
          'item',
          'insert',
          { id: 1 },
          { id: { to: 1 }, name: { to: 'a' }, big: { to: big }, pin: {} },
        ],
        [1, 'bo', 'things', 'item', 'update', { id: 1 }, { name: { from: 'a', to: 'b' } }],
        [
          1,
          'ann',
          'things',
          'item',
          'delete',
          { id: 1 },
          { id: { from: 1 }, name: { from: 'b' }, big: { from: big }, pin: {} },
        ],
      ],
    );
  });

  it('commits with its change or not at all, once for a retry, and covers a paste and its undo', async (t) => {
    const from = await site(t, engine, DDL, AUDITED);
    const paste = Array.from({ length: 250 }, (_, at) => insert('item', { name: `n${at}` }));
    await from.refusal('write', { changes: [...paste, paste[0]] });
    assert.deepEqual(await logOf(from), []);
    const write = { id: 'the-paste-is-sent-twice', changes: paste, undoable: true };
    const { results } = await from.ask('write', write);
    await from.ask('write', write);
    await from.ask('write', {
      changes: results.map(({ undo }) => ({ source: 'item', ...undo })),
      undoing: true,
    });
    const writes = await from.db.query(
      'select operation, is_undo, count(*) as n from rowbind_audit group by write_id, operation, is_undo order by 2',
    );
    assert.deepEqual(writes, [
      { operation: 'insert', is_undo: 0, n: 250 },
      { operation: 'delete', is_undo: 1, n: 250 },
    ]);

    await from.db.exec('alter table rowbind_audit rename to elsewhere');
    assert.ok((await from.send('write', { changes: [paste[0]] })).error);
    assert.deepEqual(await from.ids('item'), []);
  });

  it('logs a long value as an excerpt, and a change beyond that', async (t) => {
    const from = await site(t, engine, DDL, AUDITED);
    const long = 'x'.repeat(20_000);
    await from.save(insert('item', { body: `${long}a` }));
    await from.save(update('item', [1], { body: `${long}b` }, { body: `${long}a` }));
    const { from: old, to } = (await logOf(from, 'changes'))[1][0].body;
    assert.deepEqual([old.size, to.size, long.startsWith(to.preview)], [20_001, 20_001, true]);
  });

  it("has an action's name, input, keys and writes, and the links of a list", async (t) => {
    const ship = {
      input: { day: { type: 'date' } },
      async run({ records, input, update, insert, trx }) {
        await update(records[0], { shipped_on: input.day });
        await insert('tags', { id: 3, name: 'Sent' });
        await trx.deleteFrom('order_lines').execute();
      },
    };
    const from = await shop(t, engine, { orders: { actions: { ship } } }, AUDITED);
    await from.ask('action', {
      source: 'orders',
      name: 'ship',
      records: { keys: [[2]] },
      input: [['day', '2030-06-01']],
    });
    await from.save({
      ...update('orders', [2], { 'order_tags[]': '["1","3"]' }, { 'order_tags[]': '["1","10"]' }),
      related: ['order_tags[]'],
    });
    const log = await logOf(from, 'table_name, operation, action_name, record_key, changes');
    assert.deepEqual(log.slice(0, 3), [
      ['orders', 'action', 'ship', { id: 2 }, { day: { to: '2030-06-01' } }],
      ['orders', 'update', 'ship', { id: 2 }, { shipped_on: { from: null, to: '2030-06-01' } }],
      ['tags', 'insert', 'ship', { id: 3 }, { id: { to: 3 }, name: { to: 'Sent' } }],
    ]);
    assert.deepEqual(
      log
        .slice(3)
        .map((row) => row.slice(0, 4))
        .sort(),
      [
        ['order_tags', 'delete', null, { order_id: 2, tag_id: 10 }],
        ['order_tags', 'insert', null, { order_id: 2, tag_id: 3 }],
      ],
    );
  });

  it('marks the links that an undo writes as undone', async (t) => {
    const from = await shop(t, engine, {}, AUDITED);
    const query = { source: 'orders', related: ['order_tags[]'] };
    const change = update('orders', [1], { 'order_tags[]': '["1"]' }, { 'order_tags[]': '[]' });
    const { results } = await from.ask('write', { changes: [{ ...change, ...query }], undoable: true });
    await from.ask('write', { changes: [{ ...results[0].undo, ...query }], undoing: true });
    assert.deepEqual(await logOf(from, 'operation, is_undo'), [
      ['insert', 0],
      ['delete', 1],
    ]);
  });
});

forEachEngine("a record's history", (engine) => {
  const DDL =
    'create table item (tenant integer, code integer, name varchar(20), cost integer, primary key (tenant, code))';
  const item = {
    table: 'item',
    key: ['code'],
    write: true,
    scope: ({ tenant = 1 }) => ({ tenant }),
    hidden: ({ clerk }) => ['tenant', ...(clerk ? ['cost'] : [])],
    history: ({ guest }) => !guest,
  };

  async function open(t) {
    const from = await site(t, engine, DDL, { sources: { item }, ...AUDITED });
    const told = async (code, user) =>
      (await from.ask('history', { source: 'item', key: [code], user })).entries.map(
        ({ user, operation, changes, undo }) =>
          `${user} ${undo ? 'undo ' : ''}${operation} ${changes.map(({ field, to }) => `${field}=${to}`)}`,
      );
    return { ...from, told };
  }

  it("goes by the table's full key, less hidden fields, and only to those who may see it", async (t) => {
    const { save, told, refusal, ask } = await open(t);
    await save(insert('item', { code: 1, name: 'a', cost: 5 }));
    await save(insert('item', { code: 1, name: 'theirs' }), { tenant: 2, name: 'bo' });
    await save(insert('item', { code: 2 }), { tenant: 2 });
    await save(update('item', [1], { cost: 6 }, { cost: 5 }));
    assert.deepEqual(await told(1), ['ann update cost=6', 'ann insert code=1,name=a,cost=5']);
    assert.deepEqual(await told(1, { clerk: true }), ['ann insert code=1,name=a']);
    assert.deepEqual(await told(1, { tenant: 2 }), ['bo insert code=1,name=theirs']);
    assert.equal((await refusal('history', { source: 'item', key: [2] })).code, 'not-found');
    assert.equal(
      (await refusal('history', { source: 'item', key: [1], user: { guest: true } })).code,
      'forbidden',
    );
    const offered = async (user) => (await ask('describe', { source: 'item', user })).description.history;
    assert.deepEqual([await offered({}), await offered({ guest: true })], [true, undefined]);
  });

  it('follows a new key and an undone delete, and has nothing of an earlier record with the key', async (t) => {
    const { save, told, ask } = await open(t);
    await save(insert('item', { code: 1, name: 'old' }));
    await save(update('item', [1], { code: 2 }, { code: 1 }));
    await save(insert('item', { code: 1, name: 'new' }), { name: 'bo' });
    assert.deepEqual(await told(1), ['bo insert code=1,name=new']);
    const { results } = await ask('write', { changes: [remove('item', [2])], undoable: true });
    await ask('write', { changes: [{ source: 'item', ...results[0].undo }], undoing: true });
    assert.deepEqual(
      (await told(2)).map((entry) => entry.replace(/ \S+$/, '')),
      ['ann undo insert', 'ann delete', 'ann update', 'ann insert'],
    );
    await save(remove('item', [2]));
    await save(insert('item', { code: 2 }));
    assert.deepEqual(await told(2), ['ann insert code=2']);
  });

  it('keeps apart the records that two sources name by different columns of a table without a key', async (t) => {
    const by = (name) => ({ table: 'pair', key: [name], write: true, history: true });
    const ddl =
      'create table pair (a integer, b integer, n integer); insert into pair values (1, 2, 0), (2, 1, 0)';
    const { save, ask } = await site(t, engine, ddl, { sources: { a: by('a'), b: by('b') }, ...AUDITED });
    await save(update('a', [1], { n: 5 }, { n: 0 }));
    const lengths = ['a', 'b'].map(
      async (source) => (await ask('history', { source, key: [1] })).entries.length,
    );
    assert.deepEqual(await Promise.all(lengths), [1, 0]);
  });

  it("has nothing of another tenant's record whose key another program has used again, but follows a move", async (t) => {
    const scope = ({ tenant }) => (tenant ? { tenant } : {});
    const sources = {
      item: { table: 'item', write: true, history: true, scope, hidden: ['tenant'] },
      all: { table: 'item', write: true },
    };
    const ddl = 'create table item (id integer primary key, tenant integer, name varchar(20))';
    const { save, ask, db } = await site(t, engine, ddl, { sources, ...AUDITED });
    const names = async (id) =>
      (await ask('history', { source: 'item', key: [id], user: { tenant: 1 } })).entries.map(
        ({ changes }) => changes.at(-1).to,
      );
    for (const id of [1, 2]) {
      await save(insert('item', { id, name: 'theirs' }), { tenant: 2 });
      await save(update('all', [id], { name: 'checked' }, { name: 'theirs' }));
    }
    await db.exec("delete from item where id = 1; insert into item values (1, 1, 'new')");
    await save(update('item', [1], { name: 'ours' }, { name: 'new' }), { tenant: 1 });
    await save(update('all', [2], { tenant: 1 }, { tenant: 2 }));
    assert.deepEqual([await names(1), await names(2)], [['ours'], ['checked', 'theirs']]);
  });

  it('comes in pages', async (t) => {
    const { ask } = await open(t);
    const steps = Array.from({ length: 60 }, (_, cost) => update('item', [1], { cost: cost + 1 }, { cost }));
    await ask('write', { changes: [insert('item', { code: 1, cost: 0 }), ...steps] });
    const first = await ask('history', { source: 'item', key: [1] });
    const rest = await ask('history', { source: 'item', key: [1], at: first.next });
    const costs = [...first.entries, ...rest.entries].map(({ changes }) => changes.at(-1).to);
    assert.deepEqual([costs, rest.next], [Array.from({ length: 61 }, (_, at) => 60 - at), undefined]);
  });
});
