import { expect } from '@open-wc/testing';
import { click, mount, plants, until } from '../mount.js';
import { all, answering, selected, writes } from './hands.js';

const ids = async (t) => (await all(t, 'id')).flat();

describe('Delete on selected rows', () => {
  it('deletes them after one question, in one write, which can be undone', async () => {
    const t = await mount();
    const asked = answering(t, 'yes');
    await t.pick(1, 1);
    await t.keys('Shift+ ', 'Shift+ArrowDown', 'Shift+ArrowDown', 'Delete');
    expect([await ids(t), asked, writes(t).length, selected(t)]).to.eql([
      [1, 5],
      [['delete', 3]],
      1,
      undefined,
    ]);
    expect(t.focused()[1]).to.equal(1);
    await t.keys('Control+z');
    expect(await ids(t)).to.eql([1, 2, 3, 4, 5]);
  });

  it('keeps the rows and the selection when the answer is no', async () => {
    const t = await mount();
    answering(t, 'no');
    await t.pick(1, 1);
    await t.keys('Control+a', 'Delete');
    expect([writes(t), selected(t)]).to.eql([[], '0-4:0-3']);
  });

  it('shows no progress while the question is open', async () => {
    const t = await mount({ sql: plants(1500) });
    let bar;
    t.source.addEventListener('confirm-edit', (event) =>
      event.respondWith(
        Promise.resolve().then(() => {
          bar = t.root.querySelector('[part=progress]');
          return 'no';
        }),
      ),
    );
    await t.pick(1, 1);
    await t.keys('Control+a', 'Delete');
    expect(bar).to.equal(null);
  });

  it('reaches rows that are not loaded, and no row outside the filter', async () => {
    const t = await mount({ sql: plants(1500), source: { filter: 'id > 2' } });
    answering(t, 'yes');
    await t.pick(1, 1);
    await t.keys('Shift+ ', 'Control+Shift+End', 'Shift+ArrowUp', 'Delete');
    expect(await ids(t)).to.eql([1, 2, 3, 1500]);
  });

  it('deletes none when one is still referred to, and names its row', async () => {
    const sql = `${plants()}; CREATE TABLE pot (id INTEGER PRIMARY KEY, plant_id INTEGER REFERENCES plant); INSERT INTO pot VALUES (1, 3)`;
    const t = await mount({ sql });
    answering(t, 'yes');
    await t.pick(1, 1);
    await t.keys('Control+a', 'Delete');
    expect(t.message()).to.match(/^Row 3\b.* Nothing was deleted\.$/);
    expect(await ids(t)).to.eql([1, 2, 3, 4, 5]);
  });

  it('refuses at once past the limit', async () => {
    const t = await mount({ sql: plants(20_001) });
    await t.pick(1, 1);
    t.network.requests.length = 0;
    await t.keys('Control+a', 'Delete');
    expect([t.message(), t.network.requests]).to.eql(['At most 20,000 rows can be changed at once.', []]);
  });

  it("takes the place of the menu's Delete", async () => {
    const t = await mount();
    answering(t, 'yes');
    const items = () => [...t.root.querySelectorAll('[role=menuitem]')];
    await t.pick(1, 1);
    await t.keys('Shift+ ', 'Shift+ArrowDown');
    await click(t.cell(2, 2), 'right');
    await until(() => items().length);
    expect(items().map((item) => item.textContent)).to.eql([
      'Insert',
      'Update',
      'Copy',
      'Paste',
      'Delete the selected rows',
    ]);
    await click(items().at(-1));
    await t.settle();
    expect(await ids(t)).to.eql([1, 4, 5]);
  });
});

describe('Delete on a range of cells', () => {
  async function range() {
    const t = await mount({ sql: `${plants(3)}; UPDATE plant SET remark = 'dry' WHERE id <> 2` });
    await t.pick(0, 2);
    await t.keys('Shift+ArrowDown', 'Shift+ArrowRight');
    return t;
  }

  it('empties them, and leaves NULL as it is', async () => {
    const t = await range();
    await t.keys('Delete');
    expect(await all(t, 'qty, remark')).to.eql([
      [null, ''],
      [null, null],
      [30, 'dry'],
    ]);
  });

  it('sets them to NULL with Ctrl', async () => {
    const t = await range();
    await t.keys('Control+Delete');
    expect(await all(t, 'qty, remark')).to.eql([
      [null, null],
      [null, null],
      [30, 'dry'],
    ]);
  });

  it('changes nothing when one cannot be emptied', async () => {
    const t = await range();
    await t.keys('Shift+ArrowLeft', 'Shift+ArrowLeft', 'Control+Delete');
    expect([t.message(), writes(t)]).to.eql([
      'Row 1, column name: name is required. Nothing was changed.',
      [],
    ]);
  });
});
