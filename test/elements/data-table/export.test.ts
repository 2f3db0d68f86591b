import { expect } from '@open-wc/testing';
import { readWorkbook } from '../../support/read-workbook.js';
import { holdRequests } from '../data-field/form-page.js';
import { click, columns, moreOrders, shopScreen, source, table, until } from '../shop/shop-screen.js';

const linesOf = async (response: Response) => (await response.text()).trimEnd().split('\r\n');
const failureOf = (work: Promise<unknown>) =>
  work.then(
    () => 'none',
    (error) => error.name,
  );

describe("a table's export()", () => {
  const SHOWN = `${columns('total format="currency" currency="USD"', 'code hidden', 'customer_id lookup label="Buyer"', 'customer_id.city', 'due_on')}
    <data-column field="country" pinned><option value="DE">Germany</option></data-column>
    <data-column label="No field"></data-column>`;
  const orders = () => shopScreen(source('orders', table(SHOWN), 'filter="id < 3" sort="id desc"'));

  it('gives the columns on show in CSV, with labels but plain numbers and dates', async () => {
    const s = await orders();
    expect(
      await linesOf(await s.table().element.export({ format: 'csv', delimiter: ';', decimal: ',' })),
    ).to.eql([
      'Country;Total;Buyer;Customer city;Due on',
      'FR;20,00;Alder Café;Lyon;2999-01-01',
      'Germany;1204,26;Zinc Works;Bonn;2020-01-20',
    ]);
  });

  it("gives them in XLSX with their formats, in the table's language", async () => {
    const s = await orders();
    s.page.lang = 'en-GB';
    const { rows } = readWorkbook(await (await s.table().element.export({ format: 'xlsx' })).arrayBuffer());
    expect(rows[2]).to.eql([
      'Germany',
      [1204.26, '[$US$]#,##0.00'],
      'Zinc Works',
      'Bonn',
      [43850, 'dd"/"mm"/"yyyy'],
    ]);
  });

  it('waits for a source and a related column that were added just now', async () => {
    const s = await shopScreen(source('orders', table(columns('id')), 'filter="id = 1"'));
    const { element } = s.table();
    element.addColumn('customer_id.city', { label: 'Town' });
    expect(await linesOf(await element.export({ format: 'csv' }))).to.eql(['Id,Town', '1,Bonn']);
    s.page.innerHTML = source('tags', table(''), `endpoint="${s.db.endpoint}" filter="id = 1"`);
    expect(await linesOf(await s.$('data-table').export({ format: 'csv' }))).to.eql(['Id,Name', '1,Gift']);
  });

  it('gives the keys of a lookup that is wrong, as the table shows them', async () => {
    const s = await shopScreen(
      source('orders', table(columns('customer_id lookup-from="nowhere"')), 'filter="id = 2"'),
    );
    expect((await linesOf(await s.table().element.export({ format: 'csv' })))[1]).to.equal('2');
  });

  it('shows how much has been read, until the end', async () => {
    const s = await shopScreen(source('orders', table(columns('id', 'note'))), { more: moreOrders(30_000) });
    const { element, root } = s.table();
    const reader = (await element.export({ format: 'csv' })).body.getReader();
    await reader.read();
    await until(() => root.querySelector('progress'));
    const bar = root.querySelector('progress');
    expect(bar.position).to.be.within(0, 0.99);
    expect(bar.ariaLabel).to.match(/^Exporting… \d+%$/);
    await until(() =>
      document.querySelector('[data-rowbind-announcements]').textContent.includes('Exporting…'),
    );
    while (!(await reader.read()).done);
    await until(() => !bar.isConnected);
  });

  it('is cancelled by its button, and gives the keyboard back to the table', async () => {
    const s = await shopScreen(source('orders', table(columns('id'))));
    const { element, root } = s.table();
    const reader = (await element.export({ format: 'csv' })).body.getReader();
    await until(() => root.querySelector('[part=progress] button'));
    await click(root.querySelector('[part=progress] button'));
    expect(await failureOf(reader.read())).to.equal('AbortError');
    expect([root.querySelector('[part=progress]'), document.activeElement]).to.eql([null, element]);
  });

  it('is cancelled by its signal, which is no error of the source', async () => {
    const s = await shopScreen(source('orders', table(columns('id'))));
    const { requests, release } = holdRequests(s.orders, 'export');
    const stop = new AbortController();
    const failure = failureOf(s.table().element.export({ format: 'xlsx', signal: stop.signal }));
    await until(() => requests.length);
    stop.abort();
    release();
    expect([await failure, s.orders.error]).to.eql(['AbortError', null]);
  });
});
