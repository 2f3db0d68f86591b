import assert from 'node:assert/strict';
import { after, before, it } from 'node:test';
import { sql } from 'kysely';
import pg from 'pg';
import { MysqlConnection } from '../../../src/server/node/mysql2/mysql-connection.js';
import { PostgresConnection } from '../../../src/server/node/pg/postgres-connection.js';
import { forEachEngine, startServer, type DatabaseServer } from '../../support/engines.js';
import { assertKept, assertSaved, COMMIT, draft, INSERT, WRITE_ID_MODES, partsSql, rig } from './rig.js';

const UNKNOWN = /cannot tell whether|not known whether/;

// For SQLite, a connection is a helper process, and it breaks by being killed.
forEachEngine('an endpoint that loses its connection to the database', (engine) => {
  for (const { writeIds, title } of WRITE_ID_MODES) {
    it(`tries again unnoticed, unless it has asked for the commit, ${title}`, async (t) => {
      const { back, open, bolts, errors } = await rig(t, engine, { writeIds });
      const parts = await open();
      let count = 0;
      for (const statement of [INSERT, /begin/]) {
        for (const moment of ['before', 'after'] as const) {
          await draft(parts);
          await Promise.all([back.cut(statement, moment), assertSaved(parts)]);
          assert.equal(await bolts(), ++count);
        }
      }
      parts.sort = 'qty desc';
      await Promise.all([back.cut(/qty.* desc/, 'after'), parts.settled()]);
      assert.deepEqual([parts.error, errors], [null, []]);
    });

    it(`keeps the draft when the connection drops again and again, ${title}`, async (t) => {
      const { back, open, bolts } = await rig(t, engine, { writeIds });
      const parts = await draft(await open());
      // The endpoint tries twice, and with writeIds the page then sends the write once more.
      for (let drop = 0; drop < (writeIds ? 4 : 2); drop++) void back.cut(INSERT, 'after');
      await assertKept(parts, 'unavailable', /not available/);
      await assertSaved(parts);
      assert.equal(await bolts(), 1);
    });
  }

  for (const moment of ['before', 'during', 'after'] as const) {
    it(`says that the outcome is unknown when it drops ${moment} the commit, with ids in memory`, async (t) => {
      const { back, open, bolts, errors } = await rig(t, engine, {});
      const parts = await draft(await open());
      void back.cut(COMMIT, moment);
      await assertKept(parts, 'outcome-unknown', UNKNOWN);
      await assertKept(parts, 'outcome-unknown', UNKNOWN);
      assert.ok({ before: [0], during: [0, 1], after: [1] }[moment].includes(await bolts()));
      assert.equal(errors.length, 1);
      await assertSaved(await draft(await open()));
    });

    it(`finds out the outcome when it drops ${moment} the commit, with writeIds`, async (t) => {
      const { back, open, bolts } = await rig(t, engine, { writeIds: true });
      const parts = await draft(await open());
      await Promise.all([back.cut(COMMIT, moment), assertSaved(parts)]);
      assert.deepEqual([await bolts(), parts.rowCount], [1, 3]);
    });
  }

  it('stays in doubt until the database can tell, with writeIds', async (t) => {
    const { back, open, bolts } = await rig(t, engine, { writeIds: true });
    const parts = await draft(await open());
    void back.cut(COMMIT, 'after');
    for (let attempt = 0; attempt < 8; attempt++) void back.cut(/begin/, 'before');
    await assertKept(parts, 'outcome-unknown', UNKNOWN);
    await assertKept(parts, 'outcome-unknown', UNKNOWN);
    await assertSaved(parts);
    assert.equal(await bolts(), 1);
  });

  it('leaves a connection that can no longer write, as after a failover', async (t) => {
    const demote = {
      sqlite: ['pragma query_only = true'],
      postgres: ['commit', 'set default_transaction_read_only = on', 'begin'],
      mysql: ['commit', 'set session transaction read only', 'begin'],
    }[engine.name];
    const beforeWrite = async ({ trx }) => {
      for (const statement of demote.splice(0)) await sql.raw(statement).execute(trx);
    };
    // The test marks a session, which a pooler would keep.
    const db = await engine.createDatabase(partsSql(engine));
    const sources = { part: { table: 'part', write: true, beforeWrite } };
    const { open, bolts } = await rig(t, engine, { sources }, { ...db, url: db.directUrl });
    const parts = await draft(await open());
    await assertKept(parts, 'forbidden', /read-only/);
    await assertSaved(parts);
    assert.equal(await bolts(), 1);
  });
});

forEachEngine(
  'an endpoint whose database server fails',
  (engine) => {
    let server: DatabaseServer;
    before(async () => void (server = await startServer(engine.name as 'postgres' | 'mysql')));
    after(() => server.close());

    for (const { writeIds, title } of WRITE_ID_MODES) {
      it(`keeps the draft through a stop and a crash in mid-write, and recovers, ${title}`, async (t) => {
        let interlude = async () => {};
        const sources = { part: { table: 'part', write: true, beforeWrite: () => interlude() } };
        const db = await server.createDatabase(partsSql(engine));
        const { open, bolts, errors } = await rig(t, engine, { writeIds, sources }, db);
        const parts = await open();
        for (const crash of [false, true]) {
          await draft(parts);
          interlude = () => server.stop({ crash });
          await assertKept(parts, 'unavailable', /not available/);
          await assertKept(parts, 'unavailable', /not available/);
          assert.deepEqual([await parts.refresh(), parts.record.value('name')], [false, 'bolt']);
          interlude = async () => {};
          await server.start();
          await assertSaved(parts);
        }
        assert.equal(await bolts(), 2);
        assert.match(String(errors[0]), /Cannot connect to .* at 127\.0\.0\.1/);
      });

      it(`gives up on a commit that is never answered, ${title}`, async (t) => {
        const { back, open, bolts } = await rig(t, engine, {
          writeIds,
          limits: { statementMilliseconds: 2000 },
        });
        const parts = await draft(await open());
        void back.cut(COMMIT, 'silence');
        if (await parts.save()) assert.ok(writeIds);
        else assert.deepEqual([parts.error.code, parts.mode], ['outcome-unknown', 'insert']);
        back.drop();
        if (writeIds && parts.dirty) await assertSaved(parts);
        assert.equal(await bolts(), writeIds ? 1 : 0);
      });
    }

    it('gives up on a server that falls silent after the login', async (t) => {
      // A second reader could still be logging in, and would fall silent in the writer's place.
      const { back, open, bolts } = await rig(t, engine, { pool: { readers: 1 } });
      const parts = await draft(await open());
      // The save has to log in anew.
      back.drop();
      void back.cut(/pg_backend_pid|@@max_allowed_packet/, 'silence');
      await assertKept(parts, 'unavailable', /not available/);
      await assertSaved(parts);
      assert.equal(await bolts(), 1);
    });

    it('does not take an interrupted commit for a refused one', async (t) => {
      const error = {
        postgres: Object.assign(new pg.DatabaseError('', 0, 'error'), { code: '57014' }),
        mysql: Object.assign(new Error(), { errno: 1317, sqlState: '70100' }),
      }[engine.name];
      // A server does this when it is stopped while it waits for a replica to confirm.
      const { prototype } = { postgres: PostgresConnection, mysql: MysqlConnection }[engine.name];
      const { run } = prototype;
      t.mock.method(prototype, 'run', async function (statement) {
        const result = await run.call(this, statement);
        return statement.sql === 'commit' ? Promise.reject(error) : result;
      });
      const { open, bolts } = await rig(t, engine, {});
      const parts = await draft(await open());
      await assertKept(parts, 'outcome-unknown', UNKNOWN);
      await assertKept(parts, 'outcome-unknown', UNKNOWN);
      assert.equal(await bolts(), 1);
    });

    it('has the server end a transaction whose endpoint has vanished', async (t) => {
      const query = {
        postgres:
          "select setting::integer / 1000 as seconds from pg_settings where name = 'idle_in_transaction_session_timeout'",
        mysql: 'select @@wait_timeout as seconds',
      }[engine.name];
      const beforeWrite = async ({ values, trx }) =>
        void (values.qty = (await sql.raw(query).execute(trx)).rows[0].seconds);
      const { open } = await rig(t, engine, {
        sources: { part: { table: 'part', write: true, beforeWrite } },
      });
      const parts = await draft(await open());
      await assertSaved(parts);
      assert.equal(parts.record.value('qty'), 300);
    });
  },
  ['postgres', 'mysql'],
);

forEachEngine(
  'an SQLite file in WAL mode',
  (engine) => {
    it('is written through to the disk before a save is confirmed', async (t) => {
      const beforeWrite = async ({ values, trx }) => {
        values.qty = (
          await sql<{ synchronous: number }>`pragma synchronous`.execute(trx)
        ).rows[0].synchronous;
      };
      const db = await engine.createDatabase(`pragma journal_mode = wal; ${partsSql(engine)}`);
      const { open } = await rig(
        t,
        engine,
        { sources: { part: { table: 'part', write: true, beforeWrite } } },
        db,
      );
      const parts = await draft(await open());
      await assertSaved(parts);
      const FULL = 2;
      assert.equal(parts.record.value('qty'), FULL);
    });
  },
  ['sqlite'],
);
