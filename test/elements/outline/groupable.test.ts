import { expect } from '@open-wc/testing';
import { sales, SALES } from './outline-screen.js';

const HOME = location.search;
const groupParameter = () => new URLSearchParams(location.search).get('sale.group');
const chips = (s) => [...s.t.root.querySelectorAll('[part=group-chip]')];
const tops = (s) => s.lines().map((line) => line.split(' (')[0]);

function back() {
  return new Promise((resolve) => {
    addEventListener('popstate', resolve, { once: true });
    history.back();
  });
}

describe('groupable', () => {
  afterEach(() => history.pushState(null, '', HOME));

  it("groups from a header's menu, and stops from the bar", async () => {
    const s = await sales('groupable');
    await s.menuOf(1);
    await s.choose('Group by this column');
    expect([tops(s), s.element.groupBy]).to.eql([['+ Austria', '+ France', '+ Germany'], 'country']);
    await expect(s.element).to.be.accessible();
    await s.click(chips(s)[0].lastElementChild);
    expect([s.lines().length, s.element.groupBy, chips(s)]).to.eql([6, undefined, []]);
  });

  it('offers no grouping without the attribute, but sorts groups by a summary', async () => {
    const s = await sales('group-by="country"');
    await s.menuOf(3);
    expect(s.items()).not.to.include('Group by this column');
    await s.choose('Sort groups by Sum, descending');
    expect([tops(s), s.element.groupBy]).to.eql([
      ['+ France', '+ Germany', '+ Austria'],
      'country BY sum(amount) DESC',
    ]);
  });

  it('puts the year above the month of a date', async () => {
    const s = await sales('groupable', { shown: ['item', 'sold_on'] });
    await s.menuOf(1);
    await s.choose('Group by this column');
    await s.choose('Month');
    expect(chips(s).map((chip) => chip.textContent)).to.eql(['Sold on (year)', 'Sold on (month)']);
  });

  it('groups by a header that is dragged to the bar, and reorders and sorts levels there', async () => {
    const s = await sales('groupable group-by="country"');
    await s.drag(s.t.cell(-1, 2), s.t.root.querySelector('[part=group-bar]'));
    expect([s.element.groupBy, s.source.sort]).to.eql(['country, customer_id', undefined]);
    await s.click(chips(s)[1].firstElementChild);
    await s.choose('Move up a level');
    await s.click(chips(s)[0].firstElementChild);
    await s.choose('Sort by Amount (Sum)');
    expect(tops(s)).to.eql(['+ Alder Café', '+ Zinc Works', '+ Maple <b>']);
  });

  it('keeps the grouping in the layout, and opens a layout that has none', async () => {
    const s = await sales('groupable group-by="country"');
    const layouts = [];
    s.element.addEventListener('layout-change', ({ detail }) => layouts.push(JSON.stringify(detail.layout)));
    expect(s.element.layout).not.to.have.property('groupBy');
    await s.click(chips(s)[0].lastElementChild);
    await s.menuOf(2);
    await s.choose('Group by this column');
    expect(layouts.map((each) => JSON.parse(each).groupBy)).to.eql(['', 'customer_id']);

    s.element.layout = '{"version":1,"columns":[{"field":"item","width":300},{"field":"amount"}]}';
    await s.settle();
    expect([s.element.groupBy, s.t.cell(-1, 0).offsetWidth, s.t.message()]).to.eql([
      'country',
      300,
      undefined,
    ]);
    const later = await sales(`groupable group-by="country" layout='${layouts[1]}'`);
    expect(tops(later)).to.eql(['+ Alder Café', '+ Maple <b>', '+ Zinc Works']);
    expect(later.requests('rows')).to.have.length(1);
  });

  it('keeps the grouping in the address, with Back', async () => {
    history.pushState(null, '', `${HOME}&sale=4&sale.group=customer_id`);
    const s = await sales('groupable group-by="country"', { on: 'url-state="sale"', shown: SALES });
    expect(tops(s)).to.eql(['+ Alder Café', '+ Maple <b>', '- Zinc Works', '  Tea', '  Sugar']);
    await s.click(chips(s)[0].lastElementChild);
    expect(groupParameter()).to.equal('');
    await s.menuOf(1);
    await s.choose('Group by this column');
    expect(groupParameter()).to.equal(null);
    await back();
    await s.settle();
    await back();
    await s.settle();
    expect([s.element.groupBy, s.source.record.value('item')]).to.eql(['customer_id', 'Sugar']);
  });

  it("falls back on the author's grouping when the address has a wrong one", async () => {
    history.pushState(null, '', `${HOME}&sale.group=nope`);
    const s = await sales('groupable group-by="customer_id.city"', { on: 'url-state="sale"' });
    expect(s.t.message()).to.include('There is no field "nope"');
    expect(tops(s)).to.include('+ Lyon');
  });

  it('regroups only once an edit that cannot be saved has ended', async () => {
    const s = await sales('group-by="country"');
    await s.source.setValue('amount', 'many');
    s.element.groupBy = 'customer_id';
    await s.settle();
    expect([s.source.mode, tops(s)[0]]).to.eql(['update', '- Austria']);
    await s.source.cancel();
    await s.settle();
    expect(tops(s)[0]).to.equal('+ Alder Café');
  });
});
