import { expect } from '@open-wc/testing';
import { ime, sendKeys } from '../../support/browser/commands.js';
import { until } from '../../support/browser/until.js';
import { listen } from '../announcing/heard.js';
import { holdRequests, retype } from '../data-field/form-page.js';
import { messages } from '../data-source/source-page.js';
import { toolbarPage } from './toolbar-page.js';

async function searching(beside = '') {
  const parts = await toolbarPage('find', { beside });
  return {
    ...parts,
    async find(text: string) {
      await retype(parts.part('find'), text);
      await parts.keys('Enter');
      return parts.part('find-status').textContent || parts.source.index;
    },
  };
}

describe("the navigator's search box", () => {
  it('finds the next hit on Enter and the previous on Shift+Enter, and wraps', async () => {
    const { source, db, find, keys } = await searching();
    await db.query("insert into tool (name) values ('saw')");
    await source.refresh();
    const places = [await find('AW')];
    for (const key of ['Enter', 'Enter', 'Shift+Enter', 'Shift+Enter']) {
      await keys(key);
      places.push(source.index);
    }
    expect(places).to.eql([1, 3, 1, 3, 1]);
  });

  it('says when there is no hit, until the text changes, and Esc empties it', async () => {
    const { source, part, find, keys } = await searching();
    const heard = await listen();
    expect([await find('%'), source.index, await heard()]).to.eql([
      'Nothing matches.',
      0,
      ['Nothing matches.'],
    ]);
    await keys('x');
    expect(part('find-status').textContent).to.equal('');
    await keys('Escape');
    expect(part('find').value).to.equal('');
    expect([await find('bit'), await heard()]).to.eql([2, ['Record 3 of 3', 'Found in name.']]);
  });

  it("brings a far hit into a table's view, and keeps the focus", async () => {
    const { source, db, $, navigator, part, find } = await searching('<data-table></data-table>');
    await db.query(`with recursive n(i) as (select 4 union all select i + 1 from n where i < 3000)
      insert into tool (id, name) select i, 'tool ' || i from n`);
    await source.refresh();
    expect(await find('tool 2500')).to.equal(2499);
    const table = $('data-table');
    const cell = table.shadowRoot.querySelector('[role=gridcell][part~=current]');
    const [inner, outer] = [cell, table].map((element) => element.getBoundingClientRect());
    expect([cell.textContent, inner.top >= outer.top && inner.bottom <= outer.bottom]).to.eql([
      'tool 2500',
      true,
    ]);
    expect(navigator.shadowRoot.activeElement).to.equal(part('find'));
  });

  it("searches what is on show: a table's columns, a form's fields, and a lookup's labels", async () => {
    const { source, find } = await searching(`
      <data-table><data-column field="maker_id" lookup></data-column></data-table>
      <data-browser><input name="name"></data-browser>`);
    expect([await find('awl'), await find('birch'), await find('5'), await find('1')]).to.eql([
      1,
      2,
      'Nothing matches.',
      'Nothing matches.',
    ]);
    expect(source.mode).to.equal('browse');
  });

  it('sends one search at a time while Enter is held, and none for an IME', async () => {
    const { source, part } = await searching();
    const { requests, release } = holdRequests(source, 'find');
    await source.settled();
    await retype(part('find'), 'a');
    await ime.compose('w');
    await ime.key('Enter');
    await ime.accept('w');
    for (let i = 0; i < 4; i++) await sendKeys({ down: 'Enter' });
    await sendKeys({ up: 'Enter' });
    await until(() => part('find').ariaBusy);
    release();
    await source.settled();
    expect([requests.map(({ text }) => text), part('find').ariaBusy]).to.eql([['aw'], null]);
  });

  it('shows a failure, and not a miss', async () => {
    const { source, root, find } = await searching();
    source.fetch = () => Promise.reject(new TypeError('offline'));
    expect([await find('awl'), messages(root)]).to.eql([0, [`data-navigator: ${source.error.message}`]]);
  });

  it('does not call it a miss when the user keeps editing', async () => {
    const { source, find } = await searching();
    source.confirmUpdate = true;
    source.addEventListener('confirm-edit', (event) => event.respondWith('cancel'));
    await source.setValue('qty', 1);
    expect([await find('bit'), source.dirty]).to.eql([0, true]);
  });
});
