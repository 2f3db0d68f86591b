import { expect } from '@open-wc/testing';
import { forAnyEngine } from '../../support/browser/database.js';
import { columns, fields, press, shopScreen, source, table, type } from './shop-screen.js';

const options = (element) =>
  [...element.shadowRoot.querySelectorAll('[role=option]')].map((option) =>
    option.textContent.replace(/\s+/g, ' ').trim(),
  );

forAnyEngine('a lookup on a screen', (engine) => {
  const PRODUCT = 'product_id lookup-filter="NOT discontinued" lookup-fill="price=list_price"';
  const CUSTOMER = 'customer_id lookup-link="country=country"';

  it('offers what passes its filter in several columns, and shows a stored value outside it', async () => {
    const s = await shopScreen(
      source('items', fields(`${PRODUCT} lookup-columns="name, list_price"`), 'filter="id = 3"'),
      { engine },
    );
    s.control('product_id').focus();
    await s.keys('ArrowDown');
    expect([s.control('product_id').value, options(s.field('product_id'))]).to.eql([
      'Cocoa',
      ['Coffee $1,200.00', 'Tea $2.50'],
    ]);
  });

  it('fills a price in from keys that outrun the server, and lets the next ones change it', async () => {
    const s = await shopScreen(source('items', table(columns(PRODUCT, 'quantity', 'price'))), { engine });
    await s.click(s.table().cell(0, 0));
    const release = s.network.hold('choices');
    await type('cof');
    await press('Tab', '4', 'Enter', 'ArrowDown', 'Home', 't', 'Tab', 'Tab', '9', 'Enter');
    release();
    await s.settle();
    expect(
      (await s.stored('select price * quantity from items where id < 3 order by id')).map(Number),
    ).to.eql([4800, 9]);
  });

  it('fills from a pasted label, unless the value is pasted too, and refuses one outside the filter', async () => {
    const s = await shopScreen(source('items', table(columns(PRODUCT, 'price'))), { engine });
    const prices = async () => (await s.stored('select price from items order by id')).map(Number);
    await s.click(s.table().cell(0, 0));
    await s.paste(s.table().cell(0, 0), 'Coffee\nTea');
    expect(await prices()).to.eql([1200, 2.5, 4]);
    await s.paste(s.table().cell(0, 0), 'Tea\t1200\nCoffee\t7');
    expect(await prices()).to.eql([1200, 7, 4]);
    await s.paste(s.table().cell(0, 0), 'Cocoa');
    expect(s.table().message()).to.contain('has no "Cocoa"');
  });

  it('offers by another field, and empties a choice that no longer fits before the save', async () => {
    const s = await shopScreen(source('orders', fields('country', CUSTOMER)), { engine });
    s.control('customer_id').focus();
    await s.keys('ArrowDown');
    expect(options(s.field('customer_id'))).to.eql(['Maple <b>', 'Zinc Works']);
    await s.keys('Escape');
    s.control('country').select();
    s.control('country').focus();
    await type('FR');
    await s.keys('Enter');
    expect(await s.db.query('select country, customer_id from orders where id = 1')).to.eql([
      { country: 'FR', customer_id: null },
    ]);
  });

  it("resolves each pasted label by its own row's link", async () => {
    const s = await shopScreen(source('orders', table(columns(CUSTOMER, 'country'))), {
      engine,
      more: "; insert into customers (id, name, country) values (4, 'Zinc Works', 'FR')",
    });
    await s.click(s.table().cell(0, 0));
    await s.paste(s.table().cell(0, 0), 'Alder Café\tFR\nZinc Works\tFR');
    expect(await s.stored('select customer_id from orders where id < 3 order by id')).to.eql(['2', '4']);
  });

  it('matches a key, and with ignore-accents a label without its accents', async () => {
    const s = await shopScreen(source('orders', fields('customer_id lookup'), 'ignore-accents'), { engine });
    for (const [text, key] of [
      ['3', 3],
      ['cafe', 2],
    ]) {
      await s.retype('customer_id', text);
      await s.keys('Enter');
      expect(s.orders.record.value('customer_id')).to.equal(key);
    }
  });

  for (const attributes of ['lookup', 'lookup-from="customers"', 'lookup lookup-label="name"']) {
    it(`with ${attributes} sorts by label at a click, and by key for sortColumn()`, async () => {
      const s = await shopScreen(
        source('orders', table(columns(`customer_id ${attributes}`, 'id sort-by="customer_id.city"'))),
        { engine },
      );
      const t = s.table();
      await s.click(t.cell(-1, 0).firstChild);
      expect([t.column(1), t.cell(-1, 0).ariaSort]).to.eql([['2', '3', '1', '4'], 'ascending']);
      await s.click(t.cell(-1, 0).firstChild);
      expect([t.column(0)[0], t.cell(-1, 0).ariaSort]).to.eql(['Zinc Works', 'descending']);
      await s.click(t.cell(-1, 1).firstChild);
      expect(t.column(1)).to.eql(['1', '4', '3', '2']);
      t.element.sortColumn(0);
      await s.settle();
      expect([t.column(1), t.cell(-1, 0).ariaSort]).to.eql([['1', '4', '2', '3'], 'ascending']);
    });
  }
});

describe('many-to-many', () => {
  const TAGS = `<data-field through="order_tags"></data-field>${fields('note')}`;
  const chips = (s) =>
    [...s.field('order_tags').shadowRoot.querySelectorAll('[part=chip]')].map((chip) => chip.textContent);
  const links = (s) => s.stored("select order_id || ':' || tag_id from order_tags order by 1");

  it('adds and removes links by keyboard, and saves them with the record in one write', async () => {
    const s = await shopScreen(source('orders', TAGS));
    expect(chips(s)).to.eql(['Fragile', 'Gift']);
    await expect(s.page).to.be.accessible();
    s.control('order_tags').focus();
    await type('exp');
    await s.keys('Enter', 'Backspace');
    expect([chips(s), await links(s)]).to.eql([
      ['Express', 'Fragile'],
      ['1:1', '1:2'],
    ]);
    await s.keys('ArrowLeft', 'Delete', 'Tab', 'x', 'Enter');
    expect([await links(s), s.requests('write').length]).to.eql([['1:3'], 1]);
    await s.orders.undo();
    await s.settle();
    expect([chips(s), await links(s)]).to.eql([
      ['Fragile', 'Gift'],
      ['1:1', '1:2'],
    ]);
  });

  it('links a new record, in a batch, to what was typed just before the save', async () => {
    const s = await shopScreen(source('orders', TAGS, 'batch'));
    await s.orders.insert();
    await s.retype('note', 'new');
    const release = s.network.hold('choices');
    s.control('order_tags').focus();
    await type('gift');
    const saving = s.orders.save();
    release();
    await saving;
    await s.orders.commit();
    expect(await links(s)).to.eql(['1:1', '1:2', '5:1']);
  });

  it('drops a change at a cancel, and offers none for a locked record', async () => {
    const s = await shopScreen(source('orders', TAGS), { more: '; insert into order_tags values (3, 3)' });
    await s.click(s.field('order_tags').shadowRoot.querySelector('[part=chip] button'));
    expect(chips(s)).to.eql(['Gift']);
    await s.keys('Escape');
    expect(chips(s)).to.eql(['Fragile', 'Gift']);
    await s.orders.seek(2);
    await s.settle();
    expect([chips(s), s.field('order_tags').shadowRoot.querySelector('[part=chip] button')]).to.eql([
      ['Express'],
      null,
    ]);
  });
});
