import { expect } from '@open-wc/testing';
import { html } from 'lit';
import { sendMouse } from '../../../support/browser/commands.js';
import { centreOf, doubleClick, Network } from '../mount.js';
import { arrangeable } from './headers.js';

/** Layouts like this one are stored for ever. Never change it: add a test for the next version. */
const VERSION_1 =
  '{"version":1,"columns":[{"field":"qty","width":150,"pinned":true},{"field":"name"},{"field":"remark","hidden":true},{"field":"id","width":64}]}';

const layoutOf = (...columns) => ({
  version: 1,
  columns: columns.map((column) => (typeof column === 'string' ? { field: column } : column)),
});

describe("a table's layout", () => {
  it('restores version 1, and reads it back letter for letter', async () => {
    const t = await arrangeable();
    t.table.layout = VERSION_1;
    await t.settle();
    expect([t.order(), t.header(0).offsetWidth, t.header(2).offsetWidth]).to.eql(['qty name id', 150, 64]);
    expect(t.header(0).part.contains('pinned')).to.equal(true);
    expect([JSON.stringify(t.table.layout), t.changes]).to.eql([VERSION_1, []]);
  });

  it('can be read before anything has been arranged', async () => {
    const t = await arrangeable({
      columns: html`<data-column field="id" pinned width="70"></data-column
        ><data-column field="qty" hidden></data-column>`,
    });
    expect(t.table.layout).to.eql(
      layoutOf({ field: 'id', width: 70, pinned: true }, { field: 'qty', hidden: true }),
    );
  });

  it('can be set before the fields are known', async () => {
    const network = new Network();
    const release = network.hold('rows');
    const t = await arrangeable({ network, wait: false, table: { layout: JSON.parse(VERSION_1) } });
    expect(t.table.layout).to.eql(JSON.parse(VERSION_1));
    release();
    await t.settle();
    expect(t.order()).to.equal('qty name id');
  });

  it('ignores fields that have gone, and shows new ones after their neighbours', async () => {
    const t = await arrangeable({ table: { layout: layoutOf('remark', 'gone', 'name') } });
    expect(t.table.layout).to.eql(layoutOf('id', 'remark', 'name', 'qty'));
  });

  it('reaches columns that come late, and tells those of one field apart', async () => {
    const layout = layoutOf({ field: 'qty', nth: 2, width: 90 }, {}, { field: 'qty', hidden: true });
    const t = await arrangeable({ table: { layout } });
    const columns = [
      { field: 'qty', label: 'first' },
      { renderer: () => '', label: 'own' },
      { field: 'qty', label: 'second' },
    ];
    t.table.append(
      ...columns.map((settings) => Object.assign(document.createElement('data-column'), settings)),
    );
    await t.settle();
    expect([t.order(), t.table.layout]).to.eql(['second own', layout]);
  });

  it("goes over the author's attributes without touching them, and back to them when it is emptied", async () => {
    const t = await arrangeable({
      columns: html`<data-column field="id" pinned></data-column
        ><data-column field="name" hidden width="99"></data-column>`,
    });
    const markup = t.table.innerHTML;
    t.table.layout = layoutOf('name', 'id');
    await t.settle();
    expect([t.order(), t.header(0).offsetWidth, t.table.innerHTML]).to.eql(['name id', 99, markup]);
    t.table.layout = null;
    await t.settle();
    expect(t.order()).to.equal('id');
  });

  it('leaves one column on show', async () => {
    const hidden = ['qty', 'id', 'name', 'remark'].map((field) => ({ field, hidden: true }));
    expect((await arrangeable({ table: { layout: layoutOf(...hidden) } })).order()).to.equal('qty');
  });

  it('says what is wrong with a malformed or newer one, and changes nothing', async () => {
    const t = await arrangeable({ table: { layout: VERSION_1 } });
    for (const [layout, cause] of [
      ['{"version":1,', 'it is not JSON'],
      [{ version: 2, columns: [] }, 'version 2 needs a newer Rowbind'],
      [[], '"version" is missing or wrong'],
      [{ version: 1 }, '"columns" is missing or wrong'],
      [layoutOf('id', { field: 'name', width: '90' }), '"columns[1].width" is missing or wrong'],
    ]) {
      t.table.layout = layout;
      await t.settle();
      expect(t.message()).to.contain(cause);
      expect([t.order(), JSON.stringify(t.table.layout)]).to.eql(['qty name id', VERSION_1]);
    }
    t.table.layout = VERSION_1;
    await t.settle();
    expect(t.message()).to.equal(undefined);
  });

  it('is announced once after each resize by the user, and not after a method', async () => {
    const t = await arrangeable({ table: { layout: layoutOf({ field: 'id', width: 100 }) } });
    t.table.setColumnWidth('qty', 120);
    await t.settle();
    const edge = () => t.header(0).querySelector('[part=resizer]');
    const [x, y] = centreOf(edge());
    await sendMouse({ type: 'move', position: [x, y] });
    await sendMouse({ type: 'down' });
    for (const step of [10, 20, 30]) await sendMouse({ type: 'move', position: [x + step, y] });
    await t.drop();
    await t.pick(0, 0);
    await t.keys('ArrowUp', 'Shift+ArrowRight');
    await doubleClick(edge());
    await t.settle();
    expect(t.changes.map(({ columns }) => columns[0].width)).to.eql([130, 140, t.header(0).offsetWidth]);
    expect([t.changes.at(-1), t.source.sort]).to.eql([t.table.layout, undefined]);
  });
});
