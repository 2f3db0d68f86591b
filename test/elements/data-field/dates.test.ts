import { expect } from '@open-wc/testing';
import { setTimeZone } from '../../support/browser/commands.js';
import { COLUMN_TYPES, forEachEngine } from '../../support/browser/database.js';
import { errorOf, fields, formPage, retype } from './form-page.js';

describe('a date field', () => {
  afterEach(() => setTimeZone());

  it("stores the picker's day, in whatever zone", async () => {
    await setTimeZone('Pacific/Auckland');
    const { source, field, control, keys, stored } = await formPage(fields('sown'));
    const picker = field('sown').shadowRoot!.querySelector<HTMLInputElement>('input[type=date]')!;
    // The platform's calendar is no part of the page, so the test stands in for it.
    picker.showPicker = () => {
      expect(picker.value).to.equal('2031-03-01');
      picker.value = '2031-04-01';
      picker.dispatchEvent(new Event('change'));
    };
    control('sown').focus();
    await keys('Alt+ArrowDown', 'Enter');
    expect([await stored('sown'), control('sown').value, source.mode]).to.eql([
      '2031-04-01',
      '04/01/2031',
      'browse',
    ]);
  });

  forEachEngine('of an instant', (engine) => {
    it("is typed in the viewer's zone, which may skip an hour", async () => {
      await setTimeZone('Europe/Berlin');
      const sql = `create table visit (id integer primary key, seen ${COLUMN_TYPES[engine].instant} null);
        insert into visit values (1, null)`;
      const { source, field, control, keys } = await formPage(`<p lang="de">${fields('seen')}</p>`, sql, {
        engine,
      });
      await retype(control('seen'), '30.3.2031 2:30');
      await keys('Enter');
      expect(errorOf(field('seen'))).to.equal('seen ist eine Uhrzeit, die es in Ihrer Zeitzone nicht gibt.');
      await retype(control('seen'), '10.1.2031 0:30:00,000001');
      await keys('Enter');
      expect([source.mode, field('seen').value]).to.eql(['browse', '2031-01-09T23:30:00.000001Z']);
    });
  });
});
