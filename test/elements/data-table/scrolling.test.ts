import { expect } from '@open-wc/testing';
import { wheel } from '../../support/browser/commands.js';
import { centreOf, mount, plants, until } from './mount.js';
import { withSlowClock } from './slow-clock.js';

const WIDE = `CREATE TABLE wide (id INTEGER PRIMARY KEY, ${Array.from({ length: 199 }, (_, i) => `c${i + 1} INTEGER DEFAULT ${i + 1}`)});
  INSERT INTO wide (id) VALUES (1), (2), (3)`;

describe('scrolling', () => {
  it('holds only the rows near the view, in order, and reuses their elements', async () => {
    const t = await mount({ sql: plants(5000) });
    await t.scrollTo(3000);
    const elements = new Set(t.root.querySelectorAll('[role=gridcell]'));
    for (const top of [3000 + 64, 3000 - 96, 3000 + 32 * 2000]) {
      await t.scrollTo(top);
      const drawn = t.drawn();
      expect(drawn).to.eql(drawn.toSorted((a, b) => a - b));
      expect(drawn.map((row) => t.texts(row)[0])).to.eql(drawn.map((row) => String(row + 1)));
      expect(t.topRow()).to.equal(Math.ceil(top / 32));
      expect([...t.root.querySelectorAll('[role=gridcell]')].every((cell) => elements.has(cell))).to.be.true;
    }
    expect(t.drawn().length).to.be.below(25);
    expect(t.network.requests.filter(({ op }) => op === 'rows').length).to.be.below(8);
    expect(t.source.index).to.equal(0);
  });

  it('puts its rows in reading order by itself when a scroll rests', async () => {
    const t = await mount({ sql: plants(100) });
    await t.pick(0, 0);
    await t.scrollTo(600);
    t.grid.scrollTop += 100;
    await until(() => t.row(35) && t.drawn().every((row, i, drawn) => !i || row > drawn[i - 1]));
    expect(t.focused()).to.eql([0, 0]);
  });

  it('cuts off a text that is too long for its cell, however it came to be', async () => {
    const t = await mount({
      sql: `${plants(500)}; UPDATE plant SET name = '${'W'.repeat(40)}' WHERE id = 401`,
    });
    const isCut = (row, column) => {
      const { overflowX, textOverflow } = getComputedStyle(t.cell(row, column));
      return overflowX === 'clip' && textOverflow === 'ellipsis';
    };
    const width = t.cell(1, 1).offsetWidth;
    await t.scrollTo(32 * 398);
    expect([isCut(400, 1), isCut(401, 1), t.cell(400, 1).offsetWidth]).to.eql([true, false, width]);
    t.table.setColumnWidth(2, 32);
    await t.settle();
    expect(isCut(401, 2)).to.be.true;
    t.table.setColumnWidth(1, 100);
    await t.settle();
    t.table.style.fontSize = '30px';
    await until(() => isCut(399, 1));
  });

  it('holds only the columns near the view', async () => {
    const t = await mount({ sql: WIDE, from: 'wide' });
    expect(t.headers().length).to.be.below(20);
    t.grid.scrollLeft = t.grid.scrollWidth;
    await t.settle();
    expect(t.headers().length).to.be.below(20);
    expect(t.cell(1, 199).textContent).to.equal('199');
    expect(t.inSight(t.cell(1, 199))).to.be.true;
    expect(t.header(199).getBoundingClientRect().x).to.equal(t.cell(1, 199).getBoundingClientRect().x);
  });

  it('keeps headers over their cells when an ancestor is right-to-left', async () => {
    const t = await mount({ sql: WIDE, from: 'wide' });
    t.page.dir = 'rtl';
    await t.pick(0, 0);
    await t.keys('ArrowLeft');
    expect(t.focused()).to.eql([0, 1]);
    t.grid.scrollLeft = -t.grid.scrollWidth;
    await t.settle();
    expect(t.inSight(t.cell(1, 199))).to.be.true;
    expect(t.header(199).getBoundingClientRect().x).to.equal(t.cell(1, 199).getBoundingClientRect().x);
    await t.keys('Home');
    expect(t.inSight(t.cell(0, 0))).to.be.true;
  });

  it('shows the rows of a new filter from the top', async () => {
    const t = await mount({ sql: plants(1000) });
    await t.table.scrollToRow(400);
    t.source.filter = 'id > 994';
    await t.settle();
    expect([t.drawn(), t.grid.scrollTop, t.texts(0)[0]]).to.eql([[0, 1, 2, 3, 4, 5], 0, '995']);
  });

  it('follows the current record, but stays put on a refresh', async () => {
    const t = await mount({ sql: plants(1000) });
    await t.source.seek(700);
    await t.settle();
    expect(t.inSight(t.row(700))).to.be.true;
    await t.table.scrollToRow(200);
    await t.db.query('DELETE FROM plant WHERE id = 500');
    await t.source.refresh();
    await t.settle();
    expect([t.source.index, t.topRow()]).to.eql([699, 200]);
  });

  it('grows as rows load when it does not count', async () => {
    const t = await mount({ sql: plants(450), source: { count: false } });
    expect(t.grid.ariaRowCount).to.equal('-1');
    for (let round = 0; round < 10 && !t.inSight(t.row(449)); round++) await t.scrollTo(t.grid.scrollHeight);
    expect(t.texts(449)[0]).to.equal('450');
    expect(t.network.requests.filter(({ op }) => op === 'count')).to.be.empty;
  });

  it('scrolls to a row that is not yet known to exist', async () => {
    const t = await mount({ sql: plants(1000), source: { count: false } });
    for (const row of [98, 600]) {
      await t.table.scrollToRow(row);
      await t.settle();
      expect(t.topRow()).to.equal(row);
    }
  });

  describe('past the height that a browser allows', () => {
    // Tall rows make 60 million pixels of few enough records for a quick test.
    const ROWS = 400_000;
    const tall = async () => {
      const t = await mount({ sql: plants(ROWS).replace(' UNIQUE', '') });
      t.table.style.cssText = '--rowbind-row-height: 150px; height: 520px';
      await t.settle();
      return t;
    };
    const pixelsDown = (t) =>
      t.topRow() * 150 -
      (t.row(t.topRow()).getBoundingClientRect().top - t.row(-1).getBoundingClientRect().bottom);

    it('maps the thumb in proportion, and steps by one row', async () => {
      const t = await tall();
      await t.scrollTo((t.grid.scrollHeight - t.grid.clientHeight) / 2);
      expect(t.topRow()).to.be.closeTo(ROWS / 2, 5);
      await t.scrollTo(t.grid.scrollHeight);
      expect(t.inSight(t.row(ROWS - 1))).to.be.true;
      await t.scrollTo(0);
      expect(t.topRow()).to.equal(0);
      await t.pick(0, 0);
      await t.keys('Control+End', 'ArrowUp', 'ArrowUp', 'ArrowUp', 'ArrowUp');
      expect([t.source.index, t.topRow()]).to.eql([ROWS - 5, ROWS - 5]);
    });

    it('moves at true speed by the wheel', async () => {
      const t = await tall();
      await t.table.scrollToRow(123_456);
      const [x, y] = centreOf(t.grid);
      for (const deltaY of [300, 3000, -150]) {
        const goal = pixelsDown(t) + deltaY;
        // A long step is taken for the thumb's unless it comes soon after the wheel's event.
        await withSlowClock(async () => {
          await wheel([x, y], deltaY);
          // So far down, Firefox gives positions to an eighth of a pixel.
          await until(() => Math.abs(pixelsDown(t) - goal) < 0.25, `a turn of ${deltaY}`);
        });
      }
    });

    it('reaches the first row in small steps, without a jump', async () => {
      const t = await tall();
      await t.table.scrollToRow(200);
      for (let left = 200 * 150; left > 0; left -= 600) {
        expect(pixelsDown(t)).to.equal(left);
        await t.scrollTo(t.grid.scrollTop - 600);
      }
      expect([t.topRow(), t.grid.scrollTop]).to.eql([0, 0]);
    });
  });
});
