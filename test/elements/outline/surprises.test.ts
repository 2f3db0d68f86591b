// Slow links, other people, and pages that change under a grouped table or a tree.
import { expect } from '@open-wc/testing';
import { touch } from '../../support/browser/commands.js';
import { centreOf, frame } from '../data-table/mount.js';
import { otherUser } from '../live/other-user.js';
import { click, columns, moreSales, press, sales, staff, until } from './outline-screen.js';

const isRead = ({ op }) => op !== 'write';

describe('the keyboard on a heading', () => {
  it('stays on one that it opens, though that uncovers the current record', async () => {
    const s = await sales('group-by="country"');
    s.element.focus();
    await s.keys('Enter');
    expect([s.lines()[1], s.focused()]).to.eql(['  Salt', 'Austria (1)']);
    await s.keys('Enter', '*');
    expect([s.lines().length, s.focused()]).to.eql([9, 'Austria (1)']);
  });

  it('gets to no record when someone else takes its group away', async () => {
    const s = await sales('group-by="country"', { on: 'live' });
    await s.expandAll();
    await s.click(s.cellOf('Tea'));
    await press('Control+Home');
    await otherUser(s.db.endpoint, 'sales').delete(5);
    await until(() => s.lines().length === 7);
    await s.keys('x', 'Enter');
    expect([s.requests('write'), s.source.mode, s.focused()]).to.eql([[], 'browse', 'France (2)']);
  });

  it('gets to no record when the save on the way there takes its group away', async () => {
    const s = await sales('group-by="country"');
    await s.expandAll();
    await s.click(s.cellOf('Salt'));
    await s.keys('ArrowRight', 'Z', 'F2', 'ArrowUp');
    await s.keys('x', 'F2');
    expect([await s.stored('select country from sales where id = 5'), s.source.mode]).to.eql([
      ['Z'],
      'browse',
    ]);
  });

  it('is back there after a new record is given up', async () => {
    const s = await sales('group-by="country"');
    await s.click(s.cellOf('France'));
    await s.keys('Insert', 'Escape');
    expect([s.source.mode, s.focused()]).to.eql(['browse', 'France (2)']);
  });

  it('stays on the record that an edit has led to', async () => {
    const s = await sales('group-by="country"');
    await s.click(s.cellOf('France'));
    await s.source.setValue('item', 'Pepper');
    await s.settle();
    await s.source.save();
    await s.settle();
    expect(s.focused()).to.equal('Pepper');
  });

  it('stays in the table when a group loses its last record, and gets it back', async () => {
    const s = await sales('group-by="country DESC"');
    await s.click(s.cellOf('Austria'));
    await s.click(s.cellOf('Salt'));
    await s.source.delete();
    await s.settle();
    expect(s.focused()).to.equal('Rice');
    await s.keys('Control+z');
    expect(s.focused()).to.equal('Salt');
  });

  it('goes to a batch’s new record, and from the heading over those to no record at the commit', async () => {
    const s = await sales('group-by="country"', { on: 'batch' });
    await s.click(s.cellOf('France'));
    await s.keys('Insert', 'a', 'Enter');
    expect(s.focused()).to.equal('a');
    await s.keys('Insert', 'b', 'Enter', 'ArrowUp', 'ArrowUp');
    expect(s.focused()).to.equal('Not committed (2)');
    await s.source.commit();
    await s.settle();
    expect([await s.stored('select item || country from sales where id > 6'), s.focused()]).to.eql([
      ['aFrance', 'bFrance'],
      'Germany (3)',
    ]);
  });

  it('takes no edit for the record that it hides, until a move shows one', async () => {
    const s = await sales('group-by="country"');
    await s.expandAll();
    await s.click(s.cellOf('Rice'));
    await s.element.collapseAll();
    await s.keys('x', 'Delete');
    expect([s.source.mode, s.focused(), s.dialog()?.open]).to.eql(['browse', 'France (2)', undefined]);
    await s.source.next();
    await s.settle();
    expect(s.focused()).to.equal('Tea');
  });

  it('pastes nothing', async () => {
    const s = await sales('group-by="country"');
    s.element.focus();
    await s.paste(s.t.root.activeElement, 'a\tb');
    expect([s.requests('write'), s.source.mode]).to.eql([[], 'browse']);
  });
});

describe('keys that are typed ahead of the groups', () => {
  it('go to the last record after a save that has moved another', async () => {
    const s = await sales('group-by="country"', { more: moreSales(1000, 2) });
    await s.expandAll();
    await s.click(s.cellOf('Salt'));
    const release = s.network.hold(isRead);
    await press('ArrowRight', 'B', 'Enter');
    await until(() => s.source.mode === 'browse');
    await press('Home', 'Control+End', 'x', 'Enter');
    release();
    await s.settle();
    expect(await s.stored("select id from sales where item = 'x'")).to.eql(['1000']);
  });

  it('go to the last record after a save that has made a group', async () => {
    const s = await sales('group-by="country"', { more: moreSales(1000, 2) });
    await s.expandAll();
    await s.click(s.cellOf('Rice'));
    const release = s.network.hold(isRead);
    await press('ArrowRight', 'B', 'F2', 'Home', 'Control+End', 'x', 'Enter');
    release();
    await s.settle();
    expect(await s.stored("select id from sales where item = 'x'")).to.eql(['1000']);
  });

  it('go to the first record of a group that has just been opened', async () => {
    const s = await sales('group-by="country"', { more: moreSales(1000, 300) });
    s.element.focus();
    const release = s.network.hold(isRead);
    await press('Control+End', 'Enter', 'ArrowDown', 'x', 'Enter');
    release();
    await s.settle();
    expect(await s.stored("select id from sales where item = 'x'")).to.eql(['907']);
  });

  it('enter one record after another into a group', async () => {
    const s = await sales('group-by="country"');
    await s.click(s.cellOf('France'));
    const release = s.network.hold(isRead);
    await press('Insert', 'a', 'Enter', 'Insert', 'b', 'Tab', 'Tab', 'Tab', 'Tab', 'Insert', 'c', 'Enter');
    release();
    await s.settle();
    expect(await s.stored('select item || country from sales where id > 6')).to.eql([
      'aFrance',
      'bFrance',
      'cFrance',
    ]);
    expect(s.focused()).to.equal('c');
  });

  it('go on in the record that a save has moved to a closed group', async () => {
    const s = await sales('group-by="country"');
    await s.click(s.cellOf('Austria'));
    await s.click(s.cellOf('Salt'));
    const release = s.network.hold(isRead);
    await press('ArrowRight', ...'France', 'Enter', 'Home', 'a');
    release();
    await s.settle();
    await s.keys('b', 'Enter');
    expect(await s.stored('select item || country from sales where id = 5')).to.eql(['abFrance']);
  });

  it('paste onto the rows that are drawn, or nowhere, after a save that has moved the first', async () => {
    const s = await sales('group-by="country"');
    await s.expandAll();
    await s.click(s.cellOf('Salt'));
    const release = s.network.hold(isRead);
    await press('ArrowRight', ...'Germany', 'Enter', 'Home');
    await until(() => s.source.mode === 'browse');
    const pasted = s.paste(s.t.root.activeElement, 'x\ny');
    release();
    await pasted;
    expect([
      await s.stored("select id from sales where item in ('x', 'y') order by item"),
      s.t.message(),
    ]).to.eql([['5', '2'], undefined]);
  });

  it('go down from a heading to its own first record, after a save has given that another number', async () => {
    const s = await sales('group-by="country"', { more: moreSales(1000, 300) });
    await s.click(s.cellOf('Austria'));
    await s.click(s.cellOf('Salt'));
    const release = s.network.hold(isRead);
    await press('ArrowRight', 'Z', 'Enter', 'Home');
    await until(() => s.source.mode === 'browse');
    await click(s.cellOf('Land 000002'));
    await press('ArrowDown', 'x', 'Enter');
    release();
    await s.settle();
    expect(await s.stored("select id from sales where item = 'x'")).to.eql(['607']);
  });

  it('give a new record a child, and that one another', async () => {
    const s = await staff();
    await s.click(s.cellOf('Fay'));
    const release = s.network.hold(isRead);
    await press('Insert', 'a', 'Enter', 'Alt+Insert', 'b', 'F2', 'Alt+Insert', 'c', 'Enter');
    release();
    await s.settle();
    expect(await s.stored("select name || coalesce(boss_id, '') from staff where id > 5")).to.eql([
      'Fay',
      'a',
      'b7',
      'c8',
    ]);
  });

  it('pick a record up, and put it down', async () => {
    const s = await staff();
    await s.click(s.cellOf('Fay'));
    const release = s.network.hold(isRead);
    await press('Insert', 'a', 'Enter', 'Control+m', 'ArrowUp', 'Control+m');
    release();
    await s.settle();
    expect(await s.stored('select boss_id from staff where id = 7')).to.eql(['6']);
  });

  it('go by lines from a new record', async () => {
    const s = await sales('group-by="country"');
    await s.click(s.cellOf('France'));
    const release = s.network.hold(isRead);
    await press('Insert', 'a', 'Enter', 'ArrowDown', 'x');
    release();
    await s.settle();
    expect([s.source.mode, s.focused()]).to.eql(['browse', 'Germany (3)']);
  });

  it('go into no closed branch from a new record', async () => {
    const s = await staff({ on: 'sort="name"' });
    await s.click(s.cellOf('Fay'));
    const release = s.network.hold(isRead);
    await press('Insert', 'B', 'Enter', 'ArrowUp');
    release();
    await s.settle();
    expect([s.focused()]).to.eql(['Ada']);
  });

  it('go to a line that was clicked before it was loaded', async () => {
    const s = await sales('group-by="country"', { more: moreSales(2000, 2) });
    await s.expandAll();
    await s.click(s.cellOf('Salt'));
    const release = s.network.hold(isRead);
    s.t.root.querySelector('[part=grid]').scrollTop = 35000;
    await until(() => s.t.rows().some((r) => r.ariaRowIndex > 800));
    // From line 9 on, each heading has two records under it.
    const group = Math.ceil((s.t.rows().at(-12).ariaRowIndex - 11) / 3);
    await click(s.t.cell(10 + 3 * group, 0));
    await press('x', 'Enter');
    release();
    await s.settle();
    expect([await s.stored("select id from sales where item = 'x'"), s.focused()]).to.eql([
      [String(7 + 2 * group)],
      'x',
    ]);
  });

  it('go into a group that is opened while a save is under way', async () => {
    const s = await sales('group-by="country"');
    await s.click(s.cellOf('Austria'));
    await s.click(s.cellOf('Salt'));
    await press('ArrowRight', ...'France');
    const release = s.network.hold(() => true);
    await click(s.cellOf('Germany'));
    await press('ArrowDown', 'x', 'Enter');
    release();
    await s.settle();
    expect(await s.stored("select id from sales where item = 'x'")).to.eql(['1']);
  });

  it('indent a record twice', async () => {
    const s = await staff();
    await s.click(s.cellOf('Fay'));
    const release = s.network.hold(isRead);
    await press('Alt+Shift+ArrowRight', 'Alt+Shift+ArrowRight', 'x', 'Enter');
    release();
    await s.settle();
    expect(await s.stored('select name || boss_id from staff where id = 6')).to.eql(['x3']);
  });

  it('go to the row that is drawn below a deleted one in a tree', async () => {
    const s = await staff();
    await s.expandAll();
    await s.click(s.cellOf('Eli'));
    await s.source.delete();
    await s.keys('ArrowDown', 'x', 'Enter');
    expect(await s.stored("select id from staff where name = 'x'")).to.eql(['6']);
  });
});

describe('a tree', () => {
  it('takes a paste that runs on beyond its loaded rows, unless a branch is closed there', async () => {
    const more = `; with recursive n(i) as (select 7 union all select i + 1 from n where i < 400)
      insert into staff select i, 'Temp ' || i, case i when 300 then 299 end from n`;
    const s = await staff({ more });
    await s.click(s.cellOf('Fay'));
    await s.paste(s.t.root.activeElement, 'x\n'.repeat(295));
    expect([s.t.message(), s.requests('write')]).to.eql([
      'Some of these rows are hidden. Open them first, or select fewer.',
      [],
    ]);
    await s.paste(s.t.root.activeElement, 'x\n'.repeat(294));
    expect(await s.stored("select count(*) || ' to ' || max(id) from staff where name = 'x'")).to.eql([
      '294 to 299',
    ]);
  });

  it('says why a pending new record gets no child', async () => {
    const s = await staff({ on: 'batch' });
    await s.click(s.cellOf('Fay'));
    await s.keys('Alt+Insert', 'a', 'Enter', 'Alt+Insert');
    expect(s.source.mode).to.equal('browse');
    expect(s.notes()).to.include('once the changes are committed');
  });
});

describe('groups whose reading fails', () => {
  it('are read again on request', async () => {
    const s = await sales('group-by="country"');
    await s.expandAll();
    await s.click(s.cellOf('Salt'));
    const mend = s.network.fail('outline');
    await s.keys('ArrowRight', 'Z', 'Enter');
    await until(() => s.t.message());
    mend();
    await s.click(s.t.root.querySelector('[part=message] button'));
    expect([s.lines().slice(-2), s.source.index]).to.eql([['- Z (1) $5.00', '  Salt'], 5]);
  });

  it('can be read again after a refresh that has failed', async () => {
    const s = await sales('group-by="country"');
    await otherUser(s.db.endpoint, 'sales').delete(6);
    const mend = s.network.fail('locate');
    await s.source.refresh();
    await until(() => s.t.message());
    mend();
    await s.click(s.t.root.querySelector('[part=message] button'));
    expect([s.lines()[1], s.t.root.querySelector('[part~=stale]')]).to.eql(['+ France (1) $20.20', null]);
  });
});

describe('a page that changes its groups', () => {
  it('can open them all in the same breath', async () => {
    const s = await sales('');
    s.element.groupBy = 'country';
    expect(await s.element.expandAll()).to.equal(true);
    s.element.groupBy = 'year(sold_on)';
    expect(await s.element.expandAll()).to.equal(true);
    await s.settle();
    expect(s.lines()).to.have.length(8);
  });

  it('can open them before the source has opened, whatever the order of its assignments', async () => {
    const s = await sales('');
    const [source, table] = ['data-source', 'data-table'].map((name) => document.createElement(name));
    table.style.height = '420px';
    s.page.append(source, table);
    Object.assign(table, { groupBy: 'country', source });
    Object.assign(source, { from: 'sales', endpoint: s.db.endpoint });
    expect(await table.expandAll()).to.equal(true);
    await until(() => s.table(1).rows().length === 9);
  });

  it('can go from groups to a tree of another source, and back', async () => {
    const s = await sales('group-by="country"', { shown: [] });
    s.element.tree = 'boss_id';
    s.source.from = 'staff';
    s.element.groupBy = undefined;
    await s.settle();
    expect([s.lines(), s.t.message()]).to.eql([['+ 1', '6'], undefined]);
    s.source.from = 'sales';
    await frame();
    Object.assign(s.element, { groupBy: 'country', tree: undefined });
    await s.settle();
    expect([s.lines(), s.t.message()]).to.eql([
      ['+ Austria (1)', '+ France (2)', '+ Germany (3)'],
      undefined,
    ]);
  });

  it('can move the table', async () => {
    const s = await sales('group-by="country" source="sales"', { more: moreSales(1000, 2) });
    await s.click(s.cellOf('France'));
    const before = s.lines();
    s.page.append(s.element);
    await s.settle();
    expect(s.lines()).to.eql(before);
    await s.element.scrollToRow(900);
    await s.settle();
    expect(s.lines()).to.include('  Item 901');
  });

  it('gives the source to the second table when the first goes', async () => {
    const beside = `<data-table style="height: 200px" group-by="customer_id"></data-table>
      <data-table style="height: 200px" group-by="country">${columns('item', 'amount summary="sum"')}</data-table>`;
    const s = await sales('', { beside });
    s.element.remove();
    await s.settle();
    expect([s.table().column(0), s.table().message()]).to.eql([
      ['Austria (1)', 'France (2)', 'Germany (3)'],
      undefined,
    ]);
  });
});

describe('groups in other settings', () => {
  it('follow a master', async () => {
    const beside = `<data-source id="kin" from="sales" master="sales" link="customer_id=customer_id">
      <data-table style="height: 200px" group-by="country">${columns('item', 'amount summary="sum"')}</data-table></data-source>`;
    const s = await sales('', { beside });
    await s.expandAll();
    await s.source.seek(2);
    await s.settle();
    expect(s.t.column(0)).to.eql(['Austria (1)', 'Salt', 'Germany (1)', 'Cocoa']);
  });

  it('share a source with a flat table and a list, whose edits open the group', async () => {
    const beside = `<data-table style="height: 200px" group-by="country">${columns('item')}</data-table>
      <data-list><template><data-field field="item"></data-field></template></data-list>`;
    const s = await sales('', { beside });
    const flat = s.table(1);
    expect(flat.column(0)).to.eql(['Salt', 'Coffee', 'Rice', 'Tea', 'Cocoa', 'Sugar']);
    await s.click(flat.cell(0, 1));
    await s.keys('Z', 'Enter');
    expect([flat.column(0).at(-1), s.t.column(0).slice(-2)]).to.eql(['Salt', ['Z (1)', 'Salt']]);
  });

  it('give each table of a source its own subtotals, and leave one with a mistake flat', async () => {
    const beside = `<data-table style="height: 200px" group-by="country">${columns('item', 'amount summary="max"')}</data-table>
      <data-table style="height: 200px" group-by="nope">${columns('item')}</data-table>`;
    const s = await sales('group-by="country"', { beside });
    await until(() => s.table(2).column(3)[2] === '$10.40');
    await s.settle();
    expect([s.table(0).column(1)[2], s.table(1).column(0)[0]]).to.eql(['$10.10', 'Salt']);
  });

  it('need no key and no count', async () => {
    const s = await sales('group-by="country"', {
      on: 'count="off"',
      more: `${moreSales(1000, 2)}; create view bare as select item, country, customer_id, amount from sales`,
      sources: { sales: { table: 'bare', write: false } },
    });
    await s.expandAll();
    await s.click(s.cellOf('Salt'));
    await s.keys('Control+End', 'ArrowUp');
    // With no key, the records of a group are sorted by all their fields.
    expect([s.focused(), s.source.index]).to.eql(['Item 1000', 998]);
    await s.source.refresh();
    await s.settle();
    expect([s.focused(), s.source.index]).to.eql(['Item 1000', 998]);
  });

  it('fill a table that is as high as its lines', async () => {
    const s = await sales('auto-height', { more: moreSales(1300, 1), shown: ['item'] });
    s.element.style.height = '';
    s.element.groupBy = 'country';
    await s.settle();
    await until(() => s.lines()[1000] === '+ Land 000997 (1)');
    await s.settle();
    expect(s.requests('outline').length).to.be.below(8);
  });

  it('open at a tap, and never open an editor there', async () => {
    const s = await sales('group-by="country"');
    await touch.tap(centreOf(s.cellOf('Austria')));
    await until(() => s.lines().length === 4);
    await touch.tap(centreOf(s.t.cell(0, 1)));
    await touch.tap(centreOf(s.t.cell(0, 1)));
    await s.settle();
    expect(s.t.editor()).to.equal(null);
  });

  it("keep a renderer out of their headings, and name the first column's figure there", async () => {
    const s = await sales('group-by="country"', {
      shown: ['amount summary="sum" pinned', 'item hidden', 'country'],
    });
    s.element.querySelector('data-column').renderer = () => 'drawn';
    await s.click(s.cellOf('France'));
    expect(s.t.column(0)).to.eql([
      'Austria (1) · Sum $5.00',
      'France (2) · Sum $20.20',
      'drawn',
      'drawn',
      'Germany (3) · Sum $10.40',
    ]);
  });
});
