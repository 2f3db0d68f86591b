// The tables that every grid is measured on: one SQLite file each, generated once.
import Database from 'better-sqlite3';
import { existsSync, mkdirSync, renameSync, rmSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const FOLDER = fileURLToPath(new URL('../data/', import.meta.url));

// Each column's type, and its value in row `i`. The probe recognises a row by `ref`.
const TEN = {
  ref: ['VARCHAR(12)', `'R' || i`],
  name: ['VARCHAR(40)', `'Name ' || i`],
  email: ['VARCHAR(40)', `'u' || (i % 9973) || '@ex.org'`],
  city: ['VARCHAR(40)', `'City ' || (i % 97)`],
  qty: ['INTEGER', 'i % 1000'],
  price: ['REAL', '(i * 37 % 99991) / 100.0'],
  active: ['BOOLEAN', 'i % 2'],
  day: ['DATE', `date('2015-01-01', '+' || (i * 7 % 3650) || ' days')`],
  status: [
    'VARCHAR(8)',
    `CASE i % 4 WHEN 0 THEN 'new' WHEN 1 THEN 'open' WHEN 2 THEN 'paid' ELSE 'void' END`,
  ],
  note: ['VARCHAR(40)', `CASE WHEN i % 5 THEN 'note ' || (i % 7919) END`],
};

const [, ...REPEATED] = Object.entries(TEN);
const MORE = Array.from({ length: 190 }, (_, i) => {
  const [name, definition] = REPEATED[i % REPEATED.length];
  return [`${name}_${i}`, definition];
});

/** Rows in groups of a size, with an index that covers their sums. */
const inBatches = (total, size) => ({
  total,
  columns: { ...TEN, note: ['INTEGER', `i / ${size}`] },
  index: 'note, id, price',
});

export const TABLES = {
  thousand: { total: 1e3, columns: TEN },
  // The cold start edits this one.
  'ten-thousand': { total: 1e4, columns: TEN },
  million: { total: 1e6, columns: TEN },
  'ten-million': { total: 1e7, columns: TEN },
  'grouped-hundred-thousand': inBatches(1e5, 100),
  'grouped-million': inBatches(1e6, 100),
  'grouped-ten-million': inBatches(1e7, 100),
  wide: { total: 5e4, columns: { ...TEN, ...Object.fromEntries(MORE) } },
  'hundred-million': { total: 1e8, columns: { ref: TEN.ref, qty: TEN.qty } },
};

/** The path of a table's file, which is generated if it is missing. The table in it is called `item`. */
export function tableFile(name) {
  const path = `${FOLDER}browser-${name}.db`;
  if (existsSync(path)) return path;
  const { total, columns, index } = TABLES[name];
  console.error(`Generating ${total.toLocaleString('en')} rows in ${path}`);
  // Under another name until it is whole, so that an interrupted run leaves no short table behind.
  const partial = `${path}.partial`;
  mkdirSync(FOLDER, { recursive: true });
  rmSync(partial, { force: true });
  const database = new Database(partial);
  const entries = Object.entries(columns);
  database.exec(`
    PRAGMA journal_mode = OFF;
    PRAGMA synchronous = OFF;
    CREATE TABLE item (id INTEGER PRIMARY KEY, ${entries.map(([column, [type]]) => `${column} ${type}`)});
    WITH RECURSIVE n(i) AS (SELECT 0 UNION ALL SELECT i + 1 FROM n WHERE i < ${total - 1})
    INSERT INTO item SELECT i, ${entries.map(([, [, value]]) => value)} FROM n;
    ${index ? `CREATE INDEX item_index ON item (${index});` : ''}
    PRAGMA journal_mode = WAL`);
  database.close();
  renameSync(partial, path);
  return path;
}
