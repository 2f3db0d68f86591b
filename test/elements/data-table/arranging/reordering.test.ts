import { expect } from '@open-wc/testing';
import { html } from 'lit';
import { sendKeys, sendMouse, touch } from '../../../support/browser/commands.js';
import { click, press, type, until } from '../mount.js';
import { selected } from '../selection/hands.js';
import { arrangeable } from './headers.js';

const mark = (t) => t.root.querySelector('[part=drop-mark]:not([hidden])');
const announced = () => document.querySelector('[data-rowbind-announcements]')?.textContent ?? '';

describe('reordering columns', () => {
  it('drops a dragged header at the mark, and does not sort', async () => {
    const t = await arrangeable();
    await t.lift(0, t.at(2, 0.8));
    const { left, right } = mark(t).getBoundingClientRect();
    expect((left + right) / 2).to.be.closeTo(t.header(2).getBoundingClientRect().right, 2);
    await t.drop();
    expect([t.order(), t.texts(0), mark(t)]).to.eql([
      'name qty id remark',
      ['plant 1', '10', '1', 'NULL'],
      null,
    ]);
    expect([t.source.sort, t.changes]).to.eql([undefined, [t.table.layout]]);
  });

  it('sorts on a press that hardly moves, but not on a drag that comes back', async () => {
    const t = await arrangeable();
    const [x, y] = t.at(1, 0.5);
    await t.lift(1, t.at(3, 0.5));
    await sendMouse({ type: 'move', position: [x, y] });
    await t.drop();
    expect([t.source.sort, t.changes]).to.eql([undefined, []]);
    await t.lift(1, [x + 3, y]);
    await t.drop();
    expect(t.header(1).ariaSort).to.equal('ascending');
  });

  it('gives a drag up on Esc', async () => {
    const t = await arrangeable();
    await t.lift(0, t.at(2, 0.8));
    await press('Escape');
    await t.drop();
    expect([t.order(), mark(t), t.source.sort]).to.eql(['id name qty remark', null, undefined]);
  });

  describe('while a save is under way', () => {
    /** Runs the steps behind the held save of the first record, with a way to drag the last column to second place. */
    async function behindSave(steps, { name = 'ash', table = {} } = {}) {
      const t = await arrangeable({ table });
      await t.hover(0);
      await t.pick(0, 1);
      const release = t.network.hold('write');
      await type(name);
      await press('Enter');
      await steps(t, async () => {
        await sendMouse({ type: 'move', position: t.at(3, 0.5) });
        await sendMouse({ type: 'down' });
        await sendMouse({ type: 'move', position: t.at(1, 0.2) });
        await sendMouse({ type: 'up' });
      });
      release();
      await t.settle();
      expect(t.order()).to.equal('id remark name qty');
      return t;
    }

    it('leaves text that was typed before the drop to the column that was clicked', async () => {
      const t = await behindSave(async (t, drag) => {
        await click(t.cell(1, 1));
        await type('birch');
        await press('Tab', '4', 'Enter');
        await drag();
      });
      expect(await t.stored(2)).to.eql([2, 'birch', 4, null]);
    });

    it('takes a range that is chosen after the drop to the columns that were under the pointer', async () => {
      const t = await behindSave(async (t, drag) => {
        await click(t.cell(1, 1));
        await drag();
        await sendKeys({ down: 'Shift' });
        await click(t.cell(1, 3));
        await sendKeys({ up: 'Shift' });
      });
      expect(selected(t)).to.equal('1-1:1-2');
    });

    it('moves the column though the save is refused', async () => {
      const t = await behindSave((_, drag) => drag(), { name: 'plant 2' });
      expect([t.focused(), t.editor().value]).to.eql([[0, 2], 'plant 2']);
    });

    it('leaves the focus in a filter that was clicked after the drop', async () => {
      const box = (t, column) => t.header(column).querySelector('[part=filter-input]');
      const steps = async (t, drag) => {
        await drag();
        await click(box(t, 1));
      };
      const t = await behindSave(steps, { table: { filterable: true } });
      expect(t.root.activeElement === box(t, 2)).to.equal(true);
    });

    it('takes a click after the drop to the column that was under the pointer', async () => {
      const t = await behindSave(async (t, drag) => {
        await drag();
        await click(t.cell(1, 1));
        await type('birch');
        await press('Enter');
      });
      expect(await t.stored(2)).to.eql([2, 'birch', 20, null]);
    });
  });

  it('drags by finger', async () => {
    const t = await arrangeable();
    await t.hover(1);
    await touch.start(t.at(1, 0.4));
    for (const column of [2, 3]) await touch.move(t.at(column, 0.8));
    await touch.end();
    await until(() => t.order() === 'id qty remark name');
  });

  it('pins what is dropped among pinned columns, and unpins what is dragged out', async () => {
    const t = await arrangeable({
      columns: html`<data-column field="id" pinned></data-column><data-column field="name"></data-column>
        <data-column field="qty"></data-column>`,
    });
    await t.lift(2, t.at(0, 0.2));
    await t.drop();
    await t.lift(1, t.at(2, 0.8));
    await t.drop();
    expect(t.table.layout.columns).to.eql([
      { field: 'qty', pinned: true },
      { field: 'name' },
      { field: 'id' },
    ]);
  });

  for (const dir of ['ltr', 'rtl']) {
    const [forward, back] = dir === 'ltr' ? ['ArrowRight', 'ArrowLeft'] : ['ArrowLeft', 'ArrowRight'];

    it(`scrolls while a header is held at the edge, in ${dir}`, async () => {
      const names = Array.from({ length: 18 }, (_, i) => `c${i} text`);
      const t = await arrangeable({
        sql: `create table plant (id integer primary key, ${names})`,
        table: { dir },
      });
      const { left, right } = t.grid.getBoundingClientRect();
      await t.lift(0, [Math.round(dir === 'ltr' ? right - 2 : left + 2), t.at(0, 0)[1]]);
      await until(() => Math.abs(t.grid.scrollLeft) >= t.grid.scrollWidth - t.grid.clientWidth - 1);
      await t.settle();
      await t.drop();
      expect(t.table.layout.columns.at(-1)).to.eql({ field: 'id' });
    });

    it(`moves by keyboard past hidden columns, and says where to, in ${dir}`, async () => {
      const layout = { version: 1, columns: [{ field: 'name', hidden: true }] };
      const t = await arrangeable({ table: { dir, layout } });
      await t.pick(0, 0);
      await t.keys('ArrowUp', ...Array(3).fill(`Control+Shift+${forward}`));
      expect([t.order(), t.focused()]).to.eql(['qty remark id', [-1, 2]]);
      await t.keys(`Control+Shift+${back}`);
      expect([t.order(), t.changes.length]).to.eql(['qty id remark', 3]);
      await until(() => announced().includes('id is now column 2 of 3.'));
    });
  }
});
