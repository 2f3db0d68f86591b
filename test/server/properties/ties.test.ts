import assert from 'node:assert/strict';
import { it } from 'node:test';
import { forEachEngine } from '../../support/engines.js';
import { Fixture } from './fixture.js';
import { KINDS } from './column-kinds.js';

// Going backwards through an index, MySQL reads ties forwards unless it takes a comparison to be exact.
forEachEngine(
  'ties in an index',
  (engine) => {
    const kinds = KINDS[engine.name].filter(({ unindexable }) => !unindexable);
    const fixture = new Fixture(
      engine,
      kinds
        .map(
          ({ type }, at) => `create table t${at} (n integer primary key, v ${type}, other integer, index (v));
            create view v${at} as select * from t${at};`,
        )
        .join(''),
      {
        sources: Object.fromEntries(
          kinds.flatMap((_, at) => [`t${at}`, `v${at}`].map((table) => [table, { table, key: ['n'] }])),
        ),
      },
    );

    for (const [at, kind] of kinds.entries()) {
      it(`of ${kind.type} are paged in the order of their keys`, async () => {
        const { edges, oddities = [], parameter = '?' } = kind;
        const { db, site } = fixture;
        const cells = [...edges.map(() => parameter), ...oddities, 'null'];
        const values = edges.map((value) => fixture.plain(kind, value));
        await db.query(
          `insert into t${at} (n, v) values ${[...cells, ...cells, ...cells].map((cell, n) => `(${n}, ${cell})`)}`,
          [...values, ...values, ...values],
        );
        const own = (await db.query(`select n from t${at} order by v, n`)).map(({ n }) => n);
        for (const source of [`t${at}`, `v${at}`]) {
          const rows = await site.rows(source, { sort: 'v' });
          for (const [index, [n, v]] of rows.entries()) {
            // The last of each three has the other two before it.
            if (n < 2 * cells.length) continue;
            const page = await site.ids(source, { sort: 'v', place: { before: [v, n] }, limit: 1 });
            assert.deepEqual(page, [own[index - 1]], `${source}: before ${JSON.stringify([v, n])}`);
          }
        }
      });
    }
  },
  ['mysql'],
);
