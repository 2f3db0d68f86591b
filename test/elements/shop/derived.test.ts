import { expect } from '@open-wc/testing';
import { forAnyEngine } from '../../support/browser/database.js';
import { columns, fields, shopScreen, source, table, type } from './shop-screen.js';

const figure = (s, index = 0) => {
  const value = s.page.querySelectorAll('data-summary')[index].shadowRoot.querySelector('[part~=value]');
  return value.textContent + (value.part.contains('stale') ? ' (stale)' : '');
};
const summaries = (...kinds) =>
  kinds.map((kind) => `<data-summary field="amount" summary="${kind}"></data-summary>`).join('');

forAnyEngine('derived fields on a screen', (engine) => {
  it('follow each key, and bring the total of the master up to date at the save', async () => {
    const s = await shopScreen(
      source('orders', fields('total')) +
        source('items', table(columns('quantity', 'amount')) + summaries('sum'), 'master="orders"'),
      { engine },
    );
    const changes = [];
    s.items.addEventListener('field-change', ({ detail }) => changes.push([detail.field, detail.value]));
    await s.click(s.table().cell(1, 0));
    await type('3');
    await s.settle();
    expect([s.table().cell(1, 1).textContent, figure(s), s.control('total').value]).to.eql([
      '$3,600.00',
      '$3,604.26',
      '1,204.26',
    ]);
    await s.keys('Enter');
    expect([figure(s), s.control('total').value, changes]).to.eql([
      '$3,604.26',
      '3,604.26',
      [['quantity', 3]],
    ]);
  });

  it('bring related fields with the rows, in one request, and only to who asks for them', async () => {
    const s = await shopScreen(
      source(
        'items',
        `${table(columns('order_id.customer_id.city'))}${table('')}${fields('product_id.name')}<data-browser><b data-field="order_id.code"></b></data-browser>`,
      ),
      { engine },
    );
    expect([s.table().column(0), s.control('product_id.name').value, s.$('b').textContent]).to.eql([
      ['Bonn', 'Bonn', 'Lyon'],
      'Tea',
      'AB1',
    ]);
    expect([s.table(1).element.numCols, s.control('product_id.name').readOnly]).to.eql([7, true]);
    expect(s.network.requests.map(({ op }) => op)).to.eql(['rows']);
  });

  it('sort and filter by a related field, follow a draft, and take one that is added later', async () => {
    const s = await shopScreen(source('orders', table(columns('id', 'customer_id.city'), 'filterable')), {
      engine,
    });
    const t = s.table();
    await s.orders.setValue('customer_id', 2);
    await s.settle();
    expect(t.texts(0)).to.eql(['1', 'Lyon']);
    t.element.insertAdjacentHTML('beforeend', columns('customer_id.country'));
    await s.settle();
    expect([t.column(2), s.orders.dirty]).to.eql([['FR', 'FR', 'DE', 'DE'], true]);
    await s.sortBy(1);
    expect(t.column(1)).to.eql(['Bonn', 'Köln', 'Lyon', 'Lyon']);
    await s.click(t.cell(-1, 1).querySelector('input'));
    await type('bo');
    await s.keys('Enter');
    expect(t.column(0)).to.eql(['4']);
  });

  it('name a related field that leads nowhere, and show the other columns', async () => {
    const s = await shopScreen(source('orders', table(columns('id', 'customer_id.cty'))), { engine });
    expect([s.table().texts(0), s.table().message()]).to.eql([
      ['1', ''],
      'There is no field "cty". Did you mean "city"?',
    ]);
  });
});

describe('<data-summary>', () => {
  it('takes in the draft and pending changes, and marks an extreme that they may change', async () => {
    const s = await shopScreen(
      source(
        'items',
        `${summaries('sum', 'avg', 'count', 'min', 'max')}<data-summary summary="count"></data-summary>`,
        'batch',
      ),
    );
    const all = async () => (await s.settle(), [0, 1, 2, 3, 4, 5].map((index) => figure(s, index)));
    expect(await all()).to.eql(['$1,224.26', '$408.09', '3', '$4.26', '$1,200.00', '3']);
    await s.items.insert();
    for (const [name, value] of Object.entries({ order_id: 1, price: 10, quantity: 1 }))
      await s.items.setValue(name, value);
    const added = ['$1,234.26', '$308.57', '4', '$4.26', '$1,200.00', '4'];
    expect(await all()).to.eql(added);
    await s.items.save();
    expect(await all()).to.eql(added);
    await s.items.seek(1);
    await s.items.delete();
    expect(await all()).to.eql(['$34.26', '$11.42', '3', '$4.26', '$1,200.00 (stale)', '3']);
    await s.items.commit();
    expect(await all()).to.eql(['$34.26', '$11.42', '3', '$4.26', '$20.00', '3']);
  });

  it('never falls back to the old figure between a save and its new one', async () => {
    const s = await shopScreen(source('items', summaries('sum')));
    await s.items.setValue('quantity', 4);
    await s.settle();
    const release = s.network.hold('summary');
    await s.items.save();
    await s.$('data-summary').updateComplete;
    expect(figure(s)).to.equal('$1,228.52 (stale)');
    release();
    await s.settle();
    expect(figure(s)).to.equal('$1,228.52');
  });

  it("follows its master, and counts a new master's first line", async () => {
    const s = await shopScreen(source('orders', '') + source('items', summaries('sum'), 'master="orders"'));
    await s.orders.last();
    await s.settle();
    expect(figure(s)).to.equal('');
    await s.items.insert();
    for (const name of ['price', 'quantity']) await s.items.setValue(name, 3);
    await s.settle();
    expect(figure(s)).to.equal('$9.00');
  });

  it('names a mistake', async () => {
    const s = await shopScreen(
      source('items', `<data-summary field="amont"></data-summary>${summaries('total')}`),
    );
    const errors = [...s.page.querySelectorAll('data-summary')].map(
      ({ shadowRoot }) => shadowRoot.textContent,
    );
    expect(errors).to.eql([
      'There is no field "amont". Did you mean "amount"?',
      'There is no summary "total". Use sum, avg, min, max or count.',
    ]);
  });
});
