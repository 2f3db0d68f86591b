import { expect } from '@open-wc/testing';
import { until } from '../../support/browser/until.js';
import { click, formPage, PLANTS, retype } from '../data-field/form-page.js';

const page = (markup: string, sql = PLANTS) => formPage(`<data-browser>${markup}</data-browser>`, sql);
const RADIOS = '<input type="radio" name="size" value="s"><input type="radio" name="size" value="m">';
const SELECT =
  '<select name="size"><option value="s">Small</option><option value="m">Medium</option></select>';

describe('native controls in a browser', () => {
  it('show the record by name, and save what is entered', async () => {
    const { db, native, keys } = await page(`
      <input name="NAME"><textarea name="note"></textarea><input name="qty" type="number"><input name="price">
      <input name="hardy" type="checkbox"><input name="sown" type="date">${RADIOS}<input name="other" value="mine">`);
    const values = ['NAME', 'qty', 'price', 'sown', 'other'].map((name) => native(`[name=${name}]`).value);
    expect(values).to.eql(['Fern', '5', '1234.500', '2031-03-01', 'mine']);
    expect([native('[name=hardy]').checked, native('[value=s]').checked]).to.eql([true, true]);
    await retype(native('[name=NAME]'), 'Ivy');
    await keys('Tab', 'a', 'Enter', 'b', 'Tab', '8', 'Tab', '3', 'Tab', ' ', 'Tab', '0', '4');
    await click(native('[value=m]'));
    await keys('Enter');
    expect(await db.query('select * from plant where id = 1')).to.eql([
      { id: 1, name: 'Ivy', note: 'a\nb', qty: 8, price: 3, hardy: 0, sown: '2031-04-01', size: 'm' },
    ]);
  });

  it('stay in step with each other, and go back on Esc', async () => {
    const { native, keys } = await page(`<input name="name"><b data-field="name"></b>${SELECT}${RADIOS}`);
    await retype(native('input'), '<i>');
    await keys('Tab', 'ArrowDown');
    expect([native('b').textContent, native('[type=radio][value=m]').checked]).to.eql(['<i>', true]);
    await keys('Escape');
    expect([native('input').value, native('select').value, native('[type=radio]').checked]).to.eql([
      'Fern',
      's',
      true,
    ]);
  });

  it('never write a value that they cannot show', async () => {
    const sql = `create table log (id integer primary key, at datetime, size text, note text, name text);
      insert into log values (1, '2031-03-01 10:11:12.123456', 'x', 'a' || char(10) || 'b', '')`;
    const markup = `<input name="name"><input name="note">${SELECT}<input name="at" type="datetime-local">`;
    const { db, browser, native, keys } = await page(markup, sql);
    expect([native('select').value, native('[name=at]').value]).to.eql(['', '2031-03-01T10:11:12.123']);
    await retype(native('input'), 'n');
    await keys('Tab', 'Tab', 'Tab');
    browser.writeFields();
    await keys('Enter');
    expect(await db.query('select at, size, note, name from log')).to.eql([
      { at: '2031-03-01 10:11:12.123456', size: 'x', note: 'a\nb', name: 'n' },
    ]);
  });

  it('keep the line breaks of a one-line input, and the time of a date input', async () => {
    const sql = `create table log (id integer primary key, at datetime, note text);
      insert into log values (1, '2031-03-01 10:11:12', 'a' || char(13, 10) || 'b')`;
    const { db, native, keys } = await page('<input name="note"><input name="at" type="date">', sql);
    native('input').focus();
    await keys('End', '!', 'Tab', '0', '5', 'Enter');
    expect(await db.query('select at, note from log')).to.eql([
      { at: '2031-05-01 10:11:12', note: 'a\r\nb!' },
    ]);
  });

  it('do not take a half-filled date for NULL', async () => {
    const { source, native, keys, stored } = await page('<input name="sown" type="date">');
    native('input').focus();
    await keys('Backspace', 'Enter');
    expect([source.error?.message, await stored('sown')]).to.eql([
      'sown is incomplete or not valid.',
      '2031-03-01',
    ]);
    await keys('Escape');
    expect(native('input').value).to.equal('2031-03-01');
  });

  it('do not submit the form around them on Enter', async () => {
    const { root, native, keys, stored } = await page('<form><input name="name"></form>');
    let submitted = false;
    root.addEventListener('submit', (event) => (event.preventDefault(), (submitted = true)));
    await retype(native('input'), 'Ivy');
    await keys('Enter');
    expect([submitted, await stored('name')]).to.eql([false, 'Ivy']);
  });

  it('go on showing the record when their form is reset', async () => {
    const { root, source, native } = await page('<form><input name="name"></form>');
    root.querySelector('form')!.reset();
    await until(() => native('input').value === 'Fern');
    expect(source.mode).to.equal('browse');
  });

  it('are locked while there is no record, yet keep the focus and what their author locked', async () => {
    const { source, native } = await page(
      `<input name="name"><input name="qty" readonly><input name="hardy" type="checkbox">${SELECT}`,
    );
    const state = () => [
      native('input').readOnly,
      native('[name=qty]').readOnly,
      native('[name=hardy]').disabled,
    ];
    native('select').focus();
    source.filter = 'id < 0';
    await source.settled();
    expect([...state(), native('input').value, native('select').matches(':focus')]).to.eql([
      true,
      true,
      true,
      '',
      true,
    ]);
    source.filter = '';
    await source.settled();
    expect(state()).to.eql([false, true, false]);
  });
});
