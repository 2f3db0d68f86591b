import { expect } from '@open-wc/testing';
import { emulateMedia, sendKeys, sendMouse } from '../../../support/browser/commands.js';
import { centreOf, click, mount, plants, press, until } from '../mount.js';
import { heard, selected } from './hands.js';

async function shiftClick(t, element) {
  await sendKeys({ down: 'Shift' });
  await click(element);
  await sendKeys({ up: 'Shift' });
  await t.settle();
}

async function dragFrom(element, ...positions) {
  await sendMouse({ type: 'move', position: centreOf(element) });
  await sendMouse({ type: 'down' });
  for (const position of positions) await sendMouse({ type: 'move', position });
}

const rowHeader = (t, row) => t.row(row).querySelector('[role=rowheader]');
const selectedRows = (t) =>
  t.drawn().filter((row) => t.row(row).matches('[part~=selected][aria-selected=true]'));

describe('selecting by keyboard', () => {
  it('grows and shrinks a range with Shift, and stays on the record', async () => {
    const t = await mount();
    await t.pick(1, 1);
    await t.keys('Shift+ArrowDown', 'Shift+ArrowDown', 'Shift+ArrowRight');
    expect([selected(t), t.source.index, t.focused()]).to.eql(['1-3:1-2', 1, [1, 1]]);
    expect([t.grid.ariaMultiSelectable, t.cell(0, 0).ariaSelected]).to.eql(['true', 'false']);
    await heard('Rows selected: 3. Columns: 2.');
    await expect(t.table).to.be.accessible();
    await t.keys('Shift+ArrowUp', 'Shift+ArrowUp', 'Shift+ArrowUp', 'Shift+ArrowUp', 'Shift+Home');
    expect(selected(t)).to.equal('0-1:0-1');
    await t.keys('Shift+End', 'Control+Shift+End');
    expect(selected(t)).to.equal('1-4:1-3');
    await t.keys('Control+Shift+Home', 'Control+Shift+ArrowLeft');
    expect(selected(t)).to.equal('0-1:0-1');
  });

  it('follows the far corner through rows that are not loaded', async () => {
    const t = await mount({ sql: plants(5000) });
    await t.pick(2, 1);
    await t.keys('Shift+PageDown', 'Shift+PageDown');
    expect(t.topRow()).to.be.above(2);
    await t.keys('Control+Shift+End', 'Shift+ArrowUp');
    expect([selected(t), t.inSight(t.row(4998)), t.source.index]).to.eql(['2-4998:1-1', true, 2]);
    await heard('Rows selected: 4997.');
  });

  it('collapses on Esc, on a plain move, and on an edit', async () => {
    const t = await mount();
    await t.pick(4, 3);
    for (const key of ['Escape', 'ArrowDown', 'End', 'F2']) {
      await t.keys('Shift+ArrowUp');
      expect(selected(t)).to.equal('3-4:3-3');
      await t.keys(key);
      expect([key, selected(t), t.focused()]).to.eql([key, undefined, [4, 3]]);
    }
  });

  it('takes whole rows with Shift+Space, and all with Ctrl+A', async () => {
    const t = await mount();
    await t.pick(1, 1);
    await t.keys('Shift+ ', 'Shift+ArrowDown');
    expect([selected(t), selectedRows(t), t.editor()]).to.eql(['1-2:0-3', [1, 2], null]);
    await t.keys('Control+a');
    expect([selected(t), selectedRows(t).length]).to.eql(['0-4:0-3', 5]);
    await heard('Rows selected: 5.');
  });

  it('waits for a move that is under way', async () => {
    const t = await mount();
    await t.pick(0, 2);
    const release = t.network.hold('write');
    await press('5', 'Enter', 'ArrowDown', 'Shift+ArrowDown');
    release();
    await t.settle();
    expect(selected(t)).to.equal('1-2:2-2');
  });

  it('turns the arrows round from right to left', async () => {
    const t = await mount();
    t.page.dir = 'rtl';
    await t.settle();
    await t.pick(1, 1);
    await t.keys('Shift+ArrowLeft');
    expect(selected(t)).to.equal('1-1:1-2');
  });

  it('shows in forced colours', async () => {
    await emulateMedia({ forcedColors: 'active' });
    try {
      const t = await mount();
      await t.pick(1, 1);
      await t.keys('Shift+ArrowDown');
      const looks = (cell) => getComputedStyle(cell).color + getComputedStyle(cell).backgroundColor;
      expect(getComputedStyle(t.cell(2, 1)).forcedColorAdjust).to.equal('none');
      expect(looks(t.cell(2, 1))).not.to.equal(looks(t.cell(3, 1)));
    } finally {
      await emulateMedia();
    }
  });
});

describe('selecting by mouse', () => {
  it('extends to a Shift+click, and collapses on a plain one', async () => {
    const t = await mount();
    await t.pick(3, 2);
    await shiftClick(t, t.cell(1, 1));
    expect([selected(t), t.source.index]).to.eql(['1-3:1-2', 3]);
    await t.pick(3, 2);
    expect(selected(t)).to.equal(undefined);
  });

  it('takes rows by their headers, and all by the corner', async () => {
    const t = await mount();
    await click(rowHeader(t, 1));
    await t.settle();
    expect([selectedRows(t), t.source.index]).to.eql([[1], 1]);
    await shiftClick(t, rowHeader(t, 3));
    expect(selectedRows(t)).to.eql([1, 2, 3]);
    await click(t.root.querySelector('[part~=corner]'));
    await t.settle();
    expect(selected(t)).to.equal('0-4:0-3');
  });

  for (const dir of ['ltr', 'rtl']) {
    it(`follows a drag until the button is released (${dir})`, async () => {
      const t = await mount();
      t.page.dir = dir;
      await t.pick(0, 0);
      await dragFrom(t.cell(1, 1), centreOf(t.cell(4, 3)), centreOf(t.cell(3, 2)));
      await sendMouse({ type: 'up' });
      await sendMouse({ type: 'move', position: centreOf(t.cell(0, 0)) });
      await t.settle();
      expect([selected(t), t.source.index]).to.eql(['1-3:1-2', 1]);
    });
  }

  it('scrolls while a drag is past the edge', async () => {
    const t = await mount({ sql: plants(5000) });
    await t.pick(0, 0);
    const [x] = centreOf(t.cell(1, 1));
    await dragFrom(t.cell(1, 1), [x, Math.round(t.grid.getBoundingClientRect().bottom + 80)]);
    await until(() => t.topRow() > 30);
    await sendMouse({ type: 'up' });
    await t.settle();
    const [, bottom] = /^1-(\d+):1-1$/.exec(selected(t));
    expect(Number(bottom)).to.be.above(t.topRow());
  });

  it('selects nothing when the record before could not be left', async () => {
    const t = await mount();
    await t.pick(0, 2);
    await t.keys('x');
    await dragFrom(t.cell(2, 1), centreOf(t.cell(3, 1)), centreOf(t.cell(4, 1)));
    await sendMouse({ type: 'up' });
    await t.settle();
    expect([selected(t), t.source.index, t.editor().value]).to.eql([undefined, 0, 'x']);
  });
});

describe('a selection whose rows change', () => {
  async function threeRows(options = {}) {
    const t = await mount(options);
    await t.pick(1, 2);
    await t.keys('Shift+ArrowDown', 'Shift+ArrowDown');
    expect(selected(t)).to.equal('1-3:2-2');
    return t;
  }

  const endings = {
    'a new sort': (t) => (t.source.sort = 'id DESC'),
    'a new filter': (t) => (t.source.filter = 'id > 0'),
    'a move from elsewhere': (t) => t.source.next(),
    'a column that goes': (t) => t.table.removeColumn(3),
    'a refresh that finds a record gone': async (t) => {
      await t.db.query('DELETE FROM plant WHERE id = 3');
      await t.source.refresh();
    },
    'a refresh that finds another record in the same place': async (t) => {
      await t.db.query('UPDATE plant SET id = 9 WHERE id = 3');
      await t.source.refresh();
    },
  };
  for (const [name, cause] of Object.entries(endings)) {
    it(`ends with ${name}`, async () => {
      const t = await threeRows();
      await cause(t);
      await t.settle();
      expect(selected(t)).to.equal(undefined);
    });
  }

  it('ends with a save that moves a row', async () => {
    const t = await threeRows({ source: { sort: 'qty' } });
    await t.source.setValue('qty', 99);
    await t.source.save();
    await t.settle();
    expect(selected(t)).to.equal(undefined);
  });

  it('lasts through a refresh that leaves the records where they were', async () => {
    const t = await threeRows();
    await t.db.query("UPDATE plant SET remark = 'new'");
    await t.source.refresh();
    await t.settle();
    expect([selected(t), t.texts(2)[3]]).to.eql(['1-3:2-2', 'new']);
  });

  it('ends with any refresh when some of its rows were never seen', async () => {
    const t = await mount({ sql: plants(5000) });
    await t.pick(1, 2);
    await t.keys('Control+a');
    await t.source.refresh();
    await t.settle();
    expect(selected(t)).to.equal(undefined);
  });
});
