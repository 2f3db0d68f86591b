import { expect } from '@open-wc/testing';
import { click, fields, formPage } from './form-page.js';
import { forEachEngine } from '../../support/browser/database.js';

const SIZES = `<data-field field="size"><option value="s">Small</option><option value="m">Medium</option></data-field>`;
const shown = (select: unknown) => (select as HTMLSelectElement).selectedOptions[0]!.text;

describe('a checkbox', () => {
  it('toggles by key, by click and by its label, and tells NULL from false', async () => {
    const { source, field, control, keys, db } = await formPage(fields('hardy'));
    control('hardy').focus();
    await keys(' ');
    await source.next();
    await source.settled();
    expect(control('hardy').indeterminate).to.equal(true);
    await click(field('hardy').shadowRoot!.querySelector('label')!);
    await keys('Enter');
    expect(await db.query('select hardy from plant order by id')).to.eql([{ hardy: 0 }, { hardy: 1 }]);
  });

  it('does not move when it is read-only', async () => {
    const { source, control } = await formPage('<data-field field="hardy" readonly></data-field>');
    await click(control('hardy'));
    expect([source.mode, control('hardy').checked]).to.eql(['browse', true]);
  });
});

describe('<option> children', () => {
  it('show labels and store codes', async () => {
    const { control, keys, stored } = await formPage(SIZES);
    expect(shown(control('size'))).to.equal('Small');
    control('size').focus();
    await keys('ArrowDown', 'Enter');
    expect([shown(control('size')), await stored('size')]).to.eql(['Medium', 'm']);
  });

  it('show a stored code that has no option as it is', async () => {
    const { source, control } = await formPage(SIZES);
    await source.next();
    await source.settled();
    expect([shown(control('size')), source.mode]).to.eql(['x', 'browse']);
  });

  it('are followed when they change, without losing the focus', async () => {
    const { source, field, control } = await formPage(SIZES);
    control('size').focus();
    field('size').querySelector('option')!.text = 'Tiny';
    await source.settled();
    expect([shown(control('size')), control('size').matches(':focus')]).to.eql(['Tiny', true]);
  });

  it('cannot be chosen in a read-only field', async () => {
    const { source, control, keys } = await formPage(SIZES.replace('field="size"', '$& readonly'));
    control('size').focus();
    await keys('ArrowDown');
    expect([shown(control('size')), source.mode]).to.eql(['Small', 'browse']);
  });
});

forEachEngine('an enum', (engine) => {
  if (engine === 'sqlite') return;
  it('offers exactly its values, and stores them raw', async () => {
    const values = `enum ('oak, oiled', 'it''s ash', '<5kg&')`;
    const sql = `${engine === 'postgres' ? `create type wood as ${values};` : ''}
      create table plank (id integer primary key, wood ${engine === 'postgres' ? 'wood' : values} not null);
      insert into plank values (1, 'oak, oiled')`;
    const { control, keys, stored } = await formPage(fields('wood'), sql, { engine });
    const offered = [...control('wood').querySelectorAll('option')].filter((option) => !option.hidden);
    expect(offered.map((option) => option.text)).to.eql(['oak, oiled', "it's ash", '<5kg&']);
    control('wood').focus();
    await keys('End', 'Enter');
    expect(await stored('wood')).to.equal('<5kg&');
  });
});
