import { expect } from '@open-wc/testing';
import { RangeText } from '../../../src/elements/data-table/extensions/filters/range.js';
import { FieldDescription } from '../../../src/elements/values/field-description.js';

const described = (type, locale, options = {}) =>
  new FieldDescription(
    document.body,
    { name: 'f', label: 'F', type, nullable: true, key: false, computed: false, writable: true },
    { locale, ...options },
  );

describe('text as a spreadsheet shows it', () => {
  const READ = [
    ['decimal', 'sv', '1 234,50 kr', '1234.50'],
    ['decimal', 'de-CH', 'CHF 1’234.50', '1234.50'],
    ['decimal', 'de-CH', 'CHF-1’234.50', '-1234.50'],
    ['decimal', 'de-CH', 'Fr. 12.50', '12.50'],
    ['decimal', 'de-AT', '€ 1.234,50', '1234.50'],
    ['decimal', 'pt-BR', '-R$ 1.234,50', '-1234.50'],
    ['decimal', 'pl', '12,50 zł', '12.50'],
    ['decimal', 'da', '1.234,50 kr.', '1234.50'],
    ['decimal', 'en', '$.50', '0.50'],
    ['decimal', 'en', '$ (5.00)', '-5.00'],
    ['integer', 'ja', '1,234円', 1234],
    ['date', 'de', '3. Dezember 2031', '2031-12-03'],
    ['date', 'de', 'Mittwoch, 3. Dezember 2031', '2031-12-03'],
    ['date', 'es', '3 de diciembre de 2031', '2031-12-03'],
    ['date', 'fr', 'mercredi 3 décembre 2031', '2031-12-03'],
    ['date', 'en', 'Wednesday, December 3, 2031', '2031-12-03'],
    ['date', 'ja', '2031年12月3日水曜日', '2031-12-03'],
    ['datetime', 'ja', '2031/12/24 午後3:05', '2031-12-24T15:05:00'],
    ['datetime', 'zh', '2031/12/24 下午3:05', '2031-12-24T15:05:00'],
  ];
  for (const [type, locale, text, value] of READ)
    it(`${text} is read in ${locale}`, () => expect(described(type, locale).parse(text)).to.equal(value));

  for (const text of ['5 k', '12 ft', '15%', '$5 €', '--5', '-$-5', '5 apples', '1,23', '$', 'No. 5'])
    it(`${text} is no number`, () =>
      expect(() => described('decimal', 'en').parse(text)).to.throw('must be a number'));

  it('is read back from every format, digit for digit, in any locale', () => {
    const formats = [
      { format: 'percent' },
      { format: 'number', decimals: 1 },
      ...['USD', 'CHF', 'JPY', 'SEK', 'EUR'].map((currency) => ({ format: 'currency', currency })),
    ];
    for (const locale of 'en de de-CH de-AT fr fr-CH sv nl es pt-BR ja hi tr he ar-EG fa'.split(' ')) {
      for (const format of formats) {
        const description = described('decimal', locale, format);
        for (const value of ['0.005', '-1234.567', '123456789012345678901.25']) {
          for (const spelling of ['exact', 'editing']) {
            const text = description.format(value, spelling);
            expect(description.parse(text).replace(/0+$/, ''), `${locale} ${text}`).to.equal(value);
          }
        }
      }
    }
  });
});

describe('a filter of dates', () => {
  const FEBRUARY = {
    and: [
      { field: 'f', op: 'ge', value: '2024-02-01' },
      { field: 'f', op: 'lt', value: '2024-03-01' },
    ],
  };
  for (const [locale, text] of [
    ['de', '02.2024'],
    ['en', '2024/02'],
    ['en', '2/2024'],
    ['ja', '2024年2月'],
    ['en', '2024-02-01 - 2024-02-29'],
  ]) {
    it(`takes ${text}`, () => {
      const ranges = new RangeText(described('date', locale));
      expect(ranges.filter(ranges.parse(text))).to.eql(FEBRUARY);
    });
  }
});
