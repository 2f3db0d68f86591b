import assert from 'node:assert/strict';
import { it } from 'node:test';
import fc from 'fast-check';
import { forEachEngine } from '../../support/engines.js';
import { imported } from '../importing/upload.js';
import { KINDS } from './column-kinds.js';
import { Fixture, valuesOf } from './fixture.js';
import { assertProperty } from './seeded.js';

const FORMS = [{ format: 'csv' }, { format: 'csv', delimiter: ';', decimal: ',' }, { format: 'xlsx' }];
const timeZone = 'America/Los_Angeles';

/** The documented exceptions: more than a cell of Excel holds, and an apostrophe before a formula's sign. */
const comesBack = (value) =>
  !(value?.length > 16_000) && !(typeof value === 'string' && /^'(\s*[=+\-@＝＋－＠]|[\t\r])/.test(value));

forEachEngine('an exported file', (engine) => {
  const kinds = KINDS[engine.name];
  const fixture = new Fixture(
    engine,
    kinds.map(({ type }, at) => `create table t${at} (n integer primary key, v ${type});`).join(''),
  );

  for (const [at, kind] of kinds.entries()) {
    const { type, edges, parameter = '?' } = kind;
    const source = `t${at}`;
    const stored = async () =>
      (await fixture.stored(source, 'v')).map((row) =>
        kind.keepsStoredFormat ? row.held?.replace(/\.?0*$/, '') : row,
      );

    it(`of ${type || 'no type'} changes no record when it is imported, and fills an empty table as it was`, () =>
      assertProperty(
        fc.array(valuesOf(kind), { minLength: 6, maxLength: 6 }),
        async (some) => {
          const values = [...edges, null, ...some].filter(comesBack);
          const { db, site } = fixture;
          await db.exec(`delete from ${source}`);
          await db.query(
            `insert into ${source} values ${values.map((_, n) => `(${n}, ${parameter})`)}`,
            values.map((value) => fixture.plain(kind, value)),
          );
          const before = await stored();
          for (const form of FORMS) {
            const file = await (await site.fetch('export', { source, timeZone, ...form })).blob();
            const again = await imported(site, source, file, { timeZone, match: ['n'] });
            assert.deepEqual(
              [form, again.listed, again.samples, again.unchanged],
              [form, [], [], values.length],
            );
            await db.exec(`delete from ${source}`);
            const { listed } = await imported(site, source, file, { timeZone });
            assert.deepEqual([form, listed, await stored()], [form, [], before]);
          }
        },
        { runs: 1 },
      ));
  }
});
