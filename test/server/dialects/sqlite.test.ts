import assert from 'node:assert/strict';
import { it } from 'node:test';
import { forEachEngine } from '../../support/engines.js';
import { insert, remove, site, update, walk } from '../site.js';
import { testTypes } from './type-cases.js';

forEachEngine(
  'the dialect',
  (engine) => {
    const BYTES = ["x'00ff'", { bytes: 'AP8=' }] as const;
    testTypes(engine, [
      {
        type: 'integer',
        field: { type: 'integer' },
        stored: [["'n/a'", { text: 'n/a' }], ['1.5', { real: 1.5 }], BYTES],
      },
      {
        type: 'numeric(10,2)',
        field: { type: 'decimal', scale: 2 },
        stored: [
          ['0.1 + 0.2', '0.30000000000000004'],
          ['7', '7.00'],
          ['1e20', '100000000000000000000.00'],
        ],
        refused: ['NaN'],
      },
      {
        type: 'numeric',
        field: { type: 'decimal' },
        kept: ['9223372036854775807', '0.1'],
        refused: ['9007199254740993.5'],
      },
      { type: 'real', field: { type: 'float' }, kept: ['Infinity', 1e300, 5], refused: ['NaN'] },
      {
        type: 'boolean',
        field: { type: 'boolean' },
        stored: [
          ['2', { integer: '2' }],
          ["'t'", { text: 't' }],
        ],
      },
      { type: 'text', field: { type: 'text' }, kept: ['5', '1.0', 'a\0b'], stored: [BYTES] },
      { type: 'json', field: { type: 'json' }, kept: ['1', '1.5', '[1.0]'], refused: ['1.0', '1e3'] },
      { type: 'uuid', field: { type: 'text' }, kept: ['7', 'x7'], refused: ['007'] },
      {
        type: 'blob',
        field: { type: 'binary' },
        stored: [
          ["'hi'", { text: 'hi' }],
          ['5', { integer: '5' }],
        ],
      },
      {
        type: '',
        field: { type: 'text' },
        kept: ['5'],
        stored: [['5', { integer: '5' }], ['5.0', { real: 5 }], BYTES],
      },
      {
        type: 'datetime',
        field: { type: 'datetime' },
        stored: [
          ["'2031-01-02 03:04:05'", '2031-01-02 03:04:05'],
          ["'2031-01-02T03:04Z'", '2031-01-02T03:04Z'],
          ["'2031-02-30'", { text: '2031-02-30' }],
          ['1924992000', { integer: '1924992000' }],
        ],
      },
    ]);

    const SPELLINGS = ['2031-01-02T09:00:00.000Z', '2031-01-02 09:00:00', '2031-01-02 09:00', '2031-01-02'];
    const DATES = `create table t (id integer primary key, at datetime);
      insert into t (at) values ${SPELLINGS.map((text) => `('${text}')`).join(', ')}, (5), ('soon')`;

    it("keeps the spelling of an edited date, and spells a new one like the column's others", async (t) => {
      const { save } = await site(t, engine, DATES);
      const expected = [
        '2032-03-04T05:06:00.000Z',
        '2032-03-04 05:06:00',
        '2032-03-04 05:06',
        '2032-03-04 05:06:00',
      ];
      for (const [i, at] of SPELLINGS.entries()) {
        assert.equal(
          (await save(update('t', [i + 1], { at: '2032-03-04T05:06:00' }, { at }))).row[1],
          expected[i],
        );
      }
      assert.equal(
        (await save(insert('t', { at: '2033-01-01T00:00:00.12345' }))).row[1],
        '2033-01-01T00:00:00.12345Z',
      );
    });

    it('filters dates across their spellings', async (t) => {
      const { ids } = await site(t, engine, DATES);
      assert.deepEqual(await ids('t', { filter: "at = '2031-01-02T09:00:00'" }), [1, 2, 3]);
      assert.deepEqual(await ids('t', { filter: "at < '2031-01-02 09:00'" }), [4]);
      assert.deepEqual(await ids('t', { filter: "at > '2031-01-02'" }), [1, 2, 3]);
      assert.deepEqual(await ids('t', { filter: "at in ('2031-01-02 00:00:00')" }), [4]);
    });

    it('pages past texts that are not valid UTF-8, and leaves their bytes alone', async (t) => {
      const { ask, ids, save, db } = await site(
        t,
        engine,
        `create table t (id integer primary key, v text, n integer);
         insert into t (v) values (cast(x'4dfc' as text)), (cast(x'4de4' as text)), (cast(x'4df6' as text))`,
      );
      const seen = [];
      for (let at = 0, place = { at }; at < 3; at++) {
        const [[id, v]] = (await ask('rows', { source: 't', sort: 'v', place, limit: 1 })).rows;
        await save(update('t', [id], { n: 1 }, { n: null }));
        seen.push(id);
        place = { after: [v, id], at };
      }
      assert.deepEqual(seen, await ids('t', { sort: 'v' }));
      assert.deepEqual(await db.query('select group_concat(hex(v)) as v from t'), [{ v: '4DFC,4DE4,4DF6' }]);
    });

    it('keeps a text of digits in the ANY column of a strict table', async (t) => {
      const { save } = await site(t, engine, 'create table t (id integer primary key, v any) strict');
      assert.deepEqual((await save(insert('t', { v: '007' }))).row, [1, '007']);
    });

    it('finds a row by a key that does not fit its type', async (t) => {
      const { save, rows } = await site(
        t,
        engine,
        "create table t (k primary key, n); insert into t values (5, 1), ('5', 1)",
      );
      await save(update('t', [{ integer: '5' }], { n: '2' }, { n: { integer: '1' } }));
      assert.deepEqual(await rows('t'), [
        [{ integer: '5' }, { integer: '2' }],
        ['5', { integer: '1' }],
      ]);
    });

    it('lets no write touch two rows whose key is NULL, and makes no such row', async (t) => {
      const from = await site(
        t,
        engine,
        "create table t (k text primary key, n integer); insert into t values (null, 1), (null, 2), ('a', 3)",
      );
      assert.match((await from.refuse(remove('t', [null]))).message, /Several records/);
      assert.equal((await from.refuse(insert('t', { n: 4 }))).message, 'k is required.');
      assert.deepEqual(await from.rows('t', { place: { after: [null], at: 0 } }), [
        [null, 2],
        ['a', 3],
      ]);
      assert.equal((await walk(from, { source: 't' }, 2)).length, 3);
    });

    it('never replaces another row, whatever the table asks for', async (t) => {
      const { refuse } = await site(
        t,
        engine,
        "create table t (id integer primary key, v text unique on conflict replace); insert into t values (1, 'a')",
      );
      assert.equal((await refuse(insert('t', { v: 'a' }))).message, 'Another record has this v.');
    });

    it('does not take a function in a check for the field of that name', async (t) => {
      const { refuse } = await site(
        t,
        engine,
        'create table t (id integer primary key, length integer, title text check (length(title) < 3))',
      );
      assert.equal((await refuse(insert('t', { length: 1, title: 'long' }))).field, 'title');
    });

    it('reads a view whose definition ends inside a comment', async (t) => {
      const { rows } = await site(t, engine, 'create view v as select 1 + 1 as n /* to do');
      assert.deepEqual(await rows('v'), [['2']]);
    });

    it("opens beside a broken view, writes through a view's triggers, and leaves the journal mode alone", async (t) => {
      const { save, rows, db } = await site(
        t,
        engine,
        `create table t (id integer primary key, n integer); insert into t values (1, 1);
         create view broken as select * from gone;
         create view v as select id, n, n * 2 as twice, 'x' || n as word from t;
         create trigger v_update instead of update on v begin update t set n = new.n where id = old.id; end`,
        { sources: { v: { table: 'v', key: ['id'], write: true } } },
      );
      await save(update('v', [1], { n: 2 }, { n: 1 }));
      assert.deepEqual(await rows('v', { filter: 'twice > 3' }), [[1, 2, '4', 'x2']]);
      assert.deepEqual(await db.query('pragma journal_mode'), [{ journal_mode: 'delete' }]);
    });

    it('says that the file is locked, and recovers', async (t) => {
      const { send, save, db } = await site(t, engine, 'create table t (id integer primary key)');
      await db.exec('begin exclusive');
      const answers = await Promise.all([
        send('count', { source: 't' }),
        send('write', { changes: [insert('t', {})] }),
      ]);
      assert.deepEqual(
        answers.map(({ error }) => error.code),
        ['unavailable', 'unavailable'],
      );
      assert.match(answers[0].error.message, /^The database is locked by someone else\./);
      assert.match(
        answers[1].error.message,
        /^The database is locked by someone else, so nothing was saved\./,
      );
      await db.exec('commit');
      assert.deepEqual((await save(insert('t', {}))).row, [1]);
    });
  },
  ['sqlite'],
);
