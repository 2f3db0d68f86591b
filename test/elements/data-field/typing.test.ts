import { expect } from '@open-wc/testing';
import { ime, sendKeys } from '../../support/browser/commands.js';
import { until } from '../../support/browser/until.js';
import { errorOf, fields, formPage, holdRequests, press, retype } from './form-page.js';

describe('typing in a field', () => {
  it('shows text everywhere on each key, and a number once it is committed', async () => {
    const { source, control, keys } = await formPage(fields('name', 'qty'));
    await retype(control('name'), 'Ivy');
    expect([source.mode, source.record!.value('name')]).to.eql(['update', 'Ivy']);
    await retype(control('qty'), '12');
    expect(source.record!.value('qty')).to.equal(5);
    await keys('Shift+Tab');
    expect(source.record!.value('qty')).to.equal(12);
  });

  it('saves on Enter, and writes only what changed', async () => {
    const { db, source, control, keys, stored } = await formPage(fields('name', 'note', 'price'));
    await retype(control('name'), 'Ivy');
    await keys('Tab', 'Tab', 'Enter');
    expect([source.mode, await stored('name'), await stored('note')]).to.eql(['browse', 'Ivy', null]);
    const update = (await db.statements()).find(({ sql }) => /^update/i.test(sql))!;
    expect(update.sql.split(/where/i)[0]).not.to.match(/note|price/);
  });

  it('cancels on Esc', async () => {
    const { source, control, keys } = await formPage(fields('name', 'qty'));
    await retype(control('name'), 'Ivy');
    await retype(control('qty'), 'many');
    await keys('Escape');
    expect([source.mode, control('name').value, control('qty').value]).to.eql(['browse', 'Fern', '5']);
    await keys('Shift+Tab');
    expect(source.mode).to.equal('browse');
  });

  it('changes nothing when the user only passes through', async () => {
    const { source, control, keys } = await formPage(fields('name', 'note', 'qty', 'price', 'hardy', 'sown'));
    control('name').focus();
    await keys('Tab', 'Tab', 'Tab', 'Tab', 'Tab', 'Shift+Tab');
    expect(source.mode).to.equal('browse');
  });

  it('leaves a decimal as it is typed', async () => {
    const { control, keys, stored } = await formPage(fields('price'));
    await retype(control('price'), '6.008');
    await keys('Backspace', '3');
    expect(control('price').value).to.equal('6.003');
    await keys('Enter');
    expect(await stored('price')).to.equal(6.003);
  });

  it('reads and writes in the nearest lang', async () => {
    const { control, keys, stored } = await formPage(`<p lang="de">${fields('price', 'sown')}</p>`);
    expect([control('price').value, control('sown').value]).to.eql(['1.234,500', '01.03.2031']);
    await retype(control('price'), '12.500,5');
    await retype(control('sown'), '2.4.2031');
    await keys('Enter');
    expect([await stored('price'), await stored('sown')]).to.eql([12500.5, '2031-04-02']);
    expect(control('price').value).to.equal('12.500,500');
  });

  it('counts text that is still open when the record is left', async () => {
    const { source, control, stored } = await formPage(fields('qty'));
    await retype(control('qty'), '77');
    await source.next();
    await source.settled();
    expect([await stored('qty'), control('qty').value]).to.eql([77, '']);
  });

  it('keeps invalid text, marks it, and blocks the save and the move', async () => {
    const { source, field, control, keys, stored } = await formPage(fields('qty'));
    await retype(control('qty'), '1.5');
    await keys('Enter');
    expect(errorOf(field('qty'))).to.equal('qty must be a whole number.');
    expect(await source.next()).to.equal(false);
    expect([control('qty').value, control('qty').ariaInvalid]).to.eql(['1.5', 'true']);
    await keys('Backspace', 'Backspace', 'Enter');
    expect([errorOf(field('qty')), await stored('qty')]).to.eql(['', 1]);
  });

  it('refuses text that is too long and places that do not fit, rather than cutting them', async () => {
    const { field, control, keys, stored } = await formPage(fields('name', 'price'));
    await retype(control('name'), 'Thirteen long');
    await retype(control('price'), '1.2345');
    await keys('Enter');
    expect(errorOf(field('name'))).to.contain('at most 12 characters');
    expect(errorOf(field('price'))).to.contain('at most 3 decimal places');
    expect([control('name').value, await stored('name')]).to.eql(['Thirteen long', 'Fern']);
  });

  it('keeps the draft and the caret through a refresh', async () => {
    const { db, source, control, keys } = await formPage(fields('name', 'price', 'qty'));
    await db.query('update plant set qty = 6');
    for (const name of ['name', 'price']) {
      await retype(control(name), '123');
      await keys('ArrowLeft');
      await source.refresh('all');
      await source.settled();
      expect([control(name).value, control(name).selectionStart]).to.eql(['123', 2]);
      expect(control(name).matches(':focus')).to.equal(true);
    }
  });

  it('keeps what is typed while a save is under way', async () => {
    const { source, control, stored } = await formPage(fields('price'));
    const { release, requests } = holdRequests(source, 'write');
    await retype(control('price'), '7');
    await press('Enter');
    await until(() => requests.length);
    await sendKeys({ type: '.2' });
    release();
    await source.settled();
    expect([control('price').value, await stored('price'), source.mode]).to.eql(['7.2', 7, 'update']);
  });

  it('follows a value that code sets, even while focused', async () => {
    const { source, control } = await formPage(fields('qty'));
    await retype(control('qty'), '7');
    await source.setValue('qty', 8);
    await source.settled();
    expect(control('qty').value).to.equal('8');
  });

  it('keeps the focus while there is no record', async () => {
    const { source, control } = await formPage(fields('name', 'hardy'));
    for (const name of ['name', 'hardy']) {
      const before = control(name);
      before.focus();
      for (const filter of ['id < 0', '']) {
        source.filter = filter;
        await source.settled();
        expect(before.matches(':focus'), `${name} with "${filter}"`).to.equal(true);
      }
    }
  });

  it('leaves Enter to an IME that is composing', async () => {
    const { source, control, keys, stored } = await formPage(fields('name'));
    await retype(control('name'), '');
    await ime.compose('やま');
    await ime.key('Enter');
    await ime.accept('山');
    await source.settled();
    expect([source.mode, control('name').value]).to.eql(['update', '山']);
    await keys('Enter');
    expect(await stored('name')).to.equal('山');
  });
});
