import { expect, fixture } from '@open-wc/testing';
import { controlOf, errorOf, fields, formPage, press, retype } from './form-page.js';

describe("a bound field's value", () => {
  it('is typed, and setting it edits the record', async () => {
    const { source, field, control } = await formPage(fields('qty'));
    expect(field('qty').value).to.equal(5);
    field('qty').value = '6';
    await source.settled();
    expect([source.record!.value('qty'), control('qty').value]).to.eql([6, '6']);
  });

  it('ignores the current value, undefined, and empty text over NULL', async () => {
    const { source, field } = await formPage(fields('qty', 'note', 'price'));
    field('qty').value = '5';
    field('price').value = 1234.5;
    field('note').value = '';
    field('qty').value = undefined;
    await source.settled();
    expect(source.mode).to.equal('browse');
  });

  it('waits for a source that is not there yet', async () => {
    const { source, field, control } = await formPage('<data-field field="qty" source="late"></data-field>');
    field('qty').value = 6;
    await source.settled();
    expect([field('qty').value, source.mode]).to.eql([6, 'browse']);
    source.id = 'late';
    await source.settled();
    expect([source.record!.value('qty'), control('qty').value]).to.eql([6, '6']);
  });

  it('fires input and change for the user alone, with the value in place', async () => {
    const { root, source, field, control, keys } = await formPage(fields('qty', 'name'));
    const heard: unknown[] = [];
    for (const type of ['input', 'change']) {
      root.addEventListener(type, (event) => heard.push([type, (event.target as HTMLInputElement).value]));
    }
    field('qty').value = 6;
    await source.settled();
    await retype(control('qty'), '7');
    await keys('Tab', 'x', 'Enter');
    expect(heard).to.eql([
      ['input', 6],
      ['input', 7],
      ['change', 7],
      ['input', 'x'],
      ['change', 'x'],
    ]);
  });

  it('can be written back on each input, as a two-way binding does', async () => {
    const { field, control, keys, stored } = await formPage(fields('price'));
    field('price').addEventListener('input', () => (field('price').value = field('price').value ?? ''));
    await retype(control('price'), '1.05');
    await keys('Enter');
    expect(await stored('price')).to.equal(1.05);
  });
});

describe('a field with no source', () => {
  async function standalone(attributes: string, lang = 'de') {
    const form = await fixture<HTMLFormElement>(
      `<form lang="${lang}"><data-field ${attributes}></data-field></form>`,
    );
    const field = form.querySelector('data-field')!;
    await field.updateComplete;
    return { form, field };
  }

  it('holds its own value, of the type of its editor, and submits it on Enter', async () => {
    const { form, field } = await standalone('name="price" field="other" editor="decimal" value="1.50"');
    let submitted;
    form.addEventListener('submit', (event) => {
      event.preventDefault();
      submitted = [...new FormData(form)];
    });
    expect(controlOf(field).value).to.equal('1,50');
    await retype(controlOf(field), '2,25');
    await press('Enter');
    expect([field.value, submitted]).to.eql(['2.25', [['price', '2.25']]]);
    form.reset();
    await field.updateComplete;
    expect(controlOf(field).value).to.equal('1,50');
  });

  it("takes part in the form's validation", async () => {
    const { form, field } = await standalone('field="Age" editor="integer" required', 'en');
    expect([form.checkValidity(), field.validationMessage]).to.eql([false, 'Age is required.']);
    await retype(controlOf(field), 'x');
    await press('Enter');
    expect([field.validity.badInput, errorOf(field)]).to.eql([true, 'Age must be a whole number.']);
    field.value = 3;
    await field.updateComplete;
    expect([form.checkValidity(), controlOf(field).value]).to.eql([true, '3']);
  });
});
