import assert from 'node:assert/strict';
import { it } from 'node:test';
import fc from 'fast-check';
import { checkTypes } from '../../../src/protocol/expressions/check-types.js';
import { evaluate } from '../../../src/protocol/expressions/evaluate.js';
import { parseExpression } from '../../../src/protocol/expressions/parse-expression.js';
import { decode } from '../../../src/protocol/wire.js';
import { connect } from '../../../src/server/index.js';
import { LENDERS } from '../../support/databases/lenders.js';
import { forEachEngine } from '../../support/engines.js';
import { IS_FULL_RUN } from '../../support/full-run.js';
import { serve } from '../site.js';
import { anyExpression } from './expression-grammar.js';

const timeZone = 'America/St_Johns';

const FACTS = `create table facts (id integer primary key, whole integer, big bigint, money decimal(10,2), fine decimal(12,6),
    "float" real, single real, day date, moment datetime, instant timestamptz, flag boolean, word varchar(20));
  insert into facts values
    (1, 3, 100000, 100.01, 2.675, 0.15, 0.05, '2028-02-29', '2028-02-29 00:00:00', '2028-01-01T03:29:59Z', 1, 'Àbç 🐸'),
    (2, -12, 6, -2.5, -0.499999, 0.1, 0.2, '9999-12-30', '2027-12-31T23:59:59.999999', '2028-01-01T03:30:00Z', 0, ''),
    (3, 0, -1, 1.15, 1.000005, -2.5, 0, '0001-01-03', '1999-03-28 02:30:00.50', '2027-07-01T02:29:59.25Z', null, ' x '),
    (4, null, null, null, null, null, null, null, null, null, null, null)`;

/** Whether each step of an expression stays within the digits that a float holds. */
function fits(expression, context) {
  const digits = String(evaluate(expression, context)).replace(/^[-0.]+|\./g, '');
  const isNumber = /integer|decimal/.test(expression.type);
  return !(isNumber && digits.length > 13) && (expression.args ?? []).every((each) => fits(each, context));
}

forEachEngine(
  'expressions on a borrowed connection',
  (engine) => {
    async function open(t, lender) {
      const db = await engine.createDatabase(FACTS);
      const loan = await LENDERS.sqlite[lender](db.url);
      const database = await connect(loan.lent);
      t.after(() => database.close().then(loan.close));
      return (computed) =>
        serve(t, db, { database, timeZone, sources: { facts: { table: 'facts', computed } } });
    }

    it('give the values that the page gives', async (t) => {
      const withFields = await open(t, 'kysely');
      const { rows, description } = await (
        await withFields({})
      ).ask('rows', { source: 'facts', place: { at: 0 }, limit: 9 });
      const position = (name) => description.fields.findIndex((field) => field.name === name);
      const field = (name) => description.fields[position(name)];
      const contexts = rows.map((row) => ({
        timeZone,
        valueOf: (name) => decode(field(name), row[position(name)]),
      }));
      const cases = [
        'money - 100',
        'round(fine, 2)',
        ...fc.sample(anyExpression, { seed: 1515, numRuns: IS_FULL_RUN ? 1500 : 200 }),
      ]
        .filter((text) => !text.includes('today'))
        .map((text) => ({ text, expression: checkTypes(text, parseExpression(text), { field }, 'value') }))
        .filter(({ expression }) => contexts.every((context) => fits(expression, context)));
      assert.ok(cases.length > 100);

      for (const { text, expression } of cases) {
        const page = await (
          await withFields({ e: text })
        ).ask('rows', { source: 'facts', place: { at: 0 }, limit: 9 });
        const found = page.rows.map((row) => decode(page.description.fields.at(-1), row.at(-1)));
        assert.deepEqual(
          found,
          contexts.map((context) => evaluate(expression, context)),
          text,
        );
      }
    });

    it('keep whole numbers exact to 64 bits, and refuse what would have wrong whole digits', async (t) => {
      const withFields = await open(t, 'libsql');
      const exact = await withFields({
        e: 'big * 90071992547409 + 1',
        f: 'round(money * whole * (1 - "float") / 3 + fine, 2)',
      });
      assert.deepEqual((await exact.rows('facts'))[0].slice(-2), ['9007199254740900001', '87.68']);
      const { refusal } = await withFields({ e: 'big * big * big * big' });
      assert.equal((await refusal('rows', { source: 'facts', place: { at: 0 }, limit: 9 })).code, 'invalid');
    });
  },
  ['sqlite'],
);
