import { expect } from '@open-wc/testing';
import { click, errorOf, retype } from '../data-field/form-page.js';
import { deep, focused, showroom, work } from './showroom.js';

describe('a form works', () => {
  it('inside a shadow root', async () => {
    const page = await showroom('$form', { shadow: true });
    expect(getComputedStyle(page.$('[name=town]')).display).to.equal('block');
    await work(page);
  });

  it('inside a modal dialog, where Esc closes the list, then the edit, then the dialog', async () => {
    const page = await showroom('<dialog style="width: 600px; overflow: hidden">$form</dialog>');
    const dialog = page.$('dialog') as HTMLDialogElement;
    dialog.showModal();
    await work(page);
    await retype(page.control('wood'), 'Wood');
    await page.source.settled();
    const states = [];
    for (let i = 0; i < 3; i++) {
      await page.keys('Escape');
      states.push([page.control('wood').ariaExpanded, page.source.mode, dialog.open].join());
    }
    expect(states).to.eql(['false,update,true', 'false,browse,true', 'false,browse,false']);
  });

  it('in a tab that was hidden while its source opened', async () => {
    const page = await showroom('<section hidden>$form</section>');
    page.$('section').hidden = false;
    await work(page);
  });

  for (const layout of [
    'display: flex; flex-direction: column',
    'display: flex',
    'display: grid; grid-template-columns: 1fr 1fr',
  ]) {
    it(`in a container with ${layout}`, async () => {
      const page = await showroom(`<section style="${layout}; width: 500px">$form</section>`);
      expect(page.$('section').scrollWidth).to.equal(500);
      expect(page.field('name').offsetWidth).to.be.above(100);
      await work(page);
    });
  }

  it('after it has been moved, with its draft, and fires each event once', async () => {
    const page = await showroom('<section>$form</section><aside></aside>');
    const { source, $, control, keys } = page;
    await retype(control('qty'), '8');
    source.remove();
    await new Promise(requestAnimationFrame);
    $('aside').append(source);
    await source.settled();
    let changes = 0;
    source.addEventListener('change', () => changes++);
    control('done').focus();
    await keys(' ');
    expect([control('qty').value, changes]).to.eql(['8', 1]);
    await click(page.button('next'));
    await source.settled();
    expect([source.index, await page.stored('qty')]).to.eql([1, 8]);
  });

  it('when its fields come late, and get their attributes later still', async () => {
    const { source, $, control } = await showroom();
    const browser = $('data-browser');
    browser.replaceChildren();
    await source.settled();
    const field = browser.appendChild(document.createElement('data-field'));
    await source.settled();
    field.setAttribute('field', 'wood');
    field.setAttribute('lookup', '');
    await source.settled();
    expect([
      control('wood').value.slice(0, 6),
      errorOf(field),
      browser.shadowRoot!.querySelector('data-field'),
    ]).to.eql(['Wood 1', '', null]);
  });

  it('with markup as a label, a value, a choice and an error, which all stay text', async () => {
    const markup = '<b id=probe>x</b>';
    const { db, host, source, field, control, keys } = await showroom();
    await db.query('update wood set name = ?', [markup]);
    await db.query('update item set name = ?', [markup]);
    await source.refresh();
    field('qty').label = markup;
    await source.settled();
    await retype(control('qty'), 'x');
    await keys('Shift+Tab', 'ArrowDown');
    expect([control('name').value, focused().value, errorOf(field('qty'))]).to.eql([
      markup,
      markup,
      `${markup} must be a whole number.`,
    ]);
    expect(deep(host).filter(({ id }) => id === 'probe')).to.have.length(0);
  });
});
