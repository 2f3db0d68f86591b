import assert from 'node:assert/strict';
import { once } from 'node:events';
import { after, it } from 'node:test';
import Database from 'better-sqlite3';
import { Kysely, PostgresDialect, SqliteDialect } from 'kysely';
import pg from 'pg';
import { connect } from '../../../src/server/index.js';
import { forEachEngine } from '../../support/engines.js';
import { listen, QUICK_POLL } from '../live/stream.js';
import { insert, serve, update } from '../site.js';
import { closePglite, forEachPair } from './pairs.js';

after(closePglite);

/** All that can be seen of a connection's state, with which connection it is. */
const STATE = {
  sqlite: [
    ...['foreign_keys', 'busy_timeout', 'journal_mode', 'query_only', 'synchronous'].map(
      (name) => `select * from pragma_${name}`,
    ),
    'select name from sqlite_temp_schema',
    "select name from pragma_function_list where name like 'rowbind%'",
  ],
  postgres: [
    'select pg_backend_pid(), current_user, txid_current_if_assigned()',
    'select name, setting from pg_settings',
    'select pg_listening_channels()',
    'select name from pg_prepared_statements',
  ],
  mysql: [
    'select connection_id() as id',
    `show session variables where variable_name not regexp 'timestamp|insert_id|identity|_count$|gtid|rand_seed|statement_id'`,
  ],
};

forEachPair(
  'what the application lends',
  ({ engine, open }) => {
    const DDL = `create table item (id ${engine.types.key}, stock integer check (stock >= 0)); insert into item (stock) values (1)`;
    const stateOf = async ({ query }) => {
      const state = [];
      for (const text of STATE[engine.name]) state.push(await query(text));
      return state;
    };

    it('comes back as it was after any request, and is still open afterwards', async (t) => {
      const sources = { item: { table: 'item', write: true }, some: { query: 'select id from item' } };
      const site = await open(t, DDL, { sources, ...QUICK_POLL }, 1);
      const before = await stateOf(site.loan);
      const stream = await listen(t, site, ['item']);
      for (const work of [
        () => site.ask('describe', { source: 'some', reload: true }),
        () => site.rows('item'),
        () => site.save(insert('item', { stock: 2 })),
        () => site.refuse(insert('item', { stock: -2 })),
        () => site.fetch('export', { source: 'item', format: 'csv' }).then((response) => response.text()),
        () => stream.until('item').then(site.close),
      ]) {
        await work();
        assert.deepEqual(await stateOf(site.loan), before, String(work));
      }
      assert.equal((await site.loan.query('select id from item')).length, 2);
    });

    it('serves many requests and the application over one connection, and mixes none of their work', async (t) => {
      const lent = {};
      const scope = async () => (await lent.query?.('select 1 as one'), {});
      const { save, send, ids, loan } = await open(
        t,
        DDL,
        { sources: { item: { table: 'item', write: true, scope } } },
        1,
      );
      lent.query = loan.query;
      const failing = (n) => [
        insert('item', { stock: 1000 + n }),
        update('item', [1], { stock: -1 }, { stock: 1 }),
      ];
      await Promise.all(
        Array.from({ length: 10 }, (_, n) => [
          save(insert('item', { stock: 100 + n })),
          send('write', { changes: failing(n) }),
          loan.query(`insert into item (stock) values (${200 + n})`),
          ids('item'),
        ]).flat(),
      );
      assert.deepEqual(
        [(await ids('item')).length, await ids('item', { filter: 'stock >= 1000' })],
        [21, []],
      );
    });
  },
  { borrowed: true },
);

forEachEngine(
  'a Kysely instance',
  (engine) => {
    it('repeats a write whose connection was lost between two statements', async (t) => {
      const db = await engine.createDatabase('create table item (id serial primary key, n integer)');
      const pool = new pg.Pool({ connectionString: db.directUrl, max: 1 });
      const clients = [];
      pool.on('connect', (client) => clients.push(client.on('error', () => 'The test has ended it.')));
      const database = await connect({ kysely: new Kysely({ dialect: new PostgresDialect({ pool }) }) });
      t.after(() => database.close().then(() => pool.end()));
      const beforeWrite = async () => {
        const [first, second] = clients;
        if (!second)
          await Promise.all([
            once(first, 'error'),
            db.exec(`select pg_terminate_backend(${first.processID})`),
          ]);
      };
      const { save, ids } = await serve(t, db, {
        database,
        sources: { item: { table: 'item', write: true, beforeWrite } },
      });
      await save(insert('item', { n: 1 }));
      assert.deepEqual(await ids('item'), [1]);
    });
  },
  ['postgres'],
);

it("works on SQLite in memory, whose triggers may call the application's functions", async (t) => {
  const sqlite = new Database(':memory:').function('shout', (text) => text.toUpperCase());
  sqlite.exec(`create table item (id integer primary key, name text);
    create trigger loud after insert on item begin update item set name = shout(name) where id = new.id; end`);
  const database = await connect({
    kysely: new Kysely({ dialect: new SqliteDialect({ database: sqlite }) }),
  });
  const { save } = await serve(t, {}, { database });
  assert.deepEqual((await save(insert('item', { name: 'peg' }))).row, [1, 'PEG']);
});

it('says what is wrong with something that cannot be borrowed', async () => {
  const kysely = new Kysely({ dialect: new SqliteDialect({ database: new Database(':memory:') }) });
  await assert.rejects(connect({ kysely: {} }), /must be an instance of Kysely/);
  await assert.rejects(
    kysely.transaction().execute((trx) => connect({ kysely: trx })),
    /not one of its transactions/,
  );
  await assert.rejects(connect({ pg: new pg.Client() }), /must be a Pool/);
  await assert.rejects(connect({ mysql2: {} }), /must be a pool/);
  await assert.rejects(connect({ knex: {} }), /\{ kysely \}, \{ pg \} and \{ mysql2 \}/);
  await assert.rejects(connect({ kysely }, { replicas: ['b.db'] }), /replicas needs a URL/);
});
