import { expect } from '@open-wc/testing';
import { html } from 'lit';
import { sendMouse } from '../../support/browser/commands.js';
import { click, doubleClick, mount, plants, press, type } from './mount.js';
import { withSlowClock } from './slow-clock.js';

describe('editing a cell', () => {
  it('replaces the text on a character, and saves on Enter', async () => {
    const t = await mount();
    await t.pick(1, 1);
    await type('fern');
    expect([t.editor().value, t.source.mode]).to.eql(['fern', 'update']);
    await t.keys('Enter');
    expect(await t.stored(2)).to.eql([2, 'fern', 20, null]);
    expect([t.editor(), t.focused(), t.texts(1)[1]]).to.eql([null, [1, 1], 'fern']);
  });

  it('opens on F2, Enter and a double click, and changes nothing by that', async () => {
    const t = await mount();
    await t.pick(1, 1);
    for (const open of [() => press('F2'), () => press('Enter'), () => doubleClick(t.cell(1, 1))]) {
      await open();
      await t.settle();
      expect(t.root.activeElement).to.equal(t.editor());
      expect(t.editor().value).to.equal('plant 2');
      await t.keys('Enter');
      expect([t.editor(), t.source.dirty]).to.eql([null, false]);
    }
    expect(t.network.requests.filter(({ op }) => op === 'write')).to.be.empty;
  });

  it('leaves the arrows, Home and Delete to the editor', async () => {
    const t = await mount();
    await t.pick(1, 1);
    await t.keys('F2', 'Home', 'Delete', 'ArrowRight', 'x', 'ArrowDown');
    expect([t.editor().value, t.source.index]).to.eql(['lxant 2', 1]);
  });

  const openings = { F2: ['ArrowRight', 'F2'], Enter: ['ArrowRight', 'Enter'], Tab: ['F2', 'Tab'] };
  const longTexts = {
    'a long text': 'word '.repeat(30),
    'a text that is not loaded': 'word '.repeat(2000),
    'a text of two lines': 'one\ntwo',
  };
  for (const [key, keys] of Object.entries(openings)) {
    for (const [name, text] of Object.entries(longTexts)) {
      it(`puts the caret at the end of ${name} on ${key}`, async () => {
        const t = await mount({
          sql: `CREATE TABLE plant (id INTEGER PRIMARY KEY, name TEXT, story TEXT); INSERT INTO plant VALUES (1, 'fern', '${text}')`,
        });
        await t.pick(0, 1);
        await t.keys(...keys, '!');
        const { scrollTop, clientHeight, scrollHeight } = t.editor();
        expect(scrollHeight - scrollTop - clientHeight).to.be.below(20);
        await t.keys('Enter');
        expect(await t.stored(1)).to.eql([1, 'fern', `${text}!`]);
      });
    }
  }

  it('selects a short text on F2, so that typing replaces it', async () => {
    const t = await mount();
    await t.pick(0, 1);
    await t.keys('F2', 'x');
    expect(t.editor().value).to.equal('x');
  });

  it('goes to a column that can be edited when a field at fault has a read-only one too', async () => {
    const t = await mount({
      columns: html`<data-column field="name" readonly></data-column><data-column field="name"></data-column
        ><data-column field="qty"></data-column>`,
    });
    await t.pick(0, 1);
    await type('plant 2');
    await t.keys('Tab', 'Enter');
    expect([t.source.error.field, t.focused(), t.editor().value]).to.eql(['name', [0, 1], 'plant 2']);
  });

  for (const option of ['readOnly', 'hidden']) {
    it(`stays in its editor when the field at fault has a column that is ${option}`, async () => {
      const t = await mount({
        columns: html`<data-column field="qty"></data-column><data-column field="name"></data-column>`,
      });
      t.table.querySelector('[field=name]')[option] = true;
      await t.pick(0, 0);
      await t.keys('5');
      await t.source.setValue('name', 'plant 2');
      await t.keys('Enter');
      expect([t.source.error.field, t.focused(), t.editor().value]).to.eql(['name', [0, 0], '5']);
    });
  }

  it('keeps the buffer on F2, marks what has changed, and drops it on Esc', async () => {
    const t = await mount();
    await t.pick(1, 2);
    await t.keys('5', 'F2');
    expect([t.editor(), t.texts(1)[2], t.source.dirty]).to.eql([null, '5', true]);
    expect([1, 2].map((column) => t.cell(1, column).part.contains('changed'))).to.eql([false, true]);
    expect(t.row(1).part.contains('editing')).to.be.true;
    await t.keys('Escape');
    expect([t.texts(1)[2], t.source.mode, t.focused()]).to.eql(['20', 'browse', [1, 2]]);
  });

  it('tabs through the writable cells with no write, and saves past the last', async () => {
    const t = await mount({
      columns: html`<data-column field="name"></data-column><data-column field="id" readonly></data-column>
        <data-column field="qty"></data-column><data-column field="remark"></data-column>`,
    });
    await t.pick(0, 0);
    await t.keys('a', 'Tab');
    expect(t.focused()).to.eql([0, 2]);
    await t.keys('Shift+Tab');
    expect(t.editor().value).to.equal('a');
    await t.keys('Tab', 'Tab');
    expect(await t.stored(1)).to.eql([1, 'plant 1', 10, null]);
    await t.keys('Tab');
    expect(await t.stored(1)).to.eql([1, 'a', 10, null]);
    expect([t.editor(), t.focused()]).to.eql([null, [0, 3]]);
  });

  it('saves on a click in another row, and not on one in the same row', async () => {
    const t = await mount();
    await t.pick(0, 1);
    await type('moss');
    await t.pick(0, 2);
    expect([t.editor(), t.source.dirty, t.focused()]).to.eql([null, true, [0, 2]]);
    await t.pick(3, 0);
    expect([await t.stored(1), t.focused()]).to.eql([
      [1, 'moss', 10, null],
      [3, 0],
    ]);
  });

  it('keeps invalid text in its editor, and moves nowhere', async () => {
    const t = await mount();
    await t.pick(0, 2);
    await type('1x');
    for (const leave of [() => press('Tab'), () => press('Enter'), () => click(t.cell(3, 1))]) {
      await leave();
      await t.settle();
      expect([t.editor().value, t.focused(), t.cell(0, 2).ariaInvalid]).to.eql(['1x', [0, 2], 'true']);
      expect(t.message()).to.match(/qty/i);
    }
    await t.keys('Backspace', 'Enter');
    expect([(await t.stored(1))[2], t.message()]).to.eql([1, undefined]);
  });

  it('goes to the cell for which a save was refused, and keeps all that was typed', async () => {
    const t = await mount({ sql: plants(1000) });
    await t.pick(0, 1);
    await type('plant 2');
    await t.keys('Tab', '3');
    await t.scrollTo(9000);
    await t.keys('Enter');
    expect([t.editor().value, t.focused(), t.texts(0)[2]]).to.eql(['plant 2', [0, 1], '3']);
    expect([t.cell(0, 1).ariaInvalid, t.inSight(t.cell(0, 1))]).to.eql(['true', true]);
    expect(t.message()).to.match(/name/i);
  });

  it('keeps the draft and the caret through scrolling and a refresh, in its own row only', async () => {
    const t = await mount({ sql: plants(5000) });
    await t.pick(1, 1);
    await type('kiln');
    await t.keys('ArrowLeft');
    const editor = t.editor();
    await t.table.scrollToRow(900);
    await t.db.query("INSERT INTO plant VALUES (0, 'first', 0, NULL)");
    await t.source.refresh();
    await t.settle();
    expect(t.grid.textContent).not.to.contain('kiln');
    expect(t.root.activeElement).to.equal(editor);
    await t.keys('o');
    expect([editor.value, t.focused(), t.inSight(t.row(2))]).to.eql(['kilon', [2, 1], true]);
  });

  for (const [how, leave] of Object.entries({
    'a press on the scrollbar': ({ grid }) => {
      const { right, bottom } = grid.getBoundingClientRect();
      return sendMouse({ type: 'click', position: [Math.round(right - 6), Math.round(bottom - 60)] });
    },
    "a script's focus()": async ({ page, table }) => {
      await click(page.querySelector('#after'));
      table.focus();
    },
  })) {
    it(`keeps the caret when the focus comes back after ${how}`, async () => {
      const t = await mount({ sql: plants(500) });
      await t.pick(1, 1);
      await type('kiln');
      await t.keys('ArrowLeft');
      await leave(t);
      await t.keys('o');
      expect(t.editor().value).to.equal('kilon');
    });
  }

  it('follows a saved record to where it now sorts', async () => {
    const t = await mount({ sql: plants(1000), source: { sort: 'qty' } });
    await t.pick(0, 2);
    await type('7005');
    await t.keys('Enter');
    expect([t.focused(), t.inSight(t.row(699)), t.texts(699)[0]]).to.eql([[699, 2], true, '1']);
  });

  it('stays when the user answers a question with Cancel', async () => {
    const t = await mount({ source: { confirmUpdate: true } });
    t.source.addEventListener('confirm-edit', (event) => event.respondWith('cancel'));
    await t.pick(0, 1);
    await type('moss');
    await t.pick(2, 2);
    expect([t.source.index, t.focused(), t.editor().value]).to.eql([0, [0, 1], 'moss']);
  });

  it('closes the editor when the record is saved from elsewhere, and takes no focus', async () => {
    const t = await mount();
    await t.pick(0, 1);
    await type('moss');
    await click(t.page.querySelector('#after'));
    expect(t.editor().value).to.equal('moss');
    await t.source.save();
    await t.settle();
    expect([t.editor(), document.activeElement.id]).to.eql([null, 'after']);
  });

  it('shows all of a tall editor in the lowest row', async () => {
    const t = await mount({
      sql: plants(100),
      columns: html`<data-column field="remark" editor="multiline"></data-column>`,
    });
    await t.pick(0, 0);
    await t.keys('PageDown', 'a', 'Shift+Enter', 'b');
    expect([t.editor().value, t.inSight(t.editor())]).to.eql(['a\nb', true]);
    expect(t.editor().offsetHeight).to.be.above(2 * t.row(10).offsetHeight);
  });

  it('keeps a boolean and a date as they are when passing through, and changes them by key', async () => {
    const t = await mount({
      sql: `CREATE TABLE job (id INTEGER PRIMARY KEY, done BOOLEAN, due DATE); INSERT INTO job VALUES (1, NULL, NULL)`,
      from: 'job',
    });
    await t.pick(0, 1);
    await t.keys('F2', 'Tab', 'Tab');
    expect([await t.stored(1), t.source.mode]).to.eql([[1, null, null], 'browse']);
    await press('ArrowLeft', ' ', 'Tab');
    await type('2031-03-01');
    await t.keys('Enter');
    expect(await t.stored(1)).to.eql([1, 1, '2031-03-01']);
  });

  it('sets NULL on Ctrl+Delete', async () => {
    const t = await mount();
    await t.pick(0, 2);
    await t.keys('Control+Delete', 'ArrowDown');
    expect(await t.stored(1)).to.eql([1, 'plant 1', null, null]);
  });

  it('refuses every edit when read-only', async () => {
    const t = await mount({ table: { readOnly: true } });
    await t.pick(0, 1);
    await t.keys('x', 'F2', 'Insert', 'Delete', 'Control+Delete', 'Shift+F10');
    expect([t.editor(), t.source.mode, t.source.rowCount, t.texts(0)[1]]).to.eql([
      null,
      'browse',
      5,
      'plant 1',
    ]);
    expect([await t.table.beginInsert(), await t.table.beginUpdate(0, 1)]).to.eql([false, false]);
  });

  it('begins an update by method', async () => {
    const t = await mount({ sql: plants(1000) });
    expect(await t.table.beginUpdate(600, 2)).to.be.true;
    expect([t.source.mode, t.focused(), t.editor().value]).to.eql(['update', [600, 2], '6010']);
  });

  it("uses an author's editor", async () => {
    const slider = () => Object.assign(document.createElement('input'), { type: 'range', max: 100 });
    const t = await mount({ table: { editors: { fields: { qty: slider } } } });
    await t.pick(0, 2);
    await t.keys('F2', 'ArrowRight', 'Enter');
    expect((await t.stored(1))[2]).to.equal(11);
  });

  it('picks from a list by the letters of a label', async () => {
    const t = await mount({
      columns: html`<data-column field="remark"
        ><option value="1">Fig</option>
        <option value="2">Elm</option>
        <option value="3">Fern</option></data-column
      >`,
    });
    await t.pick(0, 0);
    // Letters spell one label only within a second of each other.
    await withSlowClock(() => press('f', 'e'));
    await t.keys('Enter');
    expect((await t.stored(1))[3]).to.equal('3');
  });
});
