import { expect } from '@open-wc/testing';
import '../../../src/elements/data-navigator/data-navigator.js';
import '../../../src/elements/data-table/data-table.js';
import { ime, sendKeys } from '../../support/browser/commands.js';
import { until } from '../../support/browser/until.js';
import { click, fields, formPage, holdRequests, PLANTS, press } from '../data-field/form-page.js';

const type = (text) => sendKeys({ type: text });
const statusBar = () => document.querySelector('[data-rowbind-status]')?.shadowRoot;
const status = () => [...(statusBar()?.querySelectorAll('span') ?? [])].map((it) => it.textContent).join(' ');
const NAVIGATOR = '<data-navigator buttons="insert next"></data-navigator>';
const button = (root, name, within = 'data-navigator') =>
  root.querySelector(within).shadowRoot.querySelector(`[part~=${name}]`);

/** Presses Insert while the save of the first record is held. The result lets that go, and gives the new record. */
async function insertBehindASave(markup) {
  const page = await formPage(NAVIGATOR + markup);
  const { release, requests } = holdRequests(page.source, 'write');
  await page.source.setValue('qty', 6);
  await click(button(page.root, 'insert'));
  await until(() => requests.length);
  const finish = async () => {
    release();
    await page.source.settled();
  };
  const rows = async (columns) =>
    (await page.db.query(`select ${columns} from plant order by id`)).map(Object.values);
  return { ...page, finish, rows };
}

describe('input that follows a slow Insert', () => {
  it('goes into the field that was clicked, and typing goes on there', async () => {
    const page = await insertBehindASave(`<data-browser>${fields('name', 'note')}</data-browser>`);
    await click(page.control('note'));
    await type('Early ');
    await page.finish();
    await type('Bird');
    expect(page.source.record.toObject()).to.include({ id: null, note: 'Early Bird' });
    expect(await page.rows('name, note')).to.eql([
      ['Fern', null],
      ['Moss', 'damp'],
    ]);
  });

  it('keeps its order from a table into a form, through radio buttons and a native date', async () => {
    const page = await insertBehindASave(`
      <data-table><data-column field="name"></data-column></data-table>
      <data-browser>
        <input type="radio" name="size" value="s"><input type="radio" name="size" value="l">
        <input type="date" name="sown"><input type="number" name="qty"><input name="note">
      </data-browser>`);
    await type('Rue');
    await press('F2', 'Tab', 'Space', 'ArrowDown', 'Tab', ...'1225');
    await page.finish();
    // The rest of the date is typed with nothing left to wait for.
    await press(...'2031', 'Tab', 'Tab', ...'42', 'Tab', ...'dry', 'Enter');
    await page.source.settled();
    expect((await page.rows('name, size, sown, qty, note'))[2]).to.eql(['Rue', 'l', '2031-12-25', 42, 'dry']);
  });

  it('reaches its field though the user has gone on to the rest of the page, and leaves the focus there', async () => {
    const page = await insertBehindASave(
      `<data-browser>${fields('name', 'note')}</data-browser><input id="other">`,
    );
    await press(...'Rue', 'Tab', ...'dry');
    await click(page.native('#other'));
    await type('mine');
    await page.finish();
    await type('!');
    expect(page.source.record.toObject()).to.include({ name: 'Rue', note: 'dry' });
    expect(page.native('#other').value).to.equal('mine!');
  });

  it("ticks the new record's box, and not that of the one on screen", async () => {
    const page = await insertBehindASave(`<data-browser>${fields('name', 'hardy')}</data-browser>`);
    await type('Rue');
    await click(page.control('hardy'));
    await page.finish();
    await page.source.save();
    expect(await page.rows('name, hardy')).to.eql([
      ['Fern', 1],
      ['Moss', null],
      ['Rue', 1],
    ]);
  });

  it('keeps what an input method composes out of the record on screen', async () => {
    const page = await insertBehindASave(`<data-browser>${fields('name', 'note')}</data-browser>`);
    await click(page.control('note'));
    await ime.compose('やま');
    await ime.accept('山');
    await page.finish();
    expect([page.source.mode, page.source.record.value('note')]).to.eql(['insert', '山']);
    expect((await page.rows('note'))[0]).to.eql([null]);
  });

  it("is not overtaken by a script's command", async () => {
    const page = await insertBehindASave(`<data-browser>${fields('name')}</data-browser>`);
    await type('Rue');
    const moved = page.source.first();
    await page.finish();
    expect([await moved, page.source.index, await page.rows('name')]).to.eql([
      true,
      0,
      [['Fern'], ['Moss'], ['Rue']],
    ]);
  });
});

describe('a save that is never answered', () => {
  for (const [how, giveUp] of Object.entries({
    Esc: () => press('Escape'),
    'its button': () => click(statusBar().querySelector('button')),
  })) {
    it(`shows, and is given up by ${how}, which keeps the draft and drops the keys behind it`, async () => {
      const page = await insertBehindASave(`<data-browser>${fields('name')}</data-browser>`);
      await type('Rue');
      await until(() => status() === 'Saving…');
      await giveUp();
      await page.source.settled();
      expect(status()).to.equal('What you typed or clicked during the wait was not applied.');
      expect(page.source.error.message).to.match(/^You stopped waiting/);
      expect([page.source.mode, page.source.record.value('qty'), page.control('name').value]).to.eql([
        'update',
        6,
        'Fern',
      ]);
      await page.finish();
      expect([await page.source.save(), await page.stored('qty'), status()]).to.eql([true, 6, '']);
    });
  }
});

describe('a toolbar whose records are loading', () => {
  it('keeps its tab stop, and its Insert waits', async () => {
    const page = await formPage(
      `<data-browser>${fields('name')}</data-browser>
       <data-source id="pots" from="pot" master="s">
         <data-navigator buttons="insert delete undo"></data-navigator><data-table></data-table>
       </data-source>`,
      `${PLANTS} create table pot (id integer primary key, plant integer references plant, colour text);`,
    );
    await page.source.insert();
    const { release, requests } = holdRequests(page.source, 'rows');
    await click(page.control('name'));
    await press(...'Rue', 'Enter');
    await until(() => requests.some(({ source }) => source === 'pot'));
    await press('Tab', 'Enter', ...'red', 'Enter');
    release();
    await page.source.settled();
    expect(await page.db.query('select name, colour from plant join pot on plant = plant.id')).to.eql([
      { name: 'Rue', colour: 'red' },
    ]);
  });
});

describe('text that comes without a key while Insert waits', () => {
  for (const view of [
    `<data-browser>${fields('name')}</data-browser>`,
    '<data-table><data-column field="name"></data-column></data-table>',
  ]) {
    it(`reaches the new record in its order: ${view.slice(0, 13)}`, async () => {
      const page = await insertBehindASave(view);
      await type('Zoë ');
      await ime.compose('きく');
      await ime.accept('菊');
      await press('s', 'Enter');
      await page.finish();
      expect((await page.rows('name')).at(-1)).to.eql(['Zoë 菊s']);
    });
  }
});

describe('text that comes without a key, behind a waiting Tab', () => {
  for (const [kind, markup] of Object.entries({
    'a checkbox': '<input id="start" type="checkbox" name="hardy">',
    'a list': '<select id="start" name="size"><option>s</option><option>l</option></select>',
    'a button': '<button id="start" type="button">Help</button>',
    'a read-only box': '<input id="start" name="note" readonly>',
    "a field's checkbox": '<data-field id="start" field="hardy"></data-field>',
  })) {
    it(`is not lost on ${kind}`, async () => {
      const page = await insertBehindASave(`<data-browser>${markup}<input name="name"></data-browser>`);
      page.root.querySelector('#start').focus();
      await press('Tab');
      await ime.compose('きく');
      await ime.accept('菊');
      await page.finish();
      await press('s', 'Enter');
      await page.source.settled();
      expect(await page.rows('name')).to.eql([['Fern'], ['Moss'], ['菊s']]);
      expect(document.querySelector('body > textarea')).to.equal(null);
    });
  }

  it('is not lost on a read-only cell', async () => {
    const page = await formPage(
      '<data-table><data-column field="note" readonly></data-column><data-column field="name"></data-column></data-table>',
    );
    const { release, requests } = holdRequests(page.source, 'write');
    page.root.querySelector('data-table').focus();
    await page.source.setValue('qty', 6);
    await press('ArrowDown');
    await until(() => requests.length);
    await press('ArrowRight');
    await ime.compose('きく');
    await ime.accept('菊');
    release();
    await until(() => page.source.record.value('name') === '菊');
    expect(page.source.index).to.equal(1);
  });
});

describe('a composition that outlasts the wait', () => {
  for (const [where, clicks] of [
    ["on the navigator's button", false],
    ['in a field', true],
  ]) {
    it(`gives its text once: ${where}`, async () => {
      const page = await insertBehindASave(`<data-browser>${fields('name')}</data-browser>`);
      if (clicks) await click(page.control('name'));
      await ime.compose('すず');
      await page.finish();
      await ime.compose('すずき');
      await ime.accept('鈴木');
      await press('Enter');
      await until(async () => (await page.rows('name')).length === 3);
      expect(await page.rows('name')).to.eql([['Fern'], ['Moss'], ['鈴木']]);
    });
  }
});

describe('a selection that is made during a slow move', () => {
  for (const [what, start, end, stored] of [
    ['all of the text', 0, 4, 'Wild '],
    ['the start of the text', 0, 0, 'Wild Moss'],
  ]) {
    it(`holds in the next record: ${what}`, async () => {
      const page = await formPage(`${NAVIGATOR}<data-browser>${fields('name')}</data-browser>`);
      const { release, requests } = holdRequests(page.source, 'write');
      await page.source.setValue('qty', 6);
      await click(button(page.root, 'next'));
      await until(() => requests.length);
      await click(page.control('name'));
      page.control('name').setSelectionRange(start, end);
      await type('Wild ');
      release();
      await page.source.settled();
      expect([page.source.index, page.source.record.value('name')]).to.eql([1, stored]);
    });
  }
});

describe('typing on a cell', () => {
  it('keeps a first character that is all that the cell held', async () => {
    const page = await formPage('<data-table><data-column field="qty"></data-column></data-table>');
    await page.source.setValue('qty', 1);
    await page.source.save();
    page.root.querySelector('data-table').focus();
    await page.keys('1', '2', 'Enter');
    expect(await page.stored('qty')).to.equal(12);
  });
});

describe('keys in a detail that is loading', () => {
  const SQL = `
    create table plant (id integer primary key, name text);
    create table pot (id integer primary key, plant_id integer references plant, label text, full boolean);
    insert into plant values (1, 'Fern'), (2, 'Moss');
    insert into pot values (1, 1, 'a', 0), (2, 2, 'b', 0), (3, 2, 'c', 0);`;

  /** Presses Next and Tab, and then `keys` while the detail's rows are held. Gives the detail's rows afterwards. */
  async function typeAhead(view, ...keys) {
    const page = await formPage(
      `<data-navigator buttons="next"></data-navigator><data-source from="pot">${view}</data-source>`,
      SQL,
    );
    const detail = page.source.querySelector('data-source');
    detail.master = page.source;
    await detail.settled();
    const { release, requests } = holdRequests(detail, 'rows');
    await click(button(page.root, 'next'));
    await until(() => requests.length);
    await press('Tab', ...keys);
    release();
    await detail.settled();
    return (await page.db.query('select label, full from pot order by id')).map(Object.values);
  }

  it('wait for its rows, in a table', async () => {
    const table = '<data-table><data-column field="label"></data-column></data-table>';
    expect(await typeAhead(table, 'ArrowDown', ...'clay', 'Enter')).to.eql([
      ['a', 0],
      ['b', 0],
      ['clay', 0],
    ]);
  });

  it('wait for its record, in a form, whose tab stops stay', async () => {
    const form = '<data-browser><input type="checkbox" name="full"><input name="label"></data-browser>';
    expect(await typeAhead(form, 'Space', 'Tab', ...'clay', 'Enter')).to.eql([
      ['a', 0],
      ['clay', 1],
      ['c', 0],
    ]);
  });
});

describe('a key that has waited', () => {
  it('gets the focus back from its dialog, though the row has moved meanwhile', async () => {
    const page = await formPage('<data-table><data-column field="name"></data-column></data-table>');
    const table = page.root.querySelector('data-table');
    table.focus();
    const { release, requests } = holdRequests(page.source, 'position');
    await press('Insert', ...'Rue', 'Enter', 'Delete');
    await until(() => requests.length && page.source.shadowRoot.querySelector('dialog'));
    release();
    await until(() => page.source.index === 2);
    await table.updateComplete;
    await press('Enter');
    await page.source.settled();
    expect([table.matches(':focus-within'), page.source.rowCount]).to.eql([true, 3]);
  });

  it('extends a selection', async () => {
    const page = await insertBehindASave(`<data-browser>${fields('name')}</data-browser>`);
    await type('Rosemary');
    await press(...Array(5).fill('Shift+ArrowLeft'), 'Shift+ArrowRight', 'Backspace');
    await page.finish();
    expect(page.control('name').value).to.equal('Rose');
  });

  it('steps a number', async () => {
    const page = await insertBehindASave('<data-browser><input type="number" name="qty"></data-browser>');
    await press('5', 'ArrowUp');
    await page.finish();
    expect(page.native('input').value).to.equal('6');
  });

  it('changes nothing, and says so, when only the browser could act on it', async () => {
    const page = await insertBehindASave(
      '<data-browser><select name="note"><option>damp</option><option>dry</option></select></data-browser>',
    );
    await press('Alt+ArrowDown', 'ArrowDown');
    await page.finish();
    expect(page.source.dirty).to.equal(false);
    await until(() => status().includes('was not applied'));
  });
});

describe('while a listener is waited for', () => {
  it("keys are left to the page's own dialog", async () => {
    const page = await formPage(
      `${NAVIGATOR}<data-browser>${fields('name')}<dialog><input id="why"></dialog></data-browser>`,
    );
    const dialog = page.native('dialog');
    page.source.addEventListener('before-update', (event) =>
      event.waitUntil(new Promise((resolve) => (dialog.showModal(), (dialog.onclose = resolve)))),
    );
    await page.source.setValue('qty', 6);
    await click(button(page.root, 'next'));
    await until(() => dialog.open);
    await type('typo');
    expect(page.native('#why').value).to.equal('typo');
    dialog.close();
    await page.source.settled();
  });

  it('keys stay out of the record that is being left', async () => {
    const page = await formPage(`${NAVIGATOR}<data-browser>${fields('name')}</data-browser>`);
    page.source.confirmUpdate = true;
    let answer;
    page.source.addEventListener('confirm-edit', (event) =>
      event.respondWith(new Promise((resolve) => (answer = resolve))),
    );
    await page.source.setValue('qty', 6);
    await click(button(page.root, 'insert'));
    await until(() => answer);
    await click(page.control('name'));
    await type('Rue');
    answer('yes');
    await page.source.settled();
    const [{ name }] = await page.db.query('select name from plant order by id');
    expect([name, page.source.record.value('name')]).to.eql(['Fern', 'Rue']);
  });
});
