import { expect } from '@open-wc/testing';
import { html } from 'lit';
import '../../../src/elements/data-navigator/data-navigator.js';
import { ime } from '../../support/browser/commands.js';
import { beside, click, frame, mount, plants, press, secondTable, type, until } from './mount.js';

const names = async (t) => (await t.db.query('SELECT name FROM plant ORDER BY id')).map(({ name }) => name);

/** Types into the second record while the save of the first is held, until the result is called. */
async function typeAhead(t) {
  await t.pick(0, 1);
  const release = t.network.hold('write');
  await type('ash');
  await press('Enter', 'ArrowDown');
  await type('birch');
  return release;
}

describe('typing faster than the server answers', () => {
  const leaving = {
    'an arrow': () => press('F2', 'ArrowDown'),
    'a click': (t) => click(t.cell(1, 1)),
    'Enter and an arrow': () => press('Enter', 'ArrowDown'),
  };
  for (const [name, leave] of Object.entries(leaving)) {
    it(`puts what follows ${name} into the next record`, async () => {
      const t = await mount();
      await t.pick(0, 1);
      const release = t.network.hold('write');
      await type('ash');
      await leave(t);
      await type('birchx');
      await press('Backspace', 'Tab', '4', '2', 'Enter');
      release();
      await t.settle();
      expect([await t.stored(1), await t.stored(2)]).to.eql([
        [1, 'ash', 10, null],
        [2, 'birch', 42, null],
      ]);
    });
  }

  // Each gives a way to make the fifth record current.
  const elsewhere = {
    "a navigator's button": async (t) => {
      const navigator = await beside(t, 'data-navigator');
      return () => click(navigator.shadowRoot.querySelector('[part~=last]'));
    },
    "a navigator's search": async (t) => {
      const navigator = await beside(t, 'data-navigator', { buttons: 'find' });
      return async () => {
        await click(navigator.shadowRoot.querySelector('input'));
        await type('plant 5');
        await press('Enter');
      };
    },
    'a click in another table': async (t) => {
      const clickRow = await secondTable(t);
      return () => clickRow(4);
    },
    'a filter': async (t) => {
      t.table.filterable = true;
      await t.settle();
      return async () => {
        await click(t.root.querySelector('[aria-label="Filter name"]'));
        await type('plant 5');
        await press('Enter');
      };
    },
    'a sort': async (t) => {
      await t.db.query('UPDATE plant SET qty = 1 WHERE id = 5');
      return () => click(t.header(2));
    },
  };
  for (const [name, prepare] of Object.entries(elsewhere)) {
    it(`is not overtaken by ${name}`, async () => {
      const t = await mount();
      const goToFifth = await prepare(t);
      const release = await typeAhead(t);
      await goToFifth();
      release();
      await t.settle();
      expect(await names(t)).to.eql(['ash', 'birch', 'plant 3', 'plant 4', 'plant 5']);
      expect([t.source.record.value('id'), t.source.mode]).to.eql([5, 'browse']);
    });
  }

  it("gives a navigator's button its place between the keys before it and those after it", async () => {
    const t = await mount();
    const navigator = await beside(t, 'data-navigator');
    const release = await typeAhead(t);
    await press('Enter', 'ArrowDown');
    await click(navigator.shadowRoot.querySelector('[part~=delete]'));
    await click(t.cell(3, 1));
    await type('oak');
    await press('Enter');
    release();
    await t.settle();
    expect(await names(t)).to.eql(['ash', 'birch', 'oak', 'plant 5']);
  });

  it('leaves the focus in a filter that is being typed in when the text arrives', async () => {
    const t = await mount({ table: { filterable: true } });
    const release = await typeAhead(t);
    const filter = t.root.querySelector('[aria-label="Filter name"]');
    await click(filter);
    await type('plant');
    release();
    await t.settle();
    await type(' 5');
    await t.settle();
    expect([filter.value, t.source.sort, (await t.stored(2))[1]]).to.eql(['plant 5', undefined, 'birch']);
  });

  it('holds nothing up once its table is removed in the middle of a composition', async () => {
    const t = await mount();
    const navigator = await beside(t, 'data-navigator');
    await t.pick(0, 1);
    await ime.compose('に');
    await frame();
    t.table.remove();
    // Whatever element is removed, Firefox takes no more keys until another composition has ended.
    await ime.compose('に');
    await ime.accept('に');
    await click(navigator.shadowRoot.querySelector('[part~=last]'));
    await t.settle();
    expect(t.source.index).to.equal(4);
  });

  it('enters record after record', async () => {
    const t = await mount();
    await t.pick(0, 0);
    const release = t.network.hold('write');
    for (const [name, qty] of [
      ['ash', '1'],
      ['elm', '2'],
      ['yew', '3'],
    ]) {
      await press('Insert');
      await type(name);
      await press('Tab', qty, 'Enter');
    }
    release();
    await t.settle();
    const rows = await t.db.query('SELECT name, qty FROM plant WHERE id > 5 ORDER BY id');
    expect(rows.map(Object.values)).to.eql([
      ['ash', 1],
      ['elm', 2],
      ['yew', 3],
    ]);
  });

  it('waits for a page that a move needs', async () => {
    const t = await mount({ sql: plants(1000) });
    await t.pick(0, 1);
    const release = t.network.hold('rows');
    await press('Control+End');
    await type('last');
    await press('Enter');
    release();
    await t.settle();
    expect([(await t.stored(1))[1], (await t.stored(1000))[1]]).to.eql(['plant 1', 'last']);
  });

  it('takes a click to the record that was clicked, wherever a save moves it', async () => {
    const t = await mount({ source: { sort: 'qty' } });
    await t.pick(0, 2);
    const release = t.network.hold('write');
    await press('9', '9', 'Enter');
    await click(t.cell(2, 1));
    await press('z', 'Enter');
    release();
    await t.settle();
    expect(await t.db.query("SELECT id FROM plant WHERE name = 'z'")).to.eql([{ id: 3 }]);
  });

  it('types nothing into the old record when the move is refused', async () => {
    const t = await mount();
    await t.pick(0, 1);
    const release = t.network.hold('write');
    await type('plant 3');
    await press('Enter', 'ArrowDown', 'x', 'Enter');
    release();
    await t.settle();
    expect([t.source.index, t.editor().value, (await t.stored(2))[1]]).to.eql([0, 'plant 3', 'plant 2']);
  });

  it('waits for a long text, and adds to all of it', async () => {
    const essay = 'word '.repeat(4000);
    const t = await mount({
      sql: `CREATE TABLE note (id INTEGER PRIMARY KEY, body TEXT); INSERT INTO note VALUES (1, '${essay}')`,
      from: 'note',
    });
    await t.pick(0, 1);
    const release = t.network.hold('load');
    await press('F2', 'End');
    await type('end');
    await press('Enter');
    release();
    await t.settle();
    expect((await t.stored(1))[1]).to.equal(`${essay}end`);
  });

  it('waits for the search of a lookup', async () => {
    const t = await mount({
      sql: `${plants()}; CREATE TABLE pot (id INTEGER PRIMARY KEY, title TEXT); INSERT INTO pot VALUES (10, 'Clay'), (11, 'Zinc')`,
      columns: html`<data-column field="qty" lookup-from="pot"></data-column
        ><data-column field="remark"></data-column>`,
    });
    await t.pick(0, 0);
    const release = t.network.hold('choices');
    await press('z', 'i', 'Tab', 'o', 'k', 'Enter');
    release();
    await until(() => t.source.record.value('remark') === 'ok');
    await t.settle();
    expect(await t.stored(1)).to.eql([1, 'plant 1', 11, 'ok']);
  });

  it('lets Tab leave the grid while a save is under way', async () => {
    const t = await mount();
    await t.pick(0, 1);
    const release = t.network.hold('write');
    await press('a', 'Enter', 'Tab');
    release();
    await t.settle();
    expect([document.activeElement.id, (await t.stored(1))[1]]).to.eql(['after', 'a']);
  });
});
