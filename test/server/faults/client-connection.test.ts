import assert from 'node:assert/strict';
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { it } from 'node:test';
import { DataError } from '../../../src/server/index.js';
import { forAnyEngine } from '../../support/engines.js';
import { bundled } from '../../support/programs.js';
import { gate } from '../http/test-endpoint.js';
import { assertKept, assertSaved, COMMIT, draft, INSERT, WRITE_ID_MODES, rig, WRITE } from './rig.js';

const IN_DOUBT = /may or may not have been made/;

forAnyEngine('a client that loses its endpoint', (engine) => {
  for (const { writeIds, title } of WRITE_ID_MODES) {
    /** Breaks every attempt of the next save. With writeIds the page makes a second one by itself. */
    const lose = (front, moment) => {
      for (let attempt = 0; attempt < (writeIds ? 2 : 1); attempt++) void front.cut(WRITE, moment);
    };

    it(`writes once, wherever the connection drops, ${title}`, async (t) => {
      const { db, front, open, bolts, errors } = await rig(t, engine, { writeIds });
      const parts = await open();
      for (const [at, moment] of (['before', 'midway', 'during', 'after'] as const).entries()) {
        await draft(parts);
        lose(front, moment);
        await assertKept(parts, 'network', IN_DOUBT);
        await assertSaved(parts);
        assert.deepEqual([moment, await bolts(), parts.rowCount], [moment, at + 1, at + 3]);

        await parts.setValue('qty', 7);
        lose(front, moment);
        await assertKept(parts, 'network', IN_DOUBT);
        await assertSaved(parts);
        assert.equal((await db.query('select id from part where qty = 7')).length, at + 1);
      }
      assert.deepEqual(errors, []);
    });

    it(`writes once when its retry overtakes the first attempt, ${title}`, async (t) => {
      const door = gate();
      let calls = 0;
      let onRequest = () => {};
      const { front, open, bolts, instance, switchTo } = await rig(t, engine, {
        writeIds,
        authenticate: () => (onRequest(), true),
        sources: { part: { table: 'part', write: true, beforeWrite: () => (calls++, door.pass()) } },
      });
      const other = writeIds ? await instance() : front.target;
      const parts = await draft(await open());
      const first = writeIds ? assertSaved(parts) : assertKept(parts, 'network', IN_DOUBT);
      await door.reached;
      const arrived = new Promise<void>((resolve) => (onRequest = resolve));
      switchTo(other);
      const second = writeIds ? first : first.then(() => assertSaved(parts));
      await Promise.race([arrived, second]);
      await open();
      door.open();
      await second;
      assert.deepEqual([await bolts(), calls, parts.record.value('id')], [1, 1, 3]);
    });

    it(`stays in doubt while the user may not write, ${title}`, async (t) => {
      let allowed = true;
      const { front, open, bolts } = await rig(t, engine, {
        writeIds,
        sources: { part: { table: 'part', write: true, scope: () => (allowed ? {} : undefined) } },
      });
      const parts = await draft(await open());
      lose(front, 'after');
      await assertKept(parts, 'network', IN_DOUBT);
      allowed = false;
      const saved = await parts.save();
      allowed = true;
      if (!saved) await assertSaved(parts);
      assert.equal(await bolts(), 1);
    });

    it(`learns that a lost write was refused, and can correct it, ${title}`, async (t) => {
      const beforeWrite = ({ values }) => {
        if (values.qty === 13) throw new DataError('Unlucky.');
      };
      const sources = { part: { table: 'part', write: true, beforeWrite } };
      const { front, open, bolts } = await rig(t, engine, { writeIds, sources });
      const parts = await draft(await open());
      await parts.setValue('qty', 13);
      lose(front, 'after');
      await assertKept(parts, 'network', IN_DOUBT);
      await assertKept(parts, 'invalid', /Unlucky/);
      await parts.setValue('qty', 14);
      await assertSaved(parts);
      assert.equal(await bolts(), 1);
    });

    for (const [when, fatal, written] of [
      ['before', INSERT, 0],
      ['after', COMMIT, 1],
    ] as const) {
      it(`makes no second row when the endpoint is killed ${when} the commit, ${title}`, async (t) => {
        const { db, front, open, bolts, switchTo } = await rig(t, engine, { writeIds });
        const survivor = front.target;
        const settings = JSON.stringify({ url: db.url, writeIds, fatal: fatal.source });
        const doomed = fork(bundled('test/server/faults/endpoint-process.ts'), [settings], { execArgv: [] });
        t.after(() => doomed.kill());
        const exit = once(doomed, 'exit');
        switchTo((await Promise.race([once(doomed, 'message'), exit]))[0]);
        const parts = await draft(await open());
        await assertKept(parts, 'network', IN_DOUBT);
        assert.deepEqual(await exit, [null, 'SIGKILL']);
        await assertKept(parts, 'network', IN_DOUBT);

        switchTo(survivor);
        if (!writeIds) {
          await assertKept(parts, 'outcome-unknown', /Refresh and look/);
          await assertKept(parts, 'outcome-unknown', /Refresh and look/);
          await parts.refresh();
          await parts.settled();
          assert.equal(parts.rowCount, 2 + written);
          // With nobody to answer, the question whether to add it again is answered with "cancel".
          await assertKept(parts, 'outcome-unknown', /may be there already/);
          parts.addEventListener('confirm-edit', (event) => event.respondWith('yes'));
        }
        if (writeIds || !written) await assertSaved(parts);
        assert.equal(await bolts(), 1);
      });
    }
  }

  it('gets over one lost attempt by itself, with writeIds', async (t) => {
    const { front, open, bolts } = await rig(t, engine, { writeIds: true });
    const parts = await open();
    for (const [at, moment] of (['before', 'midway', 'during', 'after'] as const).entries()) {
      await draft(parts);
      await Promise.all([front.cut(WRITE, moment), assertSaved(parts)]);
      assert.deepEqual([moment, await bolts()], [moment, at + 1]);
    }
  });

  it('writes once when copies of a request reach two instances at the same moment, with writeIds', async (t) => {
    const { front, open, bolts, instance } = await rig(t, engine, { writeIds: true });
    const ports = [front.target, await instance()];
    const parts = await open({
      async fetch(url, init) {
        if (!WRITE.test(init.body)) return fetch(url, init);
        const copies = [...ports, ...ports].map(async (port) =>
          (await fetch(`http://127.0.0.1:${port}/`, init)).text(),
        );
        const answers = new Set(await Promise.all(copies));
        return answers.size === 1 ? new Response([...answers][0]) : Response.error();
      },
    });
    for (let count = 1; count <= 10; count++) {
      await assertSaved(await draft(parts));
      assert.equal(await bolts(), count);
    }
  });
});
