import { expect } from '@open-wc/testing';
import { listen } from '../announcing/heard.js';
import { click, controlOf, press } from '../data-field/form-page.js';
import { toolbarPage } from './toolbar-page.js';

async function editing(attributes: string, buttons = 'commit rollback undo redo') {
  const parts = await toolbarPage(buttons, {
    attributes,
    beside: '<data-field field="qty"></data-field>',
  });
  const { source, db } = parts;
  return {
    ...parts,
    stored: async () => (await db.query('select qty from tool order by id')).map(({ qty }) => qty),
    async save(index: number, qty: number) {
      await source.seek(index);
      await source.setValue('qty', qty);
      await source.save();
      await source.settled();
    },
  };
}

describe("the navigator's buttons for a batch", () => {
  it('count the pending changes, and commit them', async () => {
    const { navigator, $, part, available, save, use, stored } = await editing('batch');
    expect([available(), part('count').textContent]).to.eql(['', '']);
    await save(0, 50);
    const heard = await listen();
    await save(1, 60);
    expect(await heard()).to.have.members(['Record 2 of 3', 'Pending changes: 2']);
    await save(1, 61);
    expect(await heard()).to.eql(['Pending changes: 2']);
    expect([available(), part('count').textContent, part('commit').ariaDescription]).to.eql([
      'Commit, Roll back, Undo',
      '2',
      'Pending changes: 2',
    ]);
    expect([await stored(), controlOf($('data-field')).ariaDescription]).to.eql([
      [5, 6, 7],
      'Pending change',
    ]);
    await expect(navigator).to.be.accessible();
    await use('commit');
    expect([await stored(), part('count').textContent]).to.eql([[50, 61, 7], '']);
    expect(controlOf($('data-field')).ariaDescription).to.equal(null);
    expect(await heard()).to.have.members(['2 records saved.', 'No pending changes']);
  });

  it('commit a draft that is not saved yet', async () => {
    const { source, use, stored } = await editing('batch');
    await source.setValue('qty', 1);
    await source.settled();
    await use('commit');
    expect(await stored()).to.eql([1, 6, 7]);
  });

  it('ask before they roll back', async () => {
    const { source, part, save, dialog, keys, stored } = await editing('batch');
    await save(0, 50);
    await save(1, 60);
    await click(part('rollback'));
    expect((await dialog()).firstElementChild.textContent).to.equal(
      'Discard the pending changes to 2 records?',
    );
    await keys('Enter');
    expect(source.pendingCount).to.equal(2);
    await press('Enter');
    await dialog();
    await keys('Tab', 'Enter');
    expect([source.pendingCount, source.record.value('qty'), await stored()]).to.eql([0, 6, [5, 6, 7]]);
  });

  it('leave the keys for undo and redo working, also where those have no buttons', async () => {
    const { save, use, keys, stored, source } = await editing('batch', 'commit');
    await save(0, 50);
    await use('commit');
    for (const redo of ['Control+y', 'Control+Shift+z']) {
      await keys('Control+z');
      expect(source.record.value('qty')).to.equal(5);
      await keys(redo);
      expect([source.record.value('qty'), await stored()]).to.eql([50, [50, 6, 7]]);
    }
  });

  it('leave Ctrl+Z in the search box to the box', async () => {
    const { save, use, keys, stored } = await editing('', 'find undo');
    await save(0, 50);
    await use('find');
    await keys('Control+z');
    expect(await stored()).to.eql([50, 6, 7]);
  });

  it('undo and redo a saved change', async () => {
    const { available, save, use, stored } = await editing('');
    await save(0, 50);
    const heard = await listen();
    await use('undo');
    expect([await stored(), available()]).to.eql([[5, 6, 7], 'Redo']);
    expect(await heard()).to.include('Undone.');
    await use('redo');
    expect([await stored(), available()]).to.eql([[50, 6, 7], 'Undo']);
  });
});

describe('the confirmation of many changes', () => {
  const values = new Map([['name', 'x']]);
  for (const [operation, attributes, words] of [
    ['delete', '', ['Delete 3 records?', 'They will be removed from the database.', 'Keep', 'Delete']],
    [
      'delete',
      'batch',
      ['Delete 3 records?', 'Nothing is removed from the database until you commit.', 'Keep', 'Delete'],
    ],
    [
      'update',
      '',
      [
        'Save the changes to 3 records?',
        'What you have entered is not in the database yet.',
        'Discard',
        'Save',
      ],
    ],
    [
      'insert',
      '',
      ['Save 3 new records?', 'What you have entered is not in the database yet.', 'Discard', 'Save'],
    ],
  ] as const) {
    it(`counts the records to ${operation} ${attributes}`, async () => {
      const { source, dialog, keys } = await editing(`confirm-edits ${attributes}`);
      const { binding } = source.cursor;
      const { rows } = await binding.read('rows', { ...binding.query, place: { at: 0 }, limit: 3 });
      const done = binding.input.run((commands) =>
        commands.applyChanges(rows.map((row) => ({ operation, row, values }))),
      );
      const texts = [...(await dialog()).querySelectorAll('h2, p, button')].map((it) =>
        it.textContent.trim(),
      );
      await keys('Escape');
      expect([texts, await done]).to.eql([words, false]);
    });
  }
});
