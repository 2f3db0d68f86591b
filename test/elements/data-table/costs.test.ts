import { expect } from '@open-wc/testing';
import { collectGarbage, sendKeys } from '../../support/browser/commands.js';
import { database } from '../../support/browser/database.js';
import { frame, mount, Network, plants, until } from './mount.js';

const many = (count) => plants(count).replace(' UNIQUE', '');

const WIDE = `CREATE TABLE wide (id INTEGER PRIMARY KEY, ${Array.from({ length: 199 }, (_, i) => `c${i + 1} INTEGER DEFAULT ${i + 1}`)});
  WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 300) INSERT INTO wide (id) SELECT i FROM n`;

const elementsOf = (t) => t.root.querySelectorAll('*').length;
const pagesOf = (t) => t.network.requests.filter(({ op }) => op === 'rows');

/** A network that also keeps the signal of each read of rows. */
function watchedNetwork() {
  const network = new Network();
  const { fetch } = network;
  const signals = [];
  network.fetch = (url, init) => {
    if (JSON.parse(init.body).op === 'rows') signals.push(init.signal);
    return fetch(url, init);
  };
  return { network, signals };
}

describe('what a table costs', () => {
  it('has as many elements in the middle of 200,000 rows as of 200', async () => {
    const counts = [];
    for (const rows of [200, 200_000]) {
      const t = await mount({ sql: many(rows) });
      await t.table.scrollToRow(rows / 2);
      await t.settle();
      counts.push(elementsOf(t));
      t.page.remove();
    }
    expect(counts[1]).to.equal(counts[0]);
    expect(counts[1]).to.be.below(200);
  });

  it('keeps its elements few wherever it is in 200 columns', async () => {
    const t = await mount({ sql: WIDE, from: 'wide' });
    for (const share of [0, 0.5, 1]) {
      t.grid.scrollTo(share * t.grid.scrollWidth, share * t.grid.scrollHeight);
      await t.settle();
      expect(elementsOf(t)).to.be.within(100, 500);
    }
  });

  it('opens with one request for fields and rows, and one for the count', async () => {
    const t = await mount({ sql: many(5000) });
    expect(t.network.requests.map(({ op }) => op)).to.eql(['rows', 'count']);
  });

  it('reads each page once while it scrolls, from the row before it, and adds no node', async () => {
    const t = await mount({ sql: many(5000) });
    await t.scrollTo(320);
    const nodes = () => [...t.root.querySelectorAll('[role=gridcell]')].map((cell) => cell.firstChild);
    const before = new Set(nodes());
    for (let row = 20; row <= 500; row += 10) await t.scrollTo(row * 32);
    const places = pagesOf(t).map(({ place }) => place.after?.[0]);
    expect(places).to.eql([undefined, 100, 200, 300, 400, 500]);
    expect(nodes().every((node) => before.has(node))).to.be.true;
  });

  it('reads further ahead of a fast scroll than of a slow one, in either direction', async () => {
    const t = await mount({ sql: many(5000) });
    const loaded = (row) => t.table.text(row, 0) !== undefined;
    for (const row of [40, 41]) await t.scrollTo(row * 32 + 32 * 5);
    expect(loaded(100)).to.be.false;
    await t.scrollTo(32 * 30);
    await t.scrollTo(32 * 46);
    expect(loaded(100)).to.be.true;

    await t.scrollTo(32 * 3000);
    await t.scrollTo(32 * 2984);
    expect(loaded(2984 - 70)).to.be.true;
  });

  it('cancels the reads that a dragged thumb outruns', async () => {
    const { network, signals } = watchedNetwork();
    const t = await mount({ sql: many(5000), network });
    const release = network.hold('rows');
    for (const [i, row] of [1000, 2000, 3000, 4000].entries()) {
      t.grid.scrollTop = row * 32;
      await until(() => signals.length === i + 2);
    }
    expect(signals.slice(1).map((signal) => signal.aborted)).to.eql([true, true, true, false]);
    release();
    await t.settle();
    expect(t.texts(4000)[0]).to.equal('4001');
  });

  it('lets a held key wait for one read, and stops when the key is let go', async () => {
    const { network, signals } = watchedNetwork();
    const t = await mount({ sql: many(5000), network });
    await t.pick(0, 0);
    const release = network.hold('rows');
    for (let press = 0; press < 40; press++) await sendKeys({ down: 'PageDown' });
    await sendKeys({ up: 'PageDown' });
    expect(signals.slice(1).filter((signal) => !signal.aborted)).to.have.length(1);
    release();
    await t.settle();
    expect(t.source.index).to.be.within(100, 130);
    expect(pagesOf(t)).to.have.length(2);
  });

  it('lets a removed source and table be collected', async () => {
    const db = await database(many(500));
    // Nothing in the test itself may hold on to them, so they live in a function of their own.
    async function useAndRemove() {
      const page = document.body.appendChild(document.createElement('div'));
      page.innerHTML = `<data-source id="gone" endpoint="${db.endpoint}" from="plant"></data-source>
        <data-table source="gone"></data-table>`;
      const [source, table] = page.children;
      await table.updateComplete;
      await source.settled();
      await table.scrollToRow(300);
      await source.settled();
      expect(table.text(300, 0)).to.equal('301');
      page.remove();
      return [new WeakRef(source), new WeakRef(table)];
    }
    const references = await useAndRemove();
    await until(async () => {
      await frame();
      await collectGarbage();
      return references.every((reference) => !reference.deref());
    }, 'Something still holds the source or the table');
  });
});
