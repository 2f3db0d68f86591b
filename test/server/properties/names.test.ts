import assert from 'node:assert/strict';
import { it } from 'node:test';
import fc from 'fast-check';
import { forEachEngine, IS_ORACLE_MYSQL } from '../../support/engines.js';
import { Fixture, quote } from './fixture.js';
import { assertProperty } from './seeded.js';

/** Each is a table, its key and two more columns. Some are names that the endpoint's own SQL uses. */
const AWKWARD = [
  ['group', 'window', 'select', 'limit'],
  ['q', 'c1', 'c0', 'row_index'],
  ['k', 'q', 'k', 'c'],
  ['__proto__', 'constructor', '__proto__', 'toString'],
  ['vol. 1.5l', 'a as b', 'x"y', 'ok?'],
  ["it's`\\", '$1', ':n', '{field}'],
  ['main.t', 'rowid', 'true', 'null'],
  ['1', '2', '1', '*'],
  ['a\nb', ' a', '-- a', '/* a;'],
];

forEachEngine('a name', (engine) => {
  const fixture = new Fixture(engine, 'create table anchor (n integer)');
  const isMysql = engine.name === 'mysql';
  const name = fc
    .string({
      unit: fc.constantFrom(...'aB1 ."\'`\\?$:%_,()[]é山', isMysql ? 'ё' : '😀'),
      minLength: 1,
      maxLength: 8,
    })
    .filter((each) => !(isMysql && each.endsWith(' ')));
  const examples = [
    ...AWKWARD,
    ...(engine.name === 'postgres' ? [['T', 'shipday', 'ShipDay', 'SHIPDAY']] : []),
    ...(engine.name === 'sqlite' ? [['t', 'é', '', 'É']] : []),
  ];

  async function check([from, key, word, amount]: string[]) {
    const { db, site } = fixture;
    const [table, view] = [quote(from), quote(`${from}v`)];
    await db.exec(`
      create table ${table} (${quote(key)} integer primary key, ${quote(word)} text, ${quote(amount)} integer);
      insert into ${table} values (1, 'ash', 5), (2, 'yew', 9), (3, 'elm', 2);
      create view ${view} as select * from ${table}`);
    try {
      await site.ask('describe', { source: 'anchor', reload: true });
      const by = (field: string) => ({ sort: `${quote(field)} desc`, filter: `${quote(field)} > 4` });
      // MySQL drops the spaces before the name of a view's column.
      const inView = isMysql && IS_ORACLE_MYSQL ? amount.trimStart() : amount;
      const keyless = await fixture.open({ from: `${from}v`, ...by(inView) });
      assert.ok(await keyless.find('ash'), keyless.error?.message);
      assert.deepEqual([keyless.index, keyless.rowCount], [1, 2]);

      const cursor = await fixture.open({ from, ...by(amount) });
      assert.ok(await cursor.find('ash'), cursor.error?.message);
      assert.deepEqual(
        cursor.record!.toObject(),
        Object.fromEntries([key, word, amount].map((each, at) => [each, [1, 'ash', 5][at]])),
      );
      await fixture.save(cursor, [word, 'x'.repeat(2000)], [amount, 6]);
      assert.ok((await cursor.first()) && (await cursor.delete()) && (await cursor.insert()));
      await fixture.save(cursor, [key, 4], [word, 'oak'], [amount, 7]);
      assert.ok(await cursor.locate({ [key]: 1 }));
      assert.equal(await cursor.load(word), 'x'.repeat(2000));
      const held = await db.query(
        `select ${quote(key)} as a, length(${quote(word)}) as b, ${quote(amount)} as c from ${table} order by 1`,
      );
      assert.deepEqual(held.map(Object.values).join(' '), '1,2000,6 3,3,2 4,3,7');
    } finally {
      await db.exec(`drop view ${view}; drop table ${table}`);
    }
  }

  it('of any legal spelling can be read, sorted, filtered, searched and written', () =>
    assertProperty(
      fc.uniqueArray(name, { minLength: 4, maxLength: 4, selector: (each) => each.toLowerCase() }),
      check,
      { runs: 4, examples },
    ));
});
