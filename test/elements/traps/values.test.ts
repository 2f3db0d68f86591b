import { expect } from '@open-wc/testing';
import { setTimeZone } from '../../support/browser/commands.js';
import { COLUMN_TYPES, forEachEngine } from '../../support/browser/database.js';
import { type } from '../data-table/mount.js';
import { tablesOf } from './tables.js';

const ISO = { table: { dateFormat: 'iso' } };

forEachEngine('values in a table', (engine) => {
  const types = COLUMN_TYPES[engine];
  const show = tablesOf(
    engine,
    `create table big (id bigint primary key, n bigint);
     insert into big values (9007199254740992, 9007199254740992), (9007199254740993, 9007199254740993);
     create table wide (id integer primary key, amount numeric(24,6)); insert into wide values (1, 0);
     create table sowing (id integer primary key, sown date); insert into sowing values (1, null);
     create table visit (id integer primary key, note varchar(9), met ${types.datetime}, seen ${types.instant} null);
     insert into visit values (1, 'a', '2031-07-04 09:15:00', '2031-01-09T23:30:00${engine === 'mysql' ? '' : 'Z'}');
     create table word (id integer primary key, word varchar(9));
     insert into word values (1, null), (2, ''), (3, 'null');
     create table plant (id integer primary key, name varchar(9), remark varchar(9));
     insert into plant values (1, 'fern', null), (2, 'moss', null), (3, 'rush', null), (4, 'reed', null);
     create table doc (id integer primary key, doc ${types.json});
     insert into doc values (1, '"42"'), (2, '42'), (3, 'null'), (4, null);
     create table made (id ${types.key}, name varchar(9), made_at timestamp not null default current_timestamp);
     create table task (id integer primary key, done boolean); insert into task values (1, false), (2, false), (3, null)`,
  );
  afterEach(() => setTimeZone());

  it('show and store every digit of a 64-bit integer, and keep such keys apart', async () => {
    const t = await show('big');
    await t.pick(1, 1);
    await type('9007199254740995');
    await t.keys('Enter');
    expect([t.texts(0), t.texts(1)]).to.eql([
      ['9007199254740992', '9007199254740992'],
      ['9007199254740993', '9007199254740995'],
    ]);
    expect(await t.held('select n from big order by id')).to.eql([[9007199254740992n], [9007199254740995n]]);
  });

  it('store a wide decimal digit for digit, or stay in the editor where the engine cannot', async () => {
    const t = await show('wide');
    await t.pick(0, 1);
    await type('700000000000000.000321');
    await t.keys('Enter');
    const [[held]] = await t.held('select amount from wide');
    if (engine === 'sqlite') {
      expect([held, t.editor().value]).to.eql([0, '700000000000000.000321']);
      expect(t.root.textContent).to.contain('amount cannot hold this number exactly');
    } else expect([held, t.texts(0)[1]]).to.eql(['700000000000000.000321', '700,000,000,000,000.000321']);
  });

  it('keep a day on both sides of the date line', async () => {
    await setTimeZone('Pacific/Auckland');
    const east = await show('sowing');
    await east.pick(0, 1);
    await type('3/1/2031');
    await east.keys('Enter');
    await setTimeZone('America/Los_Angeles');
    const west = await show('sowing');
    expect([east.texts(0)[1], west.texts(0)[1]]).to.eql(['03/01/2031', '03/01/2031']);
    expect(await west.held('select sown from sowing')).to.eql([['2031-03-01']]);
  });

  it("show a zone-less time as it is, and show and filter an instant in the viewer's zone", async () => {
    await setTimeZone('Europe/Helsinki');
    const t = await show('visit', { ...ISO, source: { filter: "seen = '2031-01-10'" } });
    const times = await t.held('select met, seen from visit');
    await t.pick(0, 1);
    await t.keys('b', 'Enter');
    expect(t.texts(0).join().replaceAll('T', ' ')).to.equal('1,b,2031-07-04 09:15:00,2031-01-10 01:30:00');
    expect(await t.held('select met, seen from visit')).to.eql(times);
    t.source.filter = "seen = '2031-01-09'";
    await t.settle();
    expect(t.source.rowCount).to.equal(0);
  });

  it('tell NULL, empty text and the word "null" apart, and turn each into another', async () => {
    const t = await show('word');
    expect(t.column(1)).to.eql(['NULL', '', 'null']);
    await t.pick(0, 1);
    await t.keys('x', 'Backspace', 'Enter', 'ArrowDown', ...'null', 'Enter', 'ArrowDown');
    await t.keys('Control+Delete', 'ArrowUp');
    expect(t.column(1)).to.eql(['', 'null', 'NULL']);
    expect(await t.held('select word from word order by id')).to.eql([[''], ['null'], [null]]);
  });

  it('stay NULL, and out of the UPDATE, when the user tabs through', async () => {
    const t = await show('plant');
    await t.pick(0, 1);
    await t.keys(...'ivy', 'Tab', 'Tab');
    expect(await t.last('update')).not.to.contain('remark');
    expect(await t.held('select name, remark from plant order by id')).to.eql(
      ['ivy', 'moss', 'rush', 'reed'].map((name) => [name, null]),
    );
  });

  it('tell JSON scalars from each other and from NULL, and let each be edited', async () => {
    const t = await show('doc');
    expect(t.column(1)).to.eql(['"42"', '42', 'null', 'NULL']);
    const texts = ['42', 'null', '{"bays": [2, 5]}', '"42"'];
    for (const [row, text] of texts.entries()) {
      await t.pick(row, 1);
      await type(text);
      await t.keys('Control+Enter');
    }
    expect(t.column(1)).to.eql(texts);
    expect(
      (await t.held('select doc from doc order by id')).flat().map((doc) => doc !== null && `${doc}`),
    ).to.eql(texts);
    if (engine === 'postgres') {
      const kinds = await t.held('select jsonb_typeof(doc) from doc order by id');
      expect(kinds.flat()).to.eql(['number', 'null', 'object', 'string']);
    }
  });

  it('come from a default that the INSERT leaves out, and show after the save', async () => {
    const t = await show('made', ISO);
    await t.source.insert();
    await t.source.setValue('name', 'moss');
    await t.source.save();
    await t.settle();
    expect(await t.last('insert')).not.to.contain('made_at');
    const [[held]] = await t.held('select made_at from made');
    expect(t.source.record.value('made_at').replace('T', ' ').replace('Z', '')).to.equal(held);
    expect(t.texts(0)[2]).to.match(/^\d{4}-\d\d-\d\d.\d\d:\d\d:\d\d/);
  });

  it('are ticked, saved and filtered as booleans, with NULL apart from false', async () => {
    const t = await show('task');
    await t.pick(0, 1);
    await t.keys(' ', 'Enter');
    expect(t.column(1)).to.eql(['True', 'False', 'NULL']);
    const held = (await t.held('select done from task order by id')).flat();
    expect(held).to.eql(engine === 'postgres' ? [true, false, null] : [1, 0, null]);
    for (const [filter, id] of [
      ['done = true', '1'],
      ['done = false', '2'],
    ]) {
      t.source.filter = filter;
      await t.settle();
      expect(t.column(0)).to.eql([id]);
    }
  });
});
