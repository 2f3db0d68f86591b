import { expect, fixtureSync } from '@open-wc/testing';
import { database } from '../../support/browser/database.js';
import { controlOf, PLANTS } from './form-page.js';

describe('as soon as they are in the page,', () => {
  it('fields have their value, validity and size, and take the focus', async () => {
    const form = fixtureSync<HTMLFormElement>(`<form>
      <data-field field="Age" editor="integer" required></data-field>
      <data-field field="Day" editor="date" value="2031-03-01"></data-field>
      <data-field field="Done" editor="checkbox"></data-field>
      <data-field field="Notes" editor="multiline"></data-field>
    </form>`);
    const all = [...form.querySelectorAll('data-field')];
    const age = all[0]!;
    await undefined;
    await undefined;
    expect([form.checkValidity(), age.validationMessage]).to.eql([false, 'Age is required.']);
    age.value = '7';
    age.focus();
    expect([age.value, form.checkValidity(), document.activeElement]).to.eql([7, true, age]);
    expect(Object.fromEntries(new FormData(form))).to.eql({
      Age: '7',
      Day: '2031-03-01',
      Done: '',
      Notes: '',
    });
    const heights = all.map((field) => field.getBoundingClientRect().height);

    for (const field of all) await field.updateComplete;
    expect([controlOf(age).value, age.shadowRoot!.activeElement]).to.eql(['7', controlOf(age)]);
    all.forEach((field, i) => expect(field.getBoundingClientRect().height).to.be.closeTo(heights[i]!, 0.5));
  });

  it("a browser's form reads and writes, and leaves alone what it has yet to fill", async () => {
    const db = await database(PLANTS);
    const source = fixtureSync<HTMLElementTagNameMap['data-source']>(
      `<data-source endpoint="${db.endpoint}" from="plant"></data-source>`,
    );
    await source.settled();
    source.innerHTML = '<data-browser><input name="name"><input name="qty"></data-browser>';
    const browser = source.querySelector('data-browser')!;
    const [name, qty] = source.querySelectorAll('input');
    browser.dataForm.readField('qty');
    expect([browser.dataForm.count, name!.value, qty!.value]).to.eql([2, '', '5']);
    qty!.value = '6';
    browser.writeFields();
    await source.settled();
    expect(source.record!.toObject()).to.include({ name: 'Fern', qty: 6 });
    expect([name!.value, qty!.value]).to.eql(['Fern', '6']);
  });
});
