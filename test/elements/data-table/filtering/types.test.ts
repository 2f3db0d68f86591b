import { expect } from '@open-wc/testing';
import { html } from 'lit';
import { setTimeZone } from '../../../support/browser/commands.js';
import { COLUMN_TYPES, database, forAnyEngine } from '../../../support/browser/database.js';
import { filterable } from './filters.js';

const columnsOf = (...fields) =>
  ['id', ...fields].map((field) => html`<data-column field=${field}></data-column>`);

forAnyEngine("a column's filter", (engine) => {
  const types = COLUMN_TYPES[engine];
  const zone = engine === 'mysql' ? '' : 'Z';
  let db;
  before(async () => {
    const size = { sqlite: 'text', postgres: 'size', mysql: "enum('oak, oiled', 'it''s ash', '<5kg')" }[
      engine
    ];
    db = await database(
      `${{ sqlite: '', postgres: "create type size as enum ('oak, oiled', 'it''s ash', '<5kg');", mysql: "set time_zone = '+00:00';" }[engine]}
      create table item (
        id integer primary key, name varchar(40), big bigint, price numeric(14, 6), weight ${types.double},
        day date, clock ${types.time}, made ${types.datetime}, seen ${types.instant} null, done boolean,
        size ${size}, body ${types.json}, photo ${types.blob}
      );
      insert into item (id, name, big, price, weight, day, clock, made, seen, done, size, body) values
        (1, 'Ёлка', 9007199254740992, 12.5, 0.1, '2031-01-09', '08:00:00', '2031-01-09 23:59:59.999999',
          '2031-01-09 21:59:59${zone}', true, 'oak, oiled', '{"bay": 2}'),
        (2, '50% off', 9007199254740993, 12500, -2.5, '2031-01-10', '12:30:00', '2031-01-10 00:00:00',
          '2031-01-09 23:30:00${zone}', false, 'it''s ash', '[7]'),
        (3, '', -4, 12.500001, 30, '2031-02-28', '18:45:10', '2031-01-10 23:59:59.500000',
          '2031-01-10 22:00:00${zone}', true, '<5kg', null);
      insert into item (id) values (4)`,
      { engine },
    );
  });
  afterEach(() => setTimeZone());
  const show = (fields, table = {}) => filterable({ db, from: 'item', columns: columnsOf(...fields), table });

  it('finds text in any letter case, and takes % and _ as they are', async () => {
    const t = await show(['name', 'body']);
    expect(await t.filter(1, 'ёлк')).to.eql([1]);
    expect(await t.filter(1, '%')).to.eql([2]);
    expect(await t.filter(1, '_')).to.eql([]);
    await t.filter(1, '');
    expect(await t.filter(2, 'BAY')).to.eql([1]);
  });

  it('compares numbers by all of their digits', async () => {
    const t = await show(['big', 'price', 'weight']);
    expect(await t.filter(1, '9007199254740993')).to.eql([2]);
    expect(await t.filter(1, '<9007199254740993')).to.eql([1, 3]);
    expect(await t.filter(1, '-9..-4')).to.eql([3]);
    await t.filter(1, '');
    expect(await t.filter(2, '>12.5')).to.eql([2, 3]);
    expect(await t.filter(2, '<=12.5000009')).to.eql([1]);
    await t.filter(2, '');
    expect(await t.filter(3, '0.1')).to.eql([1]);
    expect(await t.filter(0, '<99999999999999999999')).to.eql([1]);
  });

  it("reads numbers and dates in the table's language", async () => {
    const t = await show(['price', 'day'], { lang: 'de-DE' });
    expect(await t.filter(1, '12.500')).to.eql([2]);
    expect(await t.filter(1, '12,5')).to.eql([1]);
    await t.filter(1, '');
    expect(await t.filter(2, '10.01.2031..28.02.2031')).to.eql([2, 3]);
  });

  it('takes a day, a month or a year for all of it', async () => {
    const t = await show(['made', 'day']);
    expect(await t.filter(1, '1/10/2031')).to.eql([2, 3]);
    expect(await t.filter(1, '<=2031-01-09')).to.eql([1]);
    expect(await t.filter(1, '>2031-01-09')).to.eql([2, 3]);
    expect(await t.filter(1, '>2031-01-10 00:00')).to.eql([3]);
    expect(await t.filter(1, '..9999-12-31')).to.eql([1, 2, 3]);
    await t.filter(1, '');
    expect(await t.filter(2, '2031-02')).to.eql([3]);
    expect(await t.filter(2, '2031')).to.eql([1, 2, 3]);
    expect(t.chips()).to.eql(['day is from 01/01/2031 to 12/31/2031']);
  });

  it("takes an instant's day in the viewer's zone", async () => {
    await setTimeZone('Europe/Athens');
    const t = await show(['seen']);
    expect(await t.filter(1, '2031-01-10')).to.eql([2]);
    expect(await t.filter(1, '>=2031-01-10 1:30')).to.eql([2, 3]);
    expect(await t.filter(1, '1900..9999')).to.eql([1, 2, 3]);
  });

  it('takes a range of times', async () => {
    const t = await show(['clock']);
    expect(await t.filter(1, '8 am .. 12:30')).to.eql([1, 2]);
  });

  it('offers true and false, and NULL beside them', async () => {
    const t = await show(['done'], { trueText: 'Yes' });
    await t.open(1);
    expect(t.options()).to.eql(['Yes', 'False', 'Is NULL', 'Is not NULL']);
    expect(await t.tick('False')).to.eql([2]);
    expect(await t.tick('Is NULL')).to.eql([2, 4]);
    expect([t.box(1).value, t.chips()]).to.eql(['False or NULL', ['done is False or NULL']]);
    expect(await t.tick('Is not NULL')).to.eql([1, 2, 3]);
    expect(await t.tick('Yes')).to.eql([1, 3]);
  });

  it('tells NULL from empty text, and asks bytes for nothing else', async () => {
    const t = await show(['name', 'photo']);
    await t.open(1);
    expect(await t.tick('Is NULL')).to.eql([4]);
    expect(await t.tick('Is not NULL')).to.eql([1, 2, 3]);
    await t.keys('Escape');
    await t.open(2);
    expect(t.options()).to.eql(['Is NULL', 'Is not NULL']);
    expect(await t.tick('Is not NULL')).to.eql([]);
  });

  it("offers an enum's values, or the labels of options", async () => {
    const options = ['oak, oiled', "it's ash", '<5kg'];
    const t = await filterable({
      db,
      from: 'item',
      columns: html`<data-column field="id"></data-column>
        <data-column field="size">
          ${engine === 'sqlite' ? options.map((option) => html`<option>${option}</option>`) : ''}
        </data-column>
        <data-column field="big">
          <option value="">None</option>
          <option value="9007199254740993">Odd</option>
        </data-column>`,
    });
    await t.open(1);
    expect(t.options().slice(0, -2)).to.eql(options);
    expect(await t.tick('oak, oiled')).to.eql([1]);
    expect(await t.tick("it's ash")).to.eql([1, 2]);
    await t.keys('Escape');
    await t.open(2);
    expect(t.options().slice(0, -2)).to.eql(['Odd']);
    expect(await t.tick('Odd')).to.eql([2]);
  });
});
