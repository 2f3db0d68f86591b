import { expect } from '@open-wc/testing';
import { html } from 'lit';
import { COLUMN_TYPES, forEachEngine } from '../../../support/browser/database.js';
import { filterable } from '../filtering/filters.js';
import { click, mount, Network, plants, type, until } from '../mount.js';

const columnsOf = (...pairs) =>
  pairs
    .map((pair) => pair.split(' '))
    .map(([field, kind = '']) => html`<data-column field=${field} summary=${kind}></data-column>`);
const cells = (t) => [...t.root.querySelectorAll('[part~=summary-cell]')];
const footer = (t) => cells(t).map((cell) => cell.textContent.trim());
const asked = (t) => t.network.requests.filter(({ op }) => op === 'summary').length;
const columns = columnsOf('id', 'name count', 'qty sum');

forEachEngine('the figures of a footer', (engine) => {
  it('are exact, formatted as their columns are, and come in one request', async () => {
    const t = await mount({
      sql: `create table sale (id integer primary key, big bigint, price numeric(10, 2), day date, made ${COLUMN_TYPES[engine].datetime});
        insert into sale values (1, 9007199254740993, 1000.10, '2031-12-24', null),
          (2, 9007199254740994, 0.20, '2031-03-01', null), (3, null, 0.30, null, null)`,
      from: 'sale',
      options: { engine },
      table: { lang: 'en-GB' },
      columns: columnsOf('id avg', 'big sum', 'price sum', 'day min', 'day count', 'made max'),
    });
    expect(footer(t)).to.eql([
      'Avg 2.00',
      'Sum 18,014,398,509,481,987',
      'Sum 1,000.60',
      'Min 01/03/2031',
      'Count 2',
      'Max',
    ]);
    expect(asked(t)).to.equal(1);
    for (const cell of cells(t))
      expect(cell.lastElementChild.scrollWidth).to.be.at.most(cell.lastElementChild.clientWidth);
  });
});

describe('a footer', () => {
  it('covers all rows, stays in sight under the last, and is not asked for again by a sort or a scroll', async () => {
    const t = await mount({ sql: plants(1000), columns });
    t.table.sortColumn('qty', false);
    await t.pick(0, 0);
    await t.keys('Control+End');
    expect([footer(t), asked(t)]).to.eql([['', 'Count 1,000', 'Sum 5,005,000'], 1]);
    const [last, foot] = [t.row(999), cells(t)[0]].map((element) => element.getBoundingClientRect());
    expect(last.bottom).to.be.at.most(foot.top + 1);
    expect(foot.bottom).to.be.at.most(t.grid.getBoundingClientRect().bottom + 1);
    await expect(t.page).to.be.accessible();
  });

  it('follows saves, deletes, undo and refresh', async () => {
    const t = await mount({ columns });
    const after = async (work) => (await work, await t.settle(), footer(t)[2]);
    await t.pick(0, 2);
    await type('11');
    expect(await after(t.keys('Enter'))).to.equal('Sum 151');
    expect(await after(t.source.undo())).to.equal('Sum 150');
    expect(await after(t.source.delete())).to.equal('Sum 140');
    await t.db.query('update plant set qty = 1');
    expect(await after(t.source.refresh())).to.equal('Sum 4');
  });

  it('follows a paste', async () => {
    const t = await mount({ columns });
    await t.pick(4, 2);
    await t.keys('Control+c');
    await t.pick(0, 2);
    await t.keys('Control+v');
    await until(() => footer(t)[2] === 'Sum 190');
  });

  it("follows the author's filter and the user's", async () => {
    const t = await filterable({ columns, source: { filter: 'id > 1' } });
    expect(footer(t)[2]).to.equal('Sum 140');
    await t.filter(2, '<40');
    expect(footer(t)).to.eql(['', 'Count 2', 'Sum 50']);
    await t.filter(2, '0');
    expect(footer(t)).to.eql(['', 'Count 0', 'Sum']);
  });

  it('follows the master, also to where it has no record', async () => {
    const t = await mount({ columns });
    const master = Object.assign(document.createElement('data-source'), {
      endpoint: t.db.endpoint,
      from: 'plant',
    });
    t.page.append(master);
    Object.assign(t.source, { master, link: 'id' });
    await master.last();
    await t.settle();
    expect(footer(t)[2]).to.equal('Sum 50');
    master.filter = 'id < 0';
    await master.settled();
    await t.settle();
    expect(footer(t)).to.eql(['', 'Count 0', 'Sum']);
  });

  it('passes no outdated figure off as current, and drops an outdated answer', async () => {
    const t = await mount({ columns });
    const release = t.network.hold(({ op, filter }) => op === 'summary' && filter !== 'id = 2');
    await t.source.delete();
    await until(() => asked(t) === 2);
    expect([cells(t)[2].part.contains('stale'), cells(t)[2].ariaBusy]).to.eql([true, 'true']);
    t.source.filter = 'id = 3';
    await until(() => asked(t) === 3);
    expect(footer(t)[2]).to.equal('Sum …');
    t.source.filter = 'id = 2';
    await until(() => footer(t)[2] === 'Sum 20');
    release();
    await t.settle();
    expect([footer(t)[2], cells(t)[2].part.contains('stale')]).to.eql(['Sum 20', false]);
  });

  it('says that pending changes are left out, until they are committed', async () => {
    const t = await mount({ columns, source: { batch: true } });
    const note = () => t.root.querySelector('[part~=summary-note]')?.textContent;
    await t.source.setValue('qty', 110);
    await t.source.save();
    await t.settle();
    expect([footer(t)[2], note()]).to.eql(['Sum 150', 'The summaries leave out pending changes.']);
    await t.source.commit();
    await t.settle();
    expect([footer(t)[2], note()]).to.eql(['Sum 250', undefined]);
  });

  it('shows a failure, with a way to try again', async () => {
    const network = new Network();
    const mend = network.fail('summary');
    const t = await mount({ columns, network });
    // A read goes again once by itself.
    expect([footer(t)[2], t.table.numRows, asked(t)]).to.eql(['Sum ?', 5, 2]);
    expect(t.message()).to.match(/^The summaries could not be read\. The server .* cannot be reached/);
    mend();
    await click(t.root.querySelector('[part~=message] button'));
    await t.settle();
    expect([footer(t)[2], t.message()]).to.eql(['Sum 150', undefined]);
  });

  it('names a kind that is unknown or unfit, and shows the other figures', async () => {
    const t = await mount({ columns: columnsOf('id max', 'name sum') });
    expect([footer(t), t.message()]).to.eql([['Max 5', ''], 'name cannot have the summary "sum".']);
    t.table.querySelector('[field=name]').summary = 'total';
    await t.settle();
    expect(t.message()).to.equal('There is no summary "total". Use sum, avg, min, max or count.');
  });

  it('comes and goes with the attribute', async () => {
    const t = await mount({ columns: columnsOf('qty') });
    const column = t.table.querySelector('data-column');
    for (const [summary, shown] of [
      ['min', ['Min 10']],
      ['', []],
      ['max', ['Max 50']],
    ]) {
      column.summary = summary;
      await t.source.settled();
      expect(footer(t)).to.eql(shown);
    }
  });
});
