import { expect } from '@open-wc/testing';
import { html } from 'lit';
import { emulateMedia, touch } from '../../../support/browser/commands.js';
import { centreOf, click, press, until } from '../mount.js';
import { arrangeable } from './headers.js';

const columns = html`<data-column field="id"></data-column
  ><data-column field="name" width="300"></data-column> <data-column field="qty" sortable="off"></data-column
  ><data-column field="remark" hidden></data-column>`;

describe("a header's menu", () => {
  afterEach(() => emulateMedia());

  it('opens without sorting, and sorts either way or not at all', async () => {
    const t = await arrangeable({ columns, table: { readOnly: true } });
    await t.openMenu(1);
    expect(t.source.sort).to.equal(undefined);
    await t.choose('Sort descending');
    expect([t.texts(0)[1], t.header(1).ariaSort]).to.eql(['plant 5', 'descending']);
    await t.openMenu(1);
    await t.choose('Remove sort');
    expect([t.texts(0)[1], t.changes]).to.eql(['plant 1', []]);
    await click(t.header(2), 'right');
    await until(() => t.item('Pin'));
    expect(t.item('Sort ascending')).to.equal(undefined);
  });

  it('pins, moves, fits, hides and resets, with an event for each and no change to the markup', async () => {
    const t = await arrangeable({ columns });
    const markup = t.table.innerHTML;
    for (const [column, label, order] of [
      [2, 'Pin', 'qty id name'],
      [0, 'Unpin', 'id name qty'],
      [1, 'Move left', 'name id qty'],
      [0, 'Fit to content', 'name id qty'],
      [1, 'Hide', 'name qty'],
      [0, 'Reset columns', 'id name qty'],
    ] as const) {
      await t.openMenu(column);
      await t.choose(label);
      expect([t.order(), t.changes.at(-1), t.table.innerHTML]).to.eql([order, t.table.layout, markup]);
    }
    expect([t.changes.length, t.header(1).offsetWidth]).to.eql([6, 300]);
    expect(t.changes[3].columns[0].width).to.be.below(300);
  });

  it('lists all columns, stays open while they are ticked, and keeps the last', async () => {
    const t = await arrangeable({ columns });
    await t.openMenu(0);
    await t.choose('Choose columns', 'remark', 'id', 'name', 'qty', 'remark');
    expect([t.order(), t.item('remark').ariaChecked, t.item('remark').ariaDisabled]).to.eql([
      'remark',
      'true',
      'true',
    ]);
    await t.keys('Escape');
    await t.openMenu(0);
    expect(t.item('Hide').ariaDisabled).to.equal('true');
  });

  it('works by keyboard, and gives focus back', async () => {
    const t = await arrangeable({ columns });
    await t.pick(0, 1);
    await press('ArrowUp', 'Alt+ArrowDown');
    await until(() => t.items().length);
    await t.keys('p', 'Enter');
    expect([t.order(), t.focused()]).to.eql(['name id qty', [-1, 0]]);
    await press('Shift+F10');
    await until(() => t.items().length);
    await t.keys('h', 'Enter');
    expect([t.order(), t.focused()]).to.eql(['id qty', [-1, 0]]);
  });

  it('works by touch', async () => {
    const t = await arrangeable({ columns });
    await touch.tap(centreOf(t.header(2)));
    const button = () => t.header(2).querySelector('[part=menu-button]');
    await until(() => button()?.checkVisibility());
    await touch.tap(centreOf(button()));
    await until(() => t.item('Hide'));
    await touch.tap(centreOf(t.item('Hide')));
    await until(() => t.order() === 'id name');
  });

  it('keeps the typed text of a column that it hides', async () => {
    const t = await arrangeable({ columns });
    await t.pick(0, 1);
    await t.keys('o', 'a', 'k');
    await t.openMenu(1);
    await t.choose('Hide');
    await t.source.save();
    expect(await t.stored(1)).to.eql([1, 'oak', 10, null]);
  });

  for (const colorScheme of ['light', 'dark'] as const) {
    it(`passes axe in ${colorScheme}`, async () => {
      await emulateMedia({ colorScheme });
      const t = await arrangeable({ columns });
      t.page.style.cssText = 'color-scheme: light dark; background: Canvas';
      await t.openMenu(0);
      await expect(t.page).to.be.accessible();
      await t.choose('Choose columns');
      await expect(t.page).to.be.accessible();
    });
  }
});
