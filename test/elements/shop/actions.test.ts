import { expect } from '@open-wc/testing';
import { sendKeys } from '../../support/browser/commands.js';
import {
  click,
  columns,
  fields,
  moreOrders,
  press,
  shopScreen,
  source,
  table,
  type,
  until,
} from './shop-screen.js';

const screen = (
  attributes = 'selectable',
  { last = 0, sourceAttributes = '', buttons = 'actions', ...options } = {},
) =>
  shopScreen(
    source(
      'orders',
      `<data-navigator buttons="${buttons}"></data-navigator>${table(columns('id', 'shipped_on', 'note'), attributes)}${fields('code')}`,
      sourceAttributes,
    ),
    {
      more: last ? moreOrders(last) : '',
      ...options,
    },
  );
const selected = async (s) => (await s.orders.selectedKeys()).flat().sort((a, b) => a - b);
const held = (s) => s.stored("select id from orders where note = 'held' order by id");

async function clickWith(s, key, element) {
  await sendKeys({ down: key });
  await click(element);
  await sendKeys({ up: key });
  await s.settle();
}

/** A source that asks does not rest, so this does not wait for it. */
async function ask(s, action) {
  await click(s.button(`action-${action}`));
  await until(s.dialog);
}
const agree = (s) => s.click(s.dialog().querySelector('.primary'));

describe('the selection', () => {
  it('is made with checkboxes, Ctrl and Shift, and leaves the current record alone', async () => {
    const s = await screen('selectable', { last: 30 });
    const t = s.table();
    const counts = [];
    s.orders.addEventListener('selection-change', () => counts.push(s.orders.selectedCount));
    await s.click(t.check(1));
    await clickWith(s, 'Shift', t.check(3));
    await clickWith(s, 'Control', t.cell(5, 2));
    await s.click(t.check(2));
    expect([await selected(s), counts, s.orders.index]).to.eql([[2, 4, 6], [1, 3, 4, 3], 0]);
    expect([0, 1, 2, 3].map((row) => [t.check(row).checked, t.row(row).ariaSelected].join())).to.eql([
      'false,false',
      'true,true',
      'false,false',
      'true,true',
    ]);
    expect(t.check(-1).indeterminate).to.equal(true);
    await expect(t.element).to.be.accessible();
  });

  it('is made by keyboard, and outlasts a move and a sort', async () => {
    const s = await screen('selectable', { last: 30 });
    await s.click(s.table().cell(0, 0));
    await s.keys(
      'Shift+Space',
      'Shift+ArrowDown',
      'Shift+ArrowDown',
      'Shift+ArrowUp',
      'ArrowDown',
      'ArrowDown',
      'ArrowDown',
      'Shift+Space',
    );
    s.orders.sort = 'id DESC';
    await s.settle();
    expect(await selected(s)).to.eql([1, 2, 4]);
    await s.keys('Escape');
    expect(s.orders.selectedCount).to.equal(0);
  });

  it('reaches rows that are not loaded, with Shift and with all', async () => {
    const s = await screen('selectable', { last: 3000 });
    const t = s.table();
    await s.click(t.check(1));
    await t.element.scrollToRow(2500);
    await s.settle();
    await clickWith(s, 'Shift', t.check(2501));
    expect(s.orders.selectedCount).to.equal(2501);
    await s.click(t.check(-1));
    await s.click(t.check(2502));
    expect([s.orders.selectedCount, (await selected(s)).includes(2503)]).to.eql([2999, false]);
  });

  it('is a range of whole rows in any table, and never a range of cells', async () => {
    const s = await screen('', { last: 3000 });
    await s.click(s.table().cell(1, 0));
    await s.keys('Shift+ArrowDown');
    expect(s.orders.selectedCount).to.equal(0);
    await s.keys('Shift+Space');
    expect(await selected(s)).to.eql([2, 3]);
    await s.keys('Control+Shift+ArrowDown');
    expect([s.orders.selectedCount, (await selected(s)).length]).to.eql([2999, 2999]);
    await s.keys('ArrowUp');
    expect(s.orders.selectedCount).to.equal(0);
  });

  it('shows what a script selects, and drops what a filter leaves out', async () => {
    const s = await screen('');
    await s.orders.select([[2], [4], [99]]);
    await s.settle();
    expect(
      s
        .table()
        .rows()
        .map(({ part }) => part.contains('selected')),
    ).to.eql([false, true, false, true]);
    s.orders.filter = 'id < 4';
    await s.settle();
    expect(await selected(s)).to.not.include(4);
  });

  it('is what Ctrl+C copies and Delete deletes', async () => {
    const s = await screen('selectable', { last: 8 });
    await s.click(s.table().check(4));
    await s.click(s.table().check(6));
    await press('Control+c');
    await s.settle();
    const box = s.page.appendChild(document.createElement('textarea'));
    await until(
      async () => (box.select(), box.focus(), await press('Control+v'), box.value.includes('order 7')),
    );
    expect(box.value.trim().split(/\r?\n/)).to.eql(['5\t\torder 5', '7\t\torder 7']);
    s.table().element.focus();
    await press('Delete');
    await until(s.dialog);
    expect(s.dialog().textContent).to.contain('Delete 2 records?');
    await s.click(s.dialog().querySelector('.danger'));
    expect([await s.stored('select id from orders where id > 4'), s.orders.selectedCount]).to.eql([
      ['6', '8'],
      0,
    ]);
  });
});

describe('an action', () => {
  it('has a button with its label as text, which is available where its condition holds', async () => {
    const s = await screen('', { buttons: 'action:hold action:unknown actions' });
    const buttons = () =>
      [...s.$('data-navigator').shadowRoot.querySelectorAll('button')].map((button) => [
        button.textContent.trim(),
        button.disabled,
      ]);
    expect(buttons()).to.eql([
      ['Hold <i>', false],
      ['Mark shipped', false],
    ]);
    await s.orders.seek(2);
    await s.settle();
    expect(buttons()[1]).to.eql(['Mark shipped', true]);
  });

  it('asks for its input, checks it, runs on the current record and shows the result', async () => {
    const s = await screen();
    await ask(s, 'ship');
    const problem = () => s.dialog().querySelector('[role=alert]').textContent;
    expect(s.dialog().querySelector('#subject').textContent).to.equal('Order 1');
    await expect(s.dialog()).to.be.accessible();
    await press('Enter');
    await until(() => problem() === 'Shipped on is required.');
    await type('1/1/2019');
    await press('Enter');
    await until(() => problem() === 'Shipped on must not be before 01/01/2020.');
    await type('1/15/2020');
    await s.keys('Enter');
    expect([s.table().texts(0)[1], s.requests('action').length, s.dialog()]).to.eql([
      '01/15/2020',
      1,
      undefined,
    ]);
    expect(s.notes()).to.contain('Mark shipped: done. Records: 1.');
  });

  it('does nothing when it is declined', async () => {
    const s = await screen();
    await ask(s, 'hold');
    expect(s.dialog().textContent).to.contain('Put them on hold?');
    await s.keys('Enter');
    expect(s.requests('action')).to.eql([]);
  });

  it('runs on all rows of a filter but those left out, without sending their keys', async () => {
    const s = await screen('selectable', { last: 400, sourceAttributes: 'filter="id > 100"' });
    await s.click(s.table().check(-1));
    await s.click(s.table().check(0));
    await ask(s, 'hold');
    expect(s.dialog().querySelector('#subject').textContent).to.equal('Selected: 299');
    await agree(s);
    expect(s.requests('action')[0].records).to.eql({ except: [[101]], count: 299 });
    expect([(await held(s)).length, s.table().column(2).slice(0, 2), s.orders.selectedCount]).to.eql([
      299,
      ['order 101', 'held'],
      0,
    ]);
    expect(s.notes()).to.contain('They are on hold.');
  });

  it('is refused whole when the filter has other rows than were shown, or a record fails its condition', async () => {
    const s = await screen('selectable', { sourceAttributes: 'filter="id <> 3"' });
    await s.orders.selectAll();
    await ask(s, 'hold');
    await s.db.query('insert into orders (id) values (9)');
    await agree(s);
    expect([await held(s), s.orders.rowCount]).to.eql([[], 4]);
    expect(s.orders.error.message).to.contain('no longer those that were chosen');
    s.orders.filter = undefined;
    await s.orders.selectAll();
    expect(await s.orders.run('ship', { shipped_on: '2021-01-01' })).to.equal(false);
    expect([s.orders.error.message, await s.stored('select count(shipped_on) from orders')]).to.eql([
      '"Mark shipped" does not apply to 1 of the chosen records, so nothing was done.',
      ['1'],
    ]);
  });

  it('saves a draft first, and refreshes another source of the same table', async () => {
    const s = await shopScreen(
      `${source('orders', fields('code'))}<data-source id="other" from="orders">${table(columns('code', 'shipped_on'))}</data-source>`,
    );
    await s.retype('code', 'NEW');
    expect(await s.orders.run('ship', { shipped_on: '2021-01-01' })).to.equal(true);
    await s.settle();
    expect(s.table().texts(0)).to.eql(['NEW', '01/01/2021']);
  });

  it('takes effect once when its answer is lost', async () => {
    const s = await screen();
    const { fetch } = s.network;
    let losses = 1;
    s.orders.fetch = async (url, init) => {
      const response = await fetch(url, init);
      if (init.body.includes('"action"') && losses-- > 0) throw new TypeError('Failed to fetch');
      return response;
    };
    await s.settle();
    await s.db.statements({ clear: true });
    expect([await s.orders.run('ship', { shipped_on: '2021-01-01' }), s.orders.error.code]).to.eql([
      false,
      'network',
    ]);
    expect(await s.orders.run('ship', { shipped_on: '2021-01-01' })).to.equal(true);
    const updates = (await s.db.statements()).filter(({ sql }) => /^update/i.test(sql));
    expect([s.requests('action').length, updates.length]).to.eql([2, 1]);
  });

  it('is refused while changes are pending', async () => {
    const s = await screen('', { sourceAttributes: 'batch' });
    await s.orders.setValue('code', 'X');
    expect([await s.orders.run('ship', { shipped_on: '2021-01-01' }), s.orders.error.message]).to.eql([
      false,
      'Commit or roll back the pending changes first.',
    ]);
  });
});
