import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import fc from 'fast-check';
import { DataError } from '../../../../src/protocol/data-error.js';
import { DEFAULT_LIMITS } from '../../../../src/server/limits.js';
import { parseFilter } from '../../../../src/server/reading/filters/parse-filter.js';

const parse = (text, limits = {}) => parseFilter(text, { ...DEFAULT_LIMITS, ...limits });
const is = (field, op, value) => ({ field, op, value });
const [a, b, c] = ['a', 'b', 'c'].map((field) => is(field, 'eq', true));

describe('parseFilter', () => {
  const trees = {
    ' \n': undefined,
    'a = 1': is('a', 'eq', 1),
    'a<>1': is('a', 'ne', 1),
    'a != 1': is('a', 'ne', 1),
    'a<=-1': is('a', 'le', -1),
    "a >= 'it''s'": is('a', 'ge', "it's"),
    "a = 'C:\\'": is('a', 'eq', 'C:\\'),
    '5 < a': is('a', 'gt', 5),
    '5 >= a': is('a', 'le', 5),
    'a < b': { field: 'a', op: 'lt', other: 'b' },
    'a = FALSE': is('a', 'eq', false),
    'a or b and not c': { or: [a, { and: [b, { not: c }] }] },
    '(a OR b) AND c': { and: [{ or: [a, b] }, c] },
    'not a = 1': { not: is('a', 'eq', 1) },
    "a LIKE 'x%'": is('a', 'like', 'x%'),
    "a not like '_'": { not: is('a', 'like', '_') },
    "a IN ('red,blue', -2)": is('a', 'in', ['red,blue', -2]),
    'a NOT IN (1)': { not: is('a', 'in', [1]) },
    '1 in (a, b)': { or: [is('a', 'eq', 1), is('b', 'eq', 1)] },
    'a between 1 and 2 and b': { and: [is('a', 'between', [1, 2]), b] },
    'a NOT BETWEEN 1 AND 2': { not: is('a', 'between', [1, 2]) },
    '5 between a and b': { and: [is('a', 'le', 5), is('b', 'ge', 5)] },
    'a is null': is('a', 'is-null', true),
    'a IS NOT NULL': is('a', 'is-null', false),
    'a is not true': { not: { and: [is('a', 'is-null', false), a] } },
    '1 = 1': { and: [] },
    '1=0': { or: [] },
    false: { or: [] },
    'limit > 4': is('limit', 'gt', 4),
    'Größe = 1': is('Größe', 'eq', 1),
    '名前 = 1': is('名前', 'eq', 1),
    '2nd = 1': is('2nd', 'eq', 1),
    'case = 1': is('case', 'eq', 1),
    'case in (1) and end': { and: [is('case', 'in', [1]), is('end', 'eq', true)] },
    'year = round': { field: 'year', op: 'eq', other: 'round' },
    'a."b c".d = 1': is('a.b c.d', 'eq', 1),
    '__proto__ = 1': is('__proto__', 'eq', 1),
    '"x""y. ?" = 1': is('x"y. ?', 'eq', 1),
    '"null" = "not"': { field: 'null', op: 'eq', other: 'not' },
  };
  for (const [text, tree] of Object.entries(trees)) {
    it(`reads ${JSON.stringify(text)}`, () => assert.deepEqual(parse(text), tree));
  }

  it('keeps the digits of every number that is not a safe integer', () => {
    assert.deepEqual(
      parse('a in (9007199254740991, 9007199254740993, 700000000000000.000321, -.50, 1e3, 1.5E-3, 1e20, -0)'),
      is('a', 'in', [
        9007199254740991,
        '9007199254740993',
        '700000000000000.000321',
        '-0.50',
        1000,
        '0.0015',
        '100000000000000000000',
        0,
      ]),
    );
  });

  const errors = {
    'a =': 'The filter ends where it needs a field or a value: a =',
    'a = 1 and or b': 'The filter needs a field or a value at character 11, where it says: or b',
    'Unit Price = 1': /needs a comparison .* at character 6, where it says: Price = 1$/,
    'a = 1; drop table t': 'The filter needs AND or OR at character 6, where it says: ; drop table t',
    'a = 1 -- note': /needs AND or OR at character 7/,
    'lower(a b) = 1': /needs a comma or a closing parenthesis at character 9/,
    "a = 'open": "The quote at character 5 is never closed: 'open",
    '(a = 1': /ends where it needs a closing parenthesis/,
    'a in ()': /needs a field or a value at character 7/,
    'a in 1': /needs a list in parentheses/,
    'a in (1 2)': /needs a comma or a closing parenthesis at character 9/,
    'a between 1 or 2': /needs the AND of its BETWEEN/,
    'a not null': /needs LIKE, IN or BETWEEN/,
    'a is 1': /needs NULL, TRUE or FALSE/,
    'a like b': /needs a pattern in single quotes/,
    'a = +b': /needs a field or a value at character 6/,
    'a. = 1': /needs a comparison .* at character 2/,
    'a = 1e9999': /out of range/,
    'a = NULL': /Use IS NULL or IS NOT NULL/,
    'a not in (1, null)': /Use IS NULL or IS NOT NULL/,
  };
  for (const [text, message] of Object.entries(errors)) {
    it(`explains the mistake in ${text}`, () =>
      assert.throws(() => parse(text), { code: 'invalid', message }));
  }

  it('takes a filter at each limit, and refuses one just past it', () => {
    for (const [limits, within, past] of [
      [{ filterLength: 5 }, 'a = 1', 'a = 10'],
      [{ filterDepth: 2 }, '((a)) or ((b))', '(((a)))'],
      [{ filterDepth: 2 }, 'not not a', 'not not not a'],
      [{ listLength: 2 }, 'a or b', 'a or b or c'],
      [{ listLength: 2 }, 'a in (1, 2)', 'a in (1, 2) or b in (3)'],
    ] as const) {
      assert.ok(parse(within, limits));
      assert.throws(() => parse(past, limits), { code: 'limit' });
    }
    assert.throws(() => parse('('.repeat(20_000)), { code: 'limit' });
  });

  it('reads back any quoted name and any text', () => {
    const text = fc.string({
      unit: fc.oneof(fc.constantFrom('"', "'", '\\'), fc.string({ unit: 'binary', maxLength: 1 })),
    });
    fc.assert(
      fc.property(text, text, (name, value) => {
        const filter = `"${name.replaceAll('"', '""')}" = '${value.replaceAll("'", "''")}'`;
        assert.deepEqual(parse(filter), is(name, 'eq', value));
      }),
      { seed: 1, numRuns: 500 },
    );
  });

  it('gives a tree or a DataError for any text', () => {
    const words = `a "b" 'c' 1 - . e ( ) , = < > ! and or not in is null like between true ' "`.split(' ');
    const unit = fc.oneof(
      { arbitrary: fc.constantFrom(...words, ' ', ' '), weight: 9 },
      fc.string({ unit: 'binary' }),
    );
    fc.assert(
      fc.property(fc.string({ unit, maxLength: 14 }), (text) => {
        try {
          return (parse(text) === undefined) === (text.trim() === '');
        } catch (error) {
          return error instanceof DataError;
        }
      }),
      { seed: 2, numRuns: 5000 },
    );
  });
});
