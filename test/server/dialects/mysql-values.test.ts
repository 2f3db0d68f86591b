import assert from 'node:assert/strict';
import { it } from 'node:test';
import { forEachEngine, IS_ORACLE_MYSQL } from '../../support/engines.js';
import { insert, remove, serve, site, update } from '../site.js';
import { csvLines, pagedIds, saveUndoably } from './checks.js';
import { serverVersion } from './server-version.js';

const hasVectors = IS_ORACLE_MYSQL && (await serverVersion('mysql')) >= 9;

forEachEngine(
  'values',
  (engine) => {
    it("stay exact whatever the URL's options for the driver", async (t) => {
      const db = await engine.createDatabase(
        `create table t (id integer primary key, big bigint, price decimal(30, 10), at datetime(6), doc json, word varchar(9));
         insert into t values (1, 9007199254740993, 12345678901234567890.0123456789, '2031-03-30 02:30:00.000001', '[9007199254740993]', 'ё😀')`,
      );
      const cells = [
        '9007199254740993',
        '12345678901234567890.0123456789',
        '2031-03-30T02:30:00.000001',
        '[9007199254740993]',
        'ё😀',
      ];
      const [big, price, at, doc, word] = cells;
      const [stored] = await db.query('select * from t');
      for (const options of [
        'decimalNumbers=true&supportBigNumbers=false&bigNumberStrings=false',
        'dateStrings=false&timezone=%2B05:00&jsonStrings=false',
        'typeCast=false&rowsAsArray=false&namedPlaceholders=true&flags=-FOUND_ROWS',
        'nestTables=true',
        'charset=latin1',
        'charsetNumber=8',
      ]) {
        const from = await serve(t, { ...db, url: `${db.url}?${options}` });
        assert.deepEqual(await from.rows('t'), [[1, ...cells]], options);
        assert.equal((await csvLines(from, 't'))[1], `1,${cells.join().replace('T', ' ')}`, options);
        await from.save(insert('t', { id: 2, big, price, at, doc, word }));
        assert.deepEqual(await db.query('select * from t where id = 2'), [{ ...stored, id: 2 }], options);
        await from.save(remove('t', [2]));
      }
    });

    it('are taken as well-known text for a geometry, which keeps its reference system', async (t) => {
      const from = await site(
        t,
        engine,
        `create table t (id integer primary key, spot point not null);
         insert into t values (1, st_geomfromtext('POINT(1 2)', 3857))`,
      );
      const stored = () =>
        from.db.query('select st_astext(spot) as spot, st_srid(spot) as srid from t order by id');
      await from.save(insert('t', { id: 2, spot: 'point(10.75 59.91)' }));
      const edit = await saveUndoably(from, update('t', [1], { spot: 'POINT(3 4)' }, { spot: 'POINT(1 2)' }));
      assert.deepEqual(await stored(), [
        { spot: 'POINT(3 4)', srid: 3857 },
        { spot: 'POINT(10.75 59.91)', srid: 3857 },
      ]);
      await edit.undo();
      assert.deepEqual((await stored())[0], { spot: 'POINT(1 2)', srid: 3857 });
    });

    it('may be any small number in a TINYINT(1) that already holds one', async (t) => {
      const from = await site(
        t,
        engine,
        'create table t (id integer primary key, level tinyint(1), done tinyint(1)); insert into t values (1, 2, 1), (2, 1, 0)',
      );
      const edit = await saveUndoably(from, update('t', [1], { level: 3 }, { level: { integer: '2' } }));
      assert.deepEqual(await from.db.query('select level from t where id = 1'), [{ level: 3 }]);
      assert.deepEqual(await from.ids('t', { filter: 'level = 3' }), [1]);
      await edit.undo();
      assert.deepEqual(await from.db.query('select level from t where id = 1'), [{ level: 2 }]);
      assert.equal((await from.refuse(insert('t', { id: 3, level: 128 }))).field, 'level');
      assert.equal(
        (await from.refuse(insert('t', { id: 3, done: 3 }))).message,
        'done must be true or false.',
      );
    });

    it('go back to a zero date in an undo', async (t) => {
      const from = await site(
        t,
        engine,
        `set sql_mode = ''; create table t (id integer primary key, day date not null, at datetime not null, seen timestamp null);
         insert into t values (1, '2031-00-00', 0, 0)`,
      );
      const before = await from.db.query('select * from t');
      const [[, day, at, seen]] = await from.rows('t');
      const values = { day: '2031-01-02', at: '2031-01-02T03:04:05', seen: '2031-01-02T03:04:05Z' };
      for (const change of [update('t', [1], values, { day, at, seen }), remove('t', [1])]) {
        await (await saveUndoably(from, change)).undo();
        assert.deepEqual(await from.db.query('select * from t'), before);
      }
    });

    if (hasVectors) {
      it('of a VECTOR are shown, and do not keep the other columns from being used', async (t) => {
        const from = await site(
          t,
          engine,
          `create table t (id integer primary key, name text, v vector(2));
           insert into t values (1, 'a', to_vector('[1.5, 2]')), (2, 'b', null), (3, 'c', to_vector('[0.1234567, 2]'))`,
        );
        const before = await from.db.query('select id, hex(v) as v from t');
        assert.equal((await pagedIds(from, { source: 't', sort: 'v' })).length, 3);
        assert.equal((await from.save(update('t', [1], { name: 'x' }, { name: 'a' }))).row[1], 'x');
        assert.equal((await from.ask('find', { source: 't', text: 'c', fields: ['name', 'v'] })).row[0], 3);
        assert.equal((await csvLines(from, 't')).length, 4);
        assert.deepEqual(await from.db.query('select id, hex(v) as v from t'), before);
      });
    }
  },
  ['mysql'],
);
