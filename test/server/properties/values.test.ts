import assert from 'node:assert/strict';
import { it } from 'node:test';
import fc from 'fast-check';
import { encode, encodeUntyped } from '../../../src/protocol/encode.js';
import { forEachEngine } from '../../support/engines.js';
import { IS_FULL_RUN } from '../../support/full-run.js';
import { insert, update } from '../site.js';
import { Fixture, valuesOf } from './fixture.js';
import { KINDS } from './column-kinds.js';
import { assertProperty } from './seeded.js';

const ZONES = ['America/Los_Angeles', 'Pacific/Apia', 'Australia/Lord_Howe', 'Asia/Kolkata'];

forEachEngine('any value', (engine) => {
  const kinds = KINDS[engine.name];
  const fixture = new Fixture(
    engine,
    kinds
      .map(({ type }, at) => `create table t${at} (n integer primary key, v ${type}, other integer);`)
      .join(''),
  );

  for (const [at, kind] of kinds.entries()) {
    const { type, edges, oddities = [], unfit = [], anyUnfit, parameter = '?' } = kind;
    const [table, title] = [`t${at}`, type || 'no type'];
    const bare = (value) =>
      kind.keepsStoredFormat && typeof value === 'string'
        ? value.replace(/(\.\d*?)0+$/, '$1').replace(/\.$/, '')
        : value;
    const stored = async () => {
      const rows = await fixture.stored(table, 'v');
      return kind.keepsStoredFormat ? rows.map(({ held }) => bare(held)) : rows;
    };
    const fill = async (...values) => {
      await fixture.db.exec(`delete from ${table}`);
      await fixture.db.query(
        `insert into ${table} (n, v) values ${values.map((_, n) => `(${n}, ${parameter})`)}`,
        values.map((value) => fixture.plain(kind, value)),
      );
    };

    it(`of ${title} survives a read, an edit of another field, a filter, an edit and an insert`, () => {
      const value = fc.option(valuesOf(kind), { freq: 9 });
      const examples = edges.map((edge, i) => [edge, edges.at(i - 1), ZONES[i % ZONES.length]]);
      return assertProperty(
        fc.tuple(value, value, fc.constantFrom(...ZONES)),
        async ([first, second, zone]) => {
          process.env.TZ = zone;
          await fill(first, second);
          const [firstHeld, secondHeld] = await stored();
          const cursor = await fixture.open({ from: table, count: false });
          assert.deepEqual(await cursor.load('v'), first);

          await fixture.save(cursor, ['other', 1]);
          assert.deepEqual(await stored(), [firstHeld, secondHeld]);
          const where = { field: 'v', op: 'eq', value: encodeUntyped(first) };
          assert.ok((await fixture.site.ids(table, { where })).includes(0), 'A filter finds it.');
          const listed = { field: 'v', op: 'in', value: [first, second].map(encodeUntyped) };
          assert.deepEqual(await fixture.site.ids(table, { where: listed }), [0, 1], 'A list finds both.');

          await fixture.save(cursor, ['v', second]);
          assert.deepEqual(bare(await cursor.load('v')), second);
          await cursor.insert();
          await fixture.save(cursor, ['n', 2], ['v', first]);
          assert.deepEqual(bare(await cursor.load('v')), first);
          assert.deepEqual(await stored(), [secondHeld, secondHeld, firstHeld]);
        },
        { runs: IS_FULL_RUN ? 3 : 1, examples },
      );
    });

    if (oddities.length > 0) {
      it(`that does not fit ${title} is left alone, until it is replaced`, async () => {
        const rows = oddities.map((literal, n) => `(${n}, ${literal})`);
        await fixture.db.exec(`delete from ${table}; insert into ${table} (n, v) values ${rows}`);
        const before = await stored();
        const cursor = await fixture.open({ from: table });
        do await fixture.save(cursor, ['other', 1]);
        while (await cursor.next());
        assert.deepEqual(await stored(), before);
        do {
          await fixture.save(cursor, ['v', edges[0]!]);
          assert.deepEqual(await cursor.load('v'), edges[0]);
        } while (await cursor.prev());
      });
    }

    if (unfit.length > 0 || anyUnfit) {
      it(`that ${title} would alter is refused, and nothing changes`, async () => {
        await fill(null);
        await assertProperty(
          anyUnfit ?? fc.constantFrom(...unfit),
          async (value) => {
            const v = encode(value);
            for (const change of [
              update(table, [0], { other: 1, v }, { other: null, v: null }),
              insert(table, { n: 1, v }),
            ]) {
              assert.equal((await fixture.site.refuse(change)).field, 'v');
            }
            assert.deepEqual(await fixture.db.query(`select * from ${table}`), [
              { n: 0, v: null, other: null },
            ]);
          },
          { runs: anyUnfit ? 3 : 0, examples: unfit },
        );
      });
    }
  }
});
