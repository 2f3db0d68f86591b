import { expect, fixture } from '@open-wc/testing';
import { database } from '../../support/browser/database.js';
import { mount, type } from '../data-table/mount.js';
import { paste } from '../data-table/selection/hands.js';
import { button, cell, column, control, workshop } from './workshop.js';

const TOOLS = 'select maker_id, name from tool order by id';
const AT_FIRST = ['1|adze', '1|awl', '2|bit'];

/** The detail shows all of its fields: id, maker_id, name and wood_id. */
async function bench(attributes = '', view = 'data-table', detail = '') {
  const page = await workshop(`
    <data-source id="makers" $api from="maker" ${attributes}></data-source>
    <data-source id="tools" from="tool" master="makers" ${detail}>
      <data-navigator></data-navigator><${view}></${view}>
    </data-source>`);
  const { $, settle } = page;
  const makers = $('#makers');
  return {
    ...page,
    ...{ makers, tools: $('#tools'), table: $('data-table') },
    insert: () => page.click(button($('data-navigator'), 'Insert')),
    async addMaker() {
      await makers.insert();
      await makers.setValue('name', 'Nash');
      await makers.save();
      await settle();
    },
  };
}

describe("a detail's link field", () => {
  for (const view of ['data-table', 'data-browser']) {
    for (const attributes of ['', 'batch']) {
      it(`is passed over by a new record in a ${view}${attributes && ', while the master awaits its key'}`, async () => {
        const { makers, addMaker, insert, keys, stored } = await bench(attributes, view);
        await addMaker();
        await insert();
        await keys('2', 'Enter');
        await makers.commit();
        expect(await stored(TOOLS)).to.eql([...AT_FIRST, '4|2']);
      });
    }
  }

  it('says that the key of a pending master is to come', async () => {
    const { table, tools, addMaker, insert, keys } = await bench('batch');
    await addMaker();
    await insert();
    expect(cell(table, 0, 1).textContent).to.equal('auto');
    await type('saw');
    await keys('Enter');
    expect([tools.pendingCount, cell(table, 0, 1).textContent]).to.eql([2, 'auto']);
  });

  it('is joined by a field of init that awaits the same key', async () => {
    const { table, addMaker, insert } = await bench('batch', 'data-table', 'init="name=id"');
    await addMaker();
    await insert();
    expect([cell(table, 0, 2).textContent, cell(table, 0, 3).contains(control(table))]).to.eql([
      'auto',
      true,
    ]);
  });

  it('never gets the focus for a duplicate key that it is part of', async () => {
    const db = await database(`
      create table bed (id integer primary key);
      create table plant (bed integer references bed, spot integer, name text, primary key (bed, spot));
      insert into bed values (1);
      insert into plant values (1, 1, 'fern')`);
    await fixture(`<data-source id="beds" from="bed" endpoint="${db.endpoint}"></data-source>`);
    const t = await mount({ db, source: { master: 'beds' } });
    await t.pick(0, 2);
    await t.keys('Insert', '1', 'Enter');
    expect([t.source.mode, t.source.error.code]).to.eql(['insert', 'constraint']);
    expect([t.focused()[1], t.editor().value]).to.eql([1, '1']);
  });

  it('is not emptied with a range', async () => {
    const { table, tools, click, keys } = await bench();
    await click(cell(table, 0, 1));
    await keys('Shift+ArrowDown', 'Delete');
    expect(tools.error.message).to.equal(
      'Row 1, column maker_id: maker_id is set by the master record. Nothing was changed.',
    );
  });

  const refusal = (row) =>
    `Row ${row}, column maker_id: maker_id is set by the master record. Nothing was pasted.`;

  it("refuses a paste that names another master, and takes its own master's key or nothing", async () => {
    const page = await bench();
    const { table, tools, stored } = page;
    await page.click(cell(table, 1, 1));
    await paste(page, '2\tsaw');
    expect(tools.error.message).to.equal(refusal(2));
    await paste(page, '1\tsaw\n2\tfile');
    expect([tools.error.message, await stored(TOOLS)]).to.eql([refusal(3), AT_FIRST]);
    await paste(page, '\tsaw\n1\tfile\n\trasp');
    expect(await stored(TOOLS)).to.eql(['1|adze', '1|saw', '2|bit', '1|file', '1|rasp']);
  });

  it('refuses such a paste under a pending master, also into the record that is being entered', async () => {
    const page = await bench('batch');
    const { makers, table, tools, keys, stored } = page;
    await page.addMaker();
    await page.insert();
    await keys('F2', 'ArrowLeft');
    await paste(page, '1\tsaw');
    expect(tools.error.message).to.equal(refusal(1));
    await paste(page, '1\tsaw\n1\tfile');
    expect([tools.error.message, tools.pendingCount]).to.eql([refusal(1), 1]);
    await keys('Insert', 'F2', 'ArrowLeft');
    await paste(page, '\tsaw\n\tfile');
    expect(column(table, 'name')).to.eql(['saw', 'file']);
    await makers.commit();
    expect(await stored(TOOLS)).to.eql([...AT_FIRST, '4|saw', '4|file']);
  });
});
