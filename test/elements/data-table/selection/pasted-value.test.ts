import { expect } from '@open-wc/testing';
import fc from 'fast-check';
import { copiedText } from '../../../../src/elements/data-table/extensions/clipboard/copied-text.js';
import { pastedCells } from '../../../../src/elements/data-table/extensions/clipboard/pasted-cells.js';
import { pastedValue } from '../../../../src/elements/data-table/extensions/clipboard/pasted-value.js';
import { FieldDescription } from '../../../../src/elements/values/field-description.js';
import { writeTabText } from '../../../../src/elements/data-table/extensions/clipboard/tab-text.js';
import { setTimeZone } from '../../../support/browser/commands.js';
import { fieldOf } from '../../values/text-of.js';
import { libreOffice } from './spreadsheets.js';

const read = (type, locale, text, options = {}, field = {}) =>
  pastedValue(new FieldDescription(document.body, fieldOf(type, field), { locale, ...options }))({ text });
const write = (type, locale, value, options = {}) =>
  copiedText(new FieldDescription(document.body, fieldOf(type), { locale, ...options }))(value);

describe('a pasted cell', () => {
  const values = [
    ['integer', 'en-US', '12,500', 12500],
    ['integer', 'de', '12.500', 12500],
    ['integer', 'en-US', ' 7.00 ', 7],
    ['integer', 'en-US', '9007199254740993', 9007199254740993n],
    ['integer', 'en-IN', '12,34,567', 1234567],
    ['decimal', 'de', '12,5', '12.5'],
    ['decimal', 'fr', '1\u00a0234,50', '1234.50'],
    ['decimal', 'fr', '1\u202f234,50\u00a0€', '1234.50'],
    ['decimal', 'fr', '1 234,50', '1234.50'],
    ['decimal', 'de-CH', "1'234.50", '1234.50'],
    ['decimal', 'sv', '\u22125,5', '-5.5'],
    ['decimal', 'en-US', '-$1,234.50', '-1234.50'],
    ['decimal', 'en-US', ' $ (1,234.50)', '-1234.50'],
    ['decimal', 'en-US', '1.5E-07', '0.00000015'],
    ['float', 'de', '1,23457E+15', 1.23457e15],
    ['date', 'en-US', '3/1/2031', '2031-03-01'],
    ['date', 'en-GB', '03/01/2031', '2031-01-03'],
    ['date', 'de', '24.12.2031', '2031-12-24'],
    ['date', 'de', '2031/3/1', '2031-03-01'],
    ['date', 'en-US', '24-Dec-2031', '2031-12-24'],
    ['date', 'en-GB', '24-Dec-2031', '2031-12-24'],
    ['date', 'ja', '2031/12/24', '2031-12-24'],
    ['date', 'de', '2031-12-24', '2031-12-24'],
    ['date', 'en-US', '12/24/2031 0:00', '2031-12-24'],
    ['time', 'en-US', '6:30:00 PM', '18:30:00'],
    ['datetime', 'en-US', '12/24/2031 18:30', '2031-12-24T18:30:00'],
    ['datetime', 'de', '24.12.2031 18:30:05,25', '2031-12-24T18:30:05.25'],
    ...['TRUE', 'WAHR', 'VRAI', 'VERDADERO', 'true ', '1'].map((text) => ['boolean', 'en-US', text, true]),
    ...['FALSE', 'FALSCH', 'FAUX', 'FALSO', '0'].map((text) => ['boolean', 'de', text, false]),
    ['text', 'en-US', ' 007 ', ' 007 '],
    ['text', 'en-US', '', ''],
    ['integer', 'en-US', '', null],
    ['date', 'en-US', ' ', null],
    ['json', 'en-US', '"42"', '"42"'],
    ['binary', 'en-US', '0x1F8b', new Uint8Array([0x1f, 0x8b])],
  ];
  for (const [type, locale, text, value] of values) {
    it(`reads "${text}" as ${type} in ${locale}`, () => expect(read(type, locale, text)).to.eql(value));
  }

  const refusals = [
    ['integer', 'en-US', '1.5', 'X must be a whole number.'],
    ['decimal', 'en-US', '1,5', 'X must be a number, such as 1,234.5.'],
    ['decimal', 'de', '12.5', 'X must be a number'],
    ['decimal', 'fr', '1.234', 'X must be a number'],
    ['decimal', 'en-US', '15%', 'X must be a number'],
    ['decimal', 'en-US', '$', 'X must be a number'],
    ['decimal', 'en-US', '1$2', 'X must be a number'],
    ['decimal', 'en-US', '#DIV/0!', 'X must be a number'],
    ['decimal', 'en-US', '1.23457E+15', '1.23457E+15 has lost digits.'],
    ['integer', 'en-US', '9.00719925474099E+018', 'has lost digits.'],
    ['date', 'en-US', '12/24/31', 'X must be a date, such as 12/24/2031.'],
    ['date', 'en-US', '24/12/2031', 'X must be a date'],
    ['date', 'en-US', '12/24/2031 18:30', 'X must be a date'],
    ['date', 'en-US', '48206', 'X must be a date'],
    ['boolean', 'en-US', 'maybe', 'X must be true or false.'],
    ['binary', 'en-US', '0x1f8', 'X must be bytes in hexadecimal'],
  ];
  for (const [type, locale, text, message] of refusals) {
    it(`refuses "${text}" as ${type} in ${locale}`, () =>
      expect(() => read(type, locale, text)).to.throw(message));
  }

  it('takes the century of a two-digit year from the number that LibreOffice gives with it', () => {
    const date = (type, locale, text, number) =>
      pastedValue(new FieldDescription(document.body, fieldOf(type), { locale }))(
        pastedCells(text, libreOffice([[[text, number]]]))[0][0],
      );
    expect(date('date', 'en-US', '12/24/31', 48206)).to.equal('2031-12-24');
    expect(date('date', 'de', '24.12.31', 11681)).to.equal('1931-12-24');
    expect(date('datetime', 'en-US', '12/24/31 12:00 PM', 48206.5)).to.equal('2031-12-24T12:00:00');
    expect(() => date('date', 'en-GB', '03/01/31', 47908)).to.throw('X must be a date');
  });

  it("prefers the table's own words for true and false", () => {
    const words = { trueText: 'No fault', falseText: 'Yes' };
    expect(['no fault', 'YES', 'TRUE'].map((text) => read('boolean', 'en', text, words))).to.eql([
      true,
      false,
      true,
    ]);
  });

  it('reads an option by its label or its code, and refuses a label that two have', () => {
    const choices = [
      ['1', 'Oak'],
      ['2', 'Ash'],
      ['3', 'ash'],
      ['4', 'Yew'],
      ['5', 'Yew'],
    ].map(([value, label]) => ({ value, label }));
    const option = (text) => read('integer', 'en', text, { choices });
    expect(['Oak', ' OAK ', 'ash', '4', ''].map(option)).to.eql([1, 1, 3, 4, null]);
    expect(() => option('Yew')).to.throw('"Yew" is more than one of the choices for X.');
    expect(() => option('ASH')).to.throw('more than one');
    expect(() => option('9')).to.throw('X must be one of: Oak, Ash, ash, Yew, Yew.');
  });

  it("reads an enum's member in any letter case", () => {
    const member = (text) => read('enum', 'en', text, {}, { choices: ['oak, oiled', '<5kg'] });
    expect(member('Oak, Oiled')).to.equal('oak, oiled');
    expect(() => member('elm')).to.throw('X must be one of');
  });
});

describe('a copied cell', () => {
  afterEach(() => setTimeZone());

  it("has plain digits, the locale's decimal sign and ISO dates", () => {
    expect(write('decimal', 'de', '-1234567.50')).to.equal('-1234567,50');
    expect(write('decimal', 'sv', '-37.5')).to.equal('-37,5');
    expect(write('decimal', 'ar-EG', '-37.5')).to.equal('-37.5');
    expect(write('datetime', 'en-US', '2031-12-24T18:30:00.000123')).to.equal('2031-12-24 18:30:00.000123');
  });

  it('keeps from a spreadsheet whatever it would run, and leaves numbers alone', () => {
    expect(['=2+2', '+49 30', '-37.5', '@a', ' =1', 'a=b'].map((text) => write('text', 'en', text))).to.eql([
      "'=2+2",
      "'+49 30",
      "'-37.5",
      "'@a",
      "' =1",
      'a=b',
    ]);
    expect(write('float', 'en', -37.5)).to.equal('-37.5');
    expect(write('integer', 'en', '=1+1')).to.equal("'=1+1");
    expect(write('integer', 'en', 1, { choices: [{ value: '1', label: '=A1' }] })).to.equal("'=A1");
  });

  it('falls back on True and False when the table shows one of them as nothing', () => {
    expect(write('boolean', 'en', false, { trueText: '✓', falseText: '' })).to.equal('False');
    expect(write('boolean', 'en', true, { trueText: 'On', falseText: 'Off' })).to.equal('On');
  });

  it('is read back exactly, in any locale', async () => {
    await setTimeZone('Europe/Amsterdam');
    const moment = fc
      .tuple(
        fc.date({ min: new Date('1950-01-01'), max: new Date('2100-01-01'), noInvalidDate: true }),
        fc.constantFrom('', '.5', '.000123'),
      )
      .map(([date, fraction]) => date.toJSON().slice(0, 19) + fraction);
    const kinds = {
      integer: fc.oneof(fc.integer(), fc.bigInt({ min: 2n ** 53n, max: 2n ** 63n })),
      decimal: fc.tuple(fc.bigInt(), fc.nat(999_999)).map(([whole, fraction]) => `${whole}.${fraction}`),
      float: fc.double(),
      boolean: fc.boolean(),
      text: fc.string({ unit: fc.constantFrom(...'"\t\n\'=-+ a1') }),
      date: moment.map((text) => text.slice(0, 10)),
      time: fc.oneof(
        moment.map((text) => text.slice(11)),
        fc.constant('-100:30:00'),
      ),
      datetime: moment,
      instant: fc
        .oneof(moment, fc.constantFrom('2031-10-26T00:30:00', '2031-10-26T01:30:00'))
        .map((text) => `${text}Z`),
      binary: fc.uint8Array(),
    };
    for (const locale of 'en-US en-IN de de-CH fr es sv ja ar-EG fa'.split(' ')) {
      for (const [type, values] of Object.entries(kinds)) {
        const copy = copiedText(new FieldDescription(document.body, fieldOf(type), { locale }));
        const paste = pastedValue(new FieldDescription(document.body, fieldOf(type), { locale }));
        const back = (value) => paste(pastedCells(writeTabText([[copy(value)]]))[0][0]);
        fc.assert(
          fc.property(values, (value) => void expect(back(value)).to.eql(value)),
          { seed: 1909, numRuns: 40 },
        );
      }
    }
  });
});
