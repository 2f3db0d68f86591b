import { expect } from '@open-wc/testing';
import { sendKeys } from '../../support/browser/commands.js';
import { until } from '../../support/browser/until.js';
import { fields, formPage, holdRequests, PLANTS, retype } from './form-page.js';

const LONG = 'word '.repeat(4000);
const withNote = (note: string, id = 1) => `${PLANTS} update plant set note = ${note} where id = ${id};`;

describe('line breaks and long texts', () => {
  it('grows by Shift+Enter, and saves by Enter', async () => {
    const { control, keys, stored } = await formPage(fields('note'));
    const height = control('note').offsetHeight;
    await retype(control('note'), 'a');
    await keys('Shift+Enter', 'b', 'Enter');
    expect(await stored('note')).to.equal('a\nb');
    expect(control('note').offsetHeight).to.be.greaterThan(height);
  });

  it('takes Enter as a line break in a multi-line editor, which saves by Ctrl+Enter', async () => {
    const { source, control, keys, stored } = await formPage(
      '<data-field field="note" editor="multiline"></data-field>',
    );
    await retype(control('note'), 'a');
    await keys('Enter', 'b');
    expect(source.mode).to.equal('update');
    await keys('Control+Enter');
    expect(await stored('note')).to.equal('a\nb');
  });

  it('keeps CR LF through an edit', async () => {
    const { control, keys, stored } = await formPage(fields('note'), withNote(`'a' || char(13, 10) || 'b'`));
    control('note').focus();
    await keys('Control+End', 'Shift+Enter', 'c', 'Enter');
    expect(await stored('note')).to.equal('a\r\nb\r\nc');
  });

  it('cannot edit a long text until all of it is there', async () => {
    const { source, control, keys, db } = await formPage(fields('note'), withNote(`'${LONG}'`, 2));
    const { release, requests } = holdRequests(source, 'load');
    await source.next();
    await until(() => requests.length);
    control('note').focus();
    await sendKeys({ type: 'x' });
    expect([source.mode, control('note').readOnly]).to.eql(['browse', true]);
    release();
    await source.settled();
    await keys('Control+End', '!', 'Enter');
    expect(await db.query('select note from plant where id = 2')).to.eql([{ note: `${LONG}!` }]);
  });

  it('keeps the caret in a long text that is saved, and edits it again', async () => {
    const { control, keys, stored } = await formPage(fields('note'), withNote(`'${LONG}'`));
    control('note').focus();
    await keys('Control+Home', 'a', 'Enter', 'b', 'Enter');
    expect(await stored('note')).to.equal(`ab${LONG}`);
  });

  it('validates JSON, and stores it as it is written', async () => {
    const sql = `create table doc (id integer primary key, body json); insert into doc values (1, '{}')`;
    const { source, control, keys, stored } = await formPage(fields('body'), sql);
    await retype(control('body'), '{"a": ');
    await keys('Enter');
    expect(source.error!.message).to.equal('body must be valid JSON text.');
    await sendKeys({ type: '9007199254740993}' });
    await keys('Enter');
    expect(await stored('body')).to.equal('{"a": 9007199254740993}');
  });
});
