import { expect, fixture } from '@open-wc/testing';
import { html } from 'lit';
import '../../../src/index.js';
import { sendMouse } from '../../support/browser/commands.js';
import { database } from '../../support/browser/database.js';
import { centreOf, click, press, type, until } from '../data-table/mount.js';
import { otherUser } from './other-user.js';

const SQL = `
  CREATE TABLE bed (id INTEGER PRIMARY KEY, name VARCHAR(40));
  CREATE TABLE plant (id INTEGER PRIMARY KEY, name VARCHAR(40), qty INTEGER, bed INTEGER REFERENCES bed (id));
  INSERT INTO bed VALUES (1, 'North');
  INSERT INTO plant VALUES (10, 'fern', 1, 1), (20, 'moss', 2, 1)`;

async function form() {
  const { endpoint } = await database(SQL);
  const source = await fixture(html`
    <data-source endpoint=${endpoint} from="plant" live>
      <data-field field="name"></data-field>
      <data-field field="qty"></data-field>
      <data-field field="bed" lookup></data-field>
      <data-browser><input name="name" aria-label="Name" /></data-browser>
      <data-navigator></data-navigator>
    </data-source>
  `);
  await source.settled();
  const rootOf = (name) => source.querySelector(`[field=${name}]`).shadowRoot;
  const input = (name) =>
    name === 'native' ? source.querySelector('input') : rootOf(name).querySelector('[part~=control]');
  const other = otherUser(endpoint);
  await other.update(10, { qty: 5 });
  await until(() => input('qty')?.value === '5');
  return { source, input, rootOf, other, beds: otherUser(endpoint, 'bed') };
}

describe('a live form', () => {
  it('shows the other fields while one is typed in, and keeps the caret', async () => {
    const { input, other } = await form();
    await click(input('name'));
    await press('End');
    await type(' leaf');
    await press('Home', 'ArrowRight');
    await other.insert({ id: 5, name: 'ash' });
    await other.update(10, { name: 'theirs', qty: 6 });
    await until(() => input('qty').value === '6');
    await type('-');
    expect(input('name').value).to.equal('f-ern leaf');
  });

  for (const name of ['name', 'native']) {
    it(`keeps what is selected when the value changes under it (${name})`, async () => {
      const { input, other } = await form();
      await click(input(name));
      await press('Home', 'ArrowRight');
      await other.update(10, { name: 'bracken' });
      await until(() => input(name).value === 'bracken');
      expect([input(name).selectionStart, input(name).selectionEnd]).to.eql([1, 1]);
      await press('Control+a');
      await other.update(10, { name: 'maidenhair' });
      await until(() => input(name).value === 'maidenhair');
      await type('mine');
      expect(input(name).value).to.equal('mine');
    });

    it(`does not let a key meant for a deleted record go into the next (${name})`, async () => {
      const { source, input, other } = await form();
      const conflicts = [];
      source.addEventListener('data-conflict', (event) => {
        conflicts.push([event.detail.mine.value('id'), event.detail.theirs]);
        event.respondWith('theirs');
      });
      await click(input(name));
      await other.delete(10);
      await until(() => source.rowCount === 1);
      await type('!');
      await press('Enter');
      await until(() => source.record.value('id') === 20);
      expect([conflicts, input(name).value]).to.eql([[[10, null]], 'moss']);
    });
  }

  for (const [how, aim, strike] of [
    [
      'pointer',
      (button) => sendMouse({ type: 'move', position: centreOf(button) }),
      (button) => click(button),
    ],
    ['focus', (button) => button.focus(), () => press('Enter')],
  ]) {
    it(`does not turn a Delete button that has the ${how} on the next record`, async () => {
      const { source, other } = await form();
      const find = () =>
        source.querySelector('data-navigator').shadowRoot.querySelector('[part~=delete]:enabled');
      await until(find);
      await aim(find());
      await other.delete(10);
      await until(() => source.rowCount === 1);
      expect(source.record.value('id')).to.equal(10);
      await strike(find());
      await until(() => source.record?.value('id') !== 10);
      await source.refresh();
      expect([source.record.value('id'), source.rowCount, source.error]).to.eql([20, 1, null]);
      await sendMouse({ type: 'move', position: [1, 1] });
    });
  }

  it('leaves a deleted record once the focus has left the form', async () => {
    const { source, input, other } = await form();
    await click(input('name'));
    await other.delete(10);
    await until(() => source.rowCount === 1);
    expect(input('name').value).to.equal('fern');
    input('name').blur();
    await until(() => input('name').value === 'moss');
  });

  it('renames a label, and offers a new choice', async () => {
    const { input, rootOf, beds } = await form();
    await beds.insert({ name: 'South' });
    await beds.update(1, { name: 'Arctic' });
    await until(() => input('bed').value === 'Arctic');
    await click(input('bed'));
    await until(() => input('bed').role === 'combobox');
    await press('ArrowDown');
    const choices = () =>
      [...rootOf('bed').querySelectorAll('[role=option]')].map((it) => it.textContent.trim());
    await until(() => choices().join() === 'Arctic,South');
  });

  it('changes nothing in the navigator for a change that does not concern it', async () => {
    const { source, input, other } = await form();
    await source.settled();
    const { shadowRoot } = source.querySelector('data-navigator');
    const before = shadowRoot.innerHTML;
    const seen = new Set([before]);
    new MutationObserver(() => seen.add(shadowRoot.innerHTML)).observe(shadowRoot, {
      subtree: true,
      attributes: true,
      childList: true,
    });
    await other.update(20, { qty: 7 });
    await other.update(10, { qty: 8 });
    await until(() => input('qty').value === '8');
    expect([...seen]).to.eql([before]);
  });

  it('catches up when it is switched on again, and when it comes back into the page', async () => {
    const { source, input, other } = await form();
    source.removeAttribute('live');
    await other.update(10, { qty: 6 });
    expect([source.live, input('qty').value]).to.eql([false, '5']);
    source.live = true;
    await until(() => input('qty').value === '6');
    const { parentNode } = source;
    source.remove();
    await other.update(10, { qty: 7 });
    parentNode.append(source);
    await until(() => input('qty').value === '7');
  });
});
