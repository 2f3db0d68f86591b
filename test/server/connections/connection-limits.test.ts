import assert from 'node:assert/strict';
import { randomBytes } from 'node:crypto';
import { it } from 'node:test';
import { connect } from '../../../src/server/index.js';
import { homeOf } from '../../support/databases/homes.js';
import { startPooler } from '../../support/databases/pooler.js';
import { forEachEngine } from '../../support/engines.js';
import { insert, serve } from '../site.js';

forEachEngine(
  'a burst of requests',
  (engine) => {
    const pause = engine.name === 'postgres' ? '(select 0 from pg_sleep(0.05))' : 'sleep(0.05)';
    const DDL = 'create table item (id integer primary key); insert into item values (1)';
    const sources = {
      item: { table: 'item', write: true },
      slow: { query: `select id from item where ${pause} = 0` },
    };

    async function burst(t, db, url) {
      const database = await connect(url);
      t.after(() => database.close());
      const { ids, save, errors } = await serve(t, db, { database, sources });
      assert.deepEqual(await Promise.all(Array.from({ length: 12 }, () => ids('slow'))), Array(12).fill([1]));
      await Promise.all([2, 3, 4, 5].map((id) => save(insert('item', { id }))));
      assert.deepEqual(errors, []);
    }

    it('waits for the connections that the endpoint has, when its user may have no more', async (t) => {
      const db = await engine.createDatabase(DDL);
      const username = `few_${randomBytes(4).toString('hex')}`;
      await db.exec(
        engine.name === 'postgres'
          ? `create role ${username} login password 'few' connection limit 3; grant all on item to ${username}`
          : `create user ${username}@'127.0.0.1' identified by 'few' with max_user_connections 3; grant all on item to ${username}@'127.0.0.1'`,
      );
      await burst(t, db, Object.assign(new URL(db.directUrl), { username, password: 'few' }).href);
    });

    if (engine.name !== 'postgres') return;

    it('does so too behind a small pooler that keeps sessions', async (t) => {
      const db = await engine.createDatabase(DDL);
      const pooler = await startPooler(await homeOf('postgres'), { mode: 'session', size: 3 });
      await burst(t, db, pooler.urlFor(db.directUrl));
      t.after(pooler.close);
    });
  },
  ['postgres', 'mysql'],
);
