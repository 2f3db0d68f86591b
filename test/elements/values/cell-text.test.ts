import { expect } from '@open-wc/testing';
import { FieldDescription } from '../../../src/elements/values/field-description.js';
import type { FieldOptions } from '../../../src/elements/values/field-options.js';
import type { FieldType } from '../../../src/protocol/field.js';
import { decode, isExcerpt, type Wire } from '../../../src/protocol/wire.js';
import { fieldOf } from './text-of.js';

function shown(type: FieldType, cell: Wire, options: FieldOptions = {}) {
  const field = fieldOf(type);
  const record = { value: () => decode(field, cell), excerpt: () => (isExcerpt(cell) ? cell : undefined) };
  return new FieldDescription(document.body, field, { locale: 'de', ...options }).textIn(record, 0);
}

describe("a cell's text", () => {
  it('names NULL, true and false, by texts that may be empty', () => {
    expect([null, true, false].map((cell) => shown('boolean', cell))).to.eql(['NULL', 'True', 'False']);
    const texts = { nullText: '', trueText: 'Ja', falseText: '' };
    expect([null, true, false].map((cell) => shown('boolean', cell, texts))).to.eql(['', 'Ja', '']);
  });

  it('shows the beginning of a long text and the size of a blob', () => {
    expect(shown('text', { size: 9000, preview: 'Once' })).to.equal('Once…');
    expect(shown('binary', { size: 12_345, preview: '', binary: true })).to.equal('12,3 kB');
    expect(shown('binary', '')).to.equal('0 B');
  });

  it('shows a value that does not fit its type as it is', () => {
    expect(shown('integer', { text: '1234.5' })).to.equal('1234.5');
    expect(shown('date', { text: '0000-00-00' })).to.equal('0000-00-00');
    expect(shown('datetime', { integer: '1924992000' })).to.equal('1924992000');
    expect(shown('instant', { text: 'infinity' })).to.equal('infinity');
    expect(shown('boolean', { integer: '2' })).to.equal('2');
  });

  it('translates codes by their value, and leaves others alone', () => {
    const choices = [{ value: '1', label: 'One' }];
    expect(shown('integer', 1, { choices })).to.equal('One');
    expect(shown('boolean', true, { choices })).to.equal('One');
    expect(shown('text', '01', { choices })).to.equal('01');
  });

  for (const [type, code, same, other] of [
    ['decimal', '1.5', '1.50', '15'],
    ['decimal', '0', '0.00', '0.01'],
    ['decimal', '.5', '0.50', '5'],
    ['decimal', '100', '100.0', '1'],
    ['integer', '+09007199254740993', '9007199254740993', '9007199254740992'],
    ['boolean', 'FALSE', false, true],
    ['time', '9:30', '09:30:00', '09:00:30'],
    ['datetime', '2031-03-01', '2031-03-01T00:00:00', '2031-03-01T00:10:00'],
    ['datetime', '2031-03-01 10:00', '2031-03-01T10:00:00', '2031-03-01T00:00:00'],
  ] as const) {
    it(`matches the ${type} code "${code}" with ${same} alone`, () => {
      const choices = [{ value: code, label: 'Hit' }];
      expect([same, other].map((cell) => shown(type, cell, { choices }) === 'Hit')).to.eql([true, false]);
    });
  }
});
