import { expect } from '@open-wc/testing';
import '../../../src/elements/data-navigator/data-navigator.js';
import '../../../src/elements/data-table/data-table.js';
import { resetMouse, sendKeys, sendMouse } from '../../support/browser/commands.js';
import { until } from '../../support/browser/until.js';
import { centreOf, frame } from '../data-table/mount.js';
import { answer, button } from '../together/workshop.js';
import { click, errorOf, fields, formPage, holdRequests, PLANTS, press, retype } from './form-page.js';

const NAVIGATOR = '<data-navigator></data-navigator>';
const FORMS = {
  field: fields('name', 'note'),
  'native control': '<data-browser><input name="name"><textarea name="note"></textarea></data-browser>',
};
const LINES = `${PLANTS} update plant set note = 'dry' || char(10) || 'shade' where id = 1;`;

async function form(markup, sql = PLANTS) {
  const page = await formPage(markup + NAVIGATOR, sql);
  const box = (name) => page.native(`[name=${name}]`) ?? page.control(name);
  const all = async (columns) =>
    (await page.db.query(`select ${columns} from plant order by id`)).map(Object.values);
  return { ...page, box, all, tool: (name) => button(page.native('data-navigator'), name) };
}

afterEach(() => resetMouse());

for (const [kind, markup] of Object.entries(FORMS)) {
  describe(`undo in a ${kind}`, () => {
    it("never brings another record's text, wherever the focus is", async () => {
      const { source, box, tool, keys } = await form(markup, LINES);
      await retype(box('note'), 'wet');
      await click(tool('Next'));
      await source.settled();
      for (const place of [tool('Previous'), box('name'), box('note')]) {
        place.focus();
        await keys('Control+z', 'Control+z', 'Control+y', 'Control+y');
        expect([source.mode, box('note').value]).to.eql(['browse', 'damp']);
      }
    });

    it("takes back and redoes this record's typing, and no more", async () => {
      const { source, box, keys } = await form(markup, LINES);
      await retype(box('note'), 'wet');
      await source.next();
      await source.settled();
      await keys('Control+End', 'x', 'Control+z', 'Control+y');
      expect([box('note').value, source.record.value('note')]).to.eql(['dampx', 'dampx']);
      await keys('Control+z', 'Control+z', 'Control+z');
      expect([box('note').value, source.dirty]).to.eql(['damp', false]);
    });

    it('brings back a text that was wiped', async () => {
      const { source, box, keys } = await form(markup);
      await retype(box('note'), 'wet');
      await keys('Control+a', 'Backspace', 'Control+z');
      expect([box('note').value, source.record.value('note')]).to.eql(['wet', 'wet']);
    });

    it("does not stand in the way of the page's own undo", async () => {
      const { box, native, keys } = await form(`${markup}<input id="own">`);
      await retype(native('#own'), 'a');
      await retype(box('name'), 'I');
      await keys('Escape');
      native('#own').focus();
      await keys('Control+z', 'Control+z');
      expect([native('#own').value, box('name').value]).to.eql(['', 'Fern']);
    });
  });
}

describe('keys that follow Insert while the last record is being saved', () => {
  async function typeAhead(markup, name, ...keys) {
    const page = await form(markup);
    const { release, requests } = holdRequests(page.source, 'write');
    await page.source.setValue('name', name);
    await click(page.tool('Insert'));
    await until(() => requests.length);
    // As in a double click.
    await click(page.tool('Insert'));
    await press(...keys);
    release();
    await page.source.settled();
    return page;
  }

  for (const [kind, markup] of Object.entries({ ...FORMS, table: '<data-table></data-table>' })) {
    it(`go into the new record of a ${kind}`, async () => {
      const page = await typeAhead(
        markup,
        'Ivy',
        ...'xy',
        'Control+a',
        ...'Rxe',
        'ArrowLeft',
        'Backspace',
        'u',
        'Space',
        'End',
        'Tab',
        ...'dr',
      );
      await page.keys('y');
      expect([page.source.mode, page.source.rowCount]).to.eql(['insert', 2]);
      await page.source.save();
      expect(await page.all('name, note')).to.eql([
        ['Ivy', null],
        ['Moss', 'damp'],
        ['Ru e', 'dry'],
      ]);
    });
  }

  it('tick a box, fill a number, and save on Enter', async () => {
    const page = await typeAhead(
      fields('name', 'hardy', 'qty'),
      'Ivy',
      'R',
      'Tab',
      'Space',
      'Tab',
      '4',
      'Enter',
    );
    expect((await page.all('name, hardy, qty'))[2]).to.eql(['R', 1, 4]);
  });

  const natives = (middle) => `<data-browser><input name="name">${middle}<input name="note"></data-browser>`;

  it('choose from a list', async () => {
    const list =
      '<select name="size"><option value="s">Small</option><option value="t">Smallest</option></select>';
    const { source } = await typeAhead(natives(list), 'Ivy', 'R', 'Tab', ...'smalle', 'Tab', 'd');
    expect(['name', 'size', 'note'].map((name) => source.record.value(name))).to.eql(['R', 't', 'd']);
  });

  it('end at a native date that is left half typed, and say so', async () => {
    const { source } = await typeAhead(
      natives('<input name="sown" type="date">'),
      'Ivy',
      'R',
      'Tab',
      '1',
      ...Array(4).fill('Tab'),
      '2',
    );
    expect(['name', 'sown', 'note'].map((name) => source.record.value(name))).to.eql(['R', null, null]);
    expect(source.cursor.binding.notes).not.to.be.empty;
  });

  it('reach no record when that save is refused', async () => {
    const page = await form(FORMS.field, `${PLANTS} create unique index one_name on plant (name);`);
    const { release, requests } = holdRequests(page.source, 'write');
    await retype(page.box('name'), 'Moss');
    await click(page.tool('Insert'));
    await until(() => requests.length);
    await press(...'Rue');
    release();
    await page.source.settled();
    expect([page.source.mode, page.source.error.field, page.box('name').value]).to.eql([
      'update',
      'name',
      'Moss',
    ]);
  });
});

describe('a number that is being typed', () => {
  for (const [setting, key] of Object.entries({ confirmUpdate: 'Enter', confirmCancels: 'Escape' })) {
    it(`keeps its text and caret through the question of ${setting}`, async () => {
      const { source, box, keys } = await form(fields('name', 'price'));
      source[setting] = true;
      await retype(box('price'), '44');
      await press(key);
      await answer(source, 'Keep editing');
      await source.settled();
      await keys('5');
      expect(box('price').value).to.equal('445');
      await keys('Shift+Tab');
      expect(box('price').value).to.equal('445.000');
    });
  }

  for (const [name, mode, error] of [
    ['Cancel', 'browse', ''],
    ['Refresh', 'update', 'qty must be a whole number.'],
  ]) {
    it(`does not move ${name} from under a click by turning out to be wrong`, async () => {
      const { source, box, field, tool } = await form(fields('qty'));
      box('qty').select();
      box('qty').focus();
      await sendKeys({ type: '5x' });
      await source.settled();
      const position = centreOf(tool(name));
      await sendMouse({ type: 'move', position });
      await sendMouse({ type: 'down' });
      await frame();
      expect(centreOf(tool(name))).to.eql(position);
      await sendMouse({ type: 'up' });
      await source.settled();
      expect([source.mode, errorOf(field('qty'))]).to.eql([mode, error]);
    });
  }
});
