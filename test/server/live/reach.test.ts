import assert from 'node:assert/strict';
import { it, type TestContext } from 'node:test';
import { connect, DataError, type EndpointOptions } from '../../../src/server/index.js';
import { forEachEngine, type Engine } from '../../support/engines.js';
import { gate } from '../http/test-endpoint.js';
import { insert, remove, serve, site, update } from '../site.js';
import { listen, NO_POLL } from './stream.js';

const TABLES = `create table fence (id integer primary key);
  create table maker (id integer primary key, name varchar(20));
  create table item (id integer primary key, maker_id integer, name varchar(20));
  create table journal (entry varchar(20));
  insert into maker values (1, 'Acme'), (2, 'Bolt');
  insert into item values (1, 1, 'peg');`;

const table = (name: string, options = {}) => ({ table: name, write: true, ...options });

/** A site whose `told` gives the sources that some work tells of. It waits for those that are expected. */
async function watched(
  t: TestContext,
  engine: Engine,
  ddl: string,
  sources: EndpointOptions['sources'] = 'all-writable',
) {
  const all = typeof sources === 'string' ? sources : { ...sources, fence: table('fence') };
  const shop = await site(t, engine, TABLES + ddl, { sources: all, ...NO_POLL });
  const names = (await shop.ask('sources', {})).sources.map(({ name }) => name);
  const stream = await listen(t, shop, names);
  let fences = 0;
  const tells = async (expected: string[]) => {
    const heard = await stream.until(...expected);
    await shop.save(insert('fence', { id: ++fences }));
    const later = await stream.until('fence');
    assert.deepEqual([...heard, ...later.filter((name) => name !== 'fence')], expected);
  };
  return { ...shop, stream, tells };
}

const journalling = (engine: Engine, event: string, on: string) =>
  ({
    sqlite: `create trigger noting after ${event} on ${on} begin insert into journal values ('x'); end;`,
    mysql: `create procedure note() insert into journal values ('x');
      create trigger noting after ${event} on ${on} for each row call note();`,
    postgres: `create function note() returns trigger language plpgsql as
        $$ begin insert into journal values ('x'); return null; end $$;
      create trigger noting after ${event} on ${on} for each row execute function note();`,
  })[engine.name];

forEachEngine('the sources that a write reaches', (engine) => {
  it('are its table under any name, and the views and queries over it to any depth', async (t) => {
    const views = `create view cheap as select id, name from item;
      create view cheaper as select id from cheap;
      create view firms as select id from maker;`;
    const shop = await watched(t, engine, views, {
      goods: table('item'),
      wares: { table: 'item' },
      deep: { table: 'cheaper' },
      firms: { table: 'firms' },
      makers: table('maker'),
      stocked: { query: 'select id from maker m where exists (select 1 from cheap c where c.id = m.id)' },
    });
    await shop.save(insert('goods', { id: 2 }));
    await shop.tells(['deep', 'goods', 'stocked', 'wares']);
    await shop.save(insert('MAKERS', { id: 3 }));
    await shop.tells(['firms', 'makers', 'stocked']);
  });

  it('follow foreign keys to any depth, for the operations that cascade', async (t) => {
    const shop = await watched(
      t,
      engine,
      `create table part (id integer primary key, item_id integer, foreign key (item_id) references item (id) on delete cascade);
       create table screw (part_id integer, foreign key (part_id) references part (id) on delete set null);
       create table label (item_id integer, foreign key (item_id) references item (id) on update cascade);
       create table loan (item_id integer, foreign key (item_id) references item (id));`,
    );
    await shop.save(insert('item', { id: 2 }));
    await shop.tells(['item']);
    await shop.save(update('item', [2], { id: 3 }, { id: 2 }));
    await shop.tells(['item', 'label']);
    await shop.save(remove('item', [3]));
    await shop.tells(['item', 'part', 'screw']);
  });

  it('follow triggers, for the operations that set them off', async (t) => {
    const shop = await watched(t, engine, journalling(engine, 'update', 'item'));
    await shop.save(insert('item', { id: 2 }));
    await shop.tells(['item']);
    await shop.save(update('item', [1], { name: 'pin' }, { name: 'peg' }));
    await shop.tells(['item', 'journal']);
  });

  it('are those of every table of a writable query', async (t) => {
    const shop = await watched(t, engine, '', {
      items: table('item'),
      makers: table('maker'),
      journal: table('journal'),
      made: {
        query: 'select i.id, i.maker_id, m.name from item i join maker m on m.id = i.maker_id',
        write: true,
        tables: [
          { table: 'item', key: ['id'], columns: ['maker_id'] },
          { table: 'maker', key: { maker_id: 'id' }, columns: ['name'] },
        ],
      },
    });
    await shop.save(update('made', [1], { name: 'Apex' }, { name: 'Acme' }));
    await shop.tells(['items', 'made', 'makers']);
  });

  it('include the tables that beforeWrite has written to, and none that it has only read', async (t) => {
    const beforeWrite = async ({ trx, values }) => {
      await trx.selectFrom('maker').select('id').execute();
      if (values.name === 'no') throw new DataError('No.');
      if (values.name) await trx.insertInto('journal').values({ entry: 'x' }).execute();
    };
    const shop = await watched(t, engine, '', {
      items: table('item', { beforeWrite }),
      makers: table('maker'),
      journal: table('journal'),
    });
    await shop.save(insert('items', { id: 2 }));
    await shop.tells(['items']);
    await shop.save(insert('items', { id: 3, name: 'pin' }));
    await shop.tells(['items', 'journal']);
    await shop.refuse(insert('items', { id: 4, name: 'no' }));
    await shop.refuse(insert('makers', { id: 1 }));
    await shop.tells([]);
  });

  it('may have any name', async (t) => {
    const shop = await watched(
      t,
      engine,
      `create table "order ""lines""" (id integer primary key);
       create view "größe" as select id from "order ""lines""";`,
    );
    await shop.save(insert('order "lines"', { id: 1 }));
    await shop.tells(['größe', 'order "lines"']);
  });

  it('follow a reload of the schema', async (t) => {
    const shop = await watched(t, engine, 'create view shown as select id from item;', {
      shown: { table: 'shown' },
      items: table('item'),
      makers: table('maker'),
    });
    await shop.db.exec('drop view shown; create view shown as select id from maker');
    await shop.ask('describe', { source: 'shown', reload: true });
    await shop.stream.until('shown');
    // The look that comes with a reload may tell of anything, so a stream that begins later is asked.
    await shop.stream.cancel();
    const stream = await listen(t, shop, ['shown', 'items', 'makers']);
    await shop.save(insert('makers', { id: 3 }));
    assert.deepEqual(await stream.until('makers', 'shown'), ['makers', 'shown']);
  });

  it('include one that a reload has only just brought', async (t) => {
    const db = await engine.createDatabase(TABLES);
    const database = await connect(db.url);
    t.after(() => database.close());
    const shop = await serve(t, db, { database, ...NO_POLL });
    await listen(t, shop, ['item']);
    const { changeDetection } = database.dialect;
    const { readDefinitions } = changeDetection;
    const { reached, open, pass } = gate();
    t.mock.method(changeDetection, 'readDefinitions', (reader, queries) =>
      pass().then(() => readDefinitions(reader, queries)),
    );
    await db.exec('create table fresh (id integer primary key)');
    await shop.ask('describe', { source: 'fresh', reload: true });
    await reached;
    const stream = await listen(t, shop, ['fresh']);
    await shop.save(insert('fresh', { id: 1 }));
    open();
    assert.deepEqual(await stream.next(), ['fresh']);
  });
});

forEachEngine(
  'the sources that a write reaches',
  (engine) => {
    it('include the base of a view that is written to, and of a function that a query calls', async (t) => {
      const counter =
        engine.name === 'postgres'
          ? 'create function tally() returns bigint language sql stable as $$ select count(*) from item $$;'
          : 'create function tally() returns bigint reads sql data return (select count(*) from item);';
      const shop = await watched(t, engine, `${counter} create view shown as select id, name from item;`, {
        shown: table('shown', { key: ['id'] }),
        items: table('item'),
        makers: table('maker'),
        tallied: { query: 'select tally() as n' },
      });
      await shop.save(insert('shown', { id: 2 }));
      await shop.tells(['items', 'shown', 'tallied']);
      await shop.save(insert('makers', { id: 3 }));
      await shop.tells(['makers']);
    });
  },
  ['postgres', 'mysql'],
);

forEachEngine(
  'the sources that a write reaches',
  (engine) => {
    it('include a partitioned table and its partitions, and what a policy makes depend on it', async (t) => {
      const shop = await watched(
        t,
        engine,
        `create schema old;
         create table sale (id integer primary key) partition by range (id);
         create table old.early partition of sale for values from (0) to (10);
         create table late partition of sale for values from (10) to (20);
         create policy made on item using (exists (select from maker m where m.id = maker_id));`,
        {
          sale: table('sale'),
          early: table('old.early'),
          late: table('late'),
          items: table('item'),
          makers: table('maker'),
        },
      );
      await shop.save(insert('early', { id: 1 }));
      await shop.tells(['early', 'sale']);
      await shop.save(insert('sale', { id: 11 }));
      await shop.tells(['early', 'late', 'sale']);
      await shop.save(insert('makers', { id: 3 }));
      await shop.tells(['items', 'makers']);
    });

    it('are all, where a trigger makes up its SQL', async (t) => {
      const shop = await watched(
        t,
        engine,
        `create function note() returns trigger language plpgsql as
           $$ begin execute 'insert into jour' || 'nal values (1)'; return null; end $$;
         create trigger noting after insert on item for each row execute function note();`,
      );
      await shop.save(insert('item', { id: 2 }));
      assert.deepEqual(await shop.stream.next(), ['fence', 'item', 'journal', 'maker']);
    });
  },
  ['postgres'],
);

forEachEngine(
  'the sources that a write reaches',
  (engine) => {
    it('include a full-text index over its table', async (t) => {
      const shop = await watched(
        t,
        engine,
        `create virtual table words using fts5 (name, content = 'item');`,
      );
      await shop.save(insert('item', { id: 2 }));
      await shop.tells(['item', 'words']);
    });

    it('are told at another endpoint on the same connection to the database', async (t) => {
      const db = await engine.createDatabase(TABLES);
      const database = await connect(db.url);
      t.after(() => database.close());
      const [one, other] = [
        await serve(t, db, { database, ...NO_POLL }),
        await serve(t, db, { database, live: false }),
      ];
      const stream = await listen(t, one, ['item', 'maker']);
      await other.save(insert('item', { id: 2 }));
      assert.deepEqual(await stream.next(), ['item']);
    });
  },
  ['sqlite'],
);
