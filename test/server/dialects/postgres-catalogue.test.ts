import assert from 'node:assert/strict';
import { it } from 'node:test';
import { forEachEngine } from '../../support/engines.js';
import { insert, site, update, walk } from '../site.js';
import { pagedIds } from './checks.js';
import { serverVersion } from './server-version.js';

const version = await serverVersion('postgres');

forEachEngine(
  'what the catalogue does not guarantee',
  (engine) => {
    it('pages and filters by the types of extensions outside the search path', async (t) => {
      const from = await site(
        t,
        engine,
        `create schema ext;
         create extension citext schema ext; create extension ltree schema ext; create extension hstore schema ext;
         create domain email as ext.citext;
         create table t (id integer primary key, name ext.citext, path ext.ltree, tags ext.hstore, mail email, names ext.citext[]);
         create index on t (name);
         insert into t values (1, 'b', 'a.b', 'k=>2', 'b', '{b}'), (2, 'A', 'a', 'k=>1', 'A', '{A}'),
           (3, 'a', 'a.b', 'k=>2', 'a', '{a}'), (4, 'C', 'a_b', '', 'C', '{C}'), (5, 'B', null, null, 'B', '{B}');
         create table person (mail ext.citext primary key, n integer); insert into person values ('a', 1), ('B', 2), ('c', 3)`,
      );
      for (const sort of ['name', 'mail', 'names'])
        assert.deepEqual(await pagedIds(from, { source: 't', sort }), [2, 3, 1, 5, 4]);
      assert.deepEqual(await pagedIds(from, { source: 't', sort: 'path' }), [2, 1, 3, 4, 5]);
      assert.equal((await pagedIds(from, { source: 't', sort: 'tags' })).length, 5);
      assert.deepEqual(await pagedIds(from, { source: 'person' }), ['a', 'B', 'c']);
      for (const [filter, ids] of [
        ["name = 'b'", [1, 5]],
        ["name <> 'b'", [2, 3, 4]],
        ["name in ('a', 'c')", [2, 3, 4]],
        ["name between 'a' and 'b'", [1, 2, 3, 5]],
        ["name like 'b%'", [1, 5]],
        ["mail = 'b'", [1, 5]],
        ["path = 'a.b'", [1, 3]],
        ["tags = 'k=>2'", [1, 3]],
      ] as const)
        assert.deepEqual(await from.ids('t', { filter }), ids, filter);
      assert.deepEqual((await from.save(update('person', ['B'], { n: 5 }, { n: 2 }))).row, ['B', 5]);
      assert.deepEqual((await from.ask('labels', { source: 'person', keys: ['b'], label: 'n' })).labels, [
        '5',
      ]);
      const { figures } = await from.ask('summary', {
        source: 't',
        summaries: [{ field: 'name', kind: 'max' }],
      });
      assert.equal(figures[0].value, 'C');
    });

    it('tells a composite value of NULLs from NULL', async (t) => {
      const from = await site(
        t,
        engine,
        `create type pair as (a integer, b integer); create table t (id integer primary key, v pair);
         insert into t values (1, '(,)'), (2, null), (3, '(1,)'), (4, '(,)'), (5, '(1,2)'), (6, null)`,
      );
      assert.deepEqual(await pagedIds(from, { source: 't', sort: 'v' }), [1, 4, 3, 5, 2, 6]);
      assert.deepEqual(await from.ids('t', { filter: 'v is null' }), [2, 6]);
      assert.deepEqual(await from.ids('t', { filter: 'v is not null' }), [1, 3, 4, 5]);
    });

    if (version >= 18) {
      it('pages over the NULLs of a column that is NOT NULL NOT VALID', async (t) => {
        const from = await site(
          t,
          engine,
          `create table t (id integer primary key, v integer); create index on t (v);
           insert into t values (1, null), (2, 7), (3, null), (4, 5);
           alter table t add constraint filled not null v not valid`,
        );
        assert.deepEqual(await pagedIds(from, { source: 't', sort: 'v' }), [4, 2, 1, 3]);
        assert.deepEqual(await from.ids('t', { filter: 'v is null' }), [1, 3]);
      });
    }

    it('pages through a table whose heirs repeat its keys', async (t) => {
      const from = await site(
        t,
        engine,
        `create table t (id integer primary key, v integer, note text); create index on t (v);
         create table heir () inherits (t);
         insert into t select n, 1, 'a' || n from generate_series(1, 4) n;
         insert into heir select n, 2, 'b' || n from generate_series(2, 5) n`,
      );
      const notes = ['a1', 'a2', 'a3', 'a4', 'b2', 'b3', 'b4', 'b5'];
      for (const sort of ['id', 'v', 'note'])
        for (const limit of [2, 3, 6])
          for (const backwards of [false, true]) {
            const rows = await walk(from, { source: 't', sort }, limit, backwards);
            assert.deepEqual(rows.map((row) => row[2]).sort(), notes, `${sort}, ${limit} at a time`);
          }
      const { message } = await from.refuse(update('t', [2], { v: 9 }, { v: 1 }));
      assert.match(message, /Several records/);
    });

    it('pages and filters by a regclass', async (t) => {
      const from = await site(
        t,
        engine,
        `create table t (id integer primary key, v regclass); insert into t values (1, 'pg_type'), (2, 'pg_class')`,
      );
      assert.deepEqual(await pagedIds(from, { source: 't', sort: 'v' }), [2, 1]);
      assert.deepEqual(await from.ids('t', { filter: "v = 'pg_type'" }), [1]);
    });

    it('says what is wrong with a foreign table, a view or a trigger, and serves the rest', async (t) => {
      const { refusal, refuse, rows } = await site(
        t,
        engine,
        `create table t (id integer primary key); insert into t values (0);
         create view ratio as select 1 / id as n from t;
         create foreign data wrapper w; create server s foreign data wrapper w; create foreign table far (id integer) server s;
         create function typo() returns trigger language plpgsql as $$begin execute 'selec 1'; end$$;
         create trigger typo before insert on t for each row execute function typo()`,
      );
      const messageOf = async (source: string) =>
        (await refusal('rows', { source, place: { at: 0 }, limit: 5 })).message;
      assert.deepEqual(await rows('t'), [[0]]);
      assert.match(await messageOf('far'), /"w" has no handler/);
      assert.match(await messageOf('ratio'), /division by zero/);
      assert.match((await refuse(insert('t', { id: 1 }))).message, /with its error 42601/);
    });

    it('says that a materialized view has not been populated', async (t) => {
      const { refusal } = await site(t, engine, 'create materialized view m as select 1 as n with no data');
      for (const [op, request] of [
        ['rows', { place: { at: 0 }, limit: 5 }],
        ['count', {}],
        ['export', { format: 'csv' }],
      ] as const)
        assert.match((await refusal(op, { source: 'm', ...request })).message, /"m" has not been populated/);
    });
  },
  ['postgres'],
);
