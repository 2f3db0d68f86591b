// A small wholesaler with rules on its server, and the eyes and hands with which tests work a screen for it.
import { fixture } from '@open-wc/testing';
import '../../../src/index.js';
import { database } from '../../support/browser/database.js';
import { controlOf, errorOf, retype } from '../data-field/form-page.js';
import { click, frame, Network, press } from '../data-table/mount.js';
import { sendMouse } from '../../support/browser/commands.js';

export { click, press, type, until } from '../data-table/mount.js';

const SHOP = `
  create table customers (id integer primary key, name varchar(40) not null, city varchar(40), country varchar(2), email varchar(60), site varchar(80));
  create table products (id integer primary key, name varchar(40), list_price decimal(10,2), discontinued integer);
  create table tags (id integer primary key, name varchar(40));
  create table orders (id integer primary key, customer_id integer, country varchar(2), ordered_on date, due_on date, shipped_on date,
    code varchar(10), note varchar(80), foreign key (customer_id) references customers (id));
  create table items (id integer primary key, order_id integer not null, product_id integer, price decimal(10,3), quantity integer, discount decimal(5,4),
    foreign key (order_id) references orders (id), foreign key (product_id) references products (id));
  create table order_tags (order_id integer not null, tag_id integer not null, primary key (order_id, tag_id),
    foreign key (order_id) references orders (id), foreign key (tag_id) references tags (id));
  insert into customers values (1, 'Zinc Works', 'Bonn', 'DE', 'a&b@zinc.example', 'https://zinc.example/'),
    (2, 'Alder Café', 'Lyon', 'FR', null, 'javascript:alert(1)'), (3, 'Maple <b>', 'Köln', 'DE', null, null);
  insert into products values (1, 'Tea', 2.5, 0), (2, 'Coffee', 1200, 0), (3, 'Cocoa', 4, 1);
  insert into tags values (1, 'Gift'), (2, 'Fragile'), (3, 'Express');
  insert into orders values (1, 1, 'DE', '2020-01-10', '2020-01-20', null, 'AB1', null), (2, 2, 'FR', '2020-02-10', '2999-01-01', null, null, 'ring'),
    (3, 3, 'DE', '2020-03-10', '2020-03-20', '2020-03-12', null, null), (4, 1, 'DE', '2020-04-10', '2999-01-01', null, null, null);
  insert into items values (1, 1, 1, 2.505, 2, 0.15), (2, 1, 2, 1200, 1, 0), (3, 2, 3, 4, 5, 0);
  insert into order_tags values (1, 1), (1, 2)`;

/** SQLite's statement for orders 5 to `last`. */
export const moreOrders = (last) => `;
  with recursive n(i) as (select 5 union all select i + 1 from n where i < ${last})
  insert into orders (id, customer_id, country, ordered_on, due_on, note) select i, 2, 'FR', '2020-05-01', '2999-01-01', 'order ' || i from n`;

const money = { format: 'currency', currency: 'USD' };

const SOURCES = {
  customers: { table: 'customers', write: true, recordLabel: 'name' },
  products: { table: 'products', fields: { list_price: money } },
  tags: { table: 'tags' },
  order_tags: { table: 'order_tags', write: true },
  orders: {
    table: 'orders',
    write: true,
    recordLabel: "'Order ' || id",
    readonlyWhen: 'shipped_on IS NOT NULL',
    computed: { total: 'sum(items.amount)' },
    fields: {
      ordered_on: { default: 'today()' },
      note: { emptyAsNull: true, help: 'Printed on the invoice' },
    },
    checks: [{ valid: 'due_on >= ordered_on', field: 'due_on', message: 'That is before the order.' }],
    actions: {
      ship: {
        label: 'Mark shipped',
        when: 'shipped_on IS NULL',
        input: { shipped_on: { type: 'date', required: true, min: '2020-01-01' } },
      },
      hold: {
        label: 'Hold <i>',
        confirm: 'Put them on hold?',
        sets: { note: 'held' },
        message: 'They are on hold.',
      },
    },
  },
  items: {
    table: 'items',
    write: true,
    computed: { amount: 'round(price * quantity * (1 - discount), 2)' },
    fields: {
      quantity: { min: 1, max: 999 },
      discount: { format: 'percent', default: 0 },
      price: money,
      amount: money,
    },
  },
};

function tableView(element) {
  const root = element.shadowRoot;
  const row = (index) => root.querySelector(`[role=row][aria-rowindex="${index + 2}"]`);
  const cell = (index, column) => row(index).querySelector(`[aria-colindex="${column + 2}"]`);
  const rows = () =>
    [...root.querySelectorAll('[part~=row]')].sort((a, b) => a.ariaRowIndex - b.ariaRowIndex);
  return {
    ...{ element, root, row, cell, rows },
    texts: (index) => [...row(index).querySelectorAll('[role=gridcell]')].map((each) => each.textContent),
    column: (column) => rows().map((each) => cell(each.ariaRowIndex - 2, column).textContent),
    check: (index) => row(index).querySelector('[part=check]'),
    editor: () => root.querySelector('[part~=control]'),
    message: () => root.querySelector('[part=message] > span')?.textContent,
  };
}

/**
 * Markup, in which `<data-source>`s get their endpoint. `sources` adds to the options of the shop's sources, and `more` to its SQL.
 * `options` are the endpoint's. The result has each source under its id.
 */
export async function shopScreen(
  markup,
  { sources = {}, more = '', options = {}, engine = undefined, db = undefined, network = new Network() } = {},
) {
  const names = Object.keys({ ...SOURCES, ...sources });
  db ??= await database(SHOP + more, {
    engine,
    fieldLabels: 'words',
    ...options,
    sources: Object.fromEntries(names.map((name) => [name, { ...SOURCES[name], ...sources[name] }])),
  });
  const page = await fixture('<div lang="en"></div>');
  page.innerHTML = markup.replaceAll('<data-source ', `<data-source endpoint="${db.endpoint}" `);
  const all = [...page.querySelectorAll('data-source')];
  for (const source of all) source.fetch = network.fetch;
  const field = (name) => page.querySelector(`data-field[field="${name}"], data-field[through="${name}"]`);
  const s = {
    ...Object.fromEntries(all.map((source) => [source.id, source])),
    ...{ db, page, network, field },
    $: (selector) => page.querySelector(selector),
    table: (index = 0) => tableView(page.querySelectorAll('data-table')[index]),
    control: (name) => controlOf(field(name)),
    error: (name) => errorOf(field(name)),
    button: (part) => page.querySelector('data-navigator').shadowRoot.querySelector(`[part~=${part}]`),
    dialog: () => all.map(({ shadowRoot }) => shadowRoot.querySelector('dialog')).find(Boolean),
    notes: () => document.querySelector('[data-rowbind-status]')?.shadowRoot.textContent ?? '',
    requests: (op) => network.requests.filter((request) => request.op === op),
    async settle() {
      await frame();
      for (const source of [...all, ...all]) await source.settled();
    },
    keys: (...keys) => press(...keys).then(s.settle),
    click: (element) => (element.scrollIntoView({ block: 'nearest' }), click(element).then(s.settle)),
    /** In a header with a filter, only the upper line sorts. */
    async sortBy(column) {
      const { left, top } = s.table().cell(-1, column).getBoundingClientRect();
      await sendMouse({ type: 'click', position: [Math.round(left + 45), Math.round(top + 12)] });
      await s.settle();
    },
    paste(target, text) {
      const event = new ClipboardEvent('paste', { bubbles: true, composed: true, cancelable: true });
      Object.defineProperty(event, 'clipboardData', {
        value: { getData: (kind) => (kind === 'text/plain' ? text : '') },
      });
      target.dispatchEvent(event);
      return s.settle();
    },
    retype: (name, text) => retype(s.control(name), text).then(s.settle),
    /** The values of a query's first column, as text. */
    stored: async (sql) =>
      (await db.query(sql))
        .map((row) => Object.values(row)[0])
        .map((value) => (value === null ? value : String(value))),
  };
  await s.settle();
  return s;
}

/** Columns for fields, each of which may have attributes after its name. */
export const columns = (...specs) =>
  specs.map((spec) => `<data-column ${spec.replace(/^\S+/, 'field="$&"')}></data-column>`).join('');

export const fields = (...specs) => columns(...specs).replaceAll('data-column', 'data-field');

export const source = (name, inside, attributes = '') =>
  `<data-source id="${name}" from="${name}" ${attributes}>${inside}</data-source>`;

export const table = (inside, attributes = '') =>
  `<data-table style="height: 260px; width: 760px" ${attributes}>${inside}</data-table>`;
