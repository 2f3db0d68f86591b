import { expect } from '@open-wc/testing';
import { forEachEngine } from '../../support/browser/database.js';
import { fields, formPage } from './form-page.js';

const RANDOM = { sqlite: '(hex(randomblob(4)))', postgres: 'md5(random()::text)', mysql: '(uuid())' };

forEachEngine('the hint of a default in a new record', (engine) => {
  it('is in words, or the value as the field shows it', async () => {
    const { source, control } = await formPage(
      `<data-browser lang="en-GB"></data-browser>`,
      `create table item (
        id integer primary key, made timestamp default current_timestamp, day date default (current_date),
        due date default '2031-03-01', price decimal(8,2) default 1234.5, code varchar(40) default ${RANDOM[engine]},
        remark varchar(20) default 'none (yet)', blank varchar(5) default ''
      )`,
      { engine },
    );
    await source.insert();
    await source.settled();
    expect(source.fields.slice(1).map(({ name }) => control(name).placeholder)).to.eql([
      'Default: now',
      'Default: today',
      'Default: 01/03/2031',
      'Default: 1,234.50',
      'Automatic',
      'Default: none (yet)',
      'Default: empty',
    ]);
  });
});

describe('a new record that is pending', () => {
  it('still names the defaults that it is to get', async () => {
    const { source, control } = await formPage(fields('id', 'size'));
    source.batch = true;
    await source.insert();
    await source.setValue('name', 'Ivy');
    await source.save();
    await source.settled();
    expect([source.pendingCount, control('id').placeholder, control('size').placeholder]).to.eql([
      1,
      'Automatic',
      'Default: m',
    ]);
  });
});
