import { expect } from '@open-wc/testing';
import { html } from 'lit';
import { collectGarbage, setViewport, touch } from '../../../support/browser/commands.js';
import { database } from '../../../support/browser/database.js';
import { centreOf, click, frame, Network, plants, press, type, until } from '../mount.js';
import { filterable } from './filters.js';

const inWindow = (element) => {
  const { left, right, top, bottom } = element.getBoundingClientRect();
  return left >= 0 && top >= 0 && right <= innerWidth && bottom <= innerHeight;
};

describe('filters in a page', () => {
  const size = { width: innerWidth, height: innerHeight };
  afterEach(() => setViewport(size));

  it('take text that is typed before the rest of the table has loaded', async () => {
    const t = await filterable();
    t.box(1).focus();
    await type('t 4');
    await t.settle();
    expect([t.ids(), t.root.activeElement]).to.eql([[4], t.box(1)]);
  });

  it('keep every key that had to wait for a move', async () => {
    const network = new Network();
    const t = await filterable({ sql: plants(500), network });
    await t.pick(0, 1);
    await type('fern');
    const release = network.hold('write');
    await press('Enter', 'ArrowUp', 't', ' ', '4', '9', '9');
    release();
    await until(() => t.chips().length);
    await t.settle();
    expect([t.box(1).value, t.ids(), t.source.sort]).to.eql(['t 499', [499], undefined]);
  });

  it('leave a key that waits to the cell that it was meant for', async () => {
    const t = await filterable({ sql: `${plants()}; UPDATE plant SET remark = 'dry'` });
    await t.pick(0, 1);
    const release = t.network.hold('write');
    await type('ash');
    await press('Enter', 'ArrowDown', 'ArrowRight', 'Control+Delete');
    await click(t.box(3));
    release();
    await t.settle();
    expect([t.texts(0), t.texts(1)]).to.eql([
      ['1', 'ash', '10', 'dry'],
      ['2', 'plant 2', 'NULL', 'dry'],
    ]);
    expect(t.root.activeElement === t.box(3)).to.equal(true);
  });

  it("keep their panel open under the gate's question, and untick on Keep editing", async () => {
    const t = await filterable({ source: { confirmUpdate: true } });
    await t.source.setValue('name', 'fern');
    await t.open(2);
    await press('Tab', 'Tab', ' ');
    await until(() => document.querySelector(':focus') !== t.table && !t.panel().matches(':focus-within'));
    await t.keys('Escape');
    expect([t.panel().querySelector(':checked'), t.chips(), t.source.dirty]).to.eql([null, [], true]);
    expect(t.panel().matches(':focus-within')).to.equal(true);
  });

  it('work inside a modal dialog, which Esc in a panel leaves open', async () => {
    const t = await filterable();
    const dialog = t.page.appendChild(document.createElement('dialog'));
    dialog.append(t.table);
    dialog.showModal();
    await t.open(3);
    expect(await t.tick('Is not NULL')).to.eql([]);
    await t.keys('Escape');
    expect([t.panel(), dialog.open]).to.eql([null, true]);
    await t.open(3);
    await click(t.grid);
    expect(t.panel()).to.equal(null);
  });

  for (const dir of ['ltr', 'rtl']) {
    it(`fit a phone, and take taps, in ${dir}`, async () => {
      await setViewport({ width: 360, height: 480 });
      const t = await filterable({
        table: { dir },
        columns: html`<data-column field="id"></data-column><data-column field="qty"></data-column>`,
      });
      await touch.tap(centreOf(t.header(1).querySelector('[part=filter-button]')));
      await until(t.panel);
      expect([inWindow(t.panel()), t.source.sort]).to.eql([true, undefined]);
      await touch.tap(centreOf(t.panel().querySelector('[type=checkbox]')));
      await until(() => t.chips().length);
      expect(t.chips()).to.eql(['qty is NULL']);
    });
  }

  it('hang their panel under the control, whatever the zoom', async () => {
    const t = await filterable();
    t.table.style.zoom = '1.25';
    await t.open(2);
    const [control, panel] = [t.box(2), t.panel()].map((element) => element.getBoundingClientRect());
    expect(panel.left).to.be.closeTo(control.left, 3);
    expect(panel.top).to.be.closeTo(control.bottom + 4, 3);
  });

  it('leave nothing behind that holds a removed table', async () => {
    const { endpoint } = await database(plants());
    async function useAndRemove() {
      const page = document.body.appendChild(document.createElement('div'));
      page.innerHTML = `<data-source id="gone" endpoint="${endpoint}" from="plant"></data-source>
        <data-table source="gone" filterable><data-column field="qty" summary="sum"></data-column></data-table>`;
      const [source, table] = page.children;
      await table.updateComplete;
      await source.settled();
      const box = Object.assign(table.shadowRoot.querySelector('input'), { value: '>30' });
      box.dispatchEvent(new InputEvent('input'));
      await source.settled();
      expect(source.rowCount).to.equal(2);
      page.remove();
      return new WeakRef(table);
    }
    const reference = await useAndRemove();
    await until(async () => (await frame(), await collectGarbage(), !reference.deref()));
  });

  it('show names and values as text, whatever they are', async () => {
    const t = await filterable({
      sql: `create table plant (id integer primary key, "__proto__" text, "<b id=probe>x</b>" integer);
        insert into plant values (1, '<b id=probe>', 1), (2, 'b', 2)`,
    });
    expect(await t.filter(1, '<b id=probe>')).to.eql([1]);
    await t.filter(2, 'x');
    expect(t.message()).to.equal('<b id=probe>x</b> must be a whole number.');
    expect(t.root.querySelector('#probe')).to.equal(null);
  });

  it('leave the middle of a header to sort by', async () => {
    const t = await filterable();
    await click(t.header(1));
    await t.settle();
    expect(t.header(1).ariaSort).to.equal('ascending');
  });

  it("keep their names out of the header's", async () => {
    const t = await filterable();
    expect(t.root.getElementById(t.header(1).getAttribute('aria-labelledby')).textContent).to.equal('name');
    expect(t.box(1).ariaLabel).to.equal('Filter name');
  });
});
