import { expect } from '@open-wc/testing';
import { until } from '../../support/browser/until.js';
import { readWorkbook } from '../../support/read-workbook.js';
import { click, holdRequests, press } from '../data-field/form-page.js';
import { messages } from '../data-source/source-page.js';
import { columns, shopScreen, source, table } from '../shop/shop-screen.js';
import { toolbarPage } from './toolbar-page.js';

describe("the navigator's export buttons", () => {
  const { click: follow } = HTMLAnchorElement.prototype;
  let downloads: HTMLAnchorElement[];
  beforeEach(() => {
    downloads = [];
    HTMLAnchorElement.prototype.click = function () {
      downloads.push(this);
    };
  });
  afterEach(() => (HTMLAnchorElement.prototype.click = follow));

  it('downloads the filtered and sorted rows once, and is busy meanwhile', async () => {
    const { source, navigator, part } = await toolbarPage('export', {
      attributes: 'filter="qty > 5" sort="qty desc"',
    });
    const { requests, release } = holdRequests(source, 'export');
    await source.settled();
    await click(part('export'));
    await until(() => requests.length);
    await press('Enter');
    expect([part('export').ariaBusy, navigator.shadowRoot.activeElement]).to.eql(['true', part('export')]);
    release();
    await until(() => !part('export').ariaBusy);
    expect([requests.length, downloads.map(({ download }) => download)]).to.eql([1, ['tool.csv']]);
    const text = await (await fetch(downloads[0]!.href)).text();
    expect(text.trim().split('\r\n')).to.eql(['id,maker_id,name,qty', '3,2,bit,7', '2,1,awl,6']);
  });

  for (const [lang, line] of Object.entries({ de: '1;1;adze;-7,77', 'de-CH': '1,1,adze,-7.77' })) {
    it(`writes numbers as Excel reads them in ${lang}`, async () => {
      const { db, root, part } = await toolbarPage('export');
      await db.query('update tool set qty = -7.77');
      root.lang = lang;
      await click(part('export'));
      await until(() => downloads.length);
      const text = await (await fetch(downloads[0]!.href)).text();
      expect(text.split('\r\n')[1]).to.equal(line);
    });
  }

  const savedRows = async () => {
    await until(() => downloads.length);
    return readWorkbook(await (await fetch(downloads.pop()!.href)).arrayBuffer()).rows;
  };
  const XLSX_BUTTON = '<data-navigator buttons="export-xlsx"></data-navigator>';

  it('gives Excel what the table shows that the user last worked in', async () => {
    const tables = table(columns('customer_id lookup label="Buyer"')) + table(columns('country'));
    const s = await shopScreen(source('orders', XLSX_BUTTON + tables, 'filter="id = 2"'));
    await s.click(s.button('export-xlsx'));
    await until(() => downloads.length);
    expect(downloads[0]!.download).to.equal('orders.xlsx');
    expect(await savedRows()).to.eql([['Buyer'], ['Alder Café']]);
    await s.click(s.table(1).cell(0, 0));
    await s.click(s.button('export-xlsx'));
    expect(await savedRows()).to.eql([['Country'], ['FR']]);
  });

  it("gives Excel the source's fields with their labels and formats, if there is no table", async () => {
    const s = await shopScreen(source('products', XLSX_BUTTON, 'filter="id = 1"'));
    await s.click(s.button('export-xlsx'));
    expect(await savedRows()).to.eql([
      ['Id', 'Name', 'List price', 'Discontinued'],
      [[1, '0'], 'Tea', [2.5, '[$$]#,##0.00'], [0, '0']],
    ]);
  });

  for (const name of ['export', 'export-xlsx']) {
    it(`shows a bar for ${name} that the keyboard can cancel, without an error or a file`, async () => {
      const { source, root, navigator, part } = await toolbarPage(name);
      const { release } = holdRequests(source, 'export');
      await click(part(name));
      await until(() => part('progress'));
      await expect(navigator).to.be.accessible();
      await press('Tab', 'Enter');
      release();
      await until(() => !part(name).ariaBusy);
      expect([part('progress'), navigator.shadowRoot.activeElement]).to.eql([null, part(name)]);
      expect([messages(root), downloads]).to.eql([[], []]);
      await until(() =>
        document.querySelector('[data-rowbind-announcements]').textContent.includes('Export cancelled.'),
      );
    });
  }

  it('names the file as the server does', async () => {
    const { source, part } = await toolbarPage('export');
    source.fetch = async (url, init) => {
      const { body, status } = await fetch(url, init);
      const headers = {
        'Content-Disposition': `attachment; filename="x.csv"; filename*=UTF-8''Gr%C3%B6%C3%9Fe.csv`,
      };
      return new Response(body, { status, headers });
    };
    await click(part('export'));
    await until(() => downloads.length);
    expect(downloads[0]!.download).to.equal('Größe.csv');
  });

  it('shows why the server refuses an export, and saves nothing', async () => {
    const s = await shopScreen(source('scans', '<data-navigator buttons="export"></data-navigator>'), {
      more: '; create table scans (id integer primary key, front_page blob); insert into scans values (1, zeroblob(200000))',
      sources: { scans: { table: 'scans' } },
      options: { limits: { blobBytes: 100_000 } },
    });
    await s.click(s.button('export'));
    await until(() => messages(s.page).length && !s.button('export').ariaBusy);
    expect(messages(s.page)).to.have.length(1);
    expect(messages(s.page)[0]).to.match(/^data-navigator: Front page .*100/);
    expect([s.scans.error.code, downloads.length]).to.eql(['limit', 0]);
  });

  for (const [failure, answer, message] of [
    ['cannot start', () => Promise.reject(new TypeError('offline')), 'server'],
    [
      'breaks off',
      async () =>
        new Response(new ReadableStream({ pull: (stream) => stream.error(new TypeError('reset')) })),
      'The export broke off, so no file was saved.',
    ],
  ] as const) {
    it(`shows that an export ${failure}, saves nothing, and can try again`, async () => {
      const { source, root, part } = await toolbarPage('export');
      source.fetch = answer;
      await click(part('export'));
      await until(() => messages(root).length && !part('export').ariaBusy);
      expect([messages(root)[0].includes(message), downloads.length]).to.eql([true, 0]);
      source.fetch = undefined;
      await click(part('export'));
      await until(() => downloads.length);
      await source.settled();
      expect(messages(root)).to.eql([]);
    });
  }
});
