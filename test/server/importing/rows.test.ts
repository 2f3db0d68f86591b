import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { SeenValues } from '../../../src/server/importing/seen-values.js';
import { forEachEngine } from '../../support/engines.js';
import { insert, site } from '../site.js';
import { imported, lines, manyLines, previewed, upload } from './upload.js';

forEachEngine('the rows of an import', (engine) => {
  const DDL = `create table part (id ${engine.types.key}, sku varchar(8) not null unique, name varchar(20), bin varchar(4),
      price decimal(8, 2) check (price >= 0), stock integer not null default 5, notes ${engine.types.longText});
    insert into part (sku, name, bin, price, stock) values ('A1', 'Axle', 'N', 10.5, 1), ('B2', 'Bolt', 'N', 0.25, 2), ('C3', '', 'S', null, 3)`;
  const parts = (t, options = {}) => site(t, engine, DDL, options);

  it('adds them in their order, with no number used up by the dry run before', async (t) => {
    const s = await parts(t);
    const report = await previewed(s, 'part', lines('SKU,Stock,Price,Colour', 'D4,,1.5,red', '007,9,,blue'));
    assert.deepEqual([report.written, report.counts], [true, [2, 0, 0]]);
    assert.deepEqual((await s.rows('part')).slice(3), [
      [4, 'D4', null, null, '1.50', 5, null],
      [5, '007', null, null, null, 9, null],
    ]);
    assert.deepEqual(
      report.outline.columns.map(({ field }) => field),
      ['sku', 'stock', 'price', undefined],
    );
  });

  it('changes only what differs, and leaves the columns that the file lacks', async (t) => {
    const s = await parts(t);
    const file = lines('sku,price,name', 'A1,10.500,Axle', 'B2,0.3,Bolt', 'C3,,', 'D4,2,Dowel');
    assert.deepEqual((await previewed(s, 'part', file, { match: ['SKU'] })).counts, [1, 1, 2]);
    assert.deepEqual(
      (await s.rows('part')).map((row) => row.slice(1, 6)),
      [
        ['A1', 'Axle', 'N', '10.50', 1],
        ['B2', 'Bolt', 'N', '0.30', 2],
        ['C3', '', 'S', null, 3],
        ['D4', 'Dowel', null, '2.00', 5],
      ],
    );
    assert.deepEqual((await previewed(s, 'part', file, { match: ['sku'] })).counts, [0, 0, 4]);
  });

  it('takes a row with an empty key for a new record, and matches by the key only if the file has it', async (t) => {
    const s = await parts(t);
    const keyed = await previewed(s, 'part', lines('id,sku', '1,Z1', ',Z2'), { matchesByKey: true });
    assert.deepEqual([keyed.counts, keyed.match], [[1, 1, 0], ['id']]);
    const unkeyed = await previewed(s, 'part', lines('sku', 'Z3'), { matchesByKey: true });
    assert.deepEqual([unkeyed.counts, unkeyed.match], [[1, 0, 0], []]);
  });

  it('matches by several fields, of which one may be empty', async (t) => {
    const s = await parts(t);
    const file = lines('bin,price,stock,sku', 'N,0.25,20,B2', 'S,,30,C3', 'S,0.25,40,E5');
    assert.deepEqual((await previewed(s, 'part', file, { match: ['bin', 'price'] })).counts, [1, 2, 0]);
    assert.deepEqual(
      (await s.rows('part')).map((row) => row[5]),
      [1, 20, 30, 40],
    );
  });

  it('matches as the database compares', async (t) => {
    const s = await parts(t);
    const { counts } = await previewed(s, 'part', lines('sku,stock', 'a1,7'), { match: ['sku'] });
    assert.deepEqual(counts, engine.name === 'mysql' ? [0, 1, 0] : [1, 0, 0]);
    assert.equal((await s.rows('part'))[0][1], 'A1');
  });

  it('tells a long text that is unchanged from one that differs at its end', async (t) => {
    const s = await parts(t);
    const long = 'x'.repeat(3000);
    await s.db.query('update part set notes = ?', [`${long}a`]);
    const file = lines('sku,notes', `A1,${long}a`, `B2,${long}b`);
    assert.deepEqual((await previewed(s, 'part', file, { match: ['sku'] })).counts, [0, 1, 1]);
    assert.equal((await s.ask('load', { source: 'part', field: 'notes', key: [2] })).value, `${long}b`);
  });

  const FAULTY = lines(
    'sku,name,price,stock',
    'D4,Dowel,1,1',
    `E5,${'e'.repeat(21)},1.234,1`,
    'A1,Again,1,1',
    '',
    ',None,1,1',
    'F6,,1,many',
    'D4,Twice,1,1',
    'G7,,2,2',
  );

  it('lists every problem by row and column, and writes nothing', async (t) => {
    const report = await previewed(await parts(t), 'part', FAULTY);
    assert.equal(report.written, false);
    assert.deepEqual(
      report.listed.map((text) => text.replace(/^(7 stock).*/, '$1')),
      [
        '3 name: name can hold at most 20 characters.',
        '3 price: price can have at most 2 decimal places.',
        '4 sku: Another record has this sku.',
        '6 sku: sku is required.',
        '7 stock',
        '8 sku: Another record has this sku.',
      ],
    );
  });

  it('writes the other rows with skipInvalid', async (t) => {
    const s = await parts(t);
    const report = await previewed(s, 'part', FAULTY, { skipInvalid: true });
    assert.deepEqual([report.written, report.inserted, report.invalid], [true, 2, 5]);
    assert.deepEqual(
      (await s.rows('part')).slice(3).map((row) => row.slice(1, 3)),
      [
        ['D4', 'Dowel'],
        ['G7', null],
      ],
    );
  });

  it('names the row that breaks a CHECK, among thousands, and in a dry run too', async (t) => {
    const s = await parts(t);
    const file = manyLines('sku,price', 2500, (n) => `P${n},${n === 1777 ? -1 : n}`);
    for (const dryRun of [true, false]) {
      const { problems } = await imported(s, 'part', file, { dryRun });
      assert.deepEqual(
        problems.map(({ row }) => row),
        [1778],
      );
    }
    assert.equal((await s.ids('part')).length, 3);
  });

  it('refuses a row that matches two records, and one that repeats an earlier row', async (t) => {
    const s = await parts(t);
    const file = manyLines(
      'bin,sku',
      1500,
      (n) => ({ 1: 'N,X1', 2: 'S,X2', 3: 'W,X3', 4: 'W,X4', 1400: 'S,X5', 1500: 'W,X6' })[n] ?? `${n},Y${n}`,
    );
    assert.deepEqual((await previewed(s, 'part', file, { match: ['bin'] })).listed, [
      '2 bin: More than one record has this bin.',
      '5 bin: Row 4 has the same bin.',
      '1401 bin: Row 3 has the same bin.',
      '1501 bin: Row 4 has the same bin.',
    ]);
  });

  it('lets a row take a unique value that an earlier row has given up', async (t) => {
    const report = await previewed(await parts(t), 'part', lines('id,sku', '1,Z9', '2,A1'), {
      match: ['id'],
    });
    assert.deepEqual([report.listed, report.counts], [[], [0, 2, 0]]);
  });

  it('says once that a column is missing, whatever skipInvalid says', async (t) => {
    const s = await parts(t);
    const file = lines('name', 'One', 'Two');
    assert.deepEqual((await previewed(s, 'part', file, { skipInvalid: true })).listed, [
      '1 null: A new record needs sku, which the file has no column for.',
    ]);
    assert.deepEqual((await previewed(s, 'part', file, { match: ['bin'] })).listed, [
      '1 null: Records are to be found by bin, which the file has no column for.',
    ]);
    assert.match((await upload(s, 'part', file, { match: ['nmae'] })).error.message, /"nmae"/);
  });

  it('lists a thousand problems at most', async (t) => {
    const report = await imported(
      await parts(t),
      'part',
      manyLines('sku,stock', 3000, (n) => `P${n},x`),
      { dryRun: true },
    );
    assert.deepEqual([report.problems.length, report.moreProblems, report.invalid], [1000, true, 3000]);
  });

  it('numbers the next new record after the keys that the file gave', async (t) => {
    const s = await parts(t);
    await imported(s, 'part', lines('id,sku', '4,D4', '40,E5'));
    assert.equal((await s.save(insert('part', { sku: 'F6' }))).row[0], 41);
    await imported(s, 'part', lines('id,sku', '20,G7'));
    assert.equal((await s.save(insert('part', { sku: 'H8' }))).row[0], 42);
  });

  it('numbers rows without a key after those with one, so that none overwrites another', async (t) => {
    const s = await parts(t);
    const file = manyLines('id,sku', 1500, (n) => (n === 1500 ? '4,Last' : `,P${n}`));
    assert.deepEqual((await previewed(s, 'part', file, { match: ['id'] })).counts, [1500, 0, 0]);
    assert.deepEqual(
      (await s.rows('part')).slice(3, 5).map((row) => row.slice(0, 2)),
      [
        [4, 'Last'],
        [5, 'P1'],
      ],
    );
  });

  it('finds stored empty text by an empty cell', async (t) => {
    const file = lines('bin,name,stock', 'S,,30', 'N,Axle,10');
    assert.deepEqual(
      (await previewed(await parts(t), 'part', file, { match: ['bin', 'name'] })).counts,
      [0, 2, 0],
    );
  });

  it('foresees a duplicate in fields of which the file has only some', async (t) => {
    const s = await site(t, engine, `${DDL}; create unique index by_place on part (bin, stock)`);
    const { problems } = await previewed(s, 'part', lines('id,stock', '2,1'), { match: ['id'] });
    assert.deepEqual(
      problems.map(({ row }) => row),
      [2],
    );
  });

  it("takes the values of a query's joined record only if all of its rows agree", async (t) => {
    const ddl = `create table maker (id integer primary key, name varchar(9)); create table item (id integer primary key, maker_id integer);
      insert into maker values (1, 'Old'); insert into item values (1, 1), (2, 1)`;
    const tables = [
      { table: 'item', key: ['id'], columns: [] },
      { table: 'maker', key: { maker_id: 'id' }, columns: ['name'] },
    ];
    const query = 'select i.id, i.maker_id, m.name from item i join maker m on m.id = i.maker_id';
    const s = await site(t, engine, ddl, { sources: { items: { query, write: true, tables } } });
    assert.deepEqual(
      (await previewed(s, 'items', lines('id,name', '1,New', '2,Old'), { match: ['id'] })).listed,
      ['3 name: Row 2 shares its name with this one, and gives another.'],
    );
    assert.deepEqual(
      (await previewed(s, 'items', lines('id,name', '1,New', '2,New'), { match: ['id'] })).counts,
      [0, 1, 1],
    );
  });

  it('counts the size of an undo in bytes', async (t) => {
    const s = await parts(t, { limits: { bodyBytes: 100_000 } });
    const file = manyLines('sku,notes', 100, (n) => `P${n},${'語'.repeat(150)}`);
    assert.equal((await imported(s, 'part', file, { dryRun: true })).undoable, 'no');
  });

  it('gives undos that put everything back', async (t) => {
    const s = await parts(t);
    const before = await s.rows('part');
    const { results, undoable } = await previewed(s, 'part', lines('sku,price', 'A1,', 'D4,1', 'B2,9'), {
      match: ['sku'],
    });
    assert.equal(undoable, 'yes');
    await s.ask('write', {
      undoing: true,
      changes: results.toReversed().map(({ undo }) => ({ source: 'part', ...undo })),
    });
    assert.deepEqual(await s.rows('part'), before);
  });

  it('says beforehand that it is too large to undo, or that the user could not delete', async (t) => {
    const s = await parts(t, {
      limits: { changes: 2 },
      sources: { part: { table: 'part', write: true }, adding: { table: 'part', write: ['insert'] } },
    });
    for (const [source, file] of [
      ['part', lines('sku', 'D', 'E', 'F')],
      ['adding', lines('sku', 'G')],
    ]) {
      assert.equal((await imported(s, source, file, { dryRun: true })).undoable, 'no');
      const { written, undoable, results } = await imported(s, source, file);
      assert.deepEqual([written, undoable, results], [true, 'no', undefined]);
    }
  });
});

forEachEngine(
  'an import into a table without transactions',
  (engine) => {
    it('is refused', async (t) => {
      const s = await site(t, engine, 'create table old (id integer primary key) engine = MyISAM');
      assert.match((await upload(s, 'old', lines('id', '1'))).error.message, /has no transactions/);
    });
  },
  ['mysql'],
);

forEachEngine('values that only the database takes for equal', (engine) => {
  const [type, stored, given, other] = {
    sqlite: ['timestamptz', '2001-01-02 03:04:05+02:00', '2001-01-02T01:04:05Z', '2002-01-01T00:00:00Z'],
    postgres: [
      'uuid',
      '00000000-0000-4000-8000-00000000000a',
      '0000000000004000800000000000000A',
      '0'.repeat(32),
    ],
    mysql: ['varchar(9) character set utf8mb4 collate utf8mb4_unicode_520_ci', 'Łódź', 'Lodz', 'Bonn'],
  }[engine.name];

  it('match in a file of many rows, as they do alone', async (t) => {
    const s = await site(
      t,
      engine,
      `create table place (id ${engine.types.key}, code ${type}, n integer); insert into place (code) values ('${stored}')`,
    );
    const twice = await imported(s, 'place', lines('code,n', `${stored},1`, `${other},2`, `${given},3`), {
      match: ['code'],
    });
    assert.deepEqual(twice.listed, ['4 code: Row 2 has the same code.']);
    assert.deepEqual(
      (await previewed(s, 'place', lines('code,n', `${given},1`, `${other},2`), { match: ['code'] })).counts,
      [1, 1, 0],
    );
  });
});

describe('the values that an import has seen', () => {
  it('are each found again with their row, and no others', () => {
    const seen = new SeenValues();
    const rows = Array.from({ length: 100_000 }, (_, at) => at + 1);
    assert.deepEqual(
      rows.filter((row) => seen.firstRow(`S-${row}`, row)),
      [],
    );
    assert.deepEqual(
      rows.filter((row) => seen.firstRow(`S-${row}`) !== row || seen.firstRow(`T-${row}`)),
      [],
    );
  });
});
