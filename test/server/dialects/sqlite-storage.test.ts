import assert from 'node:assert/strict';
import { it } from 'node:test';
import Database from 'better-sqlite3';
import { forEachEngine } from '../../support/engines.js';
import { insert, serve, site, update } from '../site.js';
import { pagedIds, saveUndoably } from './checks.js';

const [EARLY, LATE, NEW] = ['2024-03-04T06:00:00', '2024-03-05T18:00:00', '2031-01-02T12:00:00'];

/** A declared type, and how it holds an early value, a late one and a new one. */
type Form = readonly [declared: string, early: unknown, late: unknown, written: unknown];

const SECONDS = [1709532000, 1709661600, 1925121600] as const;
const times = (factor: number) => SECONDS.map((each) => each * factor) as [number, number, number];
const DAYS = [2460373.75, 2460375.25, 2462869] as const;

forEachEngine(
  'a storage form',
  (engine) => {
    /** Makes a column of each form, and checks that it is shown, sorted, filtered, written and restored as `values`. */
    async function check(t, forms: Record<string, Form>, values: (name: string) => unknown[], fields = {}) {
      const columns = Object.entries(forms);
      const db = await engine.createDatabase(
        `create table t (id integer primary key, ${columns.map(([name, [type]]) => `${name} ${type}`)})`,
      );
      for (const at of [2, 1])
        await db.query(
          `insert into t values (null, ${columns.map(() => '?')})`,
          columns.map(([, form]) => form[at] as never),
        );
      const from = await serve(t, db, { sources: { t: { table: 't', write: true, fields } } });
      for (const [at, [name, [, , stored, written]]] of columns.entries()) {
        const [early, late, value] = values(name);
        const read = async (id: number) =>
          (await db.query(`select ${name} as v from t where id = ${id}`))[0].v;
        const filtered = (op: string) =>
          from.ids('t', { where: { field: name, op, value: late }, filter: 'id < 3' });
        const cells = (await from.rows('t')).map((row) => row[at + 1]);
        assert.deepEqual(cells.slice(0, 2), [late, early], name);
        const sorted = await from.db.query(`select id from t order by ${name}`);
        assert.deepEqual(
          await pagedIds(from, { source: 't', sort: name }),
          sorted.map(({ id }) => id),
          name,
        );
        assert.deepEqual(
          [await filtered('eq'), await filtered('ne'), await filtered('lt')],
          [[1], [2], [2]],
          name,
        );
        const edit = await saveUndoably(from, update('t', [1], { [name]: value }, { [name]: late }));
        assert.equal(await read(1), written, name);
        await edit.undo();
        assert.equal(await read(1), stored, name);
        const added = await saveUndoably(from, insert('t', { [name]: value }));
        assert.equal(await read(3), written, name);
        await added.undo();
      }
    }

    it('of times is detected', (t) =>
      check(
        t,
        {
          seconds: ['datetime', ...SECONDS],
          milliseconds: ['datetime', ...times(1000)],
          microseconds: ['timestamp', ...times(1e6)],
          julian: ['datetime', ...DAYS],
          day: ['date', 1709510400000, 1709596800000, 1925078400000],
        },
        (name) => [EARLY, LATE, NEW].map((time) => (name === 'day' ? time.slice(0, 10) : time)),
      ));

    it('of booleans is detected', (t) =>
      check(
        t,
        {
          letter: ['boolean', 'f', 't', 'f'],
          word: ['bool', 'False', 'True', 'False'],
          answer: ['boolean', 'N', 'Y', 'N'],
          switch: ['boolean', 'off', 'on', 'off'],
          negative: ['bit', 0, -1, 0],
        },
        () => [false, true, false],
      ));

    it('is given by `storage`, which outranks what the values suggest', (t) =>
      check(
        t,
        {
          seconds: ['integer', ...SECONDS],
          milliseconds: ['bigint', ...times(1000)],
          julian: ['real', ...DAYS],
          small: ['datetime', 200_000_000, 300_000_000, 400_000_000],
          text: ['text', `${EARLY}Z`, `${LATE}Z`, `${NEW}Z`],
          flag: ['text', 'nein', 'ja', 'nein'],
        },
        (name) =>
          ({
            flag: [false, true, false],
            small: ['1970-01-03T07:33:20', '1970-01-04T11:20:00', '1970-01-05T15:06:40'],
          })[name] ?? [EARLY, LATE, NEW].map((time) => `${time}Z`),
        {
          seconds: { storage: 'epoch-seconds' },
          milliseconds: { type: 'instant', storage: 'epoch-milliseconds' },
          julian: { storage: 'julian' },
          small: { storage: 'epoch-milliseconds' },
          text: { type: 'instant', storage: 'iso-text' },
          flag: { storage: ['ja', 'nein'] },
        },
      ));

    it('of an empty column follows its default, or else the other columns, unless `storage` says', async (t) => {
      const { save, db } = await site(
        t,
        engine,
        `create table t (id integer primary key, made datetime, gone datetime, said datetime,
           seen datetime default (unixepoch()), done boolean default 'f');
         insert into t values (1, 1709532000000, null, null, null, null)`,
        { sources: { t: { table: 't', write: true, fields: { said: { storage: 'iso-text' } } } } },
      );
      await save(insert('t', { gone: NEW, said: NEW, seen: NEW, done: true }));
      assert.deepEqual(await db.query('select gone, said, seen, done from t where id = 2'), [
        { gone: 1925121600000, said: '2031-01-02 12:00:00', seen: 1925121600, done: 't' },
      ]);
    });

    it('pages past the values that are in another form, and shows them as they are', async (t) => {
      const from = await site(
        t,
        engine,
        `create table t (id integer primary key, at datetime);
         insert into t (at) values (1709532000), (''), (x'05'), (1709532000.1234567), ('2024-03-04 06:00:00'), (0), ('')`,
      );
      assert.deepEqual(await pagedIds(from, { source: 't', sort: 'at' }), [6, 1, 4, 2, 7, 5, 3]);
      assert.deepEqual(
        (await from.rows('t')).slice(0, 5).map(([, at]) => at),
        [EARLY, { text: '' }, { bytes: 'BQ==' }, `${EARLY}.1234567`, { text: '2024-03-04 06:00:00' }],
      );
    });

    it('is found in a column whose few values lie in the middle of the table', async (t) => {
      const { ids } = await site(
        t,
        engine,
        `create table t (id integer primary key, at datetime);
         with recursive r (n) as (select 1 union all select n + 1 from r where n < 900)
           insert into t select n, iif(n = 500, 1709532000000, null) from r`,
      );
      assert.deepEqual(await ids('t', { filter: `at = '${EARLY}'` }), [500]);
    });

    it('that several columns never show leaves their values as they are', async (t) => {
      const { rows } = await site(
        t,
        engine,
        `create table t (id integer primary key, a datetime, b datetime, c boolean); insert into t values (1, 'soon', 'later', 'maybe')`,
      );
      assert.deepEqual(await rows('t'), [[1, { text: 'soon' }, { text: 'later' }, { text: 'maybe' }]]);
    });

    it('is detected when the application writes the first value, before a read, a filter or a write', async (t) => {
      const tables = ['shown', 'filtered', 'counted', 'written'];
      const { db, rows, ids, save, ask } = await site(
        t,
        engine,
        tables
          .map((name) => `create table ${name} (id integer primary key, at datetime, done boolean)`)
          .join(';'),
        {
          sources: Object.fromEntries(tables.map((table) => [table, { table, write: table === 'written' }])),
        },
      );
      await db.exec(`insert into shown values (1, 1709532000000, 't')`);
      assert.deepEqual(await rows('shown'), [[1, EARLY, true]]);
      // Each of the others now expects the forms of the first.
      await db.exec(`insert into filtered values (1, 1709532000, 'Y')`);
      assert.deepEqual(await ids('filtered', { filter: `at = '${EARLY}'` }), [1]);
      await db.exec(`insert into counted values (1, 2460373.75, 'on')`);
      assert.equal((await ask('count', { source: 'counted', filter: 'done = true' })).count, 1);
      await db.exec(`insert into written values (1, '2024-03-04 06:00:00', 1)`);
      await save(insert('written', { at: NEW, done: false }));
      assert.deepEqual(await db.query('select at, done from written where id = 2'), [
        { at: '2031-01-02 12:00:00', done: 0 },
      ]);
    });
  },
  ['sqlite'],
);

forEachEngine(
  "a schema that needs the application's own code",
  (engine) => {
    it('names the function, the collation or the module that is missing', async (t) => {
      const db = await engine.createDatabase();
      const app = new Database(db.url).unsafeMode();
      app.function('slugify', { deterministic: true }, (text) => text);
      app.exec(
        `create table post (id integer primary key, title text, slug text); insert into post values (1, 'a', 'a');
         create trigger slugged after update on post begin update post set slug = slugify(new.title); end;
         create view slugs as select slugify(title) as slug from post;
         create table contact (id integer primary key, name text collate nocase); insert into contact values (1, 'a');
         pragma writable_schema = on;
         update sqlite_schema set sql = replace(sql, 'nocase', 'LOCALIZED') where name = 'contact';
         insert into sqlite_schema values ('table', 'near', 'near', 0, 'CREATE VIRTUAL TABLE near USING vec0(v float[2])')`,
      );
      app.close();
      const { ask, refuse, refusal, rows } = await serve(t, db);
      assert.match(
        (await refuse(update('post', [1], { title: 'b' }, { title: 'a' }))).message,
        /no such function: slugify/,
      );
      const { sources } = await ask('sources', {});
      const reasonOf = (name: string) => sources.find((each) => each.name === name).unreadable;
      assert.match(reasonOf('near'), /no such module: vec0/);
      assert.match(reasonOf('slugs'), /no such function: slugify/);
      assert.deepEqual(await rows('contact'), [[1, 'a']]);
      const sorted = { source: 'contact', sort: 'name', place: { at: 0 }, limit: 5 };
      assert.match((await refusal('rows', sorted)).message, /no such collation sequence: LOCALIZED/);
    });
  },
  ['sqlite'],
);

forEachEngine(
  'a column of instants',
  (engine) => {
    for (const zone of ['Z', '+00:00', ' +0000 UTC', '']) {
      it(`that are spelt with a space and "${zone}" is read, filtered and written in that spelling`, async (t) => {
        const from = await site(
          t,
          engine,
          `create table t (id integer primary key, seen timestamptz);
          insert into t values (1, '2031-01-09 21:59:59${zone}'), (2, '2031-01-09 23:30:00${zone}'), (3, '2031-01-11 05:00:00+02:00')`,
          {
            timeZone: 'Europe/Athens',
            sources: { t: { table: 't', write: true, computed: { day: 'day(seen)' } } },
          },
        );
        const { rows, ids, save, db } = from;
        assert.deepEqual(await rows('t'), [
          [1, '2031-01-09T21:59:59Z', 9],
          [2, '2031-01-09T23:30:00Z', 10],
          [3, { text: '2031-01-11 05:00:00+02:00' }, null],
        ]);
        assert.deepEqual(
          await ids('t', { filter: "seen >= '2031-01-10'", timeZone: 'Europe/Athens' }),
          [2, 3],
        );
        await save(update('t', [1], { seen: '2032-02-03T04:05:06.5Z' }, { seen: '2031-01-09T21:59:59Z' }));
        assert.deepEqual(await db.query('select seen from t where id = 1'), [
          { seen: `2032-02-03 04:05:06.5${zone}` },
        ]);
        assert.deepEqual(await pagedIds(from, { source: 't', sort: 'seen' }), [2, 3, 1]);
      });
    }
  },
  ['sqlite'],
);
