import { expect } from '@open-wc/testing';
import '../../../src/elements/data-table/data-table.js';
import { alerts } from '../announcing/heard.js';
import { click, formPage, retype } from '../data-field/form-page.js';

const PEOPLE = `
  create table person (id integer primary key, city text not null, email text unique, note text);
  insert into person values (1, 'Leeds', 'a@example.org', 'tall'), (2, 'York', 'b@example.org', 'short');`;

const LABELS = { city: 'City', email: 'Email', note: 'Note' };

/** The markup that edits a field, and how a user empties it there. */
const EDITORS = {
  'a <data-field>': {
    markup: (name) => `<data-field field="${name}" label="${LABELS[name]}"></data-field>`,
    empty: ({ control }, name) => retype(control(name), ''),
  },
  'a table': {
    markup: (name) =>
      `<data-table><data-column field="${name}" label="${LABELS[name]}"></data-column></data-table>`,
    async empty({ root, source, keys }) {
      const row = `[aria-rowindex="${source.index + 2}"]`;
      await click(root.querySelector('data-table').shadowRoot.querySelector(`${row} [part~=cell]`));
      await keys('F2', 'Control+a', 'Backspace');
    },
  },
  'a native input': {
    markup: (name) => `<data-browser><input name="${name}"></data-browser>`,
    empty: ({ native }) => retype(native('input'), ''),
    unlabelled: true,
  },
  'a native select': {
    markup: (name) =>
      `<data-browser><select name="${name}"><option value=""></option><option>x</option></select></data-browser>`,
    async empty({ native, keys }) {
      native('select').focus();
      await keys('x', 'ArrowUp');
    },
    unlabelled: true,
    alwaysNull: true,
  },
  'a list of options': {
    markup: (name) =>
      `<data-field field="${name}" label="${LABELS[name]}"><option value="">none</option></data-field>`,
    async empty({ control, keys }, name) {
      control(name).focus();
      await keys('n', 'o');
    },
  },
};

describe('emptying a text field', () => {
  for (const [editor, { markup, empty, unlabelled, alwaysNull }] of Object.entries(EDITORS)) {
    async function emptied(name: string) {
      const form = await formPage(markup(name), PEOPLE);
      await empty(form, name);
      await form.keys('Enter');
      return form;
    }

    it(`is refused where the database requires a value, in ${editor}`, async () => {
      const { root, source, stored } = await emptied('city');
      expect(alerts(root)).to.eql([`${unlabelled ? 'city' : 'City'} is required.`]);
      expect([source.mode, await stored('city')]).to.eql(['update', 'Leeds']);
    });

    it(`gives NULL where it is nullable and unique, in ${editor}`, async () => {
      const form = await emptied('email');
      await form.source.next();
      await form.source.settled();
      await empty(form, 'email');
      await form.keys('Enter');
      expect(await form.db.query('select email from person')).to.eql([{ email: null }, { email: null }]);
    });

    it(`gives ${alwaysNull ? 'NULL' : 'empty text'} in any other, in ${editor}`, async () => {
      expect(await (await emptied('note')).stored('note')).to.equal(alwaysNull ? null : '');
    });
  }

  it('from code stores the empty text', async () => {
    const { source, field, db } = await formPage(
      '<data-field field="city"></data-field><data-field field="email"></data-field>',
      PEOPLE,
    );
    await source.setValue('city', '');
    field('email').value = '';
    expect(await source.save()).to.equal(true);
    expect(await db.query('select city, email from person where id = 1')).to.eql([{ city: '', email: '' }]);
  });
});
