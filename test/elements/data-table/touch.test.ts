import { expect } from '@open-wc/testing';
import { setViewport, touch } from '../../support/browser/commands.js';
import { centreOf, mount, plants, type, until } from './mount.js';
import { withSlowClock } from './slow-clock.js';

describe('on a touch screen of 360 pixels', () => {
  before(() => setViewport({ width: 360, height: 640 }));
  after(() => setViewport({ width: 800, height: 600 }));

  async function tap(t, element) {
    // A finger that stays down for half a second makes a long press.
    await withSlowClock(() => touch.tap(centreOf(element)));
    await t.settle();
  }

  it('the table fits the page, a tap selects, and a second tap edits', async () => {
    const t = await mount({ sql: plants(100) });
    expect(document.documentElement.scrollWidth).to.be.at.most(360);
    await tap(t, t.cell(0, 0));
    expect(t.editor()).not.to.exist;
    await tap(t, t.cell(2, 1));
    await until(() => t.source.index === 2);
    expect(t.editor()).not.to.exist;
    await tap(t, t.cell(2, 1));
    await until(t.editor);
    await type('moss');
    await tap(t, t.cell(4, 0));
    await until(() => t.source.index === 4);
    expect((await t.stored(3))[1]).to.equal('moss');
  });

  it('a long press opens the menu inside the screen, and a tap chooses from it', async () => {
    const t = await mount({ sql: plants(100) });
    const menu = () => t.root.querySelector('[role=menu]');
    await touch.start(centreOf(t.cell(3, 2)));
    await until(menu);
    await touch.end();
    await t.settle();
    const { left, right } = menu().getBoundingClientRect();
    expect([t.source.index, left >= 0, right <= 360]).to.eql([3, true, true]);
    await tap(
      t,
      [...menu().children].find((item) => item.textContent === 'Update'),
    );
    await until(() => t.editor()?.value === '40');
  });

  it('a finger drags the edge of a column', async () => {
    const t = await mount({ sql: plants(100) });
    const width = t.header(0).offsetWidth;
    const [x, y] = centreOf(t.header(0).querySelector('[part=resizer]'));
    await touch.start([x, y]);
    for (const step of [20, 50]) await touch.move([x + step, y]);
    await touch.end();
    await t.settle();
    expect([t.header(0).offsetWidth, t.source.sort]).to.eql([width + 50, undefined]);
  });
});
