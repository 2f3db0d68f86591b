import { expect } from '@open-wc/testing';
import '../../../src/elements/data-navigator/data-navigator.js';
import { EXTENSIONS } from '../../../src/elements/data-table/extensions/registry.js';
import { ime } from '../../support/browser/commands.js';
import {
  beside,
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

async function tabIn(t) {
  t.page.querySelector('#before').focus();
  await press('Tab');
}

describe('a table that has only just appeared', () => {
  it('shows, scrolls and follows its source', async () => {
    const t = await mount({ sql: plants(500) });
    await t.scrollTo(6400);
    expect(t.texts(200)[1]).to.equal('plant 201');
    await t.source.seek(400);
    await t.settle();
    expect([t.inSight(t.row(400)), t.cell(400, 0).tabIndex]).to.eql([true, 0]);
  });

  it('keeps clicks, keys and text in their order', async () => {
    const t = await mount();
    await click(t.cell(1, 1));
    await type('fern');
    await press('Backspace', 'Tab', '4', 'Enter', 'ArrowDown');
    await click(t.cell(3, 3));
    await type('dry');
    await press('Enter');
    await t.settle();
    expect([await t.stored(2), await t.stored(4), t.focused()]).to.eql([
      [2, 'fer', 4, null],
      [4, 'plant 4', 40, 'dry'],
      [3, 3],
    ]);
  });

  it('keeps text for its record, though a navigator is pressed meanwhile', async () => {
    const t = await mount();
    const navigator = await beside(t, 'data-navigator');
    await tabIn(t);
    await press('ArrowRight');
    await type('fern');
    await click(navigator.shadowRoot.querySelector('[part~=last]'));
    await t.settle();
    expect([(await t.stored(1))[1], t.source.index, t.source.mode]).to.eql(['fern', 4, 'browse']);
  });

  it('keeps text for its records, though another table is clicked meanwhile', async () => {
    const t = await mount();
    const clickRow = await secondTable(t);
    await click(t.cell(1, 1));
    await type('fern');
    const release = t.network.hold('write');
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
      const t = await mount();
      await t.pick(0, 2);
      const release = t.network.hold('write');
      await press('5', 'Enter');
      await click(t.cell(1, 1));
      await type('fern');
      await press('Enter');
      t.table.layout = { version: 1, columns };
      release();
      await t.settle();
      expect([t.headers()[1], await t.stored(2)]).to.eql(['remark', [2, name, 20, null]]);
    });
  }

  it('keeps a double click, for the row that was there before a scroll', async () => {
    const t = await mount({ sql: plants(100) });
    await doubleClick(t.cell(2, 1));
    t.grid.scrollTop = 2000;
    await frame();
    await press('End', '!');
    await t.settle();
    expect([t.focused(), t.editor().value]).to.eql([[2, 1], 'plant 3!']);
  });

  it('keeps two clicks on a header', async () => {
    const t = await mount();
    await click(t.header(2));
    await click(t.header(2));
    await t.settle();
    expect([t.header(2).ariaSort, t.texts(0)[0]]).to.eql(['descending', '5']);
  });

  it('keeps what an input method composes', async () => {
    const t = await mount();
    await tabIn(t);
    await press('ArrowRight');
    await ime.compose('やま');
    await t.settle();
    await ime.accept('山');
    await until(() => t.editor()?.value === '山');
    await t.keys('Enter');
    expect((await t.stored(1))[1]).to.equal('山');
  });

  it('lets Tab pass through', async () => {
    const t = await mount();
    await tabIn(t);
    expect(t.focused()).to.eql([0, 0]);
    await press('ArrowDown', 'Tab');
    await t.settle();
    expect([document.activeElement.id, t.source.index]).to.eql(['after', 1]);
  });

  it('keeps the calls of methods in their order', async () => {
    const t = await mount();
    t.table.adjustColumn(1);
    t.table.setColumnWidth(1, 222);
    const begun = t.table.beginUpdate(2, 'name');
    await t.settle();
    expect([await begun, t.editor().value, t.header(1).offsetWidth]).to.eql([true, 'plant 3', 222]);
  });
});

describe('a table whose filters fail to load', () => {
  const entry = EXTENSIONS.find(({ load }) => load);
  const { load } = entry;
  afterEach(() => (entry.load = load));

  it('says so, keeps the draft, traps no key, and tries again', async () => {
    const t = await mount();
    await t.pick(1, 1);
    await type('fern');
    entry.load = () => Promise.reject(new TypeError('Failed to fetch'));
    t.table.filterable = true;
    await t.settle();
    expect(t.message()).to.contain('did not load');
    expect(t.editor().value).to.equal('fern');
    await t.keys('F2', 'Tab');
    expect(t.root.activeElement.textContent).to.equal('Try again');

    entry.load = load;
    await t.keys('Enter');
    expect([t.root.querySelector('[part=message]'), t.focused(), t.source.record.value('name')]).to.eql([
      null,
      [1, 1],
      'fern',
    ]);
    expect(t.header(1).querySelector('[part~=filter]')).to.exist;
  });
});
