import { expect } from '@open-wc/testing';
import {
  joinRange,
  RangeText,
  splitRange,
} from '../../../../src/elements/data-table/extensions/filters/range.js';
import { FieldDescription } from '../../../../src/elements/values/field-description.js';
import { setTimeZone } from '../../../support/browser/commands.js';

const rangesOf = (type, locale = 'en-US') =>
  new RangeText(new FieldDescription(document.body, { name: 'f', label: 'F', type } as never, { locale }));

describe('the text of a range', () => {
  afterEach(() => setTimeZone());

  it('splits at two dots, and never at a dash', () => {
    const ends = (text) => [splitRange(text).from, splitRange(text).to];
    expect(['-5..-1', '1.5...2', '3..', '..3', '= 4', '1-2', '＞＝７', '1〜2', '>'].map(ends)).to.eql([
      ['-5', '-1'],
      ['1.5', '2'],
      ['3', undefined],
      [undefined, '3'],
      ['4', '4'],
      ['1-2', '1-2'],
      ['７', undefined],
      ['1', '2'],
      [undefined, undefined],
    ]);
  });

  it('leaves out an end that has its sign, and reads that back', () => {
    const ranges = rangesOf('date');
    for (const [text, from, to] of [
      ['>2030..<2032', '2031-01-01', '2032-01-01'],
      ['>=2030 .. <2032', '2030-01-01', '2032-01-01'],
      ['＞2030..≤2032', '2031-01-01', '2033-01-01'],
    ]) {
      const and = [
        { field: 'f', op: 'ge', value: from },
        { field: 'f', op: 'lt', value: to },
      ];
      expect(ranges.filter(ranges.parse(text))).to.eql({ and });
      expect(ranges.filter(ranges.parse(joinRange(ranges.format(ranges.parse(text)))))).to.eql({ and });
    }
  });

  for (const locale of ['en-US', 'de-DE', 'fr-FR', 'hu-HU', 'hr-HR', 'ja-JP', 'ko-KR', 'ar-EG', 'hi-IN']) {
    it(`reads back what it writes in ${locale}`, () => {
      for (const [type, from, to] of [
        ['date', '2031-01-02', '2031-12-24'],
        ['datetime', '2031-01-02 03:04:05.678', '2031-12-24'],
        ['time', '03:04', '23:59:59'],
        ['integer', '-9007199254740993', '-1'],
      ]) {
        const ranges = rangesOf(type, locale);
        const ends = ranges.parse(`${from}..${to}`);
        expect(ranges.filter(ranges.parse(joinRange(ranges.format(ends))))).to.eql(ranges.filter(ends));
      }
    });
  }

  it('covers a day whose midnight the clocks skip', async () => {
    await setTimeZone('America/Sao_Paulo');
    const ranges = rangesOf('instant');
    const { and } = ranges.filter(ranges.parse('2018-11-04')) as never as { and: { value: Date }[] };
    expect(and.map(({ value }) => value.toJSON())).to.eql([
      '2018-11-04T03:00:00.000Z',
      '2018-11-05T02:00:00.000Z',
    ]);
  });
});
