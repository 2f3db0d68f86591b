import { expect } from '@open-wc/testing';
import { otherUser } from '../live/other-user.js';
import { moreSales, sales, until } from './outline-screen.js';

const inSight = (s) => {
  const { top } = s.t.cell(-1, 0).getBoundingClientRect();
  return s.lines().filter((_, at) => s.t.rows()[at].getBoundingClientRect().top > top + 5);
};

describe('many groups', () => {
  it('reaches the end of 100,000 open groups with a handful of small requests', async () => {
    const s = await sales('group-by="country"', { more: moreSales(100_006, 1) });
    await s.expandAll();
    const grid = s.t.root.querySelector('[part=grid]');
    expect(grid.ariaRowCount).to.equal(String(100_003 + 100_006 + 2));
    s.network.requests.length = 0;
    await s.db.statements({ clear: true });
    grid.scrollTop = grid.scrollHeight;
    await until(() => s.lines().at(-1) === '  Item 100006');
    await s.settle();
    expect(s.lines().slice(-3)).to.eql(['  Item 100005', '- Land 099999 (1) $1.00', '  Item 100006']);
    expect(s.network.requests.length).to.be.at.most(4);
    expect((await s.db.statements()).filter(({ sql }) => /dense_rank/.test(sql))).to.eql([]);

    s.element.focus();
    await s.keys('Control+Home', 'Control+End');
    expect([s.focused(), s.source.index]).to.eql(['Item 100006', 100_005]);
    for (let step = 1; step < 25; step++) {
      grid.scrollTop = (grid.scrollHeight * step) / 25;
      await s.settle();
    }
    const { binding } = s.source.cursor;
    expect(binding.rows.outline.map.nodes.all.length).to.be.below(2000);
    expect([...binding.rows.loaded()].length).to.be.below(1000);
  });

  it('opens a large group with one page, read in that group alone', async () => {
    const s = await sales('group-by="country"', { more: moreSales(3006, 1000) });
    s.network.requests.length = 0;
    await s.click(s.cellOf('Land 000001'));
    expect(s.network.requests.map(({ op, place }) => [op, place])).to.eql([['rows', { at: 1006 }]]);
    expect(s.lines().slice(4, 6)).to.eql(['- Land 000001 (1000) $1,000.00', '  Item 1007']);
  });

  it('finds its place again when others have written since the groups were read', async () => {
    const s = await sales('group-by="country"', { more: moreSales(3006, 200) });
    await s.db.query(`delete from sales where id between 1207 and 1406`);
    await s.click(s.cellOf('Land 000006'));
    expect(s.lines().filter((line) => /Item|000006/.test(line))).to.eql([]);
    await s.click(s.cellOf('Land 000007'));
    expect(s.lines()).to.include('  Item 1407');
  });

  it('stays on the same lines while groups come and go above them', async () => {
    const s = await sales('group-by="country"', { more: moreSales(3006, 10), on: 'live' });
    await s.expandAll();
    await s.element.scrollToRow(1500);
    await s.settle();
    const before = inSight(s).slice(0, 10);
    const count = () => s.t.root.querySelector('[part=grid]').ariaRowCount;
    const lines = Number(count());
    await otherUser(s.db.endpoint, 'sales').insert({ item: 'Oil', country: 'Belgium' });
    await until(() => count() === String(lines + 2));
    await s.settle();
    expect(inSight(s).slice(0, 10)).to.eql(before);
  });
});
