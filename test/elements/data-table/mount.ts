// A table on a real database, and the eyes and hands with which tests work it.
import { fixture } from '@open-wc/testing';
import { html, nothing } from 'lit';
import '../../../src/elements/data-source/data-source.js';
import '../../../src/elements/data-table/data-table.js';
import { doubleClickAt, resetMouse, sendKeys, sendMouse } from '../../support/browser/commands.js';
import { database } from '../../support/browser/database.js';

export { until } from '../../support/browser/until.js';

afterEach(() => resetMouse());

/** `count` plants: 1, 'plant 1', 10, NULL and so on. */
export function plants(count = 5) {
  return `
    CREATE TABLE plant (id INTEGER PRIMARY KEY, name VARCHAR(40) NOT NULL UNIQUE, qty INTEGER DEFAULT 7, remark VARCHAR(80));
    WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < ${count})
    INSERT INTO plant SELECT i, 'plant ' || i, i * 10, NULL FROM n WHERE i <= ${count}`;
}

const uploadOf = async (body) => ({ ...JSON.parse((await body.text()).split('\n', 1)[0]), hasFile: true });

/** The real transport, with a way to hold requests back or fail them. */
export class Network {
  requests = [];
  #rules = new Set();

  fetch = async (url, init) => {
    const request = typeof init.body === 'string' ? JSON.parse(init.body) : await uploadOf(init.body);
    this.requests.push(request);
    for (const rule of [...this.#rules]) if (rule.matches(request)) await rule.wait();
    return fetch(url, init);
  };

  /** Holds the requests of an operation, or those that match, until the result is called. */
  hold(what) {
    const { promise, resolve } = Promise.withResolvers();
    const end = this.#rule(what, () => promise);
    return () => (end(), resolve());
  }

  /** Fails requests until the result is called. */
  fail(what) {
    return this.#rule(what, () => Promise.reject(new TypeError('Failed to fetch')));
  }

  #rule(what, wait) {
    const rule = { matches: typeof what === 'string' ? ({ op }) => op === what : what, wait };
    this.#rules.add(rule);
    return () => this.#rules.delete(rule);
  }
}

/** Presses keys one after another, without waiting for what they cause. `Shift+Tab` holds a modifier. */
export async function press(...keys) {
  for (const key of keys) {
    const modifiers = key.split('+');
    const last = modifiers.pop();
    for (const down of modifiers) await sendKeys({ down });
    await sendKeys({ press: last });
    for (const up of modifiers) await sendKeys({ up });
  }
}

export const frame = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));

/** Firefox scrolls to the caret in the frame after a key, which would undo any scrolling that a test did sooner. */
export const type = (text) => sendKeys({ type: text }).then(frame);

export function centreOf(element): [number, number] {
  const { left, top, width, height } = element.getBoundingClientRect();
  return [Math.round(left + width / 2), Math.round(top + height / 2)];
}

export const click = (element, button?) => sendMouse({ type: 'click', position: centreOf(element), button });

export const doubleClick = (element) => doubleClickAt(centreOf(element));

/**
 * `table` and `source` are properties. With `wait: false` it returns before the source has opened.
 */
export async function mount({
  sql = plants(),
  from = 'plant',
  columns = nothing,
  table: tableProperties = {},
  source: sourceProperties = {},
  network = new Network(),
  options = {},
  db = undefined,
  wait = true,
} = {}) {
  db ??= await database(sql, options);
  const page = await fixture(
    html`<div>
      <data-source id="rows" .fetch=${network.fetch} endpoint=${db.endpoint}></data-source>
      <button id="before">Before</button>
      <data-table source="rows">${columns}</data-table>
      <button id="after">After</button>
    </div>`,
  );
  const source = Object.assign(page.querySelector('data-source'), { from }, sourceProperties);
  const table = Object.assign(page.querySelector('data-table'), tableProperties);
  await table.updateComplete;
  const root = table.shadowRoot;
  const grid = root.querySelector('[role=grid]');
  const row = (index) => root.querySelector(`[role=row][aria-rowindex="${index + 2}"]`);
  const view = {
    ...{ db, page, source, table, root, grid, network, row },
    cell: (index, column) => row(index)?.querySelector(`[role=gridcell][aria-colindex="${column + 2}"]`),
    header: (column) => root.querySelector(`[role=columnheader][aria-colindex="${column + 2}"]`),
    headers: () => [...root.querySelectorAll('[role=columnheader]')].map((header) => header.textContent),
    texts: (index) => [...row(index).querySelectorAll('[role=gridcell]')].map((cell) => cell.textContent),
    /** The numbers of the rows in the document, in its order. */
    drawn: () => [...root.querySelectorAll('[part~=row]')].map((drawn) => drawn.ariaRowIndex - 2),
    editor: () => root.querySelector('[role=gridcell] [part~=control]'),
    message: () => root.querySelector('[role=alert]')?.textContent,
    /** The row and column of the cell that holds the focus. The header row is -1. */
    focused() {
      const cell = root.activeElement?.closest('[aria-colindex]');
      return cell ? [cell.parentElement.ariaRowIndex - 2, cell.ariaColIndex - 2] : undefined;
    },
    /** Whether a row or a cell can be seen from top to bottom, and a cell from side to side. */
    inSight(element) {
      if (!element) return false;
      const { top, bottom, left, right } = element.getBoundingClientRect();
      const box = grid.getBoundingClientRect();
      const across = element.role === 'row' || (left >= box.left - 1 && right <= box.right + 1);
      return (
        across &&
        top >= row(-1).getBoundingClientRect().bottom - 1 &&
        bottom <= box.top + grid.clientHeight + 1
      );
    },
    topRow: () => view.drawn().find((index) => view.inSight(row(index))),
    async settle() {
      await frame();
      await source.settled();
    },
    async scrollTo(top) {
      grid.scrollTop = top;
      await view.settle();
    },
    /** Clicks a cell, and waits for it to be current. */
    async pick(index, column) {
      await click(view.cell(index, column));
      await view.settle();
    },
    /** Presses keys, and waits for what they cause. */
    async keys(...keys) {
      await press(...keys);
      await view.settle();
    },
    stored: async (id) =>
      Object.values((await db.query(`SELECT * FROM ${from} WHERE id = ?`, [id]))[0] ?? {}),
  };
  if (wait) await view.settle();
  return view;
}

/** Puts one more element on a mounted table's source, at the top of the page. */
export async function beside(t, tag, properties = {}) {
  const element = Object.assign(document.createElement(tag), { source: 'rows' }, properties);
  element.style.maxHeight = '240px';
  t.page.prepend(element);
  await element.updateComplete;
  await t.settle();
  return element;
}

/** Adds a second table and clicks its first row. The result clicks one of its rows. */
export async function secondTable(t) {
  const { shadowRoot } = await beside(t, 'data-table');
  const clickRow = (row) => click(shadowRoot.querySelector(`[aria-rowindex="${row + 2}"] [role=gridcell]`));
  await clickRow(0);
  await t.settle();
  return clickRow;
}
