import assert from 'node:assert/strict';
import { it } from 'node:test';
import { classifyError } from '../../../src/server/dialects/mysql/mysql-faults.js';
import { connect } from '../../../src/server/index.js';
import { forEachEngine, IS_ORACLE_MYSQL, startServer } from '../../support/engines.js';
import { insert, serve, site, update, walk } from '../site.js';
import { testTypes, type TypeCase } from './type-cases.js';

// Only MariaDB has the first type, and only MySQL the second.
const UUID: TypeCase = {
  type: 'uuid',
  field: { type: 'other' },
  kept: ['a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11', 'f0eebc99-9c0b-4ef8-bb6d-0bb9bd380a11'],
  refused: ['nope'],
};
const PLACE: TypeCase = {
  type: 'geomcollection srid 4326',
  field: { type: 'other', writable: true },
  kept: ['GEOMETRYCOLLECTION(POINT(59.91 10.75))'],
  refused: ['GEOMETRYCOLLECTION(POINT(100 200))'],
  stored: [
    ["st_geomfromtext('geometrycollection(point(51.5 -0.1))', 4326)", 'GEOMETRYCOLLECTION(POINT(51.5 -0.1))'],
  ],
  sortsAsText: true,
};

forEachEngine(
  'the dialect',
  (engine) => {
    const choices = ['oak, oiled', "it's ash", 'nuts&bolts', '<5kg', '2', '1'];
    testTypes(
      engine,
      [
        {
          type: 'bigint unsigned',
          field: { type: 'integer' },
          kept: ['18446744073709551615', '18446744073709551614'],
          refused: [-1],
        },
        {
          type: 'tinyint(1)',
          field: { type: 'boolean' },
          kept: [true, false],
          stored: [['2', { integer: '2' }]],
        },
        { type: 'bit(1)', field: { type: 'boolean' }, kept: [true, false] },
        { type: 'bit(64)', field: { type: 'integer' }, kept: [5, '18446744073709551615'] },
        {
          type: 'year',
          field: { type: 'integer' },
          kept: [2031, 1901],
          stored: [["'0000'", 0]],
          refused: [31],
        },
        { type: 'decimal(6,2) zerofill', field: { type: 'decimal' }, kept: ['1.50'], refused: ['-1', 'NaN'] },
        { type: 'decimal(65,30)', field: { type: 'decimal' }, kept: [`${'9'.repeat(35)}.${'1'.repeat(30)}`] },
        { type: 'float', field: { type: 'float' }, kept: [0.1, 1234567.9], refused: [16777217, 'Infinity'] },
        { type: 'double(6,2)', field: { type: 'float' }, kept: [1.25, 0.1], refused: [1.255, 10000] },
        { type: 'char(4)', field: { type: 'text' }, kept: ['ab', 'AB'], refused: ['ab '] },
        {
          type: 'varchar(4) character set latin1',
          field: { type: 'text' },
          kept: ['é', 'e '],
          refused: ['ё'],
        },
        { type: 'varchar(4) character set utf8mb3', field: { type: 'text' }, kept: ['ё'], refused: ['😀'] },
        { type: 'varchar(4) collate utf8mb4_bin', field: { type: 'text' }, kept: ['a', 'B'] },
        { type: 'tinytext', field: { type: 'text' }, kept: ['ё'], refused: [`${'x'.repeat(255)} `] },
        { type: 'binary(2)', field: { type: 'binary' }, kept: ['AAA=', '/wA='], refused: ['AA=='] },
        {
          type: "enum('oak, oiled', 'it''s ash', 'nuts&bolts', '<5kg', '2', '1')",
          field: { choices },
          kept: choices,
          stored: [["'pine'", { text: '' }]],
        },
        {
          type: "enum('😀', 'b', 'a')",
          field: { type: 'text' },
          kept: ['😀', 'a', 'b'],
          refused: ['c'],
        },
        {
          type: "enum('😁', 'a', '😀') collate utf8mb4_bin",
          field: { type: 'text' },
          kept: ['😀', 'a', '😁'],
          refused: ['2'],
          sortsAsText: true,
        },
        { type: "set('😀', 'a')", field: { type: 'other' }, kept: ['a', '😀,a', '😀'], refused: ['1'] },
        {
          type: "set('z', 'a', 'm')",
          field: { type: 'other' },
          kept: ['a', 'z', 'z,m', ''],
          refused: ['q', '1'],
        },
        {
          type: 'time',
          field: { type: 'time' },
          kept: ['-100:30:00', '838:59:59', '09:00:00'],
          refused: ['839:00:00', '01:00:00.5'],
        },
        {
          type: 'datetime',
          field: { type: 'datetime', scale: 0 },
          kept: ['2031-01-01T00:00:00'],
          stored: [
            ["'0000-00-00'", { text: '0000-00-00 00:00:00' }],
            ["'2031-00-00'", { text: '2031-00-00 00:00:00' }],
          ],
        },
        { type: 'timestamp null', field: { type: 'instant' }, refused: ['1960-01-01T00:00:00Z'] },
        IS_ORACLE_MYSQL ? PLACE : UUID,
        {
          type: 'point',
          field: { type: 'other', writable: true },
          kept: ['POINT(10.75 59.91)'],
          refused: ['here', 'POINT(1)', 'POINT(1 2) and more', 'LINESTRING(0 0,1 1)'],
          stored: [['point(1, 2)', 'POINT(1 2)']],
          sortsAsText: true,
        },
      ],
      "set sql_mode = '';",
    );

    it('reads back a key that a default made, and labels keys by their collation', async (t) => {
      const { save, ask } = await site(
        t,
        engine,
        "create table t (k varchar(36) primary key default (uuid()), name varchar(9)); insert into t values ('abc', 'Ash')",
      );
      assert.equal((await save(insert('t', { name: 'Yew' }))).row[0].length, 36);
      assert.deepEqual((await ask('labels', { source: 't', keys: ['ABC', 'abc', 0] })).labels, [
        'Ash',
        'Ash',
        null,
      ]);
      assert.deepEqual((await save(update('t', ['abc'], { k: 'ABC' }, { k: 'abc' }))).row, ['ABC', 'Ash']);
    });

    it('does not take a zero date for NULL', async (t) => {
      const from = await site(
        t,
        engine,
        `set sql_mode = ''; create table t (id integer primary key, v date not null);
         insert into t values (1, 0), (2, '2031-01-01'), (3, 0), (4, 0); create view v as select * from t`,
        { sources: { v: { table: 'v', key: ['id'] } } },
      );
      const rows = await walk(from, { source: 'v', sort: 'v desc' }, 1);
      assert.deepEqual(
        rows.map(([id]) => id),
        [2, 4, 3, 1],
      );
      assert.deepEqual(await from.ids('v', { filter: 'v is null' }), []);
    });

    it('refuses a value that is larger than a packet', async (t) => {
      const server = await startServer('mysql');
      t.after(() => server.close());
      const db = await server.createDatabase(
        'create table t (id integer primary key, v longtext); set global max_allowed_packet = 65536',
      );
      const { refuse } = await serve(t, db);
      assert.equal((await refuse(insert('t', { id: 1, v: 'x'.repeat(65536) }))).code, 'limit');
    });

    it('seeks into a long run of ties or NULLs without walking it', async (t) => {
      const { ask, statements, db } = await site(
        t,
        engine,
        `create table t (id integer primary key, g integer, note text, index (g));
         insert into t with recursive r (n) as (select 1 union all select n + 1 from r where n < 50000)
           select n, nullif(n % 5, 0), 'x' from r;
         analyze table t`,
      );
      // The plan has to be that of the endpoint's own session.
      const database = await connect(db.url);
      const connection = await database.openDedicated(database.primary);
      t.after(() => database.close());
      const rowsRead = async (text: string, parameters: unknown[]) => {
        const analyze = IS_ORACLE_MYSQL ? 'explain analyze' : 'analyze';
        const { rows, names } = await connection.run({ sql: `${analyze} ${text}`, parameters });
        if (!IS_ORACLE_MYSQL) return Number(rows[0][names.indexOf('r_rows')]);
        const steps = [...String(rows[0][0]).matchAll(/actual time=\S+ rows=(\S+)/g)];
        assert.ok(steps.length > 0);
        return Math.max(...steps.map(([, count]) => Number(count)));
      };
      for (const anchor of [
        [2, 25000],
        [2, 45000],
        [null, 25000],
        [null, 45000],
        [null, 48000],
      ]) {
        for (const place of [{ after: anchor }, { before: anchor }]) {
          await ask('rows', { source: 't', sort: 'g', place, limit: 20 });
          const { sql, parameters } = statements().at(-1)!;
          const read = await rowsRead(sql, [...parameters]);
          assert.ok(read < 50, `${JSON.stringify(place)} read ${read} rows`);
        }
      }
    });
  },
  ['mysql'],
);

it("reads the errors that only Oracle's MySQL gives", () => {
  const fault = (errno: number, message: string) =>
    classifyError(Object.assign(new Error(message), { errno, sqlState: 'HY000' }));
  assert.deepEqual(fault(3819, "Check constraint 't_chk_1' is violated."), {
    kind: 'check',
    constraint: 't_chk_1',
  });
  assert.deepEqual(fault(1062, "Duplicate entry 'a' for key 't.email'"), {
    kind: 'unique',
    constraint: 't.email',
  });
  assert.deepEqual(
    fault(3140, `Invalid JSON text: "Invalid value." at position 0 in value for column 't.doc'.`),
    {
      kind: 'value',
      column: 'doc',
    },
  );
});
