import assert from 'node:assert/strict';
import { after, before } from 'node:test';
import { connect } from '../../../src/server/index.js';
import { serve } from '../cursor/shop.js';

export const LONG = `${'A long note, with a 🌿 in it. '.repeat(300)}The end.`;

const schema = (types) => `
  create table client (id ${types.key}, name varchar(40) not null unique);
  create table sale (
    id ${types.key}, client_id integer not null, label varchar(40) not null unique,
    state varchar(10) default 'open', note ${types.longText},
    foreign key (client_id) references client (id)
  );
  create table line (
    id ${types.key}, sale_id integer not null, item varchar(40) not null unique,
    qty integer default 1 check (qty > 0), remark varchar(40),
    foreign key (sale_id) references sale (id)
  );
  create table tag (
    id ${types.key}, line_id integer not null, word varchar(40),
    foreign key (line_id) references line (id) on delete cascade
  );
  create table staff (
    code varchar(8) primary key, boss varchar(8), name varchar(40),
    foreign key (boss) references staff (code)
  );`;

// The keys are negative, so that they are the same in every test and never meet a generated one.
const ROWS = `
  update staff set boss = null; delete from staff;
  delete from tag; delete from line; delete from sale; delete from client;
  insert into client (id, name) values (-2, 'Ash'), (-1, 'Birch');
  insert into sale (id, client_id, label) values (-3, -2, 'first'), (-2, -2, 'second'), (-1, -1, 'third');
  insert into line (id, sale_id, item, qty) values
    (-5, -3, 'bolt', 5), (-4, -3, 'nut', 6), (-3, -3, 'pin', 7), (-2, -2, 'rod', 8), (-1, -1, 'cog', 9);`;

/** One database for a suite. The result puts its rows back, and opens clients, their sales and those sales' lines. */
export function salesOn(engine) {
  let db, database;
  before(async () => {
    db = await engine.createDatabase(schema(engine.types));
    database = await connect(db.url);
  });
  after(() => database.close());

  return async (settings = {}, { sql = '', ...options } = {}) => {
    await db.exec(ROWS + sql);
    const shop = await serve({ db, database }, options);
    const clients = shop.cursor({ from: 'client' });
    const sales = shop.cursor({ from: 'sale', master: clients, ...settings });
    const lines = shop.cursor({ from: 'line', master: sales });
    await lines.settled();
    const dump = async () => {
      const tables = [];
      for (const name of ['client', 'sale', 'line', 'tag', 'staff'])
        tables.push(await db.query(`select * from ${name} order by 1`));
      return tables;
    };
    return { shop, db, clients, sales, lines, dump };
  };
}

/** Fails with the source's own message unless a command succeeds. */
export async function done(cursor, command, ...args) {
  assert.ok(await cursor[command](...args), `${command}: ${cursor.error?.message}`);
}

export async function change(cursor, values) {
  for (const [name, value] of Object.entries(values)) await done(cursor, 'setValue', name, value);
  await done(cursor, 'save');
}

export async function add(cursor, values) {
  await done(cursor, 'insert');
  await change(cursor, values);
}

const SIGNS = { insert: '+', update: '~', delete: '-' };

/** A field of every row, as a table draws it, with a sign before it where the record has a pending change. */
export async function drawn(cursor, field) {
  await cursor.settled();
  const { rows } = cursor.binding;
  const texts = [];
  for (let row = 0; row < rows.extent; row++) {
    const record = await cursor.recordAt(row);
    assert.deepEqual(rows.at(row).toObject(), record.toObject());
    texts.push(`${SIGNS[rows.pending(row)?.operation] ?? ''}${record.value(field)}`);
  }
  return texts;
}
