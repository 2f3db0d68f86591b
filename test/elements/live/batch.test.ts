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
    expect(dialog().querySelector('#subject').textContent).to.equal('plant 2 (id: 2)');
    await click(
      [...dialog().querySelectorAll('button')].find((b) => b.textContent.includes('Save mine as new')),
    );
    await until(() => !t.source.pendingCount);
    expect(await t.stored(2)).to.eql([2, 'mine', 20, null]);
  });

  it('stays on a deleted master for as long as new details are pending under it', async () => {
    const t = await mount({
      sql: `CREATE TABLE bed (id INTEGER PRIMARY KEY);
        INSERT INTO bed VALUES (1), (2);
        CREATE TABLE plant (id INTEGER PRIMARY KEY, name VARCHAR(40), bed INTEGER REFERENCES bed (id))`,
    });
    const { endpoint } = t.db;
    const beds = document.createElement('data-source');
    t.page.append(Object.assign(beds, { endpoint, from: 'bed', live: true, batch: true }));
    t.source.master = beds;
    await t.source.insert();
    await t.source.setValue('name', 'mine');
    await t.source.save();
    await otherUser(endpoint, 'bed').delete(1);
    await until(() => beds.rowCount === 1);
    const asked = [];
    beds.addEventListener('data-conflict', (event) => {
      asked.push(event.detail.theirs);
      event.respondWith('cancel');
    });
    expect([await beds.commit(), asked]).to.eql([false, [null]]);
    await t.settle();
    expect([beds.record.value('id'), t.source.rowCount]).to.eql([1, 1]);
    expect([t.texts(0)[1], beds.pendingCount]).to.eql(['mine', 1]);
    await t.source.revert();
    await until(() => beds.record.value('id') === 2);
  });
});
