// The wholesaler's range, as a tree.
const ROASTS = ['Light roast', 'Medium roast', 'Dark roast'];

const RANGE = {
  Coffee: {
    Blends: { Espresso: ROASTS, Filter: ROASTS },
    Decaffeinated: ['Sugar cane process', 'Water process'],
    'Single origins': {
      Africa: ['Ethiopia', 'Kenya', 'Rwanda'],
      Americas: ['Brazil', 'Colombia', 'Guatemala', 'Peru'],
      Asia: ['India', 'Sumatra'],
    },
  },
  Equipment: {
    Brewers: ['Batch brewers', 'Drippers', 'Presses'],
    Grinders: ['Electric', 'By hand'],
    Scales: [],
  },
  Supplies: { Cleaning: ['Brushes', 'Powders'], Cups: ['Paper', 'Reusable'], Filters: [] },
  Tea: {
    Black: ['Assam', 'Earl Grey'],
    Green: ['Matcha', 'Sencha'],
    Herbal: ['Camomile', 'Mint', 'Rooibos'],
  },
};

export function fillCategories(database) {
  database.exec(`create table categories (
    id integer primary key autoincrement,
    name varchar(60) not null,
    parent_id integer references categories,
    shelf varchar(10),
    margin decimal(3, 2))`);
  const insert = database.prepare(
    'insert into categories (name, parent_id, shelf, margin) values (?, ?, ?, ?)',
  );
  let count = 0;
  function add(branch, parent, aisle) {
    const entries = Array.isArray(branch) ? branch.map((name) => [name, []]) : Object.entries(branch);
    for (const [name, children] of entries) {
      const letter = aisle ?? name[0];
      const { lastInsertRowid } = insert.run(
        name,
        parent,
        `${letter}${++count}`,
        (20 + ((count * 7) % 25)) / 100,
      );
      add(children, lastInsertRowid, letter);
    }
  }
  add(RANGE, null);
}
