import type { Engine } from '../../support/engines.js';
import { site } from '../site.js';

/** A small wholesaler, in two regions. */
const shopSchema = ({ types }: Engine) => `
  create table regions (id integer primary key, name varchar(20));
  create table customers (id integer primary key, name varchar(40), city varchar(20), region_id integer, secret varchar(20),
    foreign key (region_id) references regions (id));
  create table products (id integer primary key, name varchar(40), list_price decimal(10,2), cost decimal(10,2),
    region_id integer, discontinued boolean);
  create table orders (id ${types.key}, customer_id integer, region_id integer, ordered_on date, required_on date, shipped_on date,
    note varchar(40), foreign key (customer_id) references customers (id));
  create table order_lines (id ${types.key}, order_id integer not null, product_id integer, price decimal(10,2), quantity integer,
    discount ${types.double}, region_id integer, foreign key (order_id) references orders (id), foreign key (product_id) references products (id));
  create table tags (id integer primary key, name varchar(20));
  create table order_tags (order_id integer not null, tag_id integer not null, primary key (order_id, tag_id),
    foreign key (order_id) references orders (id), foreign key (tag_id) references tags (id));
  insert into regions values (1, 'North'), (2, 'South');
  insert into customers values (1, 'Crème & Co', 'Tromsø', 1, 's-one'), (2, 'Bakehouse', 'Athens', 2, 's-two'), (3, 'Alder', null, 1, null);
  insert into products values (1, 'Tea', 4.35, 1.11, 1, false), (2, 'Figs', 19.99, 7.77, 2, false), (3, 'Lard', 1.00, 0.55, 1, true);
  insert into orders (customer_id, region_id, ordered_on, required_on, shipped_on) values
    (1, 1, '2030-01-10', '2030-01-20', '2030-01-12'), (2, 1, '2030-02-01', '2030-02-05', null),
    (3, 2, '2030-03-01', null, null), (null, 2, '2030-04-01', null, null);
  insert into order_lines (order_id, product_id, price, quantity, discount, region_id) values
    (1, 1, 4.35, 3, 0.15, 1), (1, 2, 19.99, 1, 0, 2), (2, 3, 1.00, 100, 0.05, 1), (3, 1, 4.35, 1, 0.5, 1);
  insert into tags values (1, 'Rush'), (2, 'Gift'), (10, 'Fragile');
  insert into order_tags values (2, 1), (2, 10)`;

const TABLES = {
  regions: 'regions',
  customers: 'customers',
  products: 'products',
  orders: 'orders',
  lines: 'order_lines',
  tags: 'tags',
  order_tags: 'order_tags',
};

/** The shop with every source writable, and with more options for some. */
export function shop(t, engine: Engine, own = {}, options = {}) {
  const plain = Object.fromEntries(
    Object.entries(TABLES).map(([name, table]) => [name, { table, write: true, ...own[name] }]),
  );
  return site(t, engine, shopSchema(engine), { sources: { ...own, ...plain }, ...options });
}

/** The rows of a query by field name, with the trailing cells by their kind and name. */
export async function records({ ask }, source, query = {}) {
  const { description, rows } = await ask('rows', { source, place: { at: 0 }, limit: 100, ...query });
  const trailing = (description.trailing ?? []).map(({ kind, name }) => (name ? `${kind}:${name}` : kind));
  const names = [...description.fields.map(({ name }) => name), ...trailing];
  return rows.map((row) => Object.fromEntries(row.map((cell, at) => [names[at], cell])));
}

export const column = async (from, source, name, query = {}) =>
  (await records(from, source, query)).map((record) => record[name]);

export const AMOUNT = { computed: { amount: 'round(price * quantity * (1 - discount), 2)' } };
export const inRegion = {
  scope: ({ region }) => (region ? { region_id: region } : region === 0 ? undefined : {}),
};
