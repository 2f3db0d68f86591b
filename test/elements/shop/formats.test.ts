import { expect } from '@open-wc/testing';
import { html } from '../../../src/index.js';
import { setTimeZone } from '../../support/browser/commands.js';
import { columns, fields, shopScreen, source, table, type, until } from './shop-screen.js';

const PIXEL =
  '89504e470d0a1a0a0000000d49484452000000010000000108060000001f15c4890000000d4944415478da63fccfc0500f000485018084a98c210000000049454e44ae426082';
const EVENTS = `; create table events (id integer primary key, at datetime, done integer, photo blob, weight real, size varchar(1) check (size in ('s', 'm')),
    twice integer as (id * 2 + coalesce(done, 0)));
  insert into events (id, at, done, weight, size) values (1, '2031-07-04 09:30:15.250', 1, 0.1, 's'), (2, '2031-07-05 00:00:00.000', 0, 0.2, 'm'), (3, null, null, 0.3, null)`;
const events = (inside, { attributes = '', more = '' } = {}) =>
  shopScreen(source('events', inside, attributes), {
    more: EVENTS + more,
    sources: { events: { table: 'events', write: true } },
  });

describe('a format', () => {
  afterEach(() => setTimeZone());

  it('gives one spelling to a cell, a field, a span, a footer and a summary', async () => {
    const s = await shopScreen(
      source(
        'items',
        `${table(columns('amount summary="sum"'))}<data-browser>${fields('amount')}<b data-field="amount"></b></data-browser>
        <data-summary field="amount" summary="max"></data-summary>`,
        'filter="id = 2"',
      ),
    );
    const footer = s.table().root.querySelector('[part~=summary-cell]').lastChild;
    const texts = [
      s.table().texts(0)[0],
      s.control('amount').value,
      ...[s.$('b'), footer, s.$('data-summary').shadowRoot].map((it) => it.textContent),
    ];
    expect(texts).to.eql(Array(5).fill('$1,200.00'));
  });

  it('rounds in a cell, while an editor shows every stored digit and stores none that it did not get', async () => {
    const s = await shopScreen(
      source('items', table(columns('price', 'discount')) + fields('price', 'quantity')),
    );
    expect([s.table().texts(0), s.control('price').value]).to.eql([['$2.51', '15%'], '$2.505']);
    s.control('price').focus();
    expect(s.control('price').value).to.equal('2.505');
    await s.keys('Tab');
    expect([s.items.dirty, s.control('price').value]).to.eql([false, '$2.505']);
  });

  it('selects all of a grouped number that Tab comes into', async () => {
    const s = await shopScreen(source('items', fields('quantity', 'price'), 'filter="id = 2"'));
    s.control('quantity').focus();
    await s.keys('Tab');
    await type('7');
    await s.keys('Enter');
    expect(await s.stored('select price from items where id = 2')).to.eql(['7']);
  });

  it('reads 15 and 15% alike, and takes its own currency but no other', async () => {
    const s = await shopScreen(source('items', fields('discount', 'price')));
    for (const [name, text, value] of [
      ['discount', '12.5', '0.1250'],
      ['discount', '7 %', '0.0700'],
      ['price', '$1,234.5', '1234.500'],
      ['price', '(3.00)', '-3.000'],
    ]) {
      await s.retype(name, text);
      await s.keys('Enter');
      expect(s.items.record.value(name), text).to.equal(value);
    }
    await s.retype('price', '€5');
    await s.keys('Enter');
    expect(s.error('price')).to.equal('Price must be a number, such as $1,234.50.');
  });

  it('is overridden by an attribute, and a mistake in one is named', async () => {
    const s = await shopScreen(
      source(
        'items',
        table(columns('price currency="JPY"', 'price format="number" decimals="1"', 'quantity format="url"')),
      ),
    );
    expect(s.table().texts(1)).to.eql(['¥1,200', '1,200.0', '1']);
    expect(s.table().message()).to.equal('format="url" does not suit Quantity, whose type is integer.');
  });

  it('copies and pastes a percentage without changing it, and filters and finds by what is shown', async () => {
    const s = await shopScreen(source('items', table(columns('id', 'price', 'discount'), 'filterable')));
    const t = s.table();
    let copied;
    document.addEventListener('copy', ({ clipboardData }) => (copied = clipboardData.getData('text/plain')), {
      once: true,
    });
    await s.click(t.cell(0, 2));
    await s.keys('Control+c', 'ArrowDown', 'Control+v');
    expect([copied, await s.stored('select discount from items where id = 2')]).to.eql(['15%', ['0.15']]);
    for (const [text, id] of [
      ['$2.51', 1],
      [' 1,200.0 ', 2],
      ['$4', 3],
    ]) {
      expect(await t.element.find(text), text).to.equal(true);
      expect(s.items.record.value('id'), text).to.equal(id);
    }
    await s.click(t.cell(-1, 2).querySelector('input'));
    await type('>10');
    await s.keys('Enter');
    expect(t.column(0)).to.eql(['1', '2']);
  });

  for (const attribute of ['format="date"', 'editor="date"']) {
    it(`${attribute} edits the date of a datetime, and keeps its time`, async () => {
      const s = await events(fields(`at ${attribute}`));
      expect(s.control('at').value).to.equal('07/04/2031');
      await s.retype('at', '12/24/2031');
      await s.keys('Enter');
      expect(s.events.record.value('at')).to.match(/^2031-12-24T09:30:15\.250?$/);
    });
  }

  it('edits the time of a datetime and keeps its date, pastes a date over one, and shows no zero fraction', async () => {
    const s = await events(table(columns('at', 'at format="date"')) + fields('at format="time"'));
    expect(s.table().column(0)).to.eql(['07/04/2031 9:30:15.250 AM', '07/05/2031 12:00:00 AM', 'NULL']);
    await s.retype('at', '6:15 pm');
    await s.keys('Enter');
    await s.click(s.table().cell(0, 1));
    const paste = new ClipboardEvent('paste', { bubbles: true, composed: true, cancelable: true });
    Object.defineProperty(paste, 'clipboardData', {
      value: { getData: (kind) => (kind === 'text/plain' ? '1/2/2032' : '') },
    });
    s.table().cell(0, 1).dispatchEvent(paste);
    await s.settle();
    expect(s.events.record.value('at')).to.equal('2032-01-02T18:15:00.000');
    expect(await s.table().element.find('07/05/2031')).to.equal(true);
    expect(s.events.index).to.equal(1);
  });

  it("takes a Date as the viewer's wall time", async () => {
    await setTimeZone('Asia/Tokyo');
    const s = await events('');
    await s.events.setValue('at', new Date('2031-01-01T20:00:00Z'));
    expect(s.events.record.value('at')).to.equal('2031-01-02T05:00:00');
  });

  it('links only to http, https, mail and phone, and encodes the values in an href', async () => {
    const s = await shopScreen(
      source(
        'customers',
        `${table(columns('email format="email"', 'site format="url"', 'name href="find.html?q={name}&c={id}"', 'city href="javascript:{id}"'))}
        ${fields('site format="url"')}<data-browser><a data-field="site" data-format="url"></a></data-browser>`,
      ),
    );
    const links = (row) =>
      [0, 1, 2, 3].map((column) =>
        s.table().cell(row, column).querySelector('a')?.href.replace(location.origin, ''),
      );
    const others = () => [s.field('site').shadowRoot.querySelector('a')?.href, s.$('a').href];
    expect(links(0)).to.eql([
      'mailto:a%26b@zinc.example',
      'https://zinc.example/',
      '/find.html?q=Zinc%20Works&c=1',
      undefined,
    ]);
    expect([links(1)[1], links(2)[2], s.table().texts(2)[2]]).to.eql([
      undefined,
      '/find.html?q=Maple%20%3Cb%3E&c=3',
      'Maple <b>',
    ]);
    expect(others()).to.eql(['https://zinc.example/', 'https://zinc.example/']);
    await s.customers.next();
    await s.settle();
    expect(others()).to.eql([undefined, '']);
  });

  it('follows a link by a click and by Alt+Enter', async () => {
    const s = await shopScreen(source('customers', table(columns('name href="c/{id}"'))));
    const followed = [];
    s.page.addEventListener(
      'click',
      (event) => (event.preventDefault(), followed.push(event.composedPath()[0].pathname)),
    );
    await s.click(s.table().cell(1, 0).firstChild);
    await s.keys('ArrowDown', 'Alt+Enter');
    expect(followed).to.eql(['/c/2', '/c/3']);
  });

  it('shows a whole number as a checkbox, which a click and Space change', async () => {
    const s = await events(table(columns('done format="checkbox"')));
    const box = (row) => s.table().cell(row, 0).querySelector('[part=checkbox]');
    expect([0, 1, 2].map((row) => box(row)?.ariaChecked)).to.eql(['true', 'false', undefined]);
    await s.click(box(1));
    await s.keys('ArrowUp', 'Space', 'Enter');
    expect(await s.stored('select done from events order by id')).to.eql(['0', '1', null]);
  });

  it('loads pictures only for the rows in sight', async () => {
    const s = await events(table(columns('photo format="image"')), {
      more: `; with recursive n(i) as (select 4 union all select i + 1 from n where i < 90) insert into events (id) select i from n;
        update events set photo = cast(x'${PIXEL}' || zeroblob(5000) as blob)`,
    });
    await until(() =>
      s
        .table()
        .rows()
        .every((row) => row.querySelector('canvas')),
    );
    expect(s.requests('load').length).to.equal(s.table().rows().length).and.to.be.below(20);
  });
});

describe('what a table shows', () => {
  it('groups a sum of whole numbers, rounds the noise off one of floats, and leaves one of no rows blank', async () => {
    const s = await events(table(columns('done summary="sum"', 'weight summary="sum"')), {
      more: '; update events set done = 52207 where id < 3',
    });
    const figures = () =>
      [...s.table().root.querySelectorAll('[part~=summary-cell]')].map((cell) => cell.lastChild.textContent);
    expect(figures()).to.eql(['104,414', '0.6']);
    s.events.filter = 'id < 0';
    await s.settle();
    await s.settle();
    expect(figures()).to.eql(['', '']);
  });

  it("gives a renderer a lookup's label, and runs it for a field that a new record has not set", async () => {
    const s = await shopScreen(source('items', table(columns('quantity', 'product_id lookup'))));
    s.$('[lookup]').renderer = (value, _record, { text }) => html`<i>${value ?? 'none'}: ${text}</i>`;
    await s.settle();
    expect(s.table().texts(0)[1]).to.equal('1: Tea');
    await s.items.insert();
    await s.settle();
    expect(s.table().texts(3)[1]).to.equal('none: NULL');
  });

  it("marks a value that the database computes as stale, until its pending row's commit", async () => {
    const s = await events(table(columns('done', 'twice')) + fields('twice'), { attributes: 'batch' });
    const marks = () =>
      [s.table().cell(0, 1), s.field('twice').shadowRoot.querySelector('[part~=box]')].map(({ part }) =>
        part.contains('stale'),
      );
    await s.events.setValue('done', 5);
    await s.events.save();
    await s.settle();
    expect([s.table().texts(0)[1], marks()]).to.eql(['3', [true, true]]);
    await s.events.commit();
    await s.settle();
    expect([s.table().texts(0)[1], marks()]).to.eql(['7', [false, false]]);
  });

  it("offers a CHECK's list as choices", async () => {
    const s = await events(fields('size'));
    expect([...s.control('size').options].filter(({ hidden }) => !hidden).map(({ text }) => text)).to.eql([
      'NULL',
      's',
      'm',
    ]);
  });

  it('has no room for numbers with row-numbers="off", and gives the spare width to a column that grows', async () => {
    const s = await events(table(columns('id width="100"', 'size grow'), 'row-numbers="off"'));
    const t = s.table();
    expect([t.row(0).firstChild.offsetWidth, t.cell(0, 0).offsetWidth]).to.eql([0, 100]);
    expect(t.cell(0, 1).offsetWidth).to.be.closeTo(658, 2);
  });

  it('writes the text of a filter anew when the language changes', async () => {
    const s = await shopScreen(
      source('products', table(columns('list_price format="number"'), 'filterable')),
    );
    s.page.lang = 'de';
    await s.settle();
    const box = () => s.table().cell(-1, 0).querySelector('input');
    await s.click(box());
    await type('>1.000');
    await s.keys('Enter');
    s.page.lang = 'en';
    await s.settle();
    expect([box().value, s.products.rowCount]).to.eql(['> 1,000.00', 1]);
  });
});
