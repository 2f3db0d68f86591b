import assert from 'node:assert/strict';
import { it } from 'node:test';
import { forEachEngine, IS_ORACLE_MYSQL } from '../../support/engines.js';
import { insert, site, update } from '../site.js';

// The two servers report these in different words, and MySQL's INSERT cannot return a key.
forEachEngine(
  'the catalogue',
  (engine) => {
    for (const [column, cell] of [
      ["varchar(9) default 'é😀'", 'é😀'],
      ['varbinary(4) default 0x00ff', 'AP8='],
      ["bit(3) default b'101'", 5],
      ["varchar(20) default (concat('it''s é€', '\\\\', '`'))", "it's é€\\`"],
      ["binary(2) default (unhex('00ff'))", 'AP8='],
    ] as const) {
      it(`gives a key the default of ${column}`, async (t) => {
        const { save, rows } = await site(t, engine, `create table t (k ${column} primary key, n integer)`);
        assert.deepEqual((await save(insert('t', { n: 1 }))).row, [cell, 1]);
        assert.deepEqual(await rows('t'), [[cell, 1]]);
      });
    }

    it('asks for a key that it could not learn', async (t) => {
      const { save, refuse } = await site(
        t,
        engine,
        'create table t (n integer, k integer default (n + 1) primary key)',
      );
      if (IS_ORACLE_MYSQL) assert.equal((await refuse(insert('t', { n: 1 }))).message, 'k is required.');
      else assert.deepEqual((await save(insert('t', { n: 1 }))).row, [1, 2]);
    });

    it('shows the default of a text as people read it', async (t) => {
      const { ask } = await site(
        t,
        engine,
        "create table t (id integer primary key, a varchar(9) default 'é€', b text default ('é€'), c integer default 3)",
      );
      const { fields } = (await ask('describe', { source: 't' })).description;
      assert.deepEqual(
        fields.map((field) => field.default),
        [undefined, 'é€', 'é€', '3'],
      );
    });

    it('shows a default without the escapes of its SQL', async (t) => {
      const { ask } = await site(
        t,
        engine,
        String.raw`create table t (a varchar(9) default 'C:\\new', b varchar(9) default 'it''s\n', c text default ('it''s \\'))`,
      );
      const { fields } = (await ask('describe', { source: 't' })).description;
      assert.deepEqual(
        fields.map((field) => field.default),
        ['C:\\new', "it's\n", "it's \\"],
      );
    });

    it('tells a unique index from a check of the same name', async (t) => {
      const { refuse } = await site(
        t,
        engine,
        `create table t (id integer primary key, a integer check (a > 0), b integer, unique (a, b));
         insert into t values (1, 1, 1)`,
      );
      const messageFor = async (a: number) => (await refuse(insert('t', { id: 2, a, b: 1 }))).message;
      assert.equal(await messageFor(1), 'Another record has the same values of a, b.');
      assert.equal(await messageFor(0), 'The database does not allow this value of a.');
    });

    it('names the field of a check, however it is spelt', async (t) => {
      const { refuse } = await site(
        t,
        engine,
        `create table t (id integer primary key, "größe" integer, "it's" integer, check ("größe" > 0), check ("it's" > 0))`,
      );
      for (const field of ['größe', "it's"])
        assert.equal((await refuse(insert('t', { id: 1, [field]: 0 }))).field, field);
    });

    it('reads invisible and generated columns, and writes the invisible', async (t) => {
      const { save } = await site(
        t,
        engine,
        `create table t (id integer auto_increment invisible primary key, n integer, m integer invisible default 3,
           sum integer as (n + m) virtual, product integer as (n * m) stored)`,
      );
      assert.deepEqual((await save(insert('t', { n: 2 }))).row, [1, 2, 3, 5, 6]);
      assert.deepEqual((await save(update('t', [1], { m: 4 }, { m: 3 }))).row, [1, 2, 4, 6, 8]);
    });

    it('reads back the row whose automatic key a trigger has set', async (t) => {
      const { save } = await site(
        t,
        engine,
        `create table t (id integer auto_increment primary key, n integer);
         create trigger own before insert on t for each row set new.id = if(new.n = 2, 70, new.id)`,
      );
      assert.deepEqual((await save(insert('t', { n: 1 }))).row, [1, 1]);
      assert.deepEqual((await save(insert('t', { n: 2 }))).row, [70, 2]);
    });

    it('reads back an automatic key of 64 bits, also through a view', async (t) => {
      const { save } = await site(
        t,
        engine,
        `create table t (id bigint unsigned auto_increment primary key, n integer) auto_increment = 18446744073709551000;
         create view v as select * from t`,
        { sources: { t: { table: 't', write: true }, v: { table: 'v', key: ['id'], write: true } } },
      );
      assert.deepEqual((await save(insert('t', { n: 1 }))).row, ['18446744073709551000', 1]);
      assert.deepEqual((await save(insert('v', { n: 2 }))).row, ['18446744073709551001', 2]);
    });
  },
  ['mysql'],
);
