import { expect } from '@open-wc/testing';
import { sendKeys } from '../../support/browser/commands.js';
import { html } from '../../../src/index.js';
import { click, fields, moreOrders, press, shopScreen, source, type, until } from './shop-screen.js';

const CARD = `<template><h3 data-field="customer_id.name"></h3><p data-field="due_on"></p>${fields('note')}</template>`;
const list = (inside = CARD, attributes = '') => `<data-list ${attributes}>${inside}</data-list>`;
const texts = (s, selector) =>
  [...s.page.querySelectorAll(`data-list > div ${selector}`)].map((element) => element.textContent);
const items = (s) => [...s.$('data-list').shadowRoot.querySelectorAll('[part~=item]')];
const controls = (s) =>
  [...s.page.querySelectorAll('data-list > div data-field')].map(({ shadowRoot }) =>
    shadowRoot.querySelector('[part~=control]'),
  );
const notes = (s) => s.stored('select note from orders where id < 5 order by id');

describe('<data-list>', () => {
  it("repeats its template in the light DOM, with each record's values as text, from one request", async () => {
    const s = await shopScreen(source('orders', list()));
    expect(texts(s, 'h3')).to.eql(['Zinc Works', 'Alder Café', 'Maple <b>', 'Zinc Works']);
    expect([texts(s, 'p')[0], controls(s).map(({ value, readOnly }) => value + readOnly)]).to.eql([
      '01/20/2020',
      ['false', 'ringfalse', 'true', 'false'],
    ]);
    expect(s.requests('rows')).to.have.length(1);
    await expect(s.$('data-list')).to.be.accessible();
  });

  it("reads a template's children and their properties, as a framework sets them, and follows a change of them", async () => {
    const s = await shopScreen(source('orders', list('')));
    const template = document.createElement('template');
    const field = template.appendChild(
      Object.assign(document.createElement('data-field'), { field: 'code' }),
    );
    s.$('data-list').append(template);
    await s.settle();
    expect([controls(s).map(({ value }) => value), field.value]).to.eql([['AB1', '', '', ''], null]);
    template.appendChild(document.createElement('b')).dataset.field = 'id';
    await s.settle();
    expect(texts(s, 'b')).to.eql(['1', '2', '3', '4']);
  });

  it('takes a renderer, and says what is missing or wrong', async () => {
    const s = await shopScreen(source('orders', list('')));
    const message = () => s.$('data-list').shadowRoot.querySelector('[role=alert]')?.textContent;
    expect(message()).to.equal('A <data-list> needs a <template> or a "renderer".');
    s.$('data-list').renderer = (record) => html`<b>${record.value('id')}</b><i data-field="cuntry"></i>`;
    await s.settle();
    expect([texts(s, 'b'), message()]).to.eql([
      ['1', '2', '3', '4'],
      'There is no field "cuntry". Did you mean "country"?',
    ]);
  });

  it('makes items only as its end comes near', async () => {
    const s = await shopScreen(
      source(
        'orders',
        list('<template><p data-field="id"></p></template>', 'style="height: 200px; overflow: auto"'),
      ),
      { more: moreOrders(5000) },
    );
    const first = items(s).length;
    expect([first <= 100, s.requests('rows').length <= 2]).to.eql([true, true]);
    s.$('data-list').scrollTop = 1e6;
    await until(() => items(s).length > first);
    expect(texts(s, 'p')).to.eql(items(s).map((_, index) => String(index + 1)));
  });

  it('makes an item current before an edit in it, though the record before is slow to save', async () => {
    const s = await shopScreen(source('orders', list()));
    await s.click(controls(s)[0]);
    await type('first');
    const release = s.network.hold('write');
    controls(s)[3].scrollIntoView();
    await click(controls(s)[3]);
    await type('fourth');
    await press('Enter');
    release();
    await s.settle();
    expect([await notes(s), s.orders.index, items(s)[3].ariaCurrent]).to.eql([
      ['first', 'ring', null, 'fourth'],
      3,
      'true',
    ]);
  });

  it('stays in a draft that cannot be saved, and puts nothing into the item that was clicked', async () => {
    const s = await shopScreen(
      source('orders', list(`<template>${fields('code pattern="[A-Z0-9]+"')}</template>`)),
    );
    await s.click(controls(s)[0]);
    await type('!');
    await s.click(controls(s)[1]);
    expect([s.orders.index, controls(s).map(({ value }) => value), controls(s)[0].matches(':focus')]).to.eql([
      0,
      ['AB1!', '', '', ''],
      true,
    ]);
  });

  it('keeps the focus in a new record through its save, and in one that a save moves', async () => {
    const s = await shopScreen(
      source(
        'orders',
        `<data-navigator buttons="insert"></data-navigator>${list(`<template>${fields('note')}</template>`)}`,
        'sort="note DESC"',
      ),
    );
    await s.click(s.button('insert'));
    await type('zebra');
    await s.keys('Enter');
    await until(() => s.orders.index === 0);
    await s.settle();
    expect([controls(s).map(({ value }) => value), controls(s)[0].matches(':focus')]).to.eql([
      ['zebra', 'ring', '', '', ''],
      true,
    ]);
  });

  it('moves and selects by keyboard and by mouse', async () => {
    const s = await shopScreen(
      source('orders', list('<template><b data-field="id"></b></template>', 'selectable')),
    );
    s.$('data-list').focus();
    await s.keys('ArrowDown', 'Space', 'End', 'Space');
    expect([s.orders.index, await s.orders.selectedKeys()]).to.eql([3, [[2], [4]]]);
    await s.click(items(s)[0].querySelector('input'));
    await sendKeys({ down: 'Shift' });
    await s.click(items(s)[2]);
    await sendKeys({ up: 'Shift' });
    expect([
      s.orders.index,
      s.orders.selectedCount,
      items(s).every((item) => item.querySelector('input').checked),
    ]).to.eql([3, 4, true]);
    await s.click(s.$('data-list').shadowRoot.querySelector('[part=selection-bar]'));
    expect(s.orders.selectedCount).to.equal(0);
  });

  it('marks items and fields by rules, and follows its master', async () => {
    const rules =
      '<data-rule when="quantity > 1" tone="warning" name="many"></data-rule><data-rule when="amount > 100" tone="danger" field="amount"></data-rule>';
    const s = await shopScreen(
      source('orders', '') +
        source('items', list(`<template><b data-field="amount"></b></template>${rules}`), 'master="orders"'),
    );
    expect(items(s).map(({ part }) => part.contains('rule-many'))).to.eql([true, false]);
    expect([...s.page.querySelectorAll('data-list > div b')].map(({ dataset }) => dataset.tone)).to.eql([
      undefined,
      'danger',
    ]);
    await s.orders.next();
    await s.settle();
    expect(texts(s, 'b')).to.eql(['$20.00']);
  });
});
