import { expect } from '@open-wc/testing';
import { chromiumOnly, emulateMedia, setTimeZone, touch } from '../../support/browser/commands.js';
import { COLUMN_TYPES, forAnyEngine } from '../../support/browser/database.js';
import { chart, chartScreen, columns, moreCountries, table, until } from './chart-screen.js';

const TABLE = table(columns('id', 'country', 'product'), 'filterable');
const COUNTRIES = chart('group-by="country" field="amount"');
const PRODUCTS = chart('kind="pie" group-by="product"');
const ids = (s) => s.table().column(0).join();

before(() => emulateMedia({ reducedMotion: 'reduce' }));
after(() => emulateMedia());

forAnyEngine('a click on a chart', (engine) => {
  it('filters the source, marks its bar and asks for no new figures; a second click clears the filter', async () => {
    const s = await chartScreen(COUNTRIES + TABLE, { engine });
    const opacity = async (country) => s.chart.pixel(await s.chart.placeOf(country))[3];
    await s.chart.click('FR');
    expect([ids(s), s.chart.rows().length, s.chart.pressed(), s.chart.texts('filter-chip')]).to.eql([
      '3,4',
      3,
      ['$750.05'],
      ['Country is FR'],
    ]);
    expect([await opacity('FR'), (await opacity('DE')) < 128]).to.eql([255, true]);
    await s.chart.click('NULL');
    expect(ids(s)).to.equal('5');
    await s.chart.click('NULL');
    expect([ids(s), s.chart.texts('filter-chip'), await opacity('DE')]).to.eql(['1,2,3,4,5', [], 255]);
    expect(s.requests('chart')).to.have.length(1);
  });

  it('on "Other" finds its records, whether NULL is among them or not', async () => {
    const s = await chartScreen(chart('kind="pie" group-by="country" field="amount"'), {
      engine,
      more: moreCountries(10),
    });
    await s.chart.click('Other');
    expect([s.sales.rowCount, s.chart.texts('filter-chip')]).to.eql([6, ['Country is Other']]);
    await s.db.query('update sales set amount = 0.5 where country is null');
    await s.sales.refresh().then(s.settle);
    expect([s.sales.rowCount, s.chart.pressed(), s.chart.texts('filter-chip')]).to.eql([
      6,
      [],
      ['Country is none of 7 values'],
    ]);
    await s.chart.click('Other');
    expect([s.sales.rowCount, s.chart.pressed(), s.sales.record.value('id')]).to.eql([6, ['$15.50'], 5]);
  });

  describe("in the viewer's time zone", () => {
    before(() => setTimeZone('Pacific/Auckland'));
    after(() => setTimeZone());

    it('finds the instants that were counted', async () => {
      const zone = engine === 'mysql' ? '' : 'Z';
      const s = await chartScreen(chart('kind="line" group-by="year(paid_at)"') + TABLE, {
        engine,
        more: `; alter table sales add paid_at ${COLUMN_TYPES[engine].instant} null;
          update sales set paid_at = '2020-12-31 10:00:00${zone}' where id = 1;
          update sales set paid_at = '2020-12-31 12:00:00${zone}' where id in (2, 3)`,
      });
      await s.chart.click('2021');
      expect([s.chart.rows().sort(), ids(s)]).to.eql([['2020|1', '2021|2', 'NULL|2'], '2,3']);
    });
  });
});

describe("a chart's filter", () => {
  it('holds for the other charts of the source, and shows its label when they have filtered its group out', async () => {
    const s = await chartScreen(chart('group-by="shop_id"') + PRODUCTS);
    const [shops, products] = s.charts;
    await shops.click('Alder <b>');
    expect([products.rows(), shops.rows().length]).to.eql([['Tea|2'], 3]);
    await products.click('Tea');
    expect([shops.rows(), s.sales.rowCount]).to.eql([['Alder <b>|2', 'Zinc Works|1'], 2]);
    s.sales.filter = 'id < 3';
    await s.settle();
    expect([shops.texts('filter-chip'), products.texts('filter-chip'), products.texts('status')]).to.eql([
      ['Shop id is Alder <b>'],
      ['Product is Tea'],
      ['No records'],
    ]);
    await s.click(shops.part('filter-chip'));
    expect([products.rows(), s.sales.rowCount]).to.eql([['Cocoa|1', 'Tea|1'], 1]);
  });

  it("leaves the author's own condition in the figures, even where the two are the same", async () => {
    const s = await chartScreen(COUNTRIES);
    s.sales.where = { field: 'country', op: 'eq', value: 'FR' };
    await s.settle();
    await s.chart.click('FR');
    expect([s.chart.rows(), s.chart.pressed()]).to.eql([['FR|$750.05'], ['$750.05']]);
  });

  it('is set and cleared by keyboard, with one stop for Tab', async () => {
    const s = await chartScreen(
      `<button>Before</button>${chart('group-by="country" series-by="product"')}${TABLE}`,
    );
    s.$('button').focus();
    await s.keys('Tab', 'ArrowRight', 'ArrowUp');
    expect(s.chart.texts('tooltip')).to.eql(['DE Tea 1 Records: 1']);
    await s.keys('Enter');
    expect([ids(s), s.chart.texts('filter-chip')]).to.eql(['1', ['Country is DE, Product is Tea']]);
    await s.keys('End', 'Space', 'Escape');
    expect([ids(s), s.chart.texts('tooltip')]).to.eql(['3,4', []]);
    await s.keys('Tab', 'Enter');
    expect([ids(s), s.chart.root.activeElement]).to.eql(['1,2,3,4,5', s.chart.button('FR', 1)]);
  });

  it('is not set by an "Other" of several levels, which says so', async () => {
    const s = await chartScreen(chart('group-by="country, product"'), { more: moreCountries(30) });
    await s.chart.click('Other');
    expect(s.sales.rowCount).to.equal(35);
    expect(s.chart.texts('tooltip')[0]).to.include('These groups cannot be made a filter.');
  });

  it('waits for an edit that cannot be saved', async () => {
    const s = await chartScreen(COUNTRIES, {
      sales: { checks: [{ valid: 'quantity > 0', message: 'Too few.' }] },
    });
    await s.sales.setValue('quantity', 0);
    await s.chart.click('FR');
    expect([s.sales.mode, s.sales.rowCount, s.chart.pressed(), s.chart.message()]).to.eql([
      'update',
      5,
      [],
      'Too few.',
    ]);
  });

  it('stays when the chart moves or changes its kind, and goes with its grouping and with the chart', async () => {
    const s = await chartScreen(COUNTRIES);
    const { element } = s.chart;
    const counts = [];
    const after = async (change) => (await change(), await s.settle(), counts.push(s.sales.rowCount));
    await after(() => s.chart.click('DE'));
    await after(() => s.sales.prepend(element));
    await after(() => (element.kind = 'pie'));
    await after(() => (element.groupBy = 'product'));
    await after(() => s.chart.click('Tea'));
    await after(() => element.remove());
    await after(() => s.sales.append(element));
    await after(() => s.chart.click('Cocoa'));
    expect(counts).to.eql([2, 2, 2, 5, 3, 5, 5, 2]);
  });

  chromiumOnly("Firefox's driver has no touch", () => {
    it('is set by a tap, which leaves the figure in sight', async () => {
      const s = await chartScreen(COUNTRIES);
      await touch.tap(await s.chart.placeOf('DE'));
      await until(() => s.sales.rowCount === 2);
      expect(s.chart.texts('tooltip')[0]).to.include('$1,200.30');
    });
  });
});

describe("a chart's filter with url-state", () => {
  /** The runner's own parameters have to stay. */
  const HOME = location.search;
  const inAddress = () => new URLSearchParams(location.search).get('sale.filter');
  afterEach(() => history.pushState(null, '', HOME));

  function open(filter, markup, options = {}) {
    // A new entry, so that Back never leaves the test's page.
    history.pushState(null, '', HOME + (filter ? `&sale.filter=${encodeURIComponent(filter)}` : ''));
    return chartScreen(markup, { attributes: 'url-state="sale"', ...options });
  }

  async function go(s, step) {
    await new Promise((resolve) => (addEventListener('popstate', resolve, { once: true }), history.go(step)));
    await s.settle();
  }

  it('follows Back and Forward, beside a table that has filters', async () => {
    const s = await open('', COUNTRIES + PRODUCTS + TABLE);
    const shown = () => [
      inAddress(),
      ids(s),
      s.charts.map((each) => each.pressed()),
      s.charts.map((each) => each.rows()),
    ];
    const steps = [shown()];
    for (const [at, category] of [
      [1, 'Cocoa'],
      [0, 'NULL'],
    ]) {
      await s.charts[at].click(category);
      steps.push(shown());
    }
    expect(steps[2][0]).to.equal('[1,["product","eq","Cocoa"],["country","is-null",true]]');
    for (const [step, at] of [
      [-1, 1],
      [-1, 0],
      [1, 1],
      [1, 2],
    ]) {
      await go(s, step);
      expect(shown()).to.eql(steps[at]);
    }
  });

  it('opens with each test at the view that set it, in one query and with the address unchanged', async () => {
    const filter =
      '[1,["product","contains","T"],["year(sold_on)","eq",2020],["month(sold_on)","eq",12],["country","eq","FR"]]';
    const months = chart('group-by="year(sold_on), month(sold_on)"');
    const s = await open(filter, TABLE + chart('group-by="year(sold_on)"') + months + COUNTRIES);
    expect(s.charts.map((each) => each.texts('filter-chip'))).to.eql([
      [],
      ['Sold on is December 2020'],
      ['Country is FR'],
    ]);
    expect([ids(s), s.table().cell(-1, 2).querySelector('input').value, s.charts[1].rows()]).to.eql([
      '3',
      'T',
      ['December 2020|1', 'March 2021|1'],
    ]);
    await s.sales.setValue('quantity', 8);
    await s.sales.save().then(s.settle);
    expect([inAddress(), new Set(s.requests('rows').map(({ where }) => JSON.stringify(where))).size]).to.eql([
      filter,
      1,
    ]);
  });

  it('opens on "Other"', async () => {
    const markup = chart('kind="pie" group-by="country" field="amount"') + TABLE;
    const first = await open('', markup, { more: moreCountries(10) });
    await first.chart.click('Other');
    const [filter, records] = [inAddress(), ids(first)];
    first.page.remove();
    const s = await open(filter, markup, { db: first.db });
    expect([filter, ids(s), s.chart.pressed()]).to.eql([
      '[1,["country","not-in",[null,"C07","C08","C09","C10","DE","FR"]]]',
      records,
      ['$21.00'],
    ]);
  });

  it('offers to clear a filter that no view can show', async () => {
    const s = await open('[1,["quantity","gt",3],["country","eq","FR"]]', COUNTRIES);
    expect([s.sales.rowCount, s.chart.texts('filter-chip')]).to.eql([
      1,
      ['Filter from the address', 'Country is FR'],
    ]);
    await s.click(s.chart.part('filter-chip'));
    expect([s.sales.rowCount, inAddress()]).to.eql([2, '[1,["country","eq","FR"]]']);
  });
});
