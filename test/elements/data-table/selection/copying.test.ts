import { expect } from '@open-wc/testing';
import { html } from 'lit';
import { allowClipboard } from '../../../support/browser/commands.js';
import { click, mount, plants, press, until } from '../mount.js';
import { all, clipboardText, copy, heard, putOnClipboard, writes } from './hands.js';

const names = (from, to) => Array.from({ length: to - from + 1 }, (_, i) => `plant ${from + i}`).join('\n');
const longRead = ({ op, limit }) => op === 'rows' && limit > 100;

describe('copying', () => {
  it('gives one cell, and a range, with nothing to fetch', async () => {
    const t = await mount();
    await t.pick(1, 1);
    t.network.requests.length = 0;
    expect(await copy(t)).to.equal('plant 2');
    await t.keys('Shift+ArrowDown', 'Shift+End');
    expect([await copy(t), t.network.requests]).to.eql(['plant 2\t20\t\nplant 3\t30\t', []]);
    await heard('Copied.');
  });

  it('is all that a cut does', async () => {
    const t = await mount();
    await t.pick(1, 1);
    expect([await copy(t, 'Control+x'), t.texts(1)[1], t.source.mode, writes(t)]).to.eql([
      'plant 2',
      'plant 2',
      'browse',
      [],
    ]);
  });

  it('works in a read-only table, also when text is selected elsewhere on the page', async () => {
    const t = await mount({ table: { readOnly: true } });
    getSelection().selectAllChildren(t.page.querySelector('#before'));
    await t.pick(2, 1);
    expect(await copy(t)).to.equal('plant 3');
  });

  it('gives what is on screen of an unsaved edit and of a new record', async () => {
    const t = await mount();
    await t.pick(1, 2);
    await t.keys('5', 'F2', 'Shift+ArrowDown');
    expect([await copy(t), t.source.dirty]).to.eql(['5\n30', true]);
    await t.keys('Insert', 'a', 'F2');
    expect(await copy(t)).to.equal('a');
  });

  it('leaves the key to an open editor', async () => {
    const t = await mount();
    await t.pick(1, 1);
    await t.keys('F2', 'End', 'Shift+ArrowLeft');
    expect(await copy(t)).to.equal('2');
  });

  it('gives the cell that the keys before it lead to', async () => {
    const t = await mount({ sql: plants(5000) });
    await t.pick(1, 1);
    await putOnClipboard('old');
    const release = t.network.hold('rows');
    await press('Control+End', 'Control+c', 'ArrowUp');
    release();
    await t.settle();
    await until(async () => (await clipboardText()) === 'plant 5000');
  });

  it('reads the rows that are not loaded, upwards too, in pages', async () => {
    const t = await mount({ sql: plants(2500) });
    await t.pick(1, 1);
    await t.keys('Control+End', 'Control+Shift+Home', 'Shift+ArrowDown');
    t.network.requests.length = 0;
    expect(await copy(t)).to.equal(names(2, 2500));
    expect(t.network.requests.length).to.equal(3);
  });

  it('reads to the end of a source that is not counted', async () => {
    const t = await mount({ sql: plants(1200), source: { count: false } });
    await t.pick(1, 1);
    await t.keys('Control+Shift+End');
    await heard('Selected from row 2 to the end.');
    expect(await copy(t)).to.equal(names(2, 1200));
  });

  it('reads a source with no key', async () => {
    const sql = `${plants(300)}; CREATE TABLE note AS SELECT name, printf('%.*c', 1500, 'x') AS body FROM plant ORDER BY id`;
    const t = await mount({ sql, from: 'note' });
    await t.pick(0, 0);
    await t.keys('Control+a');
    expect(await copy(t)).to.equal(names(1, 300).replace(/$/gm, `\t${'x'.repeat(1500)}`));
  });

  it('gives the labels of lookups and options, loaded or not', async () => {
    const t = await mount({
      sql: `${plants(1500)}; CREATE TABLE pot (id INTEGER PRIMARY KEY, plant_id INTEGER REFERENCES plant, size TEXT);
        INSERT INTO pot SELECT id, id, 's' FROM plant`,
      from: 'pot',
      columns: html`<data-column field="plant_id" lookup></data-column>
        <data-column field="size"><option value="s">Small</option></data-column>`,
    });
    await t.pick(0, 0);
    expect(await copy(t)).to.equal('plant 1');
    await t.keys('Control+a');
    expect(await copy(t)).to.equal(names(1, 1500).replace(/$/gm, '\tSmall'));
  });

  it('gives pending changes and pending records of a batch', async () => {
    const t = await mount({ sql: plants(2500), source: { batch: true } });
    await t.source.seek(1200);
    await t.source.setValue('name', 'changed');
    await t.source.insert();
    await t.source.setValue('name', 'added');
    await t.source.save();
    for (const row of [300, 500, 700, 900, 1500, 1700, 1900, 0]) {
      await t.source.seek(row);
      await t.settle();
    }
    await t.pick(0, 1);
    await t.keys('Control+Shift+End');
    expect(await copy(t)).to.equal(`${names(1, 1200)}\nchanged\n${names(1202, 2500)}\nadded`);
  });

  it('refuses at once past its limit, and leaves the clipboard as it was', async () => {
    const t = await mount({ sql: plants(100_001) });
    await t.pick(0, 0);
    await putOnClipboard('old');
    t.network.requests.length = 0;
    await t.keys('Control+a', 'Control+c');
    expect([t.message(), t.source.error.code, t.network.requests]).to.eql([
      'At most 100,000 rows can be copied at once. For more, export them.',
      'limit',
      [],
    ]);
    expect(await clipboardText()).to.equal('old');
    await t.keys('Escape', 'Control+c');
    expect([await clipboardText(), t.message()]).to.eql(['1', undefined]);
  });

  it('refuses when the rows between the ends are no longer those that were there', async () => {
    const t = await mount({ sql: plants(2500) });
    await t.pick(0, 1);
    await t.keys('Control+Shift+End');
    await t.db.query('DELETE FROM plant WHERE id = 1000');
    await t.keys('Control+c');
    expect(t.message()).to.contain('These rows have moved or changed');
  });

  it('shows a bar while it reads, and stops on Esc', async () => {
    const t = await mount({ sql: plants(2500) });
    await t.pick(0, 1);
    await putOnClipboard('old');
    const release = t.network.hold(longRead);
    await press('Control+a', 'Control+c');
    await until(() => t.root.querySelector('[part=progress] progress'));
    await expect(t.table).to.be.accessible();
    await press('Escape');
    release();
    await t.settle();
    expect([t.root.querySelector('[part=progress]'), t.message(), await clipboardText()]).to.eql([
      null,
      undefined,
      'old',
    ]);
  });

  it('says why a read failed', async () => {
    const t = await mount({ sql: plants(2500) });
    await t.pick(0, 1);
    t.network.fail(longRead);
    await t.keys('Control+a', 'Control+c');
    expect(t.source.error.code).to.equal('network');
  });

  it('pastes a copy that is still being read, and not what the clipboard held before', async () => {
    const t = await mount({ sql: plants(400) });
    await t.pick(0, 2);
    await putOnClipboard('old');
    const release = t.network.hold(({ op, whole }) => op === 'rows' && whole);
    await press('Control+Shift+End', 'Control+c', 'ArrowRight', 'Control+v');
    release();
    await until(() => writes(t).length || t.message());
    await t.settle();
    expect([t.message(), (await all(t, 'remark')).at(-1)]).to.eql([undefined, ['4000']]);
  });

  it('says so when the browser refuses a late copy, and has it ready for the next key press', async () => {
    const t = await mount({ sql: plants(2500) });
    await t.pick(0, 1);
    // As on a page that is not served securely.
    Object.defineProperty(navigator, 'clipboard', { value: undefined, configurable: true });
    try {
      await t.keys('Control+Shift+End', 'Control+c');
      await until(() => t.message()?.startsWith('The browser did not allow the copy.'));
      expect([await copy(t), t.message()]).to.eql([names(1, 2500), undefined]);
    } finally {
      delete navigator.clipboard;
    }
  });

  it('copies and pastes from the menu, which keeps the selection that it is opened on', async () => {
    await allowClipboard();
    const t = await mount();
    const choose = async (cell, label) => {
      const item = () =>
        [...t.root.querySelectorAll('[role=menuitem]')].find((one) => one.textContent === label);
      await click(cell, 'right');
      await until(item);
      await click(item());
      await t.settle();
    };
    await t.pick(0, 1);
    await t.keys('Shift+ArrowDown');
    await choose(t.cell(1, 1), 'Copy');
    await until(async () => (await clipboardText()) === names(1, 2));
    await choose(t.cell(2, 3), 'Paste');
    await until(async () => (await all(t, 'remark')).join() === ',,plant 1,plant 2,');
  });
});
