import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { readFile, type TestField, type TestOptions } from './read-file.js';

const column = (field: TestField, cells: string[], options?: TestOptions) =>
  readFile(`n|v\n${cells.map((cell, at) => `${at}|${cell}`).join('\n')}`, { v: field }, options);

/** Each text is a file's only cell. A pattern stands for its problem. */
function reads(field: TestField, cases: Record<string, unknown>, options?: TestOptions) {
  return async () => {
    for (const [text, expected] of Object.entries(cases)) {
      const { values, problems, refusals } = await column(field, [text], options);
      if (expected instanceof RegExp) assert.match(problems.join(), expected, text);
      else assert.deepEqual([values, problems, refusals], [[[expected]], [], []], text);
    }
  };
}

describe('numbers in a file', () => {
  it(
    'are read as people write them',
    reads('decimal', {
      '12,5': '12.5',
      '1.234,56': '1234.56',
      '1,234.56': '1234.56',
      '1 234,5': '1234.5',
      '1\u202f234': '1234',
      '1’234.50': '1234.50',
      '12,34,567.8': '1234567.8',
      '1.234.567': '1234567',
      '0,125': '0.125',
      '$1,234.50': '1234.50',
      '-€5': '-5',
      '5,50 EUR': '5.50',
      '12 zł': '12',
      '1,200,000円': '1200000',
      '($12.50)': '-12.50',
      '12.50-': '-12.50',
      '−3': '-3',
      '12,-': '12',
      '12.5%': '0.125',
      '1.5E+03': '1500',
      '2e-3': '0.002',
      '１２．５': '12.5',
      '.5': '0.5',
      '+7': '7',
      '12345678901234567890.123456789': '12345678901234567890.123456789',
    }),
  );
  it(
    'are refused when they are none',
    reads('decimal', {
      '1,23,4': /not a number/,
      '5 kg': /not a number/,
      'n/a': /not a number/,
      '1-2': /not a number/,
      '1 2': /not a number/,
      '1.23457E+15': /lost digits/,
    }),
  );
  it(
    'take no other currency than their own',
    reads({ type: 'decimal', currency: 'EUR' }, { '5 €': '5', $5: /not a number/ }),
  );
  it('are not rounded', reads({ type: 'decimal', scale: 2 }, { '1.5': '1.50', '1.2345': '1.2345' }));
  it(
    'are whole for an integer',
    reads('integer', {
      '007': 7,
      '12.0': 12,
      '1,234': 1234,
      '1e3': 1000,
      '9007199254740993': 9007199254740993n,
      '1.5': /not a whole number/,
    }),
  );
  it(
    'may be special for a float',
    reads('float', { NaN: NaN, "'-Infinity": -Infinity, '1.23457E+15': 1.23457e15, '-0': -0 }),
  );

  it('take their decimal sign from the column, then from the file, then from the options', async () => {
    assert.deepEqual((await column('float', ['1,234', '2,5'], { locale: 'en' })).values, [[1.234], [2.5]]);
    assert.deepEqual(
      (await readFile('a;b\n1,234;2.5', { a: 'float', b: 'float' }, { locale: 'de' })).values,
      [[1234, 2.5]],
    );
    assert.deepEqual((await column('float', ['1.234'], { locale: 'de-DE' })).values, [[1234]]);
    assert.deepEqual((await column('float', ['1.234'], { locale: 'de-DE', decimal: '.' })).values, [[1.234]]);
  });

  it('raise a question when nothing settles them', async () => {
    const file = await column('float', ['7', '1,234']);
    assert.deepEqual(file.questions, [
      {
        option: 'decimal',
        example: '1,234',
        answers: [
          ['.', '1234'],
          [',', '1.234'],
        ],
      },
    ]);
    assert.match(file.refusals[0], /^3 v: "1,234" could be 1234 or 1.234\. .*option decimal/);
    assert.deepEqual(file.values, [[7], [null]]);
    assert.equal((await readFile('\ufeffa,b\n"1,234",x', { a: 'float' })).questions.length, 1);
  });

  it('raise none in an ordinary file or in an export', async () => {
    assert.deepEqual((await readFile('a,b\n1.234,x', { a: 'float' })).values, [[1.234]]);
    for (const text of [
      'a,b\n1.234,x',
      'a;b\n1,234;x',
      'a\n1,234',
      'a\tb\n1.234\tx',
      'a;b\n1.234;x',
      'a,b\n"1,234",x',
    ]) {
      const file = await readFile(`\ufeff${text}`, { a: { type: 'decimal', scale: 3 } }, { locale: 'de' });
      assert.deepEqual(file.values, [['1.234']], text);
    }
  });

  it('are a problem when they contradict each other', async () => {
    assert.match(
      (await column('float', ['1.5', '2,5'])).refusals[0],
      /^3 v: "2,5" has another decimal sign than "1.5" in row 2/,
    );
    const settled = await column('float', ['1.5', '2,5'], { decimal: ',' });
    assert.deepEqual([settled.refusals, settled.problems], [[], ['2 v: "1.5" is not a number.']]);
  });
});

describe('dates and times in a file', () => {
  const EVE = [
    '2031-12-24',
    '2031/12/24',
    '24.12.2031',
    '24. 12. 2031',
    '12/24/2031',
    '24-Dec-2031',
    '24DEC2031',
    'Wednesday, December 24th, 2031',
    '24. Dezember 2031',
    '24 déc. 2031',
    '24 de diciembre de 2031',
    '24 декабря 2031 г.',
    '2031年12月24日',
    '２０３１／１２／２４',
    '20311224',
    '48206',
    '2031-12-24 00:00:00',
    '12/24/2031 12:00 AM',
  ];
  it(
    'are read as people write them',
    reads('date', Object.fromEntries(EVE.map((text) => [text, '2031-12-24']))),
  );
  it(
    'are refused when they would be guessed or cut',
    reads('date', {
      '24/12/31': /year of two digits/,
      '24-Dec-31': /year of two digits/,
      '2031-02-30': /not a date/,
      '2031': /not a date/,
      'Dec 2031': /not a date/,
      '24 Foo 2031': /not a date/,
      '2031-12-24 10:00': /has a time of day/,
    }),
  );
  it(
    "take the century from the field's bounds",
    reads({ type: 'date', min: '1950-01-01', max: '2040-01-01' }, { '24-Dec-85': '1985-12-24' }),
  );
  it(
    'may have both parts',
    reads('datetime', {
      '2031-12-24 18:30:00.123456': '2031-12-24T18:30:00.123456',
      '12/24/2031 6:30 PM': '2031-12-24T18:30:00',
      '24.12.2031, 18.30 Uhr': '2031-12-24T18:30:00',
      'Dec 24, 2031 at 6:30pm': '2031-12-24T18:30:00',
      '2031年12月24日 18時30分': '2031-12-24T18:30:00',
      '48206.520833': '2031-12-24T12:30:00',
      '2031-12-24': '2031-12-24T00:00:00',
      '2031-12-24T18:30:00Z': /has a time zone/,
      '2031-12-24 25:00': /not a date/,
    }),
  );
  it(
    'may be times alone',
    reads('time', {
      '8:05': '08:05:00',
      '6:30 pm': '18:30:00',
      '18h30': '18:30:00',
      '0.75': '18:00:00',
      "'-100:30:00": '-100:30:00',
      '0.30': /not a time/,
      '8': /not a time/,
    }),
  );
  it(
    "are instants in the import's zone",
    reads(
      'instant',
      {
        '2031-07-01 12:00': '2031-07-01T10:00:00Z',
        '2031-03-30 03:30:00.25': '2031-03-30T01:30:00.25Z',
        '2031-10-26 02:30:00+01:00': '2031-10-26T01:30:00Z',
        '2031-07-01 12:00:00-05': '2031-07-01T17:00:00Z',
        '1850-01-01 00:53:28+00:53:28': '1850-01-01T00:00:00Z',
        '24.12.2031 12:00 UTC': '2031-12-24T12:00:00Z',
        '2031-03-30 02:30': /skip/,
        '2031-10-26 02:30': /twice/,
      },
      { timeZone: 'Europe/Berlin' },
    ),
  );

  it('take their order from the last row, another column or an option', async () => {
    assert.deepEqual((await column('date', [...Array(5000).fill('03/04/2031'), '04/13/2031'])).values[0], [
      '2031-03-04',
    ]);
    assert.equal(
      (await readFile('a,b\n03/04/2031,13/04/2031', { a: 'date', b: 'date' })).values[0][0],
      '2031-04-03',
    );
    for (const options of [{ locale: 'en-GB' }, { locale: 'en-US', dateOrder: 'day-first' }] as const) {
      assert.deepEqual((await column('date', ['03/04/2031'], options)).values, [['2031-04-03']]);
    }
    assert.deepEqual((await column('date', ['03.04.2031'], { locale: 'en-US' })).values, [['2031-04-03']]);
  });

  it('raise a question when nothing settles their order', async () => {
    for (const options of [{}, { locale: 'ja' }]) {
      const file = await column('date', ['01/01/2031', '03/04/2031'], options);
      assert.deepEqual(file.questions[0].answers, [
        ['day-first', '2031-04-03'],
        ['month-first', '2031-03-04'],
      ]);
      assert.match(file.refusals[0], /^3 v: "03\/04\/2031" could be .*option dateOrder/);
    }
    assert.match((await column('date', ['13/04/2031', '04/13/2031'])).refusals[0], /another order/);
  });
});

describe('other values in a file', () => {
  it(
    'are booleans',
    reads(
      { type: 'boolean', target: { trueText: 'Paid', falseText: 'Open' } },
      {
        WAHR: true,
        Oui: true,
        n: false,
        0: false,
        いいえ: false,
        paid: true,
        OPEN: false,
        maybe: /neither true nor false/,
      },
    ),
  );
  it('are flags in an integer', reads({ type: 'integer', format: 'checkbox' }, { yes: 1, FALSE: 0, 2: 2 }));
  it(
    'are choices',
    reads(
      {
        type: 'integer',
        target: {
          choices: [
            ['1', 'Low'],
            ['2', 'High'],
          ],
        },
      },
      { high: 2, 1: 1, '2.0': 2, 3: /not one of: Low, High/ },
    ),
  );
  it(
    'are members of an enum',
    reads(
      { type: 'enum', choices: ['new', 'In Work'] },
      { NEW: 'new', 'in  work': 'In Work', old: /not one of/ },
    ),
  );
  it(
    'are bytes',
    reads('binary', { '0x1F8b': Uint8Array.of(0x1f, 0x8b), '0x': new Uint8Array(), '1f': /hexadecimal/ }),
  );
  it('are JSON', reads('json', { '"{""a"": 1}"': '{"a": 1}', TRUE: 'true', '{a': /valid JSON/ }));
  it(
    'are text for a lookup',
    reads({ type: 'integer', target: { isLookup: true } }, { Ann: 'Ann', '007': '007', '""': null }),
  );
  it('are no text that a spreadsheet has cut', reads('text', { '4.00638E+12': /lost digits/, '1E5': '1E5' }));
});
