import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { scanQuery, type SqlSyntax } from '../../../src/server/sql/scan-query.js';

const SQLITE = { backtickNames: true, bracketNames: true };
const POSTGRES = { lowerCaseNames: true, escapeStrings: true, dollarQuotes: true, nestedComments: true };
const MYSQL = { backtickNames: true, backslashEscapes: true, hashComments: true, spacedDashComments: true };

/** The query with its parameters in braces. */
const text = (sql, syntax: SqlSyntax = SQLITE) =>
  scanQuery(sql, syntax)
    .parts.map((part) => (typeof part === 'string' ? part : `{${part.parameter}}`))
    .join('');
const order = (sql, syntax: SqlSyntax = SQLITE) =>
  scanQuery(sql, syntax)
    .order?.map(({ field, descending }) => (descending ? `-${field}` : field))
    .join();

describe('scanQuery', () => {
  it('splits a query at its parameters', () => {
    assert.deepEqual(scanQuery('select ?, ?', SQLITE).parts, [
      'select ',
      { parameter: 0 },
      ', ',
      { parameter: 1 },
    ]);
    assert.equal(text('select ?2, ?1, ?'), 'select {1}, {0}, {2}');
    assert.equal(
      text('select :a::int, b::text, :größe, :a', POSTGRES),
      'select {a}::int, b::text, {größe}, {a}',
    );
  });

  it('sees no parameter in a string, a name or a comment', () => {
    for (const [syntax, inert] of [
      [SQLITE, `'it''s ?', 'C:\\', "ok?", [a:b?], \`?\` /* ? /* :a */ -- ?\n`],
      [POSTGRES, `E'\\'?', 'C:\\', $$?$$, $x$ $$ :a $x$, a$b$, c[low:high] /* /* ? */ ? */`],
      [MYSQL, `'\\'?', "\\"?", \`a\\\`, @x:=1 # ?\n -- ?\n`],
    ] as const) {
      assert.equal(text(`select ${inert}, ?`, syntax), `select ${inert}, {0}`);
    }
  });

  it('sees a parameter where only another engine would have a name or a comment', () => {
    assert.equal(text('select a[?] # ?', POSTGRES), 'select a[{0}] # {1}');
    assert.equal(text('select 1--?', MYSQL), 'select 1--{0}');
  });

  it('takes ?? for the question mark of an operator', () => {
    assert.equal(text('select a ??| :keys from t', POSTGRES), 'select a ?| {keys} from t');
  });

  it('ends on the last token, so that a parenthesis can follow', () => {
    assert.equal(text('-- top\nselect 1; -- done'), 'select 1');
    assert.equal(text('select a -- why\norder by a;'), 'select a');
  });

  it('refuses what is not one whole SELECT', () => {
    for (const [sql, message] of [
      ['', /one SELECT/],
      ['delete from t', /one SELECT/],
      ['select 1; select 2', /one SELECT/],
      ["select 'a", /never closes: 'a/],
      ['select (1', /never closes: \(1/],
      ['select 1 /* a', /never closes/],
      ['select 1) x', /never opened/],
      ['select ?, :a', /not both/],
      ['select $1', /Write \? or :name/],
    ] as const) {
      assert.throws(() => scanQuery(sql, POSTGRES), message);
    }
  });

  const lifted = {
    'select id, anint from master order by anint': 'anint',
    'SELECT a, b FROM t ORDER BY B DESC, a ASC': '-b,a',
    'select t.Name from t order by t.Name': 'Name',
    'select Name from t order by t.Name': 'Name',
    'select a.Title as Album from a order by a.Title': 'Album',
    'select a.Title "The album" from a order by Title desc': '-The album',
    'select a as b, b as a from t order by a': 'a',
    'select a as b, b as a from t order by t.a': 'b',
    'select price*qty total from t order by price * QTY desc': '-total',
    'select distinct coalesce(a, b) c, d from t order by 2, coalesce(a, b)': 'd,c',
    'select a is distinct from b as c from t order by 1': 'c',
    'select mode() within group (order by a) as m, b from t group by b order by 1, b': 'm,b',
    'select t.*, u.x from t, u order by t.y': 'y',
    'select * from t order by offset, t.limit': 'offset,limit',
    'with w as (select z from t order by z) select z as a from w order by z': 'a',
    'select a from t union select b from u order by 1 desc': '-a',
    '(select a from t) union select b from u order by a': 'a',
  };
  for (const [sql, expected] of Object.entries(lifted)) {
    it(`lifts the order of ${sql}`, () => {
      assert.equal(order(sql), expected);
      assert.equal(text(sql), sql.slice(0, sql.toLowerCase().lastIndexOf(' order by')));
    });
  }

  it('leaves alone an order that is not of output columns', () => {
    for (const sql of [
      'select a from t order by b',
      'select a from t order by a, random()',
      'select u.Name from t, u order by t.Name',
      'select t.* from t, u order by u.Name',
      'select *, a from t order by 2',
      'select a + 1 from t order by 1',
      'select case when a then b end from t order by 1',
      'select a from t order by a nulls last',
      'select a from t order by a collate nocase',
      'select row_number() over (order by a) n from (select a from t order by a) s',
    ]) {
      assert.deepEqual(scanQuery(sql, SQLITE), { parts: [sql], order: undefined });
    }
  });

  it('keeps an order in the text too where it chooses the rows', () => {
    for (const sql of [
      'select a from t order by a desc limit 5',
      'select a from t order by a desc fetch first 5 rows only',
      'select distinct on (a, b) a, c from t order by 1 desc',
    ]) {
      assert.deepEqual(scanQuery(sql, POSTGRES), { parts: [sql], order: [{ field: 'a', descending: true }] });
    }
  });

  it('tells names apart by letter case where the engine does', () => {
    assert.equal(
      order('select "ShipDay", shipday from t order by ShipDay, "ShipDay"', POSTGRES),
      'shipday,ShipDay',
    );
  });
});
