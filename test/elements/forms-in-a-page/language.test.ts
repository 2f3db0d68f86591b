import { expect } from '@open-wc/testing';
import { addTranslation } from '../../../src/index.js';
import { deep, showroom } from './showroom.js';

describe('a form that is already drawn', () => {
  it('takes up a translation that arrives later, without losing the caret', async () => {
    const { host, source, control, keys } = await showroom('<div lang="nl">$form</div>');
    const box = control('qty');
    box.focus();
    await keys('End', '7');
    const texts = [
      'Records',
      'Next',
      'Commit',
      'Find',
      'Set to NULL',
      'Show the list',
      'Choose a date',
      'Upload',
    ];
    addTranslation('nl', Object.fromEntries(texts.map((text) => [text, `${text}!`])));
    await source.settled();
    const shown = deep(host).map((element) => element.ariaLabel ?? element.textContent);
    expect(texts.filter((text) => !shown.includes(`${text}!`) || shown.includes(text))).to.eql([]);
    expect([control('qty') === box, box.value, box.selectionStart]).to.eql([true, '57', 2]);
  });
});
