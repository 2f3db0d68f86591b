import { expect } from '@open-wc/testing';
import { sendKeys } from '../../support/browser/commands.js';
import { click, controlOf, holdRequests, press, retype } from '../data-field/form-page.js';
import { page, settled } from '../data-source/source-page.js';
import { alerts, listen, liveRegion } from './heard.js';

const EVERYTHING = `<data-navigator></data-navigator><data-navigator></data-navigator><data-table></data-table>
  <data-browser></data-browser><data-field field="qty"></data-field><data-field field="qty"></data-field>`;

const tools = (inside, attributes = '') =>
  page(`<data-source $api from="tool" ${attributes}>${inside}</data-source>`);

/** Repeats a key at a keyboard's pace, which the driver cannot promise, until the result is called. */
function keepRepeating(key) {
  let timer;
  const repeat = () => {
    timer = setTimeout(repeat, 30);
    dispatchEvent(new KeyboardEvent('keydown', { key, repeat: true }));
  };
  repeat();
  return () => clearTimeout(timer);
}

describe('what a screen reader is told', () => {
  it('is nothing when a source opens', async () => {
    const heard = await listen();
    await tools(EVERYTHING);
    expect(await heard()).to.eql([]);
  });

  for (const [name, markup] of Object.entries({
    'many elements': EVERYTHING,
    'one field': '<data-field field="qty"></data-field>',
  })) {
    it(`is each move, save and delete once, with ${name}`, async () => {
      const { source } = await tools(markup);
      const heard = await listen();
      await source.next();
      expect(await heard()).to.eql(['Record 2 of 3']);
      await source.setValue('qty', 1);
      await source.save();
      expect(await heard()).to.eql(['Record saved.']);
      await source.delete();
      expect(await heard()).to.have.members(['Record deleted.', 'Record 2 of 2']);
      await source.insert();
      expect(await heard()).to.eql(['New record']);
    });
  }

  it('is the first move on a page with only a table', async () => {
    const { source, $ } = await tools('<data-table></data-table>');
    const heard = await listen();
    await click($('data-table').shadowRoot.querySelector('[aria-rowindex="3"] [role=gridcell]'));
    await source.settled();
    expect(await heard()).to.eql(['Record 2 of 3']);
  });

  it('is only where a held key ends', async () => {
    const { source, db, $ } = await tools('<data-navigator buttons="next"></data-navigator>');
    await db.query("insert into tool (name) select 'x' from tool a, tool b");
    await source.refresh();
    await source.settled();
    const heard = await listen();
    $('data-navigator').shadowRoot.querySelector('button').focus();
    const stop = keepRepeating('Enter');
    try {
      for (let i = 0; i < 8; i++) await sendKeys({ down: 'Enter' });
      await sendKeys({ up: 'Enter' });
      await source.settled();
    } finally {
      stop();
    }
    expect(await heard()).to.eql(['Record 9 of 12']);
  });

  it("is the master's position, and not that of its details", async () => {
    const { source, root } = await page(`
      <data-source id="m" $api from="maker"><data-browser></data-browser></data-source>
      <data-source master="m" from="tool"><data-browser></data-browser></data-source>`);
    const heard = await listen();
    await source.next();
    await settled(root);
    expect(await heard()).to.eql(['Record 2 of 3']);
  });

  it('is one alert for an error that several elements show', async () => {
    const { source, root, $ } = await tools(EVERYTHING);
    const heard = await listen();
    await retype(controlOf($('data-field')), 'x');
    await press('Enter');
    await source.settled();
    expect([alerts(root), await heard()]).to.eql([['qty must be a whole number.'], []]);
  });

  it('is an error that nothing in sight shows, unless the page takes care of it', async () => {
    const { source } = await tools('<data-field field="name"></data-field>', 'hidden');
    const heard = await listen();
    await source.setValue('name', null);
    await source.save();
    expect(await heard()).to.eql(['name is required.']);
    source.addEventListener('data-error', (event) => event.preventDefault());
    await source.save();
    expect(await heard()).to.eql([]);
  });

  it('is said inside a modal dialog, with the errors that show behind it', async () => {
    const { source, $ } = await tools(
      '<data-field field="name"></data-field><dialog><data-field field="qty"></data-field></dialog>',
    );
    $('dialog').showModal();
    const heard = await listen();
    await retype(controlOf($('dialog data-field')), '1');
    await press('Enter');
    await source.settled();
    expect([await heard(), liveRegion().parentNode]).to.eql([['Record saved.'], $('dialog')]);
    await source.setValue('name', null);
    await source.save();
    expect(await heard()).to.eql(['name is required.']);
    $('dialog').close();
    await source.cancel();
    await source.next();
    expect([await heard(), liveRegion().parentNode]).to.eql([['Record 2 of 3'], document.body]);
  });

  it('is that a lookup has no match', async () => {
    const { source, $ } = await tools('<data-field field="maker_id" lookup></data-field>');
    const heard = await listen();
    // After a pause between the keys, the answer for the first letters would be said too.
    const { release } = holdRequests(source, 'choices');
    await retype(controlOf($('data-field')), 'zzz');
    release();
    await source.settled();
    expect(await heard()).to.eql(['Nothing matches.']);
  });
});
