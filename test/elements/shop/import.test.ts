import { expect } from '@open-wc/testing';
import { columns, shopScreen, source, table, until } from './shop-screen.js';

const csv = (...lines) => new File([lines.join('\n')], 'rows.csv', { lastModified: 1 });
const failure = (promise) =>
  promise.then(
    () => expect.fail('It did not reject.'),
    (error) => error,
  );
const NEW = csv('name', 'Birch', 'Cedar');
const isUpload = ({ hasFile }) => hasFile;

// Only on SQLite does the shop number its new records. The server's tests import on every engine.
describe('import()', () => {
  const customers = (attributes = '', options = {}) =>
    shopScreen(source('customers', table(columns('name label="Firm"', 'city')), attributes), {
      options,
    });
  const names = (s) => s.stored('select name from customers where id > 3 order by id');

  it('shows its rows, fires no event for them, and is one step to undo and redo', async () => {
    const s = await customers();
    const events = [];
    for (const type of ['prime-insert', 'before-insert', 'before-update', 'record-change'])
      s.customers.addEventListener(type, () => events.push(type));
    const file = csv('Firm,City', 'Zinc Works,Ulm', 'Alder Café,Lyon', 'Birch,Oslo');
    const result = await s.customers.import(file, { match: ['name'] });
    expect(result).to.deep.equal({ inserted: 1, updated: 1, unchanged: 1, problems: [] });
    await s.settle();
    expect([s.table().column(1), s.customers.rowCount, events]).to.deep.equal([
      ['Ulm', 'Lyon', 'Köln', 'Oslo'],
      4,
      [],
    ]);

    expect(await s.customers.undo()).to.equal(true);
    expect(await s.stored('select city from customers order by id')).to.deep.equal(['Bonn', 'Lyon', 'Köln']);
    expect(await s.customers.redo()).to.equal(true);
    await s.settle();
    expect(s.table().column(1)).to.deep.equal(['Ulm', 'Lyon', 'Köln', 'Oslo']);
  });

  it("gives problems in the page's words, and names the columns that it leaves out", async () => {
    const s = await customers();
    const file = csv('Firm,Town,Fax,Telex', 'Birch,Oslo,1,2', ',Ulm,1,2');
    const options = { columns: { Town: 'city', Telex: null } };
    const rest = {
      updated: 0,
      unchanged: 0,
      problems: [{ row: 3, column: 'Firm', message: 'Firm is required.' }],
      ignoredColumns: ['Fax'],
    };
    expect(await s.customers.import(file, { ...options, dryRun: true })).to.deep.equal({
      inserted: 1,
      ...rest,
    });
    expect(await s.customers.import(file, options)).to.deep.equal({ inserted: 0, ...rest });
    expect(await names(s)).to.deep.equal([]);
  });

  it('says so when it is too large to undo, and ends the history', async () => {
    const s = await customers('', { limits: { changes: 1 } });
    await s.customers.setValue('city', 'Ulm');
    expect((await s.customers.import(NEW, { dryRun: true })).undoable).to.equal(false);
    expect(s.customers.dirty).to.equal(true);
    expect((await s.customers.import(NEW)).undoable).to.equal(false);
    expect([s.customers.canUndo, await s.stored('select city from customers where id = 1')]).to.deep.equal([
      false,
      ['Ulm'],
    ]);
  });

  it('refuses while changes are pending, and on a read-only source', async () => {
    const s = await customers('batch');
    await s.customers.setValue('city', 'Ulm');
    expect((await failure(s.customers.import(NEW))).message).to.equal(
      'Commit or roll back the pending changes first.',
    );
    await s.customers.rollback();
    s.customers.readOnly = true;
    expect((await failure(s.customers.import(NEW))).code).to.equal('forbidden');
    expect(s.requests('import')).to.deep.equal([]);
  });

  it('adds to the master that was current when it was called, and lets the user move on meanwhile', async () => {
    const items = source(
      'items',
      table(columns('product_id lookup label="Product"', 'quantity')),
      'master="orders"',
    );
    const s = await shopScreen(source('orders', '') + items);
    const release = s.network.hold(isUpload);
    const importing = s.items.import(csv('Product,quantity', 'Cocoa,7'));
    expect(await s.orders.next()).to.equal(true);
    release();
    await importing;
    expect(await s.stored('select order_id from items where quantity = 7 and product_id = 3')).to.deep.equal([
      '1',
    ]);
    expect([s.orders.record.value('id'), s.items.rowCount]).to.deep.equal([2, 1]);
    await s.items.undo();
    expect(await s.stored('select id from items where quantity = 7')).to.deep.equal([]);
  });

  it('can be cancelled, and then makes sure that the file never arrives', async () => {
    const s = await customers();
    const { fetch: send } = s.network;
    let late;
    s.customers.fetch = (url, init) =>
      init.body instanceof Blob
        ? new Promise((_, reject) => {
            late = () => fetch(url, { ...init, signal: undefined });
            init.signal.addEventListener('abort', reject);
          })
        : send(url, init);
    const cancel = new AbortController();
    const importing = failure(s.customers.import(NEW, { signal: cancel.signal }));
    await until(() => late);
    cancel.abort();
    expect((await importing).name).to.equal('AbortError');
    await (await late()).text();
    expect(await names(s)).to.deep.equal([]);
  });

  it('finds out by itself whether a file whose answer was lost has been imported', async () => {
    const s = await customers();
    const restore = s.network.fail(isUpload);
    expect((await failure(s.customers.import(NEW))).message).to.equal(
      'The connection was lost, so nothing was imported. Try again.',
    );
    restore();
    s.customers.fetch = async (url, init) => {
      const response = await fetch(url, init);
      return init.body instanceof Blob
        ? response.text().then(() => Promise.reject(new TypeError()))
        : response;
    };
    expect((await s.customers.import(NEW)).inserted).to.equal(2);
    expect([await names(s), s.customers.canUndo]).to.deep.equal([['Birch', 'Cedar'], true]);
  });

  for (const [which, second, added] of [
    ['the same file', 'Cedar', []],
    ['another of its size', 'Aspen', ['Birch', 'Aspen']],
  ])
    it(`imports a file once, when ${which} is tried after an outage`, async () => {
      const s = await customers();
      s.customers.fetch = async (url, init) => {
        if (init.body instanceof Blob) await (await fetch(url, init)).text();
        throw new TypeError('Failed to fetch');
      };
      expect((await failure(s.customers.import(NEW))).message).to.contain('may or may not');
      s.customers.fetch = s.network.fetch;
      expect((await s.customers.import(csv('name', 'Birch', second))).inserted).to.equal(2);
      expect(await names(s)).to.deep.equal(['Birch', 'Cedar', ...added]);
    });

  it('sends no large file that the endpoint would refuse', async () => {
    const s = await customers('', { limits: { importBytes: 1000 } });
    expect((await failure(s.customers.import(csv('name', 'x'.repeat(2e6))))).code).to.equal('limit');
    expect(s.network.requests.filter(isUpload)).to.deep.equal([]);
  });
});
