import { expect } from '@open-wc/testing';
import { html } from 'lit';
import { click, mount, plants, press, until } from '../mount.js';
import { all, answering, heard, paste, putOnClipboard, selected, writes } from './hands.js';
import { libreOffice } from './spreadsheets.js';

const lines = (count, line) => Array.from({ length: count }, (_, i) => line(i)).join('\r\n') + '\r\n';

describe('pasting', () => {
  it('saves one value in the current cell', async () => {
    const t = await mount();
    await t.pick(1, 2);
    await paste(t, '1,200');
    expect([await t.stored(2), t.texts(1)[2], t.source.mode, t.focused()]).to.eql([
      [2, 'plant 2', 1200, null],
      '1200',
      'browse',
      [1, 2],
    ]);
  });

  it('leaves the next row alone after a final line break', async () => {
    const t = await mount();
    await t.pick(0, 2);
    await paste(t, '5\t9\r\n');
    expect((await all(t, 'qty, remark')).slice(0, 2)).to.eql([
      [5, '9'],
      [20, null],
    ]);
  });

  it('begins at the top left of a range, and fills the range with one value', async () => {
    const t = await mount();
    await t.pick(2, 3);
    await t.keys('Shift+ArrowUp', 'Shift+ArrowLeft');
    await paste(t, '8\r\n');
    expect(await all(t, 'qty, remark')).to.eql([
      [10, null],
      [8, '8'],
      [8, '8'],
      [40, null],
      [50, null],
    ]);
    expect(selected(t)).to.equal('1-2:2-3');
    await paste(t, '1\n\n3');
    expect((await all(t, 'qty')).flat()).to.eql([10, 1, null, 3, 50]);
  });

  it('inserts the rows past the end, with defaults for their empty cells, as one write and one undo step', async () => {
    const t = await mount({ sql: plants(2) });
    const before = await all(t);
    await t.pick(1, 1);
    await paste(t, 'fern\t1\t\t\nmoss\t\twet\t\nivy\t3\t\t\n\t\t\t\n');
    const after = [before[0], [2, 'fern', 1, null], [3, 'moss', 7, 'wet'], [4, 'ivy', 3, null]];
    expect([await all(t), writes(t).length, t.source.rowCount]).to.eql([after, 1, 4]);
    await t.keys('Control+z');
    expect(await all(t)).to.eql(before);
    await t.keys('Control+y');
    expect(await all(t)).to.eql(after);
    await t.keys('Control+z', 'Control+Shift+Z');
    expect([await all(t), writes(t).length]).to.eql([after, 5]);
    await heard('Redone.');
  });

  it('fills an empty table', async () => {
    const t = await mount({ sql: plants(0) });
    await click(t.grid);
    await t.settle();
    await paste(t, '\tfern\n9\tmoss');
    expect(await all(t, 'id, name')).to.eql([
      [1, 'fern'],
      [9, 'moss'],
    ]);
  });

  it('begins at the first column of an empty table, whichever was current before', async () => {
    const t = await mount();
    await t.pick(0, 2);
    t.source.filter = 'id > 5';
    await t.settle();
    await click(t.grid);
    await t.settle();
    await paste(t, '8\tfern\n9\tmoss');
    expect((await all(t, 'id, name')).slice(5)).to.eql([
      [8, 'fern'],
      [9, 'moss'],
    ]);
  });

  for (const batch of [false, true]) {
    it(`goes to the first of the rows that it adds from a new record (batch: ${batch})`, async () => {
      const t = await mount({ sql: plants(300), source: { batch } });
      await t.pick(0, 1);
      await t.keys('Insert', 'F2');
      await paste(t, 'fern\nmoss\n');
      expect([t.source.record.value('name'), t.focused(), t.inSight(t.row(300))]).to.eql([
        'fern',
        [300, 1],
        true,
      ]);
    });
  }

  it('adds many rows from a new record, and changes none', async () => {
    const t = await mount({ sql: plants(2) });
    await t.pick(0, 1);
    await t.keys('Insert', 'F2');
    await paste(t, 'fern\nmoss\n');
    expect((await all(t, 'name')).flat()).to.eql(['plant 1', 'plant 2', 'fern', 'moss']);
  });

  it('puts one row into the edit that is under way', async () => {
    const t = await mount();
    await t.pick(0, 1);
    await t.keys('Insert', 'a', 'F2', 'ArrowRight');
    await paste(t, '4\tdry');
    expect([t.source.mode, writes(t).length]).to.eql(['insert', 0]);
    await t.source.save();
    expect(await t.stored(6)).to.eql([6, 'a', 4, 'dry']);
  });

  it('saves an edit first when more rows are pasted', async () => {
    const t = await mount({ sql: plants(2) });
    await t.pick(0, 1);
    await t.keys('a', 'F2', 'ArrowRight');
    await paste(t, '1\n2');
    expect(await all(t, 'name, qty')).to.eql([
      ['a', 1],
      ['plant 2', 2],
    ]);
  });

  it('never reaches other records because that save has moved one', async () => {
    const t = await mount({ source: { sort: 'name' } });
    await t.pick(0, 1);
    await t.keys('z', 'F2', 'ArrowRight');
    await paste(t, '1\n2');
    const stored = (await all(t, 'qty')).flat();
    expect(stored).to.eql(t.source.error ? [10, 20, 30, 40, 50] : [1, 2, 30, 40, 50]);
  });

  it('spreads several cells from an open editor', async () => {
    const t = await mount({ sql: plants(3) });
    await t.pick(0, 1);
    await t.keys('F2');
    await paste(t, 'fern\t1\nmoss\t2\n');
    expect([t.editor(), t.focused(), writes(t).length]).to.eql([null, [0, 1], 1]);
    expect(await all(t, 'name, qty')).to.eql([
      ['fern', 1],
      ['moss', 2],
      ['plant 3', 30],
    ]);
  });

  it('adds rows from the editor that Insert has opened', async () => {
    const t = await mount({ sql: plants(1) });
    await t.pick(0, 1);
    await t.keys('Insert');
    await paste(t, 'fern\t1\nmoss\t2');
    expect(await all(t, 'name, qty')).to.eql([
      ['plant 1', 10],
      ['fern', 1],
      ['moss', 2],
    ]);
  });

  it('spreads one row over a new record, in place of text that is no value', async () => {
    const t = await mount();
    await t.pick(0, 1);
    await t.keys('Insert', 'a', 'Tab', 'x');
    await paste(t, '4\tdry');
    expect([t.source.mode, writes(t).length]).to.eql(['insert', 0]);
    await t.source.save();
    expect(await t.stored(6)).to.eql([6, 'a', 4, 'dry']);
  });

  const lateTexts = {
    'spreads several cells': [
      'fern\t1\nmoss\t2',
      [
        ['a', 10],
        ['fern', 1],
        ['moss', 2],
      ],
    ],
    'types one value': [
      'fern',
      [
        ['a', 10],
        ['fern', 7],
      ],
    ],
  };
  for (const [does, [text, stored]] of Object.entries(lateTexts)) {
    it(`${does} when Insert is still waiting for a save`, async () => {
      const t = await mount({ sql: plants(1) });
      await t.pick(0, 1);
      await putOnClipboard(text);
      const release = t.network.hold('write');
      await press('a', 'Enter', 'Insert', 'Control+v');
      release();
      await t.settle();
      await t.source.save();
      expect(await all(t, 'name, qty')).to.eql(stored);
    });
  }

  const multiline = {
    'a multi-line editor': ['multiline', 'NULL'],
    'the editor of a text that has line breaks': [undefined, "'x' || char(10) || 'y'"],
  };
  for (const [name, [editor, remark]] of Object.entries(multiline)) {
    it(`leaves several cells to ${name}`, async () => {
      const t = await mount({
        sql: `${plants(2)}; UPDATE plant SET remark = ${remark}`,
        columns: html`<data-column field="remark" .editor=${editor}></data-column>`,
      });
      await t.pick(0, 0);
      await t.keys('F2', 'Control+a');
      await paste(t, 'a\tb\nc\td');
      expect([t.editor().value, writes(t).length]).to.eql(['a\tb\nc\td', 0]);
    });
  }

  it('leaves the paste of one value, and undo, to an open editor', async () => {
    const t = await mount();
    await t.pick(0, 2);
    await paste(t, '5');
    await t.keys('ArrowRight', 'F2');
    await paste(t, 'a b');
    expect([t.editor().value, writes(t).length]).to.eql(['a b', 1]);
    await t.keys('Control+z');
    expect([t.editor().value, writes(t).length]).to.eql(['', 1]);
  });

  it("keeps LibreOffice's line breaks, which only its HTML has", async () => {
    const t = await mount();
    await t.pick(0, 3);
    await paste(t, 'top end\n"x"\n', libreOffice([['top<br>end'], ['&quot;x&quot;']]));
    expect((await all(t, 'remark')).flat().slice(0, 2)).to.eql(['top\nend', '"x"']);
  });

  it('asks once, fires the events of each record, and writes what a listener changes', async () => {
    const t = await mount({ sql: plants(2), source: { confirmEdits: true } });
    const asked = answering(t, 'yes');
    const events = [];
    for (const type of ['before-update', 'before-insert', 'record-change'])
      t.source.addEventListener(type, () => events.push(type));
    t.source.addEventListener('before-insert', ({ detail }) => detail.record.setValue('remark', 'seen'));
    await t.pick(1, 1);
    await paste(t, 'fern\nmoss');
    expect(asked).to.eql([['update', 2]]);
    expect(events).to.eql(['before-update', 'before-insert', 'record-change', 'record-change']);
    expect(await t.stored(3)).to.eql([3, 'moss', 7, 'seen']);
  });

  it('writes nothing when the question is declined', async () => {
    const t = await mount({ source: { confirmUpdate: true } });
    answering(t, 'cancel');
    await t.pick(1, 1);
    await paste(t, 'fern\nmoss');
    expect([writes(t), t.message()]).to.eql([[], undefined]);
  });

  it('stays pending in a batch, and goes on over its new records', async () => {
    const t = await mount({ sql: plants(1), source: { batch: true } });
    await t.pick(0, 1);
    await paste(t, 'a\nb\n');
    await t.pick(0, 1);
    await paste(t, 'a\nc\nd');
    expect([t.source.pendingCount, writes(t)]).to.eql([3, []]);
    await t.source.commit();
    expect((await all(t, 'name')).flat()).to.eql(['a', 'c', 'd']);
  });

  it('reaches rows that are not loaded, with a bar, and can be stopped', async () => {
    const t = await mount({ sql: plants(1500) });
    const bar = () => t.root.querySelector('[part=progress]');
    await t.pick(0, 1);
    await putOnClipboard(lines(2000, (i) => `sort ${i}`));
    let release = t.network.hold('rows');
    await press('Control+v');
    await until(bar);
    await click(bar().querySelector('button'));
    release();
    await t.settle();
    expect([writes(t), bar(), t.message(), t.focused()]).to.eql([[], null, undefined, [0, 1]]);

    release = t.network.hold('write');
    await press('Control+v');
    await until(() => bar()?.innerText === 'Saving…');
    release();
    await t.settle();
    expect(await all(t, 'id, name')).to.eql(Array.from({ length: 2000 }, (_, i) => [i + 1, `sort ${i}`]));
  });

  it('inserts past the end that was seen, and leaves alone what someone else has added there', async () => {
    const t = await mount({ sql: plants(2) });
    await t.pick(1, 1);
    await t.db.query("INSERT INTO plant (name) VALUES ('theirs')");
    await paste(t, 'fern\nmoss');
    expect((await all(t, 'name')).flat()).to.eql(['plant 1', 'fern', 'theirs', 'moss']);
  });
});

describe('a paste that is refused', () => {
  const cases = {
    'an invalid cell': [
      1,
      'a\t1\nb\tmany\nc\tmore',
      'Row 3, column qty: qty must be a whole number. Nothing was pasted.',
    ],
    'a text that is too long': [
      1,
      `a\n${'b'.repeat(41)}`,
      'Row 3, column name: name can hold at most 40 characters. Nothing was pasted.',
    ],
    'a value that the database refuses': [
      1,
      'plant 2\nx\nplant 1',
      /^Row 4, column name: .* Nothing was pasted\.$/,
    ],
    'a new record that lacks a value': [
      2,
      '1\n2\n3\n4\n5',
      'Row 6, column name: name is required. Nothing was pasted.',
    ],
    'more columns than there are': [
      2,
      '1\ta\tb',
      'The clipboard has 3 columns, but there is room for 2 from qty on. Nothing was pasted.',
    ],
    'too many rows': [2, lines(20_001, () => '1'), 'At most 20,000 rows can be changed at once.'],
  };
  for (const [name, [column, text, message]] of Object.entries(cases)) {
    it(`changes nothing for ${name}`, async () => {
      const t = await mount();
      const before = await all(t);
      await t.pick(1, column);
      await paste(t, text);
      expect(t.message()).to[typeof message === 'string' ? 'equal' : 'match'](message);
      expect([await all(t), t.source.mode]).to.eql([before, 'browse']);
    });
  }

  it('takes a read-only cell as it is, however that is spelled, and refuses a change to it', async () => {
    const t = await mount({
      columns: html`<data-column field="name"></data-column
        ><data-column field="qty" label="Stock" readonly></data-column>`,
    });
    await t.pick(0, 0);
    await paste(t, 'a\t10\nb\t20.00');
    expect((await all(t, 'name')).flat().slice(0, 2)).to.eql(['a', 'b']);
    await paste(t, 'c\t10\nd\t21');
    expect([t.message(), t.source.error.field, writes(t).length]).to.eql([
      'Row 2, column Stock: Stock is read-only. Nothing was pasted.',
      'qty',
      1,
    ]);
  });

  it('says that a read-only table cannot be changed, and does not undo there', async () => {
    const t = await mount({ table: { readOnly: true } });
    await t.source.setValue('qty', 1);
    await t.source.save();
    await t.pick(1, 1);
    await t.keys('Control+z');
    await paste(t, 'fern');
    expect([t.message(), writes(t).length]).to.eql(['Records cannot be changed here.', 1]);
  });

  it("does not overwrite someone else's change", async () => {
    const t = await mount();
    await t.pick(0, 2);
    await t.db.query('UPDATE plant SET qty = 21 WHERE id = 2');
    t.source.addEventListener('data-conflict', (event) => event.respondWith('cancel'));
    await paste(t, '1\n2');
    expect([t.source.error.code, (await all(t, 'qty')).flat().slice(0, 2)]).to.eql(['conflict', [10, 21]]);
    expect(t.message()).to.match(/^Row 2\b/);
  });
});
