import { expect } from '@open-wc/testing';
import { html } from 'lit';
import { emulateMedia, setViewport } from '../../support/browser/commands.js';
import { mount, Network, plants, until } from './mount.js';

/** Where some of an element's characters are drawn. */
function boxOf(element, start, end) {
  const range = new Range();
  range.setStart(element.firstChild, start);
  range.setEnd(element.firstChild, end);
  return range.getBoundingClientRect();
}

function showsItsStart(element) {
  const [first, box] = [boxOf(element, 0, 1), element.getBoundingClientRect()];
  return first.left >= box.left && first.right <= box.right;
}

describe("a table and its reader's settings", () => {
  afterEach(() => emulateMedia().then(() => setViewport({ width: 800, height: 600 })));

  it('is worked to its last cell at 200% zoom, with nothing to scroll sideways but itself', async () => {
    await setViewport({ width: 400, height: 300, deviceScaleFactor: 2 });
    const t = await mount({ sql: plants(300) });
    t.table.style.height = '90vh';
    await t.pick(0, 0);
    await t.keys('Control+End', 'End', 'x', 'Enter');
    expect([t.inSight(t.cell(299, 3)), (await t.stored(300))[3]]).to.eql([true, 'x']);
    expect(document.documentElement.scrollWidth).to.be.at.most(400);
  });

  it('tells the current row, the focus, a change and a fault apart in forced colours', async () => {
    await emulateMedia({ forcedColors: 'active' });
    const t = await mount();
    await t.pick(1, 1);
    const outlines = [t.row(0), t.row(1), t.cell(1, 0), t.cell(1, 1)].map(
      (element) => getComputedStyle(element).outlineStyle,
    );
    expect(outlines).to.eql(['none', 'solid', 'none', 'solid']);
    await t.keys('x', 'Tab', 'y', 'Enter');
    expect(getComputedStyle(t.cell(1, 1)).fontWeight).to.equal('700');
    expect(getComputedStyle(t.cell(1, 2)).textDecorationLine).to.equal('underline');
  });

  it('turns its spinner only for those who do not mind motion', async () => {
    const network = new Network();
    const release = network.hold('rows');
    const t = await mount({ network, wait: false });
    const status = () => t.root.querySelector('[part~=status][part~=loading]');
    await until(status);
    expect(getComputedStyle(status(), '::before').animationName).to.equal('turn');
    await emulateMedia({ reducedMotion: 'reduce' });
    await until(() => getComputedStyle(status(), '::before').animationName === 'none');
    release();
    await t.settle();
  });

  for (const [dir, text] of [
    ['rtl', 'Lily of the valley, potted'],
    ['ltr', 'زنبق الوادي في أصيص كبير جدا'],
  ]) {
    it(`cuts off the end of a text that runs against it (${dir})`, async () => {
      const t = await mount({
        sql: `${plants()}; UPDATE plant SET name = '${text}' WHERE id = 2`,
        columns: html`<data-column field="name" label=${text} width="90"></data-column>`,
        table: { dir },
      });
      expect(showsItsStart(t.cell(1, 0))).to.be.true;
      expect(showsItsStart(t.header(0).querySelector('[part=header-label]'))).to.be.true;
      expect(t.grid.scrollWidth).to.equal(t.grid.clientWidth);
    });
  }

  it('keeps texts at the start, and numbers at the end behind their sign, from right to left', async () => {
    const t = await mount({ sql: `${plants()}; UPDATE plant SET qty = -5 WHERE id = 2` });
    t.page.dir = 'rtl';
    await t.settle();
    const [name, qty] = [t.cell(1, 1), t.cell(1, 2)];
    expect(name.getBoundingClientRect().right - boxOf(name, 6, 7).right).to.be.within(0, 12);
    expect(boxOf(qty, 0, 1).left - qty.getBoundingClientRect().left).to.be.within(0, 13);
  });
});
