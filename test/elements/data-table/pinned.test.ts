import { expect } from '@open-wc/testing';
import { html } from 'lit';
import { centreOf, mount, until } from './mount.js';

const FIELDS = Array.from({ length: 40 }, (_, i) => `c${i}`);
const sql = `CREATE TABLE wide (id INTEGER PRIMARY KEY, ${FIELDS.map((name, i) => `${name} INTEGER DEFAULT ${i}`)});
  INSERT INTO wide (id) VALUES (1), (2), (3)`;
const columns = FIELDS.map(
  (name) => html`<data-column field=${name} width="100" ?pinned=${/^c[57]$/.test(name)}></data-column>`,
);

const xOf = (element) => Math.round(element.getBoundingClientRect().x);
const isOnTop = (t, cell) => cell.contains(t.root.elementFromPoint(...centreOf(cell)));

describe('pinned columns', () => {
  for (const dir of ['ltr', 'rtl']) {
    it(`come first, and stay while the others scroll under them (${dir})`, async () => {
      const t = await mount({ sql, from: 'wide', columns });
      t.page.dir = dir;
      expect(t.headers().slice(0, 4)).to.eql(['c5', 'c7', 'c0', 'c1']);
      const cells = () => [t.header(0), t.header(1), t.cell(0, 0), t.cell(2, 1)];
      const places = cells().map(xOf);
      t.grid.scrollLeft = dir === 'rtl' ? -9999 : 9999;
      await t.settle();
      expect(cells().map(xOf)).to.eql(places);
      expect(xOf(t.header(1))).to.equal(xOf(t.cell(2, 1)));
      expect(cells().every((cell) => isOnTop(t, cell) && cell.part.contains('pinned'))).to.be.true;
      expect(getComputedStyle(t.cell(2, 1)).backgroundColor).to.equal('rgb(255, 255, 255)');
      expect([t.inSight(t.cell(1, 39)), xOf(t.cell(1, 39))]).to.eql([true, xOf(t.header(39))]);
    });
  }

  it('never cover the current cell, and need no scroll themselves', async () => {
    const t = await mount({ sql, from: 'wide', columns });
    await t.pick(0, 0);
    await t.keys('End', ...Array(8).fill('ArrowLeft'));
    expect(xOf(t.cell(0, 31))).to.equal(xOf(t.cell(0, 1)) + 100);
    const { scrollLeft } = t.grid;
    await t.pick(1, 1);
    await t.keys('9', 'Enter');
    expect([t.grid.scrollLeft, (await t.stored(2))[8]]).to.eql([scrollLeft, 9]);
  });

  it('scroll with the others where they would leave no room, and when they are unpinned', async () => {
    const t = await mount({ sql, from: 'wide', columns });
    const sticks = (column) => getComputedStyle(t.cell(0, column)).position === 'sticky';
    t.table.style.width = '280px';
    await until(() => sticks(0) && !sticks(1));
    for (const column of t.table.children) column.pinned = false;
    await t.settle();
    expect([t.headers()[0], sticks(0), t.cell(0, 0).part.contains('pinned')]).to.eql(['c0', false, false]);
  });
});
