import { after } from 'node:test';
import { DataCursor } from '../../../src/binding/index.js';
import { connect, createEndpoint } from '../../../src/server/index.js';
import { COLUMN_TYPES } from '../../support/databases/column-types.js';
import { createDatabase } from '../../support/databases/database.js';
import { homeOf } from '../../support/databases/homes.js';

export const nameOf = (id) => `part ${String(id).padStart(4, '0')}`;

/** Parts 1 to `count`, named in the order of their keys. Part `i` has the quantity `i % 7`. */
export function partsSql(count, types = COLUMN_TYPES.sqlite) {
  const rows = Array.from({ length: count }, (_, i) => `('${nameOf(i + 1)}', ${(i + 1) % 7})`);
  return `
    create table part (
      id ${types.key}, name varchar(40) not null unique, qty integer default 3, note ${types.longText}
    );
    ${count ? `insert into part (name, qty) values ${rows.join(', ')};` : ''}`;
}

/** A promise with its resolver. */
export function latch() {
  let open;
  const opened = new Promise((resolve) => (open = resolve));
  return { open, opened };
}

/** Resolves once a condition on a cursor holds. */
export function until(cursor, condition) {
  return new Promise((resolve) => {
    const check = () => condition() && resolve();
    cursor.addEventListener('state-change', check);
    check();
  });
}

/** Runs an action as a view does for a key or a click. */
export const asUser = (cursor, action) => cursor.binding.input.run(action);

const EVENTS =
  `current-change boundary-change prime-insert prime-update prime-delete confirm-edit before-insert
  before-update before-delete record-change data-conflict data-error`.split(/\s+/);

/** The names of the events that a cursor fires from now on, less `state-change`. */
export function eventsOf(cursor) {
  const log = [];
  for (const type of EVENTS) cursor.addEventListener(type, () => log.push(type));
  return log;
}

/** Watches rows as a table does. */
export function viewOf(cursor, start, end) {
  const view = { changed() {}, rendered: async () => {} };
  cursor.binding.subscribe(view);
  const show = (from, to) => cursor.binding.rows.watch(view, (start = from), (end = to));
  show(start, end);
  const { rows } = cursor.binding;
  const values = (field) =>
    Array.from({ length: Math.max(0, Math.min(end, rows.extent) - start) }, (_, i) =>
      rows.at(start + i)?.value(field),
    );
  return { show, values };
}

let shared;
after(async () => {
  await shared?.database.close();
  await shared?.db.drop();
});

/** One SQLite file serves all of a test file's tests, emptied for each, since connecting starts processes. */
async function emptied(sql) {
  if (!shared) {
    const db = await createDatabase('sqlite', await homeOf('sqlite'), 'create table part (id)');
    shared = { db, database: await connect(db.url) };
  }
  const tables = await shared.db.query(
    "select name from sqlite_master where type = 'table' and name not like 'sqlite%'",
  );
  const drops = tables.map(({ name }) => `drop table "${name}";`).join('');
  await shared.db.exec(`pragma foreign_keys = off; ${drops} ${sql}`);
  return shared;
}

/**
 * A real endpoint on a throwaway database, reached through a transport that a test can delay or break. In place of
 * SQL it takes a database that is connected already.
 */
export async function serve(sql, options = {}) {
  const { db, database } = typeof sql === 'string' ? await emptied(sql) : sql;
  const start = () => createEndpoint({ database, sources: 'all-writable', ...options });

  const shop = {
    db,
    endpoint: start(),
    restart: () => (shop.endpoint = start()),
    requests: [],
    /** Replace it to get between a cursor and the endpoint. */
    carry: (_message, deliver) => deliver(),
    sent: (op) => shop.requests.filter((message) => message.op === op),

    /** Carries the next request of an operation in another way. */
    once(op, carry) {
      const usual = shop.carry;
      let used = false;
      shop.carry = (message, deliver) => {
        if (used || message.op !== op) return usual(message, deliver);
        used = true;
        return carry(deliver, message);
      };
    },

    /** Holds back the answer to the next request of an operation. */
    hold(op) {
      const [arrival, release] = [latch(), latch()];
      shop.once(op, async (deliver) => {
        const response = await deliver();
        arrival.open();
        await release.opened;
        return response;
      });
      return { arrived: arrival.opened, release: release.open };
    },

    /** Drops the connection of the next request of an operation, before or after the endpoint has had it. */
    drop(op, when = 'before') {
      shop.once(op, async (deliver) => {
        if (when === 'after') await deliver();
        throw new TypeError('fetch failed');
      });
    },

    cursor(settings) {
      return new DataCursor({
        endpoint: 'http://127.0.0.1/api',
        // The signal is left out, so that abandoned reads do answer, as they may in life.
        fetch: (url, { signal: _signal, ...init }) => {
          const message = JSON.parse(init.body);
          shop.requests.push(message);
          return shop.carry(message, () => shop.endpoint(new Request(url, init)));
        },
        ...settings,
      });
    },

    async open(settings) {
      const cursor = shop.cursor({ from: 'part', ...settings });
      await cursor.settled();
      return cursor;
    },

    async column(sqlText) {
      return (await db.query(sqlText)).map((row) => Object.values(row)[0]);
    },
  };
  return shop;
}
