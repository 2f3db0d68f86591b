import { expect } from '@open-wc/testing';
import { database, forEachEngine } from '../../support/browser/database.js';
import { columns, fields, shopScreen, source, table, type } from '../shop/shop-screen.js';

const SQL = `create table flags (id integer primary key, level tinyint(1), done tinyint(1), note varchar(9));
  insert into flags values (1, 2, 1, null), (2, 1, 0, null), (3, 0, 0, null)`;

forEachEngine('a TINYINT(1) that holds other numbers than 0 and 1', (engine) => {
  if (engine !== 'mysql') return;

  async function flagScreen() {
    const inside = table(columns('level', 'note')) + fields('level', 'done', 'note');
    const s = await shopScreen(source('flags', inside), { db: await database(SQL, { engine }) });
    return { ...s, levels: () => s.stored('select level + 0 from flags order by id') };
  }

  it('shows them as they are, and keeps them when a user passes through', async () => {
    const s = await flagScreen();
    expect(s.table().column(0)).to.eql(['2', 'True', 'False']);
    expect([s.control('level').value, s.control('done').type]).to.eql(['2', 'checkbox']);
    await s.click(s.table().cell(0, 0));
    await s.keys('F2');
    expect(s.table().editor().value).to.equal('2');
    await s.keys('Enter');
    await s.flags.first();
    await s.click(s.control('level'));
    await s.retype('note', 'seen');
    await s.flags.save();
    expect(await s.levels()).to.eql(['2', '1', '0']);
    expect(s.requests('write').map(({ changes }) => changes[0].values)).to.eql([[['note', 'seen']]]);
  });

  it('takes numbers, true and false in a form', async () => {
    const s = await flagScreen();
    for (const [typed, shown, stored] of [
      ['3', '3', '3'],
      ['true', 'True', '1'],
      ['-128', '-128', '-128'],
      ['False', 'False', '0'],
      ['1', 'True', '1'],
    ]) {
      await s.retype('level', typed);
      await s.keys('Tab');
      await s.flags.save();
      await s.settle();
      expect([s.control('level').value, (await s.levels())[0]]).to.eql([shown, stored]);
    }
  });

  it('takes them in a table, typed or pasted, and undoes them', async () => {
    const s = await flagScreen();
    await s.click(s.table().cell(0, 0));
    await type('3');
    await s.keys('Enter');
    await s.click(s.table().cell(1, 0));
    await s.paste(s.table().cell(1, 0), '7\nTRUE');
    expect([s.table().column(0), await s.levels()]).to.eql([
      ['3', '7', 'True'],
      ['3', '7', '1'],
    ]);
    await s.flags.undo();
    await s.flags.undo();
    expect(await s.levels()).to.eql(['2', '1', '0']);
  });

  it('names such a number where the author has asked for a checkbox', async () => {
    const inside = table(columns('level format="checkbox"')) + fields('level format="checkbox"');
    const s = await shopScreen(source('flags', inside), { db: await database(SQL, { engine }) });
    const box = s.control('level');
    expect([s.table().column(0)[0], box.indeterminate, box.nextSibling.textContent]).to.eql(['2', true, '2']);
  });

  it('refuses what the column cannot hold', async () => {
    const s = await flagScreen();
    for (const [typed, message] of [
      ['2.5', 'true, false or a small whole number'],
      ['1000', 'true, false or a small whole number'],
      ['200', '127'],
    ]) {
      await s.retype('level', typed);
      expect(await s.flags.save()).to.equal(false);
      await s.settle();
      expect([s.control('level').value, (await s.levels())[0]]).to.eql([typed, '2']);
      expect(s.error('level')).to.include(message);
    }
  });
});
