import { expect } from '@open-wc/testing';
import '../../../src/elements/data-navigator/data-navigator.js';
import { FEATURES } from '../../../src/elements/data-table/extensions/registry.js';
import { ime, sendMouse, touch } from '../../support/browser/commands.js';
import {
  beside,
  centreOf,
  click,
  doubleClick,
  frame,
  mount,
  plants,
  press,
  secondTable,
  type,
  until,
} from './mount.js';

const entry = FEATURES.find(({ load }) => String(load).includes('input/input'));
const { load } = entry;
// A pointer that rests where the table appears would ask for the input side.
beforeEach(() => sendMouse({ type: 'move', position: [1, 1] }));
afterEach(() => (entry.load = load));

/** Keeps the input side from the tables that ask for it, until `release` is called. */
function holdInput() {
  const { promise, resolve } = Promise.withResolvers();
  const asked = [];
  entry.load = (grid) => (asked.push(grid), promise.then(() => load(grid)));
  return { asked, release: resolve };
}

/** A table whose input side arrives when `arrive` is called. */
async function waitingTable(options = {}) {
  const { asked, release } = holdInput();
  const t = await mount(options);
  return { ...t, asked, arrive: () => (release(), t.settle()) };
}

async function tabIn(t) {
  t.page.querySelector('#before').focus();
  await press('Tab');
}

describe('before its input side has loaded, a table', () => {
  it('shows, scrolls and follows its source without asking for it', async () => {
    const t = await waitingTable({ sql: plants(500) });
    await t.scrollTo(6400);
    expect(t.texts(200)[1]).to.equal('plant 201');
    await t.source.seek(400);
    await t.settle();
    expect([t.inSight(t.row(400)), t.cell(400, 0).tabIndex, t.asked.length]).to.eql([true, 0, 0]);
  });

  it('asks for it when the pointer comes, and is not settled until it is there', async () => {
    const t = await waitingTable();
    await sendMouse({ type: 'move', position: centreOf(t.grid) });
    await until(() => t.asked.length);
    let settled = 0;
    for (const promise of [t.source.settled(), t.table.updateComplete]) void promise.then(() => settled++);
    await frame();
    expect(settled).to.equal(0);
    await t.arrive();
    await until(() => settled === 2);
  });

  it('keeps clicks, keys and text in their order', async () => {
    const t = await waitingTable();
    await click(t.cell(1, 1));
    await type('fern');
    await press('Backspace', 'Tab', '4', 'Enter', 'ArrowDown');
    await click(t.cell(3, 3));
    await type('dry');
    await press('Enter');
    await t.arrive();
    expect([await t.stored(2), await t.stored(4), t.focused()]).to.eql([
      [2, 'fer', 4, null],
      [4, 'plant 4', 40, 'dry'],
      [3, 3],
    ]);
  });

  it('keeps text for its record, though a navigator is pressed meanwhile', async () => {
    const t = await waitingTable();
    const navigator = await beside(t, 'data-navigator');
    await tabIn(t);
    await press('ArrowRight');
    await type('fern');
    await click(navigator.shadowRoot.querySelector('[part~=last]'));
    await t.arrive();
    expect([(await t.stored(1))[1], t.source.index, t.source.mode]).to.eql(['fern', 4, 'browse']);
  });

  it('keeps text for its records, though a table that has loaded is clicked meanwhile', async () => {
    const t = await mount();
    const clickRow = await secondTable(t);
    const { release } = holdInput();
    await click(t.cell(1, 1));
    await type('fern');
    await press('Enter', 'ArrowDown');
    await type('moss');
    await clickRow(4);
    release();
    await t.settle();
    expect([(await t.stored(2))[1], (await t.stored(3))[1], t.source.index]).to.eql(['fern', 'moss', 4]);
  });

  const layouts = {
    moves: [[{ field: 'id' }, { field: 'remark' }, { field: 'name' }], 'fern'],
    hides: [
      [{ field: 'id' }, { field: 'name', hidden: true }, { field: 'remark' }, { field: 'qty' }],
      'plant 2',
    ],
  };
  for (const [verb, [columns, name]] of Object.entries(layouts)) {
    it(`types into no other field when a late layout ${verb} the column that was clicked`, async () => {
      const t = await waitingTable();
      await click(t.cell(1, 1));
      await type('fern');
      await press('Enter');
      t.table.layout = { version: 1, columns };
      await t.arrive();
      expect([t.headers()[1], await t.stored(2)]).to.eql(['remark', [2, name, 20, null]]);
    });
  }

  it('keeps a double click, for the row that was there before a scroll', async () => {
    const t = await waitingTable({ sql: plants(100) });
    await doubleClick(t.cell(2, 1));
    t.grid.scrollTop = 2000;
    await frame();
    await press('End', '!');
    await t.arrive();
    expect([t.focused(), t.editor().value]).to.eql([[2, 1], 'plant 3!']);
  });

  it('keeps two clicks on a header', async () => {
    const t = await waitingTable();
    await click(t.header(2));
    await click(t.header(2));
    await t.arrive();
    expect([t.header(2).ariaSort, t.texts(0)[0]]).to.eql(['descending', '5']);
  });

  it('keeps the drag of an edge', async () => {
    const t = await waitingTable();
    const width = t.header(1).offsetWidth;
    const [x, y] = centreOf(t.header(1).querySelector('[part=resizer]'));
    await sendMouse({ type: 'move', position: [x, y] });
    await sendMouse({ type: 'down' });
    await sendMouse({ type: 'move', position: [x + 40, y] });
    await sendMouse({ type: 'up' });
    await t.arrive();
    expect([t.header(1).offsetWidth, t.source.sort]).to.eql([width + 40, undefined]);
  });

  it('keeps a right click', async () => {
    const t = await waitingTable();
    await click(t.cell(2, 1), 'right');
    await t.arrive();
    expect([t.source.index, t.root.activeElement.role]).to.eql([2, 'menuitem']);
  });

  it('keeps two taps', async () => {
    const t = await waitingTable();
    await touch.tap(centreOf(t.cell(3, 1)));
    await touch.tap(centreOf(t.cell(3, 1)));
    await t.arrive();
    await until(() => t.editor()?.value === 'plant 4');
  });

  it('keeps what an input method composes, even if it arrives in the middle', async () => {
    const t = await waitingTable();
    await tabIn(t);
    await press('ArrowRight');
    await ime.compose('やま');
    await t.arrive();
    await ime.accept('山');
    await until(() => t.editor()?.value === '山');
    await t.keys('Enter');
    expect((await t.stored(1))[1]).to.equal('山');
  });

  it('lets Tab pass through', async () => {
    const t = await waitingTable();
    await tabIn(t);
    expect(t.focused()).to.eql([0, 0]);
    await press('ArrowDown', 'Tab');
    await t.arrive();
    expect([document.activeElement.id, t.source.index]).to.eql(['after', 1]);
  });

  it('keeps the calls of methods in their order', async () => {
    const t = await waitingTable();
    t.table.adjustColumn(1);
    t.table.setColumnWidth(1, 222);
    const begun = t.table.beginUpdate(2, 'name');
    await t.arrive();
    expect([await begun, t.editor().value, t.header(1).offsetWidth]).to.eql([true, 'plant 3', 222]);
  });

  it('says so when it fails to load, traps no key, and tries again', async () => {
    entry.load = () => Promise.reject(new TypeError('Failed to fetch'));
    const t = await mount();
    await tabIn(t);
    await press('x');
    await t.settle();
    expect(t.message()).to.contain('did not load');
    expect(await t.table.beginInsert()).to.be.false;
    await press('Tab');
    expect(document.activeElement.id).to.equal('after');

    entry.load = load;
    await t.pick(2, 1);
    expect([t.focused(), t.message(), t.source.dirty]).to.eql([[2, 1], undefined, false]);
  });
});
