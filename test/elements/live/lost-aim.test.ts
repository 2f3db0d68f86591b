import { expect } from '@open-wc/testing';
import { ime } from '../../support/browser/commands.js';
import { click, mount, press, type, until } from '../data-table/mount.js';
import { all, answering, paste, putOnClipboard, selected, writes } from '../data-table/selection/hands.js';
import { otherUser } from './other-user.js';

const SQL = `
  CREATE TABLE bed (id INTEGER PRIMARY KEY, name VARCHAR(40));
  INSERT INTO bed VALUES (1, 'North'), (2, 'South');
  CREATE TABLE plant (
    id INT PRIMARY KEY, name VARCHAR(40), hardy BOOLEAN, bed INTEGER REFERENCES bed (id) ON DELETE CASCADE
  );
  INSERT INTO plant VALUES (10, 'fern', 1, 1), (20, 'moss', 1, 1), (30, 'reed', 1, 2), (40, 'rush', 1, 2)`;

const REFUSAL = 'These rows have moved or changed since they were shown. Refresh, and select them again.';

async function live(options = {}) {
  const t = await mount({ sql: SQL, source: { live: true }, ...options });
  const other = otherUser(t.db.endpoint);
  return { ...t, other, asked: answering(t, 'yes') };
}

/** A table whose user was on the second record when someone else deleted it. */
async function bereft(column = 1) {
  const t = await live();
  await t.pick(1, column);
  await t.other.delete(20);
  await until(() => t.source.record.value('id') === 30);
  return t;
}

/** A table of the plants of the current record of another source, with its user in the first row. */
async function detailOf(from, link) {
  const t = await live();
  const master = Object.assign(document.createElement('data-source'), { from, live: true });
  master.endpoint = t.db.endpoint;
  t.page.append(master);
  Object.assign(t.source, { master, link });
  await t.settle();
  await t.pick(0, 1);
  return t;
}

const choose = (t, label) =>
  click([...t.root.querySelectorAll('[role=menuitem]')].find((item) => item.textContent.includes(label)));

async function openMenu(t) {
  await t.keys('Shift+F10');
  await until(() => t.root.activeElement?.role === 'menuitem');
}

async function expectRefusal(t) {
  await t.settle();
  expect([writes(t), t.asked, t.source.mode, t.editor()]).to.eql([[], [], 'browse', null]);
  expect(t.message()).to.equal(REFUSAL);
}

const names = async (t) => (await all(t, 'name')).flat();

describe('when someone else deletes the current record of a live table that has the focus', () => {
  const ACTS = {
    'a paste': (t) => paste(t, 'mine'),
    'typing, to its last key': () => type('mine').then(() => press('Enter')),
    'an edit that begins with F2': () => press('F2', 'x', 'Enter'),
    'Ctrl+Delete': () => press('Control+Delete'),
    Delete: () => press('Delete'),
    'Update in the menu': (t) => openMenu(t).then(() => choose(t, 'Update')),
  };
  for (const [name, act] of Object.entries(ACTS)) {
    it(`refuses ${name}`, async () => {
      const t = await bereft();
      await act(t);
      await expectRefusal(t);
    });
  }

  it('refuses Space on a checkbox', async () => {
    const t = await bereft(2);
    await press('Space', 'Enter');
    await expectRefusal(t);
  });

  it('refuses what an input method composes, and shows the cell as it is', async () => {
    const t = await bereft();
    await ime.compose('き');
    await ime.accept('木');
    await until(t.message);
    await expectRefusal(t);
    expect(t.texts(1)[1]).to.equal('reed');
  });

  const MOVES = {
    'a click': [(t) => t.pick(1, 1), ['fern', 'mine', 'rush']],
    'a move across': [(t) => t.keys('ArrowLeft', 'ArrowRight'), ['fern', 'mine', 'rush']],
    'a move down': [(t) => t.keys('ArrowDown'), ['fern', 'reed', 'mine']],
    'a new selection': [(t) => t.keys('Shift+ArrowDown'), ['fern', 'mine', 'mine']],
    'a move of the source': [(t) => t.source.first(), ['mine', 'reed', 'rush']],
    'a return by Tab': [(t) => t.keys('Shift+Tab', 'Tab'), ['fern', 'mine', 'rush']],
  };
  for (const [name, [move, expected]] of Object.entries(MOVES)) {
    it(`writes again after ${name}`, async () => {
      const t = await bereft();
      await paste(t, 'mine');
      await expectRefusal(t);
      await move(t);
      await t.settle();
      expect(t.message()).to.equal(undefined);
      await t.keys('Control+v');
      expect(await names(t)).to.eql(expected);
    });
  }

  it('still begins a new record', async () => {
    const t = await bereft();
    await t.keys('Insert');
    await type('50');
    await t.keys('Enter');
    expect((await all(t, 'id')).flat()).to.eql([10, 30, 40, 50]);
  });
});

describe('a live table', () => {
  it('refuses nothing for a record that went while the focus was elsewhere', async () => {
    const t = await live();
    await t.pick(1, 1);
    await t.keys('Tab');
    await t.other.delete(20);
    await until(() => t.source.record.value('id') === 30);
    await t.keys('Shift+Tab');
    await paste(t, 'mine');
    expect(await names(t)).to.eql(['fern', 'mine', 'rush']);
  });

  const DROPS = {
    'a stranger came into': [['Shift+ArrowUp'], (other) => other.insert({ id: 15 })],
    'lost a record': [['Shift+ArrowDown'], (other) => other.delete(30)],
    'was all rows, and now is not': [['Control+a'], (other) => other.insert({ id: 50 })],
  };
  for (const [name, [keys, change]] of Object.entries(DROPS)) {
    it(`refuses a paste or Delete that was meant for a range that ${name}`, async () => {
      const t = await live();
      await t.pick(1, 1);
      await t.keys(...keys);
      await change(t.other);
      await until(() => !selected(t));
      await paste(t, 'mine');
      await expectRefusal(t);
      await press('Delete');
      await expectRefusal(t);
    });
  }

  for (const label of ['Set to NULL', 'Empty the cells']) {
    it(`refuses "${label}" in a menu whose range has been dropped`, async () => {
      const t = await live();
      await t.pick(1, 1);
      await t.keys('Shift+ArrowDown');
      await openMenu(t);
      await t.other.insert({ id: 25 });
      await until(() => !selected(t));
      await choose(t, label);
      await expectRefusal(t);
    });
  }

  it("goes on after its user's own saves and deletes have taken records away", async () => {
    const t = await live({ source: { live: true, filter: "name <> 'done'" } });
    await t.pick(0, 1);
    // The change to another row shows that the notice of the user's own write has been dealt with.
    const heard = async (name) => {
      await t.other.update(40, { name });
      await until(() => t.texts(t.source.rowCount - 1)[1] === name);
    };
    await type('done');
    await t.keys('Enter');
    await heard('sedge');
    await t.keys('Delete');
    await heard('rush');
    await type('mine');
    await t.keys('Enter');
    expect([await names(t), t.message()]).to.eql([['done', 'mine', 'rush'], undefined]);
  });

  it("goes on after its user's own paste has dropped a range", async () => {
    const t = await live();
    await t.pick(0, 0);
    await t.keys('Control+a');
    await paste(t, '10\n20\n30\n40\n50');
    await until(() => t.source.rowCount === 5 && !selected(t));
    await paste(t, '10\tmine');
    expect(await names(t)).to.eql(['mine', 'moss', 'reed', 'rush', null]);
  });

  it("refuses a paste or a new record that was meant for a deleted master's details", async () => {
    const t = await detailOf('bed');
    await putOnClipboard('mine');
    await otherUser(t.db.endpoint, 'bed').delete(1);
    await until(() => t.source.record?.value('id') === 30);
    for (const key of ['Control+v', 'Insert']) {
      await press(key);
      await expectRefusal(t);
    }
    await t.pick(0, 1);
    await t.keys('Control+v');
    expect(await names(t)).to.eql(['mine', 'rush']);
  });

  it('refuses a paste after its master has been linked to other details', async () => {
    const t = await detailOf('plant', 'bed=bed');
    await t.other.update(10, { bed: 2 });
    await until(() => t.source.rowCount === 3);
    await paste(t, 'mine');
    await expectRefusal(t);
  });
});
