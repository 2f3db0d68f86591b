import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import de from '../../src/elements/translations/de.js';
import es from '../../src/elements/translations/es.js';
import fr from '../../src/elements/translations/fr.js';
import ja from '../../src/elements/translations/ja.js';
import { builtInTexts } from './built-in-texts.js';

const { texts, joined } = builtInTexts();
const gapsOf = (text) => [...new Set(text.match(/\{\w+\}/g))].sort();

describe('the built-in texts', () => {
  it('are found in the elements, the binding and the server', () => {
    for (const text of ['Keep editing', 'This source is read-only.', 'Another record has this {field}.'])
      assert.ok(texts.has(text), text);
  });

  it('are constants, never joined from parts', () => assert.deepEqual(joined, []));
});

for (const [language, catalogue] of Object.entries({ de, es, fr, ja })) {
  describe(`the translation into ${language}`, () => {
    it('has every text', () => {
      assert.deepEqual(
        [...texts.keys()].filter((text) => !catalogue[text]),
        [],
      );
    });

    it('has no text that is gone', () => {
      assert.deepEqual(
        Object.keys(catalogue).filter((text) => !texts.has(text)),
        [],
      );
    });

    it('keeps the gaps of each text', () => {
      for (const [text, translated] of Object.entries(catalogue))
        assert.deepEqual(gapsOf(translated), gapsOf(text), text);
    });
  });
}
