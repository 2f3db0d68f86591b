import fc from 'fast-check';

const pick = fc.constantFrom;
const form = (spell, ...parts) => fc.tuple(...parts).map((values) => spell(...values));
const deep = { maxDepth: 3, depthIdentifier: 'expression' };

/** Well-typed expressions. They compare no texts, which each database does in its own way. */
const grammar = fc.letrec((tie) => {
  const [number, days, date, condition, text] = ['number', 'days', 'date', 'condition', 'text'].map(tie);
  const choice = (of) => [
    form((a, b) => `coalesce(${a}, ${b})`, of, of),
    form(
      (test, a, b) => `CASE WHEN ${test} THEN ${a} ELSE ${b} END`,
      condition,
      of,
      fc.oneof(of, pick('NULL')),
    ),
  ];
  const comparison = pick('=', '<>', '<', '<=', '>', '>=');
  const plain = pick(
    'whole',
    'big',
    'money',
    'fine',
    'float',
    'single',
    '0',
    '3',
    '-7',
    '0.5',
    '1.005',
    '1000000',
  );
  return {
    number: fc.oneof(
      deep,
      plain,
      form((a, op, b) => `(${a} ${op} ${b})`, number, pick('+', '-', '/', '/'), number),
      // The places of a product add up, and MySQL keeps 30.
      form((a, b) => `(round(${a}, 7) * ${b})`, number, plain),
      form((a, places) => `round(${a}, ${places})`, number, pick(0, 1, 2, 5, -1, -3)),
      form((name, a) => `${name}(${a})`, pick('abs', '- '), number),
      days,
      ...choice(number),
    ),
    days: fc.oneof(
      deep,
      pick('whole', '1', '-1', '2', '-3', '366', 'big'),
      form((name, a) => `${name}(${a})`, pick('year', 'quarter', 'month', 'day'), date),
      form((a, b) => `(${a} - ${b})`, date, date),
      form((a) => `length(${a})`, text),
    ),
    date: fc.oneof(
      deep,
      pick('day', 'day', 'moment', 'instant', 'today()'),
      form((a, op, b) => `(${a} ${op} ${b})`, date, pick('+', '-'), days),
      ...choice(date),
    ),
    text: fc.oneof(
      deep,
      pick('word', "'-'"),
      form((a, b) => `(${a} || ${b})`, text, fc.oneof(text, number, date)),
      form((name, a) => `${name}(${a})`, pick('upper', 'lower'), text),
      ...choice(text),
    ),
    condition: fc.oneof(
      deep,
      pick(
        'flag',
        'whole > 0',
        'float < 0.15',
        'single = 0.05',
        "instant >= '2028-01-01'",
        "moment = '2028-02-29'",
      ),
      form((a, op, b) => `${a} ${op} ${b}`, number, comparison, number),
      form((a, op, b) => `${a} ${op} ${b}`, date, comparison, date),
      form((a, op, b) => `(${a} ${op} ${b})`, condition, pick('AND', 'OR'), condition),
      form((a, test) => `(${a}) ${test}`, condition, pick('IS NULL', 'IS TRUE', 'IS NOT FALSE')),
      form((a) => `NOT (${a})`, condition),
      form((a, b, c) => `${a} BETWEEN ${b} AND ${c}`, number, number, number),
      form((a, b, c) => `${a} NOT IN (${b}, ${c})`, number, number, number),
    ),
  };
});

export const anyExpression = fc.oneof(
  grammar.number,
  grammar.number,
  grammar.date,
  grammar.condition,
  grammar.text,
);
