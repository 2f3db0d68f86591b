import { expect } from '@open-wc/testing';
import { addTranslation } from '../../../src/index.js';
import { until } from '../data-table/mount.js';
import { answer, button, workshop } from './workshop.js';

const screen = (lang, attributes = '') => `
  <div id="outer" lang="${lang}">
    <data-source $api from="maker" ${attributes}>
      <data-navigator></data-navigator><data-table></data-table>
    </data-source>
  </div>`;

const fetched = (language) =>
  performance.getEntriesByType('resource').some(({ name }) => name.includes(`/translations/${language}.`));
const alertOf = (root) =>
  [...root.querySelectorAll('*')]
    .map((element) => element.shadowRoot?.querySelector('[role=alert]')?.textContent ?? '')
    .join('');

describe('built-in texts', () => {
  before(() => performance.setResourceTimingBufferSize(5000));

  it('load only for a language that is asked for, by any of its regions', async () => {
    const { $, settle } = await workshop(screen('en-GB'));
    expect(button($('data-navigator'), 'Next')).to.exist;
    expect(['de', 'es', 'fr', 'ja'].filter(fetched)).to.eql([]);
    $('#outer').lang = 'fr-CA';
    await settle();
    expect(button($('data-navigator'), 'Suivant')).to.exist;
    expect(['de', 'es', 'fr', 'ja'].filter(fetched)).to.eql(['fr']);
  });

  it('are in place once the source has settled', async () => {
    const { $ } = await workshop(screen('es', 'filter="id < 0"'));
    expect($('data-table').shadowRoot.textContent).to.contain('No hay registros.');
  });

  it("put a database's refusal into the language, in the message and in the error", async () => {
    const { $, root, settle } = await workshop(screen('de'));
    const source = $('data-source');
    await source.setValue('name', 'Ames');
    await source.save();
    await settle();
    const message = 'Ein anderer Datensatz hat bereits diesen Wert für name.';
    expect([alertOf(root), source.error.message]).to.eql([message, message]);
  });

  it('put a refusal into the language inside the text that names its record', async () => {
    const { $, root, settle } = await workshop(screen('de', 'batch'));
    const source = $('data-source');
    await source.setValue('name', 'Ames');
    source.filter = 'id = 3';
    await source.commit();
    await settle();
    expect(alertOf(root)).to.equal(
      'Ein anderer Datensatz hat bereits diesen Wert für name. Betroffen ist maker (id 1); dieser Datensatz wird nicht angezeigt.',
    );
  });

  it('keep their full stop at their end in a right-to-left page', async () => {
    const { $, root, settle } = await workshop(`<div dir="rtl">${screen('he', 'filter="id < 0"')}</div>`);
    const endsAtTheRight = (selector) => {
      const { childNodes } = $('data-table').shadowRoot.querySelector(selector);
      const text = [...childNodes].find((node) => node instanceof Text && node.data.trim());
      const leftOf = (at) => {
        const range = new Range();
        range.setStart(text, at);
        range.setEnd(text, at + 1);
        return range.getBoundingClientRect().left;
      };
      return text.data.endsWith('.') && leftOf(text.length - 1) > leftOf(text.length - 2);
    };
    expect(endsAtTheRight('[part~=status]')).to.be.true;
    await $('data-source').insert();
    await $('data-source').save();
    await settle();
    expect([alertOf(root), endsAtTheRight('[role=alert]')]).to.eql(['name is required.', true]);
  });

  it('word the dialogs', async () => {
    const { $ } = await workshop(screen('ja', 'confirm-delete'));
    const deleted = $('data-source').delete();
    await answer($('data-source'), '残す');
    expect(await deleted).to.equal(false);
  });

  it('follow a lang inside a shadow root, and a move to under another', async () => {
    const { $, root } = await workshop(`${screen('en')}<div id="host"></div>`);
    const [source, navigator] = [$('data-source'), $('data-navigator')];
    const inner = Object.assign(document.createElement('div'), { lang: 'de' });
    root.querySelector('#host').attachShadow({ mode: 'open' }).append(inner);
    inner.append(source);
    await until(() => button(navigator, 'Weiter'));
    inner.lang = 'es';
    await until(() => button(navigator, 'Siguiente'));
  });

  it("take an author's words, as text, over the built-in ones, and leave the rest", async () => {
    const { $, settle } = await workshop(screen('de-AT'));
    addTranslation('de-AT', { Next: '<b>Vorwärts</b>' });
    await settle();
    expect(['<b>Vorwärts</b>', 'Zurück'].map((name) => !!button($('data-navigator'), name))).to.eql([
      true,
      true,
    ]);
  });

  it('stay English in a language that has none, until some are added', async () => {
    const { $, settle } = await workshop(screen('nl'));
    expect(button($('data-navigator'), 'Save')).to.exist;
    addTranslation('NL', { Save: 'Opslaan' });
    await settle();
    expect(['Opslaan', 'Cancel'].map((name) => !!button($('data-navigator'), name))).to.eql([true, true]);
  });
});
