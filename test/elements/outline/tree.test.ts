import { expect } from '@open-wc/testing';
import { sendMouse } from '../../support/browser/commands.js';
import { forAnyEngine } from '../../support/browser/database.js';
import { otherUser } from '../live/other-user.js';
import { press, sales, staff, type, until } from './outline-screen.js';

const OPEN = ['- Ada', '  - Ben', '    - Dev', '      Eli', '  Cleo', 'Fay'];
const bosses = (s) => s.stored('select boss_id from staff order by id');

async function opened(options) {
  const s = await staff(options);
  await s.expandAll();
  return s;
}

async function clickSign(s, name) {
  const cell = s.cellOf(name);
  const { left, top, height } = cell.getBoundingClientRect();
  const x = left + parseFloat(getComputedStyle(cell).paddingLeft) - 10;
  await sendMouse({ type: 'click', position: [Math.round(x), Math.round(top + height / 2)] });
  await s.settle();
}

forAnyEngine('tree', (engine) => {
  it('shows rows under their parents, and opens the branch that a move leads into', async () => {
    const s = await staff({ engine });
    expect([s.lines(), s.element.numRows]).to.eql([['+ Ada', 'Fay'], 6]);
    await s.source.next();
    await s.settle();
    expect([s.lines(), s.source.record.value('name')]).to.eql([['- Ada', '  + Ben', '  Cleo', 'Fay'], 'Ben']);
    expect(await s.element.find('eli')).to.equal(true);
    await s.settle();
    expect([s.lines(), s.source.index]).to.eql([OPEN, 3]);
  });

  it('shows the path to each hit of a filter, and is as it was without that', async () => {
    const s = await staff({ engine });
    s.source.filter = "name = 'Dev'";
    await s.settle();
    expect(s.lines()).to.eql(['- Ada', '  - Ben', '    Dev']);
    expect(s.t.rows().map((row) => row.part.contains('on-path'))).to.eql([true, true, false]);
    s.source.filter = '';
    await s.settle();
    expect(s.lines()).to.eql(['+ Ada', 'Fay']);
  });

  it('moves a record by keys, with all that is under it; undo takes it back', async () => {
    const s = await opened({ engine });
    await s.click(s.cellOf('Dev'));
    await s.keys('Alt+Shift+ArrowLeft');
    expect([s.lines(), s.focused()]).to.eql([
      ['- Ada', '  Ben', '  Cleo', '  - Dev', '    Eli', 'Fay'],
      'Dev',
    ]);
    await s.keys('Alt+Shift+ArrowRight');
    expect(await bosses(s)).to.eql([null, '1', '1', '3', '4', null]);
    await s.keys('Control+m', 'Control+End', 'Control+m');
    expect([s.lines().slice(-3), s.focused()]).to.eql([['- Fay', '  - Dev', '    Eli'], 'Dev']);
    await s.keys('Control+z', 'Control+z', 'Control+z');
    expect(s.lines()).to.eql(OPEN);
  });

  it('has the server refuse a cycle, and keeps the draft', async () => {
    const s = await opened({ engine });
    await s.click(s.cellOf('Ben'));
    await press('ArrowRight', '5');
    await s.keys('Enter');
    expect([s.source.mode, s.source.error.field]).to.eql(['update', 'boss_id']);
    expect(await bosses(s)).to.eql([null, '1', '1', '2', '4', null]);
  });
});

describe('tree', () => {
  it('is a treegrid, and takes its keys', async () => {
    const s = await staff({ on: 'sort="name DESC"' });
    s.element.focus();
    await s.keys('ArrowDown', 'ArrowRight', 'ArrowDown', 'ArrowDown', 'ArrowRight');
    expect([s.lines(), s.focused()]).to.eql([['Fay', '- Ada', '  Cleo', '  - Ben', '    + Dev'], 'Ben']);
    const row = s.t.root.activeElement.parentElement;
    expect([row.ariaLevel, row.ariaPosInSet, row.ariaSetSize]).to.eql(['2', '2', '2']);
    await expect(s.element).to.be.accessible();
    await s.keys('ArrowLeft', 'ArrowLeft', 'ArrowLeft');
    expect([s.lines(), s.focused()]).to.eql([['Fay', '+ Ada'], 'Ada']);
  });

  it('opens by its sign, and leaves a record that closing would hide', async () => {
    const s = await opened();
    await s.click(s.cellOf('Eli'));
    await clickSign(s, 'Ben');
    expect([s.lines(), s.source.record.value('name')]).to.eql([['- Ada', '  + Ben', '  Cleo', 'Fay'], 'Ben']);
    await s.element.collapseAll();
    await s.settle();
    expect([s.lines(), s.source.record.value('name')]).to.eql([['+ Ada', 'Fay'], 'Ada']);
  });

  it('reads the children of a large tree as it is opened, in two requests', async () => {
    const more = `; with recursive n(i) as (select 7 union all select i + 1 from n where i < 20000)
      insert into staff select i, 'Hand ' || i, case when i < 27 then 6 else 7 + i % 20 end from n`;
    const s = await staff({ more });
    s.network.requests.length = 0;
    await clickSign(s, 'Fay');
    expect(s.lines().slice(0, 4)).to.eql(['+ Ada', '- Fay', '  + Hand 7', '  + Hand 8']);
    expect(s.network.requests.map(({ op }) => op)).to.eql(['outline', 'rows']);
    expect(s.t.rows().filter((row) => row.ariaBusy)).to.eql([]);
  });

  it('adds a child, and with Insert a sibling', async () => {
    const s = await staff();
    await s.click(s.cellOf('Fay'));
    await s.keys('Alt+Insert');
    await type('Gus');
    await s.keys('Enter', 'Insert');
    await type('Hal');
    await s.keys('Enter');
    expect([s.lines(), s.focused()]).to.eql([['+ Ada', '- Fay', '  Gus', '  Hal'], 'Hal']);
  });

  it('pastes new records under the parent that they were begun under', async () => {
    const s = await staff();
    await s.click(s.cellOf('Fay'));
    await s.keys('Alt+Insert');
    await s.paste(s.t.editor(), 'Gus\nHal');
    expect(s.lines()).to.eql(['+ Ada', '- Fay', '  Gus', '  Hal']);
  });

  it('spares the ancestors of hits when all rows are deleted', async () => {
    const s = await staff({ on: `filter="name = 'Eli' OR name = 'Cleo'"` });
    await s.click(s.cellOf('Eli'));
    await press('Control+a', 'Delete');
    await until(s.dialog);
    expect(s.dialog().textContent).to.include('2 records');
    await s.click(
      [...s.dialog().querySelectorAll('button')].find((each) => /Delete|Yes/.test(each.textContent)),
    );
    expect(await s.stored('select name from staff order by id')).to.eql(['Ada', 'Ben', 'Dev', 'Fay']);
  });

  it('moves a record by dragging, to the top level too, and not under its own descendant', async () => {
    const s = await opened();
    await s.drag(s.cellOf('Ben'), s.cellOf('Eli'), () =>
      expect(s.t.root.querySelector('[part~=drop-target]')).to.equal(null),
    );
    expect(s.requests('write')).to.eql([]);
    expect(s.t.message()).to.include('cannot be the record itself, or one below it');
    await s.drag(s.cellOf('Cleo'), s.cellOf('Eli'), () =>
      expect(s.t.root.querySelector('[part~=drop-target]').textContent).to.include('Eli'),
    );
    await s.drag(s.cellOf('Dev'), s.t.cell(-1, 0));
    expect(s.lines()).to.eql(['- Ada', '  Ben', '- Dev', '  - Eli', '    Cleo', 'Fay']);
  });

  it('offers no move or child where the table is read-only', async () => {
    const s = await opened({ attributes: 'readonly' });
    await s.drag(s.cellOf('Cleo'), s.cellOf('Fay'));
    await s.keys('Alt+Shift+ArrowLeft', 'Alt+Insert');
    expect([s.requests('write'), s.source.mode]).to.eql([[], 'browse']);
  });

  it('shows stored cycles and orphans once, marks them, and lets them be mended', async () => {
    const more = `; pragma foreign_keys = off; insert into staff values (7, 'Gus', 8), (8, 'Hal', 7), (9, 'Ivy', 99), (10, 'Jo', 8)`;
    const s = await opened({ more });
    expect(s.lines().slice(6)).to.eql(['- Gus', '  - Hal', '    Jo', 'Ivy']);
    const marks = () => ['Gus', 'Hal', 'Jo', 'Ivy'].map((name) => s.cellOf(name).ariaDescription);
    const cycle = 'This record is its own ancestor.';
    expect(marks()).to.eql([cycle, cycle, null, 'The parent of this record is missing.']);
    await s.click(s.cellOf('Gus'));
    await s.keys('Alt+Shift+ArrowLeft');
    expect(marks().slice(0, 2)).to.eql([null, null]);
  });

  it('keeps an ancestor of a hit in place when it is edited, and drops a hit that no longer is one', async () => {
    const s = await staff({ on: `filter="name = 'Dev' OR name = 'Fay'"` });
    await s.click(s.cellOf('Ben'));
    await s.keys('B', 'Enter');
    expect([s.lines(), s.focused()]).to.eql([['- Ada', '  - B', '    Dev', 'Fay'], 'B']);
    await s.keys('ArrowDown', 'D', 'Enter');
    expect([s.lines(), s.source.record.value('name')]).to.eql([['Fay'], 'Fay']);
  });

  it('deletes a record, and goes on to the next', async () => {
    const s = await opened();
    await s.click(s.cellOf('Eli'));
    await s.source.delete();
    await s.settle();
    expect([s.lines(), s.focused()]).to.eql([['- Ada', '  - Ben', '    Dev', '  Cleo', 'Fay'], 'Cleo']);
  });

  it("follows other people's moves in a live source", async () => {
    const s = await opened({ on: 'live' });
    await s.click(s.cellOf('Cleo'));
    await otherUser(s.db.endpoint, 'staff').update(2, { boss_id: 6 });
    await until(() => s.lines()[1] === '  Cleo');
    await s.settle();
    expect([s.lines(), s.focused()]).to.eql([
      ['- Ada', '  Cleo', '- Fay', '  - Ben', '    - Dev', '      Eli'],
      'Cleo',
    ]);
  });

  it('moves a record of a batch at the commit, and says so', async () => {
    const s = await opened({ on: 'batch' });
    await s.drag(s.cellOf('Cleo'), s.cellOf('Fay'));
    expect(s.lines()).to.eql(OPEN);
    expect(s.notes()).to.include('will take its new place');
    await s.source.commit();
    await s.settle();
    expect(s.lines().slice(-2)).to.eql(['- Fay', '  Cleo']);
  });

  it('names a field that makes no tree, and says that a tree cannot be grouped', async () => {
    const s = await sales('tree="customer_id"');
    expect([s.t.message(), s.lines().length]).to.eql([
      'Customer id is no foreign key to the same source, so it makes no tree.',
      6,
    ]);
    s.element.groupBy = 'country';
    await s.settle();
    expect(s.t.message()).to.equal('Records cannot be both grouped and shown as a tree.');
  });
});
