import { expect } from '@open-wc/testing';
import { setTimeZone } from '../../support/browser/commands.js';
import { COLUMN_TYPES, forAnyEngine } from '../../support/browser/database.js';
import { columns, source, type, until } from '../shop/shop-screen.js';
import { ordersPivot, pivot, pivotScreen } from './pivot-page.js';

describe("the records of a pivot's cell", () => {
  it('open by a click or Enter, for NULL and totals too, and leave the figures alone', async () => {
    const s = await ordersPivot('row-by="country" column-by="code DESC"', { on: 'filter="id <> 4"' });
    const before = s.body();
    await s.click(s.cell(0, 1));
    expect([s.root.querySelector('h2').textContent, await s.recordIds()]).to.eql([
      'Country: DE · Code: NULL',
      [3],
    ]);
    await expect(s.element).to.be.accessible();
    await s.keys('Escape');
    await until(() => !s.records());
    await s.keys('Control+End', 'Enter');
    expect(await s.recordIds()).to.eql([1, 2, 3]);
    await s.click(s.root.querySelector('.choices > button'));
    await until(() => !s.records());
    await s.click(s.cell(1, 0));
    expect([s.records(), s.body(), s.requests('pivot').length]).to.eql([null, before, 1]);
  });

  it("are those of the master's record, and a new one joins them", async () => {
    const s = await pivotScreen(
      source('orders', '') +
        '<data-source id="items" from="items" master="orders">' +
        pivot('row-by="product_id" field="quantity"') +
        '</data-source>',
    );
    s.items.endpoint = s.items.fetch = undefined;
    s.orders.headers = { 'x-shop': '1' };
    await s.settle();
    await s.click(s.cell(1, 0));
    expect([await s.recordIds(), s.records().headers]).to.eql([[1], { 'x-shop': '1' }]);
    await s.records().insert();
    await s.records().setValue('quantity', 7);
    await s.records().setValue('price', 1);
    await s.records().save();
    await s.settle();
    expect(s.body()).to.eql(['Coffee|1', 'Tea|9', 'Total|10']);
    await until(() => s.root.querySelector('dialog data-summary').shadowRoot.textContent === '9');
    expect(s.orders.record.value('total')).to.equal('1211.26');
  });

  it("are edited under the page's listeners, and keep the dialog open until they are saved", async () => {
    const s = await pivotScreen(
      source('items', pivot('row-by="order_id" field="quantity"', columns('quantity'))),
    );
    s.items.addEventListener('before-update', (event) => {
      if (event.detail.record.value('quantity') === 13) event.waitUntil(Promise.reject(new Error('Unlucky')));
    });
    await s.click(s.cell(1, 0));
    await s.recordIds();
    await type('13');
    await s.keys('Enter');
    await s.click(s.root.querySelector('.choices > button'));
    await s.records().settled();
    expect([s.records().error.message, s.part('dialog').open]).to.eql(['Unlucky', true]);
    s.root.querySelector('data-table').focus();
    await s.keys('Escape');
    expect([s.records().dirty, s.part('dialog').open]).to.eql([false, true]);
    await type('8');
    await s.click(s.root.querySelector('.choices > button'));
    await until(() => !s.records() && s.body()[1] === 'Order 2|8');
  });

  it('are read-only when the pivot or its source says so, and in a batch', async () => {
    for (const [own, on] of [
      ['readonly', ''],
      ['', 'readonly'],
      ['', 'batch'],
    ]) {
      const s = await ordersPivot(`column-by="country" ${own}`, { on });
      s.all('[part~=cell]').at(-1).click();
      expect([await s.recordIds(), s.records().canUpdate]).to.eql([[1, 2, 3, 4], false]);
      s.page.remove();
    }
  });

  it('are found by a stored value that does not fit its field', async () => {
    const s = await ordersPivot('row-by="shipped_on DESC"', {
      more: "; update orders set shipped_on = 'soon' where id = 2",
    });
    await s.click(s.cell(0, 0));
    expect([s.body()[0], await s.recordIds()]).to.eql(['soon|1', [2]]);
  });

  it('are left to a listener that cancels the event', async () => {
    const s = await ordersPivot('row-by="customer_id" column-by="year(ordered_on)"');
    s.element.addEventListener('cell-open', (event) => {
      event.preventDefault();
      s.orders.where = event.detail.filter;
    });
    await s.click(s.cell(2, 0));
    expect([s.records(), s.body()]).to.eql([null, ['Zinc Works|2|2', 'Total|2|2']]);
  });
});

forAnyEngine("the records of a pivot's cell", (engine) => {
  afterEach(() => setTimeZone());

  it("are those of the viewer's calendar", async () => {
    await setTimeZone('Asia/Tokyo');
    const zone = { sqlite: 'Z', postgres: 'Z', mysql: '' }[engine];
    const more = `; create table calls (id integer primary key, made ${COLUMN_TYPES[engine].instant} null);
      ${engine === 'mysql' ? "set time_zone = '+00:00';" : ''}
      insert into calls values (1, '2030-12-31 14:59:59${zone}'), (2, '2030-12-31 15:00:00${zone}'), (3, '2031-06-01 00:00:00.123456${zone}')`;
    const s = await pivotScreen(source('calls', pivot('row-by="year(made)" column-by="made"')), {
      ...{ engine, more, sources: { calls: { table: 'calls' } } },
    });
    expect(s.body()).to.eql(['2030|1|||1', '2031||1|1|2', 'Total|1|1|1|3']);
    for (const [column, ids] of [
      [3, [2, 3]],
      [2, [3]],
    ]) {
      await s.click(s.cell(1, column));
      expect(await s.recordIds()).to.eql(ids);
      await s.keys('Escape');
      await until(() => !s.records());
    }
  });
});
