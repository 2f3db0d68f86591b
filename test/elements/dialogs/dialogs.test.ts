import { expect, fixture } from '@open-wc/testing';
import { confirmEdit } from '../../../src/elements/dialogs/confirm-dialog.js';
import '../../../src/elements/data-field/data-field.js';
import '../../../src/elements/data-table/data-table.js';
import { resolveConflict } from '../../../src/elements/dialogs/conflict-dialog.js';
import { sendKeys, sendMouse } from '../../support/browser/commands.js';
import { database } from '../../support/browser/database.js';
import { until } from '../../support/browser/until.js';
import { page } from '../data-source/source-page.js';

const openDialog = () =>
  [...document.querySelectorAll('*')]
    .map((element) => element.shadowRoot?.querySelector('dialog[open]'))
    .find(Boolean);

async function dialog() {
  await until(openDialog, 'no dialog opened');
  const element = openDialog();
  const texts = (selector) => [...element.querySelectorAll(selector)].map((node) => node.textContent.trim());
  return {
    element,
    texts,
    async choose(label) {
      const button = element.querySelectorAll('button')[texts('button').indexOf(label)];
      const { x, y } = button.getBoundingClientRect();
      await sendMouse({ type: 'click', position: [Math.round(x + 8), Math.round(y + 8)] });
    },
  };
}

async function edited(attributes) {
  const parts = await page(`<data-source $api from="tool" ${attributes}><input></data-source>`);
  await parts.source.setValue('qty', 9);
  return {
    ...parts,
    stored: async () => (await parts.db.query('select qty from tool where id = 1'))[0]?.qty,
  };
}

async function sourceOn(sql, attributes) {
  const db = await database(sql);
  const source = await fixture(`<data-source endpoint="${db.endpoint}" ${attributes}></data-source>`);
  await source.settled();
  return { source, db };
}

async function saleWith(views) {
  const db = await database(`
    create table buyer (id integer primary key, name text);
    create table sale (id integer primary key, note text, buyer_id integer references buyer (id), size text);
    insert into buyer values (1, 'Ada'), (2, 'Ben'), (6, 'Cyd');
    insert into sale values (7, 'urgent', 1, 's')`);
  const source = await fixture(
    `<data-source endpoint="${db.endpoint}" from="sale" confirm-delete>${views}</data-source>`,
  );
  await source.settled();
  return { source, db };
}

const SALE_VIEWS = {
  table: `<data-table null-text="">
    <data-column field="id" label="Sale"></data-column>
    <data-column field="buyer_id" label="Buyer" lookup></data-column>
    <data-column field="size"><option value="s">Small</option><option value="l">Large</option></data-column>
  </data-table>`,
  form: `<data-field field="id" label="Sale"></data-field>
    <data-field field="buyer_id" label="Buyer" lookup></data-field>
    <data-field field="size"><option value="s">Small</option><option value="l">Large</option></data-field>`,
};

describe('the confirmation dialog', () => {
  for (const [label, expected] of Object.entries({
    Save: [true, 9],
    Discard: [true, 5],
    'Keep editing': [false, 5],
  })) {
    it(`does what "${label}" says, and gives focus back`, async () => {
      const { source, stored, $ } = await edited('confirm-update');
      $('input').focus();
      const moved = source.next();
      const { element, texts, choose } = await dialog();
      expect([element.matches(':modal'), texts('button')]).to.eql([
        true,
        ['Keep editing', 'Discard', 'Save'],
      ]);
      await choose(label);
      expect([await moved, await stored()]).to.eql(expected);
      expect([document.activeElement === $('input'), openDialog()]).to.eql([true, undefined]);
    });
  }

  it('keeps the record and the draft on Esc, and saves on Enter', async () => {
    const { source, stored } = await edited('confirm-edits');
    for (const [key, expected] of Object.entries({ Escape: [false, 5, true], Enter: [true, 9, false] })) {
      const moved = source.next();
      await dialog();
      await sendKeys({ press: key });
      expect([await moved, await stored(), source.dirty]).to.eql(expected);
    }
  });

  it('never deletes or discards on a bare Enter', async () => {
    const { source, stored } = await edited('confirm-delete confirm-cancels');
    for (const [command, buttons] of Object.entries({
      delete: ['Keep', 'Delete'],
      cancel: ['Keep editing', 'Discard'],
    })) {
      const done = source[command]();
      const { texts, element } = await dialog();
      expect(texts('button')).to.eql(buttons);
      await expect(element).to.be.accessible();
      await sendKeys({ press: 'Enter' });
      expect([await done, source.dirty, await stored()]).to.eql([false, true, 5]);
    }
  });

  it('warns of a delete that cascades, for one record and for several', async () => {
    const { source } = await sourceOn(
      `create table box (id integer primary key); insert into box values (1), (2);
      create table item (id integer primary key, box integer references box on delete cascade)`,
      'from="box" confirm-delete',
    );
    const deleted = source.delete();
    const one = await dialog();
    expect(one.texts('p')).to.eql([
      'id: 1',
      'It will be removed from the database. If other records belong to it, they will be deleted too, and that cannot be undone.',
    ]);
    await one.choose('Keep');
    expect(await deleted).to.equal(false);

    const answer = confirmEdit(source, {
      operation: 'delete',
      mode: source.mode,
      record: source.record,
      count: 2,
    });
    const several = await dialog();
    expect(several.texts('p')).to.eql([
      'They will be removed from the database. If other records belong to them, those will be deleted too, and that cannot be undone.',
    ]);
    await several.choose('Keep');
    expect(await answer).to.equal('no');
  });

  it('names the record that it would delete, by a name, else by a lookup, and by its key', async () => {
    const { source: tools } = await page('<data-source $api from="tool" confirm-delete></data-source>');
    const { source: sales } = await saleWith(SALE_VIEWS.table);
    for (const [source, name] of [
      [tools, `${tools.record.value('name')} (id: 1)`],
      [sales, 'Ada (Sale: 7)'],
    ]) {
      const deleted = source.delete();
      const { texts, choose } = await dialog();
      expect(texts('h2, #subject')).to.eql(['Delete this record?', name]);
      await choose('Keep');
      await deleted;
    }
  });

  it('shows for a source that is itself hidden', async () => {
    const { source, stored } = await edited('confirm-delete hidden');
    const deleted = source.delete();
    await (await dialog()).choose('Delete');
    expect([await deleted, await stored()]).to.eql([true, undefined]);
  });

  it('gives up when its source leaves the page', async () => {
    const { source } = await edited('confirm-update');
    const saved = source.save();
    await dialog();
    source.remove();
    expect([await saved, source.dirty]).to.eql([false, true]);
  });

  it('gives way to a listener that answers', async () => {
    const { source, stored } = await edited('confirm-update');
    source.addEventListener('confirm-edit', (event) => event.respondWith('yes'));
    expect([await source.save(), await stored()]).to.eql([true, 9]);
  });
});

describe('the conflict dialog', () => {
  for (const [label, expected] of Object.entries({
    'Save mine': [9, 9],
    'Use theirs': [6, 6],
    'Keep editing': [6, 9],
  })) {
    it(`shows the three values, and does what "${label}" says`, async () => {
      const { source, db, stored } = await edited('');
      await db.query('update tool set qty = 6');
      const saved = source.save();
      const { texts, choose } = await dialog();
      expect(texts('th, td')).to.eql(['Field', 'Original', 'Mine', 'Theirs', 'qty', '5', '9', '6']);
      await choose(label);
      await saved;
      expect([await stored(), source.record.value('qty')]).to.eql(expected);
    });
  }

  for (const [type, key, subject] of [
    ['text', "'<b>{field}</b>'", ['shelf: <b>{field}</b>, place: 1234']],
    ['blob', "x'00ff'", ['place: 1234']],
  ] as const) {
    it(`names the record by what can be read of a key with a ${type} in it`, async () => {
      const { source, db } = await sourceOn(
        `create table bin (shelf ${type} not null, place integer not null, qty integer, primary key (shelf, place));
        insert into bin values (${key}, 1234, 5)`,
        'from="bin"',
      );
      await source.setValue('qty', 9);
      await db.query('update bin set qty = 6');
      const saved = source.save();
      const { element, texts, choose } = await dialog();
      expect([texts('#subject'), element.getAttribute('aria-describedby')]).to.eql([subject, 'subject text']);
      await choose('Save mine');
      expect(await saved).to.equal(true);
    });
  }

  for (const [view, markup] of Object.entries(SALE_VIEWS)) {
    it(`shows the labels that a ${view} shows, not keys and codes`, async () => {
      const { source, db } = await saleWith(markup);
      await source.setValue('buyer_id', 2);
      await source.setValue('size', 'l');
      await db.query('update sale set buyer_id = 6, size = null');
      const saved = source.save();
      const { texts, choose } = await dialog();
      await until(() => texts('td').every(Boolean), 'a label did not arrive');
      expect(texts('#subject, tbody th, td')).to.eql([
        'Ada (Sale: 7)',
        'Buyer',
        'Ada',
        'Ben',
        'Cyd',
        'size',
        'Small',
        'Large',
        'NULL',
      ]);
      await choose('Save mine');
      expect(await saved).to.equal(true);
    });
  }

  it('says how many records are in conflict, and takes one answer for all', async () => {
    const { source } = await edited('');
    const { record } = source;
    const detail = { original: record, mine: record, theirs: record, fields: ['qty'] };
    for (const [count, ticks, label, expected] of [
      [1, false, 'Save mine', { choice: 'mine', forAll: false }],
      [200, false, 'Use theirs', { choice: 'theirs', forAll: false }],
      [200, true, 'Save mine', { choice: 'mine', forAll: true }],
      [200, true, 'Keep editing', { choice: 'cancel', forAll: false }],
    ] as const) {
      const answer = resolveConflict(source, detail, { canKeep: true, count });
      const { element, texts, choose } = await dialog();
      expect(texts('label')).to.eql(count > 1 ? ['Do the same for all 200 records in conflict'] : []);
      await expect(element).to.be.accessible();
      if (ticks) element.querySelector('input').click();
      await choose(label);
      expect(await answer).to.eql(expected);
    }
  });

  it('offers to bring back a record that was deleted, and shows markup as text', async () => {
    const { source, db, stored } = await edited('');
    await source.setValue('name', '<b id=probe>x</b>');
    await db.query('delete from tool where id = 1');
    const saved = source.save();
    const { element, texts, choose } = await dialog();
    expect([texts('td').at(-1), element.querySelector('#probe')]).to.eql(['<b id=probe>x</b>', null]);
    await expect(element).to.be.accessible();
    await choose('Save mine as new');
    expect([await saved, await stored()]).to.eql([true, 9]);
  });
});
