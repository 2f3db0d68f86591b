import { expect } from '@open-wc/testing';
import { columns, fields, press, shopScreen, source, table, type } from './shop-screen.js';

const withLookup = (lookup, others = {}) => ({
  sources: { items: { fields: { product_id: { lookup }, ...others } } },
});
const FILL = withLookup({ fill: 'price=list_price' });
const line = async (s, id = 1) =>
  Object.values((await s.db.query(`select product_id, price from items where id = ${id}`))[0]);

function replaceText(s, name, text) {
  s.control(name).focus();
  s.control(name).select();
  return type(text);
}

describe('a value beside a choice that would fill it in', () => {
  for (const [product, text] of [
    ['product_id lookup', 'Coffee'],
    ['product_id', '2'],
  ])
    it(`stands when it is pasted as it is stored, beside "${product}"`, async () => {
      const s = await shopScreen(source('items', table(columns(product, 'price'))), FILL);
      await s.click(s.table().cell(0, 0));
      await s.paste(s.table().cell(0, 0), `${text}\t2.505`);
      expect(await line(s)).to.eql([2, 2.505]);
    });

  it('stands when a script sets it as it is stored', async () => {
    const s = await shopScreen(source('items', ''), FILL);
    await s.items.setValue('product_id', 2);
    await s.items.setValue('price', '2.505');
    await s.items.save();
    expect(await line(s)).to.eql([2, 2.505]);
  });

  for (const inside of ['', fields('product_id lookup')])
    it(`stands when a later edit of a batch restores it, ${inside ? 'with' : 'without'} a lookup in the page`, async () => {
      const s = await shopScreen(source('items', inside, 'batch'), FILL);
      await (inside ? s.retype('product_id', 'Coffee') : s.items.setValue('product_id', 2));
      await s.items.save();
      await s.items.setValue('price', '2.505');
      await s.items.save();
      await s.items.commit();
      expect(await line(s)).to.eql([2, 2.505]);
    });

  for (const keys of [['Enter'], ['Tab', 'Enter']])
    it(`stands when it is typed before the choice has arrived, and ${keys.join(' ')} follows`, async () => {
      const s = await shopScreen(
        source('items', fields('product_id lookup-fill="price=list_price"', 'price', 'quantity')),
      );
      const release = s.network.hold('choices');
      await replaceText(s, 'product_id', 'Coffee');
      await press('Tab', '9', ...keys);
      release();
      await s.settle();
      expect(await line(s)).to.eql([2, 9]);
    });

  it('gives way when it was typed before the choice', async () => {
    const s = await shopScreen(source('items', fields('product_id lookup-fill="price=list_price"', 'price')));
    await s.retype('price', '9');
    await s.retype('product_id', 'Coffee');
    await s.items.save();
    expect(await line(s)).to.eql([2, 1200]);
  });

  it('stands when an undo puts the choice back', async () => {
    const s = await shopScreen(source('items', ''), FILL);
    await s.items.setValue('product_id', null);
    await s.items.save();
    expect([await s.items.undo(), await line(s)]).to.eql([true, [1, 2.505]]);
  });
});

describe('the undo of a choice', () => {
  async function isOffered(options, row, change) {
    const s = await shopScreen(source('items', ''), options);
    await s.items.seek(row);
    expect(await change(s.items)).to.equal(true);
    return s.items.canUndo;
  }
  const choose = (key) => async (items) => (await items.setValue('product_id', key)) && items.save();

  it('is offered only if the lookup still has the former one', async () => {
    const options = withLookup({ filter: 'NOT discontinued' });
    const offers = [];
    for (const change of [choose(2), (items) => items.delete()])
      for (const row of [0, 2]) offers.push(await isOffered(options, row, change));
    expect(offers).to.eql([true, false, true, false]);
  });

  it('is not offered if it would fill a read-only field in again', async () => {
    const { items } = FILL.sources;
    expect(
      await isOffered({ sources: { items: { ...items, readonly: ['price'] } } }, 0, choose(null)),
    ).to.equal(false);
  });
});

describe('a choice with a very long value', () => {
  const screen = (attributes, lookup) =>
    shopScreen(source('lines', fields(`thing_id lookup ${attributes}`, 'body')), {
      more: `; create table things (id integer primary key, name text, body text);
        create table lines (id integer primary key, thing_id integer references things (id), body text);
        insert into things values (1, 'Box XL', replace(hex(zeroblob(40000)), '0', 'x')), (2, 'Box', 'small');
        insert into lines values (1, null, null)`,
      sources: {
        things: { table: 'things' },
        lines: { table: 'lines', write: true, fields: { thing_id: { lookup } } },
      },
    });

  it('is refused by name in the page, and does not keep others from being chosen', async () => {
    const s = await screen('lookup-fill="body=body"');
    await s.retype('thing_id', 'Box XL');
    expect(await s.lines.save()).to.equal(false);
    await s.settle();
    expect(s.error('thing_id')).to.match(/has more than can be filled into Body/);
    await s.retype('thing_id', 'Box');
    await s.lines.save();
    expect(await s.stored('select body from lines')).to.eql(['small']);
  });

  it('is filled in whole by the server', async () => {
    const s = await screen('', { fill: 'body=body' });
    await s.retype('thing_id', 'Box XL');
    await s.lines.save();
    expect(await s.stored('select length(body) from lines')).to.eql(['80000']);
  });
});

describe('a linked lookup', () => {
  const specs = ['country', 'customer_id lookup-link="country=country"', 'code'];
  const customer = (s) => s.stored('select customer_id from orders where id = 1');

  for (const inside of [fields(...specs), table(columns(...specs))])
    it(`keeps what is typed while the old choice is being checked, in a ${inside.match(/\w+-\w+/)}`, async () => {
      const s = await shopScreen(source('orders', inside));
      if (s.$('data-table')) await s.click(s.table().cell(0, 0));
      const release = s.network.hold('choices');
      await (s.$('data-table') ? type('FR') : replaceText(s, 'country', 'FR'));
      await press('Tab');
      await type('Ald');
      release();
      await s.settle();
      await s.keys('Tab');
      await s.orders.save();
      expect(await customer(s)).to.eql(['2']);
    });

  it('gets its choice back when the link fits again, but not in a later edit', async () => {
    const s = await shopScreen(source('orders', fields(...specs)));
    s.control('country').focus();
    await s.keys('End', 'Backspace');
    expect(s.control('customer_id').value).to.equal('');
    await s.keys('E');
    expect([s.control('customer_id').value, s.orders.dirty]).to.eql(['Zinc Works', false]);
    for (const country of ['FR', 'DE']) {
      await s.retype('country', country);
      await s.orders.save();
    }
    expect(await customer(s)).to.eql([null]);
  });
});

describe('a mistake in a lookup', () => {
  it('is what typed text is refused with', async () => {
    const s = await shopScreen(source('items', fields('product_id lookup-fill="price=list_prize"', 'price')));
    await s.retype('product_id', 'Coffee');
    await s.keys('Tab');
    expect(s.error('product_id')).to.contain('list_prize');
  });

  it('is named when a computed field is to be filled in', async () => {
    const s = await shopScreen(source('items', fields('product_id lookup-fill="amount=list_price"')));
    expect(s.error('product_id')).to.equal('lookup-fill: "amount" is computed, and cannot be filled in.');
  });
});
