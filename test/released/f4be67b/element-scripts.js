// What users and page scripts do with the elements. element-events.txt holds what the page heard and saw.
/* global trace, part, stock, table, form */

export { OPTIONS, SCHEMA } from './cursor-scripts.js';

const DIALOG = '>>> dialog[open]';

const withTable = (attributes = '') => `
  <data-source id="part" from="part" ${attributes}>
    <data-navigator buttons="first prev position next last insert edit delete save cancel refresh undo redo commit rollback">
    </data-navigator>
    <data-table id="table"></data-table>
  </data-source>`;

const FORM = `
  <data-source id="part" from="part"></data-source>
  <data-navigator source="part"></data-navigator>
  <data-browser id="form" source="part">
    <data-field field="name" required></data-field>
    <input name="qty" />
    <b data-field="name"></b>
  </data-browser>`;

const FAMILY = `
  <data-source id="part" from="part"><data-table id="table"></data-table></data-source>
  <data-source id="stock" from="stock" master="part">
    <data-navigator></data-navigator><data-table id="lines"></data-table>
  </data-source>`;

/** The steps that the scripts are made of. */
function stepsOf({ step, grid, press, type, clickButton, appearing, copy, heard }) {
  const keys = (...chords) => step(`press ${chords.join(' ')}`, 'part', () => press(...chords));
  return {
    keys,
    click: (row, column) => step(`click row ${row}, ${column}`, 'part', () => grid().click(row, column)),
    write: (text) => step(`type ${text}`, 'part', () => type(text)),
    button: (name, source = 'part') =>
      step(`click the button ${name}`, source, async () =>
        (await appearing(`data-navigator >>> [part~=${name}]`)).click(),
      ),
    keyAndAnswer: (chord, choice) =>
      step(`press ${chord}, and choose ${choice}`, 'part', async () => {
        await press(chord);
        await clickButton(choice, DIALOG);
      }),
    paste: (text, lastEvent) =>
      step(`paste ${JSON.stringify(text)}`, 'part', async () => {
        await copy(text);
        await press('Control+v');
        await heard(lastEvent);
      }),
  };
}

const scripts = {
  async 'a source opens, follows its attributes, and outlives leaving the document'({ show, inPage }) {
    await show('<data-source id="part" from="part" sort="name" filter="qty > 1"></data-source>', true);
    await inPage(async () => {
      const source = part;
      await trace.step('sort and filter change together', source, () => {
        source.setAttribute('sort', 'qty DESC');
        source.removeAttribute('filter');
        trace.note(`sort=${source.sort} filter=${source.filter}`);
      });
      await trace.call(source, 'next');
      await trace.call(source, 'setValue', 'qty', 9);
      await trace.step('removed and put back', source, () => void document.body.append(source));
      await trace.step('readonly', source, () =>
        source.cancel().then(() => source.toggleAttribute('readonly')),
      );
      await trace.step('from="stock"', source, () => {
        source.removeAttribute('sort');
        source.setAttribute('from', 'stock');
      });
    });
  },

  async 'only data-error bubbles, and preventing it hides the message'({ show, inPage }) {
    await show(withTable());
    await inPage(async () => {
      const abort = new AbortController();
      for (const type of ['state-change', 'prime-update', 'before-update', 'current-change', 'data-error']) {
        document.addEventListener(
          type,
          ({ target }) => trace.note(`the document hears ${type} of ${target.id}`),
          abort,
        );
      }
      const shown = () => table.shadowRoot.querySelector('[part~=message]')?.textContent.trim();
      await trace.call(part, 'setValue', 'name', 'Bolt');
      await trace.call(part, 'next');
      trace.note(`a message shows: ${!!shown()}`);
      await trace.call(part, 'cancel');
      document.addEventListener('data-error', (event) => event.preventDefault(), abort);
      await trace.call(part, 'locate', { nome: 1 });
      trace.note(`a message shows: ${!!shown()}`);
      abort.abort();
    });
  },

  async 'a table moves and sorts'({ show, step, grid, inPage }, { click, keys }) {
    await show(withTable());
    await click(2, 'name');
    for (const key of ['ArrowRight', 'ArrowUp', 'Control+End', 'Control+Home']) await keys(key);
    for (let i = 0; i < 3; i++) {
      await step('click the header of name', 'part', () => grid().clickHeader('name'));
      await inPage(() => trace.note(`sort=${part.sort}`));
    }
  },

  async 'a table edits, cancels, saves and inserts'({ show, stored }, { click, keys, write }) {
    await show(withTable());
    await click(0, 'name');
    await write('Pin');
    await keys('Escape');
    await write('Pin');
    await keys('Tab');
    await write('7');
    await keys('Enter');
    await write('8');
    await click(1, 'qty');
    await keys('Control+Delete');
    await keys('ArrowDown');
    await keys('Insert');
    await write('Latch');
    await keys('Enter');
    await stored('part');
  },

  async 'a table keeps a draft that cannot be saved'({ show }, { click, keys, write }) {
    await show(withTable());
    await click(0, 'qty');
    await write('many');
    await keys('Enter');
    await keys('Escape');
    await click(0, 'name');
    await write('Bolt');
    await click(2, 'name');
  },

  async "a table's methods"({ show, inPage }) {
    await show(withTable());
    await inPage(async () => {
      await trace.step('table.find(nut)', part, () => table.find('nut'));
      await trace.step('table.beginUpdate(1, qty)', part, () => table.beginUpdate(1, 'qty'));
      await trace.step('table.beginInsert()', part, () => table.beginInsert());
      await trace.step('table.sortColumn(qty, false)', part, () => table.sortColumn('qty', false));
      trace.note(`sort=${part.sort}`);
    });
  },

  async 'Delete always asks'({ show, stored }, { click, keyAndAnswer }) {
    await show(withTable());
    await click(2, 'name');
    await keyAndAnswer('Delete', 'Keep');
    await keyAndAnswer('Delete', 'Delete');
    await stored('part');
  },

  async 'the dialog before a save'({ show }, { click, keys, write, keyAndAnswer }) {
    await show(withTable('confirm-update'));
    await click(0, 'name');
    await write('Pin');
    await keys('F2');
    await keyAndAnswer('ArrowDown', 'Keep editing');
    await keyAndAnswer('ArrowDown', 'Discard');
    await write('Bar');
    await keyAndAnswer('Enter', 'Save');
  },

  async 'the dialog before a cancel'({ show }, { click, write, keyAndAnswer }) {
    await show(withTable('confirm-cancels'));
    await click(0, 'name');
    await write('Pin');
    await keyAndAnswer('Escape', 'Keep editing');
    await keyAndAnswer('Escape', 'Discard');
  },

  async 'the dialog of a conflict'({ show, otherUser, stored }, { click, write, keyAndAnswer }) {
    await show(withTable());
    await otherUser('update part set qty = 9');
    await click(0, 'qty');
    await write('5');
    await keyAndAnswer('Enter', 'Keep editing');
    await keyAndAnswer('Enter', 'Save mine');
    await click(1, 'qty');
    await write('6');
    await keyAndAnswer('Enter', 'Use theirs');
    await stored('part');
  },

  async "a listener's answer replaces the dialog, and a veto stops a key"(
    { show, inPage },
    { click, keys, write },
  ) {
    await show(withTable());
    await inPage(() => {
      part.addEventListener('confirm-edit', (event) => event.respondWith('yes'));
      part.addEventListener('prime-insert', (event) => event.preventDefault());
      part.addEventListener('before-update', (event) =>
        event.waitUntil(Promise.reject(new Error('Not today.'))),
      );
    });
    await click(2, 'name');
    await keys('Delete');
    await keys('Insert');
    await write('Pin');
    await keys('Enter');
    await inPage(() => trace.note(`message: ${part.error.message}`));
  },

  async 'a paste is one question, one write and one step'({ show, inPage, stored }, { click, keys, paste }) {
    await show(withTable('confirm-edits'));
    await inPage(() => part.addEventListener('confirm-edit', (event) => event.respondWith('yes')));
    await click(2, 'name');
    await paste('Hook\t5\nClip\t6\nLatch\t\n', 'record-change');
    await stored('part');
    await keys('Control+z');
    await stored('part');
    await keys('Control+y');
    await stored('part');
  },

  async 'one record refuses a whole paste'({ show, inPage, stored }, { click, paste }) {
    await show(withTable());
    await inPage(() =>
      part.addEventListener(
        'before-update',
        (event) => event.detail.record.value('qty') > 50 && event.preventDefault(),
      ),
    );
    await click(0, 'qty');
    await paste('5\nmany\n', 'data-error');
    await paste('5\n60\n', 'before-update record=(2');
    await click(0, 'name');
    await paste('Pin\nNut\n', 'data-error');
    await stored('part');
  },

  async 'listeners of a paste change its records'({ show, inPage, stored }, { click, paste }) {
    await show(withTable());
    await inPage(() => {
      part.addEventListener('prime-insert', ({ detail }) => detail.record.setValue('qty', 70));
      part.addEventListener('before-update', (event) =>
        event.waitUntil(Promise.resolve().then(() => event.detail.record.setValue('qty', 80))),
      );
    });
    await click(3, 'name');
    await paste('Clip\nLatch\n', 'record-change');
    await stored('part');
  },

  async 'a range is emptied, and rows are deleted'(
    { show, step, heard, press, stored },
    { click, keys, keyAndAnswer },
  ) {
    await show(withTable());
    await click(2, 'qty');
    await keys('Shift+ArrowDown');
    await step('press Delete', 'part', () => press('Delete').then(() => heard('record-change')));
    await click(2, 'name');
    await keys('Shift+ArrowDown', 'Shift+Space');
    await keyAndAnswer('Delete', 'Delete');
    await stored('part');
  },

  async "a navigator's buttons"({ show, stored }, { button, write }) {
    await show(withTable());
    for (const name of ['next', 'last', 'prev', 'first', 'insert', 'cancel', 'insert']) {
      await button(name);
    }
    await write('Latch');
    for (const name of ['save', 'delete', 'undo', 'redo', 'refresh', 'edit']) await button(name);
    await stored('part');
  },

  async 'a batch is rolled back after a question, and committed'(
    { show, step, clickButton, page, stored },
    { click, paste, button },
  ) {
    await show(withTable('batch'));
    await click(0, 'qty');
    await paste('5\n6\n', 'before-update record=(2');
    await step('click Rollback, and choose Discard', 'part', async () => {
      await page.click('data-navigator >>> [part~=rollback]');
      await clickButton('Discard', DIALOG);
    });
    await click(0, 'qty');
    await paste('7\n8\n', 'before-update record=(2');
    await stored('part');
    await button('commit');
    await stored('part');
  },

  async 'a form and its fields'({ show, step, inPage, typeOver, stored }, { keys, button }) {
    await show(FORM);
    const shown = () =>
      inPage(() => {
        const [field, input, text] = form.children;
        trace.note(`the form shows ${field.value}, ${input.value}, ${text.textContent}`);
      });
    await inPage(() => {
      const [field] = form.children;
      for (const type of ['input', 'change']) {
        form.addEventListener(type, ({ target }) => {
          if (target === field)
            trace.note(`field ${type} value=${field.value} record has ${part.record.value('name')}`);
        });
      }
    });
    await step('type over the name', 'part', () => typeOver('data-field >>> [part~=control]', 'Pi'));
    await keys('Tab');
    await step('type over the quantity', 'part', () => typeOver('input[name=qty]', '7'));
    await keys('Enter');
    await step('type over the quantity', 'part', () => typeOver('input[name=qty]', '8'));
    await keys('Escape');
    await shown();
    await button('next');
    await shown();
    await inPage(async () => {
      const [field, input] = form.children;
      await trace.step('field.value = Bar', part, () => void (field.value = 'Bar'));
      input.value = '9';
      await trace.step('form.writeFields()', part, () => form.writeFields());
      await trace.call(part, 'save');
      await trace.step('form.clearValues()', part, () => form.clearValues());
      await trace.call(part, 'save');
      trace.note(`valueMissing=${field.validity.valueMissing}`);
    });
    await stored('part');
  },

  async "a master's table saves its detail's draft"(
    { show, step, grid, type, press, inPage, stored },
    { click, button },
  ) {
    await show(FAMILY, true);
    await step('type in a detail', 'stock', () =>
      grid('#lines')
        .click(1, 'qty')
        .then(() => type('21')),
    );
    await click(1, 'name');
    await button('insert', 'stock');
    await step('type D', 'stock', () => type('D'));
    await step('press Enter', 'stock', () => press('Enter'));
    await inPage(() => trace.step('master is removed', stock, () => stock.removeAttribute('master')));
    await stored('stock');
  },

  async 'layout-change is for the user alone'({ show, inPage, heard, step, press }, { click, keys }) {
    await show(withTable());
    await inPage(() => {
      table.addEventListener('layout-change', ({ detail, bubbles }) => {
        const fields = (layout) => layout.columns.map(({ field }) => field);
        trace.note(`layout-change ${fields(detail.layout)} bubbles=${bubbles} | ${fields(table.layout)}`);
      });
      table.layout = { version: 1, columns: [{ field: 'qty' }, { field: 'id' }, { field: 'name' }] };
      table.setColumnWidth('qty', 90);
    });
    await click(0, 'qty');
    await keys('ArrowUp');
    await step('move the column', 'part', () =>
      press('Control+Shift+ArrowRight').then(() => heard('layout-change')),
    );
  },
};

export const SCRIPTS = Object.fromEntries(
  Object.entries(scripts).map(([title, script]) => [title, (tools) => script(tools, stepsOf(tools))]),
);
