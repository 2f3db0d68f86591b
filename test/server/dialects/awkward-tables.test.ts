import assert from 'node:assert/strict';
import { it } from 'node:test';
import { ROLE_PASSWORD } from '../../support/databases/pooler.js';
import { forEachEngine, IS_ORACLE_MYSQL, type TestDatabase } from '../../support/engines.js';
import { IS_FULL_RUN } from '../../support/full-run.js';
import { eventually } from '../live/stream.js';
import { insert, remove, serve, site, update, walk } from '../site.js';
import { csvLines, pagedIds, saveUndoably } from './checks.js';

const numbers = (count: number): string =>
  `with recursive r (n) as (select 1 union all select n + 1 from r where n < ${count}) select n from r`;

forEachEngine('an awkward table', (engine) => {
  it('is paged through though its declared key repeats, or says that it cannot be', async (t) => {
    const from = await site(
      t,
      engine,
      `create table t (k integer, v integer, n integer); create index by_v on t (v);
       insert into t values (1, 1, 1), (2, 1, 2), (2, 2, 3), (3, 1, 4), (3, 2, 5), (4, 2, 6), (4, 2, 7);
       create table same (k integer, n integer); insert into same select 1, n from (${numbers(150)}) as s`,
      { sources: { t: { table: 't', key: ['k'] }, same: { table: 'same', key: ['k'] } } },
    );
    for (const sort of ['k', 'v'])
      for (const limit of [2, 3])
        for (const backwards of [false, true]) {
          const rows = await walk(from, { source: 't', sort }, limit, backwards);
          assert.deepEqual(
            rows.map((row) => row[2]).sort(),
            [1, 2, 3, 4, 5, 6, 7],
            `${sort}, ${limit} at a time`,
          );
        }
    await assert.rejects(walk(from, { source: 'same' }, 100), /have the same key/);
  });

  // SQLite allows a result no more columns than a table, 2,000, and a write reads three more than the table has.
  const widest = { sqlite: 1997, postgres: IS_FULL_RUN ? 1600 : 560, mysql: 1017 }[engine.name];
  it(`opens, saves, undoes, searches and exports with ${widest} columns`, async (t) => {
    const names = Array.from({ length: widest - 1 }, (_, at) => `c${at + 1}`);
    const last = names.at(-1)!;
    const long = `${'x'.repeat(2000)}end`;
    const from = await site(
      t,
      engine,
      `${engine.name === 'mysql' ? 'set innodb_strict_mode = off;' : ''}
       create table t (id integer primary key, ${names.map((name) => `${name} text`).join(', ')});
       insert into t (id, c1, ${last}) values (1, 'a', 'needle'), (2, '${long}', '${long}')`,
    );
    const before = await from.db.query('select * from t order by id');
    const rows = await walk(from, { source: 't', sort: `${last} desc` }, 1);
    assert.deepEqual(
      rows.map((row) => [row[0], row[1].size ?? row[1], row.at(-1).size ?? row.at(-1)]),
      [
        [2, 2003, 2003],
        [1, 'a', 'needle'],
      ],
    );
    const edit = await saveUndoably(from, update('t', [2], { [last]: 'b' }, { [last]: rows[0].at(-1) }));
    assert.equal(edit.row.at(-1), 'b');
    await edit.undo();
    await (await saveUndoably(from, remove('t', [2]))).undo();
    await (await saveUndoably(from, insert('t', { id: 3, [last]: 'c' }))).undo();
    assert.deepEqual(await from.db.query('select * from t order by id'), before);
    const found = await from.ask('find', { source: 't', text: 'NEEDLE', fields: names });
    assert.deepEqual([found.row[0], found.field], [1, last]);
    assert.equal((await csvLines(from, 't'))[2], `2,${long}${','.repeat(widest - 2)}${long}`);
  });

  it('names the field whose one value is too large to export', async (t) => {
    const { db, refusal } = await site(
      t,
      engine,
      `create table t (id integer primary key, note text, photo ${engine.types.blob});
       insert into t (id) ${numbers(5000)}`,
      { limits: { blobBytes: 100_000 } },
    );
    await db.query('update t set photo = ? where id = 4990', [new Uint8Array(100_001)]);
    const { code, field, message } = await refusal('export', { source: 't', format: 'csv' });
    assert.deepEqual([code, field], ['limit', 'photo']);
    assert.match(message, /photo/);
  });
});

forEachEngine(
  'a view that cannot be read',
  (engine) => {
    it('is listed with the reason, and gives it when it is opened', async (t) => {
      const { ask, refusal } = await site(
        t,
        engine,
        'create table gone (n integer); create view v as select n from gone; drop table gone',
      );
      const reason = engine.name === 'sqlite' ? /no such table: main.gone/ : /references invalid table/;
      const [listed] = (await ask('sources', {})).sources;
      assert.deepEqual([listed.name, listed.kind], ['v', 'view']);
      assert.match(listed.unreadable, reason);
      assert.match((await refusal('describe', { source: 'v' })).message, reason);
    });
  },
  ['sqlite', 'mysql'],
);

forEachEngine(
  "a database's user with few rights",
  (engine) => {
    const isPostgres = engine.name === 'postgres';

    /** The database as a new user sees it. Users belong to the server, so each is named after its database. */
    async function asUser(db: TestDatabase, grants: (user: string) => string): Promise<TestDatabase> {
      const url = new URL(db.url);
      url.username = url.pathname.slice(1);
      url.password = ROLE_PASSWORD;
      const user = isPostgres ? url.username : `${url.username}@'127.0.0.1'`;
      await db.exec(`create user ${user} ${isPostgres ? 'password' : 'identified by'} '${url.password}'`);
      await db.exec(grants(user));
      return { ...db, url: url.href };
    }

    it('gets the columns that it is granted', async (t) => {
      const db = await engine.createDatabase(
        `create table t (id integer primary key, name varchar(9), pay integer); insert into t values (1, 'b', 5), (2, 'a', 6);
         create table keyless (id integer primary key, name varchar(9)); insert into keyless values (1, 'b'), (2, 'a')`,
      );
      const from = await serve(
        t,
        await asUser(
          db,
          (user) =>
            `grant select (id, name), update (name), delete on t to ${user}; grant select (name) on keyless to ${user}`,
        ),
      );
      assert.deepEqual(await pagedIds(from, { source: 't', sort: 'name' }), [2, 1]);
      assert.deepEqual(await pagedIds(from, { source: 'keyless', sort: 'name' }), ['a', 'b']);
      assert.deepEqual(await csvLines(from, 't'), ['id,name', '1,b', '2,a']);
      assert.deepEqual((await from.save(update('t', [1], { name: 'c' }, { name: 'b' }))).row, [1, 'c']);
      assert.equal((await from.refuse(update('t', [1], { id: 7 }, { id: 1 }))).code, 'forbidden');
      assert.equal((await from.refuse(insert('t', { id: 3 }))).code, 'forbidden');
      // An undo would bring the row back without its pay.
      const { results } = await from.ask('write', { changes: [remove('t', [2])], undoable: true });
      assert.equal(results[0].undo, undefined);
    });

    if (isPostgres) {
      it('pages by a type whose schema it may not use', async (t) => {
        const db = await engine.createDatabase(
          `create schema ext; create extension citext schema ext; create type ext.size as enum ('s', 'l'); create domain size as ext.size;
           create table t (id integer primary key, name ext.citext, size size); insert into t values (1, 'a', 's'), (2, 'B', 'l'), (3, 'A', 's')`,
        );
        const from = await serve(t, await asUser(db, (user) => `grant select on t to ${user}`));
        for (const sort of ['name', 'size'])
          assert.equal((await pagedIds(from, { source: 't', sort })).length, 3);
      });
    }

    // Oracle's MySQL has no time limit for one user.
    if (isPostgres || !IS_ORACLE_MYSQL) {
      it('completes a download that takes longer than its statements may', async (t) => {
        // More than the sockets hold, so that the statement has to wait for its reader.
        const db = await engine.createDatabase(
          `create table t (id integer primary key); insert into t ${numbers(16_000)};
           create view v as select id, cast(repeat('x', 999) as char(999)) as pad from t`,
        );
        const limit = isPostgres ? `set statement_timeout = '1s'` : 'with max_statement_time 1';
        const from = await serve(
          t,
          await asUser(db, (user) => `grant select on v to ${user}; alter user ${user} ${limit}`),
        );
        const response = await from.fetch('export', { source: 'v', format: 'csv' });
        const overdue = isPostgres
          ? `select 1 from pg_stat_activity where usename = current_database() and xact_start < now() - interval '1.1s'`
          : `select 1 from information_schema.processlist where user = database() and command = 'Execute' and time_ms > 1100`;
        await eventually(async () => (await db.query(overdue)).length > 0);
        assert.equal((await response.text()).split('\r\n').length, 16_002);
      });
    }
  },
  ['postgres', 'mysql'],
);
