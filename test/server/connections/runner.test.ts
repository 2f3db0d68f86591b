import assert from 'node:assert/strict';
import { it, type TestContext } from 'node:test';
import { setTimeout } from 'node:timers/promises';
import { sql } from 'kysely';
import { connect } from '../../../src/server/index.js';
import { forEachEngine, IS_ORACLE_MYSQL, startServer, type TestDatabase } from '../../support/engines.js';
import { eventually } from '../live/stream.js';
import { insert, serve, site, update } from '../site.js';

const TABLE = 'create table t (id integer primary key, n integer); insert into t values (1, 0), (2, 0)';

forEachEngine('slow statements', (engine) => {
  const query = {
    sqlite:
      'with recursive r(n) as (select id from t union all select n + 1 from r where n < 2e9) select n from r where n < 0',
    postgres: 'select id from t where pg_sleep(300) is null',
    mysql: 'select id from t where sleep(300) = 1',
  }[engine.name];
  const sources = { slow: { query }, t: { table: 't', write: true } };

  /** Whether the slow statement still holds its table. */
  const isRunning = async (db: TestDatabase) => {
    const probe = {
      sqlite: 'pragma busy_timeout = 0; begin exclusive; commit',
      postgres: 'do $$ begin lock table t nowait; end $$',
      mysql: IS_ORACLE_MYSQL
        ? 'set lock_wait_timeout = 1; lock table t write; unlock tables'
        : 'lock table t write nowait; unlock tables',
    }[engine.name];
    return db.exec(probe).then(
      () => false,
      () => true,
    );
  };
  const until = async (db: TestDatabase, running: boolean) => {
    for (const deadline = Date.now() + 20_000; (await isRunning(db)) !== running; await setTimeout(20)) {
      assert.ok(Date.now() < deadline, running ? 'The statement never began.' : 'The statement never ended.');
    }
  };

  /** Two endpoints that share their connections, so that only what is meant to be late has a short time limit. */
  async function hastyAndPatient(t: TestContext, options = {}) {
    const db = await engine.createDatabase(TABLE);
    const database = await connect(db.url);
    t.after(() => database.close());
    const hasty = await serve(t, db, { ...options, database, limits: { statementMilliseconds: 1500 } });
    return { db, hasty, patient: await serve(t, db, { ...options, database }) };
  }

  it('stops one that is overdue', async (t) => {
    const { refusal, db } = await site(t, engine, TABLE, { sources, limits: { statementMilliseconds: 200 } });
    assert.match((await refusal('count', { source: 'slow' })).message, /limit of 200 ms/);
    await until(db, false);
  });

  it('answers other reads meanwhile, and stops one that is abandoned', async (t) => {
    const { send, ids, save, db } = await site(t, engine, TABLE, { sources });
    const controller = new AbortController();
    const slow = send('count', { source: 'slow' }, controller.signal);
    await until(db, true);
    assert.deepEqual(await ids('t'), [1, 2]);
    controller.abort();
    assert.ok((await slow).error);
    await until(db, false);
    await save(insert('t', { id: 3 }));
  });

  it('gives up on a beforeWrite that never returns, and frees its locks', async (t) => {
    const beforeWrite = ({ values }) => (values.n === 1 ? new Promise<void>(() => {}) : undefined);
    const { hasty, patient } = await hastyAndPatient(t, {
      sources: { t: { table: 't', write: true, beforeWrite } },
    });
    assert.equal((await hasty.refuse(update('t', [1], { n: 1 }, { n: 0 }))).code, 'limit');
    assert.deepEqual((await patient.save(update('t', [1], { n: 2 }, { n: 0 }))).row, [1, 2]);
  });

  it('gives up a write that waits too long for a lock, and recovers', async (t) => {
    const { hasty, patient, db } = await hastyAndPatient(t);
    const change = update('t', [1], { n: 1 }, { n: 0 });
    await db.exec('begin; update t set n = 5 where id = 1');
    const { error } = await hasty.send('write', { changes: [change] });
    assert.equal(error.code, 'unavailable');
    assert.match(error.message, /is locked by someone else, so nothing was saved/);
    await db.exec('rollback');
    assert.deepEqual((await patient.save(change)).row, [1, 1]);
  });
});

forEachEngine(
  'faults of a server',
  (engine) => {
    it('repeats a transaction that lost a deadlock', async (t) => {
      let resolve: () => void;
      const bothLocked = new Promise<void>((done) => (resolve = done));
      let calls = 0;
      const beforeWrite = async ({ record, trx }) => {
        if (++calls === 2) resolve();
        await bothLocked;
        await sql`select 1 from t where id = ${3 - record.id} for update`.execute(trx);
      };
      const { save, rows } = await site(t, engine, TABLE, {
        sources: { t: { table: 't', write: true, beforeWrite } },
      });
      await Promise.all([1, 2].map((id) => save(update('t', [id], { n: 1 }, { n: 0 }))));
      assert.ok(calls > 2);
      assert.deepEqual(await rows('t'), [
        [1, 1],
        [2, 1],
      ]);
    });

    it('is unavailable while the database is down, and recovers by itself', async (t) => {
      const server = await startServer(engine.name as 'postgres' | 'mysql');
      t.after(() => server.close());
      const { send, save, ids } = await serve(t, await server.createDatabase(TABLE));
      await save(insert('t', { id: 3 }));
      await server.stop();
      for (const [op, request] of [
        ['count', { source: 't' }],
        ['write', { changes: [insert('t', { id: 4 })] }],
      ] as const) {
        const { error } = await send(op, request);
        assert.equal(error.code, 'unavailable');
        assert.doesNotMatch(error.message, /127/);
      }
      await server.start();
      await save(insert('t', { id: 4 }));
      assert.deepEqual(await ids('t'), [1, 2, 3, 4]);
    });
  },
  ['postgres', 'mysql'],
);

forEachEngine(
  'a connection lost in the commit',
  (engine) => {
    it('leaves the outcome unknown', async (t) => {
      const { send } = await site(
        t,
        engine,
        `${TABLE};
         create function die() returns trigger language plpgsql as
           $$ begin perform pg_terminate_backend(pg_backend_pid()), pg_sleep(9); return null; end $$;
         create constraint trigger die after insert on t initially deferred for each row execute function die()`,
      );
      assert.equal(
        (await send('write', { changes: [insert('t', { id: 3 })] })).error.code,
        'outcome-unknown',
      );
    });
  },
  ['postgres'],
);

forEachEngine(
  'a long read',
  (engine) => {
    it('has another connection opened meanwhile, for the page that may follow', async (t) => {
      const db = await engine.createDatabase();
      const database = await connect(db.directUrl);
      const { readers } = database.primary;
      const lent = await readers.acquire();
      t.after(() => (readers.release(lent), database.close()));
      const sessions = `select pid from pg_stat_activity where datname = current_database() and application_name = 'rowbind'`;
      await eventually(async () => (await db.query(sessions)).length >= 2);
    });
  },
  ['postgres'],
);
