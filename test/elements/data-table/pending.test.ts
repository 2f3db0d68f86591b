import { expect } from '@open-wc/testing';
import { click, mount, plants } from './mount.js';

const labelOf = (t, row) => t.row(row).querySelector('[role=rowheader]').ariaLabel;
const signOf = (t, row) =>
  getComputedStyle(t.row(row).firstElementChild, '::before').content.match(/"(.)"/)?.[1];

/** A batch with a changed, a deleted and a new record, made in code: the table's input side has no part in it. */
async function batchOfThree(name = 'fern') {
  const t = await mount({ sql: plants(3), source: { batch: true } });
  const { source } = t;
  for (const step of [
    () => source.setValue('qty', 11),
    () => source.next(),
    () => source.delete(),
    () => source.insert(),
    () => source.setValue('name', name),
    () => source.save(),
    () => source.seek(2),
  ]) {
    expect(await step(), String(step)).to.be.true;
  }
  await t.settle();
  return t;
}

describe('a table on a batch', () => {
  it('shows and tells what is pending, until it is committed', async () => {
    const t = await batchOfThree();
    expect([0, 1, 2, 3].map((row) => [t.row(row).part.value, signOf(t, row), labelOf(t, row)])).to.eql([
      ['row pending updated', '•', '1, changed, not committed'],
      ['row pending deleted', '−', '2, to be deleted'],
      ['row current', undefined, null],
      ['row pending inserted', '+', '4, new, not committed'],
    ]);
    expect([1, 2].map((column) => t.cell(0, column).getAttribute('aria-description'))).to.eql([
      null,
      'Not committed',
    ]);
    expect(getComputedStyle(t.cell(1, 1)).textDecorationLine).to.equal('line-through');
    expect(t.texts(3)).to.eql(['auto', 'fern', '7', '']);
    await expect(t.table).to.be.accessible();
    await t.source.commit();
    await t.settle();
    expect([t.root.querySelector('[part~=pending]'), t.texts(2)]).to.eql([null, ['4', 'fern', '7', 'NULL']]);
  });

  it('marks the record and the cell for which a commit was refused', async () => {
    const t = await batchOfThree('plant 3');
    expect(await t.source.commit()).to.be.false;
    await t.settle();
    expect([signOf(t, 3), labelOf(t, 3), t.cell(3, 1).ariaInvalid]).to.eql(['!', '4, refused', 'true']);
    expect(t.cell(3, 1).getAttribute('aria-description')).to.match(/name/i);
  });

  it('takes back one change from the menu', async () => {
    const t = await batchOfThree();
    await click(t.cell(1, 1), 'right');
    await t.settle();
    await click(
      [...t.root.querySelectorAll('[role=menuitem]')].find((item) => item.textContent === 'Revert change'),
    );
    await t.settle();
    expect([t.row(1).part.value, t.source.pendingCount]).to.eql(['row current', 2]);
  });
});
