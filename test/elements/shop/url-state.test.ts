import { expect } from '@open-wc/testing';
import {
  partsIn,
  partsOf,
  viewStateIn,
  withParts,
} from '../../../src/elements/data-source/address-format.js';
import { columns, fields, moreOrders, press, shopScreen, source, table, type, until } from './shop-screen.js';

/** The runner's own parameters have to stay. */
const HOME = location.search;
const own = () => decodeURIComponent(location.search.slice(HOME.length).replaceAll('+', ' '));

function open(search, { attributes = '', detail = '', ...options } = {}) {
  // A new entry, so that Back never leaves the test's page.
  history.pushState({ router: 7 }, '', HOME + search);
  return shopScreen(
    source(
      'orders',
      `<data-navigator></data-navigator>${table(columns('id', 'customer_id lookup', 'note'), 'filterable')}${fields('code')}`,
      `url-state="order" ${attributes}`,
    ) + detail,
    options,
  );
}

function go(step) {
  return new Promise((resolve) => {
    addEventListener('popstate', resolve, { once: true });
    history.go(step);
  });
}

describe('url-state', () => {
  afterEach(() => history.pushState(null, '', HOME));

  it('opens on the record, the sort and the filters of an address, and never shows another first', async () => {
    const seen = new Set();
    const note = ({ target }) => seen.add(target.record?.value('id'));
    document.addEventListener('current-change', note, true);
    const s = await open('&order=700&order.sort=id+DESC&order.filter=[1,["note","contains","7"]]', {
      more: moreOrders(2000),
    });
    document.removeEventListener('current-change', note, true);
    expect([
      [...seen].filter(Boolean),
      s.orders.sort,
      s.table().cell(-1, 2).querySelector('input').value,
    ]).to.eql([[700], 'id DESC', '7']);
    expect(s.table().texts(s.orders.index)[0]).to.equal('700');
  });

  it('goes back and forward through records, sorts and filters, and leaves the rest of the address alone', async () => {
    const s = await open('&a=%20b');
    const shown = () => [own(), s.orders.record.value('id'), s.table().column(0).join()];
    const steps = [shown()];
    await s.orders.next();
    await s.settle();
    steps.push(shown());
    await s.sortBy(1);
    steps.push(shown());
    await s.click(s.table().cell(-1, 2).querySelector('input'));
    for (const key of 'ri') await type(key).then(() => s.keys('Enter'));
    steps.push(shown());
    expect(steps.map(([address]) => address.replace(/order=\d(?=&)/, 'order=n'))).to.eql([
      '&a= b&order=1',
      '&a= b&order=2',
      '&a= b&order=n&order.sort="customer_id.$label"',
      '&a= b&order=n&order.sort="customer_id.$label"&order.filter=[1,["note","contains","ri"]]',
    ]);
    for (const [step, at] of [
      [-1, 2],
      [-1, 1],
      [-1, 0],
      [3, 3],
    ]) {
      await go(step);
      await s.settle();
      expect(shown()).to.eql(steps[at]);
    }
    expect([location.search.includes('a=%20b'), history.state]).to.eql([true, { router: 7 }]);
  });

  for (const [key, sources] of [
    ['99', {}],
    ['x', {}],
    ['1,2', {}],
    ['2', { orders: { scope: { country: 'DE' } } }],
  ]) {
    it(`says that there is no record ${key}, and shows none in its place`, async () => {
      const s = await open(`&order=${key}`, { sources });
      expect([s.orders.record, s.control('code').value, s.orders.error.code, own()]).to.eql([
        null,
        '',
        'not-found',
        `&order=${key}`,
      ]);
      expect(s.table().message()).to.equal(s.orders.error.message);
      await s.click(s.button('first'));
      expect([s.orders.error, own()]).to.eql([null, '&order=1']);
    });
  }

  it('asks about a draft at Back, and stays with its address if the user goes on editing', async () => {
    const s = await open('', { attributes: 'confirm-edits' });
    await s.orders.next();
    await s.retype('code', 'X');
    await go(-1);
    await until(s.dialog);
    await s.keys('Escape');
    expect([own(), s.control('code').value, s.orders.mode]).to.eql(['&order=2', 'X', 'update']);
    await go(-1);
    await until(s.dialog);
    await press('Enter');
    await s.settle();
    expect([own(), s.orders.index, await s.stored('select code from orders where id = 2')]).to.eql([
      '&order=1',
      0,
      ['X'],
    ]);
  });

  it("makes one entry of a master's move and its detail's, and restores both", async () => {
    const s = await open('&order=1&item=2', {
      detail: source('items', '', 'master="orders" url-state="item"'),
    });
    expect(s.items.record.value('id')).to.equal(2);
    await s.orders.next();
    await s.settle();
    expect(own()).to.equal('&order=2&item=3');
    await go(-1);
    await s.settle();
    expect([own(), s.items.record.value('id'), s.items.error]).to.eql(['&order=1&item=2', 2, null]);
  });

  it('gives a new record an entry when it is saved', async () => {
    const s = await open('');
    await s.orders.insert();
    await s.retype('code', 'N');
    expect(own()).to.equal('&order=1');
    await s.keys('Enter');
    expect(own()).to.equal('&order=5');
    await go(-1);
    await s.settle();
    expect(s.orders.record.value('id')).to.equal(1);
  });

  it('leaves out a filter that it cannot read, and says so', async () => {
    const s = await open('&order=2&order.filter=[2,"x"]');
    expect([s.orders.record.value('id'), s.orders.rowCount]).to.eql([2, 4]);
    expect(s.notes()).to.contain('could not be used');
  });

  it('opens on a key of two fields', async () => {
    history.pushState(null, '', `${HOME}&link=1,2`);
    const s = await shopScreen(source('order_tags', '', 'url-state="link"'));
    expect(s.order_tags.record.toObject()).to.eql({ order_id: 1, tag_id: 2 });
  });

  it('reads and writes version 1 of its format', () => {
    const search =
      '?o=a%5C,b%5C%5C,,7,%5Cj%7B%22base64%22%3A%22AA%3D%3D%22%7D&o.sort=&o.filter=%5B1,%5B%22n%22,%22in%22,%5B1,null%5D%5D,%5B%22d%22,%22is-null%22,false%5D%5D';
    const state = {
      key: ['a,b\\', '', '7', { base64: 'AA==' }],
      sort: undefined,
      filters: [
        { field: 'n', op: 'in', value: [1, null] },
        { field: 'd', op: 'is-null', value: false },
      ],
    };
    expect(viewStateIn(partsIn(search, 'o'), 'name')).to.eql({ state, damaged: false });
    expect(withParts('', 'o', partsOf(state, 'name'))).to.equal(search);
  });
});

describe('an address that needs care', () => {
  const id = (each) => each.record?.value('id');
  afterEach(() => history.pushState(null, '', HOME));

  for (const part of ['filter=[1,["gone","eq","7"]]', 'sort=gone'])
    it(`opens its record without ${part}, and says so`, async () => {
      const s = await open(`&order=2&order.${part}`);
      await until(() => s.orders.record);
      await s.settle();
      expect([id(s.orders), s.orders.error, own()]).to.eql([2, null, '&order=2']);
      expect(s.notes()).to.contain('could not be used');
    });

  it('still says that its record is missing after a refresh', async () => {
    const s = await open('&order=99');
    await s.orders.refresh();
    expect([id(s.orders), s.orders.error.code]).to.eql([undefined, 'not-found']);
  });

  it('finds a key with a comma that a link has left as it is', async () => {
    history.pushState(null, '', `${HOME}&code=A%2C1`);
    const s = await shopScreen(source('codes', '', 'url-state="code"'), {
      more: "; create table codes (id text primary key); insert into codes values ('A'), ('A,1')",
      sources: { codes: { table: 'codes' } },
    });
    expect(id(s.codes)).to.equal('A,1');
  });

  it('goes back to a detail that stands before its master', async () => {
    history.pushState(null, '', `${HOME}&order=1&item=2`);
    const s = await shopScreen(
      source('items', '', 'master="orders" url-state="item"') + source('orders', '', 'url-state="order"'),
    );
    await s.orders.next();
    await s.settle();
    await go(-1);
    await s.settle();
    expect([id(s.orders), id(s.items)]).to.eql([1, 2]);
  });

  it('is followed by a source that gets its name while the first page is on its way', async () => {
    history.pushState(null, '', `${HOME}&order=2&order.sort=id+DESC&order.filter=[1,["id","gt",1]]`);
    const s = await shopScreen('');
    const release = s.network.hold('rows');
    const late = document.createElement('data-source');
    s.page.append(Object.assign(late, { endpoint: s.db.endpoint, from: 'orders', fetch: s.network.fetch }));
    await until(() => s.requests('rows').length);
    late.urlState = 'order';
    await late.updateComplete;
    release();
    await late.settled();
    expect([id(late), late.index, s.requests('rows').at(-1).where.field]).to.eql([2, 2, 'id']);
  });
});
