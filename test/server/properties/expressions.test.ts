import assert from 'node:assert/strict';
import { it } from 'node:test';
import fc from 'fast-check';
import { checkTypes } from '../../../src/protocol/expressions/check-types.js';
import { evaluate } from '../../../src/protocol/expressions/evaluate.js';
import { parseExpression } from '../../../src/protocol/expressions/parse-expression.js';
import { todayIn } from '../../../src/protocol/time-zone.js';
import { decode } from '../../../src/protocol/wire.js';
import { forEachEngine } from '../../support/engines.js';
import { IS_FULL_RUN } from '../../support/full-run.js';
import { insert, serve, walk } from '../site.js';
import { anyExpression } from './expression-grammar.js';

const SEED = Number(process.env.ROWBIND_SEED ?? 1414);
const ROUNDS = Number(process.env.ROWBIND_RUNS ?? (IS_FULL_RUN ? 12 : 2));
const TIME_ZONE = 'America/St_Johns';

const COLUMNS = {
  whole: [0, 1, -1, 3, 7, -12, 2000000, 2147483647],
  big: ['9223372036854775807', '-9007199254740993', 0, 6, 100000],
  money: ['0.00', '1.15', '-2.50', '0.05', '19.99', '99999999.99', '-0.01'],
  fine: ['0.000001', '2.675000', '-0.499999', '1.000005', '123456.789012'],
  float: [0.1, 0.15, -2.5, 1e-7, 1234567.891, 0.30000000000000004, 0],
  single: [0.05, 0.2, 1.2345678, -16777216, 0],
  day: ['2028-02-29', '2027-12-31', '2000-01-01', '1969-12-31', '9999-12-30', '0001-01-03', '1582-10-10'],
  moment: ['2028-02-29T00:00:00', '2027-12-31T23:59:59.999999', '1999-03-28T02:30:00.5'],
  instant: [
    '2028-01-01T03:29:59Z',
    '2028-01-01T03:30:00Z',
    '2027-07-01T02:29:59.25Z',
    '1988-06-01T01:45:00Z',
  ],
  flag: [true, false],
  word: ['', 'abc', 'It’s 🐸', ' x '],
};

const EXAMPLES = [
  'round(money * whole * (1 - float), 2)',
  'whole / 2000000',
  'fine / 2',
  'big * big',
  'single * 1',
  'day - 3',
  'day + 2',
  'moment - 800000',
  'year(instant)',
  "'' || instant",
];

forEachEngine('expressions in the page and in the database', (engine) => {
  it('give the same values, and filter and sort by them', async (t) => {
    const { types } = engine;
    const single = { sqlite: 'real', postgres: 'real', mysql: 'float' }[engine.name];
    const db =
      await engine.createDatabase(`create table facts (id integer primary key, whole integer, big bigint,
      money decimal(10,2), fine decimal(12,6), ${engine.name === 'mysql' ? '`float`' : '"float"'} ${types.double}, single ${single}, day date,
      moment ${types.datetime}, instant ${types.instant} null, flag boolean, word varchar(20))`);
    const records = fc.record(
      Object.fromEntries(
        Object.entries(COLUMNS).map(([name, values]) => [name, fc.constantFrom(...values, null)]),
      ),
    );
    const changes = fc
      .sample(records, { seed: SEED, numRuns: 40 })
      .map((values, id) => insert('facts', { id, ...values }));
    await (await serve(t, db)).ask('write', { changes });

    for (let round = 0; round < ROUNDS; round++) {
      const texts = [
        ...(round ? [] : EXAMPLES),
        ...fc.sample(anyExpression, { seed: SEED + round, numRuns: 120 }),
      ];
      const computed = Object.fromEntries(texts.map((text, at) => [`e${at}`, text]));
      const site = await serve(t, db, {
        timeZone: TIME_ZONE,
        sources: { facts: { table: 'facts', computed } },
      });
      const today = todayIn(TIME_ZONE);
      const { rows, description } = await site.ask('rows', { source: 'facts', place: { at: 0 }, limit: 100 });
      // At midnight, the two sides may have had different days.
      if (today !== todayIn(TIME_ZONE)) continue;
      const position = (name) => description.fields.findIndex((field) => field.name === name);
      const field = (name) => description.fields[position(name)];
      const valueIn = (row) => (name) => decode(field(name), row[position(name)]);

      for (const [at, [name, text]] of Object.entries(computed).entries()) {
        const expression = checkTypes(text, parseExpression(text), { field }, 'value');
        const expected = rows.map((row) =>
          evaluate(expression, { valueOf: valueIn(row), timeZone: TIME_ZONE, today }),
        );
        for (const [i, row] of rows.entries())
          assert.equal(valueIn(row)(name), expected[i], `${text} on ${JSON.stringify(row.slice(0, 12))}`);
        if (text.includes('today') || at % 8 > 0) continue;
        const question = { source: 'facts', timeZone: TIME_ZONE };
        if (expression.type === 'boolean') {
          const ids = rows.filter((_, i) => expected[i] === true).map(([id]) => id);
          assert.deepEqual(await site.ids('facts', { ...question, filter: text }), ids, text);
        } else if (/integer|decimal/.test(expression.type)) {
          const sorted = (await walk(site, { ...question, sort: name }, 15)).map((row) => valueIn(row)(name));
          const numbers = (values) => values.filter((value) => value !== null).map(Number);
          assert.equal(sorted.length, rows.length, text);
          assert.deepEqual(
            numbers(sorted),
            numbers(expected).sort((a, b) => a - b),
            text,
          );
        }
      }
    }
  });
});
