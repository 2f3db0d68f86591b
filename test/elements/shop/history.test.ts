import { expect } from '@open-wc/testing';
import { setTimeZone, setViewport } from '../../support/browser/commands.js';
import { forAnyEngine } from '../../support/browser/database.js';
import { click, columns, press, shopScreen, source, table, until } from './shop-screen.js';

const NAVIGATOR = '<data-navigator buttons="next insert history"></data-navigator>';
const words = (element) => element.textContent.replace(/\s+/g, ' ').trim();

/** One of the shop's sources with a history, and what its dialog shows. */
async function historyScreen(name, { inside = '', attributes = '', own = {}, ...rest } = {}) {
  const s = await shopScreen(source(name, NAVIGATOR + inside, attributes), {
    ...rest,
    options: { audit: true, userId: 'Ada <b>' },
    sources: { [name]: { table: name, write: true, history: true, ...own } },
  });
  const all = (selector) => [...s.dialog().querySelectorAll(selector)];
  return {
    ...s,
    all,
    async save(values) {
      await s[name].edit();
      for (const [field, value] of Object.entries(values)) s[name].setValue(field, value);
      expect(await s[name].save(), s[name].error?.message).to.equal(true);
    },
    async open() {
      await s.settle();
      await click(s.button('history'));
      await until(() => s.dialog() && words(all('[role=status]')[0]) !== 'Loading…');
    },
    /** Each entry as its kind, its cause if it has one, and its fields. */
    entries: () =>
      all('li').map((entry) => [
        ...[...entry.querySelectorAll('h3, .cause')].map(words),
        ...[...entry.querySelectorAll('dt')].map((term) => {
          const values = [...term.nextElementSibling.querySelectorAll('bdi, span.null')].map(words);
          return `${words(term)}: ${values.join(' > ')}`;
        }),
      ]),
    focused: () => s[name].shadowRoot.activeElement,
  };
}

forAnyEngine("a record's history", (engine) => {
  it('lists changes, actions and undos, the latest first, as the page shows values', async () => {
    const inside = table(columns('customer_id lookup label="Buyer"', 'note null-text=""'));
    const s = await historyScreen('orders', { engine, inside });
    await s.save({ customer_id: 3, note: '<img src=x>' });
    await s.save({ due_on: '2020-02-01' });
    await s.orders.undo();
    await s.orders.run('ship', { shipped_on: '2020-03-04' });
    await s.open();
    expect(words(s.all('h2')[0])).to.equal('History of Order 1');
    expect(s.entries()).to.eql([
      ['Changed', 'Mark shipped', 'Shipped on: NULL > 03/04/2020'],
      ['Mark shipped', 'Shipped on: 03/04/2020'],
      ['Changed', 'Undo', 'Due on: 02/01/2020 > 01/20/2020'],
      ['Changed', 'Due on: 01/20/2020 > 02/01/2020'],
      ['Changed', 'Buyer: Zinc Works > Maple <b>', 'Note: NULL > <img src=x>'],
    ]);
    expect([words(s.all('.user')[0]), s.all('b, img')]).to.eql(['Ada <b>', []]);
    await expect(s.dialog()).to.be.accessible();
  });
});

describe('the history button', () => {
  afterEach(() => setTimeZone());

  it('is disabled with no history on offer, no record, or one that is not stored yet', async () => {
    const plain = await shopScreen(source('orders', NAVIGATOR));
    expect(plain.button('history').disabled).to.equal(true);
    const s = await historyScreen('customers', { attributes: 'batch' });
    const isOffered = () => s.settle().then(() => !s.button('history').disabled);
    expect(await isOffered()).to.equal(true);
    await s.customers.insert();
    expect(await isOffered()).to.equal(false);
    s.customers.setValue('name', 'Oak');
    await s.customers.save();
    expect([s.customers.pendingCount, await isOffered()]).to.eql([1, false]);
    await s.customers.commit();
    await s.open();
    expect(s.entries()).to.eql([['Added', 'Id: 4', 'Name: Oak']]);
    await press('Escape');
    s.customers.filter = 'id < 0';
    await s.settle();
    expect(s.button('history').ariaDisabled).to.equal('true');
  });

  it('works by keyboard, leaves a draft alone, and gives the focus back', async () => {
    const s = await historyScreen('customers');
    await s.customers.edit();
    s.customers.setValue('id', 77);
    await s.settle();
    s.button('history').focus();
    for (const keys of [['Escape'], ['Tab', 'Tab', 'Tab', 'Enter']]) {
      await s.keys('Enter');
      await until(() => s.dialog() && words(s.dialog()).includes('No changes have been logged.'));
      expect(s.focused().className).to.equal('history');
      await expect(s.dialog()).to.be.accessible();
      await s.keys(...keys);
      expect([s.dialog(), s.button('history').matches(':focus')]).to.eql([undefined, true]);
    }
    expect([s.customers.dirty, s.requests('write')]).to.eql([true, []]);
  });

  it('shows that it is loading, then a failure, and tries again', async () => {
    const s = await historyScreen('customers');
    await s.save({ city: '' });
    const [release, mend] = [s.network.hold('history'), s.network.fail('history')];
    await s.settle();
    await click(s.button('history'));
    await until(s.dialog);
    expect([words(s.all('[role=status]')[0]), s.all('.history button')]).to.eql(['Loading…', []]);
    release();
    await until(() => words(s.all('[role=alert]')[0]).includes('cannot be reached'));
    await expect(s.dialog()).to.be.accessible();
    mend();
    await press('Tab', 'Enter');
    await until(() => s.all('li').length);
    expect(s.entries()).to.eql([['Changed', 'City: Bonn > Empty']]);
    expect([s.focused(), words(s.all('.end')[0]), s.customers.error]).to.eql([s.all('li')[0], '', null]);
  });

  it('gives up its request when it is closed', async () => {
    const s = await historyScreen('customers');
    const release = s.network.hold('history');
    await click(s.button('history'));
    await until(s.dialog);
    await s.keys('Escape');
    expect([s.customers.busy, s.customers.error]).to.eql([false, null]);
    release();
  });

  it('loads older entries on request, each once though the record has changed meanwhile', async () => {
    const s = await historyScreen('items');
    for (let quantity = 3; quantity < 55; quantity++) await s.save({ quantity });
    await s.open();
    expect(s.all('li')).to.have.length(50);
    await s.save({ quantity: 99 });
    await s.items.next();
    await press('Tab', 'Enter');
    await until(() => s.all('li').length > 50);
    expect(
      s
        .entries()
        .slice(49)
        .map(([, change]) => change),
    ).to.eql(['Quantity: 4 > 5', 'Quantity: 3 > 4', 'Quantity: 2 > 3']);
    expect([s.focused(), s.all('.history button')]).to.eql([s.all('li')[50], []]);
  });

  it('has formats, exact values where a format hides the change, and labels from one request', async () => {
    const s = await historyScreen('items');
    await s.save({ price: '3', discount: '0.2', product_id: 2 });
    await s.save({ price: '3.001', product_id: 3 });
    await s.open();
    expect(s.entries()).to.eql([
      ['Changed', 'Product id: Coffee > Cocoa', 'Price: $3.00 > $3.001'],
      ['Changed', 'Product id: Tea > Coffee', 'Price: $2.51 > $3.00', 'Discount: 15% > 20%'],
    ]);
    expect(s.requests('labels').filter(({ keys }) => keys.length > 1)).to.have.length(1);
  });

  it('shows booleans, big numbers, blobs, the changed part of a long text, and a change with no values', async () => {
    const s = await historyScreen('memos', {
      more: `; create table memos (id integer primary key, done boolean, open text, big bigint, scan blob, body text, pin text);
        insert into memos values (1, 0, 't', 0, x'0102', '${'a'.repeat(300)} old', null)`,
      own: { fields: { open: { type: 'boolean', storage: ['t', 'f'] } } },
    });
    await s.save({ pin: '1' });
    await s.db.query(`update rowbind_audit set changes = '{"pin":{}}'`);
    const body = `${'a'.repeat(300)} new`;
    await s.save({ done: true, open: false, big: 9007199254740993n, scan: new Uint8Array(20_000), body });
    await s.save({ body: 'b'.repeat(20_000) });
    await s.open();
    const lead = `…${'a'.repeat(29)}`;
    expect(s.entries()).to.eql([
      ['Changed', `Body: ${'a'.repeat(160)}… > ${'b'.repeat(160)}…`],
      [
        'Changed',
        'Done: False > True',
        'Open: True > False',
        'Big: 0 > 9007199254740993',
        'Scan: 2 B > 20 kB',
        `Body: ${lead} old > ${lead} new`,
      ],
      ['Changed', 'Pin: Value not logged'],
    ]);
  });

  it('shows a record that has left the filter, and a delete that was undone', async () => {
    const s = await historyScreen('products', { attributes: 'filter="id > 3"' });
    await s.products.insert();
    s.products.setValue('name', 'Mate');
    await s.products.save();
    await s.products.delete();
    await s.products.undo();
    await s.products.insert();
    s.products.setValue('id', -1);
    await s.products.save();
    await s.open();
    expect(s.entries()).to.eql([['Added', 'Id: -1']]);
    await s.keys('Escape');
    await s.products.first();
    await s.open();
    expect(s.entries().map((entry) => entry.join())).to.eql([
      'Added,Undo,Id: 4,Name: Mate',
      'Deleted,Id: 4,Name: Mate',
      'Added,Id: 4,Name: Mate',
    ]);
  });

  it("tells the time in the viewer's language and zone", async () => {
    await setTimeZone('Asia/Tokyo');
    const s = await historyScreen('customers');
    s.page.lang = 'de';
    await s.save({ city: 'Ulm' });
    await s.db.query("update rowbind_audit set written_at = '2031-12-24T18:30:05.123Z'");
    await until(() => s.button('history').ariaLabel === 'Verlauf');
    await s.open();
    await until(() => s.all('li').length);
    expect(s.all('h3, time').map(words)).to.eql(['Geändert', '25.12.2031, 03:30:05']);
  });

  it('fits a narrow screen, and reads from the right in such a page', async () => {
    const before = { width: innerWidth, height: innerHeight };
    await setViewport({ width: 320, height: 480 });
    try {
      const s = await historyScreen('customers');
      s.page.dir = 'rtl';
      await s.save({ site: 'x'.repeat(80), city: 'Ulm' });
      await s.open();
      const [list, from, to] = ['.history', 'del', 'ins'].map((selector) => s.all(selector)[0]);
      expect(list.scrollWidth).to.equal(list.clientWidth);
      expect(s.dialog().scrollHeight).to.equal(s.dialog().clientHeight);
      expect(to.getBoundingClientRect().right).to.be.below(from.getBoundingClientRect().left);
    } finally {
      await setViewport(before);
    }
  });
});
