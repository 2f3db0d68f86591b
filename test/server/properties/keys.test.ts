import assert from 'node:assert/strict';
import { it } from 'node:test';
import fc from 'fast-check';
import { forEachEngine } from '../../support/engines.js';
import { sampleOf } from '../../support/full-run.js';
import { walk } from '../site.js';
import { Fixture, valuesOf } from './fixture.js';
import { KINDS } from './column-kinds.js';
import { assertProperty } from './seeded.js';

forEachEngine('a key', (engine) => {
  const kinds = sampleOf(KINDS[engine.name].filter(({ unindexable }) => !unindexable));
  const fixture = new Fixture(
    engine,
    kinds
      .map(({ type }, at) => {
        const columns = `n integer, v ${type.replace(/ null$/, '')} not null, part integer not null, other integer`;
        return `create table lone${at} (${columns}, primary key (v));
          create table pair${at} (${columns}, primary key (v, part));`;
      })
      .join(''),
  );

  for (const [at, kind] of kinds.entries()) {
    const { type, edges, oddities = [], parameter = '?' } = kind;

    /** Leaves out the values that the engine takes for one that is there already. */
    async function fill(table, values, parts) {
      const cells = [...values.map(() => parameter), ...oddities];
      const rows = parts.flatMap((part) => cells.map((cell) => `${cell}, ${part}`));
      const [start, end] =
        engine.name === 'mysql' ? ['insert ignore', ''] : ['insert', 'on conflict do nothing'];
      await fixture.db.exec(`delete from ${table}`);
      await fixture.db.query(
        `${start} into ${table} (n, v, part) values ${rows.map((row, n) => `(${n}, ${row})`)} ${end}`,
        parts.flatMap(() => values.map((value) => fixture.plain(kind, value))),
      );
    }

    async function check(table, values, parts) {
      await fill(table, values, parts);
      const before = await fixture.stored(table, 'v');
      const own = (await fixture.db.query(`select n from ${table} order by v, part`)).map(({ n }) => n);
      for (const backwards of [false, true]) {
        const rows = await walk(fixture.site, { source: table }, 3, backwards);
        assert.deepEqual(
          rows.map(([n]) => n),
          own,
        );
      }

      const cursor = await fixture.open({ from: table });
      do await fixture.save(cursor, ['other', cursor.record!.value('n')!]);
      while (await cursor.next());
      assert.deepEqual(
        await fixture.db.query(`select n from ${table} where other is null or other <> n`),
        [],
      );
      assert.deepEqual(await fixture.stored(table, 'v'), before);

      // The key of a deleted record is free for a new one, and then for an old one to change to.
      assert.ok((await cursor.locate({ n: 0 })) && (await cursor.delete()) && (await cursor.insert()));
      await fixture.save(cursor, ['n', 0], ['v', values[0]], ['part', 1]);
      await fixture.save(cursor, ['other', 1]);
      assert.deepEqual(await fixture.stored(table, 'v'), before);
      const freedHeld = await fixture.stored(table, 'v', 'n = 0');
      assert.ok(await cursor.delete());
      const heir = cursor.record!.value('n');
      await fixture.save(cursor, ['v', values[0]], ['part', 1]);
      assert.equal(cursor.record!.value('n'), heir);
      assert.deepEqual(await fixture.stored(table, 'v', `n = ${heir}`), freedHeld);
    }

    it(`of ${type || 'no type'} orders its records, finds exactly one, and can be entered and changed`, () =>
      assertProperty(
        fc.array(valuesOf(kind), { minLength: 2, maxLength: 2 }),
        async (values) => {
          await check(`lone${at}`, [...values, ...edges], [1]);
          await check(`pair${at}`, values, [1, 2]);
        },
        { runs: 1, salt: at },
      ));
  }
});
