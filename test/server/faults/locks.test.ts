import assert from 'node:assert/strict';
import { it } from 'node:test';
import { sql } from 'kysely';
import { forEachEngine } from '../../support/engines.js';
import { gate } from '../http/test-endpoint.js';
import { assertKept, assertSaved, draft, WRITE_ID_MODES, rig } from './rig.js';

forEachEngine(
  'a locked SQLite file',
  (engine) => {
    for (const { writeIds, title } of WRITE_ID_MODES) {
      // A writer's lock stops the transaction from beginning, and a reader's stops it from committing.
      for (const [holder, lock] of [
        ['writer', 'begin exclusive'],
        ['reader', 'begin; select * from part'],
      ]) {
        it(`keeps the draft until another program's ${holder} is done, ${title}`, async (t) => {
          const { db, open, bolts } = await rig(t, engine, { writeIds });
          const parts = await draft(await open());
          await db.exec(lock);
          await assertKept(parts, 'unavailable', /database is locked by someone else, so nothing was saved/);
          await db.exec('rollback');
          await assertSaved(parts);
          assert.equal(await bolts(), 1);
        });
      }
    }
  },
  ['sqlite'],
);

// SQLite has one writer at a time, and so no deadlocks.
forEachEngine(
  'a deadlock',
  (engine) => {
    for (const { writeIds, title } of WRITE_ID_MODES) {
      it(`goes unnoticed, and each write takes effect once, ${title}`, async (t) => {
        const door = gate();
        let calls = 0;
        const beforeWrite = async ({ record, trx }) => {
          await sql`insert into part (name) values ('bolt')`.execute(trx);
          if (++calls === 2) door.open();
          await door.pass();
          await sql`select 1 from part where id = ${3 - record.id} for update`.execute(trx);
        };
        const sources = { part: { table: 'part', write: true, beforeWrite } };
        const { db, open, bolts, errors } = await rig(t, engine, { writeIds, sources });
        const both = [await open(), await open()];
        await both[1].next();
        await Promise.all(both.map((each) => each.setValue('qty', 1)));
        await Promise.all(both.map(assertSaved));
        assert.ok(calls > 2);
        assert.deepEqual(
          [(await db.query('select id from part where qty = 1')).length, await bolts(), errors],
          [2, 2, []],
        );
      });

      it(`that never clears keeps the draft, ${title}`, async (t) => {
        const lose = {
          postgres: sql`do $$ begin raise deadlock_detected; end $$`,
          mysql: sql`signal sqlstate '40001' set mysql_errno = 1213`,
        }[engine.name];
        let stuck = true;
        const beforeWrite = async ({ trx }) => void (stuck && (await lose.execute(trx)));
        const sources = { part: { table: 'part', write: true, beforeWrite } };
        const { open, bolts } = await rig(t, engine, { writeIds, sources });
        const parts = await draft(await open());
        await assertKept(parts, 'unavailable', /busy/);
        stuck = false;
        await assertSaved(parts);
        assert.equal(await bolts(), 1);
      });
    }
  },
  ['postgres', 'mysql'],
);

forEachEngine('an endpoint that is held up', (engine) => {
  it('rolls back a beforeWrite that never returns, and goes on writing', async (t) => {
    let hang = true;
    const beforeWrite = async ({ trx }) => {
      if (!hang) return;
      await sql`insert into part (name) values ('bolt')`.execute(trx);
      await new Promise(() => {});
    };
    const sources = { part: { table: 'part', write: true, beforeWrite } };
    const { open, bolts } = await rig(t, engine, { sources, limits: { statementMilliseconds: 2000 } });
    const parts = await draft(await open());
    await assertKept(parts, 'limit', /2000 ms/);
    hang = false;
    await assertSaved(parts);
    assert.equal(await bolts(), 1);
  });

  it('serves a source again once its table is back', async (t) => {
    const { db, open } = await rig(t, engine, { sources: { part: { table: 'part', write: true } } });
    const parts = await draft(await open());
    await db.exec('alter table part rename to away');
    await assertKept(parts, 'internal', /went wrong/);
    await db.exec('alter table away rename to part');
    await assertSaved(parts);
  });
});
