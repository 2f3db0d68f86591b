import { expect } from '@open-wc/testing';
import { forAnyEngine } from '../../support/browser/database.js';
import { Network } from '../data-table/mount.js';
import { SALES, sales, until } from './outline-screen.js';
import { strFromU8, unzipSync } from 'fflate';

const CLOSED = ['+ Austria (1) $5.00', '+ France (2) $20.20', '+ Germany (3) $10.40'];

forAnyEngine('group-by', (engine) => {
  it('shows closed groups with their counts and exact subtotals, from one grouped query', async () => {
    const s = await sales('group-by="country"', { engine });
    expect(s.lines()).to.eql(CLOSED);
    expect(s.requests('rows').map(({ groupBy }) => groupBy?.length)).to.eql([1]);
    expect((await s.db.statements()).filter(({ sql }) => /dense_rank/.test(sql))).to.have.length(1);
    expect([s.element.numRows, s.source.index, s.element.text(1, 'item')]).to.eql([6, 0, 'Coffee']);
  });

  it('nests groups, and names and sorts those of a lookup by its labels', async () => {
    const s = await sales('group-by="country DESC, customer_id"', {
      engine,
      on: 'filter="country <> \'France\'" sort="item"',
    });
    await s.expandAll();
    expect(s.lines()).to.eql([
      '- Germany (3) $10.40',
      '  - Maple <b> (1) $0.10',
      '    Cocoa',
      '  - Zinc Works (2) $10.30',
      '    Sugar',
      '    Tea',
      '- Austria (1) $5.00',
      '  - Maple <b> (1) $5.00',
      '    Salt',
    ]);
  });

  it('groups by parts of a date, and by related and computed fields', async () => {
    const s = await sales('group-by="year(sold_on), quarter(sold_on), month(sold_on), day(sold_on)"', {
      engine,
      on: 'filter="id = 4"',
    });
    await s.expandAll();
    expect(s.lines().map((line) => line.trim())).to.eql([
      ...['- 2021 (1) $0.20', '- Q3 (1) $0.20', '- July (1) $0.20', '- Sold on (day): 1 (1) $0.20', 'Sugar'],
    ]);
    s.source.filter = 'id < 4';
    s.element.groupBy = 'customer_id.country';
    await s.settle();
    expect(s.lines()).to.eql(['+ DE (2) $10.20', '+ FR (1) $20.20']);
    s.element.groupBy = 'twice';
    await s.settle();
    expect(s.lines()[0]).to.equal('+ Twice: 0.20 (1) $0.10');
  });

  it('sorts groups by a summary, and moves through the records in that order', async () => {
    const s = await sales('group-by="country BY sum(amount) DESC"', { engine });
    expect(s.lines()).to.eql([CLOSED[1], CLOSED[2], CLOSED[0]]);
    const items = [];
    do items.push(s.source.record.value('item'));
    while (await s.source.next());
    expect(items).to.eql(['Coffee', 'Rice', 'Tea', 'Cocoa', 'Sugar', 'Salt']);
    expect(await s.element.find('Cocoa')).to.equal(true);
    expect(s.source.index).to.equal(3);
  });
});

describe('groups', () => {
  it('has a group for NULL, and one for all spellings that the collation finds equal', async () => {
    const more = `; create table visits (id integer primary key, item text, country text collate nocase, customer_id integer, amount decimal(9,2));
      insert into visits values (1, 'a', 'peru', 1, 1), (2, 'b', 'PERU', 1, 2), (3, 'c', null, 1, 4), (4, 'd', '', 1, 8)`;
    const s = await sales('group-by="country"', {
      more,
      sources: { sales: { table: 'visits' } },
      shown: ['item', 'amount summary="sum"'],
    });
    await s.expandAll();
    expect(s.lines()).to.eql([
      '- Country: NULL (1) $4.00',
      '  c',
      '- (empty) (1) $8.00',
      '  d',
      '- peru (2) $3.00',
      '  a',
      '  b',
    ]);
  });

  it('is a treegrid, and takes its keys', async () => {
    const s = await sales('group-by="country, customer_id"');
    const grid = s.t.root.querySelector('[part=grid]');
    expect([grid.role, grid.ariaRowCount]).to.eql(['treegrid', '5']);
    s.element.focus();
    await s.keys(
      'ArrowDown',
      'ArrowDown',
      'ArrowRight',
      'ArrowDown',
      'ArrowDown',
      'Enter',
      'ArrowDown',
      'ArrowDown',
    );
    expect([s.focused(), s.source.record.value('item'), s.source.index]).to.eql(['Sugar', 'Sugar', 5]);
    const row = s.t.root.activeElement.parentElement;
    expect([row.ariaLevel, row.ariaPosInSet, row.ariaSetSize, row.firstElementChild.textContent]).to.eql([
      '3',
      '2',
      '2',
      '6',
    ]);
    await expect(s.element).to.be.accessible();
    await s.keys('ArrowLeft');
    expect(s.focused()).to.equal('Zinc Works (2)');
    await s.keys('ArrowLeft', 'ArrowLeft', 'Space');
    expect([s.focused(), s.lines()]).to.eql(['Germany (3)', CLOSED]);
    await s.keys('Control+Home', '*', 'Control+End');
    expect([s.focused(), s.lines().length]).to.eql(['Sugar', 13]);
  });

  it('opens and closes a group on a click, and keeps it open through a sort', async () => {
    const s = await sales('group-by="country"');
    await s.click(s.cellOf('France'));
    await s.sortBy(0);
    await s.sortBy(0);
    expect(s.lines()).to.eql([CLOSED[0], '- France (2) $20.20', '  Rice', '  Coffee', CLOSED[2]]);
    await s.click(s.cellOf('France'));
    expect(s.lines()).to.eql(CLOSED);
  });

  it('turns a level round by a click on its own column', async () => {
    const s = await sales('group-by="country"');
    await s.sortBy(1);
    await s.sortBy(1);
    expect(s.lines()).to.eql(CLOSED.toReversed());
  });

  it('opens the group that a move, a search or scrollToRow() leads into', async () => {
    const s = await sales('group-by="country"');
    await s.source.next();
    await s.settle();
    expect(s.lines()).to.eql([CLOSED[0], '- France (2) $20.20', '  Coffee', '  Rice', CLOSED[2]]);
    await s.element.find('Salt');
    await s.element.scrollToRow(5);
    await s.settle();
    expect(s.lines().filter((line) => line.startsWith('+'))).to.eql([]);
    await s.element.collapseAll();
    await s.settle();
    expect([s.lines(), s.source.record.value('item')]).to.eql([CLOSED, 'Salt']);
  });

  it('finds what only a heading shows', async () => {
    const s = await sales('group-by="country, customer_id, customer_id.city"', { shown: ['item'] });
    for (const [text, item] of [
      ['germ', 'Cocoa'],
      ['alder', 'Coffee'],
      ['köln', 'Cocoa'],
    ]) {
      expect(await s.element.find(text), text).to.equal(true);
      await s.settle();
      expect([s.source.record.value('item'), !!s.cellOf(item)]).to.eql([item, true]);
    }
  });

  it('takes no edit, delete or paste on a heading, though a hidden record is current', async () => {
    const s = await sales('group-by="country"');
    s.element.focus();
    await s.keys('x', 'F2', 'Delete', 'Control+Delete');
    await s.paste(s.t.root.activeElement, 'pasted');
    expect([s.source.mode, s.dialog(), s.requests('write')]).to.eql(['browse', undefined, []]);
  });

  it('follows a filter and a master, and is flat again without the attribute', async () => {
    const s = await sales('group-by="country"');
    s.source.filter = 'amount > 1';
    await s.settle();
    expect(s.lines()).to.eql([CLOSED[0], '+ France (1) $20.20', '+ Germany (1) $10.10']);
    s.page.insertAdjacentHTML(
      'afterbegin',
      `<data-source id="customers" from="customers" endpoint="${s.db.endpoint}"></data-source>`,
    );
    s.source.setAttribute('master', 'customers');
    await until(() => s.lines().length === 1);
    await s.$('#customers').last();
    await s.settle();
    expect(s.lines()).to.eql([CLOSED[0]]);
    s.element.removeAttribute('group-by');
    await s.settle();
    expect([s.lines(), s.t.root.querySelector('[part=grid]').role]).to.eql([['Salt'], 'grid']);
  });

  for (const [text, message] of [
    ['contry', /no field "contry"/],
    ['customer_id.nope', /no field "nope"/],
    ['year(item)', /Item holds no dates/],
    ['week(sold_on)', /one of year, quarter, month, day/],
    ['country BY sum(item)', /Item cannot have the summary "sum"/],
    ['country,', /ends where it needs the name of a field/],
  ]) {
    it(`names the mistake in "${text}", and shows the records flat`, async () => {
      const s = await sales(`group-by="${text}"`);
      expect(s.t.message()).to.match(message);
      expect(s.lines()).to.have.length(6);
    });
  }

  it('knows no hidden field, and keeps its other figures when one summary is wrong', async () => {
    const s = await sales('group-by="sold_on"', {
      sources: { sales: { hidden: ['sold_on'] } },
      shown: [...SALES, 'item summary="avg"'],
    });
    expect(s.t.message()).to.match(/cannot have the summary "avg"/);
    s.element.querySelector('[summary=avg]').remove();
    await s.settle();
    expect(s.t.message()).to.match(/no field "sold_on"/);
  });

  it('offers to try again when the groups cannot be read', async () => {
    const network = new Network();
    const mend = network.fail('outline');
    const s = await sales('group-by="country"', { network });
    mend();
    await s.click(s.t.root.querySelector('[part=message] button'));
    expect(s.lines()).to.eql(CLOSED);
  });

  it('never shows a record under a heading that others have made out of date', async () => {
    const s = await sales('group-by="country"');
    await s.expandAll();
    await s.db.query(`insert into sales (id, item, country, amount) values (7, 'Oil', 'Austria', 1)`);
    await s.source.refresh();
    await s.settle();
    expect(s.lines().slice(0, 4)).to.eql(['- Austria (2) $6.00', '  Salt', '  Oil', '- France (2) $20.20']);
  });

  it('asks for a workbook with its groups and their subtotals', async () => {
    const s = await sales('group-by="year(sold_on), customer_id"');
    const response = await s.element.export({ format: 'xlsx' });
    const sheet = strFromU8(
      unzipSync(new Uint8Array(await response.arrayBuffer()))['xl/worksheets/sheet1.xml'],
    );
    for (const text of ['Sold on (year)', 'Zinc Works', 'outlineLevel="2"', '<v>30.3', '<v>35.6'])
      expect(sheet).to.include(text);
  });

  it('prints the lines that are open, with their subtotals', async () => {
    const s = await sales('group-by="country"', {
      beside: '<data-navigator buttons="print"></data-navigator>',
    });
    await s.click(s.cellOf('France'));
    const { print } = window;
    const printed = await new Promise((resolve) => {
      window.print = () => {
        dispatchEvent(new Event('beforeprint'));
        resolve(
          [...s.t.root.querySelector('[part=printed]').rows].map((row) =>
            [...row.cells].map((cell) => cell.textContent).join('|'),
          ),
        );
        dispatchEvent(new Event('afterprint'));
      };
      s.button('print').click();
    }).finally(() => (window.print = print));
    expect(printed.slice(1)).to.eql([
      'Austria (1)|$5.00',
      'France (2)|$20.20',
      'Coffee|France|Alder Café|$20.20',
      'Rice|France|Alder Café|NULL',
      'Germany (3)|$10.40',
      '|||Sum $35.60',
    ]);
  });
});
