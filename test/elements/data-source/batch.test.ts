import { expect } from '@open-wc/testing';
import { messages, page, settled } from './source-page.js';

const MARKUP = `
  <data-source id="makers" $api from="maker" batch></data-source>
  <data-source id="tools" from="tool" master="makers"></data-source>
  <data-table source="tools"></data-table>
  <data-field source="tools" field="name"></data-field>`;

const warnsOnLeaving = () => !dispatchEvent(new Event('beforeunload', { cancelable: true }));

const column = (table, index) =>
  [...table.shadowRoot.querySelectorAll(`[role=gridcell][aria-colindex="${index + 2}"]`)]
    .sort((a, b) => a.parentElement.ariaRowIndex - b.parentElement.ariaRowIndex)
    .map((cell) => cell.textContent);

async function save(source, values) {
  for (const [name, value] of Object.entries(values)) await source.setValue(name, value);
  expect(await source.save()).to.equal(true);
}

describe('a source with batch', () => {
  it('shows pending changes in tables and fields, also after the master has been away', async () => {
    const { root, db, $, source: makers } = await page(MARKUP);
    const tools = $('#tools');
    await save(tools, { name: 'axe' });
    await tools.insert();
    await save(tools, { name: 'chisel' });
    await makers.next();
    await settled(root);
    expect(column($('data-table'), 2)).to.deep.equal(['bit']);
    await makers.prev();
    await settled(root);
    expect(column($('data-table'), 2)).to.deep.equal(['axe', 'awl', 'chisel']);
    expect($('data-field').value).to.equal('axe');
    expect(await db.query('select name from tool where maker_id = 1')).to.deep.equal([
      { name: 'adze' },
      { name: 'awl' },
    ]);

    await tools.rollback();
    await settled(root);
    expect(column($('data-table'), 2)).to.deep.equal(['adze', 'awl']);
    expect($('data-field').value).to.equal('adze');
  });

  it('shows the record that a commit was refused for, with the message at its field', async () => {
    const {
      root,
      $,
      source: makers,
    } = await page(`${MARKUP}<data-field id="maker" source="makers" field="name"></data-field>`);
    await save(makers, { name: 'Cedar' });
    await makers.next();
    expect(await $('#tools').commit()).to.equal(false);
    await settled(root);
    expect([makers.index, $('#maker').value]).to.deep.equal([0, 'Cedar']);
    expect($('#maker').shadowRoot.querySelector('[role=alert]').textContent).to.equal(
      'Another record has this name.',
    );
  });

  it('warns before the page is left until the commit, even for a detail that has been removed', async () => {
    const { root, db, $, source: makers } = await page(MARKUP);
    await save($('#tools'), { qty: 50 });
    expect(warnsOnLeaving()).to.equal(true);
    $('#tools').remove();
    await settled(root);
    expect(warnsOnLeaving()).to.equal(true);
    await makers.commit();
    expect(warnsOnLeaving()).to.equal(false);
    expect(await db.query('select qty from tool where id = 1')).to.deep.equal([{ qty: 50 }]);
  });

  it('puts back a from that would lose pending changes, and says why', async () => {
    const { root, $, source: makers } = await page(MARKUP);
    await save($('#tools'), { qty: 50 });
    makers.setAttribute('from', 'tool');
    await settled(root);
    expect([makers.getAttribute('from'), makers.pendingCount]).to.deep.equal(['maker', 1]);
    expect(messages(root)).to.deep.equal(['data-source: Commit or roll back the pending changes first.']);
  });
});

describe('a source', () => {
  it('exports the rows of a filter that has only just been set', async () => {
    const { source } = await page('<data-source $api from="maker"></data-source>');
    source.filter = 'id > 1';
    source.sort = 'name DESC';
    const response = await source.export({ format: 'csv' });
    expect(await response.text()).to.equal('id,name\r\n3,Cedar\r\n2,Birch\r\n');
  });

  it('words its errors and its reason for being read-only in its language', async () => {
    const { addTranslation } = await import('../../../src/index.js');
    addTranslation('nl', { 'This source is read-only.': 'Deze bron is alleen-lezen.' });
    const { source } = await page('<data-source lang="nl" $api from="maker" readonly></data-source>');
    let heard;
    source.addEventListener('data-error', ({ detail }) => (heard = detail.error.message));
    await source.insert();
    expect([heard, source.readOnlyReason]).to.deep.equal(Array(2).fill('Deze bron is alleen-lezen.'));
  });
});
