import assert from 'node:assert/strict';
import { it } from 'node:test';
import { forEachEngine } from '../../../support/engines.js';
import { update } from '../../site.js';
import { landmarkSite } from './landmark-site.js';

const DIGITS = Array.from({ length: 10 }, (_, digit) => `(${digit})`).join(', ');
const ddl = (engine) => `create table digit (d integer); insert into digit values ${DIGITS};
  create table item (id integer primary key, grade integer, name varchar(20), note text);
  insert into item select n + 1, case when n % 11 > 0 then n * 7 % 31 end, 'name', 'note' from (
    select a.d + 10 * b.d + 100 * c.d + 1000 * e.d + 10000 * f.d as n
    from digit a, digit b, digit c, digit e, digit f where f.d < 4) as numbers;
  create index item_grade on item (grade${engine === 'postgres' ? ', id' : ''});
  analyze ${engine === 'mysql' ? 'table ' : ''}item;`;

/** For each engine: how to ask for a plan, and the steps that read or sort the whole table. */
const PLANS = {
  sqlite: ['explain query plan', /SCAN q$/m],
  postgres: ['explain', /Seq Scan/],
  mysql: ['explain', /,q,(\w*,)?ALL,/],
} as const;

forEachEngine('query plans', (engine) => {
  it('read every kind of page through the index, in few statements', async (t) => {
    const db = await engine.createDatabase(ddl(engine.name));
    if (engine.name === 'postgres') await db.exec('vacuum item');
    const site = await landmarkSite(t, db, 1000);
    const [explain, fullScan] = PLANS[engine.name];
    const connection = await site.database.primary.readers.acquire();
    try {
      for (const sort of ['grade', 'grade desc']) {
        const question = { source: 'item', sort };
        await site.scan(question);
        const places = [
          { at: 0 },
          { end: true },
          { at: 20_050 },
          { at: 30_500 },
          ...[15, null].flatMap((grade) => [{ after: [grade, 20_000] }, { before: [grade, 20_000] }]),
        ];
        for (const place of places) {
          const { statements } = await site.traced('rows', { ...question, place, limit: 100 });
          // A page that reaches the end of a run of ties may take a second statement.
          assert.ok([1, 2].includes(statements.length), JSON.stringify(place));
          for (const { sql: text, parameters } of statements) {
            const plan = (await connection.run({ sql: `${explain} ${text}`, parameters })).rows.join('\n');
            assert.match(plan, /item_grade/, `${text}\n${plan}`);
            assert.doesNotMatch(plan, fullScan, `${text}\n${plan}`);
            // Only the few rows that a join has picked, or that end a run of ties, may be sorted.
            if (!text.includes(' join '))
              assert.doesNotMatch(plan, /TEMP B-TREE|Sort .*rows=\d{4}|filesort/, `${text}\n${plan}`);
          }
        }
      }
    } finally {
      site.database.primary.readers.release(connection);
    }
  });

  it('save a record in five statements, none of which counts', async (t) => {
    const db = await engine.createDatabase(
      'create table item (id integer primary key, grade integer); insert into item values (1, 2)',
    );
    const site = await landmarkSite(t, db, undefined);
    const change = { ...update('item', [1], { grade: 3 }, { grade: 2 }), sort: 'grade' };
    const { statements } = await site.traced('write', { id: 'w', changes: [change] });
    const verbs = statements.map(({ sql: text }) => text.split(' ')[0]);
    assert.deepEqual(verbs, ['begin', 'select', 'update', 'select', 'commit']);
    assert.ok(statements.every(({ sql: text }) => !text.includes('count(')));
  });
});
