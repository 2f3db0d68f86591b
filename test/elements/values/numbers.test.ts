import { expect } from '@open-wc/testing';
import { textOf } from './text-of.js';

describe('numbers as text', () => {
  it('shows every digit, and groups all but integers', () => {
    expect(textOf('integer').format(9007199254740993n)).to.equal('9007199254740993');
    expect(textOf('decimal').format('700000000000000.000321')).to.equal('700,000,000,000,000.000321');
    expect(textOf('decimal', 'de').format('-1234.50')).to.equal('-1.234,50');
    expect(textOf('decimal', 'en-IN').format('1234567.5')).to.equal('12,34,567.5');
    expect(textOf('float').format(0.1 + 0.2)).to.equal('0.30000000000000004');
  });

  it('leaves out grouping in an editor', () => {
    expect(textOf('decimal', 'de').format('1234.50', 'editing')).to.equal('1234,50');
  });

  it('reads separators as the locale means them', () => {
    expect(textOf('decimal', 'de-DE').parse('12.500')).to.equal('12500');
    expect(textOf('decimal', 'de-DE').parse('12,5')).to.equal('12.5');
    expect(textOf('decimal', 'en-US').parse('12,500')).to.equal('12500');
    expect(textOf('integer', 'es').parse('1.234')).to.equal(1234);
  });

  it('takes the characters that a keyboard has', () => {
    expect(textOf('decimal', 'fr').parse('1 234,5')).to.equal('1234.5');
    expect(textOf('decimal', 'fr').parse('12.5')).to.equal('12.5');
    expect(textOf('decimal', 'de-CH').parse("1'234.5")).to.equal('1234.5');
    expect(textOf('decimal', 'ar-EG').parse('-12.5')).to.equal('-12.5');
    expect(textOf('integer', 'ja').parse('－１２')).to.equal(-12);
    expect(textOf('decimal').parse(' .5 ')).to.equal('0.5');
  });

  for (const [locale, text] of [
    ['en-US', '12,5'],
    ['en-US', '1,23,456'],
    ['en-US', '0,500'],
    ['en-US', '1.234,5'],
    ['en-US', '10²'],
    ['en-US', '12 apples'],
    ['en-US', '-'],
    ['de', '12.5'],
    ['de', '1,234.5'],
    ['fr', '12.500'],
  ]) {
    it(`refuses "${text}" in ${locale}`, () => {
      expect(() => textOf('decimal', locale).parse(text)).to.throw('X must be a number, such as 1');
    });
  }

  it('refuses a fraction in an integer', () => {
    expect(() => textOf('integer', 'de').parse('1,5')).to.throw('X must be a whole number.');
  });

  it('reads empty text as NULL', () => {
    expect(textOf('integer').parse(' ')).to.equal(null);
  });
});
