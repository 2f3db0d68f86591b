import assert from 'node:assert/strict';
import { it } from 'node:test';
import { setTimeout } from 'node:timers/promises';
import { forEachEngine } from '../../support/engines.js';
import { gate } from '../http/test-endpoint.js';
import { insert, serve, site, update } from '../site.js';

const TABLE = 'create table t (id integer primary key, n integer); insert into t values (1, 0), (2, 0)';
const LOCK_ROW = 'begin; update t set n = 0 where id = 1';
const CHANGES = [insert('t', { id: 3, n: 1 }), update('t', [1], { n: 1 }, { n: 0 })];
const UNCHANGED = [
  [1, 0],
  [2, 0],
];
const CHANGED = [
  [1, 1],
  [2, 0],
  [3, 1],
];

forEachEngine('a write that waits for a lock', (engine) => {
  it('gives up after five seconds, names the lock, and saves nothing', async (t) => {
    const { db, send, rows } = await site(t, engine, TABLE);
    await db.exec(LOCK_ROW);
    const start = performance.now();
    const { error } = await send('write', { changes: CHANGES });
    const seconds = (performance.now() - start) / 1000;
    await db.exec('rollback');
    const [locked, change] = engine.name === 'sqlite' ? ['database', undefined] : ['record', 1];
    assert.deepEqual(
      [error.code, error.message, error.change],
      [
        'unavailable',
        `The ${locked} is locked by someone else, so nothing was saved. Try again in a moment.`,
        change,
      ],
    );
    assert.ok(seconds > 4.5 && seconds < 30, `${seconds} s`);
    assert.deepEqual(await rows('t'), UNCHANGED);
  });

  for (const writeIds of [false, true]) {
    const title = writeIds ? 'with writeIds' : 'with ids in memory';

    it(`is rolled back when its client leaves, and a retry then writes once, ${title}`, async (t) => {
      const { db, ask, fetch, rows, errors } = await site(t, engine, TABLE, { writeIds });
      const request = { id: 'a', instance: (await ask('count', { source: 't' })).instance, changes: CHANGES };
      await db.exec(LOCK_ROW);
      const { status } = await fetch('write', request, AbortSignal.timeout(100));
      await db.exec('rollback');
      assert.deepEqual([status, await rows('t'), errors], [499, UNCHANGED, []]);
      await ask('write', { ...request, retry: true });
      assert.deepEqual(await rows('t'), CHANGED);
    });

    it(`is taken over by a retry that came before it was rolled back, ${title}`, async (t) => {
      const { db, ask, fetch, rows } = await site(t, engine, TABLE, { writeIds });
      const request = { id: 'a', instance: (await ask('count', { source: 't' })).instance, changes: CHANGES };
      await db.exec(LOCK_ROW);
      const first = fetch('write', request, AbortSignal.timeout(100));
      await setTimeout(300);
      const retry = ask('write', { ...request, retry: true });
      await first;
      await db.exec('rollback');
      assert.equal((await retry).results.length, 2);
      assert.deepEqual(await rows('t'), CHANGED);
    });
  }
});

forEachEngine(
  'a write that waits for the connection of another',
  (engine) => {
    it('does not run once its client has left', async (t) => {
      const hook = gate();
      const sources = { t: { table: 't', write: true, beforeWrite: hook.pass } };
      const { save, fetch, ids } = await site(t, engine, TABLE, { sources });
      const first = save(insert('t', { id: 3 }));
      await hook.reached;
      const second = fetch('write', { changes: [insert('t', { id: 4 })] }, AbortSignal.timeout(100));
      await setTimeout(2000);
      hook.open();
      await first;
      assert.deepEqual([(await second).status, await ids('t')], [499, [1, 2, 3]]);
    });
  },
  ['sqlite'],
);

forEachEngine(
  'a wait for a lock on a server',
  (engine) => {
    it('ends for a lock on the whole table too', async (t) => {
      const { db, send } = await site(t, engine, TABLE, { limits: { statementMilliseconds: 4500 } });
      const [lock, unlock] =
        engine.name === 'mysql'
          ? ['lock table t write', 'unlock tables']
          : ['begin; lock table t', 'rollback'];
      await db.exec(lock);
      const { error } = await send('write', { changes: CHANGES });
      await db.exec(unlock);
      assert.match(error.message, /is locked by someone else/);
    });

    it('goes on while a retry waits for its own first attempt, with writeIds', async (t) => {
      const hook = gate();
      const options = { writeIds: true, sources: { t: { table: 't', write: true, beforeWrite: hook.pass } } };
      const one = await site(t, engine, TABLE, options);
      const other = await serve(t, one.db, { ...options, limits: { statementMilliseconds: 5900 } });
      const first = one.ask('write', { id: 'a', changes: CHANGES });
      await hook.reached;
      const retry = other.ask('write', { id: 'a', changes: CHANGES, retry: true });
      await setTimeout(2500);
      hook.open();
      assert.deepEqual((await retry).results, (await first).results);
    });
  },
  ['postgres', 'mysql'],
);
