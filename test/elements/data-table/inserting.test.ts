import { expect } from '@open-wc/testing';
import '../../../src/elements/data-navigator/data-navigator.js';
import { click, frame, mount, plants, press, type, until } from './mount.js';

const mark = (row) => row.querySelector('[role=rowheader]').textContent;

describe('inserting and deleting in a table', () => {
  it('hints at a default that the database works out in words, not in SQL', async () => {
    const t = await mount({
      sql: `CREATE TABLE plant (id INTEGER PRIMARY KEY, name TEXT, sown DATE DEFAULT CURRENT_DATE,
        seen DATETIME DEFAULT CURRENT_TIMESTAMP, tag TEXT DEFAULT (hex(randomblob(2))))`,
    });
    await t.table.beginInsert();
    await t.settle();
    expect(t.texts(0).slice(2)).to.eql(['today', 'now', 'auto']);
  });

  it("writes a default as the column's other values are written", async () => {
    const t = await mount({
      sql: `CREATE TABLE plant (id INTEGER PRIMARY KEY, name TEXT, hardy BOOLEAN DEFAULT 0,
        price DECIMAL(8, 2) DEFAULT 1200.5, sown DATE DEFAULT '2031-03-01', qty INTEGER DEFAULT (1 + 2))`,
    });
    await t.table.beginInsert();
    await t.settle();
    const asStored = t.texts(0).slice(2);
    await t.source.save();
    await t.settle();
    expect(asStored).to.eql([...t.texts(0).slice(2, 5), 'auto']);
    expect(asStored[0]).to.equal('False');
  });

  it('bears being removed while its Insert waits for a save', async () => {
    const t = await mount();
    await t.pick(1, 1);
    await t.keys('x', 'F2');
    const release = t.network.hold('write');
    await press('Insert');
    await until(() => t.network.requests.some(({ op }) => op === 'write'));
    t.table.remove();
    release();
    await t.settle();
    await frame();
    expect([t.source.mode, t.source.error, (await t.stored(2))[1]]).to.eql(['insert', null, 'x']);
  });

  it('adds a `*` row after the last, starts past the generated key, and hints at defaults', async () => {
    const t = await mount();
    await t.pick(1, 3);
    await t.keys('Insert');
    expect([mark(t.row(5)), t.focused(), t.grid.ariaRowCount]).to.eql(['*', [5, 1], '7']);
    expect(t.row(5).getBoundingClientRect().top).to.equal(t.row(4).getBoundingClientRect().bottom);
    expect([t.texts(5)[0], t.texts(5)[2], t.texts(1)[0]]).to.eql(['auto', '7', '2']);
    await type('moss');
    await t.keys('Tab', '4', 'Enter');
    expect(await t.stored(6)).to.eql([6, 'moss', 4, null]);
    expect([mark(t.row(5)), t.texts(5), t.focused()]).to.eql(['6', ['6', 'moss', '4', 'NULL'], [5, 2]]);
  });

  for (const count of [true, false]) {
    it(`docks the \`*\` row in sight, and follows it when saved (count: ${count})`, async () => {
      const t = await mount({ sql: plants(1000), source: { count } });
      await t.pick(1, 1);
      await t.keys('Insert', 'x');
      await t.scrollTo(1000);
      const row = t.editor().closest('[role=row]');
      expect([mark(row), t.inSight(row), t.texts(35)[0]]).to.eql(['*', true, '36']);
      await t.keys('Enter');
      const saved = t.root.activeElement.closest('[role=row]');
      expect([saved.children[1].textContent, t.inSight(saved)]).to.eql(['1001', true]);
    });
  }

  it("takes the keys that follow a navigator's Insert", async () => {
    const t = await mount();
    const navigator = t.page.appendChild(
      Object.assign(document.createElement('data-navigator'), { source: 'rows', buttons: 'insert' }),
    );
    await t.settle();
    await click(navigator.shadowRoot.querySelector('button'));
    await t.keys('a', 'Tab', '4', 'Enter');
    expect(await t.stored(6)).to.eql([6, 'a', 4, null]);
  });

  it('starts past the link that a master has filled in', async () => {
    const t = await mount({
      sql: `${plants()}; CREATE TABLE cutting (id INTEGER PRIMARY KEY, plant INTEGER REFERENCES plant(id), tag TEXT)`,
      from: 'cutting',
    });
    const master = Object.assign(document.createElement('data-source'), {
      endpoint: t.db.endpoint,
      from: 'plant',
    });
    t.source.master = t.page.appendChild(master);
    await t.settle();
    await t.table.beginInsert();
    await t.keys('a', 'Enter');
    expect(await t.stored(1)).to.eql([1, 1, 'a']);
  });

  it('takes the `*` row away on Esc', async () => {
    const t = await mount();
    await t.pick(1, 1);
    await t.keys('Insert', 'x', 'Escape');
    expect([t.drawn(), t.source.mode, t.focused()]).to.eql([[0, 1, 2, 3, 4], 'browse', [1, 1]]);
  });

  it('goes to a required field that was left out', async () => {
    const t = await mount();
    expect(await t.table.beginInsert()).to.be.true;
    await t.keys('Tab', '4', 'Enter');
    expect([t.focused(), t.cell(5, 1).ariaInvalid, t.texts(5)[2]]).to.eql([[5, 1], 'true', '4']);
    expect(t.message()).to.match(/name is required/i);
  });

  it('takes focus and a first record when empty', async () => {
    const t = await mount({ sql: plants(0) });
    t.page.querySelector('#before').focus();
    await t.keys('Tab', 'Insert', 'a', 'Enter');
    expect([await t.stored(1), t.focused()]).to.eql([
      [1, 'a', 7, null],
      [0, 1],
    ]);
  });

  it('gets the focus back from the built-in question', async () => {
    const t = await mount();
    await t.pick(1, 1);
    await press('Delete');
    const dialog = () =>
      [...document.querySelectorAll('*')]
        .map((element) => (element.shadowRoot ?? element).querySelector('dialog[open]'))
        .find(Boolean);
    await until(dialog);
    await click(
      [...dialog().querySelectorAll('button')].find((button) => button.textContent.trim() === 'Delete'),
    );
    await t.settle();
    expect([await t.stored(2), t.focused(), t.texts(1)[0]]).to.eql([[], [1, 1], '3']);
  });

  it('always asks before it deletes, and keeps the focus', async () => {
    const t = await mount({ sql: plants(2) });
    const answers = ['no', 'yes', 'yes'];
    t.source.addEventListener('confirm-edit', (event) => event.respondWith(answers.shift()));
    await t.pick(0, 1);
    await t.keys('Delete');
    expect(t.drawn()).to.eql([0, 1]);
    await t.keys('Delete');
    expect([await t.stored(1), t.texts(0)[0], t.focused()]).to.eql([[], '2', [0, 1]]);
    await t.keys('Delete');
    expect([t.drawn(), t.root.activeElement === t.grid]).to.eql([[], true]);
  });
});
