import { expect } from '@open-wc/testing';
import { click, mount, plants, press, type, until } from './mount.js';

const items = (t) => [...t.root.querySelectorAll('[role=menuitem]')];
const labels = async (t) => (await until(() => items(t).length), items(t).map((item) => item.textContent));

describe('the context menu', () => {
  it('opens on the cell that was clicked, and sets it to NULL', async () => {
    const t = await mount();
    await click(t.cell(2, 2), 'right');
    expect(await labels(t)).to.eql(['Insert', 'Update', 'Delete', 'Set to NULL', 'Copy', 'Paste']);
    await click(items(t)[3]);
    await t.settle();
    expect([t.texts(2)[2], t.source.dirty, t.focused(), items(t)]).to.eql(['NULL', true, [2, 2], []]);
  });

  it('works by keyboard, even before it has opened', async () => {
    const t = await mount();
    await t.pick(1, 1);
    await press('Shift+F10', 'ArrowDown', 'Enter');
    await until(t.editor);
    expect([t.source.mode, t.focused()]).to.eql(['update', [1, 1]]);
  });

  it('acts on its own cell, though the keys that chose from it waited with others', async () => {
    const t = await mount({ sql: `${plants()}; UPDATE plant SET remark = 'dry'` });
    await t.pick(0, 1);
    const release = t.network.hold('write');
    await type('ash');
    await press('Enter', 'ArrowRight', 'Shift+F10', 's', 'Enter', 'ArrowRight', 'ArrowDown');
    release();
    await t.settle();
    expect([await t.stored(1), t.focused()]).to.eql([
      [1, 'ash', null, 'dry'],
      [1, 3],
    ]);
  });

  it('closes on Esc and on a click elsewhere', async () => {
    const t = await mount();
    await t.pick(1, 1);
    await press('Shift+F10');
    await labels(t);
    await t.keys('Escape');
    expect([items(t), t.focused()]).to.eql([[], [1, 1]]);
    await press('Shift+F10');
    await labels(t);
    await t.pick(0, 0);
    expect([items(t), t.focused()]).to.eql([[], [0, 0]]);
  });

  it('offers only what is permitted', async () => {
    const t = await mount({ options: { sources: { plant: { table: 'plant', write: ['update'] } } } });
    await click(t.cell(0, 1), 'right');
    expect(await labels(t)).to.eql(['Update', 'Copy', 'Paste']);
  });

  it('inserts into an empty table', async () => {
    const t = await mount({ sql: plants(0) });
    await click(t.grid, 'right');
    expect(await labels(t)).to.eql(['Insert', 'Paste']);
    await t.keys('Enter', 'a', 'Enter');
    expect(await t.stored(1)).to.eql([1, 'a', 7, null]);
  });
});
