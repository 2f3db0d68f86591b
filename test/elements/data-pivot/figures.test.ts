import { expect } from '@open-wc/testing';
import { readWorkbook } from '../../support/read-workbook.js';
import { moreOrders, source, until } from '../shop/shop-screen.js';
import { ordersPivot, pivot, pivotScreen } from './pivot-page.js';

const NESTED = 'row-by="country, customer_id" column-by="quarter(ordered_on), month(ordered_on)"';

describe('a pivot', () => {
  it('shows labels in their order, with subtotals on both axes, in one request', async () => {
    const s = await ordersPivot(NESTED);
    expect(s.head()).to.eql([
      ['Q1', 'Q2', 'Total'],
      ['January', 'February', 'March', 'Total', 'April', 'Total'],
    ]);
    expect(s.body()).to.eql([
      'DE|1||1|2|1|1|3',
      'Maple <b>|||1|1|||1',
      'Zinc Works|1|||1|1|1|2',
      'FR||1||1|||1',
      'Alder Café||1||1|||1',
      'Total|1|1|1|3|1|1|4',
    ]);
    expect(s.requests('pivot')).to.have.length(1);
    await expect(s.element).to.be.accessible();
  });

  it('sums a computed field by a related one, in its format or in that of its attributes', async () => {
    const s = await pivotScreen(source('items', pivot('row-by="order_id.country" field="amount"')));
    expect([s.head(), s.body()]).to.eql([
      [['Amount (Sum)']],
      ['DE|$1,204.26', 'FR|$20.00', 'Total|$1,224.26'],
    ]);
    Object.assign(s.element, {
      summary: 'avg',
      currency: 'EUR',
      decimals: 0,
      rowBy: '',
      columnBy: 'order_id.note DESC',
    });
    await s.settle();
    expect([s.head(), s.body()]).to.eql([[['ring', 'NULL', 'Total']], ['Total|€20|€602|€408']]);
  });

  it('says that it leaves out rows and columns, and its totals cover them', async () => {
    const s = await ordersPivot('row-by="id" column-by="country" max-rows="2" max-columns="1"');
    expect(s.body()).to.eql(['1|1|1', '2||1', 'Total|3|4']);
    expect(s.all('[part=note]').map((note) => note.textContent)).to.eql([
      'Only the first 1 of 2 columns are shown. The totals cover all of them.',
      'Only the first 2 of 4 rows are shown. The totals cover all of them.',
    ]);
  });

  it('follows the filter, the master and its writes, and says what a batch leaves out', async () => {
    const s = await pivotScreen(
      source('orders', '', 'batch') +
        source('items', pivot('row-by="product_id" field="quantity"'), 'master="orders"'),
    );
    expect(s.body()).to.eql(['Coffee|1', 'Tea|2', 'Total|3']);
    await s.items.setValue('quantity', 5);
    await s.items.save();
    await s.settle();
    expect([s.body()[2], s.part('note').textContent]).to.eql([
      'Total|3',
      'The summaries leave out pending changes.',
    ]);
    await s.orders.commit();
    await s.settle();
    expect([s.body()[2], s.part('note')]).to.eql(['Total|6', null]);
    await s.orders.next();
    await s.settle();
    expect(s.body()).to.eql(['Cocoa|5', 'Total|5']);
    for (const [owner, filter] of [
      [s.items, 'quantity > 9'],
      [s.orders, 'id > 9'],
    ]) {
      owner.filter = filter;
      await s.settle();
      expect([s.body(), s.part('status').textContent]).to.eql([[], 'No records']);
    }
  });

  it("follows a change of a label, its master's or with `live` anyone's", async () => {
    const s = await pivotScreen(
      source('customers', '') + source('orders', pivot('row-by="customer_id"'), 'master="customers"'),
    );
    await s.customers.setValue('name', 'Tin Works');
    await s.customers.save();
    await s.settle();
    expect(s.body()[0]).to.equal('Tin Works|2');

    const live = await ordersPivot('row-by="customer_id.city"', { db: s.db, on: 'live' });
    await until(() => live.requests('listen').some(({ sources }) => sources.includes('customers')));
    await s.customers.setValue('city', 'Aachen');
    await s.customers.save();
    await until(() => live.body()[0] === 'Aachen|2');
  });

  it('dims its figures while it reads, and offers to try again after a failure', async () => {
    const s = await ordersPivot('row-by="country"');
    const release = s.network.hold('pivot');
    s.orders.filter = "country = 'FR'";
    await until(() => s.requests('pivot').length === 2);
    expect([s.part('stale').firstElementChild.ariaBusy, s.body()[0]]).to.eql(['true', 'DE|3']);
    s.cell(0, 0).click();
    expect(s.records()).to.equal(null);
    release();
    await s.settle();
    const mend = s.network.fail('pivot');
    await s.orders.refresh();
    await s.settle();
    mend();
    await s.click(s.part('message').querySelector('button'));
    expect([s.body(), s.part('stale')]).to.eql([['FR|1', 'Total|1'], null]);
  });

  it('names what is wrong with its attributes', async () => {
    const s = await ordersPivot('group-by="country"');
    expect(s.part('message').textContent).to.contain('A <data-pivot> needs a "row-by" or a "column-by".');
    for (const [name, value, message] of [
      ['row-by', 'contry', 'There is no field "contry". Did you mean "country"?'],
      ['row-by', 'country ORDER BY sum(total)', 'needs a comma, DESC or "BY sum(…)" at character 9'],
      ['row-by', 'country BY total DESC', 'needs a summary, such as sum(total), at character 12'],
      ['column-by', 'week(due_on)', 'needs one of year, quarter, month, day'],
      ['column-by', 'year(note)', 'Note'],
      ['field', 'note', 'Note holds no numbers'],
      ['summary', 'median', 'There is no summary "median"'],
      ['summary', 'sum', 'The summary "sum" needs a field.'],
      ['max-columns', 'many', 'max-columns must be a whole number from 1 to 1000.'],
      ['buttons', 'save', 'There is no button "save"'],
      ['format', 'money', 'money'],
    ]) {
      s.element.setAttribute('row-by', 'country');
      s.element.setAttribute(name, value);
      await s.settle();
      expect(s.part('message').textContent).to.contain(message);
      s.element.removeAttribute(name);
    }
    await s.settle();
    expect(s.body().at(-1)).to.equal('Total|4');
  });

  it('draws few of many rows, and keys reach each cell clear of the headers', async () => {
    const s = await ordersPivot('row-by="id" column-by="month(ordered_on)" style="width: 300px"', {
      more: moreOrders(1500),
    });
    expect(s.body().length).to.be.below(80);
    s.element.focus();
    for (const [keys, id] of [
      [['Control+End', 'ArrowUp'], 'cell-1499-5'],
      [['Home', 'ArrowRight'], 'cell-1499-1'],
      [['PageUp', 'PageUp', 'PageDown', 'PageDown'], 'cell-1499-1'],
      [['Control+Home', 'ArrowDown', 'ArrowLeft'], 'cell-1-0'],
    ]) {
      await s.keys(...keys);
      expect(s.current()).to.equal(id);
      const { left, top, bottom } = s.part('current').getBoundingClientRect();
      for (const y of [top + 2, bottom - 2]) expect(s.root.elementFromPoint(left + 2, y).id).to.equal(id);
    }
    s.part('grid').scrollTop = 700 * s.part('row').getBoundingClientRect().height;
    await until(() => s.cell(700, 4));
    expect(s.cell(700, 4).getBoundingClientRect().top).to.be.closeTo(
      s.part('corner').getBoundingClientRect().bottom,
      1,
    );
  });

  it('exports what it shows', async () => {
    const s = await ordersPivot(`${NESTED} field="total" format="currency" currency="USD"`);
    s.orders.filter = 'id < 3';
    const { rows } = readWorkbook(await (await s.element.export({ format: 'xlsx' })).arrayBuffer());
    expect(rows[0]).to.eql([
      'Country',
      'Customer id',
      'Q1 / January',
      'Q1 / February',
      'Q1 / Total',
      'Total',
    ]);
    expect(rows[3].slice(0, 4)).to.eql(['FR', 'Total', null, [20, '[$$]#,##0.00']]);
    expect(await (await s.element.export()).text()).to.contain(
      '\r\nTotal,,1204.26,20.00,1224.26,1224.26\r\n',
    );
    s.element.field = 'nothing';
    expect((await s.element.export().catch((error) => error)).message).to.contain('"nothing"');
  });

  it('saves a file from its button', async () => {
    const s = await ordersPivot('row-by="country" buttons="export-xlsx"');
    const { click } = HTMLAnchorElement.prototype;
    const link = await new Promise((resolve) => {
      HTMLAnchorElement.prototype.click = function () {
        HTMLAnchorElement.prototype.click = click;
        resolve(this);
      };
      void s.click(s.part('export-xlsx'));
    });
    const { rows } = readWorkbook(await (await fetch(link.href)).arrayBuffer());
    expect([link.download, rows[0], rows[3]]).to.eql([
      'orders.xlsx',
      ['Country', 'Records'],
      ['Total', [4, '#,##0']],
    ]);
  });
});
