import assert from 'node:assert/strict';
import { it } from 'node:test';
import { forEachEngine } from '../../../support/engines.js';
import { site, walk } from '../../site.js';

const WOODS = ['null', "'Yew'", 'null', 'null', "'null'", 'null', "'Ash'", 'null'];

forEachEngine('pages that end within a tie', (engine) => {
  for (const [what, values, limit] of [
    ['three grades among 300 rows', Array.from({ length: 300 }, (_, i) => `'${i % 3}'`), 20],
    ['NULLs beside the word "null"', WOODS, 3],
  ] as const) {
    it(`give each row once for ${what}`, async (t) => {
      const from = await site(
        t,
        engine,
        `create table plank (id integer primary key, v varchar(9));
         insert into plank values ${values.map((value, id) => `(${id}, ${value})`)}`,
      );
      for (const direction of ['asc', 'desc']) {
        const own = await from.db.query(`select * from plank order by v ${direction}, id ${direction}`);
        for (const backwards of [false, true]) {
          const rows = await walk(from, { source: 'plank', sort: `v ${direction}` }, limit, backwards);
          assert.deepEqual(rows, own.map(Object.values));
        }
      }
    });
  }
});
