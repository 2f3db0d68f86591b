// Sales to group and staff to show as a tree, and the eyes with which tests read such a table.
import { sendMouse } from '../../support/browser/commands.js';
import { centreOf } from '../data-table/mount.js';
import { columns, shopScreen, source } from '../shop/shop-screen.js';

export { click, columns, press, type, until } from '../shop/shop-screen.js';

const TABLES = `;
create table sales (id integer primary key, item varchar(40), country varchar(20), customer_id integer, sold_on date, amount decimal(10,2),
  foreign key (customer_id) references customers (id));
insert into sales values (1, 'Tea', 'Germany', 1, '2020-01-10', 10.10), (2, 'Coffee', 'France', 2, '2020-02-10', 20.20),
  (3, 'Cocoa', 'Germany', 3, '2021-01-15', 0.10), (4, 'Sugar', 'Germany', 1, '2021-07-01', 0.20), (5, 'Salt', 'Austria', 3, '2021-07-02', 5),
  (6, 'Rice', 'France', 2, '2020-02-11', null);
create table staff (id integer primary key, name varchar(40), boss_id integer, foreign key (boss_id) references staff (id));
insert into staff values (1, 'Ada', null), (2, 'Ben', 1), (3, 'Cleo', 1), (4, 'Dev', 2), (5, 'Eli', 4), (6, 'Fay', null)`;

const SOURCES = {
  sales: {
    table: 'sales',
    write: true,
    computed: { twice: 'amount * 2' },
    fields: { amount: { format: 'currency', currency: 'USD' } },
  },
  staff: { table: 'staff', write: true, recordLabel: 'name' },
};

export const SALES = ['item', 'country', 'customer_id lookup', 'amount summary="sum"'];

async function screen(
  from,
  attributes,
  { shown, more = '', on = '', beside = '', sources = {}, ...options },
) {
  const markup = `<data-table style="height: 420px; width: 760px" ${attributes}>${columns(...shown)}</data-table>`;
  const s = await shopScreen(source(from, beside + markup, on), {
    ...options,
    more: TABLES + more,
    sources: { ...SOURCES, [from]: { ...SOURCES[from], ...sources[from] } },
  });
  const t = s.table();
  const textOf = (row) => {
    const first = row.querySelector('[aria-colindex="2"]');
    const sign = { true: '- ', false: '+ ' }[row.ariaExpanded] ?? '';
    const figures = [...row.querySelectorAll('[part~=subtotal]')].map((cell) =>
      ` ${cell.textContent}`.trimEnd(),
    );
    return '  '.repeat(row.ariaLevel ? row.ariaLevel - 1 : 0) + sign + first.textContent + figures.join('');
  };
  const cellOf = (text) =>
    t
      .rows()
      .map((row) => row.querySelector('[aria-colindex="2"]'))
      .find((cell) => cell.textContent.startsWith(text));
  const items = () => [...t.root.querySelectorAll('[part=menu-item]')];
  return {
    ...s,
    t,
    source: s[from],
    element: t.element,
    cellOf,
    /** Each drawn line: its depth, its sign, its first cell and its subtotals. */
    lines: () => t.rows().map(textOf),
    focused: () => t.root.activeElement?.closest('[role=gridcell]')?.textContent,
    expandAll: () => t.element.expandAll().then(s.settle),
    items: () => items().map((item) => item.textContent),
    choose: (label) => s.click(items().find((item) => item.textContent === label)),
    async menuOf(column) {
      await sendMouse({ type: 'click', button: 'right', position: centreOf(t.cell(-1, column)) });
      await s.settle();
    },
    async drag(from, to, before = () => {}) {
      await sendMouse({ type: 'move', position: centreOf(from) });
      await sendMouse({ type: 'down' });
      await sendMouse({ type: 'move', position: centreOf(to) });
      await s.settle();
      await before();
      await sendMouse({ type: 'up' });
      await s.settle();
    },
  };
}

/** A table of sales with some attributes. `on` are those of its source. */
export const sales = (attributes, options = {}) => screen('sales', attributes, { shown: SALES, ...options });

export const staff = (options = {}) =>
  screen('staff', `tree="boss_id" ${options.attributes ?? ''}`, {
    shown: ['name', 'boss_id', 'id'],
    ...options,
  });

/** SQLite's statement for sales 7 to `last`, of which `size` in a row share a country. */
export const moreSales = (last, size) => `;
  with recursive n(i) as (select 7 union all select i + 1 from n where i < ${last})
  insert into sales (id, item, country, amount) select i, 'Item ' || i, printf('Land %06d', (i - 7) / ${size}), 1 from n;
  create index sales_country on sales (country)`;
