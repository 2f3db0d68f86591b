import { expect } from '@open-wc/testing';
import { columns, press, shopScreen, source, table, until } from './shop-screen.js';

const words = (element) => element.textContent.replace(/\s+/g, ' ').trim();

function carrying(...files) {
  const dataTransfer = new DataTransfer();
  for (const lines of files) dataTransfer.items.add(new File([lines.join('\n')], 'rows.csv'));
  return dataTransfer;
}

/** No driver can drag a file in from outside the browser. The result says whether the page took it. */
const drag = (target, type, dataTransfer) =>
  !target.dispatchEvent(
    Object.defineProperty(
      new DragEvent(type, { bubbles: true, composed: true, cancelable: true }),
      'dataTransfer',
      { value: dataTransfer },
    ),
  );

// Only on SQLite does the shop number its new records. The server's tests import on every engine.
describe('the import dialog', () => {
  async function orders({ buttons = 'import undo', ...options } = {}) {
    const inside = `<data-navigator buttons="${buttons}"></data-navigator>${table(columns('id', 'customer_id lookup label="Buyer"', 'due_on', 'note'))}`;
    const s = await shopScreen(source('orders', inside), options);
    const all = (selector) => [...s.dialog().querySelectorAll(selector)];
    const checked = () =>
      until(() => s.dialog()?.querySelector('.figures, .remark, .message')).then(s.settle);
    return {
      ...s,
      all,
      checked,
      async open(...lines) {
        await s.click(s.button('import'));
        await until(s.dialog);
        Object.assign(all('[type=file]')[0], { files: carrying(lines).files }).dispatchEvent(
          new Event('change'),
        );
        await checked();
      },
      async choose(select, text) {
        select.value = [...select.options].find((option) => words(option).startsWith(text)).value;
        select.dispatchEvent(new Event('change'));
        await s.settle();
      },
      figures: () => all('.figures dd').map(words).map(Number),
      cells: (name) => all(`.${name} tbody tr`).map((row) => [...row.children].map(words)),
      submit: () => all('.choices .primary')[0],
      finish: () =>
        s
          .click(all('.choices .primary')[0])
          .then(() => until(() => !s.dialog() && s.notes().includes('Import'))),
    };
  }

  it('shows the columns, finds records by their key, previews, and imports on the keyboard', async () => {
    const s = await orders();
    await s.open('ID,Buyer,Remark <b>', '2,Zinc Works,x', ',Maple <b>,y', '4,1,z');
    expect(s.all('.columns select').map(({ selectedOptions }) => words(selectedOptions[0]))).to.deep.equal([
      'Id',
      'Buyer',
      'Not imported',
    ]);
    expect(s.all('.columns input').map(({ checked }) => checked)).to.deep.equal([true, false]);
    expect(s.figures()).to.deep.equal([1, 1, 1, 0]);
    expect(s.cells('samples')).to.deep.equal([
      ['2 Changed', '2', 'Alder Café Zinc Works'],
      ['3 New', '', 'Maple <b>'],
    ]);
    expect(s.all('.remark').map(words)).to.contain('Columns that are not imported: Remark <b>.');
    await expect(s.dialog()).to.be.accessible();
    expect(await s.stored('select count(*) from orders')).to.deep.equal(['4']);

    await press('Shift+Tab', 'Enter');
    await until(() => s.notes().includes('Import finished. Added: 1. Changed: 1.'));
    await s.settle();
    expect(s.table().column(1)).to.deep.equal([
      'Zinc Works',
      'Zinc Works',
      'Maple <b>',
      'Zinc Works',
      'Maple <b>',
    ]);
    expect(s.$('data-navigator').shadowRoot.activeElement).to.equal(s.button('import'));
  });

  it('lets the user choose the fields, and those that find records', async () => {
    const s = await orders();
    await s.open('Ref,Remark', 'AB1,first', 'AB9,second');
    expect(s.submit().ariaDisabled).to.equal('true');
    await s.choose(s.all('.columns select')[0], 'Code');
    await s.choose(s.all('.columns select')[1], 'Note');
    expect(s.figures()).to.deep.equal([2, 0, 0, 0]);
    await s.click(s.all('.columns input')[0]);
    expect(s.figures()).to.deep.equal([1, 1, 0, 0]);
    await s.finish();
    expect(await s.stored('select note from orders where code is not null order by id')).to.deep.equal([
      'first',
      'second',
    ]);
  });

  it('asks what a date means, and imports nothing until it is told', async () => {
    const s = await orders();
    await s.open('Due on', '03/04/2999');
    expect([words(s.all('.questions label')[0]), s.submit().ariaDisabled]).to.deep.equal([
      'Which date is 03/04/2999?',
      'true',
    ]);
    await s.choose(s.all('.questions select')[0], 'April 3, 2999');
    expect(words(s.all('.questions select')[0].selectedOptions[0])).to.equal('April 3, 2999');
    await s.finish();
    expect(await s.stored("select id from orders where due_on = '2999-04-03'")).to.have.length(1);
  });

  it('lists problems, and leaves their rows out only when the user says so', async () => {
    const s = await orders();
    await s.open('Buyer,Note', 'Nobody,a', 'Alder Café,b');
    expect(s.cells('problems')).to.deep.equal([['2', 'Buyer', 'The list for Buyer has no "Nobody".']]);
    await s.click(s.submit());
    expect(s.requests('import').filter(({ dryRun }) => !dryRun)).to.deep.equal([]);
    await s.click(s.all('.summary input')[0]);
    await s.finish();
    expect(s.notes()).to.contain('Added: 1. Changed: 0. Left out: 1.');
  });

  it('stays open with the problems that only the database finds', async () => {
    const s = await orders({ more: '; create unique index by_note on orders (note)' });
    await s.open('Note', 'late');
    await s.db.query("update orders set note = 'late' where id = 1");
    await s.click(s.submit());
    expect(s.cells('problems')).to.deep.equal([['2', 'Note', 'Another record has this Note.']]);
  });

  it('warns of an import that cannot be undone', async () => {
    const s = await orders({ options: { limits: { changes: 1 } } });
    await s.open('Note', 'a', 'b');
    expect(s.all('.remark').map(words)).to.deep.equal([
      'No column finds records, so every row is added as a new one.',
      'This import cannot be undone.',
    ]);
  });

  it('shows progress, and cancels with Esc', async () => {
    const s = await orders();
    await s.open('Note', 'a');
    const release = s.network.hold(({ hasFile }) => hasFile);
    s.submit().click();
    await until(() => s.all('progress')[0] && s.requests('import').length === 2);
    expect([words(s.all('[role=status]')[0]), s.all('select')[0].matches(':disabled')]).to.deep.equal([
      'Sending the file…',
      true,
    ]);
    await press('Escape');
    release();
    await until(() => s.notes().includes('The import was cancelled, and nothing was changed.'));
    expect(await s.stored('select count(*) from orders')).to.deep.equal(['4']);
  });

  it('says why a check has failed, and tries again', async () => {
    const s = await orders();
    const restore = s.network.fail('import');
    await s.open('Note', 'a');
    expect(words(s.all('[role=alert]')[0])).to.contain('cannot be reached');
    restore();
    await s.click(s.all('.message button')[0]);
    expect(s.figures()).to.deep.equal([1, 0, 0, 0]);
  });

  it('opens on a file that is dropped on the table, if a navigator has the button', async () => {
    const s = await orders({ buttons: 'undo' });
    const [cell, file] = [s.table().cell(0, 0), carrying(['Note', 'a'])];
    expect(drag(cell, 'dragover', file)).to.equal(false);
    s.$('data-navigator').buttons = 'import';
    expect(drag(cell, 'dragover', file)).to.equal(true);
    expect(s.table().root.querySelector('[data-drop]').dataset.drop).to.equal('Drop the file to import it');
    drag(cell, 'drop', carrying(['Note'], ['Note']));
    expect(s.orders.error.message).to.equal('Import one file at a time.');
    drag(cell, 'drop', file);
    await s.checked();
    expect([s.figures(), s.table().root.querySelector('[data-drop]')]).to.deep.equal([[1, 0, 0, 0], null]);
  });
});
