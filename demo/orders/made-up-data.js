// The books of a coffee wholesaler that does not exist. The seed is fixed, so every copy has the same rows,
// with dates that lead up to the day on which it is made.
import { readFileSync } from 'node:fs';
import { databaseFile } from '../database-file.js';

const list = (text) => text.trim().split(/,\s+/);

const PLACES =
  list(`Alder, Amber Lane, Anchor, Birchwood, Blue Door, Bramble, Canal Street, Cedar, Clocktower,
  Copper Kettle, Corner, Driftwood, Early Bird, Elm Park, Fern, Foxglove, Granary, Harbour, Hazel, Heron, Ironbridge,
  Juniper, Kingfisher, Lantern, Larkspur, Magpie, Maple, Market Hall, Millstone, Northgate, Old Quay, Orchard,
  Paper Moon, Quarry, Riverside, Rosemary, Saltmarsh, Sparrow, Station, Thistle, Tidewater, Union, Willow, Wren`);
const TRADES = list(
  'Café, Bakery, Bistro, Books, Coffee Bar, Deli, Hotel, Kitchen, Tea Room, Canteen, Grocers',
);
const FIRST_NAMES =
  list(`Aisha, Anders, Bea, Callum, Chloé, Dev, Elena, Farid, Grace, Hana, Imogen, Jonas, Kwame,
  Lucía, Mateo, Nora, Oskar, Priya, Rhys, Sofia, Tomás, Una, Wei, Yusuf, Zoë`);
const LAST_NAMES =
  list(`Abbott, Bauer, Castillo, Doyle, Eriksen, Fraser, Gupta, Hughes, Ito, Jansen, Kowalski,
  Lindqvist, Mensah, Novak, O'Neill, Patel, Quinn, Rossi, Sato, Thornton, Varga, Whitlock, Yilmaz`);
const CITIES =
  list(`Bath, Belfast, Brighton, Bristol, Cambridge, Cardiff, Dundee, Durham, Edinburgh, Exeter, Glasgow,
  Leeds, Liverpool, London, Manchester, Norwich, Oxford, Sheffield, York`);
const NOTES =
  list(`Deliver before 8:00, Use the side entrance, Ring on arrival, Grind for filter, Closed on Mondays,
  Add samples of the new roast, Leave with the neighbours`);

/** Prices in pence: coffees by the kilogram, supplies by the piece. */
const COFFEES = {
  'House Espresso': 1890,
  'Breakfast Blend': 1740,
  'Brazil Cerrado': 1980,
  'Colombia Huila': 2350,
  'Ethiopia Yirgacheffe': 2860,
  'Guatemala Antigua': 2490,
  'Kenya Nyeri AA': 3120,
  'Sumatra Mandheling': 2270,
  'Peru Decaf': 2410,
};
const SUPPLIES = {
  'Assam tea, 100 bags': 940,
  'Earl Grey tea, 100 bags': 980,
  'Matcha, 100 g': 1850,
  'Drinking chocolate, 2 kg': 2190,
  'Oat drink, 12 × 1 l': 1680,
  'Vanilla syrup, 750 ml': 620,
  'Paper cups, 500': 3450,
  'Filter papers, 200': 790,
  'Machine cleaner, 900 g': 1490,
};
const PRODUCTS = [
  ...Object.entries(COFFEES).flatMap(([name, pence]) => [
    [`${name}, 250 g`, Math.round(pence * 0.03) * 10],
    [`${name}, 1 kg`, pence],
  ]),
  ...Object.entries(SUPPLIES),
];

const DISCONTINUED = 'Vanilla syrup, 750 ml';
const TAGS = list('Express, Fragile, Gift, Pallet, Samples, Standing order, Trade fair');
const EMPLOYEES = 6;
const LAST_DAY = Date.now();
const daysBack = (days) => new Date(LAST_DAY - days * 86_400_000).toISOString().slice(0, 10);
const slug = (text) => text.normalize('NFD').replace(/\W/g, '').toLowerCase();

function createDice(seed) {
  const random = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
  const between = (low, high) => low + Math.floor(random() * (high - low + 1));
  const pick = (items) => items[between(0, items.length - 1)];
  const sample = (items, count) => {
    const left = [...items];
    return Array.from({ length: count }, () => left.splice(between(0, left.length - 1), 1)[0]);
  };
  return { between, pick, sample, chance: (share) => random() < share };
}

function fillOrders(database) {
  database.exec(readFileSync(new URL('schema.sql', import.meta.url), 'utf8'));
  const { between, pick, sample, chance } = createDice(1789);
  const person = () => `${pick(FIRST_NAMES)} ${pick(LAST_NAMES)}`;
  const insert = (table, row) => {
    const names = Object.keys(row);
    const sql = `insert into ${table} (${names}) values (${names.map((name) => `:${name}`)})`;
    return database.prepare(sql).run(row).lastInsertRowid;
  };

  for (let i = 0; i < EMPLOYEES; i++) insert('employees', { name: person() });
  const products = PRODUCTS.map(([name, pence]) => ({
    product_id: insert('products', {
      name,
      list_price: pence / 100,
      discontinued: Number(name === DISCONTINUED),
    }),
    unit_price: pence / 100,
  }));
  const tagIds = TAGS.map((name) => insert('tags', { name }));

  const orders = [];
  const names = PLACES.flatMap((place) => sample(TRADES, 4).map((trade) => `${place} ${trade}`));
  for (const name of sample(names, names.length)) {
    const contact = person();
    const age = between(200, 2500);
    const customer = insert('customers', {
      name,
      contact,
      email: `${slug(contact.split(' ')[0])}@${slug(name)}.example`,
      // This range is set aside for fiction.
      phone: `01632 960${between(100, 999)}`,
      city: pick(CITIES),
      terms: pick(['net30', 'net30', 'net14', 'prepaid']),
      credit_limit: between(2, 20) * 500,
      customer_since: daysBack(age),
    });
    for (let day = between(0, 12); day < Math.min(age, 500); day += between(12, 45))
      orders.push({ customer, day });
  }

  database.exec(`insert into sqlite_sequence values ('orders', 10000)`);
  for (const { customer, day } of orders.sort((a, b) => b.day - a.day)) {
    const status = chance(0.03)
      ? 'cancelled'
      : day < 4 || (day < 12 && chance(0.4))
        ? 'open'
        : day < 45
          ? 'shipped'
          : 'paid';
    const order = insert('orders', {
      customer_id: customer,
      ordered_on: daysBack(day),
      due_on: daysBack(day - pick([0, 1, 3, 5, 5])),
      shipped_on: status === 'open' || status === 'cancelled' ? null : daysBack(day - between(1, 4)),
      status,
      employee_id: between(1, EMPLOYEES),
      note: chance(0.3) ? pick(NOTES) : null,
    });
    for (const tag of sample(tagIds, between(0, 2))) insert('order_tags', { order_id: order, tag_id: tag });
    for (const product of sample(products, between(3, 7))) {
      const quantity = pick([1, 2, 2, 3, 4, 6, 6, 10, 12, 24]);
      insert('order_lines', {
        order_id: order,
        ...product,
        quantity,
        discount: quantity < 10 ? 0 : 0.05,
      });
    }
  }
}

/** The path of the order database in a folder. The number is the `user_version` that schema.sql sets. */
export const ordersFile = (folder) => databaseFile(folder, 'orders.db', fillOrders, 2);
