import { expect } from '@open-wc/testing';
import '../../../src/elements/data-navigator/data-navigator.js';
import { click, mount, type, until } from '../data-table/mount.js';
import { otherUser } from './other-user.js';

describe('a live batch', () => {
  it('counts the pending change of a deleted record, and shows and saves it at the commit', async () => {
    const t = await mount({ source: { live: true, batch: true } });
    t.page.insertAdjacentHTML(
      'beforeend',
      '<data-navigator source="rows" buttons="commit"></data-navigator>',
    );
    const toolbar = t.page.lastElementChild.shadowRoot;
    await t.pick(1, 1);
    await type('mine');
    await t.keys('Enter');
    await otherUser(t.db.endpoint).delete(2);
    await until(() => t.source.rowCount === 4);
    await t.settle();
    expect([t.texts(1)[1], toolbar.querySelector('[part=count]').textContent]).to.eql(['plant 3', '1']);

    await click(toolbar.querySelector('button'));
    const dialog = () =>
      [...document.querySelectorAll('*')]
        .map((e) => e.shadowRoot?.querySelector('dialog[open]'))
        .find(Boolean);
    await until(dialog);
    expect([...dialog().querySelectorAll('td')].map((cell) => cell.textContent)).to.eql(['plant 2', 'mine']);
    await click(
      [...dialog().querySelectorAll('button')].find((b) => b.textContent.includes('Save mine as new')),
    );
    await until(() => !t.source.pendingCount);
    expect(await t.stored(2)).to.eql([2, 'mine', 20, null]);
  });
});
