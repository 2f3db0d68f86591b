import { expect } from '@open-wc/testing';
import { html } from 'lit';
import { emulateMedia, ime } from '../../../support/browser/commands.js';
import { click, frame, Network, plants, press, type, until } from '../mount.js';
import { filterable } from './filters.js';

const reads = (t) => t.network.requests.filter(({ op, where }) => op === 'rows' && where);

const WOODS = `
  create table wood (id integer primary key, name text);
  with recursive n(i) as (select 1 union all select i + 1 from n where i < 300)
  insert into wood select i, 'Wood ' || printf('%03d', i) from n;
  create table item (id integer primary key, wood integer references wood, made date, done boolean);
  insert into item (wood) values (1), (250), (299), (null), (250)`;
const items = () => filterable({ sql: WOODS, from: 'item', table: { lookups: true } });

describe('a filterable table', () => {
  afterEach(() => emulateMedia());

  it('filters as the user types, from the top, with one header row', async () => {
    const t = await filterable({ sql: plants(500) });
    await t.scrollTo(12_000);
    await t.enter(1);
    await type('PLANT 49');
    await t.settle();
    expect([t.table.numRows, t.topRow(), t.texts(0)[1]]).to.eql([11, 0, 'plant 49']);
    expect([t.root.activeElement, t.grid.ariaRowCount]).to.eql([t.box(1), '12']);
    expect([t.chips(), t.source.sort]).to.eql([['name contains "PLANT 49"'], undefined]);
  });

  it('sends nothing for keys that follow one another at once', async () => {
    const t = await filterable();
    for (const text of ['p', 'pl', 'plant 2']) {
      t.box(1).value = text;
      t.box(1).dispatchEvent(new InputEvent('input'));
    }
    await t.settle();
    expect(reads(t).map(({ where }) => where.value)).to.eql(['plant 2']);
  });

  it('cancels a read that typing has outrun', async () => {
    const network = new Network();
    const signals = [];
    const send = network.fetch;
    network.fetch = (url, init) => (
      init.body.includes('"value":"1"') && signals.push(init.signal),
      send(url, init)
    );
    const t = await filterable({ network });
    const release = network.hold(({ where }) => where?.value === '1');
    await t.enter(1);
    await type('1');
    await until(() => signals.length);
    await press('Backspace', '3');
    await until(() => t.table.text(0, 1) === 'plant 3');
    release();
    await t.settle();
    expect([t.ids(), signals[0].aborted]).to.eql([[3], true]);
  });

  it('waits for an input method to finish', async () => {
    const t = await filterable();
    await t.enter(1);
    await ime.compose('やま');
    await t.settle();
    expect([reads(t), t.box(1).value]).to.eql([[], 'やま']);
    await ime.accept('山');
    await t.settle();
    expect(t.chips()).to.eql(['name contains "山"']);
  });

  it('is worked from the header by keyboard', async () => {
    const t = await filterable();
    await t.pick(0, 1);
    await t.keys('ArrowUp', 'p', 'l', 'Tab', '>', '2', '0', 'ArrowDown');
    expect([t.ids(), t.focused()]).to.eql([
      [3, 4, 5],
      [0, 2],
    ]);
    await t.keys('ArrowUp', 'F2', 'Escape');
    expect([t.ids().length, t.root.activeElement]).to.eql([5, t.box(2)]);
    await t.keys('Escape', 'ArrowLeft', 'Delete');
    expect([t.chips(), t.root.activeElement]).to.eql([[], t.header(1)]);
  });

  it('writes a range from two boxes', async () => {
    const t = await filterable();
    await t.enter(2);
    await t.keys('Alt+ArrowDown', '2', '0', 'Tab', '4', '0', 'Enter');
    expect([t.ids(), t.box(2).value, t.panel()]).to.eql([[2, 3, 4], '20 .. 40', null]);
    expect([t.chips(), t.root.activeElement]).to.eql([['qty is from 20 to 40'], t.box(2)]);
  });

  it("takes a day from the browser's date picker", async () => {
    const t = await items();
    await t.open(2);
    const picker = Object.assign(t.panel().querySelector('[type=date]'), { value: '2031-12-24' });
    picker.dispatchEvent(new Event('change'));
    await t.settle();
    expect([t.box(2).value, t.chips()]).to.eql(['>= 12/24/2031', ['made ≥ 12/24/2031']]);
  });

  it('keeps an end left out when the other is typed in the panel', async () => {
    const t = await filterable();
    await t.filter(2, '<40');
    await t.open(2);
    expect(t.panel().querySelector('#filter-to').value).to.equal('< 40');
    await click(t.panel().querySelector('#filter-from'));
    await type('20');
    await t.keys('Enter');
    expect([t.box(2).value, t.chips(), t.ids()]).to.eql(['20 .. < 40', ['20 ≤ qty < 40'], [2, 3]]);
  });

  it('marks text that is no value, and does not filter by it', async () => {
    const t = await filterable();
    expect(await t.filter(2, '>lots')).to.have.length(5);
    expect([t.box(2).ariaInvalid, t.box(2).value, reads(t)]).to.eql(['true', '>lots', []]);
    expect(t.message()).to.equal('qty must be a whole number.');
    expect(await t.filter(2, '>40')).to.eql([5]);
    expect(t.box(2).ariaInvalid).to.equal(null);
  });

  it('says when nothing matches, and clears one filter or all', async () => {
    const t = await filterable();
    await t.filter(0, '>1');
    await t.filter(2, '<50');
    await t.filter(1, 'fern');
    expect(t.root.querySelector('[part~=status]').textContent).to.contain('No records match the filters.');
    await click(t.bar().querySelector('[title*=fern]'));
    await t.settle();
    expect([t.ids(), t.box(1).value]).to.eql([[2, 3, 4], '']);
    await click(t.button('Clear all'));
    await t.settle();
    expect([t.ids().length, t.box(0).value, t.bar().hidden]).to.eql([5, '', true]);
    expect(t.focused()).not.to.equal(undefined);
  });

  it("holds together with the author's filter and where, and changes neither", async () => {
    const where = { field: 'id', op: 'ne', value: 3 };
    const t = await filterable({ source: { filter: 'qty > 10', where } });
    expect(await t.filter(0, '<5')).to.eql([2, 4]);
    expect([t.source.filter, t.source.where]).to.eql(['qty > 10', where]);
    t.source.filter = 'qty < 30';
    await t.settle();
    expect(t.ids()).to.eql([1, 2]);
  });

  it('goes on holding as the master moves', async () => {
    const t = await items();
    const master = Object.assign(document.createElement('data-source'), {
      endpoint: t.db.endpoint,
      from: 'wood',
    });
    t.page.append(master);
    t.source.master = master;
    await t.settle();
    expect(await t.filter(0, '>2')).to.eql([]);
    await master.locate({ id: 250 });
    await t.settle();
    expect([t.ids(), t.chips()]).to.eql([[5], ['id > 2']]);
  });

  it('saves the edit first, and puts the control back when that is refused', async () => {
    const t = await filterable();
    await t.filter(0, '<4');
    await t.pick(0, 1);
    await type('plant 2');
    expect(await t.filter(0, '3')).to.eql([1, 2, 3]);
    expect([t.box(0).value, t.chips(), t.source.dirty]).to.eql(['<4', ['id < 4'], true]);
    await t.source.setValue('name', 'fern');
    expect(await t.filter(0, '3')).to.eql([3]);
    expect(await t.stored(1)).to.eql([1, 'fern', 10, null]);
  });

  it('searches a lookup on the server, and keeps what is chosen in sight', async () => {
    const t = await items();
    await t.pick(0, 1);
    await t.keys('ArrowUp', '2', '5', '0', 'Enter');
    await until(() => t.chips().length);
    await t.settle();
    expect([t.ids(), t.chips()]).to.eql([[2, 5], ['wood is Wood 250']]);
    await t.keys('Escape', 'Enter');
    expect(t.options().slice(0, 2)).to.eql(['Wood 250', 'Wood 001']);
    await t.keys('ArrowDown', 'ArrowDown', ' ');
    expect(t.ids()).to.eql([1, 2, 5]);
    const listed = t.options().length;
    await t.keys(...Array(6).fill('PageDown'));
    await until(() => t.options().length > listed);
  });

  it('shows the filter of a hidden column, and lets go of a removed one', async () => {
    const t = await filterable({
      columns: html`<data-column field="id" filterable="off"></data-column
        ><data-column field="qty"></data-column>`,
    });
    const column = t.table.querySelector('[field=qty]');
    await t.filter(1, '20');
    column.hidden = true;
    await t.settle();
    expect([t.ids(), t.chips(), t.box(0)]).to.eql([[2], ['qty is 20'], null]);
    column.remove();
    await t.settle();
    expect([t.ids().length, t.chips()]).to.eql([5, []]);
  });

  it('lets go when it is turned off', async () => {
    const t = await filterable();
    await t.filter(0, '2');
    t.table.filterable = false;
    await t.settle();
    expect([t.source.rowCount, t.box(0), t.bar()]).to.eql([5, null, null]);
  });

  it('lets go while it is out of the page, but not when it only moves', async () => {
    const t = await filterable();
    await t.filter(0, '2');
    t.page.prepend(t.table);
    await t.settle();
    expect([t.source.rowCount, reads(t).length]).to.eql([1, 1]);
    t.table.remove();
    await t.settle();
    expect(t.source.rowCount).to.equal(5);
    t.page.append(t.table);
    await t.settle();
    expect([t.ids(), t.box(0).value]).to.eql([[2], '2']);
  });

  it('keeps its filters when it leaves with its source, unless that comes back alone', async () => {
    const t = await filterable();
    const { parentNode } = t.page;
    await t.filter(0, '2');
    t.page.remove();
    await frame();
    parentNode.append(t.page);
    await t.settle();
    expect([t.ids(), reads(t).length]).to.eql([[2], 1]);
    t.page.remove();
    await frame();
    t.table.remove();
    parentNode.append(t.page);
    await t.settle();
    expect(t.source.rowCount).to.equal(5);
  });

  it('lets go when the source shows another table, though that has the field too', async () => {
    const t = await items();
    await t.filter(0, '2');
    t.source.from = 'wood';
    await t.settle();
    expect([t.source.rowCount, t.box(0).value, t.chips()]).to.eql([300, '', []]);
    expect(reads(t).filter(({ source }) => source === 'wood')).to.eql([]);
  });

  it('keeps a filter while its column is scrolled away', async () => {
    const names = Array.from({ length: 60 }, (_, i) => `c${i}`);
    const t = await filterable({
      sql: `create table plant (id integer primary key, ${names.map((name) => `${name} text`)});
        insert into plant (c0, c59) values ('a', 'x'), ('a', 'y'), ('b', 'y')`,
    });
    await t.filter(1, 'a');
    t.grid.scrollLeft = 1e5;
    await t.settle();
    expect([t.box(60).value, await t.filter(60, 'y')]).to.eql(['', [2]]);
    t.grid.scrollLeft = 0;
    await t.settle();
    expect([t.box(1).value, t.box(2).value, t.chips().length]).to.eql(['a', '', 2]);
  });

  for (const colorScheme of ['light', 'dark'] as const) {
    it(`passes axe with a problem, a chip and each panel, in ${colorScheme}`, async () => {
      await emulateMedia({ colorScheme });
      const t = await items();
      t.page.style.cssText = 'color-scheme: light dark; background: Canvas';
      await t.filter(2, 'soon');
      await t.open(1);
      await t.tick('Wood 001');
      await expect(t.page).to.be.accessible();
      await t.keys('Escape');
      await t.open(2);
      await expect(t.page).to.be.accessible();
    });
  }
});
