import assert from 'node:assert/strict';
import { it } from 'node:test';
import fc from 'fast-check';
import { forEachEngine } from '../../support/engines.js';
import { sampleOf } from '../../support/full-run.js';
import { walk } from '../site.js';
import { Fixture, valuesOf } from './fixture.js';
import { KINDS } from './column-kinds.js';
import { assertProperty } from './seeded.js';

const COLUMNS = ['n', 'v', 'grade', 'word'];
const direction = fc.constantFrom('asc', 'desc');
const numbers = (rows) => rows.map(([n]) => n);

/** Sorts that hold `v`, mostly in the first place. */
const sorts = fc
  .tuple(fc.shuffledSubarray(['grade', 'word']), fc.constantFrom(0, 0, 0, 1))
  .map(([others, at]) => others.toSpliced(at, 0, 'v'))
  .chain((fields) => fc.tuple(...fields.map((field) => fc.tuple(fc.constant(field), direction))));

const ties = fc.tuple(fc.constantFrom(null, 1, 2), fc.constantFrom(null, 'ash', 'Ash', 'null'));

forEachEngine("the engine's own order", (engine) => {
  const kinds = sampleOf(KINDS[engine.name]);
  const fixture = new Fixture(
    engine,
    kinds
      .flatMap(({ type, unindexable }, at) => [
        `create table plain${at} (n integer primary key, v ${type}, grade integer, word varchar(9));`,
        `create table indexed${at} (n integer primary key, v ${type}, grade integer, word varchar(9));`,
        `create view keyless${at} as select * from plain${at};`,
        unindexable ? '' : `create index by_v${at} on indexed${at} (v);`,
      ])
      .join(''),
    {
      limits: { pageRows: 4 },
      sources: Object.fromEntries(
        kinds.flatMap((_, at) => [
          ...['plain', 'indexed', 'keyless'].map((name) => [name + at, { table: name + at }]),
          [`viewed${at}`, { table: `keyless${at}`, key: ['n'] }],
          [`queried${at}`, { query: `select * from plain${at}`, key: ['n'] }],
        ]),
      ),
    },
  );

  for (const [at, kind] of kinds.entries()) {
    const { type, edges, oddities = [], parameter = '?', sortedBy = 'v' } = kind;

    async function fill(table, values, others) {
      const cells = [...oddities, ...values.map(() => parameter)];
      // The keys are out of step with the rows as they are stored.
      const rows = cells.map((cell, i) => {
        const [grade, word] = others[i % others.length];
        return `(${(i * 37) % 101}, ${cell}, ${grade}, ${word && `'${word}'`})`;
      });
      await fixture.db.exec(`delete from ${table}`);
      await fixture.db.query(
        `insert into ${table} values ${rows}`,
        values.map((value) => fixture.plain(kind, value)),
      );
    }

    async function check({ table, values, others, sort, limit, jump }) {
      await fill(table, [null, ...edges, ...values, null, ...values], others);
      const terms = sort.map(([field, way]) => `${field === 'v' ? sortedBy : field} ${way}`);
      const own = await fixture.db.query(`select n from ${table} order by ${terms}, n ${sort[0][1]}`);
      const expected = own.map(({ n }) => n);
      const { site } = fixture;
      const question = { source: table, sort: sort.map((term) => term.join(' ')).join() };
      assert.deepEqual(numbers(await walk(site, question, limit)), expected, 'forwards');
      assert.deepEqual(numbers(await walk(site, question, limit, true)), expected, 'backwards');

      for (const form of table.startsWith('plain') ? ['keyless', 'viewed', 'queried'] : []) {
        const rows = await walk(site, { ...question, source: form + at }, 4, jump % 2 === 0);
        assert.deepEqual(numbers(rows), expected, form);
      }

      const start = jump % expected.length;
      const { rows, order } = await site.ask('rows', { ...question, place: { at: start }, limit });
      assert.deepEqual(numbers(rows), expected.slice(start, start + limit), 'from a jump');
      for (const [i, row] of rows.entries()) {
        const anchor = order.map((name) => row[COLUMNS.indexOf(name)]);
        assert.equal((await site.ask('position', { ...question, anchor })).index, start + i, 'position');
      }

      const cursor = await fixture.open({ from: table, sort: question.sort });
      assert.ok(await cursor.locate({ n: expected[start] }));
      const seen = [];
      do seen.push(cursor.record!.value('n'));
      while (await cursor.next());
      await cursor.settled();
      assert.deepEqual([seen, cursor.index], [expected.slice(start), expected.length - 1], 'by a cursor');
    }

    it(`of ${type || 'no type'} holds forwards, backwards and from a jump, with an index or none`, async () => {
      for (const [i, table] of [`plain${at}`, `indexed${at}`].entries()) {
        const cases = fc.record({
          table: fc.constant(table),
          values: fc.array(valuesOf(kind), { minLength: 2, maxLength: 4 }),
          others: fc.array(ties, { minLength: 3, maxLength: 7 }),
          sort: sorts,
          limit: fc.integer({ min: 1, max: 4 }),
          jump: fc.nat(),
        });
        await assertProperty(fc.noBias(cases), check, { runs: 1, salt: 2 * at + i });
      }
    });
  }
});
