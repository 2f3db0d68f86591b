import { expect } from '@open-wc/testing';
import { sendKeys, sendMouse } from '../../support/browser/commands.js';
import { until } from '../../support/browser/until.js';
import { messages, page, position } from '../data-source/source-page.js';

async function toolbar(attributes = '', beside = '') {
  const parts = await page(`
    <data-source $api from="tool" ${attributes}><input><data-navigator></data-navigator>${beside}</data-source>`);
  const navigator = parts.$('data-navigator');
  const buttons = () => [...navigator.shadowRoot.querySelectorAll('[role=toolbar] button')];
  return {
    ...parts,
    navigator,
    buttons,
    available: () =>
      buttons()
        .filter((button) => button.ariaDisabled === 'false')
        .map((button) => button.ariaLabel)
        .join(' '),
    focused: () => navigator.shadowRoot.activeElement?.ariaLabel,
    async click(name) {
      const { x, y } = buttons()
        .find((button) => button.ariaLabel === name)
        .getBoundingClientRect();
      await sendMouse({ type: 'click', position: [Math.round(x + 8), Math.round(y + 8)] });
      await parts.source.settled();
    },
    async press(...keys) {
      for (const key of keys) {
        await sendKeys({ press: key });
        await parts.source.settled();
      }
    },
  };
}

describe('<data-navigator>', () => {
  it('moves, and offers only the moves that there are', async () => {
    const { navigator, click, available } = await toolbar();
    expect([position(navigator), available()]).to.eql(['1 of 3', 'Next Last Insert Edit Delete Refresh']);
    for (const [name, expected] of Object.entries({ Next: '2 of 3', First: '1 of 3', Last: '3 of 3' })) {
      await click(name);
      expect(position(navigator)).to.equal(expected);
    }
    expect(available()).to.equal('First Previous Insert Edit Delete Refresh');
    await expect(navigator).to.be.accessible();
  });

  it('inserts, saves, edits, cancels, deletes and refreshes', async () => {
    const { navigator, source, db, click, available } = await toolbar();
    await click('Insert');
    expect([position(navigator), available()]).to.eql([
      'New record',
      'Next Last Insert Delete Save Cancel Refresh',
    ]);
    await source.setValue('name', 'clamp');
    await click('Save');
    expect(position(navigator)).to.equal('4 of 4');
    await click('Edit');
    await source.setValue('name', 'cramp');
    await click('Cancel');
    expect(await db.query('select name from tool where id = 4')).to.eql([{ name: 'clamp' }]);
    await click('Delete');
    expect(position(navigator)).to.equal('3 of 3');
    await db.query('delete from tool');
    await click('Refresh');
    expect([position(navigator), available()]).to.eql(['No records', 'Insert Refresh']);
  });

  it('offers no change on a read-only source', async () => {
    expect((await toolbar('readonly')).available()).to.equal('Next Last Refresh');
  });

  it('is one tab stop, worked by the arrow keys, and keeps focus on a button that runs out', async () => {
    const { $, navigator, press, focused } = await toolbar('', '<input id="after">');
    $('input').focus();
    await press('Tab', 'Enter', ' ', 'Enter');
    expect([focused(), position(navigator)]).to.eql(['Next', '3 of 3']);
    await press('ArrowRight');
    expect(focused()).to.equal('Insert');
    await press('End', 'ArrowRight', 'ArrowRight', 'Tab');
    expect(document.activeElement.id).to.equal('after');
    await sendKeys({ down: 'Shift' });
    await press('Tab');
    await sendKeys({ up: 'Shift' });
    expect(focused()).to.equal('Previous');
  });

  for (const tag of ['data-table', 'data-browser']) {
    it(`hands the keyboard to a <${tag}> after Insert`, async () => {
      const { $, db, click, press } = await toolbar('', `<${tag}></${tag}>`);
      await click('Insert');
      await until(() => $(tag).matches(':focus-within'));
      await press('2', 'Tab');
      await sendKeys({ type: 'clamp' });
      await press('Enter');
      expect(await db.query('select maker_id, name from tool where id = 4')).to.eql([
        { maker_id: 2, name: 'clamp' },
      ]);
    });
  }

  it('shows the buttons that it is told to, and names one that does not exist', async () => {
    const { navigator, root, buttons } = await toolbar();
    navigator.buttons = 'save prev nxt';
    await navigator.updateComplete;
    expect(buttons().map((button) => button.ariaLabel)).to.eql(['Save', 'Previous']);
    expect(messages(root)[0]).to.contain('There is no button "nxt".');
  });
});
