import { expect } from '@open-wc/testing';
import { html } from 'lit';
import '../../../src/elements/data-column/data-column.js';
import { sendMouse } from '../../support/browser/commands.js';
import { centreOf, click, frame, mount, Network, press, type, until } from '../data-table/mount.js';
import { otherUser } from './other-user.js';

/** Plants with the ids 10, 20 and so on, so that others can come in between. */
const plants = (count) => `
  CREATE TABLE bed (id INTEGER PRIMARY KEY, name VARCHAR(40));
  INSERT INTO bed VALUES (1, 'North'), (2, 'South');
  CREATE TABLE plant (id INT PRIMARY KEY, name VARCHAR(40), qty INTEGER, bed INTEGER REFERENCES bed (id));
  WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < ${count})
  INSERT INTO plant SELECT i * 10, 'plant ' || i, 1, 1 FROM n`;

async function live({ count = 500, top = 0, ...options } = {}) {
  const view = await mount({ sql: plants(count), source: { live: true }, ...options });
  const other = otherUser(view.db.endpoint);
  await view.table.scrollToRow(top);
  await view.settle();
  let mark = 100;
  /** Has a later change arrive, and so every earlier one. */
  const caughtUp = async () => {
    const id = view.table.value(view.topRow() + 6, 'id');
    await other.update(id, { name: `mark ${++mark}` });
    await until(() => view.root.textContent.includes(`mark ${mark}`));
  };
  await caughtUp();
  /** The id and the height on screen of the first row in sight. */
  const place = () => [view.texts(view.topRow())[0], view.row(view.topRow()).getBoundingClientRect().top];
  const selected = () =>
    view
      .drawn()
      .filter((row) => view.cell(row, 2).ariaSelected === 'true')
      .map((row) => view.texts(row)[0]);
  return { ...view, other, caughtUp, place, selected };
}

describe('a live table', () => {
  it('shows new first rows at the very top, and keeps the focus on its record', async () => {
    const { other, source, pick, texts, root, focused, grid } = await live();
    await pick(2, 1);
    const cell = root.activeElement;
    let blurs = 0;
    root.addEventListener('focusout', () => blurs++);
    await other.insert({ id: 5, name: 'moss' });
    await until(() => texts(0)[1] === 'moss' && source.rowCount === 501);
    expect([focused(), source.record.value('id'), grid.scrollTop, blurs]).to.eql([[3, 1], 30, 0, 0]);
    expect(root.activeElement === cell).to.equal(true);
  });

  for (const [count, top] of [
    [500, 20.5],
    [500, 300],
    [200_000, 150_000],
  ]) {
    it(`stays still at row ${top} of ${count}, with the current record out of sight`, async () => {
      const { other, source, table, root, place, topRow, settle, caughtUp } = await live({ count });
      await source.next();
      await table.scrollToRow(top);
      await settle();
      await caughtUp();
      const [before, first] = [place(), topRow()];
      const seen = new Set();
      const look = () => {
        const [id, y] = place();
        // Firefox scrolls in fractions of a pixel.
        seen.add(root.querySelector('[part~=loading]') ? 'blank' : `${id} ${Math.trunc(y - before[1])}`);
      };
      new MutationObserver(look).observe(root, { subtree: true, attributes: true, characterData: true });
      for (const id of [5, 45, Number(before[0]) - 15]) await other.insert({ id });
      await until(() => topRow() === first + 3 && source.rowCount === count + 3);
      await other.delete(20);
      await until(() => topRow() === first + 2 && source.record.value('id') === 30);
      await settle();
      look();
      expect([...seen]).to.eql([`${before[0]} 0`]);
    });
  }

  for (const inserts of [false, true]) {
    it(`stays still when reading upwards meets the first row too soon${inserts ? ', with a new record begun' : ''}`, async () => {
      const t = await live({ count: 600 });
      await t.table.scrollToRow(157);
      await t.settle();
      await t.pick(163, 1);
      if (inserts) await t.keys('Insert', 'x');
      const before = t.place();
      await t.db.query('DELETE FROM plant WHERE id <= 500');
      await until(() => t.source.rowCount === 550 && t.table.value(107, 'id') === 1580);
      await t.settle();
      expect([t.topRow(), t.place()[0]]).to.eql([107, before[0]]);
    });
  }

  it('leaves a draft and its caret alone, and still meets the conflict', async () => {
    const { other, source, pick, keys, editor, texts, focused } = await live({ top: 100 });
    let conflict;
    source.addEventListener('data-conflict', (event) => {
      conflict = ['original', 'mine', 'theirs'].map((side) => event.detail[side].value('name'));
      event.respondWith('cancel');
    });
    await pick(103, 1);
    await type('draft 7');
    await keys('ArrowLeft', 'Shift+ArrowLeft');
    const input = editor();
    await other.insert({ id: 1025 });
    await other.update(1040, { name: 'theirs', qty: 9 });
    await until(() => texts(104)[2] === '9');
    expect([editor() === input, input.value, input.selectionStart, input.selectionEnd]).to.eql([
      true,
      'draft 7',
      5,
      6,
    ]);
    expect(focused()).to.eql([104, 1]);
    await type('-');
    await press('Enter');
    await until(() => conflict);
    expect(conflict).to.eql(['plant 104', 'draft-7', 'theirs']);
  });

  it('keeps the value of an editor in which nothing has been typed yet', async () => {
    const { other, source, pick, keys, editor, texts } = await live();
    await pick(1, 1);
    await keys('F2');
    await other.update(20, { name: 'theirs', qty: 9 });
    await until(() => texts(1)[2] === '9');
    expect(editor().value).to.equal('plant 2');
    await keys('Escape');
    await until(() => texts(1)[1] === 'theirs');

    let conflicts = 0;
    source.addEventListener('data-conflict', (event) => (conflicts++, event.respondWith('cancel')));
    await keys('F2');
    await other.update(20, { name: 'again', qty: 10 });
    await until(() => texts(1)[2] === '10');
    await type('mine');
    await press('Enter');
    await until(() => conflicts === 1);
  });

  it('keeps an editor whose record is deleted', async () => {
    const { other, source, pick, editor, root, settle } = await live();
    await pick(1, 1);
    await type('draft');
    await settle();
    const input = editor();
    await other.delete(20);
    await until(() => source.rowCount === 499);
    await type('ed');
    expect([root.activeElement === input, input.value]).to.eql([true, 'drafted']);
  });

  it('loses no key while changes pour in', async () => {
    const { other, pick, settle, db } = await live();
    await pick(5, 1);
    let typing = true;
    const pouring = (async () => {
      for (let id = -1; typing && id > -200; id--) await other.insert({ id });
    })();
    for (let i = 0; i < 5; i++) {
      await type(`typed ${i}`);
      await press('Enter', 'ArrowDown');
    }
    typing = false;
    await pouring;
    await settle();
    const rows = await db.query(`SELECT name FROM plant WHERE id >= 60 ORDER BY id LIMIT 5`);
    expect(rows.map(({ name }) => name)).to.eql([0, 1, 2, 3, 4].map((i) => `typed ${i}`));
  });

  it('takes a range along with its records, and drops it when a stranger comes between them', async () => {
    const { other, source, pick, keys, selected, caughtUp, db, texts } = await live({ top: 100 });
    await pick(101, 2);
    await keys('Shift+ArrowDown', 'Shift+ArrowDown');
    for (const id of [15, 1015]) await other.insert({ id });
    await until(() => source.rowCount === 502 && source.index === 103);
    await caughtUp();
    expect(selected()).to.eql(['1020', '1030', '1040']);
    await keys('Delete');
    const emptied = () => db.query('SELECT id FROM plant WHERE qty IS NULL AND name IS NOT NULL ORDER BY id');
    await until(async () => (await emptied()).length);
    expect((await emptied()).map(({ id }) => id)).to.eql([1020, 1030, 1040]);
    await keys('Shift+ArrowDown');
    expect(selected()).to.have.length.above(1);
    await other.insert({ id: 1025 });
    // A count that an earlier change called for can arrive before the row.
    await until(() => source.rowCount === 503 && texts(104)[0] === '1025');
    await frame();
    expect(selected()).to.eql([]);
  });

  it('moves no row under a pressed pointer, and leaves a menu open', async () => {
    const { other, source, cell, texts, root, keys, network } = await live();
    await sendMouse({ type: 'move', position: centreOf(cell(3, 1)) });
    await sendMouse({ type: 'down' });
    await until(() => source.index === 3);
    await other.insert({ id: 5 });
    await other.update(40, { qty: 9 });
    expect(texts(3)[0]).to.equal('40');
    await sendMouse({ type: 'up' });
    await until(() => texts(4)[2] === '9');

    await keys('Shift+F10');
    await until(() => root.activeElement?.role === 'menuitem');
    const item = root.activeElement;
    await other.insert({ id: 6 });
    await until(() => texts(5)[0] === '40');
    expect(root.activeElement === item).to.equal(true);
    expect(network.requests.filter(({ op }) => op === 'write')).to.eql([]);
  });

  it('does not turn an open menu on the next record when its own is deleted', async () => {
    const { other, source, pick, root, keys, db } = await live();
    await pick(1, 1);
    await keys('Shift+F10');
    await until(() => root.activeElement?.role === 'menuitem');
    await other.delete(20);
    await until(() => source.rowCount === 499);
    expect(source.record.value('id')).to.equal(20);
    source.addEventListener('confirm-edit', (event) => event.respondWith('yes'));
    await click(
      [...root.querySelectorAll('[role=menuitem]')].find((item) => /^\s*Delete/.test(item.textContent)),
    );
    await until(() => source.record.value('id') === 30);
    await source.settled();
    expect(await db.query('SELECT id FROM plant WHERE id <= 40 ORDER BY id')).to.eql([
      { id: 10 },
      { id: 30 },
      { id: 40 },
    ]);
  });

  it('renews labels and summaries, over one stream that ends with the source', async () => {
    const network = new Network();
    const { fetch } = network;
    const streams = [];
    network.fetch = (url, init) => {
      const { op, sources } = JSON.parse(init.body);
      if (op === 'listen') streams.push({ sources, signal: init.signal });
      return fetch(url, init);
    };
    const open = () => streams.filter(({ signal }) => !signal.aborted).map(({ sources }) => sources.join());
    const columns = html`<data-column field="id"></data-column><data-column field="name"></data-column>
      <data-column field="qty" summary="sum"></data-column><data-column field="bed" lookup></data-column>`;
    const { other, source, db, texts, root } = await live({ columns, network });
    await otherUser(db.endpoint, 'bed').update(1, { name: 'Arctic' });
    await other.update(4000, { qty: 201 });
    await until(() => texts(0)[3] === 'Arctic');
    await until(() => root.querySelector('[part=summary-row]').textContent.includes('700'));
    expect(open()).to.eql(['bed,plant']);
    source.remove();
    await until(() => !open().length);
  });
});
