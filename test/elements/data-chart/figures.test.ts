import { expect } from '@open-wc/testing';
import { sendMouse } from '../../support/browser/commands.js';
import { forAnyEngine } from '../../support/browser/database.js';
import { Network } from '../data-table/mount.js';
import { otherUser } from '../live/other-user.js';
import { chart, chartScreen, moreCountries, source, until } from './chart-screen.js';

const BY_COUNTRY = 'group-by="country BY sum(amount) DESC" field="amount"';

forAnyEngine("a chart's figures", (engine) => {
  it('are a table, in the format of their field, with NULL as a group and keys by their labels', async () => {
    const { charts } = await chartScreen(
      chart(BY_COUNTRY) +
        chart('kind="pie" group-by="shop_id BY count(*) DESC"') +
        chart(
          'group-by="shop_id.city BY sum(worth)" series-by="product" field="worth" summary="MAX" decimals="1"',
        ),
      { engine },
    );
    expect(charts.map((each) => [each.head(), each.rows()])).to.eql([
      [
        ['Country', 'Sum of Amount'],
        ['DE|$1,200.30', 'FR|$750.05', 'NULL|$400.00'],
      ],
      [
        ['Shop id', 'Number of records'],
        ['Alder <b>|2', 'Zinc Works|2', 'NULL|1'],
      ],
      [
        ['Shop city', 'Cocoa', 'Tea'],
        ['Bonn|400.4|1,000.1', 'NULL|2,000.0|', 'Lyon||2,100.0'],
      ],
    ]);
    expect(charts.map((each) => each.legend())).to.eql([
      ['Sum of Amount'],
      ['Alder <b> 2', 'Zinc Works 2', 'NULL 1'],
      ['Max of Worth', 'Cocoa', 'Tea'],
    ]);
    expect(charts[0].root.querySelector('caption').textContent).to.equal('Sum of Amount by Country');
  });

  it('combine small groups and series as "Other", and say so', async () => {
    const { charts } = await chartScreen(
      chart(BY_COUNTRY) + chart('group-by="product" series-by="country" field="amount"'),
      { engine, more: moreCountries(30) },
    );
    expect([charts[0].rows().length, charts[0].rows().slice(-2), charts[0].texts('note')]).to.eql([
      20,
      ['C15|$15.00', 'Other|$105.00'],
      ['"Other" combines 14 more groups.'],
    ]);
    expect([charts[1].head().at(-1), charts[1].rows()[1].split('|').at(-1), charts[1].texts('note')]).to.eql([
      'Other',
      '$351.00',
      ['"Other" combines 26 more series.'],
    ]);
  });
});

describe('a chart', () => {
  it('shows every digit in its tooltip, in the language of the page', async () => {
    const s = await chartScreen(
      `<div lang="de">${chart('kind="pie" group-by="product" field="quantity"')}</div>`,
      {
        more: '; update sales set quantity = 9007199254740993 where id = 1',
      },
    );
    await s.chart.element.updateComplete;
    await sendMouse({ type: 'move', position: await s.chart.placeOf('Tea') });
    expect(s.chart.texts('tooltip')).to.eql([
      'Tea Summe von Quantity 9.007.199.254.741.000 Datensätze: 3 · 100 %',
    ]);
  });

  it('keeps a place on a line for a month without records', async () => {
    const { chart: line } = await chartScreen(chart('kind="line" group-by="year(sold_on), month(sold_on)"'));
    expect(line.rows()).to.eql(['NULL|1', 'November 2020|2', 'December 2020|1', 'March 2021|1']);
    const xs = [];
    for (const month of ['November 2020', 'December 2020', 'March 2021'])
      xs.push((await line.placeOf(month))[0]);
    expect((xs[2] - xs[1]) / (xs[1] - xs[0])).to.be.closeTo(3, 0.1);
  });

  it('leaves out the earliest of too many periods, and not the smallest', async () => {
    const { chart: line } = await chartScreen(chart('kind="line" group-by="sold_on"'), {
      more: `; delete from sales; with recursive n(i) as (select 0 union all select i + 1 from n where i < 1099)
        insert into sales (sold_on) select date('2020-01-01', '+' || i || ' days') from n`,
    });
    expect([line.rows().length, line.rows()[0], line.rows().at(-1), line.texts('note')]).to.eql([
      999,
      '04/11/2020|1',
      '01/04/2023|1',
      ['The 101 earliest periods are left out.'],
    ]);
  });

  it('names what is wrong with its attributes, and draws once they are mended', async () => {
    const s = await chartScreen(chart(''), {
      more: '; update sales set quantity = -9 where id = 5',
      sales: { hidden: ['product'] },
    });
    const fine = {
      kind: 'bar',
      groupBy: 'country',
      seriesBy: undefined,
      field: 'quantity',
      summary: undefined,
    };
    for (const [wrong, message] of [
      [{ groupBy: undefined }, 'A <data-chart> needs a "group-by".'],
      [{ kind: 'donut' }, 'There is no kind of chart "donut".'],
      [{ groupBy: 'contry' }, 'contry'],
      [{ groupBy: 'product' }, 'product'],
      [{ groupBy: 'week(sold_on)' }, 'week'],
      [{ groupBy: 'year(country)' }, 'Country holds no dates'],
      [{ field: 'amont' }, 'amont'],
      [{ field: 'country' }, 'Country holds no numbers, so a chart cannot show its "sum".'],
      [{ summary: 'median' }, 'There is no summary "median".'],
      [{ summary: 'avg', field: undefined }, 'The summary "avg" needs a field.'],
      [{ seriesBy: 'id, country' }, '"series-by" takes one field, not: id, country'],
      [{ kind: 'pie', seriesBy: 'id' }, 'A pie has no "series-by".'],
      [{ kind: 'pie', summary: 'avg' }, 'The figures of "avg" do not add up'],
      [{ kind: 'pie' }, 'A pie cannot show a negative figure, and "NULL" has -9.'],
    ]) {
      Object.assign(s.chart.element, fine, wrong);
      await s.settle();
      expect(s.chart.message()).to.include(message);
      expect([
        s.chart.part('plot'),
        s.chart.part('status'),
        s.chart.root.querySelector('button'),
        s.sales.error,
      ]).to.eql([null, null, null, null]);
    }
    Object.assign(s.chart.element, fine);
    await s.settle();
    expect([s.chart.message(), s.chart.rows()]).to.eql(['', ['NULL|-9', 'DE|3', 'FR|7']]);
  });

  it('is loading, then stale, and says when it has no records', async () => {
    const s = await chartScreen(chart(BY_COUNTRY));
    let release = s.network.hold('chart');
    s.sales.filter = 'id > 99';
    await until(() => s.chart.part('stale'));
    expect([s.chart.rows().length, s.chart.part('table').ariaBusy]).to.eql([3, 'true']);
    release();
    await s.settle();
    expect([s.chart.texts('status'), s.chart.rows()]).to.eql([['No records'], []]);
    release = s.network.hold('chart');
    s.chart.element.groupBy = 'product';
    await until(() => s.chart.texts('status')[0] === 'Loading…');
    release();
  });

  it('says that a read failed, and tries again', async () => {
    const network = new Network();
    const mend = network.fail('chart');
    const s = await chartScreen(chart(BY_COUNTRY), { network });
    expect([s.chart.rows(), s.chart.message() === '']).to.eql([[], false]);
    mend();
    await s.click(s.chart.root.querySelector('.message button'));
    expect([s.chart.rows().length, s.chart.message()]).to.eql([3, '']);
  });

  it('follows its master, and has no records without one', async () => {
    const s = await chartScreen(
      source('shops', '') + source('sales', chart(BY_COUNTRY), 'master="shops" link="shop_id=id"'),
      { whole: true },
    );
    const seen = [s.chart.rows()];
    await s.shops.next().then(s.settle);
    seen.push(s.chart.rows());
    s.shops.filter = 'id > 9';
    await s.settle();
    expect([...seen, s.chart.texts('status')]).to.eql([['DE|$1,200.30'], ['FR|$750.05'], ['No records']]);
  });

  it('keeps the keyboard on its group when new figures move that', async () => {
    const s = await chartScreen(chart(BY_COUNTRY));
    s.chart.button('FR').focus();
    await s.sales.setValue('amount', '1');
    await s.sales.save().then(s.settle);
    expect([s.chart.rows()[0], s.chart.root.activeElement]).to.eql(['FR|$750.05', s.chart.button('FR')]);
  });

  it('says that it leaves out pending changes, and follows their commit', async () => {
    const s = await chartScreen(chart(BY_COUNTRY), { attributes: 'batch' });
    await s.sales.setValue('amount', '0.10');
    await s.sales.save().then(s.settle);
    expect([s.chart.rows()[0], s.chart.texts('note')]).to.eql([
      'DE|$1,200.30',
      ['The chart leaves out pending changes.'],
    ]);
    await s.sales.commit().then(s.settle);
    expect([s.chart.rows().at(-1), s.chart.texts('note')]).to.eql(['DE|$200.30', []]);
  });

  it("follows other people's changes with live, also of its labels", async () => {
    const s = await chartScreen(chart('group-by="shop_id" field="quantity"'), { attributes: 'live' });
    await otherUser(s.db.endpoint, 'sales').update(1, { quantity: 11 });
    await until(() => s.chart.rows().includes('Zinc Works|13'));
    await until(() => s.requests('listen').some(({ sources }) => sources.includes('shops')));
    await otherUser(s.db.endpoint, 'shops').update(1, { name: 'Tin Works' });
    await until(() => s.chart.rows().includes('Tin Works|13'));
  });
});
