import { expect } from '@open-wc/testing';
import '../../../src/elements/data-navigator/data-navigator.js';
import { click, fields, formPage, retype } from '../data-field/form-page.js';
import { deep } from '../forms-in-a-page/showroom.js';

const SQL = `
  create table box (id integer primary key, name text unique, note text, qty integer);
  create table item (id integer primary key, box_id integer references box (id), qty integer);
  insert into box values (1, 'red', null, 1), (2, 'blue', null, 2);
  insert into item values (1, 1, 5);`;

const GAP = '<div style="height: 2000px"></div>';

/** The messages that can be seen without scrolling. */
function inView(root: Element) {
  return deep(root)
    .filter((element) => element.matches('.message span, [part=error]') && element.textContent)
    .filter((element) => element.checkVisibility({ visibilityProperty: true }))
    .filter((element) => {
      const { top, bottom } = element.getBoundingClientRect();
      return top >= -1 && bottom <= innerHeight + 1;
    })
    .map((element) => element.textContent);
}

describe("a failed save's message", () => {
  afterEach(() => scrollTo(0, 0));

  it('comes into view at the end of a long form, and leaves the focus where it was', async () => {
    const { root, source, control, field, keys } = await formPage(
      `<data-browser>${fields('note')}${GAP}</data-browser>`,
      SQL,
    );
    await retype(control('note'), 'full');
    source.fetch = () => Promise.reject(new TypeError('offline'));
    await keys('Enter');
    expect(inView(root)).to.eql([source.error.message]);
    expect(document.activeElement === field('note')).to.equal(true);
  });

  it('comes into view at a field that is far from the caret, and again at the next attempt', async () => {
    const { root, control, keys } = await formPage(
      `<data-browser>${fields('note')}${GAP}${fields('name')}</data-browser>`,
      SQL,
    );
    await retype(control('name'), 'blue');
    for (const text of ['full', 'empty']) {
      await retype(control('note'), text);
      scrollTo(0, 0);
      await keys('Enter');
      expect(inView(root)).to.eql(['Another record has this name.']);
    }
  });

  it('does not scroll the page for a failure that nobody is waiting on', async () => {
    const { source } = await formPage(`${GAP}<data-browser>${fields('note')}</data-browser>`, SQL);
    source.fetch = () => Promise.reject(new TypeError('offline'));
    await source.refresh();
    await source.settled();
    expect([Boolean(source.error), scrollY]).to.eql([true, 0]);
  });

  const HIDE = {
    'display: none': (tab) => (tab.hidden = true),
    'visibility: hidden': (tab) => (tab.style.visibility = 'hidden'),
    'a closed <details>': (tab) => (tab.open = false),
  };
  const FORMS = {
    'a field': fields('qty'),
    'a form': `<data-browser>${fields('qty')}</data-browser>`,
    'a native control': '<data-browser><input name="qty"></data-browser>',
    "a detail's form": `<data-source from="item" master="s"><data-browser>${fields('qty')}</data-browser></data-source>`,
  };
  for (const [way, hide] of Object.entries(HIDE)) {
    for (const [name, markup] of Object.entries(FORMS)) {
      it(`says why Next is refused, for invalid text in ${name} behind ${way}`, async () => {
        const { root, source, control, native } = await formPage(
          `<data-navigator></data-navigator><details open>${markup}</details>`,
          SQL,
        );
        await retype(native('input') ?? control('qty'), 'many');
        hide(native('details'));
        await click(native('data-navigator').shadowRoot.querySelector('[part~=next]'));
        await source.settled();
        expect([source.index, inView(root)]).to.eql([0, ['qty must be a whole number.']]);
      });
    }
  }

  it('comes into view for a hidden tab of a long form', async () => {
    const { root, source, control, native } = await formPage(
      `<data-navigator></data-navigator><data-browser><div id="tab">${fields('qty')}</div>${GAP}</data-browser>`,
      SQL,
    );
    await retype(control('qty'), 'many');
    native('#tab').hidden = true;
    await click(native('data-navigator').shadowRoot.querySelector('[part~=next]'));
    await source.settled();
    expect([source.index, inView(root)]).to.eql([0, ['qty must be a whole number.']]);
  });
});
