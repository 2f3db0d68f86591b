// Charts on a few sales, and the eyes and hands with which tests work them.
import { sendMouse } from '../../support/browser/commands.js';
import { database } from '../../support/browser/database.js';
import { centreOf } from '../data-table/mount.js';
import { shopScreen, source } from '../shop/shop-screen.js';

export { columns, source, table, until } from '../shop/shop-screen.js';

const SALES = `
  create table shops (id integer primary key, name varchar(40), city varchar(40));
  create table sales (id integer primary key, shop_id integer, country varchar(20), product varchar(20), sold_on date,
    amount decimal(15,2), quantity integer, foreign key (shop_id) references shops (id));
  insert into shops values (1, 'Zinc Works', 'Bonn'), (2, 'Alder <b>', 'Lyon');
  insert into sales values (1, 1, 'DE', 'Tea', '2020-11-10', 1000.10, 1), (2, 1, 'DE', 'Cocoa', '2020-11-20', 200.20, 2),
    (3, 2, 'FR', 'Tea', '2020-12-05', 700, 3), (4, 2, 'FR', 'Tea', '2021-03-01', 50.05, 4), (5, null, null, 'Cocoa', null, 400, 5)`;

/** Sales 101 and up, each in a country of its own. That of sale 100 + n is `Cnn`, and its amount is n. */
export const moreCountries = (count) =>
  `; insert into sales (id, country, product, amount) values ${Array.from(
    { length: count },
    (_, at) => at + 1,
  ).map((n) => `(${100 + n}, 'C${String(n).padStart(2, '0')}', 'Tea', ${n})`)}`;

export const chart = (attributes) =>
  `<data-chart style="width: 600px; height: 220px" ${attributes}></data-chart>`;

const textOf = (element) => element.textContent.replace(/\s+/g, ' ').trim();

function chartView(element, settle) {
  const root = element.shadowRoot;
  const all = (selector) => [...root.querySelectorAll(selector)];
  const button = (category, series = 0) =>
    all('tbody tr').find((row) => row.cells[0].textContent === category).cells[series + 1].firstElementChild;
  const view = {
    ...{ element, root, button },
    part: (name) => root.querySelector(`[part~=${name}]`),
    texts: (name) => all(`[part~=${name}]:not([hidden])`).map(textOf),
    head: () => all('thead th').map(textOf),
    /** Each row of the table as one text. */
    rows: () => all('tbody tr').map((row) => [...row.cells].map(textOf).join('|')),
    legend: () => all('[part=legend] li').map(textOf),
    pressed: () => all('[aria-pressed=true]').map(textOf),
    message: () => all('[role=alert]').map(textOf).join(),
    /** Where a mark is drawn, as the ring around the one that has the keyboard tells. */
    async placeOf(category, series?) {
      root.activeElement?.blur();
      button(category, series).focus({ focusVisible: true });
      button(category, series).dispatchEvent(new KeyboardEvent('keydown', { key: 'Escape', bubbles: true }));
      const place = centreOf(root.querySelector('.ring'));
      button(category, series).blur();
      return place;
    },
    async click(category, series?) {
      await sendMouse({ type: 'click', position: await view.placeOf(category, series) });
      await settle();
    },
    /** Red, green, blue and opacity of the canvas at a place on the screen. */
    pixel([x, y]) {
      const canvas = root.querySelector('canvas');
      const { left, top, width } = canvas.getBoundingClientRect();
      const scale = canvas.width / width;
      return [...canvas.getContext('2d').getImageData((x - left) * scale, (y - top) * scale, 1, 1).data];
    },
  };
  return view;
}

/** Markup inside a source `sales`, or with `whole` as it is. `sales` adds to that source's options. */
export async function chartScreen(
  markup,
  {
    attributes = '',
    whole = false,
    more = '',
    sales = {},
    engine = undefined,
    network = undefined,
    db = undefined,
  } = {},
) {
  db ??= await database(SALES + more, {
    engine,
    fieldLabels: 'words',
    sources: {
      shops: { table: 'shops', write: true },
      sales: {
        ...{ table: 'sales', write: true, computed: { worth: 'amount * quantity' } },
        ...{ fields: { amount: { format: 'currency', currency: 'USD' } }, ...sales },
      },
    },
  });
  const s = await shopScreen(whole ? markup : source('sales', markup, attributes), { db, network });
  const charts = [...s.page.querySelectorAll('data-chart')].map((each) => chartView(each, s.settle));
  return { ...s, charts, chart: charts[0] };
}
