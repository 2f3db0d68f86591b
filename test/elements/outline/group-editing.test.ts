import { expect } from '@open-wc/testing';
import { forAnyEngine } from '../../support/browser/database.js';
import { clipboardText } from '../data-table/selection/hands.js';
import { otherUser } from '../live/other-user.js';
import { click, press, SALES, sales, type, until } from './outline-screen.js';

async function opened(attributes = 'group-by="country"', options = {}) {
  const s = await sales(attributes, options);
  await s.expandAll();
  return s;
}

const headings = (s) => s.lines().filter((line) => /^ *[-+]/.test(line));

forAnyEngine('editing in groups', (engine) => {
  it('moves a record to its new group, keeps it current, and has the subtotals follow; undo takes it back', async () => {
    const s = await sales('group-by="country"', { engine });
    await s.click(s.cellOf('France'));
    await s.click(s.cellOf('Coffee'));
    await press('ArrowRight');
    await type('Germany');
    await s.keys('Enter');
    expect(s.lines()).to.eql([
      '+ Austria (1) $5.00',
      '- France (1)',
      '  Rice',
      '- Germany (4) $30.60',
      '  Tea',
      '  Coffee',
      '  Cocoa',
      '  Sugar',
    ]);
    expect([s.source.record.value('item'), s.source.index, s.focused()]).to.eql(['Coffee', 3, 'Germany']);
    await s.keys('Control+z');
    expect(headings(s)).to.eql(['+ Austria (1) $5.00', '- France (2) $20.20', '- Germany (3) $10.40']);
    expect([s.source.index, s.focused()]).to.eql([1, 'France']);
  });

  it('re-sorts groups that go by a summary when a figure changes', async () => {
    const s = await opened('group-by="country BY sum(amount)"', { engine });
    await s.click(s.cellOf('Salt'));
    await press('End');
    await type('99');
    await s.keys('Enter');
    expect(s.lines().slice(-2)).to.eql(['- Austria (1) $99.00', '  Salt']);
    expect([s.source.index, s.focused()]).to.eql([5, '$99.00']);
  });
});

describe('editing in groups', () => {
  it('updates the subtotals without reading the rows again', async () => {
    const s = await opened();
    await s.click(s.cellOf('Cocoa'));
    const before = s.requests('rows').length;
    await press('End');
    await type('1.11');
    await s.keys('Enter');
    expect([headings(s)[2], s.requests('rows').length]).to.eql(['- Germany (3) $11.41', before]);
  });

  it('keeps typed-ahead keys for the records on screen while the groups are on their way', async () => {
    const s = await opened();
    const release = s.network.hold('outline');
    await s.click(s.cellOf('Rice'));
    await press('End', '1', 'Enter', 'ArrowDown', 'ArrowDown', '2', 'Enter');
    await until(() => s.requests('write').length === 2 && s.source.mode === 'browse');
    expect(s.t.root.querySelectorAll('[part~=subtotal][part~=stale]')).to.have.length(3);
    release();
    await s.settle();
    expect(await s.stored('select amount from sales where id in (1, 6) order by id')).to.eql(['2', '1']);
    expect(headings(s).slice(1)).to.eql(['- France (2) $21.20', '- Germany (3) $2.30']);
  });

  it('gives a new record the values of the group that the user is in', async () => {
    const s = await sales('group-by="country, customer_id, year(sold_on), month(sold_on)"');
    await s.expandAll();
    await s.click(s.cellOf('February'));
    await s.keys('Insert');
    await type('Honey');
    await s.keys('Enter');
    expect(await s.db.query('select country, customer_id, sold_on from sales where id = 7')).to.eql([
      { country: 'France', customer_id: 2, sold_on: '2020-02-01' },
    ]);
    expect(s.focused()).to.equal('Honey');
    expect(s.lines()).to.include('      - February (3) $20.20');
  });

  it('saves nothing for a new record that has only the values of its group', async () => {
    const s = await opened();
    await s.click(s.cellOf('Tea'));
    await s.keys('Insert');
    expect(s.source.record.value('country')).to.equal('Germany');
    await s.click(s.cellOf('France'));
    expect([s.source.mode, s.requests('write')]).to.eql(['browse', []]);
  });

  it('saves an edit on the way to a heading, and stays on one that cannot be saved', async () => {
    const s = await opened();
    await s.click(s.cellOf('Rice'));
    await press('End');
    await type('many');
    await s.click(s.cellOf('France'));
    expect([s.source.mode, headings(s)[1]]).to.eql(['update', '- France (2) $20.20']);
    await s.keys('Escape', '3', 'F2', 'ArrowDown');
    expect([s.source.mode, headings(s)[1], s.focused()]).to.eql(['browse', '- France (2) $23.20', '$10.40']);
  });

  it('drops the group of a deleted last record', async () => {
    const s = await opened();
    await s.click(s.cellOf('Salt'));
    await s.source.delete();
    await s.settle();
    expect([s.lines().slice(0, 2), s.focused()]).to.eql([['- France (2) $20.20', '  Coffee'], 'Coffee']);
  });

  it('pastes over records across a heading, and refuses to reach into a closed group', async () => {
    const s = await opened();
    await s.click(s.cellOf('Rice'));
    await s.paste(s.t.root.activeElement, 'One\nTwo');
    expect(s.lines().slice(4, 7)).to.eql(['  One', '- Germany (3) $10.40', '  Two']);
    await s.click(s.cellOf('Germany'));
    await s.click(s.cellOf('One'));
    await s.paste(s.t.root.activeElement, 'Three\nFour');
    expect(s.t.message()).to.match(/Some of these rows are hidden/);
    expect(s.requests('write')).to.have.length(1);
  });

  for (const on of ['', 'batch']) {
    it(`pastes new records into the group of the heading that they were begun on ${on}`, async () => {
      const s = await sales('group-by="country, customer_id"', { on });
      await s.click(s.cellOf('France'));
      await s.click(s.cellOf('Alder'));
      await s.keys('Insert');
      await s.paste(s.t.editor(), 'One\t\t\t1\nTwo\tSpain\t\t2');
      if (on) await s.source.commit();
      expect(await s.stored('select item || country || customer_id from sales where id > 6')).to.eql([
        'OneFrance2',
        'TwoSpain2',
      ]);
    });
  }

  it('asks before a navigator deletes a record while the user is on a heading', async () => {
    const s = await sales('group-by="country"', { beside: '<data-navigator></data-navigator>' });
    await s.click(s.cellOf('France'));
    await click(s.button('delete'));
    await until(s.dialog);
    expect(s.dialog().textContent).to.include('Id: 5');
    expect(s.requests('write')).to.eql([]);
    await s.keys('Escape');
  });

  it('copies the title or the subtotal of a heading', async () => {
    const s = await sales('group-by="country"', {
      more: `; update sales set country = '=A1', amount = -5 where id = 5`,
    });
    const copied = () => s.keys('Control+c').then(clipboardText);
    await s.click(s.cellOf('=A1'));
    const title = await copied();
    await s.keys('End');
    expect([title, await copied()]).to.eql(["'=A1 (1)", '-$5.00']);
  });

  it('selects records, and opens the group that a range is extended into', async () => {
    const s = await sales('group-by="country"');
    await s.click(s.cellOf('Austria'));
    await s.keys('ArrowDown', 'Shift+Space', 'Shift+ArrowDown');
    expect(await s.source.selectedKeys()).to.eql([[5], [2]]);
    expect(s.t.rows().map((row) => row.part.contains('selected'))).to.eql([
      false,
      true,
      false,
      true,
      false,
      false,
    ]);
  });

  it('gives checkboxes to records alone', async () => {
    const s = await opened('group-by="country" selectable');
    expect(
      s.t
        .rows()
        .map((_, line) => !s.t.check(line).hidden)
        .slice(0, 4),
    ).to.eql([false, true, false, true]);
    await s.click(s.t.check(3));
    expect(await s.source.selectedKeys()).to.eql([[2]]);
  });

  it('keeps a batch in place, with its new records last, until the commit', async () => {
    const s = await opened(undefined, { on: 'batch' });
    await s.click(s.cellOf('Salt'));
    await s.source.setValue('country', 'France');
    await s.click(s.cellOf('Tea'));
    await s.keys('Insert', 'O', 'Enter');
    expect([s.lines().slice(0, 2), s.lines().slice(-2)]).to.eql([
      ['- Austria (1) $5.00', '  Salt'],
      ['Not committed (1)', '  O'],
    ]);
    await s.source.commit();
    await s.settle();
    expect(s.lines()).to.eql([
      '- France (3) $25.20',
      '  Coffee',
      '  Salt',
      '  Rice',
      '- Germany (4) $10.40',
      '  Tea',
      '  Cocoa',
      '  Sugar',
      '  O',
    ]);
  });

  it("shows other people's changes in a live source, and keeps a draft", async () => {
    const s = await opened(undefined, { on: 'live', shown: SALES });
    const other = otherUser(s.db.endpoint, 'sales');
    await s.click(s.cellOf('Sugar'));
    await type('Syrup');
    await other.update(5, { country: 'Spain' });
    await other.insert({ item: 'Oil', country: 'Belgium', amount: '2' });
    await until(() => s.lines()[0].includes('Belgium') && s.lines().length === 11);
    expect(headings(s)).to.eql([
      '- Belgium (1) $2.00',
      '- France (2) $20.20',
      '- Germany (3) $10.40',
      '- Spain (1) $5.00',
    ]);
    await s.keys('Enter');
    expect(await s.stored('select item from sales where id = 4')).to.eql(['Syrup']);
  });
});
