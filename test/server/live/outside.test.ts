import assert from 'node:assert/strict';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type AddressInfo } from 'node:net';
import { it, type TestContext } from 'node:test';
import { OpenTransactions } from '../../../src/server/dialects/mysql/open-transactions.js';
import { connect } from '../../../src/server/index.js';
import { PrimaryWatchConnection } from '../../../src/server/live/primary-watch-connection.js';
import { ROLE_PASSWORD } from '../../support/databases/pooler.js';
import { forEachEngine, IS_ORACLE_MYSQL, type Engine, type TestDatabase } from '../../support/engines.js';
import { startProxy } from '../faults/proxy.js';
import { insert, remove, serve, site, type Site } from '../site.js';
import { eventually, listen, NO_POLL, QUICK_POLL, type Stream } from './stream.js';

const TABLES = `create table item (id integer primary key, n integer);
  create table other (id integer primary key);
  create table fence (id integer primary key);
  create view shown as select id, n from item;`;

/** Runs statements as another program would. Ending the session spares the wait for PostgreSQL to publish its counts. */
async function outside(db: TestDatabase, statements: string): Promise<void> {
  const session = db.session();
  await session.exec(statements);
  await session.close();
}

/** Reads a source after each notice of it, as a client does, until it has these rows. */
async function shows(shop: Site, stream: Stream, source: string, rows: unknown[][]): Promise<void> {
  do await stream.until(source);
  while (JSON.stringify(await shop.rows(source)) !== JSON.stringify(rows));
}

/** The same database, as a user who may only read and write its tables. */
async function unprivileged(t: TestContext, engine: Engine, db: TestDatabase): Promise<TestDatabase> {
  if (engine.name === 'sqlite') return db;
  const url = new URL(db.url);
  url.username = `clerk_${randomBytes(6).toString('hex')}`;
  url.password = ROLE_PASSWORD;
  const isPostgres = engine.name === 'postgres';
  const user = isPostgres ? url.username : `${url.username}@'127.0.0.1'`;
  await db.exec(`create user ${user} ${isPostgres ? 'password' : 'identified by'} '${url.password}';
    grant select, insert, update, delete on ${isPostgres ? 'all tables in schema public' : `${url.pathname.slice(1)}.*`} to ${user}`);
  t.after(() => db.exec(`${isPostgres ? `drop owned by ${user};` : ''} drop user ${user}`));
  return { ...db, url: url.href };
}

forEachEngine('a change from elsewhere', (engine) => {
  it('shows to a database user with no special right, however soon it follows another', async (t) => {
    const db = await engine.createDatabase(TABLES);
    const shop = await serve(t, await unprivileged(t, engine, db), QUICK_POLL);
    const stream = await listen(t, shop, ['shown']);
    await outside(db, 'insert into item values (1, 0)');
    await shows(shop, stream, 'shown', [[1, 0]]);
    for (const n of [1, 2]) {
      await outside(db, `update item set n = ${n}`);
      await shows(shop, stream, 'shown', [[1, n]]);
    }
    await outside(db, 'delete from item');
    await shows(shop, stream, 'shown', []);
    assert.deepEqual(shop.errors, []);
  });

  it('shows when another instance has made it', async (t) => {
    const shop = await site(t, engine, TABLES, QUICK_POLL);
    const other = await serve(t, shop.db);
    const stream = await listen(t, shop, ['item']);
    await other.save(insert('item', { id: 1, n: 1 }));
    await shows(shop, stream, 'item', [[1, 1]]);
  });

  it('shows in a view that has been defined anew, with no reload', async (t) => {
    const shop = await site(t, engine, `${TABLES} insert into other values (7)`, {
      sources: { shown: { table: 'shown' } },
      ...QUICK_POLL,
    });
    const stream = await listen(t, shop, ['shown']);
    const replace = engine.name === 'sqlite' ? 'drop view shown; create' : 'create or replace';
    await outside(shop.db, `${replace} view shown as select id, id as n from other`);
    await shows(shop, stream, 'shown', [[7, 7]]);
    await outside(shop.db, 'update other set id = 8');
    await shows(shop, stream, 'shown', [[8, 8]]);
  });
});

forEachEngine(
  'a change from elsewhere',
  (engine) => {
    it('is told only to the sources of its table, and an idle table is never told of', async (t) => {
      const db = await engine.createDatabase(TABLES);
      await outside(db, 'insert into other values (1)');
      const shop = await serve(t, db, QUICK_POLL);
      const stream = await listen(t, shop, ['item', 'shown', 'other', 'fence']);
      // A table that has just been written to is told of again, on MySQL, when that second is over.
      for (let id = 0; ; id++) {
        await outside(db, `insert into item values (${id}, 0)`);
        const heard = await stream.until('item', 'shown');
        if (heard.length === 2) break;
        assert.ok(id < 20, `An idle table is told of again and again: ${heard}`);
      }
    });

    it('shows when it is a TRUNCATE', async (t) => {
      const shop = await site(t, engine, `${TABLES} insert into item values (1, 1)`, QUICK_POLL);
      const stream = await listen(t, shop, ['item']);
      await outside(shop.db, 'update item set n = 2');
      await shows(shop, stream, 'item', [[1, 2]]);
      // On MySQL, wait out the second notice of that change, which would show this one by chance.
      if (engine.name === 'mysql') await secondsPass(shop.db, 2);
      const later = await listen(t, shop, ['item']);
      await outside(shop.db, 'truncate item');
      await shows(shop, later, 'item', []);
    });

    it('shows in a query over another schema', async (t) => {
      const db = await engine.createDatabase(TABLES);
      const far = engine.name === 'mysql' ? await engine.createDatabase() : db;
      const schema = engine.name === 'mysql' ? new URL(far.url).pathname.slice(1) : 'far';
      await far.exec(`create schema if not exists ${schema}; create table ${schema}.thing (id integer)`);
      const shop = await serve(t, db, {
        sources: { things: { query: `select id from ${schema}.thing` } },
        ...QUICK_POLL,
      });
      const stream = await listen(t, shop, ['things']);
      await outside(db, `insert into ${schema}.thing values (1)`);
      await shows(shop, stream, 'things', [[1]]);
    });

    it('is caught up with after an outage, which is reported once', async (t) => {
      const db = await engine.createDatabase(TABLES);
      const url = new URL(db.url);
      const port = Number(url.port);
      const proxy = await startProxy(t, port);
      const { refused, port: nowhere } = await refusingServer(t);
      url.port = String(proxy.port);
      const shop = await serve(t, { ...db, url: url.href }, QUICK_POLL);
      const stream = await listen(t, shop, ['item', 'other']);
      proxy.target = nowhere;
      proxy.drop();
      await eventually(() => refused() >= 3);
      await outside(db, 'insert into item values (1, 1)');
      const late = await listen(t, shop, ['item']);
      assert.deepEqual(shop.errors.map(String), [
        'Error: The database cannot be watched, so live updates miss changes from elsewhere until it can.',
      ]);
      proxy.target = port;
      await stream.until('item', 'other');
      await shows(shop, late, 'item', [[1, 1]]);
      await outside(db, 'update item set n = 2');
      await shows(shop, late, 'item', [[1, 2]]);
    });

    it('is looked for on one connection however many listen, and on none when nobody does', async (t) => {
      const db = await engine.createDatabase(TABLES);
      // With room in the pool, a slow reading of the catalogue could bring a spare connection.
      const database = await connect(db.directUrl, { pool: { readers: 1 } });
      t.after(() => database.close());
      const shop = await serve(t, db, { database, ...QUICK_POLL });
      const sessions = async () =>
        (
          await db.query(
            engine.name === 'postgres'
              ? `select pid from pg_stat_activity where datname = current_database() and backend_type = 'client backend'`
              : 'select id from information_schema.processlist where db = database()',
          )
        ).map((row) => Object.values(row)[0]);
      const before = await sessions();
      const added = async () => (await sessions()).length - before.length;
      const streams = await Promise.all(Array.from({ length: 20 }, () => listen(t, shop, ['item'])));
      // The watch may have taken the pool's connection, which a read then replaces.
      await shop.ids('item');
      assert.equal(await added(), 1);
      await Promise.all(streams.map((stream) => stream.cancel()));
      await eventually(async () => (await added()) === 0);
    });
  },
  ['postgres', 'mysql'],
);

/** Waits until the server's clock has gone on by so many whole seconds. */
async function secondsPass(db: TestDatabase, seconds: number): Promise<void> {
  const now = async () => Number((await db.query('select unix_timestamp() as s'))[0]!.s);
  const start = await now();
  await eventually(async () => (await now()) >= start + seconds);
}

/** A port on loopback that hangs up on every connection. */
async function refusingServer(t: TestContext) {
  let count = 0;
  const server = createServer((socket) => (count++, socket.destroy()));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  t.after(() => server.close());
  return { port: (server.address() as AddressInfo).port, refused: () => count };
}

forEachEngine(
  'a change from elsewhere',
  (engine) => {
    for (const who of ['an administrator', 'a plain user']) {
      it(`shows to ${who} when a long transaction leaves the update time that the table has`, async (t) => {
        const db = await engine.createDatabase(TABLES);
        const shop = await serve(
          t,
          who === 'a plain user' ? await unprivileged(t, engine, db) : db,
          QUICK_POLL,
        );
        const first = await listen(t, shop, ['item']);
        const slow = db.session();
        await slow.exec('begin');
        await secondsPass(db, 1);
        await slow.exec('insert into item values (1, 1)');
        await db.exec('insert into item values (2, 2)');
        await shows(shop, first, 'item', [[2, 2]]);
        await secondsPass(db, 2);
        const later = await listen(t, shop, ['item']);
        await slow.exec('commit');
        await shows(shop, later, 'item', [
          [1, 1],
          [2, 2],
        ]);
      });
    }

    // Oracle's server sets the time of the commit, and so is never asked this.
    if (!IS_ORACLE_MYSQL) {
      it('is known to be still to come while its transaction is open', async (t) => {
        const db = await engine.createDatabase(TABLES);
        const database = await connect(db.url);
        t.after(() => database.close());
        const transactions = new OpenTransactions(await PrimaryWatchConnection.open(database));
        const now = async () => Number((await db.query('select unix_timestamp() as s'))[0]!.s);
        const first = (await now()) - 1;
        await db.exec('begin; insert into item values (1, 1)');
        const seconds = Array.from({ length: (await now()) - first + 1 }, (_, at) => first + at);
        await eventually(async () => {
          const openSince = await transactions.read();
          return seconds.some((second) => openSince(second)! > 0) && openSince(first - 86_400) === 0;
        });
      });
    }

    it('shows in a table of an engine that keeps no update time', async (t) => {
      const shop = await site(
        t,
        engine,
        'create table item (n integer) engine = memory; insert into item values (1)',
        QUICK_POLL,
      );
      const stream = await listen(t, shop, ['item']);
      await outside(shop.db, 'update item set n = 2');
      await shows(shop, stream, 'item', [[2]]);
    });
  },
  ['mysql'],
);

forEachEngine(
  'a change from elsewhere',
  (engine) => {
    /** Announcements are heard only on a connection that no pooler shares. */
    async function hearing(t: TestContext, ddl: string): Promise<Site> {
      const db = await engine.createDatabase(ddl);
      return serve(t, { ...db, url: db.directUrl }, NO_POLL);
    }

    it('is announced by an instance that has no listeners, and followed through its cascades', async (t) => {
      const ddl = `${TABLES} create table part (item_id integer references item on delete cascade)`;
      const shop = await hearing(t, ddl);
      const [other, silent] = [await serve(t, shop.db), await serve(t, shop.db, { live: false })];
      const stream = await listen(t, shop, ['item', 'part', 'other']);
      await silent.save(insert('other', { id: 1 }));
      await other.save(insert('item', { id: 1 }));
      assert.deepEqual(await stream.next(), ['item']);
      await other.save(remove('item', [1]));
      assert.deepEqual(await stream.until('item', 'part'), ['item', 'part']);
    });

    it('is announced as a change to everything when its tables would not fit', async (t) => {
      const names = Array.from({ length: 120 }, (_, at) => `t${at}`.padEnd(63, '_'));
      const ddl = names.map((name) => `create table ${name} (id integer primary key);`).join('');
      const shop = await hearing(t, TABLES + ddl);
      const other = await serve(t, shop.db);
      const stream = await listen(t, shop, [names[0]!, 'other']);
      await other.ask('write', { changes: names.map((name) => insert(name, { id: 1 })) });
      assert.deepEqual(await stream.next(), ['other', names[0]]);
      assert.deepEqual(other.errors, []);
    });

    it('may be announced by anybody, with the name of a table or with none', async (t) => {
      const shop = await hearing(t, TABLES);
      const stream = await listen(t, shop, ['item', 'shown', 'other', 'fence']);
      await shop.db.exec(
        `notify rowbind, 'unknown'; notify rowbind, '{"from": 5}'; notify rowbind, 'public.Item'`,
      );
      assert.deepEqual(await stream.next(), ['item', 'shown']);
      await shop.db.exec('notify rowbind');
      assert.deepEqual(await stream.until('item', 'shown', 'other', 'fence'), [
        'fence',
        'item',
        'other',
        'shown',
      ]);
    });

    it('shows in a partition that was added later, and in a refreshed materialized view', async (t) => {
      const shop = await site(
        t,
        engine,
        `create table sale (id integer primary key) partition by range (id);
         create materialized view total as select count(*)::integer as n from sale`,
        QUICK_POLL,
      );
      const stream = await listen(t, shop, ['sale', 'total']);
      await outside(shop.db, 'create table early partition of sale default; insert into early values (1)');
      await shows(shop, stream, 'sale', [[1]]);
      await outside(shop.db, 'update early set id = 2');
      await shows(shop, stream, 'sale', [[2]]);
      await outside(shop.db, 'refresh materialized view total');
      await shows(shop, stream, 'total', [[1]]);
    });

    it('shows where the server keeps no counts', async (t) => {
      const db = await engine.createDatabase(TABLES);
      await db.exec(`alter database ${new URL(db.url).pathname.slice(1)} set track_counts = off`);
      const shop = await serve(t, db, QUICK_POLL);
      const stream = await listen(t, shop, ['item']);
      await outside(db, 'insert into item values (1, 1)');
      await shows(shop, stream, 'item', [[1, 1]]);
    });
  },
  ['postgres'],
);

forEachEngine(
  'a change from elsewhere',
  (engine) => {
    it('is not suspected behind a write of the endpoint itself', async (t) => {
      const shop = await site(t, engine, TABLES, {
        live: { pollMilliseconds: 5, heartbeatMilliseconds: 100 },
      });
      const stream = await listen(t, shop, ['item']);
      // The first write opens the connection that later ones are known by.
      for (let id = 0, quiet = 0; quiet < 3; id++) {
        assert.ok(id < 30, 'Each write is taken for a change from elsewhere.');
        await shop.save(insert('other', { id }));
        const blocks = [await stream.block(), await stream.block()];
        quiet = blocks.every((block) => block === ':') ? quiet + 1 : 0;
      }
    });

    it('is not lost among the writes of the endpoint itself', async (t) => {
      const shop = await site(t, engine, TABLES, QUICK_POLL);
      const stream = await listen(t, shop, ['item']);
      for (let id = 0; id < 5; id++) {
        await shop.save(insert('other', { id: 2 * id }));
        await shop.db.exec(`replace into item values (1, ${id})`);
        await shop.save(insert('other', { id: 2 * id + 1 }));
        await shows(shop, stream, 'item', [[1, id]]);
      }
    });
  },
  ['sqlite'],
);
