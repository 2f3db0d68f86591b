import { expect } from '@open-wc/testing';
import fc from 'fast-check';
import { textOf } from './text-of.js';

/** The same conventions as `en-US`, under a name that is looked up in `Intl`. */
const THROUGH_INTL = 'en-US-u-nu-latn';

const spaced = (text: string) => text.replace(/\s/g, ' ');

describe('US English, whose layouts are written out', () => {
  const datetime = fc
    .date({ min: new Date('0001-01-01'), max: new Date('9999-12-31'), noInvalidDate: true })
    .map((date) => date.toJSON().slice(0, 23));
  const values = {
    decimal: fc.bigInt({ min: -(10n ** 30n), max: 10n ** 30n }).map((whole) => `${whole}.50`),
    float: fc.double(),
    datetime,
  };

  for (const type of ['decimal', 'float', 'datetime'] as const) {
    it(`shows a ${type} as Intl does`, () => {
      const [own, learned] = [textOf(type, 'en'), textOf(type, THROUGH_INTL)];
      for (const value of fc.sample<string | number>(values[type], { seed: 5, numRuns: 300 }))
        expect(own.format(value)).to.equal(spaced(learned.format(value)));
    });
  }

  it('makes no formatter to show a value', () => {
    const { NumberFormat, DateTimeFormat } = Intl;
    Object.assign(Intl, { NumberFormat: undefined, DateTimeFormat: undefined });
    try {
      expect(textOf('decimal').format('-1234.50')).to.equal('-1,234.50');
      expect(textOf('datetime').format('2031-03-01T17:05:00')).to.equal('03/01/2031 5:05:00 PM');
    } finally {
      Object.assign(Intl, { NumberFormat, DateTimeFormat });
    }
  });
});
