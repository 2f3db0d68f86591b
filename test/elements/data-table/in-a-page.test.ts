import { expect } from '@open-wc/testing';
import { html } from 'lit';
import { click, frame, mount, plants, press, type, until } from './mount.js';

describe('a table in a page', () => {
  it('has a useful height, and obeys the font, the height and the row height that it is given', async () => {
    const t = await mount({ sql: plants(100) });
    expect(t.table.offsetHeight).to.be.within(300, 500);
    t.table.style.cssText = 'height: 500px; font-family: serif; --rowbind-row-height: 20px';
    await until(() => t.inSight(t.row(22)));
    expect([t.table.offsetHeight, t.row(1).offsetHeight]).to.eql([500, 20]);
    expect(t.row(2).offsetTop - t.row(1).offsetTop).to.equal(20);
    expect(getComputedStyle(t.cell(0, 0)).fontFamily).to.equal('serif');
  });

  it('fills its place in a flex or a grid parent', async () => {
    const t = await mount({ sql: plants(100) });
    for (const button of t.page.querySelectorAll('button')) button.remove();
    t.table.style.flex = '1';
    for (const layout of ['display: flex; flex-direction: column', 'display: flex', 'display: grid']) {
      for (const height of [200, 550]) {
        t.page.style.cssText = `${layout}; height: ${height}px; width: 300px`;
        expect([layout, t.table.offsetHeight, t.table.offsetWidth]).to.eql([layout, height, 300]);
      }
    }
  });

  it('keeps its place and its draft when it is moved', async () => {
    const t = await mount({ sql: plants(1000) });
    await t.pick(0, 1);
    await type('moss');
    await t.table.scrollToRow(240);
    await t.settle();
    t.table.remove();
    await t.settle();
    t.page.prepend(t.table);
    await t.settle();
    expect([t.topRow(), t.texts(240)[0], t.editor().value]).to.eql([240, '241', 'moss']);
    await t.pick(241, 1);
    await t.keys('ArrowDown');
    expect([t.source.index, (await t.stored(1))[1]]).to.eql([242, 'moss']);
  });

  it('catches up when its hidden tab is shown', async () => {
    const t = await mount({ sql: plants(1000), table: { hidden: true } });
    await t.source.seek(500);
    t.table.hidden = false;
    await t.settle();
    await until(() => t.inSight(t.row(500)));
    expect(t.texts(500)[0]).to.equal('501');
  });

  it('draws and sorts in a hidden tab that was kept out of the document, as by a router', async () => {
    const t = await mount({ sql: plants(1000), table: { hidden: true } });
    const parent = t.page.parentNode;
    document.createElement('div').append(t.page);
    await frame();
    parent.append(t.page);
    t.table.hidden = false;
    await t.settle();
    await click(t.header(1));
    await t.settle();
    expect([t.texts(1)[1], t.inSight(t.row(9))]).to.eql(['plant 10', true]);
  });

  it('answers each key once, and renders once, after it has been mounted again and again', async () => {
    const renderer = (name) => html`<b>${name}</b>`;
    const t = await mount({ columns: html`<data-column field="name" .renderer=${renderer}></data-column>` });
    await t.pick(0, 0);
    for (let i = 0; i < 3; i++) t.page.append(t.table, t.source);
    await t.pick(1, 0);
    await t.keys('ArrowDown');
    const count = (selector) => t.root.querySelectorAll(selector).length;
    expect([t.source.index, count('[role=grid]'), count('b')]).to.eql([2, 1, 5]);
    expect(t.network.requests.filter(({ op }) => op === 'rows')).to.have.length(1);
  });

  it('is edited inside a closed shadow root', async () => {
    const t = await mount();
    t.page.appendChild(document.createElement('div')).attachShadow({ mode: 'closed' }).append(t.table);
    await t.settle();
    await t.pick(1, 1);
    await t.keys('x', 'Tab', '3', 'Enter', 'Shift+F10', 'Escape', 'ArrowDown');
    expect([await t.stored(2), t.focused()]).to.eql([
      [2, 'x', 3, null],
      [2, 2],
    ]);
  });

  it('is edited inside a modal dialog, which Escape closes only when there is nothing else to leave', async () => {
    const t = await mount({ sql: plants(100) });
    const dialog = t.page.appendChild(document.createElement('dialog'));
    dialog.append(t.table);
    await t.settle();
    dialog.showModal();
    await until(() => t.inSight(t.row(9)));
    await t.pick(1, 1);
    await t.keys('x', 'Enter', 'y', 'Escape', 'Shift+F10');
    const item = t.root.activeElement;
    const { x, y } = item.getBoundingClientRect();
    expect(t.root.elementFromPoint(x + 5, y + 5)).to.equal(item);
    await t.keys('Escape');
    expect([dialog.open, (await t.stored(2))[1], t.source.mode]).to.eql([true, 'x', 'browse']);
    await press('Escape');
    await until(() => !dialog.open);
  });

  it('says that it has no source, until it has one', async () => {
    const t = await mount({ table: { source: null } });
    const status = () => t.root.querySelector('[role=status]')?.textContent;
    expect(status()).to.equal('This table has no source.');
    // It fades in, and its contrast counts once it is there.
    await Promise.all(t.root.getAnimations().map(({ finished }) => finished));
    await expect(t.table).to.be.accessible();
    t.table.source = 'rows';
    await t.settle();
    expect([status(), t.texts(0)[0]]).to.eql([undefined, '1']);
  });

  it('counts all rows and numbers them from the first, wherever it is scrolled', async () => {
    const t = await mount({ sql: plants(700), table: { label: 'Plants' } });
    expect([t.grid.ariaLabel, t.grid.ariaRowCount, t.row(0).ariaSelected]).to.eql(['Plants', '701', 'true']);
    await t.scrollTo(t.grid.scrollHeight);
    expect([t.grid.ariaRowCount, t.row(699).ariaRowIndex, t.texts(699)[0]]).to.eql(['701', '701', '700']);
  });

  it('passes an accessibility audit while browsing, editing and inserting', async () => {
    const t = await mount({ sql: plants(100) });
    await t.pick(0, 2);
    for (const keys of [[], ['x', 'Enter'], ['Escape', 'Insert']]) {
      await t.keys(...keys);
      await expect(t.table).to.be.accessible();
    }
  });
});
