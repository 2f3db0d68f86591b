import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import fc from 'fast-check';
import { DataError } from '../../../src/protocol/data-error.js';
import { checkTypes } from '../../../src/protocol/expressions/check-types.js';
import { evaluate } from '../../../src/protocol/expressions/evaluate.js';
import { parseExpression } from '../../../src/protocol/expressions/parse-expression.js';
import { unknownName } from '../../../src/protocol/unknown-name.js';

const FIELDS = {
  price: [{ type: 'decimal', scale: 2 }, '1.15'],
  quantity: [{ type: 'integer' }, 3],
  huge: [{ type: 'integer' }, 9007199254740993n],
  rate: [{ type: 'float' }, 0.1],
  tiny: [{ type: 'float' }, 1e-15],
  name: [{ type: 'text' }, 'Żaba 🐸'],
  none: [{ type: 'integer' }, null],
  due: [{ type: 'date' }, '2028-02-28'],
  seen: [{ type: 'instant' }, '2027-12-31T23:30:00Z'],
  paid: [{ type: 'boolean' }, false],
  essay: [{ type: 'text' }, { size: 5000, preview: 'Once' }],
  case: [{ type: 'integer' }, 7],
  'customer_id.city': [{ type: 'text' }, 'Oslo'],
};

const names = {
  field(name) {
    if (!Object.hasOwn(FIELDS, name)) throw unknownName('field', name, Object.keys(FIELDS));
    return { name, label: name, ...FIELDS[name][0] };
  },
};
const run = (text, options = {}) =>
  evaluate(checkTypes(text, parseExpression(text), names, 'value'), {
    valueOf: (name) => FIELDS[name][1],
    timeZone: 'Europe/Oslo',
    today: '2028-03-01',
    ...options,
  });

describe('an expression', () => {
  const values = {
    'price * quantity': '3.45',
    'round(price * (1 - rate), 2)': '1.04',
    'rate + 0.2': '0.3',
    'huge + 1': 9007199254740994n,
    '2 + 3 * -quantity': -7,
    '2 / 3': '0.666667',
    '-1 / 2000000': '-0.000001',
    'price / 0': null,
    'round(-2.5)': -3,
    'round(1250, -2)': 1300,
    'abs(-price)': '1.15',
    'none + 1': null,
    'coalesce(none, price)': '1.15',
    'tiny > 0': true,
    "name || ' ' || price * 2 || ' ' || due": 'Żaba 🐸 2.30 2028-02-28',
    'name || NULL': null,
    'upper(name)': 'ŻABA 🐸',
    'length(name)': 6,
    'due + 2': '2028-03-01',
    '2 + due': '2028-03-01',
    'due - 365': '2027-02-28',
    'today() - due': 2,
    'due + 9000000': null,
    'year(seen) * 100 + month(seen)': 202801,
    "seen = '2028-01-01'": true,
    'seen < today() - 60': false,
    'quarter(due) + day(due)': 29,
    "CASE WHEN none > 1 THEN 'a' WHEN NOT paid THEN 'b' END": 'b',
    'CASE quantity WHEN 1 THEN 10 WHEN 3 THEN 0.5 ELSE 0 END': '0.5',
    'case + 1': 8,
    'none > 1 OR TRUE': true,
    'none > 1 AND TRUE': null,
    '(none > 1) IS NOT TRUE': true,
    'quantity IN (1, price, 1 + 2)': true,
    'quantity NOT BETWEEN 1 AND none': null,
    "customer_id.city LIKE 'o_l%'": true,
    'essay IS NULL': false,
    'length(essay)': undefined,
  };
  for (const [text, value] of Object.entries(values))
    it(`gives ${value} for ${text}`, () => assert.equal(run(text), value));

  it('leaves to the database whatever its collation decides', () => {
    const strictly = (text) => run(text, { strict: true });
    assert.equal(strictly("customer_id.city = 'Oslo'"), true);
    assert.equal(strictly("customer_id.city = 'OSLO'"), undefined);
    assert.equal(strictly("customer_id.city < 'P' AND paid"), false);
  });

  const mistakes = {
    'price *': 'The expression ends where it needs a field or a value: price *',
    'price quantity': 'The expression needs an operator at character 7, where it says: quantity',
    '(price': 'The expression ends where it needs ): (price',
    'CASE WHEN paid 1 END': 'The expression needs THEN at character 16, where it says: 1 END',
    'price * name': 'A number is needed at character 9, where it says: name',
    'price AND paid': 'A condition is needed at character 1, where it says: price AND paid',
    'year(price)': 'A date is needed at character 6, where it says: price)',
    'due + price': /whole number of days is needed at character 7/,
    "due > 'soon'": /value at character 7 is not of the type/,
    'rond(price)': 'There is no function "rond" at character 1. Try: round.',
    'round(price, quantity)': 'The function at character 1 is called like this: round(price, 2)',
    'sum(lines.amount)': /total of details, as at character 5, can be declared only on the server/,
    'due = NULL': /compares with NULL at character 7/,
    'name = "open"': 'There is no field "open". Text goes in single quotes.',
    'prise + 1': 'There is no field "prise". Did you mean "price"?',
    'constructor(1)': /no function "constructor"/,
  };
  for (const [text, message] of Object.entries(mistakes))
    it(`names the mistake in ${text}`, () => assert.throws(() => run(text), { code: 'invalid', message }));

  it('is limited in length, depth, operators and expanded size', () => {
    const repeated = Array.from({ length: 12 }).reduce(
      (inner) => `CASE ${inner} WHEN 1 THEN 1 WHEN 2 THEN 2 WHEN 3 THEN 3 END`,
      'quantity',
    );
    for (const text of [
      `'${'x'.repeat(10_000)}'`,
      '('.repeat(5000),
      'NOT '.repeat(40),
      `1${' + 1'.repeat(101)}`,
      repeated,
    ])
      assert.throws(() => run(text), { code: 'limit' });
  });

  it('gives a value or a DataError for any text', () => {
    const words =
      `price quantity name due seen paid none rate 'x' '2028-01-01' 1 0.5 1e400 - + * / || . ( ) ( ) , = < AND OR NOT IN IS
      NULL LIKE BETWEEN TRUE CASE WHEN THEN ELSE END round( coalesce( year( lower( today() sum( ' "`.split(
        /\s+/,
      );
    const token = fc.oneof(
      { arbitrary: fc.constantFrom(...words), weight: 30 },
      fc.string({ unit: 'binary', maxLength: 2 }),
    );
    const operand = fc.constantFrom(...words.slice(0, 13), 'NULL', 'TRUE', 'today()');
    const { sound } = fc.letrec((tie) => ({
      sound: fc.oneof(
        { maxDepth: 3 },
        operand,
        fc
          .tuple(tie('sound'), fc.constantFrom(...'+ - * / || = < AND OR'.split(' ')), tie('sound'))
          .map((parts) => `(${parts.join(' ')})`),
        fc
          .tuple(
            fc.constantFrom('round', 'coalesce', 'abs', 'year', 'length'),
            fc.array(tie('sound'), { maxLength: 2 }),
          )
          .map(([name, args]) => `${name}(${args})`),
        fc
          .tuple(tie('sound'), tie('sound'), tie('sound'))
          .map(([a, b, c]) => `CASE WHEN ${a} IS NULL THEN ${b} ELSE ${c} END`),
      ),
    }));
    let evaluated = 0;
    fc.assert(
      fc.property(
        fc.oneof(
          sound,
          fc.array(token, { maxLength: 12 }).map((all) => all.join(' ')),
        ),
        (text) => {
          try {
            run(text);
            evaluated++;
          } catch (error) {
            if (!(error instanceof DataError)) throw error;
          }
        },
      ),
      { seed: 14, numRuns: 20_000 },
    );
    assert.ok(evaluated > 1000);
  });
});
